//! The macros without arguments that a text of LaTeX defines, such as `\newcommand{\F}{\mathbb{F}_3}`.

use rustc_hash::FxHashMap;

use crate::read::document::Text;

const DEFINITIONS: [&str; 4] = ["\\newcommand", "\\renewcommand", "\\providecommand", "\\def"];
/// Longer macros hold content, which is read where it is defined.
const MAX_BODY: usize = 40;

#[derive(Default)]
pub(super) struct Macros<'a>(FxHashMap<&'a str, &'a str>);

/// The command that a text starts with, without its backslash.
pub(super) fn command(text: &str) -> &str {
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    &text[..if letters > 0 { letters } else { text.chars().next().map_or(0, char::len_utf8) }]
}

/// The argument in braces that a text starts with, and the rest, if it closes within so many bytes.
pub(super) fn argument(text: &str, limit: usize) -> Option<(&str, &str)> {
    let (inner, mut depth) = (text.strip_prefix('{')?, 1);
    let end = inner.bytes().take(limit).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })?;
    Some((&inner[..end], &inner[end + 1..]))
}

impl<'a> Macros<'a> {
    /// Whether a line is a definition. If it is a short one, it is kept.
    pub fn define(&mut self, line: &'a str) -> bool {
        let line = line.trim_start();
        let Some(rest) = DEFINITIONS.iter().find_map(|start| line.strip_prefix(start)) else { return false };
        let Some(rest) = rest.trim_start_matches(['*', '{', ' ']).strip_prefix('\\') else { return false };
        let name = command(rest);
        if let Some((body, _)) = argument(rest[name.len()..].trim_start_matches(['}', ' ']), MAX_BODY) {
            self.0.insert(name, body);
        }
        true
    }

    /// The text with each macro replaced once.
    pub fn expand<'b>(&self, text: Text<'b>) -> Text<'b> {
        let mut uses = text.text.split('\\').skip(1).filter(|_| !self.0.is_empty());
        if self.0.is_empty() || !uses.any(|rest| self.0.contains_key(command(rest))) {
            return text;
        }
        let (mut expanded, mut rest) = (String::new(), &*text.text);
        while let Some((before, after)) = rest.split_once('\\') {
            let name = command(after);
            expanded.push_str(before);
            expanded.push_str(self.0.get(name).copied().unwrap_or(&rest[before.len()..=before.len() + name.len()]));
            rest = &after[name.len()..];
        }
        Text { text: (expanded + rest).into(), at: text.at }
    }
}
