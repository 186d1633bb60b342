//! Runs that end early: at the time limit, on Ctrl-C, and when the reader of the output leaves.

use std::io::{BufRead as _, BufReader, Read as _, Write as _};
use std::process::{Child, Command, Stdio};

use crate::{HULLCALC, example, lines, output};

fn start(line: &str, input: &str) -> Child {
    let mut command = Command::new(HULLCALC);
    command.args(line.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

#[test]
fn reading_ends_at_the_time_limit() {
    let mut command = Command::new(HULLCALC);
    command.args(["check", "-", "--time-limit", "0.1"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let _input_that_never_ends = child.stdin.take();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), &ended.stdout[..]), (Some(0), &b""[..]));
    assert!(String::from_utf8_lossy(&ended.stderr).contains("while the input was being read"));
}

/// The exit status of a command whose output is closed after its first line.
fn status_under_head(line: &str, input: &str) -> Option<i32> {
    let mut child = start(line, input);
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    child.wait_with_output().unwrap().status.code()
}

#[test]
fn the_status_covers_the_whole_list_when_the_reader_leaves() {
    let code = |d: usize| format!("{}\n", serde_json::json!({"d": d, "generator": [[1, 1, 1]]}));
    // The reports on these are far more than a pipe holds.
    let (right, wrong) = (code(3).repeat(5000), code(2));
    for (list, status) in [(format!("{wrong}{right}"), 1), (format!("{right}{wrong}"), 1), (right.clone(), 0)] {
        assert_eq!(status_under_head("check - --json", &list), Some(status));
    }
    assert_eq!(status_under_head("check - --assert inequivalent", &right), Some(1));
}

#[test]
fn an_endless_search_ends_when_the_reader_leaves() {
    assert_eq!(status_under_head("search - --min-weight 8 --json", &example("d11")), Some(0));
}

/// Presses Ctrl-C once the command has printed a line. Returns all its output and its messages.
#[cfg(unix)]
fn interrupted(line: &str, input: &str) -> (String, String) {
    use std::os::unix::process::ExitStatusExt as _;
    let mut child = start(line, input);
    let (mut pipe, mut printed) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    pipe.read_line(&mut printed).unwrap();
    assert!(Command::new("kill").args(["-INT", &child.id().to_string()]).status().unwrap().success());
    pipe.read_to_string(&mut printed).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!(ended.status.signal(), Some(2), "a shell ends its loop only if the signal ended the command");
    (printed, String::from_utf8(ended.stderr).unwrap())
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_bounds_so_far_and_saves_the_checkpoint() {
    let folder = tempfile::tempdir().unwrap();
    let check = format!("check - --checkpoint {}", folder.path().join("work").display());
    let list = format!("{}\n{}", include_str!("../data/random-128-64.txt"), output("make qr 359", ""));
    let (printed, messages) = interrupted(&format!("{check} --json"), &list);
    let [easy, hard] = &lines(&printed)[..] else { panic!("{printed}") };
    assert!(easy["d"] == 15 && hard["d"].is_null() && hard["d_lower"].as_u64() < hard["d_upper"].as_u64());
    assert!(messages.contains("interrupted: what is not proven is given as bounds"), "{messages}");

    let witness: Vec<u8> = serde_json::from_value(easy["witness"].clone()).unwrap();
    let saved = std::fs::read(folder.path().join("work")).unwrap();
    assert!(saved.windows(witness.len()).any(|part| part == witness), "the finished proof is in the checkpoint");
    assert_eq!(lines(&output(&format!("{check} --json --time-limit 0"), &list)).len(), 2);
}

#[cfg(unix)]
#[test]
fn ctrl_c_prints_the_place_from_which_a_search_goes_on() {
    let (search, start) = ("search - --doubly-even --min-weight 12 --compact", example("d11"));
    let (before, messages) = interrupted(search, &start);
    let (_, place) = messages.trim_end().split_once("interrupted; go on with --resume ").expect(&messages);
    let after = output(&format!("{search} --resume {place} --limit 5"), &start);
    let whole = output(&format!("{search} --limit {}", before.lines().count() + 5), &start);
    assert_eq!(before + &after, whole);
}
