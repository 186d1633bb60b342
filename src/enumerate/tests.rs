use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use rand::Rng as _;

use super::cosets::Cosets;
use super::goal::Goal;
use super::plan::Plan;
use super::space::{Point, Space, invariant_product};
use super::symmetry::Symmetry;
use super::tally::{factorial, subspaces};
use super::{EnumerateOptions, EnumeratedClass, Enumeration, EnumerationMethod as Method, EnumerationStatus};
use crate::algebra::{Matrix, Product, random};
use crate::code::Code;
use crate::equivalence::Canonical;
use crate::testing::*;
use crate::work::{Task, Work};

fn options(q: u64, n: usize, k: usize, min_weight: usize, hull: Option<usize>) -> EnumerateOptions {
    EnumerateOptions { min_weight, hull, product: Product::Hermitian, ..EnumerateOptions::new(q, n, k) }
}

fn task(options: &EnumerateOptions) -> Enumeration {
    Enumeration::new(options, |_, _, _| None).unwrap()
}

fn finished(mut task: Enumeration) -> (EnumerationStatus, Vec<EnumeratedClass>) {
    task.finish();
    (task.status(), task.take_classes())
}

fn count(options: EnumerateOptions) -> u64 {
    let status = finished(task(&EnumerateOptions { max_listed: Some(0), ..options })).0;
    status.classes.unwrap_or_else(|| panic!("{status:?}"))
}

/// Every method that applies, with and without the theorems that make the goal smaller.
fn all_ways(options: &EnumerateOptions) -> Vec<Enumeration> {
    let ways = Method::ALL.into_iter().flat_map(|method| [Goal::reduced, |goal| goal].map(|reduce| (method, reduce)));
    let task = |(method, reduce)| {
        let options = EnumerateOptions { method: Some(method), ..options.clone() };
        let mut task = Enumeration::of_plan(Plan::new(&options, |_, _, _| None, reduce).ok()?, &options);
        task.budget = 1e5;
        Some(task)
    };
    ways.filter_map(task).collect()
}

/// The canonical forms of the classes, after checking all that is said of each by other routines.
fn checked_forms(classes: &[EnumeratedClass]) -> BTreeSet<Vec<Vec<u8>>> {
    let form = |EnumeratedClass { code, d, hull, group_order }: &EnumeratedClass| {
        let canonical = Canonical::of(code).unwrap();
        assert_eq!(*d, code.lightest_word().map(|word| word.weight()), "{code:?}");
        assert_eq!(*hull, invariant_product(code.field()).map(|product| code.hull(product).k()), "{code:?}");
        assert_eq!(*group_order, canonical.group.order, "{code:?}");
        canonical.form.rows().iter().map(|row| row.entries()).collect()
    };
    let forms: BTreeSet<_> = classes.iter().map(form).collect();
    assert_eq!(forms.len(), classes.len(), "a class is repeated");
    forms
}

/// The classes of all the matrices (I | A), by minimum weight and hull dimension.
fn brute_force(q: u64, n: usize, k: usize) -> BTreeMap<(usize, usize), BTreeSet<Vec<Vec<u8>>>> {
    let mut classes = BTreeMap::<_, BTreeSet<_>>::new();
    for entries in all_vectors(field(q), k * (n - k)) {
        let code = Code::new(Matrix::from_fn(field(q), k, n - k, |i, j| entries.get(i * (n - k) + j)).after_identity());
        let kind = (plain_minimum_weight(&code).unwrap(), code.hull(Product::Hermitian).k());
        classes
            .entry(kind)
            .or_default()
            .insert(Canonical::of(&code).unwrap().form.rows().iter().map(|row| row.entries()).collect());
    }
    classes
}

#[test]
fn every_method_finds_the_classes_of_brute_force() {
    for (q, longest) in [(2, 7), (3, 5), (4, 5), (5, 4), (8, 4), (9, 3)] {
        for (n, k) in (2..=longest).flat_map(|n| (1..n).map(move |k| (n, k))) {
            let all = brute_force(q, n, k);
            let hulls = [None].into_iter().chain((0..=k).map(Some).filter(|_| q <= 4));
            for (hull, d) in hulls.flat_map(|hull| (1..=n + 2 - k).map(move |d| (hull, d))) {
                let wanted = all.iter().filter(|((least, h), _)| *least >= d && hull.is_none_or(|hull| hull == *h));
                let wanted: BTreeSet<_> = wanted.flat_map(|(_, forms)| forms.clone()).collect();
                for task in all_ways(&options(q, n, k, d, hull)) {
                    let (status, classes) = finished(task);
                    assert_eq!(status.classes, Some(wanted.len() as u64), "{status:?}");
                    assert_eq!(checked_forms(&classes), wanted, "{status:?}");
                }
            }
        }
    }
}

#[test]
fn the_methods_agree_on_longer_codes() {
    let cases = [
        (2, 12, 5, 4, None),
        (2, 12, 7, 3, Some(0)),
        (2, 13, 7, 4, Some(0)),
        (2, 13, 5, 4, Some(2)),
        (2, 14, 4, 6, Some(1)),
        (2, 15, 6, 5, Some(0)),
        (2, 16, 5, 6, Some(0)),
        (2, 16, 7, 6, None),
        (2, 14, 7, 1, Some(7)),
        (2, 16, 8, 4, Some(8)),
        (2, 15, 8, 3, Some(7)),
        (2, 17, 4, 7, None),
        (3, 9, 5, 3, Some(1)),
        (3, 10, 4, 5, None),
        (3, 12, 3, 7, Some(0)),
        (3, 11, 6, 5, None),
        (4, 8, 4, 4, Some(0)),
        (4, 9, 3, 6, None),
        (5, 7, 3, 4, None),
        (7, 7, 3, 5, None),
        (9, 7, 4, 4, None),
    ];
    for (q, n, k, d, hull) in cases {
        let results: Vec<_> = all_ways(&options(q, n, k, d, hull)).into_iter().map(finished).collect();
        let forms = checked_forms(&results[0].1);
        assert!(results.len() >= 6 && !forms.is_empty(), "{:?}", results[0].0);
        for (status, classes) in &results {
            assert_eq!(status.classes, Some(forms.len() as u64), "{status:?}");
            assert_eq!(checked_forms(classes), forms, "{status:?}");
        }
    }
}

/// Sums the masses from the listed group orders, apart from the run's own check.
fn mass_formula_holds(lengths: [(u64, usize); 4]) {
    for (q, n, k) in
        lengths.into_iter().flat_map(|(q, most)| (1..=most).flat_map(move |n| (0..=n).map(move |k| (q, n, k))))
    {
        let monomials = factorial(n) * BigUint::from(q - 1).pow(n as u32);
        for task in all_ways(&options(q, n, k, 1, None)) {
            let (status, classes) = finished(task);
            let masses = classes.iter().map(|class| &monomials / class.group_order.parse::<BigUint>().unwrap());
            assert_eq!(masses.sum::<BigUint>(), subspaces(q as usize, n, k), "{status:?}");
            assert_eq!(status.classes, Some(classes.len() as u64), "{status:?}");
        }
    }
}

#[test]
fn the_mass_formula_holds() {
    mass_formula_holds([(2, 12), (3, 8), (4, 7), (5, 6)]);
}

#[test]
fn published_counts_are_met() {
    // OEIS A076831 and A003179, the two Golay codes, and the [20,10,6] codes of Fields, Gaborit, Huffman and Pless.
    let all: Vec<u64> = (0..=8).map(|k| count(options(2, 8, k, 1, None))).collect();
    assert_eq!(all, [1, 8, 32, 77, 106, 77, 32, 8, 1]);
    let self_dual: Vec<u64> = (1..=12).map(|k| count(options(2, 2 * k, k, 1, Some(k)))).collect();
    assert_eq!(self_dual, [1, 1, 1, 2, 2, 3, 4, 7, 9, 16, 25, 55]);
    assert_eq!([count(options(2, 23, 12, 7, None)), count(options(3, 12, 6, 6, None))], [1, 1]);
    assert_eq!(count(options(2, 20, 10, 6, None)), 1682);
}

#[test]
fn a_labelling_does_not_depend_on_the_basis_or_the_order() {
    for_seeds(400, |rng| {
        let field = field_among(&[2, 2, 2, 3, 3, 4, 5, 8, 9, 17], rng);
        let code = code_of_length(field, rng.random_range(1..20), 5000, rng);
        let space = Space::new(field, code.k()).unwrap();
        let label = |columns: &[Point]| {
            let cosets = Cosets::of(space, columns);
            let symmetry = Symmetry::of(space, columns, |v| cosets.invariant(v));
            (symmetry.form(columns), symmetry.order().to_string())
        };
        let columns = |matrix: &Matrix| -> Vec<Point> {
            (0..code.n())
                .map(|j| matrix.rows().iter().enumerate().map(|(i, row)| space.single(i, row.get(j))).sum())
                .collect()
        };
        let moved = Code::new(code.generator().select(&random::permutation(code.n(), rng)));
        let scale = |&column: &Point| space.scale(field.root_power(rng.random()), column);
        let (form, order) = label(&columns(moved.generator()).iter().map(scale).collect::<Vec<_>>());
        assert_eq!(order, Canonical::of(&code).unwrap().group.order, "{code:?}");
        assert_eq!((form, order), label(&columns(code.generator())), "{code:?}");
    });
}

fn divisible_cases() -> impl Iterator<Item = EnumerateOptions> {
    let cases =
        [(14, 7, 4, None, Method::Columns), (15, 6, 5, Some(0), Method::Hyperplane), (15, 4, 6, None, Method::Rows)];
    let cases = cases.into_iter().chain([(18, 9, 1, Some(9), Method::SelfDual)]);
    cases.map(|(n, k, d, hull, method)| EnumerateOptions { method: Some(method), ..options(2, n, k, d, hull) })
}

fn in_small_units(options: &EnumerateOptions) -> Enumeration {
    let mut task = task(options);
    task.budget = 5e3;
    task
}

#[test]
fn a_run_resumes_from_any_point() {
    for options in divisible_cases().map(|options| EnumerateOptions { max_listed: Some(20), ..options }) {
        let (whole, rng) = (finished(task(&options)).0, &mut random::seeded(1, 1));
        let (mut first, mut saved) = (in_small_units(&options), Vec::new());
        finish_out_of_order(&mut first, rng, |task| {
            saved.push(task.saved());
            assert!(task.is_finished() || task.status().classes.is_none() && task.status().argument.is_empty());
        });
        assert_eq!(first.status(), whole);
        assert!(saved.len() > 10);
        for saved in saved.iter().step_by(saved.len() / 5) {
            let mut resumed = task(&options);
            resumed.resume(saved.clone()).unwrap();
            let (status, classes) = finished(resumed);
            assert_eq!((&status, checked_forms(&classes).len() as u64), (&whole, whole.found.min(20)));
        }
    }
}

#[test]
fn shards_give_a_count_only_all_together() {
    for options in divisible_cases() {
        let ((whole, classes), mut listed) = (finished(task(&options)), Vec::new());
        let shard = |index| in_small_units(&EnumerateOptions { shard: Some((index, 3)), ..options.clone() });
        let run = |index| {
            let mut task = shard(index);
            task.finish();
            assert_eq!((task.status().classes, task.status().argument), (None, Vec::new()));
            listed.append(&mut task.take_classes());
            task.saved()
        };
        let [a, b, c] = [1, 2, 3].map(run);
        assert_eq!(checked_forms(&listed), checked_forms(&classes));
        let join = |shards: &[&_]| {
            let mut task = task(&options);
            task.join(shards.iter().copied().cloned().collect())
                .map(|()| task.status())
                .map_err(|error| error.to_string())
        };
        assert_eq!(join(&[&c, &a, &b]), Ok(whole));
        assert!(join(&[&a, &b]).unwrap_err().ends_with("shard 3/3 is missing"));
        assert!(join(&[&a, &b, &b]).unwrap_err().ends_with("shard 2/3 is given twice"));
        assert!(join(&[&a, &shard(2).saved(), &c]).unwrap_err().ends_with("shard 2/3 is not finished"));
        assert!(shard(2).resume(a.clone()).is_err());
        assert!(task(&EnumerateOptions { min_weight: 3, ..options }).resume(a).is_err());
    }
}

#[test]
fn a_lost_node_fails_the_checks() {
    for options in divisible_cases() {
        let mut task = in_small_units(&options);
        let mut is_lost = false;
        while let Some(unit) = task.next_unit() {
            let mut outcome = unit.run();
            // The class and all that is counted of it go, as if its parent had rejected it.
            if let Some(step) = outcome.tally.steps.values_mut().find(|step| step.classes > 0 && !is_lost) {
                (step.classes, step.from_children, is_lost) = (0, Default::default(), true);
            }
            task.merge(outcome);
        }
        let status = task.status();
        assert!(status.classes.is_none() && status.conclusion.contains("failed"), "{status:?}");
    }
}

#[test]
fn a_limit_gives_no_count_unless_nothing_is_left() {
    let limited = |limit| finished(task(&EnumerateOptions { limit: Some(limit), ..options(2, 8, 4, 1, None) }));
    let (status, classes) = limited(10);
    assert_eq!((status.classes, status.found, classes.len()), (None, 10, 10));
    assert_eq!(limited(107).0.classes, Some(106));
}
