//! The evaluator's limits, and programs that are damaged at random.

use hullcalc::{ReadErrorKind, ReadOptions, read_list};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::codes;

#[test]
fn a_program_past_a_limit_is_refused() {
    let doubling = "G = [1 0 1 1; 0 1 1 0];\n".to_owned() + &"G = [G G; G G];\n".repeat(40);
    let busy = "A = [1 0 1 1];\n".to_owned() + &"B = eye(2000);\n".repeat(100);
    let cases = [
        (format!("G = {}1, 0{}", "[".repeat(5000), "]".repeat(5000)), "nesting"),
        ("G = [eye(99999) [1 0; 0 1]];".to_owned(), "too large"),
        (doubling, "too "),
        (busy, "too many steps"),
    ];
    for (text, words) in cases {
        let errors = read_list(&text, ReadOptions::default()).errors;
        let is_refusal =
            |error: &hullcalc::ReadError| error.kind() == ReadErrorKind::TooLarge && error.to_string().contains(words);
        assert!(errors.iter().any(is_refusal), "{text:.60}: {errors:?}");
    }
}

#[test]
fn the_fast_paths_read_what_the_parser_does() {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..100 {
        let (height, width) = (rng.random_range(1..5), rng.random_range(2..9));
        let mut table = |entry: fn(u8) -> String, gap: &str, end: &str| {
            let mut row = |_| (0..width).map(|_| entry(rng.random_range(0..11))).collect::<Vec<_>>().join(gap);
            (0..height).map(&mut row).collect::<Vec<_>>().join(end)
        };
        let nested = table(|x| (x * x).to_string(), ", ", "],\n[");
        let rows = table(|x| x.to_string(), " ", "; ");
        let powers = table(|x| if x < 9 { format!("Z(9)^{x}") } else { "0*Z(3)".into() }, ", ", "], [");
        let texts = [
            format!("G := Matrix(GF(13), [[{nested}]]);"),
            format!("G = gf([{rows}], 4);"),
            format!("G := [[{powers}]];"),
        ];
        for plain in texts {
            // These make the parser leave its fast paths.
            let slow = plain.replace('[', "[+").replace("Z(", "1*Z(");
            assert_eq!(codes(&plain, ReadOptions::default()), codes(&slow, ReadOptions::default()), "{plain}");
        }
    }
}

#[test]
fn no_program_causes_a_panic() {
    let files = [
        include_str!("kinds/programs.txt"),
        include_str!("systems/gap.txt"),
        include_str!("systems/galois.txt"),
        include_str!("systems/numpy.txt"),
        include_str!("systems/octave.txt"),
        include_str!("systems/pari.txt"),
        include_str!("systems/r.txt"),
        include_str!("systems/sage.txt"),
    ];
    let texts = files.map(|file| {
        file.replace("<<pairs nested>>", "[[1,1,0,0],[0,0,1,1]]").replace("<<hamming nested>>", "[[1,0,1],[0,1,1]]")
    });
    let words =
        |case: &str| case.split_inclusive(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect::<Vec<_>>();
    let cases = |text: &String| {
        text.split("@@ ")
            .filter_map(|case| Some(words(case.split_once('\n')?.1)))
            .filter(|case| !case.is_empty())
            .collect()
    };
    let systems: Vec<Vec<Vec<String>>> = texts.iter().map(cases).collect();
    let signs =
        ["[]", "0", "-1", "1073741823", "'", "\"", "(", ")", "[", "]", "<", ">", ";", "\n", "é", "G", "...", "^", "''"];
    let rounds = std::env::var("DAMAGE_ROUNDS").map_or(10_000, |rounds| rounds.parse().unwrap());
    let (mut rng, mut accepted) = (rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(rounds), 0);
    for _ in 0..rounds {
        let cases = if rng.random() { &systems[0] } else { systems.choose(&mut rng).unwrap() };
        let mut words = cases.choose(&mut rng).unwrap().clone();
        for _ in 0..rng.random_range(1..4) {
            let (other, start) = (cases.choose(&mut rng).unwrap(), rng.random_range(0..=words.len()));
            let end = (start + [0, 1, 1, 2, 8][rng.random_range(0..5)]).min(words.len());
            let part = other.iter().skip(rng.random_range(0..other.len())).take(rng.random_range(0..12)).cloned();
            let sign = signs.choose(&mut rng).unwrap().to_string();
            words.splice(start..end, if rng.random() { part.collect() } else { vec![sign] });
        }
        let text = words.concat();
        let listing = std::panic::catch_unwind(|| read_list(&text, ReadOptions::default()));
        accepted += u64::from(!listing.unwrap_or_else(|_| panic!("a panic on {text:?}")).entries.is_empty());
    }
    assert!(accepted > rounds / 10, "{accepted}");
}
