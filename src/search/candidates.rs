//! For one code and one y: the x that give minimum weight at least d.
//!
//! The word (m, r) becomes (m, r + (r,y)x − (r,x)y). If (r,y) = 0, it becomes (m, r − cy) with c = (r,x). So each
//! light word (m, r − cy) forbids (r,x) = c, which over GF(2) is a linear equation in x. That only prunes: every x
//! that is reported has passed a full test.

use std::ops::{ControlFlow, Range};

use super::sieve::Sieve;
use crate::algebra::random::{self, Rng};
use crate::algebra::{Field, Matrix, Product, Vector};
use crate::code::Code;
use crate::construction::{Isotropic, Pair};
use crate::weight::{LightWords, has_minimum_weight};
use crate::work::UNIT_COST;

const MAX_FORBIDDEN: usize = 4096;

pub(crate) struct Candidates<'a> {
    code: &'a Code,
    y: &'a Vector,
    isotropic: Isotropic,
    min_weight: usize,
    /// The candidates are `origin` plus the combinations of `basis` over the prime field.
    origin: Vector,
    basis: Vec<Vector>,
    /// Pairs (u, c) for which u·x must not be c.
    forbidden: Vec<(Vector, u8)>,
    sieve: Sieve<'a>,
}

/// Linear equations u·x = c, kept as independent rows (u | c) of which each is zero at the pivots before it.
struct Equations {
    length: usize,
    rows: Vec<(usize, Vector)>,
}

impl Equations {
    /// Breaks if the equations now contradict each other.
    fn add(&mut self, u: &Vector, c: u8) -> ControlFlow<()> {
        let field = u.field();
        let mut row =
            Vector::from_fn(field, self.length + 1, |i| if i < self.length { u.get(i) } else { field.neg(c) });
        self.rows.iter().for_each(|(pivot, known)| row.add_scaled(field.neg(row.get(*pivot)), known));
        match row.leading() {
            Some(pivot) if pivot == self.length => return ControlFlow::Break(()),
            Some(pivot) => self.rows.push((pivot, row.normalised())),
            None => {}
        }
        ControlFlow::Continue(())
    }

    /// One solution, and a basis of the differences of solutions.
    fn solve(self, field: Field) -> (Vector, Vec<Vector>) {
        let kernel = Matrix::from_rows(field, self.length + 1, self.rows.into_iter().map(|row| row.1)).kernel();
        let mut basis = kernel.select(&(0..self.length).collect::<Vec<_>>()).rows().to_vec();
        (basis.pop().expect("consistent equations leave the last column free"), basis)
    }
}

impl<'a> Candidates<'a> {
    /// The candidates for a nonzero y in `isotropic`, or `None` if the equations leave none. Adds its cost to `spent`.
    pub(crate) fn new(
        code: &'a Code,
        y: &'a Vector,
        isotropic: Isotropic,
        min_weight: usize,
        spent: &mut f64,
    ) -> Option<Self> {
        let Isotropic { field, length, product, .. } = isotropic;
        let (pivot, redundancy, free) = (y.leading()?, code.redundancy(), code.free_columns());
        // x and x + cy give the same matrix for each c that is its own conjugate; x is made 0 at the pivot of y.
        let mut equations = Equations { length, rows: Vec::new() };
        equations.add(&Vector::unit(field, length, pivot), 0).continue_value()?;
        equations.add(&y.conjugate(product), 0).continue_value()?;
        if field.characteristic() == 2 && product == Product::Euclidean {
            equations.add(&Vector::from_fn(field, length, |_| 1), 0).continue_value()?;
        }

        let with_y = Vector::from_fn(field, code.k(), |i| redundancy.rows()[i].product(y, product));
        let unmoved = Matrix::from_rows(field, code.k(), [with_y]).kernel().times(code.generator());
        let shifted = Code::new(Matrix::from_rows(
            field,
            code.n(),
            unmoved.rows().iter().cloned().chain([y.spread(&free, code.n())]),
        ));
        let (mut forbidden, mut is_consistent, mut seen) = (Vec::new(), true, 0);
        let light = LightWords::new(&shifted, min_weight.saturating_sub(1)).in_fixed_order();
        let _ = light.visit_within(UNIT_COST, spent, |word| {
            let (message, u) = (word.select(code.pivots()), word.select(&free));
            let c = field
                .mul(field.sub(redundancy.combine(&message).get(pivot), u.get(pivot)), field.inverse(y.get(pivot)));
            match message.is_zero() {
                true => {}
                false if field.is_binary() => is_consistent = equations.add(&u, c ^ 1).is_continue(),
                false => forbidden.push((u.conjugate(product), field.conjugate(c, product))),
            }
            seen += 1;
            if is_consistent && seen < MAX_FORBIDDEN { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        *spent += (400 * seen + 15 * code.n() * code.k()) as f64;
        if !is_consistent {
            return None;
        }

        let (origin, over_field) = equations.solve(field);
        let powers = |count: u32| (0..u64::from(count)).map(move |exponent| field.root_power(exponent));
        let mut basis: Vec<Vector> =
            over_field.iter().flat_map(|vector| powers(field.degree()).map(|factor| vector.scaled(factor))).collect();
        if product == Product::Hermitian {
            // GF(q) = K + wK for the fixed field K, so the multiples of y by wK are still to be told apart.
            let step = u64::from(field.order().isqrt() + 1);
            basis.extend((0..u64::from(field.degree() / 2)).map(|j| y.scaled(field.root_power(1 + j * step))));
        }
        let size = u64::from(field.characteristic()).saturating_pow(basis.len() as u32);
        let sieve = Sieve::new(&redundancy, y, product, min_weight, size, spent);
        Some(Self { code, y, isotropic, min_weight, origin, basis, forbidden, sieve })
    }

    /// Their number, which saturates.
    pub(crate) fn count(&self) -> u64 {
        u64::from(self.isotropic.field.characteristic()).saturating_pow(self.basis.len() as u32)
    }

    /// Starts the numbering at a random candidate, so that the first few are a sample.
    pub(crate) fn shuffle(&mut self, rng: &mut Rng) {
        let prime_field =
            Field::new(self.isotropic.field.characteristic().into()).expect("the characteristic is prime");
        self.basis.iter().for_each(|vector| self.origin.add_scaled(random::element(prime_field, rng), vector));
    }

    /// The candidate with this number in a p-ary Gray code, where each step adds one vector of the basis.
    fn nth(&self, mut index: u64) -> Vector {
        let p = u64::from(self.isotropic.field.characteristic());
        self.basis.iter().fold(self.origin.clone(), |x, vector| {
            let digit = (index % p + p - index / p % p) % p;
            index /= p;
            x.plus(digit as u8, vector)
        })
    }

    /// Tests the candidates with these numbers until `spent` passes `budget`, and returns the first number not tested.
    pub(crate) fn test(
        &self,
        numbers: Range<u64>,
        budget: f64,
        spent: &mut f64,
        mut hit: impl FnMut(&Vector, Code),
    ) -> u64 {
        let p = u64::from(self.isotropic.field.characteristic());
        let mut x = self.nth(numbers.start);
        for index in numbers.clone() {
            *spent += 15.0;
            if let Some(code) = self.judge(&x, spent) {
                hit(&x, code);
            }
            if *spent > budget {
                return index + 1;
            }
            let place = if p == 2 {
                index.trailing_ones() as usize
            } else {
                (0..).take_while(|&i| index / p.pow(i) % p == p - 1).count()
            };
            if let Some(vector) = self.basis.get(place) {
                x.add_scaled(1, vector);
            }
        }
        numbers.end
    }

    fn judge(&self, x: &Vector, spent: &mut f64) -> Option<Code> {
        if x.is_zero() || !self.isotropic.contains(x) {
            return None;
        }
        let allowed = self.forbidden.iter().take_while(|(u, c)| u.dot(x) != *c).count();
        *spent += (allowed * x.len()) as f64;
        if allowed < self.forbidden.len() || !self.sieve.passes(x, spent) {
            return None;
        }
        let pair = Pair::new(self.code, x.clone(), self.y.clone(), self.isotropic.product).ok()?;
        let code = Code::new(pair.transform(self.code).ok()?);
        *spent += (10 * code.n() * code.k()) as f64;
        has_minimum_weight(&code, self.min_weight, spent).then_some(code)
    }
}
