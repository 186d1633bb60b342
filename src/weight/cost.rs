//! Every constant of the cost model. A cost is an estimate in nanoseconds on a laptop's core.
//!
//! These choose between methods that are all exact, so tuning them changes no answer. A checkpoint made under other
//! values keeps its bounds, and repeats the work that no longer fits.

use crate::algebra::Field;
use crate::code::Code;
use crate::work::UNIT_COST;

// The tables of one unit. A join holds the low table (8 MB), its copy in buckets with their sources (12 MB), the
// buckets' spans (2.1 MB), the high table (0.8 MB) and the multiples of the rows (0.8 MB): under 24 MB in all.
pub(super) const MAX_LOW_WORDS: f64 = 1.0e6;
pub(super) const MAX_HIGH_WORDS: f64 = 1.0e5;
pub(super) const MAX_MULTIPLES_WORDS: usize = 100_000;
/// Tables on all the columns are only made beside a low table that is far from full.
pub(super) const MAX_WHOLE_WORDS: usize = 500_000;
const MAX_BUCKET_BITS: u32 = 18;
pub(super) const MAX_KEYS: usize = 2000;
/// A join on more columns would be past all hope, and takes long to plan.
pub(super) const MAX_JOINED_COLUMNS: usize = 256;

// The kernels.
pub(super) const SCAN_PROBE: f64 = 10.0;
pub(super) const JOIN_PROBE: f64 = 9.0;
pub(super) const JOIN_ENTRY: f64 = 6.0;
/// A second look at a bucket, where an entry in or just past it is near the probe.
pub(super) const SECOND_LOOK: f64 = 25.0;
/// Setting a pass of a join up, apart from its tables, and moving one multiple of a row into its window.
pub(super) const PASS: f64 = 800.0;
pub(super) const GATHERED_ROW: f64 = 12.0;
pub(super) const TABLE_ENTRY: f64 = 2.0;
pub(super) const HEAD: f64 = 30.0;
/// Adding up a candidate from its rows.
pub(super) const SUMMED_WORD: f64 = 80.0;
/// Multiplying one machine word of entries by a scalar.
pub(super) const SCALED_WORD: f64 = 8.0;
/// A comparison in a bucket, in multiples of one in a scan.
pub(super) const BUCKET_COMPARISON: f64 = 1.1;
/// Buckets of so many bytes outgrow the nearest caches enough to double the cost of a probe.
pub(super) const CACHE_BYTES: f64 = 8e6;
/// Setting a slice up, apart from its tables.
pub(super) const SLICE: f64 = 4e3;

// Planning a level.
/// A level this cheap is scanned without further thought.
pub(super) const TRIVIAL_LEVEL: f64 = 3e4;
/// Longer keys than the shortest three kinds are weighed from this cost on. Below it, they save less than that takes.
pub(super) const LONG_KEYS_LEVEL: f64 = 1e6;
/// Levels that cost more than this are sampled before a plan is trusted.
pub(super) const SAMPLED_LEVEL: f64 = 2e6;
pub(super) const SAMPLES: usize = 256;
/// One head may take so many units' time.
pub(super) const MAX_UNITS_PER_HEAD: f64 = 1.5;
/// A slice of a join takes at least so many times as long as filling its buckets.
pub(super) const MIN_SLICE_PER_FILLING: f64 = 3.0;
/// A level that is begun is given up if that divides the rest of the proof by this.
pub(super) const GAIN_OF_NEW_PLAN: f64 = 2.0;
/// Sums of costs are cut short here.
pub(super) const ABSURD: f64 = 1e24;
/// The time left is told without waiting for the witness, if the proof is all but sure to cost more than this.
pub(super) const HOURS: f64 = 1e13;
/// A proof that costs more takes the quickest way to each next bound, as long as the rest is so many times that step.
pub(super) const STEPWISE_PROOF: f64 = 10.0 * UNIT_COST;
pub(super) const PROOF_PER_STEP: f64 = 64.0;
/// A proof that costs more will not be finished, so it aims at a good lower bound instead.
pub(super) const HOPELESS: f64 = 1e16;

// Matching sums of parity-check columns. The tables of a unit take under 24 MB.
pub(super) const MAX_HELD_SUMS: f64 = 2e5;
pub(super) const MAX_SHORT_SUMS: f64 = 1.5e5;
/// So many sums outgrow the nearest caches enough to double the cost of each.
pub(super) const CACHED_SUMS: f64 = 1e5;
pub(super) const HELD_SUM: f64 = 20.0;
pub(super) const PROBING_SUM: f64 = 6.0;
pub(super) const KEY_LOOK_UP: f64 = 25.0;
pub(super) const CLASS: f64 = 200.0;
pub(super) const MAX_UNITS_PER_PIECE: f64 = 10.0;

// Sparse checks.
/// They are looked for if there are at most so many for each row of the generator matrix, up to this cost.
pub(super) const MAX_CHECKS_PER_ROW: usize = 8;
pub(super) const MAX_CHECK_SEARCH: f64 = 3e8;
/// A check is sparse if the dimension is so many times its weight. Most rows of the dual's echelon form have k/2 or more.
pub(super) const DENSE_PER_SPARSE_CHECK: usize = 4;
pub(super) const MAX_CHECKS_PER_COLUMN: usize = 2;
/// The random paths from which the size of the search is estimated.
pub(super) const TREE_SAMPLES: usize = 300;
pub(super) const PIECES_PER_UNIT: f64 = 256.0;

// Information sets.
/// Other searches are weighed beside them once their levels have so many words.
pub(super) const MANY_WORDS: f64 = 1e5;
/// A code is long if n is so many times k.
pub(super) const LONG_CODE: usize = 6;
pub(super) const MAX_SETS: usize = 128;
/// With more sets, the rest of a proof is estimated for each round of levels, and not for each level.
pub(super) const FEW_SETS: usize = 4;
/// The machine words in all the sets' matrices, unless two sets alone have more.
pub(super) const MAX_SETS_WORDS: usize = 1 << 20;
/// Other orders of the columns get this share of the time at stake, up to this much time and so many tries.
pub(super) const COLUMN_ORDERS_SHARE: f64 = 0.05;
pub(super) const MAX_COLUMN_ORDERS_STAKE: f64 = 2e9;
pub(super) const MAX_COLUMN_ORDERS: f64 = 200.0;

// Random information sets.
/// Their budget in multiples of the expected cost of finding one given word.
pub(super) const GUESSING_PERSISTENCE: f64 = 4.0;
/// The bounds of that budget, as shares of the proof's cost.
pub(super) const GUESSING_SHARES: (f64, f64) = (0.02, 0.1);
/// Their time in multiples of the levels', until the budget is spent, where a theorem gives the lower bound.
pub(super) const GUESSING_PACE_AFTER_THEOREM: f64 = 8.0;
pub(super) const GUESSING_ROUND: f64 = 1e4;
/// A unit of them needs no tables, so it can be short at no loss, and then Stop is heeded sooner.
pub(super) const GUESSING_UNIT: f64 = UNIT_COST / 2.0;
/// The parts of a split proof all make the same guesses: so many units at a time, for at most this share of a part.
pub(super) const SHARED_GUESSES: usize = 8;
pub(super) const SHARED_GUESSING_SHARE: f64 = 0.25;

// The weight distribution.
/// Below this cost, enumeration is taken without a look at Gleason's theorem.
pub(super) const SMALL_ENUMERATION: f64 = 1e5;
/// An enumeration above this cost is past the help of a better cut of its columns.
const MAX_IMPROVED_ENUMERATION: f64 = 1e17;
/// The share of an enumeration's cost that may go into finding light words for its cut.
const CUT_SHARE: f64 = 0.01;
/// A cut saves at most about this factor.
pub(super) const MAX_GAIN_OF_CUT: f64 = 6.0;
/// Building a light word that has been found, and counting it.
pub(super) const COUNTED_WORD: f64 = 60.0;
/// A table of an enumeration stays in the nearest cache.
pub(super) const MAX_ENUMERATION_WORDS: usize = 2048;
pub(super) const OUTER_WORD: f64 = 50.0;
/// The entries, of 64 bytes, in each of the two tables of a transform; and as many as the nearest caches hold.
pub(super) const MAX_TRANSFORM_ENTRIES: usize = 1 << 16;
const CACHED_TRANSFORM_ENTRIES: f64 = 16384.0;

/// The binomial coefficient, as a cost.
pub(crate) fn binomial(n: usize, k: usize) -> f64 {
    if k > n { 0.0 } else { (0..k.min(n - k)).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64) }
}

/// The binary logarithm of the most buckets for a table. More would take longer to empty than they save.
pub(super) fn bucket_bits(entries: f64) -> u32 {
    (entries as u32).max(2).ilog2().min(MAX_BUCKET_BITS)
}

/// One distance between vectors of so many machine words.
pub(super) fn distance(field: Field, stride: usize) -> f64 {
    stride as f64 * if field.is_binary() { 0.7 } else { 1.1 }
}

/// Adding up a candidate from w rows of so many machine words, and weighing it.
pub(super) fn candidate(field: Field, w: usize, words: usize) -> f64 {
    ((w * words) as f64 * if field.order() <= 4 { 1.0 } else { 3.0 }).max(250.0)
}

/// Counting the weights of a table's entries, which have so many machine words and columns.
pub(super) fn tally(field: Field, entries: f64, stride: usize, columns: usize) -> f64 {
    entries * (distance(field, stride) + 0.2) + 2.0 * columns as f64
}

/// What may go into finding a cut for an enumeration of this cost. Small ones need no help, and hopeless ones are
/// past it.
pub(super) fn cut_search(enumeration: f64) -> Option<f64> {
    (UNIT_COST / 4.0..MAX_IMPROVED_ENUMERATION).contains(&enumeration).then(|| (enumeration * CUT_SHARE).min(UNIT_COST))
}

/// One batch of a transform, with so many outer words.
pub(super) fn transform_batch(field: Field, n: usize, inner_rows: usize, words: f64) -> f64 {
    let q = f64::from(field.order());
    let points = q.powi(inner_rows as i32);
    let additions = if inner_rows == 1 { 0.0 } else { points * ((inner_rows - 1) as f64 * q * (q - 1.0) + 2.0 * q) };
    let misses = 1.0 + q * points / CACHED_TRANSFORM_ENTRIES;
    words * (200.0 + 1.5 * n as f64 + points) + 1.5 * additions * misses + 2.0 * q.powi(3).min(additions)
}

/// The tables of a unit that matches sums of columns: of the columns' multiples, and of short sums.
pub(super) fn matching_setup(multiples: f64, short_sums: f64) -> f64 {
    2e4 + 150.0 * multiples + 60.0 * short_sums
}

/// A node in the search along sparse checks, whose failed checks have so many entries.
pub(super) fn tree_node(entries: usize) -> f64 {
    40.0 + 2.5 * entries as f64
}

/// An elimination in the generator matrix. At a high rate, most of the new pivots are pivots already.
pub(super) fn elimination(code: &Code) -> f64 {
    let per_word = if code.field().is_binary() { 0.3 } else { 8.0 };
    let (k, words) = (code.k() as f64, code.rows().first().map_or(0, |row| row.words().len()) as f64);
    k * (4.0 * k + k.min(2.0 * (code.n() - code.k()) as f64) * per_word * words)
}

/// Making the first information sets of a proof.
pub(super) fn first_sets(code: &Code) -> f64 {
    elimination(code) * (code.n() / code.k().max(1)).min(MAX_SETS) as f64
}

/// Making an information set and packing its rows.
pub(super) fn information_set(code: &Code) -> f64 {
    elimination(code) + 4.0 * (code.n() * code.k()) as f64
}

/// Level w of a random information set.
pub(super) fn guessed_level(code: &Code, w: usize) -> f64 {
    let (k, outside, units) = (code.k(), (code.n() - code.k()) as f64, f64::from(code.field().order() - 1));
    3.0 * k as f64 * units * outside + binomial(k, w) * units.powi(w as i32 - 1) * (0.4 + outside / 160.0)
}

// Structure.
/// Structure is looked for before the level with which a proof costs so many times as much as the look.
pub(super) const PROOF_PER_STRUCTURE_SEARCH: f64 = 30.0;
/// It is looked for sooner if the estimate of the whole proof is so many times as much.
pub(super) const ESTIMATE_PER_STRUCTURE_SEARCH: f64 = 1e4;
/// The random elements of a group that are tried for an invariant information set, and the most cycles in such a set.
pub(super) const GROUP_SAMPLES: usize = 40;
pub(super) const MAX_SET_CYCLES: usize = 8;
/// The types of automorphism that are tried, and the tries at putting the cycles of each into sets.
pub(super) const MAX_CYCLE_TYPES: usize = 6;
pub(super) const CYCLE_ORDERS: usize = 8;
/// The BCH bound factors x^n − 1 up to this degree.
pub(super) const MAX_ROOT_ORDER: usize = 1 << 14;

/// Looking for structure in a code that has none: a few dozen maps are tried on it.
pub(super) fn structure_search(code: &Code) -> f64 {
    let (n, k) = (code.n() as f64, code.k() as f64);
    if code.field().is_binary() {
        return 2e4 + n * (600.0 + 8.0 * k);
    }
    let rows = k.min(n - k);
    5e4 + n * (10.0 * k + 3.0 * rows * rows + 300.0 * rows)
}

/// How often so many invariant information sets may be tried for, in all. It takes a few units' time.
pub(super) fn invariant_set_tries(code: &Code, sets: usize) -> usize {
    (2.0 * UNIT_COST / (sets as f64 * information_set(code))) as usize
}

/// Making the subcode that a random automorphism fixes.
pub(super) fn fixed_subcode(code: &Code) -> f64 {
    2.0 * information_set(code) + 1e3 * code.n() as f64
}

/// The share of level w that is left to list where the set has cycles of this length.
pub(super) fn anchored_share(w: usize, cycle: usize) -> f64 {
    (w as f64 / (2 * cycle) as f64).min(1.0)
}

/// Setting up the count of a code's weights.
pub(super) fn counting_setup(code: &Code) -> f64 {
    let share = code.k().min(code.n() - code.k()) as f64 / code.k().max(1) as f64;
    4.0 * share * share * elimination(code) + 10.0 * (code.n() * code.k()) as f64
}

/// One step of a search through sets of columns, which leaves so many columns with so many entries each.
pub(super) fn column_step(columns: f64, entries: f64) -> f64 {
    30.0 + columns * (4.0 + 1.2 * entries)
}

/// Sorting so many columns into parallel ones.
pub(super) fn column_matching(columns: f64, entries: f64) -> f64 {
    columns * (8.0 + entries)
}
