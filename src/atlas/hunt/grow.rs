//! The move that makes new codes: it prescribes an automorphism, and adds one irreducible piece at a time.

use rand::Rng as _;
use rand::seq::IndexedRandom;

use super::pool::expected_light_words;
use super::round::{QUICK_LEVEL, Round};
use super::screen::Screened;
use super::symmetry::{CycleType, Symmetry};
use crate::atlas::bounds::CellBounds;
use crate::atlas::history::History;
use crate::atlas::key::longest;
use crate::code::word::{SmallField, Word, WordCode};

/// The parameters of a code from which the cell could be improved.
#[derive(Clone, Copy)]
struct Aim {
    n: usize,
    k: usize,
    d: usize,
    /// All weights are to be even.
    even: bool,
}

impl Round {
    /// Mostly a longer code to shorten or puncture, and sometimes a shorter one to extend.
    fn draw_aim(&mut self) -> Option<Aim> {
        let (mut n, k) = self.cell;
        let wanted = self.pool.best.lcd(self.cell) + 1;
        let (mut d, mut even) = (wanted, false);
        if self.field == SmallField::Binary {
            // An odd d comes with an even code that is one longer. An even code of odd dimension is never LCD.
            even = d % 2 == 1 || self.rng.random_bool(if k % 2 == 0 { 0.9 } else { 0.5 });
            if d % 2 == 1 && n < longest(self.field) {
                (n, d) = (n + 1, d + 1);
            } else if d % 2 == 1 {
                even = false;
            } else if even && k % 2 == 1 {
                n -= 1;
            }
        }
        let step = if even { 2 } else { 1 };
        let (shortenings, punctures) = (self.few(8), step * self.few(2).min(self.few(3)));
        let (extensions, lengthenings) = (self.few(2).min(self.few(2)), self.few(2).min(self.few(2)));
        // New columns may raise d, where the lightest words are few.
        let raised = if self.rng.random_bool(0.1) { step } else { 0 };
        let aim = Aim {
            n: (n + shortenings + punctures).checked_sub(extensions + lengthenings + raised)?,
            k: (k + shortenings).checked_sub(lengthenings)?,
            d: (d + punctures).checked_sub(raised)?,
            even,
        };
        // A linear code above the best known is not worth looking for, unless nothing less would do.
        let best_known = |(n, k)| CellBounds::of((self.field, n, k)).map_or(usize::MAX, |bounds| bounds.linear_lower);
        let is_hopeless = aim.d > best_known((aim.n, aim.k)) && wanted <= best_known(self.cell);
        let is_new = aim.d > self.pool.best.up_to_hull((aim.n, aim.k), usize::from(even) * (aim.k % 2));
        (is_new && !is_hopeless && aim.k < aim.n).then_some(aim)
    }

    /// The best of a few draws. The light words of an invariant code come in orbits, so the chance that it has none
    /// is about exp(−E/m), where E is their mean number and m the length of an orbit.
    fn draw_plan(&mut self) -> Option<(Aim, CycleType)> {
        let mut best: Option<(f64, Aim, CycleType)> = None;
        for _ in 0..self.rng.random_range(4..40) {
            self.spent += 300.0;
            let Some(aim) = self.draw_aim() else { continue };
            let Some(cycles) = CycleType::random(self.field, aim.n, &mut self.rng) else { continue };
            let orbits = expected_light_words(self.field, (aim.n, aim.k), aim.d, aim.even) / cycles.period() as f64;
            // With few cycles there are few codes to try, which offsets some of the advantage.
            let score = orbits + 0.25 * cycles.period() as f64 * self.rng.random::<f64>();
            if best.as_ref().is_none_or(|best| score < best.0) && cycles.dimensions() >> aim.k & 1 == 1 {
                best = Some((score, aim, cycles));
            }
        }
        best.map(|(_, aim, cycles)| (aim, cycles))
    }

    pub(super) fn grow_symmetric(&mut self) -> Option<()> {
        let (aim, cycle_type) = self.draw_plan()?;
        let mut symmetry = Symmetry::new(cycle_type);
        if self.rng.random_bool(0.3) {
            symmetry.add_multiplier(&mut self.rng);
        }
        let history = |code: &WordCode| {
            let (n, k) = code.size();
            History::parse(&format!("[{n},{k}] code with an automorphism of cycle type {}", symmetry.cycle_type))
        };
        let mut chain = vec![WordCode::spanned(self.field, aim.n, [])];
        let (mut failures, mut patience, mut highest) = (0, 12, 0);
        let end = self.spent + 3e6;
        self.spent += 4e3;
        while failures < patience && self.spent < end {
            let Some(larger) = self.add_piece(&symmetry, &chain[chain.len() - 1], aim) else {
                chain.truncate(self.rng.random_range(1..=chain.len()).min(chain.len().max(2) - 1));
                failures += 1;
                continue;
            };
            if aim.d >= self.pool.best.lcd(larger.size()) {
                self.offer(&larger, 0, || history(&larger));
                // A cycle type that comes close earns more time.
                patience += if larger.k() > highest { 30 } else { 0 };
                highest = highest.max(larger.k());
            }
            chain.push(larger);
        }
        Some(())
    }

    /// One step from an invariant code towards the aim, to a code that shows no word that is too light.
    fn add_piece(&mut self, symmetry: &Symmetry, code: &WordCode, aim: Aim) -> Option<WordCode> {
        let (field, room) = (self.field, aim.k - code.k());
        // Bit j is set if j is a sum of degrees: a piece must leave such a gap.
        let sums = (0..room).fold(1_u128, |sums, j| {
            symmetry.factors.iter().fold(sums, |sums, (degree, _)| sums | (sums >> j & 1) << (j + degree))
        });
        let fits = |degree: usize| degree <= room && sums >> (room - degree) & 1 == 1;
        let fitting: Vec<&(usize, Vec<Word>)> = symmetry.factors.iter().filter(|factor| fits(factor.0)).collect();
        let mut larger = code.clone();
        self.spent += 200.0;
        for attempt in 0..fitting.len().min(3) {
            // Large pieces first, while they still have room.
            let weight = |factor: &&(usize, Vec<Word>)| if attempt == 0 { factor.0 as u32 } else { 1 };
            let (degree, images) = fitting.choose_weighted(&mut self.rng, weight).ok()?;
            let basis = symmetry.extensions(code, images);
            self.spent += (300 + code.n * (code.n - code.k())) as f64;
            // Each piece is met by q^degree − 1 of the v.
            let pieces = usize::from(field.order()).saturating_pow(basis.len().saturating_sub(*degree) as u32);
            for _ in 0..if basis.is_empty() { 0 } else { 2 * pieces.min(48) } {
                let v = field.random_combination(&basis, &mut self.rng);
                self.spent += 30.0;
                if v.weight() < aim.d || (aim.even && v.weight() % 2 == 1) {
                    continue;
                }
                larger.rows.clone_from(&code.rows);
                symmetry.orbit(v).take(*degree).for_each(|word| larger.add(word));
                self.spent += (degree * (25 + larger.k())) as f64;
                let level = if larger.k() == aim.k { QUICK_LEVEL } else { QUICK_LEVEL / 4.0 };
                if self.screen.seek_below(&larger, aim.d, level, &mut self.spent) != Screened::Stopped {
                    return Some(larger);
                }
            }
        }
        None
    }
}
