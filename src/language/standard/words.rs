//! Searches the text for a name, whatever the binder reported.

use super::scan::{self, Piece};
use crate::language::finding::Code;
use crate::language::settings::Settings;
use crate::language::workspace::Document;
use crate::{ScopeId, Span};

/// Each place where `name` is written as a whole word, in order. Left out are comments, strings,
/// the paths of imports, and what the binder marked as no name. Takes linear time.
pub(super) fn words<T, S>(file: Document<'_, T, S>, name: &str, settings: Settings) -> Vec<Span> {
    let mut words = spellings(file, name, settings);
    if words.is_empty() {
        return words;
    }
    let mut skipped = prose(file, settings);
    skipped.extend(import_paths(file).chain(file.no_names().iter().copied()));
    skipped.sort_unstable();
    let (mut skipped, mut skipped_up_to) = (skipped.into_iter().peekable(), 0);
    words.retain(|word| {
        while let Some(span) = skipped.next_if(|span| span.start <= word.start) {
            skipped_up_to = skipped_up_to.max(span.end);
        }
        skipped_up_to < word.end
    });
    words
}

/// Whether a use or a declaration was reported at `word`.
pub(super) fn is_reported<T, S>(file: Document<'_, T, S>, word: Span) -> bool {
    let holds = |span: Span| span.start <= word.start && word.end <= span.end;
    file.table().use_at(word.start).is_some_and(|used| holds(used.span()))
        || file.table().symbol_at(word.start).is_some_and(|it| it.declarations().any(holds))
}

/// Whether `word` is the `x` of `a.x`, though not that of `0..x`.
pub(super) fn follows_a_qualifier(text: &str, word: Span, settings: Settings) -> bool {
    settings.completion_triggers.iter().any(|dot| {
        let before = text[..word.start as usize].strip_suffix(dot);
        before.is_some_and(|before| !before.ends_with(dot))
    })
}

/// Whether the head of a class, between its name and its body, has the name of another class that
/// the binder did not report.
pub(super) fn hides_a_base<T, S>(
    file: Document<'_, T, S>,
    body: ScopeId,
    settings: Settings,
) -> bool {
    let body = file.table().scope(body);
    let lines = file.source().lines();
    let start = match body.owner() {
        Some(class) if !class.span().is_empty() => class.span().end,
        // A class without a name has the whole of its line for a head.
        _ => lines.line(lines.line_of(body.span().start)).unwrap_or_default().start,
    };
    let head = file.text().get(start as usize..body.span().start as usize).unwrap_or_default();
    scan::pieces(head, settings).any(|(piece, span)| {
        let (name, word) = (&head[span.range()], Span::new(start + span.start, start + span.end));
        let is_a_class = || {
            let starting = file.workspace().project().symbols_with_prefix(name);
            let anywhere = starting.take_while(|it| it.name().len() == name.len());
            // The project's index leaves out what functions declare.
            let here = file.table().symbols_named(name);
            anywhere.map(|it| it.local()).chain(here).any(|it| it.inner_scope().is_some())
        };
        piece == Piece::Word
            && !settings.keywords.contains(&name)
            && !is_reported(file, word)
            && is_a_class()
    })
}

/// The spans of imports that are a bare path, and not a whole statement with names in it.
pub(super) fn import_paths<T, S>(file: Document<'_, T, S>) -> impl Iterator<Item = Span> {
    let is_bare = |path: &str| !path.contains(char::is_whitespace);
    let spans = file.table().imported_files().map(|(_, span)| span);
    spans.filter(move |span| file.text().get(span.range()).is_some_and(is_bare))
}

pub(super) fn has_syntax_error<T, S>(file: Document<'_, T, S>) -> bool {
    file.reported().iter().any(|finding| finding.code == Code::SYNTAX_ERROR)
}

fn spellings<T, S>(file: Document<'_, T, S>, name: &str, settings: Settings) -> Vec<Span> {
    let (text, is_in_name) = (file.text(), |c| settings.is_name_character(c));
    if file.linked().ignores_case() && name.chars().all(is_in_name) {
        let start_of = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
        let same = text.split(|c| !is_in_name(c)).filter(|word| file.linked().spells(word, name));
        return same.map(|word| Span::from(start_of(word)..start_of(word) + word.len())).collect();
    }
    // The check is much faster than the search, and most files fail it.
    if name.is_empty() || !text.contains(name) {
        return Vec::new();
    }
    let found = text.match_indices(name).map(|(start, _)| start..start + name.len());
    let whole = found.filter(|range| {
        let runs_on = name.ends_with(is_in_name) && text[range.end..].starts_with(is_in_name);
        !(runs_on || name.starts_with(is_in_name) && text[..range.start].ends_with(is_in_name))
    });
    whole.map(Span::from).collect()
}

/// The comments and strings that surely hold no code. The lexer here is rough, so it is believed
/// only where nothing speaks against it.
fn prose<T, S>(file: Document<'_, T, S>, settings: Settings) -> Vec<Span> {
    let pieces =
        Vec::from_iter(scan::pieces(file.text(), settings).filter(|(it, _)| it.is_prose()));
    // After a lost quote, code and strings change places.
    let has_lost_a_quote = has_syntax_error(file)
        && pieces.iter().any(|&(piece, _)| piece == Piece::String { is_closed: false });
    // A string with a name in it is interpolated, or is no string, as between Rust's `'a` and `'b`.
    let mut used = Vec::from_iter(file.table().uses().map(|used| used.span()));
    used.retain(|span| !span.is_empty());
    used.sort_unstable();
    let holds_a_use = |string: Span| {
        let first = used.partition_point(|used| used.start <= string.start);
        used.get(first).is_some_and(|used| used.end < string.end)
    };
    let is_sure = |&(piece, span): &(Piece, Span)| match piece {
        Piece::String { is_closed } => is_closed && !has_lost_a_quote && !holds_a_use(span),
        _ => piece != Piece::BlockComment { is_closed: false },
    };
    pieces.into_iter().filter(is_sure).map(|(_, span)| span).collect()
}
