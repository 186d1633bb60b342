//! Exercises on words, the dual, syndromes and decoding.

use super::problem::{
    Problem, bit_by_bit, bits, code, in_code, in_dual, insist, joined, lightest, number, positions, sum_of_rows, word,
};
use crate::algebra::random::Rng;

pub(super) fn encode(rng: &mut Rng) -> Option<Problem> {
    let (code, message) = (code(7, 4, 2, rng)?, word(4, 2, rng)?);
    let (codeword, rows) = (code.encode(&message).ok()?, positions(&message));
    let solution = format!("Add rows {rows} of G: {} = {codeword}.", sum_of_rows(&code, &message));
    Problem::new(
        format!("Encode the message {message} with the generator matrix G."),
        &[("G", code.generator())],
        (codeword.clone(), solution),
        move |answer| {
            bit_by_bit(answer, &codeword, |j| format!("Add the entries of column {j} in rows {rows}, with 1 + 1 = 0."))
        },
    )
}

pub(super) fn distance(rng: &mut Rng) -> Option<Problem> {
    let code = code(8, 3, 2, rng)?;
    let light = lightest(&code).filter(|word| code.rows().iter().all(|row| row.weight() > word.weight()))?;
    let (d, words) = (light.weight(), joined(code.words().ok()?.skip(1).map(|(_, word)| word), ", "));
    Problem::new(
        "Find the minimum distance d of the code that G generates.".into(),
        &[("G", code.generator())],
        (d, format!("The nonzero codewords are {words}. The least weight among them is that of {light}.")),
        move |answer| {
            let given = number(answer)?;
            insist!(given <= d, "Too high: some codeword is lighter than that. Look at sums of rows too.");
            insist!(given == d, "Too low: no nonzero codeword has weight {given}.");
            Ok(())
        },
    )
}

pub(super) fn dual_word(rng: &mut Rng) -> Option<Problem> {
    let code = code(6, 3, 2, rng)?;
    let checks = code.parity_check();
    let rows = joined(checks.rows(), ", ");
    Problem::new(
        "Give a nonzero word of the dual of the code that G generates.".into(),
        &[("G", &code.generator().clone())],
        (
            &checks.rows()[0],
            format!("G is (I | A), so the rows of (Aᵀ | I) span the dual: {rows}. Any nonzero sum of them is right."),
        ),
        move |answer| {
            let word = bits(answer, 6)?;
            insist!(!word.is_zero(), "The zero word is in every dual. Find another.");
            in_dual(&code, &word)
        },
    )
}

pub(super) fn syndrome(rng: &mut Rng) -> Option<Problem> {
    let (code, received) = (code(7, 4, 2, rng)?, word(7, 3, rng)?);
    let (syndrome, checks) = (code.syndrome(&received).ok()?, code.parity_check());
    let columns = checks.transpose();
    let sum = joined(received.support().map(|j| &columns.rows()[j]), " + ");
    Problem::new(
        format!("Find the syndrome of the word {received} under the parity-check matrix H."),
        &[("H", &checks)],
        (syndrome.clone(), format!("Add columns {} of H: {sum} = {syndrome}.", positions(&received))),
        move |answer| {
            bit_by_bit(answer, &syndrome, |i| {
                format!("Count the ones that {received} shares with row {i} of H: is that odd or even?")
            })
        },
    )
}

pub(super) fn leader(rng: &mut Rng) -> Option<Problem> {
    let (code, member) = (code(7, 3, 3, rng)?, word(7, 4, rng)?);
    let decoding = code.decode(&member, usize::MAX).ok().filter(|decoding| decoding.distance == 2)?;
    let (syndrome, leaders) = (decoding.syndrome, joined(decoding.nearest.iter().map(|nearest| &nearest.error), ", "));
    let solution = format!(
        "The syndrome is {syndrome}. It is not a column of H, but it is a sum of two columns. All leaders: {leaders}."
    );
    Problem::new(
        format!("A code has the parity-check matrix H. Give a leader of the coset that contains {member}."),
        &[("H", &code.parity_check())],
        (&decoding.nearest[0].error, solution),
        move |answer| {
            let word = bits(answer, 7)?;
            let own = code.syndrome(&word).map_err(|error| error.to_string())?;
            insist!(
                own == syndrome,
                "{word} is in another coset: its syndrome is {own}, and that of {member} is {syndrome}."
            );
            insist!(word.weight() == 2, "{word} is in the right coset, but the coset has a word of lower weight.");
            Ok(())
        },
    )
}

pub(super) fn decode(rng: &mut Rng) -> Option<Problem> {
    let (code, received) = (code(7, 3, 3, rng)?, word(7, 2, rng)?);
    let decoding = code.decode(&received, 1).ok().filter(|decoding| decoding.distance == 1)?;
    let (syndrome, nearest) = (&decoding.syndrome, &decoding.nearest[0]);
    let j = positions(&nearest.error);
    Problem::new(
        format!("The word {received} is received. Find the nearest codeword."),
        &[("G", &code.generator().clone()), ("H", &code.parity_check())],
        (&nearest.codeword, format!("The syndrome is {syndrome}, which is column {j} of H. So change bit {j}.")),
        move |answer| {
            let word = bits(answer, 7)?;
            in_code(&code, &word)?;
            let distance = word.plus(1, &received).weight();
            insist!(
                distance == 1,
                "{word} is a codeword at distance {distance} from {received}, but another is nearer."
            );
            Ok(())
        },
    )
}
