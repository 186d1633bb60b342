//! The permutations that codes in the usual layouts have: shifts, multipliers, inversion and affine maps.

use std::cmp::Reverse;

use super::numbers::{exponent_of, gcd};
use crate::algebra::{Field, polynomial};

const MAX_BLOCKS: usize = 32;
const MIN_BLOCK_LENGTH: usize = 3;

/// Coordinates in blocks of one length, which a shift turns all at once.
///
/// The coordinates are cut into equal segments. Each has some blocks, after or before a border that stays fixed.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    segments: usize,
    border: usize,
    is_border_first: bool,
    /// The blocks in a segment, and their length.
    blocks: usize,
    pub length: usize,
    /// The blocks take the coordinates in turn, so that the shift moves the whole word by several places.
    is_interleaved: bool,
}

impl Layout {
    /// Those of cyclic, quasi-cyclic, bordered and extended codes of length n, with the longest blocks first.
    pub(super) fn all(n: usize) -> Vec<Self> {
        let mut layouts = Vec::new();
        for segments in (1..=MAX_BLOCKS).filter(|&segments| n.is_multiple_of(segments)) {
            let (borders, most) = match segments {
                1 => (0..=2, MAX_BLOCKS),
                2 => (1..=2, 4),
                _ => (1..=1, 1),
            };
            for border in borders.filter(|&border| border < n / segments) {
                let inner = n / segments - border;
                for blocks in (1..=most).filter(|&b| inner.is_multiple_of(b) && inner / b >= MIN_BLOCK_LENGTH) {
                    let length = inner / blocks;
                    let plain =
                        Self { segments, border, is_border_first: false, blocks, length, is_interleaved: false };
                    layouts.push(plain);
                    layouts.extend((border > 0).then_some(Self { is_border_first: true, ..plain }));
                    layouts.extend((border == 0 && blocks > 1).then_some(Self { is_interleaved: true, ..plain }));
                }
            }
        }
        layouts.sort_by_cached_key(|layout| Reverse(layout.length));
        layouts
    }

    /// A block with one more coordinate after it.
    pub(super) fn extended(length: usize) -> Self {
        Self { segments: 1, border: 1, is_border_first: false, blocks: 1, length, is_interleaved: false }
    }

    fn segment_length(self) -> usize {
        self.border + self.blocks * self.length
    }

    /// The coordinate at a place of a block. The place `length` stands for the border, as the point at infinity.
    fn column(self, block: usize, place: usize) -> usize {
        let (start, block) = (block / self.blocks * self.segment_length(), block % self.blocks);
        let (border, inner) = if self.is_border_first { (0, self.border) } else { (self.blocks * self.length, 0) };
        start
            + match self.is_interleaved {
                _ if place == self.length => border,
                true => inner + place * self.blocks + block,
                false => inner + block * self.length + place,
            }
    }

    /// The permutation that moves the first so many places of each block by `to`.
    fn within_blocks(self, places: usize, to: impl Fn(usize) -> usize) -> Vec<usize> {
        let mut images: Vec<usize> = (0..self.segments * self.segment_length()).collect();
        for block in 0..self.segments * self.blocks {
            (0..places).for_each(|place| images[self.column(block, place)] = self.column(block, to(place)));
        }
        images
    }

    pub(super) fn shift(self) -> Vec<usize> {
        self.within_blocks(self.length, |place| (place + 1) % self.length)
    }

    /// x → ax, for an a that is coprime to the length.
    pub(super) fn multiplier(self, a: usize) -> Vec<usize> {
        self.within_blocks(self.length, |place| place * a % self.length)
    }

    fn has_infinity(self) -> bool {
        self.border == 1 && self.blocks == 1
    }

    /// x → −1/x, where each block and its border are the projective line over a prime field.
    pub(super) fn inversion(self) -> Option<Vec<usize>> {
        let p = self.length;
        let is_line = self.has_infinity() && (2..=p.isqrt()).all(|divisor| !p.is_multiple_of(divisor));
        let mut inverses = vec![0, 1];
        is_line.then(|| {
            (2..p).for_each(|x| inverses.push((p - p / x) * inverses[p % x] % p));
            self.within_blocks(p + 1, |x| if x == p { 0 } else { p - inverses[x] })
        })
    }

    /// x → x + 1, where the places are the powers of a primitive element of GF(q^m) and the border is its zero.
    /// There is one for each minimal polynomial of such an element.
    pub(super) fn translations(self, field: Field) -> impl Iterator<Item = Vec<usize>> {
        let (n, q) = (self.length, usize::from(field.order()));
        let is_field = self.has_infinity() && self.segments == 1 && exponent_of(n + 1, q).is_some();
        let factors = if is_field { polynomial::cycle_factors(field, n) } else { Vec::new() };
        factors.into_iter().filter(move |(roots, _)| gcd(roots[0], n) == 1).map(move |(_, minimal)| {
            let times_root = |x: &Vec<u8>| Some(polynomial::divide(field, &[&[0], &x[..]].concat(), &minimal).1);
            let number = |x: Vec<u8>| x.iter().rev().fold(0, |sum, &digit| sum * q + usize::from(digit));
            let numbers: Vec<usize> =
                std::iter::successors(Some(vec![1]), times_root).take(n).map(number).chain([0]).collect();
            let mut places = vec![0; n + 1];
            numbers.iter().enumerate().for_each(|(place, &x)| places[x] = place);
            self.within_blocks(n + 1, |place| {
                let (x, constant) = (numbers[place], numbers[place] % q);
                places[x - constant + usize::from(field.add(constant as u8, 1))]
            })
        })
    }

    /// The maps that exchange the two halves of a word, with the blocks as they are and reversed.
    pub(super) fn exchanges(self) -> Vec<Vec<usize>> {
        let n = self.segments * self.segment_length();
        let has_halves =
            !self.is_interleaved && (self.segments == 2 || (self.border == 0 && self.blocks.is_multiple_of(2)));
        let exchange = |a| self.multiplier(a).into_iter().map(|column| (column + n / 2) % n).collect();
        if has_halves { vec![exchange(1), exchange(self.length - 1)] } else { Vec::new() }
    }
}

/// Where coordinate i is the point of GF(q)^m with the base-q digits of i: the translations that generate all, and
/// some linear maps. Both are empty unless n = q^m.
pub(super) fn affine_maps(field: Field, n: usize) -> [Vec<Vec<usize>>; 2] {
    let (q, p) = (usize::from(field.order()), usize::from(field.characteristic()));
    let Some(m) = exponent_of(n, q).filter(|&m| m > 0) else { return Default::default() };
    // The map that replaces the digit with this place value by a function of it and the point.
    let on_digit = |place: usize, to: &dyn Fn(u8, usize) -> u8| -> Vec<usize> {
        (0..n).map(|i| i - i / place % q * place + usize::from(to((i / place % q) as u8, i)) * place).collect()
    };
    let steps = (0..m).flat_map(|digit| (0..field.degree()).map(move |power| (q.pow(digit), p.pow(power) as u8)));
    let translations = steps.map(|(place, step)| on_digit(place, &|x, _| field.add(x, step))).collect();
    let rotation = (0..n).map(|i| i * q % n + i * q / n).collect();
    let shear = on_digit(1, &|x, i| field.add(x, (i / q % q) as u8));
    let scaling = on_digit(1, &|x, _| field.mul(x, field.root_power(1)));
    [translations, vec![rotation, shear, scaling]]
}
