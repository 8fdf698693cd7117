//! A file among the others of its workspace.
//!
//! Each file is an [`Analysis`], resolved alone. The workspace's project links their tables, and
//! says what each import supplies.

mod classes;
mod errors;
mod program;

use std::collections::{HashSet, VecDeque};

pub(super) use self::classes::Class;
pub(super) use self::errors::errors;
pub(super) use self::program::compile_program;
use super::analysis::Analysis;
use super::resolve::{Binding, NATIVE, PROPERTIES, Symbol, Use, VALUES, kind_of};
use crate::Span;
use crate::language::standard::ByName;
use crate::language::{Document, Kind, Location};
use crate::project;

/// The class of an object is known only at run time, so all properties of one name are taken for one.
pub(super) const PROPERTY: ByName = ByName::new(PROPERTIES, "property");

pub(super) type File<'w> = Document<'w, Binding, Analysis>;

/// A symbol, with the file whose tree holds its declaration.
#[derive(Clone, Copy)]
pub(super) struct Declared<'w> {
    pub(super) file: File<'w>,
    pub(super) symbol: Symbol<'w>,
}

impl<'w> Declared<'w> {
    /// A symbol of any file in the workspace of `any`.
    pub(super) fn new(any: File<'w>, symbol: project::Symbol<'w, Binding>) -> Self {
        let is_own = symbol.file() == any.linked();
        let file = if is_own { any } else { any.workspace().document_of(symbol.file()) };
        Self { file, symbol: symbol.local() }
    }

    /// What a use of `file` means.
    pub(super) fn meant_by(file: File<'w>, used: Use<'_>) -> Option<Self> {
        Some(Self::new(file, file.linked().usage(used.id()).symbol()?))
    }

    pub(super) fn linked(self) -> project::Symbol<'w, Binding> {
        self.file.linked().symbol(self.symbol.id())
    }

    pub(super) fn kind(self) -> Kind {
        kind_of(self.symbol)
    }

    pub(super) fn is_in(self, file: File<'_>) -> bool {
        self.file.linked().id() == file.linked().id()
    }

    pub(super) fn location(self) -> Location {
        self.file.at(self.symbol.span())
    }

    pub(super) fn line(self) -> u32 {
        line_of(self.file, self.symbol.span())
    }
}

/// The line on which `span` starts, from 1.
pub(super) fn line_of(file: File<'_>, span: Span) -> u32 {
    file.source().lines().line_of(span.start) + 1
}

/// The files that `file` imports itself, as far as they are loaded.
pub(super) fn imported(file: File<'_>) -> impl Iterator<Item = File<'_>> {
    file.tree().imports().iter().filter_map(move |import| file.workspace().document(&import.key))
}

/// The other files that import `file` themselves.
pub(super) fn importers(file: File<'_>) -> impl Iterator<Item = File<'_>> {
    let workspace = file.workspace();
    workspace.project().dependents(file.key()).into_iter().map(|it| workspace.document_of(it))
}

/// The files of the program that starts in `main`, nearest first.
pub(super) fn program(main: File<'_>) -> impl Iterator<Item = File<'_>> {
    reach(main, imported)
}

/// `file` and all that a chain of imports, followed either way, connects with it. A change to a
/// property's name can spread that far, from each program to those that share a file with it.
pub(super) fn relatives(file: File<'_>) -> impl Iterator<Item = File<'_>> {
    reach(file, |file| imported(file).chain(importers(file)))
}

/// The uses that an import may supply: those of a module's members, and of names that mean nothing
/// or a native in the file by itself.
pub(super) fn open_uses(file: File<'_>) -> impl Iterator<Item = project::Use<'_, Binding>> {
    let is_open = |used: &Use<'_>| {
        used.namespace() == VALUES && used.symbol().is_none_or(|it| kind_of(it) == NATIVE)
    };
    let uses = (!file.tree().imports().is_empty()).then(|| file.table().uses());
    uses.into_iter().flatten().filter(is_open).map(move |used| file.linked().usage(used.id()))
}

/// `first`, its `neighbours`, theirs and so on. Each file comes once, and no work is done for those
/// that are not asked for.
fn reach<'w, I: Iterator<Item = File<'w>>>(
    first: File<'w>,
    neighbours: impl Fn(File<'w>) -> I,
) -> impl Iterator<Item = File<'w>> {
    let (mut pending, mut last) = (VecDeque::from([first]), None);
    let mut seen = HashSet::from([first.linked().id()]);
    std::iter::from_fn(move || {
        let found = last.into_iter().flat_map(&neighbours);
        pending.extend(found.filter(|file| seen.insert(file.linked().id())));
        last = pending.pop_front();
        last
    })
}
