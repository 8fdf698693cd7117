//! Explains imports that no root supplies, or that two do.

use std::collections::{HashMap, HashSet};

use crate::language::finder::{Outcome, Search, Sought};
use crate::language::finding::{Code, Finding};
use crate::language::keys::path_with_key;
use crate::language::workspace::Document;
use crate::text::Quoted;

/// The most roots that one message names.
const MAX_ROOTS: usize = 8;

/// A file's searches that did not end in one clear answer, by the key that each gave.
pub(super) fn doubtful_searches<'w, T, S>(
    file: Document<'w, T, S>,
) -> HashMap<&'w str, &'w Search> {
    let all = file.searches().all.iter();
    let doubtful =
        all.filter(|it| matches!(it.found.outcome, Outcome::Missing | Outcome::Ambiguous(_)));
    doubtful.map(|search| (&*search.found.key, search)).collect()
}

/// Where a failed search looked, and how to make it look elsewhere.
pub(super) fn advice<T, S>(file: Document<'_, T, S>, search: &Search) -> String {
    let (finder, importer) = (file.finder(), file.importer());
    let quoted = |folder: &_| Quoted(&finder.files.name(folder)).to_string();
    let places = importer.places(&search.path, search.sought).map(|place| match place.root {
        Some(root) => quoted(&root.folder),
        None => "this file's folder".to_owned(),
    });
    let mut seen = HashSet::new();
    let mut roots = Vec::from_iter(places.filter(|name| seen.insert(name.clone())));
    if roots.len() > MAX_ROOTS {
        let more = format!("{} more", roots.split_off(MAX_ROOTS - 1).len());
        roots.push(more);
    }
    let depth = search.path.components().count();
    let namesakes = file.workspace().namesakes(&search.path).iter().map(|key| path_with_key(key));
    let mut elsewhere = namesakes.filter(|path| path.is_absolute() && path.ends_with(&search.path));
    let root =
        elsewhere.next().and_then(|path| Some(finder.files.name(path.ancestors().nth(depth)?)));
    let flag = match root {
        Some(root) => format!("to find it, add a root with {}", Quoted(&format!("-I {root}"))),
        None => "add a root with `-I DIR`".to_owned(),
    };
    let manifest = match (search.sought, finder.settings.manifests.first()) {
        (Sought::Relative, _) | (_, None) => String::new(),
        (_, Some(name)) => format!(", or in {name}"),
    };
    format!("looked in {}; {flag}{manifest}", roots.join(", "))
}

/// A [`Code::AMBIGUOUS_IMPORT`] for each import that the file's own root lacks and two others have.
pub(super) fn ambiguous_imports<T, S>(file: Document<'_, T, S>) -> Vec<Finding> {
    let searches = doubtful_searches(file);
    let findings = file.linked().imports().filter_map(|import| {
        let search = searches.get(import.key())?;
        let Outcome::Ambiguous(rival) = &search.found.outcome else { return None };
        let [taken, rival] =
            [import.key(), rival].map(|key| file.finder().files.name(&path_with_key(key)));
        let (path, taken, rival) = (search.path.to_string_lossy(), Quoted(&taken), Quoted(&rival));
        let message = format!("{} could be {taken} or {rival}", Quoted(&path));
        let help = "the first is taken; to choose, give only the root that you mean with `-I DIR`";
        let finding = Finding::new(Code::AMBIGUOUS_IMPORT, import.span(), message);
        Some(finding.with_label("imported here").with_help(help))
    });
    findings.collect()
}
