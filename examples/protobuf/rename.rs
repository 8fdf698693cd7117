//! What a rename must heed beyond the scopes, so that protoc still accepts the files.

use scopetab::project::{Symbol, Use};
use scopetab::tools::{File, Location, Refusal, standard};
use scopetab::{Scope, ScopeKind, Span};

use crate::binder::{ANYTHING, QUALIFIERS};
use crate::findings::{has_syntax_error, path_to};
use crate::tree::{Kind, Role};
use crate::{Protobuf, generated, lexer, parser, well_known};

/// The words of the grammar that are not worth completing or colouring.
const MINOR_KEYWORDS: &[&str] = &["default", "json_name", "max", "to", "weak"];

/// Rules out the doubts that a missing import, or a word that was not reported, would cause.
pub fn may_refer(file: File<'_, Protobuf>, word: Span, symbol: Symbol<'_, Kind>) -> bool {
    if has_syntax_error(file) || has_syntax_error(file.workspace().document_of(symbol.file())) {
        return true;
    }
    if let Some(used) = file.linked().use_at(word.start).filter(|used| used.span() == word) {
        let meant = used.symbol().map(full_name);
        return meant != Some(full_name(symbol)) && could_name(file, used, symbol);
    }
    // Only the type of an option tells the number `INF` from an enum value of that name.
    let text = &file.text()[word.range()];
    let is_literal = lexer::is_literal(text) && *symbol.payload() != Kind::EnumValue;
    !(is_literal || lexer::KEYWORDS.contains(&text) || MINOR_KEYWORDS.contains(&text))
}

/// Whatever a file imports, `v1.Item` inside `.shop.cart` can only be `.shop.cart.v1.Item`,
/// `.shop.v1.Item` or `.v1.Item`.
fn could_name(file: File<'_, Protobuf>, used: Use<'_, Kind>, symbol: Symbol<'_, Kind>) -> bool {
    let path = path_to(used);
    // What follows a field is a member of its type, which may be any.
    if path.iter().rev().skip(1).any(|word| word.local().namespace() != QUALIFIERS) {
        let is_member = matches!(
            symbol.payload(),
            Kind::Field | Kind::MapField | Kind::Group | Kind::EnumValue
        );
        return is_member && used.symbol().is_none();
    }
    let (own, written) =
        (full_name(symbol), String::from_iter(path.iter().flat_map(|word| [".", word.name()])));
    let Some(around) = own.strip_suffix(&written) else { return false };
    // protoc seeks the extension in an aggregate from another scope than the one it is written in.
    let is_in_a_key = || {
        file.tree().roles.iter().any(|&(id, role)| {
            role == Role::ExtensionKey && path_to(file.linked().usage(id)).contains(&used)
        })
    };
    format!("{}.", name_of(used.local().scope())).starts_with(&format!("{around}."))
        || is_in_a_key()
}

/// The standard rename, unless protoc would refuse its result.
pub fn checked(
    file: File<'_, Protobuf>,
    offset: u32,
    new_name: &str,
) -> Result<Vec<Location>, Refusal> {
    // These checks come first, since a user may overrule a doubt but not them.
    let edits = standard::rename(&Protobuf, file.ignoring_possible_references(), offset, new_name)?;
    if let Some(symbol) = file.linked().symbol_at(offset).filter(|it| it.name() != new_name) {
        let (home, mut by_file) =
            (file.workspace().document_of(symbol.file()), edits.chunk_by(|a, b| a.file == b.file));
        let reason = quoted(home, symbol)
            .or_else(|| spelt_otherwise(home, symbol))
            .or_else(|| taken_in_package(home, symbol, new_name))
            .or_else(|| companion_clash(home, symbol, new_name))
            .or_else(|| by_file.find_map(|edits| fault_after(home, symbol, edits, new_name)));
        reason.map_or(Ok(()), |reason| Err(Refusal::new(reason)))?;
    }
    standard::rename(&Protobuf, file, offset, new_name)
}

/// A project may have its own copy of a file whose names are compiled into protoc.
fn is_known_to_protoc(edited: File<'_, Protobuf>, symbol: Symbol<'_, Kind>) -> bool {
    let path = edited.source().path();
    path.ends_with(well_known::DESCRIPTOR)
        || (path.ends_with(well_known::ANY) && *symbol.payload() != Kind::Field)
}

/// An extension range may declare its extensions, and their types, by full names in strings.
fn quoted(home: File<'_, Protobuf>, symbol: Symbol<'_, Kind>) -> Option<String> {
    let own = full_name(symbol);
    home.workspace().documents().find_map(|file| {
        let (_, span) = file.tree().quoted_names.iter().find(|(name, _)| {
            name.strip_prefix(&own).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        })?;
        Some(format!(
            "the declaration of an extension names it in a string, {}",
            place(file, *span)
        ))
    })
}

/// An option may call a group `Step` or `step`, and the same goes for a delimited field that is
/// named after its type. One new name cannot replace both spellings.
fn spelt_otherwise(home: File<'_, Protobuf>, symbol: Symbol<'_, Kind>) -> Option<String> {
    let siblings = Vec::from_iter(symbol.local().scope().symbols().filter(|other| {
        other.namespace() == ANYTHING && other.name().eq_ignore_ascii_case(symbol.name())
    }));
    let mut uses = siblings
        .iter()
        .filter(|_| siblings.len() > 1)
        .flat_map(|it| home.linked().symbol(it.id()).uses());
    uses.find_map(|used| {
        let (file, meant) = (home.workspace().document_of(used.file()), used.symbol()?);
        let is_key = || file.tree().roles.contains(&(used.local().id(), Role::Key));
        let is_tied = meant.span().is_empty() || (*meant.payload() == Kind::Message && is_key());
        is_tied.then(|| {
            format!("an option calls a group `{}` {}", used.name(), place(file, used.span()))
        })
    })
}

/// A file sees only the files that it imports, but protoc holds all that it compiles in one table.
fn taken_in_package(
    home: File<'_, Protobuf>,
    symbol: Symbol<'_, Kind>,
    name: &str,
) -> Option<String> {
    let package = scope_of(symbol).package()?;
    let namesakes = home.workspace().project().exporters(name);
    let other = namesakes.into_iter().find(|&other| scope_of(other).package() == Some(package))?;
    let file = home.workspace().document_of(other.file());
    Some(format!("`{name}` is already declared in the same package, {}", place(file, other.span())))
}

/// The table renames the written name alone, so the name that protoc makes from it is tried here.
fn companion_clash(
    home: File<'_, Protobuf>,
    symbol: Symbol<'_, Kind>,
    new_name: &str,
) -> Option<String> {
    let [old, new] =
        [symbol.name(), new_name].map(|name| generated::companion(name, *symbol.payload()));
    let (name, _) = new.filter(|new| Some(new) != old.as_ref())?;
    let (table, scope) = (home.table(), symbol.local().scope());
    let declared =
        table.symbols_named(&name).filter(|it| it.scope() == scope && it.span() != symbol.span());
    let captured = table
        .uses()
        .filter(|it| it.name() == name && it.qualifier().is_none() && scope.encloses(it.scope()));
    match declared.map(|it| it.span()).chain(captured.map(|it| it.span())).next() {
        Some(span) => Some(format!(
            "protoc would also declare `{name}`, which is in use {}",
            place(home, span)
        )),
        None => taken_in_package(home, symbol, &name),
    }
}

/// Parses one file as the `edits` would leave it.
fn fault_after(
    home: File<'_, Protobuf>,
    symbol: Symbol<'_, Kind>,
    edits: &[Location],
    new_name: &str,
) -> Option<String> {
    let file = home.workspace().document_of(home.workspace().project().get(edits[0].file)?);
    if is_known_to_protoc(file, symbol) {
        return Some(format!("protoc knows `{}` by that name", symbol.name()));
    }
    let (mut text, mut copied) = (String::new(), 0);
    for Location { span, .. } in edits {
        text.extend([&file.text()[copied..span.start as usize], new_name]);
        copied = span.end as usize;
    }
    text += &file.text()[copied..];
    let (before, after) = (parser::parse(file.text()), parser::parse(&text));
    if (before.names, before.errors.len()) != (after.names, after.errors.len()) {
        return Some(format!(
            "`{new_name}` would be read as a keyword in {}",
            file.source().name()
        ));
    }
    let (old, new) = (generated::faults(&before), generated::faults(&after));
    let is_worse = new.len() > old.len();
    new.into_iter().find(|fault| is_worse && !old.contains(fault))
}

/// The package, message or service that has the name. For an enum value, that is not its enum.
fn scope_of<'p>(symbol: Symbol<'p, Kind>) -> Scope<'p, Kind> {
    let word =
        symbol.file().table().symbols_named(symbol.name()).find(|it| it.span() == symbol.span());
    word.unwrap_or(symbol.local()).scope()
}

/// Such as `.shop.Order.Line`.
fn full_name(symbol: Symbol<'_, Kind>) -> String {
    format!("{}.{}", name_of(scope_of(symbol)), symbol.name())
}

/// The full name of the nearest package, message or service.
fn name_of(scope: Scope<'_, Kind>) -> String {
    let mut name = String::new();
    for scope in scope.ancestors().filter(|scope| scope.kind() == ScopeKind::Members) {
        if let Some(package) = scope.package() {
            return format!("{package}{name}");
        }
        name.insert_str(0, &format!(".{}", scope.owner().map_or("", |owner| owner.name())));
    }
    name
}

fn place(file: File<'_, Protobuf>, span: Span) -> String {
    format!("on line {} of {}", file.source().lines().extent(span).line, file.source().name())
}
