//! Fields and methods, with those that embedding promotes.

use std::collections::{HashSet, VecDeque};
use std::iter::zip;
use std::sync::Arc;

use scopetab::project::View;

use super::types::{Shape, Type};
use super::{Checker, File, Symbol};
use crate::terms::{Declared, EMBEDDED_FIELD, Form, MEMBERS, Term};

impl<'w> Checker<'w> {
    /// The types whose own members can follow a dot after a value of type `of`, shallowest first.
    /// An unknown one among them means that there may be more.
    pub(super) fn owners(self, of: &Type) -> Arc<[Type]> {
        let search = || {
            let (mut owners, mut seen) = (Vec::new(), HashSet::new());
            let mut pending = VecDeque::from([of.clone()]);
            while let Some(next) = pending.pop_front() {
                let next = if next.is(Form::Pointer) { next.part(0) } else { next };
                if !seen.insert(next.shape) {
                    continue;
                }
                let mut inner = self.underlying(&next);
                if inner.is(Form::Pointer) {
                    inner = self.underlying(&inner.part(0));
                }
                if let Shape::Interface(_) | Shape::Parameter(_) = inner.shape {
                    let parts = self.embedded_in(&next).into_iter().map(|it| self.underlying(&it));
                    owners.extend(
                        parts.filter(|it| matches!(it.shape, Shape::Interface(_) | Shape::Unknown)),
                    );
                    continue;
                }
                let fields =
                    self.declared_in(&inner).filter(|(it, _)| it.payload().kind == EMBEDDED_FIELD);
                pending.extend(fields.map(|(_, of)| of));
                owners.extend((next != inner).then_some(next).into_iter().chain([inner]));
            }
            Arc::from(owners)
        };
        self.0.project().memo(of.clone(), search).unwrap_or_default()
    }

    /// An interface or the constraint of a type parameter, and all that it embeds, depth first.
    pub(super) fn embedded_in(self, of: &Type) -> Vec<Type> {
        let (mut all, mut seen) = (Vec::new(), HashSet::new());
        let mut pending = vec![self.constraint(of).unwrap_or_else(|| of.clone())];
        while let Some(next) = pending.pop() {
            let inner = self.underlying(&next);
            if matches!(inner.shape, Shape::Interface(_)) && seen.insert(inner.shape) {
                let embedded = inner.parts().iter().skip(self.declared_in(&inner).count());
                pending.extend(embedded.rev().cloned());
            }
            all.push(next);
        }
        all
    }

    /// The members that `owner` declares itself: a defined type's methods, a struct's fields or an
    /// interface's methods.
    pub(super) fn view(self, owner: &Type) -> Option<View<'w, Declared>> {
        let (Shape::Named(site) | Shape::Struct(site) | Shape::Interface(site)) = owner.shape
        else {
            return None;
        };
        let (
            file,
            &(Term::Named { methods: scope, .. } | Term::Struct(scope) | Term::Interface(scope, _)),
        ) = self.open(site)
        else {
            return None;
        };
        Some(file.linked().scope_members(scope).in_namespace(MEMBERS))
    }

    /// The fields of a struct or the own methods of an interface, with their types.
    pub(super) fn declared_in(self, owner: &Type) -> impl Iterator<Item = (Symbol<'w>, Type)> {
        let body = match owner.shape {
            Shape::Struct(site) | Shape::Interface(site) => Some(self.open(site)),
            _ => None,
        };
        let symbols = body.into_iter().flat_map(|(file, term)| {
            let (&Term::Struct(scope) | &Term::Interface(scope, _)) = term else {
                unreachable!("the shape was made from this term")
            };
            file.table().scope(scope).symbols().map(move |it| file.linked().symbol(it.id()))
        });
        zip(symbols, owner.parts().iter().cloned())
    }

    /// What `x.name` means in the file `viewer` if `x` has the type `of`, and its type.
    pub(super) fn member(
        self,
        of: &Type,
        name: &str,
        viewer: File<'w>,
    ) -> Option<(Symbol<'w>, Type)> {
        self.owners(of).iter().find_map(|owner| {
            let view = self.view(owner)?.seen_from(viewer.linked(), viewer.tree().package);
            let symbol = view.lookup(name).symbol()?;
            match owner.shape {
                Shape::Named(_) => {
                    Some((symbol, self.symbol(symbol).of.substitute(&self.bindings(owner))))
                }
                _ => self.declared_in(owner).find(|&(declared, _)| declared == symbol),
            }
        })
    }

    /// The methods that an interface asks for. Any other type has none.
    pub(super) fn required_methods(self, of: &Type) -> Vec<(Symbol<'w>, Type)> {
        if !matches!(self.underlying(of).shape, Shape::Interface(_)) {
            return Vec::new();
        }
        self.owners(of).iter().flat_map(|owner| self.declared_in(owner)).collect()
    }
}
