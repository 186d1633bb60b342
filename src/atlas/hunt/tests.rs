//! The hunt's packed routines against plain ones, and whole hunts.

use std::collections::HashSet;
use std::ops::ControlFlow;

use rand::Rng as _;

use super::round::Round;
use super::screen::{Screen, Screened};
use super::symmetry::{CycleType, Symmetry};
use super::syndromes::Syndromes;
use super::*;
use crate::algebra::Vector;
use crate::atlas::history::Move;
use crate::code::Step;
use crate::code::word::Word;
use crate::testing::*;

fn any_small_field(rng: &mut Rng) -> SmallField {
    *SmallField::ALL.choose(rng).unwrap()
}

/// A code of at most 2,048 words, short or around the length of a machine word.
fn any_small_code(rng: &mut Rng) -> (Code, WordCode) {
    let n = if rng.random_bool(0.7) { rng.random_range(2..24) } else { rng.random_range(60..=64) };
    let field = any_small_field(rng);
    let code = code_of_length(field.general(), n, 1 << 11, rng);
    let packed = WordCode::from_code(field, &code);
    (code, packed)
}

fn entries(word: Word, n: usize) -> Vec<u8> {
    (0..n).map(|i| word.get(i)).collect()
}

fn empty_round(field: SmallField, cell: (usize, usize)) -> Round {
    Round::new(field, Pool::new(BestHeld::new(|_, _| true)), cell, random::seeded(0, 0))
}

#[test]
fn packed_codes_agree_with_general_ones() {
    for_seeds(400, |rng| {
        let (code, packed) = any_small_code(rng);
        let (product, column) = (packed.field.product(), rng.random_range(0..code.n()));
        let derived = |step| code.derive(&step, product).unwrap();
        assert_eq!(WordCode::spanned(packed.field, code.n(), packed.hull()).to_code(), code.hull(product));
        assert_eq!(packed.hull().len(), code.kind(product).hull);
        let mut pairs = vec![
            (packed.shortened(column), Step::Shorten(vec![column + 1])),
            (packed.punctured(column), Step::Puncture(vec![column + 1])),
            (packed.subcode(Word::single(column, 1)), Step::Subcode(vec![column + 1])),
        ];
        pairs.extend((code.n() < 64).then(|| (packed.extended(packed.parity_check()), Step::Extend)));
        for (made, step) in pairs {
            let general = derived(step);
            assert_eq!((made.to_code(), made.k()), (general.clone(), general.k()));
            // The rows are still reduced, or this would leave a remainder.
            assert!(general.rows().iter().all(|row| made.reduce(Word::from_entries(row.iter())) == Word::ZERO));
        }
    });
}

#[test]
fn the_screen_visits_each_light_word_once() {
    for_seeds(400, |rng| {
        let (code, packed) = any_small_code(rng);
        let Some(d) = plain_minimum_weight(&code) else { return };
        let (limit, mut seen) = (d - 1 + rng.random_range(0..4), Vec::new());
        let verdict = Screen::default().run(&packed, limit, f64::MAX, &mut 0.0, |word| {
            seen.push(Vector::new(code.field(), &entries(word, code.n())).unwrap().normalised().entries());
            ControlFlow::Continue(())
        });
        let is_listed = |word: &Vec<u8>| weight(word) <= limit && word.iter().find(|&&entry| entry != 0) == Some(&1);
        let mut expected: Vec<Vec<u8>> = all_words(&code).into_iter().filter(is_listed).collect();
        expected.sort();
        seen.sort();
        assert_eq!((verdict, seen), (Screened::Complete, expected));
    });
}

#[test]
fn a_measured_d_is_the_engines() {
    for_seeds(120, |rng| {
        let field = any_small_field(rng);
        let n = rng.random_range(4..=longest(field));
        let rows: Vec<Word> =
            (0..rng.random_range(1..n)).map(|_| field.random_word(rng).map(|bits| bits >> (64 - n))).collect();
        let code = WordCode::spanned(field, n, rows);
        let Some(d) = code.to_code().lightest_word().map(|word| word.weight()) else { return };
        let mut round = empty_round(field, code.size());
        let mut measured =
            |least, proven| round.measure(&code, least, proven, 0, || History::parse("")).map(|member| member.d);
        assert_eq!(
            [measured(1, 0), measured(d, 0), measured(d, d), measured(d + 1, d)],
            [Some(d), Some(d), Some(d), None]
        );
    });
}

#[test]
fn lengthening_keeps_d_and_stops_only_when_it_must() {
    for_seeds(45, |rng| {
        let field = any_small_field(rng);
        let most = [8, 5, 4][field.index()];
        let (redundancy, d) = (rng.random_range(2..=most), rng.random_range(3..6));
        let mut code = WordCode::spanned(field, redundancy, []);
        let mut syndromes = Syndromes::new(&code, d);
        while let Some(word) = syndromes.uncovered(rng).filter(|_| code.k() < most) {
            code = code.lengthened(word);
            syndromes = Syndromes::new(&code, d);
            assert!(plain_minimum_weight(&code.to_code()) >= Some(d));
        }
        let on_free_columns = |word: &Vector| {
            let placed =
                crate::algebra::ones(code.free()).zip(word.iter()).map(|(column, entry)| Word::single(column, entry));
            placed.fold(Word::ZERO, Word::joined)
        };
        let is_too_light =
            |word: &Vector| plain_minimum_weight(&code.lengthened(on_free_columns(word)).to_code()) < Some(d);
        assert!(code.k() == most || all_vectors(field.general(), redundancy).iter().all(is_too_light));
    });
}

#[test]
fn pieces_make_invariant_codes_of_the_possible_dimensions() {
    for_seeds(200, |rng| {
        let (field, n) = (any_small_field(rng), rng.random_range(2..=64));
        let Some(cycle_type) = CycleType::random(field, n, rng) else { return };
        let dimensions = cycle_type.dimensions();
        assert_eq!(dimensions.ilog2() as usize, n);
        let (symmetry, mut code) = (Symmetry::new(cycle_type), WordCode::spanned(field, n, []));
        for (degree, images) in &symmetry.factors {
            let (v, k) = (symmetry.extensions(&code, images)[0], code.k());
            symmetry.orbit(v).take(*degree).for_each(|word| code.add(word));
            assert!(code.k() == k + degree && dimensions >> code.k() & 1 == 1);
            assert!(
                code.rows.iter().all(|&row| symmetry.orbit(row).take(2).all(|word| code.reduce(word) == Word::ZERO))
            );
        }
    });
}

#[test]
fn the_propagation_rules_fill_the_cells_around_a_code() {
    // The extended Hamming code is its own hull, and the even [7,6,2] code is LCD.
    let code = |rows: &[u64], n| WordCode::spanned(SmallField::Binary, n, rows.iter().map(|&row| Word::ones(row)));
    let held_after = |code: WordCode| {
        let mut round = empty_round(SmallField::Binary, code.size());
        let member = round.measure(&code, 1, 1, code.hull().len(), || History::parse("")).unwrap();
        round.propagate(&member);
        round.pool.best
    };
    let best = held_after(code(&[0x0f, 0x3c, 0xf0, 0x55], 8));
    assert_eq!([(12, 4), (10, 3), (8, 2)].map(|size| best.lcd(size) >= 4), [true; 3]);
    let best = held_after(code(&[3, 6, 12, 24, 48, 96], 7));
    assert_eq!([(8, 6), (6, 6)].map(|size| best.lcd(size)), [2, 1]);
    // An odd d rises with two parity columns, though k is odd.
    assert_eq!(held_after(code(&[7], 3)).lcd((5, 1)), 5);
}

fn hunt_from_nothing(field: SmallField, [n, k, d]: [usize; 3], order: &mut Rng) -> Vec<Find> {
    let mut hunt = Hunt::new(field, vec![Target { n, k, report_from: 1, goal: Some(d) }], 1, Some(60)).unwrap();
    finish_out_of_order(&mut hunt, order, |_| {});
    hunt.take_finds()
}

#[test]
fn a_hunt_reaches_published_bounds_from_nothing() {
    let [binary, ternary, quaternary] = SmallField::ALL;
    let cases = [
        (binary, [28, 14, 7]),
        (binary, [2, 1, 1]),
        (binary, [64, 2, 42]),
        (ternary, [18, 9, 6]),
        (quaternary, [15, 7, 7]),
    ];
    for (field, [n, k, d]) in cases {
        let best = hunt_from_nothing(field, [n, k, d], &mut random::seeded(0, 0)).pop().unwrap();
        assert_eq!((best.code.n(), best.code.k(), best.d), (n, k, d));
        assert!(best.code.kind(field.product()).lcd);
        assert_eq!(plain_minimum_weight(&best.code), Some(d));
    }
}

#[test]
fn finds_do_not_depend_on_the_order_of_outcomes() {
    let finds_in_order = |order| {
        // Past the first units, several are out at once.
        let mut hunt =
            Hunt::new(SmallField::Binary, vec![Target { n: 58, k: 24, report_from: 1, goal: None }], 1, None).unwrap();
        (hunt.issued, hunt.merged, hunt.rounds) = (32, 32, Some(38));
        finish_out_of_order(&mut hunt, &mut random::seeded(order, 0), |_| {});
        hunt.take_finds().into_iter().map(|find| find.code).collect::<Vec<_>>()
    };
    let first = finds_in_order(1);
    assert!(first.iter().collect::<HashSet<_>>().len() > 1);
    assert_eq!(first, finds_in_order(2));
}

#[test]
fn a_history_reads_back_and_counts_on() {
    let history = History::parse("a start; then shorten ×2, (x,y) step").then(Move::Shorten, 1);
    assert_eq!(history.to_string(), "a start; then shorten ×3, (x,y) step");
    assert_eq!(History::parse("mine; then by hand").to_string(), "mine; then by hand");
}

#[test]
fn the_step_keeps_its_credit_only_through_the_propagation_rules() {
    let raised = History::parse("a start").then(Move::DecisiveConstruct, 1);
    let kept = raised.then(Move::Shorten, 2).then(Move::Pad, 1).then(Move::Extend, 0);
    assert!(History::parse(&kept.to_string()).owes_d_to_step());
    assert_eq!(raised.then(Move::Lengthen, 1).to_string(), "a start; then lengthen, (x,y) step");
}

#[test]
fn a_step_that_raises_d_is_recorded_over_each_field() {
    for field in SmallField::ALL {
        // The second row has weight 2, and the length leaves room for far more.
        let rows = [0b00_1111_1111_1001, 0b10_0000_0000_0010].map(Word::ones);
        let code = WordCode::spanned(field, 14, rows);
        let mut round = empty_round(field, code.size());
        round.offer_if_better(&code, 0, || History::parse("a start"));
        (0..200).for_each(|_| _ = round.construct());
        // The credit goes to the first code of the highest d. Later ones only equal it.
        let best = round.newcomers.iter().rev().max_by_key(|member| member.d).unwrap();
        assert!(best.d > 2 && best.history.owes_d_to_step(), "{field:?}");
        assert_eq!(plain_minimum_weight(&best.code.to_code()), Some(best.d));
        assert_eq!(best.hull, code.hull().len());
    }
}
