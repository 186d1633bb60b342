//! Tokens. Spaces, quotation marks, prompts and LaTeX's layout commands make none.

use std::ops::Range;

use super::byte_pairs::BytePairs;
use super::names::Names;
use super::source::Source;
use super::{digits, element, latex};
use crate::read::error::{Cause, ReadError};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Kind {
    /// Digits alone: one number, or a run of packed entries.
    Digits,
    /// A signed or decimal number, a truth value, or GAP's dot for zero.
    Number,
    /// An entry with a root in it.
    Symbolic,
    Open(char),
    Close(char),
    /// What stands between two cells: a comma, an ampersand or a tab.
    Cell(char),
    Semicolon,
    /// A bar between blocks of columns.
    Bar,
    /// LaTeX's `\\` or `\cr`.
    RowEnd,
    /// The start and the end of a LaTeX environment that holds rows.
    Begin,
    End,
    Newline,
    Comment,
    /// Any other run of letters and digits, or a LaTeX command.
    Word,
    /// Any other character.
    Mark(char),
}

impl Kind {
    pub fn is_entry(self) -> bool {
        matches!(self, Self::Digits | Self::Number | Self::Symbolic)
    }

    pub fn is_foreign(self) -> bool {
        matches!(self, Self::Word | Self::Mark(_))
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::read) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

const PROMPTS: [&str; 7] = ["gap>", "sage:", "....:", "julia>", ">>>", ">>", ">"];
const HTML_SPACING: [&str; 11] =
    ["<code>", "</code>", "&nbsp;", "<br>", "<br/>", "<br />", "<BR>", "<pre>", "</pre>", "<PRE>", "</PRE>"];
pub(in crate::read) const SPREADSHEET_ERRORS: [&str; 7] =
    ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
const BLOCK_COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];

/// What must be known of a whole text to cut it into tokens.
pub(in crate::read) struct Habits {
    pub names: Names,
    pub bytes: BytePairs,
    /// Where each kind of block comment last closes. Knowing it keeps unclosed ones from costing quadratic time.
    last_closers: [usize; 2],
    python_session: bool,
    /// It calls `reshape`, so a pair of numbers may be a shape.
    pub reshapes: bool,
}

impl Habits {
    pub fn of(text: &str) -> Self {
        let bytes = BytePairs::of(text);
        let has = |part: &str| bytes.could_spell(part) && text.contains(part);
        let last = |closer| if has(closer) { text.rfind(closer).unwrap_or(0) } else { 0 };
        Self {
            names: if has("=") || has("\\") { Names::of(text) } else { Names::default() },
            last_closers: BLOCK_COMMENTS.map(|(_, closer)| last(closer)),
            python_session: has(">>> "),
            reshapes: has("reshape("),
            bytes,
        }
    }
}

/// A cursor over part of a text. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(in crate::read) struct Lexer<'a> {
    pub source: &'a Source<'a>,
    pub text: &'a str,
    pub position: usize,
    pub end: usize,
    pub decimal_mark: char,
    /// Commas or ampersands part the entries, so one may have spaces in it, as `2 a` has.
    pub has_cells: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        let text = &source.text;
        Self { source, text, position: 0, end: text.len(), decimal_mark: '.', has_cells: false }
    }

    pub fn names(&self) -> &'a Names {
        &self.source.habits.names
    }

    pub fn over(self, span: Range<usize>) -> Self {
        Self { position: span.start, end: span.end, ..self }
    }

    pub fn slice(&self, token: Token) -> &'a str {
        &self.text[token.start..token.end]
    }

    pub fn fail(&self, offset: usize, cause: Cause) -> ReadError {
        self.source.fail(offset, cause)
    }

    pub fn foreign(&self, token: Token) -> ReadError {
        self.fail(token.start, Cause::foreign(self.slice(token)))
    }

    pub fn peek(mut self) -> Option<Token> {
        self.next()
    }

    /// The length of the prompt that `line` starts with.
    pub fn prompt(&self, line: &str) -> Option<usize> {
        // Documentation indents its sessions. A lone > is indented in other places too.
        let indent = line.bytes().take(80).take_while(|&byte| byte == b' ').count();
        if let Some(prompt) = PROMPTS[..5].iter().find(|prompt| line[indent..].starts_with(**prompt)) {
            return Some(indent + prompt.len());
        }
        let continues = self.source.habits.python_session && line.starts_with("... ");
        PROMPTS.iter().find(|prompt| line.starts_with(**prompt)).map(|prompt| prompt.len()).or(continues.then_some(3))
    }

    /// The kind and length of what `rest` starts with. No kind means that it is skipped.
    fn classify(&self, rest: &'a str) -> (Option<Kind>, usize) {
        let bytes = rest.as_bytes();
        let single = |kind| (Some(kind), 1);
        match bytes[0] {
            b' ' if self.starts_line() => return (None, self.prompt(rest).unwrap_or(1)),
            b' ' | b'"' | b'\'' | b'~' | b'`' => return (None, 1),
            b'\n' => return single(Kind::Newline),
            b',' | b'\t' => return single(Kind::Cell(bytes[0].into())),
            b';' => return single(Kind::Semicolon),
            b'|' => return single(Kind::Bar),
            b'-' if self.is_bullet(rest) => return (None, 1),
            // R numbers its rows as [1,].
            b'[' if element::digits(&rest[1..]).is_some_and(|(_, after)| after.starts_with(",] ")) => {
                return (None, rest.find(']').map_or(1, |end| end + 1));
            }
            b'[' | b'{' => return single(Kind::Open(bytes[0].into())),
            b']' | b'}' | b')' => return single(Kind::Close(bytes[0].into())),
            // A binary literal is a packed row.
            b'0' if matches!(bytes, [_, b'b', b'0' | b'1', b'0' | b'1', b'0' | b'1', ..]) => return (None, 2),
            b'0'..=b'9' => {
                let length = digits::run_below(bytes, 10);
                let ends = |byte: &u8| b"\n\t;&|)]}".contains(byte) || (*byte == b',' && self.decimal_mark == '.');
                let spaced =
                    bytes.get(length) == Some(&b' ') && bytes.get(length + 1) != Some(&b'+') && !self.has_cells;
                if spaced || bytes.get(length).is_none_or(ends) {
                    return (Some(Kind::Digits), length);
                }
            }
            _ => {}
        }
        if self.starts_line()
            && let Some(length) = self.prompt(rest)
        {
            return (None, length);
        }
        if let Some(length) = self.comment(rest) {
            return (Some(Kind::Comment), length);
        }
        if let Some((kind, length)) = self.entry(rest) {
            return (Some(kind), length);
        }
        if let b'<' | b'&' = bytes[0]
            && let Some(spacing) = HTML_SPACING.iter().find(|spacing| rest.starts_with(**spacing))
        {
            return (None, spacing.len());
        }
        let first = rest.chars().next().unwrap_or(' ');
        match first {
            '$' => (None, 1),
            '&' => single(Kind::Cell('&')),
            '(' => single(Kind::Open('(')),
            '\\' if is_literal_sequence(rest) => (None, 1),
            '\\' => latex::command(rest),
            // MATLAB continues a row with three dots after an entry.
            '.' if rest.starts_with("...\n") && self.follows_entry() => (None, 4),
            _ if is_word_character(first) => {
                (Some(Kind::Word), rest.find(|c| !is_word_character(c)).unwrap_or(rest.len()))
            }
            _ => (Some(Kind::Mark(first)), first.len_utf8()),
        }
    }

    /// Whether a dash starts an item of a YAML or Markdown list of rows.
    fn is_bullet(&self, rest: &str) -> bool {
        let is_row = |item: &str| {
            item.starts_with(['[', '"', '\'']) || item.bytes().take_while(u8::is_ascii_digit).nth(2).is_some()
        };
        rest.strip_prefix("- ").is_some_and(is_row)
            && self.text[..self.position].trim_end_matches(' ').bytes().next_back().is_none_or(|byte| byte == b'\n')
    }

    fn starts_line(&self) -> bool {
        self.position == 0 || self.text.as_bytes()[self.position - 1] == b'\n'
    }

    fn follows_entry(&self) -> bool {
        self.text[..self.position].trim_end_matches([' ', ',', ';']).ends_with(|c: char| c.is_ascii_digit())
    }

    fn comment(&self, rest: &str) -> Option<usize> {
        let is_error_cell = || SPREADSHEET_ERRORS.iter().any(|error| rest.starts_with(error));
        if (rest.starts_with(['#', '%']) && !is_error_cell()) || rest.starts_with("//") {
            return Some(rest.find('\n').unwrap_or(rest.len()));
        }
        let kind = BLOCK_COMMENTS.iter().position(|(opener, _)| rest.starts_with(opener))?;
        let closes = self.source.habits.last_closers[kind] >= self.position + 2;
        closes.then(|| rest[2..].find(BLOCK_COMMENTS[kind].1).map_or(rest.len(), |inside| inside + 4))
    }

    fn entry(&self, rest: &str) -> Option<(Kind, usize)> {
        let symbolic =
            element::symbolic_length(rest, self.names(), self.has_cells).map(|length| (Kind::Symbolic, length));
        let number = || {
            let length = element::number_length(rest, self.decimal_mark)?;
            Some((
                if rest[..length].bytes().all(|byte| byte.is_ascii_digit()) { Kind::Digits } else { Kind::Number },
                length,
            ))
        };
        let named = || {
            let name = [".", "True", "False", "TRUE", "FALSE", "true", "false"]
                .into_iter()
                .find(|name| rest.starts_with(name))?;
            Some((Kind::Number, name.len()))
        };
        symbolic.or_else(number).or_else(named).filter(|&(_, length)| !rest[length..].starts_with(is_word_character))
    }

    /// A space and a lone digit, which is nearly all that a printed matrix holds.
    #[inline]
    fn spaced_digit(&mut self) -> Option<Token> {
        let &[b' ', b'0'..=b'9', after, next, ..] = self.text.as_bytes().get(self.position..self.end)? else {
            return None;
        };
        let is_whole = matches!(after, b']' | b'\n') || (after == b' ' && next != b'+' && !self.has_cells);
        is_whole.then(|| {
            self.position += 2;
            Token { kind: Kind::Digits, start: self.position - 1, end: self.position }
        })
    }

    fn any_token(&mut self) -> Option<Token> {
        while self.position < self.end {
            let start = self.position;
            let (kind, length) = self.classify(&self.text[start..self.end]);
            self.position += length;
            if let Some(kind) = kind {
                return Some(Token { kind, start, end: self.position });
            }
        }
        None
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.spaced_digit().or_else(|| self.any_token())
    }
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '.'
}

/// Whether a text starts with Magma's `\[1, 0, 1]`, and not with LaTeX's `\[ 1, 0, 1 \]`.
fn is_literal_sequence(text: &str) -> bool {
    let is_inside = |c: char| c.is_ascii_digit() || ", \t\n-".contains(c);
    text.strip_prefix("\\[").is_some_and(|inside| inside.trim_start_matches(is_inside).starts_with(']'))
}

#[cfg(test)]
mod tests {
    use rand::seq::IndexedRandom;

    use super::*;
    use crate::algebra::random;

    #[test]
    fn the_short_cut_for_digits_gives_the_tokens_of_the_general_way() {
        let pieces = [" ", " ", " 1", " 0", " 2", "1", "\n", "]", "[", "+", "w", ",", ".", "> ", "sage: ", "- ", "^"];
        let mut rng = random::seeded(1, 0);
        for round in 0..4000 {
            let text: String = (0..12).map(|_| *pieces.choose(&mut rng).unwrap()).collect();
            let source = Source::new(&text);
            let fast = Lexer { has_cells: round % 2 == 0, ..source.lexer() };
            let (mut plain, place) = (fast, |token: Token| (token.kind, token.start, token.end));
            assert!(fast.map(place).eq(std::iter::from_fn(|| plain.any_token()).map(place)), "{text:?}");
        }
    }
}
