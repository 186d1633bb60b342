//! Names whose words are run together in one case, as in `hulldim` or `MINDISTANCE`.

/// A longer stem comes before one that it starts with.
#[rustfmt::skip]
const STEMS: [&str; 35] = [
    "is", "minimum", "min", "hull", "dimension", "dim", "distance", "dist", "weight", "wt", "automorphism", "aut",
    "size", "order", "group", "dual", "self", "lcd", "mds", "field", "code", "block", "length", "doubly",
    "singly", "even", "orthogonal", "hamming", "generator", "gen", "matrix", "mat", "parity", "check", "hermitian",
];
/// The lengths of `islcd` and of `isselforthogonalcode`.
const LENGTHS: std::ops::RangeInclusive<usize> = 5..=20;

fn stem(letters: &str) -> Option<usize> {
    STEMS
        .into_iter()
        .find(|stem| letters.as_bytes().first() == stem.as_bytes().first() && letters.starts_with(stem))
        .map(str::len)
}

/// The length of the first word in a run of small letters: all of it, unless it is made of stems alone.
pub(super) fn first_word(letters: &str) -> usize {
    let first = LENGTHS.contains(&letters.len()).then(|| stem(letters)).flatten();
    let last = std::iter::successors(first, |&end| Some(end + stem(&letters[end..])?)).last();
    first.filter(|_| last == Some(letters.len())).unwrap_or(letters.len())
}
