//! The shipped atlases. Their codes are checked by the plain routines here, which use nothing of the engine's.

#![cfg(not(target_arch = "wasm32"))]

use std::collections::BTreeMap;

use hullcalc::{AtlasCell, Code, Example, Field, FullAtlas, Matrix, Product, Step, TableFormat, Vector, write_table};

/// A code is enumerated if it or its dual has at most so many words.
const QUICK: u64 = 1 << 20;

type Rows = Vec<Vec<u8>>;

/// GF(2), GF(3) or GF(4), entry by entry. Over GF(4), 2 is w and 3 is w².
#[derive(Clone, Copy)]
struct Plain(u8);

impl Plain {
    fn add(self, a: u8, b: u8) -> u8 {
        if self.0 == 3 { (a + b) % 3 } else { a ^ b }
    }

    fn mul(self, a: u8, b: u8) -> u8 {
        if self.0 < 4 || a * b == 0 { a * b % self.0 } else { (a + b - 2) % 3 + 1 }
    }

    fn neg(self, a: u8) -> u8 {
        if self.0 == 3 { (3 - a) % 3 } else { a }
    }

    /// Euclidean, or Hermitian over GF(4).
    fn product(self, u: &[u8], v: &[u8]) -> u8 {
        u.iter()
            .zip(v)
            .fold(0, |sum, (&a, &b)| self.add(sum, self.mul(a, if self.0 == 4 { self.mul(b, b) } else { b })))
    }

    /// Brings the rows to reduced echelon form, and returns the pivots.
    fn reduce(self, rows: &mut Rows) -> Vec<usize> {
        let mut pivots = Vec::new();
        for column in 0..rows[0].len() {
            let rank = pivots.len();
            let Some(found) = (rank..rows.len()).find(|&i| rows[i][column] != 0) else { continue };
            rows.swap(rank, found);
            let inverse = (1..self.0).find(|&a| self.mul(a, rows[rank][column]) == 1).unwrap();
            let pivot: Vec<u8> = rows[rank].iter().map(|&a| self.mul(a, inverse)).collect();
            for row in rows.iter_mut().filter(|row| row[column] != 0) {
                let factor = self.neg(row[column]);
                row.iter_mut().zip(&pivot).for_each(|(a, &b)| *a = self.add(*a, self.mul(factor, b)));
            }
            rows[rank] = pivot;
            pivots.push(column);
        }
        pivots
    }

    /// A basis of the Euclidean dual of a code in reduced echelon form.
    fn dual(self, rows: &Rows, pivots: &[usize]) -> Rows {
        let n = rows[0].len();
        let check = |free: usize| {
            let entry = |j| {
                pivots.iter().position(|&pivot| pivot == j).map_or(u8::from(j == free), |i| self.neg(rows[i][free]))
            };
            (0..n).map(entry).collect()
        };
        (0..n).filter(|j| !pivots.contains(j)).map(check).collect()
    }

    /// The number of words of each weight in the span of independent rows, by a Gray code over the prime field.
    fn weights(self, rows: &Rows, n: usize) -> Vec<i128> {
        // An entry has `width` bits. Over GF(3) the top one is spare, and shows a sum that must be reduced.
        let (p, width) = if self.0 == 3 { (3, 3) } else { (2, 2) };
        let pack = |entries: Vec<u8>| entries.iter().fold(0_u128, |word, &entry| word << width | u128::from(entry));
        let (lowest, factors) = (pack(vec![1; n]), 1..=(self.0 / 2));
        let multiples = |row: &Vec<u8>| {
            factors.clone().map(|c| pack(row.iter().map(|&a| self.mul(a, c)).collect())).collect::<Vec<_>>()
        };
        let basis: Vec<u128> = rows.iter().flat_map(multiples).collect();
        let (mut counts, mut word, mut digits) = (vec![0; n + 1], 0_u128, vec![0; basis.len() + 1]);
        loop {
            counts[((word | word >> 1) & lowest).count_ones() as usize] += 1;
            let mut place = 0;
            while digits[place] == p - 1 {
                (digits[place], place) = (0, place + 1);
            }
            digits[place] += 1;
            let Some(step) = basis.get(place) else { return counts };
            word = if p == 2 { word ^ step } else { word + step - 3 * ((word + step + lowest) >> 2 & lowest) };
        }
    }

    /// By enumeration of the code, or of its dual and then the MacWilliams identities.
    fn minimum_weight(self, rows: &Rows, pivots: &[usize]) -> usize {
        let n = rows[0].len();
        if 2 * rows.len() <= n {
            return self.weights(rows, n).iter().skip(1).position(|&count| count > 0).unwrap() + 1;
        }
        let dual = self.weights(&self.dual(rows, pivots), n);
        let term = |j: usize, i: usize, s: usize| {
            [1, -1][s % 2] * i128::from(self.0 - 1).pow((j - s) as u32) * binomial(i, s) * binomial(n - i, j - s)
        };
        (1..=n)
            .find(|&j| (0..=n).map(|i| dual[i] * (0..=j).map(|s| term(j, i, s)).sum::<i128>()).sum::<i128>() > 0)
            .unwrap()
    }
}

fn binomial(n: usize, k: usize) -> i128 {
    if k > n { 0 } else { (0..k).fold(1, |product, i| product * (n - i) as i128 / (i + 1) as i128) }
}

fn rows_of(code: &Code) -> Rows {
    code.generator().rows().iter().map(Vector::entries).collect()
}

fn check_every_code(q: u8) {
    let (plain, field) = (Plain(q), Field::new(q.into()).unwrap());
    for cell in FullAtlas::shipped().cells().filter(|cell| cell.q() == u16::from(q)) {
        let (n, k, find) = (cell.n(), cell.k(), cell.find().expect("every cell has a code"));
        let mut rows = rows_of(&find.code);
        let mut gram: Rows = rows.iter().map(|u| rows.iter().map(|v| plain.product(u, v)).collect()).collect();
        let pivots = plain.reduce(&mut rows);
        let place = format!("({n},{k}) over {field}");
        assert_eq!((rows[0].len(), pivots.len(), plain.reduce(&mut gram).len()), (n, k, k), "{place}");
        if u64::from(q).pow(k.min(n - k) as u32) <= QUICK {
            assert_eq!(plain.minimum_weight(&rows, &pivots), find.d, "{place}");
            continue;
        }
        // With the columns reversed, the engine works on other information sets.
        rows.iter_mut().for_each(|row| row.reverse());
        for code in [find.code, Code::new(Matrix::new(field, &rows).unwrap())] {
            assert_eq!(code.lightest_word().unwrap().weight(), find.d, "{place}");
        }
    }
}

#[test]
fn every_binary_code_is_lcd_with_its_stated_parameters() {
    check_every_code(2);
}

#[test]
fn every_ternary_code_is_lcd_with_its_stated_parameters() {
    check_every_code(3);
}

#[test]
fn every_quaternary_code_is_hermitian_lcd_with_its_stated_parameters() {
    check_every_code(4);
}

#[test]
fn no_cell_of_the_paper_falls_below_its_floor() {
    let lines = include_str!("data/atlas-floor.tsv").lines().filter(|line| !line.starts_with('#'));
    let rows = lines.map(|line| line.split('\t').map(|number| number.parse().unwrap()).collect::<Vec<usize>>());
    let floor: BTreeMap<usize, Vec<usize>> = rows.map(|row| (row[0], row[1..].to_vec())).collect();
    let cells: Vec<_> =
        FullAtlas::shipped().paper_cells().map(|cell| (cell.printed().unwrap(), cell.d().unwrap())).collect();
    assert_eq!(cells.len(), 285);
    for &(cell, d) in &cells {
        assert!(d >= cell.lower && d >= floor[&cell.n][cell.k - 9], "({},{})", cell.n, cell.k);
    }
    assert_eq!(cells.iter().filter(|(cell, _)| cell.announced.is_some()).count(), 102);
    // The floor is the first release's atlas. Bounds that follow from published codes by simple rules leave it 27.
    let above = cells.iter().filter(|(cell, _)| cell.standing(floor[&cell.n][cell.k - 9]).above_listed);
    assert_eq!(above.count(), 27);
}

#[test]
fn the_atlases_stand_well_against_the_published_bounds() {
    let cells: Vec<AtlasCell> = FullAtlas::shipped().cells().collect();
    let count =
        |holds: &dyn Fn(&AtlasCell, usize) -> bool| cells.iter().filter(|cell| holds(cell, cell.d().unwrap())).count();
    assert_eq!((cells.len(), count(&|cell, _| cell.bounds().lcd_lower.is_some())), (3428, 1837));
    assert!(count(&|cell, d| cell.bounds().lcd_lower.is_some_and(|bound| d < bound.d)) <= 13);
    assert_eq!(count(&|cell, d| d > cell.bounds().linear_upper), 0);
    let is_in_a_table = |cell: &AtlasCell| cell.q() == 2 && cell.bounds().lcd_upper.is_some();
    assert!(count(&|cell, d| is_in_a_table(cell) && cell.bounds().lcd_lower.is_some_and(|bound| d > bound.d)) >= 120);
    for q in 2..=4 {
        let near = count(&|cell, d| cell.q() == q && d + 1 >= cell.bounds().linear_lower);
        assert!(10 * near >= 9 * count(&|cell, _| cell.q() == q), "GF({q})");
    }
}

#[test]
fn short_cells_below_the_linear_bound_are_proven_and_no_proof_meets_a_better_code() {
    let of_the_paper = [(26, 15), (28, 17), (32, 21), (34, 23), (34, 27), (36, 29), (38, 31), (40, 33)];
    for cell in FullAtlas::shipped().cells() {
        let (size, d, bounds) = ((cell.n(), cell.k()), cell.d().unwrap(), cell.bounds());
        let proven = cell.proven_upper().map(|proven| proven.d);
        let is_short = cell.n() <= [24, 14, 12][usize::from(cell.q()) - 2];
        if is_short && d < bounds.linear_upper || cell.q() == 2 && of_the_paper.contains(&size) {
            assert_eq!(proven, Some(d), "{size:?} over GF({})", cell.q());
        }
        let best = bounds.lcd_lower.map_or(d, |listed| listed.d.max(d));
        assert!(
            proven.is_none_or(|proven| (best..bounds.linear_upper).contains(&proven)),
            "{size:?} over GF({})",
            cell.q()
        );
    }
}

#[test]
fn standing_is_worded_exactly() {
    let text = |n, k, d| FullAtlas::shipped().cell(2, n, k).unwrap().printed().unwrap().standing(d).text;
    assert_eq!(text(29, 15, 7), "above the bounds listed here; in conflict with the printed upper bound 6");
    assert_eq!(
        text(30, 15, 7),
        "above the printed lower bound 6, equal to the later bound; optimal, by a quoted bound"
    );
    assert_eq!(text(30, 15, 6), "meets the printed lower bound, below the later bound 7; open up to 7");
    assert_eq!(text(30, 23, 3), "below the printed lower bound 4; open up to 4");
    assert_eq!(text(30, 23, 0), "no code is held for the printed lower bound 4; open up to 4");
    let text = |q, n, k, d| FullAtlas::shipped().cell(q, n, k).unwrap().standing(d);
    assert_eq!(
        text(2, 24, 12, 6),
        "2 below the best linear code known; meets the listed LCD bound; optimal, proven by enumeration"
    );
    assert!(text(2, 24, 12, 7).ends_with("in conflict with the proven upper bound 6"));
    assert_eq!(text(2, 64, 32, 12), "as good as the best linear code known; open up to 16");
    assert!(text(2, 48, 24, 11).contains("above the LCD tables listed here"));
    assert!(text(3, 20, 9, 8).contains("above the one LCD bound found, 7"));
}

#[test]
fn an_offer_can_raise_a_cell_but_never_lower_it() {
    let (example, mut atlas) = (Example::all().remove(0), FullAtlas::default());
    let better = FullAtlas::shipped().cell(2, 37, 22).unwrap().find().unwrap();
    assert_eq!(atlas.offer(&example.code, "first").unwrap(), Some(5));
    assert_eq!(atlas.offer(&better.code, "second\tfind\n").unwrap(), Some(better.d));
    assert_eq!(atlas.offer(&example.code, "third").unwrap(), None);
    assert!(atlas.offer(&Example::all().remove(3).code, "not LCD").is_err());
    assert_eq!(
        FullAtlas::parse(&atlas.to_string()).unwrap().cell(2, 37, 22).unwrap().find().unwrap().route,
        "second find "
    );
}

#[test]
fn over_gf4_an_offer_must_be_hermitian_lcd() {
    let code = |row: [u8; 3]| Code::new(Matrix::new(Field::new(4).unwrap(), &[row]).unwrap());
    let mut atlas = FullAtlas::default();
    let refusal = atlas.offer(&code([1, 2, 0]), "Euclidean LCD only").unwrap_err();
    assert_eq!(refusal.to_string(), "the [3,1] code is not a Hermitian LCD code");
    assert_eq!(atlas.offer(&code([1, 2, 3]), "Hermitian LCD only"), Ok(Some(3)));
}

/// A chain of two derived codes, each given before the one that it is made from.
const WITH_STEPS: &str =
    "# mine\n7\t2\t3\tfrom 6,2: zero column\n\n6\t2\t3\tfrom 7,3: shorten 1\n7\t3\t3\t0111 1100 1010\ta start\n";

#[test]
fn steps_give_what_derive_gives_and_pass_the_route_on() {
    let atlas = FullAtlas::parse(WITH_STEPS).unwrap();
    let find = |n, k| atlas.cell(2, n, k).unwrap().find().unwrap();
    assert_eq!(find(6, 2).code, find(7, 3).code.derive(&Step::Shorten(vec![1]), Product::Euclidean).unwrap());
    assert_eq!(find(7, 2).route, "a start; then shorten, zero or parity column");
    assert_eq!(FullAtlas::parse(&atlas.to_string()).unwrap(), atlas);
    assert_eq!(atlas.written_over(WITH_STEPS.as_bytes()).unwrap(), WITH_STEPS.as_bytes());
}

#[test]
fn codes_made_from_a_replaced_one_are_written_out() {
    let stated_worse = WITH_STEPS.replace("7\t3\t3", "7\t3\t1");
    let mut atlas = FullAtlas::parse(&stated_worse).unwrap();
    let before = atlas.cell(2, 7, 2).unwrap().find();
    assert_eq!(atlas.absorb(&FullAtlas::parse("7\t3\t2\t1100 0110 0001\tanother").unwrap()), 1);
    let text = String::from_utf8(atlas.written_over(stated_worse.as_bytes()).unwrap()).unwrap();
    assert!(text.starts_with("# mine\n") && !text.contains("from"), "{text}");
    assert_eq!(FullAtlas::parse(&text).unwrap().cell(2, 7, 2).unwrap().find(), before);
}

#[test]
fn a_compact_file_loses_no_d() {
    let mut atlas = FullAtlas::default();
    for find in FullAtlas::shipped().cells().filter(|cell| cell.n() <= 14).filter_map(|cell| cell.find()) {
        atlas.offer(&find.code, "a start").unwrap();
    }
    let text = format!("# a comment\n{atlas}");
    let compact = String::from_utf8(FullAtlas::compact(text.as_bytes()).unwrap()).unwrap();
    assert!(compact.starts_with("# a comment\n") && compact.matches("from ").count() > 150);
    for (before, after) in atlas.cells().zip(FullAtlas::parse(&compact).unwrap().cells()) {
        assert!(after.d() >= before.d());
        let Some(find) = after.find() else { continue };
        assert_eq!(FullAtlas::default().offer(&find.code, ""), Ok(Some(find.d)));
    }
    assert!(
        FullAtlas::compact(b"3\t1\t3\t10\ttoo high\n")
            .unwrap_err()
            .to_string()
            .contains("(3,1) over GF(2) is not as stated")
    );
}

#[test]
fn damage_in_a_data_file_is_named_by_its_line() {
    let faults = [
        ("3\t1\t3\t11", "five fields"),
        ("3\tx\t3\t11\t", "must be numbers"),
        ("65\t1\t3\t11\t", "no cell (65,1)"),
        ("GF(4)\t33\t1\t3\t11\t", "no cell (33,1)"),
        ("2\t1\t1\t0\t", "(2,1) is given twice"),
        ("3\t1\t3\t12\t", "no element of GF(2)"),
        ("4\t2\t2\t11 1\t", "row 2 has 1 entries"),
        ("GF(3)\t3\t1\t3\tpacked:z\t", "stray character"),
        ("9\t1\t9\tpacked:/\t", "has 1 characters, but needs 2"),
        ("3\t1\t1\tfrom 4,1: puncture 1", "(4,1) is not in the file"),
        ("3\t1\t1\tfrom 3,1: zero column", "itself made from this code"),
        ("3\t1\t1\tfrom 2,1: shorten 3", "do not fit"),
        ("3\t1\t1\tfrom 2,1: twist", "expected steps"),
        (&format!("64\t1\t1\t{}\t", "1".repeat(64)), "length 65"),
    ];
    for (line, cause) in faults {
        let message = FullAtlas::parse(&format!("2\t1\t1\t0\t\n{line}")).unwrap_err().to_string();
        assert!(message.starts_with("atlas data, line 2: ") && message.contains(cause), "{message}");
    }
}

#[test]
fn a_range_of_cells_makes_a_table() {
    let cells: Vec<_> = FullAtlas::shipped().cells().filter(|cell| (cell.q(), cell.n()) == (2, 24)).collect();
    let csv = write_table(&cells, TableFormat::Csv);
    assert_eq!(csv.lines().count(), 25);
    assert!(csv.lines().nth(12).unwrap().starts_with("2,24,12,6,8,8,May 2006,6,\""), "{csv}");
    let latex = write_table(&cells, TableFormat::Latex);
    assert_eq!(latex.matches("\\begin{tabular}{r|cccccccc}").count(), 3);
    assert!(
        latex.contains("$n \\backslash k$ & 9 & 10 & 11 & 12 & 13 & 14 & 15 & 16 \\\\ \\hline\n24 & 8 & 8 & 7$^"),
        "{latex}"
    );
    assert!(
        latex.contains("\\caption{Bounds") && latex.contains("Grassl") && !latex.contains("present work"),
        "{latex}"
    );
    // A file may state any d, so this needs no code that really beats the atlas.
    let better = FullAtlas::shipped().to_string().replacen("\n1\t1\t1\t", "\n1\t1\t2\t", 1);
    let own = FullAtlas::parse(&better).unwrap();
    let latex = write_table(&[own.cell(2, 1, 1).unwrap()], TableFormat::Latex);
    assert!(latex.contains("1 & 2$^{*}$") && latex.contains("found in the present work"), "{latex}");
}
