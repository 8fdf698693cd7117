//! What the name at a place means, in whichever file that is declared.

use crate::Span;
use crate::lox::ide::context::open_paren;
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::{Definition, Import, PROPERTIES};
use crate::lox::syntax::keyword::Keyword;
use crate::lox::syntax::lexeme::Lexeme;
use crate::lox::syntax::lexer::Token;

impl<'p> Module<'p> {
    /// The name at `offset` and what it may mean, if another file has a say in that: an imported
    /// name, a property that other files declare too, or the `super` of an imported class.
    pub(super) fn meanings_elsewhere(self, offset: usize) -> Option<(Span, Vec<Declared<'p>>)> {
        let analysis = self.analysis();
        let used = analysis.table().use_at(analysis.offset(offset))?;
        let meanings = match used.namespace() {
            PROPERTIES => self.properties(used.name(), used.span()),
            _ if used.name() == "super" => vec![self.class_at(used.span())?.superclass()?],
            _ => return Some((used.span(), vec![self.imported_meaning(used)?])),
        };
        meanings.iter().any(|meaning| meaning.module != self).then_some((used.span(), meanings))
    }

    /// The import whose string holds `offset`.
    pub(super) fn import_at(self, offset: usize) -> Option<&'p Import> {
        let offset = self.analysis().offset(offset);
        self.imports().iter().find(|import| import.path.contains(offset))
    }

    /// The class of the value before the dot that ends `before`, if the source says.
    pub(super) fn receiver_class(self, before: &[Lexeme]) -> Option<Declared<'p>> {
        let (_dot, before) = before.split_last()?;
        let (receiver, earlier) = before.split_last()?;
        match receiver.token {
            Token::Keyword(Keyword::This) => self.class_at(receiver.span),
            Token::Keyword(Keyword::Super) => self.class_at(receiver.span)?.superclass(),
            Token::RightParen => {
                let callee = self.named_by(&earlier[..open_paren(earlier)?])?;
                Some(callee).filter(|class| class.class().is_some() && class.is_constant())
            }
            _ => self.named_by(before)?.class_of_instance(),
        }
    }

    /// The import of the module whose name stands before the dot that ends `before`.
    pub(super) fn receiver_module(self, before: &[Lexeme]) -> Option<&'p Import> {
        let [earlier @ .., name, _dot] = before else { return None };
        if name.token != Token::Name || earlier.last().is_some_and(|it| it.token == Token::Dot) {
            return None;
        }
        let view = self.analysis().table().view_at(name.span.start);
        match view.lookup(self.analysis().text(name.span)).symbol()?.payload().definition {
            Definition::Module(import) => self.imports().get(import.index()),
            _ => None,
        }
    }

    /// What the `name` or `module.name` that ends `tokens` means. The tree is not asked, as
    /// half-typed code may be missing from it.
    fn named_by(self, tokens: &[Lexeme]) -> Option<Declared<'p>> {
        let (name, before) = tokens.split_last().filter(|(name, _)| name.token == Token::Name)?;
        let text = self.analysis().text(name.span);
        if before.last().is_some_and(|lexeme| lexeme.token == Token::Dot) {
            let module = self.files().module(&self.receiver_module(before)?.key)?;
            return Some(Declared { module, symbol: module.global(text)? });
        }
        self.declared(self.linked()?.view_at(name.span.start).lookup(text).symbol()?)
    }

    /// The class whose body holds `span`.
    pub(super) fn class_at(self, span: Span) -> Option<Declared<'p>> {
        let analysis = self.analysis();
        let class = analysis.class_around(analysis.table().scope_at(span.start))?;
        Some(Declared { module: self, symbol: class.owner()? })
    }

    /// What the property at `span` may be: one if its receiver's class has it, or else any.
    fn properties(self, name: &str, span: Span) -> Vec<Declared<'p>> {
        let lexemes = self.analysis().lexemes();
        let before = &lexemes[..lexemes.partition_point(|lexeme| lexeme.span.start < span.start)];
        if let Some(certain) = self.receiver_class(before).and_then(|class| class.member(name)) {
            return vec![certain];
        }
        let namesakes = self.with_relatives().into_iter().flat_map(|module| {
            let symbols = module.analysis().table().symbols_named((PROPERTIES, name));
            symbols.map(move |symbol| Declared { module, symbol })
        });
        namesakes.collect()
    }
}
