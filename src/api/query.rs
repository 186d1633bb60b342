//! Questions that need no enumeration, and their answers. Each topic has a file; this one lists them by name.

use serde::{Deserialize, Serialize};

use super::{atlas, code, construction, decode, notation, rating, text};
use crate::error::Result;
use crate::exercise::{Exercise, ExerciseId, Mark};
use crate::{Code, Example, Matrix, Monomial};

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Query {
    Decode(#[cfg_attr(target_arch = "wasm32", tsify(type = "Uint8Array"))] serde_bytes::ByteBuf),
    Read(text::ReadQuery),
    Write(text::WriteQuery),
    Spell(Matrix),
    ReadList(text::ReadQuery),
    WriteProven(text::WriteProvenQuery),
    Fingerprint(text::FingerprintQuery),
    Assert(String),
    Notation(notation::NotationQuery),
    Cycles(Vec<Monomial>),
    Neighbour(code::NeighbourQuery),
    Version(()),
    /// The entry for this version, with the page's address if it has a public one.
    Bibtex(Option<String>),
    Derive(code::DeriveQuery),
    Make(code::MakeQuery),
    Structure(code::CodeWithProduct),
    Construct(construction::TypedPair),
    Explain(construction::TypedPair),
    Apply(construction::ApplyQuery),
    RandomPair(construction::RandomPairQuery),
    UpperBound(construction::UpperBoundQuery),
    Rating(rating::RatingQuery),
    Prospects(code::CodeWithProduct),
    Shuffle(rating::ShuffleQuery),
    ReadWord(decode::ReadWordQuery),
    Words(code::CodeWithProduct),
    Cosets(Code),
    Transmit(decode::TransmitQuery),
    Nearest(decode::WordQuery),
    Project(decode::WordQuery),
    Mask(decode::MaskQuery),
    Exercise(ExerciseId),
    Mark((ExerciseId, String)),
    Examples(()),
    Atlas(Option<atlas::CellRange>),
    Place(atlas::PlaceQuery),
    Placement(Vec<atlas::PlacementQuery>),
    AtlasExport(atlas::TableQuery),
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Answer {
    Decode(String),
    Read(text::ReadAnswer),
    Write(String),
    Spell(String),
    ReadList(crate::Listing),
    WriteProven(String),
    Fingerprint(crate::Fingerprint),
    Assert(text::Asserted),
    Notation(notation::Notation),
    Cycles(Vec<Vec<Vec<usize>>>),
    Neighbour(Code),
    Version(String),
    Bibtex(String),
    Derive(Code),
    Make(Code),
    Structure(code::Structure),
    Construct(construction::ConstructAnswer),
    Explain(construction::Explanation),
    Apply(Vec<Code>),
    RandomPair((Vec<u8>, Vec<u8>)),
    UpperBound(crate::UpperBound),
    Rating(Option<rating::Rating>),
    Prospects(rating::Prospects),
    Shuffle((Code, Vec<usize>)),
    ReadWord(Vec<u8>),
    Words(decode::WordSets),
    Cosets(decode::CosetTable),
    Transmit(decode::Transmission),
    Nearest(decode::Decoded),
    Project(decode::Projection),
    Mask(decode::Masking),
    Exercise(Exercise),
    Mark(Mark),
    Examples(Vec<Example>),
    Atlas(Vec<atlas::PlacedCell>),
    Place(Option<atlas::PlacedCell>),
    Placement(Vec<Option<crate::Placement>>),
    AtlasExport(String),
}

impl Query {
    pub fn answer(self) -> Result<Answer> {
        Ok(match self {
            Self::Decode(bytes) => Answer::Decode(text::decode(&bytes)?),
            Self::Read(query) => Answer::Read(query.answer()?),
            Self::Write(query) => Answer::Write(query.answer()),
            Self::Spell(matrix) => Answer::Spell(text::spell(&matrix)),
            Self::ReadList(query) => Answer::ReadList(query.listing()),
            Self::WriteProven(query) => Answer::WriteProven(query.answer()),
            Self::Fingerprint(query) => Answer::Fingerprint(query.answer()),
            Self::Assert(words) => Answer::Assert(text::asserted(&words)?),
            Self::Notation(query) => Answer::Notation(query.answer()),
            Self::Cycles(maps) => Answer::Cycles(maps.iter().map(Monomial::cycles).collect()),
            Self::Neighbour(query) => Answer::Neighbour(query.answer()?),
            Self::Version(()) => Answer::Version(crate::VERSION.into()),
            Self::Bibtex(url) => Answer::Bibtex(crate::bibtex(url.as_deref())),
            Self::Derive(query) => Answer::Derive(query.answer()?),
            Self::Make(query) => Answer::Make(query.answer()?),
            Self::Structure(query) => Answer::Structure(query.structure()),
            Self::Construct(pair) => Answer::Construct(pair.construct()?),
            Self::Explain(pair) => Answer::Explain(pair.explain()?),
            Self::Apply(query) => Answer::Apply(query.answer()?),
            Self::RandomPair(query) => Answer::RandomPair(query.answer()?),
            Self::UpperBound(query) => Answer::UpperBound(query.answer()),
            Self::Rating(query) => Answer::Rating(query.answer()),
            Self::Prospects(query) => Answer::Prospects(rating::prospects(&query.code, query.product)),
            Self::Shuffle(query) => Answer::Shuffle(query.answer()),
            Self::ReadWord(query) => Answer::ReadWord(query.answer()?),
            Self::Words(query) => Answer::Words(decode::word_sets(&query.code, query.product)),
            Self::Cosets(code) => Answer::Cosets(decode::coset_table(&code)?),
            Self::Transmit(query) => Answer::Transmit(query.answer()?),
            Self::Nearest(query) => Answer::Nearest(query.decode()?),
            Self::Project(query) => Answer::Project(query.project()?),
            Self::Mask(query) => Answer::Mask(query.answer()?),
            Self::Exercise(id) => Answer::Exercise(id.exercise()),
            Self::Mark((id, answer)) => Answer::Mark(id.mark(&answer)),
            Self::Examples(()) => Answer::Examples(Example::all()),
            Self::Atlas(range) => Answer::Atlas(atlas::cells(range)?),
            Self::Place(query) => Answer::Place(query.answer()),
            Self::Placement(codes) => Answer::Placement(codes.into_iter().map(atlas::PlacementQuery::answer).collect()),
            Self::AtlasExport(query) => Answer::AtlasExport(query.answer()?),
        })
    }
}
