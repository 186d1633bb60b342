//! How many words cover each small set of coordinates. In a design, refinement is blind, and these counts are not.

use super::mix;
use super::words::Words;
use crate::code::Code;
use crate::error::{Result, require};
use crate::weight::binomial;

const MAX_SUBSETS: f64 = 2e6;
const MAX_INCREMENTS: f64 = 4e7;
const MAX_PROFILE_LENGTH: usize = 128;

/// The count for each set of 2, 3 or 4 coordinates, in colexicographic order.
fn counts<'a>(words: &Words, chosen: impl Iterator<Item = &'a [u32]>, n: usize, size: usize) -> Vec<u32> {
    let mut counts = vec![0_u32; binomial(n, size).round() as usize];
    let [twos, threes, fours] = [2, 3, 4]
        .map(|j| (0..n).map(|i| if j <= size { binomial(i, j).round() as usize } else { 0 }).collect::<Vec<_>>());
    let (mut support, mut pairs) = (Vec::new(), Vec::new());
    for word in chosen {
        support.clear();
        support.extend(word.iter().map(|&point| words.coordinate(point)));
        // The pairs among the coordinates before the c-th.
        pairs.clear();
        for (c, &third) in support.iter().enumerate() {
            let mut add_pairs = |base: usize| {
                let counts = &mut counts[base..];
                pairs.iter().for_each(|&pair: &usize| counts[pair] += 1);
            };
            match size {
                3 if c >= 2 => add_pairs(threes[third]),
                4 if c >= 2 => support[c + 1..].iter().for_each(|&fourth| add_pairs(fours[fourth] + threes[third])),
                _ => {}
            }
            pairs.extend(support[..c].iter().map(|&first| twos[third] + first));
        }
        if size == 2 {
            pairs.iter().for_each(|&pair| counts[pair] += 1);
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
            let hash = mix(colour.wrapping_add(own) ^ u64::from(count));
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
    gather(&mut counts(words, chosen.into_iter(), n, size).iter(), size, n, 0, &by_coordinate, &mut sums);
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
    let counts = counts(&words, words.iter(), code.n(), 4);
    let mut profile = vec![0; counts.iter().max().map_or(1, |&most| most as usize + 1)];
    counts.iter().for_each(|&count| profile[count as usize] += 1);
    Ok(profile)
}
