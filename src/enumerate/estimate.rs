//! The size of a tree, from a seeded sample of each level, and the choice of a method by it. No answer depends on it.

use rand::Rng as _;
use rand::seq::SliceRandom;

use super::method::Route;
use super::node::Node;
use super::options::EnumerationMethod as Method;
use super::walk::{Sample, Walk};
use crate::algebra::random::{self, Rng};

/// The costs of a first look at a tree, and of a close one.
const GLANCE: f64 = 4e6;
const STUDY: f64 = 2.5e8;

/// A level gets a longer look until it has given so many children.
const ENOUGH_CHILDREN: usize = 24;

/// No method is compared with one that seems to cost less than this.
const QUICK: f64 = 3e7;

/// The most nodes that a sample keeps of one level.
const POPULATION: usize = 2048;

/// A cost of some thirty thousand years. Beyond it, there is no need to know more.
const ENDLESS: f64 = 1e21;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Level {
    pub nodes: f64,
    pub cost: f64,
}

/// The levels of a tree, by the dimension of their codes.
#[derive(Debug, Clone)]
pub(super) struct Estimate {
    pub levels: Vec<Level>,
    effort: f64,
    /// What the sample cost.
    spent: f64,
    /// The sample died out before the last level, where the tree may well go on.
    is_cut_short: bool,
}

/// Keeps each node with a chance in proportion to its weight, and the total weight as it is.
fn thin(nodes: Vec<Node>, rng: &mut Rng) -> Vec<Node> {
    if nodes.len() <= POPULATION {
        return nodes;
    }
    let step = nodes.iter().map(|node| node.weight).sum::<f64>() / POPULATION as f64;
    let mut carried = rng.random::<f64>() * step;
    let keep = |node: Node| {
        let times = ((carried + node.weight) / step).floor();
        carried += node.weight - times * step;
        (times > 0.0).then_some(Node { weight: times * step, ..node })
    };
    nodes.into_iter().filter_map(keep).collect()
}

impl Estimate {
    fn of(route: &Route, hull: Option<usize>, effort: f64) -> Self {
        let (mut walk, mut rng) = (Walk::new(route.goal, hull, false, 0.0), random::seeded(0, 0));
        let (mut nodes, allowance) = (vec![Node::from(route.root())], effort / (route.goal.k + 1) as f64);
        let mut estimate =
            Self { levels: vec![Level::default(); nodes[0].seed.dimension], effort, spent: 0.0, is_cut_short: false };
        while !nodes.is_empty() && estimate.cost() < ENDLESS {
            nodes.shuffle(&mut rng);
            let (all, start): (f64, _) = (nodes.iter().map(|node| node.weight).sum(), walk.cost);
            let (mut children, mut seen, mut cost) = (Vec::new(), 0.0, 0.0);
            for node in nodes {
                if walk.cost - start > allowance * if children.len() < ENOUGH_CHILDREN { 4.0 } else { 1.0 } {
                    break;
                }
                let (weight, before) = (node.weight, walk.cost);
                walk.sample = Some(Sample { rng: random::seeded(rng.random(), 0), weight, skipped: 0.0 });
                walk.budget = before + allowance / 2.0;
                route.expand(node, &mut walk, &mut children);
                seen += weight;
                cost += weight * (walk.cost - before + walk.sample.as_ref().map_or(0.0, |sample| sample.skipped));
            }
            children.retain(|child| child.weight > 0.0);
            children.iter_mut().for_each(|child| child.weight *= all / seen);
            estimate.levels.push(Level { nodes: all, cost: (cost * all / seen).min(ENDLESS) });
            nodes = thin(children, &mut rng);
        }
        let is_cut_short = estimate.levels.len() < route.goal.k && estimate.cost() < ENDLESS;
        Self { spent: walk.cost, is_cut_short, ..estimate }
    }

    pub(super) fn cost(&self) -> f64 {
        self.levels.iter().map(|level| level.cost).sum()
    }

    /// Whether a closer look would cost little beside the work itself.
    fn deserves_more(&self) -> bool {
        let share = if self.is_cut_short { 1.01 } else { 25.0 };
        self.effort.max(self.spent) < STUDY && self.spent * share < self.cost() && self.cost() < ENDLESS
    }

    /// The mean cost of all the work below a node of this dimension.
    pub(super) fn below(&self, dimension: usize) -> f64 {
        let levels = &self.levels[dimension.min(self.levels.len() - 1)..];
        levels.iter().map(|level| level.cost).sum::<f64>() / levels[0].nodes.max(1.0)
    }
}

/// The route that seems cheapest, of at least one.
pub(super) fn cheapest(mut routes: Vec<Route>, hull: Option<usize>) -> (Route, Estimate) {
    // The likeliest come first. A row costs far more than a column, but the table of the columns may be far larger.
    routes.sort_by_key(|route| match route.method {
        Method::SelfDual => 0,
        Method::Rows => route.space().size << 8,
        _ => route.space().size,
    });
    let mut studied: Vec<(Route, Estimate)> = Vec::new();
    loop {
        let costs = studied.iter().map(|(_, estimate)| estimate.cost()).enumerate();
        let (leader, cost) = costs.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f64::MAX));
        let is_settled = cost < QUICK || studied.first().is_some_and(|(route, _)| route.method == Method::SelfDual);
        // Even a glance at a tree builds a few tables for each level.
        let is_worth_a_glance =
            |route: &mut Route| !is_settled && cost > 20.0 * (route.space().size * route.goal.n) as f64;
        let next = routes.extract_if(.., is_worth_a_glance).next();
        if let Some(route) = next {
            studied.push((route, Estimate::of(&route, hull, GLANCE)));
            continue;
        }
        // A sample tends to miss the rare large subtrees, so the leader must stay ahead under a closer look.
        let (route, estimate) = &mut studied[leader];
        if !estimate.deserves_more() {
            return studied.swap_remove(leader);
        }
        *estimate = Estimate::of(route, hull, 4.0 * estimate.effort);
    }
}
