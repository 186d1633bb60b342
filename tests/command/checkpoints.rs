//! Checkpoint files, and one proof in shards.

use std::process::Command;

use serde_json::json;

use crate::{HULLCALC, assert_has, example, lines, records, run};

#[test]
fn a_checkpoint_keeps_a_proof_and_is_never_overwritten_by_another() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("work");
    let check = |code: &str, more: &str| format!("check {code} --checkpoint {} {more}", file.display());
    assert_has(&records(&check("random-128-64.txt", ""), "")[0], &json!({"d": 15}));
    assert_has(&records(&check("random-128-64.txt", "--time-limit 0"), "")[0], &json!({"d": 15}));

    let saved = std::fs::read(&file).unwrap();
    let refused = run(&check("qr-48.txt", ""), "");
    assert_eq!((refused.status, &refused.output[..]), (2, ""));
    assert!(refused.messages.contains("other codes"), "{}", refused.messages);
    assert_eq!(std::fs::read(&file).unwrap(), saved);

    std::fs::write(&file, "my notes").unwrap();
    assert!(run(&check("qr-48.txt", ""), "").messages.contains("not one of hullcalc's"));
    assert_eq!(std::fs::read(&file).unwrap(), b"my notes");
}

#[test]
fn a_checkpoint_keeps_a_classification() {
    let folder = tempfile::tempdir().unwrap();
    let classify = format!("classify - --checkpoint {}", folder.path().join("work").display());
    let codes = example("c56-1 c56-2 c56-3 c56-4 c56-5 d11 c56-1");
    let classes = records(&classify, &codes);
    assert_eq!(classes.len(), 6);
    assert_eq!(records(&format!("{classify} --time-limit 0"), &codes), classes);
}

#[test]
#[ignore = "needs GNU parallel: ./build.sh test all runs it"]
fn shards_under_gnu_parallel_give_d_only_when_all_are_merged() {
    let folder = tempfile::tempdir().unwrap();
    let code = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/random-128-64.txt");
    let shard = [HULLCALC, "check", code, "--shard", "{}/3", "--checkpoint", "part-{}", "--threads", "1", "--json"];
    let mut parallel = Command::new("parallel");
    let ended = parallel.current_dir(&folder).args(["--will-cite", "--quote"]).args(shard).args([":::", "1", "2", "3"]);
    let ended = ended.output().unwrap();
    assert!(ended.status.success());
    let parts = lines(&String::from_utf8_lossy(&ended.stdout));
    assert!(parts.len() == 3 && parts.iter().all(|report| report["d"].is_null()));

    let merge = |code: &str, parts: &[u8]| {
        let files: Vec<String> =
            parts.iter().map(|i| folder.path().join(format!("part-{i}")).display().to_string()).collect();
        run(&format!("check {code} --json --merge {}", files.join(" ")), "")
    };
    assert_has(&lines(&merge("random-128-64.txt", &[3, 1, 2]).output)[0], &json!({"d": 15}));
    for (code, parts, cause) in [
        ("random-128-64.txt", &[1, 3][..], "part 2 of 3 is missing"),
        ("random-128-64.txt", &[1, 2, 2], "twice"),
        ("random-100-50.txt", &[1, 2, 3], "other codes"),
    ] {
        let refused = merge(code, parts);
        assert_eq!((refused.status, &refused.output[..]), (2, ""));
        assert!(refused.messages.contains(cause), "{}", refused.messages);
    }
}
