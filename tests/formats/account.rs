//! The account of a reading.

use hullcalc::{Basis, Meaning, ReadErrorKind, ReadOptions, Role, read, read_list};

const LIST: &str = "Found in May.\nover GF(3)\n\n[4,2,3]\n1011\n0112\n\nParity-check matrix:\n111\n\nCode 3\n101\n01\n";

#[test]
fn every_line_has_a_role_and_every_decision_a_basis() {
    use Role::{Blank, Damaged, Rows, Skipped, Statement};
    let listing = read_list(LIST, ReadOptions::default());
    let roles =
        [Skipped, Statement, Blank, Statement, Rows, Rows, Blank, Statement, Rows, Blank, Statement, Damaged, Damaged];
    assert_eq!(listing.account.roles().collect::<Vec<_>>(), roles);
    let origins: Vec<_> =
        listing.account.origins.iter().map(|of| (of.last_line, of.field_basis, of.meaning, of.meaning_basis)).collect();
    assert_eq!(
        origins,
        [
            (6, Basis::Line(2), Meaning::Generator, Basis::Assumed),
            (9, Basis::Line(2), Meaning::ParityCheck, Basis::Line(8))
        ]
    );
    assert_eq!(listing.entries[0].statements(), [(4, "[4,2,3]")]);
}

#[test]
fn the_strict_reader_loses_no_code_in_silence() {
    assert_eq!(
        read(LIST, ReadOptions::default()).unwrap_err().to_string(),
        "line 13: this row has 2 entries, but the row on line 12 has 3"
    );
}

#[test]
fn an_offer_gives_the_reading_that_it_names() {
    for (text, label, n, k) in [
        ("H = [1 1 0; 0 1 1]", "as generator matrices", 3, 2),
        ("[3,1] code\n110\n011", "as parity checks", 3, 1),
        ("A = [1 1 0; 0 1 1]", "as the A of (I | A)", 5, 2),
        ("1012\n0111", "over GF(3)", 4, 2),
        ("9A\n57", "as hexadecimal rows", 8, 2),
        ("First rows:\nK1 (110) (011)", "as first rows of four-circulant codes", 12, 6),
        ("1001\n\n0101\n0011", "across blank lines", 4, 3),
    ] {
        let offers = read_list(text, ReadOptions::default()).account.offers;
        let offer = offers.iter().find(|offer| offer.label == label).unwrap_or_else(|| panic!("{text}: {offers:?}"));
        let entries = read(text, offer.options).unwrap().entries;
        assert_eq!(
            entries.iter().map(|entry| (entry.code.n(), entry.code.k())).collect::<Vec<_>>(),
            [(n, k)],
            "{text}"
        );
    }
}

#[test]
fn only_a_text_that_stops_within_its_last_matrix_is_unfinished() {
    let is_unfinished = |text: &str| read_list(text, ReadOptions::default()).errors[0].is_unfinished();
    for text in [
        "1011\n01",
        "1 0 1\n0 1 1\n1 \n",
        "[[1,0,1],[0,1",
        "[1 0 1]\n[0 1",
        "\\begin{pmatrix} 1 & 0",
        "{\"generator\": [[1,0",
    ] {
        assert!(is_unfinished(text), "{text}");
    }
    for text in ["1011\n01\n1100", "1011\n01101", "1011\n0x", "101\n01\n\n110\n01"] {
        assert!(read_list(text, ReadOptions::default()).errors.iter().all(|error| !error.is_unfinished()), "{text}");
    }
    assert_eq!(read_list("1011\n01", ReadOptions::default()).errors[0].kind(), ReadErrorKind::BadShape);
}
