//! The evaluator against real systems. `systems/record.py` generated the programs and recorded the answers.

use hullcalc::{Code, Field, Matrix, ReadOptions, read};

use crate::over;

fn numbers(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

/// The codes that the rows may stand for: one for each root of the modulus, or only one if Conway's root is among them.
fn expected(q: u64, modulus: &str, rows: &str) -> Vec<Code> {
    let field = Field::new(q).unwrap();
    let p = (2..).find(|p| q.is_multiple_of(*p)).unwrap();
    let value = |coefficients: &[u8], x| {
        coefficients.iter().rfold(0, |sum, &c| field.sum(field.product(sum, x).unwrap(), c).unwrap())
    };
    let mut roots: Vec<u8> = (0..q).map(|x| x as u8).filter(|&x| value(&numbers(modulus), x) == 0).collect();
    if roots.contains(&field.primitive_element()) {
        roots = vec![field.primitive_element()];
    }
    let digits = |number: u8| (0..q.ilog(p)).map(|i| (u64::from(number) / p.pow(i) % p) as u8).collect::<Vec<_>>();
    let code = |root| {
        let row = |row| numbers(row).into_iter().map(|number| value(&digits(number), root)).collect::<Vec<_>>();
        Matrix::new(field, &rows.split(';').map(row).collect::<Vec<_>>()).unwrap().into()
    };
    roots.into_iter().map(code).collect()
}

#[test]
fn programs_give_the_code_that_their_system_computes() {
    let files = [
        include_str!("systems/galois.txt"),
        include_str!("systems/gap.txt"),
        include_str!("systems/numpy.txt"),
        include_str!("systems/octave.txt"),
        include_str!("systems/pari.txt"),
        include_str!("systems/r.txt"),
        include_str!("systems/sage.txt"),
    ];
    assert!(files.iter().all(|file| file.matches("@@ ").count() >= 50));
    let wrong = files.iter().flat_map(|file| file.split("@@ ").skip(1)).filter_map(|case| {
        let (answer, program) = case.split_once('\n').unwrap();
        let [q, modulus, rows] = answer.split(" | ").collect::<Vec<_>>()[..] else { panic!("{answer}") };
        // Plain integers are compared over GF(251). Every other field must be found from the program.
        let found = read(program, if q == "251" { over(251) } else { ReadOptions::default() });
        let codes = expected(q.parse().unwrap(), modulus, rows);
        let is_right = found.as_ref().is_ok_and(|found| {
            let is_doubted = found.warnings.iter().any(|warning| warning.contains("not evaluated"));
            matches!(&found.entries[..], [entry] if codes.contains(&entry.code)) && !is_doubted
        });
        (!is_right).then(|| format!("{case}→ {:?}\n", found.map(|found| (found.description, found.warnings))))
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{} wrong:\n{}", wrong.len(), wrong.join("\n"));
}
