//! `words`, `encode`, `decode`, `cosets`, `split` and `make random`.

use serde_json::json;

use super::{assert_has, output, records, run};

const HAMMING: &str = "1000110\n0100101\n0010011\n0001111";

#[test]
fn a_message_is_encoded_and_comes_back_from_an_error() {
    assert_eq!(output("encode - 1010", HAMMING), "1010 → 1010101  weight 4\n");
    let decoded = "1110101: syndrome 101, 1 codeword at distance 1\n  1010101  message 1010  error 0100000\n";
    assert_eq!(output("decode - 1110101", HAMMING), decoded);
    assert_eq!(["", "--dual", "--hull"].map(|set| records(&format!("words - {set}"), HAMMING).len()), [16, 8, 8]);
}

#[test]
fn the_golay_code_has_six_leaders_in_each_coset_of_weight_four() {
    let golay = output("make golay --extended", "");
    let table = records("cosets - --ties 2", &golay);
    assert_has(&table[0], &json!({ "covering_radius": 4, "leader_weights": [1, 24, 276, 2024, 1771] }));
    assert_has(&table[4096], &json!({ "weight": 4, "count": 6 }));
    assert!(output("decode - {1,2,3,4} --ties 2", &golay).ends_with("and 4 more\n"));
    assert!(output("cosets - --array", "111").ends_with("syndrome 11  weight 1:  100  011\n"));
}

#[test]
fn a_word_splits_only_for_an_lcd_code() {
    assert_eq!(output("split - 100", "111"), "100 = 111 (code) + 011 (dual)\n");
    assert_eq!(output("split -", "111"), "Π = 111\n    111\n    111\n");
    assert!(output("split -", "11").ends_with("10 has no split: it is not orthogonal to 11, which is in the hull\n"));
    assert!(output("split - 11", "11").ends_with("so the split is not unique\n"));
}

#[test]
fn a_random_code_has_the_hull_that_was_asked_for() {
    let make = |seed| output(&format!("make random 12 5 --hull 2 --field 4 --hermitian --seed {seed}"), "");
    assert_has(&records("check - --hermitian", &make(1))[0], &json!({ "n": 12, "k": 5, "hull": 2 }));
    assert!(make(1) == make(1) && make(1) != make(2));
}

#[test]
fn bad_words_and_large_codes_are_refused() {
    for (line, input, message) in [
        ("encode - 101", HAMMING, "101: the message has 3 entries, but needs 4"),
        ("decode - 101", HAMMING, "101: the word"),
        ("words qr-48.txt", "", "there are 2^24 codewords, and the limit is 65536"),
        ("decode qr-48.txt {1}", "", "too large to decode"),
        ("make random 6 3 --hull 3 --field 3", "", "divisible by 4"),
    ] {
        let ended = run(line, input);
        assert!(ended.status == 2 && ended.output.is_empty() && ended.messages.contains(message), "{}", ended.messages);
    }
}
