//! Which code the words of a sentence are about: the one at hand, its dual, its hull, or another.

use super::style::VERBS;
use super::words::{Vocabulary, Words, with_words};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Subject {
    Own,
    Dual,
    Hull,
    /// Such as the code that this one was made from.
    Other,
}

/// A key with one of these is about another code.
static OTHER_KEYS: Vocabulary = Vocabulary::new(
    "parent parents start starting source base seed original initial previous old target from ancestor mother input \
     subcode supercode inner outer component bound bounds bklc",
);
/// "The … of" another code.
static DERIVATIONS: Vocabulary = Vocabulary::new(
    "extension extensions subcode subcodes supercode residual neighbor neighbour neighbors neighbours child image \
     projection lift sum product concatenation modification version shadow duals",
);
/// What follows one of these is another code.
static SOURCES: Vocabulary = Vocabulary::new(
    "from see cf than unlike puncturing shortening extending augmenting expurgating lengthening containing contained \
     parent improves improving beats beating previous previously compare compared using instead via",
);
/// After "from", these name a place and not a code.
static PLACES: Vocabulary = Vocabulary::new(
    "table tables theorem example section paper corollary proposition lemma construction appendix figure magma \
     database search file \\cite \\ref",
);
static CLAUSE_ENDS: Vocabulary =
    Vocabulary::new(", ; : \n -> is are has have we gives yields produces into to get obtain");
/// A clause about one of these compares the code with the tables.
static TABLES: Vocabulary = Vocabulary::new("brouwer grassl codetables bklc known griesmer");
/// After a comma, these go on with what is said of the dual or the hull.
static PARAMETERS: Vocabulary = Vocabulary::new("n k d length dimension dim minimum min distance");
static CHANGES: Vocabulary = Vocabulary::new("extended punctured shortened augmented expurgated residual");

/// Whether "dual" at this index is the noun, and no part of "self-dual" or the like.
pub(super) fn is_the_dual(words: &Words, at: usize) -> bool {
    words.at(at) == "dual"
        && !matches!(words.before(at, 1), "self" | "complementary" | "iso")
        && words.at(at + 1) != "containing"
}

/// Whether a key such as `parent:` or `dual:` heads what is said of another code.
pub(super) fn is_other_key(key: &str) -> bool {
    with_words(key, |words| {
        (0..words.len()).any(|at| OTHER_KEYS.has(words.at(at)) || is_the_dual(words, at) || words.at(at) == "hull")
    })
}

/// The code that a clause starts to speak of at this word, and goes on with: "its dual has", `hull:`, "its extension is".
fn new_subject(words: &Words, at: usize) -> Option<Subject> {
    let word = words.at(at);
    let subject = match word {
        "hull" => Subject::Hull,
        _ if is_the_dual(words, at) => Subject::Dual,
        _ if DERIVATIONS.has(word) || CHANGES.has(word) => {
            return matches!(words.before(at, 1), "its" | "whose" | "their").then_some(Subject::Other);
        }
        _ if TABLES.has(word) => {
            let noun = words.skip(at + 1, &["s", "linear", "binary", "ternary", "code", "table", "tables", "bound"]);
            let is_about_matrix = matches!(words.before(words.len(), 1), ":" | "=" | "by" | "matrix" | "is");
            let is_compared = matches!(words.at(noun), "has" | "gives" | "give" | "lists" | "allows");
            return (is_compared && !is_about_matrix).then_some(Subject::Other);
        }
        _ => return None,
    };
    let link = words.skip(at + 1, &["code"]);
    let value = words.word(link + 1);
    let is_value = value.is_number() || matches!(value.text, "trivial" | "zero" | "not" | "true" | "false");
    let is_noun = !words.word(at).is_joined && !words.word(at + 1).is_joined;
    (is_noun && !is_value && matches!(words.at(link), "has" | "is" | ":")).then_some(subject)
}

/// Whether an article starts the words on a second code, as in "a [7,4,3] code that lies in an LCD code".
fn starts_second_code(words: &Words, at: usize) -> bool {
    if !matches!(words.at(at), "a" | "an" | "any") || !words.word(at.wrapping_sub(1)).is_letters() {
        return false;
    }
    let phrase = (at + 1..at + 6).take_while(|&place| words.word(place).is_letters());
    let Some(noun) = { phrase }.find(|&place| matches!(words.at(place), "code" | "subcode")) else { return false };
    let has_own_parameters = || (0..words.len()).any(|place| words.phrase(place, &["]", "code"]));
    match words.before(at, 1) {
        "with" | "has" => words.at(noun) == "subcode",
        "is" | "be" | "as" | "also" | "not" | "and" | "hence" | "thus" | "therefore" | "of" | "generates" => false,
        _ => has_own_parameters(),
    }
}

/// Whether the words that follow compare the code with others, as in "[7,4,3] (LCD bound: d = 2)".
fn starts_comparison(words: &Words, at: usize) -> bool {
    matches!(words.at(at), "best" | "bound")
        && words.iter().take(at).any(|word| word == "]")
        && words.at(words.skip(at + 1, &["lcd", "known", "linear"])) == ":"
}

/// Whether the words that follow are about a code that is made from this one: "it is used to build", "its doubly even
/// subcode", "which becomes", "[7,4,3]; adding a column gives".
fn starts_descendant(words: &Words, at: usize) -> bool {
    let follows_parameters = || words.iter().take(at).any(|word| word == "]");
    let subject = words.before(at, if matches!(words.before(at, 1), "is" | "are") { 2 } else { 1 });
    match words.at(at) {
        "used" => {
            matches!(subject, "it" | "they" | "code" | "codes" | "which")
                && matches!(words.at(words.skip(at + 1, &["below", "here", "later"])), "to" | "for")
        }
        "for" => {
            let purpose = words.at(words.skip(at + 1, &["the"]));
            matches!(subject, "code" | "codes") && matches!(purpose, "construction" | "constructing" | "building")
        }
        "its" | "whose" | "their" => {
            DERIVATIONS.has(words.at(words.skip(at + 1, &["doubly", "even", "weight", "like", "-", "maximal"])))
        }
        "after" => at == 0 && matches!(words.at(1), "extension" | "extending") && words.at(2) == "it",
        "becomes" => subject == "which" && follows_parameters(),
        "adding" | "appending" | "deleting" => matches!(subject, ";" | "and") && follows_parameters(),
        _ => false,
    }
}

/// The dual or the hull, in "the hull of this code has".
fn of_this_code(words: &Words, at: usize) -> Option<Subject> {
    let is_of_this = words.phrase(words.skip(at + 1, &["code"]), &["of", "this"]);
    let subject = if words.at(at) == "hull" { Subject::Hull } else { Subject::Dual };
    (is_of_this && at < 2 && (subject == Subject::Hull || is_the_dual(words, at))).then_some(subject)
}

/// Whether a clause with a subject of its own ends at this word.
fn ends_clause(words: &Words, at: usize) -> bool {
    match words.at(at) {
        ";" | "but" | "while" | "whereas" | "so" | "hence" => true,
        "," => !PARAMETERS.has(words.at(words.skip(at + 1, &["and"]))),
        "and" => matches!(words.at(at + 1), "the" | "this" | "its" | "c" | "our" | "hull"),
        _ => false,
    }
}

/// The subject of each word.
pub(super) fn of_words(words: &Words) -> Vec<Subject> {
    let key_length = words.iter().take(5).position(|word| matches!(word, ":" | "=" | "[")).unwrap_or(0);
    let is_bound_on_d = words.iter().take(key_length).any(|word| matches!(word, "d" | "distance" | "weight"));
    let is_other_key = |at: usize| OTHER_KEYS.has(words.at(at)) && (words.at(at) != "from" || at + 1 == key_length);
    if (0..key_length).any(is_other_key) && !is_bound_on_d && !words.iter().take(key_length).any(|word| word == "field")
    {
        return vec![Subject::Other; words.len()];
    }
    let (mut subject, mut depth, mut since, mut is_lasting) = (Subject::Own, 0, 0, false);
    let mut after_verb = None;
    let subject_at = |at: usize| {
        let word = words.at(at);
        depth += i32::from(matches!(word, "[" | "(")) - i32::from(matches!(word, "]" | ")"));
        let is_of = words.at(words.skip(at + 1, &["code"])) == "of";
        let next = words.skip(at + 1, &["the", "a", "our"]);
        let is_place = PLACES.has(words.at(next))
            || words.word(next).is_number()
            || (words.at(next) == "[" && words.at(next + 2) == "]");
        let is_hull_itself = word == "hull" && at < 2 && words.has("[");
        if let Some(later) = of_this_code(words, at) {
            after_verb = Some(later);
        } else if let Some(new) = after_verb.take_if(|_| matches!(word, "has" | "is")) {
            (subject, since, is_lasting) = (new, depth, true);
        } else if starts_comparison(words, at) || starts_descendant(words, at) {
            (subject, since, is_lasting) = (Subject::Other, depth, true);
        } else if starts_second_code(words, at)
            || (SOURCES.has(word) && !is_place && !words.word(at).is_joined && !words.word(at + 1).is_joined)
            || (is_of && (DERIVATIONS.has(word) || is_the_dual(words, at) || is_hull_itself))
            || (word == "contains" && matches!(words.before(at, 1), "code" | "it" | "which"))
        {
            (subject, since, is_lasting) = (Subject::Other, depth, false);
        } else if let Some(new) = new_subject(words, at).filter(|_| subject == Subject::Own) {
            (subject, since, is_lasting) = (new, depth, true);
        } else if is_the_dual(words, at) && subject == Subject::Own {
            (subject, since, is_lasting) = (Subject::Dual, depth, false);
        } else if depth <= since {
            let ends = match subject {
                _ if is_lasting => ends_clause(words, at),
                Subject::Other if word == "this" && words.before(at, 1) == "found" => true,
                Subject::Dual => matches!(word, "," | ";" | "\n") || words.word(at.wrapping_sub(1)).is_number(),
                _ => CLAUSE_ENDS.has(word) && !SOURCES.has(words.before(at, 1)),
            };
            subject = if ends || depth < since { Subject::Own } else { subject };
        }
        subject
    };
    (0..words.len()).map(subject_at).collect()
}

/// Whether a sentence starts as "The extended code has" does.
pub(super) fn is_of_changed_code(words: &Words) -> bool {
    words.at(0) == "the" && CHANGES.has(words.at(1)) && words.at(2) == "code"
}

/// The index of a name such as `G_1` or `C_{37,2}`, and the index of the word after it. A code and its matrix share it.
fn index(words: &Words, at: usize) -> Option<(String, usize)> {
    let (letter, first) = (words.word(at), words.word(at + 1));
    if !matches!(letter.raw, "C" | "G" | "M" | "D") || letter.is_joined || !first.is_joined || !first.is_number() {
        return None;
    }
    let mut end = at + 2;
    while words.at(end) == "," && !words.word(end).follows_brace && words.word(end + 1).is_number() && end < at + 8 {
        end += 2;
    }
    let is_whole = !words.word(end).is_joined && words.at(end) != "^" && !words.quote(at..end + 1).contains('\'');
    is_whole.then(|| ((at + 1..end).map(|place| words.at(place)).collect(), end))
}

/// What a name or a title such as `G_2` or "Code C2" shares with the sentences about its code.
pub(in crate::read) fn label(name: &str) -> Option<String> {
    with_words(name, |words| index(words, words.skip(0, &["#", "code", "matrix", "the"])).map(|found| found.0))
}

/// Whether a text starts as "G_2 is" does.
pub(super) fn starts_with_topic(text: &str) -> bool {
    text.trim_start_matches(['$', ' ']).starts_with(['C', 'G', 'M', 'D'])
        && with_words(&text[..text.floor_char_boundary(24)], |words| {
            index(words, 0).is_some_and(|found| VERBS.has(words.at(found.1)))
        })
}

/// The label of the only code that a sentence names, if a verb follows that name.
pub(super) fn topic(words: &Words) -> Option<String> {
    let mut named = (0..words.len()).filter_map(|at| Some((at, index(words, at)?)));
    let (at, (label, end)) = named.next()?;
    let is_subject = matches!(words.before(at, 1), "" | "by" | "code" | "matrix" | "and" | "," | "that" | "then");
    (is_subject && VERBS.has(words.at(end)) && named.all(|other| other.1.0 == label)).then_some(label)
}
