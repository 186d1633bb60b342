//! `words`, `encode`, `decode`, `cosets` and `split`.

use std::path::{Path, PathBuf};

use clap::Args;
use hullcalc::{Code, Cosets, Split, Vector, read_vector, read_word};
use serde_json::json;

use crate::failure::{Outcome, at, plural};
use crate::session::Session;

#[derive(Args)]
pub struct Words {
    file: PathBuf,
    /// List the words of the dual
    #[arg(long)]
    dual: bool,
    /// List the words of the hull
    #[arg(long, conflicts_with = "dual")]
    hull: bool,
}

#[derive(Args)]
pub struct Encode {
    file: PathBuf,
    /// k entries, as 0110 or 0,1,1,0
    #[arg(required = true, value_name = "MESSAGE")]
    messages: Vec<String>,
}

#[derive(Args)]
pub struct Ties {
    /// Where there is a tie, print at most N of the words
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u32).range(1..=65536))]
    ties: u32,
}

#[derive(Args)]
pub struct Decode {
    file: PathBuf,
    /// n entries, as 0110100, or the positions of the ones, as {2,3,5}
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    ties: Ties,
}

#[derive(Args)]
pub struct CosetsArguments {
    file: PathBuf,
    /// Print the standard array: each coset's first leader plus each codeword
    #[arg(long)]
    array: bool,
    /// Print only H, the covering radius and the number of cosets of each weight
    #[arg(long, conflicts_with = "array")]
    summary: bool,
    #[command(flatten)]
    ties: Ties,
}

#[derive(Args)]
pub struct SplitArguments {
    file: PathBuf,
    /// Without a word, print the projector, or a word that has no split
    #[arg(value_name = "WORD")]
    words: Vec<String>,
}

fn one_code(session: &mut Session, file: &Path) -> Outcome<Code> {
    match &session.read(&[file.into()])?[..] {
        [source] => Ok(source.entry.code.clone()),
        sources => Err(at(file.display(), format!("this command takes one code, but there are {}", sources.len()))),
    }
}

/// All words are read before any result is printed.
fn read_words(code: &Code, texts: &[String]) -> Outcome<Vec<Vector>> {
    let read =
        |text: &String| match read_word("the word", text, code.field(), code.n()).map_err(|error| at(text, error))? {
            word if word.entries().len() == code.n() => Ok(word),
            word => Err(at(text, format!("the word has {} entries, but needs {}", word.entries().len(), code.n()))),
        };
    texts.iter().map(read).collect()
}

fn rows(words: &[Vector]) -> Vec<Vec<u8>> {
    words.iter().map(Vector::entries).collect()
}

fn joined(words: &[impl ToString], separator: &str) -> String {
    words.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

fn omitted(count: u64, shown: usize) -> String {
    if count > shown as u64 { format!("  and {} more", count - shown as u64) } else { String::new() }
}

fn print_word(session: &Session, message: &Vector, word: &Vector) -> Outcome {
    let record = json!({ "message": message.entries(), "codeword": word.entries(), "weight": word.weight() });
    session.result(&record, || format!("{message} → {word}  weight {}", word.weight()))
}

pub fn words(session: &mut Session, Words { file, dual, hull }: &Words) -> Outcome {
    let code = match one_code(session, file)? {
        code if *dual => code.dual(session.product),
        code if *hull => code.hull(session.product),
        code => code,
    };
    code.words()?.try_for_each(|(message, word)| print_word(session, &message, &word))
}

pub fn encode(session: &mut Session, Encode { file, messages }: &Encode) -> Outcome {
    let code = one_code(session, file)?;
    messages.iter().try_for_each(|text| {
        let message = read_vector("the message", text, code.field()).map_err(|error| at(text, error))?;
        print_word(session, &message, &code.encode(&message).map_err(|error| at(text, error))?)
    })
}

pub fn decode(session: &mut Session, Decode { file, words, ties }: &Decode) -> Outcome {
    let code = one_code(session, file)?;
    for word in read_words(&code, words)? {
        let decoding = code.decode(&word, ties.ties as usize)?;
        let (syndrome, distance, count) = (&decoding.syndrome, decoding.distance, decoding.count);
        let mut text =
            format!("{word}: syndrome {syndrome}, {} at distance {distance}\n", plural(count, "codeword", "codewords"));
        let mut nearest = Vec::new();
        for hullcalc::Nearest { codeword, message, error, .. } in &decoding.nearest {
            text += &format!("  {codeword}  message {message}  error {error}\n");
            nearest.push(
                json!({ "codeword": codeword.entries(), "message": message.entries(), "error": error.entries() }),
            );
        }
        let record = json!({
            "word": word.entries(), "syndrome": syndrome.entries(), "distance": distance, "count": count, "nearest": nearest,
        });
        session.result(&record, || (text + &omitted(count, nearest.len())).trim_end().to_owned())?;
    }
    Ok(())
}

pub fn cosets(session: &mut Session, CosetsArguments { file, array, summary, ties }: &CosetsArguments) -> Outcome {
    let code = one_code(session, file)?;
    let (table, checks) = (Cosets::new(&code)?, code.parity_check());
    let array = array.then(|| table.standard_array()).transpose()?;
    let (radius, weights) = (table.covering_radius(), table.leader_weights());
    let record = json!({ "parity_check": rows(checks.rows()), "covering_radius": radius, "leader_weights": weights });
    session.result(&record, || {
        let (checks, weights) = (joined(checks.rows(), "\n    "), joined(&weights, ", "));
        format!("H = {checks}\ncovering radius {radius}; cosets of weight 0 to {radius}: {weights}")
    })?;
    for (i, coset) in table.iter(ties.ties as usize).enumerate().take_while(|_| !summary) {
        let (syndrome, weight, count) = (&coset.syndrome, coset.weight, coset.count);
        let mut record = json!({ "syndrome": syndrome.entries(), "weight": weight, "count": count, "leaders": rows(&coset.leaders) });
        let words = match &array {
            Some(array) => {
                record["words"] = json!(rows(&array[i]));
                joined(&array[i], "  ")
            }
            None => joined(&coset.leaders, "  ") + &omitted(count, coset.leaders.len()),
        };
        session.result(&record, || format!("syndrome {syndrome}  weight {weight}:  {words}"))?;
    }
    Ok(())
}

pub fn split(session: &mut Session, SplitArguments { file, words }: &SplitArguments) -> Outcome {
    let (code, product) = (one_code(session, file)?, session.product);
    let mut words = read_words(&code, words)?;
    if words.is_empty() {
        let projector = code.projector(product);
        session.result(&json!({ "projector": projector.as_ref().map(|matrix| rows(matrix.rows())) }), || {
            match &projector {
                Some(matrix) => format!("Π = {}", joined(matrix.rows(), "\n    ")),
                None => "The code is not LCD, so it has no projector. For example:".into(),
            }
        })?;
        words.extend(code.word_without_split(product));
    }
    for word in words {
        let (splits, hull_word, remark) = match code.split(&word, product)? {
            Split::Unique(parts) => (vec![parts], None, String::new()),
            Split::Ambiguous(one, other) => (vec![one, other], None, ", so the split is not unique".into()),
            Split::Impossible(shared) => (
                Vec::new(),
                Some(shared.entries()),
                format!(" has no split: it is not orthogonal to {shared}, which is in the hull"),
            ),
        };
        let parts: Vec<_> =
            splits.iter().map(|[c, h]| json!({ "in_code": c.entries(), "in_dual": h.entries() })).collect();
        let sums: Vec<_> = splits.iter().map(|[c, h]| format!(" = {c} (code) + {h} (dual)")).collect();
        let record = json!({ "word": word.entries(), "splits": parts, "hull_word": hull_word });
        session.result(&record, || format!("{word}{}{remark}", sums.concat()))?;
    }
    Ok(())
}
