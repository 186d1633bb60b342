//! Drives a worker with the page's messages.

use serde_json::{Value, from_value, json, to_value};

use crate::api::Worker;

/// Two true, one false, and one with nothing stated, which is equivalent to the first.
const MIXED: &str = "# name: C10\nAn LCD [3,2,2] code\n110\n011\n\n\
    # name: C9\nLCD [7,4,3] code\n1000110\n0100101\n0010011\n0001111\n\n\
    # name: C2\nA self-dual [4,2,2] code\n1100\n0011\n\n\
    # name: D\n101\n011";

fn call(worker: &mut Worker, message: Value) -> Value {
    to_value(worker.reply(from_value(message).unwrap())).unwrap()
}

fn holding(texts: &[&str]) -> (Worker, Value) {
    let mut worker = Worker::default();
    let texts: Vec<Value> = texts.iter().map(|text| json!({ "text": text, "options": {} })).collect();
    let summary = call(&mut worker, json!({ "read": { "texts": texts } }))["summary"].take();
    (worker, summary)
}

fn ask(worker: &mut Worker, name: &str, query: Value) -> Value {
    call(worker, json!({ "ask_list": { name: query } }))["list_answer"][name].take()
}

fn step(job: u32, outcomes: &[Value], want: usize) -> Value {
    json!({ "job": job, "outcomes": outcomes, "want": want, "report": true, "checkpoint": false })
}

/// Runs a job to its end, with its units on another worker. Gives its checkpoint and the number of units.
fn finish(worker: &mut Worker, job: u32, request: Value, checkpoint: &Value) -> (Value, usize) {
    let start = json!({ "request": request, "checkpoint": checkpoint, "step": step(job, &[], 2) });
    let (mut planned, mut units) = (call(worker, json!({ "start_on_list": start }))["planned"].take(), 0);
    while planned["update"]["finished"] == false {
        let run = |unit| call(&mut Worker::default(), json!({ "run": unit }))["outcome"].take();
        let outcomes: Vec<Value> = planned["units"].as_array().unwrap().iter().map(run).collect();
        units += outcomes.len();
        planned = call(worker, json!({ "plan": step(job, &outcomes, 2) }))["planned"].take();
    }
    assert_eq!(planned["update"]["events"], json!([]), "the events stay with the list");
    (planned["checkpoint"].take(), units)
}

fn check(asserted: &str) -> Value {
    json!({ "check": { "product": "euclidean", "asserted": asserted } })
}

fn page(by: &str, descending: bool) -> Value {
    json!({ "by": by, "descending": descending, "from": 0, "count": 12 })
}

fn rows(worker: &mut Worker, job: u32, words: &str, page: Value) -> Value {
    ask(worker, "rows", json!({ "check": job, "verdict": null, "words": words, "page": page }))
}

fn column(table: &Value, name: &str) -> Value {
    table["rows"].as_array().unwrap().iter().map(|row| row[name].clone()).collect()
}

#[test]
fn rows_are_counted_sorted_and_paged() {
    let (mut worker, summary) = holding(&[MIXED]);
    assert_eq!((&summary["count"], &summary["texts"][0]["starts"]), (&json!(4), &json!([3, 8, 15, 19])));
    finish(&mut worker, 1, check(""), &Value::Null);
    let totals = json!({ "reported": 4, "checked": 4, "lcd": 2, "true": 2, "false": 1, "open": 0, "none": 1 });
    assert_eq!(rows(&mut worker, 1, "n=7", page("number", false))["totals"], totals);
    for (by, descending, order) in [
        ("number", true, [3, 2, 1, 0]),
        ("name", false, [2, 1, 0, 3]),
        ("verdict", false, [1, 0, 2, 3]),
        ("hull", false, [0, 3, 2, 1]),
        ("kind", true, [2, 0, 3, 1]),
        ("kind", false, [0, 3, 2, 1]),
    ] {
        assert_eq!(column(&rows(&mut worker, 1, "", page(by, descending)), "index"), json!(order), "{by}");
    }
    let second = rows(&mut worker, 1, "", json!({ "by": "number", "descending": false, "from": 3, "count": 3 }));
    assert_eq!((column(&second, "name"), &second["matching"]), (json!(["D"]), &json!(4)));
}

#[test]
fn problems_come_first_and_codes_keep_their_numbers() {
    let damaged = MIXED.replace("110\n011", "110\n01");
    let texts = json!([
        { "text": damaged, "options": {}, "corrections": [{ "code": 4, "not_a_code": true }] },
        { "text": "A [3,2,2] code\n111", "options": {}, "corrections": [{ "code": 1, "meaning": "parity_check" }] },
    ]);
    let mut worker = Worker::default();
    call(&mut worker, json!({ "read": { "texts": texts } }));
    finish(&mut worker, 1, check(""), &Value::Null);
    let table = rows(&mut worker, 1, "", page("verdict", false));
    assert_eq!(column(&table, "number"), json!([2, 1, 3, 5, 4]));
    assert_eq!(column(&table, "standing"), json!(["false", "unread", "true", "true", "dismissed"]));
    assert_eq!(column(&table, "text"), json!([0, 0, 0, 1, 0]));
    let results = json!({ "jobs": { "check": 1, "repeats": null } });
    let csv = ask(&mut worker, "audit", json!({ "results": results, "text": 1, "file": null, "format": "csv" }));
    assert!(csv.as_str().unwrap().contains("k is 2,true") && !csv.as_str().unwrap().contains("C9"), "{csv}");
}

#[test]
fn the_filter_takes_what_people_type() {
    let (mut worker, _) = holding(&[MIXED]);
    finish(&mut worker, 1, check(""), &Value::Null);
    for (words, passing) in [
        ("k = 2 LCD", &[0, 3][..]),
        ("n=4, k=2", &[2]),
        ("d ≥ 3", &[1]),
        ("n<4", &[0, 3]),
        ("hull>0 self-dual", &[2]),
        ("[7, 4, 3] GF(2)", &[1]),
        ("c1", &[0]),
        ("d>=", &[0, 1, 2, 3]),
        ("n=70", &[]),
        ("Hermitian", &[]),
    ] {
        assert_eq!(column(&rows(&mut worker, 1, words, page("number", false)), "index"), json!(passing), "{words}");
    }
}

#[test]
fn kept_reports_return_only_for_the_same_entries_and_request() {
    let (checkpoint, _) = finish(&mut holding(&[MIXED]).0, 1, check(""), &Value::Null);
    let again = |text: &str, asserted: &str| {
        let (mut worker, _) = holding(&[text]);
        let (_, units) = finish(&mut worker, 2, check(asserted), &checkpoint);
        (units > 0, rows(&mut worker, 2, "", page("number", false))["totals"]["false"].as_u64().unwrap())
    };
    assert_eq!(again(MIXED, ""), (false, 1));
    assert_eq!(again(MIXED, "d >= 3"), (true, 4));
    assert_eq!(again(&MIXED.replace("[4,2,2]", "[4,2,3]"), ""), (true, 2));
}

#[test]
fn the_codes_of_several_texts_are_classified_together() {
    let (mut worker, _) = holding(&["over GF(3)\n1 2", MIXED]);
    finish(&mut worker, 1, json!({ "classify": null }), &Value::Null);
    let only = ask(&mut worker, "firsts", json!(1));
    finish(&mut worker, 2, json!({ "check": { "product": "euclidean", "asserted": "", "only": only } }), &Value::Null);
    let classes = ask(&mut worker, "classes", json!({ "classify": 1, "check": 2, "page": page("group_order", true) }));
    assert_eq!(column(&classes, "group_order"), json!(["168", "8", "6", "4"]));
    assert_eq!(
        (column(&classes, "members"), column(&classes, "d")),
        (json!([[3], [4], [2, 5], [1]]), json!([3, 2, 2, 2]))
    );
    finish(&mut worker, 3, json!({ "repeats": null }), &Value::Null);
    assert_eq!(ask(&mut worker, "inequivalence", json!(3))["verdict"], "false");
    let code = ask(&mut worker, "code", json!(3));
    assert_eq!((&code["free"], &code["origin"][0]), (&json!([1, 3]), &json!(1)));
}

#[test]
fn a_check_that_was_stopped_at_once_has_a_report_without_a_guess() {
    let (mut worker, _) = holding(&[MIXED]);
    call(&mut worker, json!({ "start_on_list": { "request": check(""), "step": step(1, &[], 0) } }));
    let results = json!({ "jobs": { "check": 1, "repeats": null } });
    let csv = ask(&mut worker, "audit", json!({ "results": results, "file": null, "format": "csv" }));
    assert!(csv.as_str().unwrap().contains("d is 3,open"), "{csv}");
}

#[test]
fn an_edit_takes_only_a_rewriting_that_keeps_every_claim() {
    let edit = |text: &str, rewritings: &[&str]| {
        let matrix = json!({ "q": 2, "columns": 3, "entries": [1, 0, 0] });
        let query = json!({ "edit": { "index": 1, "matrix": matrix, "rewritings": rewritings } });
        call(&mut holding(&[text]).0, json!({ "ask_list": query }))
    };
    let claimed = "A [2,1,2] code\n11\n\nA [3,1,3] code\n111";
    let edited = json!({ "text": claimed.replace("111", "100"), "is_plain": false });
    assert_eq!(edit(claimed, &["101", "100"])["list_answer"]["edit"], edited);
    assert!(edit(claimed, &["101"])["refusal"]["message"].as_str().unwrap().contains("would lose its claims"));
    assert_eq!(edit("110\n011\n\n111", &["101"])["list_answer"]["edit"]["is_plain"], true);
}
