//! Asks the type checker on demand, and keeps its answers beside the tables.

use std::borrow::Cow;
use std::collections::HashMap;
use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};

use super::memo::Memos;
use super::questions::{Cycles, Question};
use super::verdict::{Outcome, Verdict};
use crate::project::Project;
use crate::symbols::resolve::{FileSlot, Graph, InFile};
use crate::symbols::{Namespace, SymbolId, UseId};

/// The way to a project's type checker, and all that it has said since the last edit.
pub(in crate::project) struct Inference {
    /// Its panics are caught, and leave no answer half made.
    checker: AssertUnwindSafe<Box<dyn Connection>>,
    /// By file and then by use. Each level is made when first needed.
    verdicts: LazySlice<LazySlice<VerdictCell>>,
    pub(super) memos: Memos,
    pub(super) cycles: Cycles,
}

type LazySlice<V> = OnceLock<Box<[V]>>;
type VerdictCell = OnceLock<Option<Box<Verdict>>>;

/// A [`TypeChecker`](super::TypeChecker) with no mention of the payload. It does not panic.
pub(super) trait Connection: Send + Sync {
    fn verdict(&self, used: InFile<UseId>) -> Option<Verdict>;

    /// `None` if the checker panicked.
    fn ties(&self, symbol: InFile<SymbolId>) -> Option<Ties>;
}

pub(super) type Ties = Arc<[(Relation, InFile<SymbolId>)]>;

/// The cases of [`Tie`](super::Tie).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::project) enum Relation {
    Implements,
    ImplementedBy,
    SameName,
}

impl Inference {
    pub(super) fn new(checker: Box<dyn Connection>) -> Self {
        Self {
            checker: AssertUnwindSafe(checker),
            verdicts: OnceLock::new(),
            memos: Memos::default(),
            cycles: Cycles::default(),
        }
    }

    /// The files that the checker has been asked about.
    pub(super) fn asked_files(&self) -> impl Iterator<Item = FileSlot> {
        let files = self.verdicts.get().into_iter().flatten().zip(0..);
        files.filter(|(uses, _)| uses.get().is_some()).map(|(_, slot)| FileSlot(slot))
    }
}

impl<T> Project<T> {
    /// What the type checker says about a use. `None` if there is none, or it leaves the use to the
    /// scopes.
    #[inline]
    pub(in crate::project) fn verdict(&self, used: InFile<UseId>) -> Option<Cow<'_, Verdict>> {
        self.ask_about(self.inference.as_ref()?, used)
    }

    fn ask_about<'p>(
        &self,
        inference: &'p Inference,
        used: InFile<UseId>,
    ) -> Option<Cow<'p, Verdict>> {
        let cell = &self.note_asked(inference, used.file)[used.id.index()];
        if cell.get().is_none() {
            let question = Question::answered_in(cell);
            if question.is_innermost() {
                return self.verdict_of_qualifier(used).map(Cow::Owned);
            }
            match inference.cycles.ask(question, || inference.checker.verdict(used)) {
                Some(verdict) => _ = cell.set(verdict.map(Box::new)),
                None => return Some(Cow::Owned(Verdict::without_views(Outcome::Unknown))),
            }
        }
        cell.get()?.as_deref().map(Cow::Borrowed)
    }

    /// Counts `file` among the [asked files](Inference::asked_files), and gives the cells of its uses.
    fn note_asked<'p>(&self, inference: &'p Inference, file: FileSlot) -> &'p [VerdictCell] {
        let files = inference.verdicts.get_or_init(|| empty_cells(self.slots.len()));
        files[file.0 as usize].get_or_init(|| empty_cells(self.unit(file).records.uses.len()))
    }

    /// The symbols that the type checker ties to `symbol`. `None` if it panicked or asked in a circle.
    pub(in crate::project) fn ties_of(&self, symbol: InFile<SymbolId>) -> Option<Ties> {
        let Some(inference) = &self.inference else { return Some(Ties::default()) };
        self.note_asked(inference, symbol.file);
        inference.memos.get(&inference.cycles, symbol, || inference.checker.ties(symbol))?
    }

    /// The uses that mean `symbol`, if there is a type checker. It is asked about those with the
    /// symbol's name, once for all symbols of that name.
    pub(in crate::project) fn typed_uses_of(
        &self,
        symbol: InFile<SymbolId>,
    ) -> Option<Vec<InFile<UseId>>> {
        let (inference, unit) = (self.inference.as_ref()?, self.unit(symbol.file));
        let (name, home) = (unit.written_text(symbol.id), self.home_if_local(symbol));
        let group = || {
            let mut by_symbol = HashMap::<_, Vec<_>>::new();
            for used in self.uses_called(name, home) {
                self.meant(used).inspect(|&meant| by_symbol.entry(meant).or_default().push(used));
            }
            Arc::new(by_symbol)
        };
        let by_symbol = inference.memos.get(&inference.cycles, (name.to_owned(), home), group);
        Some(by_symbol.unwrap_or_else(group).get(&symbol).cloned().unwrap_or_default())
    }

    pub(in crate::project) fn home_if_local(&self, symbol: InFile<SymbolId>) -> Option<FileSlot> {
        self.unit(symbol.file).is_confined(symbol.id).then_some(symbol.file)
    }

    /// The uses of `name` that a type checker could resolve to some symbol: all of them, or for a
    /// local of the file `home`, those in that file and those with a qualifier.
    pub(in crate::project) fn uses_called(
        &self,
        name: &str,
        home: Option<FileSlot>,
    ) -> impl Iterator<Item = InFile<UseId>> {
        self.present_files().flat_map(move |file| {
            let unit = self.unit(file);
            let (records, key) = (&unit.records, unit.find_key(name, Namespace::DEFAULT));
            let named = key.into_iter().flat_map(|key| unit.indexes.uses_named(records, key.name));
            let needs_qualifier = home.is_some_and(|home| home != file);
            named
                .filter(move |&&used| !needs_qualifier || records.qualifier_of(used).is_some())
                .map(move |&used| file.with(used))
        })
    }
}

fn empty_cells<V>(count: usize) -> Box<[OnceLock<V>]> {
    std::iter::repeat_with(OnceLock::new).take(count).collect()
}
