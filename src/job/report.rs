//! What a check is asked, and what it tells of one code.

use serde::{Deserialize, Serialize};

use crate::algebra::Product;
use crate::claim::{ExtremalBound, JudgedClaim, Judgement, QuantumCode, Verdict};
use crate::code::{Code, Kind};
use crate::equivalence::Group;
use crate::weight::{Interval, Proof};
use crate::work::Progress;

/// When to compute the weight distribution.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Weights {
    /// Not at all.
    #[default]
    Never,
    /// If it takes about a second or less.
    IfCheap,
    /// However long it takes.
    Always,
}

/// What a check computes beyond the hull and the kind.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The inner product.
    pub product: Product,
    /// Leave the minimum weight out.
    pub skip_distance: bool,
    /// The weight distribution.
    pub weights: Weights,
    /// The automorphism group.
    pub group: bool,
    /// The paper's sequence N_t.
    pub profile: bool,
    /// The minimum weight of the dual.
    pub dual_distance: bool,
    /// The numbers of words up to this weight.
    pub weights_up_to: Option<usize>,
}

/// What is proven of the minimum weight of the dual.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DualDistance {
    /// The minimum weight, once it is proven.
    pub d: Option<usize>,
    /// No nonzero word of the dual is lighter than this.
    pub d_lower: usize,
    /// The weight of the witness.
    pub d_upper: usize,
    /// The lightest nonzero word of the dual found.
    pub witness: Vec<u8>,
}

/// How a self-dual code stands to the upper bound on d for its type.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ExtremalStatus {
    /// The type: "doubly even", "singly even", "ternary" or "Hermitian".
    pub family: String,
    /// The bound.
    pub bound: usize,
    /// Whether d meets it, so that the code is extremal, once that is known.
    pub is_met: Option<bool>,
}

/// What is known of one code.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Report {
    /// The place of the code among those checked, from 0.
    pub index: usize,
    /// The order of the field.
    pub q: u16,
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The product that the kind refers to: the one under which the claims are tested, or else the one asked for.
    pub product: Product,
    /// The hull dimension, and what follows from it.
    pub kind: Kind,
    /// The minimum weight, once it is proven. The zero code has none.
    pub d: Option<usize>,
    /// No nonzero word is lighter than this.
    pub d_lower: Option<usize>,
    /// The weight of the witness.
    pub d_upper: Option<usize>,
    /// The lightest nonzero word found.
    pub witness: Option<Vec<u8>>,
    /// Whether a binary doubly even self-dual code meets the Mallows–Sloane bound, once that is known.
    pub extremal: Option<bool>,
    /// A₀ … Aₙ in decimal.
    pub weights: Option<Vec<String>>,
    /// The automorphism group.
    pub group: Option<Group>,
    /// N₀, N₁, …: the number of sets of four coordinates that exactly t words of minimum weight cover.
    pub profile: Option<Vec<u32>>,
    /// Why something that was asked for cannot be computed.
    pub refusals: Vec<String>,
    /// The claims that are proven false, in words.
    pub false_claims: Vec<String>,
    /// A claim is neither proven nor refuted yet.
    pub has_open_claim: bool,
    /// The work on d, in estimated nanoseconds on one core.
    pub distance_progress: Progress,
    /// Likewise for the weight distribution. If it is too costly to start by itself, this is its estimate.
    pub weights_progress: Option<Progress>,
    /// The distribution was asked for if cheap, and is not.
    pub weights_are_deferred: bool,
    /// All that was asked for is done.
    pub finished: bool,
    /// Each thing that is stated about the code, with its verdict.
    #[serde(default)]
    pub claims: Vec<JudgedClaim>,
    /// The verdict on them all.
    #[serde(default)]
    pub verdict: Verdict,
    /// For a self-dual code of a type that has a bound: whether it is extremal.
    #[serde(default)]
    pub extremal_status: Option<ExtremalStatus>,
    /// The minimum weight of the dual, unless that is the zero code.
    #[serde(default)]
    pub dual: Option<DualDistance>,
    /// What `d_lower` rests on.
    #[serde(default)]
    pub proof: Option<Proof>,
    /// A₀, A₁, … in decimal, up to the weight asked for or to n.
    #[serde(default)]
    pub low_weights: Option<Vec<String>>,
    /// The work on those.
    #[serde(default)]
    pub low_weights_progress: Option<Progress>,
    /// Beside the weights of a singly even self-dual binary code: those of its shadow.
    #[serde(default)]
    pub shadow_weights: Option<Vec<String>>,
    /// The names of the kinds that the code is proven to be of, such as "LCD", "extremal" or "doubly even".
    #[serde(default)]
    pub kinds: Vec<String>,
    /// The words that are said of the code but were not tested, in lower case, such as "new".
    #[serde(default)]
    pub untested: Vec<String>,
    /// The quantum codes that the code and its dual give, under `product`.
    #[serde(default)]
    pub quantum: Vec<QuantumCode>,
}

impl Report {
    /// What linear algebra gives: the kind, and the lightest row as a witness.
    pub(super) fn new(index: usize, code: &Code, product: Product) -> Self {
        let product = code.field().effective(product);
        let kind = code.kind(product);
        let bound = kind.self_dual.then(|| ExtremalBound::of_self_dual(code, product)).flatten();
        let mut report = Self {
            index,
            q: code.field().order(),
            n: code.n(),
            k: code.k(),
            product,
            kind,
            d: None,
            d_lower: None,
            d_upper: None,
            witness: None,
            extremal: None,
            weights: None,
            group: None,
            profile: None,
            refusals: Vec::new(),
            false_claims: Vec::new(),
            has_open_claim: false,
            distance_progress: Progress::default(),
            weights_progress: None,
            weights_are_deferred: false,
            finished: false,
            claims: Vec::new(),
            verdict: Verdict::None,
            extremal_status: bound.map(|bound| ExtremalStatus {
                family: bound.family.into(),
                bound: bound.d,
                is_met: None,
            }),
            dual: None,
            proof: None,
            low_weights: None,
            low_weights_progress: None,
            shadow_weights: None,
            kinds: Vec::new(),
            untested: Vec::new(),
            quantum: Vec::new(),
        };
        report.name_kinds();
        Interval::trivial(code).iter().for_each(|interval| report.set_distance(interval));
        report
    }

    pub(super) fn set_distance(&mut self, interval: &Interval) {
        let (lower, upper) = (interval.lower(), interval.upper());
        (self.d, self.d_lower, self.d_upper) = (interval.exact(), Some(lower), Some(upper));
        self.witness = Some(interval.witness().entries());
        self.proof = Some(interval.proof());
        if let Some(status) = &mut self.extremal_status {
            status.is_met = (lower >= status.bound || upper < status.bound).then_some(upper >= status.bound);
            self.extremal = status.is_met.filter(|_| self.kind.doubly_even == Some(true));
            self.name_kinds();
        }
    }

    fn name_kinds(&mut self) {
        let is_extremal = self.extremal_status.as_ref().is_some_and(|status| status.is_met == Some(true));
        let names = [
            self.kind.lcd.then_some("LCD"),
            is_extremal.then_some("extremal"),
            self.kind.parity(),
            self.kind.self_dual.then_some("self-dual").or(self.kind.self_orthogonal.then_some("self-orthogonal")),
        ];
        self.kinds = names.into_iter().flatten().map(String::from).collect();
    }

    pub(super) fn set_verdicts(&mut self, Judgement { claims, verdict, false_claims, untested }: Judgement) {
        self.has_open_claim = claims.iter().any(|claim| claim.verdict == Verdict::Open);
        (self.claims, self.verdict, self.false_claims, self.untested) = (claims, verdict, false_claims, untested);
    }

    /// The value; or nothing, and the reason among the refusals.
    pub(super) fn unless_refused<T: Clone>(&mut self, outcome: &Result<T, String>) -> Option<T> {
        outcome.clone().map_err(|refusal| self.refusals.push(refusal)).ok()
    }
}
