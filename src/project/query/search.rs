//! The ways into a project: by key, by id and by name.

use super::handles::{File, FileId, Symbol, SymbolRef};
use crate::project::name_index::{NameIndex, is_listed};
use crate::project::store::Project;
use crate::symbols::names::fold_case;
use crate::symbols::query::Pattern;
use crate::symbols::resolve::{FileSlot, Graph, InFile, Resolver, Visibility};
use crate::symbols::{Namespace, Qualifier, SymbolId};

/// Finding files and symbols.
///
/// The searches by name share one sorted index. It is built on first use, in O(n log n), and each
/// later update keeps it right. It holds what is declared outside functions, blocks and
/// [preludes](crate::Builder::export_scope).
///
/// ```
/// use scopetab::Builder;
/// use scopetab::project::Project;
///
/// let (mut stats, mut main) = (Builder::new(), Builder::new());
/// stats.declare("totalCount", 4..14, ())?;
/// main.import_file("stats", 7..12);
/// let mut project = Project::new();
/// project.insert("stats", stats.finish()?);
/// project.insert("main", main.finish()?);
///
/// let found = project.exporters("totalCount")[0];
/// assert!(project.symbols_with_prefix("tot").eq([found]) && project.search("tC").eq([found]));
/// assert!(project.files().map(|file| file.key()).eq(["main", "stats"]));
/// assert_eq!(project.dependents("stats"), [project.file("main").unwrap()]);
///
/// let id = found.id();
/// assert!(project.symbol(id).is_some() && project.get(id.file()).is_some());
/// project.remove("stats");
/// assert!(project.symbol(id).is_none() && project.search("count").next().is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<T> Project<T> {
    /// The file with this key, if it is present. Takes one hash.
    pub fn file(&self, key: &str) -> Option<File<'_, T>> {
        let file = *self.slots_by_key.get(key)?;
        self.is_present(file).then(|| self.file_handle(file))
    }

    /// The file with this id, unless it has been replaced or removed. O(1).
    pub fn get(&self, id: FileId) -> Option<File<'_, T>> {
        let loaded = self.slots.get(id.slot.0 as usize)?.file.as_ref()?;
        (loaded.serial == id.serial).then(|| self.file_handle(id.slot))
    }

    /// The symbol with this id, unless its file has been replaced or removed. O(1).
    pub fn symbol(&self, id: SymbolRef) -> Option<Symbol<'_, T>> {
        Some(self.get(id.file)?.symbol(id.symbol))
    }

    /// All files, in order of key. O(n log n) to start.
    pub fn files(&self) -> impl ExactSizeIterator<Item = File<'_, T>> {
        self.in_order(self.present_files().collect())
    }

    /// The other files, in order of key, that import the one with this key or use a name that it
    /// declares. That file may be missing. Takes a pass over the imported names of each candidate.
    pub fn dependents(&self, key: &str) -> Vec<File<'_, T>> {
        let Some(&file) = self.slots_by_key.get(key) else { return Vec::new() };
        let depends = |&dependent: &FileSlot| {
            let answers = &self.slot(dependent).links.answers;
            let targets = answers.targets.iter().flatten().map(|target| target.0);
            let mut meant = targets.chain(answers.paths.values().filter_map(|path| path.0.origin));
            dependent != file
                && (self.loaded(dependent).imports.contains(&file)
                    || meant.any(|it| it.file == file))
        };
        self.in_order(self.slot(file).dependents.iter().copied().filter(depends).collect())
            .collect()
    }

    /// The files that add to a package which this one does too. Only the packages whose keys pass
    /// `is_wanted` count.
    #[cfg(feature = "tools")]
    pub(crate) fn package_mates(
        &self,
        key: &str,
        mut is_wanted: impl FnMut(&str) -> bool,
    ) -> Vec<File<'_, T>> {
        let Some(file) = self.file(key) else { return Vec::new() };
        let joined = self.loaded(file.place).pieces.all().iter();
        let wanted =
            joined.filter(|it| file.table().scope(it.1).package().is_some_and(&mut is_wanted));
        let mates = wanted.flat_map(|it| self.files_of(it.0, crate::symbols::resolve::Pieces::All));
        mates.map(|mate| self.file_handle(mate)).collect()
    }

    /// The public symbols called `name` that files export or add to packages, in order of key: the
    /// candidates for "add this import". It includes aliases that resolve, but not glob re-exports.
    pub fn exporters(&self, name: &str) -> Vec<Symbol<'_, T>> {
        let (resolver, treap) = (Resolver::new(self), &self.name_index().files_by_name);
        let is_exported = |&symbol: &InFile<SymbolId>| {
            let (unit, record) = (self.unit(symbol.file), resolver.symbol(symbol));
            let (records, scope) = (&unit.records, record.scope);
            (records.first_piece(scope) == records.export_scope()
                || records.side.packages.get(scope).is_some())
                && unit.find_key(name, record.namespace) == Some(record.key())
                && resolver.visibility_of(symbol) == Visibility::Public
                && resolver.alias_source(symbol).is_none_or(|source| source.leads_somewhere())
        };
        let folded = fold_case(name);
        let entries = [name, &folded].map(|text| Some((text, treap.get(text)?)));
        let named = entries.into_iter().flatten().flat_map(|entry| self.symbols_under(entry));
        let mut symbols = Vec::from_iter(named.filter(is_exported));
        resolver.sort(&mut symbols);
        symbols.into_iter().map(|symbol| self.symbol_handle(symbol)).collect()
    }

    /// Whether any file declares `name` in `namespace`, other than as a local. Unlike the searches
    /// below, it also counts the members of types that are declared inside functions. Takes O(log n),
    /// and a step for each file that has the name only in another namespace.
    pub fn declares(&self, namespace: Namespace, name: &str) -> bool {
        let (treap, folded) = (&self.name_index().files_by_name, fold_case(name));
        [name, &folded].into_iter().filter_map(|text| treap.get(text)).flatten().any(|&file| {
            let unit = self.unit(file);
            let mut named = unit.declarations().all(unit.find_key(name, namespace));
            named.any(|symbol| !unit.records.is_local(symbol))
        })
    }

    /// The symbols whose names start with `prefix`, in byte order of name and then of key. Imports
    /// are left out, and a word that declares several symbols counts once. Lazy: O(log n) to start.
    pub fn symbols_with_prefix(
        &self,
        prefix: &str,
    ) -> impl Iterator<Item = Symbol<'_, T>> + use<'_, T> {
        let index = self.name_index();
        let folded = fold_case(prefix);
        // Files that ignore case are indexed in lower case, so they may need a second range.
        let has_two_ranges = index.caseless_files > 0 && folded != prefix;
        let caseless =
            has_two_ranges.then(|| index.files_by_name.prefix(&folded)).into_iter().flatten();
        let caseless = caseless.flat_map(|entry| self.definitions_under(entry));
        let caseless =
            caseless.filter(|it| self.unit(it.place.file).records.conventions.ignores_case);
        index
            .files_by_name
            .prefix(prefix)
            .flat_map(|entry| self.definitions_under(entry))
            .chain(caseless)
    }

    /// The same, for the names that `pattern` [matches](crate::matches_loosely) by a substring or by
    /// initials. Lazy, but it reads each distinct name in the index.
    pub fn search(&self, pattern: &str) -> impl Iterator<Item = Symbol<'_, T>> + use<'_, T> {
        let (index, pattern) = (self.name_index(), Pattern::new(pattern));
        let of_names = pattern.clone();
        // Where case is ignored, only the symbol has the capitals that start its words.
        (index.files_by_name.iter())
            .filter(move |(name, _)| index.caseless_files > 0 || of_names.matches(name))
            .flat_map(|entry| self.definitions_under(entry))
            .filter(move |symbol| pattern.matches(symbol.name()))
    }

    fn name_index(&self) -> &NameIndex {
        let units = || self.present_files().map(|file| (file, self.unit(file)));
        self.name_index.get_or_init(|| NameIndex::new(units()))
    }

    fn in_order(&self, mut files: Vec<FileSlot>) -> impl ExactSizeIterator<Item = File<'_, T>> {
        self.sort_by_key(&mut files);
        files.into_iter().map(|file| self.file_handle(file))
    }

    /// The symbols that one entry of the index stands for.
    fn symbols_under(&self, (name, files): (&str, &Vec<FileSlot>)) -> Vec<InFile<SymbolId>> {
        let mut symbols = Vec::new();
        for &file in files {
            let unit = self.unit(file);
            let named =
                unit.names.get(name).into_iter().flat_map(|name| unit.declarations().named(name));
            symbols.extend(named.filter(|&id| is_listed(unit, id)).map(|id| file.with(id)));
        }
        Resolver::new(self).sort(&mut symbols);
        symbols
    }

    /// The same, less imports, and with one symbol for each word.
    fn definitions_under(&self, entry: (&str, &Vec<FileSlot>)) -> Vec<Symbol<'_, T>> {
        let is_import = |symbol: &InFile<SymbolId>| {
            let side = &self.unit(symbol.file).records.side;
            side.aliases.get(symbol.id).is_some()
                || matches!(
                    side.shared_members.get(symbol.id),
                    Some(Qualifier::File(_) | Qualifier::Package(_))
                )
        };
        let defined = self.symbols_under(entry).into_iter().filter(|symbol| !is_import(symbol));
        let mut symbols = Vec::from_iter(defined.map(|symbol| self.symbol_handle(symbol)));
        symbols
            .dedup_by(|a, b| (a.file(), a.span()) == (b.file(), b.span()) && !a.span().is_empty());
        symbols
    }
}
