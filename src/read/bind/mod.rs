//! Ties each statement to the matrices that it is about, by the tree alone.
//!
//! ```text
//! part    nodes → sentences, separators and matrices
//! join    blocks of rows that are one matrix
//! sift    matrices that are no codes
//! gap     the sentences between two matrices: about which, and how closely
//! label   statements that name their code
//! ```

mod gap;
mod join;
mod label;
mod part;
mod sift;

use std::ops::Range;

use super::candidate::{Candidate, Remark, Stated, Tie};
use super::document::{Entries, Node, Span, Text};
use super::error::{Cause, shortened};
use super::options::ReadOptions;
use super::phrase::{Reach, Says};
use super::source::Source;
use gap::Layout;
use part::{Part, Splitter, Words, has_matrix};

/// A matrix inherits at most so many statements from its headings, and as many from earlier text.
const MAX_INHERITED: usize = 64;

#[derive(Default)]
pub(super) struct Bound<'a> {
    pub candidates: Vec<Candidate<'a>>,
    pub remarks: Vec<Remark>,
    /// The number of matrices that were taken for something other than a code.
    pub set_aside: usize,
}

struct Binder<'a> {
    splitter: Splitter<'a>,
    options: ReadOptions,
    is_strict: bool,
    bound: Bound<'a>,
    /// The last statement of each kind that holds until it is replaced.
    earlier: Vec<Stated>,
    /// The lines of summary tables, each with its label.
    summaries: Vec<(Span, Option<String>, Vec<Says>)>,
    unplaced: Vec<Stated>,
}

/// Whether a later statement takes the place of an earlier one.
fn replaces(later: &Says, earlier: &Says) -> bool {
    match (later, earlier) {
        (Says::Field(_, later), Says::Field(_, earlier)) => later >= earlier,
        (Says::Element { name, .. }, Says::Element { name: other, .. }) => name == other,
        (Says::Field(..), Says::NotLinear(_)) => true,
        _ => std::mem::discriminant(later) == std::mem::discriminant(earlier),
    }
}

fn lasts(says: &Says) -> bool {
    matches!(
        says,
        Says::Field(..)
            | Says::Modulus(_)
            | Says::Element { .. }
            | Says::NotLinear(_)
            | Says::Product(_)
            | Says::Family(_)
    ) || matches!(says, Says::Identity { beside: Some(_), .. })
}

fn inherited(outer: &[Stated], own: impl IntoIterator<Item = Stated>) -> Vec<Stated> {
    let mut all: Vec<Stated> = outer.iter().cloned().chain(own).collect();
    all.split_off(all.len().saturating_sub(MAX_INHERITED))
}

fn headed(stated: Stated) -> Stated {
    Stated { tie: stated.tie.min(Tie::Headed), is_in_passing: false, presents: false, ..stated }
}

/// The line that titles a matrix: the one that opens its item, or else its first header line.
fn title(words: &[&Words]) -> Option<(usize, String)> {
    let text =
        |words: &Words| words.text.text.trim_matches(|c: char| c.is_whitespace() || "#%/*\":,;".contains(c)).to_owned();
    let is_title = |words: &&&Words| {
        let is_technical = words
            .says()
            .any(|says| matches!(says, Says::Meaning(_) | Says::Field(_, super::phrase::Firmness::Declared)));
        !words.is_prose
            && !is_technical
            && words.text.text.contains(char::is_alphabetic)
            && !words.text.text.contains(['\\', '=', '>', '\t', '\n', ';'])
            && words.text.text.matches(',').count() < 3
    };
    let opening = words.iter().find(|words| words.opens && !words.is_prose && !words.text.text.is_empty());
    let words = opening.or_else(|| {
        words.iter().filter(|words| words.text.text.contains(char::is_alphanumeric)).take(1).find(is_title)
    })?;
    Some((words.text.at, shortened(&text(words), 200)))
}

impl<'a> Binder<'a> {
    fn parts(&mut self, nodes: Vec<Node<'a>>, parts: &mut Vec<Part<'a>>) {
        let (mut nodes, mut follows_summary) = (nodes.into_iter().peekable(), false);
        while let Some(node) = nodes.next() {
            let is_alone = !std::mem::replace(&mut follows_summary, matches!(node, Node::Summary { .. }));
            match node {
                node if has_matrix(&node) => parts.push(Part::Target(node)),
                Node::Record(nodes) => self.parts(nodes, parts),
                Node::Section { title, body } => self.parts(title.into_iter().chain(body).collect(), parts),
                Node::Paragraph(text) => parts.extend(self.splitter.sentences(&text).into_iter().map(Part::Words)),
                Node::Statement(span, says) => parts.push(Part::Words(self.splitter.stated(span, [says]))),
                // A table of one line is a header like any other.
                Node::Summary { span, says, .. } if is_alone && !matches!(nodes.peek(), Some(Node::Summary { .. })) => {
                    parts.push(Part::Words(self.splitter.stated(span, says)))
                }
                Node::Summary { span, label, says } => self.summaries.push((span, label, says)),
                Node::Skipped(span, message) => {
                    // The line may be a row of a matrix that it touches.
                    let above = parts
                        .iter_mut()
                        .rev()
                        .take(3)
                        .find_map(|part| if let Part::Target(node) = part { Some(node) } else { None });
                    let (source, lines) = (self.splitter.source, self.splitter.source.lines(&span));
                    for node in above.into_iter().chain(nodes.peek_mut()) {
                        if let Node::Matrix(written) = node
                            && (source.line(written.span.end) + 1 == *lines.start()
                                || source.line(written.span.start) == lines.end() + 1)
                        {
                            written.doubt = Some(format!("line {} may be one of its rows", lines.start()));
                        }
                    }
                    self.bound.remarks.push(Remark { span, message, is_skipped: true, offers_joining: false });
                }
                Node::Break if matches!(parts.last(), Some(Part::Break)) => {}
                Node::Break => parts.push(Part::Break),
                _ => parts.push(Part::Aside),
            }
        }
    }

    fn remember(&mut self, stated: &Stated) {
        if lasts(&stated.says) {
            self.earlier.retain(|earlier| !replaces(&stated.says, &earlier.says));
            self.earlier.drain(..self.earlier.len().saturating_sub(MAX_INHERITED));
            self.earlier.push(Stated { tie: Tie::Earlier, about: None, ..stated.clone() });
        }
    }

    /// Adds statements to a range of candidates. Several share them as they would a heading.
    fn give(&mut self, range: Range<usize>, stated: Vec<Stated>) {
        match &mut self.bound.candidates[range] {
            [] => self.unplaced.extend(stated.into_iter().filter(|stated| stated.about.is_some())),
            [candidate] => candidate.stated.extend(stated),
            several => {
                let (named, shared): (Vec<Stated>, Vec<Stated>) =
                    stated.into_iter().partition(|stated| stated.about.is_some());
                let shared = inherited(&[], shared.into_iter().filter(|stated| stated.tie > Tie::Loose).map(headed));
                several.iter_mut().for_each(|candidate| candidate.stated.extend(shared.iter().cloned()));
                self.unplaced.extend(named);
            }
        }
    }

    fn section(&mut self, heading: &Text<'a>, body: Vec<Node<'a>>, outer: &[Stated]) {
        let (start, earlier) = (self.bound.candidates.len(), self.earlier.clone());
        let words = self.splitter.sentences(heading);
        let stated: Vec<Stated> = words.iter().flat_map(|words| words.stated.iter().cloned()).collect();
        stated.iter().for_each(|stated| self.remember(stated));
        // A heading about one code is attached to the first matrix under it, and is loose for the others.
        let has_word =
            |word: &str| heading.text.split(|c: char| !c.is_alphabetic()).any(|own| own.eq_ignore_ascii_case(word));
        let is_of_one = words.iter().any(|words| words.opens) || has_word("code") && !has_word("codes");
        let shared = stated.iter().cloned().map(|stated| {
            if is_of_one { Stated { tie: Tie::Loose, about: None, ..headed(stated) } } else { headed(stated) }
        });
        self.sequence(body, &inherited(outer, shared), false);
        let parameters = stated
            .iter()
            .find_map(|stated| if let Says::Parameters { claims, .. } = &stated.says { claims.first() } else { None });
        match (self.bound.candidates.get_mut(start), parameters) {
            (Some(first), _) if is_of_one => {
                first
                    .stated
                    .retain(|own| stated.iter().all(|stated| stated.group != own.group) || own.tie == Tie::Earlier);
                first.stated.splice(
                    0..0,
                    stated.iter().cloned().map(|stated| Stated { is_in_passing: false, presents: false, ..stated }),
                );
                first.title = first.title.take().or(Some((heading.at, shortened(&heading.text, 200))));
            }
            (None, Some(claim)) if words.iter().any(|words| words.opens) => {
                let fault = Cause::Missing(format!("this heading announces the code {}", claim.words)).at(heading.at);
                self.bound.candidates.push(Candidate {
                    span: heading.span(),
                    matrix: Err(fault),
                    stated: Vec::new(),
                    title: None,
                    is_in_running_text: false,
                });
            }
            _ => {}
        }
        if stated.iter().any(|stated| lasts(&stated.says)) {
            self.earlier = earlier;
        }
    }

    /// Binds a node that has matrices, and gives the range of its candidates.
    fn target(&mut self, node: Node<'a>, outer: &[Stated]) -> Range<usize> {
        let start = self.bound.candidates.len();
        let mut add = |span, matrix| {
            let stated = self.earlier.iter().chain(outer).cloned().collect();
            self.bound.candidates.push(Candidate { span, matrix, stated, title: None, is_in_running_text: false });
        };
        match node {
            Node::Matrix(written) => add(written.span.clone(), Ok(written)),
            Node::Unread(span, fault) => add(span, Err(fault)),
            Node::Headed { heading, body } => self.section(&heading, body, outer),
            Node::Section { title, body } => {
                let mut parts = Vec::new();
                self.parts(title, &mut parts);
                let stated = parts.iter().filter_map(Part::words).flat_map(|words| &words.stated);
                let stated = stated.filter(|stated| !matches!(stated.says, Says::Name(_))).cloned().map(headed);
                self.sequence(body, &inherited(outer, stated), false);
            }
            Node::Record(nodes) => {
                // What a record's keys state ends with it.
                let is_keyed = nodes.iter().any(|node| matches!(node, Node::Statement(..)));
                let earlier = is_keyed.then(|| self.earlier.clone());
                let is_one = nodes.iter().filter(|node| has_matrix(node)).count() == 1;
                self.sequence(nodes, outer, is_one);
                self.earlier = earlier.unwrap_or(std::mem::take(&mut self.earlier));
            }
            _ => {}
        }
        start..self.bound.candidates.len()
    }

    /// Binds one level of the tree. All that a record states is attached to its matrix.
    fn sequence(&mut self, nodes: Vec<Node<'a>>, outer: &[Stated], is_record: bool) {
        let mut parts = Vec::new();
        self.parts(nodes, &mut parts);
        if !is_record {
            join::join(&mut parts, self.options.blank_lines, &mut self.bound.remarks);
        }
        self.bound.set_aside += sift::sift(&mut parts, self.is_strict && !is_record, &mut self.bound.remarks);
        let is_target = |part: &Part| matches!(part, Part::Target(_));
        let is_listed = |part: &Part| is_target(part) && !matches!(part, Part::Target(Node::Headed { .. }));
        let tail = &parts[parts.iter().rposition(is_listed).map_or(0, |last| last + 1)..];
        let layout =
            Layout::of(parts.split(is_target).next().unwrap_or(&[]), tail.split(is_target).next().unwrap_or(&[]));
        let (first, mut previous, mut listed) = (self.bound.candidates.len(), 0..0, Vec::<Stated>::new());
        let (mut parts, mut recipe_title) = (parts.into_iter(), Vec::new());
        loop {
            let (mut gap, mut next) = (Vec::new(), None);
            for part in parts.by_ref() {
                match part {
                    Part::Target(node) => next = Some(node),
                    other => gap.push(other),
                }
                if next.is_some() {
                    break;
                }
            }
            let has_next = next.as_ref().is_some_and(|node| !matches!(node, Node::Headed { .. }));
            let (split, ambiguous) = match (previous.is_empty(), has_next) {
                (true, _) => (0, 0..0),
                (false, false) => (gap.len(), 0..0),
                (false, true) => layout.split(&gap),
            };
            let ties = gap::ties(&gap, split, ambiguous);
            let header = gap
                .iter()
                .zip(&ties)
                .skip(split)
                .filter(|part| part.1.0 == Tie::Attached)
                .filter_map(|part| part.0.words());
            let header: Vec<&Words> = header.collect();
            let is_in_running_text = header
                .iter()
                .rfind(|words| words.has_content())
                .is_some_and(|words| words.is_prose && words.reach != Reach::AllBelow);
            let title = title(&header);
            let (mut back, mut forward, mut is_new_list, has_words) =
                (Vec::new(), Vec::new(), true, gap.iter().any(|part| part.words().is_some_and(Words::has_content)));
            let (mut list_paragraph, prose_count) =
                (None, gap.iter().filter_map(Part::words).filter(|words| words.is_prose).count());
            for (place, (part, (tie, paragraph))) in gap.into_iter().zip(ties).enumerate() {
                let Part::Words(words) = part else { continue };
                let tie = if is_record { Tie::Attached } else { tie };
                // Running text about other things ends the hold of a plural sentence on the codes below.
                if words.is_prose && tie == Tie::Loose && list_paragraph != Some(paragraph) {
                    listed.iter_mut().for_each(|stated| stated.tie = Tie::Loose);
                }
                words.stated.iter().for_each(|stated| self.remember(stated));
                let is_after = place < split;
                let tied = |stated: Stated| Stated {
                    tie,
                    is_after,
                    group: if tie == Tie::Loose { paragraph } else { stated.group },
                    ..stated
                };
                let count = self.bound.candidates.len();
                match words.reach {
                    Reach::AllBelow if !is_record && !words.stated.is_empty() => {
                        let is_replacing =
                            words.has_claims() && std::mem::take(&mut is_new_list) && !previous.is_empty();
                        listed =
                            inherited(if is_replacing { &[] } else { &listed }, words.stated.into_iter().map(headed));
                        list_paragraph = Some(paragraph);
                    }
                    Reach::AllAbove | Reach::PreviousTwo if count > first => {
                        let start =
                            if words.reach == Reach::AllAbove { first } else { count.saturating_sub(2).max(first) };
                        self.give_all(start..count, words.stated);
                    }
                    _ => if is_after { &mut back } else { &mut forward }.extend(words.stated.into_iter().map(tied)),
                }
            }
            self.give(previous.clone(), back);
            let is_recipe = next.as_ref().is_some_and(holds_recipe);
            let Some(node) = next else { return self.give(0..0, forward) };
            // A plural sentence holds for the sections below it only if it is all the running text above them.
            if !has_next && (prose_count > 1 || listed.iter().any(|stated| stated.tie == Tie::Loose)) {
                listed.clear();
            }
            let range = if listed.is_empty() {
                self.target(node, outer)
            } else {
                self.target(node, &inherited(outer, listed.iter().cloned()))
            };
            // The title of a list of first rows holds for each of its lines.
            if is_recipe && !has_words {
                forward = recipe_title.clone();
            } else {
                let shared =
                    forward.iter().filter(|stated| is_recipe && stated.tie == Tie::Attached && stated.about.is_none());
                recipe_title = inherited(&[], shared.cloned().map(headed));
            }
            previous = if has_next { range } else { 0..0 };
            self.give(previous.clone(), forward);
            if let [candidate] = &mut self.bound.candidates[previous.clone()] {
                candidate.title = candidate.title.take().or(title);
                candidate.is_in_running_text |= is_in_running_text;
            }
        }
    }

    /// Gives a sentence about all the codes above to them.
    fn give_all(&mut self, range: Range<usize>, stated: Vec<Stated>) {
        let has_room = |candidate: &&mut Candidate| candidate.stated.len() < 4 * MAX_INHERITED;
        let candidates =
            self.bound.candidates[range].iter_mut().rev().take_while(has_room).filter(|_| !stated.is_empty());
        candidates.for_each(|candidate| candidate.stated.extend(stated.iter().cloned().map(headed)));
    }

    /// Gives the lines of summary tables to the codes that they name, or else to the codes in their order.
    fn summarise(&mut self) {
        let summaries = std::mem::take(&mut self.summaries);
        let labels = (!summaries.is_empty()).then(|| label::Labels::of(&self.bound.candidates));
        let (is_in_order, mut unmatched) = (summaries.len() == self.bound.candidates.len(), None);
        for (order, (span, label, says)) in summaries.into_iter().enumerate() {
            let named = label.zip(labels.as_ref()).and_then(|(label, labels)| labels.find(&label));
            let stated = says.into_iter().map(|says| Stated {
                is_in_passing: named.is_none(),
                is_after: true,
                ..self.splitter.statement(&span, says)
            });
            let stated: Vec<Stated> = stated.map(|stated| Stated { group: span.start, ..stated }).collect();
            match named.or(is_in_order.then_some(order)) {
                Some(place) => self.bound.candidates[place].stated.extend(stated),
                None => {
                    unmatched =
                        unmatched.or(Some(span).filter(|_| stated.iter().any(|stated| stated.says.size().1.is_some())))
                }
            }
        }
        let message =
            "this table describes codes, but its lines could not be matched to matrices; they were not tested";
        self.bound.remarks.extend(unmatched.map(|span| Remark {
            span,
            message: message.into(),
            is_skipped: false,
            offers_joining: false,
        }));
    }
}

fn holds_recipe(node: &Node) -> bool {
    matches!(node, Node::Record(nodes) if nodes.iter().any(|node| matches!(node, Node::Matrix(written) if matches!(written.entries, Entries::Recipe(_)))))
}

/// Unless it is strict, every matrix is a code.
pub(super) fn bind<'a>(
    source: &'a Source<'a>,
    nodes: Vec<Node<'a>>,
    options: ReadOptions,
    is_strict: bool,
) -> Bound<'a> {
    let (splitter, bound) = (Splitter::new(source), Bound::default());
    let mut binder = Binder {
        splitter,
        options,
        is_strict,
        bound,
        earlier: Vec::new(),
        summaries: Vec::new(),
        unplaced: Vec::new(),
    };
    binder.sequence(nodes, &[], false);
    binder.summarise();
    label::resolve(&mut binder.bound.candidates, binder.unplaced);
    binder.bound
}
