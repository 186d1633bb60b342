//! What stands in brackets: rows, matrices, blocks, lists and records.

use std::rc::Rc;

use super::evaluate::{Evaluator, Symbol};
use super::expression::{Form, Gap, Group};
use super::ring::{MAX_INTEGER, Ring};
use super::value::{Array, Kind, Member, Step, Value};
use crate::error::ReadErrorKind;
use crate::read::document::{Span, Text};
use crate::read::system::{MAPLE, MATLAB, NUMPY, PYTHON};

impl<'a> Evaluator<'a> {
    pub fn literal(&mut self, group: &Group<'a>, span: &Span) -> Value<'a> {
        match (group.opening, &group.items[..]) {
            (b'(', [(_, only)]) if !matches!(only.form, Form::Pair(_)) => return self.evaluate(only),
            (_, [(_, only)]) if matches!(only.form, Form::Each(..)) => return self.evaluate(only),
            _ => {}
        }
        let mut members = self.members(group);
        let mut gaps: Vec<Gap> = group.items.iter().map(|item| item.0).collect();
        self.span = span.clone();
        let has_universe = group.opening != b'<' && gaps.get(1) == Some(&Gap::Bar) && is_universe(&members[0].value);
        let universe = has_universe.then(|| members.remove(0).value);
        if has_universe {
            gaps.drain(..1);
            gaps[0] = Gap::Comma;
        }
        self.read_bits(&mut members);
        let mut value = match group.opening {
            b'<' => self.angles(members, group.has(Gap::Bar)),
            _ if members.iter().any(|member| member.key.is_some()) => self.list(members),
            _ if members.iter().all(|member| member.value.as_text().is_some()) => {
                let members = join_strings(members, &gaps, self.systems.may_be(PYTHON));
                self.collect(members)
            }
            opening if group.has(Gap::Semicolon) || opening == b'[' && self.is_blocks(group, &members, &gaps) => {
                self.blocks(members, &gaps)
            }
            _ => self.collect(members),
        };
        if let Value::Array(array) = &mut value {
            let is_own = |written: &Span| span.start <= written.start && written.end <= span.end;
            if array.history.written.as_ref().is_some_and(is_own) {
                Rc::make_mut(array).history.written = Some(span.clone());
            }
        }
        match universe {
            Some(universe) if value.as_array().is_some() => {
                let converted = self.coerce(&universe, &value).map(|array| (array, Step::Converted));
                self.conclude(converted, "|", &[universe, value])
            }
            _ => value,
        }
    }

    /// `[0b1011, 0b0110]` and `[1011, 0110]` give a row by each number.
    fn read_bits(&self, members: &mut [Member<'a>]) {
        let bits = |member: &Member| {
            let text = self.text(&member.span);
            let digits = text.strip_prefix("0b").or(Some(text).filter(|text| text.len() > 2))?;
            let is_padded = digits.starts_with('0') && digits.bytes().all(|c| c.is_ascii_digit());
            (is_padded || digits.bytes().all(|c| matches!(c, b'0' | b'1')))
                .then(|| Text { text: digits.into(), at: member.span.end - digits.len() })
        };
        if members.len() > 1 && members.iter().all(|member| bits(member).is_some()) {
            for member in members {
                member.value = bits(member).map_or(Value::integer(0), |text| Value::Text(Rc::new(text)));
            }
        }
    }

    /// Whether square brackets join what they hold, as in MATLAB, and do not list it.
    fn is_blocks(&self, group: &Group, members: &[Member], gaps: &[Gap]) -> bool {
        let is_bracket =
            |form: &Form| matches!(form, Form::Table(..) | Form::Rows(..) | Form::Group(Group { opening: b'[', .. }));
        let is_nested = group
            .items
            .iter()
            .all(|item| is_bracket(&item.1.form) || matches!(item.1.form, Form::Opaque | Form::Broken(_)));
        let is_matrix =
            |member: &Member| member.value.as_array().is_some_and(|array| array.kind == Kind::Matrix && !array.is_flat);
        if gaps.contains(&Gap::Bar) {
            true
        } else if self.systems == MATLAB {
            !is_nested
                || gaps.contains(&Gap::Space)
                || members.iter().any(is_matrix)
                || !members.iter().any(|member| member.value.as_array().is_some_and(|array| array.kind == Kind::List))
        } else if is_nested {
            self.systems.may_be(MATLAB) && !gaps.contains(&Gap::Line) && members.iter().any(is_matrix)
        } else {
            gaps.iter().any(|gap| *gap != Gap::Comma)
                || (self.systems.may_be(MATLAB)
                    && !self.systems.shows(PYTHON)
                    && members.iter().all(is_matrix)
                    && members.iter().any(|member| !member.value.has_entries()))
        }
    }

    /// Rows of entries or of blocks, with `;` or line ends between them.
    fn blocks(&mut self, members: Vec<Member<'a>>, gaps: &[Gap]) -> Value<'a> {
        // NumPy wraps a long row within its own brackets.
        let before = self.source.text[..self.span.start].trim_end();
        let after = self.source.text[self.span.end..].trim_start();
        let is_inner = (before.ends_with('[') && after.starts_with([']', '[']))
            || (before.ends_with(']') && after.starts_with(['[', ']']));
        let is_wrapped = is_inner && self.systems.may_be(NUMPY);
        let mut rows: Vec<Vec<Member>> = Vec::new();
        for (member, &gap) in members.into_iter().zip(gaps) {
            match rows.last_mut() {
                Some(row) if gap != Gap::Semicolon && (gap != Gap::Line || is_wrapped) => row.push(member),
                _ => rows.push(vec![member]),
            }
        }
        let values: Vec<Value> = rows.iter().flatten().map(|member| member.value.clone()).collect();
        let is_block = |value: &Value| value.as_array().is_some() || value.has_entries();
        if !values.iter().any(is_block) {
            let (span, is_one) = (self.span.clone(), rows.len() == 1);
            let mut row = |members: Vec<Member<'a>>| {
                self.span = members[0].span.start..members[members.len() - 1].span.end;
                Member { key: None, span: self.span.clone(), value: self.collect(members) }
            };
            let mut rows: Vec<Member> = rows.into_iter().map(&mut row).collect();
            self.span = span;
            let mut value = if is_one { rows.remove(0).value } else { self.collect(rows) };
            if let Value::Array(array) = &mut value {
                Rc::make_mut(array).kind = Kind::Matrix;
            }
            return value;
        }
        let rows: Vec<Vec<Value>> =
            rows.into_iter().map(|row| row.into_iter().map(|member| member.value).collect()).collect();
        let joined = self.join_blocks(&rows, false).map(|array| (array.into(), Step::Joined));
        self.conclude(joined, "[", &values)
    }

    /// Maple's `<1|0>` and `<1,0>`, or Magma's tuple.
    fn angles(&mut self, members: Vec<Member<'a>>, has_bars: bool) -> Value<'a> {
        let is_matrix = |member: &Member| {
            member.value.as_array().is_some_and(|array| {
                self.text(&member.span).starts_with('<') || (self.systems == MAPLE && array.kind == Kind::Matrix)
            })
        };
        if !has_bars && !members.iter().all(is_matrix) {
            return self.list(members);
        }
        let mut parts = Vec::new();
        for member in members {
            parts.push(match member.value {
                Value::List(column) => self.collect(column.members.clone()),
                Value::Array(_) | Value::Unknown(_) => member.value,
                _ => self.collect(vec![member]),
            });
        }
        let joined = if has_bars { self.columns(&parts) } else { self.above(&parts) };
        self.conclude(joined.map(|array| (array.into(), Step::Joined)), "<", &parts)
    }

    /// A row if the members are entries, a matrix if they are rows, and otherwise a list.
    pub fn collect(&mut self, members: Vec<Member<'a>>) -> Value<'a> {
        let is_entry = |member: &Member| match &member.value {
            Value::Scalar(..) => true,
            Value::Polynomial(polynomial) => !polynomial.ring.is_field(),
            Value::Text(text) => text.text.len() <= 6,
            Value::Unknown(_) => !member.value.has_entries(),
            _ => false,
        };
        let is_row = |member: &Member| member.value.is_row();
        let is_long = |member: &Member| member.value.as_text().is_some_and(|text| text.len() > 1);
        let is_string = |member: &Member| member.value.as_text().is_some_and(is_row_text);
        if members.iter().all(is_string)
            && members.iter().any(is_long)
            && !members.iter().any(|member| member.value.as_text().is_some_and(|text| text.len() == 1))
        {
            let strings = members
                .iter()
                .filter_map(|member| if let Value::Text(text) = &member.value { Some((**text).clone()) } else { None });
            return self.strings(strings.collect()).into();
        }
        if members.iter().all(is_entry)
            && (members.is_empty()
                || !members.iter().all(|member| matches!(member.value, Value::Unknown(_)) || is_long(member)))
        {
            return self.row(&members);
        }
        let rows = members.iter().filter(|member| is_row(member)).count();
        let is_lost = |member: &&Member| matches!(member.value, Value::Unknown(_) | Value::Polynomial(_));
        let lost: Vec<&Member> = members.iter().filter(is_lost).collect();
        let is_faulty = lost.iter().any(|member| member.value.fault().is_some());
        let is_one_matrix = rows > lost.len()
            || (is_faulty && lost.iter().all(|member| {
                member.value.depth() <= 2
                    && !matches!(&member.value, Value::Unknown(unknown) if unknown.is_matrix || unknown.cause == "(")
            }));
        if rows + lost.len() < members.len() || !is_one_matrix {
            return self.list(members);
        }
        let values: Vec<Value> = members.iter().map(|member| member.value.clone()).collect();
        let arrays = || members.iter().filter_map(|member| Some((member.span.start, member.value.as_array()?)));
        let (first_at, length) = arrays().next().map_or((0, 0), |(at, first)| (at, first.columns));
        if let Some(member) = lost.first() {
            if !is_faulty {
                let cause = match self.text(&member.span) {
                    dots @ ("..." | "…" | "⋮") => {
                        format!("“{dots}” stands for entries that were left out: give the whole matrix")
                    }
                    row => format!("the row “{row:.30}” is not evaluated: write its entries out"),
                };
                self.refuse_at::<()>(member.span.start, ReadErrorKind::BadEntry, cause);
            }
            return if values.iter().any(Value::has_entries) {
                self.damaged(&values)
            } else {
                self.unknown("[", &values)
            };
        }
        if let Some((at, other)) = arrays().find(|(_, row)| row.columns != length) {
            // Sets of indices, such as cosets, have no entry twice.
            if arrays().all(|(_, row)| is_set(&row.cells)) {
                return self.list(members);
            }
            let cause = format!(
                "this row has {} entries, but the row on line {} has {length}",
                other.columns,
                self.source.line(first_at)
            );
            self.refuse_at::<()>(at, ReadErrorKind::BadShape, cause);
            // A tuple may hold a message and its codeword.
            return if self.text(&self.span).starts_with('(') {
                self.unknown("(", &values)
            } else {
                self.damaged(&values)
            };
        }
        let matrix = self.above(&values).map(|matrix| (Array { kind: Kind::List, ..matrix }.into(), Step::Joined));
        if matrix.is_none() { self.damaged(&values) } else { self.conclude(matrix, "[", &values) }
    }

    fn row(&mut self, members: &[Member<'a>]) -> Value<'a> {
        let (mut ring, mut doubt) = (Ring::Integers, None);
        let mut entries = Vec::with_capacity(members.len());
        for Member { value, span, .. } in members {
            let number = value.as_text().and_then(|text| text.parse::<i16>().ok());
            entries.push(match (value, number) {
                (Value::Scalar(own, x), _) => {
                    let Some(common) = ring.common(*own) else {
                        let field = ring.alphabet().map_or(String::new(), |alphabet| alphabet.field.to_string());
                        self.refuse_at::<()>(
                            span.start,
                            ReadErrorKind::BadEntry,
                            format!("{} is not an element of {field}", self.text(span)),
                        );
                        return self.damaged(&[]);
                    };
                    ring = common;
                    (*own, *x)
                }
                (_, Some(x)) => (Ring::Integers, x.into()),
                (Value::Unknown(unknown), _) if unknown.fault.is_some() => {
                    let before = Array { history: self.written(), ..Array::flat(Ring::Integers, []) };
                    let has_numbers =
                        members.iter().filter(|member| matches!(member.value, Value::Scalar(..))).count() > 1;
                    return self
                        .unknown("[", &[value.clone(), if has_numbers { before.into() } else { Value::integer(0) }]);
                }
                _ => {
                    // Such a name has a value, so it must not be taken for the field's generator.
                    if matches!(value, Value::Unknown(_)) && doubt.is_none() {
                        let (text, line) = (self.text(span), self.source.line(span.start));
                        doubt = Some(format!("its entry “{text:.30}” on line {line} is not evaluated").into());
                    }
                    (Ring::Integers, self.symbol(value, span))
                }
            });
        }
        let cells = entries.iter().map(|&(own, x)| self.entry(ring, own, x)).collect::<Option<Vec<_>>>();
        let Some(cells) = cells else { return self.damaged(&[]) };
        let mut row = Array { kind: Kind::List, ..Array::flat(ring, cells) };
        if !members.is_empty() {
            row.history = self.written();
        }
        row.history.doubt = doubt;
        row.into()
    }

    fn written(&self) -> super::value::History {
        super::value::History { written: Some(self.span.clone()), ..Array::flat(Ring::Integers, []).history }
    }

    fn symbol(&mut self, value: &Value<'a>, span: &Span) -> i32 {
        let symbol = match value {
            Value::Polynomial(polynomial) => Symbol { span: span.clone(), polynomial: Some(polynomial.clone()) },
            Value::Text(text) if matches!(text.text, std::borrow::Cow::Borrowed(_)) => {
                Symbol { span: text.at..text.at + text.text.len(), polynomial: None }
            }
            _ => Symbol { span: span.clone(), polynomial: None },
        };
        self.symbols.push(symbol);
        -MAX_INTEGER - (self.symbols.len() - 1) as i32
    }

    /// A matrix with a string for each row.
    pub fn strings(&mut self, strings: Vec<Text<'a>>) -> Array<'a> {
        let entries = |text: &str| -> Option<Vec<i32>> {
            match text.trim().contains([' ', ',']) {
                true => text
                    .split([' ', ','])
                    .filter(|entry| !entry.is_empty())
                    .map(|entry| entry.parse::<i16>().ok().map(i32::from))
                    .collect(),
                false => text.trim().chars().map(|c| c.to_digit(10).map(|digit| digit as i32)).collect(),
            }
        };
        self.spend(strings.iter().map(|text| text.text.len()).sum());
        let rows: Vec<Vec<i32>> =
            strings.iter().map(|text| entries(&text.text)).collect::<Option<_>>().unwrap_or_default();
        let columns = rows.first().map_or(0, Vec::len);
        let cells = if rows.iter().all(|row| row.len() == columns) { rows.concat() } else { Vec::new() };
        Array {
            kind: Kind::List,
            strings: Some(strings.into()),
            history: self.written(),
            ..Array::new(Ring::Integers, columns, cells)
        }
    }

    /// The rows of a string such as `'1 0; 0 1'`.
    pub fn split(&mut self, whole: &Text<'a>, at_spaces: bool) -> Option<Array<'a>> {
        let std::borrow::Cow::Borrowed(text) = whole.text else { return None };
        self.spend(text.len())?;
        let lines = text
            .split("\\n")
            .flat_map(|line| line.split(|c| matches!(c, ';' | '\n') || (at_spaces && matches!(c, ' ' | ','))));
        let rows = lines.map(|row| row.trim_matches([' ', '\t', '[', ']'])).filter(|row| !row.is_empty());
        let placed = |row: &'a str| {
            is_row_text(row)
                .then(|| Text { text: row.into(), at: whole.at + (row.as_ptr() as usize - text.as_ptr() as usize) })
        };
        let rows: Vec<Text> = rows.map(placed).collect::<Option<_>>()?;
        (!rows.is_empty()).then(|| self.strings(rows))
    }
}

/// Whether it may be the `F` of Magma's `[F | 1, 0]`, and not the `I` of `[I | A]`.
fn is_universe(value: &Value) -> bool {
    match value {
        Value::Ring(_) | Value::Space(..) | Value::PolynomialRing(_) => true,
        Value::Unknown(_) => !value.has_entries(),
        _ => value.as_name().is_some_and(|name| name.starts_with(['F', 'K'])),
    }
}

/// Python joins strings that have no comma between them.
fn join_strings<'a>(members: Vec<Member<'a>>, gaps: &[Gap], is_python: bool) -> Vec<Member<'a>> {
    if !is_python || !gaps.iter().skip(1).any(|gap| *gap == Gap::Comma) {
        return members;
    }
    let mut joined: Vec<Member> = Vec::new();
    for (member, gap) in members.into_iter().zip(gaps) {
        match (joined.last_mut().map(|last| &mut last.value), member.value.as_text()) {
            (Some(Value::Text(last)), Some(more)) if *gap != Gap::Comma => {
                Rc::make_mut(last).text.to_mut().push_str(more)
            }
            _ => joined.push(member),
        }
    }
    joined
}

fn is_row_text(text: &str) -> bool {
    let (digits, letters) =
        (text.bytes().filter(u8::is_ascii_digit).count(), text.chars().filter(|c| c.is_alphabetic()).count());
    // A single wrong letter is damage to a row. Many make a name.
    let is_worded =
        text.chars().filter(|c| c.is_alphabetic() && !"wWabω".contains(*c)).count() > usize::from(digits > 3);
    digits + letters > 0
        && digits > 0
        && !is_worded
        && text.chars().all(|c| c.is_alphanumeric() || " \t,+-^*".contains(c))
}

/// Whether no entry comes twice, as in a list of indices.
pub(super) fn is_set(cells: &[i32]) -> bool {
    let mut sorted = cells.to_vec();
    sorted.sort_unstable();
    sorted.windows(2).all(|pair| pair[0] != pair[1])
}
