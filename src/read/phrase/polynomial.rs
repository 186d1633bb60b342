//! Polynomials in a sentence: weight enumerators, and the moduli of fields.

use super::lexer::{Tokens, digits};
use super::term::{Polynomial, Term};

/// No field here has a modulus of higher degree.
const MAX_DEGREE: u32 = 8;

/// A coefficient, with the exponents of the variables in their order of appearance.
type Monomial = (i128, [u32; 2]);

fn monomial<'a>(tokens: Tokens<'a>, start: usize, variables: &mut [&'a str; 2]) -> Option<(Monomial, usize)> {
    let (mut at, mut coefficient, mut exponents) = (start, 1, [0; 2]);
    if let Some(number) = tokens.get(at).number() {
        let long = || digits(tokens.text(at)).collect::<String>().parse().ok();
        (coefficient, at) = (if number < u64::MAX { number.into() } else { long()? }, at + 1);
    }
    for _ in 0..2 {
        let letter = if at > start { tokens.skip(at, &["*"]) } else { at };
        let name = tokens.text(letter);
        if !tokens.get(letter).is_letter() && !["omega", "alpha", "xy"].contains(&name) {
            break;
        }
        let exponent = tokens.get(letter + 2).number().filter(|_| tokens.text(letter + 1) == "^");
        let (first, name) = if name == "xy" { (Some("x"), "y") } else { (None, name) };
        for (name, exponent) in first.map(|name| (name, 1)).into_iter().chain([(name, exponent.unwrap_or(1))]) {
            let place = variables.iter().position(|known| *known == name || known.is_empty())?;
            (variables[place], exponents[place]) = (name, exponent.try_into().ok()?);
        }
        at = letter + if exponent.is_some() { 3 } else { 1 };
    }
    (at > start).then_some(((coefficient, exponents), at))
}

/// A sum with a power in it, or an equation between two sums.
pub(super) fn polynomial(tokens: Tokens, start: usize) -> Option<(Term, usize)> {
    // Starting only at the head of a sum keeps the work linear.
    if ["+", "-", "^", "*"].contains(&tokens.before(start).text)
        || tokens.before(start).number().is_some()
        || !(start + 1..start + 4).any(|at| ["+", "^"].contains(&tokens.text(at)))
        || tokens.text(start + 1) == "="
    {
        return None;
    }
    let mut variables = [""; 2];
    let (first, mut at) = monomial(tokens, start, &mut variables)?;
    let (mut terms, mut side, mut is_cut) = (vec![first], 1, false);
    while matches!((tokens.text(at), side), ("+" | "-", _) | ("=", 1)) {
        let is_equals = tokens.text(at) == "=";
        let next = if is_equals { tokens.skip(at + 1, &["-"]) } else { at + 1 };
        let Some(((coefficient, exponents), end)) = monomial(tokens, next, &mut variables) else {
            is_cut = !is_equals;
            break;
        };
        side = if is_equals { -1 } else { side };
        terms.push((coefficient * if tokens.before(next).text == "-" { -side } else { side }, exponents));
        at = end;
    }
    terms.retain(|term| term.0 != 0);
    if !variables[1].is_empty() && variables[1] < variables[0] {
        terms.iter_mut().for_each(|term| term.1.reverse());
    }
    let is_in_generator = variables[1].is_empty() && !["x", "y", "n", "k", "d", "q", "p", "c"].contains(&variables[0]);
    let is_polynomial = terms.len() > 1 && terms.iter().any(|term| term.1[0] > 1 || term.1[1] > 1);
    let polynomial = || Polynomial { terms, is_equation: side < 0, is_in_generator, is_cut };
    is_polynomial.then(|| (Term::Polynomial(Box::new(polynomial())), at))
}

impl Polynomial {
    /// Its coefficients from x⁰ up, if it may be meant as a modulus. ω³ = 1 holds in GF(4), but does not define it.
    pub fn modulus(&self) -> Option<Vec<i64>> {
        let coefficients = self.coefficients()?;
        let is_root_of_unity =
            self.terms.len() == 2 && (coefficients[0] == -1 || coefficients.len() > 3 && coefficients[0] == 1);
        (coefficients[0] != 0 && !is_root_of_unity).then_some(coefficients)
    }

    pub fn coefficients(&self) -> Option<Vec<i64>> {
        let degree = self.terms.iter().map(|term| term.1[0]).max().filter(|&degree| degree <= MAX_DEGREE)?;
        let mut coefficients = vec![0_i64; degree as usize + 1];
        for &(coefficient, [exponent, other]) in &self.terms {
            let sum = &mut coefficients[exponent as usize];
            *sum = sum.checked_add(coefficient.try_into().ok().filter(|_| other == 0)?)?;
        }
        (!self.is_cut).then_some(coefficients)
    }

    /// Its weights and counts, as a weight enumerator. Of two variables, the one with the term 1·xⁿ counts the zeros.
    pub fn counts(&self) -> Option<Vec<(u32, String)>> {
        let degree = |term: &Monomial| term.1[0].saturating_add(term.1[1]);
        let n = degree(self.terms.first()?);
        let variable = match self.terms.iter().all(|term| term.1[1] == 0) {
            true => 0,
            false if self.terms.iter().any(|term| degree(term) != n) => return None,
            false => usize::from(self.terms.contains(&(1, [n, 0]))),
        };
        let is_counts = !self.is_equation && self.terms.iter().all(|term| term.0 > 0);
        is_counts.then(|| self.terms.iter().map(|term| (term.1[variable], term.0.to_string())).collect())
    }
}
