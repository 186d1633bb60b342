//! Chooses what steers the search on a connected code, cheapest first.
//!
//! Nothing foretells the weights of a code. So a budget grows, and each route is tried as far as it reaches, until one
//! is enough. Every choice depends only on the equivalence class, or the form would not be canonical.

use super::hyperplanes;
use super::invariant::{self, CrossRatios, Projector, Span, Supports, Way, WordsThroughPath};
use super::labelling::{Effort, Labeller, Labelling};
use super::relatives::Relatives;
use super::source::{Listing, Source, extend};
use super::tree::Tree;
use super::words::{Room, Words};
use crate::algebra::Product;
use crate::code::Code;
use crate::work::is_cancelled;

/// Budgets are in steps of about a nanosecond.
const FIRST_BUDGET: f64 = (1_u64 << 22) as f64;
const GROWTH: f64 = 4.0;
/// Supports get a budget for every so many points, up to so many budgets, as they spare a search over the points.
const SUPPORT_BUDGETS: (usize, usize) = (250, 16);
/// They are enough if they split the coordinates into cells that are this many times smaller than the whole.
const LEAST_SPLIT_BY_SUPPORTS: usize = 8;
/// Relatives are worth making only for a code that is not quick by itself.
const RELATIVES_BUDGET: f64 = (1_u64 << 28) as f64;
/// Once the words of one side prove too many, the other routes get this many times that budget, or this much in all.
const PATIENCE: (f64, f64) = (64.0, (1_u64 << 34) as f64);

/// Labels a connected code that is no larger than its Euclidean dual. `labeller` serves for its relatives.
pub(super) fn label(
    code: &Code,
    dual: &Code,
    colours: &[usize],
    effort: Effort,
    labeller: Labeller,
) -> Option<Labelling> {
    if let Some(line) = CrossRatios::of(code) {
        let mut tree = Tree::ignoring_values(code, colours);
        tree.add([invariant::boxed(line)]);
        return tree.label();
    }
    let mut ways = if effort.is_stored { Vec::new() } else { Way::all(code, dual) };
    let points = code.n() * usize::from(code.field().order() - 1);
    let budgets = (points / SUPPORT_BUDGETS.0).clamp(1, SUPPORT_BUDGETS.1) as f64;
    let mut by_supports = |budget: f64| {
        let mut affordable = ways.extract_if(.., |way| way.1 <= budgets * budget);
        affordable.find_map(|(way, _)| steered_by(Supports::of(code, dual, way)?, code, colours))
    };
    if let Some(tree) = by_supports(FIRST_BUDGET) {
        return tree.label();
    }
    let mut tree = Tree::new(code, colours);
    tree.add(invariant::of_code(code));

    // Over larger fields, monomial maps do not keep the hull.
    let hull = (code.field().order() <= 4).then(|| code.hull(Product::Hermitian)).filter(|hull| hull.k() < code.k());
    let has_few_words =
        (0..code.k()).fold(1.0, |words, _| words * f64::from(code.field().order())) <= 16.0 * code.n() as f64;
    if let Some(hull) = hull.as_ref().filter(|_| !has_few_words)
        && let Some(projector) = Projector::of(code, hull)
    {
        tree.add(Span::of(hull).into_iter().chain([invariant::boxed(projector)]));
    }
    let hull = hull.filter(|hull| hull.k() > 0);

    let mut sources = vec![Source::new(code.clone(), false)];
    sources.extend((dual != code).then(|| Source::new(dual.clone(), true)));
    sources.extend(hull.clone().map(|hull| Source::new(hull, false)));
    let mut relatives = Relatives::new(code, hull, labeller);
    let (mut budget, mut room, mut overflow) = (FIRST_BUDGET, Room::FULL, None);
    let mut hyperplane_cost = Some(hyperplanes::cost(code));
    while tree.cost() > budget {
        if let Some(tree) = by_supports(budget) {
            return tree.label();
        }
        let mut unfinished = Vec::new();
        for mut source in sources {
            let is_whole = source.code.k() >= code.k();
            match steer(&mut tree, &mut source, budget, &mut room)? {
                Listing::Found(_) if is_whole || tree.cost() <= budget => return tree.label(),
                Listing::OutOfReach => unfinished.push(source),
                Listing::TooMany(weight) if is_whole && overflow.is_none() => {
                    overflow =
                        Some((WordsThroughPath::new(source, weight, Room::FULL), PATIENCE.1.max(PATIENCE.0 * budget)));
                }
                _ => {}
            }
        }
        sources = unfinished;
        if hyperplane_cost.take_if(|cost| *cost <= budget).is_some() && steer_by_hyperplanes(&mut tree, code, &mut room)
        {
            break;
        }
        if effort.tries_relatives
            && budget >= RELATIVES_BUDGET
            && let Some(labelling) = relatives.label(code, colours, budget)
        {
            return Some(labelling);
        }
        if budget >= effort.budget || is_cancelled() {
            return None;
        }
        if let Some((words, _)) = overflow.take_if(|(_, patience)| budget >= *patience) {
            tree.add([invariant::boxed(words)]);
            break;
        }
        budget *= GROWTH;
    }
    tree.label()
}

/// A search over the coordinates, if these sets tell them apart well.
fn steered_by<'a>(supports: Supports, code: &'a Code, colours: &'a [usize]) -> Option<Tree<'a>> {
    let mut tree = Tree::ignoring_values(code, colours);
    tree.add([invariant::boxed(supports)]);
    (LEAST_SPLIT_BY_SUPPORTS * tree.most_alike() <= code.n()).then_some(tree)
}

/// Gives the tree the words of a source, until they span it or are enough (`Found`), or no more can be had. `None` if
/// the work is cancelled.
fn steer(tree: &mut Tree, source: &mut Source, budget: f64, room: &mut Room) -> Option<Listing> {
    loop {
        let listing = source.next(budget, *room);
        if is_cancelled() {
            return None;
        }
        let Listing::Found(layers) = listing else { return Some(listing) };
        if !layers.is_empty() {
            *room = layers.iter().try_fold(*room, |room, words| room.after(words.len(), words))?;
            tree.add(layers.into_iter().flat_map(|words| invariant::of_words(&source.code, words)));
        }
        if source.is_spanned() || tree.cost() <= budget {
            return Some(Listing::Found(Vec::new()));
        }
    }
}

/// Gives the tree the words of `hyperplanes`, as far as they are needed and fit. Returns whether they are enough.
fn steer_by_hyperplanes(tree: &mut Tree, code: &Code, room: &mut Room) -> bool {
    let mut span = Vec::new();
    for vectors in hyperplanes::words(code, code.k()).into_iter().flatten() {
        let words = Words::of(&vectors);
        let Some(left) = room.after(words.len(), &words) else { return false };
        *room = left;
        tree.add(invariant::of_words(code, words));
        vectors.into_iter().for_each(|word| extend(&mut span, code.k(), word));
        if span.len() == code.k() || tree.cost() == 0.0 {
            return true;
        }
    }
    false
}
