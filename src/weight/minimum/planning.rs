//! Makes the strategies of a proof: a plain one at first, and those that the code's structure allows later.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::strategy::{Method, Strategy};
use super::target::Target;
use crate::algebra::Vector;
use crate::code::Code;
use crate::weight::interval::{ProofMethod, Reason};
use crate::weight::schedule::Schedule;
use crate::weight::structure::{Extension, Group, bch_bound, is_reed_solomon, reed_muller_bound};
use crate::weight::symmetric_schedule::symmetric_schedules;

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

/// Brouwer–Zimmermann on a nonzero code.
pub(super) fn first_plans(code: &Code) -> Plans {
    let target = Target::own(code.weight_divisor());
    // The test stops at the first entry that does not fit, so other codes hardly pay for it.
    let bound = is_reed_solomon(code).then(|| (code.n() - code.k() + 1, ProofMethod::ReedSolomon.into()));
    let upper = code.rows().iter().map(Vector::weight).min().filter(|_| bound.is_none()).unwrap_or(1);
    let method = Method::Sets(Schedule::new(code, target.limit(upper)));
    Plans { divisor: target.divisor, bound, strategies: vec![Strategy { method, target }], symmetry: None }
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
