//! The path in an import: completing it, and guessing what a wrong one was meant to be.

use std::path::Path;

use super::menu::Menu;
use crate::Span;
use crate::language::answers::{Completion, Completions};
use crate::language::finder::is_source_name;
use crate::language::kind::Kind;
use crate::language::workspace::Document;
use crate::text::edit_distance;

const FOLDER: Kind = Kind::FILE.named("folder");

/// The first `limit` source files and folders that could go on from `typed`, the part of an import's
/// path before the cursor. An item replaces what follows the last `/`, and a folder's name ends in
/// one. Hidden files are offered only after a dot. In the [import of a
/// folder](crate::language::Binder::import_folder) there are only folders, and with no `/`.
pub fn complete_path<T, S>(file: Document<'_, T, S>, typed: Span, limit: usize) -> Completions {
    let (folder, name) = split(file.text().get(typed.range()).unwrap_or_default());
    let entries =
        importable(file, folder).filter(|it| name.starts_with('.') || !it.starts_with('.'));
    let is_of_folder =
        file.searches().folder_imports().any(|span| (span.start..=span.end).contains(&typed.start));
    let items = entries.filter_map(|entry| match (entry.strip_suffix('/'), is_of_folder) {
        (Some(name), true) => Some(Completion::new(name, FOLDER, "")),
        (Some(_), false) => Some(Completion::new(entry, FOLDER, "")),
        (None, true) => None,
        (None, false) => Some(Completion::new(entry, Kind::FILE, "")),
    });
    let word = Span::new(typed.end - name.len() as u32, typed.end);
    Menu::new(file.text(), word, limit).of_items(items)
}

/// If `offset` is between the quotes of an import that the binder reported: its path up to there.
pub(super) fn typed_path<T, S>(file: Document<'_, T, S>, offset: u32) -> Option<Span> {
    let files = file.table().imported_files().map(|(_, span)| span);
    files.chain(file.searches().folder_imports()).find_map(|span| {
        let (quote, typed) =
            (quote(file, span)?, Span::new(span.start + 1, offset.max(span.start + 1)));
        let is_inside = (typed.start..=span.end).contains(&offset);
        (is_inside && !file.text().get(typed.range())?.contains(quote)).then_some(typed)
    })
}

/// The import at `span` with the source file of its folder that is nearest in spelling, in the quotes
/// that it has. `None` if it has none, since it may then be no path but the name of a module.
pub(super) fn nearest_path<T, S>(file: Document<'_, T, S>, span: Span) -> Option<String> {
    // No file system has longer names, and the distance takes time in the product of lengths.
    const LONGEST_NAME: usize = 255;
    let quote = quote(file, span)?;
    let (folder, name) = split(file.text()[span.range()].trim_matches(quote));
    let stem = |name: &str| {
        let mut endings = file.workspace().extensions().iter();
        endings
            .find_map(|it| name.strip_suffix(it)?.strip_suffix('.'))
            .unwrap_or(name)
            .to_lowercase()
    };
    let wanted = Some(stem(name)).filter(|_| name.len() <= LONGEST_NAME)?;
    let distance =
        |other: &str| edit_distance(&wanted, &stem(other)).min(edit_distance(name, other));
    let files = importable(file, folder).filter(|entry| !entry.ends_with('/') && entry != name);
    let (distance, nearest) = files.map(|other| (distance(&other), other)).min()?;
    (distance <= wanted.chars().count().div_ceil(3))
        .then(|| format!("{quote}{folder}{nearest}{quote}"))
}

/// The folders and source files in `folder` whose names can stand between quotes, less the file itself.
fn importable<T, S>(file: Document<'_, T, S>, folder: &str) -> impl Iterator<Item = String> {
    let extensions = file.workspace().extensions();
    let own = file.key().rsplit(['/', '\\']).next().filter(|_| matches!(folder, "" | "./"));
    file.list(folder).into_iter().filter(move |entry| {
        (entry.ends_with('/') || is_source_name(Path::new(entry), extensions))
            && Some(entry.as_str()) != own
            && !entry.contains(['"', '\r', '\n'])
    })
}

/// The quote that starts `span`, if one does.
fn quote<T, S>(file: Document<'_, T, S>, span: Span) -> Option<char> {
    file.text().get(span.range())?.chars().next().filter(|first| matches!(first, '"' | '\''))
}

/// A path's folder with its `/`, and the rest.
fn split(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}
