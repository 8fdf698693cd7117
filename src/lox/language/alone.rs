//! A source by itself, as a project of one file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Lox, hand_over};
use crate::language::{Files, Loader, ReadError, Source, Workspace};
use crate::lox::analysis::Analysis;
use crate::lox::module::File;

impl Analysis {
    /// This source as the only file of a project, for the methods of [`Lox`]. Its key is empty, and
    /// every import in it is an error. The first call links it, in linear time.
    pub fn alone(&self) -> File<'_> {
        let workspace = self.alone.get_or_init(|| {
            let (text, mut workspace) = (Arc::clone(&self.source), Workspace::new());
            let copy = Self::from_parts(text.clone(), self.parsed.clone(), self.resolution.clone());
            Loader::with_files(&Lox, NoFiles)
                .insert_with(&mut workspace, unsaved(text), |binder| hand_over(copy, binder))
                .expect("it is bound already");
            Box::new(workspace)
        });
        workspace.document("").expect("it was inserted above")
    }
}

/// A text that is in no file, and so has the empty key.
pub(in crate::lox) fn unsaved(text: Arc<str>) -> Source {
    Source::from_parts("<input>".to_owned(), PathBuf::new(), text, None)
}

/// The files of those who gave none.
pub(in crate::lox) struct NoFiles;

impl NoFiles {
    pub(in crate::lox) const REASON: &str = "no way to load files was given";
}

impl Files for NoFiles {
    fn read(&self, path: &Path) -> Result<Source, ReadError> {
        Err(ReadError::new(path.display(), Self::REASON))
    }
}
