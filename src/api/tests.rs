use serde_json::{Value, from_value, json, to_value};

use super::{JobRequest, Query};

const HAMMING: &str = "1000110\n0100101\n0010011\n0001111";

/// The answer under the query's own key, or the message of the refusal.
fn ask(name: &str, input: Value) -> Result<Value, String> {
    let query: Query = from_value(json!({ name: input })).map_err(|error| error.to_string())?;
    Ok(to_value(query.answer().map_err(|error| error.to_string())?).unwrap()[name].take())
}

fn events(request: Value) -> Value {
    to_value(from_value::<JobRequest>(request).unwrap().run().unwrap().events).unwrap()
}

#[test]
fn what_one_query_gives_is_taken_by_the_next_and_by_a_job() {
    let entries = ask("read", json!({ "text": HAMMING, "options": {} })).unwrap()["entries"].take();
    let dual = ask("derive", json!({ "code": entries[0]["code"], "step": "dual", "product": "euclidean" })).unwrap();
    let reports = events(json!({ "check": { "entries": [entries[0], { "code": dual }], "options": {} } }));
    let parameters = |report: &Value| ["index", "k", "d"].map(|key| report[key].as_u64().unwrap());
    assert_eq!(reports.as_array().unwrap().iter().map(parameters).collect::<Vec<_>>(), [[0, 4, 3], [1, 3, 4]]);
}

#[test]
fn bad_queries_are_refused() {
    assert!(ask("read", json!({ "text": "101\n11", "options": {} })).unwrap_err().starts_with("line 2"));
    assert!(ask("spell", json!({ "q": 2, "columns": 2, "entries": [1, 0, 1] })).unwrap_err().contains("do not fill"));
    assert!(ask("spell", json!({ "q": 2, "columns": 2, "entries": [1, 2] })).unwrap_err().contains("not an element"));
}
