//! Symbols that must keep the same name, though no declaration says so.
//!
//! Where it cannot tell, it ties. A needless tie makes a rename larger, but a missed one breaks it.

use std::sync::Arc;

use scopetab::project::{Lookup, SymbolRef, Tie};
use scopetab::tools::Kind;

use super::types::{Shape, Site, Type};
use super::{Checker, File, Symbol};
use crate::terms::{Declared, EMBEDDED_FIELD, MEMBERS, Term};

impl<'w> Checker<'w> {
    pub fn ties(self, symbol: Symbol<'w>) -> Vec<Tie<'w, Declared>> {
        let project = self.0.project();
        let mut ties = Vec::new();
        if symbol.payload().kind == Kind::METHOD {
            for &(concrete, wanted) in self.implementations(symbol.name()).iter() {
                if concrete == symbol.id() {
                    ties.extend(project.symbol(wanted).map(Tie::Implements));
                } else if wanted == symbol.id() {
                    ties.extend(project.symbol(concrete).map(Tie::ImplementedBy));
                }
            }
            return ties;
        }
        let is_field = symbol.local().namespace() == MEMBERS;
        if is_field || [Kind::STRUCT, Kind::INTERFACE, Kind::TYPE].contains(&symbol.payload().kind)
        {
            let is_tied = |&other: &Symbol<'w>| {
                embedded_type(other) == Some(symbol) || is_field && self.are_twins(symbol, other)
            };
            let others = symbol.namesakes().into_iter().filter(is_tied);
            ties.extend(others.chain(embedded_type(symbol)).map(Tie::SameName));
        }
        ties
    }

    /// Each method called `name`, paired with each method of an interface that it helps to satisfy.
    fn implementations(self, name: &str) -> Arc<[(SymbolRef, SymbolRef)]> {
        let search = || {
            let (mut having, mut interfaces) = (Vec::new(), Vec::new());
            for (file, of) in self.all_types() {
                // An unexported method may be promoted from a package other than this one.
                let views =
                    self.owners(&of).iter().filter_map(|it| self.view(it)).collect::<Vec<_>>();
                if views.iter().any(|view| !matches!(view.lookup(name), Lookup::Missing)) {
                    having.push(of.clone());
                }
                let own = self.declared_in(&of).find(|(method, _)| method.name() == name);
                if let (Shape::Interface(_), Some((method, _))) = (of.shape, own) {
                    interfaces.push((file, method, self.required_methods(&of)));
                }
            }
            let mut pairs = Vec::new();
            for (file, wanted, required) in interfaces {
                let satisfying = having.iter().filter(|of| self.may_have(of, &required));
                let methods = satisfying.filter_map(|of| self.member(of, name, file));
                pairs.extend(
                    methods.filter(|&(it, _)| it != wanted).map(|(it, _)| (it.id(), wanted.id())),
                );
            }
            pairs.sort_unstable();
            pairs.dedup();
            Arc::from(pairs)
        };
        self.0.project().memo(name.to_owned(), search).unwrap_or_default()
    }

    fn may_have(self, of: &Type, methods: &[(Symbol<'w>, Type)]) -> bool {
        methods.iter().all(|(wanted, signature)| {
            match self.member(of, wanted.name(), self.0.document_of(wanted.file())) {
                Some((found, its)) => {
                    found.payload().kind == Kind::METHOD && its.may_equal(signature)
                }
                None => !self.owners(of).iter().all(Type::is_known),
            }
        })
    }

    /// Whether two fields are in structs that are written alike, and that the program may take for
    /// one another: freely if one has no name, and otherwise by a conversion.
    fn are_twins(self, ours: Symbol<'w>, theirs: Symbol<'w>) -> bool {
        let names = |field: Symbol<'w>| field.local().scope().symbols().map(|it| it.name());
        if ours == theirs || !names(ours).eq(names(theirs)) {
            return false;
        }
        let (Some(a), Some(b)) = (self.struct_of(ours), self.struct_of(theirs)) else {
            return false;
        };
        let viewer = self.0.document_of(ours.file());
        let is_named = |field: Symbol<'w>| {
            field.local().scope().parent().is_some_and(|it| {
                it.owner().is_some_and(|owner| owner.payload().kind == Kind::STRUCT)
            })
        };
        a.may_equal(&b)
            && names(ours).all(|name| self.member(&b, name, viewer).is_some())
            && (!is_named(ours)
                || !is_named(theirs)
                || self.converts(&a, &b)
                || self.converts(&b, &a))
    }

    fn struct_of(self, field: Symbol<'w>) -> Option<Type> {
        let (file, scope) = (self.0.document_of(field.file()), field.local().scope().id());
        let is_it = |&id: &_| matches!(file.tree()[id], Term::Struct(fields) if fields == scope);
        Some(self.type_of(file, file.tree().ids().find(is_it)?))
    }

    fn converts(self, from: &Type, to: &Type) -> bool {
        let search = || {
            let conversion = |(file, _, term): (File<'w>, Site, &Term)| {
                let Term::Call(callee, arguments) = term else { return None };
                let may_be_type = !matches!(file.tree()[*callee], Term::Select(..));
                let &[argument] = &**arguments else { return None };
                let to =
                    may_be_type.then(|| self.evaluate(file, *callee)).filter(|it| it.is_type)?;
                let to =
                    Some(self.pointee(&to.of).shape).filter(|it| matches!(it, Shape::Struct(_)))?;
                Some((self.pointee(&self.type_of(file, argument)).shape, to))
            };
            self.all_terms()
                .filter(|(file, ..)| !file.is_read_only())
                .filter_map(conversion)
                .collect()
        };
        let all: Arc<[_]> = self.0.project().memo((), search).unwrap_or_default();
        all.contains(&(from.shape, to.shape)) || all.contains(&(Shape::Unknown, to.shape))
    }

    /// A member called `new` of some type that also has one of the `members`.
    pub fn rival(self, members: &[Symbol<'w>], new: &str) -> Option<Symbol<'w>> {
        let (name, home) = members.first().map(|it| (it.name(), self.0.document_of(it.file())))?;
        let has_one =
            |of: &Type| self.member(of, name, home).is_some_and(|it| members.contains(&it.0));
        let mut types = self.all_types().map(|(_, of)| of).filter(has_one);
        types.find_map(|of| Some(self.member(&of, new, home)?.0))
    }

    /// The files with a literal that sets `field` by its position.
    pub fn unkeyed_literals(self, field: Symbol<'w>) -> impl Iterator<Item = File<'w>> {
        let shape = self.struct_of(field).map(|it| it.shape);
        self.all_terms().filter_map(move |(file, _, term)| {
            let (&Term::Unkeyed(literal), Some(shape)) = (term, shape) else { return None };
            (self.pointee(&self.type_of(file, literal)).shape == shape).then_some(file)
        })
    }

    /// Every type that can have members, named or not.
    fn all_types(self) -> impl Iterator<Item = (File<'w>, Type)> {
        let can = |term: &Term| {
            matches!(term, Term::Named { .. } | Term::Struct(_) | Term::Interface(..))
        };
        let terms = self.all_terms().filter(move |(.., term)| can(term));
        terms.map(move |(file, site, _)| (file, self.remembered(site).of))
    }

    fn all_terms(self) -> impl Iterator<Item = (File<'w>, Site, &'w Term)> {
        self.0.documents().flat_map(|file| {
            let (id, terms) = (file.linked().id(), file.tree());
            terms.ids().map(move |term| (file, Site { file: id, term }, &terms[term]))
        })
    }
}

/// In `struct{ Buffer }`, one word declares a field and uses a type.
pub fn embedded_type(field: Symbol<'_>) -> Option<Symbol<'_>> {
    let is_embedded = field.payload().kind == EMBEDDED_FIELD;
    is_embedded.then(|| field.file().use_at(field.span().start)?.symbol())?
}
