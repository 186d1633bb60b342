//! Adding columns to a parity-check matrix, by McKay's canonical augmentation.
//!
//! A node is a matrix (I | B), and its children have one more column. Of each orbit of the node's group one column is
//! tried. The child is kept if that column is, up to the child's group, the one that a rule would delete from it. So
//! each class is reached once, and no list of classes is needed.

use std::cell::OnceCell;
use std::rc::Rc;

use smallvec::SmallVec;

use crate::enumerate::cosets::Cosets;
use crate::enumerate::goal::{Goal, Parity};
use crate::enumerate::gram::Gram;
use crate::enumerate::node::{Inheritance, Node};
use crate::enumerate::space::{Point, Space};
use crate::enumerate::symmetry::{Group, Symmetry, members};
use crate::enumerate::walk::{Leaf, Lightest, Side, Walk};

/// The codes with one number of parity checks, of the goal's d and of dimensions up to the goal's.
#[derive(Clone, Copy)]
pub(super) struct Tree {
    pub space: Space,
    pub parity: Parity,
    /// Whether its last codes are the goal's, and not the start of more work.
    pub ends_at_goal: bool,
}

/// A node, with all that is computed for it.
pub(super) struct Parent {
    pub space: Space,
    pub columns: Vec<Point>,
    /// The columns that keep d and evenness.
    candidates: Rc<Vec<Point>>,
    lightest: Lightest,
    /// The table without the last column, if that is at hand.
    before: Option<Rc<Cosets>>,
    cosets: OnceCell<Rc<Cosets>>,
    group: OnceCell<Group>,
}

/// The lightest words after a column x is added. A lightest word through x covers the coordinate of another binary
/// column p exactly if x + p needs one column fewer than x does.
fn lightest_with(goal: &Goal, lightest: Lightest, cosets: &Cosets, columns: &[Point], x: Point) -> Lightest {
    let depth = cosets.depth(x);
    if depth == Cosets::UNREACHED {
        return lightest;
    }
    lightest.and(depth + 1, || {
        let others = columns.iter().enumerate().filter(|&(_, p)| goal.is_extension && cosets.depth(x ^ p) + 1 == depth);
        others.fold(1 << columns.len(), |support, (i, _)| support | 1 << i)
    })
}

/// The table and the lightest words of any parity-check matrix.
pub(super) fn measure(space: Space, columns: &[Point], walk: &mut Walk) -> (Cosets, Lightest) {
    let mut lightest = Lightest::default();
    walk.cost += 2.0 * Cosets::cost(space);
    let cosets = Cosets::watched(space, columns, |cosets, i| {
        lightest = lightest_with(&walk.goal, lightest, cosets, &columns[..i], columns[i]);
        walk.cost += Cosets::cost(space);
    });
    (cosets, lightest)
}

impl Parent {
    pub(super) fn new(tree: Tree, node: Node, walk: &mut Walk) -> Self {
        let (space, columns, d) = (tree.space, node.seed.columns, walk.goal.d);
        let Some(Inheritance { cosets, candidates, lightest, group }) = node.inheritance else {
            let (cosets, lightest) = measure(space, &columns, walk);
            let keeps_parity = |x: Point| tree.parity != Parity::Even || x.count_ones() % 2 == 1;
            let candidates = Rc::new(space.points().filter(|&x| cosets.depth(x) + 1 >= d && keeps_parity(x)).collect());
            walk.cost += 3.0 * space.size as f64 / (space.q - 1) as f64;
            let (cosets, group) = (Rc::new(cosets).into(), OnceCell::new());
            return Self { space, columns, candidates, lightest, before: None, cosets, group };
        };
        let last: SmallVec<[Point; 4]> = space.multiples(columns[columns.len() - 1]).collect();
        let stays = |&x: &Point| last.iter().all(|&shift| cosets.depth(space.add(x, shift)) + 2 >= d);
        walk.cost += 150.0 + 3.0 * (candidates.len() * last.len()) as f64;
        let candidates = Rc::new(candidates.iter().copied().filter(stays).collect());
        let group = group.map_or_else(OnceCell::new, OnceCell::from);
        Self { space, columns, candidates, lightest, before: Some(cosets), cosets: OnceCell::new(), group }
    }

    pub(super) fn cosets(&self, walk: &mut Walk) -> &Rc<Cosets> {
        self.cosets.get_or_init(|| {
            walk.cost += Cosets::cost(self.space);
            let before = self.before.as_ref().expect("a node has its own table or its parent's");
            Rc::new(before.with(self.columns[self.columns.len() - 1]))
        })
    }

    pub(super) fn group(&self, walk: &mut Walk) -> &Group {
        self.group.get_or_init(|| {
            let cosets = self.cosets(walk);
            let symmetry = Symmetry::of(self.space, &self.columns, |v| cosets.invariant(v));
            walk.cost += symmetry.cost();
            symmetry.group()
        })
    }

    pub(super) fn dimension(&self) -> usize {
        self.columns.len() - self.space.dimension
    }
}

/// The coordinates at which a code with checks (I | B) can be shortened to another code of its tree.
#[derive(Clone, Copy)]
struct Deletable {
    /// The columns of I at which the code is not zero.
    covered: u32,
    /// The columns of I that are 1 in all odd words and 0 in all even ones: shortening there leaves an even code.
    parity_checks: u32,
    added: u128,
    /// The columns of B whose words have odd weight. If there is just one, it is a parity check too.
    odd: u128,
}

impl Deletable {
    fn of(space: Space, columns: &[Point]) -> Self {
        let none = Self { covered: 0, parity_checks: !0, added: 0, odd: 0 };
        columns.iter().enumerate().skip(space.dimension).fold(none, |known, (i, &x)| known.with(space, i, x))
    }

    #[inline]
    fn with(self, space: Space, place: usize, x: Point) -> Self {
        let is_odd = x.count_ones().is_multiple_of(2);
        Self {
            covered: self.covered | space.support(x),
            parity_checks: self.parity_checks & if is_odd { x } else { !x },
            added: self.added | 1 << place,
            odd: self.odd | u128::from(is_odd) << place,
        }
    }

    #[inline]
    fn mask(self, parity: Parity) -> u128 {
        if parity != Parity::NotEven || self.added.is_power_of_two() {
            return self.added | u128::from(self.covered);
        }
        let added = if self.odd.is_power_of_two() { self.added ^ self.odd } else { self.added };
        added | u128::from(self.covered & !self.parity_checks)
    }
}

/// The columns that give a code of the tree.
fn admissible(tree: Tree, parent: &Parent, walk: &mut Walk) -> Rc<Vec<Point>> {
    let (goal, dimension) = (walk.goal, parent.dimension() + 1);
    let must_be_odd = tree.parity == Parity::NotEven && dimension == 1;
    if parent.candidates.is_empty() || !must_be_odd && !goal.limits_hull(dimension) {
        return Rc::clone(&parent.candidates);
    }
    let (gram, hulls) = (Gram::of(tree.space, &parent.columns), goal.hulls(dimension));
    walk.cost += Gram::cost(tree.space) * (parent.columns.len() + parent.candidates.len()) as f64;
    let fits = |&x: &Point| (!must_be_odd || x.count_ones().is_multiple_of(2)) && hulls.contains(&gram.hull_with(x));
    Rc::new(parent.candidates.iter().copied().filter(fits).collect())
}

pub(super) fn expand(tree: Tree, parent: &Parent, walk: &mut Walk, children: &mut Vec<Node>) {
    let Parent { space, ref columns, .. } = *parent;
    let admissible = admissible(tree, parent, walk);
    if admissible.is_empty() {
        return;
    }
    let (goal, length, units) = (walk.goal, columns.len() + 1, space.q - 1);
    let (cosets, group) = (parent.cosets(walk), parent.group(walk));
    let vectors = admissible.len() * units - if admissible[0] == 0 { units - 1 } else { 0 };
    walk.count_extensions(length, walk.mass(length - 1, &group.order) * (vectors * length));

    // The rule deletes a column with the greatest invariant. That rejects most children in a few look-ups.
    let deletable = Deletable::of(space, columns);
    let ways_back = |x: Point| deletable.with(space, length - 1, x).mask(tree.parity);
    let others = |x: Point| members(ways_back(x) ^ 1 << (length - 1)).map(|i| columns[i]);
    let multiples = |x: Point| space.multiples(x).collect::<SmallVec<[Point; 4]>>();
    let may_be_deleted = |&x: &Point| {
        let multiples = multiples(x);
        let own = cosets.invariant_with(&multiples, x);
        others(x).all(|p| cosets.invariant_with(&multiples, p) <= own)
    };
    let hopeful: Vec<Point> = admissible.iter().copied().filter(may_be_deleted).collect();
    let mut orbits = Vec::new();
    space.orbits(&group.maps, &hopeful, |orbit| orbits.push((orbit[0], orbit.len())));
    walk.cost += (admissible.len() * (15 + 15 * units) + group.maps.len() * (300 + 6 * units * hopeful.len())) as f64;

    walk.branches(orbits.len(), |walk, i| {
        let ((x, orbit_length), multiples) = (orbits[i], multiples(orbits[i].0));
        let invariant = |v: Point| cosets.invariant_with(&multiples, v);
        let (own, child) = (invariant(x), [columns, &[x][..]].concat());
        let rivals: SmallVec<[Point; 16]> = others(x).filter(|&p| p != x && invariant(p) == own).collect();
        let is_leaf = tree.ends_at_goal && parent.dimension() + 1 == goal.k;
        // With no rival, the child's group fixes the point x, and acts as the stabiliser of x in the parent's group.
        let is_rigid = rivals.is_empty() && group.projective_order == orbit_length as u64;
        let needs_symmetry = !rivals.is_empty() || is_leaf && goal.is_extension && !is_rigid;
        let symmetry = needs_symmetry.then(|| Symmetry::of(space, &child, invariant));
        walk.cost += 150.0 + (3 * length * units) as f64 + symmetry.as_ref().map_or(0.0, Symmetry::cost);
        let order = match &symmetry {
            Some(found) if !found.prefers(found.set([x]), rivals.iter().map(|&p| found.set([p]))) => return,
            Some(found) => found.order(),
            None => {
                let copies = child.iter().filter(|&&p| p == x).count();
                &group.order / orbit_length * (copies * if x == 0 { units } else { 1 })
            }
        };
        walk.count_class(length, &order, ways_back(x).count_ones() as usize);
        let lightest = lightest_with(&goal, parent.lightest, cosets, columns, x);
        if is_leaf {
            let orbits =
                goal.is_extension.then(|| symmetry.map_or_else(|| child.clone(), |found| found.orbits(&child)));
            return walk.reach(&Leaf {
                space,
                side: Side::ParityCheck,
                columns: &child,
                lightest,
                order: &order,
                orbits,
            });
        }
        let rigid = || is_rigid.then(|| Group { order, projective_order: 1, maps: Vec::new() });
        let group = symmetry.map(|found| found.group()).or_else(rigid);
        let (cosets, candidates) = (Rc::clone(cosets), Rc::clone(&parent.candidates));
        let inheritance = Some(Inheritance { cosets, candidates, lightest, group });
        children.push(Node { inheritance, ..Node::new(parent.dimension() + 1, child, walk) });
    });
}
