//! Finds the imports that nothing needs.

use std::cell::LazyCell;
use std::collections::HashSet;

use super::handles::File;
use crate::symbols::records::{GlobImport, Records};
use crate::symbols::resolve::{Answer, Graph, InFile, Resolver};
use crate::symbols::rules::Flags;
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
    /// import that did not resolve. Takes a look-up for each use.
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
        let meant = LazyCell::new(|| self.meant_symbols());
        let is_meant = |symbol| meant.contains(&symbol);
        let mut spans = self.unused_globs(&resolver);
        spans.extend(self.unused_names(&resolver, is_meant));
        if resolver.records(self.place).conventions.packages == PackageView::ImportedFiles {
            spans.extend(self.unused_files(&resolver, &meant));
        }
        spans.retain(|span| !span.is_empty());
        spans.sort_unstable();
        spans.dedup();
        spans
    }

    /// What the file's uses mean or could mean.
    fn meant_symbols(self) -> HashSet<InFile<SymbolId>> {
        let (mut meant, resolver) = (HashSet::new(), Resolver::new(self.project));
        for used in self.uses().filter(|used| used.local().qualifier() != Some(Qualifier::Dynamic))
        {
            match self.project.target(used.place) {
                Some(symbol) => _ = meant.insert(symbol),
                None => meant.extend(resolver.explain(used.place).candidates()),
            }
            // An overload may have been found by way of an alias.
            if self
                .project
                .target(used.place)
                .is_none_or(|it| self.project.unit(it.file).signature(it.id).is_some())
            {
                meant.extend(resolver.declarations_found_by(used.place).candidates());
            }
        }
        meant
    }

    fn unused_globs(self, resolver: &Resolver<'_>) -> Vec<Span> {
        let (file, records) = (self.place, resolver.records(self.place));
        let needed = LazyCell::new(|| Resolver::globs_needed_by(self.project, file));
        let is_unused = |&&(scope, glob): &&(ScopeId, GlobImport)| {
            (resolver.stays_in_file(glob.visibility(file)) || records[scope].function.is_some())
                && resolver.module(file, glob.source).is_some()
                && !needed.contains(&(file.with(scope), glob.source))
        };
        let unused = records.side.globs.all().iter().filter(is_unused);
        unused.filter_map(|(_, glob)| span_of(records, glob.source)).collect()
    }

    fn unused_names(
        self,
        resolver: &Resolver<'_>,
        is_meant: impl Fn(InFile<SymbolId>) -> bool,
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
            let is_foreign = symbol.origin().is_some_and(|origin| origin.file() != self)
                || (resolver
                    .with_overloads_behind_aliases(Answer::Found(symbol.place))
                    .candidates()
                    .iter())
                .any(|overload| overload.file != self.place);
            if is_foreign || symbol.module().is_some() {
                imported.push(symbol.span());
                let is_private = records[symbol.place.id].flags.has(Flags::PRIVATE)
                    && resolver.stays_in_file(resolver.visibility_of(symbol.place));
                if !(is_private || records.is_local(symbol.place.id)) || is_meant(symbol.place) {
                    needed.insert(symbol.span());
                }
            }
        }
        imported.retain(|span| !needed.contains(span));
        imported
    }

    fn unused_files(self, resolver: &Resolver<'_>, meant: &HashSet<InFile<SymbolId>>) -> Vec<Span> {
        let (records, side) = (resolver.records(self.place), &resolver.records(self.place).side);
        let named = HashSet::<_>::from_iter(records.all_qualifiers().filter_map(|it| match it {
            Qualifier::File(import) => Some(import),
            _ => None,
        }));
        let declared = meant.iter().filter(|&&symbol| resolver.package_named_by(symbol).is_none());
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
