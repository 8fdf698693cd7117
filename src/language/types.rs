//! A language as the type checker of its workspace's project.

use std::marker::PhantomData;

use super::definition::Language;
use super::loader::WorkspaceOf;
use super::workspace::{Loaded, Workspace};
use crate::project::{Lender, Meaning, Project, Symbol, Tie, TypeChecker, TypedProject, Use};

type LoadedOf<L> = Loaded<<L as Language>::Payload, <L as Language>::Tree>;

struct LanguageLender<L>(PhantomData<L>);

struct Checker<'w, L: Language>(&'w WorkspaceOf<L>);

/// Makes the workspace's queries ask `L`, if that has a type checker.
pub(super) fn connect<L: Language>(workspace: &mut WorkspaceOf<L>) {
    if L::SETTINGS.has_type_checker {
        workspace.typed.connect::<LanguageLender<L>>();
    }
}

impl<L: Language> Lender<L::Payload, LoadedOf<L>> for LanguageLender<L> {
    fn lend<R>(
        typed: TypedProject<L::Payload, LoadedOf<L>>,
        work: impl FnOnce(&Project<L::Payload>, &dyn TypeChecker<L::Payload>) -> R,
    ) -> R {
        let workspace = Workspace::around(typed);
        work(workspace.project(), &Checker::<L>(&workspace))
    }
}

impl<L: Language> TypeChecker<L::Payload> for Checker<'_, L> {
    fn meaning<'p>(&'p self, used: Use<'p, L::Payload>) -> Meaning<'p, L::Payload> {
        L::meaning(self.0.document_of(used.file()), used)
    }

    fn ties<'p>(&'p self, symbol: Symbol<'p, L::Payload>) -> Vec<Tie<'p, L::Payload>> {
        L::ties(self.0.document_of(symbol.file()), symbol)
    }
}
