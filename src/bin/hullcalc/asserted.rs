//! `--assert`, which `check` and `report` take.

use clap::Args;
use hullcalc::{Assertions, Code, Entry, Job, JobEvent, JudgedClaim, Repeats, Verdict};

use crate::session::{Outcome, Session, Source, at};

#[derive(Args)]
pub struct Asserted {
    /// Test this of the whole list too, such as "LCD, d >= 6" or "pairwise inequivalent"
    #[arg(long = "assert", value_name = "WORDS")]
    phrases: Vec<String>,
}

impl Asserted {
    pub fn read(&self) -> Outcome<Assertions> {
        Assertions::new(&self.phrases.join("; ")).map_err(|error| at("--assert", error))
    }

    /// Adds the assertions to the claims of each code, and decides what each file says of the equivalence of its codes.
    pub fn apply(&self, session: &mut Session, sources: &mut [Source]) -> Outcome {
        let assertions = self.read()?;
        session.awaits_verdict = assertions.says_inequivalent();
        let warning = assertions.apply(sources.iter_mut().map(|source| &mut source.entry));
        warning.into_iter().for_each(|warning| session.note(format_args!("warning: {warning}")));
        let file = |source: &Source| source.place.rfind(", line ").map(|end| source.place[..end].to_owned());
        for of_file in sources.chunk_by_mut(|a, b| file(a) == file(b)) {
            compare_stated(session, of_file.iter_mut().map(|source| &mut source.entry).collect())?;
        }
        Ok(())
    }

    /// Tests what is asserted of the codes together.
    pub fn conclude(&self, session: &mut Session, sources: &[Source]) -> Outcome {
        test_inequivalence(session, &self.read()?, sources.iter().map(|source| &source.entry)).map(drop)
    }
}

fn classify(session: &mut Session, repeats: &mut Repeats, codes: Vec<Code>) -> Outcome {
    // The checkpoint is that of the check.
    let (count, checkpoint) = (codes.len(), session.checkpoint.take());
    session.run(Job::classify(codes), |session, event| {
        if let JobEvent::Classified(classified) = event {
            session.activity = format!("{} of {count} codes classified", classified.index + 1);
            repeats.add(classified);
        }
        Ok(())
    })?;
    session.checkpoint = checkpoint;
    Ok(())
}

/// Decides the claims of one text that its codes are inequivalent.
pub fn compare_stated(session: &mut Session, entries: Vec<&mut Entry>) -> Outcome {
    let Some(mut repeats) = Repeats::stated_in(entries.iter().map(|entry| &**entry)) else { return Ok(()) };
    let codes = repeats.to_classify(|place| &entries[place].code);
    classify(session, &mut repeats, codes)?;
    repeats.settle(entries, session.met_damaged_code);
    Ok(())
}

pub fn test_inequivalence<'a>(
    session: &mut Session,
    assertions: &Assertions,
    entries: impl Iterator<Item = &'a Entry>,
) -> Outcome<Option<Repeats>> {
    if !assertions.says_inequivalent() {
        return Ok(None);
    }
    let codes: Vec<&Code> = entries.map(|entry| &entry.code).collect();
    let mut repeats = Repeats::among(codes.iter().copied());
    let codes = repeats.to_classify(|place| codes[place]);
    classify(session, &mut repeats, codes)?;
    let JudgedClaim { words, verdict, found, witnesses, .. } = repeats.judge_beside(session.met_damaged_code);
    session.met_false_claim |= verdict == Verdict::False;
    session.note(format_args!("“{words}” is {verdict}: {found}"));
    witnesses.iter().for_each(|witness| session.note(format_args!("  {witness}")));
    Ok(Some(repeats))
}
