//! The cosets of a code with all their leaders, by dynamic programming over the columns of the parity-check matrix.
//!
//! Lemma. Let w_j(s) be the least weight of a word with syndrome s that is zero before position j, and h the j-th
//! column. Then w_j(s) = min(w_{j+1}(s), 1 + m), where m is the least w_{j+1} on the line {s + ah}. Proof: the word is
//! zero at j, or it has some a ≠ 0 there and the rest has syndrome s − ah. Allowing a = 0 in m changes no minimum.

use super::words::{listed_size, numbered};
use crate::algebra::Vector;
use crate::code::Code;
use crate::error::{Result, require};

/// A leader is determined by its support, which has at most 16 positions. So up to this length a count of leaders is
/// below 2⁵³, and exact in JSON.
pub(super) const MOST_COLUMNS: usize = 64;
/// The weight of a syndrome that the columns so far do not span.
const UNREACHED: u8 = u8::MAX;

/// The table of a code's cosets.
///
/// ```
/// use hullcalc::{Cosets, Family, Field};
/// let golay = Family::Golay { extended: true }.code(Field::binary())?;
/// assert_eq!(Cosets::new(&golay)?.leader_weights(), [1, 24, 276, 2024, 1771]);
/// # Ok::<(), hullcalc::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Cosets {
    code: Code,
    /// For each position, the numbers of the multiples of its column by 0, 1, …, q − 1.
    multiples: Vec<Vec<usize>>,
    /// w_j for j = 0 to n, by the number of the syndrome.
    weights: Vec<Vec<u8>>,
    counts: Vec<u64>,
}

/// One coset. Its leaders are its words of least weight.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coset {
    /// The syndrome of its words.
    pub syndrome: Vector,
    /// The weight of a leader.
    pub weight: usize,
    /// The number of leaders. More than one is a tie.
    pub count: u64,
    /// The first leaders: those with earlier nonzero entries come first.
    pub leaders: Vec<Vector>,
}

fn number_of(vector: &Vector) -> usize {
    vector.iter().fold(0, |number, entry| number * usize::from(vector.field().order()) + usize::from(entry))
}

impl Cosets {
    /// Fails above 65,536 cosets, or above length 64.
    pub fn new(code: &Code) -> Result<Self> {
        let (field, n) = (code.field(), code.n());
        let size = listed_size(field, n - code.k(), "cosets")?;
        require!(n <= MOST_COLUMNS, "cosets are listed up to length {MOST_COLUMNS}, and this code has length {n}");
        let multiples_of = |column: &Vector| field.elements().map(|a| number_of(&column.scaled(a))).collect();
        let multiples = code.parity_check().transpose().rows().iter().map(multiples_of).collect();
        let mut table = Self { code: code.clone(), multiples, weights: Vec::new(), counts: vec![0; size] };
        let mut weights = vec![UNREACHED; size];
        (weights[0], table.counts[0]) = (0, 1);
        for position in (0..n).rev() {
            table.weights.push(weights.clone());
            table.add_column(position, &mut weights);
        }
        table.weights.push(weights);
        table.weights.reverse();
        Ok(table)
    }

    /// The number of the sum of two numbered syndromes.
    fn sum(&self, mut a: usize, mut b: usize) -> usize {
        let field = self.code.field();
        if field.characteristic() == 2 {
            return a ^ b;
        }
        let (q, mut sum, mut place) = (usize::from(field.order()), 0, 1);
        while a + b > 0 {
            sum += place * usize::from(field.add((a % q) as u8, (b % q) as u8));
            (a, b, place) = (a / q, b / q, place * q);
        }
        sum
    }

    /// The lemma's step, a line at a time.
    fn add_column(&mut self, position: usize, weights: &mut [u8]) {
        let (mut is_done, mut line) = (vec![false; weights.len()], Vec::new());
        for start in 0..weights.len() {
            if is_done[start] || weights[start] == UNREACHED {
                continue;
            }
            line.clear();
            line.extend(self.multiples[position].iter().map(|&multiple| self.sum(start, multiple)));
            let least = line.iter().fold(UNREACHED, |least, &s| least.min(weights[s]));
            let ways: u64 = line.iter().filter(|&&s| weights[s] == least).map(|&s| self.counts[s]).sum();
            for &s in &line {
                is_done[s] = true;
                if weights[s] > least + 1 {
                    (weights[s], self.counts[s]) = (least + 1, ways);
                } else if weights[s] == least + 1 {
                    self.counts[s] += ways;
                }
            }
        }
    }

    /// Completes `word`, which is fixed before `position`, in each lightest way that adds the syndrome `rest`.
    fn complete(&self, word: &mut Vector, position: usize, rest: usize, most: usize, leaders: &mut Vec<Vector>) {
        if rest == 0 {
            return leaders.push(word.clone());
        }
        let field = self.code.field();
        for a in field.units().chain([0]) {
            let next = self.sum(rest, self.multiples[position][usize::from(field.neg(a))]);
            let weight = self.weights[position + 1][next].saturating_add((a != 0).into());
            if leaders.len() < most && weight == self.weights[position][rest] {
                word.set(position, a);
                self.complete(word, position + 1, next, most, leaders);
            }
        }
        word.set(position, 0);
    }

    fn coset(&self, number: usize, most_leaders: usize) -> Coset {
        let (field, n, mut leaders) = (self.code.field(), self.code.n(), Vec::new());
        self.complete(&mut Vector::zero(field, n), 0, number, most_leaders.max(1), &mut leaders);
        let syndrome = numbered(field, n - self.code.k(), number);
        Coset { syndrome, weight: self.weights[0][number].into(), count: self.counts[number], leaders }
    }

    /// The coset of a word, with at most so many of its leaders, and at least one.
    pub fn of(&self, word: &Vector, most_leaders: usize) -> Result<Coset> {
        Ok(self.coset(number_of(&self.code.syndrome(word)?), most_leaders))
    }

    /// All cosets, by weight and then by syndrome, each with at most so many of its leaders, and at least one.
    pub fn iter(&self, most_leaders: usize) -> impl Iterator<Item = Coset> + '_ {
        let mut numbers: Vec<usize> = (0..self.counts.len()).collect();
        numbers.sort_by_key(|&number| self.weights[0][number]);
        numbers.into_iter().map(move |number| self.coset(number, most_leaders))
    }

    /// The greatest distance of any word from the code, which is the greatest weight of a leader.
    pub fn covering_radius(&self) -> usize {
        self.weights[0].iter().max().map_or(0, |&weight| weight.into())
    }

    /// The number of cosets of each weight, up to the covering radius.
    pub fn leader_weights(&self) -> Vec<usize> {
        let mut counts = vec![0; self.covering_radius() + 1];
        self.weights[0].iter().for_each(|&weight| counts[usize::from(weight)] += 1);
        counts
    }

    /// A row for each coset, in the order of [`Self::iter`]: its first leader plus each codeword. Fails above 65,536 entries.
    pub fn standard_array(&self) -> Result<Vec<Vec<Vector>>> {
        listed_size(self.code.field(), self.code.n(), "words in the standard array")?;
        let words: Vec<Vector> = self.code.words()?.map(|(_, word)| word).collect();
        Ok(self.iter(1).map(|coset| words.iter().map(|word| word.plus(1, &coset.leaders[0])).collect()).collect())
    }
}
