//! `lsp`.

use super::load::ImportRoots;
use crate::language::Language;
use crate::tools::failure::{Failure, Status};
use crate::tools::server;

/// The arguments of `lsp`. The default is none.
#[derive(Debug, Default, clap::Args)]
#[command(about = None)]
pub struct Lsp {
    /// Accepted because some editors pass it; it is the only transport
    #[arg(long)]
    stdio: bool,
    /// Exit when this process ends
    #[arg(long = "clientProcessId", value_name = "PID")]
    client_process: Option<u32>,
    #[command(flatten)]
    roots: ImportRoots,
}

impl Lsp {
    /// Serves one editor on standard input and output, until it sends `exit`, hangs up or ends.
    /// The status is success only if it asked for `shutdown` first.
    ///
    /// # Errors
    ///
    /// If the output cannot be written.
    pub fn run(self, language: impl Language) -> Result<Status, Failure> {
        let was_shut_down = server::serve(language, self.roots.import_roots, self.client_process)
            .map_err(Failure::Output)?;
        Ok(if was_shut_down { Status::Success } else { Status::Code(1) })
    }
}
