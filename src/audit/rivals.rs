//! What a text says of the equivalence of its codes: "C₂ is inequivalent to C₁", "pairwise inequivalent codes".

use rustc_hash::{FxHashMap, FxHashSet};

use super::repeats::Repeats;
use crate::algebra::Field;
use crate::claim::{CodeClaim, Compared, Property};
use crate::read::{Entry, label_in};

fn rivals(entry: &Entry) -> impl Iterator<Item = (&CodeClaim, Option<&str>)> {
    entry.claims.iter().filter_map(|claim| match &claim.property {
        Property::Inequivalent { rival, .. } => Some((claim, rival.as_deref())),
        _ => None,
    })
}

fn label(entry: &Entry) -> Option<String> {
    label_in(entry.name.as_deref()?)
}

fn outcome(differs: Option<bool>, found: impl Into<String>) -> Compared {
    Compared { differs, is_conjugate: false, found: found.into() }
}

/// The codes of which one line says that they are pairwise inequivalent.
#[derive(Default)]
struct Group {
    size: usize,
    /// The first member in each class, among those that have been gone through.
    members: FxHashMap<usize, usize>,
    has_undecided: bool,
}

impl Repeats {
    /// For the codes of one text that it calls equivalent or inequivalent; or nothing, if it says no such thing.
    /// Classify them, and call [`settle`](Self::settle) before the entries are checked.
    pub fn stated_in<'a>(entries: impl Iterator<Item = &'a Entry> + Clone) -> Option<Self> {
        let named: FxHashSet<Option<&str>> = entries.clone().flat_map(rivals).map(|claim| claim.1).collect();
        let is_involved = |entry: &Entry| {
            rivals(entry).next().is_some() || label(entry).is_some_and(|label| named.contains(&Some(&*label)))
        };
        let involved =
            entries.enumerate().filter(|(_, entry)| is_involved(entry)).map(|(place, entry)| (place, &entry.code));
        (!named.is_empty()).then(|| Self::among_places(involved))
    }

    /// Enters the outcome in each such claim. Until then they are open. `has_unread` tells whether a code of the text
    /// could not be read.
    pub fn settle<'a>(&self, entries: impl IntoIterator<Item = &'a mut Entry>, has_unread: bool) {
        let entries: Vec<&mut Entry> = entries.into_iter().collect();
        let mut labelled = FxHashMap::<String, Option<usize>>::default();
        let mut groups = FxHashMap::<usize, Group>::default();
        for (place, entry) in entries.iter().enumerate() {
            if let Some(label) = label(entry) {
                // A label that several codes have names none of them.
                labelled.entry(label).and_modify(|known| *known = None).or_insert(Some(place));
            }
            rivals(entry)
                .filter(|claim| claim.1.is_none())
                .for_each(|(claim, _)| groups.entry(claim.line).or_default().size += 1);
        }
        let lines: Vec<usize> = entries.iter().map(|entry| entry.line).collect();
        for (place, Entry { code, claims, .. }) in entries.into_iter().enumerate() {
            let with = |other: usize| self.compare(place, other, lines[other], code.field());
            for claim in claims {
                let Property::Inequivalent { rival, outcome: entered } = &mut claim.property else { continue };
                let group = groups.entry(claim.line).or_default();
                *entered = Some(Box::new(match rival {
                    Some(rival) => match labelled.get(rival) {
                        Some(&Some(other)) if other != place => with(other),
                        _ => outcome(None, format!("it is not clear which code {rival} is")),
                    },
                    None if group.size == 1 && !has_unread => {
                        claim.property = Property::Untested("inequivalent".into());
                        continue;
                    }
                    None => {
                        let class = self.class(place).map(|class| class.0);
                        let member =
                            |class: Option<usize>| group.members.get(&class?).copied().filter(|&other| other != place);
                        let (twin, conjugate) = (member(class), member(self.conjugate_class(place)));
                        group.has_undecided |= class.is_none();
                        group.members.extend(class.filter(|_| twin.is_none()).map(|class| (class, place)));
                        match (twin, conjugate) {
                            (Some(other), _) => with(other),
                            _ if group.has_undecided => outcome(None, "the class of a code is undecided"),
                            _ if has_unread => outcome(None, "a code of the text could not be read"),
                            (_, Some(other)) => with(other),
                            _ => outcome(Some(true), "no earlier code is in its class"),
                        }
                    }
                }));
            }
        }
    }

    /// The code at one place against the one at another, which starts on this line.
    fn compare(&self, place: usize, other: usize, line: usize, field: Field) -> Compared {
        let name = format!("the code on line {line}");
        match self.class(other).zip(self.class(place)) {
            None => outcome(None, "their equivalence is undecided"),
            Some(((first, to_other), (own, to_own))) if first == own => {
                let back = to_other.map(|map| map.inverted(field));
                let map = back.into_iter().chain(to_own.cloned()).reduce(|a, b| a.followed_by(&b, field));
                outcome(
                    Some(false),
                    format!("{name} is taken to it by {}", map.map_or("()".into(), |map| map.to_string())),
                )
            }
            Some(((first, _), _)) if self.conjugate_class(place) == Some(first) => {
                let found =
                    format!("it differs from {name} only by conjugation, which many authors count as equivalent");
                Compared { is_conjugate: true, ..outcome(Some(true), found) }
            }
            Some(_) => outcome(Some(true), format!("no monomial map takes it to {name}")),
        }
    }
}
