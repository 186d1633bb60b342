//! Fields with another modulus, against plain arithmetic on polynomials.

use hullcalc::{ReadOptions, read};
use rand::{Rng, SeedableRng};

/// GF(p)[x] modulo a monic polynomial. An element is the number whose base-p digits are its coefficients.
struct Ring {
    p: usize,
    /// The coefficients below the leading one.
    modulus: Vec<usize>,
}

impl Ring {
    fn order(&self) -> usize {
        self.p.pow(self.modulus.len() as u32)
    }

    fn digits(&self, a: usize) -> Vec<usize> {
        (0..self.modulus.len()).map(|i| a / self.p.pow(i as u32) % self.p).collect()
    }

    /// a·b + c.
    fn times_plus(&self, a: usize, b: usize, c: usize) -> usize {
        let (p, m, b) = (self.p, self.modulus.len(), self.digits(b));
        let mut sum = vec![0; m];
        for digit in self.digits(a).into_iter().rev() {
            sum.insert(0, 0);
            let top = sum.pop().unwrap();
            (0..m).for_each(|i| sum[i] = (sum[i] + top * (p - self.modulus[i]) + digit * b[i]) % p);
        }
        sum.iter().zip(self.digits(c)).rev().fold(0, |number, (s, c)| number * p + (s + c) % p)
    }

    fn is_field(&self) -> bool {
        (1..self.order()).all(|a| (1..=a).all(|b| self.times_plus(a, b, 0) != 0))
    }

    fn spelt(digits: &[usize], name: &str) -> String {
        let term =
            |(i, c): (usize, &usize)| if i == 0 { c.to_string() } else { format!("{c}*{name}^{i}").replace("1*", "") };
        let terms: Vec<String> = digits.iter().enumerate().rev().filter(|term| *term.1 > 0).map(term).collect();
        if terms.is_empty() { "0".into() } else { terms.join("+") }
    }
}

#[test]
fn every_irreducible_modulus_gives_the_weights_of_its_own_arithmetic_and_any_other_is_refused() {
    let (mut rng, mut fields) = (rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(3), 0);
    for (p, m) in [(2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (5, 2)] {
        let zero = Ring { p, modulus: vec![0; m] };
        for ring in (1..zero.order()).map(|number| Ring { p, modulus: zero.digits(number) }) {
            let q = ring.order();
            // Each column but the first two is a multiple of another, which only the right modulus shows.
            let mut columns = vec![[1, 0], [0, 1], [1, rng.random_range(p..q)], [1, rng.random_range(p..q)]];
            for i in 2..4 {
                let factor = rng.random_range(p..q);
                columns.push(columns[i].map(|entry| ring.times_plus(entry, factor, 0)));
            }
            let mut weights = [0u32; 7];
            for (a, b) in (0..q * q).map(|pair| (pair / q, pair % q)) {
                weights[columns
                    .iter()
                    .filter(|column| ring.times_plus(a, column[0], ring.times_plus(b, column[1], 0)) != 0)
                    .count()] += 1;
            }
            let modulus = Ring::spelt(&[&ring.modulus[..], &[1]].concat(), "x");
            for is_named in [false, true] {
                let entry =
                    |entry: usize| if is_named { Ring::spelt(&ring.digits(entry), "a") } else { entry.to_string() };
                let row = |i: usize| columns.iter().map(|column| entry(column[i])).collect::<Vec<_>>().join(", ");
                let text = format!("A code over GF({q}) with modulus {modulus}\n{}\n{}", row(0), row(1));
                match read(&text, ReadOptions::default()) {
                    Ok(reading) if ring.is_field() => {
                        let found: Vec<String> =
                            reading.entries[0].code.weight_distribution().iter().map(ToString::to_string).collect();
                        assert_eq!(found, weights.map(|count| count.to_string()), "{text}");
                        fields += 1;
                    }
                    other => assert!(
                        !ring.is_field() && other.is_err_and(|error| error.to_string().contains("irreducible")),
                        "{text}"
                    ),
                }
            }
        }
    }
    assert_eq!(fields, 2 * (1 + 2 + 3 + 6 + 3 + 8 + 10));
}
