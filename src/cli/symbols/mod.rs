//! `symbols`: the scopes of a file, gathered once and printed in one of three forms.

mod dot;
mod tree;

use std::path::Path;

use scopetab::lox::ide::{Kind, Storage};
use scopetab::lox::{Analysis, Binding};
use scopetab::tools::escape::write_json;
use scopetab::tools::{Extent, LineIndex};
use scopetab::tools::{Failure, Status};
use scopetab::{Scope, ScopeKind, Symbol};
use serde::Serialize;

use super::args::GraphFormat;

pub(crate) fn symbols(path: &Path, format: GraphFormat) -> Result<Status, Failure> {
    super::describe(path, |source, out| {
        let dump = Dump::new(&source.name, &source.analysis);
        match format {
            GraphFormat::Tree => tree::write(out, &dump),
            GraphFormat::Json => write_json(out, &dump),
            GraphFormat::Dot => dot::write(out, &dump),
        }
    })
}

/// An id is an index into one of the two lists.
#[derive(Serialize)]
struct Dump<'a> {
    file: &'a str,
    /// Each before those inside it. The first holds the natives, the second the globals.
    scopes: Vec<ScopeEntry<'a>>,
    symbols: Vec<SymbolEntry<'a>>,
}

#[derive(Serialize)]
struct ScopeEntry<'a> {
    id: usize,
    parent: Option<usize>,
    kind: &'static str,
    name: Option<&'a str>,
    #[serde(flatten)]
    extent: Option<Extent>,
    symbols: Vec<usize>,
    captures: Vec<usize>,
}

#[derive(Serialize)]
struct SymbolEntry<'a> {
    id: usize,
    scope: usize,
    name: &'a str,
    #[serde(serialize_with = "as_text")]
    kind: Kind,
    /// Absent for natives, `this` and `super`.
    #[serde(flatten)]
    extent: Option<Extent>,
    #[serde(flatten, serialize_with = "serialize_storage")]
    storage: Storage,
    /// For a property, the uses of its name.
    uses: usize,
    shadows: Option<usize>,
}

impl<'a> Dump<'a> {
    fn new(file: &'a str, analysis: &'a Analysis) -> Self {
        let (table, lines) = (analysis.table(), LineIndex::new(analysis.source()));
        let ids = |symbols: &mut dyn Iterator<Item = Symbol<'_, Binding>>| {
            symbols.map(|symbol| symbol.id().index()).collect()
        };
        let scopes = table.scopes().map(|scope| ScopeEntry {
            id: scope.id().index(),
            parent: scope.parent().map(|parent| parent.id().index()),
            kind: scope_kind(scope),
            name: scope.owner().map(Symbol::name),
            extent: scope.parent().map(|_| lines.extent(scope.span())),
            symbols: ids(&mut scope.symbols()),
            captures: ids(&mut scope.captures()),
        });

        let mut property_uses = vec![0; table.interner().len()];
        let properties =
            table.uses().filter(|used| used.symbol().is_none() && used.qualifier().is_some());
        properties.for_each(|used| property_uses[used.name_id().index()] += 1);
        let symbols = table.symbols().map(|symbol| {
            let (kind, storage) = (symbol.payload().kind(), analysis.storage(symbol));
            let can_shadow = storage != Storage::Property && kind != Kind::Keyword;
            SymbolEntry {
                id: symbol.id().index(),
                scope: symbol.scope().id().index(),
                name: symbol.name(),
                kind,
                extent: (!symbol.span().is_empty()).then(|| lines.extent(symbol.span())),
                storage,
                uses: if storage == Storage::Property {
                    property_uses[symbol.name_id().index()]
                } else {
                    symbol.uses().len()
                },
                shadows: can_shadow
                    .then(|| symbol.shadows())
                    .flatten()
                    .map(|hidden| hidden.id().index()),
            }
        });
        Self { file, scopes: scopes.collect(), symbols: symbols.collect() }
    }

    /// The scopes worth a reader's time, each with its depth: all but the natives, and the blocks
    /// that declare nothing.
    fn shown_scopes(&self) -> impl Iterator<Item = (usize, &ScopeEntry<'a>)> {
        let mut inner_depths = vec![0; self.scopes.len()];
        self.scopes.iter().filter_map(move |scope| {
            let depth = inner_depths[scope.parent?];
            let is_shown = scope.kind != "block" || self.shown_symbols(scope).next().is_some();
            inner_depths[scope.id] = depth + usize::from(is_shown);
            is_shown.then_some((depth, scope))
        })
    }

    /// The symbols of a scope, less an unused `this` or `super`.
    fn shown_symbols(&self, scope: &ScopeEntry<'_>) -> impl Iterator<Item = &SymbolEntry<'a>> {
        let symbols = scope.symbols.iter().map(|&id| &self.symbols[id]);
        symbols.filter(|symbol| symbol.kind != Kind::Keyword || symbol.uses > 0)
    }

    fn title(&self, scope: &ScopeEntry<'_>) -> String {
        match (scope.name, scope.extent) {
            _ if scope.parent == Some(0) => format!("file {}", self.file),
            (Some(name), _) => format!("{} {name}", scope.kind),
            (None, Some(extent)) => format!("{} at {extent}", scope.kind),
            (None, None) => scope.kind.to_owned(),
        }
    }
}

fn scope_kind(scope: Scope<'_, Binding>) -> &'static str {
    let is_method = || scope.owner().is_some_and(|owner| owner.payload().kind() == Kind::Method);
    match (scope.kind(), scope.parent().map(Scope::parent)) {
        (_, None) => "natives",
        (_, Some(None)) => "file",
        (ScopeKind::Members, _) => "class",
        (ScopeKind::Function, _) if is_method() => "method",
        (ScopeKind::Function, _) => "function",
        _ => "block",
    }
}

fn as_text<S: serde::Serializer>(kind: &Kind, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(kind)
}

fn serialize_storage<S: serde::Serializer>(
    storage: &Storage,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Fields {
        storage: &'static str,
        index: Option<usize>,
        captured: bool,
    }
    let fields = match *storage {
        Storage::Global(index) => Fields { storage: "global", index: Some(index), captured: false },
        Storage::Local { slot, is_captured, .. } => {
            Fields { storage: "local", index: Some(slot), captured: is_captured }
        }
        _ => Fields { storage: "property", index: None, captured: false },
    };
    fields.serialize(serializer)
}
