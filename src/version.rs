//! Which engine this is.

/// The version, with the commit that it was built from, as in `0.2.0+1a2b3c4`. It ends in `.modified` if the sources
/// differed from that commit. A debug build, or one from sources without a history, has no commit.
pub const VERSION: &str = env!("HULLCALC_VERSION");

/// The year in which this version was released.
const YEAR: u32 = 2027;

/// A BibTeX entry for this version, with the address of the copy that was used if it has one.
pub fn bibtex(url: Option<&str>) -> String {
    let url =
        url.map_or(String::new(), |url| format!("  url     = {{{}}},\n", url.replace('{', "%7B").replace('}', "%7D")));
    format!(
        "@misc{{hullcalc,\n  author  = {{{{The hullcalc authors}}}},\n  title   = {{{{hullcalc}}: a calculator for linear codes}},\n  \
         year    = {{{YEAR}}},\n  note    = {{Version {VERSION}}},\n{url}}}\n"
    )
}
