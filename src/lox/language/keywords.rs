//! The keywords that can stand at a cursor.

use super::context::{Context, Cursor};
use crate::lox::module::{self, File};
use crate::lox::resolve::{RECEIVERS, Scope};
use crate::lox::syntax::ast::StmtKind;
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexer::Token;

/// With `import` and `as`, which are keywords only in an import.
pub(super) fn keywords(file: File<'_>, cursor: &Cursor<'_>) -> Vec<&'static str> {
    if cursor.context == Context::Operator
        && matches!(cursor.before, [.., word, _] if word.token == Token::Import)
    {
        return vec!["as"];
    }
    let scope = file.table().scope_at(cursor.word.start);
    let may_import =
        cursor.context == Context::Declaration && scope.id() <= file.tree().resolution.file().id();
    let reserved = reserved_words(file, cursor).into_iter().map(Keyword::text);
    reserved.chain(may_import.then_some("import")).collect()
}

fn reserved_words(file: File<'_>, cursor: &Cursor<'_>) -> Vec<Keyword> {
    use Keyword::{
        And, Class, Else, False, For, Fun, If, Nil, Or, Print, Return, Super, This, True, Var,
        While,
    };
    let (context, scope) = (cursor.context, file.table().scope_at(cursor.word.start));
    let mut keywords = match context {
        Context::Nothing | Context::Method | Context::Property | Context::Superclass => {
            return Vec::new();
        }
        Context::Operator => return vec![And, Or],
        Context::Operand => vec![],
        Context::LoopStart => vec![Var],
        Context::Body => vec![For, If, Print, While],
        Context::Declaration => vec![For, If, Print, While, Class, Fun, Var],
    };
    keywords.extend([False, Nil, True]);
    if let Some(class) = module::Class::around(file, cursor.word.start) {
        let around = class.body.parent().into_iter().flat_map(Scope::symbols);
        let has_super = around
            .take(1)
            .any(|symbol| symbol.namespace() == RECEIVERS && symbol.name() == "super");
        keywords.extend([This].into_iter().chain(has_super.then_some(Super)));
    }
    if matches!(context, Context::Body | Context::Declaration) && scope.function().is_some() {
        keywords.push(Return);
    }
    let end = cursor.before.last().map(|last| last.span.end);
    let mut ending_here =
        file.tree().ast().stmts().iter().filter(|statement| Some(statement.span.end) == end);
    if context == Context::Declaration
        && ending_here.any(|s| matches!(s.kind, StmtKind::If { otherwise: None, .. }))
    {
        keywords.push(Else);
    }
    keywords
}
