//! Exercises on the hull, projection and masking.

use rand::Rng as _;

use super::problem::{
    PRODUCT, Problem, bit_by_bit, bits, code, in_code, in_dual, insist, joined, lcd_code, lightest, number, positions,
    sum_of_rows, word,
};
use crate::algebra::Vector;
use crate::algebra::random::Rng;
use crate::code::Code;
use crate::decode::masking::leak;

fn gram_rows(code: &Code) -> String {
    joined(code.generator().gram(PRODUCT).rows(), ", ")
}

pub(super) fn dimension(rng: &mut Rng) -> Option<Problem> {
    let hull = rng.random_range(0..4);
    let code = (0..500).find_map(|_| code(7, 3, 2, rng).filter(|code| code.kind(PRODUCT).hull == hull))?;
    let (rank, gram) = (3 - hull, gram_rows(&code));
    Problem::new(
        "Find the dimension of the hull of the code that G generates.".into(),
        &[("G", code.generator())],
        (
            hull,
            format!(
                "The Gram matrix has the rows {gram}, and rank {rank}. The hull has dimension 3 − {rank} = {hull}."
            ),
        ),
        move |answer| match number(answer)? {
            given if given == hull => Ok(()),
            given if given == rank => Err("That is the rank of the Gram matrix. Subtract it from k = 3.".into()),
            4.. => Err("The hull lies in the code, so its dimension is at most k = 3.".into()),
            given => Err(format!("That needs a Gram matrix of rank {}, but this one has the rows {gram}.", 3 - given)),
        },
    )
}

pub(super) fn word_in_hull(rng: &mut Rng) -> Option<Problem> {
    let code = code(7, 3, 2, rng)?;
    let [shared] = code.hull(PRODUCT).rows().to_vec().try_into().ok()?;
    let message = Some(shared.select(code.pivots())).filter(|message| message.weight() > 1)?;
    let (gram, rows, sum) = (gram_rows(&code), positions(&message), sum_of_rows(&code, &message));
    Problem::new(
        "Give a nonzero word in the hull of the code that G generates.".into(),
        &[("G", &code.generator().clone())],
        (
            &shared,
            format!(
                "The Gram matrix has the rows {gram}. Its rows {rows} add up to zero, so add those rows of G: {sum} = {shared}."
            ),
        ),
        move |answer| {
            let word = bits(answer, 7)?;
            insist!(!word.is_zero(), "The zero word is in every hull. Find another.");
            in_code(&code, &word).and_then(|()| in_dual(&code, &word))
        },
    )
}

/// A word of length 6 with nonzero parts in an LCD code and in its dual: the code, the word, and the two parts.
fn masked(rng: &mut Rng) -> Option<(Code, [Vector; 3])> {
    let (code, whole) = (lcd_code(6, 2, 3, rng)?, word(6, 2, rng)?);
    let part = code.projector(PRODUCT)?.combine(&whole);
    let rest = whole.plus(1, &part);
    (!part.is_zero() && !rest.is_zero()).then_some((code, [whole, part, rest]))
}

pub(super) fn split(rng: &mut Rng) -> Option<Problem> {
    let (code, [whole, part, rest]) = masked(rng)?;
    let solution = format!(
        "Add rows {} of Π to get {part}. The rest, {rest}, has product 0 with both rows of G.",
        positions(&whole)
    );
    Problem::new(
        format!(
            "G generates an LCD code with the projector Π. Write {whole} as a codeword plus a word of the dual, and give the codeword."
        ),
        &[("G", &code.generator().clone()), ("Π", &code.projector(PRODUCT)?)],
        (part, solution),
        move |answer| {
            let word = bits(answer, 6)?;
            in_code(&code, &word)?;
            in_dual(&code, &whole.plus(1, &word)).map_err(|fault| format!("That is a codeword, but the rest {fault}"))
        },
    )
}

pub(super) fn unmask(rng: &mut Rng) -> Option<Problem> {
    let (code, [stored, part, mask]) = masked(rng)?;
    let secret = part.select(code.pivots());
    Problem::new(
        format!(
            "A secret of 2 bits was encoded with G and masked with a word of the dual. The stored word is {stored}. Use the projector Π to find the secret."
        ),
        &[("G", code.generator()), ("Π", &code.projector(PRODUCT)?)],
        (
            secret.clone(),
            format!(
                "Projection gives the codeword {part}, so the mask was {mask}. The codeword starts with the secret."
            ),
        ),
        move |answer| bit_by_bit(answer, &secret, |j| format!("It is the product of {stored} with column {j} of Π.")),
    )
}

pub(super) fn probes(rng: &mut Rng) -> Option<Problem> {
    let code = lcd_code(8, 3, 3, rng)?;
    let light = lightest(&code).filter(|word| code.rows().iter().all(|row| row.weight() > word.weight()))?;
    let solution =
        format!("Probes leak when they cover the ones of a nonzero codeword. One of least weight is {light}.");
    Problem::new(
        "A secret is encoded with G and masked with a random word of the dual. Give a smallest set of positions whose probes leak something about it, such as 2, 5, 6.".into(),
        &[("G", &code.generator().clone())],
        (positions(&light), solution),
        move |answer| {
            let mut probes = Vec::new();
            for position in answer.split([' ', ',', '{', '}']).filter(|piece| !piece.is_empty()) {
                let position = position.parse().ok().filter(|position| (1..=8_usize).contains(position));
                probes.push(position.ok_or("Write positions from 1 to 8, with commas between them.")? - 1);
            }
            probes.sort_unstable();
            probes.dedup();
            insist!(leak(&code, &probes).is_some(), "These probes learn nothing: no nonzero codeword has all its ones among them.");
            insist!(probes.len() == light.weight(), "These probes leak, but fewer are enough.");
            Ok(())
        },
    )
}
