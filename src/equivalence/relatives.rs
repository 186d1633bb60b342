//! Labels a code through an easier one that is made from it: its hull, and the duals, products and
//! intersections of such codes.
//!
//! The Schur product of two codes is spanned by the entrywise products of their words. A map that keeps a code permutes
//! the coordinates of each such *relative* in a way that keeps it too, up to scaling. If the converse holds for the
//! generators of a relative's group, the two groups are one, and the relative's canonical order of the coordinates is
//! canonical for the code. Most Reed–Muller codes have the one of order 1 as a relative,
//! and many BCH codes have a cyclic code of small dimension.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::labelling::{Effort, Labeller, Labelling};
use super::scaling;
use crate::algebra::{Matrix, Product, Vector};
use crate::code::Code;
use crate::work::is_cancelled;

/// So many codes are made at most, the duals among them.
const MAX_CODES: usize = 64;

struct Relative {
    code: Code,
    /// A map that multiplies a coordinate of the first code by a does so by a^power here.
    power: usize,
    /// It may yet prove to have the group of the first code.
    is_hopeful: bool,
}

pub(super) struct Relatives {
    labeller: Labeller,
    /// The code and its hull, until relatives are first asked for.
    waiting: Vec<Code>,
    /// Each code is followed by its dual.
    known: Vec<Relative>,
    /// The pairs of places in `known` still to combine, after the product of their dimensions.
    pairs: BinaryHeap<Reverse<(usize, usize, usize)>>,
}

impl Relatives {
    pub(super) fn new(code: &Code, hull: Option<Code>, labeller: Labeller) -> Self {
        Self {
            labeller,
            waiting: [code.clone()].into_iter().chain(hull).collect(),
            known: Vec::new(),
            pairs: BinaryHeap::new(),
        }
    }

    /// Labels the code by the first relative that has its group and is within the budget.
    pub(super) fn label(&mut self, code: &Code, colours: &[usize], budget: f64) -> Option<Labelling> {
        for start in std::mem::take(&mut self.waiting) {
            self.take_in(start, 1);
        }
        self.combine(budget);
        let mut hopeful: Vec<&mut Relative> = self.known.iter_mut().filter(|relative| relative.is_hopeful).collect();
        hopeful.sort_by_cached_key(|relative| relative.code.k().min(code.n() - relative.code.k()));
        (1..).zip(hopeful).find_map(|(rank, relative)| {
            // The shares add up to less than the budget.
            let effort =
                Effort { budget: budget / f64::from(rank * (rank + 1)), tries_relatives: false, ..Effort::FULL };
            let Labelling { map, order, generators } = (self.labeller)(&relative.code, colours, effort)?;
            relative.is_hopeful = false;
            let (map, form) = scaling::normalise(code, |i| map.at(i).0);
            let lifted = generators.iter().map(|generator| scaling::lift(&form, |i| generator.at(i).0));
            let generators = lifted.chain(scaling::scalar(code).map(Some)).collect::<Option<_>>()?;
            // Both codes are connected, so each has q − 1 automorphisms for each permutation.
            Some(Labelling { map, order, generators })
        })
    }

    fn take_in(&mut self, code: Code, power: usize) {
        let units = usize::from(code.field().order() - 1);
        // Codes that scale differently are equal only by an accident of the present scaling.
        let is_known = self.known.iter().any(|known| known.power == power % units && known.code == code);
        if is_known || code.k() < 2 || code.k() + 2 > code.n() {
            return;
        }
        let is_hopeful = !self.known.is_empty() && code.summands().is_none();
        let dual =
            Relative { code: code.dual(Product::Euclidean), power: (units - power % units) % units, is_hopeful: false };
        for relative in [Relative { code, power: power % units, is_hopeful }, dual] {
            let (place, k) = (self.known.len(), relative.code.k());
            self.known.push(relative);
            // Two large codes have a full product and a large intersection.
            let partners =
                self.known.iter().enumerate().filter(|(_, other)| 2 * k.min(other.code.k()) <= other.code.n());
            self.pairs.extend(partners.map(|(other, partner)| Reverse((k * partner.code.k(), other, place))));
        }
    }

    /// Takes in the products and intersections that the budget allows, cheapest first.
    fn combine(&mut self, mut budget: f64) {
        while let Some(&Reverse((_, first, second))) =
            self.pairs.peek().filter(|_| self.known.len() < MAX_CODES && !is_cancelled())
        {
            let (a, b) = (&self.known[first], &self.known[second]);
            budget -= product_cost(&a.code, &b.code);
            if budget < 0.0 {
                return;
            }
            let product = (product_checks(&a.code, &b.code), a.power + b.power);
            let duals = [first, second].map(|place| self.known[place ^ 1].code.rows());
            let intersection = (a.power == b.power && first != second)
                .then(|| (Matrix::from_rows(a.code.field(), a.code.n(), duals.concat()), a.power));
            self.pairs.pop();
            for (checks, power) in [product].into_iter().chain(intersection).filter(|(checks, _)| checks.height() > 1) {
                self.take_in(Code::from_parity_check(&checks), power);
            }
        }
    }
}

/// The steps of `product_checks`. Most products meet few remaining checks, so this counts a quarter of them.
pub(super) fn product_cost(left: &Code, right: &Code) -> f64 {
    let (n, per_limb) = (left.n() as f64, if left.field().is_binary() { 64.0 } else { 2.0 });
    (left.k() as f64 * right.k() as f64 / 4.0 + n) * n * (n / per_limb).ceil()
}

/// A parity-check matrix of the Schur product.
pub(super) fn product_checks(left: &Code, right: &Code) -> Matrix {
    let (field, n, k) = (left.field(), left.n(), right.k());
    let mut checks = Matrix::identity(field, n).rows().to_vec();
    // In a square, only a row times itself is nonzero at a pivot. Taking those first soon leaves few checks.
    let gaps = if left == right { k.min(k / 2 + 1) } else { k };
    for gap in (0..gaps).take_while(|_| !is_cancelled()) {
        for (a, b) in left.rows().iter().zip(right.rows().iter().cycle().skip(gap)) {
            let mut product = Vector::zero(field, n);
            a.support().for_each(|i| product.set(i, field.mul(a.get(i), b.get(i))));
            let Some(failed) = checks.iter().position(|check| check.dot(&product) != 0) else { continue };
            // That check goes, and mends the others that the product fails.
            let check = checks.swap_remove(failed);
            let factor = field.neg(field.inverse(check.dot(&product)));
            checks[failed..]
                .iter_mut()
                .for_each(|other| other.add_scaled(field.mul(factor, other.dot(&product)), &check));
        }
        if checks.is_empty() {
            break;
        }
    }
    Matrix::from_rows(field, n, checks)
}
