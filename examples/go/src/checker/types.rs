//! Types, as plain trees. They are finite because a defined type only points at its declaration.

use std::iter::zip;
use std::sync::Arc;

use scopetab::project::FileId;

use crate::terms::{Form, TermId};

/// A type that would have more nodes is unknown. Generics can double a type with each line.
const MAX_SIZE: usize = 5_000;

/// A term in some file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Site {
    pub file: FileId,
    pub term: TermId,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Type {
    pub shape: Shape,
    parts: Arc<[Type]>,
    size: usize,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Shape {
    #[default]
    Unknown,
    Compound(Form),
    /// The parts are its type arguments.
    Named(Site),
    /// The parts are the types of its fields.
    Struct(Site),
    /// The parts are the types of its own methods, and then what it embeds.
    Interface(Site),
    Parameter(Site),
    /// The parts are a type, a tuple of its parameters, and a tuple of the arguments so far.
    Generic,
}

/// The argument of each type parameter.
pub type Bindings = Vec<(Shape, Type)>;

impl Type {
    pub fn new(shape: Shape, parts: impl IntoIterator<Item = Self>) -> Self {
        let parts = Vec::from_iter(parts);
        match parts.iter().map(|part| part.size + 1).sum() {
            0 => Self { shape, ..Self::default() },
            size @ ..MAX_SIZE => Self { shape, parts: parts.into(), size },
            _ => Self::default(),
        }
    }

    pub fn compound(form: Form, parts: impl IntoIterator<Item = Self>) -> Self {
        Self::new(Shape::Compound(form), parts)
    }

    pub fn is(&self, form: Form) -> bool {
        self.shape == Shape::Compound(form)
    }

    pub fn is_known(&self) -> bool {
        self.shape != Shape::Unknown
    }

    pub fn parts(&self) -> &[Self] {
        &self.parts
    }

    pub fn part(&self, position: usize) -> Self {
        self.parts.get(position).cloned().unwrap_or_default()
    }

    pub fn substitute(&self, bindings: &Bindings) -> Self {
        match bindings.iter().find(|(parameter, _)| *parameter == self.shape) {
            Some((_, argument)) => argument.clone(),
            None if bindings.is_empty() => self.clone(),
            None => Self::new(self.shape, self.parts.iter().map(|part| part.substitute(bindings))),
        }
    }

    /// False only if the two differ however their unknown parts and type parameters turn out.
    pub fn may_equal(&self, other: &Self) -> bool {
        let parts_may_equal = || {
            self.parts.len() == other.parts.len()
                && zip(self.parts(), other.parts()).all(|(ours, theirs)| ours.may_equal(theirs))
        };
        match (self.shape, other.shape) {
            (Shape::Unknown | Shape::Parameter(_), _) => true,
            (_, Shape::Unknown | Shape::Parameter(_)) => true,
            // One interface can be written in many ways.
            (Shape::Interface(_), Shape::Interface(_)) => true,
            (Shape::Struct(_), Shape::Struct(_)) => parts_may_equal(),
            (ours, theirs) => ours == theirs && parts_may_equal(),
        }
    }
}
