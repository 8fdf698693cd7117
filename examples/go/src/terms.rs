//! What is kept of a file's syntax: just enough to work out types later.
//!
//! A *term* is an expression or a type. They share one enum because only look-up can tell them
//! apart: `a[b](c)` may be a call or a conversion. Statements and constants' values are dropped.

use std::ops::Index;

use scopetab::tools::Kind;
use scopetab::{Namespace, ScopeId, UseId};

/// Fields and methods. In a namespace of their own, they hide nothing from the code around them.
pub const MEMBERS: Namespace = Namespace::new(1);
pub const LABELS: Namespace = Namespace::new(2);

pub const EMBEDDED_FIELD: Kind = Kind::FIELD.named("embedded field");
pub const PACKAGE: Kind = Kind::MODULE.named("package");
pub const TYPE_PARAMETER: Kind = Kind::TYPE.named("type parameter");

/// The payload of a symbol.
#[derive(Clone, Copy)]
pub struct Declared {
    pub kind: Kind,
    /// What its name evaluates to.
    pub term: TermId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TermId(u32);

/// Also stands for untyped constants and comparisons, which have no members to find.
pub const UNKNOWN: TermId = TermId(0);

pub enum Term {
    Unknown,
    /// `x` or `package.X`, which the table resolves.
    Name(UseId),
    /// `x.name`
    Select(TermId, UseId),
    /// The `name` of `literal{name: x}`: a field, or else a variable or constant.
    Key(TermId),
    /// Notes that a literal gives its elements by position.
    Unkeyed(TermId),
    /// A call or a conversion.
    Call(TermId, Box<[TermId]>),
    /// `x[i]` or `Generic[A, B]`. With no index, an element of `x`, as in `<-x` and `x...`.
    Index(TermId, Box<[TermId]>),
    /// `*pointer` or `*Type`
    Star(TermId),
    /// `&x`
    Address(TermId),
    /// Arithmetic, which has the type of whichever operand has one.
    Binary(TermId, TermId),
    /// The values that `range x` gives.
    Range(TermId),
    /// One of several values.
    Nth(TermId, usize),
    /// Some value of a type.
    Value(TermId),
    /// A type that is made of others.
    Compound(Form, Box<[TermId]>),
    /// The scope holds its fields.
    Struct(ScopeId),
    /// The scope of its methods, and what it embeds.
    Interface(ScopeId, Box<[TermId]>),
    /// A defined type. The scope is one of those that hold its methods.
    Named {
        methods: ScopeId,
        parameters: Box<[TermId]>,
        definition: TermId,
    },
    /// A type parameter, with its constraint.
    Parameter(TermId),
    /// In a receiver `List[T]`, the `T` is another name for a parameter of `List`.
    ParameterOf(TermId, usize),
    /// A function or a type, with its type parameters.
    Generic(TermId, Box<[TermId]>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Pointer,
    /// Arrays too: no name depends on a length.
    Slice,
    /// Of a key and a value.
    Map,
    Channel,
    /// Of two tuples: the parameters and the results.
    Function,
    /// The `...T` of a last parameter.
    Variadic,
    Tuple,
}

/// The terms of one file. Each comes after its operands.
pub struct Terms {
    terms: Vec<Term>,
    /// The term of each use that waits for types, in order of use.
    by_use: Vec<(UseId, TermId)>,
    /// The scope that holds the file's part of its package.
    pub package: ScopeId,
}

impl Terms {
    pub fn new(package: ScopeId) -> Self {
        Self { terms: vec![Term::Unknown], by_use: Vec::new(), package }
    }

    pub fn add(&mut self, term: Term) -> TermId {
        self.terms.push(term);
        TermId(self.terms.len() as u32 - 1)
    }

    pub fn add_for(&mut self, used: UseId, term: Term) -> TermId {
        let id = self.add(term);
        self.by_use.push((used, id));
        id
    }

    pub fn of_use(&self, used: UseId) -> Option<&Term> {
        let found = self.by_use.binary_search_by_key(&used, |&(used, _)| used).ok()?;
        Some(&self[self.by_use[found].1])
    }

    pub fn ids(&self) -> impl Iterator<Item = TermId> + use<> {
        (0..self.terms.len() as u32).map(TermId)
    }

    pub fn shrink_to_fit(&mut self) {
        self.terms.shrink_to_fit();
    }
}

impl Index<TermId> for Terms {
    type Output = Term;

    fn index(&self, id: TermId) -> &Term {
        &self.terms[id.0 as usize]
    }
}
