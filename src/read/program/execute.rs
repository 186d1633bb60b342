//! What statements do. A block is read once, from top to bottom, and what it changes is then unknown.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Program;
use super::call::function_of;
use super::expression::{Expr, Form};
use super::field::generator;
use super::ledger::{Entry, Label, Role};
use super::ring::Ring;
use super::settle::Extent;
use super::statement::{Action, Assignment, Block, Statement};
use super::value::{Member, Step, Value};
use crate::read::alphabet::Alphabet;
use crate::read::document::{Node, Span};
use crate::read::phrase::{Firmness, Says};
use crate::read::system::{ANY, Op, PYTHON};

pub(super) struct OpenBlock<'a> {
    pub block: Block,
    pub number: usize,
    pub margin: usize,
    /// The values that the variables had before the block assigned them.
    before: FxHashMap<&'a str, Option<Value<'a>>>,
}

/// How sure it is that a statement is program text, and not a header such as `n = 7` or `C = Dual(C)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    Header,
    /// It is program text if a program stands around it.
    Possible,
    /// It defines a field or a size for what follows.
    Setting,
    Statement,
    Matrix,
}

impl<'a> Program<'a> {
    /// Runs a statement, and gives the value that a session would print.
    pub(super) fn execute(&mut self, statement: &Statement<'a>, extent: &Extent) -> (Evidence, Option<Value<'a>>) {
        let is_marked = !statement.terminator.is_empty();
        let marked = if is_marked { Evidence::Statement } else { Evidence::Possible };
        self.evaluator.target = ("", false);
        match &statement.action {
            Action::Assign(assignment) => {
                let (evidence, value) = self.assign(assignment, extent);
                let is_plain = assignment.sign == "=" && assignment.declared.is_none();
                (
                    if evidence == Evidence::Possible && !is_plain {
                        Evidence::Statement
                    } else if evidence == Evidence::Possible {
                        marked
                    } else {
                        evidence
                    },
                    Some(value),
                )
            }
            Action::Show(expr) => {
                let (evidence, value) = self.show(expr, extent);
                (if evidence == Evidence::Possible { marked } else { evidence }, value)
            }
            Action::Assert(condition) => {
                self.assert(condition, true);
                (Evidence::Statement, None)
            }
            Action::Open { block, variables, over } => {
                let header = self.evaluator.text(&statement.span);
                let is_sure =
                    ["then", "do", "{", ")", "):"].iter().any(|end| header.ends_with(end)) || header.contains("==");
                if !is_sure && !self.is_program() {
                    return (Evidence::Header, None);
                }
                let list: Vec<Value> = over.iter().map(|over| self.evaluator.evaluate(over)).collect();
                self.open(*block);
                for variable in variables {
                    self.evaluator.span = statement.span.clone();
                    let element = self.evaluator.unknown("for", &list);
                    self.set(variable, element);
                }
                (Evidence::Statement, None)
            }
            Action::Else | Action::Close => match self.close() {
                Some(block) if matches!(statement.action, Action::Else) => {
                    self.open(block);
                    (Evidence::Statement, None)
                }
                closed => (if closed.is_some() { Evidence::Statement } else { Evidence::Header }, None),
            },
            Action::Ring(characteristic) => {
                if let Some(ring) = self.evaluator.residues(*characteristic) {
                    self.declare(&Value::Ring(ring), None, &statement.span);
                }
                self.evaluator.take_refusal();
                (Evidence::Setting, None)
            }
            Action::Other => (
                if self.evaluator.text(&statement.span).contains("import") { Evidence::Statement } else { marked },
                None,
            ),
        }
    }

    pub(super) fn open(&mut self, block: Block) {
        self.blocks_opened += 1;
        self.blocks.push(OpenBlock {
            block,
            number: self.blocks_opened,
            margin: self.margin,
            before: FxHashMap::default(),
        });
        self.evaluator.ledger.place.block = self.blocks_opened;
    }

    pub(super) fn close(&mut self) -> Option<Block> {
        let OpenBlock { block, before, .. } = self.blocks.pop()?;
        self.evaluator.ledger.place.block = self.blocks.last().map_or(0, |outer| outer.number);
        for (name, old) in before {
            let new = self.evaluator.variables.remove(name);
            self.evaluator.variables.extend(old.clone().map(|old| (name, old)));
            match (old, new) {
                _ if block.is_function || self.evaluator.spend(8).is_none() => {}
                (Some(old), Some(new)) => {
                    let either = self.evaluator.unknown("if", &[old, new]);
                    self.set(name, either);
                }
                (_, new) => new.into_iter().for_each(|new| self.set(name, new)),
            }
        }
        Some(block)
    }

    fn set(&mut self, name: &'a str, value: Value<'a>) {
        self.forget(name);
        let old = self.evaluator.variables.insert(name, value);
        if let Some(block) = self.blocks.last_mut() {
            block.before.entry(name).or_insert(old);
        }
    }

    fn label(&mut self, name: &'a str) -> Label<'a> {
        Label { name: Some(name), role: self.evaluator.ledger.role(name) }
    }

    fn changed(&mut self, value: &Value<'a>, span: &Span) -> bool {
        let clause =
            format!("it is changed on line {}, which is not evaluated", self.evaluator.source.line(span.start));
        self.evaluator.doubt(value, &clause)
    }

    fn assign(&mut self, assignment: &Assignment<'a>, extent: &Extent) -> (Evidence, Value<'a>) {
        let Assignment { target, sign, value: expr, .. } = assignment;
        let name = self.evaluator.text(&target.span);
        self.evaluator.target = (name, false);
        let mut value = self.evaluator.evaluate(expr);
        self.evaluator.span = expr.span.clone();
        if let Some(operator) = sign.get(..1).filter(|_| !matches!(*sign, "=" | ":=" | "<-")) {
            let operands = [self.evaluator.evaluate(target), value];
            let result = self.evaluator.binary(operator, &operands[0], &operands[1]);
            value = self.evaluator.conclude(result, sign, &operands);
        }
        if let (Some((sizes, modulus)), Value::Array(array)) = (&assignment.declared, &value) {
            let sizes: Vec<_> = sizes.iter().map(|size| self.evaluator.evaluate(size).as_size()).collect();
            self.evaluator.span = expr.span.clone();
            let shaped = match sizes[..] {
                [rows, columns] if rows.or(columns).is_some() && array.is_flat => {
                    self.evaluator.shape(array, rows, columns)
                }
                _ => self.evaluator.over(Ring::Integers, array),
            };
            let ring = modulus.map_or(Some(Ring::Integers), |modulus| self.evaluator.residues(modulus));
            let result = ring.zip(shaped).and_then(|(ring, shaped)| self.evaluator.over(ring, &shaped));
            value =
                self.evaluator.conclude(result.map(|array| (array.into(), Step::Converted)), sign, &[value.clone()]);
        }
        let evidence = match &target.form {
            Form::Name(_) => self.assign_to(name, value.clone(), assignment, extent),
            Form::Group(targets) => {
                let values = self.evaluator.elements(&value).filter(|values| values.len() == targets.items.len());
                let mut evidence = Evidence::Header;
                for (i, (_, target)) in targets.items.iter().enumerate() {
                    let part = values.as_ref().map_or_else(
                        || self.evaluator.unknown("=", std::slice::from_ref(&value)),
                        |values| values[i].clone(),
                    );
                    evidence =
                        evidence.max(self.assign_to(self.evaluator.text(&target.span), part, assignment, extent));
                }
                evidence
            }
            Form::Call(..) | Form::Member(..) => self.assign_part(value.clone(), assignment, extent),
            // Such as `G^T = …` and `G * H = 0`.
            _ => Evidence::Header,
        };
        (evidence, value)
    }

    /// `G[1, 2] = 1`, `L[1] := …` or `s.G = …`.
    fn assign_part(&mut self, value: Value<'a>, assignment: &Assignment<'a>, extent: &Extent) -> Evidence {
        let target = &assignment.target;
        let owner = match &target.form {
            // R's `dim(G) <- …`.
            Form::Call(callee, group)
                if matches!(callee.form, Form::Name("dim" | "diag"))
                    && assignment.sign == "<-"
                    && !group.items.is_empty() =>
            {
                &group.items[0].1
            }
            Form::Call(owner, _) | Form::Member(owner, _) => owner,
            _ => target,
        };
        let (name, whole) = (self.evaluator.text(&owner.span), self.evaluator.evaluate(owner));
        match &whole {
            Value::Array(array) if !array.cells.is_empty() => {
                if !self.changed(&whole, &target.span) {
                    let unknown = self.evaluator.unknown(self.evaluator.text(&target.span), &[value]);
                    let label = self.label(name);
                    self.evaluator.settle(&unknown, label, extent);
                    self.set(name, unknown);
                }
                Evidence::Matrix
            }
            Value::Unknown(_) if whole.has_entries() && value.as_array().is_none_or(|array| array.is_flat) => {
                self.changed(&whole, &target.span);
                Evidence::Statement
            }
            _ if value.has_entries() && value.as_array().is_none_or(|array| !array.is_flat) => {
                self.assign_to(self.evaluator.text(&target.span), value, assignment, extent)
            }
            _ if whole.as_name().is_some()
                && !matches!(&target.form, Form::Call(_, group) if group.opening != b'(')
                && assignment.sign == "=" =>
            {
                Evidence::Header
            }
            _ => Evidence::Possible,
        }
    }

    fn assign_to(
        &mut self,
        name: &'a str,
        mut value: Value<'a>,
        assignment: &Assignment<'a>,
        extent: &Extent,
    ) -> Evidence {
        let (label, span) = (self.label(name), &assignment.value.span);
        let old = self.evaluator.variables.get(name).filter(|_| self.evaluator.target.1).cloned();
        let is_outer =
            self.blocks.last().is_some_and(|open| !open.block.is_function && !open.before.contains_key(name));
        let is_same = value.as_array().is_some_and(|array| array.history.id.get().is_some());
        if old.is_some() && is_outer && !is_same && !matches!(value, Value::List(_)) {
            value = self.evaluator.unknown(if value.has_entries() { "for" } else { "" }, &[value.clone()]);
        }
        let holds_matrix = self.evaluator.settle(&value, label, extent);
        if let (Some(old), Value::Unknown(unknown)) = (&old, &value)
            && value.has_entries()
            && !old
                .as_array()
                .and_then(|array| array.history.id.get())
                .is_some_and(|id| self.evaluator.ledger.candidates[id].is_asked)
        {
            let clause = self.evaluator.not_evaluated(unknown);
            self.evaluator.doubt(old, &clause);
        }
        if let Some(variable) = assignment.generator {
            let element =
                generator(&value, variable).unwrap_or_else(|| self.evaluator.unknown(variable, &[value.clone()]));
            self.set(variable, element);
        }
        // Macaulay2 calls the generator `a`.
        let is_declared = self.blocks.iter().rev().take(8).all(|open| !open.block.is_function)
            && self.declare(&value, assignment.generator.or(matches!(value, Value::Scalar(..)).then_some(name)), span);
        let is_call = matches!(assignment.value.form, Form::Call(..) | Form::Member(..));
        let is_term = self.evaluator.ledger.is_term(name.trim_end_matches(|c: char| c.is_ascii_digit())) && name != "M";
        let is_bare = self.blocks.is_empty() && assignment.declared.is_none() && !is_call;
        let evidence = match &value {
            Value::Array(array) if array.is_flat && !array.is_code() && is_bare && is_term => Evidence::Header,
            Value::Array(array) if array.is_flat && !array.is_code() && !is_call => Evidence::Possible,
            _ if holds_matrix => Evidence::Matrix,
            _ if is_declared || matches!(value, Value::Ring(_) | Value::Space(..) | Value::PolynomialRing(_)) => {
                Evidence::Setting
            }
            Value::Polynomial(polynomial) if polynomial.ring.is_field() => Evidence::Setting,
            Value::Scalar(..) | Value::Polynomial(_) if is_bare && !self.evaluator.text(span).contains('(') => {
                Evidence::Header
            }
            Value::Text(_) | Value::List(_) if is_bare && is_term => Evidence::Header,
            Value::Question(..) | Value::Text(_) => Evidence::Statement,
            _ if value.has_entries() || is_call && !self.evaluator.text(span).starts_with("Dual") && !is_term => {
                Evidence::Statement
            }
            _ => Evidence::Possible,
        };
        self.set(name, value);
        evidence
    }

    /// States a field, or a name for one of its elements, for the print-outs that follow.
    fn declare(&mut self, value: &Value<'a>, name: Option<&str>, span: &Span) -> bool {
        let (alphabet, element) = match value {
            Value::Ring(Ring::Field(alphabet, _)) => {
                (*alphabet, if alphabet.field.degree() == 1 { 1 } else { alphabet.root })
            }
            Value::Scalar(Ring::Field(alphabet, _), x) => (*alphabet, *x as u8),
            _ => return false,
        };
        let field = alphabet.field;
        let mut says = vec![Says::Field(field.order().into(), Firmness::Declared)];
        if alphabet != Alphabet::conway(field) && field.degree() > 1 {
            let (p, top) =
                (u64::from(field.characteristic()), field.neg(alphabet.power(alphabet.root, field.degree().into())));
            let low = (0..).find(|&number| alphabet.numbered(number).is_none_or(|x| x == top)).unwrap_or(0);
            says.push(Says::Modulus((0..field.degree()).map(|i| (low / p.pow(i) % p) as i64).chain([1]).collect()));
        }
        let power = (0..u32::from(field.order())).find(|&power| alphabet.power(alphabet.root, power.into()) == element);
        says.extend(name.zip(power).map(|(name, power)| Says::Element { name: name.into(), power }));
        let ledger = &mut self.evaluator.ledger;
        ledger
            .entries
            .extend(says.into_iter().map(|says| (ledger.place.at, Entry::Node(Node::Statement(span.clone(), says)))));
        true
    }

    /// An expression that stands by itself.
    fn show(&mut self, expr: &Expr<'a>, extent: &Extent) -> (Evidence, Option<Value<'a>>) {
        if let Form::Call(callee, group) = &expr.form {
            let (function, object) = function_of(callee);
            let object = object.filter(|object| self.evaluator.module(object).is_none());
            let systems = if object.is_some() { PYTHON } else { self.evaluator.systems };
            let ops: Vec<Op> = systems.meanings(function).map(|meaning| meaning.1).collect();
            let mut operands = object.into_iter().chain(group.items.iter().map(|item| &item.1));
            if ops.contains(&Op::Assert) {
                operands.for_each(|condition| self.assert(condition, true));
                return (Evidence::Statement, None);
            }
            let first = operands.next().map(|first| {
                if let Form::Unary("~", variable) = &first.form { (&**variable, true) } else { (first, false) }
            });
            if let Some((variable, is_reference)) = first
                && (is_reference
                    || ops.contains(&Op::Change)
                    || ops.contains(&Op::Append)
                    || (object.is_some()
                        && ops.is_empty()
                        && !self.evaluator.ledger.is_term(function)
                        && !function.starts_with("is_")))
            {
                let (whole, rest) = (
                    self.evaluator.evaluate(variable),
                    operands.map(|operand| self.evaluator.evaluate(operand)).collect::<Vec<_>>(),
                );
                let is_append =
                    (ops.contains(&Op::Append) && (is_reference || !ops.contains(&Op::Change))) && rest.len() == 1;
                if is_append || whole.as_array().is_none_or(|array| !array.is_code()) || is_reference {
                    return (self.change(variable, whole, rest, is_append, extent), None);
                }
            }
        }
        let value = self.evaluator.evaluate(expr);
        let is_call = matches!(&expr.form, Form::Call(callee, group) if callee.span.end + 1 >= group.items.first().map_or(0, |item| item.1.span.start) || self.systems != ANY);
        let is_tuple = |array: &Rc<super::value::Array>| {
            array.height() == 1 && array.columns <= 4 && array.cells[0] > 1 && array.ring == Ring::Integers
        };
        let evidence = match &value {
            // Parameters such as [7,4,3] and [[7,1,3]], and lists of weights.
            Value::Array(array)
                if array.history.id.get().is_none()
                    && !is_call
                    && (array.is_flat || is_tuple(array) || is_weights(array)) =>
            {
                Evidence::Header
            }
            Value::Array(array)
                if array.history.id.get().is_some() && !array.is_code() || array.is_flat && !array.is_code() =>
            {
                Evidence::Statement
            }
            _ if self.evaluator.settle(&value, Label { name: None, role: Role::Plain }, extent) => Evidence::Matrix,
            Value::Question(super::value::Subject::Candidate(_), _) => Evidence::Statement,
            _ if is_call
                || value.has_entries()
                || matches!(value, Value::Question(..))
                || matches!(expr.form, Form::Name(_) | Form::Text(_))
                    && self.evaluator.text(&(expr.span.end..extent.span.end)).starts_with(';') =>
            {
                Evidence::Possible
            }
            _ => Evidence::Header,
        };
        (evidence, Some(value))
    }

    /// A procedure or a method that may change its first argument.
    fn change(
        &mut self,
        variable: &Expr<'a>,
        whole: Value<'a>,
        rest: Vec<Value<'a>>,
        is_append: bool,
        extent: &Extent,
    ) -> Evidence {
        let name = self.evaluator.text(&variable.span);
        let is_row = |value: &Value| {
            value.as_array().is_some_and(|array| array.is_flat && !array.is_code()) || value.as_text().is_some()
        };
        let is_rows = whole.as_array().is_some_and(|array| !array.is_flat || array.cells.is_empty());
        if is_append && is_rows && is_row(&rest[0]) && self.blocks.is_empty() {
            let row = self.evaluator.collect(vec![Member {
                key: None,
                value: rest[0].clone(),
                span: self.evaluator.span.clone(),
            }]);
            let operands = [whole, row];
            let joined = self.evaluator.concatenate(&operands).map(|joined| (joined, Step::Joined));
            let (value, label) = (self.evaluator.conclude(joined, "append", &operands), self.label(name));
            self.evaluator.settle(&value, label, extent);
            self.set(name, value);
            return Evidence::Matrix;
        }
        let mut holds_matrix = !matches!(whole, Value::List(_))
            && !(is_append && matches!(whole, Value::Unknown(_)))
            && self.changed(&whole, &variable.span);
        if whole.as_array().is_some() && !whole.has_entries() {
            let unknown = self.evaluator.unknown(name, &[]);
            self.set(name, unknown);
        }
        for value in rest.iter().filter(|value| !is_row(value)) {
            let value =
                if is_append { value.clone() } else { self.evaluator.unknown(name, std::slice::from_ref(value)) };
            holds_matrix |= self.evaluator.settle(&value, Label { name: None, role: Role::Plain }, extent);
        }
        if holds_matrix { Evidence::Matrix } else { Evidence::Possible }
    }
}

/// Whether it is a list of pairs (weight, count) that starts at the zero word.
fn is_weights(array: &super::value::Array) -> bool {
    array.columns == 2 && array.cells.starts_with(&[0, 1]) && array.cells.iter().any(|&x| x > 2)
}
