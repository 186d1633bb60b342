//! Generalised Reed–Solomon codes, whose lightest words are everywhere and tell nothing.
//!
//! Such a code evaluates the polynomials of degree below k at n points of the projective line. For 2 ≤ k ≤ n − 2 it
//! determines those points up to a Möbius map, so their cross-ratios are invariant, and three of them fix the rest.

use rustc_hash::FxHashSet;

use super::interface::Invariant;
use crate::algebra::Field;
use crate::code::Code;
use crate::equivalence::colours::Colours;

pub(in crate::equivalence) struct CrossRatios {
    field: Field,
    /// The place of each coordinate on the line; `None` is ∞.
    places: Vec<Option<u8>>,
}

impl CrossRatios {
    /// `None` unless the code is a generalised Reed–Solomon code with 2 ≤ k ≤ n − 2.
    ///
    /// Put the first two pivots at 0 and ∞. Then the second row over the first is the place t of each other column,
    /// and the second row over row i is a multiple of t − xᵢ, where xᵢ is the place of pivot i.
    pub(in crate::equivalence) fn of(code: &Code) -> Option<Self> {
        let (field, n, k, rows) = (code.field(), code.n(), code.k(), code.rows());
        if k < 2 || k + 2 > n || n > usize::from(field.order()) + 1 || rows.iter().any(|row| row.weight() <= n - k) {
            return None;
        }
        let (free, mut places) = (code.free_columns(), vec![None; n]);
        let divide = |a: u8, b: u8| field.mul(a, field.inverse(b));
        let over = |row: usize| -> Vec<u8> { free.iter().map(|&j| divide(rows[1].get(j), rows[row].get(j))).collect() };
        let ts = over(0);
        free.iter().zip(&ts).for_each(|(&column, &t)| places[column] = Some(t));
        for (row, &pivot) in code.pivots().iter().enumerate().filter(|&(row, _)| row != 1) {
            let values = over(row);
            if values[0] == values[1] || ts[0] == ts[1] {
                return None;
            }
            let slope = divide(field.sub(values[0], values[1]), field.sub(ts[0], ts[1]));
            let zero = field.sub(ts[0], divide(values[0], slope));
            if ts.iter().zip(&values).any(|(&t, &value)| value != field.mul(slope, field.sub(t, zero))) {
                return None;
            }
            places[pivot] = Some(zero);
        }
        (places.iter().collect::<FxHashSet<_>>().len() == n).then_some(Self { field, places })
    }

    /// The logarithm of each other coordinate's place, up to a common shift, once `zero` and `pole` are moved to 0 and ∞.
    fn logarithms(&self, zero: usize, pole: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        let (field, units) = (self.field, usize::from(self.field.order() - 1));
        // In homogeneous coordinates this is a determinant, which with ∞ is 1 one way round and −1 the other.
        let gap = move |a: usize, b: usize| {
            usize::from(field.logarithm(match (self.places[a], self.places[b]) {
                (Some(a), Some(b)) => field.sub(a, b),
                (None, _) => 1,
                (_, None) => field.neg(1),
            }))
        };
        let others = (0..self.places.len()).filter(move |&i| i != zero && i != pole);
        others.map(move |i| (i, (gap(i, zero) + units - gap(i, pole)) % units))
    }
}

impl Invariant for CrossRatios {
    fn enter(&mut self, path: &[usize], colours: &mut Colours) {
        const BASE: u64 = 0x9e37_79b9_7f4a_7c15;
        let &[zero, pole, ref rest @ ..] = path else { return };
        let (units, logarithms) = (usize::from(self.field.order() - 1), self.logarithms(zero, pole));
        let mut ring = vec![0; units];
        logarithms.clone().for_each(|(i, logarithm)| ring[logarithm] = colours.points[i]);
        // Each coordinate takes a rolling hash of the ring as read from its own place.
        let mut hash = ring.iter().rev().fold(0_u64, |hash, &colour| hash.wrapping_mul(BASE).wrapping_add(colour));
        let wrap = 1_u64.wrapping_sub(BASE.wrapping_pow(units as u32));
        for slot in ring.iter_mut().rev() {
            hash = hash.wrapping_mul(BASE).wrapping_add(slot.wrapping_mul(wrap));
            *slot = hash;
        }
        let one = logarithms.clone().find(|(i, _)| rest.first() == Some(i)).map(|(_, logarithm)| logarithm);
        let mut values = vec![0; self.places.len()];
        for (i, logarithm) in logarithms {
            values[i] = one.map_or(ring[logarithm], |one| ((logarithm + units - one) % units) as u64);
        }
        colours.absorb(&values);
    }
}
