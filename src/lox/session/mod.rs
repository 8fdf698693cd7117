//! One input after another on the same machine, as at a prompt.

mod imports;
mod pending;

use std::sync::{Arc, Mutex, PoisonError};

use self::imports::KeptImports;
pub use self::pending::PendingInput;
use self::pending::terminated;
use super::analysis::Analysis;
use super::compile::LastValue;
use super::finding::Finding;
use super::ide::{Completion, CompletionList, Kind, Live};
use super::module::{FileErrors, Loader, Module, Modules};
use super::resolve::Earlier;
use super::syntax::ast::{ExprKind, StmtKind};
use super::syntax::is_unfinished;
use super::syntax::lexer::{Lexer, Token};
use super::vm::{Definition, DefinitionKind, Host, Outcome, RuntimeError, Vm};

/// The key of each input, which is in no file.
const INPUT: &str = "";

/// A [`Vm`] whose globals and imports carry over from each input to the next, whatever fails in between.
///
/// An input that succeeds costs no more for the names that earlier ones defined.
#[derive(Debug, Default)]
pub struct Session {
    vm: Vm,
    /// Completion must link what is being typed, and takes only `&self`.
    modules: Mutex<Modules>,
    imports: KeptImports,
}

/// Why an input did not run to its end.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SessionError {
    /// None of it ran.
    #[error("the input has errors")]
    #[non_exhaustive]
    Compile {
        /// The text that the spans refer to: the input, with any `;` that was added.
        text: Arc<str>,
        /// In source order. Empty if only imported files have errors.
        errors: Vec<Finding>,
        /// The errors of the files that it imports.
        imported: Vec<FileErrors>,
    },
    /// What it did before the error stays done.
    #[error("{error}")]
    #[non_exhaustive]
    Runtime {
        /// The error.
        error: RuntimeError,
        /// As [`Analysis::diagnose`] gives it, for the source in which the error arose.
        diagnosis: Option<Box<Finding>>,
    },
}

impl Session {
    /// A session on `vm`, which should not have run anything yet.
    pub fn new(vm: Vm) -> Self {
        Self { vm, ..Self::default() }
    }

    /// Lets input import files, which is otherwise an error. The importer's key is empty.
    ///
    /// A file that has run to its end is never read or run again. Any other is read afresh when it
    /// is next imported, so a mistake in it can be mended without leaving the session.
    #[must_use]
    pub fn with_loader(self, loader: impl Loader + 'static) -> Self {
        Self { modules: Mutex::new(Modules::new(loader)), ..self }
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
    pub fn run(&mut self, input: &str, host: Host<'_>) -> Result<Outcome, SessionError> {
        let is_bare = is_unfinished(input) && !Self::needs_more(input);
        let text: Arc<str> = if is_bare { terminated(input).into() } else { input.into() };
        let names = Lexer::new(&text).filter(|&(token, _)| token == Token::Name);
        let mut globals = Vec::from_iter(names.map(|(_, span)| &text[span.range()]));
        globals.retain(|name| self.vm.defines(name));

        let (compiled, imports) = self.with_input(Arc::clone(&text), &globals, |module| {
            let is_shown = is_bare || !ends_in_effect(module.analysis());
            let last_value = if is_shown { LastValue::Print } else { LastValue::Discard };
            let compiled = module.compile_with(last_value, |key| self.vm.has_run(key));
            (compiled, KeptImports::after(module.analysis()))
        });
        let program = compiled.map_err(|mut imported| {
            let has_own = Arc::ptr_eq(&imported[0].text, &text);
            let errors = if has_own { imported.remove(0).errors } else { Vec::new() };
            SessionError::Compile { text, errors, imported }
        })?;
        let result = self.vm.run(program, host);
        self.imports = imports.those_that_ran(|key| self.vm.has_run(key));
        result.map_err(|error| {
            let diagnosis = self.diagnose(&error).map(Box::new);
            SessionError::Runtime { error, diagnosis }
        })
    }

    /// Whether earlier input has defined or imported `name`. A native does not count.
    pub fn defines(&self, name: &str) -> bool {
        self.vm.defines(name)
            || self.with_input(Arc::default(), &[], |input| input.imports_name(name))
    }

    /// As [`Module::completions`] for `input`, with the globals defined so far and, after a dot,
    /// the members that the value really has. No Lox code is run.
    pub fn completions(&self, input: &str, offset: usize, limit: usize) -> CompletionList {
        let live = Snapshot { vm: &self.vm, globals: self.vm.globals() };
        self.with_input(input.into(), &self.globals(), |module| {
            module.completions_with(offset, limit, Some(&live))
        })
    }

    fn diagnose(&self, error: &RuntimeError) -> Option<Finding> {
        let frame = error.stack.first()?;
        if frame.file().is_some() {
            let modules = self.modules.lock().unwrap_or_else(PoisonError::into_inner);
            return modules.iter().find_map(|module| module.diagnose(error));
        }
        self.with_input(Arc::clone(&frame.source), &self.globals(), |input| input.diagnose(error))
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
        ask: impl FnOnce(Module<'_>) -> R,
    ) -> R {
        let mut modules = self.modules.lock().unwrap_or_else(PoisonError::into_inner);
        if Lexer::new(&text).any(|(token, _)| token == Token::Import) {
            modules.retain(|key| self.vm.has_run(key));
        }
        ask(modules.insert_after(INPUT, text, Earlier { globals, imports: self.imports.all() }))
    }
}

/// Whether the last statement is a call or an assignment.
fn ends_in_effect(analysis: &Analysis) -> bool {
    let ast = analysis.ast();
    ast.top_level().last().is_some_and(|&last| {
        matches!(ast[last].kind, StmtKind::Expr(expr)
            if matches!(ast[expr].kind, ExprKind::Call { .. } | ExprKind::Assign { .. }))
    })
}

struct Snapshot<'vm> {
    vm: &'vm Vm,
    /// In order of name.
    globals: Vec<Definition<'vm>>,
}

impl Live for Snapshot<'_> {
    fn global(&self, name: &str) -> Option<Completion> {
        let index = self.globals.binary_search_by_key(&name, |global| global.name).ok()?;
        Some(completion(&self.globals[index]))
    }

    fn members(&self, path: &[&str]) -> Vec<Completion> {
        self.vm.members(path).iter().map(completion).collect()
    }
}

fn completion(definition: &Definition<'_>) -> Completion {
    let kind = match definition.kind {
        DefinitionKind::Variable => Kind::Variable,
        DefinitionKind::Function => Kind::Function,
        DefinitionKind::Native => Kind::Native,
        DefinitionKind::Class => Kind::Class,
        DefinitionKind::Field => Kind::Field,
        DefinitionKind::Method => Kind::Method,
    };
    let blanks = |arity| vec!["_"; usize::from(arity)].join(", ");
    let detail = definition.arity.map(|arity| format!("{}({})", definition.name, blanks(arity)));
    Completion::new(definition.name, kind, detail.unwrap_or_default())
}
