//! Finds what a rename may have missed, without relying on the binder.
//!
//! No binder is complete, so the text is searched for the old name, and the tables are asked about
//! each word that is found:
//!
//! | the tables say | the word is |
//! | --- | --- |
//! | it means the symbol, or one that is renamed with it | a reference |
//! | it means or declares another symbol, or is no name | not a reference |
//! | nothing, or that it is unresolved, ambiguous or dynamic | a possible reference |
//!
//! Common names would then never be renamed, so only code that could name the symbol is searched.

use std::collections::{HashMap, HashSet};

use super::vocabulary::Vocabulary;
use super::words::{follows_a_qualifier, has_syntax_error, hides_a_base, is_reported, words};
use crate::language::answers::Location;
use crate::language::workspace::Document;
use crate::project::{Audience, File, FileId, Symbol};
use crate::{Scope, Span};

/// A reason to think that a rename is not whole.
#[derive(Clone, Copy)]
pub(super) struct Doubt {
    pub(super) cause: Cause,
    pub(super) place: Location,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    /// The word may be a reference, since a syntax error in this file may have misled the binder.
    SyntaxError(FileId),
    /// The tables cannot account for the word.
    Unknown,
    /// The member that is declared here may override one that the tables do not know of.
    UnknownBase,
    /// The word is the new name, was not reported, and may come to mean the symbol.
    Capture,
}

pub(super) struct Search<'a, 'w, V, T, S> {
    language: &'a V,
    asked: Document<'w, T, S>,
    symbol: Symbol<'w, T>,
    audience: Audience<'w, T>,
    /// What the rename edits.
    edits: HashSet<(FileId, Span)>,
    /// A file with a syntax error that declares one of the symbols. A lost brace may have put that
    /// symbol in the wrong scope, so uses anywhere may have missed it.
    broken_home: Option<FileId>,
}

impl<'a, 'w, V: Vocabulary<T, S>, T, S> Search<'a, 'w, V, T, S> {
    pub(super) fn new(
        language: &'a V,
        asked: Document<'w, T, S>,
        symbol: Symbol<'w, T>,
        edits: &[Location],
    ) -> Self {
        let mut audience = Audience::of(symbol);
        let document = |file| asked.workspace().document_of(file);
        let broken_home =
            audience.symbols().map(Symbol::file).find(|&it| has_syntax_error(document(it)));
        let is_unclosed = |(file, block): (_, Scope<'_, T>)| {
            block.span().end as usize > document(file).text().len()
        };
        if broken_home.is_some() || audience.blocks().any(is_unclosed) {
            audience.widen();
        }
        let edits = edits.iter().map(|edit| (edit.file, edit.span)).collect();
        Self { language, asked, symbol, audience, edits, broken_home: broken_home.map(File::id) }
    }

    /// Whether a file that nothing is known of could hold a reference.
    pub(super) fn crosses_files(&self) -> bool {
        self.audience.crosses_files()
    }

    /// Every doubt, in order of file and then of place.
    pub(super) fn doubts(self, new_name: &str) -> Vec<Doubt> {
        let homes = HashSet::<_>::from_iter(self.audience.symbols().map(|it| it.file().id()));
        let mut blocks: HashMap<_, Vec<_>> = HashMap::new();
        for (file, block) in self.audience.blocks() {
            blocks.entry(file.id()).or_default().extend(self.extent_of(file, block));
        }
        let mut doubts = Vec::new();
        for file in self.files_to_search(homes) {
            let blocks = blocks.get(&file.linked().id()).map_or(&[][..], Vec::as_slice);
            let mut found = self.doubts_in(file, blocks, new_name);
            found.retain(|&(word, _)| self.language.allows_reference(file, word, self.symbol));
            found.sort_unstable();
            found.dedup_by_key(|&mut (word, _)| word);
            doubts.extend(
                found.into_iter().map(|(word, cause)| Doubt { cause, place: file.at(word) }),
            );
        }
        doubts
    }

    /// `blocks` is the text in which one of the symbols is a local.
    fn doubts_in(
        &self,
        file: Document<'w, T, S>,
        blocks: &[Span],
        new_name: &str,
    ) -> Vec<(Span, Cause)> {
        let (linked, settings) = (file.linked(), self.language.settings());
        let is_edited = |word: Span| self.edits.contains(&(linked.id(), word));
        let broken = has_syntax_error(file).then(|| linked.id());
        // A file that is broken or left out may not have said which package it is in.
        let is_included = self.audience.includes(linked)
            || (self.crosses_files() && (broken.is_some() || file.is_left_out()));
        let is_plain = |word| !follows_a_qualifier(file.text(), word, settings);
        let is_in_a_block = |word: Span| blocks.iter().any(|block| block.contains(word.start));
        let unknown = broken.or(self.broken_home).map_or(Cause::Unknown, Cause::SyntaxError);
        let lacks_a_base =
            |other, class| hides_a_base(file.workspace().document_of(other), class, settings);
        let is_intercepted = |word: Span| {
            linked
                .use_at(word.start)
                .is_some_and(|used| self.audience.may_be_intercepted(used, &lacks_a_base))
        };

        let uses = self.audience.possible_uses(linked).into_iter();
        let mut found = Vec::from_iter(uses.map(|used| (used.span(), unknown)));
        found.retain(|(word, _)| !word.is_empty());
        if !is_included && blocks.is_empty() {
            return found;
        }
        for word in words(file, self.symbol.name(), settings) {
            let is_doubtful = match is_reported(file, word) {
                false => is_included || (is_in_a_block(word) && is_plain(word)),
                true => {
                    is_intercepted(word)
                        || (unknown != Cause::Unknown && self.may_be_misled(file, word, &is_edited))
                }
            };
            found.extend(is_doubtful.then_some((word, unknown)));
        }
        if !linked.spells(new_name, self.symbol.name()) {
            let sees_it = |word: Span| {
                let view = linked.view_at(word.start).in_namespace(self.symbol.local().namespace());
                let meant = view.lookup(self.symbol.name()).symbol();
                meant.is_some_and(|it| self.edits.contains(&(it.file().id(), it.span())))
            };
            let unreported = words(file, new_name, settings).into_iter().filter(|&word| {
                !is_reported(file, word) && is_plain(word) && (is_in_a_block(word) || sees_it(word))
            });
            found.extend(unreported.map(|word| (word, Cause::Capture)));
        }
        if is_included {
            let members = self.audience.doubtful_overrides(linked, &lacks_a_base).into_iter();
            found.extend(members.map(|member| (member.span(), Cause::UnknownBase)));
        }
        found
    }

    /// Whether a syntax error, here or in the symbol's own file, may have given a reported word the
    /// wrong meaning.
    fn may_be_misled(
        &self,
        file: Document<'w, T, S>,
        word: Span,
        is_edited: &dyn Fn(Span) -> bool,
    ) -> bool {
        let (used, is_broken) = (file.linked().use_at(word.start), has_syntax_error(file));
        let Some(meant) = file.linked().symbol_at(word.start) else { return false };
        if is_edited(used.map_or(word, |used| used.span())) {
            // If the symbol's scope ran on too far, this use belongs to the one that it hides.
            let hidden =
                meant.shadows().filter(|it| !self.edits.contains(&(it.file().id(), it.span())));
            return is_broken && used.is_some() && hidden.is_some();
        }
        self.audience.shares_namespace(meant.local().namespace())
            && (is_broken || (used.is_some() && meant.local().scope().function().is_none()))
    }

    /// The text of a block. That is the whole file unless the binder gave it a span that is plausible.
    fn extent_of(&self, file: File<'w, T>, block: Scope<'w, T>) -> Vec<Span> {
        let mut spans = Vec::from_iter(block.pieces().map(Scope::span));
        let mut declared = block.symbols().map(|it| it.span()).filter(|it| !it.is_empty());
        if !declared.all(|name| spans.iter().any(|span| span.contains(name.start))) {
            spans = vec![Span::from(0..self.asked.workspace().document_of(file).text().len())];
        }
        spans
    }

    /// In order of key.
    fn files_to_search(&self, homes: HashSet<FileId>) -> Vec<Document<'w, T, S>> {
        let project = self.asked.workspace().project();
        let mut files = homes;
        if !self.crosses_files() {
            // Another file may try to name a private symbol, though never a local.
            let private = files.iter().filter(|_| self.audience.blocks().next().is_none());
            let trying = private.flat_map(|&home| project.dependents(self.document(home).key()));
            files.extend(Vec::from_iter(trying.map(File::id)));
        } else if self.language.settings().has_explicit_imports {
            files = self.files_in_reach(files);
        } else {
            files.extend(project.files().map(File::id));
        }
        let mut files = Vec::from_iter(files.into_iter().map(|file| self.document(file)));
        files.retain(|file| !file.is_read_only());
        files.sort_unstable_by_key(|file| file.key());
        files
    }

    /// The files that could see the symbols in a language where that takes an import.
    fn files_in_reach(&self, homes: HashSet<FileId>) -> HashSet<FileId> {
        let imported = |file: File<'w, T>| file.imports().filter_map(|it| Some(it.file()?.id()));
        let (mut start, mut importers) = (homes, HashMap::<_, Vec<_>>::new());
        for file in self.asked.workspace().documents() {
            let linked = file.linked();
            imported(linked)
                .for_each(|other| importers.entry(other).or_default().push(linked.id()));
            // An import that failed or was not seen may have been meant for one of the homes.
            let has_failed = linked.imports().any(|import| import.file().is_none());
            if has_failed || has_syntax_error(file) || file.is_left_out() {
                start.insert(linked.id());
            }
        }
        let above = closure(start, |file| importers.get(&file).cloned().unwrap_or_default());
        // A value takes its members along, also to files that do not import its type.
        match self.audience.symbols().any(|it| it.local().scope().owner().is_some()) {
            true => closure(above, |file| imported(self.document(file).linked()).collect()),
            false => above,
        }
    }

    fn document(&self, file: FileId) -> Document<'w, T, S> {
        let workspace = self.asked.workspace();
        workspace.document_of(workspace.project().get(file).expect("the id is from this workspace"))
    }
}

/// The files that `next` leads to from `start`, in any number of steps.
pub(super) fn closure(
    start: HashSet<FileId>,
    next: impl Fn(FileId) -> Vec<FileId>,
) -> HashSet<FileId> {
    let (mut pending, mut seen) = (Vec::from_iter(start.iter().copied()), start);
    while let Some(file) = pending.pop() {
        pending.extend(next(file).into_iter().filter(|&other| seen.insert(other)));
    }
    seen
}
