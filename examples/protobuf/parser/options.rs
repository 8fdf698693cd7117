//! Options, and the text format in which their aggregate values are written.

use super::{MAX_DEPTH, Parsed, Parser};
use crate::lexer::{Kind as TokenKind, Token, is_literal};
use crate::tree::{Assignment, Reference, Role, Value};

impl<'s> Parser<'s, '_> {
    pub(super) fn bracketed_options(&mut self, found: &mut Vec<Assignment<'s>>) -> Parsed {
        if !self.eat("[") {
            return Ok(());
        }
        self.option(found)?;
        while self.eat(",") {
            self.option(found)?;
        }
        self.expect("]")
    }

    /// `(extension).field = value`
    pub(super) fn option(&mut self, found: &mut Vec<Assignment<'s>>) -> Parsed {
        let option = start(found);
        loop {
            if self.eat("(") {
                self.reference(Role::Extension, &mut option.path)?;
                self.expect(")")?;
            } else {
                self.field_name(Role::Field, &mut option.path)?;
            }
            if !self.eat(".") {
                break;
            }
        }
        self.expect("=")?;
        if self.peek().text != "{" {
            return self.scalar(&mut option.values);
        }
        // The statement's own recovery would take the aggregate's `}` for that of the body.
        let opener = self.next;
        self.aggregate(&mut option.values, 0).inspect_err(|_| {
            let stop = std::mem::replace(&mut self.next, opener);
            if !self.skip_braces() {
                self.next = stop;
            }
        })
    }

    /// `{ entries }` or `< entries >`, inside `depth` others.
    fn aggregate(&mut self, found: &mut Vec<Value<'s>>, depth: usize) -> Parsed {
        if depth == MAX_DEPTH {
            return self.fail(self.peek().span, "values are nested too deeply");
        }
        let closer = if self.advance().text == "{" { "}" } else { ">" };
        let (mut entries, mut result) = (Vec::new(), Ok(()));
        while result.is_ok() && !self.eat(closer) {
            result = self.entry(start(&mut entries), depth + 1);
            self.eat_any(&[",", ";"]);
        }
        found.push(Value::Aggregate(entries));
        result
    }

    /// `key: value` or `key: [values]`. An aggregate needs no colon before it.
    fn entry(&mut self, entry: &mut Assignment<'s>, depth: usize) -> Parsed {
        if self.eat("[") {
            self.bracketed_key(&mut entry.path)?;
        } else {
            self.field_name(Role::Key, &mut entry.path)?;
        }
        if !self.eat(":") && !matches!(self.peek().text, "{" | "<" | "[") {
            return self.expected("`:`");
        }
        let is_list = self.eat("[");
        if is_list && self.eat("]") {
            return Ok(());
        }
        loop {
            match self.peek().text {
                "{" | "<" => self.aggregate(&mut entry.values, depth)?,
                _ => self.scalar(&mut entry.values)?,
            }
            if !is_list {
                return Ok(());
            } else if !self.eat(",") {
                return self.expect("]");
            }
        }
    }

    /// The rest of `[an.extension]`, or of `[type.googleapis.com/a.Message]`.
    fn bracketed_key(&mut self, found: &mut Vec<Reference<'s>>) -> Parsed {
        let is_in_key = |token: &&Token<'s>| {
            token.kind == TokenKind::Word || matches!(token.text, "." | "/" | "-")
        };
        let rest = &self.tokens[self.next..];
        let key = &rest[..rest.iter().take_while(is_in_key).count()];
        let host = key.iter().rposition(|token| token.text == "/").map_or(0, |slash| slash + 1);
        self.no_names.extend(key[..host].iter().map(|token| token.span));
        self.next += host;
        self.reference(if host == 0 { Role::ExtensionKey } else { Role::PackedType }, found)?;
        self.expect("]")
    }

    fn field_name(&mut self, role: Role, found: &mut Vec<Reference<'s>>) -> Parsed {
        let name = Some(self.word()?);
        found.push(Reference { role, is_absolute: false, qualifiers: Vec::new(), name });
        Ok(())
    }

    fn scalar(&mut self, found: &mut Vec<Value<'s>>) -> Parsed {
        self.eat_any(&["-", "+"]);
        let first = self.peek();
        match first.kind {
            TokenKind::String => {
                self.string().map(|(text, span)| found.push(Value::Text(text, span)))?
            }
            TokenKind::Word if is_literal(first.text) => _ = self.advance(),
            TokenKind::Word => found.push(Value::Word(self.word()?)),
            _ => _ = self.take(TokenKind::Number, "a value")?,
        }
        Ok(())
    }
}

/// Adds an assignment before it is read, so that a half-typed one keeps its names.
fn start<'a, 's>(found: &'a mut Vec<Assignment<'s>>) -> &'a mut Assignment<'s> {
    found.push(Assignment::default());
    found.last_mut().expect("one was just added")
}
