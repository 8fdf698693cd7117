//! A checker and a language server for Calc, the language of docs/tutorial.md.

use std::process::ExitCode;

use logos::Logos;
use scopetab::tools::{Binder, Code, Finding, Kind, Language, Settings};
use scopetab::{Access, ImportRules, Rules, ScopeId, ScopeKind, Span};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
enum Token {
    #[token("use")]
    Use,
    #[token("let")]
    Let,
    #[regex(r"[\p{Alphabetic}_][\p{Alphabetic}\p{Number}_]*")]
    Name,
    #[regex(r#""[^"\n]*""#)]
    Path,
    #[token("=")]
    Equals,
    #[token("\n")]
    EndOfLine,
    /// Numbers, operators and brackets, which make no difference to names.
    Other,
}

struct Calc;

impl Language for Calc {
    const SETTINGS: Settings =
        Settings::new(&["calc"]).keywords(&["let", "use"]).line_comment("#").quotes("\"");
    type Payload = Kind;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
        let mut line = Vec::new();
        let end = (Ok(Token::EndOfLine), text.len()..text.len());
        for (token, range) in Token::lexer(text).spanned().chain([end]) {
            match token.unwrap_or(Token::Other) {
                Token::EndOfLine => statement(&std::mem::take(&mut line), range.start, binder),
                token => line.push((token, &text[range.clone()], Span::from(range))),
            }
        }
    }
}

fn statement(line: &[(Token, &str, Span)], end: usize, binder: &mut Binder<'_, Kind>) {
    match *line {
        [] => {}
        [(Token::Use, ..), (Token::Path, path, span)] => {
            let key = binder.relative_key(path.trim_matches('"'));
            let file = binder.import_file(&key, span);
            binder.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
        }
        [(Token::Let, ..), (Token::Name, name, span), ref rest @ ..] => {
            let equals = rest.iter().position(|(token, ..)| *token == Token::Equals);
            let (head, value) = rest.split_at(equals.unwrap_or(rest.len()));
            let kind = if head.is_empty() { Kind::CONSTANT } else { Kind::FUNCTION };
            let symbol = binder.declare_or_report(name, span, kind, Rules::new().hoisted());

            let body = binder.enter(ScopeKind::Function, span.end as usize..end);
            symbol.inspect(|&symbol| binder.attach_body(symbol, body));
            for &(_, name, span) in head.iter().filter(|(token, ..)| *token == Token::Name) {
                binder.declare_or_report(name, span, Kind::PARAMETER, Rules::new());
            }
            for &(_, name, span) in value.iter().filter(|(token, ..)| *token == Token::Name) {
                binder.add_use(name, span, Access::Read);
            }
            // No bracket closes the scope, so a cursor at the end of the line is still inside.
            binder.exit_unclosed(end as u32).expect("the body is open");
        }
        [(_, _, span), ..] => {
            let message = "expected `use \"file\"` or `let name = value`";
            binder.report(Finding::new(Code::SYNTAX_ERROR, span, message));
        }
    }
}

fn main() -> ExitCode {
    scopetab::tools::main(Calc)
}
