//! Starting from a hyperplane that holds as many columns of the parity-check matrix as any.
//!
//! A lightest dual word, of weight w, is zero on the columns of a *base*: an [n−w, k−w+1, ≥d] code with one check
//! fewer. The other w columns are (x, 1), and the first x can be made 0. Bases come from the tree of `columns`, and the
//! vectors x from a backtrack search.

use num_bigint::BigUint;

use super::columns::{Parent, measure};
use crate::enumerate::cosets::Cosets;
use crate::enumerate::goal::Parity;
use crate::enumerate::gram::Gram;
use crate::enumerate::node::{Backtrack, Node, Rest, Seed};
use crate::enumerate::space::{Point, Space};
use crate::enumerate::symmetry::Symmetry;
use crate::enumerate::tally::{binomial, factorial};
use crate::enumerate::walk::{Leaf, Side, Walk};

/// So many of the base's lightest dual words prune the search. All of them are checked at its leaves.
const WATCHED_WORDS: usize = 48;

/// The rank of a difference that no two of the vectors x may have.
const FORBIDDEN: u32 = 0;

/// A combination of chosen vectors, and the sum of its coefficients.
type Combination = (Point, u8);

struct Completion<'a> {
    /// The space of the goal's checks, and the hyperplane of the base's.
    whole: Space,
    space: Space,
    base: &'a [Point],
    cosets: &'a Cosets,
    w: usize,
    d: usize,
    /// For each difference of two vectors, the number of its orbit under the base's group, from 1.
    ranks: Vec<u32>,
    /// The least rank that occurs in the completions now sought.
    rank: u32,
    /// Dual words of the base, with their weights. No more vectors than that may have one product with the word, or
    /// else the code would have a dual word lighter than w.
    watched: Vec<(Point, usize)>,
    chosen: Vec<Point>,
    /// The combinations of 0, 1, … d − 3 chosen vectors.
    combinations: Vec<Vec<Combination>>,
    /// A completion counts 1/e in it, if e of its ordered pairs have a difference of the least rank.
    backtrack: Backtrack,
}

/// Finds the goal's codes that have this base, or the rest of them. What is left at a pause goes to `left`.
pub(super) fn complete(whole: Space, base: &Parent, rest: Option<Rest>, walk: &mut Walk, left: &mut Vec<Node>) {
    let (goal, space) = (walk.goal, base.space);
    let (w, cosets, units) = (goal.n - base.columns.len(), base.cosets(walk), space.q - 1);
    let is_odd = |x: &Point| x.count_ones() % 2 == 1;
    let may_differ =
        |x: &Point| *x != 0 && cosets.depth(*x) + 2 >= goal.d && !(goal.parity == Parity::Even && is_odd(x));
    let differences: Vec<Point> = space.points().filter(may_differ).collect();
    walk.cost += 1.5 * space.size as f64;
    // An even base gives an even code unless some difference is odd.
    let needs_odd = goal.parity == Parity::NotEven && base.columns.iter().all(is_odd);
    if differences.len() * units + 1 < w || needs_odd && (w == 1 || !differences.iter().any(is_odd)) {
        return;
    }
    let weights = space.weights(&base.columns);
    let light = space.points().skip(1).map(|u| (u, usize::from(weights[space.index(u)])));
    let mut watched: Vec<_> = light.filter(|&(_, weight)| weight < w).collect();
    watched.sort_by_key(|&(_, weight)| weight);
    watched.truncate(WATCHED_WORDS);
    walk.cost += weights_cost(space, base.columns.len());
    if watched.first().is_some_and(|&(_, weight)| weight * space.q < w) {
        return;
    }

    let (group, mut orbits) = (base.group(walk), Vec::new());
    space.orbits(&group.maps, &differences, |orbit| orbits.push(orbit.to_vec()));
    orbits.sort_by_key(|orbit| (!(needs_odd && is_odd(&orbit[0])), std::cmp::Reverse(orbit.len())));
    let mut ranks = vec![FORBIDDEN; space.size];
    for (orbit, rank) in orbits.iter().zip(1..) {
        orbit.iter().flat_map(|&point| space.multiples(point)).for_each(|x| ranks[space.index(x)] = rank);
    }
    walk.cost += (differences.len() * (40 + 6 * group.maps.len())) as f64;
    let mut combinations = vec![Vec::new(); goal.d - 2];
    combinations[0].push((0, 0));
    let mut completion = Completion {
        whole,
        space,
        base: &base.columns,
        cosets,
        w,
        d: goal.d,
        ranks,
        rank: 1,
        watched,
        chosen: Vec::new(),
        combinations,
        backtrack: Backtrack::default(),
    };
    let mass =
        walk.mass(base.columns.len(), &group.order) * binomial(goal.n, w) * BigUint::from(units).pow(w as u32 - 1);
    if w == 1 {
        completion.finish(&[0], walk);
        return walk.count_extensions(goal.n, completion.backtrack.total(mass));
    }

    completion.choose(0);
    let vectors: Vec<Point> = differences.iter().flat_map(|&point| space.multiples(point)).collect();
    let vectors = completion.within_limits(vectors, walk);
    let starts = orbits.iter().take_while(|orbit| !needs_odd || is_odd(&orbit[0])).count();
    let Rest { orbits: part, backtrack } = rest.unwrap_or(Rest { orbits: 0..starts, ..Rest::default() });
    let (mut next, mut hand_back) = (part.start, |orbits, backtrack| {
        left.push(Seed::paused(base.dimension(), &base.columns, orbits, backtrack).into());
    });
    completion.backtrack = backtrack;
    walk.branches(part.len(), |walk, i| {
        if i > 0 && walk.should_pause() {
            return;
        }
        let (number, orbit) = (part.start + i, &orbits[part.start + i]);
        walk.path = std::mem::take(&mut completion.backtrack.path);
        completion.start(number as u32 + 1, orbit[0], &vectors, walk);
        let backtrack = Backtrack { path: std::mem::take(&mut walk.path), ..std::mem::take(&mut completion.backtrack) };
        next = number + 1;
        if !backtrack.path.is_empty() {
            hand_back(number..next, backtrack);
        } else if !backtrack.fractions.is_empty() {
            walk.count_extensions(goal.n, &mass * backtrack.total(factorial(w) * (orbit.len() * units)));
        }
    });
    if walk.should_pause() {
        let middle = next.midpoint(part.end);
        let halves = [middle..part.end, next..middle].into_iter().filter(|half| !half.is_empty());
        halves.for_each(|half| hand_back(half, Backtrack::default()));
    }
}

fn weights_cost(space: Space, columns: usize) -> f64 {
    space.size as f64 * (2.0 + columns as f64 * if space.is_dense { 0.15 } else { 1.0 }) + 100.0 * columns as f64
}

impl Completion<'_> {
    /// Finds the completions that hold 0 and x, and have no difference of a lower rank than x.
    fn start(&mut self, rank: u32, x: Point, vectors: &[Point], walk: &mut Walk) {
        self.rank = rank;
        let others: Vec<Point> = vectors.iter().copied().filter(|&y| self.ranks[self.space.index(y)] >= rank).collect();
        walk.cost += 100.0 + 2.0 * vectors.len() as f64;
        match others.contains(&x) {
            true if self.w == 2 => self.finish(&[x], walk),
            true => self.descend(x, &others, walk),
            false => {}
        }
    }

    /// Finds the completions that hold the chosen vectors and x, and take the rest from `others`.
    fn descend(&mut self, x: Point, others: &[Point], walk: &mut Walk) {
        let (space, missing) = (self.space, self.w - self.chosen.len() - 1);
        let is_apart = |&y: &Point| self.ranks[space.index(space.minus(y, 1, x))] >= self.rank;
        let mut left: Vec<Point> = others.iter().copied().filter(is_apart).collect();
        let mut steps = others.len();
        // With x and y, a combination of m chosen vectors gives a word if its coefficients and theirs sum to 0.
        for (m, combinations) in self.combinations.iter().enumerate().take(self.d - 2).skip(1) {
            for &(combination, sum) in combinations.iter().filter(|(_, sum)| *sum != 1) {
                if left.len() < missing {
                    break;
                }
                let point = space.minus(combination, space.field.sub(sum, 1), x);
                steps += 2 + left.len();
                left.retain(|&y| self.cosets.depth(space.minus(y, 1, point)) + m + 2 >= self.d);
            }
        }
        walk.cost += 40.0 + steps as f64 * if space.q == 2 { 2.5 } else { 6.0 };
        if left.len() < missing {
            return;
        }
        let lengths: smallvec::SmallVec<[usize; 16]> = self.combinations.iter().map(Vec::len).collect();
        self.choose(x);
        let left = self.within_limits(left, walk);
        match missing {
            1 => self.finish(&left, walk),
            _ => walk.backtrack((left.len() + 1).saturating_sub(missing), |walk, i| {
                self.descend(left[i], &left[i + 1..], walk);
            }),
        }
        self.chosen.pop();
        self.combinations.iter_mut().zip(lengths).for_each(|(combinations, length)| combinations.truncate(length));
    }

    fn choose(&mut self, x: Point) {
        let (space, field) = (self.space, self.space.field);
        self.chosen.push(x);
        for m in (1..self.combinations.len()).rev() {
            let (shorter, longer) = self.combinations.split_at_mut(m);
            for (factor, term) in field.units().zip(space.multiples(x)) {
                longer[0].extend(shorter[m - 1].iter().map(|&(v, sum)| (space.add(v, term), field.add(sum, factor))));
            }
        }
    }

    /// Leaves out the vectors that would give a dual word lighter than w, now that the last one is chosen.
    fn within_limits(&self, mut vectors: Vec<Point>, walk: &mut Walk) -> Vec<Point> {
        let (space, last) = (self.space, self.chosen[self.chosen.len() - 1]);
        let mut steps = self.combinations.iter().map(Vec::len).sum::<usize>();
        for &(word, weight) in self.watched.iter().take_while(|&&(_, weight)| weight <= self.chosen.len()) {
            let product = space.dot(word, last);
            steps += self.chosen.len();
            if self.chosen.iter().filter(|&&x| space.dot(word, x) == product).count() >= weight {
                steps += vectors.len();
                vectors.retain(|&y| space.dot(word, y) != product);
            }
        }
        walk.cost += steps as f64 * if space.q == 2 { 2.5 } else { 6.0 };
        vectors
    }

    /// Tries each of these as the last vector.
    fn finish(&mut self, lasts: &[Point], walk: &mut Walk) {
        if lasts.is_empty() {
            return;
        }
        let (whole, goal) = (self.whole, walk.goal);
        let lift = |x: Point| whole.add(x, whole.single(whole.dimension - 1, 1));
        let mut columns: Vec<Point> = self.base.iter().copied().chain(self.chosen.iter().copied().map(lift)).collect();
        let gram = goal.hull.map(|hull| (Gram::of(whole, &columns), hull));
        walk.cost += 50.0 + Gram::cost(whole) * (columns.len() + lasts.len()) as f64;
        let fits = |&x: &Point| gram.as_ref().is_none_or(|(gram, hull)| gram.hull_with(lift(x)) == *hull);
        let lasts: Vec<Point> = lasts.iter().copied().filter(fits).collect();
        walk.backtrack(lasts.len(), |walk, i| {
            columns.push(lift(lasts[i]));
            self.chosen.push(lasts[i]);
            self.reach(&columns, walk);
            self.chosen.pop();
            columns.pop();
        });
    }

    /// Keeps a code if w is its dual distance, the word at hand is the one that a rule would pick, and it is new.
    fn reach(&mut self, columns: &[Point], walk: &mut Walk) {
        let (space, whole) = (self.space, self.whole);
        let weights = whole.weights(columns);
        walk.cost += weights_cost(whole, columns.len());
        if weights[1..].iter().any(|&weight| usize::from(weight) < self.w) {
            return;
        }
        let differences = self.chosen.iter().flat_map(|&x| self.chosen.iter().map(move |&y| space.minus(x, 1, y)));
        let pairs = differences.filter(|&x| self.ranks[space.index(x)] == self.rank).count();
        self.backtrack.count(&BigUint::from(1_u8), pairs.max(1));

        // The unit vectors come first for a quicker table.
        let mut columns = columns.to_vec();
        let own = columns.split_off(self.base.len());
        columns.splice(space.dimension..space.dimension, own.iter().copied());
        let (cosets, lightest) = measure(whole, &columns, walk);
        let symmetry = Symmetry::of(whole, &columns, |v| cosets.invariant(v));
        let words: Vec<Point> = whole.points().filter(|&u| usize::from(weights[whole.index(u)]) == self.w).collect();
        walk.cost += symmetry.cost() + (whole.size + 10 * words.len() * columns.len()) as f64;
        let supports = words.iter().map(|&u| symmetry.set(columns.iter().copied().filter(|&p| whole.dot(u, p) != 0)));
        if symmetry.prefers(symmetry.set(own), supports) && self.backtrack.forms.insert(symmetry.form(&columns)) {
            let (order, orbits) = (symmetry.order(), walk.goal.is_extension.then(|| symmetry.orbits(&columns)));
            walk.count_class(columns.len(), &order, words.len());
            walk.reach(&Leaf {
                space: whole,
                side: Side::ParityCheck,
                columns: &columns,
                lightest,
                order: &order,
                orbits,
            });
        }
    }
}
