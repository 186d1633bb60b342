//! What the formats that list positions share.

use crate::algebra::{MAX_LENGTH, Matrix};
use crate::read::collect::Reader;
use crate::read::decide;
use crate::read::error::{Cause, ReadError};
use crate::read::options::Meaning;
use crate::read::scope::{Scope, Slot};
use crate::read::text::element::{self, Domain};
use crate::read::text::lexer::{Kind, Lexer, Token};
use crate::read::text::source::Source;

/// Reads the one matrix of a text, whose numbers start at an offset. The text before them is its header. The notation may
/// fix its meaning.
pub(super) fn read_matrix(
    reader: &mut Reader,
    source: &Source,
    start: usize,
    format: &'static str,
    meaning: Option<Meaning>,
    parse: impl FnOnce(Numbers, Domain) -> Result<Matrix, ReadError>,
) {
    let span = start..source.text.len();
    let (lines, slot) = (source.lines_of(&span), Slot::at(span.clone()));
    let mut context = Scope::default().contexts(reader, source.lexer(), &[slot]).remove(0);
    context.meaning = meaning.map(|meaning| (meaning, 0)).or(context.meaning);
    context.name = None;
    let fail = |cause| source.fail(start, cause);
    let outcome = decide::domain(reader, *lines.start(), &context, None, || u64::MAX).map_err(fail).and_then(
        |(domain, basis)| {
            let matrix = parse(Numbers { lexer: source.lexer().over(span), format, last: start }, domain)?;
            decide::add(reader, lines.clone(), (matrix, basis), &context).map_err(fail)
        },
    );
    outcome.unwrap_or_else(|error| reader.fail(lines, error));
}

/// The entries of a file, taken one by one.
pub(super) struct Numbers<'a> {
    pub lexer: Lexer<'a>,
    pub format: &'static str,
    pub last: usize,
}

impl Numbers<'_> {
    pub fn fault(&self, detail: String) -> ReadError {
        self.lexer.fail(self.last, Cause::Malformed { format: self.format, detail })
    }

    pub fn next(&mut self) -> Result<Option<Token>, ReadError> {
        let token = self
            .lexer
            .find(|token| !matches!(token.kind, Kind::Newline | Kind::Comment | Kind::Cell(_) | Kind::Semicolon));
        self.last = token.map_or(self.last, |token| token.start);
        match token {
            Some(token) if !token.kind.is_entry() => Err(self.lexer.foreign(token)),
            _ => Ok(token),
        }
    }

    pub fn expect(&mut self, what: &str) -> Result<Token, ReadError> {
        self.next()?.ok_or_else(|| self.fault(format!("the file ends where {what} should follow")))
    }

    pub fn count(&mut self, what: &str) -> Result<u64, ReadError> {
        let token = self.expect(what)?;
        let number = element::digits(self.lexer.slice(token)).filter(|_| token.kind == Kind::Digits);
        number.map(|split| split.0).ok_or_else(|| self.fault(format!("{what} must be a whole number")))
    }

    /// The number of rows or columns, checked before anything is allocated.
    pub fn size(&mut self, what: &str) -> Result<usize, ReadError> {
        match self.count(&format!("the number of {what}"))? {
            0 => Err(self.fault(format!("the matrix has no {what}"))),
            size if size > MAX_LENGTH as u64 => {
                Err(self.lexer.fail(self.last, Cause::TooLong(format!("a matrix of {size} {what}"))))
            }
            size => Ok(size as usize),
        }
    }

    pub fn position(&self, index: u64, what: &str, size: usize) -> Result<usize, ReadError> {
        if (1..=size as u64).contains(&index) {
            Ok(index as usize - 1)
        } else {
            Err(self.fault(format!("there is no {what} {index}: they count from 1 to {size}")))
        }
    }

    /// Checks that only padding is left, if that.
    pub fn end(&mut self, padding: Option<&str>) -> Result<(), ReadError> {
        while let Some(token) = self.next()? {
            if Some(self.lexer.slice(token)) != padding {
                return Err(self.fault("there are more entries than the header announces".into()));
            }
        }
        Ok(())
    }
}
