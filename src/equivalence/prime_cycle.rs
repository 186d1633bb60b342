//! The group of a cyclic code of prime length p, or of its extension, without a search.
//!
//! Few permutation groups contain a p-cycle. On p points, such a group is made of maps x ↦ ax + b or is doubly
//! transitive (Burnside); and by the classification of doubly transitive groups, for p > 23 the latter contain the
//! alternating group, or PSL(d,r) where p = (r^d − 1)/(r − 1). One more point is fixed, or else the group contains
//! PSL(2,p), or the translations of GF(p + 1). So a few maps, each tried on the code, settle the whole group.

use num_bigint::BigUint;

use super::group::Group;
use super::monomial::Monomial;
use super::scaling;
use crate::algebra::Field;
use crate::code::Code;
use crate::work::is_cancelled;

/// Shorter primes have the Mathieu groups as exceptions.
const LEAST_PRIME: usize = 29;

fn is_prime(number: usize) -> bool {
    number >= 2 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}

/// Whether p is the number of points of a projective space.
fn counts_a_projective_space(p: usize) -> bool {
    // On a line, r = p − 1 is even and so a power of 2.
    let in_space =
        |r: usize| std::iter::successors(Some(r + 1), |sum| Some(sum * r + 1)).find(|&sum| sum >= p) == Some(p);
    (p - 1).is_power_of_two() || (2..=p.isqrt()).any(|r| in_space(r) && Field::new(r as u64).is_ok())
}

/// A code whose coordinates are 0 to p − 1 from `start` on, and perhaps one more, ∞, which is written p.
struct OnLine<'a> {
    code: &'a Code,
    p: usize,
    start: usize,
}

impl OnLine<'_> {
    fn lift(&self, map: impl Fn(usize) -> usize) -> Option<Monomial> {
        let n = self.code.n();
        (!is_cancelled()).then(|| scaling::lift(self.code, |i| (map((i + n - self.start) % n) + self.start) % n))?
    }

    fn lift_affine(&self, a: usize, b: usize) -> Option<Monomial> {
        self.lift(|x| if x == self.p { x } else { (a * x + b) % self.p })
    }

    /// Lifts a map of GF(p + 1), under any of the ways in which the shift is a multiplication there. ∞ stands for 0.
    fn lift_from_field(&self, field: Field, map: impl Fn(u8) -> u8) -> Option<Monomial> {
        (1..self.p).find_map(|step| {
            let element = |x: usize| if x == self.p { 0 } else { field.root_power((x * step) as u64) };
            let mut places = vec![0; self.p + 1];
            (0..=self.p).for_each(|x| places[usize::from(element(x))] = x);
            self.lift(|x| places[usize::from(map(element(x)))])
        })
    }
}

/// `None` unless the cyclic shift keeps the code, up to scaling, and the exceptions can be ruled out.
pub(super) fn group(code: &Code) -> Option<Group> {
    let (n, k) = (code.n(), code.k());
    let p = [n, n - 1].into_iter().find(|&p| p >= LEAST_PRIME && is_prime(p))?;
    // Only codes of the excluded dimensions are kept by an alternating group.
    if k < 3 || k + 3 > n || code.summands().is_some() {
        return None;
    }
    let (line, shift) = (0..=n - p)
        .map(|start| OnLine { code, p, start })
        .find_map(|line| line.lift_affine(1, 1).map(|shift| (line, shift)))?;
    // 127 is the usual length of BCH codes, and counts the points of one space only, over GF(2).
    let binary_space = Field::new(128).ok().filter(|_| p == 127);
    let may_be_projective = match binary_space {
        Some(field) => line.lift_from_field(field, |x| x ^ (x >> 1 & 1)).is_some(),
        None => counts_a_projective_space(p),
    };
    if may_be_projective {
        return None;
    }
    let powers_of = |a: usize| std::iter::successors(Some(1), move |x| Some(x * a % p).filter(|&x| x != 1));
    let powers: Vec<usize> = powers_of((2..p).find(|&a| powers_of(a).count() == p - 1)?).collect();
    // The multipliers are a subgroup of a cyclic group, so the least power of the root among them generates them.
    let mut indices = (1..p - 1).filter(|&index| (p - 1).is_multiple_of(index));
    let (index, multiplier) =
        indices.find_map(|index| Some((index, Some(line.lift_affine(powers[index], 0)?)))).unwrap_or((p - 1, None));
    let mut negative_inverses = vec![p; p + 1];
    negative_inverses[p] = 0;
    (0..p - 1).for_each(|e| negative_inverses[powers[e]] = p - powers[(p - 1 - e) % (p - 1)]);
    let moving_infinity = (n > p)
        .then(|| line.lift(|x| negative_inverses[x]).or_else(|| line.lift_from_field(binary_space?, |x| x ^ 1)))
        .flatten();
    let orbit = if moving_infinity.is_some() { n } else { 1 };
    let order = BigUint::from(code.field().order() - 1) * p * ((p - 1) / index) * orbit;
    let generators = [scaling::scalar(code), Some(shift), multiplier, moving_infinity].into_iter().flatten().collect();
    Some(Group { order: order.to_string(), generators })
}
