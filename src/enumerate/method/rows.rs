//! Adding rows to a generator matrix, for codes of low rate, whose syndromes are too many for a table.
//!
//! The tree is that of `columns`: a child has one more row and one more coordinate, and shortens to its parent. Equal
//! columns of the parent form a *cell*, and the new row matters only through how often it has each symbol in each cell.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use smallvec::SmallVec;

use crate::enumerate::cosets::Cosets;
use crate::enumerate::goal::Parity;
use crate::enumerate::gram::Gram;
use crate::enumerate::node::{Backtrack, Node, Seed};
use crate::enumerate::space::{Point, Space};
use crate::enumerate::symmetry::Symmetry;
use crate::enumerate::tally::binomial;
use crate::enumerate::walk::{Leaf, Lightest, Side, Walk};

type Counts = SmallVec<[u8; 8]>;

struct Cell {
    point: Point,
    size: usize,
    /// The number of columns outside the span of this cell and those before it.
    outside: usize,
    /// It is the first cell outside the span of those before it.
    raises_rank: bool,
    /// The symbol that each word of the parent has in this cell, by the rows that are nonzero in that span.
    symbols: Vec<u8>,
}

struct Extension<'a> {
    /// The space of the child's columns.
    space: Space,
    cells: &'a [Cell],
    zeros: usize,
    /// The number of columns that are zero but for the new row, the new coordinate included. The rule deletes a most
    /// frequent column, so no other may occur more often.
    frequency: usize,
    /// The most nonzero columns of the parent in which the new row may agree with one of its words.
    most_agreements: usize,
    /// For each cell so far, how often the new row has each symbol there.
    counts: Vec<Counts>,
    parent_order: &'a BigUint,
    backtrack: Backtrack,
    children: &'a mut Vec<Node>,
}

fn symmetry(space: Space, columns: &[Point], cosets: &Cosets, walk: &mut Walk) -> Symmetry {
    let symmetry = Symmetry::of(space, columns, |v| cosets.invariant(v));
    walk.cost += symmetry.cost();
    symmetry
}

/// `whole` is the space of the goal's columns. The columns of the node are sorted, and hold each unit vector.
pub(super) fn expand(whole: Space, node: &Node, mut backtrack: Backtrack, walk: &mut Walk, children: &mut Vec<Node>) {
    let (columns, space) = (&node.seed.columns, whole.subspace(node.seed.dimension));
    walk.cost += 2.0 * Cosets::cost(space) * columns.len() as f64;
    let parent = symmetry(space, columns, &Cosets::of(space, columns), walk);
    if walk.goal.k == 0 {
        return reach(space, columns, &parent, walk);
    }
    let zeros = columns.partition_point(|&column| column == 0);
    let cell = |same: &[Point]| {
        let (point, rank) = (same[0], space.top(same[0]) + 1);
        let outside = columns[zeros..].iter().filter(|&&column| space.top(column) >= rank).count();
        let mut symbols = Vec::new();
        space.subspace(rank).products(point, &mut symbols);
        Cell { point, size: same.len(), outside, raises_rank: point == space.single(rank - 1, 1), symbols }
    };
    let cells: Vec<Cell> = columns[zeros..].chunk_by(|a, b| a == b).map(cell).collect();
    let (order, support) = (parent.order(), columns.len() - zeros);
    walk.path = std::mem::take(&mut backtrack.path);
    let mut extension = Extension {
        space: whole.subspace(space.dimension + 1),
        cells: &cells,
        zeros,
        frequency: 0,
        most_agreements: 0,
        counts: Vec::new(),
        parent_order: &order,
        backtrack,
        children,
    };
    let least = cells.iter().map(|cell| cell.size.div_ceil(space.q)).fold(1, usize::max);
    let least = least.max(walk.goal.d.saturating_sub(support));
    walk.backtrack((zeros + 2).saturating_sub(least), |walk, i| {
        (extension.frequency, extension.most_agreements) = (least + i, support + least + i - walk.goal.d);
        extension.fill(&[0], walk);
    });
    if !walk.path.is_empty() {
        let backtrack = Backtrack { path: std::mem::take(&mut walk.path), ..extension.backtrack };
        return children.push(Seed::paused(space.dimension, columns, 0..0, backtrack).into());
    }
    let cosets = extension.backtrack.total(1_u8.into());
    walk.count_extensions(columns.len() + 1, walk.mass(columns.len(), &order) * cosets * (columns.len() + 1));
}

impl Extension<'_> {
    /// Goes on with the next cell. `agreements` tells in how many columns so far the new row agrees with each word.
    fn fill(&mut self, agreements: &[u8], walk: &mut Walk) {
        let Some(cell) = self.cells.get(self.counts.len()) else { return self.finish(walk) };
        // Among the words that are equal on the span of the cells so far, the average agrees with the new row in one
        // of every q columns outside that span.
        let Some(most) = self.most_agreements.checked_sub(cell.outside.div_ceil(self.space.q)) else { return };
        let agreements = agreements.repeat(cell.symbols.len() / agreements.len());
        let mut greatest = Counts::from_elem(0, self.space.q);
        for (&symbol, &count) in cell.symbols.iter().zip(&agreements) {
            greatest[usize::from(symbol)] = count.max(greatest[usize::from(symbol)]);
        }
        walk.cost += 60.0 + 2.5 * agreements.len() as f64;
        let limit = |&count: &u8| Some(most.checked_sub(count.into())?.min(self.frequency) as u8);
        let Some(limits) = greatest.iter().map(limit).collect::<Option<Counts>>() else { return };
        self.counts.push(Counts::from_elem(0, self.space.q));
        self.divide(cell, &limits, cell.size, &agreements, walk);
        self.counts.pop();
    }

    /// Gives the `left` columns of the present cell the last symbols, whose limits are given.
    fn divide(&mut self, cell: &Cell, limits: &[u8], left: usize, agreements: &[u8], walk: &mut Walk) {
        let last = self.counts.len() - 1;
        if left == 0 {
            let counts = &self.counts[last];
            if !cell.raises_rank || self.shifts(counts).all(|shifted| shifted <= *counts) {
                let sums =
                    cell.symbols.iter().zip(agreements).map(|(&symbol, count)| count + counts[usize::from(symbol)]);
                self.fill(&sums.collect::<Vec<u8>>(), walk);
            }
            return;
        }
        let mut room: usize = limits.iter().map(|&limit| usize::from(limit)).sum();
        let mut choices = SmallVec::<[(u8, u8); 32]>::new();
        for (i, &limit) in limits.iter().enumerate() {
            room -= usize::from(limit);
            choices.extend(
                (left.saturating_sub(room).max(1)..=left.min(limit.into())).map(|count| (i as u8, count as u8)),
            );
        }
        walk.cost += 30.0 + 3.0 * limits.len() as f64;
        walk.backtrack(choices.len(), |walk, i| {
            let (skipped, count) = (usize::from(choices[i].0), choices[i].1);
            let symbol = self.space.q - limits.len() + skipped;
            self.counts[last][symbol] = count;
            self.divide(cell, &limits[skipped + 1..], left - usize::from(count), agreements, walk);
            self.counts[last][symbol] = 0;
        });
    }

    /// The counts after each multiple of a row of the parent is added. Only the greatest is searched.
    fn shifts(&self, counts: &Counts) -> impl Iterator<Item = Counts> {
        let field = self.space.field;
        field.elements().map(move |shift| field.elements().map(|a| counts[usize::from(field.add(a, shift))]).collect())
    }

    /// The number of rows that the present counts stand for.
    fn multiplicity(&self) -> BigUint {
        let (q, new) = (self.space.q, self.frequency - 1);
        let mut rows = binomial(self.zeros, new) * BigUint::from(q - 1).pow(new as u32);
        for (cell, counts) in self.cells.iter().zip(&self.counts) {
            let mut left = cell.size;
            for count in counts.iter().map(|&count| usize::from(count)).filter(|&count| count > 0) {
                if count < left {
                    rows *= binomial(left, count);
                }
                left -= count;
            }
            if cell.raises_rank {
                rows *= q / self.shifts(counts).filter(|shifted| shifted == counts).count();
            }
        }
        rows
    }

    fn finish(&mut self, walk: &mut Walk) {
        let (space, goal, row) = (self.space, walk.goal, self.space.dimension - 1);
        let own = space.single(row, 1);
        let mut columns = [vec![0; self.zeros + 1 - self.frequency], vec![own; self.frequency]].concat();
        for (cell, counts) in self.cells.iter().zip(&self.counts) {
            for (symbol, &count) in space.field.elements().zip(counts).filter(|&(_, &count)| count > 0) {
                let column = space.normalised(space.add(cell.point, space.single(row, symbol)));
                columns.extend(std::iter::repeat_n(column, count.into()));
            }
        }
        let length = columns.len();
        walk.cost += 100.0 + length as f64 * (10.0 + Gram::cost(space));
        if goal.parity == Parity::Even && columns.iter().filter(|&&column| column >= own).count() % 2 == 1
            || goal.hull.is_some() && !goal.hulls(space.dimension).contains(&Gram::of(space, &columns).hull())
        {
            return;
        }
        let rows = self.multiplicity();
        self.backtrack.count(&rows, space.size / space.q);

        columns.sort_unstable();
        let cosets = Cosets::of(space, &columns);
        walk.cost += 1000.0 + Cosets::cost(space) * length as f64;
        let frequent = columns.chunk_by(|a, b| a == b).filter(|same| same[0] != 0 && same.len() == self.frequency);
        let frequent: Vec<Point> = frequent.map(|same| same[0]).collect();
        if frequent.iter().any(|&p| cosets.invariant(p) > cosets.invariant(own)) {
            return;
        }
        let child = symmetry(space, &columns, &cosets, walk);
        let rivals = frequent.iter().filter(|&&p| cosets.invariant(p) == cosets.invariant(own));
        if !child.prefers(child.set([own]), rivals.map(|&p| child.set([p]))) {
            return;
        }
        let (order, mut share) = (child.order(), 1.0);
        if walk.sample.is_some() {
            // A sample may miss the other times that a class is found, so each counts for its share of the rows.
            let coordinates = child.orbit(child.set([own])).len() * self.frequency;
            let all = self.parent_order * (space.size / space.q * (space.q - 1)) * coordinates;
            share = (((rows * &order) << 40_u8) / all).to_f64().unwrap_or(0.0) / (1_u64 << 40) as f64;
        } else if !self.backtrack.forms.insert(child.form(&columns)) {
            return;
        }
        walk.count_class(length, &order, frequent.len() * self.frequency);
        if space.dimension == goal.k {
            return reach(space, &columns, &child, walk);
        }
        let node = Node::new(space.dimension, columns, walk);
        self.children.push(Node { weight: node.weight * share, ..node });
    }
}

fn reach(space: Space, columns: &[Point], symmetry: &Symmetry, walk: &mut Walk) {
    let (weights, is_extension) = (space.weights(columns), walk.goal.is_extension);
    walk.cost += (columns.len() * (100 + space.size)) as f64;
    let lightest = space.points().skip(1).fold(Lightest::default(), |lightest, word| {
        let covered = columns.iter().enumerate().filter(|&(_, &column)| is_extension && space.dot(word, column) != 0);
        lightest.and(weights[space.index(word)].into(), || covered.map(|(i, _)| 1 << i).sum())
    });
    let orbits = is_extension.then(|| symmetry.orbits(columns));
    walk.reach(&Leaf { space, side: Side::Generator, columns, lightest, order: &symmetry.order(), orbits });
}
