//! A place from which names are looked up, in a table or in a project.

use std::collections::HashSet;
use std::ops::ControlFlow;

use crate::symbols::conventions::PackageView;
use crate::symbols::ids::{ScopeId, SymbolId, UseId};
use crate::symbols::model::Qualifier;
use crate::symbols::names::Namespace;
use crate::symbols::records::{At, Site};
use crate::symbols::resolve::{
    Answer, Binding, FileSlot, InFile, Module, PackageSlot, Pieces, Resolver, Search, Sought, Unit,
};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewpoint {
    pub(crate) file: FileSlot,
    pub(crate) reach: Reach,
    pub(crate) namespace: Namespace,
    /// Whose rights to private names count.
    pub(crate) viewer: Viewer,
    /// The use in whose place the names would stand.
    used: Option<UseId>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Reach {
    Lexical(Site),
    Members(Module),
    /// Every declaration of the file.
    Everywhere,
    Nowhere,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Viewer {
    /// The site, or for members the top level of the file.
    Default,
    Scope(InFile<ScopeId>),
    /// Code that may see only what is public.
    Stranger,
}

impl Viewpoint {
    #[inline]
    pub(crate) fn new(file: FileSlot, reach: Reach) -> Self {
        Self { file, reach, namespace: Namespace::DEFAULT, viewer: Viewer::Default, used: None }
    }

    #[inline]
    pub(crate) fn at_offset(unit: &Unit, file: FileSlot, offset: u32) -> Self {
        let scope = unit.indexes.scope_at(&unit.records, offset);
        Self::new(file, Reach::Lexical(Site { scope, offset, at: At::Cursor }))
    }

    pub(crate) fn of_members(file: FileSlot, module: Option<Module>) -> Self {
        Self::new(file, module.map_or(Reach::Nowhere, Reach::Members))
    }

    /// The names that could have been written in the place of a use.
    pub(crate) fn of_use(resolver: &Resolver<'_>, InFile { file, id }: InFile<UseId>) -> Self {
        let records = resolver.records(file);
        let scope = records.scope_of(id);
        let viewpoint = match records.qualifier_of(id) {
            None => Self::new(file, Reach::Lexical(records.site_of(id, scope))),
            Some(Qualifier::Dynamic) => Self::new(file, Reach::Everywhere),
            Some(qualifier) => Self {
                viewer: Viewer::Scope(file.with(scope)),
                ..Self::of_members(file, resolver.module(file, qualifier))
            },
        };
        Self { namespace: records.key_of(id).namespace, used: Some(id), ..viewpoint }
    }

    pub(crate) fn in_namespace(self, namespace: Namespace) -> Self {
        Self { namespace, ..self }
    }

    pub(crate) fn seen_by(self, viewer: Viewer) -> Self {
        Self { viewer, ..self }
    }

    /// What `name` means here, or why it means nothing.
    pub(crate) fn lookup(&self, resolver: &Resolver<'_>, name: Sought<'_>) -> Answer {
        let viewer = (!matches!(self.viewer, Viewer::Stranger)).then(|| self.viewing_scope());
        let look_up = |search: &Search<'_>| self.look_up(resolver, search, None);
        let found = self.search(resolver, name).explained(viewer, look_up);
        match self.reach {
            Reach::Everywhere => found,
            _ => resolver.with_overloads_behind_aliases(found),
        }
    }

    /// The symbol to offer for `name`: what it means here, or the first of its overloads.
    ///
    /// `nearest` is its only declaration in the first scope of [`Viewpoint::for_scopes`] that
    /// proposes it. Knowing that saves the resolver a search.
    #[inline]
    pub(crate) fn offer(
        &self,
        resolver: &Resolver<'_>,
        name: Sought<'_>,
        nearest: Option<InFile<SymbolId>>,
    ) -> Option<InFile<SymbolId>> {
        match self.look_up(resolver, &self.search(resolver, name), nearest).answer {
            Answer::Found(symbol) => Some(symbol),
            Answer::Overloaded(symbols) => symbols.first().copied(),
            _ => None,
        }
    }

    /// Visits the scopes whose names may be visible from here, each with the last offset whose
    /// declarations count. They only propose names; a look-up decides what each means.
    ///
    /// A package that is seen whole is first offered to `takes_package`. If that gives true, its pieces
    /// are not visited.
    pub(crate) fn for_scopes(
        &self,
        resolver: &Resolver<'_>,
        mut takes_package: impl FnMut(PackageSlot) -> bool,
        mut visit: impl FnMut(InFile<ScopeId>, u32),
    ) {
        // Each container that is yet to be followed, with whether its own scope has been visited.
        let mut pending = Vec::new();
        match self.reach {
            Reach::Lexical(site) => {
                // Only a cursor goes by offsets, which the order of events need not follow.
                let last = if matches!(site.at, At::Cursor) { site.offset } else { u32::MAX };
                let records = resolver.records(self.file);
                for id in records.ancestors(site.scope) {
                    let scope = self.file.with(id);
                    if !records[id].is_piece {
                        visit(scope, last);
                    }
                    if records[id].has_rules {
                        pending.push((resolver.container_around(scope), !records[id].is_piece));
                    }
                }
            }
            Reach::Members(module) => {
                pending.push((resolver.container(module, self.viewing_scope()), false))
            }
            Reach::Everywhere | Reach::Nowhere => {}
        }
        if pending.is_empty() {
            return;
        }
        let mut visited = HashSet::new();
        let mut visit_whole = |scope: InFile<ScopeId>| {
            let unit = resolver.unit(scope.file);
            if visited.insert(scope) {
                let pieces = unit.indexes.pieces(&unit.records, scope.id);
                pieces.for_each(|piece| visit(scope.file.with(piece), u32::MAX));
            }
            ControlFlow::Continue(())
        };
        let mut seen = HashSet::new();
        while let Some((container, is_visited)) = pending.pop() {
            _ = container.scope.filter(|_| !is_visited).map(&mut visit_whole);
            if !seen.insert(container) {
                continue;
            }
            let view = resolver.records(container.viewer.file).conventions.packages;
            if let Some(package) = container.package
                && !(view == PackageView::Whole && takes_package(package))
            {
                resolver.for_visible_pieces(
                    package,
                    container.viewer.file,
                    Pieces::All,
                    &mut visit_whole,
                );
            }
            let edges = resolver
                .edges_of(container, |it| resolver.admits(it, self.viewing_scope()))
                .into_iter();
            let sources =
                edges.filter_map(|(scope, source)| resolver.container_named(scope, source));
            pending.extend(sources.map(|source| (source, false)));
        }
    }

    #[inline]
    fn search<'s>(&self, resolver: &'s Resolver<'s>, name: Sought<'s>) -> Search<'s> {
        let search = Search::new(resolver, self.viewing_scope().file, name);
        self.used.map_or(search, |used| search.for_use(self.file.with(used)))
    }

    #[inline]
    fn look_up(
        &self,
        resolver: &Resolver<'_>,
        search: &Search<'_>,
        nearest: Option<InFile<SymbolId>>,
    ) -> Binding {
        let binding = match self.reach {
            Reach::Lexical(site) => {
                match nearest.filter(|&it| self.is_innermost(resolver, site, it)) {
                    Some(symbol) => search.lexical_given(self.file.with(site), Some(symbol.id)),
                    None => search.lexical(self.file.with(site)),
                }
            }
            Reach::Members(module) => search.member(module, self.viewing_scope()),
            Reach::Everywhere => {
                let unit = resolver.unit(self.file);
                let all = unit.declarations().all(search.name().key_in(self.file, unit));
                let first = all.map(|id| self.file.with(id)).find(|&it| !resolver.is_masked(it));
                return first.map_or(Answer::Missing, Answer::Found).into();
            }
            Reach::Nowhere => return Binding::default(),
        };
        match (self.viewer, self.reach) {
            (Viewer::Scope(viewer), Reach::Lexical(_)) => search.seen_from(binding, viewer),
            (Viewer::Stranger, _) => search.seen_by_strangers(binding),
            _ => binding,
        }
    }

    /// Whether the nearest declaration of a name is also the innermost one that `site` sees.
    #[inline]
    fn is_innermost(&self, resolver: &Resolver<'_>, site: Site, nearest: InFile<SymbolId>) -> bool {
        let records = resolver.records(self.file);
        // The pieces of a reopened scope are not visited from the inside out.
        nearest.file == self.file
            && records.side.first_pieces.is_empty()
            && records.encloses(records[nearest.id].scope, site.scope)
            && site.sees(nearest.id, &records[nearest.id])
    }

    #[inline]
    fn viewing_scope(&self) -> InFile<ScopeId> {
        match (self.viewer, self.reach) {
            (Viewer::Scope(scope), _) => scope,
            (_, Reach::Lexical(site)) => self.file.with(site.scope),
            _ => self.file.with(ScopeId::ROOT),
        }
    }
}
