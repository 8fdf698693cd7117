//! Renaming across files.

use super::navigate::Place;
use crate::Span;
use crate::lox::finding::Quoted;
use crate::lox::ide::rename::RenameRefusal;
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::Definition;
use crate::project::RenameError;

impl<'p> Module<'p> {
    /// As [`Analysis::prepare_rename`](crate::lox::Analysis::prepare_rename), also for an imported
    /// name.
    ///
    /// # Errors
    ///
    /// If there is no declared name there, or it is a keyword, a native or `init`.
    pub fn prepare_rename(self, offset: usize) -> Result<Span, RenameRefusal> {
        let used = self.analysis().table().use_at(self.analysis().offset(offset));
        match used.filter(|&used| self.imported_meaning(used).is_some()) {
            Some(imported) => Ok(imported.span()),
            None => self.analysis().prepare_rename(offset),
        }
    }

    /// The places to replace by `new_name`, file by file. Renaming a property covers every property
    /// of that name in the files that imports connect with this one.
    ///
    /// # Errors
    ///
    /// As [`Analysis::rename`](crate::lox::Analysis::rename), in any of the files; or if a name that
    /// other files use would become private.
    pub fn rename(self, offset: usize, new_name: &str) -> Result<Vec<Place<'p>>, RenameRefusal> {
        let old_name = self.analysis().text(self.prepare_rename(offset)?);
        let Some(variable) = self.variable_at(offset) else {
            self.analysis().rename(offset, new_name)?;
            return self.rename_property(old_name, new_name);
        };
        let Declared { module: home, symbol } = variable;
        let own = home.analysis().rename(symbol.span().start as usize, new_name);
        let own = home.places(own.map_err(|refusal| self.refusal_in(home, refusal))?);
        let is_module = matches!(symbol.payload().definition, Definition::Module(_));
        let is_global = symbol.payload().slot.is_none() && !is_module;
        match home.linked().filter(|_| is_global && old_name != new_name) {
            Some(file) => {
                self.check_importers(variable, new_name)?;
                let renamed = file.symbol(symbol.id()).rename(new_name);
                let places = renamed.map_err(|error| self.refusal(error, new_name))?.into_iter();
                Ok(places
                    .filter_map(|(it, span)| Some(self.files().module(it.key())?.at(span)))
                    .collect())
            }
            None => Ok(own),
        }
    }

    fn rename_property(self, old: &str, new: &str) -> Result<Vec<Place<'p>>, RenameRefusal> {
        let mut places = Vec::new();
        for file in self.with_relatives() {
            let analysis = file.analysis();
            let is_free = if old == new { Ok(()) } else { analysis.check_new_property(new) };
            let checked = is_free.and_then(|()| analysis.check_no_use_is_hidden(old));
            checked.map_err(|refusal| self.refusal_in(file, refusal))?;
            places.extend(file.property_occurrences(old).iter().map(|it| file.at(it.span)));
        }
        Ok(places)
    }

    /// The project's rename keeps a symbol as private as it was, but in Lox the name decides that.
    fn check_importers(self, global: Declared<'p>, new_name: &str) -> Result<(), RenameRefusal> {
        let (home, old_name, new) = (global.module, global.symbol.name(), Quoted(new_name));
        let becomes_public = old_name.starts_with('_') && !new_name.starts_with('_');
        for file in home.importers() {
            let hidden = file.analysis().check_no_use_is_hidden(old_name);
            hidden.map_err(|refusal| self.refusal_in(file, refusal))?;
            let imports_all = file.glob_of(home.key()).is_some();
            for used in file.open_uses().map(|used| used.local()) {
                let is_ours = || {
                    file.meaning(used)
                        .is_some_and(|it| it.module == home && it.symbol == global.symbol)
                };
                let is_plain = || file.analysis().resolution.import_of_member(used.id()).is_none();
                let reason = if new_name.starts_with('_') && used.name() == old_name && is_ours() {
                    format!("{new} would be private, but")
                } else if becomes_public && imports_all && used.name() == new_name && is_plain() {
                    format!("{new} would be public, and")
                } else {
                    continue;
                };
                let (line, name) = (file.analysis().line_of(used.span().start), file.name());
                let place = format!("line {line} of {}", Quoted(&name));
                return Err(RenameRefusal(format!(
                    "{reason} {place} uses {}",
                    Quoted(used.name())
                )));
            }
        }
        Ok(())
    }

    fn refusal(self, error: RenameError, new_name: &str) -> RenameRefusal {
        let changed = match error {
            RenameError::ChangesUse(file, used) => self.files().project().get(file).zip(Some(used)),
            _ => None,
        };
        let found = changed.and_then(|(file, used)| Some((self.files().module(file.key())?, used)));
        let Some((file, used)) = found else { return RenameRefusal(error.to_string()) };
        let (used, new) = (file.analysis().table().usage(used), Quoted(new_name));
        let (name, line) = (Quoted(used.name()), file.analysis().line_of(used.span().start));
        let reason = format!("renaming to {new} would change what {name} on line {line} refers to");
        self.refusal_in(file, RenameRefusal(reason))
    }

    /// Says which file a refusal's line numbers belong to, if that is not this one.
    fn refusal_in(self, file: Self, refusal: RenameRefusal) -> RenameRefusal {
        if file == self {
            refusal
        } else {
            RenameRefusal(format!("in {}, {refusal}", Quoted(&file.name())))
        }
    }
}
