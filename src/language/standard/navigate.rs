//! Definitions and references.

use crate::Span;
use crate::language::answers::{Location, Occurrence};
use crate::language::workspace::Document;
use crate::project::{File, Lookup, Symbol};

/// The declarations of the name at `offset`, past any imports of it. An ambiguous or overloaded
/// name gives each candidate, a private one what it would mean, and an import's path its file.
pub fn definitions<T, S>(file: Document<'_, T, S>, offset: u32) -> Vec<Location> {
    let symbols = match file.linked().symbol_at(offset) {
        Some(symbol) => vec![symbol],
        None => match file.linked().use_at(offset).map(|used| used.lookup()) {
            Some(Lookup::Ambiguous(symbols) | Lookup::Overloaded(symbols)) => symbols,
            Some(Lookup::Inaccessible(symbol, _)) => vec![symbol],
            _ => {
                let here = file.linked().imports().filter(|import| import.span().contains(offset));
                let start = |file: File<'_, T>| Location { file: file.id(), span: Span::NONE };
                return here.filter_map(|import| import.file()).map(start).collect();
            }
        },
    };
    let mut places = Vec::from_iter(symbols.into_iter().map(origin).flat_map(declarations));
    places.dedup();
    places
}

/// The declarations of the members that [override](Symbol::overriders) the one at `offset`.
pub fn implementations<T, S>(file: Document<'_, T, S>, offset: u32) -> Vec<Location> {
    let symbol = file.linked().symbol_at(offset).map(origin);
    symbol.into_iter().flat_map(Symbol::overriders).flat_map(declarations).collect()
}

/// The declarations and uses in `file` of the name at `offset`, in source order. Takes time in
/// proportion to that file alone.
pub fn occurrences<T, S>(file: Document<'_, T, S>, offset: u32) -> Vec<Occurrence> {
    let Some(symbol) = file.linked().symbol_at(offset) else { return Vec::new() };
    let target = origin(symbol);
    // One word may declare a symbol in each of several namespaces.
    let is_target = |other: &Symbol<'_, T>| match target.span().is_empty() {
        true => origin(*other).id() == target.id(),
        false => Location::from(origin(*other)) == Location::from(target),
    };
    let own = file.table().symbols().map(|own| file.linked().symbol(own.id()));
    let declared = own.filter(is_target).flat_map(declarations).map(Occurrence::declaration);
    let used = file.linked().uses().filter(|used| used.symbol().as_ref().is_some_and(is_target));
    in_order(file, declared.chain(used.map(Occurrence::from)))
}

/// The declarations and uses in every file of the name at `offset`, also through imports of it.
/// They are in order of the files' keys, and then in source order.
pub fn references<T, S>(file: Document<'_, T, S>, offset: u32) -> Vec<Occurrence> {
    let Some(symbol) = file.linked().symbol_at(offset).map(origin) else { return Vec::new() };
    let used = symbol.references().into_iter().map(Occurrence::from);
    in_order(file, declarations(symbol).map(Occurrence::declaration).chain(used))
}

/// The name that holds or ends at `offset`, and what it means.
pub(super) fn name_at<'w, T, S>(
    file: Document<'w, T, S>,
    offset: u32,
) -> Option<(Span, Symbol<'w, T>)> {
    let symbol = file.linked().symbol_at(offset)?;
    let is_own = symbol.file().id() == file.linked().id();
    let touches =
        |span: &Span| is_own && !span.is_empty() && (span.start..=span.end).contains(&offset);
    let declared = symbol.local().declarations().find(touches);
    Some((declared.or_else(|| Some(file.linked().use_at(offset)?.span()))?, symbol))
}

/// What an import of a symbol stands for. One that leads nowhere stands for itself.
pub(super) fn origin<T>(symbol: Symbol<'_, T>) -> Symbol<'_, T> {
    symbol.origin().unwrap_or(symbol)
}

fn declarations<T>(symbol: Symbol<'_, T>) -> impl Iterator<Item = Location> {
    let written = symbol.local().declarations().filter(|span| !span.is_empty());
    written.map(move |span| Location { file: symbol.file().id(), span })
}

/// Where one word is both a declaration and a use, the one that came first stays.
fn in_order<T, S>(
    file: Document<'_, T, S>,
    all: impl Iterator<Item = Occurrence>,
) -> Vec<Occurrence> {
    let mut all = Vec::from_iter(all.filter(|occurrence| !occurrence.location.span.is_empty()));
    let project = file.workspace().project();
    all.sort_by_cached_key(|Occurrence { location, .. }| {
        (project.get(location.file).map(File::key), location.span)
    });
    all.dedup_by_key(|occurrence| occurrence.location);
    all
}
