//! Changes one code of a list in its text, so that every code keeps its name and its claims.

use serde::{Deserialize, Serialize};

use super::{List, ListText};
use crate::error::{Error, Result, require};
use crate::{Code, Entry, Format, Matrix, read_corrected};

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct EditQuery {
    /// The place of the code, from 0, and its new generator matrix.
    index: usize,
    matrix: Matrix,
    /// Guesses at what to put in the place of the code's lines. The first that reads as it should is taken.
    rewritings: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Edited {
    text: String,
    /// No guess was right, so the whole list is written as plain rows, which need no options to be read.
    is_plain: bool,
}

impl EditQuery {
    pub(super) fn answer(self, list: &List) -> Result<Edited> {
        let first = list.entry(self.index)?.line.saturating_sub(1);
        let (place, origin) = list.origins.get(self.index).ok_or(Error::Parameters("the list has no text".into()))?;
        let (ListText { text, options, corrections }, last) = (&list.texts[*place], origin.last_line as usize);
        let (lines, old) = (text.split('\n'), read_corrected(text, *options, corrections));
        let mut wanted = old.entries;
        wanted[self.index - list.places_of(*place).start].code = Code::new(self.matrix);
        let is_alike =
            |(a, b): (&Entry, &Entry)| a.code == b.code && a.name == b.name && a.claims.len() == b.claims.len();
        for own in &self.rewritings {
            let text = lines
                .clone()
                .take(first)
                .chain([&**own])
                .chain(lines.clone().skip(last))
                .collect::<Vec<_>>()
                .join("\n");
            let read = read_corrected(&text, *options, corrections).entries;
            if read.len() == wanted.len() && read.iter().zip(&wanted).all(is_alike) {
                return Ok(Edited { text, is_plain: false });
            }
        }
        require!(
            old.errors.is_empty() && corrections.is_empty() && wanted.iter().all(|entry| entry.claims.is_empty()),
            "The entry was not changed, as rewriting this list would lose its claims, corrections or unread codes. Edit its text instead."
        );
        Ok(Edited { text: crate::write(&wanted, Format::Plain), is_plain: true })
    }
}
