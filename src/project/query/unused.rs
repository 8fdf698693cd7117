//! Finds the imports that nothing needs.

use std::collections::{HashMap, HashSet};

use super::handles::File;
use crate::symbols::records::Records;
use crate::symbols::resolve::{Graph, InFile, Resolver, Search};
use crate::symbols::{PackageView, Qualifier, ScopeId, Span, SymbolId};

/// Unused imports.
impl<T> File<'_, T> {
    /// The spans, in order, of the imports that no use in this file needs:
    ///
    /// - a private glob import that supplies no name which is used, at its source;
    /// - a private or local name for a module, or for something in another file, at its declaration;
    /// - an import that only makes [a file's part of packages](PackageView::ImportedFiles) visible, if
    ///   nothing there is used.
    ///
    /// A re-export is never unused, as code that the project does not hold may need it. Nor is an
    /// import that did not resolve. Takes a look-up for each glob import and each distinct name.
    ///
    /// ```
    /// use scopetab::project::Project;
    /// use scopetab::{Builder, ImportRules, ScopeId};
    ///
    /// let mut main = Builder::<()>::new();
    /// let file = main.import_file("shapes", 7..13);
    /// main.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
    /// let mut project = Project::new();
    /// project.insert("shapes", Builder::new().finish()?);
    /// project.insert("main", main.finish()?);
    /// assert_eq!(project.file("main").unwrap().unused_imports(), [(7..13).into()]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unused_imports(self) -> Vec<Span> {
        let resolver = Resolver::new(self.project);
        let meant = self.meant_symbols();
        let mut spans = self.unused_globs(&resolver, &meant);
        spans.extend(self.unused_names(&resolver, &meant));
        spans.extend(self.unused_files(&resolver, &meant));
        spans.retain(|span| !span.is_empty());
        spans.sort_unstable();
        spans.dedup();
        spans
    }

    /// What the file's uses mean or could mean, each with whether one of them names it without a qualifier.
    fn meant_symbols(self) -> HashMap<InFile<SymbolId>, bool> {
        let (mut meant, resolver) = (HashMap::new(), Resolver::new(self.project));
        for used in self.uses().filter(|used| used.local().qualifier() != Some(Qualifier::Dynamic))
        {
            let is_bare = used.local().qualifier().is_none();
            let mut add = |symbol| *meant.entry(symbol).or_default() |= is_bare;
            match used.symbol() {
                Some(symbol) => add(symbol.place),
                None => resolver.explain(used.place).candidates().iter().copied().for_each(add),
            }
        }
        meant
    }

    fn unused_globs(
        self,
        resolver: &Resolver<'_>,
        meant: &HashMap<InFile<SymbolId>, bool>,
    ) -> Vec<Span> {
        let (file, records) = (self.place, resolver.records(self.place));
        let is_unused = |scope: ScopeId, source| {
            let Some(module) = resolver.module(file, source) else { return false };
            // A use with a qualifier can need the import only if its scope has a name.
            let may_be_qualifier = records[scope].owner.is_some();
            let mut wanted = meant.iter().filter(|&(_, &is_bare)| is_bare || may_be_qualifier);
            !wanted.any(|(&symbol, _)| {
                let search = Search::for_symbol(resolver, symbol);
                search.member(module, file.with(scope)).answer.candidates().contains(&symbol)
            })
        };
        let globs = records.side.globs.all().iter();
        let private = globs.filter(|(scope, glob)| {
            self.stays_in_file(resolver, glob.rules.private_to)
                || records[*scope].function.is_some()
        });
        let unused = private.filter(|(scope, glob)| is_unused(*scope, glob.source));
        unused.filter_map(|(_, glob)| span_of(records, glob.source)).collect()
    }

    fn unused_names(
        self,
        resolver: &Resolver<'_>,
        meant: &HashMap<InFile<SymbolId>, bool>,
    ) -> Vec<Span> {
        let (records, side) = (resolver.records(self.place), &resolver.records(self.place).side);
        let named = side
            .aliases
            .all()
            .iter()
            .map(|it| it.0)
            .chain(side.shared_members.all().iter().map(|it| it.0));
        // One word may import a name in several namespaces, and is needed if any of them is.
        let (mut imported, mut needed) = (Vec::new(), HashSet::new());
        for symbol in named.map(|id| self.symbol(id)) {
            let is_foreign = symbol.origin().is_some_and(|origin| origin.file() != self);
            if is_foreign || symbol.module().is_some() {
                imported.push(symbol.span());
                let is_private =
                    self.stays_in_file(resolver, side.private_symbols.get(symbol.place.id));
                if meant.contains_key(&symbol.place)
                    || !(is_private || records.is_local(symbol.place.id))
                {
                    needed.insert(symbol.span());
                }
            }
        }
        imported.retain(|span| !needed.contains(span));
        imported
    }

    fn unused_files(
        self,
        resolver: &Resolver<'_>,
        meant: &HashMap<InFile<SymbolId>, bool>,
    ) -> Vec<Span> {
        let (records, side) = (resolver.records(self.place), &resolver.records(self.place).side);
        if records.conventions.packages != PackageView::ImportedFiles {
            return Vec::new();
        }
        let named = HashSet::<_>::from_iter(records.all_qualifiers().filter_map(|it| match it {
            Qualifier::File(import) => Some(import),
            _ => None,
        }));
        let declared = meant.keys().filter(|&&symbol| !resolver.names_package(symbol));
        let used_files = HashSet::<_>::from_iter(declared.map(|symbol| symbol.file));
        let is_unused = |import| {
            let file = self.project.imported_file(self.place.with(import));
            file.is_some()
                && !resolver
                    .with_reexports(file.into_iter())
                    .iter()
                    .any(|it| used_files.contains(it))
        };
        let bare = side
            .imported_files
            .all()
            .iter()
            .filter(|(id, it)| !it.is_reexport && !named.contains(id));
        bare.filter(|(id, _)| is_unused(*id)).map(|(_, import)| import.span).collect()
    }

    /// Whether something that is private to `limit` is hidden from all other files.
    fn stays_in_file(self, resolver: &Resolver<'_>, limit: Option<ScopeId>) -> bool {
        limit.is_some_and(|scope| resolver.package_of(self.place.with(scope)).is_none())
    }
}

fn span_of(records: &Records, source: Qualifier) -> Option<Span> {
    match source {
        Qualifier::Use(used) => Some(records[used].span),
        Qualifier::File(import) => {
            records.side.imported_files.get(import).map(|import| import.span)
        }
        _ => None,
    }
}
