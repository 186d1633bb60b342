//! Values that a program stored with the release still load, and mean the same.

use hullcalc::*;
use serde::de::DeserializeOwned;
use serde_json::{Value as Json, json};

#[track_caller]
fn load<T: DeserializeOwned>(stored: &Json) -> T {
    serde_json::from_str(&stored.to_string()).unwrap()
}

#[test]
fn stored_json_loads() {
    let code = json!({"q": 3, "columns": 3, "entries": [1, 0, 2, 0, 1, 1]});
    assert_eq!(load::<Code>(&code).generator().rows()[0].entries(), [1, 0, 2]);
    assert_eq!(serde_json::to_value(load::<Matrix>(&code)).unwrap(), code);

    let vector = json!({"field": 2, "length": 3, "words": [5]});
    assert_eq!(load::<Vector>(&vector).entries(), [1, 0, 1]);
    assert_eq!(serde_json::to_value(load::<Vector>(&vector)).unwrap(), vector);

    assert_eq!(load::<Entry>(&json!({"code": code, "name": "C", "line": 1})).line, 1);
    assert_eq!(load::<Monomial>(&json!({"images": [2, 1], "factors": [1, 1]})).to_string(), "(1,2)");
    assert_eq!(load::<Find>(&json!({"code": code, "d": 2, "route": "given"})).d, 2);
    assert_eq!(load::<Hit>(&json!({"start": 0, "x": [1], "y": [2], "code": code})).y, [2]);
    let status = json!({"coverage": "given_y", "complete": false, "ys": 1, "tested": 9, "hits": 2, "cursor": "0:9"});
    assert_eq!(load::<SearchStatus>(&status).hits, 2);
    assert_eq!(load::<CheckOptions>(&json!({"weights": "if_cheap"})).weights, Weights::IfCheap);
    assert_eq!(load::<ReadOptions>(&json!({"field": 4, "meaning": null})).field, Field::new(4).ok());

    let kind = json!({"hull": 1, "lcd": false, "self_orthogonal": false, "self_dual": false, "even": null, "doubly_even": null});
    let report = json!({
        "index": 0, "q": 3, "n": 3, "k": 2, "product": "euclidean", "kind": kind, "d": 2, "d_lower": 2, "d_upper": 2,
        "witness": [1, 0, 2], "extremal": null, "weights": null, "group": null, "profile": null, "refusals": [],
        "false_claims": [], "has_open_claim": false, "distance_progress": {"done": 0.0, "left": 0.0},
        "weights_progress": null, "weights_are_deferred": false, "finished": true
    });
    assert_eq!(load::<Report>(&report).d, Some(2));
}

#[test]
fn an_atlas_data_file_of_the_release_loads_and_is_written_back_whole() {
    let held = |atlas: &FullAtlas| -> Vec<Find> { atlas.cells().filter_map(|cell| cell.find()).collect() };
    let atlas = FullAtlas::parse(include_str!("released/atlas.tsv")).unwrap();
    let parameters: Vec<_> = held(&atlas).iter().map(|find| (find.code.n(), find.code.k(), find.d)).collect();
    assert_eq!(parameters, [(26, 9, 9), (29, 15, 7), (40, 22, 8)]);
    assert_eq!(held(&FullAtlas::parse(&atlas.to_string()).unwrap()), held(&atlas));
}
