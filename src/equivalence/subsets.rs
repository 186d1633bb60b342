//! How many words cover each small set of coordinates. In a design, refinement is blind, and these counts are not.

use super::mix;
use super::words::Words;
use crate::code::Code;
use crate::error::{Result, require};
use crate::weight::binomial;

const MAX_SUBSETS: f64 = 2e6;
const MAX_INCREMENTS: f64 = 4e7;
const BATCH_PARTS: usize = 1 << 16;
const MAX_PROFILE_LENGTH: usize = 128;

/// The count for each set of 2, 3 or 4 coordinates, in colexicographic order.
fn counts(words: &Words, chosen: &[&[u32]], n: usize, size: usize) -> Vec<u32> {
    // The number of a set is the sum of `choose[j][c]` over its members c, the j-th from below.
    let choose: Vec<Vec<u32>> = (0..=size).map(|j| (0..=n).map(|c| binomial(c, j).round() as u32).collect()).collect();
    let mut counts = vec![0_u32; choose[size][n] as usize];
    let longest = chosen.iter().map(|word| word.len()).max().unwrap_or(0);
    let (mut support, mut smaller, mut sets) = (Vec::new(), Vec::new(), Vec::new());
    let (mut lower_parts, mut visits) = (Vec::<u32>::new(), vec![Vec::new(); n * longest]);
    // The sets with one highest coordinate fit a near cache, and all sets do not. So a batch of words is gone through
    // once for each such coordinate; and by its place in the word, which makes the inner loop predictable.
    for batch in chosen.chunks(BATCH_PARTS / (choose[size - 1][longest] as usize).max(1) + 1) {
        lower_parts.clear();
        for word in batch.iter().filter(|word| word.len() >= size) {
            support.clear();
            support.extend(word.iter().map(|&point| words.coordinate(point)));
            // The word's sets of j coordinates that leave room for the rest above them. Those within its first few
            // places come first.
            sets.clear();
            sets.push(0);
            for j in 1..size {
                std::mem::swap(&mut smaller, &mut sets);
                sets.clear();
                for (place, &top) in support[..support.len() - (size - j)].iter().enumerate() {
                    let number = choose[j][top];
                    sets.extend(smaller[..choose[j - 1][place] as usize].iter().map(|below| below + number));
                }
            }
            for (place, &top) in support.iter().enumerate().skip(size - 1) {
                visits[top * longest + place].push(lower_parts.len());
            }
            lower_parts.extend_from_slice(&sets);
        }
        for (slot, starts) in visits.iter_mut().enumerate() {
            let (counts, parts) =
                (&mut counts[choose[size][slot / longest] as usize..], choose[size - 1][slot % longest]);
            for start in starts.drain(..) {
                let (groups, rest) = lower_parts[start..][..parts as usize].as_chunks::<4>();
                groups.iter().for_each(|group| group.iter().for_each(|&part| counts[part as usize] += 1));
                rest.iter().for_each(|&part| counts[part as usize] += 1);
            }
        }
    }
    counts
}

/// Adds to `sums`, for each coordinate, a hash of the sets through it: of their counts and of their members' colours.
/// Returns the hash of all the sets below `top` that extend a set of the given colour.
fn gather(
    counts: &mut std::slice::Iter<u32>,
    size: usize,
    top: usize,
    colour: u64,
    colours: &[u64],
    sums: &mut [u64],
) -> u64 {
    let mut total = 0_u64;
    if size == 1 {
        for ((sum, &own), &count) in sums[..top].iter_mut().zip(colours).zip(counts) {
            // One multiplication is mixing enough here, where most of the time goes.
            let product = (colour.wrapping_add(own) ^ u64::from(count)).wrapping_mul(0xd6e8_feb8_6659_fd93);
            let hash = product ^ product >> 32;
            (*sum, total) = (sum.wrapping_add(hash), total.wrapping_add(hash));
        }
        return total;
    }
    for member in size - 1..top {
        let hash = gather(counts, size - 1, member, colour.wrapping_add(colours[member]), colours, sums);
        (sums[member], total) = (sums[member].wrapping_add(hash), total.wrapping_add(hash));
    }
    total
}

/// Colours the points by the counts among the words that cover all of `through`, for the largest sets within reach.
pub(super) fn colour(words: &Words, through: &[usize], n: usize, colours: &mut [u64]) {
    let covers =
        |word: &&[u32]| through.iter().all(|&wanted| word.iter().any(|&point| words.coordinate(point) == wanted));
    let chosen: Vec<&[u32]> = words.iter().filter(covers).collect();
    let longest = chosen.iter().map(|word| word.len()).max().unwrap_or(0);
    let is_affordable = |&size: &usize| {
        size <= longest
            && binomial(n, size) <= MAX_SUBSETS
            && chosen.len() as f64 * binomial(longest, size) <= MAX_INCREMENTS
    };
    let Some(size) = [4, 3, 2].into_iter().find(is_affordable) else { return };
    let units = colours.len() / n;
    let by_coordinate: Vec<u64> = colours
        .chunks(units)
        .map(|points| points.iter().fold(0, |sum, &colour| mix(colour).wrapping_add(sum)))
        .collect();
    let mut sums = vec![0; n];
    gather(&mut counts(words, &chosen, n, size).iter(), size, n, 0, &by_coordinate, &mut sums);
    colours.iter_mut().enumerate().for_each(|(point, colour)| *colour = mix(*colour ^ sums[point / units]));
}

/// The paper's N_t for t = 0, 1, …: the number of sets of four coordinates that exactly t words of minimum weight
/// cover, counting a word and its multiples once.
pub(crate) fn profile(code: &Code) -> Result<Vec<u32>> {
    require!(code.n() <= MAX_PROFILE_LENGTH, "N_t is computed up to length {MAX_PROFILE_LENGTH}");
    let (mut words, d) = (Words::none(code), code.lightest_word().map_or(0, |word| word.weight()));
    require!(
        words.add(code, d..=d, &mut Vec::new()).is_continue(),
        "the code has too many words of minimum weight for N_t"
    );
    let counts = counts(&words, &words.iter().collect::<Vec<_>>(), code.n(), 4);
    let mut profile = vec![0; counts.iter().max().map_or(1, |&most| most as usize + 1)];
    counts.iter().for_each(|&count| profile[count as usize] += 1);
    Ok(profile)
}
