//! The declarations that a reader would navigate by.

use super::Kind;
use crate::Span;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Definition, Symbol};

/// A global, a function, a class or a member of one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutlineItem {
    /// Its name.
    pub name: String,
    /// What it is.
    pub kind: Kind,
    /// Its declaration in brief.
    pub detail: String,
    /// Its name in its first declaration.
    pub name_span: Span,
    /// The whole of that declaration.
    pub span: Span,
    /// The index of the function or class that declares it, always an earlier item.
    pub parent: Option<usize>,
}

impl Analysis {
    /// The globals, functions, classes, methods and fields of classes, in source order.
    pub fn outline(&self) -> Vec<OutlineItem> {
        let is_listed = |symbol: &Symbol<'_>| {
            let is_global = symbol.scope() == self.resolution.file();
            !symbol.span().is_empty()
                && match symbol.payload().kind() {
                    Kind::Function | Kind::Class | Kind::Method | Kind::Module => true,
                    Kind::Variable => is_global,
                    Kind::Field => !is_global,
                    _ => false,
                }
        };
        let mut symbols: Vec<_> = self.table().symbols().filter(is_listed).collect();
        symbols.sort_by_key(|symbol| symbol.span());
        let item = |&symbol: &Symbol<'_>| {
            let span = self.extent(symbol);
            let owner = symbol.scope().ancestors().find_map(|scope| scope.owner());
            // The body of a second declaration lies outside the first.
            let owner = owner.filter(|&owner| self.extent(owner).contains(span.start));
            OutlineItem {
                name: symbol.name().to_owned(),
                kind: symbol.payload().kind(),
                detail: self.declaration_text(symbol),
                name_span: symbol.span(),
                span,
                parent: owner.and_then(|owner| {
                    symbols.binary_search_by_key(&owner.span(), |s| s.span()).ok()
                }),
            }
        };
        symbols.iter().map(item).collect()
    }

    /// The whole of a symbol's first declaration.
    pub(super) fn extent(&self, symbol: Symbol<'_>) -> Span {
        let (ast, name) = (self.ast(), symbol.span());
        let (end, has_keyword) = match symbol.payload().definition {
            Definition::Variable(statement) => return self.clamp(ast[statement].span),
            Definition::Function(function) => (ast[function].span.end, true),
            Definition::Class(class) => (ast[class].body.end, true),
            Definition::Method(function) => (ast[function].span.end, false),
            _ => (name.end, false),
        };
        let lexemes = self.lexemes();
        let keyword =
            lexemes[..lexemes.partition_point(|lexeme| lexeme.span.start < name.start)].last();
        let is_keyword = |span: &Span| has_keyword && matches!(self.text(*span), "fun" | "class");
        let start = keyword.map(|keyword| keyword.span).filter(is_keyword).unwrap_or(name).start;
        self.clamp(Span::new(start, end))
    }
}
