//! Exact computations on linear codes over GF(q), q ≤ 256: hull, minimum weight, weight distribution and monomial
//! equivalence, with Ishizuka and Saito's construction, which turns a code into others of the same hull dimension.
//!
//! ```
//! use hullcalc::{Pair, Product, read, read_vector};
//!
//! let code = read("100110\n010101\n001011", Default::default())?.entries.remove(0).code;
//! assert_eq!(code.lightest_word().map(|word| word.weight()), Some(3));
//!
//! let (x, y) = (read_vector("x", "110", code.field())?, read_vector("y", "011", code.field())?);
//! let refusal = Pair::new(&code, x, y, Product::Euclidean)?.admissible().unwrap_err();
//! assert_eq!(refusal.to_string(), "the pair is not admissible: (x,y) = 1, not 0");
//! # Ok::<(), hullcalc::Error>(())
//! ```
//!
//! [`Code`] answers quick questions on the calling thread. [`Job`] does long work on many threads, with progress.
//!
//! The construction is from K. Ishizuka and K. Saito, "Construction for both self-dual codes and LCD codes", Advances
//! in Mathematics of Communications 17(1), 2023, doi:10.3934/amc.2021070.

mod algebra;
#[doc(hidden)]
pub mod api;
mod atlas;
mod audit;
mod bound;
mod claim;
mod code;
mod construction;
mod data_file;
mod decode;
mod enumerate;
mod equivalence;
mod error;
mod exercise;
mod family;
mod job;
mod paper;
mod read;
mod search;
#[cfg(test)]
mod testing;
mod version;
#[cfg(target_arch = "wasm32")]
pub mod wasm;
mod weight;
mod work;
mod write;

pub use algebra::{Field, MAX_LENGTH, Matrix, Product, Vector};
pub use atlas::{
    Announced, AtlasCell, CellBounds, Find, FullAtlas, Placement, PrintedBounds, ProofRun, ProvenBound, PublishedBound,
    Standing, TableFormat, write_table,
};
pub use audit::{Assertions, Audit, AuditFormat, Fingerprint, Repeats};
pub use bound::UpperBound;
pub use claim::{JudgedClaim, QuantumCode, Verdict};
pub use code::{Code, Kind, Step};
pub use construction::{AdmissiblePair, Pair};
pub use decode::{Coset, Cosets, Decoding, Nearest, Split};
pub use enumerate::{
    ClassCount, CompletenessCheck, EnumerateOptions, EnumeratedClass, EnumerationMethod, EnumerationStatus,
    MAX_ENUMERATED_LENGTH,
};
pub use equivalence::{FORM_VERSION, Group, Monomial, PackedCode};
pub use error::{Error, ReadError, ReadErrorKind};
pub use family::Family;
pub use job::{
    CheckOptions, Class, Classified, Comparison, DualDistance, ExtremalStatus, HuntOptions, Job, JobEvent, KnownCode,
    PaperResult, Report, Section, ToLcdOptions, Update, Value, Weights,
};
pub use paper::{Example, LcdCode};
pub use read::{
    Account, Basis, BlankLines, Correction, Entry, FirstRows, ListedPair, Listing, MAX_INPUT_BYTES, Meaning, Offer,
    Origin, Radix, ReadOptions, Reading, Role, input_lines, read, read_corrected, read_list, read_pairs, read_vector,
    read_word,
};
pub use search::{Coverage, Hit, SearchOptions, SearchStatus};
pub use version::{VERSION, bibtex};
pub use weight::{Proof, ProofMethod};
pub use work::Progress;
pub use write::{ClassSummary, Format, ProvenCode, write, write_classes, write_proven};
