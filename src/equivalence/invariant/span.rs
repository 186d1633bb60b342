//! Colours the points that the chosen ones determine.
//!
//! The point (i, a) is the functional c ↦ cᵢ/a on the code. If it is a combination of the points chosen so far, its
//! coefficients are invariant.

use super::interface::{Invariant, boxed};
use crate::algebra::{Matrix, Vector};
use crate::code::Code;
use crate::equivalence::colours::{Colours, mix};

/// The first `rank` rows are the basis dual to the chosen points, and the others are zero on those.
#[derive(Clone)]
struct Basis {
    rows: Vec<Vector>,
    rank: usize,
}

pub(in crate::equivalence) struct Span {
    by_depth: Vec<Basis>,
}

impl Span {
    /// `None` for the zero code.
    pub(in crate::equivalence) fn of(code: &Code) -> Option<Box<dyn Invariant>> {
        (code.k() > 0).then(|| boxed(Self { by_depth: vec![Basis { rows: code.rows().to_vec(), rank: 0 }] }))
    }
}

impl Invariant for Span {
    fn enter(&mut self, path: &[usize], colours: &mut Colours) {
        let Some(&point) = path.last() else { return };
        self.by_depth.truncate(path.len());
        let mut basis = self.by_depth[path.len() - 1].clone();
        basis.choose(point, colours);
        self.by_depth.push(basis);
    }
}

impl Basis {
    fn choose(&mut self, point: usize, colours: &mut Colours) {
        let Self { rows, rank } = self;
        let (field, n, units) = (rows[0].field(), rows[0].len(), colours.units);
        let mut rest = Matrix::from_rows(field, n, rows.drain(*rank..));
        let is_new = !rest.eliminate([point / units]).is_empty();
        if is_new {
            rows.iter_mut().for_each(|row| row.add_scaled(field.neg(row.get(point / units)), &rest.rows()[0]));
        }
        rows.extend_from_slice(rest.rows());
        if !is_new {
            return;
        }
        rows[*rank] = rows[*rank].scaled(field.root_power((point % units) as u64));
        *rank += 1;
        for column in rows[*rank - 1].support().filter(|&column| rows[*rank..].iter().all(|row| row.get(column) == 0)) {
            for (exponent, colour) in colours.points[column * units..][..units].iter_mut().enumerate() {
                let divide = field.times(field.inverse(field.root_power(exponent as u64)));
                *colour = rows[..*rank]
                    .iter()
                    .fold(*colour, |hash, row| mix(hash ^ u64::from(divide[usize::from(row.get(column))])));
            }
        }
    }
}
