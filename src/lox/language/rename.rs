//! What Lox adds to the standard rename: its rules for natives, for `init` and for private names.

use super::Lox;
use super::meaning::meanings;
use crate::Span;
use crate::language::{Language, Location, Refusal, standard};
use crate::lox::module::{Declared, File, PROPERTY, importers, line_of, open_uses, relatives};
use crate::lox::resolve::{Binding, NATIVE, is_global};
use crate::project::{Lookup, Symbol};
use crate::text::Quoted;

macro_rules! refuse {
    ($($reason:tt)*) => {
        return Err(Refusal::new(format!($($reason)*)))
    };
}

pub(super) fn prepare(file: File<'_>, offset: u32) -> Result<Option<Span>, Refusal> {
    let Some((span, meant)) = meanings(file, offset) else { return Ok(None) };
    match (PROPERTY.name_at(file, offset), &meant[..]) {
        (Some("init"), _) => refuse!("`init` names the initializer, so it cannot change"),
        (Some(_), _) => Ok(Some(span)),
        (None, [native]) if native.kind() == NATIVE => {
            refuse!("{} is a built-in function", Quoted(native.symbol.name()))
        }
        (None, _) => standard::prepare_rename(&Lox, file, offset),
    }
}

/// Renaming a property covers every property of that name in the files that imports connect with
/// this one.
pub(super) fn rename(file: File<'_>, offset: u32, new: &str) -> Result<Vec<Location>, Refusal> {
    if prepare(file, offset)?.is_some() && !Lox.is_name(new) {
        let new = Quoted(new);
        refuse!(
            "{new} is not a valid name: use ASCII letters, digits and `_`, and start with no digit"
        );
    }
    match PROPERTY.name_at(file, offset) {
        Some(_) if new == "init" => refuse!("`init` names the initializer"),
        Some(old) => return PROPERTY.rename(&Lox, file, relatives(file), (old, new)),
        None => {}
    }
    let renamed = file.linked().symbol_at(offset).map(|symbol| Declared::new(file, symbol));
    if let Some(global) = renamed.filter(|it| is_global(it.symbol) && it.symbol.name() != new) {
        check_early_uses(file, global)?;
        check_privacy(global, new)?;
    }
    standard::rename(&Lox, file, offset, new)
}

/// Lox's binder sees every name that parses, and Lox has no rule of look-up that the table lacks. So
/// what the tables say of a word stands, unless a brace is a guess or an import has failed.
pub(super) fn may_refer(file: File<'_>, word: Span, symbol: Symbol<'_, Binding>) -> bool {
    let is_guessed = |file: File<'_>| file.tree().parsed.is_nesting_guessed;
    is_guessed(file)
        || is_guessed(Declared::new(file, symbol).file)
        || match file.linked().use_at(word.start) {
            Some(used) => {
                used.is_uncertain() || !matches!(used.lookup(), Lookup::Found(_) | Lookup::Missing)
            }
            None => file.table().symbol_at(word.start).is_none(),
        }
}

/// A global that replaces a native shares its storage, so a use above it means the native.
fn check_early_uses(asked: File<'_>, global: Declared<'_>) -> Result<(), Refusal> {
    let Declared { file, symbol } = global;
    let ready = file.tree().ready_from(symbol);
    let mut uses = symbol.shadows().into_iter().flat_map(|_| symbol.uses());
    match uses.find(|used| used.span().start < ready && used.scope().function().is_none()) {
        Some(early) => {
            let (line, name) = (line_of(file, early.span()), Quoted(symbol.name()));
            let of = (!global.is_in(asked)).then(|| format!(" of {}", file.source().name()));
            refuse!(
                "on line {line}{}, {name} still means the built-in function",
                of.unwrap_or_default()
            )
        }
        None => Ok(()),
    }
}

/// The project's rename keeps a symbol as private as it was, but in Lox the name decides that.
fn check_privacy(global: Declared<'_>, new: &str) -> Result<(), Refusal> {
    let (was_private, is_private) = (global.symbol.name().starts_with('_'), new.starts_with('_'));
    for file in importers(global.file).filter(|_| was_private != is_private) {
        let resolution = &file.tree().resolution;
        let changed = open_uses(file).find(|used| match is_private {
            true => used.symbol() == Some(global.linked()),
            false => {
                used.name() == new
                    && resolution.glob(global.file.key()).is_some()
                    && resolution.import_of_member(used.local().id()).is_none()
            }
        });
        if let Some(used) = changed {
            let change = if is_private { "private, but" } else { "public, and" };
            let (line, file) = (line_of(file, used.span()), Quoted(file.source().name()));
            let (new, name) = (Quoted(new), Quoted(used.name()));
            refuse!("{new} would be {change} line {line} of {file} uses {name}");
        }
    }
    Ok(())
}
