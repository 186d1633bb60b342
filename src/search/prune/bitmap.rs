//! Marks the binary x that make a light word, going from the words to the x.
//!
//! A word (m, r) with (r,y) = 1 becomes (m, e) exactly when x is r + e or r + e + y, and (r, r + e) = 0. So each pair
//! of a light m and a light e rules out one candidate, whose number is linear in r and e. The pairs that fall into one
//! block of numbers come from a join on the high bits, and each costs one store into a near cache.

use std::ops::Range;

use crate::algebra::ones;
use crate::search::start::Start;
use crate::search::sums::{Level, Sums};
use crate::weight::binomial;

const BLOCK_BITS: usize = 16;
const MAX_BUCKET_BITS: usize = 20;
const MAX_LIST: f64 = (1 << 19) as f64;
/// About as many candidates as one unit gets through, over which the set-up must pay.
const MAX_PLANNED: u64 = 1 << 22;

const ENTRY_COST: f64 = 3.0;
const BUCKET_COST: f64 = 0.7;
const PROBE_COST: f64 = 7.0;
const MARK_COST: f64 = 0.6;
/// What a candidate costs if it is not marked.
const TEST_COST: f64 = 150.0;

/// A linear map that is zero at y, and takes the steps of the numbering to the low bits. It takes x − origin to the
/// number of x, and a vector that is no candidate to something greater than all numbers.
struct Keys(Vec<u64>);

impl Keys {
    fn new(length: usize, y: u64, steps: &[u64]) -> Self {
        // Vectors with their keys, of which each is zero at the lowest bits of those before it.
        let mut known = vec![(y, 0)];
        let mut key_of = |vector: u64| {
            let (rest, key) = known.iter().fold((vector, 0), |(rest, key), &(other, its_key): &(u64, u64)| {
                if rest >> other.trailing_zeros() & 1 == 1 { (rest ^ other, key ^ its_key) } else { (rest, key) }
            });
            if rest == 0 {
                return key;
            }
            let fresh = 1 << (known.len() - 1);
            known.push((rest, key ^ fresh));
            fresh
        };
        for &step in steps {
            key_of(step);
        }
        Self((0..length).map(|j| key_of(1 << j)).collect())
    }

    fn of(&self, vector: u64) -> u64 {
        ones(vector).fold(0, |key, j| key ^ self.0[j])
    }

    /// The sums of these vectors, each as its key and itself.
    fn sums(&self, vectors: impl Iterator<Item = u64>) -> Sums {
        Sums::new(vectors.map(|vector| [self.of(vector), vector]).collect())
    }
}

/// The pairs of a list of r and a list of e. The longer list is in buckets by the high bits of its keys.
struct Join {
    /// The keys and vectors of the shorter list.
    probes: Vec<[u64; 2]>,
    starts: Vec<u32>,
    low_bits: Vec<u16>,
    vectors: Vec<u64>,
}

/// The keys and vectors of a level that have product 1 with y.
#[multiversion::multiversion(targets("x86_64+popcnt"))]
fn odd_entries(level: &Level, y: u64) -> Vec<[u64; 2]> {
    let (mut entries, mut count) = (vec![[0; 2]; level.first.len()], 0);
    for (&key, &vector) in level.first.iter().zip(&level.second) {
        entries[count] = [key, vector];
        count += (vector & y).count_ones() as usize & 1;
    }
    entries.truncate(count);
    entries
}

impl Join {
    fn new(mut lists: [Vec<[u64; 2]>; 2], block_bits: usize, bucket_bits: usize) -> Self {
        lists.sort_by_cached_key(Vec::len);
        let [probes, longer] = lists;
        let mut starts = vec![0_u32; (1 << bucket_bits) + 1];
        longer.iter().for_each(|[key, _]| starts[(key >> block_bits) as usize] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let (mut low_bits, mut vectors) = (vec![0; longer.len()], vec![0; longer.len()]);
        for [key, vector] in longer {
            let start = &mut starts[(key >> block_bits) as usize];
            *start -= 1;
            (low_bits[*start as usize], vectors[*start as usize]) = ((key % (1 << block_bits)) as u16, vector);
        }
        Self { probes, starts, low_bits, vectors }
    }
}

/// Marks the places of the pairs whose keys add up to `target` in their high bits, and returns how many those are.
///
/// In a doubly even search, a pair with (r, r + e) = 1 points at an x of weight 2 mod 4, so it may be marked as well.
#[multiversion::multiversion(targets("x86_64+popcnt"))]
fn mark(marks: &mut [u8; 1 << BLOCK_BITS], join: &Join, target: u64, block_bits: usize, doubly_even: bool) -> usize {
    let mut count = 0;
    for &[key, probe] in &join.probes {
        let (bucket, place) = (((key ^ target) >> block_bits) as usize, ((key ^ target) % (1 << block_bits)) as u16);
        let bucket = join.starts[bucket] as usize..join.starts[bucket + 1] as usize;
        count += bucket.len();
        if doubly_even {
            for &other in &join.low_bits[bucket] {
                marks[usize::from(place ^ other)] = 1;
            }
        } else {
            // r + e has even weight, so it does not matter which of the two the probe is.
            for (&other, &vector) in join.low_bits[bucket.clone()].iter().zip(&join.vectors[bucket]) {
                marks[usize::from(place ^ other)] |= !(probe & !vector).count_ones() as u8 & 1;
            }
        }
    }
    count
}

/// A choice of wt(m) and wt(e), with estimates for all the candidates together.
struct Split {
    weights: [usize; 2],
    cost: f64,
    /// The share of the candidates that it leaves, taking its marks as random.
    leaves: f64,
}

/// The choices of wt(m) and wt(e) that save more than they cost.
fn paying_weights(start: &Start, y: u64, candidates: f64, block_bits: usize) -> Vec<[usize; 2]> {
    let Start { isotropic, divisor, too_light, .. } = *start;
    let odd_rows = start.redundancy.rows().iter().filter(|row| (row.bits() & y).count_ones() % 2 == 1).count();
    // For each weight within reach: the number of sums, and that of the sums with product 1 with y.
    let sizes = |rows: usize, odd: usize| -> Vec<(usize, f64, f64)> {
        let odd_sums = |w: usize| (1..=w).step_by(2).map(|j| binomial(odd, j) * binomial(rows - odd, w - j)).sum();
        let weights = (1..too_light.min(rows + 1)).take_while(|&w| binomial(rows, w) <= MAX_LIST);
        weights.map(|w| (w, binomial(rows, w), odd_sums(w))).collect()
    };
    let (ms, es) = (sizes(start.code.k(), odd_rows), sizes(isotropic.length, y.count_ones() as usize));
    // r + e is orthogonal to y, counts modulo y, and in an even code has even weight.
    let conditions = 2 + i32::from(divisor > 1 && (y.count_ones() as usize) < isotropic.length);
    let (places, blocks) = (2_f64.powi(isotropic.length as i32 - conditions), candidates / f64::from(1 << block_bits));
    let buckets = f64::from(1 << (isotropic.length - 1 - block_bits));
    let mut splits = Vec::new();
    for &(m, m_sums, m_odd) in &ms {
        for &(e, e_sums, e_odd) in es.iter().filter(|(e, ..)| m + e <= too_light && (m + e) % divisor == 0) {
            let marks = m_odd * e_odd / places;
            let set_up = ENTRY_COST * (m_sums + e_sums) + BUCKET_COST * buckets;
            let cost = set_up + PROBE_COST * m_odd.min(e_odd) * blocks + MARK_COST * marks * candidates;
            let leaves = (-if isotropic.doubly_even { marks } else { marks / 2.0 }).exp();
            splits.push(Split { weights: [m, e], cost, leaves });
        }
    }
    splits.sort_by(|a, b| ((1.0 - b.leaves) / b.cost).total_cmp(&((1.0 - a.leaves) / a.cost)));
    let mut at_stake = TEST_COST * if isotropic.doubly_even { candidates / 2.0 } else { candidates };
    let pays = |split: &Split| {
        let saved = at_stake * (1.0 - split.leaves);
        at_stake -= saved;
        saved > split.cost
    };
    splits.into_iter().take_while(pays).map(|split| split.weights).collect()
}

pub(super) struct Bitmap {
    joins: Vec<Join>,
    origin_key: u64,
    block_bits: usize,
    doubly_even: bool,
    /// A byte for each candidate of one block, as a store is quicker than setting a bit.
    marks: Box<[u8; 1 << BLOCK_BITS]>,
    block: Option<u64>,
}

impl Bitmap {
    /// For the first `count` candidates, each `origin` plus the steps of its number's bits. `None` if it would not pay.
    pub(super) fn new(start: &Start, y: u64, origin: u64, steps: &[u64], count: u64, spent: &mut f64) -> Option<Self> {
        let (length, block_bits) = (start.isotropic.length, steps.len().min(BLOCK_BITS));
        let bucket_bits = Some(length - 1 - block_bits).filter(|&bits| bits <= MAX_BUCKET_BITS && count >= 64)?;
        let weights = paying_weights(start, y, count.min(MAX_PLANNED) as f64, block_bits);
        if weights.is_empty() {
            return None;
        }
        let keys = Keys::new(length, y, steps);
        let rs = keys.sums(start.redundancy.rows().iter().map(|row| row.bits()));
        let es = keys.sums((0..length).map(|j| 1 << j));
        let join = |[m, e]: [usize; 2]| {
            let levels = [rs.level(m, spent), es.level(e, spent)];
            *spent += ENTRY_COST * (levels[0].first.len() + levels[1].first.len()) as f64;
            *spent += BUCKET_COST * f64::from(1 << bucket_bits);
            Join::new(levels.map(|level| odd_entries(level, y)), block_bits, bucket_bits)
        };
        Some(Self {
            joins: weights.into_iter().map(join).collect(),
            origin_key: keys.of(origin),
            block_bits,
            doubly_even: start.isotropic.doubly_even,
            marks: vec![0; 1 << BLOCK_BITS].try_into().ok()?,
            block: None,
        })
    }

    /// Takes numbers off the front of a range up to the first unmarked one, or else to the end of their block.
    pub(super) fn next_unmarked(&mut self, numbers: &mut Range<u64>, spent: &mut f64) -> Option<u64> {
        let (block, size) = (numbers.start >> self.block_bits, 1 << self.block_bits);
        let first = block << self.block_bits;
        if self.block.replace(block) != Some(block) {
            self.marks[..size].fill(0);
            for join in &self.joins {
                let count = mark(&mut self.marks, join, self.origin_key ^ first, self.block_bits, self.doubly_even);
                *spent += PROBE_COST * join.probes.len() as f64 + MARK_COST * count as f64;
            }
            *spent += 0.1 * size as f64;
        }
        let marks = &self.marks[(numbers.start - first) as usize..(numbers.end - first).min(size as u64) as usize];
        let marked = 8 * marks.as_chunks::<8>().0.iter().take_while(|&&eight| eight == [1; 8]).count();
        let marked = marked + marks[marked..].iter().take_while(|&&mark| mark == 1).count();
        numbers.start += marked as u64;
        if marked < marks.len() { numbers.next() } else { None }
    }
}
