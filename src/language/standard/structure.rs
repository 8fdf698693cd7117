//! The shape of a whole file: its outline, colours and folds.

use super::navigate::origin;
use super::scan::{self, Piece};
use super::vocabulary::Vocabulary;
use crate::language::answers::{OutlineItem, Role, Token};
use crate::language::kind::Kind;
use crate::language::workspace::Document;
use crate::{Scope, ScopeKind, Span, Symbol};

/// The symbols that own a scope, and those that are members of the file, a module or a class, less
/// imports. An item reaches from its name to the end of its scope, and belongs to the item that
/// holds it.
pub fn outline<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
) -> Vec<OutlineItem> {
    let is_listed = |symbol: &Symbol<'_, T>| {
        let is_member = matches!(symbol.scope().kind(), ScopeKind::Members | ScopeKind::ClassBody);
        let is_import = symbol.origin() != Some(*symbol);
        !symbol.span().is_empty() && !is_import && (is_member || symbol.inner_scope().is_some())
    };
    let mut symbols = Vec::from_iter(file.table().symbols().filter(is_listed));
    // One word may declare a symbol in each of several namespaces. The one with a scope says most.
    symbols.sort_by_key(|symbol| (symbol.span(), symbol.inner_scope().is_none()));
    symbols.dedup_by_key(|symbol| symbol.span());
    let mut items: Vec<OutlineItem> = Vec::new();
    // The items that hold the current place, outermost first.
    let mut open: Vec<usize> = Vec::new();
    for symbol in symbols {
        let name = symbol.span();
        let body = symbol.inner_scope().map(Scope::span).filter(|body| !body.is_empty());
        let span =
            body.map_or(name, |body| Span::new(name.start.min(body.start), name.end.max(body.end)));
        while open.pop_if(|outer| items[*outer].span.end <= name.start).is_some() {}
        let mut item = OutlineItem::new(symbol.name(), language.kind_of(symbol), name, span);
        (item.detail, item.parent) = (language.signature_of(file, symbol), open.last().copied());
        open.push(items.len());
        items.push(item);
    }
    items
}

/// The names that are declared or resolved, by their kinds, and the keywords, comments and strings
/// that the [`Settings`](crate::language::Settings) describe. Numbers are coloured only if comments
/// are described, since they could not be told from digits in a comment otherwise.
pub fn tokens<T, S>(language: &impl Vocabulary<T, S>, file: Document<'_, T, S>) -> Vec<Token> {
    let (settings, linked) = (language.settings(), file.linked());
    let role = |symbol| Role::Word(language.kind_of(origin(symbol).local()));
    let declared = file.table().symbols().flat_map(|symbol| {
        let role = role(linked.symbol(symbol.id()));
        symbol.declarations().map(move |span| Token { span, role, is_declaration: true })
    });
    let used = linked.uses().filter_map(|used| Some(Token::new(used.span(), role(used.symbol()?))));
    let knows_comments = settings.line_comment.is_some() || settings.block_comment.is_some();
    let others = scan::pieces(file.text(), settings).filter_map(|(piece, span)| {
        let role = match piece {
            Piece::Word if settings.keywords.contains(&&file.text()[span.range()]) => {
                Role::Word(Kind::KEYWORD)
            }
            Piece::Number if knows_comments => Role::Number,
            Piece::String { .. } => Role::String,
            Piece::LineComment | Piece::BlockComment { .. } => Role::Comment,
            Piece::Word | Piece::Number => return None,
        };
        Some(Token::new(span, role))
    });
    let all = declared.chain(used).chain(others);
    let mut tokens = Vec::from_iter(all.filter(|token| !token.span.is_empty()));
    // The sort is stable, so the table wins over the rough lexer.
    tokens.sort_by_key(|token| token.span.start);
    tokens.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    tokens
}

/// The span of each scope that is less than the whole file.
pub fn folds<T, S>(file: Document<'_, T, S>) -> Vec<Span> {
    let is_part = |span: &Span| span.start > 0 || (span.end as usize) < file.text().len();
    file.table().scopes().skip(1).map(Scope::span).filter(is_part).collect()
}
