//! Assertions, the report, lists of pairs, neighbours, and exports that can be checked again.

use serde_json::{Value, json};

use crate::{assert_has, example, lines, output, records, run};

/// True, false, nothing stated, and damaged. The first and the third are equivalent.
const LIST: &str = "# name: <b>=1+1\nAn LCD [3,2,2] code\n110\n011\n\n\
    # name: =A1, \"x\"\nLCD [4,2,2]\n1100\n0011\n\n\
    # name: plain\n101\n011\n\n\
    # name: damaged\n1100\n011\n1010\n";

fn sound_list() -> &'static str {
    &LIST[..LIST.find("\n# name: damaged").unwrap()]
}

fn report(flags: &str, input: &str) -> (Value, i32) {
    let ended = run(&format!("report - --json {flags}"), input);
    (serde_json::from_str(&ended.output).unwrap_or_else(|_| panic!("{}", ended.messages)), ended.status)
}

#[test]
fn the_report_names_its_input_and_gives_the_evidence() {
    let (document, status) = report("", LIST);
    assert_eq!(status, 2);
    let counts = json!({"true": 1, "false": 1, "open": 0, "none": 1});
    assert_has(&document, &json!({"version": hullcalc::VERSION, "verdict": "false", "counts": counts}));
    assert!(document["unread"][0].as_str().unwrap().starts_with("line 17"), "{document}");
    let mut claims = document["codes"][1]["claims"].as_array().unwrap().iter();
    let lcd = claims.find(|claim| claim["tested"] == "LCD").unwrap();
    assert_has(lcd, &json!({"line": 7, "verdict": "false", "witnesses": ["1100"]}));
    assert_has(&document["codes"][2], &json!({"d": 2, "verdict": "none", "field_basis": "assumed"}));

    // The digest is that of `printf '111\n' | sha256sum`.
    let (document, status) = report("--field 3", "111\n");
    let sha256 = "1fc917c7ad66487470e466c0ad40ddd45b9f7730a4b43e1b2542627f0596bbdc";
    assert_eq!((&document["input"], status), (&json!({"name": null, "bytes": 4, "sha256": sha256}), 0));
    assert_has(&document["options"], &json!({"field": 3, "product": "euclidean"}));
}

#[test]
fn a_list_with_an_unread_code_is_never_true() {
    let (document, status) = report("", "[3,2,2]\n110\n011\n\n[4,3,2]\n1100\n011\n1010\n");
    assert_eq!((&document["verdict"], &document["counts"]["true"], status), (&json!("open"), &json!(1), 2));
}

#[test]
fn names_stay_text_in_the_report() {
    let page = run("report -", sound_list());
    assert_eq!(page.status, 1);
    assert!(page.output.contains("Code 1: &lt;b&gt;=1+1") && page.output.contains("href=\"#code-2\""));
    assert!(!["<script", "src=", "<link", "url("].iter().any(|outside| page.output.contains(outside)));
    let table = run("report - --to csv", sound_list()).output;
    assert!(table.contains("claim,2,\"'=A1, \"\"x\"\"\",8,"), "{table}");
    // Outside quotation marks, every row has the header's commas.
    let commas = |row: &str| row.split('"').step_by(2).map(|part| part.matches(',').count()).sum::<usize>();
    assert!(table.lines().all(|row| commas(row) == 25) && table.lines().count() == 10, "{table}");
}

#[test]
fn an_assertion_is_tested_of_every_code() {
    let ended = run("check - --json --assert LCD --assert d>=2", "110\n011\n\n1100\n0011\n");
    let verdicts: Vec<Value> = lines(&ended.output).iter().map(|record| record["verdict"].clone()).collect();
    assert_eq!((json!(verdicts), ended.status), (json!(["true", "false"]), 1));
    for (words, refusal) in [("LCD,marvellous", "is not understood"), ("new", "states nothing")] {
        let refused = run(&format!("check - --assert {words}"), "11");
        assert!(refused.status == 2 && refused.messages.contains(refusal), "{}", refused.messages);
    }
    assert_has(&records("check - --assert new,LCD", "110\n011")[0], &json!({"verdict": "true", "untested": ["new"]}));
    // The code is LCD under the Hermitian product alone.
    let fitted = run("check - --assert LCD", "over GF(4)\n1 w w^2");
    assert!(fitted.status == 0 && fitted.messages.contains("Hermitian"), "{}", fitted.messages);
}

#[test]
fn a_repeated_code_refutes_pairwise_inequivalence() {
    let repeated = run("check - --assert inequivalent", "110\n011\n\n1100\n0011\n\n1110\n0001\n\n1010\n0101\n");
    assert!(
        repeated.status == 1 && repeated.messages.contains("code 2 is taken to code 4 by"),
        "{}",
        repeated.messages
    );
    let (document, status) = report("--assert inequivalent", "1100\n0011\n\n1110\n0001\n");
    assert_eq!(
        (&document["list_claims"][0]["verdict"], &document["verdict"], status),
        (&json!("true"), &json!("true"), 0)
    );
}

#[test]
fn each_listed_pair_gives_a_report_and_a_bad_one_costs_only_itself() {
    let folder = tempfile::tempdir().unwrap();
    let golay = folder.path().join("golay.txt");
    std::fs::write(&golay, output("make golay --extended", "")).unwrap();
    let golay = golay.display();
    let pairs = [("110000000000", "001100000000"), ("100000000000", "001100000000"), ("111100000000", "110011000000")];
    let list: String = pairs.iter().zip(1..).map(|((x, y), number)| format!("P{number} ({x}) ({y})\n")).collect();
    let ended = run(&format!("transform {golay} --pairs - --json"), &list);
    assert!(ended.status == 2 && ended.messages.contains("line 2: the pair is not admissible"), "{}", ended.messages);
    let expected = [(pairs[0], "P1"), (pairs[2], "P3")].map(|((x, y), name)| {
        let mut record = records(&format!("transform {golay} -x {x} -y {y}"), "").remove(0);
        record["name"] = json!(name);
        record
    });
    assert_eq!(lines(&ended.output), expected);
    // The page saves the hits of a search like this.
    let hits = "x,y,start\n1 1 0 0 0 0 0 0 0 0 0 0,0 0 1 1 0 0 0 0 0 0 0 0,\"Golay [24,12,8], no. 101\"\n";
    let made = records(&format!("transform {golay} --pairs -"), hits);
    assert_eq!((made.len(), &made[0]["generator"]), (1, &expected[0]["generator"]));
    assert!(made[0]["generator"].is_array());
}

#[test]
fn a_neighbour_takes_its_turn_among_the_steps() {
    let four_pairs = "11000000\n00110000\n00001100\n00000011";
    let hamming = json!({"n": 8, "k": 4, "d": 4, "self_dual": true});
    assert_has(&records("derive - --neighbour 10101010", four_pairs)[0], &hamming);
    assert_has(&records("derive - --neighbour {1,3,5,7}", four_pairs)[0], &hamming);
    assert_has(&records("derive - --neighbour 10101010 --puncture 8", four_pairs)[0], &json!({"n": 7, "d": 3}));
    assert_eq!(run("derive - --puncture 8 --neighbour 10101010", four_pairs).status, 2);
}

#[test]
fn an_export_states_what_a_check_confirms() {
    let (x, y) = ("010110011011111", "110010110000001");
    for format in ["plain", "magma", "gap", "sage", "latex", "csv", "json"] {
        let text = output(&format!("transform - -x {x} -y {y} --to {format}"), &example("lcd-37-22-5"));
        assert!(text.replace(',', "").contains(x) && text.replace(',', "").contains(y), "{text}");
        let checked = records("check -", &text).remove(0);
        assert_has(&checked, &json!({"d": 6, "verdict": "true"}));
        let tested: Vec<&Value> = checked["claims"].as_array().unwrap().iter().map(|claim| &claim["tested"]).collect();
        assert!(tested.contains(&&json!("d is 6")) && tested.contains(&&json!("LCD")), "{text}");
    }
}

#[test]
fn the_sets_that_lead_to_an_lcd_code_give_it_again() {
    let golay = output("make golay --extended", "");
    let found = records("derive - --puncture 24 --to-lcd 12,6", &golay).remove(0);
    assert_has(&found, &json!({"n": 12, "k": 6, "lcd": true}));
    let [shorten, puncture] = ["shorten", "puncture"].map(|set| found[set].to_string().replace(['[', ']'], ""));
    let again = records(&format!("derive - --puncture 24 --shorten {shorten} --puncture {puncture}"), &golay);
    assert_eq!(again[0]["generator"], found["generator"]);
    let refused = run("derive - --to-lcd 30,6", &golay);
    assert!(refused.status == 2 && refused.messages.contains("[30,6]"), "{}", refused.messages);
}
