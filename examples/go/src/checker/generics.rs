//! Type arguments, given or inferred.
//!
//! To call `func Last[S ~[]E, E any](s S) E` with a `Path`, which is defined as `[]Point`: matching
//! the parameter `S` with the argument gives `S = Path`. Then matching the constraint `[]E` with
//! `Path` gives `E = Point`.

use std::iter::zip;

use super::Checker;
use super::types::{Bindings, Shape, Type};
use crate::terms::{Form, Term};

pub fn generic(body: Type, parameters: Vec<Type>, arguments: Vec<Type>) -> Type {
    let [parameters, arguments] = [parameters, arguments].map(|it| Type::compound(Form::Tuple, it));
    Type::new(Shape::Generic, [body, parameters, arguments])
}

/// `of[arguments]`. It stays generic if some are left to infer.
pub fn instantiate(of: &Type, arguments: Vec<Type>) -> Type {
    let parameters = of.part(1).parts().to_vec();
    match arguments.len() < parameters.len() {
        true => generic(of.part(0), parameters, arguments),
        false => {
            of.part(0).substitute(&zip(parameters.iter().map(|it| it.shape), arguments).collect())
        }
    }
}

impl Checker<'_> {
    /// The arguments of an instance of a defined type.
    pub(super) fn bindings(self, named: &Type) -> Bindings {
        let (Shape::Named(site), [_, ..]) = (named.shape, named.parts()) else { return Vec::new() };
        let declared = self.remembered(site).of;
        zip(declared.parts(), named.parts())
            .map(|(own, given)| (own.shape, given.clone()))
            .collect()
    }

    pub(super) fn constraint(self, parameter: &Type) -> Option<Type> {
        let Shape::Parameter(site) = parameter.shape else { return None };
        let (file, &Term::Parameter(constraint)) = self.open(site) else { return None };
        Some(self.type_of(file, constraint))
    }

    /// The type arguments of a call. Those that nothing decides are unknown.
    pub(super) fn infer(self, callee: &Type, arguments: Vec<Type>) -> Bindings {
        let (wanted, parameters, given) = (callee.part(0).part(0), callee.part(1), callee.part(2));
        let numbered = parameters.parts().iter().enumerate();
        let mut bindings = Vec::from_iter(numbered.map(|(at, it)| (it.shape, given.part(at))));

        let arguments = match &*arguments {
            [several] if several.is(Form::Tuple) => several.parts(),
            each => each,
        };
        let rest = wanted.parts().last().filter(|it| it.is(Form::Variadic)).map(|it| it.part(0));
        let fixed = wanted.parts().iter().filter(|it| !it.is(Form::Variadic));
        for (wanted, argument) in zip(fixed.chain(rest.iter().cycle()), arguments) {
            self.unify(wanted, argument, &mut bindings);
            self.unify_methods(wanted, argument, &mut bindings);
        }

        // Each round may learn from the one before.
        for _ in parameters.parts() {
            for (position, parameter) in parameters.parts().iter().enumerate() {
                let (core, bound) = (self.core(parameter), bindings[position].1.clone());
                self.unify(&core, &bound, &mut bindings);
                self.unify_methods(
                    &self.constraint(parameter).unwrap_or_default(),
                    &bound,
                    &mut bindings,
                );
                // With `P interface{ *T }`, knowing `T` is enough.
                if !bound.is_known() && core.is(Form::Pointer) {
                    bindings[position].1 = core.substitute(&bindings);
                }
            }
        }
        bindings
    }

    /// Binds the parameters in `pattern` that are still unknown to the like parts of `actual`.
    fn unify(self, pattern: &Type, actual: &Type, bindings: &mut Bindings) {
        if let Some((_, bound)) = bindings.iter_mut().find(|(it, _)| *it == pattern.shape) {
            // A defined type wins over the literal that it can be assigned from.
            let is_better =
                matches!((bound.shape, actual.shape), (Shape::Compound(_), Shape::Named(_)));
            if (!bound.is_known() || is_better) && actual.shape != Shape::Generic {
                *bound = actual.clone();
            }
            return;
        }
        let (pattern, actual) = match (pattern.shape, actual.shape) {
            (ours, theirs) if ours == theirs => (pattern.clone(), actual.clone()),
            (Shape::Compound(_) | Shape::Struct(_), _) => (pattern.clone(), self.core(actual)),
            (Shape::Named(_), Shape::Compound(_)) => (self.underlying(pattern), actual.clone()),
            _ => return,
        };
        let are_structs =
            matches!((pattern.shape, actual.shape), (Shape::Struct(_), Shape::Struct(_)));
        if pattern.shape == actual.shape || are_structs {
            zip(pattern.parts(), actual.parts()).for_each(|(a, b)| self.unify(a, b, bindings));
        }
    }

    /// A value that is given for `Source[T]`, an interface, tells `T` by its methods.
    fn unify_methods(self, pattern: &Type, actual: &Type, bindings: &mut Bindings) {
        if bindings.iter().any(|(_, bound)| !bound.is_known()) {
            for (method, wanted) in self.required_methods(pattern) {
                let found = self.member(actual, method.name(), self.0.document_of(method.file()));
                found.inspect(|(_, found)| self.unify(&wanted, found, bindings));
            }
        }
    }
}
