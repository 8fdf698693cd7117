//! What is known of the value before a dot.

use super::Kind;
use super::context::{Context, Cursor, open_paren};
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Definition, PROPERTIES, Scope, Symbol, is_redeclared};
use crate::lox::syntax::ast::{ExprKind, StmtKind};
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token;

impl Analysis {
    /// The class whose members follow the dot that ends `before`, if the source says.
    pub(super) fn receiver_class(&self, before: &[Lexeme]) -> Option<Scope<'_>> {
        let [.., receiver, _dot] = before else { return None };
        let scope = self.table().scope_at(receiver.span.start);
        match receiver.token {
            Token::Keyword(Keyword::This) => self.class_around(scope),
            Token::Keyword(Keyword::Super) => self.class_around(scope)?.bases().next(),
            Token::Name => self.class_of_instance(self.receiver_variable(before)?),
            Token::RightParen => {
                let call = &before[..before.len() - 2];
                constant_class(self.lone_name(&call[..open_paren(call)?])?)
            }
            _ => None,
        }
    }

    /// The fields that `variable.field = …` gives to a receiver of a known class, beyond the class's.
    pub(super) fn fields_added_to_receiver(&self, cursor: &Cursor<'_>) -> Vec<Symbol<'_>> {
        let variable = self.receiver_variable(cursor.before);
        let Some(class) = variable.and_then(|variable| self.class_of_instance(variable)) else {
            return Vec::new();
        };
        let (ast, resolution) = (self.ast(), &self.resolution);
        let added = ast.exprs().filter_map(|target| {
            let ExprKind::PropertyTarget { object, .. } = ast[target].kind else { return None };
            let key = (PROPERTIES, resolution.use_of(target)?.name_id());
            let is_added = resolution.use_of(object)?.symbol() == variable
                && class.members().lookup(key).symbol().is_none();
            resolution.file().members().lookup(key).symbol().filter(|_| is_added)
        });
        added.collect()
    }

    /// The `a.b.c` before the dot at the cursor, if `a` is a global from earlier input.
    pub(super) fn global_path(&self, cursor: &Cursor<'_>) -> Vec<&str> {
        let (mut path, mut rest) = (Vec::new(), cursor.before);
        while let [earlier @ .., name, dot] = rest
            && (name.token, dot.token) == (Token::Name, Token::Dot)
        {
            path.push(self.text(name.span));
            rest = earlier;
        }
        path.reverse();
        let root = path
            .first()
            .and_then(|&root| self.table().view_at(cursor.word.start).lookup(root).symbol());
        let is_whole = cursor.context == Context::Property
            && rest.last().is_none_or(|l| l.token != Token::Dot);
        if is_whole && root.is_some_and(|root| root.payload().definition == Definition::Earlier) {
            path
        } else {
            Vec::new()
        }
    }

    /// The variable that stands alone before the dot that ends `before`.
    fn receiver_variable(&self, before: &[Lexeme]) -> Option<Symbol<'_>> {
        let (_, earlier) = before.split_last().filter(|(dot, _)| dot.token == Token::Dot)?;
        self.lone_name(earlier)
    }

    /// What the name that ends `before` refers to, unless it is a property.
    fn lone_name(&self, before: &[Lexeme]) -> Option<Symbol<'_>> {
        let (name, earlier) = before.split_last().filter(|(name, _)| name.token == Token::Name)?;
        if earlier.last().is_some_and(|lexeme| lexeme.token == Token::Dot) {
            return None;
        }
        self.table().view_at(name.span.start).lookup(self.text(name.span)).symbol()
    }

    /// The class of a variable that is initialized by a call to it, and never changes.
    fn class_of_instance<'t>(&'t self, variable: Symbol<'t>) -> Option<Scope<'t>> {
        let ast = self.ast();
        let Definition::Variable(statement) = variable.payload().definition else { return None };
        let StmtKind::Var { value, .. } = ast[statement].kind else { return None };
        let ExprKind::Call { callee, .. } = ast[value?].kind else { return None };
        constant_class(self.resolution.use_of(callee)?.symbol()?).filter(|_| is_constant(variable))
    }
}

/// The body of the class that `symbol` always names.
fn constant_class(symbol: Symbol<'_>) -> Option<Scope<'_>> {
    symbol.inner_scope().filter(|_| symbol.payload().kind() == Kind::Class && is_constant(symbol))
}

fn is_constant(symbol: Symbol<'_>) -> bool {
    !is_redeclared(symbol) && symbol.uses().all(|used| !used.access().writes())
}
