//! The structure of files: their symbols, folds and calls.

use std::collections::HashSet;

use lsp_types::{DocumentSymbol, FoldingRange, OneOf, Range, SymbolKind, WorkspaceSymbolParams};
use serde_json::{Value, json};

use super::kinds::symbol_kind;
use super::protocol::{At, CallHierarchyItem, Calls, SymbolInformation};
use super::query::Query;
use crate::Span;
use crate::language::{Callable, Direction, File, Language, OutlineItem};

/// Many JSON readers give up at 128 levels, and each symbol takes two.
const MAX_SYMBOL_DEPTH: usize = 50;
/// The most symbols from files that are not open. The client asks again as the query grows.
const MAX_WORKSPACE_SYMBOLS: usize = 1000;

impl<L: Language> Query<'_, L> {
    pub(super) fn document_symbols(
        &self,
        file: File<'_, L>,
    ) -> OneOf<Vec<DocumentSymbol>, Vec<SymbolInformation>> {
        match self.client.nested_symbols {
            true => OneOf::Left(self.nested_symbols(file, &self.language.outline(file))),
            false => OneOf::Right(self.flat_symbols(file, "", &self.client.document_symbol_kinds)),
        }
    }

    /// The matches in the outlines of open files, and then those in the project's index: first by
    /// prefix, and then by initials or substring.
    pub(super) fn workspace_symbols(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Vec<SymbolInformation> {
        let (workspace, buffers) = (self.workspace, &self.store.buffers);
        let kinds = &self.client.workspace_symbol_kinds;
        let open = buffers.keys().filter_map(|key| workspace.document(key));
        let mut symbols =
            Vec::from_iter(open.flat_map(|file| self.flat_symbols(file, &params.query, kinds)));

        let (project, mut seen) = (workspace.project(), HashSet::new());
        let indexed =
            project.symbols_with_prefix(&params.query).chain(project.search(&params.query));
        let closed = indexed.filter(|symbol| {
            let is_open = buffers.is_open(symbol.file().key());
            let is_built_in = workspace.document_of(symbol.file()).is_built_in();
            !is_open && !is_built_in && !symbol.span().is_empty() && seen.insert(symbol.id())
        });
        let closed = closed.filter_map(|symbol| {
            Some(SymbolInformation {
                name: symbol.name().to_owned(),
                kind: symbol_kind(self.language.kind(symbol.local()), kinds),
                location: self.location(symbol.into())?,
                container_name: symbol.local().scope().owner().map(|owner| owner.name().to_owned()),
            })
        });
        symbols.extend(closed.take(MAX_WORKSPACE_SYMBOLS));
        symbols
    }

    pub(super) fn folding_ranges(&self, file: File<'_, L>) -> Vec<FoldingRange> {
        let lines = file.source().lines();
        let fold = |span: Span| {
            let last_byte = span.end.checked_sub(1)?;
            let (start_line, last_line) = (lines.line_of(span.start), lines.line_of(last_byte));
            if start_line >= last_line {
                return None;
            }
            // A closing bracket that starts its line stays in sight.
            let before = file.text().get(lines.line(last_line)?.start as usize..last_byte as usize);
            let end_line = last_line - u32::from(before.is_some_and(|it| it.trim().is_empty()));
            (start_line < end_line).then(|| FoldingRange {
                start_line,
                end_line,
                ..FoldingRange::default()
            })
        };
        let mut folds = Vec::from_iter(self.language.folds(file).into_iter().filter_map(fold));
        // A line can start only one fold, and the longest is the most use.
        folds.sort_by_key(|fold| (fold.start_line, u32::MAX - fold.end_line));
        folds.dedup_by_key(|fold| fold.start_line);
        folds.truncate(self.client.most_folds);
        folds
    }

    pub(super) fn prepare_call_hierarchy(
        &self,
        file: File<'_, L>,
        at: At,
    ) -> Option<Vec<CallHierarchyItem>> {
        let callables = self.language.callables(file, self.offset(file, at.position));
        let items = Vec::from_iter(callables.into_iter().filter_map(|it| self.item(it)));
        (!items.is_empty()).then_some(items)
    }

    pub(super) fn calls(
        &self,
        file: File<'_, L>,
        Calls { item }: Calls,
        direction: Direction,
    ) -> Option<Vec<Value>> {
        let offset = self.offset(file, item.selection_range.start);
        let calls =
            self.language.calls(file, &item.name, offset, direction)?.into_iter().filter_map(
                |call| {
                    let (field, caller) = match direction {
                        Direction::Incoming => ("from", self.file_of(call.other.location)?),
                        Direction::Outgoing => ("to", file),
                    };
                    let sites: Vec<Range> =
                        call.sites.iter().map(|&site| self.range(caller.source(), site)).collect();
                    Some(json!({ field: self.item(call.other)?, "fromRanges": sites }))
                },
            );
        Some(calls.collect())
    }

    fn item(&self, callable: Callable) -> Option<CallHierarchyItem> {
        let (file, name) = (self.file_of(callable.location)?, self.location(callable.location)?);
        Some(CallHierarchyItem {
            name: callable.name,
            kind: symbol_kind(callable.kind, &self.client.document_symbol_kinds),
            detail: callable.detail,
            uri: name.uri,
            range: self.range(file.source(), around(callable.span, callable.location.span)),
            selection_range: name.range,
        })
    }

    /// The items whose names hold the letters of `query` in order, in either case.
    fn flat_symbols(
        &self,
        file: File<'_, L>,
        query: &str,
        kinds: &[SymbolKind],
    ) -> Vec<SymbolInformation> {
        let outline = self.language.outline(file);
        let matching = outline.iter().filter(|item| {
            let mut letters = item.name.chars();
            query.chars().all(|wanted| letters.any(|letter| letter.eq_ignore_ascii_case(&wanted)))
        });
        let symbols = matching.filter_map(|item| {
            Some(SymbolInformation {
                name: visible(&item.name),
                kind: symbol_kind(item.kind, kinds),
                location: self.location(file.at(item.span))?,
                container_name: item.parent.map(|parent| outline[parent].name.clone()),
            })
        });
        symbols.collect()
    }

    fn nested_symbols(&self, file: File<'_, L>, outline: &[OutlineItem]) -> Vec<DocumentSymbol> {
        // Each item's parent and depth. One that is too deep stands beside its parent instead.
        let mut places: Vec<(Option<usize>, usize)> = Vec::new();
        for item in outline {
            places.push(match item.parent {
                Some(parent) if places[parent].1 < MAX_SYMBOL_DEPTH => {
                    (Some(parent), places[parent].1 + 1)
                }
                Some(parent) => places[parent],
                None => (None, 0),
            });
        }
        // Children follow their parents, so going backwards finishes each before it is needed.
        let (mut roots, mut children) = (Vec::new(), vec![Vec::new(); outline.len()]);
        for (index, item) in outline.iter().enumerate().rev() {
            let mut own = std::mem::take(&mut children[index]);
            own.reverse();
            #[expect(deprecated, reason = "the protocol's old field must still be given")]
            let symbol = DocumentSymbol {
                name: visible(&item.name),
                detail: Some(item.detail.clone()),
                kind: symbol_kind(item.kind, &self.client.document_symbol_kinds),
                range: self.range(file.source(), around(item.span, item.name_span)),
                selection_range: self.range(file.source(), item.name_span),
                children: Some(own).filter(|own| !own.is_empty()),
                tags: None,
                deprecated: None,
            };
            places[index].0.map_or(&mut roots, |parent| &mut children[parent]).push(symbol);
        }
        roots.reverse();
        roots
    }
}

/// The protocol wants a declaration's range to hold its name. VS Code drops the whole outline if one
/// does not.
fn around(declaration: Span, name: Span) -> Span {
    Span::new(declaration.start.min(name.start), declaration.end.max(name.end))
}

/// The protocol forbids a blank name.
fn visible(name: &str) -> String {
    if name.trim().is_empty() { "(unnamed)" } else { name }.to_owned()
}
