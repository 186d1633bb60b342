//! Which statements hold for which matrix.
//!
//! The text between two matrices is cut into the trailer of the one and the header of the next (`split`). A sentence in
//! the plural holds for all codes under it (`headings`), a field or a variable holds until it is set again (`fields`,
//! `variables`), one that names its code goes to that code (`topics`), and anything else is about the nearest matrix.
//! Once the matrix is read, `claims` chooses among the claims by what fits it.

mod claims;
mod context;
mod fields;
mod headings;
mod name;
mod split;
mod topics;
mod variables;

use std::ops::Range;

pub(super) use context::{Context, Doubt, FieldEvidence, Identity};
pub(super) use topics::by_label;

use super::account::Role;
use super::collect::Reader;
use super::layout::Width;
use super::statement::{Parser, Reach, Recipe, Says, Sentence, Style};
use super::text::lexer::{Kind, Lexer};
use crate::algebra::Field;
use context::{Place, Said};

/// Only so many sentences before a matrix, and after it, can be about it alone.
const REACH: usize = 40;

/// Where a matrix stands.
pub(super) struct Slot {
    pub span: Range<usize>,
    /// It may be part of a statement that goes on after it, as in `Code([[1,0]], GF(3));`.
    pub has_tail: bool,
    pub width: Width,
    /// Where its first row starts. A comment may stand between the opening bracket and that.
    pub first_row: usize,
}

impl Slot {
    /// A place whose content is read otherwise than as rows.
    pub fn at(span: Range<usize>) -> Self {
        Self { first_row: span.start, span, has_tail: false, width: Width::default() }
    }
}

/// What holds at the present place of a text.
#[derive(Default)]
pub(super) struct Scope {
    pub parser: Parser,
    /// Each title holds for all codes below it, as it does above a table with a code on each line.
    pub titles_are_headings: bool,
    fields: fields::Fields,
    headings: headings::Headings,
    variables: variables::Variables,
    recipes: Vec<Recipe>,
}

/// Whether the comma at this offset ends an item of one of Magma's lists, so that the header of the next follows.
fn ends_item(text: &str, comma: usize) -> bool {
    let rest = text[comma + 1..].trim_start_matches(' ');
    let next = rest.trim_start();
    let is_header = || next.len() < rest.len() || next[..next.floor_char_boundary(80)].contains("Code over");
    text[..comma].ends_with('>') || next.starts_with('<') || (next.starts_with('[') && is_header())
}

/// Where the statement that a matrix is part of ends, at `limit` at the latest.
fn statement_end(lexer: &Lexer, from: usize, limit: usize) -> usize {
    let (mut previous, mut has_words, mut has_key) = (Kind::Word, false, false);
    let mut is_in_record = !lexer.source.habits.reshapes;
    let end = lexer.over(from..limit).find(|token| {
        let ends = match token.kind {
            Kind::Newline => previous != Kind::Cell(','),
            // A comment on a line of its own heads the next item of a list.
            Kind::Comment => previous == Kind::Newline,
            // A record ends, as in `rec(G := [[1,1]], d := 2),`.
            Kind::Cell(',') if has_key => matches!(previous, Kind::Close(')' | '}')),
            Kind::Cell(',') => !has_words && ends_item(lexer.text, token.start),
            kind => kind == Kind::Semicolon,
        };
        (previous, has_words) = (token.kind, has_words || token.kind == Kind::Word);
        has_key |= matches!(token.kind, Kind::Mark('=' | ':')) && is_in_record;
        is_in_record &= !matches!(token.kind, Kind::Close(_));
        ends
    });
    end.map_or(if limit == lexer.end { limit } else { from }, |token| token.start)
}

impl Scope {
    /// The context of each slot of the lexer's text.
    pub fn contexts(&mut self, reader: &mut Reader, lexer: Lexer, slots: &[Slot]) -> Vec<Context> {
        let tail_end = |index: usize| {
            let (slot, limit) = (&slots[index], slots.get(index + 1).map_or(lexer.end, |next| next.span.start));
            if slot.has_tail { statement_end(&lexer, slot.span.end, limit) } else { slot.span.end }
        };
        let Some(first) = slots.first() else { return Vec::new() };
        let mut lead = lexer.position..first.span.start;
        let mut header = self.parser.sentences(lexer.over(lead.clone()));
        let mut last_gap = self.parser.sentences(lexer.over(tail_end(slots.len() - 1)..lexer.end));
        let habits = split::Habits::of(&header, &last_gap, &lexer.text[lead.clone()]);
        let (mut contexts, mut section) = (Vec::<Context>::with_capacity(slots.len()), 0);
        let mut topics = topics::Topics::default();
        self.variables.forget_matrices();
        for (index, slot) in slots.iter().enumerate() {
            let (end, next) = (tail_end(index), slots.get(index + 1));
            let mut tail = self.parser.sentences(lexer.over(slot.span.end..end));
            if lexer.text[slot.span.start..slot.first_row].contains(['#', '%', '/']) {
                let opening = self.parser.sentences(lexer.over(slot.span.start..slot.first_row));
                tail.extend(opening.into_iter().filter(|sentence| sentence.is_comment));
            }
            tail.extend(header.last().and_then(|call| self.reshaping(&lexer, call, slot.span.end..end)));
            tail.extend(header.last().and_then(|call| self.reducing(&lexer, call, slot.span.end..end)));
            section = if header.iter().any(|sentence| sentence.heading.is_some()) { index } else { section };
            topics.take(&header, index);
            let is_bare = header.is_empty() && index > 0 && slots[index - 1].width.matches(slot.width);
            let mut context = self.context(reader, lexer.over(lead), header, tail, &mut contexts);
            if let Some(previous) = contexts.last().filter(|_| is_bare) {
                context.share_heading(previous);
            }
            contexts.push(context);
            topics.note_matrix();

            let mut gap = match next {
                Some(next) => self.parser.sentences(lexer.over(end..next.span.start)),
                None => std::mem::take(&mut last_gap),
            };
            let length = if self.titles_are_headings { 0 } else { habits.trailer_length(&lexer, &gap, slot, next) };
            header = gap.split_off(length);
            lead = gap.last().map_or(end, |last| last.span.end)..next.map_or(lexer.end, |next| next.span.start);
            topics.take(&gap, index);
            section = self.take_trailer(reader, gap, &habits, &mut contexts, section);
        }
        for sentence in &header {
            self.variables.take(reader, sentence, &mut contexts);
        }
        topics.take(&header, slots.len() - 1);
        topics.deliver(&mut contexts);
        contexts
    }

    /// The call `np.reshape(list, (4, 7))` stands on both sides of its list. This gives it as the method `.reshape(4, 7)`.
    fn reshaping(&mut self, lexer: &Lexer, call: &Sentence, tail: Range<usize>) -> Option<Sentence> {
        let is_open = lexer.source.habits.reshapes && lexer.text[call.span.clone()].contains(".reshape(");
        let text = Some(&lexer.text[tail.clone()]).filter(|_| is_open)?;
        let open = text.match_indices(['(', '[']).find(|found| text[..found.0].ends_with([',', ' ', '=']))?.0;
        Some(self.parser.made_up(&format!(".reshape({}", &text[open + 1..]), tail, call.last_line))
    }

    /// The calls `Mod(matrix, 3)` and MATLAB's `gf(matrix, m)` stand on both sides of their matrix. This gives the field.
    fn reducing(&mut self, lexer: &Lexer, call: &Sentence, tail: Range<usize>) -> Option<Sentence> {
        let argument = lexer.text[tail.clone()].strip_prefix(',')?.split([')', ']']).next()?;
        let number: u8 = argument.trim().parse().ok()?;
        let before = lexer.text.get(call.span.start..tail.start)?;
        let opens = |calls: &[&str]| calls.iter().any(|call| before[..before.floor_char_boundary(80)].contains(call));
        let is_prime = Field::new(number.into()).is_ok_and(|field| field.degree() == 1);
        let field = match () {
            () if opens(&["Mod([", "mod([", "Mod[{"]) && is_prime => format!("over GF({number})"),
            () if opens(&["gf(["]) && number > 0 => format!("over GF(2^{number})"),
            () => return None,
        };
        Some(self.parser.made_up(&field, tail, call.last_line))
    }

    /// Takes in the sentences before a matrix, and the rest of its own statement.
    fn context(
        &mut self,
        reader: &mut Reader,
        lead: Lexer,
        header: Vec<Sentence>,
        tail: Vec<Sentence>,
        earlier: &mut [Context],
    ) -> Context {
        let mut context = Context::default();
        let mut own = Vec::new();
        self.fields.start_header();
        let mut header = header.into_iter();
        while let Some(sentence) = header.next() {
            let is_last = header.len() == 0;
            if self.headings.take(&sentence, self.titles_are_headings, header.as_slice()) {
                own.clear();
                self.fields.close_headings(&self.headings);
            }
            let is_many = self.titles_are_headings || sentence.content.reach == Reach::Many;
            self.fields.take(reader, &sentence, &self.variables, is_many, !is_last);
            let is_about_another = self.variables.take(reader, &sentence, earlier) && !is_last;
            own.extend((!is_about_another).then_some(sentence));
        }
        own.drain(..own.len().saturating_sub(REACH));
        tail.iter().for_each(|sentence| self.fields.take(reader, sentence, &self.variables, false, false));
        self.fields.fill(&mut context);
        context.inherited = self.headings.in_force();
        context.has_title = own.iter().any(|sentence| !sentence.content.key.is_empty());
        self.take_recipes(&own, &mut context);
        context.take_form(reader, &own, &tail, &self.variables, self.headings.meaning());
        let is_whole = context.variable.as_ref().is_some_and(|name| name.starts_with(['G', 'H']));
        context.headed_identity = self.headings.identity().filter(|_| !is_whole);
        name::take(reader, lead, &own, &mut context);
        self.variables.bind(&own, earlier.len());

        let (mut paragraphs, mut prose) = (0, 0);
        for (place, sentence) in own
            .into_iter()
            .rev()
            .filter(|sentence| !sentence.content.key.is_empty() || sentence.follows_blank)
            .enumerate()
        {
            let (follows_blank, is_prose) = (sentence.follows_blank, sentence.content.style == Style::Prose);
            let is_own = match sentence.content.style {
                // A call in another statement is about its own arguments.
                Style::Program => place == 0 || sentence.content.uses.is_empty(),
                _ => sentence.content.reach == Reach::One && !self.titles_are_headings,
            };
            context.said.extend(is_own.then(|| Said::new(sentence, Place::Header, paragraphs, prose)).flatten());
            (paragraphs, prose) = (paragraphs + u8::from(follows_blank), prose + u8::from(is_prose));
        }
        context.said.reverse();
        let is_own = |sentence: &Sentence| sentence.content.reach == Reach::One;
        context
            .said
            .extend(tail.into_iter().filter(is_own).filter_map(|sentence| Said::new(sentence, Place::Trailer, 0, 0)));
        context
    }

    /// Words about first rows or a radix hold until a code has a header of its own.
    fn take_recipes(&mut self, header: &[Sentence], context: &mut Context) {
        let statements = || header.iter().flat_map(Sentence::statements);
        if header.len() > 1 || statements().any(|statement| matches!(statement.says, Says::Meaning(_))) {
            self.recipes.clear();
        }
        let near = header.iter().rev().take(6).flat_map(Sentence::statements);
        for statement in near {
            if let Says::Recipe(recipe) = statement.says
                && !self.recipes.contains(&recipe)
            {
                self.recipes.push(recipe);
            }
        }
        context.recipes = self.recipes.clone();
    }

    /// Takes in the sentences after the last of the contexts. Those from `section` on are under the present heading.
    /// Returns the first that a later "all codes above" can mean.
    fn take_trailer(
        &mut self,
        reader: &mut Reader,
        trailer: Vec<Sentence>,
        habits: &split::Habits,
        contexts: &mut [Context],
        mut section: usize,
    ) -> usize {
        let (mut paragraphs, mut prose, last) = (0u8, 0u8, contexts.len() - 1);
        for (place, sentence) in trailer.into_iter().enumerate() {
            let content = sentence.content.clone();
            paragraphs = paragraphs.saturating_add(sentence.follows_blank.into());
            let looks_back = content.looks_back || habits.is_trailing(&sentence);
            let first = match content.reach {
                Reach::Many if content.looks_back && content.is_of_two => last.saturating_sub(1),
                Reach::Many if content.looks_back => section,
                _ => last,
            };
            let fielded = if looks_back { &mut contexts[first..] } else { &mut [] };
            self.fields.take_trailing(reader, &sentence, &self.variables, fielded);
            let is_taken = self.variables.take(reader, &sentence, contexts);
            if place < REACH && !is_taken && (content.style != Style::Program || content.uses.is_empty()) {
                if paragraphs == 0 || content.looks_back {
                    contexts[last].take_trailing_form(reader, &sentence, looks_back);
                }
                let reached = match content.reach {
                    Reach::Many if content.looks_back => {
                        section = last + 1;
                        first..last + 1
                    }
                    Reach::One if !content.is_of_changed_code || sentence.has_parameters() => last..last + 1,
                    _ => last..last,
                };
                let said = Said::new(sentence, Place::Trailer, paragraphs, prose);
                contexts[reached].iter_mut().for_each(|context| context.said.extend(said.clone()));
            }
            prose = prose.saturating_add((content.style == Style::Prose && content.reach == Reach::None).into());
        }
        section
    }
}

impl Reader {
    pub(super) fn mark_statement(&mut self, sentence: &Sentence) {
        self.mark(sentence.line..=sentence.last_line, Role::Statement);
    }
}
