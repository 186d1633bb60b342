//! The orthogonal projector of a code with a small hull, over GF(2), GF(3) and Hermitian GF(4). It needs no light words.
//!
//! Monomial maps keep these three products. An LCD code has for each coordinate z one word P_z with (P_z, x) = x̄_z for
//! all its words x, and these span it. So equivalence is isomorphism of the graph that joins each point (z, a) to the
//! points of a·P_z (Bardet, Otmani and Saeed-Taha, 2019).
//!
//! With a hull, P_z exists where the hull is zero, and is known only up to words of the hull. Shortening at any other
//! coordinate that the colours single out takes one dimension from the hull, and so uncovers more of the graph.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::interface::Invariant;
use crate::algebra::{Field, Matrix, Product, Vector, ones};
use crate::code::Code;
use crate::equivalence::colours::{Colours, mix};

/// A column of the hull then fits one machine word.
const MAX_HULL: usize = 32;
/// So many rows are enough to split the coordinates that the hull covers.
const SPLITTING_ROWS: usize = 64;
/// A random graph on about this many vertices is rigid.
const RIGID_SIZE: f64 = 8.0;

/// The code as shortened so far. It is the orthogonal sum of the hull and an LCD code, to which `rows` belong.
#[derive(Clone)]
struct Shortened {
    hull: Vec<Vector>,
    rows: Vec<Vector>,
}

pub(in crate::equivalence) struct Projector {
    by_depth: Vec<Rc<Shortened>>,
}

impl Projector {
    /// `None` if the hull, which is the Hermitian one, is too large. The field has at most four elements.
    pub(in crate::equivalence) fn of(code: &Code, hull: &Code) -> Option<Self> {
        let (field, n, k) = (code.field(), code.n(), code.k());
        if hull.k() > MAX_HULL {
            return None;
        }
        // Eliminating in (Gram | G) gives the basis that is dual to the rows at the pivots, which span an LCD code.
        let gram = code.generator().gram(Product::Hermitian);
        let entry = |i: usize, j: usize| if j < k { gram.rows()[i].get(j) } else { code.rows()[i].get(j - k) };
        let mut both = Matrix::from_fn(field, k, k + n, entry);
        let pivots = both.eliminate(0..k);
        let dual_basis = Matrix::from_fn(field, pivots.len(), n, |i, j| both.rows()[i].get(k + j));
        let basis = Matrix::from_rows(field, n, pivots.iter().map(|&i| code.rows()[i].conjugate(Product::Hermitian)));
        let rows = basis.transpose().times(&dual_basis).rows().to_vec();
        Some(Self { by_depth: vec![Rc::new(Shortened { hull: hull.rows().to_vec(), rows })] })
    }
}

impl Invariant for Projector {
    fn enter(&mut self, path: &[usize], _: &mut Colours) {
        if !path.is_empty() {
            self.by_depth.truncate(path.len());
            self.by_depth.push(Rc::clone(&self.by_depth[path.len() - 1]));
        }
    }

    fn refine(&mut self, colours: &mut Colours) {
        let Some(code) = self.by_depth.last_mut() else { return };
        let unique = if code.hull.is_empty() { Vec::new() } else { colours.unique_coordinates() };
        for &coordinate in &unique {
            if let Some(word) = code.hull.iter().position(|word| word.get(coordinate) != 0) {
                Rc::make_mut(code).shorten(coordinate, word);
            }
        }
        let columns = code.hull_columns(colours.units);
        let mut sums = code.neighbours(&columns, colours);
        if !code.hull.is_empty() {
            code.split_covered(&columns, &unique, colours, &mut sums);
        }
        colours.absorb(&sums);
    }

    /// Each choice uncovers a class of equal columns of the hull, and then q times as many coordinates as before.
    fn search_cost(&self, colours: &Colours) -> f64 {
        let (code, n) = (&self.by_depth[0], colours.n() as f64);
        let mut covered: Vec<u64> =
            code.hull_columns(colours.units).into_iter().filter(|&column| column != 0).collect();
        let points = covered.len() as f64;
        covered.sort_unstable();
        covered.dedup();
        let (mut choices, mut uncovered, mut nodes) = (1, points / covered.len() as f64, colours.most_alike() as f64);
        while choices < code.hull.len() && uncovered < RIGID_SIZE {
            choices += 1;
            uncovered *= f64::from(code.field().order());
            nodes *= colours.most_alike() as f64;
        }
        // One choice is cheaper than any other route.
        if choices == 1 { 0.0 } else { nodes * n * n }
    }
}

impl Shortened {
    fn field(&self) -> Field {
        self.rows[0].field()
    }

    /// Shortens at a coordinate where this word h of the hull is nonzero. The map x ↦ x − x_f·h keeps all products.
    fn shorten(&mut self, f: usize, word: usize) {
        let (field, h) = (self.field(), self.hull.swap_remove(word));
        let (h, row_f) = (h.scaled(field.inverse(h.get(f))), self.rows[f].clone());
        for (z, row) in self.rows.iter_mut().enumerate() {
            row.add_scaled(field.neg(field.conjugate(h.get(z), Product::Hermitian)), &row_f);
        }
        self.rows.iter_mut().chain(&mut self.hull).for_each(|row| row.add_scaled(field.neg(row.get(f)), &h));
    }

    /// For each point (j, b), column j of the hull over b. Only whether two are equal, or one is 0, is invariant.
    fn hull_columns(&self, units: usize) -> Vec<u64> {
        let field = self.field();
        let column = |point: usize| {
            let divide = field.times(field.inverse(field.root_power((point % units) as u64)));
            self.hull
                .iter()
                .fold(0, |column, word| column << 2 | u64::from(divide[usize::from(word.get(point / units))]))
        };
        (0..self.rows.len() * units).map(column).collect()
    }

    /// For each point where the hull is zero, a hash of its neighbours there.
    fn neighbours(&self, columns: &[u64], colours: &Colours) -> Vec<u64> {
        let (field, units) = (self.field(), colours.units);
        let visible: Vec<u64> =
            colours.points.iter().zip(columns).map(|(&colour, &column)| if column == 0 { colour } else { 0 }).collect();
        // For each coordinate and each entry there, the colour of the neighbour of each of a row's points.
        let neighbour = |j: usize, entry: usize, a: usize| {
            let is_edge = (1..=units).contains(&entry) && a < units;
            if is_edge { visible[j * units + (a + usize::from(field.logarithm(entry as u8))) % units] } else { 0 }
        };
        let table: Vec<[[u64; 3]; 4]> = (0..if units == 1 { 0 } else { self.rows.len() })
            .map(|j| std::array::from_fn(|entry| std::array::from_fn(|a| neighbour(j, entry, a))))
            .collect();
        let mut sums = vec![0; visible.len()];
        for (z, row) in self.rows.iter().enumerate().filter(|&(z, _)| columns[z * units] == 0) {
            // A loop at z is told from an edge to a point of the same colour.
            let mut totals = [mix(row.get(z).into()); 3];
            if units == 1 {
                for (&limb, colours) in row.words().iter().zip(visible.chunks(64)) {
                    totals[0] = ones(limb).fold(totals[0], |total, bit| total.wrapping_add(colours[bit]));
                }
            }
            for (limb, choices) in row.words().iter().zip(table.chunks(8)) {
                for (entry, choice) in limb.to_le_bytes().into_iter().zip(choices) {
                    totals = std::array::from_fn(|a| totals[a].wrapping_add(choice[usize::from(entry & 3)][a]));
                }
            }
            sums[z * units..][..units].copy_from_slice(&totals[..units]);
        }
        sums
    }

    /// Colours the points that the hull covers, by their classes of equal columns. A word of the hull is constant on a
    /// class, so the way that a row P_z splits the class is invariant, and with it the size of each point's part.
    fn split_covered(&self, columns: &[u64], unique: &[usize], colours: &Colours, sums: &mut [u64]) {
        let (field, units) = (self.field(), colours.units);
        let mut numbers: FxHashMap<u64, usize> = FxHashMap::default();
        let mut class_of = |column: u64| {
            let next = numbers.len();
            *numbers.entry(column).or_insert(next)
        };
        let covered: Vec<(usize, usize)> = (0..columns.len())
            .filter(|&point| columns[point] != 0)
            .map(|point| (point, class_of(columns[point])))
            .collect();
        let mut add_parts = |tag: u64, value: &dyn Fn(usize) -> u8| {
            let mut parts = vec![[0_u64; 4]; numbers.len()];
            for &(point, class) in &covered {
                let part = &mut parts[class][usize::from(value(point))];
                *part = part.wrapping_add(colours.points[point]);
            }
            for &(point, class) in &covered {
                sums[point] = sums[point].wrapping_add(mix(tag ^ parts[class][usize::from(value(point))]));
            }
        };
        add_parts(0, &|_| 0);
        let inverses: Vec<u8> = (0..units).map(|exponent| field.inverse(field.root_power(exponent as u64))).collect();
        // The multiples of a row split a class alike, so one stands for all.
        for (tag, &z) in (1..).zip(unique.iter().take(SPLITTING_ROWS)) {
            add_parts(tag, &|point| field.mul(self.rows[z].get(point / units), inverses[point % units]));
        }
    }
}
