//! The units of the grammar: what a word, a fixed phrase or a piece of notation stands for.

use super::super::options::{FirstRows, Meaning, Radix};
use super::lexer::Gap;
use super::says::Recipe;
use crate::algebra::Product;
use crate::claim::{Amount, Property};

/// What a phrase is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Owner {
    /// The code that the text gives.
    Own,
    Dual,
    Hull,
    /// Its automorphism group.
    Group,
    /// G Gᵀ.
    Gram,
    /// Anything else, such as the code that this one was made from.
    Other,
}

/// Something that takes a value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Quantity {
    Length,
    Dimension,
    Distance,
    HullDimension,
    /// The number of elements, of a code or a group.
    Size,
    Order,
    GroupOrder,
    Rank,
    Determinant,
    /// A_w.
    Count(u32),
    LightestCount,
    Distribution,
    FieldOrder,
    Characteristic,
    Degree,
    Modulus,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    AtLeast,
    AtMost,
    Greater,
    Less,
}

/// [n,k,d], (n,M,d) or [[n,k,d;c]].
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Tuple {
    pub n: u32,
    /// k, or the number of words if it exceeds n.
    pub k: u64,
    pub d: Option<Amount>,
    /// The order of the field, from a subscript.
    pub q: Option<u64>,
    pub form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Brackets,
    Parentheses,
    /// The subscript of a name, where the last number may be an index.
    Subscript,
    /// With the number of entangled pairs.
    Quantum(u32),
}

/// A polynomial in one or two variables, or an equation with its right side moved to the left.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Polynomial {
    /// Each coefficient, with the exponents of the variables in alphabetical order.
    pub terms: Vec<(i128, [u32; 2])>,
    pub is_equation: bool,
    /// The variable is a usual name for a field's generator, such as ω.
    pub is_in_generator: bool,
    /// It ends in "+ …".
    pub is_cut: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Term {
    // Nouns.
    Code,
    Codes,
    Matrix,
    Matrices,
    /// A noun that passes on to what follows "of", as "list" and "parameters" do.
    List,
    Part(Owner),
    /// A code that is made from another, such as a subcode.
    Derived,
    QuantumCode,
    Words,
    /// Something with entries that is no code.
    Data,
    /// A numbered place, such as a table or a theorem.
    Place,
    /// The name of a code or a matrix, such as G₂.
    Label(String),

    // What is said of a code.
    /// A property, and whether the words affirm it.
    Adjective(Property, bool),
    /// Self-dual, and also this.
    Type(Property),
    /// A word that cannot be tested, such as "new".
    Untested,
    /// It turns the next term into another, as in "formally self-dual" and "designed distance".
    Modifier,
    /// "extended", "shortened".
    Changed,
    /// "inequivalent", or with `false` "equivalent".
    Inequivalent(bool),
    Quantity(Quantity),
    Tuple(Box<Tuple>),
    Product(Product),
    /// "ternary".
    Ary(u64),
    /// "GF(3)".
    Field(u64),
    Ring,
    Additive,
    Meaning(Meaning),
    Identity {
        size: Option<u32>,
        beside: Option<String>,
        is_left: bool,
    },
    Size(u32, u32),
    Family(FirstRows),
    Recipe(Recipe),
    Radix(Radix),
    Element(String, u32),

    // Values.
    Number(u64),
    Polynomial(Box<Polynomial>),
    Relation(Relation),
    Between,
    Answer(bool),
    /// "trivial" or "nontrivial".
    Trivial(bool),
    /// "singular" or "invertible".
    Singular(bool),
    Dimensional,
    OfWeight,
    LightestWords,
    DivisibleBy,
    /// "corrects" or "detects", with the distance that each error takes.
    Handles(u32),
    Errors,

    // Determiners and pronouns.
    A,
    The,
    This,
    These,
    It,
    Its,
    All,
    Both,
    No,
    /// "some", "most", "not all".
    Several,
    Above,
    Below,
    We,
    There,

    // Verbs.
    Let,
    Is,
    Has,
    /// "gives", "construct".
    Makes,
    /// "found", "constructed".
    Made,

    // Links.
    With,
    Which,
    Of,
    Over,
    Preposition,
    /// What follows is another code: "from", "unlike", "puncturing".
    From,
    /// The rest of the clause is about something else: "see", "parent", "bound".
    Aside,
    Best,
    /// The sentence is a rule, a condition, a definition or a legend.
    Rule,
    /// "may", "probably".
    Perhaps,
    Except,
    UpTo,
    Not,
    And,
    Or,
    /// It starts a clause: "but", "hence", "note that".
    Then,
    Sign(char),

    /// A word that adds nothing. The grammar never sees it.
    Filler,
    /// A proper name, such as Golay.
    Name,
    Unknown,
    /// What lies beyond either end of a sentence.
    End,
}

/// A term where it stands.
#[derive(Debug, Clone)]
pub(super) struct Item {
    pub term: Term,
    pub start: usize,
    pub end: usize,
    pub gap: Gap,
}
