//! The claims of a code: which of the statements that are tied to it are about it, and which can be refuted.

use std::mem::discriminant;

use rustc_hash::FxHashMap;

use super::notes::Notes;
use crate::claim::{CodeClaim, Doubt};
use crate::code::Code;
use crate::read::candidate::{Candidate, Stated, Tie};
use crate::read::options::Correction;
use crate::read::phrase::Says;

/// A claim is compared with so many others, to find a repetition or a contradiction.
const MAX_COMPARED: usize = 64;

/// How the sizes that a group of statements gives agree with the code.
#[derive(Default, Clone, Copy)]
struct Fit {
    has_fitting_tuple: bool,
    has_other_tuple: bool,
    has_other_length: bool,
    has_other_dimension: bool,
}

impl Fit {
    fn is_of_other_size(self) -> bool {
        !self.has_fitting_tuple && (self.has_other_length || self.has_other_dimension)
    }
}

/// The claims, and the statements that present another code, which has no matrix.
pub(super) fn of<'a>(
    code: &Code,
    candidate: &'a Candidate,
    correction: &Correction,
    notes: &mut Notes,
) -> (Vec<CodeClaim>, Vec<&'a Stated>) {
    let differs = |stated: &Stated| {
        let (n, k) = stated.says.size();
        (n.is_some_and(|n| n as usize != code.n()), k.is_some_and(|k| k as usize != code.k()))
    };
    let is_tuple = |stated: &Stated| matches!(stated.says, Says::Parameters { .. });
    let mut fits = FxHashMap::<usize, Fit>::default();
    for stated in candidate.tied(Tie::Loose).filter(|stated| stated.says.size() != (None, None)) {
        let (fit, (n, k)) = (fits.entry(stated.group).or_default(), differs(stated));
        fit.has_fitting_tuple |= is_tuple(stated) && !n && !k;
        fit.has_other_tuple |= is_tuple(stated) && (n || k);
        (fit.has_other_length, fit.has_other_dimension) = (fit.has_other_length || n, fit.has_other_dimension || k);
    }
    let has_own_tuple =
        candidate.tied(Tie::Attached).any(|stated| is_tuple(stated) && differs(stated) == (false, false));
    // Running text that does not call a matrix that of a code may present some other matrix under the same heading.
    let is_presented =
        candidate.tied(Tie::Attached).any(|stated| matches!(stated.says, Says::Meaning(_) | Says::Parameters { .. }))
            || !candidate.is_in_running_text;
    let products = candidate
        .stated
        .iter()
        .filter_map(|stated| if let Says::Product(product) = stated.says { Some((stated, product)) } else { None });
    let product = products.max_by_key(|(stated, _)| (stated.tie.max(Tie::Loose), stated.line)).map(|found| found.1);

    let (mut claims, mut missing) = (Vec::<(Tie, CodeClaim)>::new(), Vec::new());
    for stated in candidate.tied(Tie::Loose) {
        let own = match &stated.says {
            Says::Claim(claim) => std::slice::from_ref(claim),
            Says::Parameters { claims, .. } => claims,
            _ => continue,
        };
        let fit = fits.get(&stated.group).copied().unwrap_or_default();
        let is_other_tuple = is_tuple(stated) && differs(stated) != (false, false);
        let is_of_other_code = match stated.tie {
            _ if fit.has_fitting_tuple => is_other_tuple,
            Tie::Attached => fit.has_other_tuple && has_own_tuple,
            Tie::Headed => fit.is_of_other_size() && has_own_tuple,
            _ => fit.is_of_other_size(),
        };
        if is_of_other_code {
            missing.extend((is_other_tuple && stated.presents && !fit.has_fitting_tuple).then_some(stated));
            continue;
        }
        let is_doubtful = match stated.tie {
            Tie::Attached => stated.is_in_passing && fit.is_of_other_size(),
            Tie::Headed => fit.has_other_length || !is_presented,
            _ => true,
        };
        for claim in own.iter().filter(|claim| !correction.dropped_claims.iter().any(|words| **words == *claim.words)) {
            let doubts = [claim.doubt.clone(), notes.doubt.clone(), is_doubtful.then(Doubt::of_subject)];
            let doubt = doubts.into_iter().flatten().min_by_key(|doubt| !doubt.of_reading);
            let product = correction.product.or(claim.product).or(product);
            claims.push((stated.tie, CodeClaim { line: stated.line, doubt, product, ..claim.clone() }));
        }
    }
    // What a code says of itself overrules its heading and the text around it, and a claim is made only once.
    let mut closest = FxHashMap::default();
    for (tie, claim) in &claims {
        closest
            .entry(discriminant(&claim.property))
            .and_modify(|closest: &mut Tie| *closest = (*closest).max(*tie))
            .or_insert(*tie);
    }
    let is_negated =
        |of: &CodeClaim| {
            claims.iter().rev().take(MAX_COMPARED).any(|(tie, claim)| {
                *tie == Tie::Attached && claim.property == of.property && claim.negated != of.negated
            })
        };
    let is_overruled = |(tie, claim): &(Tie, CodeClaim)| match tie {
        Tie::Attached => false,
        Tie::Headed => {
            is_negated(claim)
                || closest[&discriminant(&claim.property)] > *tie
                    && !matches!(claim.property, crate::claim::Property::MinimumWeight(_))
        }
        _ => closest[&discriminant(&claim.property)] > *tie,
    };
    let mut kept = Vec::<CodeClaim>::new();
    for (_, claim) in claims.iter().filter(|claim| !is_overruled(claim)) {
        let is_same = |other: &&mut CodeClaim| {
            (&other.property, other.negated, other.product) == (&claim.property, claim.negated, claim.product)
        };
        match kept.iter_mut().take(MAX_COMPARED).find(is_same) {
            Some(same) if same.doubt.is_some() && claim.doubt.is_none() => *same = claim.clone(),
            Some(_) => {}
            None => kept.push(claim.clone()),
        }
    }
    kept.sort_by_key(|claim| claim.line);
    notes.lines.extend(kept.iter().map(|claim| claim.line));
    (kept, missing)
}
