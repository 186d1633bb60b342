//! One file for each notation. A new one is a function from a text to "this was mine", and a line in [`NOTATIONS`].

mod alist;
mod cells;
mod column_numbers;
mod columns;
mod first_row_table;
mod first_rows;
mod html;
pub(super) mod json;
mod masks;
mod matrix_cells;
mod matrix_market;
mod notebook;
mod numbers;
pub(super) mod pairs;
mod radix;
mod record;
mod rows;
mod stray;
mod suggest;
mod summary;
mod system;
mod tabular;
mod vectors;

use super::collect::Reader;
use super::text::source::Source;

/// Each is tried in turn, and returns whether the text is in its notation. The last takes any text.
const NOTATIONS: [fn(&mut Reader, &Source) -> bool; 10] = [
    html::read,
    first_rows::read,
    radix::read,
    notebook::read,
    json::read,
    matrix_market::read,
    alist::read,
    column_numbers::read,
    columns::read,
    rows::read,
];

pub(super) fn read(reader: &mut Reader, source: &Source) {
    NOTATIONS.iter().find(|read| read(reader, source));
}
