//! Each line of `cases.txt` is a text, an arrow, and what it says in the notation of [`shown`].

use rand::seq::IndexedRandom as _;

use super::*;
use crate::claim::{Amount, CodeClaim, Property};
use crate::testing::for_seeds;

/// `!` negates. `?` marks a claim that cannot be refuted, and `??` one that cannot be confirmed either.
fn shown_claim(claim: &CodeClaim) -> String {
    let amount = |amount: &Amount| match amount {
        Amount::Exactly(value) => format!("={value}"),
        Amount::AtLeast(least) => format!(">={least}"),
        Amount::AtMost(most) => format!("<={most}"),
        Amount::Between(least, most) => format!("={least}..{most}"),
    };
    let counts = |counts: &[(u32, String)]| {
        counts
            .iter()
            .filter(|count| count.1 != "0")
            .map(|(w, count)| format!("{w}:{count}"))
            .collect::<Vec<_>>()
            .join(",")
    };
    let property = match &claim.property {
        Property::Length(n) => format!("n={n}"),
        Property::Dimension(k) => format!("k={k}"),
        Property::MinimumWeight(d) => format!("d{}", amount(d)),
        Property::DualMinimumWeight(d) => format!("d⊥{}", amount(d)),
        Property::Hull(h) => format!("h{}", amount(h)),
        Property::Distribution(listed) => format!("W({})", counts(listed)),
        Property::DistributionStart(listed) => format!("W({},…)", counts(listed)),
        Property::Inequivalent { rival, .. } => format!("≄{}", rival.as_deref().unwrap_or("")),
        Property::Quantum(code) => {
            format!("[[{},{},d{};{}]]", code.n, code.k, code.d.as_ref().map_or(String::new(), amount), code.c)
        }
        Property::Untested(word) => return format!("“{word}”"),
        other => format!("{other:?}").replace(['"', ' '], ""),
    };
    let product = claim.product.map_or(String::new(), |product| format!("{product:?}-"));
    let doubt = claim.doubt.as_ref().map_or("", |doubt| if doubt.of_reading { "??" } else { "?" });
    format!("{}{product}{property}{doubt}", if claim.negated { "!" } else { "" })
}

fn shown(says: &Says) -> String {
    match says {
        Says::Claim(claim) => shown_claim(claim),
        Says::Parameters { claims, .. } => {
            format!("[{}]", claims.iter().map(shown_claim).collect::<Vec<_>>().join(" "))
        }
        Says::Field(q, firmness) => format!("GF({q}){}", ["?", "", "!"][*firmness as usize]),
        Says::NotLinear(_) => "NotLinear".into(),
        other => format!("{other:?}").replace(['"', ' '], ""),
    }
}

fn shown_sentence(sentence: &Sentence) -> String {
    let statement = |statement: &Statement| match &statement.about {
        Some(label) => format!("{label}:{}", shown(&statement.says)),
        None => shown(&statement.says),
    };
    let reach =
        (sentence.reach != Reach::One && !sentence.statements.is_empty()).then(|| format!("@{:?}", sentence.reach));
    sentence.statements.iter().map(statement).chain(reach).collect::<Vec<_>>().join(" ")
}

/// `KEY.KEY ⊢ VALUE` is a key with its value, `⊨ WORDS` is an assertion, and `⏎` is a line break.
fn read(text: &str) -> String {
    if let Some(words) = text.strip_prefix("⊨ ") {
        return asserted(words)
            .map_or("refused".into(), |claims| claims.iter().map(shown_claim).collect::<Vec<_>>().join(" "));
    }
    let all = |says: Vec<Says>| says.iter().map(shown).collect::<Vec<_>>().join(" ");
    match text.split_once(" ⊢").map(|(path, value)| (Key::of(&path.split('.').collect::<Vec<_>>()), value)) {
        Some((key, "")) => all(key.alone()),
        Some((key, value)) => all(key.with(value)),
        None => {
            let sentences = sentences(&text.replace('⏎', "\n"));
            sentences.iter().map(shown_sentence).filter(|shown| !shown.is_empty()).collect::<Vec<_>>().join(" / ")
        }
    }
}

fn cases() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("cases.txt").lines().filter_map(|line| line.split_once(" ⟹")).map(|(text, says)| (text, says.trim()))
}

#[test]
fn wordings_say_what_is_listed() {
    let wrong = cases().map(|(text, says)| (text, says, read(text))).filter(|(_, says, found)| says != found);
    let wrong: Vec<String> = wrong.map(|(text, says, found)| format!("{text} ⟹ {found}    (listed: {says})")).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn pieces_of_wordings_in_any_order_give_places_within_the_text() {
    let pieces: Vec<&str> = cases().flat_map(|case| case.0.split_inclusive(|c: char| !c.is_alphanumeric())).collect();
    for_seeds(20_000, |rng| {
        let text = (0..12).map(|_| *pieces.choose(rng).unwrap()).collect::<String>().replace('⏎', "\n");
        for sentence in sentences(&text) {
            assert!(text.get(sentence.span.clone()).is_some(), "{text}");
            assert!(sentence.statements.iter().all(|statement| sentence.span.contains(&statement.at)), "{text}");
        }
        let (key, value) = text.split_at(text.floor_char_boundary(9));
        let _ = asserted(&text);
        Key::of(&[key]).with(value);
        Key::of(&["d", key]).alone();
    });
}
