//! The look-up of a name in a package, whose pieces are scopes in any number of files.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::rc::Rc;

use super::answer::Binding;
use super::graph::PieceVisitor;
use super::place::{FileSlot, InFile, PackageSlot};
use super::resolver::Resolver;
use super::search::Search;
use crate::symbols::conventions::PackageView;
use crate::symbols::ids::{ScopeId, SymbolId};

impl Search<'_> {
    /// What the pieces of `package` that `viewer` sees declare, leaving out the piece `except`.
    pub(super) fn in_package(
        &self,
        package: PackageSlot,
        viewer: InFile<ScopeId>,
        except: Option<InFile<ScopeId>>,
    ) -> Binding {
        let mut found = Vec::new();
        self.resolver.for_visible_pieces(
            package,
            viewer.file,
            Some(self.name.text),
            &mut |piece| {
                let own =
                    (Some(piece) != except).then(|| self.declared_in(piece, |_| true)).flatten();
                let seen = own.map(|binding| self.seen_from(binding, viewer)).unwrap_or_default();
                found.extend(seen.answer.candidates());
                // Thousands of files may declare the name of a package, and the first stands for all.
                match seen.answer.symbol() {
                    Some(symbol) if self.resolver.names_package(symbol) => ControlFlow::Break(()),
                    _ => ControlFlow::Continue(()),
                }
            },
        );
        self.combine(found)
    }

    /// What the other pieces of its package add to `piece`, if it has joined one.
    pub(super) fn in_package_of(
        &self,
        piece: InFile<ScopeId>,
        viewer: InFile<ScopeId>,
    ) -> Option<Binding> {
        self.in_package(self.resolver.package_of(piece)?, viewer, Some(piece)).if_any()
    }

    /// What the other pieces of its package declare under the name of `symbol`, if it is in one.
    pub(crate) fn rivals_in_package(&self, symbol: InFile<SymbolId>) -> Vec<InFile<SymbolId>> {
        let piece = symbol.file.with(self.resolver.symbol(symbol).scope);
        let rivals = self.in_package_of(piece, piece).unwrap_or_default();
        let signature = |symbol: InFile<SymbolId>| self.unit(symbol.file).signature(symbol.id);
        let is_package = |symbol| self.resolver.names_package(symbol);
        let clashes = |&other: &InFile<SymbolId>| {
            !(is_package(symbol) && is_package(other))
                && signature(symbol).zip(signature(other)).is_none_or(|(own, its)| own == its)
        };
        rivals.answer.candidates().iter().copied().filter(clashes).collect()
    }
}

impl Resolver<'_> {
    /// Visits the pieces of `package` that the file `viewer` sees. Given a `name`, it may skip those
    /// that do not declare it.
    pub(crate) fn for_visible_pieces(
        &self,
        package: PackageSlot,
        viewer: FileSlot,
        name: Option<&str>,
        visit: PieceVisitor<'_>,
    ) {
        self.looked_outside.set(true);
        if self.records(viewer).conventions.packages == PackageView::Whole {
            return self.graph.for_pieces(package, name, visit);
        }
        let mut flow = ControlFlow::Continue(());
        for &file in self.visible_files(viewer).iter() {
            self.graph.for_pieces_in(package, file, &mut |piece| {
                flow = visit(piece);
                flow
            });
            if flow.is_break() {
                break;
            }
        }
    }

    pub(super) fn visible_files(&self, viewer: FileSlot) -> Rc<[FileSlot]> {
        let mut last = self.visible_files.borrow_mut();
        last.take_if(|(file, _)| *file != viewer);
        let (_, files) = last.get_or_insert_with(|| {
            let imports = self.records(viewer).side.imported_files.all().iter();
            let direct = imports.filter_map(|entry| self.graph.imported_file(viewer.with(entry.0)));
            let others = self.with_reexports(direct).into_iter().filter(|&file| file != viewer);
            (viewer, std::iter::once(viewer).chain(others).collect())
        });
        Rc::clone(files)
    }

    /// The `files`, and those that they re-export directly or not, each once.
    pub(crate) fn with_reexports(&self, files: impl Iterator<Item = FileSlot>) -> Vec<FileSlot> {
        let mut seen = BTreeSet::new();
        let mut all = Vec::from_iter(files.filter(|&file| seen.insert(file)));
        let mut next = 0;
        while let Some(&file) = all.get(next) {
            let imports = self.records(file).side.imported_files.all().iter();
            let reexports = imports.filter(|entry| entry.1.is_reexport);
            let onward = reexports.filter_map(|entry| self.graph.imported_file(file.with(entry.0)));
            all.extend(onward.filter(|&file| seen.insert(file)));
            next += 1;
        }
        all
    }
}
