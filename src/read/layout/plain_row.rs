//! Rows such as `1 0 1`, which are nearly all that a long list holds. They are told without the lexer.

/// The number of entries, if the text is nothing but lone digits with one space between them.
pub(super) fn lone_digits(text: &str) -> Option<usize> {
    let (pairs, [last]) = text.as_bytes().as_chunks::<2>() else { return None };
    let is_plain = pairs.iter().all(|&[digit, space]| digit.is_ascii_digit() & (space == b' '));
    (is_plain && last.is_ascii_digit()).then_some(pairs.len() + 1)
}
