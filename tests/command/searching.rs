//! `search`, `classify` and `compare`.

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::{HULLCALC, example, lines, output, records, run};

const Y4: &str = "0000000000000000000000001111";

#[test]
fn a_search_says_what_it_covered() {
    let lcd = example("lcd-37-22-5");
    let cases = [
        ("--min-weight 6 -y 110010110000001", 1, "exhaustive: every x was covered"),
        ("--min-weight 7 -y 110010110000001", 0, "0 hits with d ≥ 7; exhaustive"),
        ("--min-weight 8", 0, "exhaustive: every admissible pair"),
        ("--min-weight 6 --limit 2", 2, "not exhaustive: the limit"),
        ("--min-weight 7 --samples 5", 0, "not exhaustive: a sample of 5"),
    ];
    for (options, hits, summary) in cases {
        let ended = run(&format!("search - --json {options}"), &lcd);
        assert_eq!(lines(&ended.output).len(), hits, "{options}");
        assert!(ended.messages.contains(summary), "{options}: {}", ended.messages);
    }
}

#[test]
fn a_seed_gives_the_same_hits_on_any_number_of_threads() {
    let hits = |options: &str| {
        output(&format!("search - --min-weight 11 --limit 3 --json {options}"), &example("lcd-38-13-10"))
    };
    let first = hits("--seed 5 --threads 1");
    assert_eq!(first, hits("--seed 5 --threads 3"));
    assert_ne!(first, hits("--seed 6"));
    assert!(records("check -", &first).iter().all(|report| report["d"] == 11 && report["lcd"] == true));
}

#[test]
fn a_stopped_search_goes_on_from_its_place_and_refuses_another_input() {
    let (code, search) = ("100111231\n010123102\n001210133", "search - --field 4 --hermitian --min-weight");
    let first = run(&format!("{search} 6 --limit 148"), code);
    let place = first.messages.split_whitespace().last().unwrap();
    let rest = output(&format!("{search} 6 --resume {place}"), code);
    assert_eq!(first.output + &rest, output(&format!("{search} 6"), code));
    assert_eq!(rest.lines().count(), 1277 - 148);
    let refused = run(&format!("{search} 5 --resume {place}"), code);
    assert!(refused.status == 2 && refused.messages.contains("belongs to another search"), "{}", refused.messages);
}

#[test]
fn a_place_without_a_version_starts_its_y_again_and_says_so() {
    let ended = run(&format!("search - --doubly-even --min-weight 12 -y {Y4} --resume 0:7509"), &example("d11"));
    assert_eq!(ended.output.lines().count(), 95);
    assert!(ended.messages.contains("starts again"), "{}", ended.messages);
}

#[test]
fn compact_hits_hold_the_same_codes() {
    let search = format!("search - --doubly-even --min-weight 12 -y {Y4} --limit 3");
    let (full, compact) = (records(&search, &example("d11")), output(&format!("{search} --compact"), &example("d11")));
    assert!(compact.len() < 3 * 320 && compact.lines().count() == 3);
    for (full, compact) in full.iter().zip(lines(&compact)) {
        let code = compact["packed"].as_str().unwrap().parse::<hullcalc::PackedCode>().unwrap().code();
        let rows: Vec<Vec<u8>> = code.generator().rows().iter().map(hullcalc::Vector::entries).collect();
        assert_eq!((&json!(rows), &compact["y"]), (&full["generator"], &json!(Y4)));
    }
}

#[test]
#[ignore = "needs GNU parallel: ./build.sh test all runs it"]
fn shards_under_gnu_parallel_add_up_to_the_whole_run() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("d11.txt"), example("d11")).unwrap();
    for (options, classes) in [(format!("-y {Y4}"), Some(45)), ("--samples 60 --seed 3".into(), None)] {
        let search = format!("search --doubly-even --min-weight 12 --json {options}");
        let job = format!("'{HULLCALC}' {search} d11.txt --threads 1 --shard {{}}/3 > part-{{}}.jsonl");
        let ran = Command::new("parallel").args([&job, ":::", "1", "2", "3"]).current_dir(&folder).output();
        assert!(ran.expect("GNU parallel is needed: ./build.sh test all installs it").status.success());
        let paths = [1, 2, 3].map(|shard| folder.path().join(format!("part-{shard}.jsonl")));
        let parts = paths.each_ref().map(|path| std::fs::read_to_string(path).unwrap());
        let whole = output(&format!("{search} -"), &example("d11"));
        assert!(parts.iter().all(|part| part.len() < whole.len()));
        assert_eq!(parts.concat().lines().count(), whole.lines().count());
        assert_eq!(parts.concat().lines().collect::<BTreeSet<_>>(), whole.lines().collect());
        if let Some(classes) = classes {
            std::fs::write(folder.path().join("none.jsonl"), "").unwrap();
            let merged = Command::new(HULLCALC)
                .args(["classify", "--json", "none.jsonl"])
                .args(&paths)
                .current_dir(&folder)
                .output()
                .unwrap();
            assert_eq!((whole.lines().count(), lines(&String::from_utf8(merged.stdout).unwrap()).len()), (95, classes));
        }
    }
}

#[test]
fn a_killed_run_leaves_a_readable_file() {
    let mut search = Command::new(HULLCALC);
    search
        .args(["search", "tests/data/qr-48.txt", "--min-weight", "8", "--json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut endless = search.spawn().unwrap();
    let mut written = String::new();
    let mut pipe = BufReader::new(endless.stdout.take().unwrap());
    (0..3).for_each(|_| assert!(pipe.read_line(&mut written).unwrap() > 0));
    (&mut pipe).take(100).read_to_string(&mut written).unwrap();
    endless.kill().unwrap();
    endless.wait().unwrap();
    let ended = run("check - --json", &written);
    assert_eq!((ended.status, lines(&ended.output).len()), (0, 3));
    assert!(ended.messages.contains("line 4: the last line is cut short"), "{}", ended.messages);
}

#[test]
fn groups_have_their_known_orders() {
    let reports = records("check - extremal-56-rigid.txt random-60-30.txt --group", &example("c56-1"));
    assert_eq!(
        reports.iter().map(|report| report["group_order"].as_str().unwrap()).collect::<Vec<_>>(),
        ["54", "1", "1"]
    );
}
