//! A session that takes Lox's own loader, and gives its own types.

use std::sync::Arc;

use super::ide::CompletionList;
use super::loader::AsFiles;
use super::{FileErrors, Finding, Loader};
use crate::language;
use crate::lox::language::Lox;
use crate::lox::session::{InputError, Session, terminated_if_bare};
use crate::lox::vm::{Host, Outcome, RuntimeError};

#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SessionError {
    #[error("the input has errors")]
    #[non_exhaustive]
    Compile { text: Arc<str>, errors: Vec<Finding>, imported: Vec<FileErrors> },
    #[error("{error}")]
    #[non_exhaustive]
    Runtime { error: RuntimeError, diagnosis: Option<Box<Finding>> },
}

#[doc(hidden)]
#[deprecated(note = "use `with_imports`, `enter` and `complete`")]
impl Session {
    #[must_use]
    pub fn with_loader(self, loader: impl Loader + 'static) -> Self {
        self.with_imports(language::Loader::with_files(&Lox, AsFiles(Arc::new(loader))))
    }

    pub fn run(&mut self, input: &str, host: Host<'_>) -> Result<Outcome, SessionError> {
        self.enter(input, host).map_err(|error| match error {
            InputError::Compile(mut files) => {
                let has_own = files[0].0.path().as_os_str().is_empty();
                let errors = if has_own { Finding::all(files.remove(0).1) } else { Vec::new() };
                let text = terminated_if_bare(input).as_deref().unwrap_or(input).into();
                SessionError::Compile { text, errors, imported: FileErrors::all(files) }
            }
            InputError::Runtime { error, diagnosis } => {
                let diagnosis = diagnosis.and_then(|finding| Finding::of(*finding)).map(Box::new);
                SessionError::Runtime { error, diagnosis }
            }
        })
    }

    pub fn completions(&self, input: &str, offset: usize, limit: usize) -> CompletionList {
        CompletionList::of(self.complete(input, u32::try_from(offset).unwrap_or(u32::MAX), limit))
    }
}
