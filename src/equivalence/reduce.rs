//! Takes a code apart: into the summands of a direct sum, down to one column of each repeated one, and over to the
//! dual. The large groups of such codes are then products of factorials, and need no search.
//!
//! Coordinates carry colours, which a map must keep. Each choice here depends only on the equivalence class.

use std::ops::Range;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::labelling::{Effort, Labelling};
use super::monomial::Monomial;
use super::tree::{self, Certificate};
use super::{route, scaling};
use crate::algebra::{Matrix, Product, Vector};
use crate::code::Code;
use crate::code::summands::Summand;
use crate::work::is_cancelled;

/// Past this depth, repeated columns are left to the search.
const MAX_DEPTH: usize = 48;

pub(super) fn label(code: &Code, colours: &[usize], effort: Effort) -> Option<Labelling> {
    let field = code.field();
    if is_cancelled() {
        return None;
    }
    if code.n() == 1 {
        return Some(Labelling {
            map: Monomial::from_fn(1, |_| (0, 1)),
            order: (field.order() - 1).into(),
            generators: scaling::scalar(code).into_iter().collect(),
        });
    }
    if let Some(summands) = code.summands() {
        return label_sum(code, colours, summands, effort);
    }
    let repeats = |code: &Code| {
        Some(Repeats::of(code)).filter(|repeats| effort.depth < MAX_DEPTH && repeats.classes.len() < code.n())
    };
    if let Some(repeats) = repeats(code) {
        return repeats.label(colours, effort);
    }
    let dual = code.dual(Product::Euclidean);
    let Labelling { map, order, generators } = match repeats(&dual) {
        Some(repeats) => repeats.label(colours, effort)?,
        None if dual.k() < code.k() => route::label(&dual, code, colours, effort, label)?,
        None => return route::label(code, &dual, colours, effort, label),
    };
    Some(Labelling {
        map: map.on_dual(field),
        order,
        generators: generators.into_iter().map(|generator| generator.on_dual(field)).collect(),
    })
}

/// Puts in the symmetric group on consecutive blocks of one size.
fn permute_blocks(labelling: &mut Labelling, span: Range<usize>, size: usize) {
    let (n, blocks) = (labelling.map.images.len(), span.len() / size);
    labelling.order *= (1..=blocks).map(BigUint::from).product::<BigUint>();
    // A swap of two blocks and a cycle of them all generate it.
    for moved in [2, blocks].into_iter().take(blocks - 1).map(|blocks| span.start..span.start + blocks * size) {
        let image =
            |i: usize| if moved.contains(&i) { moved.start + (i - moved.start + size) % moved.len() } else { i };
        labelling.generators.push(Monomial::from_fn(n, |i| (image(i), 1)));
    }
}

fn label_sum(code: &Code, colours: &[usize], summands: Vec<Summand>, effort: Effort) -> Option<Labelling> {
    // Equivalent summands, under their canonical colours and rows.
    let mut kinds: Vec<(Certificate, Vec<_>)> = Vec::new();
    for Summand { columns, code: part } in summands {
        let part_colours: Vec<usize> = columns.iter().map(|&column| colours[column]).collect();
        let labelling = label(&part, &part_colours, effort.deeper())?;
        let certificate = tree::certificate(&labelling.map.image(&part), &part_colours, &labelling.map);
        match kinds.binary_search_by(|kind| kind.0.cmp(&certificate)) {
            Ok(place) => kinds[place].1.push((columns, labelling)),
            Err(place) => kinds.insert(place, (certificate, vec![(columns, labelling)])),
        }
    }
    let mut whole =
        Labelling { map: Monomial::from_fn(code.n(), |i| (i, 1)), order: 1_u8.into(), generators: Vec::new() };
    let mut offset = 0;
    for (_, parts) in &kinds {
        let (start, size) = (offset, parts[0].0.len());
        for generator in &parts[0].1.generators {
            let moved = |i: usize| (start + generator.at(i - start).0, generator.at(i - start).1);
            whole.generators.push(Monomial::from_fn(code.n(), |i| {
                if (start..start + size).contains(&i) { moved(i) } else { (i, 1) }
            }));
        }
        for (columns, part) in parts {
            for (i, &column) in columns.iter().enumerate() {
                (whole.map.images[column], whole.map.factors[column]) =
                    (offset + part.map.images[i], part.map.factors[i]);
            }
            whole.order *= &part.order;
            offset += size;
        }
        permute_blocks(&mut whole, start..offset, size);
    }
    Some(whole)
}

/// The columns of a code without zero columns, in classes of multiples of each other.
struct Repeats {
    /// A row for each class: its column with first nonzero entry 1.
    columns: Matrix,
    /// The members of each class, with the factors that turn them into that column.
    classes: Vec<Vec<(usize, u8)>>,
}

impl Repeats {
    fn of(code: &Code) -> Self {
        let (field, mut columns, mut classes) = (code.field(), Vec::new(), Vec::<Vec<(usize, u8)>>::new());
        let mut known: FxHashMap<Vector, usize> = FxHashMap::default();
        for (position, column) in code.generator().transpose().rows().iter().enumerate() {
            let factor = column.leading().map_or(1, |leading| field.inverse(column.get(leading)));
            let class = *known.entry(column.scaled(factor)).or_insert_with_key(|column| {
                columns.push(column.clone());
                classes.push(Vec::new());
                classes.len() - 1
            });
            classes[class].push((position, factor));
        }
        Self { columns: Matrix::from_rows(field, code.k(), columns), classes }
    }

    fn label(mut self, colours: &[usize], effort: Effort) -> Option<Labelling> {
        let field = self.columns.field();
        self.classes.iter_mut().for_each(|class| class.sort_by_cached_key(|member| colours[member.0]));
        let palettes: Vec<Vec<usize>> =
            self.classes.iter().map(|class| class.iter().map(|member| colours[member.0]).collect()).collect();
        let mut sorted: Vec<&Vec<usize>> = palettes.iter().collect();
        sorted.sort();
        let ranks: Vec<usize> =
            palettes.iter().map(|palette| sorted.partition_point(|other| *other < palette)).collect();
        let inner = label(&Code::new(self.columns.transpose()), &ranks, effort.deeper())?;

        // Each class becomes a block of equal columns, in the order of the inner labelling.
        let sources = inner.map.inverted(field);
        let (mut starts, mut places) = (Vec::new(), Vec::new());
        let mut whole =
            Labelling { map: Monomial::from_fn(colours.len(), |i| (i, 1)), order: inner.order, generators: Vec::new() };
        for block in 0..self.classes.len() {
            let class = sources.at(block).0;
            starts.push(places.len());
            for (within, &(position, factor)) in self.classes[class].iter().enumerate() {
                places.push((block, within));
                (whole.map.images[position], whole.map.factors[position]) =
                    (places.len(), field.mul(factor, inner.map.at(class).1));
            }
            let mut start = starts[block];
            for run in palettes[class].chunk_by(usize::eq) {
                permute_blocks(&mut whole, start..start + run.len(), 1);
                start += run.len();
            }
        }
        whole.generators.extend(inner.generators.iter().map(|generator| {
            Monomial::from_fn(places.len(), |i| {
                let (block, factor) = generator.at(places[i].0);
                (starts[block] + places[i].1, factor)
            })
        }));
        Some(whole)
    }
}
