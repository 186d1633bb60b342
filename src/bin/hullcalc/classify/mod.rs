//! `classify`: `stream` reads the codes a batch at a time, a job finds their forms, and `classes` keeps one of each.

mod classes;
mod compare;
mod journal;
mod stream;

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use hullcalc::{Classified, Job, JobEvent};
use rustc_hash::FxHashSet;

pub use compare::{Compare, compare};

use crate::session::{Failure, Outcome, Session};
use classes::{Classes, Filter};
use journal::Journal;
use stream::{Form, Item, Stream};

/// A job holds a map for each of its codes, so it gets only this many.
const JOB_SIZE: usize = 4096;

#[derive(Args)]
pub struct Classify {
    /// Codes in any format. JSON Lines may be of any length
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write each class as a short JSON line with its canonical form, which a later run merges without work
    #[arg(long)]
    compact: bool,
    /// Write the classes as a LaTeX table, with their d
    #[arg(long, conflicts_with_all = ["compact", "json"])]
    latex: bool,
    /// Keep only the classes whose group is just the scalars
    #[arg(long)]
    trivial_group: bool,
    /// Leave out the classes of the codes in FILE; may be repeated
    #[arg(long, value_name = "FILE")]
    exclude: Vec<PathBuf>,
    /// Stop once N classes are kept
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    limit: Option<u64>,
    /// Compute stored canonical forms and group orders again, instead of trusting them
    #[arg(long)]
    recompute: bool,
}

/// Fills in the forms that are missing, from the journal or as far as the time allows.
fn find_forms(session: &mut Session, journal: &mut Option<Journal>, items: &mut [Item], done_before: u64) -> Outcome {
    for item in items.iter_mut().filter(|item| item.form.is_none()) {
        item.form = journal.as_ref().and_then(|journal| journal.form_of(&item.code));
    }
    let mut open: Vec<&mut Item> = items.iter_mut().filter(|item| item.form.is_none()).collect();
    if open.is_empty() || session.is_late() {
        return Ok(());
    }
    session.run(Job::classify(open.iter().map(|item| item.code.code()).collect()), |session, event| {
        let JobEvent::Classified(Classified { index, class: Some(class), .. }) = event else { return Ok(()) };
        session.activity = format!("{} codes", done_before + index as u64 + 1);
        let Item { code, form, .. } = &mut *open[index];
        let form = form.insert(Form { code: class.form().clone(), group_order: class.group_order });
        journal.as_mut().map_or(Ok(()), |journal| journal.record(code, form))
    })?;
    Ok(())
}

/// Gives `take` each code with its form, until it breaks. Returns whether the time left any input unread.
fn for_each_code(
    session: &mut Session,
    journal: &mut Option<Journal>,
    mut stream: Stream,
    mut take: impl FnMut(Item) -> ControlFlow<()>,
) -> Outcome<bool> {
    let mut done = 0;
    loop {
        let mut batch = stream.next_batch(session)?.into_iter().peekable();
        while batch.peek().is_some() {
            let mut items: Vec<Item> = batch.by_ref().take(JOB_SIZE).collect();
            find_forms(session, journal, &mut items, done)?;
            done += items.len() as u64;
            if items.into_iter().try_for_each(&mut take).is_break() {
                return Ok(false);
            }
        }
        if stream.is_at_end() || session.is_late() {
            return Ok(!stream.is_at_end());
        }
    }
}

pub fn classify(session: &mut Session, arguments: &Classify) -> Outcome {
    let &Classify { compact, trivial_group, limit, recompute, .. } = arguments;
    // The work spans many jobs, so it has a checkpoint of its own.
    let mut journal = session.checkpoint.take().map(Journal::open).transpose()?;
    let (mut excluded, mut is_known) = (FxHashSet::default(), true);
    let is_cut = for_each_code(session, &mut journal, Stream::new(&arguments.exclude, recompute), |item| {
        is_known &= item.form.is_some();
        excluded.extend(item.form.map(|form| form.code));
        ControlFlow::Continue(())
    })?;
    if is_cut || !is_known || session.met_damaged_code {
        return Err(Failure::Message(
            "not all the codes to exclude were classified, so no class is known to be new".into(),
        ));
    }
    let mut classes = Classes::new(Filter { excluded, trivial_group, limit }, compact);
    let is_cut =
        for_each_code(session, &mut journal, Stream::new(&arguments.files, recompute), |item| classes.add(item))?;
    // In a pipeline, a search without hits is no mistake.
    if classes.is_empty() && !compact && !is_cut {
        return Err(Failure::Message("the input holds no code".into()));
    }
    if arguments.latex { classes.print_table(session) } else { classes.print(session) }?;
    session.note(classes.summary(is_cut));
    Ok(())
}
