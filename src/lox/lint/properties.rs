//! Properties that no class defines and nothing assigns.
//!
//! An object may come from any file of the program, so all the programs that hold a file have a say.
//! No other file has, whatever else happens to be loaded.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::budget_for;
use super::excuses::Excuses;
use crate::Name;
use crate::collections::SuggestionBudget;
use crate::language::{Finding, standard};
use crate::lox::codes;
use crate::lox::module::{File, PROPERTY, imported, importers, program};
use crate::lox::resolve::{PROPERTIES, Use};
use crate::text::Quoted;

/// How many imported files are asked before the whole project is, and are searched for a spelling.
const NEARBY_FILES: usize = 50;

pub(super) fn unknown_properties(
    file: File<'_>,
    excuses: &Excuses<'_>,
    findings: &mut Vec<Finding>,
) {
    let (mut properties, mut budget) = (Properties::of(file), budget_for(file));
    for used in file.table().uses() {
        if properties.is_unknown(used) && !excuses.covers_property(used) {
            findings.extend(properties.report(used, &mut budget));
        }
    }
}

/// The properties that the objects of one file may have.
pub(super) struct Properties<'w> {
    file: File<'w>,
    /// A missing file may define anything.
    lacks_import: bool,
    has_relatives: OnceCell<bool>,
    is_defined: HashMap<Name, bool>,
}

impl<'w> Properties<'w> {
    pub(super) fn of(file: File<'w>) -> Self {
        let lacks_import = imported(file).count() < file.tree().imports().len();
        Self { file, lacks_import, has_relatives: OnceCell::new(), is_defined: HashMap::new() }
    }

    /// The finding about `used`, if it is an unknown property.
    pub(super) fn report(
        &mut self,
        used: Use<'_>,
        budget: &mut SuggestionBudget,
    ) -> Option<Finding> {
        if !self.is_unknown(used) {
            return None;
        }
        let (file, name) = (self.file, used.name());
        let message = format!("no class defines {}, and nothing assigns it", Quoted(name));
        let finding = Finding::new(codes::UNKNOWN_PROPERTY, used.span(), message)
            .with_label("unknown property");
        let own = standard::nearest(file, file.linked().usage(used.id()), budget, |_| true);
        let nearest = own.map(|symbol| symbol.name()).or_else(|| {
            imported(file).take(NEARBY_FILES).find_map(|other| {
                let properties = other.table().view_all().in_namespace(PROPERTIES);
                Some(properties.suggest_within(name, budget, |_| true)?.name())
            })
        });
        Some(nearest.into_iter().fold(finding, Finding::did_you_mean))
    }

    fn is_unknown(&mut self, used: Use<'_>) -> bool {
        let (table, name) = (self.file.table(), used.name_id());
        if used.namespace() != PROPERTIES || table.symbols_named((PROPERTIES, name)).len() > 0 {
            return false;
        }
        let known = self.is_defined.get(&name).copied();
        let is_defined = known.unwrap_or_else(|| self.lacks_import || self.search(used.name()));
        self.is_defined.insert(name, is_defined);
        !is_defined
    }

    /// Whether another file defines or assigns `name`.
    fn search(&self, name: &str) -> bool {
        let file = self.file;
        let defines = |other: File<'_>| other.table().symbols_named((PROPERTIES, name)).len() > 0;
        // Its nearest imports nearly always have it, and then the project's index need not be built.
        program(file).skip(1).take(NEARBY_FILES).any(defines)
            || (*self
                .has_relatives
                .get_or_init(|| imported(file).chain(importers(file)).next().is_some())
                && PROPERTY.is_declared(file, name))
    }
}
