//! The reader on damaged text.

use hullcalc::{Format, ReadOptions, read, read_vector, write};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::{codes, over, samples};

const SPLINTERS: [&str; 34] = [
    "[",
    "]",
    "(",
    ")",
    "{",
    "}",
    "\n",
    "\n\n",
    ";",
    ",",
    " ",
    "\t",
    "\\",
    "\\\\",
    "&",
    "0",
    "1",
    "2",
    "99999999999999999999",
    "-",
    ".",
    "^",
    "w",
    "Z(",
    "GF(",
    "=",
    "#",
    "/*",
    "\"",
    "é",
    "²",
    "\\begin{array}",
    "\\end{array}",
    "> ",
];

#[test]
fn no_damage_causes_a_panic_and_what_is_read_can_be_written() {
    let texts: Vec<&str> = samples::BINARY
        .iter()
        .map(|sample| sample.1)
        .chain(samples::TERNARY.iter().chain(samples::QUATERNARY).copied())
        .collect();
    let rounds = std::env::var("DAMAGE_ROUNDS").map_or(40_000, |rounds| rounds.parse().unwrap());
    let (mut rng, mut accepted) = (rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1), 0);
    for _ in 0..rounds {
        let mut bytes = texts.choose(&mut rng).unwrap().as_bytes().to_vec();
        for _ in 0..rng.random_range(1..6) {
            let start = rng.random_range(0..=bytes.len());
            let end = (start + [0, 1, 3, 40][rng.random_range(0..4)]).min(bytes.len());
            let other = texts.choose(&mut rng).unwrap().as_bytes();
            let inserted = match rng.random_range(0..8) {
                0 => vec![rng.random()],
                1 => other[rng.random_range(0..other.len())..].to_vec(),
                2 | 3 => Vec::new(),
                _ => SPLINTERS.choose(&mut rng).unwrap().as_bytes().to_vec(),
            };
            bytes.splice(start..end, inserted);
        }
        let (q, text) = (*[2, 3, 4, 13].choose(&mut rng).unwrap(), String::from_utf8_lossy(&bytes));
        let options = if rng.random() { over(q) } else { ReadOptions::default() };
        let outcome = std::panic::catch_unwind(|| {
            (read(&bytes, options), read_vector("x", &text, hullcalc::Field::new(q).unwrap()))
        });
        match outcome.unwrap_or_else(|_| panic!("a panic on {text:?}")).0 {
            Err(error) => assert!(!error.to_string().is_empty()),
            Ok(reading) => {
                let again = codes(write(&reading.entries, Format::Plain), ReadOptions::default());
                assert!(again.iter().eq(reading.entries.iter().map(|entry| &entry.code)), "{text:?}");
                accepted += 1;
            }
        }
    }
    assert!(accepted > rounds / 20);
}

/// A row with one entry spoilt must never be dropped in silence.
#[test]
fn a_spoilt_entry_is_refused_or_warned_of() {
    let mut silent = Vec::new();
    for text in [
        "100110\n010011\n001111",
        "1 0 0 1 1 0\n0 1 0 0 1 1\n0 0 1 1 1 1",
        "1,0,0,1\n0,1,0,1",
        "[1 0 0 1]\n[0 1 0 1]\n[0 0 1 1]",
        "[[1,0,0],[0,1,1]]",
        "(1 0 1)\n(0 1 1)",
        "G = [1 0 1; 0 1 1]",
    ] {
        for (at, _) in text.match_indices(['0', '1']) {
            for spoilt in ["x", "O", "l", "?", "7", "é", "*"] {
                let damaged = format!("{}{spoilt}{}", &text[..at], &text[at + 1..]);
                silent.extend(
                    read(&damaged, ReadOptions::default())
                        .is_ok_and(|reading| reading.warnings.is_empty())
                        .then_some(damaged),
                );
            }
        }
    }
    assert_eq!(silent, [""; 0]);
}
