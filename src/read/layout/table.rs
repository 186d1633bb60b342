//! Turns the rows of a block into a matrix.

use std::ops::Range;

use super::outline::Outline;
use super::scan::has_decimal_commas;
use super::{Block, Layout, Rows, bracket};
use crate::algebra::{Field, MAX_LENGTH, Matrix, Vector};
use crate::read::error::{Cause, ReadError};
use crate::read::statement::Shape;
use crate::read::text::decimal::decimal;
use crate::read::text::digits::run_below;
use crate::read::text::element::{self, Domain};
use crate::read::text::lexer::{Kind, Lexer, Token};

/// The rows of one matrix, not yet given a field.
pub(in crate::read) struct Table<'a> {
    lexer: Lexer<'a>,
    rows: Rows,
    /// One for each row.
    outlines: Vec<Outline>,
    layout: Layout,
    /// The first entry of each row is its number.
    indexed: bool,
    /// It is the value of a key, which has no lines: spaces may part its rows.
    pub is_value: bool,
}

impl<'a> Table<'a> {
    /// The table of a block that has no damage.
    pub fn new(mut lexer: Lexer<'a>, block: &Block) -> Self {
        let decimal =
            block.layout == Layout::Lines && block.rows.iter().all(|row| has_decimal_commas(&lexer.text[row.clone()]));
        lexer.decimal_mark = if decimal { ',' } else { '.' };
        let mut table = Self {
            lexer,
            rows: block.rows.clone(),
            outlines: Vec::new(),
            layout: block.layout,
            indexed: false,
            is_value: false,
        };
        table.measure();
        let has_spaced_entry = |row: &Outline| row.has_roots && row.tokens > row.cells + 1;
        if table.outlines.iter().any(has_spaced_entry) && table.outlines.iter().all(|row| 3 * row.cells >= row.tokens) {
            table.lexer.has_cells = true;
            table.measure();
        }
        table
    }

    fn measure(&mut self) {
        self.outlines = self.rows.iter().map(|row| self.outline(row)).collect();
    }

    fn symbolic_entries(&self) -> impl Iterator<Item = Token> {
        let rows = self.rows.iter().zip(&self.outlines).filter(|(_, outline)| outline.has_roots);
        rows.flat_map(|(row, _)| self.entries(row)).filter(|token| token.kind == Kind::Symbolic)
    }

    fn entries(&self, row: &Range<usize>) -> impl Iterator<Item = Token> + use<'a> {
        self.lexer.over(row.clone()).filter(|token| token.kind.is_entry()).skip(self.indexed.into())
    }

    fn integers(&self, row: &Range<usize>) -> Option<Vec<u64>> {
        self.entries(row).take(MAX_LENGTH + 1).map(|token| self.lexer.slice(token).parse().ok()).collect()
    }

    fn outline(&self, row: &Range<usize>) -> Outline {
        let start =
            if self.indexed { self.entries(row).next().map_or(row.end, |token| token.start) } else { row.start };
        Outline::of(self.lexer.over(start..row.end))
    }

    /// The smallest field that holds every Z(q) of the table.
    pub fn gap_field(&self) -> Result<Option<Field>, ReadError> {
        let mut field: Option<Field> = None;
        let has_gap_entries = self.rows.iter().any(|row| self.lexer.text[row.clone()].contains('Z'));
        for token in self.symbolic_entries().take_while(|_| has_gap_entries) {
            for q in element::gap_orders(self.lexer.slice(token), self.lexer.names()) {
                let fail = |cause| self.lexer.fail(token.start, cause);
                let named = Field::new(q).map_err(|_| fail(Cause::NoSuchField(q)))?;
                let known = field.unwrap_or(named);
                let powers =
                    (1..=8).filter_map(|degree| Field::new(u64::from(known.order()).saturating_pow(degree)).ok());
                field = { powers }.find(|larger| larger.embed(named, 0).is_some());
                field.ok_or_else(|| fail(Cause::NotInField(self.lexer.slice(token).into(), known)))?;
            }
        }
        Ok(field)
    }

    /// The names of elements among the entries, each at its first place. Those that the text defines count as one.
    pub fn root_names(&self) -> Vec<(usize, &'a str)> {
        let (names, mut found) = (self.lexer.names(), Vec::<(usize, &str, &str)>::new());
        for token in self.symbolic_entries() {
            for name in element::root_names(self.lexer.slice(token), names) {
                let meaning = if names.value(name, token.start).is_some() { "" } else { element::usual_spelling(name) };
                if found.iter().all(|known| known.2 != meaning) {
                    found.push((token.start, name, meaning));
                }
            }
        }
        found.into_iter().map(|(offset, name, _)| (offset, name)).collect()
    }

    /// The greatest of the entries that are numbers, taking long runs of digits as packed.
    pub fn greatest_integer(&self) -> u64 {
        let packed = self.is_packed(Field::binary());
        let digits = self.rows.iter().flat_map(|row| self.entries(row)).filter(|token| token.kind != Kind::Symbolic);
        let value = |token: Token| match self.lexer.slice(token) {
            text if packed && token.kind == Kind::Digits => text.bytes().map(|digit| u64::from(digit - b'0')).max(),
            // −1 is 2 in the smallest field that tells it from 1.
            text => decimal(text).map(|value| if value < 0.0 { -2.0 * value } else { value } as u64),
        };
        digits.filter_map(value).max().unwrap_or(0)
    }

    /// Whether it is one line of long groups of digits, each of which might be a row.
    pub fn is_one_line_of_groups(&self) -> bool {
        let ([row], [outline]) = (&self.rows[..], &self.outlines[..]) else { return false };
        let length = outline.digits / outline.tokens.max(1);
        outline.tokens > 1 && length > 5 && self.entries(row).all(|token| token.end - token.start == length)
    }

    pub fn has_roots(&self) -> bool {
        self.outlines.iter().any(|outline| outline.has_roots)
    }

    pub fn has_negative_entries(&self) -> bool {
        self.rows.iter().any(|row| self.lexer.text[row.clone()].contains('-'))
    }

    /// The offset after the last row.
    pub fn end(&self) -> usize {
        self.rows.last().map_or(0, |row| row.end)
    }

    fn drop_first_row(&mut self) {
        self.rows.remove(0);
        self.outlines.remove(0);
    }

    /// Drops a header that numbers the columns, and a first column that numbers the rows under an empty header cell.
    /// Returns true if a first row that counts the columns is kept only because its numbers are in the field.
    pub fn drop_numbering(&mut self, field: Field, header: Option<bool>, has_index_column: bool) -> bool {
        let counts_up = |numbers: &[u64]| {
            numbers
                .first()
                .is_some_and(|&first| first <= 1 && numbers.iter().copied().eq(first..first + numbers.len() as u64))
        };
        let (mut index_column, mut is_doubtful) = (has_index_column, false);
        if self.rows.len() > 1 && header != Some(false) && (self.layout == Layout::Lines || header.is_some()) {
            let starts_counting = self.outlines[0].tokens > 1 || self.outlines[0].digits == 1;
            let numbers =
                starts_counting.then(|| self.integers(&self.rows[0])).flatten().filter(|numbers| counts_up(numbers));
            let (count, width) = (self.outlines[0].tokens, self.outlines[1].tokens);
            let too_high =
                numbers.as_ref().is_some_and(|numbers| numbers[count - 1] >= field.order().into() && count > 3);
            let is_indented = self.outlines[0].gaps != 0 && numbers.is_some();
            let over_index = width == count + 1 && (too_high || is_indented || header.is_some());
            if over_index || (too_high && width == count) || header.is_some() {
                self.drop_first_row();
                index_column = over_index;
            } else {
                is_doubtful = numbers.is_some() && count > 3 && self.outlines[0].separators > 0;
            }
        }
        if index_column && self.layout == Layout::Lines {
            let firsts: Option<Vec<u64>> =
                self.rows.iter().map(|row| self.lexer.slice(self.entries(row).next()?).parse().ok()).collect();
            if firsts.is_some_and(|firsts| counts_up(&firsts)) && self.outlines[0].tokens > 1 {
                self.indexed = true;
                self.measure();
            }
        }
        is_doubtful
    }

    /// Drops the first cell of each row, if each has another after it.
    pub fn drop_first_cells(&mut self) {
        let rest = |row: &Range<usize>| {
            let mut tokens = self.lexer.over(row.clone()).skip_while(|token| !token.kind.is_entry());
            let end = tokens.find(|token| matches!(token.kind, Kind::Bar | Kind::Cell(_)))?.end;
            tokens.any(|token| token.kind.is_entry()).then_some(end..row.end)
        };
        if let Some(rows) = self.rows.iter().map(rest).collect() {
            self.set_rows(rows);
        }
    }

    fn set_rows(&mut self, rows: Rows) {
        self.rows = rows;
        self.measure();
    }

    /// The matrix. The stated size of the code tells a wrapped row from several rows, and cuts a flat list.
    pub fn matrix(
        &mut self,
        domain: Domain,
        shape: Option<Shape>,
        size: Option<(u64, u64)>,
    ) -> Result<Matrix, ReadError> {
        let (start, field) = (self.rows[0].start, domain.field);
        if let Some(token) = self.outlines.iter().find_map(|outline| outline.first_foreign) {
            return Err(self.lexer.foreign(token));
        }
        if let ([row], [outline]) = (&self.rows[..], &self.outlines[..]) {
            let (row, count) = (row.clone(), outline.tokens as u64);
            let length = self.entries(&row).next().map_or(0, |token| token.end - token.start);
            let is_grouped = field.order() < 10 && length > 1 && outline.digits == length * outline.tokens;
            let is_listed = self.is_value && size.is_none_or(|size| size.1 != outline.digits as u64);
            let is_stated = |rows: u64, columns: u64| rows > 1 && size == Some((rows, columns));
            // One run of digits may hold all the rows.
            let is_one_run = count == 1 && field.order() <= 10;
            let total = if is_one_run { outline.digits as u64 } else { count };
            let flat = size.filter(|&(rows, columns)| rows > 1 && rows.checked_mul(columns) == Some(total));
            if is_grouped && flat.is_none() && (outline.has_commas || is_listed || is_stated(count, length as u64)) {
                let rows = self.entries(&row).map(|token| token.start..token.end).collect();
                self.indexed = false;
                self.set_rows(rows);
            } else if let Some(shape) = shape.or(flat.map(|(rows, columns)| Shape::Both(rows, columns))) {
                let entries = self.values(&row, domain, is_one_run)?;
                return fold(field, &entries, shape).map_err(|cause| self.lexer.fail(start, cause));
            } else if size.is_none_or(|size| size.1 != count && size.1 != outline.digits as u64)
                && !self.is_one_row(&row)
            {
                self.set_rows(bracket::lines(&self.lexer, row));
            }
        }
        let packed = self.is_packed(field);
        let widths: Vec<usize> = self.outlines.iter().map(|row| if packed { row.digits } else { row.tokens }).collect();
        if let Some((rows, columns)) = size.filter(|&size| self.layout == Layout::Lines && is_wrapped(&widths, size)) {
            let entries: Result<Vec<Vec<u8>>, _> =
                self.rows.iter().map(|row| self.values(row, domain, packed)).collect();
            return fold(field, &entries?.concat(), Shape::Both(rows, columns))
                .map_err(|cause| self.lexer.fail(start, cause));
        }
        self.rectangle(domain, packed, &widths, size.map(|size| size.1))
    }

    /// Whether a lone row that runs over several lines is wrapped, and not a matrix with a row on each line.
    fn is_one_row(&self, row: &Range<usize>) -> bool {
        let text = &self.lexer.text[row.clone()];
        let is_in_own_brackets = self.layout == Layout::Enclosed && text.contains(',') && !text.contains(';');
        !text.contains('\n') || is_in_own_brackets || bracket::is_wrapped(&self.lexer, row)
    }

    fn rectangle(
        &self,
        domain: Domain,
        packed: bool,
        widths: &[usize],
        length: Option<u64>,
    ) -> Result<Matrix, ReadError> {
        // The row to blame is the one that differs from the stated length, or else from the next two.
        let stated = widths.iter().position(|&width| Some(width as u64) == length);
        let model = stated.unwrap_or(usize::from(widths.len() > 2 && widths[0] != widths[1] && widths[1] == widths[2]));
        let (expected, source) = (widths[model], self.lexer.source);
        let first_entry = |row: &Range<usize>| self.entries(row).next().map_or(row.start, |token| token.start);
        let first_line = || source.line(first_entry(&self.rows[model]));
        if expected == 0 {
            return Err(source.fail(self.rows[model].start, Cause::NoMatrix));
        }
        if expected > MAX_LENGTH {
            return Err(source.fail(self.rows[0].start, Cause::TooLong(format!("a row of {expected} entries"))));
        }
        let mut entries = Vec::new();
        let rows = self.rows.iter().zip(&self.outlines).enumerate().map(|(index, (row, outline))| {
            let has_digits = packed || outline.digits == outline.tokens;
            if !(has_digits && self.plain_digits(row, outline, domain.field, &mut entries)) {
                entries = self.values(row, domain, packed)?;
            }
            if entries.len() != expected {
                let ragged = Cause::Ragged { found: entries.len(), expected, first_line: first_line() };
                let is_last = index + 1 == self.rows.len() && source.ends_at(row.end);
                return Err(source.fail(first_entry(row), ragged).with_unfinished(is_last && entries.len() < expected));
            }
            if outline.gaps != self.outlines[model].gaps
                && outline.separators == self.outlines[model].separators
                && self.layout != Layout::Brackets
                && !self.lexer.text[row.clone()].trim().contains('\n')
            {
                return Err(source.fail(first_entry(row), Cause::EmptyCell(first_line())));
            }
            Ok(Vector::from_entries(domain.field, &entries))
        });
        Ok(Matrix::from_rows(domain.field, expected, rows.collect::<Result<Vec<Vector>, _>>()?))
    }

    /// Whether each digit is an entry of its own. `1 10 1` above `1 0 1` holds a ten; `1000 110` above `0100 011` does not.
    fn is_packed(&self, field: Field) -> bool {
        let outlines = &self.outlines;
        let all_equal =
            |measure: fn(&Outline) -> u64| outlines.iter().all(|outline| measure(outline) == measure(&outlines[0]));
        let one_token_each = outlines.iter().all(|outline| outline.tokens == 1);
        if field.order() > 10 {
            let is_element = |row: &Range<usize>| {
                self.entries(row)
                    .map(|token| self.lexer.slice(token))
                    .all(|text| text.parse().is_ok_and(|value: u16| value < field.order() && value.to_string() == text))
            };
            return one_token_each && !self.rows.iter().all(is_element);
        }
        let has_commas = outlines.iter().any(|outline| outline.has_commas && outline.tokens > 1);
        one_token_each
            || (!has_commas
                && (all_equal(|outline| outline.long_tokens) || !all_equal(|outline| outline.tokens as u64)))
    }

    /// Gives `digits` those of a row, and returns whether they are its entries and all elements. Nearly every row is such
    /// a one, and is spared a second pass of the lexer.
    fn plain_digits(&self, row: &Range<usize>, outline: &Outline, field: Field, digits: &mut Vec<u8>) -> bool {
        let (bytes, bound) = (&self.lexer.text.as_bytes()[row.clone()], field.order().min(10) as u8);
        let (packed, rest) = bytes.split_at(run_below(bytes, bound));
        digits.clear();
        digits.extend(packed.iter().map(|byte| byte - b'0'));
        for &byte in rest {
            if byte.wrapping_sub(b'0') < bound {
                digits.push(byte - b'0');
            } else if !matches!(byte, b' ' | b'[' | b']' | b',') {
                return false;
            }
        }
        // A row's number and the decimals after a comma are digits that the outline has not counted.
        digits.len() == outline.digits
    }

    fn values(&self, row: &Range<usize>, domain: Domain, packed: bool) -> Result<Vec<u8>, ReadError> {
        values(&self.lexer, self.entries(row), domain, packed)
    }
}

/// The elements that these tokens stand for.
pub(in crate::read) fn values(
    lexer: &Lexer,
    entries: impl Iterator<Item = Token>,
    domain: Domain,
    packed: bool,
) -> Result<Vec<u8>, ReadError> {
    let mut values = Vec::new();
    for token in entries {
        let text = lexer.slice(token);
        if token.kind == Kind::Digits && (packed || text.len() == 1) {
            if let Some(i) = text.bytes().position(|digit| u16::from(digit - b'0') >= domain.field.order()) {
                return Err(lexer.fail(token.start + i, domain.outside(&text[i..=i])));
            }
            values.extend(text.bytes().map(|digit| digit - b'0'));
            continue;
        }
        let value = match token.kind {
            Kind::Digits if text.starts_with('0') => Err(Cause::foreign(text)),
            Kind::Symbolic => domain.symbolic(lexer.source, token.start..token.end),
            _ => domain.number(text),
        };
        values.push(value.map_err(|cause| lexer.fail(token.start, cause))?);
    }
    Ok(values)
}

/// Whether lines of these widths are the rows of a matrix of the stated size, each wrapped in the same way.
fn is_wrapped(widths: &[usize], (rows, columns): (u64, u64)) -> bool {
    let lines = widths.len().checked_div(rows as usize).unwrap_or(0);
    // Short lines of one width are more likely a matrix under a false heading.
    lines > 1
        && widths.len() as u64 == rows * lines as u64
        && (widths[0] != widths[lines - 1] || widths[0] >= 30)
        && widths.chunks(lines).all(|row| row.iter().sum::<usize>() as u64 == columns)
}

/// Cuts a flat list into rows.
fn fold(field: Field, entries: &[u8], shape: Shape) -> Result<Matrix, Cause> {
    let count = entries.len() as u64;
    let (rows, columns, wanted) = match shape {
        Shape::Both(rows, columns) => (rows, columns, format!("{rows} rows of {columns}")),
        Shape::Rows(rows) => (rows, count / rows.max(1), format!("{rows} rows")),
        Shape::Columns(columns) => (count / columns.max(1), columns, format!("rows of {columns}")),
        Shape::Either(size) if size.checked_mul(size) == Some(count) => (size, size, String::new()),
        Shape::Either(size) => return Err(Cause::AmbiguousShape(size)),
    };
    if rows.checked_mul(columns) != Some(count) || count == 0 {
        return Err(Cause::Shape { count: entries.len(), shape: wanted });
    }
    if columns > MAX_LENGTH as u64 {
        return Err(Cause::TooLong(format!("a row of {columns} entries")));
    }
    Ok(Matrix::from_fn(field, rows as usize, columns as usize, |i, j| entries[i * columns as usize + j]))
}
