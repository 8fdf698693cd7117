//! Classes whose ancestors may be in other files.

use super::view::Declared;
use crate::lox::resolve::{Binding, Definition, PROPERTIES, is_redeclared};
use crate::lox::syntax::ast::{Class, ExprId, ExprKind, StmtKind};
use crate::project;

impl<'p> Declared<'p> {
    /// Whether it can only ever hold what its one declaration gives it. No other file can assign it.
    pub(in crate::lox) fn is_constant(self) -> bool {
        !is_redeclared(self.symbol) && self.symbol.uses().all(|used| !used.access().writes())
    }

    /// The declaration, if this is a class.
    pub(in crate::lox) fn class(self) -> Option<Class> {
        match self.symbol.payload().definition {
            Definition::Class(class) => Some(self.module.analysis().ast()[class]),
            _ => None,
        }
    }

    /// The class that this class names after its `<`.
    pub(in crate::lox) fn superclass(self) -> Option<Self> {
        self.named_by(self.class()?.superclass?).filter(|base| base.class().is_some())
    }

    /// The class of a variable that is initialized by a call to it, if neither ever changes.
    pub(in crate::lox) fn class_of_instance(self) -> Option<Self> {
        let ast = self.module.analysis().ast();
        let Definition::Variable(statement) = self.symbol.payload().definition else { return None };
        let StmtKind::Var { value, .. } = ast[statement].kind else { return None };
        let ExprKind::Call { callee, .. } = ast[value?].kind else { return None };
        let class = self.named_by(callee).filter(|class| class.class().is_some())?;
        (class.is_constant() && self.is_constant()).then_some(class)
    }

    /// The methods and fields of a class, with those that it inherits from any file.
    pub(in crate::lox) fn members(self) -> Option<project::View<'p, Binding>> {
        let members = self.module.linked()?.scope_members(self.symbol.inner_scope()?.id());
        Some(members.in_namespace(PROPERTIES))
    }

    pub(in crate::lox) fn member(self, name: &str) -> Option<Self> {
        if self.module.linked().is_none() {
            let symbol =
                self.symbol.inner_scope()?.members().lookup((PROPERTIES, name)).symbol()?;
            return Some(Self { symbol, ..self });
        }
        self.module.declared(self.members()?.lookup(name).symbol()?)
    }

    /// What an expression of this symbol's file names.
    fn named_by(self, expr: ExprId) -> Option<Self> {
        self.module.meaning(self.module.analysis().resolution.use_of(expr)?)
    }
}
