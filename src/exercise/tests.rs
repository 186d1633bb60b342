use super::ExerciseKind::*;
use super::{ExerciseId, ExerciseKind};
use crate::testing::{all_vectors, all_words, field, plain_minimum_weight, weight};
use crate::{Code, Product, Vector};

const KINDS: [ExerciseKind; 15] = [
    Encode,
    Distance,
    DualWord,
    Syndrome,
    Leader,
    Decode,
    HullDimension,
    HullWord,
    Split,
    Unmask,
    Probes,
    Partner,
    Image,
    DoublyEven,
    Raise,
];

#[test]
fn the_given_answer_is_right_and_nonsense_is_not() {
    for (kind, seed) in KINDS.into_iter().flat_map(|kind| (0..20).map(move |seed| (kind, seed))) {
        let problem = ExerciseId { kind, seed }.problem();
        assert_eq!(problem.mark(&problem.exercise.answer).fault, None, "{kind:?} {seed}");
        for nonsense in ["", "yes", "99", "111111111111"] {
            assert!(problem.mark(nonsense).fault.is_some(), "{kind:?} {seed} {nonsense}");
        }
    }
}

/// The right answers are found again from the printed question and its first matrix alone.
#[test]
fn exactly_the_right_words_are_accepted() {
    for (kind, seed) in [Encode, DualWord, Leader, Decode, HullWord, Split]
        .into_iter()
        .flat_map(|kind| (0..8).map(move |seed| (kind, seed)))
    {
        let problem = ExerciseId { kind, seed }.problem();
        let (question, matrix) = (&problem.exercise.question, &problem.exercise.matrices[0].1);
        let given: Vec<u8> = question.bytes().filter(|byte| b"01".contains(byte)).map(|byte| byte - b'0').collect();
        let given = Vector::from_entries(field(2), &given);
        let words = all_words(&Code::new(matrix.clone()));
        let is_spanned = |v: &Vector| words.contains(&v.entries());
        let is_orthogonal = |v: &Vector| matrix.rows().iter().all(|row| row.dot(v) == 0);
        let space = all_vectors(field(2), matrix.columns());
        let distance = |word: &Vec<u8>| weight(&given.plus(1, &Vector::from_entries(field(2), word)).entries());
        for v in &space {
            let is_right = match kind {
                Encode => *v == matrix.combine(&given),
                DualWord => !v.is_zero() && is_orthogonal(v),
                Leader => {
                    let coset = || space.iter().filter(|u| is_orthogonal(&u.plus(1, &given)));
                    coset().any(|u| u == v) && coset().all(|u| u.weight() >= v.weight())
                }
                Decode => is_spanned(v) && words.iter().all(|word| distance(word) >= distance(&v.entries())),
                HullWord => !v.is_zero() && is_spanned(v) && is_orthogonal(v),
                _ => is_spanned(v) && is_orthogonal(&v.plus(1, &given)),
            };
            assert_eq!(problem.mark(&v.to_string()).fault.is_none(), is_right, "{kind:?} {seed} {v}");
        }
    }
}

#[test]
fn exactly_the_right_number_is_accepted() {
    for (kind, seed) in [Distance, HullDimension].into_iter().flat_map(|kind| (0..20).map(move |seed| (kind, seed))) {
        let problem = ExerciseId { kind, seed }.problem();
        let code = Code::new(problem.exercise.matrices[0].1.clone());
        let right =
            if kind == Distance { plain_minimum_weight(&code).unwrap() } else { code.hull(Product::Euclidean).k() };
        let accepted: Vec<usize> = (0..9).filter(|number| problem.mark(&number.to_string()).fault.is_none()).collect();
        assert_eq!(accepted, [right]);
    }
}

/// Teachers share sheets by their seed. If this fails, old links would show other problems.
#[test]
fn a_seed_keeps_its_problems() {
    let lines = KINDS.map(|kind| {
        let exercise = ExerciseId { kind, seed: 1 }.exercise();
        let matrices: Vec<_> =
            exercise.matrices.iter().map(|(name, matrix)| format!("{name} {:?}", matrix.rows())).collect();
        format!("{}\n  {}\n  {}. {}", exercise.question, matrices.join("; "), exercise.answer, exercise.solution)
    });
    insta::assert_snapshot!(lines.join("\n"));
}
