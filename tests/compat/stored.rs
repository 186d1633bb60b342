//! The files and places that the command of release 0.1.0 wrote open whole.

use std::process::Command;

use serde_json::Value;

const RELEASED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/compat/released/0.1.0");
const SEARCH: &str = "search ../d11.txt --doubly-even --min-weight 12 -y 0000000000000000000000001111 --compact";

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn released(name: &str) -> Vec<Value> {
    lines(&std::fs::read_to_string(format!("{RELEASED}/{name}")).unwrap())
}

/// The JSON lines of a command that must succeed, run in the folder of the samples.
fn records(line: &str) -> Vec<Value> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hullcalc"));
    let ended = command.args(line.split(' ')).current_dir(RELEASED).output().unwrap();
    assert!(ended.status.success(), "{line}: {}", String::from_utf8_lossy(&ended.stderr));
    lines(&String::from_utf8(ended.stdout).unwrap())
}

#[test]
fn a_search_goes_on_from_its_place() {
    let all = records(&format!("{SEARCH} --limit 15"));
    assert_eq!(all[..12], released("hits.jsonl"));
    assert_eq!(records(&format!("{SEARCH} --limit 3 --resume v2:4bf63d71aea2e3dd:0:5239")), all[12..]);
}

#[test]
fn packed_hits_and_stored_forms_fall_into_the_same_classes() {
    let classes = records("classify classes.jsonl hits.jsonl --compact");
    assert_eq!(classes.len(), 12);
    assert!(classes.iter().all(|class| class["count"] == 2 && class["group_order"] == "1"));
}

#[test]
fn the_checkpoint_of_classify_gives_the_classes_with_no_time_to_compute_them() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("work");
    std::fs::copy(format!("{RELEASED}/classify.work"), &copy).unwrap();
    let classes = records(&format!("classify hits.jsonl --compact --time-limit 0 --checkpoint {}", copy.display()));
    assert_eq!(classes, released("classes.jsonl"));
}

#[test]
fn atlas_files_hold_all_their_codes() {
    for file in ["atlas-plain.tsv", "atlas-packed.tsv"] {
        let cells = records(&format!("atlas verify --all --lengths 11-12 --json --data {file}"));
        assert_eq!(cells.len(), 3 * (11 + 12));
        assert!(cells.iter().all(|cell| cell["verified"] == true), "{file}");
    }
}

#[test]
fn atlas_cells_in_json_are_codes_whose_claims_hold() {
    let (cells, reports) = (released("cells.jsonl"), records("check cells.jsonl --json"));
    assert_eq!(reports.len(), 3);
    for (cell, report) in cells.iter().zip(&reports) {
        assert_eq!((&report["generator"], &report["d"]), (&cell["generator"], &cell["d"]));
        assert_eq!(report["verdict"], "true");
    }
}
