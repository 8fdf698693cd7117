//! Completion.

use super::menu::Menu;
use super::navigate::origin;
use super::paths::{complete_path, typed_path};
use super::scan;
use super::vocabulary::Vocabulary;
use crate::Span;
use crate::language::answers::{Completion, Completions};
use crate::language::settings::Settings;
use crate::language::workspace::Document;
use crate::project::{Symbol, Use, View};

/// The names that could be written at `word`: those that the use there could mean, if the binder
/// reported one; after `x.` the members of `x`; and otherwise all that are visible.
pub fn completion_view<'w, T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'w, T, S>,
    word: Span,
) -> Option<View<'w, T>> {
    let linked = file.linked();
    if let Some(used) = linked.use_at(word.start).filter(|used| used.span().start == word.start) {
        return Some(used.view());
    }
    match end_of_qualifier(file.text(), word, language.settings()) {
        Some(end) => {
            if language.settings().has_type_checker
                && let Some(member) = member_at(file, word)
            {
                return Some(member.view());
            }
            let members = linked.symbol_at(end)?.members();
            Some(members.seen_from(linked, file.table().scope_at(word.start).id()))
        }
        None => Some(linked.view_at(word.start)),
    }
}

/// What a [`Menu`] makes of the keywords, and of the view that `view_at` gives for the word at
/// `offset`. In the quoted path of an import it is [`complete_path`], and in any other string or a
/// comment there is nothing.
pub fn complete<'w, T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'w, T, S>,
    offset: u32,
    limit: usize,
    view_at: impl FnOnce(Span) -> Option<View<'w, T>>,
) -> Completions {
    let (settings, text) = (language.settings(), file.text());
    let end = (0..=text.len().min(offset as usize)).rfind(|&end| text.is_char_boundary(end));
    let before = &text[..end.unwrap_or(0)];
    let word =
        Span::from(before.trim_end_matches(|c| settings.is_name_character(c)).len()..before.len());
    if let Some(path) = typed_path(file, word.end) {
        return complete_path(file, path, limit);
    }
    if scan::is_in_prose(text, word.end, settings) {
        return Completions::new(word, Vec::new(), limit);
    }

    let is_member = end_of_qualifier(text, word, settings).is_some();
    let keywords = settings.keywords.iter().copied().filter(|_| !is_member);
    let menu = Menu::new(text, word, limit).with_keywords(keywords);
    // A name that is still being declared is no help.
    let is_other = |symbol: &Symbol<'_, T>| {
        let is_here = symbol.file().id() == file.linked().id() && symbol.span().start == word.start;
        !is_here || symbol.span().is_empty()
    };
    match view_at(word) {
        Some(view) => {
            menu.of_symbols(language, file, |typed| view.complete(typed).filter(is_other))
        }
        None => menu.of_items([]),
    }
}

/// What a [`Menu`] makes of `prefix` and the names that are declared anywhere in the file, in any
/// namespace. Takes a pass over the file's symbols.
pub fn declared_names<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    prefix: &str,
    limit: usize,
) -> Vec<Completion> {
    let starting = |prefix: &str| {
        let written = file.table().symbols().filter(|symbol| !symbol.span().is_empty());
        let mut symbols = Vec::from_iter(written.filter(|it| it.name().starts_with(prefix)));
        symbols.sort_by_key(|symbol| (symbol.name(), symbol.namespace()));
        symbols.dedup_by_key(|symbol| symbol.name());
        symbols.into_iter().map(|symbol| file.linked().symbol(symbol.id()))
    };
    Menu::new(prefix, Span::from(0..prefix.len()), limit).of_symbols(language, file, starting).items
}

/// The signature of `symbol`, or of what it is an import of.
pub fn completion_detail<T, S>(
    language: &(impl Vocabulary<T, S> + ?Sized),
    file: Document<'_, T, S>,
    symbol: Symbol<'_, T>,
) -> String {
    let meant = origin(symbol);
    language.signature_of(file.workspace().document_of(meant.file()), meant.local())
}

/// The member use that the binder reported for a dot before `word`, with nothing typed yet. Its name
/// is empty, or is the next word, which a parser may have taken from the line below.
fn member_at<T, S>(file: Document<'_, T, S>, word: Span) -> Option<Use<'_, T>> {
    let next_word = file.text().len() - file.text().get(word.start as usize..)?.trim_start().len();
    let is_here = |used: &Use<'_, T>| (word.start..=next_word as u32).contains(&used.span().start);
    file.linked().uses().find(|used| is_here(used) && used.local().qualifier().is_some())
}

/// Where the `x` of `x.word` ends, if `word` follows a dot or the like.
fn end_of_qualifier(text: &str, word: Span, settings: Settings) -> Option<u32> {
    let before = text.get(..word.start as usize)?;
    let qualifier = settings.completion_triggers.iter().find_map(|dot| before.strip_suffix(dot))?;
    Some(qualifier.trim_end().len() as u32)
}
