//! Which codes of the table are new. All the earlier codes have an automorphism, except Harada's and four others.

use rustc_hash::FxHashSet;

use super::{Classes, KnownCode, PaperResult, Section, Table};
use crate::algebra::Vector;
use crate::code::Code;
use crate::error::Result;
use crate::paper::{self, HaradaSearch, Member};
use crate::work::Task;

const RECONSTRUCTED: &str = "The family is rebuilt from the six starting codes. Its case wt(x) ≡ 2 mod 4 is our \
    reconstruction, as we could not read Harada's papers.";
const ASSUMED: &str = "These have a trivial group, unlike the other earlier codes, and are not in Harada's family as \
    rebuilt. We lack four codes of Bussemaker and Tonchev, and take the paper's word that none of them is in the table.";

pub(super) struct Novelty {
    pub family: HaradaSearch,
    members: Vec<Classed>,
    pub is_finished: bool,
}

/// A member of the family, whose code is at `index` among all that are classified.
struct Classed {
    start: usize,
    x: Vector,
    rotations: usize,
    index: usize,
}

impl Novelty {
    pub(super) fn new(starts: Vec<Code>) -> Result<Self> {
        Ok(Self { family: HaradaSearch::new(starts)?, members: Vec::new(), is_finished: false })
    }

    pub(super) fn collect(&mut self, table: &Table, all: &mut Classes, claims: &mut Vec<PaperResult>) {
        for Member { start, x, rotations, code } in self.family.take_members() {
            self.members.push(Classed { start, x, rotations, index: all.push(code) });
        }
        if self.is_finished || !(table.is_finished() && self.family.search.is_finished() && all.is_finished()) {
            return;
        }
        self.is_finished = true;
        let family = all.among(self.members.iter().map(|member| member.index).chain(0..table.starts.len()));
        claims.push(self.size_of_family(table, all, &family));

        let in_table = all.among(table.hits.iter().map(|hit| hit.index));
        let mut shared: Vec<usize> = in_table.intersection(&family).copied().collect();
        shared.sort_unstable();
        let (claim, note) = ("Classes of the table that are in Harada's family", "The permutation has been checked.");
        claims.push(PaperResult {
            equivalences: shared.iter().filter_map(|&first| self.proof(table, all, first)).collect(),
            ..PaperResult::count(Section::NewCodes, claim, 0, shared.len(), note)
        });

        let has_trivial_group = |first: &&usize| all.of(**first).is_some_and(|class| class.group_order == "1");
        let new = in_table.difference(&family).filter(has_trivial_group).count();
        claims.push(PaperResult::count(
            Section::NewCodes,
            "New classes in the table",
            paper::PRINTED_TOTAL,
            new,
            ASSUMED,
        ));
        let earlier = paper::PRINTED_EARLIER_CODES;
        claims.push(PaperResult::count(
            Section::NewCodes,
            "Lower bound on the number of extremal doubly even [56,28,12] codes",
            paper::PRINTED_KNOWN_CODES,
            earlier + new,
            &format!("The {new} new classes and the {earlier} earlier ones, whose number is taken as printed."),
        ));
    }

    fn size_of_family(&self, table: &Table, all: &Classes, family: &FxHashSet<usize>) -> PaperResult {
        let by_start = table.starts.iter().enumerate().map(|(start, example)| {
            let members = self.members.iter().filter(|member| member.start == start).map(|member| member.index);
            format!("{} from {}", all.among(members.chain([start])).len(), example.name)
        });
        let by_start = by_start.collect::<Vec<_>>().join("; ");
        let claim = PaperResult::count(
            Section::NewCodes,
            "Classes in Harada's family, besides the starting codes",
            paper::PRINTED_HARADA_CODES,
            family.difference(&all.among(0..table.starts.len())).count(),
            &format!("{RECONSTRUCTED} With the starting codes, the classes are: {by_start}."),
        );
        PaperResult { hits: Some(self.members.iter().map(|member| member.rotations).sum()), ..claim }
    }

    /// The hits of the table come before the family, so the map of a member leads from a hit.
    fn proof(&self, table: &Table, all: &Classes, first: usize) -> Option<KnownCode> {
        let hit = table.hits.iter().find(|hit| hit.index == first)?;
        let in_class = self.members.iter().filter(|member| all.of(member.index).is_some_and(|it| it.first == first));
        // A weight of 0 mod 4 does not rest on the reconstruction, and the calculator can show that code.
        let member = in_class.min_by_key(|member| member.x.weight() % 4)?;
        Some(KnownCode {
            start: table.starts[hit.start].name.clone(),
            x: hit.x.clone(),
            y: hit.y.clone(),
            harada_start: table.starts[member.start].name.clone(),
            harada_x: member.x.entries(),
            map: all.of(member.index)?.map.clone()?,
        })
    }
}
