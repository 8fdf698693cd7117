//! The second part of `docs/tutorial.md`: Calc with records, and a type checker for their fields.

use std::collections::HashMap;
use std::process::ExitCode;

use logos::Logos;
use scopetab::project::{Meaning, Symbol, Use};
use scopetab::tools::{Binder, Code, File, Finding, Kind, Language, Settings};
use scopetab::{
    Access::Read, ImportRules, Qualifier, Rules, ScopeId, ScopeKind, Span, SymbolId, UseId,
};

#[derive(Logos, Clone, Copy, PartialEq)]
#[logos(skip r"[ \t\r]+")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
enum Token {
    #[token("use")]
    Use,
    #[token("let")]
    Let,
    #[token("record")]
    Record,
    #[regex(r"[\p{Alphabetic}_][\p{Alphabetic}\p{Number}_]*")]
    Name,
    #[regex(r#""[^"\n]*""#)]
    Path,
    #[token("\n")]
    EndOfLine,
    /// Numbers, operators and punctuation, which are told apart by their text.
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Other,
}

type Word<'t> = (Token, &'t str, Span);

/// What the type checker needs of a file, beyond its table.
#[derive(Default)]
struct Types {
    /// For the `x` of `a.x` or `f(1).x`, the `a` or the `f`.
    owners: HashMap<UseId, UseId>,
    /// The name that a symbol has its type from: the one after its `:`, or else its value's last.
    sources: HashMap<SymbolId, UseId>,
}

struct Calc;

impl Language for Calc {
    const SETTINGS: Settings = Settings::new(&["calc"])
        .keywords(&["let", "record", "use"])
        .line_comment("#")
        .quotes("\"")
        .type_checker();
    type Payload = Kind;
    type Tree = Types;

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) -> Types {
        let (mut types, mut line) = (Types::default(), Vec::new());
        let end = (Ok(Token::EndOfLine), text.len()..text.len());
        for (token, range) in Token::lexer(text).spanned().chain([end]) {
            match token.unwrap_or(Token::Other) {
                Token::EndOfLine => statement(&line.split_off(0), range.start, binder, &mut types),
                token => line.push((token, &text[range.clone()], Span::from(range))),
            }
        }
        types
    }

    fn meaning<'w>(file: File<'w, Self>, used: Use<'w, Kind>) -> Meaning<'w, Kind> {
        let Some(&owner) = file.tree().owners.get(&used.local().id()) else {
            return Meaning::scoped();
        };
        record_of(file, owner).map_or(Meaning::unknown(), Meaning::member_of)
    }
}

/// The record that a name stands for, holds or returns.
fn record_of(file: File<'_, Calc>, name: UseId) -> Option<Symbol<'_, Kind>> {
    let symbol = file.linked().usage(name).symbol()?;
    if *symbol.payload() == Kind::STRUCT {
        return Some(symbol);
    }
    let (home, project) = (file.workspace().document_of(symbol.file()), file.workspace().project());
    let source = *home.tree().sources.get(&symbol.local().id())?;
    project.symbol(project.memo(symbol.id(), || record_of(home, source).map(Symbol::id))??)
}

fn statement(line: &[Word], end: usize, binder: &mut Binder<'_, Kind>, types: &mut Types) {
    match *line {
        [] => {}
        [(Token::Use, ..), (Token::Path, path, span)] => {
            let key = binder.relative_key(path.trim_matches('"'));
            let file = binder.import_file(&key, span);
            binder.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
        }
        [(Token::Let | Token::Record, keyword, _), (Token::Name, name, span), ref rest @ ..] => {
            let (head, value) = split(rest, "=");
            let (head, returned) = split(head, ":");
            let (kind, scope, inner) = match (keyword, head) {
                ("record", _) => (Kind::STRUCT, ScopeKind::Members, Kind::FIELD),
                (_, [(_, "(", _), ..]) => (Kind::FUNCTION, ScopeKind::Function, Kind::PARAMETER),
                _ => (Kind::CONSTANT, ScopeKind::Function, Kind::PARAMETER),
            };
            let symbol = binder.declare_or_report(name, span, kind, Rules::new().hoisted());

            let body = binder.enter(scope, span.end as usize..end);
            symbol.inspect(|&symbol| binder.attach(symbol, body));
            for &(_, name, span) in head.iter().filter(|(token, ..)| *token == Token::Name) {
                binder.declare_or_report(name, span, inner, Rules::new());
            }
            let source = terms(returned, binder, types).or(terms(value, binder, types));
            types.sources.extend(symbol.zip(source));
            binder.exit_unclosed(end as u32).expect("the body is open");
        }
        [(_, _, span), ..] => {
            let message = "expected `use \"file\"`, `record Name(fields)` or `let name = value`";
            binder.report(Finding::new(Code::SYNTAX_ERROR, span, message));
        }
    }
}

fn split<'l, 't>(words: &'l [Word<'t>], at: &str) -> (&'l [Word<'t>], &'l [Word<'t>]) {
    words.split_at(words.iter().position(|word| word.1 == at).unwrap_or(words.len()))
}

/// Reports the names in a value or a type, and gives the one that its last term has its type from.
fn terms(mut rest: &[Word], binder: &mut Binder<'_, Kind>, types: &mut Types) -> Option<UseId> {
    let (mut last, mut callees) = (None, Vec::new());
    while let Some(&(token, text, span)) = rest.split_off_first() {
        match text {
            "(" => callees.push(last.take()),
            ")" => last = callees.pop().flatten().or(last),
            "." => {
                // A name that is not typed yet is empty, and completion asks about that.
                let (name, span) = match rest {
                    [(Token::Name, ..), ..] => rest.split_off_first().map(|it| (it.1, it.2))?,
                    _ => ("", Span::new(span.end, span.end)),
                };
                let field = binder.add_member_use(Qualifier::Dynamic, name, span, Read);
                types.owners.extend(last.replace(field).map(|owner| (field, owner)));
            }
            _ => last = (token == Token::Name).then(|| binder.add_use(text, span, Read)),
        }
    }
    last
}

fn main() -> ExitCode {
    scopetab::tools::main(Calc)
}
