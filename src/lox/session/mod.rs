//! One input after another on the same machine, as at a prompt.

mod pending;

use std::sync::Arc;

pub use self::pending::PendingInput;
use self::pending::terminated;
use super::analysis::Analysis;
use super::compile::LastValue;
use super::finding::Finding;
use super::ide::{Completion, CompletionList, Kind, Live};
use super::syntax::ast::{ExprKind, StmtKind};
use super::syntax::is_unfinished;
use super::vm::{Definition, DefinitionKind, Host, Outcome, RuntimeError, Vm};

/// A [`Vm`] whose globals carry over from each input to the next, whatever fails in between.
///
/// An input that succeeds costs no more for coming late in a long session.
#[derive(Debug, Default)]
pub struct Session {
    vm: Vm,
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
        /// In source order.
        errors: Vec<Finding>,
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
        Self { vm }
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
        let analysis = Analysis::new(if is_bare { terminated(input) } else { input.to_owned() });
        let ast = analysis.ast();
        let is_for_effect = ast.top_level().last().is_some_and(|&last| {
            matches!(ast[last].kind, StmtKind::Expr(expr)
                if matches!(ast[expr].kind, ExprKind::Call { .. } | ExprKind::Assign { .. }))
        });
        let last_value =
            if is_for_effect && !is_bare { LastValue::Discard } else { LastValue::Print };
        let program = (analysis.compile_with(last_value)).map_err(|errors| {
            SessionError::Compile { text: Arc::clone(&analysis.source), errors }
        })?;
        self.vm.run(program, host).map_err(|error| {
            let origin = error.stack.first().map(|frame| self.analyse(Arc::clone(&frame.source)));
            let diagnosis = origin.and_then(|origin| origin.diagnose(&error)).map(Box::new);
            SessionError::Runtime { error, diagnosis }
        })
    }

    /// Whether earlier input has given `name` a value of its own, and not only a native's. O(1).
    pub fn defines(&self, name: &str) -> bool {
        self.vm.defines(name)
    }

    /// As [`Analysis::completions`] for `input`, with the globals defined so far and, after a dot,
    /// the members that the value really has. No Lox code is run.
    pub fn completions(&self, input: &str, offset: usize, limit: usize) -> CompletionList {
        let live = Snapshot { vm: &self.vm, globals: self.vm.globals() };
        self.analyse(input.into()).completions_with(offset, limit, Some(&live))
    }

    fn analyse(&self, source: Arc<str>) -> Analysis {
        let globals: Vec<_> = self.vm.globals().iter().map(|global| global.name).collect();
        Analysis::after(source, &globals)
    }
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
