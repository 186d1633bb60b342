//! What a user asserts of every code. Here each word must be understood, so that none is dropped silently.

use super::grammar::{Parsed, Setting, read_sentence};
use super::notation::items_of;
use super::says::Says;
use super::term::{Owner, Term};
use super::value::Items;
use crate::claim::{CodeClaim, Property};

/// The claims in some words. The error is the first clause that is not wholly understood.
pub(crate) fn asserted(words: &str) -> Result<Vec<CodeClaim>, &str> {
    let mut depth = 0;
    let ends_clause = move |c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == '\n' || c == ';' && depth <= 0
    };
    let mut claims = Vec::new();
    for clause in words.split(ends_clause).map(str::trim).filter(|clause| !clause.is_empty()) {
        claims.extend(claims_of(clause).ok_or(clause)?);
    }
    Ok(claims)
}

fn claims_of(text: &str) -> Option<Vec<CodeClaim>> {
    let list = items_of(text);
    let setting = Setting { owner: Owner::Own, is_stated: true };
    let Parsed { sentence, claimed, .. } = read_sentence(Items { list: &list, text }, setting);
    let (mut claims, mut fields) = (Vec::new(), Vec::new());
    for statement in sentence.statements {
        match statement.says {
            _ if statement.about.is_some() => return None,
            Says::Claim(claim) => claims.push(claim),
            Says::Parameters { claims: several, .. } => claims.extend(several),
            Says::Field(q, _) => fields.push((q, statement.at)),
            Says::Family(_) => {}
            _ => return None,
        }
    }
    let mut is_covered = vec![false; list.len()];
    claimed.iter().for_each(|&(start, end)| is_covered[start..end.min(list.len())].fill(true));
    let is_denied = list.iter().any(|item| item.term == Term::No);
    let is_understood = |at: usize| {
        use Term::*;
        match list[at].term {
            _ if is_covered[at] => true,
            Code | Codes | A | The | These | All | Both | No | Above | Below | Is | Has | With | Of | Over | And
            | Or | Not | Then | Product(_) => true,
            Field(_) | Ary(_) | Quantity(super::term::Quantity::FieldOrder) | Relation(_) | Number(_) => {
                let near = &list[at.saturating_sub(2)..=at];
                !is_denied
                    && near.iter().all(|item| item.term != Not)
                    && fields.iter().any(|field| near.iter().any(|item| item.start == field.1))
            }
            Sign(sign) => ",.:()".contains(sign),
            _ => false,
        }
    };
    let is_plain = |claim: &CodeClaim| match &claim.property {
        Property::Inequivalent { rival, .. } => rival.is_none() && claim.doubt.is_none(),
        Property::Untested(word) => !word.contains("equivalent"),
        Property::Optimal => claim.doubt.as_ref().is_none_or(|doubt| !doubt.of_reading),
        _ => claim.doubt.is_none(),
    };
    // A claim that was taken back leaves its words covered.
    let is_whole = (0..list.len()).all(is_understood) && claims.iter().all(is_plain) && claims.len() >= claimed.len();
    claims.extend(fields.iter().map(|&(q, _)| CodeClaim::new(Property::FieldOrder(q), text, 0)));
    (is_whole && !claims.is_empty()).then_some(claims)
}
