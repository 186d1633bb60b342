//! Each written form reads back, and real GAP agrees with the GAP form.

use std::io::Write as _;
use std::process::{Command, Stdio};

use hullcalc::{Code, Entry, Field, Format, Matrix, ReadOptions, read, write};
use rand::{Rng, SeedableRng};

use crate::codes;

const FORMATS: [Format; 7] =
    [Format::Plain, Format::Magma, Format::Gap, Format::Sage, Format::Latex, Format::Csv, Format::Json];

const NAMES: [&str; 7] = [
    "=1+1",
    "a\"; Print(666); \"",
    "x\nPrint(666);\\",
    "1 0 1",
    "[9,9,9] code over GF(5)",
    "*/ }]) ^^M\\end{array}",
    "+A1,@B2;-3",
];

fn random_code(q: u64, n: usize, k: usize, rng: &mut impl Rng) -> Code {
    let rows: Vec<Vec<u8>> = (0..k.max(1))
        .map(|_| (0..n).map(|_| if k == 0 { 0 } else { rng.random_range(0..q) as u8 }).collect())
        .collect();
    Code::new(Matrix::new(Field::new(q).unwrap(), &rows).unwrap())
}

fn named(code: Code, name: Option<&str>) -> Entry {
    let mut entry = Entry::from(code);
    entry.name = name.map(str::to_owned);
    entry
}

#[test]
fn every_form_reads_back_to_the_same_codes() {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(2);
    for _ in 0..1500 {
        let entries: Vec<Entry> = (0..[1, 1, 3][rng.random_range(0..3)])
            .map(|_| {
                let (q, n) = (
                    [2, 2, 3, 4, 9, 11, 16, 251, 256][rng.random_range(0..9)],
                    [1, 2, 3, 4, 5, 12, 70][rng.random_range(0..7)],
                );
                named(
                    random_code(q, n, rng.random_range(0..=n.min(5)), &mut rng),
                    NAMES.get(rng.random_range(0..14)).copied(),
                )
            })
            .collect();
        for format in FORMATS {
            let text = write(&entries, format);
            assert!(codes(&text, ReadOptions::default()).iter().eq(entries.iter().map(|entry| &entry.code)), "{text}");
        }
    }
}

#[test]
fn names_stay_text() {
    let code = crate::samples::binary();
    for (name, format) in NAMES.into_iter().flat_map(|name| FORMATS.map(|format| (name, format))) {
        let (text, bare) = (write(&[named(code.clone(), Some(name))], format), write(&[code.clone().into()], format));
        let added: Vec<&str> = text.lines().filter(|line| !bare.lines().any(|other| other == *line)).collect();
        let opening = match format {
            Format::Magma => "// name: ",
            Format::Latex => "% name: ",
            Format::Csv => "\"# name: ",
            Format::Json => "{\"name\":\"",
            _ => "# name: ",
        };
        assert!(added.len() == 1 && added[0].starts_with(opening) && !added[0].ends_with('\\'), "{text}");
        if format == Format::Csv {
            assert!(
                !added[0][1..added[0].len() - 1].replace("\"\"", "").contains('"'),
                "the name leaves its cell: {text}"
            );
        }
    }
    for format in FORMATS {
        let reading =
            read(write(&[named(code.clone(), Some("C, first try"))], format), ReadOptions::default()).unwrap();
        assert_eq!(reading.entries[0].name.as_deref(), Some("C, first try"));
    }
}

fn gap(script: &str) -> String {
    let mut gap = Command::new("gap")
        .arg("-q")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("GAP is needed: ./build.sh test installs it");
    let (mut input, script) =
        (gap.stdin.take().unwrap(), format!("SetPrintFormattingStatus(\"*stdout*\", false);;\n{script}\nQUIT;"));
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    String::from_utf8(gap.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
fn gap_loads_the_gap_form_and_agrees_on_the_weights() {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(3);
    let sizes = [
        (2, 20, 9),
        (2, 14, 10),
        (2, 5, 0),
        (3, 12, 5),
        (4, 10, 4),
        (4, 8, 6),
        (5, 7, 3),
        (8, 7, 3),
        (9, 8, 3),
        (9, 6, 4),
        (25, 5, 2),
    ];
    let entries: Vec<Entry> = sizes
        .iter()
        .zip(NAMES.iter().cycle())
        .map(|(&(q, n, k), name)| named(random_code(q, n, k, &mut rng), Some(name)))
        .collect();
    let prints: String = (1..=entries.len()).map(|i| format!("Print(WeightDistribution(C{i}), \"\\n\");\n")).collect();
    let expected = entries.iter().map(|entry| {
        format!(
            "[ {} ]\n",
            entry.code.weight_distribution().iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
        )
    });
    assert_eq!(gap(&(write(&entries, Format::Gap) + &prints)), expected.collect::<String>());
}

/// The values of w^i + 1 fix the whole addition table, given the multiplication.
#[test]
fn every_field_is_gaps() {
    let orders: Vec<u64> = (3..=256).filter(|&q| Field::new(q).is_ok()).collect();
    let script: String = orders.iter().map(|q| format!("Print(\"over GF({q})\\n\", [Concatenation([Z({q})^0], List([1..{q}], i -> Z({q})^i + Z({q})^0))], \"\\n\");\n")).collect();
    let ours: String = orders
        .iter()
        .map(|q| format!("over GF({q})\n[[1{}]]\n", (1..=*q).map(|i| format!(", w^{i} + 1")).collect::<String>()))
        .collect();
    assert_eq!(codes(gap(&script), ReadOptions::default()), codes(ours, ReadOptions::default()));
}
