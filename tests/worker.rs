//! The wasm build in a real dedicated worker, through the exports that JavaScript sees.

#![cfg(target_arch = "wasm32")]

use hullcalc::{Example, Family, Field, Product, Step};
use js_sys::{JSON, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_dedicated_worker);

fn at(value: &JsValue, path: &str) -> JsValue {
    path.split('.').fold(value.clone(), |value, key| Reflect::get(&value, &key.into()).unwrap())
}

fn message(json: &str) -> JsValue {
    JSON::parse(json).unwrap()
}

/// A request with the code of an example in the place of CODE.
fn with_example(id: &str, json: &str) -> JsValue {
    let example = Example::all().into_iter().find(|example| example.id == id).unwrap();
    message(&json.replace("CODE", &serde_json::to_string(&example.code).unwrap()))
}

#[wasm_bindgen_test]
fn the_kernels_work_with_32_bit_indices() {
    assert!(js_sys::global().is_instance_of::<web_sys::DedicatedWorkerGlobalScope>());
    for (q, n, d) in [(2, 103, 20), (3, 23, 9), (4, 29, 12), (5, 19, 8)] {
        let code = Family::QuadraticResidue { n }.code(Field::new(q).unwrap()).unwrap();
        assert_eq!(
            code.derive(&Step::Extend, Product::Euclidean).unwrap().lightest_word().unwrap().weight(),
            d,
            "GF({q})"
        );
    }
}

#[wasm_bindgen_test]
fn large_counts_arrive_as_text() {
    let hamming = serde_json::to_string(&Family::Hamming { r: 7 }.code(Field::binary()).unwrap()).unwrap();
    let request = format!(r#"{{"check": {{"entries": [{{"code": {hamming}}}], "options": {{"weights": "always"}}}}}}"#);
    let report = at(&hullcalc::wasm::run(message(&request)).unwrap(), "events.0");
    assert_eq!((at(&report, "d"), at(&report, "weights.3")), (3.into(), "2667".into()));
    assert!(at(&report, "weights.63").as_string().unwrap().len() > 30);
}

#[wasm_bindgen_test]
fn a_search_finds_the_papers_x() {
    let request = with_example(
        "lcd-37-22-5",
        r#"{"search": {"codes": [CODE], "ys": ["110010110000001"], "options": {"min_weight": 6}}}"#,
    );
    let events = at(&hullcalc::wasm::run(request).unwrap(), "events");
    assert_eq!(JSON::stringify(&at(&events, "0.x")).unwrap(), "[0,1,0,1,1,0,0,1,1,0,1,1,1,1,1]");
    assert_eq!((at(&events, "1.hits"), at(&events, "1.complete")), (1.into(), true.into()));
}

#[wasm_bindgen_test]
fn bad_messages_are_refused_without_a_panic() {
    let refusal =
        |query: &str| at(&hullcalc::wasm::ask(message(query)).unwrap_err().into(), "message").as_string().unwrap();
    assert!(refusal(r#"{"read": {"text": "101\n11", "options": {}}}"#).starts_with("line 2"));
    assert!(refusal(r#"{"spell": {"q": 2, "columns": 2, "entries": [1, 0, 1]}}"#).contains("do not fill"));
    assert!(refusal(r#"{"spell": {"q": 2, "columns": 2, "entries": [1, 2]}}"#).contains("not an element"));
    assert!(refusal(r#"{"no_such_query": 1}"#).contains("unknown variant"));
}
