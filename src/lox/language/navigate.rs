//! Definitions, references and implementations.

use std::collections::HashMap;

use super::meaning::meanings;
use crate::language::{Kind, Location, Occurrence, standard};
use crate::lox::module::{Class, Declared, File, PROPERTY, relatives};
use crate::lox::resolve::{PROPERTIES, RECEIVERS};

/// A property of an unknown class gives every candidate, and `this` and `super` give their class.
pub(super) fn definitions(file: File<'_>, offset: u32) -> Vec<Location> {
    let meant = match file.table().use_at(offset) {
        Some(used) if used.namespace() == PROPERTIES => {
            meanings(file, offset).unwrap_or_default().1
        }
        Some(used) if used.namespace() == RECEIVERS => {
            let own = Class::around(file, used.span().start);
            let class = if used.name() == "this" { own } else { own.and_then(Class::superclass) };
            Vec::from_iter(class.and_then(Class::owner))
        }
        _ => return standard::definitions(file, offset),
    };
    let declarations =
        meant.into_iter().flat_map(|it| it.symbol.declarations().map(move |span| it.file.at(span)));
    let mut places = Vec::from_iter(declarations);
    places.chunk_by_mut(|a, b| a.file == b.file).for_each(|own| own.sort_by_key(|it| it.span));
    places
}

/// For a property, every property of that name in the files that imports connect with this one.
pub(super) fn references(file: File<'_>, offset: u32) -> Vec<Occurrence> {
    if let Some(name) = PROPERTY.name_at(file, offset) {
        return relatives(file).flat_map(|file| PROPERTY.occurrences(file, name)).collect();
    }
    // The file that declares it comes first.
    let home = file.linked().symbol_at(offset).map(|symbol| symbol.file().id());
    let mut found = standard::references(file, offset);
    found.sort_by_key(|occurrence| Some(occurrence.location.file) != home);
    found
}

/// What inherits from the class at `offset`, or overrides the method there, however indirectly. For
/// a method of an unknown class, that is every method of its name.
pub(super) fn implementations(file: File<'_>, offset: u32) -> Vec<Location> {
    let meant = meanings(file, offset).unwrap_or_default().1;
    let mut found: Vec<_> = match meant[..] {
        [member] if member.symbol.namespace() == PROPERTIES => {
            let heirs = subclasses(Class::new(member.file, member.symbol.scope()));
            let methods = heirs.into_iter().flat_map(Class::methods);
            methods.filter(|method| method.symbol.name() == member.symbol.name()).collect()
        }
        [class] => subclasses(class.class()).into_iter().filter_map(Class::owner).collect(),
        _ => meant.into_iter().filter(|it| it.kind() == Kind::METHOD).collect(),
    };
    found.sort_by_key(|it| (it.file.key(), it.symbol.span()));
    let mut places = Vec::from_iter(found.into_iter().map(Declared::location));
    places.dedup();
    places
}

/// Takes time in proportion to the files that imports connect with the class's own.
fn subclasses(class: Option<Class<'_>>) -> Vec<Class<'_>> {
    let Some(class) = class else { return Vec::new() };
    let mut heirs: HashMap<_, Vec<_>> = HashMap::new();
    for file in relatives(class.file) {
        for heir in file.table().scopes().filter_map(|scope| Class::new(file, scope)) {
            // A circle of superclasses could lead back only to the class that it starts from.
            if let Some(base) = heir.superclass().filter(|_| heir.id() != class.id()) {
                heirs.entry(base.id()).or_default().push(heir);
            }
        }
    }
    let (mut found, mut next) = (vec![class], 0);
    while let Some(base) = found.get(next) {
        found.extend(heirs.remove(&base.id()).unwrap_or_default());
        next += 1;
    }
    found.split_off(1)
}
