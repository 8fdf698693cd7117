//! The look-up of a name in a package, whose pieces are scopes in any number of files.

use std::collections::HashSet;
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
        // A file asks each package around it for the same few names, which most of them lack.
        let memo = self.resolver.memo.as_ref().filter(|_| self.is_usual());
        let question = self
            .name
            .interned
            .map(|name| (package, except, name, self.name.namespace, viewer.file));
        if memo
            .zip(question)
            .is_some_and(|(memo, it)| memo.borrow().absent_from_packages.contains(&it))
        {
            self.resolver.looked_outside.set(true);
            return Binding::default();
        }
        let (mut found, mut is_declared) = (Vec::new(), false);
        self.resolver.for_visible_pieces(
            package,
            viewer.file,
            Some(self.name.text),
            &mut |piece| {
                let own =
                    (Some(piece) != except).then(|| self.declared_in(piece, |_| true)).flatten();
                is_declared |= own.is_some();
                let seen = own.map(|binding| self.seen_from(binding, viewer)).unwrap_or_default();
                found.extend(seen.answer.candidates());
                // Thousands of files may declare the name of a package, and the first stands for all.
                match seen.answer.symbol() {
                    Some(symbol) if self.resolver.names_package(symbol) => ControlFlow::Break(()),
                    _ => ControlFlow::Continue(()),
                }
            },
        );
        if let (Some(memo), Some(question), false) = (memo, question, is_declared) {
            memo.borrow_mut().absent_from_packages.insert(question);
        }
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
}

impl Resolver<'_> {
    /// What the other pieces of its package declare under the name of `symbol`, if it is in one.
    pub(crate) fn rivals_in_package(&self, symbol: InFile<SymbolId>) -> Vec<InFile<SymbolId>> {
        let piece = symbol.file.with(self.symbol(symbol).scope);
        let rivals =
            Search::for_symbol(self, symbol).in_package_of(piece, piece).unwrap_or_default();
        let signature =
            |symbol: InFile<SymbolId>| self.graph.unit(symbol.file).signature(symbol.id);
        let is_package = |symbol| self.names_package(symbol);
        let clashes = |&other: &InFile<SymbolId>| {
            !(is_package(symbol) && is_package(other))
                && signature(symbol).zip(signature(other)).is_none_or(|(own, its)| own == its)
        };
        rivals.answer.candidates().iter().copied().filter(clashes).collect()
    }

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
        _ = self.visible_pieces(package, viewer).iter().copied().try_for_each(visit);
    }

    /// For a viewer that sees only the files that it imports.
    fn visible_pieces(&self, package: PackageSlot, viewer: FileSlot) -> Rc<[InFile<ScopeId>]> {
        let known = &self.package_views.get_or_init(Box::default).pieces;
        if let Some(pieces) = known.borrow().get(&(package, viewer)) {
            return Rc::clone(pieces);
        }
        let mut pieces = Vec::new();
        for &file in self.visible_files(viewer).iter() {
            self.graph.for_pieces_in(package, file, &mut |piece| {
                pieces.push(piece);
                ControlFlow::Continue(())
            });
        }
        Rc::clone(known.borrow_mut().entry((package, viewer)).or_insert(pieces.into()))
    }

    pub(super) fn visible_files(&self, viewer: FileSlot) -> Rc<[FileSlot]> {
        let mut last = self.package_views.get_or_init(Box::default).files.borrow_mut();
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
        let mut seen = HashSet::new();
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
