//! The Rust names and the example that the manual of release 0.1.0 shows, except those that the changelog withdraws.

#[expect(unused_imports, reason = "the test is that these names exist")]
use hullcalc::{
    AdmissiblePair, Audit, Code, Error, Example, Family, Field, FullAtlas, Group, Job, Matrix, Monomial, PackedCode,
    Pair, ReadError, SearchStatus, UpperBound, Vector, read, read_list, read_pairs, read_vector, write, write_proven,
};

#[test]
fn the_example_runs() -> Result<(), Error> {
    let code = hullcalc::read("1000110\n0100101\n0010011\n0001111", Default::default())?.entries.remove(0).code;
    assert_eq!(code.kind(hullcalc::Product::Euclidean).hull, 3);
    assert_eq!(code.lightest_word().map(|word| word.weight()), Some(3));
    Ok(())
}

#[test]
fn a_refusal_has_a_kind_a_place_and_a_cause() {
    let Err(Error::Read(error)) = read("101\n11", Default::default()) else { panic!("a ragged matrix was read") };
    let _ = (error.kind(), error.column());
    assert_eq!(error.line(), Some(2));
    assert!(!error.cause().is_empty());
}

#[test]
fn a_search_gives_its_place_and_its_notice() -> Result<(), Error> {
    let code = read("100110010\n010011001\n001101100", Default::default())?.entries.remove(0).code;
    let mut options = hullcalc::SearchOptions::default();
    options.min_weight = 4;
    let mut last: Option<SearchStatus> = None;
    Job::search(vec![code.clone()], Vec::new(), options)?.run(1, |update| {
        for event in update.events {
            if let hullcalc::JobEvent::Status(status) = event {
                last = Some(status);
            }
        }
        std::ops::ControlFlow::Continue(())
    });
    assert!(last.is_some_and(|status| status.cursor.starts_with("v2:") && status.notice.is_none()));
    let _ = Job::to_lcd;
    Ok(())
}
