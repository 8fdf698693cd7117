//! What can be asked of a file.

use std::sync::Arc;

use super::handles::{File, FileId, Import, Symbol, Use};
use super::view::View;
use crate::project::store::Project;
use crate::symbols::query::{Occurrence, Viewer, Viewpoint};
use crate::symbols::records::FileImport;
use crate::symbols::resolve::{Graph, Resolver};
use crate::symbols::{ImportId, ScopeId, Span, SymbolId, SymbolTable, UseId};

/// ```
/// use scopetab::project::Project;
/// use scopetab::{Access::Read, Builder, ImportRules, ScopeId};
///
/// let mut shapes = Builder::new();
/// shapes.declare("area", 3..7, ())?;
/// // import shapes; import gone; area(); size()
/// let (mut main, private) = (Builder::new(), ImportRules::new().private_to(ScopeId::ROOT));
/// for (key, span) in [("shapes", 7..13), ("gone", 22..26)] {
///     let file = main.import_file(key, span);
///     main.import_all_with(file, private);
/// }
/// let (call, unknown) = (main.add_use("area", 28..32, Read), main.add_use("size", 36..40, Read));
/// let mut project = Project::new();
/// project.insert("shapes", shapes.finish()?);
/// project.insert("main", main.finish()?);
/// let (shapes, main) = (project.file("shapes").unwrap(), project.file("main").unwrap());
///
/// let area = shapes.exports().lookup("area").symbol().unwrap();
/// assert_eq!((main.symbol_at(30), main.use_at(30)), (Some(area), Some(main.usage(call))));
/// assert_eq!(main.table().usage(call).symbol(), None, "the table alone knows no other file");
/// assert!(main.view_at(28).complete("a").eq([area]) && main.exports().complete("").next().is_none());
/// assert!(main.imports().map(|import| import.file()).eq([Some(shapes), None]));
/// assert!(main.unresolved_uses().eq([main.usage(unknown)]) && main.usage(unknown).is_uncertain());
/// assert_eq!((area.uses(), area.origin()), (vec![main.usage(call)], Some(area)));
/// assert!(main.unused_imports().is_empty() && main.duplicates().next().is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'p, T> File<'p, T> {
    /// The id of this version of the file, which can be kept without borrowing the project.
    pub fn id(self) -> FileId {
        FileId { slot: self.place, serial: self.project.loaded(self.place).serial }
    }

    /// The project that it is in.
    pub fn project(self) -> &'p Project<T> {
        self.project
    }

    /// The key that it was inserted with.
    pub fn key(self) -> &'p str {
        self.project.file_key(self.place)
    }

    /// Its table, whose own answers treat all other files as missing.
    pub fn table(self) -> &'p Arc<SymbolTable<T>> {
        &self.project.loaded(self.place).table
    }

    /// The symbol with this id in its table.
    pub fn symbol(self, id: SymbolId) -> Symbol<'p, T> {
        self.project.symbol_handle(self.place.with(self.table().symbol(id).id()))
    }

    /// The use with this id in its table.
    pub fn usage(self, id: UseId) -> Use<'p, T> {
        self.project.use_handle(self.place.with(self.table().usage(id).id()))
    }

    /// All its uses, in the order in which they were added.
    pub fn uses(self) -> impl DoubleEndedIterator<Item = Use<'p, T>> + ExactSizeIterator {
        self.table().unit.records.use_ids().map(move |id| self.usage(id))
    }

    /// The uses that mean no one symbol in any file, but not the dynamic ones, nor the source of an
    /// [optional](crate::Rules::optional) alias that exists in another namespace. One pass over its uses.
    pub fn unresolved_uses(self) -> impl Iterator<Item = Use<'p, T>> {
        self.uses().filter(|it| it.symbol().is_none() && it.is_worth_reporting())
    }

    /// The use, resolved or not, that holds or ends at `offset`.
    pub fn use_at(self, offset: u32) -> Option<Use<'p, T>> {
        self.table().use_at(offset).map(|used| self.usage(used.id()))
    }

    /// The symbol that is declared or used at `offset`, as in [`SymbolTable::symbol_at`]. Take its
    /// [origin](Symbol::origin) to go through imports to the definition.
    pub fn symbol_at(self, offset: u32) -> Option<Symbol<'p, T>> {
        match self.table().occurrence_at(offset)? {
            Occurrence::Declaration(symbol) => Some(self.symbol(symbol)),
            Occurrence::Use(used) => self.usage(used).symbol(),
        }
    }

    /// The names visible at `offset`, the imported ones included.
    pub fn view_at(self, offset: u32) -> View<'p, T> {
        View::new(self.project, Viewpoint::at_offset(&self.table().unit, self.place, offset))
    }

    /// The [members](crate::Scope::members) of one of its scopes, with those from other files.
    pub fn scope_members(self, scope: ScopeId) -> View<'p, T> {
        let scope = self.table().scope(scope).id();
        let module = Resolver::new(self.project).module(self.place, scope.into());
        View::new(self.project, Viewpoint::of_members(self.place, module))
    }

    /// What any file that imports this one can name in it: its public members and re-exports.
    pub fn exports(self) -> View<'p, T> {
        let members = self.scope_members(self.table().unit.records.export_scope());
        View::new(self.project, members.viewpoint.seen_by(Viewer::Stranger))
    }

    /// Its imports of other files, in order.
    pub fn imports(self) -> impl ExactSizeIterator<Item = Import<'p, T>> {
        let ids = (0..self.project.loaded(self.place).imports.len()).map(ImportId::new);
        ids.map(move |id| Import { project: self.project, place: self.place.with(id) })
    }

    /// Pairs of a symbol of this file and one that clashes with it in another piece of the same
    /// package, as far as this file sees the package. Clashes within one scope never get this far:
    /// the builder refuses them.
    pub fn duplicates(self) -> impl Iterator<Item = (Symbol<'p, T>, Symbol<'p, T>)> {
        let project = self.project;
        let pairs = project.slot(self.place).links.answers.duplicates.iter();
        pairs.map(move |&(own, other)| {
            (self.symbol(own), project.symbol_handle(project.to_current(other)))
        })
    }
}

/// [`File`] has an example.
impl<'p, T> Import<'p, T> {
    /// The key of the file that is imported.
    pub fn key(self) -> &'p str {
        self.project.unit(self.place.file).names.text(self.record().key)
    }

    /// Where that is written, in the importing file.
    pub fn span(self) -> Span {
        self.record().span
    }

    /// The file that is imported. `None` if it is missing.
    pub fn file(self) -> Option<File<'p, T>> {
        self.project.imported_file(self.place).map(|file| self.project.file_handle(file))
    }

    fn record(self) -> FileImport {
        self.project.unit(self.place.file).records.side.imported_files.all()[self.place.id.index()]
            .1
    }
}
