//! The look-up of a name among the declarations of a package. Its *pieces* are the scopes, in any
//! number of files, that have joined it.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::rc::Rc;

use super::answer::{Answer, Binding};
use super::container::Container;
use super::graph::{PieceVisitor, Pieces};
use super::place::{FileSlot, InFile, PackageSlot, Visibility};
use super::resolver::{Resolver, VisiblePieces};
use super::search::Search;
use crate::symbols::conventions::PackageView;
use crate::symbols::ids::{ScopeId, SymbolId};

type Scope = InFile<ScopeId>;

/// What some pieces of a package declare under one name.
struct Declared {
    symbols: Vec<InFile<SymbolId>>,
    /// Whether they are public, and no piece that was left out has the name.
    is_same_for_all: bool,
}

impl Search<'_> {
    /// What `container` declares, given what its `own` scope does. That hides the rest of the
    /// package, except that overloads with other signatures join it. `start` is as in
    /// [`Search::declared_by`].
    #[inline]
    pub(super) fn with_rest_of_package(
        &self,
        container: Container,
        own: Option<Binding>,
        start: Option<Container>,
    ) -> Option<Binding> {
        let Some(package) = container.package else { return own };
        let Some(own) = own else { return self.remembered_in_package(package, container, start) };
        let (resolver, symbols) = (self.resolver, own.answer.candidates());
        if !symbols.iter().all(|&symbol| resolver.is_overload(symbol)) {
            return Some(own);
        }
        let signatures = HashSet::<_>::from_iter(symbols.iter().map(|&it| resolver.signature(it)));
        let mut more = self.declared_in_other_pieces(package, container, start).symbols;
        more.retain(|&it| {
            resolver.is_overload(it) && !signatures.contains(&resolver.signature(it))
        });
        Some(if more.is_empty() { own } else { self.combine([symbols, &more].concat()) })
    }

    /// What the other pieces of the container's package declare. A file searches the packages around it
    /// for the same few names again and again, so the resolver may have the answer already.
    fn remembered_in_package(
        &self,
        package: PackageSlot,
        container: Container,
        start: Option<Container>,
    ) -> Option<Binding> {
        let (resolver, viewer) = (self.resolver, container.viewer.file);
        let question = self.name.interned.map(|it| (package, it, self.name.namespace, viewer));
        let memo = resolver.memo.as_ref().filter(|_| self.is_usual()).zip(question);
        let is_left_out = |symbol: InFile<SymbolId>| {
            self.leaves_out(symbol.file.with(resolver.symbol(symbol).scope), container, start)
        };
        if let Some(known) = memo.and_then(|(memo, it)| memo.borrow().in_packages.get(&it).copied())
            && !known.is_some_and(is_left_out)
        {
            resolver.looked_outside.set(true);
            return known.map(|symbol| Answer::Found(symbol).into());
        }
        let Declared { symbols, is_same_for_all } =
            self.declared_in_other_pieces(package, container, start);
        if let Some((memo, question)) = memo.filter(|_| is_same_for_all && symbols.len() <= 1) {
            memo.borrow_mut().in_packages.insert(question, symbols.first().copied());
        }
        (!symbols.is_empty()).then(|| self.combine(symbols))
    }

    /// The declarations that the container's viewer sees in `package`, outside its own scope.
    fn declared_in_other_pieces(
        &self,
        package: PackageSlot,
        container: Container,
        start: Option<Container>,
    ) -> Declared {
        let (resolver, viewer) = (self.resolver, container.viewer);
        let mut found = Declared { symbols: Vec::new(), is_same_for_all: resolver.memo.is_some() };
        let wanted = Pieces::Declaring(self.name.text);
        resolver.for_visible_pieces(package, viewer.file, wanted, &mut |piece| {
            if self.leaves_out(piece, container, start) {
                found.is_same_for_all = found.is_same_for_all && !self.is_named_in(piece);
                return ControlFlow::Continue(());
            }
            let piece = piece.file.with(resolver.records(piece.file).first_piece(piece.id));
            let Some(binding) = self.declared_in(piece, |_| true) else {
                return ControlFlow::Continue(());
            };
            found.is_same_for_all &=
                binding.answer.symbol().is_some() && binding.visibility == Visibility::Public;
            let seen = self.seen_from(binding, viewer).answer;
            found.symbols.extend(seen.candidates());
            // Thousands of files may declare the name of a package, and the first stands for all.
            match seen.symbol().and_then(|symbol| resolver.package_named_by(symbol)) {
                Some(_) => ControlFlow::Break(()),
                None => ControlFlow::Continue(()),
            }
        });
        found
    }

    /// Whether `piece` is the container's own scope, or one that the search has come back to.
    #[inline]
    fn leaves_out(&self, piece: Scope, container: Container, start: Option<Container>) -> bool {
        let piece = piece.file.with(self.resolver.records(piece.file).first_piece(piece.id));
        Some(piece) == container.scope || start.is_some_and(|it| self.has_come_back(piece, it))
    }

    /// Whether `scope` has any declaration of the name, even one that does not count.
    fn is_named_in(&self, scope: Scope) -> bool {
        let unit = self.unit(scope.file);
        let declares =
            |key| unit.declarations().in_scope(&unit.records, key, scope.id).next().is_some();
        match self.may_match_several(scope.file) {
            true => self.keys_in(scope.file).any(declares),
            false => self.name.key_in(scope.file, unit).is_some_and(declares),
        }
    }
}

impl Resolver<'_> {
    /// The symbols in other pieces of its package that clash with `symbol`, if it is in one.
    pub(crate) fn rivals_in_package(&self, symbol: InFile<SymbolId>) -> Vec<InFile<SymbolId>> {
        let container = self.container_around(symbol.file.with(self.symbol(symbol).scope));
        let rivals = Search::for_symbol(self, symbol).with_rest_of_package(container, None, None);
        let Some(rivals) = rivals else { return Vec::new() };
        let (package, signature) = (self.package_named_by(symbol), self.signature(symbol));
        let clashes = |&other: &InFile<SymbolId>| {
            (package.is_none() || package != self.package_named_by(other))
                && signature.zip(self.signature(other)).is_none_or(|(own, its)| own == its)
        };
        rivals.answer.candidates().iter().copied().filter(clashes).collect()
    }

    /// Visits the `wanted` pieces of `package` that the file `viewer` sees. Of those that declare a
    /// name, it may visit others too.
    pub(crate) fn for_visible_pieces(
        &self,
        package: PackageSlot,
        viewer: FileSlot,
        wanted: Pieces<'_>,
        visit: PieceVisitor<'_>,
    ) {
        self.looked_outside.set(true);
        let wants_edges = wanted == Pieces::WithEdges;
        if self.records(viewer).conventions.packages == PackageView::Whole {
            return self.graph.for_pieces(package, wanted, &mut |piece| {
                let is_wanted = !wants_edges || self.unit(piece.file).shares_edges(piece.id);
                if is_wanted { visit(piece) } else { ControlFlow::Continue(()) }
            });
        }
        let views = self.package_views.get();
        if wants_edges && views.is_some_and(|it| it.without_edges.get() == Some(viewer)) {
            return;
        }
        let pieces = self.visible_pieces(package, viewer);
        let pieces = if wants_edges { &pieces.with_edges } else { &pieces.all };
        _ = pieces.iter().copied().try_for_each(visit);
    }

    /// For a viewer that sees only the files that it imports.
    fn visible_pieces(&self, package: PackageSlot, viewer: FileSlot) -> Rc<VisiblePieces> {
        let known = &self.package_views.get_or_init(Box::default).pieces;
        if let Some(pieces) = known.borrow().get(&(package, viewer)) {
            return Rc::clone(pieces);
        }
        let mut pieces = VisiblePieces::default();
        for &file in self.visible_files(viewer).iter() {
            self.graph.for_pieces_in(package, file, &mut |piece| {
                pieces.all.push(piece);
                pieces.with_edges.extend(self.unit(file).shares_edges(piece.id).then_some(piece));
                ControlFlow::Continue(())
            });
        }
        Rc::clone(known.borrow_mut().entry((package, viewer)).or_insert(pieces.into()))
    }

    /// `viewer`, the files that it imports, and those that they re-export.
    pub(super) fn visible_files(&self, viewer: FileSlot) -> Rc<[FileSlot]> {
        let views = self.package_views.get_or_init(Box::default);
        let mut last = views.files.borrow_mut();
        last.take_if(|(file, _)| *file != viewer);
        let (_, files) = last.get_or_insert_with(|| {
            let imports = self.records(viewer).side.imported_files.all().iter();
            let direct = imports.filter_map(|entry| self.graph.imported_file(viewer.with(entry.0)));
            let others = self.with_reexports(direct).into_iter().filter(|&file| file != viewer);
            let files = Rc::<[_]>::from_iter(std::iter::once(viewer).chain(others));
            if files.iter().all(|&file| self.records(file).edges().next().is_none()) {
                views.without_edges.set(Some(viewer));
            }
            (viewer, files)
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
