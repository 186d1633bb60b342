//! The report as a script for GAP or Magma, which asserts each confirmed claim with that system's own functions.

use super::document::{CheckedCode, Document};
use crate::algebra::Product;
use crate::claim::{Amount, CodeClaim, Property, Verdict, product_of};
use crate::read::Entry;
use crate::write::{Format, comment, write};

/// What the assertions are written in. `C` is the code, and `r` the exponent of its product's conjugation.
const GAP: &str = r#"LoadPackage("guava");;
Confirmed := 0;;
Confirm := function(holds, claim)
  if not holds then Error("this does not hold: ", claim); fi;
  Confirmed := Confirmed + 1;
end;;
Len := WordLength;;
Count := function(C, w)
  if w > Len(C) then return 0; fi;
  return WeightDistribution(C)[w + 1];
end;;
NonzeroWeights := C -> Filtered([1 .. Len(C)], w -> Count(C, w) > 0);;
Least := MinimumDistance;;
DualLeast := C -> Least(DualCode(C));;
HullDimension := function(C, r)
  local G;
  G := GeneratorMat(C);
  return Dimension(C) - RankMat(G * TransposedMat(List(G, row -> List(row, a -> a^r))));
end;;
IsDivisible := function(C, m) return ForAll(NonzeroWeights(C), w -> w mod m = 0); end;;
WeightCount := C -> Length(NonzeroWeights(C));;
IsShiftInvariant := IsCyclicCode;;
GroupOrder := C -> Size(AutomorphismGroup(C));;
FieldOrder := C -> Size(LeftActingDomain(C));;
"#;

const MAGMA: &str = r#"Len := func<C | Length(C)>;
Count := func<C, w | &+[Integers() | t[2] : t in WeightDistribution(C) | t[1] eq w]>;
NonzeroWeights := func<C | [t[1] : t in WeightDistribution(C) | t[1] gt 0]>;
Least := func<C | MinimumWeight(C)>;
DualLeast := func<C | MinimumWeight(Dual(C))>;
HullDimension := func<C, r | Dimension(C) - Rank(G * Transpose(Parent(G) ! [a^r : a in Eltseq(G)]))
  where G := GeneratorMatrix(C)>;
IsDivisible := func<C, m | forall{w : w in NonzeroWeights(C) | w mod m eq 0}>;
WeightCount := func<C | #NonzeroWeights(C)>;
IsShiftInvariant := func<C | IsCyclic(C)>;
GroupOrder := func<C | #MonomialGroup(C)>;
FieldOrder := func<C | #Alphabet(C)>;
"#;

/// The condition for a property of a code that is not zero; or none, if the system is not asked.
fn condition(property: &Property, entry: &Entry, product: Product, is_gap: bool) -> Option<String> {
    let [eq, ge, le] = if is_gap { ["=", ">=", "<="] } else { ["eq", "ge", "le"] };
    let (field, n, k) = (entry.code.field(), entry.code.n(), entry.code.k());
    let is_hermitian = field.effective(product) == Product::Hermitian;
    let hull = format!("HullDimension(C, {})", if is_hermitian { field.order().isqrt() } else { 1 });
    let amount = |value: &str, amount: &Amount| match amount {
        Amount::Exactly(stated) => format!("{value} {eq} {stated}"),
        Amount::AtLeast(least) => format!("{value} {ge} {least}"),
        Amount::AtMost(most) => format!("{value} {le} {most}"),
        Amount::Between(least, most) => format!("{value} in [{least} .. {most}]"),
    };
    let counts = |listed: &[(u32, String)], last: usize| {
        let count = |weight| listed.iter().find(|count| count.0 as usize == weight).map_or("0", |count| &count.1);
        let stated: Vec<&str> = (1..=last).map(count).collect();
        let found = if is_gap {
            format!("List([1 .. {last}], w -> Count(C, w))")
        } else {
            format!("[Count(C, w) : w in [1 .. {last}]]")
        };
        format!("{found} {eq} [{}]", stated.join(", "))
    };
    Some(match property {
        Property::Length(n) => format!("Len(C) {eq} {n}"),
        Property::Dimension(k) => format!("Dimension(C) {eq} {k}"),
        Property::FieldOrder(q) => format!("FieldOrder(C) {eq} {q}"),
        Property::Size(size) => format!("FieldOrder(C)^Dimension(C) {eq} {size}"),
        _ if k == 0 => return None,
        Property::MinimumWeight(d) => amount("Least(C)", d),
        Property::DualMinimumWeight(d) => amount("DualLeast(C)", d),
        Property::Mds => format!("Least(C) {eq} Len(C) - Dimension(C) + 1"),
        Property::Hull(dimension) => amount(&hull, dimension),
        Property::GramRank(rank) => format!("Dimension(C) - {hull} {eq} {rank}"),
        Property::Lcd => format!("{hull} {eq} 0"),
        Property::SelfOrthogonal => format!("{hull} {eq} Dimension(C)"),
        Property::DualContaining => format!("{hull} {eq} Len(C) - Dimension(C)"),
        Property::SelfDual => format!("2 * {hull} {eq} Len(C)"),
        Property::Even => "IsDivisible(C, 2)".into(),
        Property::DoublyEven => "IsDivisible(C, 4)".into(),
        Property::SinglyEven => "IsDivisible(C, 2) and not IsDivisible(C, 4)".into(),
        Property::DivisibleBy(divisor) => format!("IsDivisible(C, {divisor})"),
        Property::NonzeroWeights(count) => format!("WeightCount(C) {eq} {count}"),
        Property::Projective if k < n => format!("DualLeast(C) {ge} 3"),
        Property::Cyclic => "IsShiftInvariant(C)".into(),
        // GUAVA gives the monomial group of a binary code only.
        Property::GroupOrder(order) if field.is_binary() || !is_gap => format!("GroupOrder(C) {eq} {order}"),
        Property::WordCount(weight, count) => format!("Count(C, {weight}) {eq} {count}"),
        Property::LightestWordCount(count) => format!("Count(C, Least(C)) {eq} {count}"),
        Property::Distribution(listed) => counts(listed, n),
        Property::DistributionStart(listed) => {
            counts(listed, listed.iter().map(|count| count.0 as usize).max()?.min(n))
        }
        _ => return None,
    })
}

/// What a claim that rests on a bound or a theorem takes from the code itself.
fn premises(claim: &CodeClaim, code: &CheckedCode) -> Vec<Property> {
    let at_least = |d: Option<usize>| d.map(|d| Amount::AtLeast(d as u32));
    let d = at_least(code.d_lower).map(Property::MinimumWeight);
    let hull = Some(Property::Hull(Amount::Exactly(code.hull as u32)));
    let dual_d = code.quantum.get(1).and_then(|quantum| at_least(quantum.d_lower)).map(Property::DualMinimumWeight);
    let premises = match claim.property {
        _ if claim.negated => Vec::new(),
        Property::Extremal => vec![d],
        Property::Optimal => vec![hull, d],
        Property::Quantum(_) => vec![hull, d, dual_d],
        _ => Vec::new(),
    };
    premises.into_iter().flatten().collect()
}

/// `format` is that of GAP or Magma, and `chosen` the product that the check was given.
pub(super) fn script(document: &Document, entries: &[Entry], chosen: Product, format: Format) -> String {
    let is_gap = format == Format::Gap;
    let note = |text: &str| comment(text, format);
    let (program, version, sha256) = (document.program, document.version, &document.input.sha256);
    let mut text =
        note(&format!("The claims that {program} {version} confirmed, for the input with SHA-256 {sha256}."));
    text += &note("The script stops with an error at a claim that does not hold.");
    text += if is_gap { GAP } else { MAGMA };
    let mut count = 0;
    for (code, entry) in document.codes.iter().zip(entries) {
        text += &format!("\n{}", note(&format!("Code {}, line {}", code.number, code.line)));
        text += write(std::slice::from_ref(entry), format).trim_start_matches("LoadPackage(\"guava\");;\n");
        let mut assert = |text: &mut String, condition: String| {
            count += 1;
            *text += &match is_gap {
                true => format!("Confirm({condition}, \"assertion {count}, of code {}\");\n", code.number),
                false => format!("assert {condition};\n"),
            };
        };
        // The verdicts are in the order of the claims, without those that were not tested.
        let mut verdicts = code.claims.iter().peekable();
        for claim in entry.claims.iter().filter(|claim| claim.property.is_tested()) {
            let judged = verdicts.next_if(|judged| (judged.line, &*judged.words) == (claim.line, &*claim.words));
            let Some(judged) = judged.filter(|judged| judged.verdict == Verdict::True) else { continue };
            let product = product_of(std::slice::from_ref(claim), chosen);
            if let Some(condition) = condition(&claim.property, entry, product, is_gap) {
                text += &note(&judged.tested);
                assert(&mut text, if claim.negated { format!("not ({condition})") } else { condition });
                continue;
            }
            let premises = premises(claim, code);
            let state = if premises.is_empty() { "Not asserted" } else { "Only the parameters are asserted for" };
            text += &note(&format!("{state}: {}; {}", judged.tested, judged.found));
            for premise in premises.iter().filter_map(|premise| condition(premise, entry, code.product, is_gap)) {
                assert(&mut text, premise);
            }
        }
    }
    text + &match is_gap {
        true => format!("\nPrint(Confirmed, \" of {count} assertions hold\\n\");\n"),
        false => format!("\nprint \"{count} assertions were made\";\n"),
    }
}
