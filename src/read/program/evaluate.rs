//! From expressions to values. Whatever is not evaluated becomes [`Unknown`], and keeps the matrices that went into it.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::expression::{Expr, Form, Gap, Group};
use super::ledger::Ledger;
use super::limits::{MAX_DEPTH, MAX_ENTRIES, STEPS, STEPS_PER_BYTE};
use super::ring::Ring;
use super::value::{Array, Kind, List, Member, Polynomial, Step, Unknown, Value};
use crate::algebra::Field;
use crate::error::ReadErrorKind;
use crate::read::document::{Fault, Span, Text};
use crate::read::source::Source;
use crate::read::system::{ANY, MATLAB, PYTHON, Systems};

/// An entry that is not a number, with its value as a polynomial in a name if it has one.
pub(super) struct Symbol<'a> {
    pub span: Span,
    pub polynomial: Option<Rc<Polynomial<'a>>>,
}

pub(super) struct Evaluator<'a> {
    pub source: &'a Source<'a>,
    /// Those that the current statement may be written for.
    pub systems: Systems,
    pub variables: FxHashMap<&'a str, Value<'a>>,
    pub symbols: Vec<Symbol<'a>>,
    pub ledger: Ledger<'a>,
    /// The steps that are left.
    pub budget: usize,
    /// Where they ran out.
    pub exhausted: Option<usize>,
    /// The expression at hand.
    pub span: Span,
    /// Why the operation at hand failed, if it was understood.
    refusal: Option<Fault>,
    /// The variable that is being assigned, and whether its old value was read.
    pub target: (&'a str, bool),
}

impl<'a> Evaluator<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Self {
            source,
            systems: ANY,
            variables: FxHashMap::default(),
            symbols: Vec::new(),
            ledger: Ledger::default(),
            budget: STEPS.saturating_add(STEPS_PER_BYTE.saturating_mul(source.text.len())),
            exhausted: None,
            span: 0..0,
            refusal: None,
            target: ("", false),
        }
    }

    pub fn text(&self, span: &Span) -> &'a str {
        &self.source.text[span.clone()]
    }

    pub fn spend(&mut self, steps: usize) -> Option<()> {
        self.budget = self.budget.saturating_sub(steps);
        if self.budget == 0 {
            self.exhausted.get_or_insert(self.span.start);
        }
        (self.budget > 0).then_some(())
    }

    /// Fails the operation at hand, as its own system would.
    pub fn refuse<T>(&mut self, kind: ReadErrorKind, cause: String) -> Option<T> {
        self.refuse_at(self.span.start, kind, cause)
    }

    pub fn refuse_at<T>(&mut self, at: usize, kind: ReadErrorKind, cause: String) -> Option<T> {
        self.refusal = Some(Fault { at, kind, cause });
        None
    }

    /// Allows for a matrix of this size.
    pub fn allow(&mut self, rows: usize, columns: usize) -> Option<()> {
        if rows.max(1).saturating_mul(columns.max(1)) > MAX_ENTRIES {
            let cause = format!(
                "a {rows} × {columns} matrix is too large: a program may compute up to {MAX_ENTRIES} entries in one"
            );
            return self.refuse(ReadErrorKind::TooLarge, cause);
        }
        self.spend(rows.max(1) * columns.max(1))
    }

    pub fn build(
        &mut self,
        ring: Ring,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Option<i32>,
    ) -> Option<Array<'a>> {
        self.allow(rows, columns)?;
        let cells = (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect::<Option<Vec<_>>>()?;
        Some(Array::new(ring, columns, cells))
    }

    pub fn evaluate(&mut self, expr: &Expr<'a>) -> Value<'a> {
        self.span = expr.span.clone();
        if self.spend(8).is_none() {
            return self.unknown("", &[]);
        }
        let written = |mut array: Array<'a>| {
            array.history.written = Some(expr.span.clone());
            Value::from(array)
        };
        match &expr.form {
            Form::Number(x) => Value::integer(*x),
            Form::Name(name) => self.variable(name).unwrap_or_else(|| constant(name)),
            Form::Text(text) => Value::Text(Rc::new(Text {
                text: (*text).into(),
                at: (expr.span.start + expr.span.end - text.len()) / 2,
            })),
            Form::Table(None, cells) => {
                written(Array { kind: Kind::List, ..Array::flat(Ring::Integers, cells.clone()) })
            }
            Form::Table(Some(n), cells) => {
                written(Array { kind: Kind::List, ..Array::new(Ring::Integers, *n, cells.clone()) })
            }
            Form::Rows(columns, cells) => written(Array::new(Ring::Integers, *columns, cells.clone())),
            Form::Element(..) if self.variables.contains_key("Z") => self.unknown("Z", &[]),
            Form::Element(field, x) => Value::Scalar(Ring::conway(*field), (*x).into()),
            Form::Group(group) => self.literal(group, &expr.span),
            // Such a variable is set by `L[1] := …` or `s.G = …`.
            Form::Call(..) | Form::Member(..)
                if expr.span.len() < 40 && self.variables.contains_key(self.text(&expr.span)) =>
            {
                self.variable(self.text(&expr.span)).unwrap_or_else(|| self.unknown("", &[]))
            }
            Form::Call(callee, group) => self.call(callee, Some(group), &expr.span),
            Form::Member(..) => self.call(expr, None, &expr.span),
            Form::Unary(sign, operand) => {
                let operands = [self.evaluate(operand)];
                self.span = expr.span.clone();
                let result = self.unary(sign, &operands[0]);
                self.conclude(result, if *sign == "^T" { "transposition" } else { sign }, &operands)
            }
            Form::Chain(first, rest) => {
                let mut left = self.evaluate(first);
                for (sign, right) in rest {
                    let operands = [left, self.evaluate(right)];
                    self.span = first.span.start..right.span.end;
                    let result = self.spend(8).and_then(|()| self.binary(sign, &operands[0], &operands[1]));
                    left = self.conclude(result, sign, &operands);
                }
                left
            }
            Form::Each(variable, parts) => self.each(variable, &parts[0], &parts[1], &expr.span),
            Form::Pair(parts) => {
                let value = self.evaluate(&parts[1]);
                self.unknown("=", &[value])
            }
            Form::Opaque => self.unknown(self.text(&expr.span), &[]),
            Form::Broken(fault) => {
                self.refusal = Some((**fault).clone());
                if fault.kind == ReadErrorKind::TooLarge {
                    self.damaged(&[])
                } else {
                    self.unknown(self.text(&expr.span), &[])
                }
            }
        }
    }

    pub fn variable(&mut self, name: &str) -> Option<Value<'a>> {
        let value = self.variables.get(name)?.clone();
        self.target.1 |= name == self.target.0;
        Some(value)
    }

    /// The members of a group, with their keys.
    pub fn members(&mut self, group: &Group<'a>) -> Vec<Member<'a>> {
        let member = |(_, item): &(Gap, Expr<'a>)| match &item.form {
            Form::Pair(pair) => {
                let key = if let Form::Text(key) = pair[0].form { key } else { self.text(&pair[0].span) };
                Member { key: Some(key), value: self.evaluate(&pair[1]), span: pair[1].span.clone() }
            }
            _ => Member { key: None, value: self.evaluate(item), span: item.span.clone() },
        };
        group.items.iter().map(member).collect()
    }

    /// The members of a list, or the rows of a matrix.
    pub fn elements(&mut self, value: &Value<'a>) -> Option<Vec<Value<'a>>> {
        let elements: Vec<Value> = match value {
            Value::List(list) if list.members.iter().all(|member| member.key.is_none()) => {
                list.members.iter().map(|member| member.value.clone()).collect()
            }
            Value::Text(text) => text
                .text
                .bytes()
                .map(|c| c.is_ascii_digit().then(|| Value::integer((c - b'0').into())))
                .collect::<Option<_>>()?,
            Value::Array(array) if array.is_explicit() && array.is_flat => array
                .cells
                .iter()
                .map(|&x| (x > -super::ring::MAX_INTEGER).then_some(Value::Scalar(array.ring, x)))
                .collect::<Option<_>>()?,
            Value::Array(array) if array.is_explicit() => {
                self.spend(array.cells.len())?;
                let row = |row: &[i32]| Array { kind: array.kind, ..Array::flat(array.ring, row) };
                array.rows().map(|cells| self.trace(row(cells), Step::Computed, std::slice::from_ref(value))).collect()
            }
            _ => return None,
        };
        self.spend(8 * elements.len()).map(|()| elements)
    }

    /// A comprehension.
    pub fn each(&mut self, variable: &'a str, body: &Expr<'a>, over: &Expr<'a>, span: &Span) -> Value<'a> {
        let (list, old) = (self.evaluate(over), self.variables.remove(variable));
        let value = match self.elements(&list) {
            Some(elements) => {
                let spans = if let Value::List(list) = &list { &list.members[..] } else { &[] };
                let mut members = Vec::new();
                for (i, element) in elements.into_iter().enumerate() {
                    self.variables.insert(variable, element);
                    let span = spans.get(i).map_or(span, |member| &member.span).clone();
                    members.push(Member { key: None, value: self.evaluate(body), span });
                }
                self.span = span.clone();
                match self.collect(members) {
                    Value::Array(array) if list.as_array().is_some() => {
                        self.trace(Rc::unwrap_or_clone(array), Step::Joined, &[list])
                    }
                    Value::Array(array) => Value::Array(array),
                    _ if list.as_array().is_some() => self.unknown("for", &[list]),
                    value => value,
                }
            }
            None => {
                let element = self.unknown("for", &[]);
                self.variables.insert(variable, element);
                let operands = [self.evaluate(body), list];
                self.span = span.clone();
                self.unknown("for", &operands)
            }
        };
        self.variables.remove(variable);
        self.variables.extend(old.map(|old| (variable, old)));
        value
    }

    pub fn list(&mut self, members: Vec<Member<'a>>) -> Value<'a> {
        let depth = 1 + members.iter().map(|member| member.value.depth()).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            self.refuse::<()>(ReadErrorKind::TooLarge, format!("the limit on nesting is {MAX_DEPTH} levels"));
            return self.damaged(&[]);
        }
        let has_entries = members.iter().any(|member| member.value.has_entries());
        Value::List(Rc::new(List { members, depth, has_entries, traced: Cell::new(0) }))
    }

    /// The result of an operation, with its history.
    pub fn conclude(&mut self, result: Option<(Value<'a>, Step)>, cause: &'a str, operands: &[Value<'a>]) -> Value<'a> {
        let Some((value, step)) = result else { return self.unknown(cause, operands) };
        self.refusal = None;
        match value {
            Value::Array(array) if Rc::strong_count(&array) == 1 => {
                self.trace(Rc::unwrap_or_clone(array), step, operands)
            }
            value => value,
        }
    }

    /// Gives a new array the history of the operands that it was made from.
    pub fn trace(&mut self, mut array: Array<'a>, step: Step, operands: &[Value<'a>]) -> Value<'a> {
        let (mut pending, mut inputs) = (operands.iter().rev().collect::<Vec<_>>(), Vec::new());
        while let Some(operand) = pending.pop().filter(|_| self.spend(1).is_some()) {
            match operand {
                Value::Array(input) => inputs.push(input),
                Value::List(list) if list.has_entries => {
                    pending.extend(list.members.iter().rev().map(|member| &member.value))
                }
                _ => {}
            }
        }
        let is_same = |input: &Array| (input.columns, input.cells.len()) == (array.columns, array.cells.len());
        if let ([input], Step::Converted) = (&inputs[..], step)
            && is_same(input)
        {
            array.history = super::value::History {
                doubt: array.history.doubt.or(input.history.doubt.clone()),
                states_length: array.history.states_length,
                ..input.history.clone()
            };
            self.spend(array.history.sources.len());
            return array.into();
        }
        let history = &mut array.history;
        history.step = step.max(Step::Rearranged);
        // The entries are shown where the largest written part stands.
        let largest =
            inputs.iter().rev().filter(|input| input.history.written.is_some()).max_by_key(|input| input.cells.len());
        history.written = history.written.take().or_else(|| largest?.history.written.clone());
        for input in inputs.iter().map(|input| &input.history) {
            history.doubt = history.doubt.take().or(input.doubt.clone());
            match input.id.get() {
                Some(id) => history.sources.push(id),
                None if self.spend(input.sources.len()).is_some() => {
                    history.sources.extend(&input.sources);
                    history.step = history.step.max(input.step);
                }
                None => {}
            }
        }
        history.sources.sort_unstable();
        history.sources.dedup();
        array.into()
    }

    /// The result of an operation that failed or is not evaluated.
    pub fn unknown(&mut self, cause: &'a str, operands: &[Value<'a>]) -> Value<'a> {
        let is_kept = |operand: &&Value| operand.has_entries() && operand.depth() <= MAX_DEPTH;
        let inputs: Vec<Value> = operands.iter().filter(is_kept).cloned().collect();
        let earlier =
            |operand: &Value<'a>| if let Value::Unknown(unknown) = operand { Some(unknown.clone()) } else { None };
        let field = operands.iter().find_map(Value::order);
        let mut earlier = operands.iter().filter_map(earlier);
        let is_call = earlier.clone().any(|unknown| unknown.is_call);
        // The first operation that is not evaluated is the one to name.
        let first = earlier.find(|unknown| unknown.fault.is_some() || !unknown.inputs.is_empty());
        let (cause, span) =
            first.as_ref().map_or((cause, self.span.clone()), |first| (first.cause, first.span.clone()));
        let is_matrix = first.as_ref().is_some_and(|first| first.is_matrix);
        let fault = self.refusal.take().or_else(|| first?.fault.clone());
        let depth = 1 + inputs.iter().map(Value::depth).max().unwrap_or(0);
        Value::Unknown(Rc::new(Unknown {
            cause,
            span,
            inputs,
            fault,
            is_matrix,
            is_call,
            is_member: false,
            field,
            depth,
            traced: Cell::new(0),
        }))
    }

    /// The same, for something that is meant as a matrix.
    pub fn damaged(&mut self, operands: &[Value<'a>]) -> Value<'a> {
        let mut value = self.unknown("[", operands);
        if let Value::Unknown(unknown) = &mut value {
            Rc::make_mut(unknown).is_matrix = true;
        }
        value
    }

    /// Takes back the refusal of the operation at hand.
    pub fn take_refusal(&mut self) -> Option<Fault> {
        self.refusal.take()
    }

    /// The entry with an index, which counts from 0 only in Python.
    pub fn index(&mut self, list: &Value<'a>, index: &Value<'a>) -> Option<Value<'a>> {
        let is_from_zero = self.systems.is_within(PYTHON);
        (is_from_zero || !self.systems.may_be(PYTHON)).then_some(())?;
        let at = index.as_size()?.checked_sub(usize::from(!is_from_zero))?;
        match list {
            Value::List(list) => {
                list.members.get(at).filter(|member| member.key.is_none()).map(|member| member.value.clone())
            }
            Value::Array(array) if array.is_flat && array.is_explicit() && !self.ledger.is_doubted(array) => {
                array.cells.get(at).filter(|&&x| x > -super::ring::MAX_INTEGER).map(|&x| Value::Scalar(array.ring, x))
            }
            Value::Array(array) if array.is_explicit() && !self.systems.may_be(MATLAB) => {
                self.spend(array.columns)?;
                Some(Array { kind: array.kind, ..Array::flat(array.ring, array.rows().nth(at)?) }.into())
            }
            _ => None,
        }
    }
}

/// The value of a name that nothing has assigned.
fn constant(name: &str) -> Value<'_> {
    let field = name.strip_prefix("GF").and_then(|order| Field::new(order.parse().ok()?).ok());
    match name {
        "true" | "True" | "TRUE" => Value::integer(1),
        "false" | "False" | "FALSE" => Value::integer(0),
        "ZZ" | "Integers" => Value::Ring(Ring::Integers),
        _ => field.map_or_else(|| Value::indeterminate(name, Ring::Integers), |field| Value::Ring(Ring::conway(field))),
    }
}
