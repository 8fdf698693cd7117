//! Tokens to a tree, by recursive descent, for proto2, proto3 and editions.
//!
//! A statement with a mistake keeps what was read of it, and parsing resumes at the next one. So a
//! half-typed line still has its names, and costs the rest of the file nothing.

mod braces;
mod cursor;
mod options;

use scopetab::Span;

use crate::lexer::{self, Kind as TokenKind, Token};
use crate::tree::{Body, Declaration, File, Import, ImportKind, Kind, Reference, Role};

const SCALARS: [&str; 15] = [
    "bool", "bytes", "double", "fixed32", "fixed64", "float", "int32", "int64", "sfixed32",
    "sfixed64", "sint32", "sint64", "string", "uint32", "uint64",
];

/// The most bodies that may nest, and the most words in a package's name. protoc allows no more.
const MAX_DEPTH: usize = 101;

pub fn parse(text: &str) -> File<'_> {
    let tokens = lexer::tokens(text);
    let first = attempt(text, &tokens);
    if first.stopped_at.is_none() { first.file } else { braces::mend(text, tokens, first) }
}

struct Attempt<'s> {
    file: File<'s>,
    /// The index of the token at which the first mistake was noticed.
    stopped_at: Option<usize>,
}

fn attempt<'s>(text: &'s str, tokens: &[Token<'s>]) -> Attempt<'s> {
    let (mut parser, mut file) = (Parser { text, tokens, ..Parser::default() }, File::default());
    while parser.peek().kind != TokenKind::End {
        parser.statement(|parser| parser.top_level(&mut file));
    }
    let Parser { errors, names, no_names, stopped_at, .. } = parser;
    Attempt { file: File { errors, names, no_names, ..file }, stopped_at }
}

#[derive(Default)]
struct Parser<'s, 't> {
    text: &'s str,
    tokens: &'t [Token<'s>],
    next: usize,
    depth: usize,
    errors: Vec<(Span, String)>,
    stopped_at: Option<usize>,
    names: usize,
    no_names: Vec<Span>,
}

/// A mistake was reported, and the rest of its statement is to be skipped.
struct Reported;

type Parsed<T = ()> = Result<T, Reported>;

/// Statements.
impl<'s> Parser<'s, '_> {
    fn top_level(&mut self, file: &mut File<'s>) -> Parsed {
        if self.eat("syntax") || self.eat("edition") {
            self.expect("=")?;
            file.edition = self.string()?.0;
        } else if self.eat("package") {
            if !file.package.is_empty() {
                return self.fail(self.previous().span, "a file can have only one package");
            }
            file.package.push(self.word()?);
            while file.package.len() < MAX_DEPTH && self.eat(".") {
                file.package.push(self.word()?);
            }
        } else if self.eat("import") {
            let kind = match self.peek().text {
                "public" => ImportKind::Public,
                "option" => ImportKind::Option,
                _ => ImportKind::Plain,
            };
            self.eat_any(&["public", "weak", "option"]);
            let (path, span) = self.string()?;
            file.imports.push(Import { path, span, kind });
        } else if self.eat("option") {
            self.option(&mut file.options)?;
        } else if let Some(kind) = self.block_ahead().filter(|&kind| kind != Kind::Oneof) {
            return self.declaration(kind, &mut file.declarations);
        } else if self.peek().text != ";" {
            return self.expected("a declaration");
        }
        self.expect(";")
    }

    /// A statement in the body of `owner`.
    fn member(&mut self, owner: Kind, body: &mut Body<'s>) -> Parsed {
        let is_message = matches!(owner, Kind::Message | Kind::Group);
        if owner != Kind::Extend && self.eat("option") {
            self.option(&mut body.options)?;
        } else if (is_message || owner == Kind::Enum) && self.eat("reserved") {
            self.ranges(&mut body.reserved)?;
        } else if is_message && self.eat("extensions") {
            self.ranges(&mut Vec::new())?;
            self.bracketed_options(&mut body.range_options)?;
        } else if self.peek().text != ";" {
            let block = self.block_ahead().filter(|&kind| is_message && kind != Kind::Service);
            let kind = block.unwrap_or(match owner {
                Kind::Enum => Kind::EnumValue,
                Kind::Service => Kind::Method,
                Kind::Extend => Kind::Extension,
                _ => Kind::Field,
            });
            return self.declaration(kind, &mut body.declarations);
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
        let (mut declaration, start) = (Declaration::new(kind), self.peek().span.start);
        let result = match kind {
            Kind::Field | Kind::Extension => self.field(&mut declaration),
            Kind::EnumValue => self.numbered(&mut declaration).and_then(|()| self.expect(";")),
            Kind::Method => self.method(&mut declaration),
            _ => self.block(&mut declaration),
        };
        declaration.span = Span::new(start, self.previous().span.end.max(start));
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
        let mut body = Box::<Body<'s>>::default();
        self.depth += 1;
        while self.peek().text != "}" && self.peek().kind != TokenKind::End {
            self.statement(|parser| parser.member(owner.kind, &mut body));
        }
        self.depth -= 1;
        let closer = self.peek().span;
        body.span = Span::new(opener.start, closer.end);
        body.is_closed = (closer.start as usize) < self.text.len();
        owner.body = Some(body);
        if self.eat("}") { Ok(()) } else { self.fail(opener, braces::NEVER_CLOSED) }
    }

    fn field(&mut self, field: &mut Declaration<'s>) -> Parsed {
        field.is_optional = self.peek().text == "optional";
        self.eat_any(&["optional", "required", "repeated"]);
        if self.eat("group") {
            field.kind = Kind::Group;
            self.numbered(field)?;
            return self.body(field);
        }
        // To protoc, `map` alone can name a type, but `map.Entry` cannot.
        if matches!(self.ahead(1).text, "<" | ".") && self.eat("map") {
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
        declaration.number = self.number()?;
        self.bracketed_options(&mut declaration.options)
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
                    parser.option(&mut method.options)?;
                }
                parser.expect(";")
            });
        }
        self.expect("}")
    }
}

/// Parts of statements.
impl<'s> Parser<'s, '_> {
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
        let first = self.peek().text;
        if matches!(role, Role::Type | Role::Message)
            && (first == "group" || SCALARS.contains(&first))
        {
            return self.expected("a message");
        }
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

    /// `1, 4 to max`, or a list of names, which are kept.
    fn ranges(&mut self, names: &mut Vec<String>) -> Parsed {
        loop {
            match self.peek().kind {
                TokenKind::String => names.push(self.string()?.0),
                TokenKind::Word if self.previous().text == "to" => self.expect("max")?,
                TokenKind::Word => {
                    let word = self.advance();
                    self.no_names.push(word.span);
                    names.push(word.text.to_owned());
                }
                _ => _ = self.number()?,
            }
            if !self.eat_any(&[",", "to"]) {
                return Ok(());
            }
        }
    }

    fn number(&mut self) -> Parsed<&'s str> {
        let start = self.peek().span.start;
        self.eat("-");
        let end = self.take(TokenKind::Number, "a number")?.span.end;
        Ok(&self.text[Span::new(start, end).range()])
    }

    /// Adjacent strings are one.
    fn string(&mut self) -> Parsed<(String, Span)> {
        let (start, mut value) = (self.peek().span.start, String::new());
        loop {
            let quoted = self.take(TokenKind::String, "a string")?;
            value += &quoted.unquoted();
            if self.peek().kind != TokenKind::String {
                return Ok((value, Span::new(start, quoted.span.end)));
            }
        }
    }
}
