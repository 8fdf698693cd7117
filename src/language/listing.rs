//! What `symbols` prints, gathered once for all of its formats.

use std::collections::{BTreeMap, HashMap};

use super::kind::{Category, Kind};
use super::workspace::Document;
use crate::text::Extent;
use crate::{Scope, ScopeKind, Symbol};

/// The scopes and symbols of one file, which [`Language::annotate`](super::Language::annotate) may
/// adjust. Each list is in the order of the table's ids, and an id here is an index into one.
#[derive(Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Listing<'a> {
    pub(crate) file: &'a str,
    /// Each before those inside it.
    pub scopes: Box<[ListedScope<'a>]>,
    /// In order of declaration.
    pub symbols: Box<[ListedSymbol<'a>]>,
    /// In order of file, and then of declaration.
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    pub(crate) imported: Vec<ImportedSymbol<'a>>,
}

/// A symbol of another file that the listed one uses.
#[derive(Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub(crate) struct ImportedSymbol<'a> {
    pub(crate) file: &'a str,
    pub(crate) name: &'a str,
    pub(crate) kind: Kind,
    /// In its own file.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(crate) extent: Option<Extent>,
    pub(crate) uses: usize,
}

/// One scope of a [`Listing`].
#[derive(Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ListedScope<'a> {
    pub(crate) id: usize,
    pub(crate) parent: Option<usize>,
    /// `file` for the root, the kind of the symbol that owns it, or else `package`, `function` or
    /// `block`. A `block` that declares nothing is left out of trees and pictures.
    pub kind: &'static str,
    pub(crate) name: Option<&'a str>,
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(crate) extent: Option<Extent>,
    pub(crate) symbols: Vec<usize>,
    pub(crate) captures: Vec<usize>,
    /// Whether trees and pictures leave it out, as for a scope of built-in names.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub is_hidden: bool,
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) scope_kind: ScopeKind,
}

/// One symbol of a [`Listing`].
#[derive(Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct ListedSymbol<'a> {
    pub(crate) id: usize,
    pub(crate) scope: usize,
    pub(crate) name: &'a str,
    pub(crate) kind: Kind,
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub(crate) extent: Option<Extent>,
    /// Where it lives at run time, if the language says.
    #[cfg_attr(feature = "serde", serde(flatten))]
    pub storage: Option<Storage>,
    /// How often this file uses it, or another symbol that the same word declares.
    pub uses: usize,
    /// The symbol of this file that it hides.
    pub shadows: Option<usize>,
    /// One word may declare a symbol in each of several namespaces. People are shown only the first
    /// of them, which this is the id of, with the uses of all.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) first_of_word: usize,
}

/// Where a symbol's value lives at run time.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Storage {
    /// The kind of place, such as `global` or `local`.
    #[cfg_attr(feature = "serde", serde(rename = "storage"))]
    pub class: &'static str,
    /// Its number among the places of that kind, if it has one.
    pub index: Option<usize>,
    /// Whether an inner function uses it.
    #[cfg_attr(feature = "serde", serde(rename = "captured"))]
    pub is_captured: bool,
    /// All of that in a few words, for people.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub text: String,
}

impl Storage {
    /// A place with no index, that is not captured.
    pub fn new(class: &'static str, text: impl Into<String>) -> Self {
        Self { class, index: None, is_captured: false, text: text.into() }
    }
}

impl<'a> Listing<'a> {
    pub(crate) fn new<T, S>(
        file: Document<'a, T, S>,
        kind: impl Fn(Symbol<'_, T>) -> Kind,
    ) -> Self {
        let (table, lines) = (file.table(), file.source().lines());
        let id = |symbol: Symbol<'_, T>| symbol.id().index();
        let scope_kind = |scope: Scope<'_, T>| match (scope.parent(), scope.owner()) {
            (None, _) => "file",
            (_, Some(owner)) => kind(owner).name(),
            _ if scope.package().is_some() => "package",
            _ if scope.kind() == ScopeKind::Function => "function",
            _ => "block",
        };
        let scopes = table.scopes().map(|scope| ListedScope {
            id: scope.id().index(),
            parent: scope.parent().map(|parent| parent.id().index()),
            kind: scope_kind(scope),
            name: scope.owner().map(Symbol::name).or(scope.package()),
            extent: scope.parent().map(|_| lines.extent(scope.span())),
            symbols: scope.symbols().map(id).collect(),
            captures: scope.captures().map(id).collect(),
            is_hidden: false,
            scope_kind: scope.kind(),
        });

        let mut words = HashMap::new();
        let first_of_word = Vec::from_iter(table.symbols().map(|symbol| {
            // An implied name has no span to tell it from another.
            let implied = symbol.span().is_empty().then(|| symbol.name());
            *words.entry((symbol.scope().id(), symbol.span(), implied)).or_insert(id(symbol))
        }));
        let mut uses = vec![0; table.symbols().len()];
        let mut imported = BTreeMap::new();
        for symbol in file.linked().uses().filter_map(|used| used.symbol()) {
            if symbol.file().id() == file.linked().id() {
                uses[first_of_word[id(symbol.local())]] += 1;
                continue;
            }
            let entry = imported.entry((symbol.file().key(), id(symbol.local())));
            let listed = entry.or_insert_with(|| {
                let (home, span) =
                    (file.workspace().document_of(symbol.file()).source(), symbol.span());
                let (name, kind) = (symbol.name(), kind(symbol.local()));
                let extent = (!span.is_empty()).then(|| home.lines().extent(span));
                ImportedSymbol { file: home.name(), name, kind, extent, uses: 0 }
            });
            listed.uses += 1;
        }
        let symbols = table.symbols().map(|symbol| ListedSymbol {
            id: id(symbol),
            scope: symbol.scope().id().index(),
            name: symbol.name(),
            kind: kind(symbol),
            extent: (!symbol.span().is_empty()).then(|| lines.extent(symbol.span())),
            storage: None,
            uses: uses[first_of_word[id(symbol)]],
            first_of_word: first_of_word[id(symbol)],
            shadows: symbol
                .shadows()
                .filter(|_| kind(symbol).category != Category::Keyword)
                .map(id),
        });
        Self {
            file: file.source().name(),
            scopes: scopes.collect(),
            symbols: symbols.collect(),
            imported: imported.into_values().collect(),
        }
    }

    /// The scopes worth a reader's time, each with its depth among them.
    pub(crate) fn shown_scopes(&self) -> impl Iterator<Item = (usize, &ListedScope<'a>)> {
        let mut inner_depths = vec![0; self.scopes.len()];
        self.scopes.iter().filter_map(move |scope| {
            let depth = scope.parent.map_or(0, |parent| inner_depths[parent]);
            let is_shown = !scope.is_hidden
                && (scope.kind != "block" || self.shown_symbols(scope).next().is_some());
            inner_depths[scope.id] = depth + usize::from(is_shown);
            is_shown.then_some((depth, scope))
        })
    }

    /// The symbols of a scope, less unused keywords such as `this`.
    pub(crate) fn shown_symbols(
        &self,
        scope: &ListedScope<'_>,
    ) -> impl Iterator<Item = &ListedSymbol<'a>> {
        let symbols = scope.symbols.iter().map(|&id| &self.symbols[id]);
        symbols.filter(|symbol| {
            symbol.first_of_word == symbol.id
                && (symbol.kind.category != Category::Keyword || symbol.uses > 0)
        })
    }

    pub(crate) fn title(&self, scope: &ListedScope<'_>) -> String {
        match (scope.name, scope.extent) {
            _ if scope.kind == "file" => format!("file {}", self.file),
            (Some(name), _) => format!("{} {name}", scope.kind).trim_end().to_owned(),
            (None, Some(extent)) => format!("{} at {extent}", scope.kind),
            (None, None) => scope.kind.to_owned(),
        }
    }
}
