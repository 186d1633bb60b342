//! `convert` and `make`: the commands that write codes.

use std::path::PathBuf;

use hullcalc::{Entry, Example, Family, Field, Format};

use crate::args::{Form, Make};
use crate::session::{Failure, Outcome, Session};

fn write(session: &Session, entries: &[Entry], to: Option<Form>) -> Outcome {
    session.print(&hullcalc::write(
        entries,
        to.map_or(if session.json { Format::Json } else { Format::Plain }, Format::from),
    ))
}

pub fn convert(session: &mut Session, files: &[PathBuf], to: Option<Form>) -> Outcome {
    write(session, &session.read(files)?.into_iter().map(|source| source.entry).collect::<Vec<_>>(), to)
}

fn example(id: &str) -> Outcome<Entry> {
    let examples = Example::all();
    let Some(example) = examples.iter().find(|example| example.id.eq_ignore_ascii_case(id)) else {
        let ids: Vec<&str> = examples.iter().map(|example| &example.id[..]).collect();
        return Err(Failure::Message(format!("there is no example “{id}”: choose from {}", ids.join(", "))));
    };
    let mut entry = Entry::from(example.code.clone());
    entry.name = Some(example.name.clone());
    Ok(entry)
}

pub fn make(session: &mut Session, what: Make, to: Option<Form>) -> Outcome {
    let family = match what {
        Make::Example { names } => {
            return write(session, &names.iter().map(|id| example(id)).collect::<Outcome<Vec<_>>>()?, to);
        }
        Make::Circulant { first_row, bordered } => Family::DoubleCirculant { first_row, bordered },
        Make::Cyclic { n, polynomial } => Family::Cyclic { n, polynomial },
        Make::Hamming { r } => Family::Hamming { r },
        Make::Golay { extended } => Family::Golay { extended },
        Make::ReedMuller { r, m } => Family::ReedMuller { r, m },
        Make::Bch { n, delta } => Family::Bch { n, delta },
        Make::Qr { n } => Family::QuadraticResidue { n },
    };
    write(session, &[family.code(session.field.unwrap_or_else(Field::binary))?.into()], to)
}
