//! The flags that tell the reader more than the input does.

use clap::{Args, ValueEnum};
use hullcalc::{BlankLines, Correction, Field, FirstRows, Meaning, Product, Radix, ReadOptions};

#[derive(Args)]
pub struct Input {
    /// Read matrices over GF(Q), where the file states no field [default: 2]
    #[arg(long, global = true, value_name = "Q")]
    pub field: Option<u64>,
    /// Read each matrix as a parity-check matrix
    #[arg(long, global = true, conflicts_with = "a_only")]
    pub parity_check: bool,
    /// Read each matrix as the A of a generator matrix (I | A)
    #[arg(long, global = true)]
    pub a_only: bool,
    /// Read each matrix as a generator matrix, whatever the text calls it
    #[arg(long, global = true, conflicts_with_all = ["a_only", "parity_check"])]
    as_generator: bool,
    /// Read each line as one code, given by first rows or a polynomial
    #[arg(long, global = true, value_name = "KIND", conflicts_with_all = ["a_only", "parity_check"])]
    first_rows: Option<Kind>,
    /// Read binary rows written in base 8, 10 or 16, most significant bit first
    #[arg(long, global = true, value_name = "BASE")]
    radix: Option<Base>,
    /// The length of codes given by polynomials or with --radix, where the file states none
    #[arg(long, global = true, value_name = "N")]
    code_length: Option<u32>,
    /// Whether a blank line ends a matrix
    #[arg(long, global = true, value_name = "ROLE")]
    blank_lines: Option<Blank>,
    /// Whether the first row of each table is a header
    #[arg(long, global = true, value_name = "BOOL")]
    header_row: Option<bool>,
    /// Correct the reading of one code, by its number: "3:field=3", "3:parity-check,hermitian", "3:not-a-code"
    ///
    /// The corrections are field=Q, as-generator, parity-check, a-only, first-rows=KIND, euclidean, hermitian and
    /// not-a-code. The last may be drop=WORDS, for a claim that is not about the code.
    #[arg(long = "correct", global = true, value_name = "CODE:HOW", value_parser = correction)]
    corrections: Vec<Correction>,
    /// Show on standard error how each line was read, and why
    #[arg(long, global = true)]
    pub explain: bool,
}

#[derive(ValueEnum, Clone, Copy)]
enum Kind {
    /// (I | R)
    Circulant,
    /// (I | R), where R has a border of ones and 0 in the corner
    Bordered,
    /// (I | A B; −Bᵀ Aᵀ)
    FourCirculant,
    /// (R₁ | R₂ | …)
    QuasiCyclic,
    /// The cyclic code with a generator polynomial
    Cyclic,
    /// (I | R), where R is negacirculant
    Negacirculant,
    /// (I | A B; −Bᵀ Aᵀ), where A and B are negacirculant
    FourNegacirculant,
}

#[derive(ValueEnum, Clone, Copy)]
enum Base {
    #[value(name = "8")]
    Octal,
    #[value(name = "10")]
    Decimal,
    #[value(name = "16")]
    Hexadecimal,
}

#[derive(ValueEnum, Clone, Copy)]
enum Blank {
    Split,
    Join,
}

impl From<Kind> for FirstRows {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Circulant => Self::Circulant,
            Kind::Bordered => Self::Bordered,
            Kind::FourCirculant => Self::FourCirculant,
            Kind::QuasiCyclic => Self::QuasiCyclic,
            Kind::Cyclic => Self::Cyclic,
            Kind::Negacirculant => Self::Negacirculant,
            Kind::FourNegacirculant => Self::FourNegacirculant,
        }
    }
}

impl From<Base> for Radix {
    fn from(base: Base) -> Self {
        match base {
            Base::Octal => Self::Octal,
            Base::Decimal => Self::Decimal,
            Base::Hexadecimal => Self::Hexadecimal,
        }
    }
}

impl From<Blank> for BlankLines {
    fn from(blank: Blank) -> Self {
        match blank {
            Blank::Split => Self::Split,
            Blank::Join => Self::Join,
        }
    }
}

impl Input {
    /// The corrections, with those to one code put together.
    pub fn merged_corrections(&self) -> Vec<Correction> {
        let mut merged = std::collections::BTreeMap::new();
        for given in &self.corrections {
            let all = merged.entry(given.code).or_insert_with(|| Correction::of(given.code));
            (all.field, all.meaning) = (given.field.or(all.field), given.meaning.or(all.meaning));
            (all.first_rows, all.product) = (given.first_rows.or(all.first_rows), given.product.or(all.product));
            all.not_a_code |= given.not_a_code;
            all.dropped_claims.extend_from_slice(&given.dropped_claims);
        }
        merged.into_values().collect()
    }

    pub fn options(&self, field: Option<Field>) -> ReadOptions {
        let meanings = [
            (self.parity_check, Meaning::ParityCheck),
            (self.a_only, Meaning::Redundancy),
            (self.as_generator, Meaning::Generator),
        ];
        let mut options = ReadOptions::default();
        options.field = field;
        options.meaning = meanings.into_iter().find(|meaning| meaning.0).map(|meaning| meaning.1);
        options.first_rows = self.first_rows.map(Into::into);
        options.radix = self.radix.map(Into::into);
        options.length = self.code_length;
        options.blank_lines = self.blank_lines.map(Into::into);
        options.header = self.header_row;
        options
    }
}

const MEANINGS: [(&str, Meaning); 3] =
    [("as-generator", Meaning::Generator), ("parity-check", Meaning::ParityCheck), ("a-only", Meaning::Redundancy)];

fn correction(text: &str) -> Result<Correction, String> {
    let (code, changes) = text.split_once(':').ok_or("expected a code's number, a colon and the correction")?;
    let mut correction =
        Correction::of(code.trim().parse().map_err(|_| format!("“{code}” is not the number of a code"))?);
    // The words of a claim may have commas of their own.
    let (changes, words) =
        changes.split_once("drop=").map_or((changes, None), |(changes, words)| (changes, Some(words)));
    correction.dropped_claims.extend(words.map(str::to_owned));
    for change in changes.split(',').map(str::trim).filter(|change| !change.is_empty()) {
        match (change.split_once('='), MEANINGS.iter().find(|meaning| meaning.0 == change)) {
            (Some(("field", q)), _) => {
                let q = q.parse().map_err(|_| format!("“{q}” is not the order of a field"))?;
                correction.field = Some(Field::new(q).map_err(|error| error.to_string())?);
            }
            (Some(("first-rows", kind)), _) => correction.first_rows = Some(Kind::from_str(kind, true)?.into()),
            (_, Some(meaning)) => correction.meaning = Some(meaning.1),
            _ if change == "euclidean" => correction.product = Some(Product::Euclidean),
            _ if change == "hermitian" => correction.product = Some(Product::Hermitian),
            _ if change == "not-a-code" => correction.not_a_code = true,
            _ => return Err(format!("“{change}” is not a correction; see --help")),
        }
    }
    Ok(correction)
}

/// The flag that makes a correction which the reader suggests.
pub fn correcting(correction: &Correction) -> String {
    let changes = [
        correction.field.map(|field| format!("field={}", field.order())),
        correction.meaning.and_then(meaning_name).map(str::to_owned),
        flag::<Kind, _>("first-rows", correction.first_rows).map(|flag| flag[2..].replace(' ', "=")),
    ];
    format!("--correct {}:{}", correction.code, changes.into_iter().flatten().collect::<Vec<_>>().join(","))
}

fn meaning_name(meaning: Meaning) -> Option<&'static str> {
    MEANINGS.iter().find(|named| named.1 == meaning).map(|named| named.0)
}

/// The flag with the value that gives an option.
fn flag<Value: ValueEnum + Copy + Into<T>, T: PartialEq>(name: &str, option: Option<T>) -> Option<String> {
    let value = Value::value_variants().iter().find(|&&value| Some(value.into()) == option)?;
    Some(format!("--{name} {}", value.to_possible_value()?.get_name()))
}

fn flags(options: ReadOptions) -> Vec<String> {
    let all = [
        options.field.map(|field| format!("--field {}", field.order())),
        options.meaning.and_then(meaning_name).map(|name| format!("--{name}")),
        flag::<Kind, _>("first-rows", options.first_rows),
        flag::<Base, _>("radix", options.radix),
        flag::<Blank, _>("blank-lines", options.blank_lines),
        options.header.map(|header| format!("--header-row {header}")),
    ];
    all.into_iter().flatten().collect()
}

/// What to do with the flags to get from some options to others.
pub fn change(from: ReadOptions, to: ReadOptions) -> String {
    let (from, to) = (flags(from), flags(to));
    let missing = |of: &[String], among: &[String]| {
        of.iter().filter(|flag| !among.contains(flag)).cloned().collect::<Vec<_>>().join(" ")
    };
    match missing(&to, &from) {
        added if added.is_empty() => format!("leave {} out", missing(&from, &to)),
        added => format!("use {added}"),
    }
}
