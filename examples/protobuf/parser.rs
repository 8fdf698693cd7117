//! Tokens to a tree, by recursive descent, for proto2, proto3 and editions.
//!
//! A statement with a mistake keeps what was read of it, and parsing resumes at the next one. So a
//! half-typed line still has its names, and costs the rest of the file nothing.

use scopetab::Span;

use crate::lexer::{self, Kind as TokenKind, Token};
use crate::tree::{Body, Declaration, File, Import, Kind, Reference, Role};

const SCALARS: [&str; 15] = [
    "bool", "bytes", "double", "fixed32", "fixed64", "float", "int32", "int64", "sfixed32",
    "sfixed64", "sint32", "sint64", "string", "uint32", "uint64",
];

/// The most bodies that may nest, and the most words in a package's name. protoc allows no more.
const MAX_DEPTH: usize = 101;

pub fn parse(text: &str) -> File<'_> {
    let mut parser =
        Parser { text, tokens: lexer::tokens(text), next: 0, depth: 0, errors: vec![] };
    let mut file = File::default();
    while parser.peek().kind != TokenKind::End {
        parser.statement(|parser| parser.top_level(&mut file));
    }
    File { errors: parser.errors, ..file }
}

struct Parser<'s> {
    text: &'s str,
    tokens: Vec<Token<'s>>,
    next: usize,
    depth: usize,
    errors: Vec<(Span, String)>,
}

/// A mistake was reported, and the rest of its statement is to be skipped.
struct Reported;

type Parsed<T = ()> = Result<T, Reported>;

/// Statements.
impl<'s> Parser<'s> {
    fn top_level(&mut self, file: &mut File<'s>) -> Parsed {
        if self.eat("syntax") || self.eat("edition") {
            self.expect("=")?;
            self.string()?;
        } else if self.eat("package") {
            if !file.package.is_empty() {
                return self.fail(self.previous().span, "a file can have only one package");
            }
            file.package.push(self.word()?);
            while file.package.len() < MAX_DEPTH && self.eat(".") {
                file.package.push(self.word()?);
            }
        } else if self.eat("import") {
            let is_public = self.eat("public");
            self.eat_any(&["weak", "option"]);
            let (path, span) = self.string()?;
            file.imports.push(Import { path, span, is_public });
        } else if self.eat("option") {
            self.option(&mut file.references)?;
        } else if let Some(kind) = self.block_ahead().filter(|&kind| kind != Kind::Oneof) {
            return self.declaration(kind, &mut file.declarations);
        } else if self.peek().text != ";" {
            return self.expected("a declaration");
        }
        self.expect(";")
    }

    /// A statement in the body of `owner`.
    fn member(&mut self, owner: &mut Declaration<'s>, found: &mut Vec<Declaration<'s>>) -> Parsed {
        let is_message = matches!(owner.kind, Kind::Message | Kind::Group);
        if owner.kind != Kind::Extend && self.eat("option") {
            self.option(&mut owner.references)?;
        } else if (is_message || owner.kind == Kind::Enum) && self.eat("reserved")
            || is_message && self.eat("extensions")
        {
            self.ranges()?;
            self.bracketed_options(&mut owner.references)?;
        } else if self.peek().text != ";" {
            let block = self.block_ahead().filter(|&kind| is_message && kind != Kind::Service);
            let kind = block.unwrap_or(match owner.kind {
                Kind::Enum => Kind::EnumValue,
                Kind::Service => Kind::Method,
                Kind::Extend => Kind::Extension,
                _ => Kind::Field,
            });
            return self.declaration(kind, found);
        }
        self.expect(";")
    }

    /// The kind of the declaration with a body that starts here, if one does.
    fn block_ahead(&self) -> Option<Kind> {
        // In `export message = 1;`, the type is `export`.
        let is_marked = matches!(self.peek().text, "export" | "local")
            && matches!(self.ahead(1).text, "message" | "enum")
            && self.ahead(2).text != "=";
        match self.ahead(usize::from(is_marked)).text {
            "message" => Some(Kind::Message),
            "enum" => Some(Kind::Enum),
            "service" => Some(Kind::Service),
            "oneof" => Some(Kind::Oneof),
            "extend" => Some(Kind::Extend),
            _ => None,
        }
    }

    fn declaration(&mut self, kind: Kind, found: &mut Vec<Declaration<'s>>) -> Parsed {
        let mut declaration = Declaration::new(kind);
        let result = match kind {
            Kind::Field | Kind::Extension => self.field(&mut declaration),
            Kind::EnumValue => self.numbered(&mut declaration).and_then(|()| self.expect(";")),
            Kind::Method => self.method(&mut declaration),
            _ => self.block(&mut declaration),
        };
        found.push(declaration);
        result
    }

    fn block(&mut self, block: &mut Declaration<'s>) -> Parsed {
        block.is_local = !self.eat("export") && self.eat("local");
        self.advance();
        match block.kind {
            Kind::Extend => self.reference(Role::Message, &mut block.references)?,
            _ => block.name = Some(self.name()?),
        }
        self.body(block)
    }

    fn body(&mut self, owner: &mut Declaration<'s>) -> Parsed {
        let opener = self.peek().span;
        if self.depth == MAX_DEPTH {
            return self.fail(opener, "declarations are nested too deeply");
        }
        self.expect("{")?;
        let mut declarations = Vec::new();
        self.depth += 1;
        while self.peek().text != "}" && self.peek().kind != TokenKind::End {
            self.statement(|parser| parser.member(owner, &mut declarations));
        }
        self.depth -= 1;
        let span = Span::new(opener.start, self.peek().span.end);
        let is_closed = self.eat("}");
        owner.body = Some(Body { span, is_closed, declarations });
        if is_closed { Ok(()) } else { self.fail(opener, "this `{` is never closed") }
    }

    fn field(&mut self, field: &mut Declaration<'s>) -> Parsed {
        self.eat_any(&["optional", "required", "repeated"]);
        if self.eat("group") {
            field.kind = Kind::Group;
            self.numbered(field)?;
            return self.body(field);
        }
        if self.ahead(1).text == "<" && self.eat("map") {
            field.kind = Kind::MapField;
            self.expect("<")?;
            self.field_type(&mut field.references)?;
            self.expect(",")?;
            self.field_type(&mut field.references)?;
            self.expect(">")?;
        } else {
            self.field_type(&mut field.references)?;
        }
        self.numbered(field)?;
        self.expect(";")
    }

    /// `name = 1 [options]`
    fn numbered(&mut self, declaration: &mut Declaration<'s>) -> Parsed {
        declaration.name = Some(self.name()?);
        self.expect("=")?;
        self.eat("-");
        self.take(TokenKind::Number, "a number")?;
        self.bracketed_options(&mut declaration.references)
    }

    fn method(&mut self, method: &mut Declaration<'s>) -> Parsed {
        self.expect("rpc")?;
        method.name = Some(self.name()?);
        self.parameter(&mut method.references)?;
        self.expect("returns")?;
        self.parameter(&mut method.references)?;
        if !self.eat("{") {
            return self.expect(";");
        }
        while self.peek().text != "}" && self.peek().kind != TokenKind::End {
            self.statement(|parser| {
                if parser.peek().text != ";" {
                    parser.expect("option")?;
                    parser.option(&mut method.references)?;
                }
                parser.expect(";")
            });
        }
        self.expect("}")
    }
}

/// Parts of statements.
impl<'s> Parser<'s> {
    fn field_type(&mut self, found: &mut Vec<Reference<'s>>) -> Parsed {
        if self.eat_any(&SCALARS) { Ok(()) } else { self.reference(Role::Type, found) }
    }

    fn parameter(&mut self, found: &mut Vec<Reference<'s>>) -> Parsed {
        self.expect("(")?;
        self.eat("stream");
        self.reference(Role::Message, found)?;
        self.expect(")")
    }

    fn reference(&mut self, role: Role, found: &mut Vec<Reference<'s>>) -> Parsed {
        let (is_absolute, mut qualifiers) = (self.eat("."), Vec::new());
        let name = loop {
            // A name may go on after a line break, but not into `repeated Type name =`.
            let is_cut_off = self.previous().text == "."
                && self.starts_line()
                && [1, 2].iter().all(|&count| self.ahead(count).kind == TokenKind::Word);
            match if is_cut_off { self.expected("a name") } else { self.word() } {
                Ok(word) if self.eat(".") => qualifiers.push(word),
                last => break last.ok(),
            }
        };
        found.push(Reference { role, is_absolute, qualifiers, name });
        name.map(drop).ok_or(Reported)
    }

    /// The name being declared. A word that starts a statement on the next line is not taken.
    fn name(&mut self) -> Parsed<Token<'s>> {
        let follower = self.ahead(1);
        let starts_statement =
            follower.kind == TokenKind::Word || matches!(follower.text, "." | "<");
        let is_first = matches!(self.previous().text, "{" | ";");
        if starts_statement && !is_first && self.starts_line() {
            return self.expected("a name");
        }
        self.word()
    }

    /// `1, 4 to max`, or a list of names.
    fn ranges(&mut self) -> Parsed {
        loop {
            self.scalar()?;
            if !self.eat_any(&[",", "to"]) {
                return Ok(());
            }
        }
    }

    fn bracketed_options(&mut self, found: &mut Vec<Reference<'s>>) -> Parsed {
        if !self.eat("[") {
            return Ok(());
        }
        self.option(found)?;
        while self.eat(",") {
            self.option(found)?;
        }
        self.expect("]")
    }

    /// `(extension).field = value`. Only the names of extensions are kept.
    fn option(&mut self, found: &mut Vec<Reference<'s>>) -> Parsed {
        loop {
            if self.eat("(") {
                self.reference(Role::Extension, found)?;
                self.expect(")")?;
            } else {
                self.word()?;
            }
            if !self.eat(".") {
                break;
            }
        }
        self.expect("=")?;
        if self.peek().text != "{" {
            return self.scalar();
        }
        let opener = self.peek().span;
        if self.skip_braces() { Ok(()) } else { self.fail(opener, "this `{` is never closed") }
    }

    fn scalar(&mut self) -> Parsed {
        self.eat_any(&["-", "+"]);
        match self.peek().kind {
            TokenKind::String => self.string().map(drop),
            TokenKind::Word => self.word().map(drop),
            _ => self.take(TokenKind::Number, "a value").map(drop),
        }
    }

    /// Adjacent strings are one. Escapes stay as they are written.
    fn string(&mut self) -> Parsed<(String, Span)> {
        let (start, mut value) = (self.peek().span.start, String::new());
        loop {
            let quoted = self.take(TokenKind::String, "a string")?;
            value += &quoted.text[1..quoted.text.len() - 1];
            if self.peek().kind != TokenKind::String {
                return Ok((value, Span::new(start, quoted.span.end)));
            }
        }
    }
}

/// Tokens and mistakes.
impl<'s> Parser<'s> {
    /// Runs `parse`. After a mistake, skips past the next `;` or `{...}`, or up to a `}` or a line
    /// that starts with a word.
    fn statement(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) {
        let first = self.next;
        if parse(self).is_ok() {
            return;
        }
        while self.peek().kind != TokenKind::End {
            let starts_next = self.peek().kind == TokenKind::Word && self.starts_line();
            if self.next > first && (starts_next || self.peek().text == "}") {
                return;
            }
            if self.peek().text == "{" && self.skip_braces() || self.advance().text == ";" {
                return;
            }
        }
    }

    /// Skips from a `{` past its `}`. False if the text ends first.
    fn skip_braces(&mut self) -> bool {
        let mut open = 0_usize;
        while self.peek().kind != TokenKind::End {
            match self.advance().text {
                "{" => open += 1,
                "}" if open == 1 => return true,
                "}" => open -= 1,
                _ => {}
            }
        }
        false
    }

    fn ahead(&self, count: usize) -> Token<'s> {
        self.tokens[(self.next + count).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token<'s> {
        self.tokens[self.next]
    }

    fn previous(&self) -> Token<'s> {
        self.tokens[self.next.saturating_sub(1)]
    }

    fn starts_line(&self) -> bool {
        let gap = Span::new(self.previous().span.end, self.peek().span.start);
        self.next == 0 || self.text[gap.range()].contains('\n')
    }

    fn advance(&mut self) -> Token<'s> {
        let token = self.peek();
        self.next += usize::from(token.kind != TokenKind::End);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        self.eat_any(&[text])
    }

    fn eat_any(&mut self, texts: &[&str]) -> bool {
        let is_there = texts.contains(&self.peek().text);
        self.next += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, text: &str) -> Parsed {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    fn word(&mut self) -> Parsed<Token<'s>> {
        self.take(TokenKind::Word, "a name")
    }

    fn take(&mut self, kind: TokenKind, what: &str) -> Parsed<Token<'s>> {
        if self.peek().kind == kind { Ok(self.advance()) } else { self.expected(what) }
    }

    fn expected<T>(&mut self, what: &str) -> Parsed<T> {
        let (found, last) = (self.peek(), self.previous());
        if found.kind == TokenKind::Invalid {
            let problem = match found.text.as_bytes() {
                [b'/', b'*', ..] => "this comment is never closed",
                [b'"' | b'\'', ..] => "this string is never closed",
                _ => "this character cannot stand here",
            };
            return self.fail(found.span, problem);
        }
        // What is missing from the end of a line is reported there, and not on the next.
        let is_mid_statement = self.next > 0 && !matches!(last.text, ";" | "{" | "}");
        let line_end = Span::new(last.span.end, last.span.end);
        let span = if is_mid_statement && self.starts_line() { line_end } else { found.span };
        self.fail(span, &format!("expected {what}"))
    }

    fn fail<T>(&mut self, span: Span, message: &str) -> Parsed<T> {
        self.errors.push((span, message.to_owned()));
        Err(Reported)
    }
}
