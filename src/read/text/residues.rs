//! Entries as PARI prints them, such as `Mod(2, 3)`: each is made a bare number, under a line that states the field.

use super::source::{Rewrite, Source};

/// The line with bare numbers, and their modulus.
fn bare(line: &str) -> Option<(String, u8)> {
    let mut parts = line.split("Mod(");
    // The label of an answer, as in `%1 = […]`, would make the line a comment.
    let (mut bare, mut moduli) = (parts.next()?.replace('%', "answer"), Vec::new());
    for part in parts {
        let (arguments, rest) = part.split_once(')')?;
        let (value, modulus) = arguments.split_once(',')?;
        moduli.push(modulus.trim().parse::<u8>().ok()?);
        bare = bare + &value.parse::<u8>().ok()?.to_string() + rest;
    }
    (moduli.len() > 1 && moduli.iter().all(|&modulus| modulus == moduli[0])).then(|| (bare, moduli[0]))
}

pub(super) fn with_residues_bare(source: &Source) -> Option<Rewrite> {
    source.contains("Mod(").then(|| source.lines().find_map(|(_, line)| bare(line)))??;
    let (mut rewrite, mut stated) = (Rewrite::default(), None);
    for (offset, line) in source.lines() {
        let (text, modulus) = bare(line).unzip();
        if let Some(modulus) = modulus.filter(|&modulus| stated.replace(modulus) != Some(modulus)) {
            rewrite.push_line(&format!("over Z_{modulus}"), source.line(offset));
        }
        rewrite.push_line(text.as_deref().unwrap_or(line), source.line(offset));
    }
    Some(rewrite)
}
