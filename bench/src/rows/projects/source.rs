//! Writing a generated file, without text: each word gets the next span.

use std::sync::Arc;

use scopetab::project::Project;
use scopetab::{
    Access, Builder, ImportRules, Qualifier, Rules, ScopeId, ScopeKind, Span, SymbolId,
    SymbolTable, UseId,
};

pub const ITEM: Rules = Rules::new().hoisted();
pub const PRIVATE_IMPORT: ImportRules = ImportRules::new().private_to(ScopeId::ROOT);

/// A key and its table.
pub type File = (String, Arc<SymbolTable<()>>);

pub struct Source {
    pub builder: Builder<()>,
    offset: u32,
}

pub fn file(key: impl Into<String>, write: impl FnOnce(&mut Source)) -> File {
    let mut source = Source { builder: Builder::new(), offset: 0 };
    write(&mut source);
    (key.into(), Arc::new(source.builder.finish().expect("every scope was exited")))
}

pub fn linked(files: &[File]) -> Project<()> {
    let mut project = Project::new();
    project.apply(files.iter().map(|(key, table)| (key, Some(Arc::clone(table)))));
    project
}

impl Source {
    pub fn word(&mut self) -> Span {
        self.offset += 10;
        Span::new(self.offset, self.offset + 8)
    }

    pub fn declare(&mut self, name: &str, rules: Rules) -> SymbolId {
        let span = self.word();
        self.builder.declare_with(name, span, (), rules).expect("names differ")
    }

    pub fn read(&mut self, name: &str) -> UseId {
        let span = self.word();
        self.builder.add_use(name, span, Access::Read)
    }

    pub fn member(&mut self, qualifier: impl Into<Qualifier>, name: &str) -> UseId {
        let span = self.word();
        self.builder.add_member_use(qualifier, name, span, Access::Read)
    }

    pub fn import_file(&mut self, key: &str) -> Qualifier {
        let span = self.word();
        self.builder.import_file(key, span)
    }

    /// `import key.*`
    pub fn glob(&mut self, key: &str, rules: ImportRules) {
        let source = self.import_file(key);
        self.builder.import_all_with(source, rules);
    }

    /// `import source.name`
    pub fn import(&mut self, source: Qualifier, name: &str, rules: Rules) {
        let span = self.word();
        let used = self.builder.add_member_use(source, name, span, Access::Read);
        let alias = self.builder.declare_with(name, span, (), rules).expect("names differ");
        self.builder.alias(alias, used);
    }

    pub fn join(&mut self, key: &str) {
        let package = self.builder.package(key);
        self.builder.join_package(package);
    }

    pub fn scope(&mut self, kind: ScopeKind, write: impl FnOnce(&mut Self)) -> ScopeId {
        let start = self.word();
        self.builder.enter(kind, start);
        write(self);
        let end = self.word().end;
        self.builder.exit_at(end).expect("a scope was just entered")
    }
}
