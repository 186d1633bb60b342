//! Finds the matrices in any text that prints them as rows.
//!
//! ```text
//! scan          tokens → pieces: rows, whole matrices (`bracket`, `environment`), prose, blank lines
//! plain_row     a short cut for the commonest rows
//! bracket_role  which brackets are data, and which are parts of prose
//! no_rows       which lines and brackets of entries are plainly something else
//! title_row     which titles share their line with the first row
//! heading       which rows of a few numbers are the parameters or the size of what follows
//! suspect       which lines of entries and words are labelled rows, damaged rows or titles
//! assemble      pieces → blocks, one for each matrix
//! aside         which blocks are no codes
//! side_by_side  which blocks may be two matrices
//! outline       the measures of a row
//! table         a block and a field → a matrix
//! ```

mod aside;
mod assemble;
mod bracket;
mod bracket_role;
mod environment;
mod heading;
mod no_rows;
mod outline;
mod plain_row;
mod scan;
mod side_by_side;
mod suspect;
pub(super) mod table;
mod title_row;

use std::ops::Range;

pub(super) use heading::is_parameters;
pub(super) use scan::is_mostly_digits;

use super::error::ReadError;
use super::options::ReadOptions;
use super::text::lexer::{Kind, Lexer};

/// Where the entries of each row stand.
pub(super) type Rows = Vec<Range<usize>>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// A row on each line.
    Lines,
    /// A row in each pair of brackets.
    Brackets,
    /// Brackets or an environment around the whole.
    Enclosed,
}

/// The place of one matrix in the text.
pub(super) struct Block {
    pub span: Range<usize>,
    /// At least one, unless there is damage.
    pub rows: Rows,
    pub layout: Layout,
    /// Only blank lines part it from the block before.
    pub follows_blank: bool,
    /// A line of numbers above it, such as `k n q`.
    pub size_line: Option<Range<usize>>,
    /// The first fault that was met in finding it.
    pub damage: Option<Box<ReadError>>,
}

/// The blocks of a text, and the doubts about them.
#[derive(Default)]
pub(super) struct Assembly {
    pub blocks: Vec<Block>,
    /// The cells of LaTeX arrays that stand for an identity block, in their order.
    pub identities: Vec<Range<usize>>,
    /// Doubts about text that was read, each with its offset.
    pub notes: Vec<(usize, &'static str)>,
    /// Text that looks like entries but was not read, each with the reason.
    pub skipped: Vec<(Range<usize>, &'static str)>,
    /// The fault in the first such text, which is the one to report if there is no block.
    pub first_suspect: Option<ReadError>,
}

pub(super) fn blocks(lexer: Lexer, options: ReadOptions) -> Result<Assembly, ReadError> {
    let mut assembly = Assembly::default();
    let mut pieces = scan::scan(lexer, &mut assembly)?;
    suspect::resolve_labels(&lexer, &mut pieces);
    title_row::resolve(&lexer, &mut pieces, &mut assembly);
    heading::resolve(&lexer, &mut pieces, options, &mut assembly);
    suspect::resolve_damage(&lexer, &mut pieces, &mut assembly);
    assemble::assemble(&lexer, pieces, options.blank_lines, &mut assembly);
    aside::set_aside(&lexer, &mut assembly);
    side_by_side::note(&lexer, &mut assembly);
    Ok(assembly)
}

/// The number of entries in a row, read as separate and as packed.
#[derive(Clone, Copy, Default)]
pub(super) struct Width {
    pub separate: usize,
    pub packed: usize,
}

impl Width {
    pub fn of(tokens: impl Iterator<Item = super::text::lexer::Token>) -> Self {
        tokens.filter(|token| token.kind.is_entry()).fold(Self::default(), |width, token| Self {
            separate: width.separate + 1,
            packed: width.packed + if token.kind == Kind::Digits { token.end - token.start } else { 1 },
        })
    }

    pub fn matches(self, other: Self) -> bool {
        self.packed > 1 && (self.packed == other.packed || (self.separate > 1 && self.separate == other.separate))
    }

    pub fn is(self, length: u64) -> bool {
        self.separate as u64 == length || self.packed as u64 == length
    }
}

impl Block {
    /// The width of the first row.
    pub fn width(&self, lexer: &Lexer) -> Width {
        let Some(row) = self.rows.first() else { return Width::default() };
        let plain = plain_row::lone_digits(&lexer.text[row.clone()]);
        plain.map_or_else(|| Width::of(lexer.over(row.clone())), |count| Width { separate: count, packed: count })
    }

    /// Whether it is a bracket with several rows as strings, as `("1011", "0110")` is.
    fn holds_strings(&self, lexer: &Lexer) -> bool {
        let width = self.width(lexer);
        width.separate > 1 && width.packed > 3 * width.separate && lexer.text[self.span.clone()].contains(['"', '\''])
    }
}
