//! One input after another on the same machine, as at a prompt.

mod complete;
mod imports;
mod pending;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use self::imports::KeptImports;
pub use self::pending::PendingInput;
use self::pending::terminated;
use super::analysis::Analysis;
use super::compile::LastValue;
use super::language::{Lox, NoFiles, bind_after, unsaved};
use super::module::{File, compile_program, program};
use super::resolve::{Binding, Earlier};
use super::syntax::ast::{ExprKind, StmtKind};
use super::syntax::is_unfinished;
use super::syntax::lexer::{Lexer, Token};
use super::vm::{Host, Outcome, RuntimeError, Vm};
use crate::language::{Completions, Finding, Loader, Source, Workspace};
use crate::text::Printable;

/// A [`Vm`] whose globals and imports carry over from each input to the next, whatever fails in between.
///
/// An input that succeeds costs no more for the names that earlier ones defined.
#[derive(Debug)]
pub struct Session {
    vm: Vm,
    loader: Loader<'static, Lox>,
    /// The latest input, under the empty key, and the files that have been imported. Completion must
    /// link what is being typed, and takes only `&self`.
    workspace: Mutex<Workspace<Binding, Analysis>>,
    imports: KeptImports,
}

/// Why an input did not run to its end.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// None of it ran. This holds each text that has errors, with those. The input itself is called
    /// `<input>`, and ends in any `;` that was added.
    #[error("the input has errors")]
    Compile(Vec<(Source, Vec<Finding>)>),
    /// What it did before the error stays done.
    #[error("{error}")]
    #[non_exhaustive]
    Runtime {
        /// The error.
        error: RuntimeError,
        /// As [`Lox::diagnose`] gives it, for the source in which the error arose.
        diagnosis: Option<Box<Finding>>,
    },
}

impl Session {
    /// A session on `vm`, which should not have run anything yet.
    pub fn new(vm: Vm) -> Self {
        let loader = Loader::with_files(&Lox, NoFiles);
        Self { vm, loader, workspace: Mutex::default(), imports: KeptImports::default() }
    }

    /// Lets input import files, which is otherwise an error. The importer's path is empty. Any
    /// [note](Source::note) on a file goes to the host's stream for errors.
    ///
    /// A file that has run to its end is never read or run again. Any other is read afresh when it
    /// is next imported, so a mistake in it can be mended without leaving the session.
    #[must_use]
    pub fn with_imports(self, loader: Loader<'static, Lox>) -> Self {
        Self { loader, workspace: Mutex::default(), ..self }
    }

    /// Whether `input` has a `{` open, or is correct so far but needs more lines. A last `;` may be
    /// left out. To ask after each of many lines, use a [`PendingInput`].
    pub fn needs_more(input: &str) -> bool {
        pending::needs_more(input)
    }

    /// Compiles and runs `input`. If it ends in an expression, the value is printed, unless that is
    /// a call or an assignment with its `;`.
    ///
    /// # Errors
    ///
    /// If the input has compile errors, or fails when run.
    pub fn enter(&mut self, input: &str, mut host: Host<'_>) -> Result<Outcome, InputError> {
        let terminated = terminated_if_bare(input);
        let (is_bare, text) =
            (terminated.is_some(), Arc::<str>::from(terminated.as_deref().unwrap_or(input)));
        let names = Lexer::new(&text).filter(|&(token, _)| token == Token::Name);
        let mut globals = Vec::from_iter(names.map(|(_, span)| &text[span.range()]));
        globals.retain(|name| self.vm.defines(name));

        let (compiled, imports) = self.with_input(Arc::clone(&text), &globals, |input| {
            let has_run = |key: &str| self.vm.has_run(key);
            let unrun = has_import(&text).then(|| program(input).filter(|it| !has_run(it.key())));
            for note in unrun.into_iter().flatten().filter_map(|file| file.source().note()) {
                host.note(Printable(note));
            }
            let is_shown = is_bare || !ends_in_effect(input.tree());
            let last_value = if is_shown { LastValue::Print } else { LastValue::Discard };
            (compile_program(input, last_value, has_run), KeptImports::after(input.tree()))
        });
        let result = self.vm.run(compiled.map_err(InputError::Compile)?, host);
        self.imports = imports.those_that_ran(|key| self.vm.has_run(key));
        result.map_err(|error| {
            let diagnosis = self.diagnose(&error).map(Box::new);
            InputError::Runtime { error, diagnosis }
        })
    }

    /// Whether earlier input has defined or imported `name`. A native does not count.
    pub fn defines(&self, name: &str) -> bool {
        self.vm.defines(name)
            || self.with_input(Arc::default(), &[], |input| imports_name(input, name))
    }

    /// The first `limit` things that can be typed at `offset` of `input`. They include the globals
    /// defined so far and, after a dot, the members that the value really has. No Lox code is run.
    pub fn complete(&self, input: &str, offset: u32, limit: usize) -> Completions {
        self.with_input(input.into(), &self.globals(), |input| {
            complete::complete(&self.vm, input, offset, limit)
        })
    }

    fn diagnose(&self, error: &RuntimeError) -> Option<Finding> {
        let frame = error.stack.first()?;
        if frame.file().is_some() {
            return self.workspace().documents().find_map(|file| Lox.diagnose(file, error));
        }
        let text = Arc::clone(&frame.source);
        self.with_input(text, &self.globals(), |input| Lox.diagnose(input, error))
    }

    fn globals(&self) -> Vec<&str> {
        let names = self.vm.globals().into_iter().map(|global| global.name);
        names.filter(|name| self.vm.defines(name)).collect()
    }

    /// Links `text` with the imports made so far, and with those earlier `globals` that matter.
    fn with_input<R>(
        &self,
        text: Arc<str>,
        globals: &[&str],
        ask: impl FnOnce(File<'_>) -> R,
    ) -> R {
        let mut workspace = self.workspace();
        if has_import(&text) {
            workspace.retain(|key| self.vm.has_run(key));
        }
        let earlier = Earlier { globals, imports: self.imports.all() };
        self.loader
            .insert_with(&mut workspace, unsaved(text), |binder| bind_after(earlier, binder))
            .expect("Lox binds any text");
        ask(workspace.document("").expect("it was inserted above"))
    }

    fn workspace(&self) -> MutexGuard<'_, Workspace<Binding, Analysis>> {
        self.workspace.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new(Vm::new())
    }
}

/// `input` with its last `;`, if it lacks only that.
pub(super) fn terminated_if_bare(input: &str) -> Option<String> {
    (is_unfinished(input) && !Session::needs_more(input)).then(|| terminated(input))
}

fn has_import(text: &str) -> bool {
    Lexer::new(text).any(|(token, _)| token == Token::Import)
}

/// Whether an import of `input` supplies `name`, or declares it as a module.
fn imports_name(input: File<'_>, name: &str) -> bool {
    input.tree().imports().iter().any(|import| match &import.alias {
        Some(alias) => **alias == *name,
        None => input.workspace().document(&import.key).is_some_and(|it| it.tree().exports(name)),
    })
}

/// Whether the last statement is a call or an assignment.
fn ends_in_effect(analysis: &Analysis) -> bool {
    let ast = analysis.ast();
    ast.top_level().last().is_some_and(|&last| {
        matches!(ast[last].kind, StmtKind::Expr(expr)
            if matches!(ast[expr].kind, ExprKind::Call { .. } | ExprKind::Assign { .. }))
    })
}
