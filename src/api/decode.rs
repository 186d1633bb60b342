//! Using a code in the page. Words travel as lists of entries, and the lists are shorter than the command's.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::decode::masking::leak;
use crate::decode::words::{minus, size_within};
use crate::error::{Result, require};
use crate::{Code, Cosets, Field, Matrix, Product, Split, Vector};

const MOST_ROWS: usize = 4096;
const MOST_IN_ARRAY: usize = 1024;
const MOST_TIES: usize = 8;
const MOST_IN_VIEWS: usize = 256;

fn entries<const N: usize>(words: [Vector; N]) -> Vec<Vec<u8>> {
    words.iter().map(Vector::entries).collect()
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ReadWordQuery {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number"))]
    q: Field,
    length: usize,
    text: String,
}

impl ReadWordQuery {
    pub(super) fn answer(self) -> Result<Vec<u8>> {
        Ok(crate::read_word("the word", &self.text, self.q, self.length)?.entries())
    }
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ListedWord {
    message: Vec<u8>,
    word: Vec<u8>,
    weight: usize,
    in_hull: bool,
}

/// A code as a set of words. They are missing if there are too many.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WordSet {
    dimension: usize,
    words: Option<Vec<ListedWord>>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WordSets {
    code: WordSet,
    dual: WordSet,
    hull: WordSet,
    limit: usize,
}

pub(super) fn word_sets(code: &Code, product: Product) -> WordSets {
    let hull = code.hull(product);
    let listed = |(message, word): (Vector, Vector)| ListedWord {
        message: message.entries(),
        weight: word.weight(),
        in_hull: hull.contains(&word),
        word: word.entries(),
    };
    let set = |code: &Code| WordSet {
        dimension: code.k(),
        words: size_within(code.field(), code.k(), MOST_ROWS)
            .and_then(|_| Some(code.words().ok()?.map(listed).collect())),
    };
    WordSets { code: set(code), dual: set(&code.dual(product)), hull: set(&hull), limit: MOST_ROWS }
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CosetRow {
    syndrome: Vec<u8>,
    weight: usize,
    count: f64,
    leaders: Vec<Vec<u8>>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CosetTable {
    covering_radius: usize,
    leader_weights: Vec<usize>,
    /// The first so many of `total`, by weight.
    rows: Vec<CosetRow>,
    total: usize,
    /// The standard array, in the order of `rows`, if it has at most `array_limit` entries.
    array: Option<Vec<Vec<Vec<u8>>>>,
    array_limit: usize,
}

pub(super) fn coset_table(code: &Code) -> Result<CosetTable> {
    let (cosets, all) = (Cosets::new(code)?, |words: &Vec<Vector>| words.iter().map(Vector::entries).collect());
    let rows = cosets.iter(MOST_TIES).take(MOST_ROWS).map(|coset| CosetRow {
        syndrome: coset.syndrome.entries(),
        weight: coset.weight,
        count: coset.count as f64,
        leaders: all(&coset.leaders),
    });
    let array = size_within(code.field(), code.n(), MOST_IN_ARRAY).map(|_| cosets.standard_array()).transpose()?;
    Ok(CosetTable {
        covering_radius: cosets.covering_radius(),
        total: cosets.leader_weights().iter().sum(),
        leader_weights: cosets.leader_weights(),
        rows: rows.collect(),
        array: array.map(|rows| rows.iter().map(all).collect()),
        array_limit: MOST_IN_ARRAY,
    })
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct NearestWord {
    error: Vec<u8>,
    codeword: Vec<u8>,
    message: Vec<u8>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Decoded {
    distance: usize,
    count: f64,
    nearest: Vec<NearestWord>,
}

impl Decoded {
    fn of(code: &Code, word: &Vector) -> Result<Self> {
        let decoding = code.decode(word, MOST_TIES)?;
        let nearest = decoding.nearest.iter().map(|nearest| NearestWord {
            error: nearest.error.entries(),
            codeword: nearest.codeword.entries(),
            message: nearest.message.entries(),
        });
        Ok(Self { distance: decoding.distance, count: decoding.count as f64, nearest: nearest.collect() })
    }
}

/// A message is encoded, an error is added, and the result is decoded.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct TransmitQuery {
    code: Code,
    message: Vec<u8>,
    error: Vec<u8>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Reception {
    /// There is no error.
    Intact,
    /// The error is a nonzero codeword.
    Undetected,
    Corrected,
    /// Several codewords are nearest.
    Tie,
    /// The one nearest codeword is not the one that was sent.
    Miscorrected,
    /// The error shows, but the code is too large to decode.
    Detected,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Transmission {
    codeword: Vec<u8>,
    received: Vec<u8>,
    errors: usize,
    checks: Matrix,
    syndrome: Vec<u8>,
    /// Either this, or the reason that it is missing.
    decoded: Option<Decoded>,
    refusal: Option<String>,
    reception: Reception,
}

impl TransmitQuery {
    pub(super) fn answer(self) -> Result<Transmission> {
        let (code, field) = (&self.code, self.code.field());
        let (codeword, error) = (code.encode(&Vector::new(field, &self.message)?)?, Vector::new(field, &self.error)?);
        let (syndrome, received) = (code.syndrome(&error)?, codeword.plus_multiple(1, &error)?);
        let decoded = Decoded::of(code, &received);
        let reception = match &decoded {
            _ if error.is_zero() => Reception::Intact,
            _ if syndrome.is_zero() => Reception::Undetected,
            Err(_) => Reception::Detected,
            Ok(decoded) if decoded.count > 1.0 => Reception::Tie,
            Ok(decoded) if decoded.distance == error.weight() => Reception::Corrected,
            Ok(_) => Reception::Miscorrected,
        };
        Ok(Transmission {
            codeword: codeword.entries(),
            received: received.entries(),
            errors: error.weight(),
            checks: code.parity_check(),
            syndrome: syndrome.entries(),
            refusal: decoded.as_ref().err().map(ToString::to_string),
            decoded: decoded.ok(),
            reception,
        })
    }
}

#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WordQuery {
    code: Code,
    product: Product,
    word: Vec<u8>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Projection {
    /// Each is a part in the code and a part in the dual. An LCD code gives one, and another code none or two.
    splits: Vec<Vec<Vec<u8>>>,
    /// Where there is no split: a word of the hull that the word is not orthogonal to.
    obstacle: Option<Vec<u8>>,
    projector: Option<Matrix>,
    /// Where there is no projector: a word that has no split, and a nonzero word of the hull, which has several.
    failures: Option<Vec<Vec<u8>>>,
    /// For an LCD code that can be decoded: a codeword nearest to the part in the dual, and its sum with the other part.
    correction: Option<Vec<Vec<u8>>>,
}

impl WordQuery {
    pub(super) fn decode(self) -> Result<Decoded> {
        Decoded::of(&self.code, &Vector::new(self.code.field(), &self.word)?)
    }

    pub(super) fn project(self) -> Result<Projection> {
        let Self { code, product, word } = self;
        let (splits, obstacle, correction) = match code.split(&Vector::new(code.field(), &word)?, product)? {
            Split::Unique(parts) => {
                let nearest = code.decode(&parts[1], 1).ok().map(|mut decoding| decoding.nearest.remove(0).codeword);
                let correction = nearest.map(|nearest| entries([nearest.clone(), nearest.plus(1, &parts[0])]));
                (vec![entries(parts)], None, correction)
            }
            Split::Ambiguous(one, other) => (vec![entries(one), entries(other)], None, None),
            Split::Impossible(obstacle) => (Vec::new(), Some(obstacle.entries()), None),
        };
        let failures =
            code.word_without_split(product).map(|word| entries([word, code.hull(product).rows()[0].clone()]));
        Ok(Projection { splits, obstacle, projector: code.projector(product), failures, correction })
    }
}

/// A secret is masked with the word of the dual that `mask` encodes, then probed, and changed by a fault.
#[derive(Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct MaskQuery {
    code: Code,
    secret: Vec<u8>,
    mask: Vec<u8>,
    /// Nonzero where there is a probe.
    probes: Vec<u8>,
    fault: Vec<u8>,
}

/// A secret, and all that the probes can see of it under the various masks.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ProbeView {
    secret: Vec<u8>,
    patterns: Vec<Vec<u8>>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Masking {
    codeword: Vec<u8>,
    mask: Vec<u8>,
    stored: Vec<u8>,
    views: Vec<ProbeView>,
    /// A codeword under the probes, and the coefficients of the secret's entries in its product with the stored word.
    leak: Option<Vec<Vec<u8>>>,
    /// What projection reads after the fault.
    secret_read: Vec<u8>,
    mask_read: Vec<u8>,
    is_fault_detected: bool,
}

impl MaskQuery {
    pub(super) fn answer(self) -> Result<Masking> {
        let (code, field, product) = (&self.code, self.code.field(), Product::Euclidean);
        require!(
            size_within(field, code.n(), MOST_IN_VIEWS).is_some(),
            "masking is shown for up to {MOST_IN_VIEWS} words"
        );
        require!(self.probes.len() == code.n(), "the probes need {} entries", code.n());
        let (dual, vector) = (code.dual(product), |entries| Vector::new(field, entries));
        let (codeword, mask) = (code.encode(&vector(&self.secret)?)?, dual.encode(&vector(&self.mask)?)?);
        let (stored, probes) = (codeword.plus(1, &mask), vector(&self.probes)?.support().collect::<Vec<_>>());
        let Split::Unique([read, mask_read]) = code.split(&stored.plus_multiple(1, &vector(&self.fault)?)?, product)?
        else {
            return Err(crate::Error::Parameters("masking needs an LCD code".into()));
        };
        let masks: Vec<Vector> = dual.words()?.map(|(_, mask)| mask).collect();
        let views = code.words()?.map(|(secret, word)| {
            let patterns: BTreeSet<_> = masks.iter().map(|mask| word.plus(1, mask).select(&probes).entries()).collect();
            ProbeView { secret: secret.entries(), patterns: patterns.into_iter().collect() }
        });
        let with_rows = |word: Vector| vec![word.entries(), code.rows().iter().map(|row| row.dot(&word)).collect()];
        Ok(Masking {
            views: views.collect(),
            leak: leak(code, &probes).map(with_rows),
            secret_read: read.select(code.pivots()).entries(),
            is_fault_detected: !minus(&mask_read, &mask).is_zero(),
            mask_read: mask_read.entries(),
            codeword: codeword.entries(),
            mask: mask.entries(),
            stored: stored.entries(),
        })
    }
}
