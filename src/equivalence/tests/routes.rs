//! Each route forced on, beside a plain search that is steered by all the light words of the code.

use super::super::invariant::{self, CrossRatios, Incidence, Projector, Span, Supports, Way, WordsThroughPath, boxed};
use super::super::relatives::{Relatives, product_checks};
use super::super::source::Source;
use super::super::tree::Tree;
use super::super::words::{Room, Words};
use super::*;

type Invariants = Vec<Box<dyn invariant::Invariant>>;

fn label_by(code: &Code, invariants: Invariants) -> Option<Labelling> {
    let colours = vec![0; code.n()];
    let mut tree = Tree::new(code, &colours);
    tree.add(Span::of(code).into_iter().chain(invariants));
    tree.label()
}

fn layers(code: &Code, is_dual: bool, count: usize) -> Vec<Words> {
    let mut layers = Words::list(code, is_dual, 1..=code.n(), Room::FULL, drop).unwrap();
    layers.truncate(count);
    layers
}

fn plain(code: &Code) -> Labelling {
    label_by(code, layers(code, false, 4).into_iter().map(|words| boxed(Incidence::of(words))).collect()).unwrap()
}

/// Asserts that a route is canonical and finds the plain group, unless it declines the code. Returns whether it took it.
fn agrees(code: &Code, rng: &mut Rng, route: impl Fn(&Code) -> Option<Labelling>) -> bool {
    let other = shuffled(code, rng);
    let (first, second) = (route(code), route(&other));
    assert_eq!(first.is_some(), second.is_some());
    let Some((first, second)) = first.zip(second) else { return false };
    let (form, order) = (first.map.image(code), plain(code).order);
    assert_eq!((&form, &first.order, &second.order), (&second.map.image(&other), &order, &order));
    assert!(first.generators.iter().all(|generator| generator.image(&form) == form));
    if order < 500_u32.into() {
        assert_eq!(order, generated(code.field(), code.n(), &first.generators).len().into());
    }
    true
}

/// Asserts that a route takes at least so many of a hundred quasi-twisted codes, whose blocks may be of length 1.
fn agrees_often(orders: &[u64], least: usize, route: impl Fn(&Code) -> Option<Labelling>) {
    let taken = std::cell::Cell::new(0);
    for_seeds(100, |rng| {
        let field = field_among(orders, rng);
        let most = 1024_u32.ilog(field.order().into()) as usize;
        let code = std::iter::repeat_with(|| quasi_twisted(field, most, rng)).find(|code| {
            let columns = code.generator().transpose();
            let distinct: HashSet<Vector> = columns.rows().iter().map(|column| column.clone().normalised()).collect();
            (2..=most).contains(&code.k())
                && code.n() - code.k() <= most + 2
                && distinct.len() == code.n()
                && code.summands().is_none()
        });
        taken.set(taken.get() + usize::from(agrees(&code.unwrap(), rng, &route)));
    });
    assert!(taken.get() >= least, "only {} codes were taken", taken.get());
}

#[test]
fn supports_give_the_plain_group() {
    let ways: [fn(&Code) -> Way; 3] =
        [|_| Way::AllWords, |code| Way::Hyperplanes(code.k()), |code| Way::DualWords(code.k() + 1)];
    for way in ways {
        agrees_often(&[2, 3, 4, 5, 8], 30, |code| {
            let colours = vec![0; code.n()];
            let mut tree = Tree::ignoring_values(code, &colours);
            tree.add([boxed(Supports::of(code, &code.dual(Product::Euclidean), way(code))?)]);
            tree.label()
        });
    }
}

#[test]
fn long_codes_of_small_dimension_are_told_apart_without_a_stored_form() {
    let rng = &mut random::seeded(0, 0);
    for (q, n, k) in [(256, 400, 3), (7, 600, 5), (16, 200, 4), (2, 300, 12), (251, 50, 5), (7, 150, 9)] {
        let mut rows = Matrix::from_fn(field(q), k, n, |_, _| random::element(field(q), rng)).rows().to_vec();
        let code = Code::new(Matrix::from_rows(field(q), n, rows.clone()));
        let entry = field(q).add(rows[0].get(0), 1);
        rows[0].set(0, entry);
        let codes = [shuffled(&code, rng), Code::new(Matrix::from_rows(field(q), n, rows)), code];
        let [image, near_miss, own] = codes.map(|code| Canonical::unstored(&code).unwrap());
        assert!(own.form == image.form && own.group.order == image.group.order && own.form != near_miss.form);
    }
}

fn quasi_twisted(field: Field, most: usize, rng: &mut Rng) -> Code {
    let size = if rng.random_bool(0.3) { 1 } else { rng.random_range(2..=most) };
    let (n, twist) = (size * rng.random_range(2..=2 * most / size), rng.random_range(1..field.order()) as u8);
    let shift = Monomial::from_fn(n, |i| (i / size * size + (i + 1) % size, if i % size == 0 { twist } else { 1 }));
    let firsts: Vec<Vector> = (0..rng.random_range(1..=most / size)).map(|_| random::vector(field, n, rng)).collect();
    let rows =
        firsts.into_iter().flat_map(|row| std::iter::successors(Some(row), |row| shift.apply(row).ok()).take(size));
    Code::new(Matrix::from_rows(field, n, rows))
}

#[test]
fn the_projector_agrees_with_any_hull() {
    agrees_often(&[2, 2, 3, 4], 100, |code| {
        let hull = code.hull(Product::Hermitian);
        label_by(code, Span::of(&hull).into_iter().chain([boxed(Projector::of(code, &hull)?)]).collect())
    });
}

#[test]
fn the_words_of_the_dual_agree() {
    agrees_often(&[2, 3, 4, 5, 7], 100, |code| {
        let words = layers(&code.dual(Product::Euclidean), true, 2);
        label_by(code, words.into_iter().map(|words| boxed(Incidence::of(words))).collect())
    });
}

#[test]
fn words_listed_through_the_path_agree() {
    agrees_often(&[2, 2, 3, 4], 100, |code| {
        let words = layers(code, false, 2).pop()?;
        let room = Room { steps: words.len() * words.weight * words.units / 2, ..Room::FULL };
        label_by(code, vec![boxed(WordsThroughPath::new(Source::new(code.clone(), false), words.weight, room))])
    });
}

#[test]
fn narrowing_to_the_words_through_the_path_agrees() {
    let rng = &mut random::seeded(0, 0);
    let codes = [
        extended(Family::QuadraticResidue { n: 23 }, 2),
        extended(Family::QuadraticResidue { n: 31 }, 2),
        extended(Family::QuadraticResidue { n: 13 }, 4),
    ];
    for code in codes {
        let narrowed = |words| boxed(Incidence::narrowing_from(words, 0));
        assert!(agrees(&code, rng, |code| label_by(code, layers(code, false, 2).into_iter().map(narrowed).collect())));
    }
}

#[test]
fn relatives_agree() {
    let route = |code: &Code| {
        let hull = (code.field().order() <= 4).then(|| code.hull(Product::Hermitian));
        Relatives::new(code, hull, reduce::label).label(code, &vec![0; code.n()], 1e9)
    };
    // Random codes have few relatives. Short codes of low degree have many, with the same group or a larger one.
    let taken = std::cell::Cell::new(0);
    for_seeds(40, |rng| {
        let (q, r, m) = [(2, 1, 5), (2, 2, 4), (3, 1, 3), (4, 1, 2), (5, 1, 2)][rng.random_range(0..5)];
        let whole = Family::ReedMuller { r, m }.code(field(q)).unwrap();
        let mut kept = random::permutation(whole.n(), rng);
        kept.truncate(whole.n() - rng.random_range(0..3));
        let code = Code::new(whole.generator().select(&kept)).smaller_side(Product::Euclidean).0;
        if code.summands().is_none() {
            taken.set(taken.get() + usize::from(agrees(&code, rng, route)));
        }
    });
    assert!(taken.get() >= 10, "only {} codes were taken", taken.get());
}

#[test]
fn a_schur_product_is_spanned_by_all_products_of_rows() {
    for_seeds(100, |rng| {
        let (field, n) = (field_among(&[2, 3, 4, 7], rng), rng.random_range(1..70));
        let left = code_of_length(field, n, 1 << 10, rng);
        let right = if rng.random() { left.clone() } else { code_of_length(field, n, 1 << 10, rng) };
        let times = |a: &Vector, b: &Vector| Vector::from_fn(field, n, |i| field.mul(a.get(i), b.get(i)));
        let products = left.rows().iter().flat_map(|a| right.rows().iter().map(|b| times(a, b)));
        let expected = Code::new(Matrix::from_rows(field, n, products));
        assert_eq!(Code::from_parity_check(&product_checks(&left, &right)), expected);
    });
}

#[test]
fn cross_ratios_agree_and_decline_a_near_miss() {
    for_seeds(60, |rng| {
        let field = field_among(&[4, 5, 7, 8, 9, 11], rng);
        let mut places = random::permutation(usize::from(field.order()) + 1, rng);
        places.truncate(rng.random_range(5..=places.len().min(9)));
        let code = shuffled(&reed_solomon(field, &places, rng.random_range(2..=3)), rng);
        let route = |code: &Code| {
            let colours = vec![0; code.n()];
            let mut tree = Tree::ignoring_values(code, &colours);
            tree.add([boxed(CrossRatios::of(code)?)]);
            tree.label()
        };
        assert!(agrees(&code, rng, route));
        // The changed code may be another Reed–Solomon code. If it is taken, its square is as small as theirs.
        let (row, column) = (rng.random_range(0..code.k()), rng.random_range(code.k()..code.n()));
        let changed = |i: usize, j: usize| field.add(code.rows()[i].get(j), u8::from((i, j) == (row, column)));
        let near = Code::new(Matrix::from_fn(field, code.k(), code.n(), changed));
        if agrees(&near, rng, route) {
            assert_eq!(near.n() - product_checks(&near, &near).height(), 2 * near.k() - 1);
        }
    });
}

#[test]
fn hyperplanes_give_the_light_words_of_minimal_support() {
    for_seeds(40, |rng| {
        let field = field_among(&[3, 7, 8, 9], rng);
        let code = code_of_length(field, rng.random_range(2..12), 7000, rng);
        if code.k() >= 2 {
            // A support is minimal if the columns outside it have rank k − 1.
            let is_wanted = |word: &Vector| {
                let zeros: Vec<usize> = (0..code.n()).filter(|&i| word.get(i) == 0).collect();
                zeros.len() >= code.k() && code.generator().select(&zeros).rank() + 1 == code.k()
            };
            let words = all_words(&code).into_iter().map(|word| Vector::new(field, &word).unwrap().normalised());
            let found = hyperplanes::words(&code, code.k()).unwrap().concat();
            assert!(found.is_sorted_by_key(Vector::weight));
            assert_eq!(found.into_iter().collect::<HashSet<_>>(), words.filter(is_wanted).collect());
        }
    });
}

#[test]
fn the_short_listing_finds_the_words_of_minimum_weight() {
    let taken = std::cell::Cell::new(0);
    for_seeds(60, |rng| {
        let k = rng.random_range(12..=32);
        let n = rng.random_range(2 * k..=(3 * k - 1).min(64));
        let code = Code::new(Matrix::from_fn(Field::binary(), k, n, |_, _| rng.random_bool(0.5).into()));
        let Some(mut words) = short::lightest_words(&code, n) else { return };
        let d = code.lightest_word().unwrap().weight();
        let mut expected = Words::list(&code, false, d..=d, Room::FULL, drop).unwrap()[0].as_bits().unwrap().to_vec();
        words.sort_unstable();
        expected.sort_unstable();
        assert_eq!(words, expected);
        assert_eq!(short::lightest_words(&code, d - 1), None);
        let rank = Matrix::from_rows(code.field(), n, words.iter().map(|&word| Vector::from_bits(n, word))).rank();
        assert_eq!(short::independent(&words, k).len(), rank);
        taken.set(taken.get() + 1);
    });
    assert!(taken.get() >= 30);
    let words = short::lightest_words(&extended(Family::QuadraticResidue { n: 47 }, 2), 48).unwrap();
    assert_eq!(words.iter().collect::<HashSet<_>>().len(), 17296);
}

#[test]
fn the_parity_weights_are_those_of_the_sums_of_words() {
    for_seeds(20, |rng| {
        let code = code_of_length(Field::binary(), rng.random_range(1..=64), 1 << 40, rng);
        let word = |rng: &mut Rng| code.generator().combine(&random::vector(code.field(), code.k(), rng)).bits();
        let words: Vec<u64> = (0..20).map(|_| word(rng)).collect();
        let sets =
            (0..code.n()).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| 1_u64 << a | 1 << b | 1 << c)));
        let sum = |set: u64| words.iter().filter(|&word| word & set == set).fold(0, |sum, word| sum ^ word);
        assert_eq!(invariant::parity_weights(&code, &words), sets.map(|set| sum(set).count_ones()).collect::<Vec<_>>());
    });
}

#[test]
fn the_group_of_a_prime_cycle_is_the_one_that_the_search_finds() {
    let qr = |n| Family::QuadraticResidue { n };
    let bch = |n, delta| Family::Bch { n, delta };
    let cases = [
        (qr(47), 2),
        (qr(41), 2),
        (qr(37), 3),
        (qr(29), 4),
        (bch(43, 2), 2),
        (bch(89, 3), 2),
        (bch(127, 5), 2),
        (bch(41, 2), 3),
    ];
    for (family, q) in cases {
        let (code, longer) = (family.code(field(q)).unwrap(), extended(family, q));
        let check_first = Monomial::from_fn(longer.n(), |i| ((i + 1) % longer.n(), 1)).image(&longer);
        for code in [code, longer, check_first].into_iter().filter(|code| code.summands().is_none()) {
            let group = prime_cycle::group(&code).unwrap_or_else(|| panic!("[{},{}] over GF({q})", code.n(), code.k()));
            assert_eq!(group.order, canonical(&code).group.order, "[{},{}] over GF({q})", code.n(), code.k());
            assert!(group.generators.iter().all(|generator| generator.image(&code) == code));
            if group.order.len() <= 4 {
                assert_eq!(group.order, generated(code.field(), code.n(), &group.generators).len().to_string());
            }
        }
    }
    // Each of these has a larger group than the maps that are tried would show.
    for family in [qr(23), bch(31, 3), bch(127, 3), bch(127, 63), bch(73, 5)] {
        assert_eq!(prime_cycle::group(&family.code(field(2)).unwrap()), None, "{family:?}");
        assert_eq!(prime_cycle::group(&extended(family, 2)), None);
    }
}

#[test]
fn no_cheap_invariant_separates_equivalent_codes() {
    for_seeds(100, |rng| {
        let code = code_of_length(field_among(&[2, 2, 3, 4, 5, 9], rng), rng.random_range(1..40), 1 << 14, rng);
        assert_eq!(difference(&code, &shuffled(&code, rng)), None);
    });
}
