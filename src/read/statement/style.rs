//! What kind of sentence this is, and how many codes it speaks of.

use super::general::{is_general, starts_with_part};
use super::subject::{self, is_the_dual};
use super::words::{Vocabulary, Words};
use super::{Content, Force, Says, Statement};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Style {
    /// It has no verb: a title, or keys with values.
    Title,
    Prose,
    Program,
}

/// Which codes a sentence is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Reach {
    /// None in particular: it is a definition, a question or a remark.
    None,
    /// The one next to it.
    One,
    /// All that follow.
    Many,
}

pub(super) static VERBS: Vocabulary = Vocabulary::new(
    "is are was were be been has have had we let can may will gives give yields shows show consider generates \
     contains exists exist does do obtain get found lists stands plays matters",
);
/// These are verbs before an object, but parts of a title in "LCD code introduced by …".
static PAST_VERBS: Vocabulary = Vocabulary::new("introduced studied investigated classified proved showed");
static HYPOTHESES: Vocabulary =
    Vocabulary::new("if iff whether unless called suppose would should means whenever todo");
static HEDGES: Vocabulary = Vocabulary::new(
    "probably possibly perhaps maybe may might conjecture conjectured conjecturally putative candidate candidates \
     unverified believe likely potentially estimated",
);
/// With one of these, a sentence about codes is not about all of them.
static PARTIAL: Vocabulary =
    Vocabulary::new("some most many several few except only also no none including among vs versus");
static UNIVERSAL: Vocabulary = Vocabulary::new("all both each every following below listed these here file list lists");
static POINTERS: Vocabulary = Vocabulary::new(
    "this it its following below above generator generated generates generating spanned let resulting given",
);
static OPENERS: Vocabulary = Vocabulary::new(
    "let consider next now another example code record item entry class case table figure theorem proposition name \
     similarly finally second third",
);
static BACK_REFERENCES: Vocabulary =
    Vocabulary::new("this it its which where whose over has is generates and hence thus both");
pub(super) fn of(words: &Words, is_comment: bool) -> Style {
    let text = words.text.trim_end();
    let has_call =
        || (1..words.len()).any(|at| words.at(at) == "(" && words.word(at).touches && words.before(at, 1).len() > 3);
    // "Codes that are not LCD" is a title.
    let is_main_verb = |at: usize| {
        let has_object = || {
            at > 0
                && words.word(at + 1).is_letters()
                && !matches!(words.at(at + 1), "by" | "in" | "up" | "to" | "above" | "below" | "here")
        };
        (VERBS.has(words.at(at)) || (PAST_VERBS.has(words.at(at)) && has_object()))
            && !words.word(at).is_joined
            && !words.word(at + 1).is_joined
            && !matches!(words.before(at, 1), "that" | "which")
    };
    let first_line = text.lines().next().unwrap_or(text).trim_end();
    let is_program = text.contains(":=")
        || (!is_comment && (first_line.ends_with(';') || text.ends_with(';')) && (words.has("=") || has_call()))
        || (!is_comment
            && words.has("(")
            && matches!(words.at(0), "print" | "printf" | "def" | "return" | "assert" | "if"))
        || (!is_comment
            && (matches!(words.word(0).raw, "import" | "return") || words.at(0) == "from" && words.has("import")))
        || (!is_comment && words.name(0).is_some_and(|(_, end)| matches!(words.at(end), "=" | ".") && has_call()));
    if is_program {
        Style::Program
    } else if matches!(words.at(words.len().wrapping_sub(1)), "true" | "false" | "yes" | "no") {
        Style::Title
    } else if (words.len() > 2 && (0..words.len()).any(is_main_verb))
        || words.iter().filter(|word| word.len() > 3).count() > 24 && !words.has(":")
    {
        Style::Prose
    } else {
        Style::Title
    }
}

fn reach(words: &Words, style: Style, statements: &[Statement]) -> Reach {
    // In "an LCD code from two codes" the plural is not the subject, and in `codes.LinearCode` it is a module.
    let noun = (0..words.len()).find(|&at| match words.at(at) {
        "codes" => !(words.at(at + 1) == "." && words.word(at + 2).touches),
        "code" => !matches!(words.at(at + 1), "tables" | "table"),
        _ => false,
    });
    let opening = words.skip(0, &["#", "%", "/"]);
    let is_of_words = matches!(words.at(opening), "all" | "every" | "each")
        && matches!(words.at(opening + 1), "weights" | "words" | "codewords" | "word" | "codeword");
    let is_of_part = starts_with_part(words, opening) && words.len() < 10 && (words.has("is") || words.has("has"));
    let is_plural = noun.map_or_else(|| words.has("matrices"), |at| words.at(at) == "codes")
        || (0..words.len()).any(|at| {
            matches!(words.at(at), "each" | "every")
                && words.iter().skip(at).take(6).any(|word| matches!(word, "code" | "matrix" | "matrices"))
        })
        || (words.at(opening) == "all" && !is_of_words);
    let has_parameters = statements.iter().any(|statement| matches!(statement.says, Says::Parameters(..)));
    let is_question = words.text.ends_with('?') && style == Style::Prose;
    let is_denial = (0..words.len()).any(|at| {
        words.phrase(at, &["not", "all"]) || (words.phrase(at, &["is", "no"]) && words.at(at + 2) != "longer")
    });
    let is_citation = words.text.contains('"') && (words.has("paper") || words.has("article"))
        || matches!(words.at(0), "bibitem" | "newcommand");
    let first = words.skip(0, &["then", "so", "hence", "thus", "moreover", ","]);
    let last = words.word(words.len().wrapping_sub(1));
    let has_number = statements.iter().any(|statement| matches!(statement.says, Says::Claim(..)))
        && words.iter().any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    let has_code_as_subject = (matches!(words.at(first), "the" | "our")
        && words.iter().skip(first).take(6).any(|word| word == "code"))
        // The matrix itself is the subject of what goes on after it.
        || (!is_plural && (is_of_words || matches!(words.at(0), "is" | "has" | "spans" | "gg")))
        || (!is_plural
            && (matches!(last.text, ":" | "=" | "has" | "is" | "by" | "be" | "as")
                || ((has_number || is_of_part) && words.len() < 16)))
        || words
            .name(first)
            .is_some_and(|(name, end)| name.starts_with(['C', 'G']) && name.len() < 12 && VERBS.has(words.at(end)));
    match style {
        Style::Program => Reach::One,
        _ if words.has_any(&HYPOTHESES) || is_question || is_denial || is_citation => Reach::None,
        _ if !has_parameters && is_general(words, statements) => Reach::None,
        _ if is_plural && words.has_any(&PARTIAL) && !matches!(words.at(words.skip(0, &["#"])), "some" | "several") => {
            Reach::None
        }
        // "LCD codes found: 3" is a count.
        Style::Title if is_plural && last.is_number() && words.before(words.len(), 2) == ":" => Reach::None,
        Style::Title if is_plural => Reach::Many,
        Style::Title => Reach::One,
        Style::Prose if is_plural && words.has_any(&UNIVERSAL) && !words.has_any(&PARTIAL) => Reach::Many,
        Style::Prose if is_plural && last.text == ":" && words.phrase(0, &["there", "are"]) => Reach::Many,
        Style::Prose if has_parameters || has_code_as_subject || (!is_plural && words.has_any(&POINTERS)) => Reach::One,
        Style::Prose => Reach::None,
    }
}

/// The variables before each `=`, and those that stand as arguments or are called.
fn variables(words: &Words) -> (Vec<String>, Vec<String>) {
    let (mut assigns, mut uses, mut at, mut depth) = (Vec::new(), Vec::new(), 0, 0);
    while at < words.len() && uses.len() < 16 && assigns.len() < 4 {
        depth += i32::from(matches!(words.at(at), "(" | "<")) - i32::from(matches!(words.at(at), ")" | ">"));
        let Some((name, end)) = words.name(at) else {
            at += 1;
            continue;
        };
        // `F<w> :=` and `F.<w> =` assign to F.
        let angle = words.skip(end, &["."]);
        let after = words.name(angle + 1).filter(|_| words.at(angle) == "<").map_or(end, |(_, close)| close + 1);
        let is_used = matches!(words.before(at, 1), "(" | "<" | "," | "=" | "[")
            || matches!(words.at(end), "(" | "!" | "." | ";" | "]");
        if words.at(after) == "=" && depth <= 0 {
            assigns.push(name.to_owned());
            at = after;
        } else {
            uses.extend(is_used.then(|| name.to_owned()));
            at = end;
        }
    }
    (assigns, uses)
}

fn is_only_claims(words: &Words, statements: &[Statement]) -> bool {
    let claims = || {
        statements
            .iter()
            .filter_map(|statement| if let Says::Claim(claim, _) = &statement.says { Some(claim) } else { None })
    };
    let is_claimed = |word: &str| claims().any(|claim| claim.words.to_lowercase().contains(word));
    let is_filler =
        |word: &str| word.ends_with("section") || matches!(word, "h" | "and" | "with" | "binary" | "ternary");
    words.len() < 16
        && claims().next().is_some()
        && !words.has("[")
        && words
            .iter()
            .filter(|word| word.starts_with(char::is_alphabetic))
            .all(|word| is_filler(word) || is_claimed(word))
}

pub(super) fn describe(words: &Words, style: Style, mut statements: Vec<Statement>) -> Content {
    let reach =
        if statements.is_empty() && style != Style::Title { Reach::None } else { reach(words, style, &statements) };
    let is_adapted = words.iter().any(|word| matches!(word, "punctured" | "shortened"));
    if words.has_any(&HEDGES) || is_adapted {
        for statement in &mut statements {
            if let Says::Claim(_, force) = &mut statement.says {
                *force = Force::Tentative.min(*force);
            }
        }
    }
    let first = words.skip(0, &["#", "%", "/", "-", "*", ",", ".", ";", ")", "]", "\\end", "item"]);
    let first = if words.at(0) == "item" && !words.word(0).raw.starts_with('\\') { 0 } else { first };
    let (assigns, uses) = if words.iter().any(|word| matches!(word, "=" | "(" | "<" | "!" | ";")) {
        variables(words)
    } else {
        Default::default()
    };
    let is_forward = words.has("following")
        || words.has("below")
        || matches!(words.at(words.len().wrapping_sub(1)), ":" | "=" | "by");
    let is_new_float =
        ["\\begin{fig", "\\begin{table}", "\\begin{ex"].iter().any(|opening| words.word(0).raw.starts_with(opening));
    Content {
        style,
        reach,
        introduces: is_forward || matches!(words.at(words.len().wrapping_sub(1)), "is" | "matrix" | "as"),
        is_only_claims: style == Style::Title && is_only_claims(words, &statements),
        is_of_two: words.has("both"),
        is_of_changed_code: subject::is_of_changed_code(words),
        topic: (style == Style::Prose && !statements.is_empty()).then(|| subject::topic(words)).flatten(),
        names_dual: (0..words.len()).any(|at| is_the_dual(words, at) || words.at(at) == "perp"),
        looks_back: !is_forward
            && style != Style::Program
            && (BACK_REFERENCES.has(words.at(first)) && !words.word(first + 1).is_joined
                || words.has("above")
                || words.phrase(words.skip(first, &["so", "therefore"]), &["the", "code"])),
        opens: is_new_float
            || (OPENERS.has(words.at(first)) && !words.word(first + 1).is_letters())
            || matches!(words.at(first), "let" | "consider" | "now" | "next"),
        key: if words.word(first).is_number() { format!("0{}", words.at(first + 1)) } else { words.at(first).into() },
        value: words
            .name(0)
            .filter(|&(_, end)| words.at(end) == "=" && matches!(words.at(end + 2), "" | ";"))
            .and_then(|(_, end)| words.number(end + 1)),
        assigns,
        uses,
        statements,
    }
}
