//! Makes the strategies of a proof: a plain one at first, and those that the code's structure allows later.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::by_weight::Search;
use super::matching::Matching;
use super::sparse_checks::SparseChecks;
use super::strategy::{Method, Strategy};
use super::target::Target;
use crate::algebra::Vector;
use crate::code::Code;
use crate::weight::cost;
use crate::weight::interval::{ProofMethod, Reason};
use crate::weight::schedule::Schedule;
use crate::weight::structure::{Extension, Group, bch_bound, is_reed_solomon, reed_muller_bound};
use crate::weight::symmetric_schedule::symmetric_schedules;
use crate::weight::transform::Transform;
use crate::work::UNIT_COST;

/// A code and some of its automorphisms, with the way from its words to those of the user's code.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Symmetry {
    pub code: Arc<Code>,
    pub group: Arc<Group>,
    pub target: Target,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Plans {
    /// A divisor of all weights.
    pub divisor: usize,
    /// A lower bound that needs no search.
    pub bound: Option<(usize, Reason)>,
    pub strategies: Vec<Strategy>,
    pub symmetry: Option<Symmetry>,
}

/// Brouwer–Zimmermann on a nonzero code, and beside it the search that suits its rate.
pub(super) fn first_plans(code: &Code) -> Plans {
    let target = Target::own(code.weight_divisor());
    // The test stops at the first entry that does not fit, so other codes hardly pay for it.
    let bound = is_reed_solomon(code).then(|| (code.n() - code.k() + 1, ProofMethod::ReedSolomon.into()));
    let upper = code.rows().iter().map(Vector::weight).min().filter(|_| bound.is_none()).unwrap_or(1);
    let (divisor, limit) = (target.divisor, target.limit(upper));
    let is_long = code.n() >= cost::LONG_CODE * code.k() && limit >= cost::MAX_SETS;
    let by_transform = || Strategy::by_weight(Search::Transform(Arc::new(Transform::of(code))), divisor);
    // The many information sets of a long code would take longer to make than that.
    if is_long && Transform::cost_for(code) <= UNIT_COST {
        return Plans { divisor, bound, strategies: vec![by_transform()], symmetry: None };
    }
    let schedule = Schedule::new(code, limit);
    let is_costly = schedule.cost(limit) > cost::MANY_WORDS;
    let mut strategies = vec![Strategy { method: Method::Sets(schedule), target }];
    if is_costly && code.k() >= 2 * (code.n() - code.k()) {
        strategies.push(Strategy::by_weight(Search::Matching(Arc::new(Matching::of(code))), divisor));
    } else if is_costly && code.n() >= cost::LONG_CODE * code.k() {
        strategies.push(by_transform());
    }
    Plans { divisor, bound, strategies, symmetry: None }
}

/// What structure adds for a code with a word of weight `upper`.
pub(super) fn structured_plans(code: &Arc<Code>, divisor: usize, upper: usize) -> Plans {
    let group = Group::find(code);
    let bounds = [
        group.as_ref().and_then(|group| bch_bound(code, group)).map(|bound| (bound, ProofMethod::BchBound.into())),
        reed_muller_bound(code).map(|bound| (bound, ProofMethod::ReedMuller.into())),
    ];
    let bound = bounds.into_iter().flatten().max_by_key(|bound| bound.0);
    let mut plans = Plans { divisor, bound, strategies: Vec::new(), symmetry: None };
    if bound.is_some_and(|(bound, _)| bound >= upper) {
        return plans;
    }
    if code.field().order() > 4 && code.k() >= 2 {
        plans.strategies.extend(Strategy::of_columns(code, divisor));
    }
    let sparse = SparseChecks::find(code).map(|checks| Search::SparseChecks(Arc::new(checks)));
    plans.strategies.extend(sparse.map(|search| Strategy::by_weight(search, divisor)));
    let extended = Extension::find(code, group.as_ref());
    if let Some(group) = group {
        plans.add(Arc::clone(code), Some(group), Target::own(divisor), upper);
    }
    if let Some((longer, extension)) = extended {
        let group = extension.group.clone();
        let target = Target { divisor, extension: Some(Arc::new(extension)) };
        plans.bound = bound.map(|(bound, reason)| target.rounded(bound, reason));
        plans.add(Arc::new(longer), group, target, upper);
    }
    plans
}

impl Plans {
    /// Adds the strategies that list the words of this code.
    fn add(&mut self, code: Arc<Code>, group: Option<Group>, target: Target, upper: usize) {
        let limit = target.limit(upper);
        let schedules = match &group {
            Some(group) => symmetric_schedules(&code, group, limit),
            None => vec![Schedule::new(&code, limit)],
        };
        let strategy = |schedule| Strategy { method: Method::Sets(schedule), target: target.clone() };
        self.strategies.extend(schedules.into_iter().map(strategy));
        if let Some(group) = group {
            self.symmetry = Some(Symmetry { code, group: Arc::new(group), target });
        }
    }
}
