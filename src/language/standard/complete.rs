//! Completion.

use super::navigate::origin;
use super::scan;
use super::vocabulary::Vocabulary;
use crate::language::answers::{Completion, Completions};
use crate::language::kind::Kind;
use crate::language::settings::Settings;
use crate::language::workspace::Document;
use crate::project::{Symbol, View};
use crate::{Span, matches_loosely};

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
            let members = linked.symbol_at(end)?.members();
            Some(members.seen_from(linked, file.table().scope_at(word.start).id()))
        }
        None => Some(linked.view_at(word.start)),
    }
}

/// The first `limit` keywords, and names of the view that `view_at` gives for the word at `offset`,
/// that start with that word. They are in byte order. In a comment or a string there are none.
///
/// If no name starts with the word, those that match by initials or substring stand in, and failing
/// that the nearest spelling.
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
    let typed = &text[word.range()];
    if scan::is_in_prose(text, word.end, settings) {
        return Completions::new(word, Vec::new(), limit);
    }

    let is_member = end_of_qualifier(text, word, settings).is_some();
    let keywords =
        settings.keywords.iter().filter(|keyword| !is_member && keyword.starts_with(typed));
    let keywords = Vec::from_iter(keywords.map(|&word| Completion::new(word, Kind::KEYWORD, "")));
    // A name that is still being declared is no help.
    let is_other = |symbol: &Symbol<'_, T>| {
        let is_here = symbol.file().id() == file.linked().id() && symbol.span().start == word.start;
        !is_here || symbol.span().is_empty()
    };
    let mut symbols = Vec::new();
    if let Some(view) = view_at(word) {
        // One more than the limit shows whether the list is cut short.
        let wanted = limit.saturating_add(1);
        symbols.extend(view.complete(typed).filter(is_other).take(wanted));
        if symbols.is_empty() {
            symbols.extend(view.search(typed).filter(is_other).take(wanted));
        }
        if symbols.is_empty() && keywords.is_empty() {
            symbols.extend(view.suggest(typed, |symbol| is_other(&symbol)));
        }
    }
    let mut items = Vec::from_iter(symbols.into_iter().map(|symbol| item(language, file, symbol)));
    items.extend(keywords);
    items.sort_by(|a, b| a.name.cmp(&b.name));
    items.dedup_by(|a, b| a.name == b.name);
    Completions::new(word, items, limit)
}

/// The first `limit` names that start with `prefix` and are declared anywhere in the file, in any
/// namespace. They are in byte order, each once. If there are none, those that match by initials
/// or substring stand in. Takes a pass over the file's symbols.
pub fn declared_names<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    prefix: &str,
    limit: usize,
) -> Vec<Completion> {
    let written = || file.table().symbols().filter(|symbol| !symbol.span().is_empty());
    let mut symbols = Vec::from_iter(written().filter(|symbol| symbol.name().starts_with(prefix)));
    if symbols.is_empty() {
        symbols.extend(written().filter(|symbol| matches_loosely(prefix, symbol.name())));
    }
    symbols.sort_by_key(|symbol| symbol.name());
    symbols.dedup_by_key(|symbol| symbol.name());
    let first = symbols.into_iter().take(limit);
    first.map(|symbol| item(language, file, file.linked().symbol(symbol.id()))).collect()
}

fn item<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    symbol: Symbol<'_, T>,
) -> Completion {
    let (home, meant) =
        (file.workspace().document_of(origin(symbol).file()), origin(symbol).local());
    Completion::new(symbol.name(), language.kind_of(meant), language.signature_of(home, meant))
}

/// Where the `x` of `x.word` ends, if `word` follows a dot or the like.
fn end_of_qualifier(text: &str, word: Span, settings: Settings) -> Option<u32> {
    let before = text.get(..word.start as usize)?;
    let qualifier = settings.completion_triggers.iter().find_map(|dot| before.strip_suffix(dot))?;
    Some(qualifier.trim_end().len() as u32)
}
