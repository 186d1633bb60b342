//! Plans one level of one information set.

use std::sync::Arc;

use rand::Rng as _;

use super::cost::{self, SAMPLES};
use super::kernel_plan::{KernelPlan, Rates};
use super::key::Keying;
use super::lanes::{Lanes, lane_bits, pack, stride, with_lanes};
use super::problem::Problem;
use super::schedule::{InformationSet, Schedule};
use super::section::{Rows, Section};
use super::slice::Slices;
use crate::algebra::{Vector, random};

/// The ways to pose the next level of a set: on all other columns, or as a filter on those of one other set or on
/// one word of them.
/// None is left if the other sets prove that the level has no new word within the limit.
fn problems(schedule: &Schedule, set: usize, limit: usize) -> (Vec<usize>, Vec<Problem>) {
    let (field, k, w) = (schedule.sets[set].rows.field(), schedule.sets[set].pivots.len(), schedule.begun[set] + 1);
    let (outside, first_group) = schedule.outside(set);
    let candidate = cost::candidate(field, w, schedule.sets[set].rows.rows()[0].words().len());
    let lanes = 64 / lane_bits(field);
    let mut sizes = vec![outside.len(), first_group, outside.len().min(lanes), first_group.min(lanes)];
    sizes.sort_unstable_by(|a, b| b.cmp(a));
    sizes.dedup();
    let problems = sizes.into_iter().filter(|&columns| columns > 0 || outside.is_empty()).map(|columns| {
        let threshold = limit.checked_sub(w + schedule.weight_elsewhere(set, &outside[..columns]))?;
        Some(Problem { field, k, w, columns, threshold, candidate })
    });
    let problems = problems.collect::<Option<_>>().unwrap_or_default();
    (outside, problems)
}

fn cheapest(plans: impl Iterator<Item = (Problem, KernelPlan)>) -> Option<(Problem, KernelPlan)> {
    plans.min_by(|a, b| a.1.cost.total_cmp(&b.1.cost))
}

fn by_theory(problems: &[Problem]) -> Option<(Problem, KernelPlan)> {
    let useful = problems.iter().filter(|problem| !problem.is_useless_filter(problems[0].columns));
    cheapest(useful.map(|problem| (*problem, problem.best_plan(&|_| Rates::default()))))
}

/// The cost of the next level of a set.
pub(super) fn cost_of_next(schedule: &Schedule, set: usize, limit: usize) -> f64 {
    let problems = problems(schedule, set, limit).1;
    let cost_of = |rows: &Rows| {
        by_theory(&rows.narrow(&problems)).map_or(0.0, |(problem, plan)| plan.cost * rows.factors(&problem) as f64)
    };
    Rows::of_level(&schedule.sets[set], schedule.begun[set] + 1).iter().map(cost_of).sum()
}

/// The cost of the levels that a schedule still needs for `limit`.
pub(super) fn cost_ahead(schedule: &Schedule, limit: usize) -> f64 {
    // Among many sets, the levels of one number cost about the same, and planning them all would take longer than some.
    let mut last = None;
    schedule.sum_over_levels(limit, |ahead, set| {
        let known = last.filter(|&(level, _)| level == ahead.begun[set] && ahead.sets.len() > cost::FEW_SETS);
        last.insert(known.unwrap_or_else(|| (ahead.begun[set], cost_of_next(ahead, set, limit)))).1
    })
}

/// The best plan, given how random words of the section fall on the columns.
fn by_sample(set: &InformationSet, rows: &Rows, columns: &[usize], problem: &Problem) -> KernelPlan {
    let mut rng = random::seeded(0, 0);
    let sample: Vec<Vector> = std::iter::repeat_with(|| {
        let mut word = Vector::zero(problem.field, set.rows.columns());
        let chosen = rand::seq::index::sample(&mut rng, problem.k, problem.w);
        for row in chosen.iter().map(|index| rows.free[index]).chain(rows.anchor) {
            word.add_scaled(rng.random_range(1..problem.field.order()) as u8, &set.rows.rows()[row]);
        }
        word.select(&columns[..problem.columns])
    })
    .take(SAMPLES)
    .collect();
    // A count of one or two may be chance.
    let rate = |count: usize, trials: usize| count.saturating_sub(2) as f64 / trials as f64;
    let passing = rate(sample.iter().filter(|word| word.weight() <= problem.threshold).count(), SAMPLES);
    let (stride, all) = (stride(problem.field, problem.columns), Vec::from_iter(0..problem.columns));
    let mut packed = vec![0; SAMPLES * stride];
    packed.chunks_mut(stride).zip(&sample).for_each(|(packed, word)| pack(word, 1, &all, packed));
    let weight = |gathered: u64| with_lanes!(problem.field, |lanes| lanes.distance(gathered, 0)) as usize;
    problem.best_plan(&|keying: Option<Keying>| {
        let Some(keys) = keying.map(|keying| keying.keys(problem)) else { return Rates { passing, matching: 0.0 } };
        let (mut trials, mut matches, mut candidates) = (0, 0, 0);
        for key in keys.iter().step_by(keys.len() / 16 + 1) {
            let window = key.window();
            trials += SAMPLES;
            for word in packed.chunks(stride).filter(|word| key.vanishes_on(word)) {
                matches += 1;
                candidates += usize::from(weight(window.gather(word)) <= problem.threshold);
            }
        }
        Rates { passing: rate(candidates, trials), matching: rate(matches, trials) }
    })
}

/// Begins the next level of a set, and gives its slices.
pub(super) fn begin(schedule: &mut Schedule, set: usize, limit: usize) -> Slices {
    let own = Arc::clone(&schedule.sets[set]);
    begin_with(schedule, set, limit, |rows, columns, problems| {
        let best = by_theory(problems)?;
        if best.1.cost <= cost::SAMPLED_LEVEL {
            return Some(best);
        }
        cheapest(problems.iter().map(|problem| (*problem, by_sample(&own, rows, columns, problem))))
    })
}

/// As [`begin`], where `choose` takes one of a section's problems, if it has any, and a plan for it.
pub(super) fn begin_with(
    schedule: &mut Schedule,
    set: usize,
    limit: usize,
    mut choose: impl FnMut(&Rows, &[usize], &[Problem]) -> Option<(Problem, KernelPlan)>,
) -> Slices {
    let (columns, problems) = problems(schedule, set, limit);
    let own = &schedule.sets[set];
    let sections = Rows::of_level(own, schedule.begun[set] + 1).into_iter().filter_map(|rows| {
        let (problem, plan) = choose(&rows, &columns, &rows.narrow(&problems))?;
        let others = (0..schedule.sets.len()).filter(|&other| other != set && schedule.begun[other] > 0);
        let earlier = others.map(|other| (schedule.sets[other].indicator(), schedule.begun[other])).collect();
        let columns = columns[..problem.columns].to_vec();
        Some(Arc::new(Section { set: Arc::clone(own), rows, limit, columns, problem, plan, earlier }))
    });
    let slices = Slices::new(sections.collect());
    schedule.advance(set);
    slices
}
