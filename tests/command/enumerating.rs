//! `enumerate`.

use std::collections::BTreeSet;
use std::process::{Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::{HULLCALC, assert_has, lines, output, records, run};

fn count(arguments: &str) -> Value {
    records(&format!("enumerate {arguments} --count"), "").remove(0)
}

#[test]
fn the_listed_classes_are_valid_input_and_inequivalent() {
    for (arguments, classes) in [("10 5 --hull 1", 309), ("8 4 --field 3 --hull 1", 84), ("6 3 --field 4", 37)] {
        let listed = output(&format!("enumerate {arguments} --json"), "");
        let (reports, records) = (records("check - --group --hermitian", &listed), lines(&listed));
        assert_eq!((records.len(), crate::records("classify -", &listed).len()), (classes, classes));
        for (report, record) in reports.iter().zip(&records) {
            assert_has(report, record);
        }
    }
}

#[test]
fn none_exists_comes_with_its_argument_and_checks() {
    let summary = count("26 15 --min-weight 6 --hull 0 --method hyperplane");
    let conclusion = "There is no LCD [26,15] code over GF(2) with d ≥ 6.";
    assert_has(&summary, &json!({"classes": 0, "conclusion": conclusion, "dual_bound_from_table": 8}));
    assert!(summary["argument"].to_string().contains("w ≤ 8, by the tables of Brouwer and Grassl"));
    assert!(summary["checks"].as_array().unwrap().iter().all(|check| check["found"] == check["expected"]));
    assert!(output("enumerate 10 5 --min-weight 5 --count", "").contains("by the Griesmer bound"));
}

#[test]
fn an_unfinished_run_gives_no_count() {
    for arguments in ["22 10 --min-weight 6 --time-limit 0.2", "40 20 --limit 3", "9 5 --min-weight 3 --shard 1/2"] {
        let summary = count(arguments);
        assert_has(&summary, &json!({"classes": null, "argument": []}));
        assert!(!summary["conclusion"].as_str().unwrap().contains("There"), "{summary}");
    }
    assert_eq!(records("enumerate 16 8 --limit 7", "").len(), 7);
}

#[test]
fn refusals_give_the_reason() {
    for (arguments, cause) in [
        ("6 3 --field 5 --hull 0", "multiplying a coordinate"),
        ("6 3 --field 4 --hull 0", "no one Euclidean hull"),
        ("6 3 --field 9 --hermitian --hull 0", "no one Hermitian hull"),
        ("40 20", "too many codes"),
        ("30 15 --min-weight 6", "too many codes"),
        ("100 50 --min-weight 12", "out of reach"),
        ("5 6", "greater than the length"),
        ("200 2", "from 1 to 127"),
        ("8 4 --shard 3/2", "no shard 3 of 2"),
        ("8 4 --method self-dual", "needs binary self-dual codes"),
    ] {
        let refused = run(&format!("enumerate {arguments}"), "");
        assert_eq!((refused.status, &refused.output[..]), (2, ""), "{arguments}");
        assert!(refused.messages.contains(cause), "{}", refused.messages);
    }
}

#[test]
fn shards_under_gnu_parallel_give_the_count_only_when_all_are_merged() {
    let (folder, codes) = (tempfile::tempdir().unwrap(), "19 10 --min-weight 5 --hull 0");
    let shard = format!("enumerate {codes} --shard {{}}/3 --checkpoint part-{{}} --threads 1 --json");
    let mut parallel = Command::new("parallel");
    parallel.current_dir(&folder).args(["--will-cite", "--quote", HULLCALC]).args(shard.split(' '));
    let ended = parallel.args([":::", "1", "2", "3"]).output().unwrap();
    assert!(ended.status.success());
    assert_eq!(lines(&String::from_utf8_lossy(&ended.stdout)).len(), 11554);

    let merge = |codes: &str, parts: &[u8]| {
        let files = parts.iter().map(|i| format!(" {}", folder.path().join(format!("part-{i}")).display()));
        run(&format!("enumerate {codes} --count --json --merge{}", files.collect::<String>()), "")
    };
    assert_has(&lines(&merge(codes, &[3, 1, 2]).output)[0], &json!({"classes": 11554}));
    for (codes, parts, cause) in
        [(codes, &[1, 3][..], "shard 2/3 is missing"), ("19 10 --hull 9", &[1, 2, 3], "other codes")]
    {
        let refused = merge(codes, parts);
        assert_eq!((refused.status, &refused.output[..]), (2, ""));
        assert!(refused.messages.contains(cause), "{}", refused.messages);
    }
}

#[test]
fn a_killed_run_resumes_to_the_same_count() {
    let folder = tempfile::tempdir().unwrap();
    let arguments = format!("15 7 --threads 1 --checkpoint {}", folder.path().join("work").display());
    // A stopped run saves its work, so the run that is killed has something to lose.
    let mut limits = (0..20).map(|i| 0.3 * 1.5_f64.powi(i));
    assert!(limits.any(|limit| count(&format!("{arguments} --time-limit {limit}"))["found"] != 0));
    let mut command = Command::new(HULLCALC);
    let mut killed = command.arg("enumerate").args(arguments.split(' ')).stdout(Stdio::null()).spawn().unwrap();
    std::thread::sleep(Duration::from_millis(500));
    killed.kill().unwrap();
    killed.wait().unwrap();
    let summary = count(&arguments);
    assert_has(&summary, &json!({"classes": count("15 8")["classes"], "codes": "246614610741341843"}));
}

/// `PROOF_SECONDS=1e9` repeats them all.
#[test]
fn the_quick_proofs_of_the_atlas_can_be_repeated() {
    let most: f64 = std::env::var("PROOF_SECONDS").map_or(0.01, |seconds| seconds.parse().unwrap());
    let cells = hullcalc::FullAtlas::shipped().cells().filter_map(|cell| cell.proven_upper());
    let runs = cells.flat_map(|proven| &proven.runs).filter(|run| run.seconds <= most);
    let commands: BTreeSet<&str> = runs.filter_map(|run| run.command.strip_prefix("hullcalc ")).collect();
    assert!(commands.len() >= 50);
    for command in commands {
        assert_eq!(records(command, "")[0]["classes"], 0, "{command}");
    }
    let shown = run("atlas show 26 15", "").messages;
    assert!(shown.contains("hullcalc enumerate 26 15 --min-weight 6 --hull 0 --count"), "{shown}");
    assert_has(&records("atlas show 26 15", "")[0], &json!({"proven_upper": 5, "upper": 6}));
}
