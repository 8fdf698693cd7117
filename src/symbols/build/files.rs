//! Reporting what a file says of other files.

use super::builder::Builder;
use crate::symbols::error::Misuse;
use crate::symbols::ids::{ImportId, ScopeId};
use crate::symbols::model::Qualifier;
use crate::symbols::records::FileImport;
use crate::symbols::span::Span;

/// Other files. A file is bound alone, and knows the others only by their keys. A
/// [`Project`](crate::project::Project) links the tables; until then, other files count as missing.
impl<T> Builder<T> {
    /// Records that this file depends on the file that the project knows as `key`, which is written
    /// at `span`. That alone brings in no name. Use the result as a qualifier:
    ///
    /// | to import | call |
    /// | --- | --- |
    /// | all names | [`import_all_with`](Builder::import_all_with) |
    /// | one name | [`add_member_use`](Builder::add_member_use), then `declare` and [`alias`](Builder::alias) |
    /// | the module, under a name | `declare`, then [`set_members`](Builder::set_members) |
    pub fn import_file(&mut self, key: &str, span: impl Into<Span>) -> Qualifier {
        self.add_file_import(key, span.into(), false)
    }

    /// Like [`Builder::import_file`]. In addition, a file that imports this one sees what that one
    /// adds to packages, as with `import public` in Protocol Buffers. This matters only with
    /// [`PackageView::ImportedFiles`](crate::PackageView::ImportedFiles).
    pub fn reexport_file(&mut self, key: &str, span: impl Into<Span>) -> Qualifier {
        self.add_file_import(key, span.into(), true)
    }

    /// Other files that import this one get the members of `scope`, and not those of the root. So
    /// the root is free to hold a prelude.
    pub fn export_scope(&mut self, scope: ScopeId) {
        let scope = self.records.own(scope);
        self.records.side.export_scopes.push((), scope);
    }

    /// Names the package with this key. Packages have keys of their own, apart from those of files.
    ///
    /// Symbols that have the same package [as their members](Builder::set_members) are one thing,
    /// however many files declare them: they are never ambiguous, and those of one name are
    /// renamed together. Where a key ends with that name, a rename is taken to change the key. It is
    /// refused if the new key exists, or if a file has the old one but no word to edit. So report
    /// each word that you make a key from, as a declaration or a use.
    pub fn package(&mut self, key: &str) -> Qualifier {
        let key = self.intern(key);
        self.package_keys.push(key);
        Qualifier::Package(key)
    }

    /// Makes the current scope a piece of `package`. Code in it sees its own declarations first, and
    /// then those of the other pieces; overloads in different pieces are one set.
    ///
    /// The package has the bases of all its pieces, in order of file key, and their glob imports,
    /// as a partial class or a C++ namespace does. But a private glob import stays its scope's own,
    /// and so does any at the top level of a file: the root, or the [exported](Builder::export_scope)
    /// scope. As a qualifier or a base, any other piece stands for the whole package.
    ///
    /// A scope can join one package. Any qualifier that [`Builder::package`] did not make is ignored, and
    /// [`SymbolTable::check`](crate::SymbolTable::check) objects.
    pub fn join_package(&mut self, package: Qualifier) {
        let scope = self.current_scope();
        match self.records.vetted(package, &self.names) {
            Qualifier::Package(key) => self.records.side.packages.push(scope, key),
            _ => self.records.note_misuse(Misuse::BadJoin(scope)),
        }
    }

    /// Another builder's package mostly has the number of some name here, so it takes a list to tell.
    pub(super) fn note_foreign_package(&mut self) {
        self.package_keys.sort_unstable();
        let is_foreign = |qualifier: &Qualifier| match qualifier {
            Qualifier::Package(key) => self.package_keys.binary_search(key).is_err(),
            _ => false,
        };
        let joined = self.records.side.packages.values().map(Qualifier::Package);
        let foreign = self.records.all_qualifiers().chain(joined).find(is_foreign);
        if let Some(qualifier) = foreign {
            self.records.note_misuse(Misuse::ForeignQualifier(qualifier));
        }
    }

    fn add_file_import(&mut self, key: &str, span: Span, is_reexport: bool) -> Qualifier {
        let key = self.intern(key);
        let imports = &mut self.records.side.imported_files;
        let id = ImportId::new(imports.all().len());
        imports.push(id, FileImport { key, span, is_reexport });
        Qualifier::File(id)
    }
}
