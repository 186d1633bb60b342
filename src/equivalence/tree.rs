//! McKay's search tree: individualise a point, refine the colours, and repeat until they tell all coordinates apart.
//!
//! Each leaf gives a monomial map. The greatest leaf, by the colours on its path and then by the image of the code, is
//! canonical; two leaves with the same image give an automorphism, which prunes the rest of the tree.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::colours::{Colours, mix, multiset};
use super::invariant::Invariant;
use super::labelling::Labelling;
use super::monomial::Monomial;
use super::packed::PackedCode;
use super::scaling;
use crate::algebra::orbits::Orbits;
use crate::code::Code;
use crate::work::is_cancelled;

/// The stack allows this many levels with room to spare.
const MAX_DEPTH: usize = 1000;

/// The colours of the coordinates in their new places, and the image of the code.
pub(super) type Certificate = (Vec<usize>, PackedCode);

pub(super) fn certificate(image: &Code, colours: &[usize], map: &Monomial) -> Certificate {
    let mut moved = vec![0; colours.len()];
    colours.iter().enumerate().for_each(|(i, &colour)| moved[map.at(i).0] = colour);
    (moved, PackedCode::new(image))
}

#[derive(Clone)]
struct Leaf {
    path: Vec<usize>,
    map: Monomial,
    trace: Vec<u64>,
    certificate: Certificate,
    /// Where the map takes the path. With this in the comparison, an automorphism between leaves takes one path to
    /// the other whatever the hashes do.
    moved_path: Vec<usize>,
}

impl Leaf {
    fn compare(&self, other: &Self) -> Ordering {
        (&self.trace, &self.certificate, &self.moved_path).cmp(&(&other.trace, &other.certificate, &other.moved_path))
    }
}

/// The search for the canonical labelling of a connected code of dimension at least 1.
pub(super) struct Tree<'a> {
    code: &'a Code,
    /// The colours that a map must keep.
    given: &'a [usize],
    root: Colours,
    invariants: Vec<Box<dyn Invariant>>,
    /// The points chosen on the way to the present node, and a hash of the colours after each round of refinement.
    path: Vec<usize>,
    trace: Vec<u64>,
    /// The first leaf and the greatest.
    leaves: Option<[Leaf; 2]>,
    generators: Vec<Monomial>,
    order: BigUint,
}

impl<'a> Tree<'a> {
    /// A search over the points.
    pub(super) fn new(code: &'a Code, given: &'a [usize]) -> Self {
        Self {
            code,
            given,
            root: Colours::new(given, usize::from(code.field().order() - 1)),
            invariants: Vec::new(),
            path: Vec::new(),
            trace: Vec::new(),
            leaves: None,
            generators: scaling::scalar(code).into_iter().collect(),
            order: 1_u8.into(),
        }
    }

    /// A search over the coordinates alone, for invariants that scaling leaves as they are.
    pub(super) fn ignoring_values(code: &'a Code, given: &'a [usize]) -> Self {
        Self { root: Colours::new(given, 1), ..Self::new(code, given) }
    }

    /// Steers the search by these as well.
    pub(super) fn add(&mut self, invariants: impl IntoIterator<Item = Box<dyn Invariant>>) {
        let mut root = self.root.clone();
        for mut invariant in invariants {
            invariant.enter(&[], &mut root);
            self.invariants.push(invariant);
        }
        self.refine(&mut root);
        self.root = root;
    }

    /// The greatest number of coordinates that look alike before any is chosen.
    pub(super) fn most_alike(&self) -> usize {
        self.root.most_alike()
    }

    /// An estimate of the steps that the search takes with the invariants that it has.
    pub(super) fn cost(&self) -> f64 {
        if self.root.is_discrete() {
            return 0.0;
        }
        self.invariants.iter().map(|invariant| invariant.search_cost(&self.root)).fold(f64::INFINITY, f64::min)
    }

    /// `None` if the search is too deep, or cancelled.
    pub(super) fn label(mut self) -> Option<Labelling> {
        let (field, mut root) = (self.code.field(), self.root.clone());
        if root.most_alike() > (root.n() / 4).max(1) {
            self.break_tie(&mut root);
        }
        // Otherwise the scalars are counted in the orbit of the first point.
        if root.units == 1 || root.is_discrete() {
            self.order *= field.order() - 1;
        }
        self.explore(&root)?;
        let [_, Leaf { map, .. }] = self.leaves?;
        let back = map.inverted(field);
        let conjugate = |generator| back.followed_by(generator, field).followed_by(&map, field);
        Some(Labelling { generators: self.generators.iter().map(conjugate).collect(), map, order: self.order })
    }

    /// Whether a leaf below the present node can be like the first leaf, or at least as great as the greatest.
    fn is_worthwhile(&self) -> bool {
        self.leaves.as_ref().is_none_or(|[first, best]| {
            first.trace.starts_with(&self.trace)
                || self.trace[..] >= best.trace[..self.trace.len().min(best.trace.len())]
        })
    }

    /// Refines until that splits no more cells, or the node is not worthwhile.
    fn refine(&mut self, colours: &mut Colours) {
        let mut cells = 0;
        loop {
            self.trace.push(multiset(&colours.points));
            let before = std::mem::replace(&mut cells, colours.cell_count());
            if cells <= before || !self.is_worthwhile() || colours.is_discrete() || is_cancelled() {
                return;
            }
            colours.absorb_multiples();
            self.invariants.iter_mut().for_each(|invariant| invariant.refine(colours));
        }
    }

    /// Tries the costly invariants, until one splits a cell.
    fn break_tie(&mut self, colours: &mut Colours) {
        let cells = colours.cell_count();
        for index in 0..self.invariants.len() {
            self.invariants[index].break_tie(&self.path, colours);
            if colours.cell_count() > cells {
                break;
            }
        }
        if colours.cell_count() > cells {
            self.refine(colours);
        } else {
            self.trace.push(multiset(&colours.points));
        }
    }

    fn point_image(&self, map: &Monomial, point: usize) -> usize {
        let units = self.root.units;
        let (coordinate, factor) = map.at(point / units);
        coordinate * units + (point + usize::from(self.code.field().logarithm(factor))) % units
    }

    /// Explores below a node. Returns the depth to go on at, which is less than the node's own if an automorphism
    /// shows that the rest of some ancestor is like a part already seen.
    fn explore(&mut self, colours: &Colours) -> Option<usize> {
        let (depth, is_first) = (self.path.len(), self.leaves.is_none());
        let Some(cell) = cell_to_split(colours) else { return Some(self.leaf(colours)) };
        if depth == MAX_DEPTH {
            return None;
        }
        let (mut orbits, mut known, cells) = (Orbits::new(colours.points.len()), 0, colours.cell_count());
        for &point in &cell {
            // The cell is in rising order, so the least point of each orbit is the one that is explored.
            self.join_orbits(&mut orbits, &mut known, &cell);
            if orbits.root(point) == point {
                let resume_at = self.descend(colours.clone(), cells, point)?;
                if resume_at < depth {
                    return Some(resume_at);
                }
            }
        }
        if is_first {
            // On the first path, the orbit of the chosen point is the index of the next stabiliser.
            self.join_orbits(&mut orbits, &mut known, &cell);
            self.order *= cell.iter().filter(|&&point| orbits.root(point) == cell[0]).count();
        }
        Some(depth)
    }

    /// Takes in the generators past the first `known` that fix the path.
    fn join_orbits(&self, orbits: &mut Orbits, known: &mut usize, cell: &[usize]) {
        for generator in &self.generators[std::mem::replace(known, self.generators.len())..] {
            if self.path.iter().all(|&point| self.point_image(generator, point) == point) {
                cell.iter().for_each(|&point| orbits.join(point, self.point_image(generator, point)));
            }
        }
    }

    /// Individualises a point among colours with so many cells, and explores below that.
    fn descend(&mut self, mut colours: Colours, cells: usize, point: usize) -> Option<usize> {
        let rounds = self.trace.len();
        self.path.push(point);
        colours.points[point] = mix(colours.points[point] ^ self.path.len() as u64);
        self.invariants.iter_mut().for_each(|invariant| invariant.enter(&self.path, &mut colours));
        self.refine(&mut colours);
        // Only the chosen coordinate has been told apart: a sign that the words form a design.
        if self.is_worthwhile() && colours.cell_count() <= cells + colours.units && !colours.is_discrete() {
            self.break_tie(&mut colours);
        }
        if is_cancelled() {
            return None;
        }
        let resume_at = if self.is_worthwhile() { self.explore(&colours) } else { Some(self.path.len()) };
        self.path.pop();
        self.trace.truncate(rounds);
        resume_at
    }

    /// Takes a node whose coordinates all have different colours.
    fn leaf(&mut self, colours: &Colours) -> usize {
        let (field, mut places) = (self.code.field(), vec![0; self.code.n()]);
        colours.unique_coordinates().into_iter().enumerate().for_each(|(place, i)| places[i] = place);
        let (mut map, image) = scaling::normalise(self.code, |i| places[i]);
        // The common scalar is still free. It takes the first point of the path to the value 1.
        if let Some(&first) = self.path.first() {
            let value = field.root_power((self.point_image(&map, first) % colours.units) as u64);
            map.factors.iter_mut().for_each(|factor| *factor = field.mul(*factor, field.inverse(value)));
        }
        let leaf = Leaf {
            path: self.path.clone(),
            trace: self.trace.clone(),
            certificate: certificate(&image, self.given, &map),
            moved_path: self.path.iter().map(|&point| self.point_image(&map, point)).collect(),
            map,
        };
        let Some(leaves) = &mut self.leaves else {
            self.leaves = Some([leaf.clone(), leaf]);
            return self.path.len();
        };
        if let Some(twin) = leaves.iter().find(|other| leaf.compare(other) == Ordering::Equal) {
            self.generators.push(leaf.map.followed_by(&twin.map.inverted(field), field));
            return twin.path.iter().zip(&leaf.path).take_while(|(a, b)| a == b).count();
        }
        if leaf.compare(&leaves[1]) == Ordering::Greater {
            leaves[1] = leaf;
        }
        self.path.len()
    }
}

/// The largest cell on coordinates that are not yet told apart, in rising order.
fn cell_to_split(colours: &Colours) -> Option<Vec<usize>> {
    let mut is_unique = vec![false; colours.n()];
    colours.unique_coordinates().into_iter().for_each(|i| is_unique[i] = true);
    let mut points: Vec<usize> = (0..colours.points.len()).filter(|point| !is_unique[point / colours.units]).collect();
    points.sort_by_key(|&point| colours.points[point]);
    let cells = points.chunk_by(|&a, &b| colours.points[a] == colours.points[b]);
    cells.max_by_key(|cell| cell.len()).map(<[usize]>::to_vec)
}
