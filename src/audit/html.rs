//! The report as one page with no script and no outside file.

use std::fmt::{Display, Formatter, Result, Write as _};

use super::document::{CheckedCode, Counts, Document};
use crate::claim::{JudgedClaim, Verdict};
use crate::read::Meaning;

/// The summary links to so many false or open codes. The table has them all.
const MAX_LINKS: usize = 100;

const TABLE: &str = "<table>\n<thead><tr><th scope=\"col\">Line<th scope=\"col\">Stated<th scope=\"col\">Tested\
    <th scope=\"col\">Verdict<th scope=\"col\">Found</thead>\n";

/// Text from the input, which must stay text.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            // These would show the text after them, such as a verdict, in another order.
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => f.write_char(' '),
            _ => f.write_char(if character.is_control() { ' ' } else { character }),
        })
    }
}

/// A verdict with its sign, which tells it apart in black and white.
struct Marked(Verdict);

impl Display for Marked {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let (class, sign) = match self.0 {
            Verdict::True => ("true", "✓ "),
            Verdict::False => ("false", "✗ "),
            Verdict::Open => ("open", "? "),
            Verdict::None => ("none", ""),
        };
        write!(f, "<b class=\"{class}\">{sign}{}</b>", self.0)
    }
}

pub(super) struct Page<'a>(pub &'a Document<'a>);

impl Display for Page<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let document = self.0;
        let name = Escaped(document.input.name.as_deref().unwrap_or("pasted text"));
        writeln!(f, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
        writeln!(
            f,
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">"
        )?;
        writeln!(f, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(f, "<title>Check of {name}</title>\n<style>\n{}</style>", include_str!("report.css"))?;
        writeln!(f, "<main>\n<h1>Check of {name}</h1>")?;
        summary(document, f)?;
        remarks("Could not be read, and so not checked", &document.unread, f)?;
        remarks("Corrections to the reading, made by the user", &document.correction_words(), f)?;
        remarks("Warnings", document.warnings, f)?;
        if !document.list_claims.is_empty() {
            write!(f, "<h2>The list as a whole</h2>\n{TABLE}<tbody>")?;
            document.list_claims.iter().try_for_each(|claim| claim_row(claim, true, None, f))?;
            writeln!(f, "</table>")?;
        }
        write!(f, "<h2>The codes</h2>\n{TABLE}")?;
        document.codes.iter().try_for_each(|code| code_rows(code, f))?;
        writeln!(f, "</table>\n{}", include_str!("notes.html"))?;
        writeln!(f, "<p>To cite: checked with {} {}; input SHA-256", document.program, document.version)?;
        writeln!(
            f,
            "<code>{}</code>.</p>\n<pre>{}</pre>\n</main>\n</html>",
            Escaped(&document.input.sha256),
            crate::version::bibtex(None)
        )
    }
}

fn summary(document: &Document, f: &mut Formatter) -> Result {
    let Document { program, version, input, options, read_as, verdict, codes, unread, .. } = document;
    let Counts { r#true, r#false, open, none } = document.counts;
    write!(f, "<dl>\n<dt>Verdict<dd class=\"verdict\">{}\n<dt>Codes<dd>", Marked(*verdict))?;
    write!(f, "{} checked: {} true, {} false, {open} open, {none} with nothing stated", codes.len(), r#true, r#false)?;
    if !unread.is_empty() {
        write!(f, "; {} could not be read", unread.len())?;
    }
    for (heading, verdict) in [("False", Verdict::False), ("Open", Verdict::Open)] {
        let numbers: Vec<usize> = codes.iter().filter(|code| code.verdict == verdict).map(|code| code.number).collect();
        for (index, number) in numbers.iter().enumerate().take(MAX_LINKS) {
            if index == 0 { write!(f, "\n<dt>{heading}<dd>code ") } else { write!(f, ", ") }?;
            write!(f, "<a href=\"#code-{number}\">{number}</a>")?;
        }
        if numbers.len() > MAX_LINKS {
            write!(f, " and {} more", numbers.len() - MAX_LINKS)?;
        }
    }
    writeln!(f, "\n<dt>Input<dd>{} bytes, read as {}", input.bytes, Escaped(read_as))?;
    writeln!(f, "<dt>SHA-256<dd><code>{}</code>", Escaped(&input.sha256))?;
    writeln!(f, "<dt>Options<dd>{}\n<dt>Program<dd>{program} {version}\n</dl>", Escaped(&options.words()))
}

fn remarks(heading: &str, remarks: &[String], f: &mut Formatter) -> Result {
    if remarks.is_empty() {
        return Ok(());
    }
    writeln!(f, "<h2>{heading}</h2>\n<ul>")?;
    remarks.iter().try_for_each(|remark| writeln!(f, "<li>{}", Escaped(remark)))?;
    writeln!(f, "</ul>")
}

fn code_rows(code: &CheckedCode, f: &mut Formatter) -> Result {
    let CheckedCode { number, q, n, k, hull, line, last_line, field_basis, meaning_basis, .. } = code;
    write!(f, "<tbody id=\"code-{number}\">\n<tr class=\"code\"><th scope=\"rowgroup\" colspan=\"3\">Code {number}")?;
    code.name.into_iter().try_for_each(|name| write!(f, ": {}", Escaped(name)))?;
    let meaning = match code.meaning {
        Meaning::Generator => "generator",
        Meaning::ParityCheck => "parity checks",
        Meaning::Redundancy => "the A of (I | A)",
    };
    let lines =
        if *last_line as usize > *line { format!("lines {line}–{last_line}") } else { format!("line {line}") };
    write!(f, "<small>{lines}; GF({q}), {field_basis}; {meaning}, {meaning_basis}</small>")?;
    write!(f, "<td>{}", Marked(code.verdict))?;
    if !code.untested.is_empty() {
        write!(f, "<small>not tested: {}</small>", Escaped(&code.untested.join(", ")))?;
    }
    write!(f, "<td>")?;
    match (code.d, code.d_lower.zip(code.d_upper)) {
        (Some(d), _) => write!(f, "[{n},{k},{d}]"),
        (None, Some((lower, upper))) => write!(f, "[{n},{k}], {lower} ≤ d ≤ {upper} (d is not proven)"),
        (None, None) => write!(f, "[{n},{k}]"),
    }?;
    write!(f, ", {}hull dimension {hull}", code.product_prefix)?;
    code.kinds.iter().try_for_each(|kind| write!(f, ", {kind}"))?;
    let lightest = if code.d.is_some() { "a lightest word" } else { "the lightest word found" };
    code.witness.iter().try_for_each(|word| write!(f, "<small>{lightest}: <code>{word}</code></small>"))?;
    code.proof.iter().try_for_each(|proof| write!(f, "<small>lower bound: {}</small>", Escaped(proof)))?;
    let mut quantum = code.quantum.iter().filter(|quantum| quantum.d_lower.is_some());
    quantum.try_for_each(|quantum| write!(f, "<small>gives a {quantum} quantum code</small>"))?;
    code.placement.iter().try_for_each(|placement| write!(f, "<small>{}</small>", Escaped(&placement.text)))?;
    writeln!(f)?;
    let mut above = None;
    code.claims.iter().try_for_each(|claim| {
        let quotation = Some((claim.line, &claim.words));
        claim_row(claim, std::mem::replace(&mut above, quotation) != quotation, code.witness.as_ref(), f)
    })
}

/// Words that the row above quotes, and a lightest word that the code's row shows, are not repeated.
fn claim_row(claim: &JudgedClaim, quotes: bool, lightest: Option<&String>, f: &mut Formatter) -> Result {
    match claim.line {
        _ if !quotes => write!(f, "<tr><td><td>"),
        0 => write!(f, "<tr><td><td>{} <i>(asserted)</i>", Escaped(&claim.words)),
        line => write!(f, "<tr><td>{line}<td>{}", Escaped(&claim.words)),
    }?;
    write!(f, "<td>{}<td>{}<td>{}", Escaped(&claim.tested), Marked(claim.verdict), Escaped(&claim.found))?;
    if claim.verdict == Verdict::False || claim.witnesses.iter().any(|word| Some(word) != lightest) {
        claim.witnesses.iter().try_for_each(|word| write!(f, "<small><code>{}</code></small>", Escaped(word)))?;
    }
    writeln!(f)
}
