//! Information sets that make the most of a group of automorphisms.

use std::cmp::Reverse;
use std::sync::Arc;

use rand::seq::SliceRandom as _;

use super::averaging::Averaging;
use super::cost;
use super::schedule::{InformationSet, Schedule, useful_sets};
use super::structure::{Automorphism, Group};
use crate::algebra::{Matrix, random};
use crate::code::Code;
use crate::work::is_cancelled;

/// Schedules for meeting an image of every word of weight at most `limit`. Which is best depends on the limit.
pub(super) fn symmetric_schedules(code: &Code, group: &Group, limit: usize) -> Vec<Schedule> {
    let (most, orbits, on_pairs) = (useful_sets(code, limit), group.orbits(), group.is_transitive_on_pairs());
    let averaged = |mut schedule: Schedule| {
        schedule.averaging = Some(Arc::new(Averaging::new(&orbits, on_pairs, &schedule.sets[0].pivots)));
        schedule
    };
    let mut schedules = vec![averaged(with_images(even_set(code, group), group, most))];
    // The variance gives the most where two sets share the columns between them, and images seldom do that.
    if on_pairs {
        schedules.push(averaged(Schedule::new(code, limit)));
    }
    let mut best: Option<(Schedule, f64)> = None;
    let mut tries = cost::invariant_set_tries(code, most);
    for cycles in cycle_structures(code, group).into_iter().take_while(|_| !is_cancelled()) {
        let Some(sets) = best_invariant_sets(code, cycles, most, &mut tries) else { continue };
        let is_ideal = is_ideal(&sets, code, most);
        for schedule in [with_images(sets[0].clone(), group, most), Schedule::of(sets)].map(averaged) {
            let words = schedule.cost(limit);
            if best.as_ref().is_none_or(|best| words < best.1) {
                best = Some((schedule, words));
            }
        }
        if is_ideal {
            break;
        }
    }
    schedules.extend(best.map(|best| best.0));
    schedules
}

/// A set that takes about the same share of each cycle of the group's first generator, from the cycle's start.
fn even_set(code: &Code, group: &Group) -> InformationSet {
    let cycles = group.generators()[0].cycles();
    let mut places: Vec<(usize, usize, usize)> =
        cycles.iter().flat_map(|cycle| (1..).zip(cycle).map(|(place, &column)| (place, cycle.len(), column))).collect();
    places.sort_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)));
    InformationSet::new(code.generator().clone(), places.into_iter().map(|place| place.2))
}

/// A schedule that searches one set, and counts images of it that share few columns.
fn with_images(first: InformationSet, group: &Group, most: usize) -> Schedule {
    let (field, n) = (first.rows.field(), first.rows.columns());
    let (mut is_used, mut sets) = (vec![false; n], vec![first]);
    while sets.len() < most {
        let last = &sets[sets.len() - 1].pivots;
        last.iter().for_each(|&column| is_used[column] = true);
        let fresh = |image: &Vec<usize>| image.iter().filter(|&&column| !is_used[column]).count();
        let images = group.generators().iter().flat_map(|map| {
            let next = |set: &Vec<usize>| Some(set.iter().map(|&column| map.images[column]).collect());
            std::iter::successors(Some(last.clone()), next).skip(1).take(last.len() + 1)
        });
        let Some(mut pivots) = images.min_by_key(|image| Reverse(fresh(image))).filter(|image| fresh(image) > 0) else {
            break;
        };
        pivots.sort_by_cached_key(|&column| is_used[column]);
        let rows = Matrix::from_rows(field, n, []);
        sets.push(InformationSet { rows, fresh: fresh(&pivots), pivots, cycles: Vec::new() });
    }
    let mut schedule = Schedule::of(sets);
    schedule.searched = 1;
    schedule
}

/// The cycles of some automorphisms, one for each type, such that a few of them could make up an information set.
/// The longest come first.
fn cycle_structures(code: &Code, group: &Group) -> Vec<Vec<Vec<usize>>> {
    let (rng, k) = (&mut random::seeded(0, 0), code.k());
    let sampled: Vec<Automorphism> = (0..cost::GROUP_SAMPLES).map(|_| group.random_element(rng)).collect();
    let lengths = |cycles: &Vec<Vec<usize>>| cycles.iter().map(Vec::len).collect::<Vec<_>>();
    let mut structures: Vec<Vec<Vec<usize>>> = Vec::new();
    for map in group.generators().iter().chain(&sampled) {
        let longest = map.cycles()[0].len();
        let is_useful = |length: usize| (2..=k).contains(&length) && k / length <= cost::MAX_SET_CYCLES;
        for exponent in (1..longest).filter(|&e| longest.is_multiple_of(e) && is_useful(longest / e)) {
            let cycles = map.power(exponent).cycles();
            if !structures.iter().any(|other| lengths(other) == lengths(&cycles)) {
                structures.push(cycles);
            }
        }
    }
    structures.sort_by_cached_key(|cycles| Reverse(cycles[0].len()));
    structures.truncate(cost::MAX_CYCLE_TYPES);
    structures
}

/// For each set, the number of its own columns and whether it is made of whole cycles.
fn merit(sets: &[InformationSet]) -> Vec<(usize, bool)> {
    sets.iter().map(|set| (set.fresh, !set.cycles.is_empty())).collect()
}

/// Whether the sets share no column needlessly, and each that shares none is made of whole cycles.
fn is_ideal(sets: &[InformationSet], code: &Code, most: usize) -> bool {
    let (n, k) = (code.n(), code.k());
    sets.len() == most
        && (0..).zip(sets).all(|(i, set)| set.fresh == k.min(n - i * k) && (set.fresh < k || !set.cycles.is_empty()))
}

/// Sets of which the first, and as many others as a few orders of the cycles allow, are made of whole cycles.
/// Each order uses up one of the tries.
fn best_invariant_sets(
    code: &Code,
    mut cycles: Vec<Vec<usize>>,
    most: usize,
    tries: &mut usize,
) -> Option<Vec<InformationSet>> {
    let (rng, mut best) = (&mut random::seeded(0, 0), Vec::new());
    for _ in 0..cost::CYCLE_ORDERS.min(cycles.len().pow(2)).min(*tries) {
        *tries -= 1;
        best = std::cmp::max_by_key(invariant_sets(code, &cycles, most), best, |sets| merit(sets));
        if is_ideal(&best, code, most) {
            break;
        }
        cycles.shuffle(rng);
        cycles.sort_by_cached_key(|cycle| Reverse(cycle.len()));
    }
    (!best.is_empty()).then_some(best)
}

/// Sets that take the cycles in this order; none if the first cannot be made of whole cycles. A later set gives up
/// whole cycles if that lets it share fewer columns.
fn invariant_sets(code: &Code, cycles: &[Vec<usize>], most: usize) -> Vec<InformationSet> {
    let (mut sets, mut is_used) = (Vec::<InformationSet>::new(), vec![false; code.n()]);
    while sets.len() < most {
        let counted = |mut set: InformationSet| {
            set.fresh = set.pivots.iter().take_while(|&&column| !is_used[column]).count();
            set
        };
        let mut order: Vec<&Vec<usize>> = cycles.iter().collect();
        order.sort_by_cached_key(|cycle| cycle.iter().any(|&column| is_used[column]));
        let set = match set_of_cycles(code, &order, &is_used).map(counted) {
            None if sets.is_empty() => break,
            Some(set) if set.fresh == code.k() => set,
            invariant => {
                let mut columns = cycles.concat();
                columns.sort_by_cached_key(|&column| is_used[column]);
                let plain = counted(InformationSet::new(code.generator().clone(), columns));
                invariant.filter(|set| set.fresh >= plain.fresh).unwrap_or(plain)
            }
        };
        if set.fresh == 0 {
            break;
        }
        set.pivots.iter().for_each(|&column| is_used[column] = true);
        sets.push(set);
    }
    sets
}

/// The set of each cycle in turn that is independent of those before it, if that gives k columns in few cycles.
/// Its columns that are not used yet come first.
fn set_of_cycles(code: &Code, order: &[&Vec<usize>], is_used: &[bool]) -> Option<InformationSet> {
    let (mut rows, mut columns, mut taken) = (code.generator().clone(), Vec::new(), Vec::new());
    for &cycle in order.iter().take_while(|_| !is_cancelled()) {
        let size = columns.len() + cycle.len();
        // The columns so far are pivots already, so only the cycle's own cost anything.
        if size <= code.k() && rows.eliminate(columns.iter().chain(cycle).copied()).len() == size {
            columns.extend(cycle);
            taken.push(cycle);
        }
    }
    if columns.len() < code.k() || taken.len() > cost::MAX_SET_CYCLES + 2 {
        return None;
    }
    columns.sort_by_cached_key(|&column| is_used[column]);
    let mut set = InformationSet::new(rows, columns);
    let mut row_of = vec![0; code.n()];
    set.pivots.iter().enumerate().for_each(|(row, &column)| row_of[column] = row);
    set.cycles = taken.iter().map(|cycle| cycle.iter().map(|&column| row_of[column]).collect()).collect();
    set.cycles.sort_by_cached_key(|cycle| Reverse(cycle.len()));
    Some(set)
}
