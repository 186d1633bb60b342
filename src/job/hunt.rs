//! The hunt for LCD codes as a job, and the place of a checked code in the atlas.

use serde::Deserialize;

use super::{Job, JobEvent, Outcome, Report, Unit};
use crate::algebra::Field;
use crate::atlas::hunt::{Hunt, Target};
use crate::atlas::{AtlasCell, FullAtlas, Placement, route_in, table_field};
use crate::error::{Result, require};
use crate::read::Entry;
use crate::work::{Progress, Task};

/// Where and how long a hunt looks.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct HuntOptions {
    /// The n and k to hunt for; without them, every cell of the atlas.
    pub cell: Option<(usize, usize)>,
    /// Stop at an LCD code of this minimum weight in that cell.
    pub min_weight: Option<usize>,
    /// The seed.
    pub seed: u64,
    /// Stop after so many rounds, each of some hundredths of a second.
    pub rounds: Option<u64>,
    /// Start from no code at all, and report finds even if the atlas holds better.
    pub from_nothing: bool,
    /// Without a cell: only the cells from the first of these lengths to the second, the paper's or not.
    pub lengths: Option<(usize, usize)>,
    /// Likewise for their dimensions.
    pub dimensions: Option<(usize, usize)>,
}

impl Job {
    /// Hunts for LCD codes that are better than those of the atlas over a field, or that have the wanted minimum
    /// weight. With no field, cell or range, the hunt is in the paper's 285 cells.
    ///
    /// The `starts` are codes over that field, LCD or not, to work on beside the atlas's. Their names begin the routes.
    pub fn hunt_in(atlas: &FullAtlas, field: Option<Field>, starts: &[Entry], options: &HuntOptions) -> Result<Self> {
        require!(
            options.cell.is_some() || options.min_weight.is_none(),
            "a minimum weight to hunt for needs a length and a dimension"
        );
        let q = field.map_or(2, Field::order);
        let small_field = table_field(q)?;
        let cells = || atlas.cells().filter(|cell| cell.q() == q);
        let target = |(n, k): (usize, usize)| {
            let held = atlas.cell(q, n, k).ok().and_then(|cell| cell.d()).filter(|_| !options.from_nothing);
            let report_from = held.unwrap_or(0).saturating_add(1).min(options.min_weight.unwrap_or(usize::MAX));
            Target { n, k, report_from, goal: options.min_weight }
        };
        let is_papers = field.is_none() && options.lengths.or(options.dimensions).is_none();
        let within = |range: Option<(usize, usize)>, value| range.is_none_or(|(a, b)| (a..=b).contains(&value));
        let in_scope = cells()
            .filter(|cell| !is_papers || cell.printed().is_some())
            .map(|cell| (cell.n(), cell.k()))
            .filter(|&(n, k)| k < n && within(options.lengths, n) && within(options.dimensions, k));
        let sizes = options.cell.map_or_else(|| in_scope.collect(), |cell| vec![cell]);
        require!(!sizes.is_empty(), "the atlas over GF({q}) has no cell with k < n in that range");
        let mut hunt = Hunt::new(small_field, sizes.into_iter().map(target).collect(), options.seed, options.rounds)?;

        let mut held: Vec<_> =
            cells().filter(|cell| !options.from_nothing && hunt.can_use((cell.n(), cell.k()))).collect();
        // The cell's own code may be all that is asked for.
        held.sort_by_cached_key(|cell| options.cell == Some((cell.n(), cell.k())));
        held.iter().filter_map(AtlasCell::find).for_each(|find| hunt.start_from(&find.code, &find.route));
        for Entry { code, name, .. } in starts {
            require!(code.field().order() == q, "a start is over {}, but the hunt is over GF({q})", code.field());
            hunt.start_from(code, name.as_deref().map_or("a code given by the user", route_in));
        }
        if let [Entry { code, .. }, ..] = starts {
            require!(
                starts.iter().any(|start| hunt.can_use((start.code.n(), start.code.k()))),
                "the [{},{}] start is too far from what is hunted: it may be up to 12 longer or 4 shorter, but at most 64 long, \
                 with k up to 11 more or 3 less, and n − k up to 4 more or 3 less",
                code.n(),
                code.k()
            );
        }
        Ok(Self(Box::new(hunt)))
    }
}

impl Report {
    /// Where the code stands among the best known, if there is an atlas for its field and length.
    pub fn placement(&self) -> Option<Placement> {
        Placement::new(self.q, (self.n, self.k), self.d_lower.unwrap_or(0), self.kind.lcd.then_some(self.product))
    }
}

impl super::Plan for Hunt {
    fn next_unit(&mut self) -> Option<Unit> {
        Task::next_unit(self).map(Unit::Hunt)
    }

    fn merge(&mut self, outcome: Outcome) {
        if let Outcome::Hunt(outcome) = outcome {
            Task::merge(self, outcome);
        }
    }

    fn is_finished(&self) -> bool {
        Task::is_finished(self)
    }

    fn take_events(&mut self, _: bool) -> Vec<JobEvent> {
        self.take_finds().into_iter().map(JobEvent::Find).collect()
    }

    fn progress(&self) -> Progress {
        Self::progress(self)
    }
}
