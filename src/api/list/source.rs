//! Where a list comes from, and the summary that the page gets of it.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{LeftOut, List, ListText};
use crate::{
    Basis, Code, Correction, Entry, ListedPair, Listing, Meaning, Offer, Pair, Product, ReadError, read_corrected,
    read_pairs,
};

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum ListSource {
    /// The codes of each text in turn. Each text is read by itself.
    Texts(Vec<ListText>),
    /// The codes that the construction makes from one code and a text of pairs (x, y).
    Pairs {
        code: Code,
        text: String,
        product: Product,
    },
    Entries(Vec<Entry>),
}

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListSummary {
    count: usize,
    /// The matrices that could not be read, and those that a correction says are not codes.
    unread: usize,
    dismissed: usize,
    has_names: bool,
    /// Some code is over a field that has a Hermitian product.
    has_square_field: bool,
    /// How each text was read.
    texts: Vec<TextSummary>,
    /// For each pair that cannot be read or is not admissible, its line and why.
    refused_pairs: Vec<String>,
}

/// A [`Listing`] without its codes.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TextSummary {
    description: String,
    /// The first line of each numbered matrix, whether or not it gave a code.
    starts: Vec<usize>,
    /// How many numbers the texts before this one take.
    numbered_before: usize,
    /// The n and k of a code that is alone.
    sole: Option<(usize, usize)>,
    errors: Vec<ReadError>,
    warnings: Vec<String>,
    offers: Vec<Offer>,
    suggestions: Vec<Correction>,
    /// The [`Role`](crate::Role) of each line.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))]
    roles: ByteBuf,
    fields: Vec<Decision<u16>>,
    meanings: Vec<Decision<Meaning>>,
}

/// One choice of the reader, and the codes that it holds for.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Decision<Choice> {
    value: Choice,
    /// That of the first of those codes.
    basis: Basis,
    /// Later ones have it from other lines.
    has_more_lines: bool,
    codes: usize,
}

/// One decision for each value and kind of basis.
fn decisions<Choice: PartialEq>(choices: impl Iterator<Item = (Choice, Basis)>) -> Vec<Decision<Choice>> {
    let mut decisions: Vec<Decision<Choice>> = Vec::new();
    for (value, basis) in choices {
        let kind = std::mem::discriminant(&basis);
        match decisions.iter_mut().find(|known| known.value == value && std::mem::discriminant(&known.basis) == kind) {
            Some(known) => {
                known.codes += 1;
                known.has_more_lines |= known.basis != basis;
            }
            None => decisions.push(Decision { value, basis, has_more_lines: false, codes: 1 }),
        }
    }
    decisions
}

impl List {
    pub fn read(source: ListSource) -> (Self, ListSummary) {
        let (mut list, mut summary) = (Self::default(), ListSummary::default());
        match source {
            ListSource::Texts(texts) => summary.texts = texts.into_iter().map(|text| list.add_text(text)).collect(),
            ListSource::Pairs { code, text, product } => {
                let pairs = read_pairs(text, code.field(), code.n() - code.k()).into_iter();
                let added = pairs.map(|pair| list.add_pair(&code, pair.map_err(|error| error.to_string())?, product));
                summary.refused_pairs = added.filter_map(Result::err).collect();
            }
            ListSource::Entries(entries) => list.entries = entries,
        }
        summary.count = list.entries.len();
        summary.unread = list.left_out.iter().filter(|matrix| matrix.fault.is_some()).count();
        summary.dismissed = list.left_out.len() - summary.unread;
        summary.has_names = list.entries.iter().any(|entry| entry.name.is_some());
        summary.has_square_field = list.entries.iter().any(|entry| entry.code.field().degree().is_multiple_of(2));
        (list, summary)
    }

    fn add_text(&mut self, text: ListText) -> TextSummary {
        let Listing { entries, errors, description, warnings, account, .. } =
            read_corrected(&text.text, text.options, &text.corrections);
        self.has_unread |= !errors.is_empty();
        let (place, numbered_before) = (self.texts.len(), self.entries.len() + self.left_out.len());
        let left_out = |(number, first, last): (u32, u32, u32), fault| LeftOut {
            text: place,
            number,
            lines: (first as usize, last as usize),
            fault,
        };
        self.left_out.extend(errors.iter().filter_map(|error| {
            let (first, last) = error.code_lines()?.into_inner();
            Some(left_out((error.code_number()?, first, last), Some(error.to_string())))
        }));
        self.left_out.extend(account.dismissed.iter().map(|&matrix| left_out(matrix, None)));
        self.numbered_before.push(numbered_before);
        let read = || entries.iter().zip(&account.origins);
        let others = self.left_out.iter().filter(|matrix| matrix.text == place);
        let mut starts: Vec<_> = read().map(|(entry, origin)| (origin.number, entry.line)).collect();
        starts.extend(others.map(|matrix| (matrix.number, matrix.lines.0)));
        starts.sort_unstable();
        let summary = TextSummary {
            description,
            starts: starts.into_iter().map(|(_, line)| line).collect(),
            numbered_before,
            sole: if let [entry] = &entries[..] { Some((entry.code.n(), entry.code.k())) } else { None },
            errors,
            warnings,
            roles: account.roles().map(|role| role as u8).collect::<Vec<_>>().into(),
            fields: decisions(read().map(|(entry, origin)| (entry.code.field().order(), origin.field_basis))),
            meanings: decisions(read().map(|(_, origin)| (origin.meaning, origin.meaning_basis))),
            offers: account.offers,
            suggestions: account.suggestions,
        };
        self.entries.extend(entries);
        self.origins.extend(account.origins.into_iter().map(|origin| (place, origin)));
        self.texts.push(text);
        summary
    }

    /// The entry's name is the pair's label, and its line the pair's.
    fn add_pair(&mut self, code: &Code, pair: ListedPair, product: Product) -> Result<(), String> {
        let ListedPair { label, line, x, y, .. } = pair;
        let entries = (x.entries(), y.entries());
        let made = Pair::new(code, x, y, product).and_then(|pair| pair.admissible()?.apply(code));
        let mut entry = Entry::from(made.map_err(|error| format!("line {line}: {error}"))?);
        (entry.name, entry.line) = (label, line);
        self.entries.push(entry);
        self.pairs.push(entries);
        Ok(())
    }
}
