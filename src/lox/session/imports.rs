//! The imports that stay in force from one input to the next.

use std::collections::HashSet;

use crate::Span;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Definition, Import, VALUES};

#[derive(Debug, Default)]
pub(super) struct KeptImports(Vec<Import>);

impl KeptImports {
    /// The imports of an input and then those before it, less any module whose name the input has
    /// declared as a global.
    pub(super) fn after(input: &Analysis) -> Self {
        let is_hidden = |alias: &str| {
            let global = input.resolution.file().members().lookup((VALUES, alias)).symbol();
            global.is_some_and(|it| !matches!(it.payload().definition, Definition::Module(_)))
        };
        let imports = input.resolution.imports().iter();
        let visible = imports.filter(|import| !import.alias.as_deref().is_some_and(is_hidden));
        Self(visible.map(|it| Import { statement: None, path: Span::NONE, ..it.clone() }).collect())
    }

    /// Drops the imports whose files did not run to their end, and repeats. Of two modules with one
    /// name, the later stays.
    pub(super) fn those_that_ran(mut self, has_run: impl Fn(&str) -> bool) -> Self {
        let (mut aliases, mut globs) = (HashSet::new(), HashSet::new());
        self.0.retain(|Import { key, alias, .. }| {
            has_run(key)
                && match alias {
                    Some(alias) => aliases.insert(alias.clone()),
                    None => globs.insert(key.clone()),
                }
        });
        self
    }

    pub(super) fn all(&self) -> &[Import] {
        &self.0
    }
}
