//! `check`, `transform`, `derive` and `convert`.

use serde_json::json;

use crate::{assert_has, example, lines, output, records, run};

#[test]
fn the_three_lcd_examples_gain_one() {
    let cases = [
        ("lcd-37-22-5", 5, "-x 010110011011111 -y 110010110000001"),
        ("lcd-38-13-10", 10, "-x 0010011100110001011000100 -y 1110100001110101110001101"),
        ("lcd-40-22-6", 6, "-x 1,0,1,1,1,1,0,1,1,0,1,1,0,1,0,0,1,1 -y (001011100011100001)"),
    ];
    for (name, d, pair) in cases {
        assert_has(&records("check -", &example(name))[0], &json!({"d": d, "hull": 0, "lcd": true}));
        assert_has(
            &records(&format!("transform - {pair}"), &example(name))[0],
            &json!({"d": d + 1, "hull": 0, "admissible": true}),
        );
    }
}

#[test]
fn larger_codes_have_their_known_minimum_weights() {
    for report in records("check - --weights", &example("d11 c56-1 c56-2 c56-3 c56-4 c56-5")) {
        assert_has(
            &report,
            &json!({"n": 56, "k": 28, "d": 12, "hull": 28, "self_dual": true, "doubly_even": true, "extremal": true}),
        );
        assert_eq!(report["weights"][12], "8190");
    }
    let reports = records("check qr-48.txt qr-104.txt random-100-50.txt random-128-64.txt", "");
    assert_eq!(reports.iter().map(|report| report["d"].as_u64().unwrap()).collect::<Vec<_>>(), [12, 20, 11, 15]);
    assert_has(&records("check --field 3 ternary-pless-48.txt", "")[0], &json!({"d": 15, "self_dual": true}));
}

#[test]
fn degenerate_inputs_are_valid() {
    let ones = |n| "1".repeat(n);
    let cases = [
        ("11100\n00111\n11011".into(), json!({"k": 2, "d": 3, "hull": 1, "weights": ["1", "0", "0", "2", "1", "0"]})),
        (
            "000000\n111100\n001111".into(),
            json!({"k": 2, "d": 4, "self_orthogonal": true, "self_dual": false, "doubly_even": true}),
        ),
        (
            "000".into(),
            json!({"k": 0, "d": null, "witness": null, "lcd": true, "self_orthogonal": true, "weights": ["1", "0", "0", "0"], "generator": []}),
        ),
        ("100\n010\n001".into(), json!({"k": 3, "d": 1, "lcd": true, "weights": ["1", "3", "3", "1"]})),
        ("101110\n011110".into(), json!({"d": 2, "even": true, "doubly_even": false})),
        ("1011111101101\n0101011100111".into(), json!({"d": 6, "self_orthogonal": true, "doubly_even": false})),
        ("011010\n011101".into(), json!({"d": 3, "generator": [[0, 1, 1, 0, 1, 0], [0, 0, 0, 1, 1, 1]]})),
        (ones(64), json!({"d": 64, "hull": 1})),
        (ones(65), json!({"d": 65, "hull": 0})),
        (ones(8192), json!({"d": 8192, "doubly_even": true})),
    ];
    for (input, expected) in cases {
        let printed = output("check - --weights --json", &input);
        assert_has(&lines(&printed)[0], &expected);
        // A report is valid input, and all that it states is true.
        let (mut first, again) = (lines(&printed).remove(0), records("check - --weights", &printed).remove(0));
        (first["claims"], first["verdict"]) = (again["claims"].clone(), json!("true"));
        assert_eq!(again, first);
    }
}

#[test]
fn bad_input_and_usage_exit_with_2_and_say_why() {
    let lcd = example("lcd-37-22-5");
    let cases = [
        ("check -", "1011\n011", "line 2: this row has 3 entries, but the row on line 1 has 4"),
        ("check -", "\n", "the input is empty"),
        ("check -", "1012", "--field"),
        ("check - --field 6", "11", "prime power"),
        ("check no-such-file", "", "no-such-file"),
        ("check - --time-limit -1", "11", "-1"),
        ("transform - -x 0101 -y 110010110000001", &lcd, "needs 15"),
        ("transform - -x 100000000000000 -y 000000000000011", &lcd, "(x,x) = 1"),
        ("derive - --shorten 4", "111", "no coordinate 4"),
        ("derive - --puncture 1", "1", "at least one coordinate"),
        ("search - --min-weight 6 --doubly-even", &lcd, "not a binary doubly even code"),
        ("search - --min-weight 6 -y 100000000000000", &lcd, "(y,y) = 1"),
        ("search - --min-weight 6 --shard 0/2", &lcd, "shards count from 1"),
        ("compare -", "11", "needs two codes"),
        ("make qr 13", "", "not a nonzero square"),
        ("atlas show 65 2", "", "no cell"),
        ("atlas hunt 65 30", "", "64"),
    ];
    for (line, input, message) in cases {
        let ended = run(line, input);
        assert_eq!((ended.status, &ended.output[..]), (2, ""), "{line}");
        assert!(ended.messages.contains(message), "{line}: {}", ended.messages);
    }
}

#[test]
fn a_forced_pair_is_marked_and_can_change_the_hull() {
    let forced = &records("transform - -x 110000 -y 011000 --force", "100110010\n010011001\n001101100")[0];
    assert_has(forced, &json!({"hull": 3, "admissible": false, "columns": [4, 5, 6, 7, 8, 9]}));
}

#[test]
fn the_minus_sign_and_the_hermitian_product_matter() {
    let ternary = &records("transform - --field 3 -x 1110 -y 0121", "101100\n010011")[0];
    assert_has(ternary, &json!({"generator": [[1, 0, 2, 0, 0, 1], [0, 1, 0, 2, 2, 0]], "hull": 2}));
    assert_has(&records("check - --field 4", "1 w")[0], &json!({"hull": 0}));
    assert_has(
        &records("check - --field 4 --hermitian", "1 w")[0],
        &json!({"hull": 1, "self_dual": true, "product": "hermitian"}),
    );
    assert_has(&records("check - --field 5 --hermitian", "1 2")[0], &json!({"hull": 1, "product": "euclidean"}));
}

#[test]
fn a_false_claim_exits_with_1_and_still_reports() {
    for command in ["check -", "derive - --dual"] {
        let ended = run(&format!("{command} --json"), "[3, 2, 2] code\n110\n011\n\n[3, 3, 3] code\n110\n011");
        assert_eq!((ended.status, lines(&ended.output).len()), (1, 2));
        assert_eq!(
            ended.messages,
            "standard input, line 6: k is stated as 3, but is 2\nstandard input, line 6: d is stated as 3, but is 2\n"
        );
    }
}

#[test]
fn a_time_limit_gives_bounds_and_holds_up_no_other_code() {
    let list = output("make qr 359", "") + "\n110\n011";
    let [hard, easy] = &records("check - --time-limit 1 --group", &list)[..] else { panic!("two reports") };
    assert_has(hard, &json!({"d": null, "group_order": null}));
    assert!(hard["d_lower"].as_u64() < hard["d_upper"].as_u64());
    assert_eq!(hard["d_upper"], hard["witness"].as_array().unwrap().iter().filter(|entry| **entry != 0).count());
    assert_has(easy, &json!({"d": 2, "group_order": "6"}));
}

#[test]
fn the_distribution_gives_d_where_that_is_cheaper() {
    let reed_solomon = output("make bch 255 4 --field 256", "");
    assert_has(&records("check -", &reed_solomon)[0], &json!({"q": 256, "k": 252, "d": 4}));
}

#[test]
fn derive_keeps_the_order_of_its_steps() {
    let hamming = output("make hamming 3", "");
    for (steps, n, k, d) in [
        ("--dual --extend", 8, 3, 4),
        ("--extend --dual", 8, 4, 4),
        ("--shorten 1,2 --extend --puncture 1 --extend", 6, 2, 4),
    ] {
        assert_has(&records(&format!("derive - {steps}"), &hamming)[0], &json!({"n": n, "k": k, "d": d}));
    }
}

#[test]
fn the_text_report_is_readable() {
    let code = output("convert - --to magma", "100110010\n010011001\n001101100");
    insta::assert_snapshot!(output(
        "transform - -x 111100 -y 001111 --weights --group --nt --show-m --threads 1",
        &code
    ));
}
