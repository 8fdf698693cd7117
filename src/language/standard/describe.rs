//! Says what a symbol is.

use std::any::Any;

use super::navigate::{name_at, origin};
use super::scan::{self, Piece};
use super::vocabulary::Vocabulary;
use crate::language::answers::Hover;
use crate::language::kind::{Category, Kind};
use crate::language::settings::Settings;
use crate::language::source::Source;
use crate::language::workspace::Document;
use crate::text::Printable;
use crate::{Scope, ScopeKind, Span, Symbol, project};

/// The payload if that is a [`Kind`], and otherwise a guess from the scope that the symbol owns.
pub fn kind<T: 'static>(symbol: Symbol<'_, T>) -> Kind {
    let given = (symbol.payload() as &dyn Any).downcast_ref().copied();
    given.unwrap_or_else(|| match symbol.inner_scope().map(Scope::kind) {
        Some(ScopeKind::Function) => Kind::FUNCTION,
        Some(ScopeKind::Members | ScopeKind::ClassBody) => Kind::CLASS,
        _ => Kind::VARIABLE,
    })
}

/// The signature of the name at `offset`, its [`comment`], and the [`remark`] on it.
pub fn hover<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    offset: u32,
) -> Option<Hover> {
    let (span, meant) = name_at(file, offset).map(|(span, symbol)| (span, origin(symbol)))?;
    let (home, symbol) = (file.workspace().document_of(meant.file()), meant.local());
    let mut hover = Hover::new(span, language.signature_of(home, symbol));
    hover.paragraphs.extend(comment(language, home, symbol));
    hover.paragraphs.extend(remark(language, file, meant));
    Some(hover)
}

/// The comments directly above the declaration of a symbol of `file`, without their marks. `None`
/// unless it is the first name that its line declares. Takes a pass over the text above it.
pub fn comment<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    symbol: Symbol<'_, T>,
) -> Option<String> {
    let above = || comment_above(file.source(), symbol.span(), language.settings());
    is_first_on_its_line(file, symbol).then(above).flatten()
}

/// A sentence for a reader of `file`: where `symbol` is declared if that is in another file, or else
/// what it shadows.
pub fn remark<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    symbol: project::Symbol<'_, T>,
) -> Option<String> {
    let home = file.workspace().document_of(symbol.file()).source();
    let line = |span: Span| home.lines().line_of(span.start) + 1;
    if symbol.file() != file.linked() {
        let name = Printable(home.name());
        return Some(match symbol.span() {
            span if span.is_empty() => format!("Declared in `{name}`."),
            span => format!("Declared on line {} of `{name}`.", line(span)),
        });
    }
    let hidden = symbol.local().shadows()?;
    let (kind, span) = (language.kind_of(hidden), hidden.span());
    Some(match kind.category {
        // A `this` that hides another is no news.
        Category::Keyword => return None,
        Category::Function if span.is_empty() => "Shadows the built-in function.".to_owned(),
        _ if span.is_empty() => format!("Shadows the built-in {kind}."),
        Category::Method => format!("Hides the {kind} on line {}.", line(span)),
        _ => format!("Shadows the {kind} on line {}.", line(span)),
    })
}

/// A comment is about the first name that its line declares, and not about the parameters after it.
fn is_first_on_its_line<T, S>(file: Document<'_, T, S>, symbol: Symbol<'_, T>) -> bool {
    let (lines, name) = (file.source().lines(), symbol.span());
    let line = lines.line(lines.line_of(name.start)).unwrap_or_default();
    let before = Span::new(line.start, name.start);
    let mut written = file.table().symbols().map(Symbol::span).filter(|span| !span.is_empty());
    !name.is_empty() && !written.any(|other| before.contains(other.start))
}

/// The comments that each start a line, and lead up to the line of `name` with no gap.
fn comment_above(source: &Source, name: Span, settings: Settings) -> Option<String> {
    let (text, lines) = (source.text(), source.lines());
    let before = scan::pieces(text, settings).take_while(|(_, span)| span.end <= name.start);
    let comments = before.filter_map(|(piece, span)| match piece {
        Piece::LineComment => Some((span, (settings.line_comment?, ""))),
        Piece::BlockComment { .. } => Some((span, settings.block_comment?)),
        _ => None,
    });
    let (mut below, mut found) = (lines.line_of(name.start), Vec::new());
    for (span, (open, close)) in Vec::from_iter(comments).into_iter().rev() {
        let [first, last] = [span.start, span.end].map(|offset| lines.line_of(offset));
        let is_blank = |start, end| text[Span::new(start, end).range()].trim().is_empty();
        let starts_its_line = is_blank(lines.line(first)?.start, span.start);
        if first == below && !starts_its_line {
            continue;
        }
        let ends_just_above = last + 1 == below && is_blank(span.end, lines.line(below)?.start);
        if !starts_its_line || !(last == below || ends_just_above) {
            break;
        }
        // A documentation comment often repeats its mark, as in `///` or down a margin of `*`.
        let inside = &text[span.range()][open.len()..];
        let inside = inside.strip_suffix(close).unwrap_or(inside).lines();
        let bare = inside.map(|line| line.trim().trim_start_matches(|c| open.contains(c)).trim());
        found.extend(bare.rev());
        below = first;
    }
    found.reverse();
    Some(found.join("\n").trim().to_owned()).filter(|comment| !comment.is_empty())
}
