//! Lines of entries and other things. One that might be a damaged row is refused, never passed over in silence.

use super::scan::{Cut, Mixed, Piece, What, cut_out_rows, is_mostly_digits};
use super::{Assembly, Width, heading};
use crate::read::error::is_ellipsis;
use crate::read::statement;
use crate::read::text::lexer::{Kind, Lexer};

/// Lines with one of these as their label make some other table than a matrix.
const OTHER_TABLES: [&str; 8] = ["element", "weight", "syndrome", "coset", "message", "step", "iteration", "orbit"];

/// Decides of each such line whether it is a damaged row, or prose.
pub(super) fn resolve_damage(lexer: &Lexer, pieces: &mut [Piece], assembly: &mut Assembly) {
    for index in 0..pieces.len() {
        let piece = &pieces[index];
        let What::Mixed(mixed) = &piece.what else { continue };
        if lexer.text[piece.span.clone()].contains("Codeword(\"") {
            assembly
                .notes
                .push((piece.span.start, "a word in a call of Codeword is not read as a row or a polynomial"));
        }
        if starts_with_parameters(&lexer.text[piece.span.clone()]) && !is_ellipsis(lexer.slice(mixed.first_foreign)) {
            continue;
        }
        let suspect = Suspect::new(lexer, piece, mixed);
        let [above, below] = neighbours(pieces, index).map(|other| other.and_then(|other| row_width(lexer, other)));
        let is_row = [above, below].into_iter().flatten().any(|row| suspect.is_like(row, above.is_none()));
        // A line that starts as a row is one, whatever follows.
        let is_statement = || suspect.leading.packed < 2 && statement::gives_numbers(&lexer.text[piece.span.clone()]);
        if (is_row || suspect.is_like_any_row()) && !is_statement() {
            let error = lexer.foreign(mixed.first_foreign);
            if is_row {
                pieces[index].what = What::Damaged(error.into());
            } else {
                assembly.first_suspect.get_or_insert(error);
                let reason = "this line looks like a row, but holds other things than entries; it was skipped";
                assembly.skipped.push((piece.span.clone(), reason));
            }
        }
    }
}

/// Whether a line starts as `[9,4,3] code` does.
fn starts_with_parameters(line: &str) -> bool {
    let opening = line.trim_start_matches([' ', '"']).strip_prefix('[').and_then(|rest| rest.split_once(']'));
    opening.is_some_and(|(inside, _)| heading::starts_parameters(inside))
}

/// The pieces before and after, passing over comments.
fn neighbours(pieces: &[Piece], index: usize) -> [Option<&Piece>; 2] {
    let is_real = |piece: &&Piece| !matches!(piece.what, What::Comment);
    [pieces[..index].iter().rev().find(is_real), pieces[index + 1..].iter().find(is_real)]
}

fn row_width(lexer: &Lexer, piece: &Piece) -> Option<Width> {
    matches!(piece.what, What::Line | What::Bracketed(_)).then(|| Width::of(lexer.over(piece.span.clone())))
}

/// The letters of a line's label, and the width of its row.
fn labelled<'a>(lexer: &Lexer<'a>, piece: &Piece) -> Option<(&'a str, usize, Width)> {
    let What::Mixed(mixed) = &piece.what else { return None };
    let start = mixed.after_label?;
    let stem = lexer.slice(mixed.first_foreign).trim_end_matches(|c: char| !c.is_alphabetic());
    if OTHER_TABLES.iter().any(|word| stem.eq_ignore_ascii_case(word)) {
        return None;
    }
    Some((stem, start, Width::of(lexer.over(start..piece.span.end))))
}

/// Makes rows of `g1: 1 0 1` next to `g2: 0 1 1`, and of `G = 1 0 1` above `0 1 1` or alone.
pub(super) fn resolve_labels(lexer: &Lexer, pieces: &mut Vec<Piece>) {
    let row_start = |index: usize| {
        let piece = &pieces[index];
        let (stem, start, width) = labelled(lexer, piece)?;
        let [before, after] = neighbours(pieces, index);
        let is_sibling = |other: Option<&Piece>| {
            let other = other.and_then(|other| labelled(lexer, other));
            other.is_some_and(|(other_stem, _, other)| other_stem == stem && other.matches(width) && width.packed > 2)
        };
        let is_key = ["generator", "matrix", "rows"].iter().any(|key| stem.eq_ignore_ascii_case(key))
            && width.packed > 2
            && lexer.text[piece.span.start..start].trim_end_matches(':').ends_with(char::is_alphabetic)
            && (width.separate > 3 || !lexer.text[start..piece.span.end].contains(|c| ('3'..='9').contains(&c)));
        let assigns = is_key || (lexer.text[..start].ends_with('=') && matches!(stem, "G" | "H" | "A" | "M" | "C"));
        let heads_rows = after.and_then(|after| row_width(lexer, after)).is_none_or(|next| next.matches(width));
        // `A_3 = 112` and `M = 16` are numbers, and no rows.
        let (label, value) = (&lexer.text[piece.span.start..start], &lexer.text[start..piece.span.end]);
        let is_number = width.packed < 3 || value.contains(|c| ('3'..='9').contains(&c)) || label.contains("A_");
        let has_rows_below = after.and_then(|after| row_width(lexer, after)).is_some_and(|next| next.matches(width));
        // So is `'w1': 104` in a dictionary, where a row would be a string.
        let is_member = label.contains(['"', '\'']) && !value.contains(['"', '\'']);
        let is_size = label.starts_with("|C|");
        if width.separate == 1
            && (is_member || is_size || (matches!(stem, "A" | "H" | "M") && is_number && !has_rows_below))
        {
            return None;
        }
        // So is a lone digit under longer rows, whatever its name.
        if width.packed == 1 && before.and_then(|before| row_width(lexer, before)).is_some_and(|row| row.packed > 1) {
            return None;
        }
        if is_sibling(before) || is_sibling(after) {
            Some(Cut { index, start, keeps_title: false })
        } else {
            (assigns && heads_rows).then_some(Cut { index, start, keeps_title: true })
        }
    };
    let cuts = (0..pieces.len()).filter_map(row_start).collect();
    cut_out_rows(pieces, cuts);
}

/// A line of entries and other things, measured for comparison with the rows next to it.
struct Suspect<'a> {
    mixed: &'a Mixed,
    /// Its first token that is no entry, and whether that is digits for the most part.
    word: &'a str,
    word_is_digits: bool,
    /// The entries before that word, all its entries, and the characters of its other tokens.
    leading: Width,
    entries: Width,
    foreign_length: usize,
    /// One more than its commas, semicolons and tabs.
    cells: usize,
    /// It has digits that years and dates have, but few rows of a code.
    has_high_digits: bool,
    /// It starts with parameters such as `[9,4,3]`.
    states_parameters: bool,
}

impl<'a> Suspect<'a> {
    fn new(lexer: &Lexer<'a>, piece: &Piece, mixed: &'a Mixed) -> Self {
        let (tokens, text, word) =
            (lexer.over(piece.span.clone()), &lexer.text[piece.span.clone()], lexer.slice(mixed.first_foreign));
        Self {
            mixed,
            word,
            word_is_digits: is_mostly_digits(word),
            leading: Width::of(tokens.take_while(|token| !token.kind.is_foreign())),
            entries: Width::of(tokens),
            foreign_length: tokens.filter(|token| token.kind.is_foreign()).map(|token| token.end - token.start).sum(),
            cells: 1 + tokens.filter(|token| matches!(token.kind, Kind::Cell(_) | Kind::Semicolon)).count(),
            has_high_digits: text.contains(|c| ('2'..='9').contains(&c)),
            states_parameters: starts_with_parameters(text),
        }
    }

    /// Whether it could be a damaged row of this width. `is_first` says that no row stands above it.
    fn is_like(&self, row: Width, is_first: bool) -> bool {
        let Mixed { entries, foreign, .. } = *self.mixed;
        if is_ellipsis(self.word) && foreign > entries {
            return true;
        }
        // A title does not fill the cells of a table with numbers.
        if !self.states_parameters
            && self.cells >= row.separate
            && (2.max(row.separate.saturating_sub(1))..=row.separate).contains(&entries)
            && !self.has_high_digits
        {
            return true;
        }
        let is_not_a_number = ["nan", "inf", "null", "none"].contains(&&self.word.to_lowercase()[..]);
        let starts_with_word =
            self.leading.separate == 0 && self.word.len() > 2 && !self.word_is_digits && !is_not_a_number;
        if self.states_parameters || (is_first && starts_with_word) {
            return false;
        }
        let has_its_cells =
            entries >= foreign.max(2) && row.separate > 1 && (entries..=entries + foreign).contains(&row.separate);
        if is_first && self.has_high_digits && self.leading.separate < 3 {
            return has_its_cells && (self.leading.separate == 0 || foreign == 1);
        }
        let has_its_digits = row.separate < row.packed
            && (self.word_is_digits || self.foreign_length == 1)
            && (self.entries.packed + self.foreign_length).abs_diff(row.packed) <= 1;
        has_its_cells || has_its_digits || self.leading.matches(row)
    }

    /// Whether it looks like a row even with none next to it.
    fn is_like_any_row(&self) -> bool {
        let Mixed { entries, foreign, .. } = *self.mixed;
        let is_packed = self.word_is_digits && self.word.len() > 5 && foreign == 1 && !self.has_high_digits;
        !self.states_parameters && ((entries >= 4 && entries >= 3 * foreign) || is_packed)
    }
}
