//! Reads the codes within a JSON value, each with the keys of its own object and of those around it.

use std::borrow::Cow;
use std::ops::Range;

use serde_json::value::RawValue;

use super::matrix::{is_matrix, matrix_of, shaped};
use super::{Object, Walk, frame, items, span_of};
use crate::read::error::ReadError;
use crate::read::notation::record;
use crate::read::options::Meaning;
use crate::read::scope::Context;
use crate::read::statement::{Says, Sentence};

const MAX_DEPTH: usize = 8;
/// The keys of an object within a record count as the record's own under these.
const GROUPS: [&str; 14] = [
    "parameters",
    "params",
    "properties",
    "invariants",
    "claims",
    "claimed",
    "expected",
    "meta",
    "metadata",
    "code",
    "info",
    "stats",
    "result",
    "verified",
];
/// Lists under these keys are never codes.
const OTHER_LISTS: [&str; 9] = ["m", "x", "y", "witness", "columns", "group_generators", "gram", "hull", "weights"];

impl Walk<'_, '_> {
    /// Reads the codes in a value, and returns whether there was one, sound or not.
    pub(super) fn take(&mut self, value: &RawValue, outer: &Context, depth: usize) -> bool {
        if depth > MAX_DEPTH || self.reader.is_full() {
            return false;
        }
        let Some(object) = Object::of(value) else {
            let inner = value.get().starts_with('[') && value.get().contains('{');
            return inner
                && items(value).into_iter().fold(false, |found, item| self.take(item, outer, depth + 1) | found);
        };
        let Some(records) = frame::records(&object) else { return self.record(&object, value, outer, depth) };
        records.into_iter().fold(false, |found, (name, record)| {
            let mut context = outer.clone();
            context.name = name;
            let place = matrix_of(&record).map_or(value, |matrix| matrix.0);
            (!self.reader.is_full() && self.record(&record, place, &context, depth + 1)) | found
        })
    }

    fn record(&mut self, object: &Object, place: &RawValue, outer: &Context, depth: usize) -> bool {
        let lines = self.lexer.source.lines_of(&self.over(place));
        self.object(object, *lines.start(), outer, depth).unwrap_or_else(|error| {
            self.reader.fail(lines, error);
            true
        })
    }

    fn over(&self, value: &RawValue) -> Range<usize> {
        span_of(self.lexer.text, value)
    }

    fn keys(&mut self, object: &Object, prefix: &str, context: &mut Context) -> Result<(), ReadError> {
        let has_d = object.get("d").is_some_and(|d| d.get() != "null");
        for (key, value) in object.0.iter().filter(|member| !(has_d && matches!(&member.0[..], "d_lower" | "d_upper")))
        {
            // A field that is given by its characteristic and degree is one statement.
            let is_whole_field = |inner: &Object| {
                let has = |keys: &[&str]| keys.iter().any(|key| inner.get(key).is_some());
                key == "field" && has(&["p", "characteristic"]) && !has(&["q", "order", "size"])
            };
            let inner = (prefix.is_empty() && !key.contains("weight")).then(|| Object::of(value)).flatten();
            let inner = inner.filter(|inner| !is_whole_field(inner));
            match inner {
                Some(inner) if matrix_of(&inner).is_some() => {}
                Some(inner) => self.keys(
                    &inner,
                    &if GROUPS.contains(&&key[..]) { " ".into() } else { format!("{key}_") },
                    context,
                )?,
                None if value.get().starts_with('[')
                    && (value.get().contains('{') || is_matrix(value) && !key.contains("weight")) => {}
                None if record::is_name_key(key) => {}
                None => {
                    let (lexer, key) = (
                        self.lexer.over(self.over(value)),
                        if prefix.is_empty() { Cow::Borrowed(&key[..]) } else { format!("{prefix}{key}").into() },
                    );
                    record::take_key(self.reader, &mut self.scope.parser, lexer, key.trim(), context)?;
                }
            }
        }
        Ok(())
    }

    /// A key such as "lcd_codes" or "self-dual" is a heading over the codes in its value.
    fn heading(&mut self, key: &str, value: &RawValue) -> Option<Sentence> {
        let (words, span) = (key.replace('_', " "), self.over(value));
        (key.len() < 60 && value.get().starts_with(['[', '{'])).then_some(())?;
        let heading = self.scope.parser.made_up(&words, span.clone(), self.lexer.source.line(span.start));
        let is_claimed = |says: &Says| matches!(says, Says::Claim(claim, _) if *claim.words == words);
        let is_heading = words.to_lowercase().ends_with("codes")
            || heading.statements().any(|statement| is_claimed(&statement.says));
        is_heading.then_some(heading)
    }

    fn object(&mut self, object: &Object, line: usize, outer: &Context, depth: usize) -> Result<bool, ReadError> {
        let mut context = outer.clone();
        context.has_own_field = false;
        self.keys(object, "", &mut context)?;
        let text = |value: &RawValue| serde_json::from_str::<String>(value.get()).ok();
        let name =
            ["name", "label", "id"].into_iter().find_map(|key| object.get(key).and_then(text)).or(outer.name.clone());
        if let Some(packed) =
            object.get("packed").filter(|value| value.get().starts_with('"') && matrix_of(object).is_none())
        {
            context.name = name;
            return record::take_packed(self.reader, self.lexer.over(self.over(packed)), line, &mut context)
                .map(|()| true);
        }
        if let Some((matrix, meaning)) = matrix_of(object) {
            name.into_iter()
                .for_each(|name| record::take_name(self.reader, &mut self.scope.parser, &name, line, &mut context));
            let flat = shaped(Object::of(matrix).as_ref().unwrap_or(object));
            context.shape = flat.map(|flat| flat.1);
            let value = self.lexer.over(self.over(flat.map_or(matrix, |flat| flat.0)));
            let is_about_polynomials = self.reader.options.first_rows.is_some()
                || object.0.iter().any(|(key, value)| {
                    record::is_check_polynomial_key(key) || (std::ptr::eq(*value, matrix) && key.contains("pol"))
                });
            let has_coefficients = is_about_polynomials && record::is_one_row(matrix.get());
            return match has_coefficients || record::holds_polynomials(&value) {
                true => record::take_polynomials(self.reader, value, &context),
                false => record::take_matrix(self.reader, value, line, meaning, &mut context),
            }
            .map(|()| true);
        }
        let first_rows =
            object.0.iter().filter(|(key, value)| value.get().starts_with(['[', '"']) && record::is_first_row_key(key));
        let first_rows: Vec<_> = first_rows.map(|(_, value)| self.over(value)).collect();
        if !first_rows.is_empty() {
            context.name = name;
            return record::take_first_rows(self.reader, self.lexer, &first_rows, &context).map(|()| true);
        }
        let has_matrix_key =
            object.0.iter().any(|member| member.1.get() == "null" && record::matrix_key(&member.0).is_some());
        let mut found = false;
        for (key, value) in object.0.iter().filter(|_| !has_matrix_key) {
            let is_list = value.get().starts_with('[');
            context.name = if GROUPS.contains(&&key[..]) {
                name.clone()
            } else {
                Some(key.to_string()).filter(|_| !is_list || is_matrix(value))
            };
            let mut headed = self.heading(key, value).map(|heading| {
                let mut context = context.clone();
                context.take_own(self.reader, heading);
                context
            });
            if is_matrix(value) && !OTHER_LISTS.contains(&&key[..]) && !key.contains("weight") {
                let (span, mut context) = (self.over(value), headed.take().unwrap_or_else(|| context.clone()));
                let lines = self.lexer.source.lines_of(&span);
                context.name.take().into_iter().for_each(|name| {
                    record::take_name(self.reader, &mut self.scope.parser, &name, *lines.start(), &mut context)
                });
                let outcome = record::take_matrix(
                    self.reader,
                    self.lexer.over(span),
                    *lines.start(),
                    Meaning::Generator,
                    &mut context,
                );
                outcome.unwrap_or_else(|error| self.reader.fail(lines, error));
                found = true;
            } else {
                found |= self.take(value, headed.as_ref().unwrap_or(&context), depth + 1);
            }
        }
        Ok(found)
    }
}
