//! The vectors of a small space GF(q)^r, each in one machine word, so that tables can be indexed by them.

use std::sync::OnceLock;

use crate::algebra::{Field, Product};

/// A vector. Each byte holds as many base-q digits as fit, the lowest first: 8 over GF(2), 5 over GF(3), 4 over GF(4).
/// A vector keeps its value when the space grows, and vectors compare as their indices do.
pub(super) type Point = u32;

/// The most vectors that a space may have. A table over them takes 16 MB.
pub(super) const MAX_SIZE: usize = 1 << 22;

/// Arithmetic on the digits of one byte.
struct Bytes {
    digits_per_byte: usize,
    /// The number of values that a byte takes.
    values: usize,
    sums: Vec<[u8; 256]>,
    dots: Vec<[u8; 256]>,
    multiples: Vec<[u8; 256]>,
    digits: Vec<[u8; 256]>,
    /// The place of the highest nonzero digit.
    top: [u8; 256],
    /// For each place of a vector, the shift of its byte and its place in that byte.
    places: [(u8, u8); 32],
}

impl Bytes {
    fn build(field: Field) -> Self {
        let q = usize::from(field.order());
        let digits_per_byte = 256_usize.ilog(q) as usize;
        let values = q.pow(digits_per_byte as u32);
        let split: Vec<(usize, u8)> = (0..values).map(|a| (a / q, (a % q) as u8)).collect();
        // Each entry follows from that for the higher digits, which is found before it. GF(2) has quicker ways.
        let rows = if q == 2 { 0 } else { values };
        let (mut sums, mut dots, mut multiples) = (vec![[0; 256]; rows], vec![[0; 256]; rows], vec![[0; 256]; q]);
        for (a, &(a_high, a_low)) in split[..rows].iter().enumerate() {
            for (b, &(b_high, b_low)) in split.iter().enumerate() {
                sums[a][b] = (usize::from(sums[a_high][b_high]) * q) as u8 + field.add(a_low, b_low);
                dots[a][b] = field.add(dots[a_high][b_high], field.mul(a_low, b_low));
            }
        }
        for (factor, row) in field.elements().zip(&mut multiples) {
            for (a, &(high, low)) in split.iter().enumerate() {
                row[a] = (usize::from(row[high]) * q) as u8 + field.mul(factor, low);
            }
        }
        let digits = (0..digits_per_byte as u32).map(|i| std::array::from_fn(|a| (a / q.pow(i) % q) as u8)).collect();
        let top = std::array::from_fn(|a| a.max(1).ilog(q) as u8);
        let places = std::array::from_fn(|i| ((i / digits_per_byte * 8) as u8, (i % digits_per_byte) as u8));
        Self { digits_per_byte, values, sums, dots, multiples, digits, top, places }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Space {
    pub field: Field,
    pub q: usize,
    pub dimension: usize,
    pub size: usize,
    /// Addition is XOR, and a vector is its own index.
    pub is_dense: bool,
    bytes: &'static Bytes,
}

impl Space {
    /// `None` if it would be too large.
    pub(super) fn new(field: Field, dimension: usize) -> Option<Self> {
        static BYTES: [OnceLock<Box<Bytes>>; 257] = [const { OnceLock::new() }; 257];
        let q = usize::from(field.order());
        let size = q.checked_pow(u32::try_from(dimension).ok()?).filter(|&size| size <= MAX_SIZE)?;
        let bytes = BYTES[q].get_or_init(|| Box::new(Bytes::build(field)));
        let space = Self { field, q, dimension, size, is_dense: bytes.values == 256, bytes };
        (dimension <= 4 * bytes.digits_per_byte).then_some(space)
    }

    /// The span of the first so many unit vectors.
    pub(super) fn subspace(&self, dimension: usize) -> Self {
        Self { dimension, size: self.q.pow(dimension as u32), ..*self }
    }

    /// The place of a vector in a table.
    #[inline]
    pub(super) fn index(&self, v: Point) -> usize {
        if self.is_dense {
            return v as usize;
        }
        v.to_be_bytes().iter().fold(0, |index, &byte| index * self.bytes.values + usize::from(byte))
    }

    /// The vector with this index.
    #[inline]
    pub(super) fn vector(&self, mut index: usize) -> Point {
        if self.is_dense {
            return index as Point;
        }
        Point::from_le_bytes([(); 4].map(|()| {
            let byte = index % self.bytes.values;
            index /= self.bytes.values;
            byte as u8
        }))
    }

    /// The vector with `digit` at `place`, and zeros elsewhere.
    #[inline]
    pub(super) fn single(&self, place: usize, digit: u8) -> Point {
        let (shift, place) = self.bytes.places[place];
        (Point::from(digit) * (self.q as Point).pow(place.into())) << shift
    }

    pub(super) fn units(&self) -> Vec<Point> {
        (0..self.dimension).map(|i| self.single(i, 1)).collect()
    }

    /// The zero vector, and of each projective point the vector whose highest digit is 1, in rising order.
    pub(super) fn points(&self) -> impl Iterator<Item = Point> {
        let indices = (0..self.dimension as u32).flat_map(|i| self.q.pow(i)..2 * self.q.pow(i));
        std::iter::once(0).chain(indices.map(|index| self.vector(index)))
    }

    #[inline]
    pub(super) fn add(&self, u: Point, v: Point) -> Point {
        if self.is_dense {
            return u ^ v;
        }
        let (u, v) = (u.to_le_bytes(), v.to_le_bytes());
        Point::from_le_bytes(std::array::from_fn(|i| self.bytes.sums[usize::from(u[i])][usize::from(v[i])]))
    }

    #[inline]
    pub(super) fn scale(&self, factor: u8, v: Point) -> Point {
        if self.q == 2 {
            return v * Point::from(factor);
        }
        let row = &self.bytes.multiples[usize::from(factor)];
        Point::from_le_bytes(v.to_le_bytes().map(|byte| row[usize::from(byte)]))
    }

    /// u − factor·v.
    #[inline]
    pub(super) fn minus(&self, u: Point, factor: u8, v: Point) -> Point {
        self.add(u, self.scale(if self.is_dense { factor } else { self.field.neg(factor) }, v))
    }

    /// The nonzero multiples of v, by 1, 2, … in turn.
    pub(super) fn multiples(&self, v: Point) -> impl Iterator<Item = Point> {
        (1..self.q).map(move |factor| self.scale(factor as u8, v))
    }

    #[inline]
    pub(super) fn digit(&self, v: Point, place: usize) -> u8 {
        if self.q == 2 {
            return (v >> place & 1) as u8;
        }
        let (shift, place) = self.bytes.places[place];
        self.bytes.digits[usize::from(place)][usize::from((v >> shift) as u8)]
    }

    /// The place of the highest nonzero digit of a nonzero vector.
    #[inline]
    pub(super) fn top(&self, v: Point) -> usize {
        let byte = v.ilog2() as usize / 8;
        byte * self.bytes.digits_per_byte + usize::from(self.bytes.top[(v >> (8 * byte)) as usize])
    }

    /// The highest nonzero digit; 1 for the zero vector.
    #[inline]
    pub(super) fn lead(&self, v: Point) -> u8 {
        if self.q == 2 || v == 0 { 1 } else { self.digit(v, self.top(v)) }
    }

    /// The multiple of v that [`Space::points`] lists.
    #[inline]
    pub(super) fn normalised(&self, v: Point) -> Point {
        match self.lead(v) {
            1 => v,
            lead => self.scale(self.field.inverse(lead), v),
        }
    }

    /// A bit for each nonzero digit.
    #[inline]
    pub(super) fn support(&self, v: Point) -> u32 {
        if self.q == 2 { v } else { (0..self.dimension).map(|i| u32::from(self.digit(v, i) != 0) << i).sum() }
    }

    /// The Euclidean product.
    #[inline]
    pub(super) fn dot(&self, u: Point, v: Point) -> u8 {
        if self.q == 2 {
            return ((u & v).count_ones() & 1) as u8;
        }
        let pairs = u.to_le_bytes().into_iter().zip(v.to_le_bytes());
        pairs.fold(0, |sum, (a, b)| self.field.add(sum, self.bytes.dots[usize::from(a)][usize::from(b)]))
    }

    /// The conjugate under the one product whose hull is an invariant over this field. Over GF(4) it swaps w and w².
    #[inline]
    pub(super) fn conjugate(&self, v: Point) -> Point {
        if self.q == 4 { v ^ (v >> 1 & 0x5555_5555) } else { v }
    }

    /// The number of vectors that differ in their lowest byte only, and so are neighbours in a table.
    pub(super) fn row_length(&self) -> usize {
        self.bytes.values.min(self.size)
    }

    /// What adding v does to the lowest byte.
    pub(super) fn row_shift(&self, v: Point) -> [u8; 256] {
        if self.q == 2 { std::array::from_fn(|a| a as u8 ^ v as u8) } else { self.bytes.sums[usize::from(v as u8)] }
    }

    /// The product of each vector with v, by index.
    pub(super) fn products(&self, v: Point, products: &mut Vec<u8>) {
        products.clear();
        products.resize(self.size, 0);
        for place in 0..self.dimension {
            let (known, rest) = products.split_at_mut(self.q.pow(place as u32));
            for (factor, block) in self.field.units().zip(rest.chunks_mut(known.len())) {
                let term = self.field.mul(factor, self.digit(v, place));
                match self.is_dense {
                    true => block.iter_mut().zip(&*known).for_each(|(to, &from)| *to = from ^ term),
                    false => block.iter_mut().zip(&*known).for_each(|(to, &from)| *to = self.field.add(term, from)),
                }
            }
        }
    }

    /// The weight of each combination of the rows of the matrix with these columns, by index.
    pub(super) fn weights(&self, columns: &[Point]) -> Vec<u8> {
        let (mut weights, mut products) = (vec![0; self.size], Vec::new());
        for &column in columns {
            self.products(column, &mut products);
            weights.iter_mut().zip(&products).for_each(|(weight, &product)| *weight += u8::from(product != 0));
        }
        weights
    }

    /// Calls `visit` with each orbit of projective points, its least point first. `points` must be a union of orbits,
    /// in rising order. Each generator is given by the images of the unit vectors.
    pub(super) fn orbits(&self, generators: &[Vec<Point>], points: &[Point], mut visit: impl FnMut(&[Point])) {
        if generators.is_empty() || points.len() < 2 {
            return points.chunks(1).for_each(visit);
        }
        let maps: Vec<_> = generators.iter().map(|images| self.tabulate(images)).collect();
        let mut seen = vec![0_u64; self.size.div_ceil(64)];
        let mut is_new = |point: Point| {
            let (word, bit) = (&mut seen[self.index(point) / 64], 1 << (self.index(point) % 64));
            std::mem::replace(word, *word | bit) & bit == 0
        };
        let mut orbit = Vec::new();
        for &start in points {
            orbit.clear();
            orbit.extend(is_new(start).then_some(start));
            let mut done = 0;
            while let Some(point) = orbit.get(done).map(|point| point.to_le_bytes()) {
                for map in &maps {
                    let parts = map.iter().zip(point).map(|(table, byte)| table[usize::from(byte)]);
                    let image = self.normalised(parts.fold(0, |sum, part| self.add(sum, part)));
                    orbit.extend(is_new(image).then_some(image));
                }
                done += 1;
            }
            if done > 0 {
                visit(&orbit);
            }
        }
    }

    /// For each byte of a vector, the image of each of its values under a linear map.
    fn tabulate(&self, images: &[Point]) -> Vec<Vec<Point>> {
        let table = |images: &[Point]| {
            let mut table = Vec::with_capacity(self.bytes.values);
            table.push(0);
            for &image in images {
                let known = table.len();
                for term in self.multiples(image) {
                    table.extend_from_within(..known);
                    table.iter_mut().rev().take(known).for_each(|sum| *sum = self.add(*sum, term));
                }
            }
            table
        };
        images.chunks(self.bytes.digits_per_byte).map(table).collect()
    }
}

/// The product whose hull dimension monomial maps preserve over this field, if there is one.
pub(super) fn invariant_product(field: Field) -> Option<Product> {
    match field.order() {
        2 | 3 => Some(Product::Euclidean),
        4 => Some(Product::Hermitian),
        _ => None,
    }
}
