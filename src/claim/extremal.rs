//! Self-dual codes whose minimum weight meets the bound for their type.

use super::finding::Finding;
use super::{Amount, Facts, Needs};
use crate::algebra::Product;
use crate::code::Code;

/// The upper bound on d for one type of self-dual code. A code that meets it is extremal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct ExtremalBound {
    pub d: usize,
    /// "doubly even", "singly even", "ternary" or "Hermitian".
    pub family: &'static str,
}

impl ExtremalBound {
    /// The bound for a code that is self-dual under `product`, if its type has one: those of Mallows and Sloane
    /// (doubly even, ternary), Rains (singly even), and MacWilliams, Odlyzko, Sloane and Ward (Hermitian).
    pub(crate) fn of_self_dual(code: &Code, product: Product) -> Option<Self> {
        let n = code.n();
        let (d, family) = match (code.field().order(), product) {
            (2, _) if code.is_doubly_even() => (4 * (n / 24) + 4, "doubly even"),
            (2, _) if n % 24 == 22 => (4 * (n / 24) + 6, "singly even"),
            (2, _) if n.is_multiple_of(24) => (4 * (n / 24) + 2, "singly even"),
            (2, _) => (4 * (n / 24) + 4, "singly even"),
            (3, _) => (3 * (n / 12) + 3, "ternary"),
            (4, Product::Hermitian) => (2 * (n / 6) + 2, "Hermitian"),
            _ => return None,
        };
        Some(Self { d, family })
    }
}

/// The lengths up to 72 at which the shadow keeps a singly even code 2 below Rains's bound (Conway and Sloane, 1990).
/// Papers call the codes that reach this lower limit extremal too, such as the [50,25,10] and [58,29,10] codes.
const SHORT_OF_RAINS: [usize; 13] = [2, 4, 6, 8, 10, 26, 28, 30, 34, 50, 52, 54, 58];

pub(super) fn test(facts: &Facts) -> Finding {
    // Of the two products over GF(4), only the Hermitian one has such a bound.
    let product = facts.code.field().effective(Product::Hermitian);
    let is_self_dual = 2 * facts.hull(product) == facts.code.n();
    let bound = is_self_dual.then(|| ExtremalBound::of_self_dual(facts.code, product)).flatten();
    let Some((ExtremalBound { d: bound, family }, distance)) = bound.zip(facts.distance()) else {
        let found = "the word is defined here only for binary, ternary and Hermitian quaternary self-dual codes";
        return Finding::adjective("extremal", None, found);
    };
    let n = facts.code.n();
    // Authors differ on singly even codes where the best bound is below the usual formula.
    let (least, most, named) = match family {
        "singly even" if SHORT_OF_RAINS.contains(&n) => {
            let least = bound - 2;
            (
                least,
                bound,
                format!("for singly even codes, Conway and Sloane's bound is {least} and Rains's is {bound}"),
            )
        }
        "singly even" if n.is_multiple_of(24) => {
            let most = bound + 2;
            (bound, most, format!("Rains's bound is {bound} for singly even codes, and {most} for all self-dual codes"))
        }
        "singly even" => (bound, bound, format!("Rains's bound for singly even self-dual codes is {bound}")),
        "Hermitian" => (bound, bound, format!("the bound of MacWilliams, Odlyzko, Sloane and Ward is {bound}")),
        _ => (bound, bound, format!("Mallows and Sloane's bound for {family} self-dual codes is {bound}")),
    };
    let (holds, d) = distance.compare(Amount::AtLeast(least as u32));
    let is_disputed = holds == Some(true) && distance.lower < most;
    let finding = Finding::adjective("extremal", holds, format!("d is {d}; {named}"));
    Finding { is_disputed, ..finding.shown_by([distance.witness.clone()]).needing(Needs::distance()) }
}
