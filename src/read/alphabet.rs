//! A field as a text defines it, mapped to ours.
//!
//! Lemma. Let f be irreducible of degree m over GF(p). Then f has a root r in GF(p^m), and x ↦ r is an isomorphism from
//! GF(p)\[x\]/(f) to GF(p^m). Two roots differ by a field automorphism, which changes no parameter, hull or weight.

use crate::algebra::Field;

/// A field, with the element that the text's generator stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Alphabet {
    pub field: Field,
    pub root: u8,
}

impl Alphabet {
    /// The field with the root of its Conway polynomial.
    pub fn conway(field: Field) -> Self {
        Self { field, root: field.root_power(1) }
    }

    /// The field with the first root of a modulus, given by its coefficients from x⁰ up. `None` unless the modulus is
    /// irreducible over the prime field and has the field's degree.
    pub fn with_modulus(field: Field, modulus: &[i64]) -> Option<Self> {
        let conway = Self::conway(field);
        let coefficients: Vec<u8> = modulus.iter().map(|&c| conway.residue(c)).collect();
        let degree = coefficients.iter().rposition(|&c| c != 0)?;
        let value_at = |x: u8| coefficients.iter().rfold(0, |sum, &c| field.add(field.mul(sum, x), c));
        // A root that lies in no proper subfield has a minimal polynomial of the full degree.
        let p = u64::from(field.characteristic());
        let generates = |x: u8| (1..field.degree()).all(|i| conway.power(x, p.pow(i)) != x);
        let mut candidates = std::iter::once(conway.root).chain(field.elements());
        let root = candidates.find(|&x| value_at(x) == 0 && generates(x))?;
        (degree == field.degree() as usize).then_some(Self { field, root })
    }

    /// An integer modulo the characteristic, as Magma, GAP and Sage take it.
    pub fn residue(self, integer: i64) -> u8 {
        integer.rem_euclid(self.field.characteristic().into()) as u8
    }

    /// The element whose coefficients in the root are the base-p digits of a number below q, as MATLAB and galois take it.
    pub fn numbered(self, number: u64) -> Option<u8> {
        let (field, p) = (self.field, u64::from(self.field.characteristic()));
        if number < p {
            return Some(number as u8);
        }
        let digits = (0..field.degree()).rev().map(|i| (number / p.pow(i) % p) as u8);
        (number < field.order().into())
            .then(|| digits.fold(0, |sum, digit| field.add(field.mul(sum, self.root), digit)))
    }

    pub fn power(self, base: u8, exponent: u64) -> u8 {
        let field = self.field;
        match base {
            0 => u8::from(exponent == 0),
            _ => field.root_power(u64::from(field.logarithm(base)) * (exponent % u64::from(field.order() - 1))),
        }
    }

    /// Which root was taken, if it is not ours.
    pub fn remark(self) -> Option<String> {
        (self != Self::conway(self.field) && self.field.degree() > 1).then(|| {
            let (field, exponent) = (self.field, self.field.logarithm(self.root));
            format!("the root of the stated modulus of {field} is taken as w^{exponent}, where w is the root of the Conway polynomial")
        })
    }
}
