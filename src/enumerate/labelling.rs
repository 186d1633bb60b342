//! A canonical basis for a set of projective points, by McKay's individualisation and refinement.
//!
//! The forms of `equivalence` are made for single codes of any size. An enumeration labels millions of small ones, and
//! already holds a table of invariants of all their cosets, from which every colour here is a look-up. Colours only
//! guide the search: a form is the list of the points in some basis, so equal forms prove equivalence.

use smallvec::SmallVec;

use super::space::{Point, Space};

/// The point with number i, times the factor a, has the number i(q − 1) + a − 1.
type VectorNumber = usize;

/// An automorphism: for each point, the vector that it goes to.
pub(super) type Automorphism = Vec<VectorNumber>;

pub(super) struct Labelling {
    /// Each point's coordinates in the canonical basis.
    pub coordinates: Vec<Point>,
    /// With the scalars, these generate the group of the linear maps that keep the points and their multiplicities.
    pub generators: Vec<Automorphism>,
    /// The order of that group is the product of these.
    pub orbit_lengths: Vec<usize>,
    pub cost: f64,
}

fn mix(a: u32, b: u32) -> u32 {
    let mixed = (a.rotate_left(13) ^ b).wrapping_mul(0x9e37_79b1);
    mixed ^ (mixed >> 15)
}

/// A point against the part of the basis that is chosen: it is `rest` plus the combination `coordinates` of that part.
#[derive(Clone, Copy)]
struct Split {
    rest: Point,
    coordinates: Point,
}

#[derive(Clone)]
struct State {
    splits: SmallVec<[Split; 32]>,
    colours: SmallVec<[u32; 64]>,
    rank: usize,
    /// The sum of the chosen basis vectors.
    sum: Point,
}

#[derive(Clone)]
struct Leaf {
    path: Vec<VectorNumber>,
    traces: Vec<u32>,
    /// The normalised coordinates and the multiplicity of each point, sorted.
    form: Vec<(Point, u8)>,
    coordinates: Vec<Point>,
}

struct Search<'a, F> {
    space: Space,
    multiplicities: &'a [u8],
    invariant: F,
    vectors: Vec<Point>,
    /// An invariant of each two points.
    pairs: Vec<u32>,
    path: Vec<VectorNumber>,
    traces: Vec<u32>,
    first: Option<Leaf>,
    /// The greatest leaf, if that is not the first.
    best: Option<Leaf>,
    generators: Vec<Automorphism>,
    orbit_lengths: Vec<usize>,
    cost: f64,
}

impl Labelling {
    /// The points must be distinct, nonzero and span the space. `invariant` must not change under scalars, nor under
    /// linear maps between equivalent inputs.
    pub(super) fn of(space: Space, points: &[Point], multiplicities: &[u8], invariant: impl Fn(Point) -> u32) -> Self {
        let (count, units) = (points.len(), space.q - 1);
        let vectors: Vec<Point> = points.iter().flat_map(|&point| space.multiples(point)).collect();
        let mut pairs = vec![0; count * count];
        for (i, &point) in points.iter().enumerate() {
            for (j, others) in vectors.chunks(units).enumerate().take(i) {
                let terms = others.iter().map(|&other| mix(1, invariant(space.add(point, other))));
                let pair = terms.fold(0, u32::wrapping_add);
                (pairs[i * count + j], pairs[j * count + i]) = (pair, pair);
            }
        }
        let colours = points.iter().zip(multiplicities).map(|(&point, &times)| mix(times.into(), invariant(point)));
        let root = State {
            splits: points.iter().map(|&rest| Split { rest, coordinates: 0 }).collect(),
            colours: colours.flat_map(|colour| std::iter::repeat_n(colour, units)).collect(),
            rank: 0,
            sum: 0,
        };
        let mut search = Search {
            space,
            multiplicities,
            invariant,
            cost: 500.0 + 2.0 * (count * vectors.len() * units) as f64,
            vectors,
            pairs,
            path: Vec::new(),
            traces: Vec::new(),
            first: None,
            best: None,
            generators: Vec::new(),
            orbit_lengths: Vec::new(),
        };
        search.explore(root);
        let coordinates = search.best.or(search.first).expect("every search reaches a leaf").coordinates;
        Self { coordinates, generators: search.generators, orbit_lengths: search.orbit_lengths, cost: search.cost }
    }
}

impl<F: Fn(Point) -> u32> Search<'_, F> {
    /// Makes a vector the next of the basis, unless it lies in the span of those before it.
    fn choose(&mut self, state: &mut State, vector: VectorNumber) {
        let (space, units) = (self.space, self.space.q - 1);
        let (Split { rest, coordinates }, factor) = (state.splits[vector / units], (vector % units + 1) as u8);
        if rest == 0 {
            return;
        }
        // The vector is the new unit vector, so its rest is that unit vector minus its other coordinates.
        let unit = space.minus(space.single(state.rank, 1), factor, coordinates);
        let (rest, pivot) = (space.scale(factor, rest), space.top(rest));
        let inverse = space.field.inverse(space.lead(rest));
        let (rest, unit) = (space.scale(inverse, rest), space.scale(inverse, unit));
        for split in &mut state.splits {
            let times = space.digit(split.rest, pivot);
            split.rest = space.minus(split.rest, times, rest);
            split.coordinates = space.add(split.coordinates, space.scale(times, unit));
        }
        (state.rank, state.sum) = (state.rank + 1, space.add(state.sum, self.vectors[vector]));
        self.cost += (state.splits.len() * if space.q == 2 { 2 } else { 8 }) as f64;
    }

    /// Colours the vectors by their relation to the basis so far, whose last vector is given, and then to each other.
    fn refine(&mut self, state: &mut State, last: Point) {
        let (space, units) = (self.space, self.space.q - 1);
        let mut sums = SmallVec::<[u32; 64]>::new();
        for ((colours, vectors), split) in
            state.colours.chunks_mut(units).zip(self.vectors.chunks(units)).zip(&state.splits)
        {
            for ((colour, &vector), coordinates) in
                colours.iter_mut().zip(vectors).zip(space.multiples(split.coordinates))
            {
                *colour = match split.rest {
                    0 => mix(*colour, coordinates),
                    _ => [last, state.sum].iter().fold(*colour, |c, &v| mix(c, (self.invariant)(space.add(vector, v)))),
                };
            }
            sums.push(colours.iter().fold(0, |sum, &colour| colour.wrapping_add(sum)));
        }
        let rows = state.colours.chunks_mut(units).zip(self.pairs.chunks(sums.len())).zip(&state.splits);
        for ((colours, pairs), _) in rows.filter(|(_, split)| split.rest != 0) {
            let terms = pairs.iter().zip(&sums).map(|(&pair, &sum)| pair.wrapping_mul(sum | 1));
            let seen = terms.fold(0, u32::wrapping_add);
            colours.iter_mut().for_each(|colour| *colour = mix(*colour, seen));
        }
        self.cost += 100.0 + (self.vectors.len() * (12 + 4 * units) + self.pairs.len() / 4) as f64;
    }

    /// Takes every vector with a colour of its own into the basis. Returns a smallest class of the vectors that are
    /// then outside its span.
    fn settle(&mut self, state: &mut State) -> Vec<VectorNumber> {
        let units = self.space.q - 1;
        let mut last = self.path.last().map_or(0, |&vector| self.vectors[vector]);
        while state.rank < self.space.dimension {
            self.refine(state, last);
            let outside = (0..self.vectors.len()).filter(|vector| state.splits[vector / units].rest != 0);
            let mut keys: SmallVec<[u64; 64]> = outside.map(|v| u64::from(state.colours[v]) << 32 | v as u64).collect();
            keys.sort_unstable();
            let (classes, number) = (keys.chunk_by(|a, b| a >> 32 == b >> 32), |key: &u64| *key as u32 as usize);
            let smallest = classes.clone().min_by_key(|class| class.len()).expect("the points span the space");
            if smallest.len() > 1 {
                return smallest.iter().map(number).collect();
            }
            last = self.vectors[number(&smallest[0])];
            classes.filter(|class| class.len() == 1).for_each(|class| self.choose(state, number(&class[0])));
        }
        Vec::new()
    }

    /// Searches below the present path. Returns the length of the path at which the search goes on.
    fn explore(&mut self, mut state: State) -> usize {
        let (depth, is_first) = (self.path.len(), self.first.is_none());
        let class = self.settle(&mut state);
        self.traces.truncate(depth);
        self.traces.push(state.colours.iter().fold(state.rank as u32, |sum, &colour| sum.wrapping_add(colour)));
        if let Some(first) = self.first.as_ref().filter(|first| !first.traces.starts_with(&self.traces)) {
            let best = &self.best.as_ref().unwrap_or(first).traces;
            if self.traces[..] < best[..best.len().min(depth + 1)] {
                return depth;
            }
        }
        if class.is_empty() {
            return self.reach_leaf(&state);
        }
        let (mut covered, mut known) = (Vec::new(), usize::MAX);
        for (i, &vector) in class.iter().enumerate() {
            if i > 0 && known != self.generators.len() {
                (covered, known) = (self.orbit(&class[..i]), self.generators.len());
            }
            if i > 0 && covered[vector] {
                continue;
            }
            let mut next = state.clone();
            self.choose(&mut next, vector);
            self.path.push(vector);
            let resumed = self.explore(next);
            self.path.pop();
            if resumed < depth {
                return resumed;
            }
            known = usize::MAX;
        }
        if is_first {
            let length = self.orbit(&class[..1]).into_iter().filter(|&is_in| is_in).count();
            self.orbit_lengths.push(length);
        }
        depth
    }

    fn image(&self, generator: &Automorphism, vector: VectorNumber) -> VectorNumber {
        match self.space.q - 1 {
            1 => generator[vector],
            units => {
                let image = generator[vector / units];
                let factor = self.space.field.mul((vector % units + 1) as u8, (image % units + 1) as u8);
                image - image % units + usize::from(factor) - 1
            }
        }
    }

    /// Marks the images of some vectors under the known automorphisms that fix the path.
    fn orbit(&mut self, starts: &[VectorNumber]) -> Vec<bool> {
        let fixes_path = |generator: &&Automorphism| self.path.iter().all(|&v| self.image(generator, v) == v);
        let generators: SmallVec<[&Automorphism; 32]> = self.generators.iter().filter(fixes_path).collect();
        let (mut is_in, mut open) = (vec![false; self.vectors.len()], SmallVec::<[usize; 64]>::from_slice(starts));
        let (units, mut steps) = (self.space.q - 1, 0);
        while let Some(vector) = open.pop() {
            if !std::mem::replace(&mut is_in[vector], true) {
                open.extend(generators.iter().map(|generator| self.image(generator, vector)));
                if self.path.is_empty() {
                    open.push(vector - vector % units + (vector + 1) % units);
                }
                steps += 1 + generators.len();
            }
        }
        self.cost += 50.0 + 3.0 * steps as f64;
        is_in
    }

    fn reach_leaf(&mut self, state: &State) -> usize {
        let space = self.space;
        let coordinates: Vec<Point> = state.splits.iter().map(|split| split.coordinates).collect();
        let mut form: Vec<_> =
            coordinates.iter().zip(self.multiplicities).map(|(&v, &times)| (space.normalised(v), times)).collect();
        form.sort_unstable();
        self.cost += 200.0 + 25.0 * form.len() as f64;
        let leaf = Leaf { path: self.path.clone(), traces: self.traces.clone(), form, coordinates };
        let mut kept = self.first.iter().chain(&self.best);
        if let Some(twin) = kept.clone().find(|kept| kept.form == leaf.form && kept.traces == leaf.traces) {
            // The two bases show the same points, so the map between them is an automorphism. It takes the subtree in
            // which the paths part to one that has been searched.
            let generator = automorphism(space, twin, &leaf);
            let shared = twin.path.iter().zip(&leaf.path).take_while(|(a, b)| a == b).count();
            self.generators.push(generator);
            return shared;
        }
        match kept.next_back() {
            None => self.first = Some(leaf),
            Some(best) if (&leaf.traces, &leaf.form) > (&best.traces, &best.form) => self.best = Some(leaf),
            Some(_) => {}
        }
        self.path.len()
    }
}

/// The map that takes the basis of one leaf to that of another with the same form.
fn automorphism(space: Space, from: &Leaf, to: &Leaf) -> Automorphism {
    let place = |v: Point| from.form.partition_point(|entry| entry.0 < space.normalised(v));
    let mut points = vec![0; to.coordinates.len()];
    to.coordinates.iter().enumerate().for_each(|(point, &v)| points[place(v)] = point);
    let image = |&v: &Point| {
        let point = points[place(v)];
        let factor = space.field.mul(space.lead(v), space.field.inverse(space.lead(to.coordinates[point])));
        point * (space.q - 1) + usize::from(factor) - 1
    };
    from.coordinates.iter().map(image).collect()
}
