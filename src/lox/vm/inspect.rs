//! What a machine has defined so far, for completion at a prompt. Nothing here runs Lox code.

use super::Vm;
use super::heap::Instance;
use super::members::Found;
use super::natives::native;
use crate::language::Kind;
use crate::lox::bytecode::{Tag, Value};
use crate::lox::resolve::{NATIVE, PropertyId};

/// A global or a property that has a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Definition<'vm> {
    /// The name of the global or property.
    pub(crate) name: &'vm str,
    /// For a global, what it holds: a variable is one whose value cannot be called. For a property,
    /// whether it is a field or a method.
    pub(crate) kind: Kind,
    /// How many arguments its value takes, if that can be called.
    pub(crate) arity: Option<u8>,
}

impl Vm {
    /// The globals that have been defined, natives included, in order of name.
    pub(crate) fn globals(&self) -> Vec<Definition<'_>> {
        sorted(self.defined_globals().map(|(name, value)| {
            let kind = match value.tag() {
                Some(Tag::Closure | Tag::BoundMethod) => Kind::FUNCTION,
                Some(Tag::Native) => NATIVE,
                Some(Tag::Class) => Kind::CLASS,
                _ => Kind::VARIABLE,
            };
            Definition { name, kind, arity: self.arity(value) }
        }))
    }

    /// Whether the global `name` has a value, other than the native of that name. O(1).
    pub(crate) fn defines(&self, name: &str) -> bool {
        self.global(name)
            .is_some_and(|value| !value.is(Tag::Native) || native(value).name() != name)
    }

    /// The fields and methods of the instance that `path` reaches, in order of name.
    ///
    /// `["a", "b"]` stands for `a.b`. The list is empty if the path leads to no instance. Each step
    /// takes time in proportion to the number of names that the programs so far have used.
    pub(crate) fn members(&self, path: &[&str]) -> Vec<Definition<'_>> {
        let properties = self.instance_at(path).into_iter().flat_map(|at| self.properties(at));
        sorted(properties.map(|(name, found)| {
            let (kind, value) = match found {
                Found::Field(value) => (Kind::FIELD, value),
                Found::Method(method) => (Kind::METHOD, method),
            };
            Definition { name, kind, arity: self.arity(value) }
        }))
    }

    fn instance_at(&self, path: &[&str]) -> Option<Instance> {
        let (first, rest) = path.split_first()?;
        let global = self.global(first)?;
        rest.iter().try_fold(self.heap.objects.instance(global)?, |instance, step| {
            match self.properties(instance).find(|(name, _)| name == step)? {
                (_, Found::Field(value)) => self.heap.objects.instance(value),
                (_, Found::Method(_)) => None,
            }
        })
    }

    fn global(&self, name: &str) -> Option<Value> {
        self.globals[self.image.linker.find_prompt_global(name)?.index()].present()
    }

    fn defined_globals(&self) -> impl Iterator<Item = (&str, Value)> {
        let linker = &self.image.linker;
        linker.prompt_globals().filter_map(|global| {
            Some((linker.global_name(global), self.globals[global.index()].present()?))
        })
    }

    fn properties(&self, instance: Instance) -> impl Iterator<Item = (&str, Found)> {
        let mut names: Vec<PropertyId> = self.heap.classes.names(instance.shape.class()).collect();
        names.sort_by_key(|name| name.index());
        names.dedup();
        names.into_iter().filter_map(move |name| {
            Some((self.image.linker.property_name(name), self.find(instance, name)?.0))
        })
    }
}

fn sorted<'vm>(definitions: impl Iterator<Item = Definition<'vm>>) -> Vec<Definition<'vm>> {
    let mut definitions: Vec<_> = definitions.collect();
    definitions.sort_by_key(|definition| definition.name);
    definitions
}
