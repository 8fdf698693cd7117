//! The declarations that a reader would navigate by.

use super::Lox;
use crate::Span;
use crate::language::{Kind, OutlineItem, standard};
use crate::lox::analysis::Analysis;
use crate::lox::module::File;
use crate::lox::resolve::{Definition, Symbol, kind_of};

/// The globals, functions, classes, methods and fields of classes.
pub(super) fn outline(file: File<'_>) -> Vec<OutlineItem> {
    let listed = file.table().symbols().filter(|&symbol| {
        let is_global = symbol.scope() == file.tree().resolution.file();
        match kind_of(symbol) {
            Kind::FUNCTION | Kind::CLASS | Kind::METHOD | Kind::MODULE => true,
            Kind::VARIABLE => is_global,
            Kind::FIELD => !is_global,
            _ => false,
        }
    });
    standard::outline_of(&Lox, file, listed.map(|symbol| (symbol, extent(file.tree(), symbol))))
}

/// The whole of a symbol's first declaration.
pub(super) fn extent(analysis: &Analysis, symbol: Symbol<'_>) -> Span {
    let (ast, name) = (analysis.ast(), symbol.span());
    let (end, has_keyword) = match symbol.payload().definition {
        Definition::Variable(statement) => return analysis.clamp(ast[statement].span),
        Definition::Function(function) => (ast[function].span.end, true),
        Definition::Class(class) => (ast[class].body.end, true),
        Definition::Method(function) => (ast[function].span.end, false),
        _ => (name.end, false),
    };
    let keyword = analysis.lexemes_before(name.start).last().map(|keyword| keyword.span);
    let is_keyword = |span: &Span| has_keyword && matches!(analysis.text(*span), "fun" | "class");
    analysis.clamp(Span::new(keyword.filter(is_keyword).unwrap_or(name).start, end))
}
