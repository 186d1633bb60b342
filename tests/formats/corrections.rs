//! Corrections to the reading of single codes.

use hullcalc::{Basis, Correction, Field, FirstRows, Listing, Meaning, Product, ReadOptions, Verdict, read_corrected};

use crate::{code, reports};

/// A check matrix, a ternary code, a damaged code, a stray matrix and a claim about another code, with nothing to say so.
const LIST: &str = "[3,1,3] code\n110\n011\n\n[4,2,3] self-dual code\n1011\n0112\n\n101\n01\n\nLCD\n11\n11\n\nLCD, d = 2\n1100\n0011\n";

fn corrected(text: &str, corrections: &[Correction]) -> Listing {
    read_corrected(text, ReadOptions::default(), corrections)
}

fn of(number: u32, change: impl FnOnce(&mut Correction)) -> Correction {
    let mut correction = Correction::of(number);
    change(&mut correction);
    correction
}

fn verdicts(listing: &Listing) -> Vec<(u32, Verdict)> {
    let numbers = listing.account.origins.iter().map(|origin| origin.number);
    numbers.zip(reports(listing.entries.clone()).iter().map(|report| report.verdict)).collect()
}

#[test]
fn each_correction_changes_its_own_code_and_no_number() {
    let plain = corrected(LIST, &[]);
    assert_eq!(verdicts(&plain), [(1, Verdict::Open), (4, Verdict::False), (5, Verdict::False)]);
    assert_eq!(plain.errors.iter().map(|error| error.code_number()).collect::<Vec<_>>(), [Some(2), Some(3)]);

    let mut corrections = plain.account.suggestions.clone();
    assert_eq!(
        corrections,
        [of(1, |it| it.meaning = Some(Meaning::ParityCheck)), of(2, |it| it.field = Field::new(3).ok())]
    );
    corrections.extend([3, 4].map(|number| of(number, |it| it.not_a_code = true)));
    corrections.push(of(5, |it| it.dropped_claims.push("LCD".into())));
    let listing = corrected(LIST, &corrections);
    assert_eq!(verdicts(&listing), [(1, Verdict::True), (2, Verdict::True), (5, Verdict::True)]);
    assert_eq!((listing.errors.len(), &listing.account.dismissed[..]), (0, &[(3, 9, 10), (4, 13, 14)][..]));
    assert_eq!(listing.entries[0].code, code(2, &[&[1, 1, 1]]));
    assert_eq!(
        (listing.account.origins[0].meaning_basis, listing.account.origins[1].field_basis),
        (Basis::Corrected, Basis::Corrected)
    );
}

#[test]
fn a_correction_overrules_the_stated_product_and_makes_first_rows() {
    let text = "Euclidean LCD code over GF(4)\n1 w w^2";
    assert_eq!(verdicts(&corrected(text, &[])), [(1, Verdict::False)]);
    assert_eq!(verdicts(&corrected(text, &[of(1, |it| it.product = Some(Product::Hermitian))])), [(1, Verdict::True)]);

    let listing = corrected("110\n011\n\n110", &[of(2, |it| it.first_rows = Some(FirstRows::Circulant))]);
    assert_eq!(listing.entries[1].code, code(2, &[&[1, 0, 0, 1, 1, 0], &[0, 1, 0, 0, 1, 1], &[0, 0, 1, 1, 0, 1]]));
}
