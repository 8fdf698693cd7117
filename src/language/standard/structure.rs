//! The shape of a whole file: its outline, colours and folds.

use super::navigate::origin;
use super::scan::{self, Piece};
use super::vocabulary::Vocabulary;
use crate::language::answers::{OutlineItem, Role, Token};
use crate::language::kind::Kind;
use crate::language::workspace::Document;
use crate::{Scope, ScopeKind, Span, Symbol};

/// The symbols that own a scope, and those that are members of the file, a module or a class, less
/// imports. An item reaches from its name to the end of its scope.
pub fn outline<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
) -> Vec<OutlineItem> {
    let is_listed = |symbol: &Symbol<'_, T>| {
        let is_member = matches!(symbol.scope().kind(), ScopeKind::Members | ScopeKind::ClassBody);
        let is_import = symbol.origin() != Some(*symbol);
        !is_import && (is_member || symbol.inner_scope().is_some())
    };
    let declarations = file.table().symbols().filter(is_listed).map(|symbol| {
        let name = symbol.span();
        let body = symbol.inner_scope().map(Scope::span).filter(|body| !body.is_empty());
        let whole = |body: Span| Span::new(name.start.min(body.start), name.end.max(body.end));
        (symbol, body.map_or(name, whole))
    });
    outline_of(language, file, declarations)
}

/// An item for each of these symbols of `file` that is written there, given with the whole of its
/// declaration. It belongs to the innermost item that holds it. But a member belongs to its class, also
/// if it is declared by an assignment in a method.
pub fn outline_of<'w, T: 'w, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'w, T, S>,
    declarations: impl IntoIterator<Item = (Symbol<'w, T>, Span)>,
) -> Vec<OutlineItem> {
    let mut all = Vec::from_iter(declarations.into_iter().filter(|(it, _)| !it.span().is_empty()));
    // One word may declare a symbol in each of several namespaces. The one with a scope says most.
    all.sort_by_key(|(symbol, _)| (symbol.span(), symbol.inner_scope().is_none()));
    all.dedup_by_key(|(symbol, _)| symbol.span());
    let mut items: Vec<OutlineItem> = Vec::new();
    // The items that hold the current place, outermost first, and so in order.
    let mut open: Vec<usize> = Vec::new();
    for &(symbol, span) in &all {
        let name = symbol.span();
        while open.pop_if(|outer| items[*outer].span.end <= name.start).is_some() {}
        let class = symbol.scope().owner().and_then(|owner| {
            open.binary_search_by_key(&owner.span(), |&outer| items[outer].name_span).ok()
        });
        let mut item = OutlineItem::new(symbol.name(), language.kind_of(symbol), name, span);
        item.detail = language.signature_of(file, symbol);
        item.parent = class.map(|depth| open[depth]).or(open.last().copied());
        open.push(items.len());
        items.push(item);
    }
    items
}

/// The names that are declared or resolved, by their kinds, and the keywords, comments and strings
/// that the [`Settings`](crate::language::Settings) describe. Numbers are coloured only if comments
/// are described, since they could not be told from digits in a comment otherwise.
pub fn tokens<T, S>(language: &impl Vocabulary<T, S>, file: Document<'_, T, S>) -> Vec<Token> {
    let settings = language.settings();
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
    without_overlap(names(language, file).chain(others))
}

/// The language's `own` tokens, in any order, and the names that are declared or resolved wherever
/// none of those starts.
pub fn tokens_with<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    own: impl IntoIterator<Item = Token>,
) -> Vec<Token> {
    without_overlap(own.into_iter().chain(names(language, file)))
}

fn names<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
) -> impl Iterator<Item = Token> {
    let role = |symbol| Role::Word(language.kind_of(origin(symbol).local()));
    let declared = file.table().symbols().flat_map(move |symbol| {
        let role = role(file.linked().symbol(symbol.id()));
        symbol.declarations().map(move |span| Token { span, role, is_declaration: true })
    });
    let uses = file.linked().uses();
    declared.chain(uses.filter_map(move |used| Some(Token::new(used.span(), role(used.symbol()?)))))
}

/// Of two that start together, the one that came first stays.
fn without_overlap(tokens: impl Iterator<Item = Token>) -> Vec<Token> {
    let mut tokens = Vec::from_iter(tokens.filter(|token| !token.span.is_empty()));
    tokens.sort_by_key(|token| token.span.start);
    tokens.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    tokens
}

/// The span of each scope that is less than the whole file.
pub fn folds<T, S>(file: Document<'_, T, S>) -> Vec<Span> {
    let is_part = |span: &Span| span.start > 0 || (span.end as usize) < file.text().len();
    file.table().scopes().skip(1).map(Scope::span).filter(is_part).collect()
}
