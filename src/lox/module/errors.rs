//! The compile errors that only the linked files can show.

use super::loader::LoadError;
use super::view::Module;
use crate::lox::finding::{Code, Finding, Quoted};
use crate::lox::resolve::{Binding, Import, assigned_import, unloaded_import};
use crate::lox::syntax::ast::string_value;
use crate::project::{self, Lookup};

/// How many errors of each kind in one file are worth a search for what was meant.
const MAX_SEARCHES: usize = 50;

impl<'p> Module<'p> {
    /// This file's own errors, which stop any program that it is part of from being compiled, in
    /// source order. [`Module::findings`] has these and more.
    pub fn errors(self) -> Vec<Finding> {
        let written = self.imports().iter().filter(|import| import.statement.is_some());
        let missing = written.filter(|import| self.files().module(&import.key).is_none());
        let mut errors = Vec::from_iter(
            missing.enumerate().map(|(count, it)| self.missing_import(it, count < MAX_SEARCHES)),
        );
        for used in self.open_uses() {
            errors.extend(self.misuse(used, errors.len() < MAX_SEARCHES));
        }
        self.analysis().errors_with(errors)
    }

    fn missing_import(self, import: &Import, may_search: bool) -> Finding {
        let (failure, literal) =
            (self.files().failure(&import.key), self.analysis().text(import.path));
        let finding = unloaded_import(literal, import.path, &failure.to_string());
        let path = string_value(literal);
        let is_worth_a_search = may_search && failure == LoadError::NotFound;
        match is_worth_a_search.then(|| self.nearest_path(&path)).flatten() {
            Some(path) => finding.did_you_mean(&format!("\"{path}\"")),
            None => finding,
        }
    }

    /// The path of the Lox file in the same folder whose name is nearest in spelling.
    fn nearest_path(self, path: &str) -> Option<String> {
        // No file system has longer names, and the distance takes time in the product of lengths.
        const LONGEST_NAME: usize = 255;
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        let stem = |name: &str| name.strip_suffix(".lox").unwrap_or(name).to_lowercase();
        let (name, wanted) = Some((name, stem(name))).filter(|_| name.len() <= LONGEST_NAME)?;
        let entries = self.files().list(self.key(), folder).into_iter();
        let files = entries.filter(|it| it.ends_with(".lox") && !it.contains('"') && it != name);
        let distance = |file: &str| {
            strsim::osa_distance(&wanted, &stem(file)).min(strsim::osa_distance(name, file))
        };
        let (distance, nearest) = files.map(|file| (distance(&file), file)).min()?;
        (distance <= wanted.chars().count().div_ceil(3)).then(|| format!("{folder}{nearest}"))
    }

    fn misuse(self, used: project::Use<'p, Binding>, may_search: bool) -> Option<Finding> {
        if let Some(import) = self.analysis().resolution.import_of_member(used.local().id()) {
            let module = self.files().module(&import.key)?;
            return (!module.exports(used.name()))
                .then(|| self.bad_member(used, module, may_search));
        }
        match used.lookup() {
            Lookup::Ambiguous(candidates) => Some(self.ambiguous(used, &candidates)),
            Lookup::Found(symbol) if used.local().access().writes() => {
                // A file that imports itself still has its own natives.
                let import =
                    self.glob_of(symbol.file().key()).filter(|it| *it.key != *self.key())?;
                let finding = assigned_import(used.name(), used.span());
                Some(with_import(finding, import, "imported here"))
            }
            _ => None,
        }
    }

    fn bad_member(
        self,
        used: project::Use<'p, Binding>,
        module: Self,
        may_search: bool,
    ) -> Finding {
        let (name, file) = (Quoted(used.name()), module.name());
        if module.global(used.name()).is_some() {
            let message = format!("{name} is private to {}", Quoted(&file));
            return Finding::new(
                Code::PrivateName,
                used.span(),
                message,
                "cannot be used from here",
            )
            .help("a global whose name starts with `_` is visible only in its own file");
        }
        let message = format!("{} has no global {name}", Quoted(&file));
        let finding = Finding::new(Code::MissingMember, used.span(), message, "not in that file");
        if !may_search {
            return finding;
        }
        if let Some(source) = module.imported().find(|source| source.global(used.name()).is_some())
        {
            let source = source.name();
            return finding
                .help(format!("imports are not passed on; import {} here", Quoted(&source)));
        }
        match used.view().suggest(used.name(), |_| true) {
            Some(nearest) => finding.did_you_mean(nearest.name()),
            None => finding,
        }
    }

    fn ambiguous(
        self,
        used: project::Use<'p, Binding>,
        candidates: &[project::Symbol<'p, Binding>],
    ) -> Finding {
        const MAX_SHOWN: usize = 5;
        let (name, count) = (Quoted(used.name()), candidates.len());
        let message = format!("{name} is ambiguous: {count} imported files declare it");
        let help =
            format!("import the one that you mean with `as`, and write `module.{}`", used.name());
        let finding = Finding::new(Code::AmbiguousName, used.span(), message, "which is meant?");
        let imports =
            candidates.iter().take(MAX_SHOWN).filter_map(|it| self.glob_of(it.file().key()));
        imports
            .fold(finding.help(help), |all, import| with_import(all, import, "this file has one"))
    }

    /// The import that brings in all the names of the file with this key.
    pub(in crate::lox) fn glob_of(self, key: &str) -> Option<&'p Import> {
        let resolution = &self.analysis().resolution;
        resolution.glob_of(key).map(|file| &resolution.imports()[file.index()])
    }
}

/// An import of earlier input has no place to point at.
fn with_import(finding: Finding, import: &Import, label: &str) -> Finding {
    if import.statement.is_some() { finding.related(import.path, label) } else { finding }
}
