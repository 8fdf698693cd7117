//! Safe rename across files: the rename is made on copies of the tables that it touches, those and
//! their dependents are linked again, and the answers are compared. A rename that touches many files is
//! first tried without copies.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt;

use super::handles::{File, FileId, Symbol, SymbolRef};
use crate::project::interface::compare;
use crate::project::invalidate::Edit;
use crate::project::store::Project;
use crate::symbols::query::rename::{Plan, Refusal, Trial};
use crate::symbols::resolve::{FileSlot, Graph, InFile, Resolver};
use crate::symbols::{Span, UseId};

/// Copying and linking one table takes longer than searching this many for a name.
const SEARCHES_FOR_A_COPY: usize = 100;

/// Why a symbol cannot take a new name. All cases but the last are those of [`crate::RenameError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// This symbol already has the new name in the same scope or package.
    Clash(SymbolRef),
    /// This use would refer to something else afterwards.
    ChangesUse(FileId, UseId),
    /// The word here also names something that keeps its name. That may be the key of a package,
    /// which some file has without a word that the rename could edit.
    SharedWord(FileId, Span),
    /// It would start to override this member, or to be overridden by it.
    Overrides(SymbolRef),
    /// The type checker panicked, or asked in a circle, when asked for the
    /// [ties](crate::project::TypeChecker::ties) of this symbol.
    UnknownTies(SymbolRef),
}

/// Renaming. The [module's page](crate::project) has an example.
impl<'p, T> Symbol<'p, T> {
    /// Plans a rename in all files: the spans to replace by `new_name`, in order of key and span. It
    /// covers and refuses what [`crate::Symbol::rename`] does. The project is unchanged.
    ///
    /// Costs at most about as much as binding the files with something to rename, and inserting them. So a
    /// local costs in proportion to its own file. Any other symbol also costs a step for each file that
    /// depends on its own, directly or not.
    ///
    /// # Errors
    ///
    /// If the program would mean anything else afterwards, in any file.
    pub fn rename(self, new_name: &str) -> Result<Vec<(File<'p, T>, Span)>, RenameError> {
        let (project, before) = (self.project, self.resolver());
        let plan = Plan::new(&before, self.place);
        if let Some(&symbol) = plan.symbols.iter().find(|&&it| project.ties_of(it).is_none()) {
            return Err(RenameError::UnknownTies(project.symbol_handle(symbol).id()));
        }
        if !plan.keeps_name(&before, new_name) {
            project.check_rename(&plan, new_name).map_err(|refusal| match refusal {
                Refusal::Clash(other) => RenameError::Clash(project.symbol_handle(other).id()),
                Refusal::Overrides(other) => {
                    RenameError::Overrides(project.symbol_handle(other).id())
                }
                Refusal::ChangesUse(it) => {
                    RenameError::ChangesUse(project.file_handle(it.file).id(), it.id)
                }
                Refusal::SharedWord(it) => {
                    RenameError::SharedWord(project.file_handle(it.file).id(), it.id)
                }
            })?;
        }
        let mut edits =
            Vec::from_iter(plan.spans.iter().map(|it| (project.file_handle(it.file), it.id)));
        edits.sort_by_key(|&(file, span)| (file.key(), span));
        Ok(edits)
    }
}

impl<T> Project<T> {
    fn check_rename(&self, plan: &Plan, new: &str) -> Result<(), Refusal> {
        let before = Resolver::new(self);
        plan.check_before(&before, new)?;
        let edited = plan.files();
        if edited.len() * SEARCHES_FOR_A_COPY >= self.file_count()
            && let Some(namesakes) = plan.namesakes(&before, self.present_files(), new)
        {
            let renamed = &Resolver::masking(self, &namesakes.kept);
            let others = &Resolver::masking(self, &plan.symbols);
            // For a refusal, the copies give the first reason.
            if self
                .judge(plan, Trial { before: &before, renamed, others }, &namesakes.files, new)
                .is_ok()
            {
                return Ok(());
            }
        }
        let renamed = |file| (file, plan.applied_to(file, self.unit(file), new));
        let renamed = BTreeMap::from_iter(edited.into_iter().map(renamed));
        let edit = |(&file, unit)| Edit {
            keeps_ids: true,
            ..self.edit(file, Some(unit), compare(self.unit(file), unit).changes)
        };
        let edits = Vec::from_iter(renamed.iter().map(edit));
        let (after, _) = self.relink(&edits, renamed);
        let mut files = after.files.clone();
        self.sort_by_key(&mut files);
        self.judge(plan, Trial::on_copy(&before, &Resolver::new(&after)), &files, new)
    }

    fn judge(
        &self,
        plan: &Plan,
        trial: Trial<'_>,
        files: &[FileSlot],
        new: &str,
    ) -> Result<(), Refusal> {
        plan.check_after(trial, files, new)?;
        self.changed_verdict(plan, trial, new).map_or(Ok(()), |it| Err(Refusal::ChangesUse(it)))
    }

    /// The first use of the old or the new name for which the type checker's answer would not hold.
    fn changed_verdict(&self, plan: &Plan, trial: Trial<'_>, new: &str) -> Option<InFile<UseId>> {
        self.inference.as_ref()?;
        let first = *plan.symbols.first()?;
        let is_home =
            |&home: &_| plan.symbols.iter().all(|&it| self.home_if_local(it) == Some(home));
        let (old, home) =
            (self.unit(first.file).written_text(first.id), Some(first.file).filter(is_home));
        let named = [old, new].into_iter().flat_map(|name| self.uses_called(name, home));
        let sides = |used| trial.sides(plan.uses.contains(&used));
        named
            .filter(|&used| self.verdict(used).is_some_and(|it| !it.survives(sides(used), used)))
            .min_by_key(|used| (self.file_key(used.file), used.id))
    }
}

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Clash(other) => crate::RenameError::Clash(other.symbol),
            Self::ChangesUse(_, used) => crate::RenameError::ChangesUse(used),
            Self::SharedWord(_, span) => crate::RenameError::SharedWord(span),
            Self::Overrides(other) => crate::RenameError::Overrides(other.symbol),
            Self::UnknownTies(_) => {
                return f.write_str("the type checker could not say what else must be renamed");
            }
        }
        .fmt(f)
    }
}

impl Error for RenameError {}
