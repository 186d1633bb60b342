//! Where sentences end. A line break ends a header line, but not a line of wrapped prose.

use super::lexer::{Gap, Token, Tokens};
use super::vocabulary::look_up;

const ABBREVIATIONS: [&str; 16] =
    ["no", "nr", "min", "max", "dim", "dist", "gen", "fig", "eq", "cf", "al", "vs", "resp", "ref", "thm", "des"];

/// No sentence ends in one of these.
#[rustfmt::skip]
const LINKS: [&str; 33] = [
    "a", "an", "the", "its", "whose", "this", "of", "from", "with", "by", "over", "for", "to", "in", "on", "than", "and",
    "or", "nor", "not", "is", "are", "be", "has", "have", "that", "which", "where", "let", "we", "if", "following", "+",
];

/// A sentence with so many words is taken for running text, if one of them is a link.
const PROSE_WORDS: usize = 6;

/// Whether the tokens start with `name:`. The rest of that line is only a name.
pub(super) fn is_name(tokens: Tokens) -> bool {
    ["name", "id", "label"].contains(&tokens.text(0)) && [":", "="].contains(&tokens.text(1)) && tokens.0.len() > 2
}

fn is_link(token: &Token) -> bool {
    LINKS.contains(&token.text) && !token.raw.starts_with(char::is_uppercase)
}

/// Whether a line starts as `hull dimension: 3` or `d = 4` does.
fn starts_with_key(line: &[Token]) -> bool {
    let key = line.iter().take(5).enumerate().take_while(|(at, token)| *at == 0 || token.gap < Gap::Line);
    let ends_key = |token: &Token| [":", "="].contains(&token.text) || token.gap == Gap::Wide;
    key.take_while(|(at, token)| !is_link(token) || Tokens(line).get(at + 1).touches())
        .any(|(_, token)| ends_key(token))
}

/// Whether a sentence goes on after the lines that it has so far.
fn is_wrapped(lines: &[Token], rest: &[Token], is_in_brackets: bool) -> bool {
    let (last, next) = (Tokens(lines).before(lines.len()), Tokens(rest).get(0));
    let start = || lines.iter().take(64);
    let is_prose = start().filter(|token| token.is_word()).count() >= PROSE_WORDS && start().any(is_link);
    let is_value = next.number().is_some() || ["[", "<", "("].contains(&next.text);
    match last.text {
        _ if is_link(last) && !last.touches() || last.text == "+" || next.text == "+" => true,
        ":" | "=" => is_value && lines.len() < 8 && lines[0].is_word(),
        "," | "[" | "(" if is_in_brackets => true,
        "," => is_prose,
        _ if starts_with_key(rest) => false,
        _ if is_prose => next.raw.starts_with(char::is_lowercase),
        // "A [7,4,3] code" may go on with "over GF(2)", but `not LCD` and `is_lcd` start lines of their own.
        _ => {
            is_link(next)
                && !["not", "a", "an", "the"].contains(&next.text)
                && !Tokens(rest).get(1).touches()
                && start().any(|token| token.text.starts_with("code"))
        }
    }
}

/// The number of tokens in the first sentence.
pub(super) fn sentence_length(all: &[Token]) -> usize {
    let (tokens, mut depth) = (Tokens(all), 0_usize);
    let is_name = is_name(tokens);
    for (at, token) in all.iter().enumerate() {
        let (before, next) = (tokens.before(at), tokens.get(at + 1));
        depth = match token.text {
            "[" | "(" => depth + 1,
            "]" | ")" => depth.saturating_sub(1),
            _ => depth,
        };
        let is_abbreviation = before.text != "no" && ABBREVIATIONS.contains(&before.text)
            || before.text == "no" && next.number().is_some()
            || before.is_letter() && before.raw != before.text && next.is_word() && look_up(&all[at + 1..]).is_none()
            || before.is_letter() && tokens.get(at.wrapping_sub(2)).text == ".";
        let is_stop = match token.text {
            _ if is_name || next.touches() => false,
            "." if next.gap >= Gap::Line => !is_abbreviation,
            "." => !is_abbreviation && at > 1 && !next.raw.starts_with(char::is_lowercase),
            "?" | "!" => at > 0 && !["yes", "no", "true", "false"].contains(&next.text) && depth == 0,
            _ => false,
        };
        let is_line_end = next.gap >= Gap::Line;
        if is_stop
            || is_line_end && (is_name || next.gap == Gap::Block || !is_wrapped(&all[..=at], &all[at + 1..], depth > 0))
        {
            return at + 1;
        }
    }
    all.len()
}
