//! A unit of an enumeration: a depth-first walk from some nodes, which hands back those that it did not reach.

use serde::{Deserialize, Serialize};

use super::method::Route;
use super::node::{Node, Seed};
use super::options::EnumeratedClass;
use super::tally::Tally;
use super::walk::Walk;
use crate::work::Work;

/// Part `index` of `count`, from 1. Every part goes through the nodes below the dimension `split`, and those of that
/// dimension are dealt out with all that comes from them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Shard {
    pub index: u64,
    pub count: u64,
    pub split: usize,
}

impl Shard {
    fn owns(&self, seed: &Seed) -> bool {
        let hash = seed.columns.iter().fold(0, |hash: u64, &column| {
            let mixed = (hash ^ u64::from(column)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            mixed ^ mixed >> 29
        });
        seed.dimension > self.split || hash % self.count + 1 == self.index
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct EnumerateUnit {
    pub(super) id: u64,
    pub(super) route: Route,
    pub(super) hull: Option<usize>,
    pub(super) is_listing: bool,
    pub(super) shard: Shard,
    pub(super) budget: f64,
    pub(super) seeds: Vec<Seed>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct EnumerateOutcome {
    pub(super) id: u64,
    pub(super) tally: Tally,
    pub(super) classes: Vec<EnumeratedClass>,
    pub(super) left: Vec<Seed>,
}

impl Work for EnumerateUnit {
    type Outcome = EnumerateOutcome;

    fn run(self) -> EnumerateOutcome {
        let mut walk = Walk::new(self.route.goal, self.hull, self.is_listing, self.budget);
        let mut stack: Vec<Node> = self.seeds.into_iter().map(Node::from).collect();
        while let Some(node) = stack.pop() {
            walk.is_counting = self.shard.owns(&node.seed);
            if walk.is_counting || node.seed.dimension < self.shard.split {
                self.route.expand(node, &mut walk, &mut stack);
            }
            if walk.is_spent() {
                break;
            }
        }
        let tally = Tally { cost: walk.cost as u64, ..walk.tally };
        let left = stack.into_iter().map(|node| node.seed).collect();
        EnumerateOutcome { id: self.id, tally, classes: walk.classes.unwrap_or_default(), left }
    }
}
