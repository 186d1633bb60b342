//! One code as a table, as JSON, or as statements of Magma, GAP or Sage. `suffix` numbers the variables of a list.

use serde::Serialize;

use super::elements::{in_powers_of_w, rows};
use super::format::{Format, comment};
use super::proven::{Item, Statement};
use crate::algebra::Vector;
use crate::code::Code;

/// Rows of numbers under a heading.
pub(super) fn table(Item { code, proven, .. }: &Item, is_alone: bool, quote: &str, gap: &str) -> String {
    let heading = match proven {
        Some(proven) => Some(proven.words(false)),
        // A lone binary code needs no heading. In a list, headings keep fields and single rows apart.
        None if is_alone && code.field().is_binary() => None,
        None => Some(format!("[{}, {}] code over {}", code.n(), code.k(), code.field())),
    };
    let heading = heading.map(|heading| format!("{quote}{heading}{quote}"));
    heading.into_iter().chain(rows(code.generator(), |entry| entry.to_string(), gap)).map(|line| line + "\n").collect()
}

fn nested_list(code: &Code, spell: impl Fn(u8) -> String) -> String {
    format!("[\n  [{}]\n]", rows(code.generator(), spell, ", ").join("],\n  ["))
}

fn stated(item: &Item, format: Format) -> String {
    item.proven.as_ref().map_or(String::new(), |proven| comment(&proven.words(false), format))
}

pub(super) fn magma(item: &Item, suffix: &str) -> String {
    let (field, stated) = (item.code.field(), stated(item, Format::Magma));
    let (root, matrix) = (if field.degree() == 1 { "" } else { "<w>" }, nested_list(item.code, in_powers_of_w(field)));
    format!("{stated}F{root} := {field};\nC{suffix} := LinearCode(Matrix(F, {matrix}));\n")
}

pub(super) fn sage(item: &Item, suffix: &str) -> String {
    let (field, stated) = (item.code.field(), stated(item, Format::Sage));
    let (root, matrix) = (if field.degree() == 1 { "" } else { ".<w>" }, nested_list(item.code, in_powers_of_w(field)));
    format!("{stated}F{root} = {field}\nC{suffix} = LinearCode(matrix(F, {matrix}))\n")
}

pub(super) fn gap(item: &Item, suffix: &str) -> String {
    let (code, field, stated) = (item.code, item.code.field(), stated(item, Format::Gap));
    let q = field.order();
    let matrix = nested_list(code, |entry| match entry {
        0 => format!("0*Z({q})"),
        _ => format!("Z({q})^{}", field.logarithm(entry)),
    });
    let call = match code.k() {
        0 => format!("NullCode({}, {field})", code.n()),
        _ => format!("GeneratorMatCode(G{suffix}, {field})"),
    };
    format!("{stated}F := {field};;\nG{suffix} := {matrix};;\nC{suffix} := {call};;\n")
}

#[derive(Serialize)]
struct Object<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    q: u16,
    n: usize,
    k: usize,
    #[serde(flatten)]
    proven: Option<&'a Statement<'a>>,
    generator: Vec<Vec<u8>>,
}

pub(super) fn json(Item { code, name, proven }: &Item) -> String {
    let generator = code.rows().iter().map(Vector::entries).collect();
    let object =
        Object { name: *name, q: code.field().order(), n: code.n(), k: code.k(), proven: proven.as_ref(), generator };
    serde_json::to_string(&object).expect("numbers and strings are always valid JSON") + "\n"
}
