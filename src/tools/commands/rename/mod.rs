//! `rename`.

mod diff;
mod rewrite;

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::path::Path;

use serde_json::json;

use self::rewrite::Rewrite;
use super::navigate::{NO, Target};
use super::place::{Format, Place, relative};
use crate::language::{Document, Language, Location, Refusal};
use crate::tools::escape::write_json;
use crate::tools::failure::{Failure, Status};
use crate::tools::output::{counted, tell, write_results};

#[derive(Debug, clap::Args)]
#[command(about = None)]
pub(super) struct Rename {
    #[command(flatten)]
    target: Target,
    /// What to call it
    new_name: String,
    /// Change the files: all of them, or none
    #[arg(long)]
    write: bool,
    /// Go ahead despite possible references, and leave them as they are
    #[arg(long)]
    ignore_possible: bool,
}

impl Rename {
    pub(super) fn run(&self, language: &impl Language) -> Result<Status, Failure> {
        self.target.ask(language, true, |file, offset, here| {
            let file =
                if self.ignore_possible { file.ignoring_possible_references() } else { file };
            let planned = language.rename(file, offset, &self.new_name);
            let done = planned.and_then(|edits| Ok((self.rewrite(file, &edits)?, edits)));
            let printed = match &done {
                Ok((rewrites, edits)) => self.print(rewrites, places(file, edits, here), here),
                Err(refusal) => {
                    let possible = refusal.possible_references().unwrap_or_default();
                    self.print_refusal(refusal, places(file, possible, here))
                }
            };
            match printed {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    Err(Failure::Output(error))
                }
                _ => Ok(if done.is_ok() { Status::Success } else { NO }),
            }
        })
    }

    /// Works out the new bytes of each file, and writes them if that was asked for.
    fn rewrite<T, S>(
        &self,
        any: Document<'_, T, S>,
        edits: &[Location],
    ) -> Result<Vec<Rewrite>, Refusal> {
        let (workspace, mut by_key) = (any.workspace(), BTreeMap::<_, Vec<_>>::new());
        for edit in edits {
            let file = workspace.project().get(edit.file);
            let file =
                file.ok_or_else(|| Refusal::new("an edit is in a file that is not loaded"))?;
            by_key.entry(file.key()).or_default().push(edit.span);
        }
        let rewrites = by_key.into_iter().map(|(key, spans)| {
            let file = workspace.document(key).expect("it is in the project");
            Rewrite::new(file, spans, &self.new_name)
        });
        let mut rewrites = rewrites.collect::<Result<Vec<_>, _>>()?;
        rewrites.retain(|it| it.old != it.new);
        if self.write {
            rewrite::write_all(&rewrites)?;
        }
        Ok(rewrites)
    }

    fn print(&self, rewrites: &[Rewrite], edits: Vec<Place<'_>>, here: &Path) -> io::Result<()> {
        if self.target.format == Format::Json {
            let answer =
                json!({ "edits": edits, "new_name": self.new_name, "written": self.write });
            return write_results(|out| write_json(out, &answer));
        }
        let is_shown = io::stdout().is_terminal();
        // `patch` and git refuse a path that leads out of their folder.
        let holds_all = |folder: &&Path| rewrites.iter().all(|it| it.path.starts_with(folder));
        let top = here.ancestors().find(holds_all).unwrap_or(here);
        write_results(|out| {
            rewrites.iter().try_for_each(|it| {
                let [old, new] = [&it.old, &it.new].map(|bytes| it.encoding.for_diff(bytes));
                diff::write(out, &relative(&it.path, top), &old, &new, is_shown)
            })
        })?;
        if top != here && !self.write {
            tell("note", &format!("the paths start at {}, so apply it there", top.display()));
        }
        let size =
            format!("{} in {}", counted(edits.len(), "place"), counted(rewrites.len(), "file"));
        match self.write {
            _ if rewrites.is_empty() => tell("note", "that is its name already"),
            true => tell("note", &format!("changed {size}")),
            false => tell("note", &format!("--write would change {size}")),
        }
        Ok(())
    }

    fn print_refusal(&self, refusal: &Refusal, possible: Vec<Place<'_>>) -> io::Result<()> {
        if self.target.format == Format::Json {
            let answer = json!({ "refused": refusal.to_string(), "possible_references": possible });
            return write_results(|out| write_json(out, &answer));
        }
        tell("error", &refusal.to_string());
        if !possible.is_empty() {
            tell("note", &format!("{}:", counted(possible.len(), "possible reference")));
            possible.iter().try_for_each(|place| place.write(&mut io::stderr()))?;
        }
        if refusal.possible_references().is_some() {
            tell("help", "--ignore-possible renames only what is certain");
        }
        Ok(())
    }
}

fn places<'w, T, S>(any: Document<'w, T, S>, all: &[Location], here: &Path) -> Vec<Place<'w>> {
    all.iter().filter_map(|&location| Place::new(any, location, here)).collect()
}
