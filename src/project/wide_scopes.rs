//! A short cut through a scope that imports many files whole: it asks only those that have the name.
//!
//! ```text
//! index:  export * from a, b, ... z        main:  import { f } from index
//! ```
//!
//! The project lists the files that export each name, so the search for `f` goes straight to one of
//! them. `main` does not note the files that it passed over. In return `index` *relays* every change
//! that it hears of to its own dependents.

use std::collections::BTreeSet;

use super::exports::{Exports, Outline};
use super::interface::{ChangedName, Changes};
use super::store::Project;
use crate::symbols::records::SideTable;
use crate::symbols::resolve::{FileSlot, Graph, InFile, Sought, Unit};
use crate::symbols::{PackageView, ScopeId};

/// With fewer glob imports than this, asking each is as quick.
const WIDE: usize = 16;

/// The glob imports of a file that has many, each given by its position among them all.
#[derive(Clone, Debug, Default)]
pub(super) struct Globs {
    by_source: SideTable<FileSlot, usize>,
    /// Those that could supply any name, for all that a digest tells.
    opaque: BTreeSet<usize>,
    /// The public ones whose file is missing.
    missing: BTreeSet<usize>,
}

/// The files that may export each name, among those whose digests list all that they do.
#[derive(Clone, Debug, Default)]
pub(super) struct Exporters(BTreeSet<(Outline, FileSlot)>);

/// Whether some scope of `unit` may be wide.
pub(super) fn has_wide_scope(unit: &Unit) -> bool {
    unit.records.side.globs.all().len() >= WIDE
}

impl<T> Project<T> {
    /// The positions, in order, of the glob imports of `scope` that may supply `name`. `None` means all.
    /// `renamed` gives what files export in a rename that is being tried.
    pub(super) fn globs_that_may_supply<'e>(
        &self,
        scope: InFile<ScopeId>,
        name: Sought<'_>,
        renamed: impl FnOnce() -> Option<&'e Exporters>,
    ) -> Option<Vec<usize>> {
        let globs = self.wide_globs(scope.file)?;
        let own = self.unit(scope.file).records.side.globs.positions(scope.id);
        if own.len() < WIDE {
            return None;
        }
        let outline = Outline::new(name.text, name.namespace);
        let stored = self.exporters.get_or_init(|| {
            let digest = |file: FileSlot| Some((file, self.exports[file.0 as usize].as_ref()?));
            Exporters::new(self.present_files().filter_map(digest))
        });
        let files = || stored.of(outline);
        // A name that most files export, such as `new`, is quicker sought among the imports.
        if files().nth(own.len()).is_some() {
            return None;
        }
        let files = files().chain(renamed().into_iter().flat_map(|it| it.of(outline)));
        let named = files.flat_map(|file| globs.by_source.of(file)).filter(|it| own.contains(it));
        let mut positions = Vec::from_iter(named.chain(globs.opaque.range(own.clone()).copied()));
        positions.sort_unstable();
        positions.dedup();
        Some(positions)
    }

    /// How many glob imports of `scope` a search follows, besides those that have its name.
    pub(super) fn opaque_glob_count(&self, scope: InFile<ScopeId>) -> usize {
        let own = self.unit(scope.file).records.side.globs.positions(scope.id);
        let globs = self.wide_globs(scope.file).filter(|_| own.len() >= WIDE);
        globs.map_or(own.len(), |globs| globs.opaque.range(own).count())
    }

    /// Whether the file of `scope` is wide, and a public glob import there names a missing file.
    pub(super) fn has_missing_glob(&self, scope: InFile<ScopeId>) -> bool {
        let own = || self.unit(scope.file).records.side.globs.positions(scope.id);
        self.wide_globs(scope.file).is_some_and(|it| it.missing.range(own()).next().is_some())
    }

    /// What a look-up in a wide `importer` gains by the arrival of `file`, which was missing: the names
    /// that it exports. `None` if there may be more to it. That is so when the last missing file comes,
    /// since a name that was not found is then surely unknown.
    pub(super) fn names_brought_by(&self, file: FileSlot, importer: FileSlot) -> Option<Changes> {
        let (globs, records) = (self.wide_globs(importer)?, &self.unit(importer).records);
        let is_still_open = |position: usize| {
            self.has_missing_glob(importer.with(records.side.globs.all()[position].0))
        };
        let is_plain = self.digest_is_complete(file) == Some(true)
            && records.side.bases.is_empty()
            && records.conventions.packages == PackageView::Whole;
        (is_plain && globs.by_source.of(file).all(is_still_open)).then(|| {
            let unit = self.unit(file);
            let symbols = unit.records.own_symbols(self.export_scope(file));
            Changes::of_names(symbols.map(|symbol| ChangedName::of(unit, symbol)))
        })
    }

    /// Brings the wide files that import `file` up to date with its digest.
    pub(super) fn update_wide_importers(&mut self, file: FileSlot) {
        let is_complete = self.digest_is_complete(file);
        for importer in self.slot(file).dependents.clone() {
            if let Some(loaded) = &mut self.slot_mut(importer).file
                && let Some(globs) = loaded.wide_globs.get_mut()
            {
                globs.classify(importer.with(&loaded.table.unit), file, is_complete);
            }
        }
    }

    /// `None` if the file is missing.
    pub(super) fn digest_is_complete(&self, file: FileSlot) -> Option<bool> {
        self.exports[file.0 as usize].as_ref().map(|exports| exports.outlines().is_some())
    }

    fn wide_globs(&self, file: FileSlot) -> Option<&Globs> {
        let loaded = self.slot(file).file.as_ref().filter(|it| has_wide_scope(&it.table.unit))?;
        Some(loaded.wide_globs.get_or_init(|| {
            let (unit, mut globs, mut sources) = (&loaded.table.unit, Globs::default(), Vec::new());
            for (position, glob) in unit.records.side.globs.values().enumerate() {
                match unit.file_named_by(glob.source) {
                    Some(it) => sources.push((loaded.imports[it.index()], position)),
                    None => _ = globs.opaque.insert(position),
                }
            }
            globs.by_source = sources.into_iter().collect();
            for source in BTreeSet::from_iter(&loaded.imports) {
                globs.classify(file.with(unit), *source, self.digest_is_complete(*source));
            }
            Box::new(globs)
        }))
    }
}

impl Globs {
    /// Files the imports of `source` under what it is now. `is_complete` is `None` if it is missing.
    fn classify(&mut self, importer: InFile<&Unit>, source: FileSlot, is_complete: Option<bool>) {
        for position in self.by_source.of(source) {
            let glob = importer.id.records.side.globs.all()[position].1;
            self.opaque.remove(&position);
            self.missing.remove(&position);
            // A digest tells what other files see, and a file may see more of itself.
            if is_complete == Some(false) || source == importer.file {
                self.opaque.insert(position);
            } else if is_complete.is_none() && glob.rules.private_to.is_none() {
                self.missing.insert(position);
            }
        }
    }
}

impl Exporters {
    pub(super) fn new<'e>(files: impl Iterator<Item = (FileSlot, &'e Exports)>) -> Self {
        Self(files.flat_map(|(file, exports)| entries(file, Some(exports))).collect())
    }

    pub(super) fn replace(&mut self, file: FileSlot, old: Option<&Exports>, new: Option<&Exports>) {
        if !entries(file, old).eq(entries(file, new)) {
            entries(file, old).for_each(|entry| _ = self.0.remove(&entry));
            self.0.extend(entries(file, new));
        }
    }

    fn of(&self, name: Outline) -> impl Iterator<Item = FileSlot> {
        self.0.range((name, FileSlot(0))..=(name, FileSlot(u32::MAX))).map(|entry| entry.1)
    }
}

fn entries(file: FileSlot, exports: Option<&Exports>) -> impl Iterator<Item = (Outline, FileSlot)> {
    exports.and_then(Exports::outlines).into_iter().flatten().map(move |name| (name, file))
}
