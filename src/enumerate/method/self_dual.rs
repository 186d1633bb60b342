//! Binary self-dual codes, two coordinates at a time, as in Harada's and Kim's building-up construction.
//!
//! For a self-dual code C and a vector x of odd weight, the words (1, 0, x) and ((c,x), (c,x), c), for c in C, span a
//! self-dual code. It gives C back by *subtraction*: keep the words that are equal in the two new coordinates, and
//! delete those. Subtraction works at any two coordinates with different columns, and lowers d by at most 2.

use super::columns::measure;
use crate::enumerate::cosets::Cosets;
use crate::enumerate::node::Node;
use crate::enumerate::space::{Point, Space};
use crate::enumerate::symmetry::Symmetry;
use crate::enumerate::walk::{Leaf, Side, Walk};

/// The child's (I | B), from the parent's and an x that is zero outside I. The new coordinates are the last of I and
/// the last of B.
fn build(columns: &[Point], k: usize, x: Point) -> Vec<Point> {
    let (units, others) = columns.split_at(k);
    let others = others.iter().map(|&p| if (p & x).count_ones() % 2 == 1 { p ^ x ^ 1 << k } else { p });
    units.iter().copied().chain([1 << k]).chain(others).chain([x]).collect()
}

/// The pairs of coordinates at which subtraction works, as their columns.
fn pairs(columns: &[Point]) -> impl Iterator<Item = [Point; 2]> {
    let pairs = columns.iter().enumerate().flat_map(|(i, &p)| columns[..i].iter().map(move |&other| [p, other]));
    pairs.filter(|[p, other]| p != other)
}

/// `whole` is the space of the goal's columns.
pub(super) fn expand(whole: Space, node: &Node, walk: &mut Walk, children: &mut Vec<Node>) {
    let (columns, k, goal) = (&node.seed.columns, node.seed.dimension, walk.goal);
    let (parent_space, space, length) = (whole.subspace(k), whole.subspace(k + 1), columns.len() + 2);
    let (cosets, lightest) = measure(parent_space, columns, walk);
    let group = Symmetry::of(parent_space, columns, |v| cosets.invariant(v)).group();
    let d = goal.d.saturating_sub(2 * (goal.k - k - 1));
    let is_admissible = |x: &Point| x.count_ones() % 2 == 1 && cosets.depth(*x) + 1 >= d;
    let (candidates, mut orbits) = (parent_space.points().filter(is_admissible).collect::<Vec<_>>(), Vec::new());
    parent_space.orbits(&group.maps, &candidates, |orbit| orbits.push((orbit[0], orbit.len())));
    walk.cost += 1e5 + (candidates.len() * 6 * group.maps.len()) as f64;

    let (mut cosets_taken, mut sums) = (0, vec![0_u16; space.size]);
    walk.branches(orbits.len(), |walk, i| {
        let (x, orbit_length) = orbits[i];
        let (child, own) = (build(columns, k, x), [1 << k, x]);
        let mut measured = None;
        // Only the parent's words of weight below d can spoil the child now.
        if lightest.weight.is_some_and(|weight| weight < d)
            && measured.insert(measure(space, &child, walk)).1.weight.is_some_and(|weight| weight < d)
        {
            return;
        }
        cosets_taken += orbit_length;

        // The rule subtracts a pair that lies in the most words of weight 4, and then has the greatest invariant.
        pairs(&child).for_each(|[p, other]| sums[(p ^ other) as usize] += 1);
        let words = |[p, other]: [Point; 2]| sums[(p ^ other) as usize];
        let rivals: Vec<_> = pairs(&child).filter(|&pair| words(pair) >= words(own)).collect();
        let is_beaten = rivals.iter().any(|&pair| words(pair) > words(own));
        pairs(&child).for_each(|[p, other]| sums[(p ^ other) as usize] = 0);
        walk.cost += 5.0 * (length * length) as f64;
        if is_beaten {
            return;
        }
        let (cosets, lightest) = measured.unwrap_or_else(|| measure(space, &child, walk));
        let key = |pair: [Point; 2]| invariant(&cosets, pair);
        if rivals.iter().any(|&pair| key(pair) > key(own)) {
            return;
        }
        let symmetry = Symmetry::of(space, &child, |v| cosets.invariant(v));
        walk.cost += symmetry.cost();
        let rivals = rivals.into_iter().filter(|&pair| key(pair) == key(own));
        if !symmetry.prefers(symmetry.set(own), rivals.map(|pair| symmetry.set(pair))) {
            return;
        }
        let order = symmetry.order();
        walk.count_class(length, &order, pairs(&child).count());
        if k + 1 < goal.k {
            return children.push(Node::new(k + 1, child, walk));
        }
        let orbits = goal.is_extension.then(|| symmetry.orbits(&child));
        walk.reach(&Leaf { space, side: Side::Generator, columns: &child, lightest, order: &order, orbits });
    });
    // A coset gives two codes, which differ by the order of the new coordinates.
    walk.count_extensions(length, walk.mass(length - 2, &group.order) * (cosets_taken * length * (length - 1)));
}

fn invariant(cosets: &Cosets, [p, other]: [Point; 2]) -> (u32, u32) {
    (cosets.invariant(p ^ other), cosets.invariant(p).wrapping_add(cosets.invariant(other)))
}
