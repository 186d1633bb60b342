//! Inputs that must be read right.

use hullcalc::{Field, Meaning, ReadOptions, read, read_vector};

use crate::{code, codes, over, samples};

#[test]
fn every_system_gives_the_same_binary_code() {
    let wrong = samples::BINARY.iter().filter_map(|(format, text)| match read(text, ReadOptions::default()) {
        Ok(reading)
            if reading.entries.len() == 1
                && reading.entries[0].code == samples::binary()
                && reading.description.starts_with(&format!("1 code, {format}")) =>
        {
            None
        }
        other => Some(format!("{text}\n→ {other:?}")),
    });
    assert_eq!(wrong.collect::<Vec<_>>().join("\n\n"), "");
}

#[test]
fn a_stated_field_needs_no_option() {
    for (texts, code) in [(samples::TERNARY, samples::ternary()), (samples::QUATERNARY, samples::quaternary())] {
        for text in texts {
            assert_eq!(codes(text, ReadOptions::default()), std::slice::from_ref(&code), "{text}");
            assert_eq!(codes(text, over(code.field().order().into())), std::slice::from_ref(&code), "{text}");
        }
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for (_, text) in samples::BINARY {
        let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', "");
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let marked = format!("\u{feff}{text}");
        let mut variants = vec![
            marked.clone().into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            format!("\u{1b}[1;32m{text}\u{1b}[0m").into_bytes(),
            text.replace('\n', "\r").replace(' ', "\u{a0}").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
        ];
        if text.is_ascii() {
            // Without a byte-order mark, the encoding is not guessed.
            let refusal = read(utf16(&text, u16::to_le_bytes), ReadOptions::default()).unwrap_err();
            assert!(refusal.to_string().contains("save it as UTF-8"));
            variants.push([b"Matrice g\xe9n\xe9ratrice n\xb0 12\n\n", text.as_bytes()].concat());
            variants.push([b"# saved 2021, 1 0 1\n", text.as_bytes()].concat());
        }
        for variant in variants {
            assert_eq!(
                codes(&variant, ReadOptions::default()),
                [samples::binary()],
                "{}",
                String::from_utf8_lossy(&variant)
            );
        }
    }
}

#[test]
fn lists_are_cut_where_they_should_be() {
    let (first, second) = (code(2, &[&[1, 1, 0], &[0, 1, 1]]), code(2, &[&[1, 0, 0], &[0, 1, 1]]));
    let lists = [
        "110\n011\n\n100\n011",
        "Code 1\n110\n011\nCode 2\n100\n011",
        "{\n  [1 1 0]\n  [0 1 1],\n\n  [1 0 0]\n  [0 1 1]\n}",
        "[[[1,1,0],[0,1,1]], [[1,0,0],[0,1,1]]]",
        "L := [ Matrix(GF(2), [[1,1,0],[0,1,1]]), Matrix(GF(2), 2, 3, [1,0,0,0,1,1]) ];",
        "{\"generator\":[[1,1,0],[0,1,1]]}\n{\"generator\":null}\n{\"generator\":[[1,0,0],[0,1,1]]}\n{\"generator\":[[1,",
    ];
    for list in lists {
        assert_eq!(codes(list, ReadOptions::default()), [first.clone(), second.clone()], "{list}");
    }
    assert_eq!(codes("111\n\n110\n011", ReadOptions::default()), [code(2, &[&[1, 1, 1]]), first]);
}

#[test]
fn numbers_above_nine_are_entries_only_where_the_field_has_them() {
    assert_eq!(codes("1 10\n", over(11)), [code(11, &[&[1, 10]])]);
    assert_eq!(codes("1 10\n", over(2)), [code(2, &[&[1, 1, 0]])]);
    assert_eq!(codes("102\n011", over(13)), [code(13, &[&[1, 0, 2], &[0, 1, 1]])]);
    assert_eq!(codes("0,1,2,3\n1,1,1,1", over(5)), [code(5, &[&[0, 1, 2, 3], &[1, 1, 1, 1]])]);
}

#[test]
fn a_matrix_can_mean_three_things() {
    for (meaning, text) in
        [(Meaning::Redundancy, "110\n011\n111"), (Meaning::ParityCheck, "101100\n111010\n011001\n010110")]
    {
        let mut options = ReadOptions::default();
        options.meaning = Some(meaning);
        assert_eq!(codes(text, options), [samples::binary()]);
    }
}

#[test]
fn doubts_become_warnings() {
    let doubtful = [
        ("H = [1 1 0; 0 1 1]", "it is read as a parity-check matrix"),
        ("A = [1 1 0; 0 1 1]", "the A of (I | A)"),
        ("// F := GF(3);\n110\n011", "GF(3) is mentioned"),
        ("1;1;0\n0;1;1\n;;\n1;0;0\n0;1;0", "an empty row"),
        ("110\n# second code\n011", "stands between these rows"),
        ("110\n011\n\n1 0 1 1 o\n", "it was skipped"),
        ("{\"generator\":[[1,1]]}\n{\"gene", "cut short"),
    ];
    for (text, warning) in doubtful {
        let warnings = read(text, ReadOptions::default()).unwrap().warnings;
        assert!(warnings.iter().any(|given| given.contains(warning)), "{text}: {warnings:?}");
    }
}

#[test]
fn vectors_are_read_as_people_type_them() {
    let binary = Field::binary();
    for text in
        ["0110", "0,1,1,0", "(0 1 1 0)", "$ (0 1 1 0)$ \\\\", "x = [0, 1, 1, 0];", "01 10", "(0\u{a0}1\u{a0}1\u{a0}0)"]
    {
        assert_eq!(read_vector("x", text, binary).unwrap().entries(), [0, 1, 1, 0], "{text}");
    }
    assert_eq!(read_vector("x", "0, w, w^2, Z(4)", Field::new(4).unwrap()).unwrap().entries(), [0, 2, 3, 2]);
    assert_eq!(read_vector("x", "10 -1", Field::new(13).unwrap()).unwrap().entries(), [10, 12]);
    assert_eq!(read_vector("y", "01a0", binary).unwrap_err().to_string(), "y: “01a0” is not a matrix entry");
}

#[test]
fn a_code_is_named_neither_after_its_parent_nor_after_a_call() {
    let name = |text: &str| read(text, ReadOptions::default()).unwrap().entries[0].name.clone();
    let record = "INDEX: 4\nPARAMETERS: [3,2,2]\nSOURCE:\n- parent [4,3,2]\nGENERATOR_MATRIX:\n110\n011";
    assert_eq!(name(record).as_deref(), Some("INDEX: 4"));
    assert_eq!(name("array([[1, 1, 0], [0, 1, 1]])"), None);
}
