//! `atlas` and `reproduce`.

use serde_json::json;

use crate::{assert_has, example, lines, output, records, run};

#[test]
fn the_table_comes_out_as_891_hits_in_647_classes() {
    let claims = records("reproduce", "");
    let named = |name: &str| claims.iter().find(|claim| claim["claim"] == name).unwrap();
    assert_has(named("Classes in all"), &json!({"published": 661, "computed": 647, "hits": 891}));
    assert_has(named("Greatest order of an automorphism group"), &json!({"computed": 1}));
    assert_has(named("Classes that recur in another cell"), &json!({"published": 4, "computed": 0}));
    assert_has(named("Words of weight 12 in each"), &json!({"published": 8196, "computed": 8190}));
    assert_has(named("d_LCD(29,15)"), &json!({"published": "at most 6", "computed": "at least 7"}));
    let cells: Vec<_> = claims.iter().filter(|claim| claim["section"] == "table").collect();
    let differing = cells
        .iter()
        .filter(|cell| cell["agrees"] == false)
        .map(|cell| json!([cell["cell"], cell["published"], cell["computed"]]));
    assert_eq!(cells.len(), 36);
    assert_eq!(
        json!(differing.collect::<Vec<_>>()),
        json!([[["D11", 16], 2, 1], [["D11", 20], 33, 0], [["C56,5", 24], 4, 20]])
    );
    let about_lcd =
        claims.iter().filter(|claim| claim["claim"].as_str().unwrap().contains("LCD ") || claim["published"] == 183);
    assert_eq!(about_lcd.map(|claim| claim["agrees"] == true).collect::<Vec<_>>(), [true; 11]);
}

#[test]
fn the_atlas_lists_shows_and_verifies() {
    assert_eq!(records("check -", &output("atlas list --json", "")).len(), 285);
    assert_has(&records("atlas show 29 15", "")[0], &json!({"n": 29, "k": 15, "lower": 6, "upper": 6, "d": 7}));
    assert_has(
        &records("check -", &output("atlas show 30 23", ""))[0],
        &json!({"n": 30, "k": 23, "d": 4, "lcd": true}),
    );
    assert_eq!(records("atlas verify", "").iter().filter(|cell| cell["verified"] == true).count(), 285);
}

#[test]
fn finds_merge_into_a_data_file_and_damage_there_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    let data = folder.path().join("atlas.tsv");
    let with_data = |command: &str| format!("atlas {command} --data {}", data.display());
    std::fs::write(&data, "").unwrap();
    let finds = output("atlas hunt 37 22 --min-weight 6 --from-nothing --seed 1 --rounds 300 --json", "");
    output(&with_data("merge -"), &finds);
    output(&with_data("merge -"), &example("lcd-37-22-5"));
    assert_has(
        &records(&with_data("show 37 22"), "")[0],
        &json!({"d": 6, "name": lines(&finds).pop().unwrap()["name"]}),
    );
    assert_has(&records(&with_data("show 37 23"), "")[0], &json!({"d": null, "generator": null}));

    std::fs::write(&data, std::fs::read_to_string(&data).unwrap().replace("37\t22\t6", "37\t22\t7")).unwrap();
    let ended = run(&with_data("verify --json"), "");
    assert_eq!((ended.status, lines(&ended.output).len()), (1, 285));
    assert!(ended.messages.contains("cell (37,22): d is stated as 7, but is 6"), "{}", ended.messages);
}
