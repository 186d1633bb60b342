//! The tokens of prose. `is_lcd`, `IsLCD` and `is LCD` give the same words, and so do `$d \geq 5$` and `d >= 5`.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::glued;

/// A set of words, written with spaces between them.
pub(in crate::read) struct Vocabulary(&'static str, OnceLock<FxHashSet<&'static str>>);

impl Vocabulary {
    pub const fn new(words: &'static str) -> Self {
        Self(words, OnceLock::new())
    }

    pub fn has(&self, word: &str) -> bool {
        self.1.get_or_init(|| self.0.split_whitespace().collect()).contains(word)
    }
}

/// Commands that only change how their argument looks.
static FONTS: Vocabulary = Vocabulary::new(
    "mathrm mathbf mathcal mathit mathsf mathtt mathscr mbox hbox text textbf textit textrm texttt textsc emph rm bf it \
     sc tt cal operatorname left right big bigl bigr quad qquad noindent raggedright par small scriptsize footnotesize \
     displaystyle hline mathbb middle",
);
/// Commands whose argument is no prose. `\begin` and `\end` keep it in their raw form.
static REFERENCES: Vocabulary = Vocabulary::new("cite label ref eqref url href begin end multirow usepackage");

/// Signs of several characters, longest first, and their plain forms.
const SIGNS: [(&str, &str); 20] = [
    ("...", "..."),
    ("..", ".."),
    (":=", "="),
    ("==", "="),
    (">=", ">="),
    ("<=", "<="),
    ("!=", "not"),
    ("->", "->"),
    ("=>", "->"),
    ("≥", ">="),
    ("⩾", ">="),
    ("≤", "<="),
    ("⩽", "<="),
    ("≠", "not"),
    ("→", "->"),
    ("×", "x"),
    ("⊥", "perp"),
    ("…", "..."),
    ("∈", "in"),
    ("∩", "cap"),
];

/// The relations of Magma.
const RELATIONS: [(&str, &str); 6] = [("eq", "="), ("ge", ">="), ("le", "<="), ("gt", ">"), ("lt", "<"), ("ne", "not")];

/// A word, a run of digits, or a sign.
#[derive(Clone, Copy, Default)]
pub(super) struct Word<'a> {
    /// In lower case, and in its plain form.
    pub text: &'a str,
    pub raw: &'a str,
    pub start: usize,
    /// The line ends before it in its sentence.
    pub lines_down: u32,
    /// No space stands before it.
    pub touches: bool,
    /// It is a later part of a name such as `d_min`, `MinimumWeight` or `A8`.
    pub is_joined: bool,
    pub is_subscript: bool,
    /// A closing brace stands before it.
    pub follows_brace: bool,
}

impl Word<'_> {
    pub fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    pub fn is_letters(&self) -> bool {
        self.text.starts_with(char::is_alphabetic)
    }
}

/// The words of one sentence. Beyond either end there are empty words.
pub(super) struct Words<'a> {
    pub text: &'a str,
    list: Vec<Word<'a>>,
}

/// The length of the first part of a run of letters: `Is`, `LCD` and `Code` in `IsLCDCode`.
fn part_length(text: &str) -> usize {
    let mut letters = text.char_indices().peekable();
    let mut previous = None::<char>;
    while let Some((at, c)) = letters.next() {
        let next = letters.peek().map(|next| next.1);
        // The s of "LCDs" starts no new part.
        let starts_word = next.is_some_and(char::is_lowercase) && next != Some('s') && at > 1;
        if !c.is_alphabetic() || (c.is_uppercase() && previous.is_some_and(|last| last.is_lowercase() || starts_word)) {
            return at;
        }
        previous = Some(c);
    }
    text.len()
}

/// The plain form and the length of the command that `text` starts with. An empty form makes no word.
fn command(text: &str) -> (&str, usize) {
    let end = 1 + text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, rest) = (&text[1..end], &text[end..]);
    match name {
        "" if rest.starts_with(['#', '%']) => (&rest[..1], 2),
        "" if rest.starts_with('\\') => ("\n", 2),
        "" => ("", 1 + usize::from(rest.starts_with([',', ';', ':', '!', '[', ']', '(', ')']))),
        "ge" | "geq" | "geqslant" => (">=", end),
        "le" | "leq" | "leqslant" => ("<=", end),
        "ne" | "neq" => ("not", end),
        "to" | "rightarrow" => ("->", end),
        "times" => ("x", end),
        "cdot" => ("*", end),
        "dots" | "ldots" | "cdots" => ("...", end),
        "bot" => ("perp", end),
        "mid" | "vert" | "lvert" | "rvert" => ("|", end),
        "ff" | "f" | "fq" => ("𝔽", end),
        "mathbb" if rest.trim_start_matches(['{', ' ']).starts_with('f') => {
            ("𝔽", end + rest.find('f').map_or(0, |at| at + 1))
        }
        _ if FONTS.has(name) => ("", end),
        _ if REFERENCES.has(name) => {
            let argument =
                rest.bytes().take(100).position(|byte| byte == b'}').filter(|_| rest.starts_with(['{', '[']));
            (&text[..end], end + argument.map_or(0, |close| close + 1))
        }
        _ => (name, end),
    }
}

impl<'a> Words<'a> {
    /// `lower` is `text` with its ASCII letters in lower case.
    pub fn new(text: &'a str, lower: &'a str) -> Self {
        let (mut list, mut next, mut at) = (Vec::<Word>::new(), Word::default(), 0);
        // Elsewhere in a program, a relation is a condition and no claim.
        let is_assertion = text.starts_with("assert ");
        while let Some(c) = text[at..].chars().next() {
            let (rest, last) = (&lower[at..], list.last().copied().unwrap_or_default());
            let is_between = |sign: usize, is_like: fn(char) -> bool| {
                text[..at].ends_with(is_like) && text[at + sign..].starts_with(is_like)
            };
            let whole = |length: usize| (&rest[..length], length);
            let (plain, length) = match c {
                '0'..='9' => whole(rest.bytes().take_while(u8::is_ascii_digit).count()),
                _ if c.is_alphabetic() => {
                    let (word, length) = whole(glued::first_word(&rest[..part_length(&text[at..])]));
                    let relation =
                        RELATIONS.iter().find(|relation| is_assertion && !next.touches && relation.0 == word);
                    (relation.map_or(word, |relation| relation.1), length)
                }
                '\\' => command(rest),
                '\n' => ("\n", 1),
                // Dots lead from a key to its value.
                '.' if rest.starts_with(".....") => (":", rest.bytes().take_while(|&byte| byte == b'.').count()),
                '-' if is_between(1, char::is_alphabetic) => ("", 1),
                '*' if rest.starts_with("**") => (if is_between(2, char::is_alphanumeric) { "^" } else { "" }, 2),
                '_' | '{' | '}' | '$' | '"' | '\'' | '`' | '~' => ("", 1),
                _ if c.is_whitespace() => ("", c.len_utf8()),
                _ => match SIGNS.iter().find(|sign| rest.starts_with(sign.0)) {
                    Some((sign, plain)) => (*plain, sign.len()),
                    None => whole(c.len_utf8()),
                },
            };
            // A line end within running text is a space.
            let is_wrapping = c == '\n' && !text[at + 1..].trim_start_matches([' ', '\t']).starts_with(['-', '*']);
            if plain.is_empty() || is_wrapping {
                next.touches &= !c.is_whitespace() && !matches!(c, '~' | '-') && !rest.starts_with("\\;");
                next.is_subscript |= c == '_' && next.touches;
                next.follows_brace |= c == '}';
            } else {
                let word = Word { text: plain, raw: &text[at..at + length], start: at, ..next };
                let is_name = |word: Word| word.is_letters() || word.is_number();
                list.push(Word { is_joined: next.touches && is_name(last) && is_name(word), ..word });
                next = Word { touches: true, lines_down: next.lines_down, ..Word::default() };
            }
            next.lines_down += u32::from(c == '\n');
            at += length;
        }
        Self { text, list }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn word(&self, index: usize) -> Word<'a> {
        self.list.get(index).copied().unwrap_or_default()
    }

    pub fn at(&self, index: usize) -> &'a str {
        self.list.get(index).map_or("", |word| word.text)
    }

    /// The word so many places before another.
    pub fn before(&self, index: usize, places: usize) -> &'a str {
        self.at(index.wrapping_sub(places))
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &'a str> + Clone {
        self.list.iter().map(|word| word.text)
    }

    /// Whether the sentence is just a letter and its value, as in `q 9`. A row after a label is no value.
    pub fn is_key_and_value(&self) -> bool {
        let (key, value) = (self.word(0), self.word(1));
        let is_row = value.text.len() > 2 && !value.text.contains(|c| c > '1');
        self.len() == 2 && key.raw.len() == 1 && value.is_number() && !value.touches && !is_row
    }

    pub fn has(&self, word: &str) -> bool {
        self.iter().any(|other| other == word)
    }

    /// Whether any of these stands as a word of its own, and not in a name.
    pub fn has_any(&self, vocabulary: &Vocabulary) -> bool {
        (0..self.len())
            .any(|at| vocabulary.has(self.at(at)) && !self.word(at).is_joined && !self.word(at + 1).is_joined)
    }

    pub fn phrase(&self, index: usize, phrase: &[&str]) -> bool {
        phrase.iter().enumerate().all(|(place, word)| self.at(index.wrapping_add(place)) == *word)
    }

    /// The value of a run of digits. One too large for `u64` saturates.
    pub fn number(&self, index: usize) -> Option<u64> {
        self.word(index).is_number().then(|| self.at(index).parse().unwrap_or(u64::MAX))
    }

    /// The first index from this one that is not one of these words.
    pub fn skip(&self, index: usize, words: &[&str]) -> usize {
        index + (index..self.len()).take(8).take_while(|&at| words.contains(&self.at(at))).count()
    }

    /// The whole name that starts here, such as `C_12`, and the index after it.
    pub fn name(&self, index: usize) -> Option<(&'a str, usize)> {
        let end = index + 1 + (index + 1..self.len()).take(8).take_while(|&at| self.word(at).is_joined).count();
        self.word(index).is_letters().then(|| (self.quote(index..end), end))
    }

    /// The text of some words, as it is written.
    pub fn quote(&self, range: Range<usize>) -> &'a str {
        match self.list.get(range.start..range.end.min(self.len())) {
            Some([first, .., last] | [first @ last]) => &self.text[first.start..last.start + last.raw.len()],
            _ => "",
        }
    }
}

/// Runs `work` on the words of a text.
pub(super) fn with_words<T>(text: &str, work: impl FnOnce(&Words) -> T) -> T {
    work(&Words::new(text, &text.to_ascii_lowercase()))
}
