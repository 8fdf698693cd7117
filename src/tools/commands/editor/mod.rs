//! `editor`: sets up an editor for a language, from its [`Settings`].

mod config;
mod grammar;
mod vscode;

use std::path::{Path, PathBuf};

use askama::Template;

use self::config::{Emacs, Helix, Neovim};
use crate::language::Settings;
use crate::tools::failure::{Failure, Status};
use crate::tools::output::write_results;

#[derive(Debug, clap::Args)]
#[command(about = None)]
pub(super) struct Editor {
    #[command(subcommand)]
    editor: Which,
    /// The program that the editor runs [default: this one, by name if it is on the path]
    #[arg(long, global = true, value_name = "PROGRAM")]
    server: Option<String>,
}

#[derive(Debug, clap::Subcommand)]
enum Which {
    /// Write an extension for VS Code
    Vscode {
        /// The folder to write it in [default: vscode-LANGUAGE]
        folder: Option<PathBuf>,
        /// Replace files that are there already
        #[arg(long)]
        force: bool,
    },
    /// Print what to add to Neovim's init.lua
    Neovim,
    /// Print what to add to Helix's languages.toml
    Helix,
    /// Print what to add to Emacs's init.el, for Eglot
    Emacs,
}

/// What every set-up is made from.
struct Setup {
    settings: Settings,
    /// The language's name in lower case, with nothing but ASCII letters, digits and hyphens. It
    /// needs no quoting anywhere.
    id: String,
    server: String,
}

impl Editor {
    pub(super) fn run(self, settings: Settings) -> Result<Status, Failure> {
        let server =
            self.server.or_else(this_program).unwrap_or(settings.program_name().to_owned());
        let setup = &Setup::new(settings, server);
        let text = match self.editor {
            Which::Vscode { folder, force } => {
                let folder = folder.unwrap_or_else(|| format!("vscode-{}", setup.id).into());
                return vscode::write(setup, &folder, force);
            }
            Which::Neovim => Neovim { setup }.render(),
            Which::Helix => Helix { setup }.render(),
            Which::Emacs => Emacs { setup }.render(),
        };
        let text = text.expect("nothing in the templates can fail");
        write_results(|out| writeln!(out, "{text}")).map_err(Failure::Output)?;
        Ok(Status::Success)
    }
}

impl Setup {
    fn new(settings: Settings, server: String) -> Self {
        let id_from = |name: &str| {
            let words =
                name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|it| !it.is_empty());
            let id = Vec::from_iter(words).join("-").to_ascii_lowercase();
            id.starts_with(char::is_alphabetic).then_some(id)
        };
        let id = id_from(settings.name).or_else(|| id_from(settings.extensions[0]));
        Self { settings, id: id.unwrap_or_else(|| "language".to_owned()), server }
    }

    /// The characters that start a string of either kind.
    fn all_quotes(&self) -> impl Iterator<Item = char> {
        self.settings.quotes.chars().chain(self.settings.raw_quotes.chars())
    }
}

/// The name of the running program if the path leads to it, and otherwise where it is.
fn this_program() -> Option<String> {
    let own = std::env::current_exe().ok()?.canonicalize().ok()?;
    let name = Path::new(own.file_name()?);
    let path = std::env::var_os("PATH").unwrap_or_default();
    let first = std::env::split_paths(&path).find_map(|it| it.join(name).canonicalize().ok());
    Some(if first.as_ref() == Some(&own) { name } else { &own }.to_str()?.to_owned())
}

#[cfg(test)]
mod tests;
