//! Records imports, and the uses of a module's members.
//!
//! A file is resolved alone, and knows the files that it imports only by their keys. Which of its
//! names they supply is for a [`Project`](crate::project::Project) to say.

use super::numbers::FileIndex;
use super::walk::Resolver;
use super::{Definition, Import, Member, errors};
use crate::lox::syntax::ast::{BinderId, ExprId, ExprKind, StmtId, StmtKind, string_value};
use crate::{Access, ImportRules, Qualifier, Rules, ScopeId, UseId};

/// For what a file keeps to itself: names that start with `_`, and the names of its modules.
pub(super) const PRIVATE: Rules = Rules::new().hoisted().private_to(ScopeId::ROOT).not_passed_on();

impl Resolver<'_> {
    /// Lists the file's imports. One that is not at the top level is an error, but still counts, so
    /// that the names which it supplies are not reported too.
    pub(super) fn find_imports(&mut self, locate: &dyn Fn(&str) -> String) {
        for statement in self.ast.stmt_ids() {
            let StmtKind::Import { path, alias } = self.ast[statement].kind else { continue };
            if self.ast.top_level().binary_search(&statement).is_err() {
                self.errors.push(errors::misplaced_import(self.ast[statement].span));
            }
            let key = locate(&string_value(&self.source[path.range()])).into();
            let alias = alias.map(|alias| self.source[self.ast[alias].range()].into());
            self.imports.push(Import { key, alias, statement: Some(statement), path });
        }
    }

    /// Makes the names of each file that is imported without `as` visible in the current scope.
    pub(super) fn import_globals(&mut self) {
        for import in self.imports.iter().filter(|import| import.alias.is_none()) {
            let file = self.builder.import_file(&import.key, import.path);
            self.builder.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
        }
    }

    /// Declares the modules of this file's own imports, or else those of earlier input. They are
    /// declared before the walk so that it can tell `module.name` from `object.name`.
    pub(super) fn declare_modules(&mut self, are_own: bool) {
        for index in 0..self.imports.len() {
            let Import { key, alias, statement, path } = self.imports[index].clone();
            let Some(alias) = alias.filter(|_| statement.is_some() == are_own) else { continue };
            let file = self.builder.import_file(&key, path);
            let definition = Definition::Module(FileIndex(index as u32));
            let symbol = match statement.and_then(|statement| self.alias_of(statement)) {
                Some(binder) => self.declare_value(binder, definition),
                None => self.predeclare(&alias, definition),
            };
            // A second import under one name is an error, and leaves the first as it was.
            if let Some(symbol) = symbol.filter(|&it| self.builder[it].definition == definition) {
                self.builder.set_members(symbol, file);
                self.modules.push(symbol);
            }
        }
    }

    /// Records the property `expr`, whose `object` names a module, as a use of a global of `file`.
    pub(super) fn use_member(
        &mut self,
        expr: ExprId,
        (object, file): (ExprId, FileIndex),
        access: Access,
    ) -> Option<UseId> {
        let module = self.nodes.uses[object.index()]?;
        self.qualifiers.push(module);
        let span = self.ast.property_name(expr).filter(|span| !span.is_empty())?;
        let text = &self.source[span.range()];
        if access.writes() {
            self.errors.push(errors::assigned_import(text, span));
        }
        let name = self.builder.intern(text);
        let used = self.builder.add_member_use(Qualifier::Use(module), name, span, access);
        self.nodes.members.push(Member { used, file, name });
        Some(used)
    }

    pub(super) fn module_named_by(&self, expr: ExprId) -> Option<FileIndex> {
        if self.modules.is_empty() || self.ast[expr].kind != ExprKind::Variable {
            return None;
        }
        match self.builder.get(&self.source[self.ast[expr].span.range()])?.definition {
            Definition::Module(file) => Some(file),
            _ => None,
        }
    }

    fn alias_of(&self, statement: StmtId) -> Option<BinderId> {
        match self.ast[statement].kind {
            StmtKind::Import { alias, .. } => alias,
            _ => None,
        }
    }
}
