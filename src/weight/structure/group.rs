//! The automorphisms that are cheap to find. They need not generate the code's whole group.

use rand::Rng as _;
use rand::seq::IndexedRandom as _;
use serde::{Deserialize, Serialize};

use super::automorphism::Automorphism;
use super::layouts::{Layout, affine_maps};
use super::numbers::gcd;
use crate::algebra::random::Rng;
use crate::algebra::{Matrix, Product};
use crate::code::Code;
use crate::work::is_cancelled;

/// The length of the products that stand for random elements.
const PRODUCT_LENGTH: usize = 12;

/// A group of automorphisms of a code. If the code has a shift, that is its first generator.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(in crate::weight) struct Group {
    generators: Vec<Automorphism>,
}

/// The shift of a layout, and those of its other maps that the code has.
fn in_layout(code: &Code, layout: Layout) -> Option<Vec<Automorphism>> {
    let (field, m) = (code.field(), layout.length);
    let mut found = vec![Automorphism::lift(code, layout.shift())?];
    // The multipliers found are a group, and one test decides for a whole coset of it.
    let (mut multipliers, mut is_decided) = (vec![1], vec![false; m]);
    for a in (2..m).filter(|&a| gcd(a, m) == 1).take_while(|_| !is_cancelled()) {
        if is_decided[a] {
            continue;
        }
        if let Some(map) = Automorphism::permutation(field, layout.multiplier(a)).verified(code) {
            found.push(map);
            let powers =
                std::iter::successors(Some(1), |&power| Some(power * a % m).filter(|b| !multipliers.contains(b)));
            multipliers = powers.flat_map(|power| multipliers.iter().map(move |b| power * b % m)).collect();
        }
        multipliers.iter().for_each(|b| is_decided[a * b % m] = true);
    }
    found.extend(layout.inversion().and_then(|images| Automorphism::lift(code, images)));
    found
        .extend(layout.translations(field).take_while(|_| !is_cancelled()).find_map(|to| Automorphism::lift(code, to)));
    found.extend(layout.exchanges().into_iter().find_map(|images| Automorphism::lift(code, images)));
    Some(found)
}

/// The translations of GF(q)^m, if the code has all of them, and the linear maps that it has too.
fn affine(code: &Code) -> Option<Vec<Automorphism>> {
    let [translations, linear] = affine_maps(code.field(), code.n());
    let mut found = translations.into_iter().map(|to| Automorphism::lift(code, to)).collect::<Option<Vec<_>>>()?;
    found.extend(linear.into_iter().filter_map(|images| Automorphism::lift(code, images)));
    Some(found).filter(|found| !found.is_empty())
}

impl Group {
    /// The automorphisms of the first usual layout that fits the code, if one does.
    pub(in crate::weight) fn find(code: &Code) -> Option<Self> {
        Self::by(code, |side| {
            let layouts = Layout::all(code.n()).into_iter().take_while(|_| !is_cancelled());
            let shifts = layouts.into_iter().find_map(|layout| in_layout(side, layout));
            shifts.into_iter().chain(affine(side)).flatten().collect()
        })
    }

    /// Those of a cyclic code with one more coordinate at its end.
    pub(super) fn of_extended_cyclic(code: &Code) -> Option<Self> {
        Self::by(code, |side| in_layout(side, Layout::extended(code.n() - 1)).unwrap_or_default())
    }

    /// Runs a search on the code or its dual. A binary code is spared the dual, as its test needs no elimination.
    fn by(code: &Code, search: impl Fn(&Code) -> Vec<Automorphism>) -> Option<Self> {
        let generators = if !code.field().is_binary() && 2 * code.k() > code.n() {
            search(&code.dual(Product::Euclidean)).into_iter().map(Automorphism::on_dual).collect()
        } else {
            search(code)
        };
        (!generators.is_empty()).then_some(Self { generators })
    }

    pub(in crate::weight) fn generators(&self) -> &[Automorphism] {
        &self.generators
    }

    fn length(&self) -> usize {
        self.generators[0].images.len()
    }

    pub(in crate::weight) fn orbits(&self) -> Vec<Vec<usize>> {
        let mut is_seen = vec![false; self.length()];
        let orbit_of = |start: usize| {
            let (mut orbit, mut reached) = (Vec::new(), vec![start]);
            while let Some(i) = reached.pop() {
                if !std::mem::replace(&mut is_seen[i], true) {
                    orbit.push(i);
                    reached.extend(self.generators.iter().map(|map| map.images[i]));
                }
            }
            orbit
        };
        (0..self.length()).map(orbit_of).filter(|orbit| !orbit.is_empty()).collect()
    }

    pub(in crate::weight) fn is_transitive(&self) -> bool {
        self.orbits().len() == 1
    }

    /// Whether the group is seen to be transitive on unordered pairs: it is transitive, and the generators that fix
    /// some coordinate are transitive on the others; or it has the full shift, and its generators that fix 0 take 1
    /// to ±x for every other x.
    pub(in crate::weight) fn is_transitive_on_pairs(&self) -> bool {
        let n = self.length();
        let stabiliser_orbits = |point: usize| {
            let generators: Vec<_> = self.generators.iter().filter(|map| map.images[point] == point).cloned().collect();
            if generators.is_empty() { Vec::new() } else { Self { generators }.orbits() }
        };
        let has_full_shift = (0..n).all(|i| self.generators[0].images[i] == (i + 1) % n);
        let reaches_all_differences =
            |orbit: &Vec<usize>| (1..n).all(|x| orbit.contains(&x) || orbit.contains(&(n - x)));
        self.is_transitive()
            && ([0, n - 1].into_iter().any(|point| stabiliser_orbits(point).len() == 2)
                || (has_full_shift && stabiliser_orbits(0).iter().any(reaches_all_differences)))
    }

    /// An element that takes one of the coordinates `from` to `to`, as generators to apply in turn.
    pub(super) fn path(&self, from: impl Iterator<Item = usize>, to: usize) -> Option<Vec<&Automorphism>> {
        let mut queue: std::collections::VecDeque<usize> = from.collect();
        let (mut is_seen, mut steps) = (vec![false; self.length()], vec![None; self.length()]);
        queue.iter().for_each(|&i| is_seen[i] = true);
        while !is_seen[to] {
            let i = queue.pop_front()?;
            for map in self.generators.iter().filter(|map| !std::mem::replace(&mut is_seen[map.images[i]], true)) {
                steps[map.images[i]] = Some((i, map));
                queue.push_back(map.images[i]);
            }
        }
        let mut path: Vec<_> = std::iter::successors(steps[to], |step| steps[step.0]).map(|step| step.1).collect();
        path.reverse();
        Some(path)
    }

    pub(in crate::weight) fn random_element(&self, rng: &mut Rng) -> Automorphism {
        let n = self.length();
        (0..PRODUCT_LENGTH).fold(self.generators[0].power(0), |product, _| {
            product.then(&self.generators[rng.random_range(0..self.generators.len())].power(rng.random_range(0..n)))
        })
    }

    /// The words that some power of a random element multiplies by one scalar.
    pub(in crate::weight) fn random_fixed_subcode(&self, code: &Code, rng: &mut Rng) -> Code {
        // The first generator gets turns of its own, as few random elements are powers of a shift.
        let map = if rng.random_ratio(1, 4) { self.generators[0].clone() } else { self.random_element(rng) };
        let (field, longest) = (code.field(), map.cycles()[0].len());
        let exponents: Vec<usize> = (1..longest).filter(|&exponent| longest.is_multiple_of(exponent)).collect();
        let map = map.power(exponents.choose(rng).copied().unwrap_or(1));
        // A scalar's power must be the product of the factors around each cycle that the word meets.
        let cycle = &map.cycles()[0];
        let around = cycle.iter().fold(1, |product, &i| field.mul(product, map.factors[i]));
        let is_root =
            |&scalar: &u8| field.root_power(u64::from(field.logarithm(scalar)) * cycle.len() as u64) == around;
        let scalar = field.units().filter(is_root).collect::<Vec<_>>().choose(rng).copied().unwrap_or(1);
        let moved =
            code.generator().map(code.k(), |row| map.apply(row).plus(field.neg(scalar), row).select(code.pivots()));
        let messages: Matrix = moved.transpose().kernel();
        Code::new(messages.times(code.generator()))
    }
}
