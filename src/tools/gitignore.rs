//! Which of git's ignore files apply where.
//!
//! The ignore crate matches the patterns. Its own walker is not used, since it differs from git:
//! it takes `{a,b}` for a choice, and if it is to honour a `.gitignore` outside a repository, it
//! also applies those above a repository's root.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::rc::Rc;

use ignore::gitignore::{Gitignore, GitignoreBuilder, gitconfig_excludes_path};

use crate::language::ReadError;

/// The pattern files that apply in one folder. A later one outranks an earlier one.
#[derive(Clone, Default)]
pub(super) struct Rules(Vec<Rc<Gitignore>>);

pub(super) fn is_repository(folder: &Path) -> bool {
    folder.join(".git").exists()
}

/// The files under `folder` that git tracks although its patterns match them. Only git's index says
/// which those are, so without a `git` command there are none.
pub(super) fn tracked_despite_patterns(folder: &Path) -> Vec<PathBuf> {
    // A repository's settings could name a monitor, which git would run.
    let list = "-c core.fsmonitor= ls-files -z --cached --ignored --exclude-standard";
    let output = Command::new("git").args(list.split(' ')).current_dir(folder).output();
    let listed = output.map(|output| output.stdout).unwrap_or_default();
    let names = listed.split(|&byte| byte == 0).filter(|name| !name.is_empty());
    names.map(|name| folder.join(&*String::from_utf8_lossy(name))).collect()
}

impl Rules {
    /// What `folder`, an absolute path, inherits from the repository that it is in, if any.
    pub(super) fn above(folder: &Path, notes: &mut Vec<String>) -> Self {
        let folders = Vec::from_iter(folder.ancestors());
        let Some(root @ 1..) = folders.iter().position(|folder| is_repository(folder)) else {
            return Self::default();
        };
        let mut rules = Self::of_repository(folders[root], notes);
        folders[1..=root].iter().rev().for_each(|folder| rules.add_folder(folder, notes));
        rules
    }

    /// What applies throughout a repository. Nothing from outside it does.
    pub(super) fn of_repository(root: &Path, notes: &mut Vec<String>) -> Self {
        let mut rules = Self::default();
        let files = [gitconfig_excludes_path(), Some(git_folder(root).join("info/exclude"))];
        files.iter().flatten().for_each(|file| rules.add(root, file, notes));
        rules
    }

    pub(super) fn add_folder(&mut self, folder: &Path, notes: &mut Vec<String>) {
        self.add(folder, &folder.join(".gitignore"), notes);
    }

    pub(super) fn ignore(&self, path: &Path, is_folder: bool) -> bool {
        let mut verdicts = self.0.iter().rev().map(|patterns| patterns.matched(path, is_folder));
        verdicts.find(|verdict| !verdict.is_none()).is_some_and(|verdict| verdict.is_ignore())
    }

    fn add(&mut self, folder: &Path, file: &Path, notes: &mut Vec<String>) {
        if !file.is_file() {
            return;
        }
        let name = file.display().to_string();
        let bytes = match fs::read(file) {
            Ok(bytes) => bytes,
            Err(error) => return notes.push(ReadError::new(&name, error).to_string()),
        };
        let mut builder = GitignoreBuilder::new(folder);
        let text = String::from_utf8_lossy(&bytes);
        for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
            if builder.add_line(None, &with_plain_braces(line)).is_err() {
                notes.push(format!(
                    "{name}:{number}: `{line}` is not a valid pattern, so it is skipped"
                ));
            }
        }
        match builder.build() {
            Ok(patterns) => self.0.push(Rc::new(patterns)),
            Err(error) => notes.push(format!("{name} is skipped: {error}")),
        }
    }
}

/// `.git`, or in a linked worktree or a submodule the folder that it points to.
fn git_folder(root: &Path) -> PathBuf {
    let follow = |folder: &Path, file: &str, prefix: &str| {
        let file = Some(folder.join(file)).filter(|file| file.is_file())?;
        Some(folder.join(fs::read_to_string(file).ok()?.strip_prefix(prefix)?.trim()))
    };
    let own = follow(root, ".git", "gitdir:").unwrap_or_else(|| root.join(".git"));
    follow(&own, "commondir", "").unwrap_or(own)
}

/// To git a brace is an ordinary character.
fn with_plain_braces(pattern: &str) -> String {
    let (mut plain, mut is_escaped) = (String::new(), false);
    for c in pattern.chars() {
        if matches!(c, '{' | '}') && !is_escaped {
            plain.push('\\');
        }
        plain.push(c);
        is_escaped = c == '\\' && !is_escaped;
    }
    plain
}
