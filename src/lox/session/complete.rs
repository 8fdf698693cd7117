//! Completion at a prompt, where the machine knows more than the source says.

use crate::language::standard::Menu;
use crate::language::{Completion, Completions, Kind, Language};
use crate::lox::language::{Context, Cursor, Lox};
use crate::lox::module::File;
use crate::lox::resolve::Definition::{Earlier, Native};
use crate::lox::syntax::lexer::Token;
use crate::lox::vm::{Definition, Vm};

pub(super) fn complete(vm: &Vm, input: File<'_>, offset: u32, limit: usize) -> Completions {
    let cursor = Cursor::new(input.tree(), offset);
    let view = input.linked().view_at(cursor.word.start);
    let definition = |name: &str| view.lookup(name).symbol().map(|it| it.payload().definition);
    if cursor.context == Context::Property {
        let path = path_before(input, &cursor);
        let is_live = path.first().is_some_and(|root| definition(root) == Some(Earlier));
        let members = if is_live { vm.members(&path) } else { Vec::new() };
        return match members.is_empty() {
            true => Lox.complete(input, offset, limit),
            false => Menu::new(input.text(), cursor.word, limit).of_items(members.iter().map(item)),
        };
    }
    let (mut completions, globals) = (Lox.complete(input, offset, limit), vm.globals());
    for offered in &mut completions.items {
        if matches!(offered.kind, Kind::VARIABLE | Lox::NATIVE)
            && matches!(definition(&offered.name), Some(Earlier | Native(_)))
            && let Ok(index) = globals.binary_search_by_key(&&*offered.name, |global| global.name)
        {
            *offered = item(&globals[index]);
        }
    }
    completions
}

/// The `a.b.c` before the dot at the cursor. Empty if that starts with anything but a name.
fn path_before<'w>(input: File<'w>, cursor: &Cursor<'_>) -> Vec<&'w str> {
    let (mut path, mut rest) = (Vec::new(), cursor.before);
    while let [earlier @ .., name, dot] = rest
        && (name.token, dot.token) == (Token::Name, Token::Dot)
    {
        path.push(input.tree().text(name.span));
        rest = earlier;
    }
    path.reverse();
    if rest.last().is_some_and(|lexeme| lexeme.token == Token::Dot) { Vec::new() } else { path }
}

fn item(definition: &Definition<'_>) -> Completion {
    let blanks = |arity| vec!["_"; usize::from(arity)].join(", ");
    let detail = definition.arity.map(|arity| format!("{}({})", definition.name, blanks(arity)));
    Completion::new(definition.name, definition.kind, detail.unwrap_or_default())
}
