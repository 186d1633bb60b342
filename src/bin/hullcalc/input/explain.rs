//! `--explain`: each line with what became of it, and under each code the grounds for its reading.

use std::fmt::Write as _;

use hullcalc::{Entry, Listing, Origin, Role, input_lines};

/// Lines are cut to this many characters.
const WIDTH: usize = 90;

fn grounds(entry: &Entry, origin: &Origin) -> String {
    let (code, Origin { field_basis, meaning_basis, .. }) = (&entry.code, origin);
    let meaning = origin.meaning.name();
    let mut text =
        format!("[{},{}] over {}, {field_basis}; {meaning}, {meaning_basis}", code.n(), code.k(), code.field());
    let claims: Vec<String> =
        entry.statements().iter().map(|(line, words)| format!("“{words}” (line {line})")).collect();
    text += &if claims.is_empty() { "; nothing stated".into() } else { format!("; stated: {}", claims.join(", ")) };
    text
}

pub fn explain(name: &str, bytes: &[u8], listing: &Listing) -> String {
    let mut text = format!("{name}: {}", listing.description);
    let mut codes = listing.entries.iter().zip(&listing.account.origins).peekable();
    for ((line, role), number) in input_lines(bytes).iter().zip(listing.account.roles()).zip(1u32..) {
        let label = match role {
            Role::Blank => continue,
            Role::Rows => codes.peek().map_or("rows".into(), |(_, origin)| format!("code {}", origin.number)),
            Role::Statement => "statement".into(),
            Role::Doubtful => "skipped?".into(),
            Role::Damaged => "damaged".into(),
            _ => "skipped".to_owned(),
        };
        let shown: String = line.chars().take(WIDTH).map(|c| if c.is_control() { ' ' } else { c }).collect();
        let _ = write!(text, "\n{number:>6}  {label:<11} | {shown}{}", if shown.len() < line.len() { "…" } else { "" });
        while let Some((entry, origin)) = codes.next_if(|(_, origin)| origin.last_line <= number) {
            let _ = write!(text, "\n{:8}code {} is {}", "", origin.number, grounds(entry, origin));
        }
    }
    text
}
