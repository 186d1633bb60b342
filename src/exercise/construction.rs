//! Exercises on the construction.

use super::problem::{Checked, PRODUCT, Problem, bit_by_bit, bits, insist, joined, lcd_code, lightest, word};
use crate::algebra::Vector;
use crate::algebra::random::Rng;
use crate::code::Code;
use crate::construction::Pair;
use crate::decode::words::numbered;

/// Whether x makes an admissible pair with y, which has even weight, and one that changes something.
fn admissible(x: &Vector, y: &Vector) -> Checked {
    insist!(!x.is_zero() && x != y, "That x changes no row. Find one that is neither zero nor y.");
    insist!(x.dot(x) == 0, "(x,x) = 1, because x has odd weight.");
    insist!(x.dot(y) == 0, "(x,y) = 1, because x and y share an odd number of ones.");
    Ok(())
}

fn pair(length: usize, rng: &mut Rng) -> Option<(Vector, Vector)> {
    let (x, y) = (word(length, 2, rng)?, word(length, 2, rng)?);
    (y.dot(&y) == 0 && admissible(&x, &y).is_ok()).then_some((x, y))
}

pub(super) fn partner(rng: &mut Rng) -> Option<Problem> {
    let (x, y) = pair(6, rng)?;
    Problem::new(
        format!("Let y = {y}. Give an x, neither zero nor y, with (x,x) = (x,y) = 0."),
        &[],
        (x, "Any such x of even weight that shares an even number of ones with y is right.".into()),
        move |answer| admissible(&bits(answer, 6)?, &y),
    )
}

pub(super) fn image(rng: &mut Rng) -> Option<Problem> {
    let ((x, y), r) = (pair(6, rng)?, word(6, 2, rng)?);
    let (with_x, with_y) = (r.dot(&x), r.dot(&y));
    let image = Some(r.plus(with_y, &x).plus(with_x, &y)).filter(|image| *image != r)?;
    let terms =
        joined([(1, &r), (with_y, &x), (with_x, &y)].iter().filter(|term| term.0 == 1).map(|term| term.1), " + ");
    let products = format!("(r,y) = {with_y} and (r,x) = {with_x}");
    Problem::new(
        format!("Let x = {x} and y = {y}. What does the row r = {r} become under r + (r,y)x − (r,x)y?"),
        &[],
        (image.clone(), format!("{products}, so the row becomes {terms} = {image}.")),
        move |answer| bit_by_bit(answer, &image, |_| format!("Check your products: {products}.")),
    )
}

pub(super) fn doubly_even(rng: &mut Rng) -> Option<Problem> {
    let (x, y) = pair(8, rng).filter(|(x, y)| x.weight() == 4 && y.weight() == 4)?;
    Problem::new(
        format!(
            "A doubly even [16,8] code is transformed with y = {y}. Give an x, neither zero nor y, for which the lesson's conditions keep it doubly even."
        ),
        &[],
        (
            x,
            "Any such x whose weight is a multiple of 4 and that shares an even number of ones with y is right.".into(),
        ),
        move |answer| {
            let x = bits(answer, 8)?;
            admissible(&x, &y)?;
            insist!(
                x.weight().is_multiple_of(4),
                "That keeps the hull, but the weight {} is not a multiple of 4.",
                x.weight()
            );
            Ok(())
        },
    )
}

fn transformed(code: &Code, x: &Vector, y: &Vector) -> Option<Code> {
    Pair::new(code, x.clone(), y.clone(), PRODUCT).and_then(|pair| pair.transform(code)).ok().map(Code::new)
}

pub(super) fn raise(rng: &mut Rng) -> Option<Problem> {
    let code = lcd_code(7, 2, 2, rng)?;
    let (light, y) = (lightest(&code).filter(|word| word.weight() == 2)?, word(5, 2, rng).filter(|y| y.dot(y) == 0)?);
    let (generator, question) = (
        code.generator().clone(),
        format!(
            "G = (I | A) generates an LCD code with d = 2. Let y = {y}. Find an x with (x,x) = (x,y) = 0 for which (I | A(x,y)) has d ≥ 3."
        ),
    );
    let outcome = move |x: &Vector| -> Checked<Code> {
        admissible(x, &y)?;
        let made = transformed(&code, x, &y).ok_or("x has the wrong length.")?;
        match lightest(&made).filter(|word| word.weight() < 3) {
            Some(word) => Err(format!(
                "The pair keeps the hull, but the new code has the word {word} of weight {}.",
                word.weight()
            )),
            None => Ok(made),
        }
    };
    let (x, made) = (0..32)
        .map(|i| numbered(light.field(), 5, i))
        .find_map(|x| Some((outcome(&x).ok()?, x)))
        .map(|(made, x)| (x, made))?;
    let words = joined(made.words().ok()?.skip(1).map(|(_, word)| word), ", ");
    Problem::new(
        question,
        &[("G", &generator)],
        (
            &x,
            format!(
                "The codeword {light} must change. With x = {x}, the nonzero codewords become {words}. Another x may be right too."
            ),
        ),
        move |answer| outcome(&bits(answer, 5)?).map(drop),
    )
}
