//! Reading in the command: damaged lists, hints and `--explain`.

use std::io::Write as _;
use std::process::Command;

/// The exit status, standard output and standard error of `hullcalc ARGUMENTS FILE`.
fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(input.as_bytes()).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_hullcalc")).args(arguments).arg(file.path()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap().replace(file.path().to_str().unwrap(), "FILE");
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn a_damaged_code_leaves_the_others_and_exit_status_2() {
    let (status, reports, messages) = run(&["check", "--json"], "110\n011\n\n101\n01\n\n1100\n0011\n");
    assert_eq!((status, reports.lines().count()), (2, 2));
    let error: serde_json::Value = serde_json::from_str(&messages).unwrap();
    assert_eq!(
        (&error["code"], &error["error"]),
        (&2.into(), &"FILE: line 5: this row has 2 entries, but the row on line 4 has 3".into())
    );
}

#[test]
fn a_hint_names_the_flag_that_works() {
    for (input, flags) in
        [("1012\n0111", "--field 3"), ("9A\n57", "--radix 16"), ("First row:\n(110)", "--first-rows bordered")]
    {
        let (status, _, messages) = run(&["check"], input);
        assert!(status == 2 && messages.contains(&format!("use {flags}")), "{messages}");
        assert_eq!(run(&[&["check"], &flags.split(' ').collect::<Vec<_>>()[..]].concat(), input).0, 0);
    }
}

#[test]
fn explain_shows_each_line_and_the_grounds() {
    let (_, _, messages) = run(&["check", "--explain"], "It was found in May.\n\nTernary [4,2,3] code\n1011\n0112\n");
    let expected = "FILE: 1 code, plain rows
     1  skipped     | It was found in May.
     3  statement   | Ternary [4,2,3] code
     4  code 1      | 1011
     5  code 1      | 0112
        code 1 is [4,2] over GF(3), from line 3; a generator matrix, assumed; stated: “[4,2,3]” (line 3)
";
    assert_eq!(messages, expected);
}

#[test]
fn reports_read_back_with_their_claims() {
    let (_, json, _) = run(&["check", "--json", "--weights", "--group"], "1000011\n0100101\n0010110\n0001111\n");
    assert!(run(&["check", "--json"], &json).1.contains("\"verdict\":\"true\""));
    for (stated, altered) in [
        ("\"lcd\":false", "\"lcd\":true"),
        ("\"168\"", "\"84\""),
        ("\"7\",\"7\"", "\"6\",\"8\""),
        ("\"d\":3", "\"d\":4"),
    ] {
        assert_eq!(run(&["check"], &json.replace(stated, altered)).0, 1, "{altered}");
    }
    let (_, text, _) = run(&["derive", "--dual", "--group", "--weights"], "1000011\n0100101\n0010110\n0001111\n");
    let (status, report, messages) = run(&["check"], &text);
    assert!(status == 0 && report.starts_with("[7,3,4]") && report.contains("confirmed"), "{text}{messages}");
}

#[test]
fn the_command_takes_corrections_and_names_the_one_to_try() {
    let list = "[3,2,2]\n110\n011\n\n[3,1,3]\n110\n011\n\nLCD, d = 2\n1100\n0011\n";
    let (status, _, messages) = run(&["check"], list);
    assert!(status == 1 && messages.contains("use --correct 2:parity-check"), "{messages}");
    let (status, reports, _) =
        run(&["check", "--json", "--correct", "2:parity-check", "--correct", "3:drop=LCD"], list);
    assert_eq!((status, reports.matches("\"false_claims\":[]").count(), reports.contains("\"open\"")), (0, 3, false));
    for (correction, refusal) in
        [("4:not-a-code", "there is no code 4"), ("1:field=6", "prime power"), ("1:dual", "not a correction")]
    {
        let (status, _, messages) = run(&["check", "--correct", correction], list);
        assert!(status == 2 && messages.contains(refusal), "{messages}");
    }
}
