//! The keys of a join: sets of columns such that every light difference is zero on one of them.
//!
//! Cut the columns into groups, and share t + 1 out among them. A difference with at most t nonzero entries has fewer
//! than s of them in some group with a share of s. Label that group's columns with the nonzero binary vectors of length
//! s. Fewer than s labels lie in a hyperplane, so the columns outside each of the 2^s − 1 hyperplanes are keys enough,
//! and each has over half of the group. Fewer groups thus give longer keys, but more of them: for t = 11 on 64 columns,
//! there may be 12 keys of 5 columns, 18 of 7, 28 of 9, or 45 of 11.
//!
//! This is the covering family of R. Pagh, *CoveringLSH: locality-sensitive hashing without false negatives*, ACM
//! Transactions on Algorithms 14 (2018).

use std::ops::Range;

use serde::{Deserialize, Serialize};
use smallvec::{SmallVec, smallvec};

use super::cost::{MAX_JOINED_COLUMNS, MAX_KEYS};
use super::lanes::{lane_bits, stride};
use super::problem::Problem;

const MAX_SHARE: usize = 5;

/// For each share and hyperplane, a bit for each block that lies outside. The blocks have the labels from 2^s − 1 down,
/// so the first of them, which get the spare columns, are spread evenly over the keys.
const OUTSIDE: [[u32; 1 << MAX_SHARE]; MAX_SHARE + 1] = {
    let (mut table, mut index) = ([[0; 1 << MAX_SHARE]; MAX_SHARE + 1], 0);
    while index < (MAX_SHARE + 1) << (2 * MAX_SHARE) {
        let (share, normal, block) = (index >> (2 * MAX_SHARE), (index >> MAX_SHARE) % 32, index % 32);
        let label = (1_usize << share).saturating_sub(block + 1);
        table[share][normal] |= ((label & normal).count_ones() % 2) << block;
        index += 1;
    }
    table
};

/// Some columns side by side, in a block for each label.
struct Group {
    share: usize,
    columns: Range<usize>,
}

impl Group {
    /// That is also the number of its keys.
    fn blocks(&self) -> usize {
        (1 << self.share) - 1
    }

    /// The blocks of each key, as bits.
    fn keys(&self) -> impl Iterator<Item = u32> + use<> {
        OUTSIDE[self.share][1..=self.blocks()].iter().copied()
    }

    /// The first column of a block.
    fn start(&self, block: usize) -> usize {
        self.columns.start
            + block * (self.columns.len() / self.blocks())
            + block.min(self.columns.len() % self.blocks())
    }

    fn key_lengths(&self) -> impl Iterator<Item = usize> + use<> {
        let (width, spare) = (self.columns.len() / self.blocks(), self.columns.len() % self.blocks());
        self.keys().map(move |key| width * key.count_ones() as usize + (key % (1 << spare)).count_ones() as usize)
    }
}

/// A choice of keys.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Keying {
    pub groups: usize,
}

impl Keying {
    /// Those that are worth weighing: with a mean share of 1, 1½, 2, and so on.
    pub(super) fn all(problem: Problem) -> impl Iterator<Item = Self> {
        let (shares, mut last) = (problem.threshold + 1, 0);
        let fits = shares <= problem.columns && problem.columns <= MAX_JOINED_COLUMNS;
        (2..=2 * MAX_SHARE)
            .map(move |halves| Self { groups: (2 * shares).div_ceil(halves) })
            .filter(move |keying| fits && std::mem::replace(&mut last, keying.groups) != keying.groups)
            .filter(move |keying| keying.count(&problem) <= MAX_KEYS)
    }

    fn shares(self, problem: &Problem) -> impl Iterator<Item = usize> + use<> {
        let total = problem.threshold + 1;
        (0..self.groups).map(move |group| (total + group) / self.groups)
    }

    /// Each gets so many columns that all keys have about the same length.
    fn groups(self, problem: &Problem) -> impl Iterator<Item = Group> + use<> {
        let need = |share: usize| ((1 << share) - 1) << (MAX_SHARE - share);
        let (columns, total, mut before) = (problem.columns, self.shares(problem).map(need).sum::<usize>(), 0);
        self.shares(problem).map(move |share| {
            let start = columns * before / total;
            before += need(share);
            Group { share, columns: start..columns * before / total }
        })
    }

    /// The number of keys.
    pub(super) fn count(self, problem: &Problem) -> usize {
        self.shares(problem).map(|share| (1 << share) - 1).sum()
    }

    /// The number of columns in each key.
    pub(super) fn lengths(self, problem: &Problem) -> impl Iterator<Item = usize> + use<> {
        self.groups(problem).flat_map(|group| group.key_lengths())
    }

    pub(super) fn keys(self, problem: &Problem) -> Vec<Key> {
        let (bits, mut keys) = (lane_bits(problem.field), Vec::new());
        for group in self.groups(problem) {
            for blocks in group.keys() {
                let mut mask: SmallVec<[u64; 2]> = smallvec![0; stride(problem.field, problem.columns)];
                for block in (0..group.blocks()).filter(|block| blocks >> block & 1 == 1) {
                    (group.start(block) * bits..group.start(block + 1) * bits)
                        .for_each(|bit| mask[bit / 64] |= 1 << (bit % 64));
                }
                keys.push(Key(mask));
            }
        }
        keys
    }
}

/// A mask of some of a problem's columns, packed as its rows are.
pub(super) struct Key(SmallVec<[u64; 2]>);

impl Key {
    pub(super) fn vanishes_on(&self, packed: &[u64]) -> bool {
        self.0.iter().zip(packed).all(|(mask, word)| mask & word == 0)
    }

    pub(super) fn window(&self) -> Window {
        let (mut window, mut filled) = (Window::default(), 0);
        for is_key in [true, false] {
            for (word, &mask) in self.0.iter().enumerate() {
                let mut left = if is_key { mask } else { !mask };
                while left != 0 && filled < 64 {
                    let from = left.trailing_zeros();
                    let length = (left >> from).trailing_ones().min(64 - filled);
                    let run = Run { word, mask: u64::MAX >> (64 - length), from, to: filled };
                    (left, filled) = (left ^ run.mask << from, filled + length);
                    window.runs.push(run);
                }
            }
            window.key_bits = if is_key { filled } else { window.key_bits };
        }
        window
    }
}

/// Neighbouring bits of one packed word, and their place in a window.
struct Run {
    word: usize,
    mask: u64,
    from: u32,
    to: u32,
}

/// The machine word of columns that the pass for one key works on: the key's, and then as many others as fit.
#[derive(Default)]
pub(super) struct Window {
    runs: Vec<Run>,
    pub key_bits: u32,
}

impl Window {
    pub(super) fn gather(&self, packed: &[u64]) -> u64 {
        self.runs.iter().fold(0, |word, run| word | (packed[run.word] >> run.from & run.mask) << run.to)
    }

    /// The inverse, for a problem whose columns all fit in one word.
    pub(super) fn scatter(&self, gathered: u64) -> u64 {
        self.runs.iter().fold(0, |word, run| word | (gathered >> run.to & run.mask) << run.from)
    }
}
