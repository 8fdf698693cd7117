//! What can be asked of a symbol.

use std::collections::HashSet;

use super::handles::{File, Symbol, SymbolRef, Use};
use super::view::View;
use crate::project::types::Relation;
use crate::symbols::query::rename::Plan;
use crate::symbols::query::{Viewpoint, overriders};
use crate::symbols::resolve::{Graph, InFile, Resolver};
use crate::symbols::{Namespace, Qualifier, Span, SymbolId, UseId};

/// ```
/// use scopetab::project::Project;
/// use scopetab::{Access::Read, Builder};
///
/// let mut shapes = Builder::new();
/// shapes.declare("area", 3..7, "function")?;
/// // import shapes as s; from shapes import area; area()
/// let mut main = Builder::new();
/// let (file, module) = (main.import_file("shapes", 7..13), main.declare("s", 17..18, "module")?);
/// main.set_members(module, file);
/// let (source, alias) = (main.add_member_use(file, "area", 39..43, Read), main.declare("area", 39..43, "import")?);
/// main.alias(alias, source);
/// let call = main.add_use("area", 45..49, Read);
/// let mut project = Project::new();
/// project.insert("shapes", shapes.finish()?);
/// project.insert("main", main.finish()?);
/// let main = project.file("main").unwrap();
///
/// let area = main.symbol(alias).origin().unwrap();
/// assert_eq!((area.file().key(), area.name(), *area.payload()), ("shapes", "area", "function"));
/// assert_eq!(main.symbol(module).module(), Some(area.file()));
/// assert!(main.symbol(module).members().complete("").eq([area]));
/// assert_eq!(area.uses(), [main.usage(source)]);
/// assert_eq!(area.references(), [main.usage(source), main.usage(call)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'p, T> Symbol<'p, T> {
    /// The id, which can be kept without borrowing the project.
    pub fn id(self) -> SymbolRef {
        SymbolRef { file: self.file().id(), symbol: self.place.id }
    }

    /// The file that declares it.
    pub fn file(self) -> File<'p, T> {
        self.project.file_handle(self.place.file)
    }

    /// The same symbol in its own table, for its scope, its namespace and its other declarations.
    pub fn local(self) -> crate::Symbol<'p, T> {
        self.file().table().symbol(self.place.id)
    }

    /// The text of its name, as it was declared.
    pub fn name(self) -> &'p str {
        self.local().name()
    }

    /// The span of its name in its first declaration.
    pub fn span(self) -> Span {
        self.local().span()
    }

    /// The payload of its first declaration.
    pub fn payload(self) -> &'p T {
        self.local().payload()
    }

    /// The symbol itself or, for an alias, the end of its chain, in whatever file. `None` if the
    /// chain breaks or is a cycle.
    pub fn origin(self) -> Option<Self> {
        self.resolver().origin(self.place).map(|origin| self.project.symbol_handle(origin))
    }

    /// What `symbol.name` can reach, as in [`crate::Symbol::members`]. Private members are as the top
    /// level of this symbol's file sees them; see [`View::seen_from`].
    pub fn members(self) -> View<'p, T> {
        let module = self.resolver().members_of(self.place);
        View::new(self.project, Viewpoint::of_members(self.place.file, module))
    }

    /// The file that its origin is [a name for](crate::Builder::set_members), if it is one, and the
    /// file is present.
    pub fn module(self) -> Option<File<'p, T>> {
        let InFile { file, id } = self.origin()?.place;
        let Qualifier::File(import) =
            self.project.unit(file).records.side.shared_members.get(id)?
        else {
            return None;
        };
        self.project.imported_file(file.with(import)).map(|file| self.project.file_handle(file))
    }

    /// The symbol that its name would mean if it did not exist, as in [`crate::Symbol::shadows`].
    pub fn shadows(self) -> Option<Self> {
        self.resolver()
            .hidden_by(self.place)
            .symbol()
            .map(|symbol| self.project.symbol_handle(symbol))
    }

    /// The uses that resolve to it, in order of file key and then as added. Uses of an alias belong
    /// to the alias. Takes a pass over the imported names of each file that depends on its own, unless
    /// no other file can reach it.
    pub fn uses(self) -> Vec<Use<'p, T>> {
        self.in_order(self.project.uses_of(self.place))
    }

    /// Find all references: the uses that a [rename](Symbol::rename) would change, one for each word,
    /// less those of overriding members. So it follows imports that keep the name, in both directions.
    /// Costs [`Symbol::uses`] for each symbol on the way.
    pub fn references(self) -> Vec<Use<'p, T>> {
        let plan = Plan::without_overrides(&self.resolver(), self.place);
        let is_meant = |used: &InFile<UseId>| {
            self.project.meant(*used).is_some_and(|it| plan.symbols.contains(&it))
        };
        let mut uses = self.in_order(plan.uses.iter().copied().filter(is_meant).collect());
        let mut words = HashSet::new();
        uses.retain(|used| {
            used.span().is_empty() || words.insert(used.place.file.with(used.span()))
        });
        uses
    }

    /// The members that it overrides directly, as in [`crate::Symbol::overridden`], and then those
    /// that a type checker says it [implements](crate::project::Tie::Implements).
    pub fn overridden(self) -> Vec<Self> {
        let mut above = self.resolver().overridden(self.place);
        let mut seen = HashSet::<_>::from_iter(above.iter().copied());
        above.extend(self.tied(Relation::Implements).into_iter().filter(|&it| seen.insert(it)));
        self.handles(above)
    }

    /// The members that override it, directly or not. Takes a hash for each file that depends on its
    /// own, directly or not, and [`Symbol::overridden`] for each symbol of its name there.
    pub fn overriders(self) -> Vec<Self> {
        let resolver = self.resolver();
        let mut found = overriders(&resolver, self.place);
        let mut pending = Vec::from_iter(found.iter().copied().chain([self.place]));
        let mut seen = HashSet::<_>::from_iter(pending.iter().copied());
        while let Some(place) = pending.pop() {
            for tied in (Self { place, ..self }).tied(Relation::ImplementedBy) {
                if seen.insert(tied) {
                    let below =
                        overriders(&resolver, tied).into_iter().filter(|&it| seen.insert(it));
                    let known = found.len();
                    found.extend(below.chain([tied]));
                    pending.extend(&found[known..]);
                }
            }
        }
        resolver.sort(&mut found);
        self.handles(found)
    }

    /// All symbols with its name, in any namespace and in order of file key, itself included. The
    /// locals of other files are left out. Takes a hash for each file.
    pub fn namesakes(self) -> Vec<Self> {
        let (project, name) = (self.project, self.name());
        let in_file = |file| {
            let unit = project.unit(file);
            let key = unit.find_key(name, Namespace::DEFAULT);
            let named = key.into_iter().flat_map(|key| unit.declarations().named(key.name));
            named
                .filter(move |&id| file == self.place.file || !unit.records.is_local(id))
                .map(move |id| file.with(id))
        };
        let mut namesakes = Vec::from_iter(project.present_files().flat_map(in_file));
        self.resolver().sort(&mut namesakes);
        self.handles(namesakes)
    }

    fn tied(self, wanted: Relation) -> Vec<InFile<SymbolId>> {
        let ties = self.project.ties_of(self.place).unwrap_or_default();
        ties.iter().filter(|(relation, _)| *relation == wanted).map(|&(_, other)| other).collect()
    }

    pub(super) fn resolver(self) -> Resolver<'p> {
        Resolver::new(self.project)
    }

    fn handles(self, symbols: Vec<InFile<SymbolId>>) -> Vec<Self> {
        symbols.into_iter().map(|symbol| self.project.symbol_handle(symbol)).collect()
    }

    fn in_order(self, mut uses: Vec<InFile<UseId>>) -> Vec<Use<'p, T>> {
        uses.sort_by_key(|used| (self.project.file_key(used.file), used.id));
        uses.into_iter().map(|used| self.project.use_handle(used)).collect()
    }
}
