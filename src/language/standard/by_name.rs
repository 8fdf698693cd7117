//! Names whose meaning is known only at run time, and which therefore go by their spelling.

use std::sync::PoisonError;

use super::doubts::{Cause, Doubt, closure};
use super::rename::{check_editable, check_name, place, refuse_if_in_doubt};
use super::vocabulary::Vocabulary;
use super::words::{has_syntax_error, is_reported, words};
use crate::language::answers::{Location, Occurrence, Refusal};
use crate::language::workspace::Document;
use crate::project::File;
use crate::text::Quoted;
use crate::{Namespace, Span};

/// The policy of a dynamic language for the members of objects: within one namespace, all
/// declarations and uses of one spelling are taken to be the same thing.
#[derive(Clone, Copy, Debug)]
pub struct ByName {
    namespace: Namespace,
    noun: &'static str,
}

impl ByName {
    /// For the names in `namespace`. Messages call one of them a `noun`, such as "property".
    pub const fn new(namespace: Namespace, noun: &'static str) -> Self {
        Self { namespace, noun }
    }

    /// The name that holds or ends at `offset`, if it is in this namespace.
    pub fn name_at<'w, T, S>(self, file: Document<'w, T, S>, offset: u32) -> Option<&'w str> {
        let (namespace, name) = match file.table().use_at(offset) {
            Some(used) => (used.namespace(), used.name()),
            None => file.table().symbol_at(offset).map(|it| (it.namespace(), it.name()))?,
        };
        (namespace == self.namespace).then_some(name)
    }

    /// Each declaration and use of `name` in `file`, in source order. A word that is both, as an
    /// assignment that makes a field is, counts as a declaration.
    pub fn occurrences<T, S>(self, file: Document<'_, T, S>, name: &str) -> Vec<Occurrence> {
        let (table, key) = (file.table(), (self.namespace, name));
        let declared = table.symbols_named(key).flat_map(|symbol| symbol.declarations());
        let declared = declared.map(|span| Occurrence::declaration(file.at(span)));
        let used = table.uses_named(key).map(|used| file.linked().usage(used.id()).into());
        let mut all = Vec::from_iter(declared.chain(used));
        all.retain(|occurrence| !occurrence.location.span.is_empty());
        all.sort_by_key(|occurrence| occurrence.location.span);
        all.dedup_by_key(|occurrence| occurrence.location.span);
        all
    }

    /// Whether any program that holds `file` declares `name` as a member, so that an object there may
    /// have it. A program is a file with all that it imports, directly or not. Other files have no
    /// say, whatever happens to be loaded.
    ///
    /// Unless no file declares it, the first question about a name after an edit takes a pass over
    /// the project. The answer is then kept for all files.
    pub fn is_declared<T, S>(self, file: Document<'_, T, S>, name: &str) -> bool {
        const MAX_KEPT: usize = 256;
        let project = file.workspace().project();
        if !project.declares(self.namespace, name) {
            return false;
        }
        let kept = file.workspace().files_with_name.lock();
        let (mut kept, key) =
            (kept.unwrap_or_else(PoisonError::into_inner), (self.namespace, name.into()));
        if kept.len() == MAX_KEPT && !kept.contains_key(&key) {
            kept.clear();
        }
        let files = kept.entry(key).or_insert_with(|| {
            let get = |id| project.get(id).expect("the id is from this project");
            let declares =
                |file: &File<'_, T>| file.table().symbols_named((self.namespace, name)).len() > 0;
            let homes = project.files().filter(declares).map(File::id).collect();
            let importers =
                |id| project.dependents(get(id).key()).into_iter().map(File::id).collect();
            let imported = |id| get(id).imports().filter_map(|it| Some(it.file()?.id())).collect();
            closure(closure(homes, importers), imported)
        });
        files.contains(&file.linked().id())
    }

    /// The places to replace in `files`, which should be all that can share an object with the file
    /// that was `asked`. Takes a pass over their texts.
    ///
    /// # Errors
    ///
    /// If `new` is not a name or one of the files has it already. As with [`rename`](super::rename),
    /// it is only in doubt if a word was not reported or a file cannot be read.
    pub fn rename<'w, T: 'w, S: 'w>(
        self,
        language: &impl Vocabulary<T, S>,
        asked: Document<'w, T, S>,
        files: impl IntoIterator<Item = Document<'w, T, S>>,
        (old, new): (&str, &str),
    ) -> Result<Vec<Location>, Refusal> {
        check_name(language, new)?;
        let (mut edits, mut doubts) = (Vec::new(), Vec::new());
        for file in files {
            let spans = |name| self.occurrences(file, name).into_iter().map(|it| it.location.span);
            if let Some(taken) = spans(new).next().filter(|_| new != old) {
                let (noun, place) = (self.noun, place(asked, file.linked(), taken));
                return Err(Refusal::new(format!("{} is already a {noun}, {place}", Quoted(new))));
            }
            let own = Vec::from_iter(spans(old).map(|span| (file.linked(), span)));
            if !own.is_empty() {
                check_editable(asked, &own)?;
            }
            edits.extend(own.into_iter().map(|(_, span)| file.at(span)));

            let broken = has_syntax_error(file).then(|| file.linked().id());
            let cause = broken.map_or(Cause::Unknown, Cause::SyntaxError);
            let is_unknown = |word: &Span| !is_reported(file, *word);
            let unknown = words(file, old, language.settings()).into_iter().filter(is_unknown);
            doubts.extend(unknown.map(|word| Doubt { cause, place: file.at(word) }));
        }
        if !asked.trusts_its_tables && new != old {
            refuse_if_in_doubt(asked, &doubts, true, &edits, (old, new))?;
        }
        Ok(edits)
    }
}
