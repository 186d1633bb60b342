//! From the options to a plan: a refusal, a theorem that answers at once, or a route with its estimate.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::estimate::{Estimate, cheapest};
use super::goal::Goal;
use super::method::Route;
use super::options::{EnumerateOptions, EnumerationMethod as Method, MAX_ENUMERATED_LENGTH};
use super::space::invariant_product;
use super::tally::{binomial, factorial, subspaces};
use super::unit::Shard;
use crate::algebra::{Field, Product};
use crate::bound::{griesmer, sphere_packing};
use crate::error::{Error, Result, require};

/// A run, or one shard of a run, is refused if it seems to need more than this: a year of one core.
const HOPELESS: f64 = 3.2e16;

/// No class is found for less.
const CLASS_COST: f64 = 200.0;

/// The tree is split at a level with at least so many nodes for each shard.
const NODES_PER_SHARD: f64 = 200.0;

/// A published upper bound on the d of an [n,k] code over a field, with the name of its table.
pub(crate) type Table = fn(Field, usize, usize) -> Option<(usize, String)>;

pub(super) struct Plan {
    /// The codes asked for.
    pub asked: Goal,
    pub way: Way,
}

pub(super) enum Way {
    /// A theorem rules out all codes. It is given as a sentence.
    Theorem(String),
    Search(Search),
}

pub(super) struct Search {
    pub route: Route,
    pub estimate: Estimate,
    pub shard: Shard,
    /// What `route.dual_bound` rests on.
    pub dual_source: String,
    pub is_from_table: bool,
}

fn asked(options: &EnumerateOptions) -> Result<Goal> {
    let &EnumerateOptions { n, k, min_weight, hull, .. } = options;
    let field = Field::new(options.q)?;
    require!((1..=MAX_ENUMERATED_LENGTH).contains(&n), "the length must be from 1 to {MAX_ENUMERATED_LENGTH}");
    require!(k <= n, "the dimension {k} is greater than the length {n}");
    require!(k > 0 || min_weight <= 1, "the code of dimension 0 has no minimum weight");
    let (index, count) = options.shard.unwrap_or((1, 1));
    require!((1..=count).contains(&index), "there is no shard {index} of {count}: shards count from 1");
    if hull.is_some() && invariant_product(field) != Some(field.effective(options.product)) {
        let product = if field.effective(options.product) == Product::Hermitian { "Hermitian" } else { "Euclidean" };
        return Err(Error::Parameters(format!(
            "a class over {field} has no one {product} hull dimension, since multiplying a coordinate by a scalar can \
             change it. It is the same throughout a class over GF(2) and GF(3), and under the Hermitian product over GF(4)"
        )));
    }
    Ok(Goal::plain(field, n, k, min_weight, hull))
}

/// The better of two bounds on the d of an [n,k] code that need no table.
fn classical_bound(field: Field, n: usize, k: usize) -> (usize, String) {
    let q = usize::from(field.order());
    let bounds = [(griesmer(q, n, k), "Griesmer"), (sphere_packing(q, n, k), "sphere-packing")];
    let (d, name) = bounds.into_iter().min_by_key(|bound| bound.0).expect("there are two");
    (d, format!("the {name} bound"))
}

fn theorem(Goal { field, n, k, d, hull, .. }: Goal) -> Option<String> {
    if hull.is_some_and(|hull| hull > k.min(n - k)) {
        return Some(format!(
            "The hull lies in the code and in its dual, so its dimension is at most {}.",
            k.min(n - k)
        ));
    }
    let (bound, source) = (k > 0).then(|| classical_bound(field, n, k))?;
    (d > bound).then(|| format!("Every [{n},{k}] code over {field} has d ≤ {bound}, by {source}."))
}

/// A rough lower bound on the number of classes, without a sample. It is 0 unless most codes have the d asked for.
fn plenty(Goal { field, n, k, d, hull, .. }: Goal) -> f64 {
    let (q, h) = (BigUint::from(field.order()), hull.unwrap_or(0));
    let scalings = |coordinates: usize| (&q - 1_u8).pow(coordinates as u32);
    let light_words: BigUint = (1..d).map(|weight| binomial(n, weight) * scalings(weight - 1)).sum();
    if light_words > q.pow((n - k) as u32) {
        return 0.0;
    }
    // About one code in q^(h(h+1)/2) has a hull of dimension h.
    let rarity = q.pow((h * (h + 1) / 2) as u32) * 100_u8;
    (subspaces(field.order().into(), n, k) / (factorial(n) * scalings(n) * rarity)).to_f64().unwrap_or(f64::MAX)
}

/// Refuses a run of this cost if it is hopeless.
fn check_cost(cost: f64, options: &EnumerateOptions) -> Result<()> {
    let time = match cost / HOPELESS {
        years if years < 1000.0 => format!("{:.0} years or more", years.max(2.0)),
        _ => "thousands of years".into(),
    };
    require!(
        options.limit.is_some() || cost / options.shard.map_or(1.0, |shard| shard.1 as f64) <= HOPELESS,
        "there are too many codes to go through: one core would need {time}. Ask for a greater minimum weight, or set a \
         limit to get the first classes"
    );
    Ok(())
}

impl Plan {
    /// `reduce` applies the theorems that make the goal smaller.
    pub(super) fn new(options: &EnumerateOptions, table: Table, reduce: fn(Goal) -> Goal) -> Result<Self> {
        let asked = asked(options)?;
        if let Some(theorem) = theorem(asked) {
            return Ok(Self { asked, way: Way::Theorem(theorem) });
        }
        let goal = reduce(asked);
        let classical = classical_bound(goal.field, goal.n, goal.checks().max(1));
        let tabled = table(goal.field, goal.n, goal.checks()).filter(|tabled| tabled.0 < classical.0.min(goal.k + 1));
        let (is_from_table, (dual_bound, dual_source)) = (tabled.is_some(), tabled.unwrap_or(classical));

        let routes = match options.method {
            Some(method) => vec![
                Route::new(goal, method, dual_bound)
                    .map_err(|need| Error::Parameters(format!("the method “{method}” needs {need}")))?,
            ],
            None => Method::ALL.iter().filter_map(|&method| Route::new(goal, method, dual_bound).ok()).collect(),
        };
        require!(
            !routes.is_empty(),
            "these codes are out of reach: they have more than 2²² words, and so have their duals"
        );
        check_cost(plenty(asked) * CLASS_COST, options)?;
        let (route, estimate) = cheapest(routes, asked.hull);
        check_cost(estimate.cost(), options)?;

        let (index, count) = options.shard.unwrap_or((1, 1));
        let shard = Shard { index, count, split: split(&estimate, count) };
        let is_from_table = is_from_table && route.method == Method::Hyperplane;
        Ok(Self { asked, way: Way::Search(Search { route, estimate, shard, dual_source, is_from_table }) })
    }
}

/// The first level that is wide enough for so many shards, or else the widest.
pub(super) fn split(estimate: &Estimate, shards: u64) -> usize {
    let widest = estimate.levels.iter().map(|level| level.nodes).fold(0.0, f64::max);
    let enough = if shards == 1 { 0.0 } else { widest.min(NODES_PER_SHARD * shards as f64) };
    estimate.levels.iter().position(|level| level.nodes >= enough).unwrap_or(0)
}
