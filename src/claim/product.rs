//! The product under which claims are tested. Over GF(4), authors often mean the Hermitian one without saying so.

use super::{CodeClaim, Facts, Property, quantum};
use crate::algebra::Product;
use crate::code::Code;

/// The one product that a code is reported under: the first that its claims name, or else the chosen one if that is
/// Hermitian, or else the one that fits its list.
pub(crate) fn product_of(claims: &[CodeClaim], chosen: Product) -> Product {
    let dependent = || claims.iter().filter(|claim| claim.property.depends_on_product());
    let named = dependent().find_map(|claim| claim.product).or((chosen == Product::Hermitian).then_some(chosen));
    named.or_else(|| dependent().find_map(|claim| claim.fitted_product)).unwrap_or(chosen)
}

/// Gives the claims over GF(4) that name no product the one under which more of them are true, and the Euclidean one in
/// a tie. Returns a warning if that is the Hermitian one.
pub(crate) fn fit_product<'a>(list: impl IntoIterator<Item = (&'a Code, &'a mut Vec<CodeClaim>)>) -> Option<String> {
    let (mut unnamed, mut euclidean, mut hermitian) = (Vec::new(), 0, 0);
    for (code, claims) in list.into_iter().filter(|(code, _)| code.field().order() == 4) {
        let facts = Facts::new(code);
        for claim in claims.iter_mut().filter(|claim| claim.product.is_none() && claim.property.depends_on_product()) {
            let fits = |product| {
                usize::from(match &claim.property {
                    Property::Quantum(stated) => quantum::fits(stated, &facts, product),
                    property => property.test(&facts, product).holds == Some(!claim.negated),
                })
            };
            euclidean += fits(Product::Euclidean);
            hermitian += fits(Product::Hermitian);
            unnamed.push(claim);
        }
    }
    let (total, fitted) = (unnamed.len(), (hermitian > euclidean).then_some(Product::Hermitian));
    unnamed.into_iter().for_each(|claim| claim.fitted_product = fitted);
    fitted.map(|_| {
        format!(
            "no product is named over GF(4), so the claims are tested under the Hermitian one, which fits \
             {hermitian} of {total}; the Euclidean one fits {euclidean}"
        )
    })
}
