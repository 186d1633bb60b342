//! The trees through which the codes of a goal are reached, each class once.

mod columns;
mod hyperplane;
mod rows;
mod self_dual;

use serde::{Deserialize, Serialize};

use super::goal::{Goal, Parity};
use super::node::{Node, Seed};
use super::options::EnumerationMethod as Method;
use super::space::Space;
use super::walk::Walk;
use columns::{Parent, Tree};

/// A method that suits a goal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Route {
    pub goal: Goal,
    pub method: Method,
    /// No code of the goal has a greater dual distance. Only the hyperplane method relies on it.
    pub dual_bound: usize,
}

impl Route {
    /// Or else what the method needs.
    pub(super) fn new(goal: Goal, method: Method, dual_bound: usize) -> Result<Self, &'static str> {
        let is_self_dual = goal.field.is_binary() && goal.n == 2 * goal.k && goal.hull == Some(goal.k);
        let route = Self { goal, method, dual_bound: dual_bound.min(goal.k + 1) };
        match method {
            Method::Columns if goal.k == 0 => Err("k ≥ 1"),
            Method::Hyperplane if goal.k == 0 || goal.checks() == 0 || goal.d < 3 => Err("0 < k < n and d ≥ 3"),
            Method::SelfDual if !is_self_dual || goal.k < 2 => Err("binary self-dual codes of length 4 or more"),
            _ if route.try_space().is_some() => Ok(route),
            Method::Rows => Err("at most 2²² codewords"),
            _ => Err("at most 2²² syndromes"),
        }
    }

    fn try_space(&self) -> Option<Space> {
        Space::new(self.goal.field, if self.method == Method::Rows { self.goal.k } else { self.goal.checks() })
    }

    /// The space of the columns of the goal's codes.
    pub(super) fn space(&self) -> Space {
        self.try_space().expect("a route has been checked")
    }

    /// The condition that all the codes of the tree meet.
    pub(super) fn parity(&self) -> Parity {
        match self.goal.parity {
            Parity::NotEven if self.method != Method::Columns => Parity::Any,
            parity => parity,
        }
    }

    fn tree(&self) -> Tree {
        let (space, ends_at_goal) = (self.space(), self.method == Method::Columns);
        Tree {
            space: space.subspace(space.dimension - usize::from(!ends_at_goal)),
            parity: self.parity(),
            ends_at_goal,
        }
    }

    pub(super) fn root(&self) -> Seed {
        let (dimension, columns) = match self.method {
            Method::Columns | Method::Hyperplane => (0, self.tree().space.units()),
            Method::Rows => (0, vec![0; self.goal.checks()]),
            Method::SelfDual => (1, vec![1, 1]),
        };
        Seed { dimension, columns, rest: None }
    }

    /// Reports the goal's classes that come from this node itself, and adds the nodes that come from it to `children`.
    pub(super) fn expand(&self, mut node: Node, walk: &mut Walk, children: &mut Vec<Node>) {
        let rest = node.seed.rest.take().map(|rest| *rest);
        match self.method {
            Method::Rows => rows::expand(self.space(), &node, rest.unwrap_or_default().backtrack, walk, children),
            Method::SelfDual => self_dual::expand(self.space(), &node, walk, children),
            Method::Columns | Method::Hyperplane => {
                let (tree, dimension) = (self.tree(), node.seed.dimension);
                let parent = Parent::new(tree, node, walk);
                if rest.is_none() && dimension < self.goal.k {
                    columns::expand(tree, &parent, walk, children);
                }
                if self.method == Method::Hyperplane && dimension + self.dual_bound > self.goal.k && walk.is_counting {
                    hyperplane::complete(self.space(), &parent, rest, walk, children);
                }
            }
        }
    }
}
