//! Each written form reads back, and real GAP agrees with the GAP form.

#![cfg(not(target_arch = "wasm32"))]

use std::io::Write as _;
use std::ops::ControlFlow;
use std::process::{Command, Stdio};

use hullcalc::{
    CheckOptions, Code, Entry, Field, Format, Job, JobEvent, Matrix, Product, ProvenCode, ReadOptions, Verdict, read,
    write, write_proven,
};
use rand::{Rng, SeedableRng};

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

fn entries_of(text: &str) -> Vec<Entry> {
    read(text, ReadOptions::default()).unwrap_or_else(|error| panic!("{error}\nin\n{text}")).entries
}

fn codes(text: &str) -> Vec<Code> {
    entries_of(text).into_iter().map(|entry| entry.code).collect()
}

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
            assert!(codes(&text).iter().eq(entries.iter().map(|entry| &entry.code)), "{text}");
        }
    }
}

#[test]
fn names_stay_text() {
    let code = codes("100110\n010011\n001111").remove(0);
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
        .expect("GAP is needed: ./build.sh test all installs it");
    let (mut input, script) =
        (gap.stdin.take().unwrap(), format!("SetPrintFormattingStatus(\"*stdout*\", false);;\n{script}\nQUIT;"));
    std::thread::spawn(move || input.write_all(script.as_bytes()));
    String::from_utf8(gap.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "needs GAP: ./build.sh test all runs it"]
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

/// GUAVA gives the weights of its coset leaders, the covering radius, and the codewords nearest to a word; GAP gives the projector.
/// Its table of leaders can have holes over GF(4), so outside prime fields it is asked for the distance of each coset.
#[test]
#[ignore = "needs GAP: ./build.sh test all runs it"]
fn guava_agrees_on_cosets_decoding_and_the_projector() {
    let (mut script, mut expected) = (String::new(), String::new());
    let sizes = [(2, 12, 5), (2, 15, 9), (2, 9, 2), (3, 8, 4), (3, 7, 2), (4, 7, 4), (5, 6, 3), (8, 5, 3), (9, 4, 2)];
    for (seed, (q, n, k)) in (0..).zip(sizes) {
        let (field, product) = (Field::new(q).unwrap(), Product::Euclidean);
        let code = hullcalc::Family::Random { n, k, hull: 0, product, seed }.code(field).unwrap();
        let word: Vec<u8> = (0..n as u64).map(|i| ((i * i * i / 5 + seed) % q) as u8).collect();
        let (word, cosets) = (hullcalc::Vector::new(field, &word).unwrap(), hullcalc::Cosets::new(&code).unwrap());
        let element = |a| match (0..q as i64).find(|&e| field.power(field.primitive_element(), e) == Ok(a)) {
            Some(exponent) => format!("Z({q})^{exponent}"),
            None => format!("0*Z({q})"),
        };
        let vector =
            |v: &hullcalc::Vector| format!("[{}]", v.entries().into_iter().map(element).collect::<Vec<_>>().join(","));
        let matrix = |rows: &[hullcalc::Vector]| format!("[{}]", rows.iter().map(vector).collect::<Vec<_>>().join(","));
        let decoding = code.decode(&word, usize::MAX).unwrap();
        let nearest: Vec<_> = decoding.nearest.iter().map(|nearest| nearest.codeword.clone()).collect();
        script += &format!(
            "G := {};; v := {};; C := GeneratorMatCode(G, GF({q}));; t := MinimumDistance(C, Codeword(v, GF({q})));;
            near := Filtered(AsSSortedList(C), c -> DistanceCodeword(c, Codeword(v, GF({q}))) = t);;
            if IsPrime({q}) then
                weights := List(SyndromeTable(C), row -> WeightCodeword(row[1]));; radius := CoveringRadius(C);;
            else
                others := VectorSpace(GF({q}), BaseSteinitzVectors(IdentityMat({n}, GF({q})), G).factorspace);;
                weights := List(AsList(others), u -> MinimumDistance(C, Codeword(u, GF({q}))));; radius := Maximum(weights);;
            fi;
            Print(List(Collected(weights), pair -> pair[2]), \" \",
                radius, \" \", t, \" \", Set(near, c -> List(VectorCodeword(c))) = Set({}), \" \",
                TransposedMat(G) * (G * TransposedMat(G))^-1 * G = {}, \"\\n\");\n",
            matrix(code.generator().rows()),
            vector(&word),
            matrix(&nearest),
            matrix(code.projector(product).unwrap().rows()),
        );
        let weights = cosets.leader_weights().iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
        expected += &format!("[ {weights} ] {} {} true true\n", cosets.covering_radius(), decoding.distance);
    }
    assert_eq!(gap(&format!("LoadPackage(\"guava\", false);;\n{script}")), expected);
}

/// The values of w^i + 1 fix the whole addition table, given the multiplication.
#[test]
#[ignore = "needs GAP: ./build.sh test all runs it"]
fn every_field_is_gaps() {
    let orders: Vec<u64> = (3..=256).filter(|&q| Field::new(q).is_ok()).collect();
    let script: String = orders.iter().map(|q| format!("Print(\"over GF({q})\\n\", [Concatenation([Z({q})^0], List([1..{q}], i -> Z({q})^i + Z({q})^0))], \"\\n\");\n")).collect();
    let ours: String = orders
        .iter()
        .map(|q| format!("over GF({q})\n[[1{}]]\n", (1..=*q).map(|i| format!(", w^{i} + 1")).collect::<String>()))
        .collect();
    assert_eq!(codes(&gap(&script)), codes(&ours));
}

/// Sizes on both sides of each change of type and spacing, and far beyond a page.
fn wide_and_tall_codes() -> Vec<ProvenCode> {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(4);
    let binary = [7, 20, 21, 36, 37, 45, 46, 61, 62, 72, 73, 77, 78, 300].map(|n| (2, n, n.min(60) / 2));
    let tall = [34, 35, 42, 43, 53, 54].map(|k| (2, 57, k));
    let others = [(2, 200, 150), (2, 90, 0), (3, 61, 9), (3, 100, 9), (251, 18, 9), (251, 40, 9)];
    let in_powers = [4, 9, 256].into_iter().flat_map(|q| (8..40).step_by(3).map(move |n| (q, n, 5)));
    let sizes = binary.into_iter().chain(tall).chain(others).chain(in_powers).chain([(4, 40, 34), (4, 60, 53)]);
    let proven = |((q, n, k), name): ((u64, usize, usize), &&str)| {
        let mut proven = ProvenCode::new(random_code(q, n, k, &mut rng), Product::Hermitian);
        (proven.name, proven.d_lower, proven.d_upper) = (Some((*name).into()), Some(1), Some(n));
        proven
    };
    sizes.zip(NAMES.iter().cycle()).map(proven).collect()
}

#[test]
fn latex_of_any_size_reads_back() {
    for proven in wide_and_tall_codes() {
        let text = write(&[proven.code.clone().into()], Format::Latex);
        assert_eq!(codes(&text), [proven.code], "{text}");
    }
}

#[test]
#[ignore = "needs LaTeX: ./build.sh test all runs it"]
fn latex_compiles_and_fits_the_page() {
    let (folder, body) = (tempfile::tempdir().unwrap(), write_proven(&wide_and_tall_codes(), Format::Latex));
    for size in [10, 11, 12] {
        let document = format!("\\documentclass[{size}pt]{{article}}\n\\begin{{document}}\n{body}\\end{{document}}\n");
        std::fs::write(folder.path().join("codes.tex"), document).unwrap();
        let ended = Command::new("latex")
            .args(["-interaction=nonstopmode", "-halt-on-error", "codes.tex"])
            .current_dir(&folder)
            .output()
            .expect("LaTeX is needed: ./build.sh test all installs it");
        let log = String::from_utf8_lossy(&ended.stdout);
        assert!(ended.status.success() && !log.contains("Overfull"), "at {size} pt: {log}");
    }
}

/// The claims that a check of a text tests, with their verdicts.
fn tested(text: &str) -> Vec<Vec<(String, Verdict)>> {
    let entries = entries_of(text);
    let mut tested = vec![Vec::new(); entries.len()];
    Job::check(entries, CheckOptions::default()).run(1, |update| {
        for event in update.events {
            if let JobEvent::Report(report) = event {
                tested[report.index] = report.claims.into_iter().map(|claim| (claim.tested, claim.verdict)).collect();
            }
        }
        ControlFlow::Continue(())
    });
    tested
}

#[test]
fn what_is_proven_reads_back_as_claims() {
    let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(5);
    for round in 0..60 {
        let mut proven = |_| {
            let (q, n) = ([2, 2, 3, 4, 9, 11][rng.random_range(0..6)], rng.random_range(2..8));
            let product = [Product::Euclidean, Product::Hermitian][rng.random_range(0..2)];
            let mut proven = ProvenCode::new(random_code(q, n, rng.random_range(1..n), &mut rng), product);
            proven.d_upper = proven.code.lightest_word().map(|word| word.weight());
            proven.d_lower = proven.d_upper.map(|d| rng.random_range(1..=d));
            proven.name = NAMES.get(rng.random_range(0..14)).map(|&name| name.into());
            proven.pair = rng.random_bool(0.5).then(|| (vec![1; n], vec![0; n]));
            proven
        };
        let codes: Vec<ProvenCode> = (0..=round % 3).map(&mut proven).collect();
        for format in FORMATS {
            let text = write_proven(&codes, format);
            let reading = read(&text, ReadOptions::default()).unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
            assert!(reading.warnings.is_empty(), "{:?}\nin\n{text}", reading.warnings);
            assert!(
                reading.entries.iter().map(|entry| &entry.code).eq(codes.iter().map(|proven| &proven.code)),
                "{text}"
            );
            for (proven, tested) in codes.iter().zip(tested(&text)) {
                let distance = match proven.d_lower.zip(proven.d_upper) {
                    Some((lower, upper)) if lower < upper => format!("d is at least {lower}"),
                    Some((d, _)) => format!("d is {d}"),
                    None => "k is 0".into(),
                };
                let hull = format!("hull dimension is {}", proven.code.kind(proven.product).hull);
                let is_tested = |words: &str| tested.iter().any(|claim| claim.0.ends_with(words));
                assert!(is_tested(&distance) && is_tested(&hull), "{tested:?}\nof\n{text}");
                assert!(tested.iter().all(|claim| claim.1 == Verdict::True), "{tested:?}\nof\n{text}");
            }
        }
    }
}
