//! The arguments of a call, which a function takes one by one. Any that are left leave the call unevaluated.

use super::value::Value;
use crate::read::system::{HARMLESS_OPTIONS, Systems};

pub(super) struct Arguments<'a> {
    pub function: &'a str,
    /// The object of a method comes first.
    pub values: Vec<Value<'a>>,
    pub options: Vec<(&'a str, Value<'a>)>,
    pub is_method: bool,
    /// The systems in which the function has the meaning at hand.
    pub systems: Systems,
}

impl<'a> Arguments<'a> {
    /// Takes the option with one of these names. An option that nothing takes leaves the call unevaluated.
    pub fn option(&mut self, names: &[&str]) -> Option<Value<'a>> {
        let at = self.options.iter().position(|(name, _)| names.contains(name))?;
        Some(self.options.remove(at).1)
    }

    /// Takes the first argument of some kind.
    pub fn take<T>(&mut self, kind: impl Fn(&Value<'a>) -> Option<T>) -> Option<T> {
        let (at, found) = self.values.iter().enumerate().find_map(|(at, value)| Some((at, kind(value)?)))?;
        self.values.remove(at);
        Some(found)
    }

    pub fn take_if(&mut self, test: impl Fn(&Value<'a>) -> bool) -> Option<Value<'a>> {
        self.take(|value| test(value).then(|| value.clone()))
    }

    pub fn next(&mut self) -> Option<Value<'a>> {
        self.take_if(|_| true)
    }

    /// Takes the next argument if it is a size.
    pub fn next_size(&mut self) -> Option<usize> {
        self.values.first()?.as_size().inspect(|_| drop(self.values.remove(0)))
    }

    /// Takes an option if it is a size.
    pub fn size(&mut self, names: &[&str]) -> Option<usize> {
        let size = self.options.iter().find(|(name, _)| names.contains(name))?.1.as_size();
        size.inspect(|_| drop(self.option(names)))
    }

    /// Takes an option, or else the next argument.
    pub fn named(&mut self, names: &[&str]) -> Option<Value<'a>> {
        self.option(names).or_else(|| self.next())
    }

    pub fn is_used_up(&self) -> bool {
        self.values.is_empty() && self.options.iter().all(|(name, _)| HARMLESS_OPTIONS.contains(name))
    }
}
