//! A cell with a code, as a line of text or of JSON.

use hullcalc::{Announced, AtlasCell, Find, Format, Product, ProofRun};
use serde::Serialize;

use crate::json::{Rows, rows};

#[derive(Serialize)]
pub struct Record<'a> {
    n: usize,
    k: usize,
    /// These five are given for the paper's cells only.
    lower: Option<usize>,
    upper: Option<usize>,
    announced: Option<Announced>,
    later_lower: Option<usize>,
    later_source: Option<&'a str>,
    pub d: Option<usize>,
    pub standing: Option<String>,
    /// Null if the time ran out before the code was proven or refuted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub verified: Option<Option<bool>>,
    linear_lower: usize,
    linear_upper: usize,
    tables_date: &'a str,
    lcd_lower: Option<usize>,
    lcd_lower_source: Option<&'a str>,
    lcd_upper: Option<usize>,
    lcd_upper_source: Option<&'a str>,
    proven_upper: Option<usize>,
    proven_upper_source: Option<ProofSource>,
    #[serde(rename = "name")]
    route: Option<&'a str>,
    q: u16,
    product: Product,
    #[serde(skip_serializing_if = "Option::is_none")]
    lcd: Option<bool>,
    generator: Option<Rows>,
}

#[derive(Serialize)]
struct ProofSource {
    argument: &'static str,
    runs: &'static [ProofRun],
    uses_linear_tables: bool,
}

fn span(lower: usize, upper: usize) -> String {
    if lower == upper { lower.to_string() } else { format!("{lower}–{upper}") }
}

impl<'a> Record<'a> {
    pub fn new(cell: &AtlasCell, find: Option<&'a Find>) -> Self {
        let (printed, bounds, d) = (cell.printed(), cell.bounds(), find.map(|find| find.d));
        let later = printed.and_then(|printed| printed.later.as_ref());
        let held = d.unwrap_or(0);
        Self {
            n: cell.n(),
            k: cell.k(),
            lower: printed.map(|printed| printed.lower),
            upper: printed.map(|printed| printed.upper),
            announced: printed.and_then(|printed| printed.announced),
            later_lower: later.map(|later| later.0),
            later_source: later.map(|later| &later.1[..]),
            d,
            standing: Some(printed.map_or_else(|| cell.standing(held), |printed| printed.standing(held).text)),
            verified: None,
            linear_lower: bounds.linear_lower,
            linear_upper: bounds.linear_upper,
            tables_date: bounds.tables_date,
            lcd_lower: bounds.lcd_lower.map(|bound| bound.d),
            lcd_lower_source: bounds.lcd_lower.map(|bound| bound.source),
            lcd_upper: bounds.lcd_upper.map(|bound| bound.d),
            lcd_upper_source: bounds.lcd_upper.map(|bound| bound.source),
            proven_upper: cell.proven_upper().map(|proven| proven.d),
            proven_upper_source: cell.proven_upper().map(|proven| ProofSource {
                argument: &proven.argument,
                runs: &proven.runs,
                uses_linear_tables: proven.uses_linear_tables,
            }),
            route: find.map(|find| &find.route[..]),
            q: cell.q(),
            product: cell.product(),
            lcd: find.map(|_| true),
            generator: find.map(|find| rows(&find.code)),
        }
    }

    /// Takes back what the data states of a code that was not found to be so.
    pub fn withdraw_claims(&mut self) {
        (self.standing, self.lcd) = (None, None);
    }

    pub fn line(&self) -> String {
        let d = self.d.map_or(String::new(), |d| format!(",{d}"));
        let field = if self.q == 2 { String::new() } else { format!(" GF({})", self.q) };
        let code = format!("[{},{}{d}]{field}", self.n, self.k);
        let bounds = match self.lower.zip(self.upper) {
            Some((lower, upper)) => format!("printed {}", span(lower, upper)),
            None => format!("linear {}", span(self.linear_lower, self.linear_upper)),
        };
        let mark = match self.verified {
            None => "",
            Some(Some(true)) => "verified  ",
            Some(Some(false)) => "FAILED    ",
            Some(None) => "undecided ",
        };
        let width = 11 + field.len();
        format!("{mark}{code:<width$} {bounds:<14} {}", self.standing.as_deref().unwrap_or("")).trim_end().into()
    }

    /// The line and the sources as comments above the code, so that the whole is valid input.
    pub fn with_matrix(&self, cell: &AtlasCell, find: Option<&Find>) -> String {
        let linear = span(self.linear_lower, self.linear_upper);
        let mut text =
            format!("# {}\n# bounds for any code: {linear} (Brouwer and Grassl, {})\n", self.line(), self.tables_date);
        for (side, bound) in [("lower", cell.bounds().lcd_lower), ("upper", cell.bounds().lcd_upper)] {
            text.extend(bound.map(|bound| format!("# listed {side} bound {}: {}\n", bound.d, bound.source)));
        }
        text.extend(find.map(|find| hullcalc::write_proven(&[cell.proven_code(find)], Format::Plain)));
        text
    }
}

/// How the cell's upper bound was proven. It stays out of the results, where its parameters would be read as claims.
pub fn proof(cell: &AtlasCell) -> Option<String> {
    let proven = cell.proven_upper()?;
    let tables = if proven.uses_linear_tables { ", with upper bounds from the tables of linear codes" } else { "" };
    let runs = proven.runs.iter().map(|run| format!("\n  {}   # about {} s", run.command, run.seconds));
    let runs: String = runs.collect();
    Some(format!("proven upper bound {}: {}{tables}. To prove it again:{runs}", proven.d, proven.argument))
}
