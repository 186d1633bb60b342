//! The plain routines that the sweep sets beside hullcalc. Each is the first method that a textbook gives.
//!
//! The argument names the routine. Standard input has q, the two tables of the field, the numbers of rows and columns
//! of a matrix, and its entries. A search is also given D, a table of conjugates, and y.

use std::collections::HashSet;

struct Field {
    q: usize,
    sums: Vec<u8>,
    products: Vec<u8>,
}

impl Field {
    fn add(&self, a: u8, b: u8) -> u8 {
        self.sums[usize::from(a) * self.q + usize::from(b)]
    }

    fn mul(&self, a: u8, b: u8) -> u8 {
        self.products[usize::from(a) * self.q + usize::from(b)]
    }

    fn plus(&self, a: &[u8], factor: u8, b: &[u8]) -> Vec<u8> {
        a.iter().zip(b).map(|(&a, &b)| self.add(a, self.mul(factor, b))).collect()
    }

    fn neg(&self, a: u8) -> u8 {
        (0..=u8::MAX).find(|&b| self.add(a, b) == 0).unwrap()
    }

    /// Visits `sum` plus each combination of exactly `size` rows, until a visit returns true.
    fn any_sum(&self, rows: &[Vec<u8>], size: usize, sum: &[u8], visit: &mut impl FnMut(&[u8]) -> bool) -> bool {
        if size == 0 {
            return visit(sum);
        }
        (0..rows.len()).any(|i| {
            (1..self.q).any(|factor| self.any_sum(&rows[..i], size - 1, &self.plus(sum, factor as u8, &rows[i]), visit))
        })
    }
}

fn weight(word: &[u8]) -> usize {
    word.iter().filter(|&&entry| entry != 0).count()
}

fn binary_weights(rows: &[Vec<u8>], counts: &mut [u64]) {
    let pack = |bits: &[u8]| bits.iter().fold(0, |word, &bit| word << 1 | u64::from(bit));
    let rows: Vec<Vec<u64>> = rows.iter().map(|row| row.chunks(64).map(pack).collect()).collect();
    let mut word = vec![0; rows[0].len()];
    for step in 1..1_u64 << rows.len() {
        word.iter_mut().zip(&rows[step.trailing_zeros() as usize]).for_each(|(a, b)| *a ^= b);
        counts[word.iter().map(|limb| limb.count_ones() as usize).sum::<usize>()] += 1;
    }
}

/// The counts of a generator matrix's words: by a Gray code over GF(2), and otherwise up to scalars.
fn weights(field: &Field, rows: &[Vec<u8>]) -> Vec<u64> {
    fn count(field: &Field, rows: &[Vec<u8>], sum: &[u8], counts: &mut [u64]) {
        let Some((row, rest)) = rows.split_last() else { return counts[weight(sum)] += field.q as u64 - 1 };
        (0..field.q).for_each(|factor| count(field, rest, &field.plus(sum, factor as u8, row), counts));
    }
    let mut counts = vec![0; rows[0].len() + 1];
    counts[0] = 1;
    match field.q {
        2 => binary_weights(rows, &mut counts),
        _ => (0..rows.len()).for_each(|i| count(field, &rows[..i], &rows[i], &mut counts)),
    }
    counts
}

/// d from the columns of a parity-check matrix: the first two combinations of them with one syndrome.
fn distance_by_syndromes(field: &Field, columns: &[Vec<u8>]) -> usize {
    let zero = vec![0; columns[0].len()];
    let mut seen = HashSet::from([zero.clone()]);
    for size in 1.. {
        if field.any_sum(columns, size, &zero, &mut |sum| seen.contains(sum)) {
            return 2 * size - 1;
        } else if field.any_sum(columns, size, &zero, &mut |sum| !seen.insert(sum.to_vec())) {
            return 2 * size;
        }
    }
    unreachable!()
}

/// The number of matrices A(x,y) that give minimum weight d or more, by trying every x on the words of (I | A).
fn search(field: &Field, a: &[Vec<u8>], d: usize, conjugates: &[u8], y: &[u8]) -> usize {
    let product = |u: &[u8], v: &[u8]| {
        u.iter().zip(v).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, conjugates[usize::from(b)])))
    };
    let (mut x, mut hits) = (vec![0; y.len()], HashSet::new());
    while let Some(place) = x.iter().position(|&entry| usize::from(entry) + 1 < field.q) {
        x[..place].fill(0);
        x[place] += 1;
        if product(&x, y) == 0 && product(&x, &x) == 0 {
            let image = |r: &Vec<u8>| field.plus(&field.plus(r, product(r, y), &x), field.neg(product(r, &x)), y);
            let (rows, zero): (Vec<_>, _) = (a.iter().map(image).collect(), vec![0; y.len()]);
            if !(1..d).any(|size| field.any_sum(&rows, size, &zero, &mut |word| size + weight(word) < d)) {
                hits.insert(rows);
            }
        }
    }
    hits.len()
}

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut numbers = text.split_whitespace().map(|number| number.parse::<usize>().unwrap());
    let q = numbers.next().unwrap();
    let bytes = |numbers: &mut dyn Iterator<Item = usize>, count| Vec::from_iter(numbers.take(count).map(|a| a as u8));
    let field = Field { q, sums: bytes(&mut numbers, q * q), products: bytes(&mut numbers, q * q) };
    let (height, width) = (numbers.next().unwrap(), numbers.next().unwrap());
    let rows: Vec<_> = (0..height).map(|_| bytes(&mut numbers, width)).collect();
    match std::env::args().nth(1).unwrap().as_str() {
        "weights" => println!("{:?}", weights(&field, &rows)),
        "words" => println!("{}", 1 + weights(&field, &rows)[1..].iter().position(|&count| count > 0).unwrap()),
        "syndromes" => println!("{}", distance_by_syndromes(&field, &rows)),
        "search" => {
            let (d, conjugates) = (numbers.next().unwrap(), bytes(&mut numbers, q));
            println!("{}", search(&field, &rows, d, &conjugates, &bytes(&mut numbers, width)));
        }
        routine => panic!("there is no routine {routine}"),
    }
}
