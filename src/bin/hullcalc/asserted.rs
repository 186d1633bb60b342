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
        Assertions::new(&self.phrases.join(", ")).map_err(|error| at("--assert", error))
    }

    /// Adds the assertions to the claims of each code.
    pub fn apply(&self, session: &mut Session, sources: &mut [Source]) -> Outcome {
        let assertions = self.read()?;
        session.awaits_verdict = assertions.says_inequivalent();
        let warning = assertions.apply(sources.iter_mut().map(|source| &mut source.entry));
        warning.into_iter().for_each(|warning| session.note(format_args!("warning: {warning}")));
        Ok(())
    }

    /// Tests what is asserted of the codes together.
    pub fn conclude(&self, session: &mut Session, sources: &[Source]) -> Outcome {
        test_inequivalence(session, &self.read()?, sources.iter().map(|source| &source.entry)).map(drop)
    }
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
    let compared: Vec<Code> = repeats.compared().iter().map(|&index| codes[index].clone()).collect();
    let count = compared.len();
    session.run(Job::classify(compared), |session, event| {
        if let JobEvent::Classified(classified) = event {
            session.activity = format!("{} of {count} codes classified", classified.index + 1);
            repeats.add(classified);
        }
        Ok(())
    })?;
    let JudgedClaim { words, verdict, found, witnesses, .. } = repeats.judge();
    session.met_false_claim |= verdict == Verdict::False;
    session.note(format_args!("“{words}” is {verdict}: {found}"));
    witnesses.iter().for_each(|witness| session.note(format_args!("  {witness}")));
    Ok(Some(repeats))
}
