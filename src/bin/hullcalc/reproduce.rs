//! `reproduce`.

use clap::Args;
use hullcalc::{Example, Job, JobEvent, KnownCode, PaperResult};
use serde_json::json;

use crate::json::rows;
use crate::session::{Outcome, Session};

#[derive(Args)]
pub struct Reproduce {
    /// Write the codes of Harada's family instead, at least one from each class
    #[arg(long)]
    harada: bool,
}

fn digits(entries: &[u8]) -> String {
    entries.iter().map(u8::to_string).collect()
}

fn proof(KnownCode { start, x, y, harada_start, harada_x, map, .. }: &KnownCode) -> [String; 3] {
    [
        format!("{start} with x = {} and y = {}", digits(x), digits(y)),
        format!("is taken to Harada's code from {harada_start} with x = {} and y = all ones", digits(harada_x)),
        format!("by {map}"),
    ]
}

fn text(PaperResult { claim, published, computed, agrees, hits, note, equivalences, .. }: &PaperResult) -> String {
    let hits = hits.map_or(String::new(), |hits| format!(" ({hits} hits)"));
    let remarks = note.iter().cloned().chain(equivalences.iter().flat_map(proof));
    let remarks: String = remarks.map(|remark| format!("\n         {remark}")).collect();
    format!(
        "{:<8} {claim}: printed {published}, computed {computed}{hits}{remarks}",
        if *agrees { "agrees" } else { "DIFFERS" }
    )
}

fn print_family(session: &Session) -> Outcome {
    Example::harada_family()?.iter().try_for_each(|Example { name, code, .. }| {
        let generator = rows(code);
        session.result(&json!({ "name": name, "q": 2, "generator": generator }), || {
            generator.iter().fold(format!("# {name}\n"), |text, row| text + &digits(row) + "\n")
        })
    })
}

pub fn reproduce(session: &mut Session, arguments: &Reproduce) -> Outcome {
    if arguments.harada {
        return print_family(session);
    }
    let mut claims = Vec::new();
    let finished = session.run(Job::reproduce()?, |session, event| {
        if let JobEvent::Claim(claim) = event {
            session.activity.clone_from(&claim.claim);
            claims.push(claim);
        }
        Ok(())
    })?;
    claims.sort_by_key(|claim| claim.section);
    claims.iter().try_for_each(|claim| session.result(claim, || text(claim)))?;
    let agreeing = claims.iter().filter(|claim| claim.agrees).count();
    let rest =
        if finished { String::new() } else { format!("; the others are left out, as {}", session.cause_of_stop()) };
    session.note(format_args!("{agreeing} of {} results agree with the printed values{rest}", claims.len()));
    Ok(())
}
