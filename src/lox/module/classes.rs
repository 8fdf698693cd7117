//! Classes, whose ancestors may be in other files.

use std::collections::HashMap;

use super::{Declared, File};
use crate::ScopeId;
use crate::language::Kind;
use crate::lox::resolve::{Binding, Definition, PROPERTIES, Scope, is_redeclared, kind_of};
use crate::lox::syntax::ast::{self, ExprId, ExprKind, StmtKind};
use crate::project::{FileId, View};

/// A class, known by its body, since a syntax error may have cost it its name.
#[derive(Clone, Copy)]
pub(in crate::lox) struct Class<'w> {
    pub(in crate::lox) file: File<'w>,
    pub(in crate::lox) body: Scope<'w>,
}

impl<'w> Class<'w> {
    /// `None` unless `body` is that of a class.
    pub(in crate::lox) fn new(file: File<'w>, body: Scope<'w>) -> Option<Self> {
        file.tree().resolution.is_class_body(body).then_some(Self { file, body })
    }

    /// The innermost class whose body holds `offset`.
    pub(in crate::lox) fn around(file: File<'w>, offset: u32) -> Option<Self> {
        file.table().scope_at(offset).ancestors().find_map(|scope| Self::new(file, scope))
    }

    pub(in crate::lox) fn id(self) -> (FileId, ScopeId) {
        (self.file.linked().id(), self.body.id())
    }

    /// The symbol that names it.
    pub(in crate::lox) fn owner(self) -> Option<Declared<'w>> {
        Some(Declared { file: self.file, symbol: self.body.owner()? })
    }

    /// The class that it names after its `<`.
    pub(in crate::lox) fn superclass(self) -> Option<Self> {
        match self.body.bases().next() {
            Some(body) => Self::new(self.file, body),
            None => {
                let owner = self.owner()?;
                owner.named_by(owner.class_syntax()?.superclass?)?.class()
            }
        }
    }

    /// Its methods and fields, with those that it inherits from any file.
    pub(in crate::lox) fn members(self) -> View<'w, Binding> {
        self.file.linked().scope_members(self.body.id()).in_namespace(PROPERTIES)
    }

    pub(in crate::lox) fn member(self, name: &str) -> Option<Declared<'w>> {
        Some(Declared::new(self.file, self.members().lookup(name).symbol()?))
    }

    /// The methods in its own body.
    pub(in crate::lox) fn methods(self) -> impl Iterator<Item = Declared<'w>> {
        let methods = self.body.symbols().filter(|&symbol| kind_of(symbol) == Kind::METHOD);
        methods.map(move |symbol| Declared { file: self.file, symbol })
    }

    /// The `init` that runs when it is called, be it inherited.
    pub(in crate::lox) fn initializer(self) -> Option<Declared<'w>> {
        self.member("init").filter(|init| init.kind() == Kind::METHOD)
    }

    /// Works out a fact that each class takes from its superclass. `step` is given a class and the
    /// fact about its superclass, if that has one. The results are kept in `known`, so no line of
    /// ancestors is walked twice. One that goes round in a circle is cut where it closes.
    pub(in crate::lox) fn inherit<F: Copy>(
        self,
        known: &mut HashMap<(FileId, ScopeId), Option<F>>,
        mut step: impl FnMut(Self, Option<F>) -> Option<F>,
    ) -> Option<F> {
        let (mut heirs, mut fact) = (Vec::new(), None);
        for class in std::iter::successors(Some(self), |class| class.superclass()) {
            if let Some(&found) = known.get(&class.id()) {
                fact = found;
                break;
            }
            known.insert(class.id(), None);
            heirs.push(class);
        }
        for class in heirs.into_iter().rev() {
            fact = step(class, fact);
            known.insert(class.id(), fact);
        }
        fact
    }
}

impl<'w> Declared<'w> {
    /// Whether it can only ever hold what its one declaration gives it. No other file can assign it.
    pub(in crate::lox) fn is_constant(self) -> bool {
        !is_redeclared(self.symbol) && self.symbol.uses().all(|used| !used.access().writes())
    }

    /// The class, if it is declared as one.
    pub(in crate::lox) fn class(self) -> Option<Class<'w>> {
        self.class_syntax().and_then(|_| Class::new(self.file, self.symbol.inner_scope()?))
    }

    pub(in crate::lox) fn class_syntax(self) -> Option<ast::Class> {
        match self.symbol.payload().definition {
            Definition::Class(class) => Some(self.file.tree().ast()[class]),
            _ => None,
        }
    }

    /// The class that it always names.
    pub(in crate::lox) fn constant_class(self) -> Option<Class<'w>> {
        self.class().filter(|_| self.is_constant())
    }

    /// The class of a variable that is initialized by a call to it, if neither ever changes.
    pub(in crate::lox) fn class_of_instance(self) -> Option<Class<'w>> {
        let ast = self.file.tree().ast();
        let Definition::Variable(statement) = self.symbol.payload().definition else { return None };
        let StmtKind::Var { value, .. } = ast[statement].kind else { return None };
        let ExprKind::Call { callee, .. } = ast[value?].kind else { return None };
        self.named_by(callee)?.constant_class().filter(|_| self.is_constant())
    }

    /// What an expression of this symbol's file names.
    fn named_by(self, expr: ExprId) -> Option<Self> {
        Self::meant_by(self.file, self.file.tree().resolution.use_of(expr)?)
    }
}
