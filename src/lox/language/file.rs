//! A Lox file in the tools' workspace, seen as a [`Module`].

use std::sync::{Arc, Mutex, PoisonError};

use super::disk::{entries, load_error};
use crate::Span;
use crate::lox::analysis::Analysis;
use crate::lox::ide::{CallIndex, calls_among};
use crate::lox::module::{Files, LoadError, Module};
use crate::lox::resolve::{Binding, Earlier};
use crate::project::{FileId, Project};
use crate::tools::disk::path_of;
use crate::tools::{Binder, Document, Location, Workspace};

/// What [`Lox`](super::Lox) keeps for each file.
#[derive(Debug)]
pub struct LoxFile {
    analysis: Analysis,
    /// The key of the folder that its imports are relative to.
    folder: String,
    /// The calls among the files connected with this one, and the versions that they were read from.
    calls: Mutex<Option<(Vec<FileId>, Arc<CallIndex>)>>,
}

impl LoxFile {
    /// The file, parsed and resolved by itself.
    pub fn analysis(&self) -> &Analysis {
        &self.analysis
    }

    pub(super) fn bind(binder: &mut Binder<'_, Binding>) -> Self {
        let text = binder.source().shared_text();
        let analysis = Analysis::among(text, &|path| binder.relative_key(path), Earlier::default());
        binder.set_table(analysis.shared_table());
        Self { analysis, folder: binder.relative_key(""), calls: Mutex::default() }
    }
}

pub(super) type LoxDocument<'w> = Document<'w, Binding, LoxFile>;

pub(super) fn module(file: LoxDocument<'_>) -> Module<'_> {
    Module::new(file.key(), &file.tree().analysis, file.workspace())
}

/// A span of the file with this key, which must be in the workspace of `any`.
pub(super) fn location(any: LoxDocument<'_>, key: &str, span: Span) -> Location {
    any.workspace().document(key).expect("answers name only loaded files").at(span)
}

/// The calls of every program that `file` can be part of. They are worked out again only after one
/// of those files has changed.
pub(super) fn calls(file: LoxDocument<'_>) -> Arc<CallIndex> {
    let relatives = module(file).with_relatives();
    let versions = Vec::from_iter(relatives.iter().filter_map(|it| Some(it.linked()?.id())));
    let mut cache = file.tree().calls.lock().unwrap_or_else(PoisonError::into_inner);
    cache.take_if(|(read_from, _)| *read_from != versions);
    Arc::clone(&cache.get_or_insert_with(|| (versions, Arc::new(calls_among(&relatives)))).1)
}

impl Files for Workspace<Binding, LoxFile> {
    fn project(&self) -> &Project<Binding> {
        Workspace::project(self)
    }

    fn module(&self, key: &str) -> Option<Module<'_>> {
        self.document(key).map(module)
    }

    fn name(&self, key: &str) -> String {
        self.document(key).map_or(key, |file| file.source().name()).to_owned()
    }

    fn failure(&self, key: &str) -> LoadError {
        self.error(key).map_or(LoadError::NotFound, load_error)
    }

    fn list(&self, importer: &str, folder: &str) -> Vec<String> {
        let start = self.document(importer).and_then(|file| path_of(&file.tree().folder));
        start.map(|start| entries(&start.join(folder))).unwrap_or_default()
    }
}
