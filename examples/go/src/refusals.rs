//! Go's own reasons to refuse a rename, beyond those that the table finds.

use std::fs;
use std::path::Path;

use scopetab::Span;
use scopetab::tools::{Kind, Location};

use crate::checker::{Checker, File, Symbol};
use crate::syntax::{is_exported, is_name_character};
use crate::terms::{MEMBERS, PACKAGE};

/// Why `symbol` can take no other name at all.
pub fn fixed_name(home: File<'_>, symbol: Symbol<'_>) -> Option<String> {
    let (name, kind) = (symbol.name(), symbol.payload().kind);
    if kind == PACKAGE && home.text()[symbol.span().range()] != *name {
        Some(format!("`{name}` is the package's own name; give the import a name first"))
    } else if kind == Kind::FUNCTION && name == "main" {
        Some("a program starts at `main`".to_owned())
    } else {
        None
    }
}

/// Whether a word that nothing explains, as in a file for another system, may mean `symbol`.
pub fn may_refer(file: File<'_>, word: Span, symbol: Symbol<'_>) -> bool {
    let home = file.workspace().document_of(symbol.file());
    let (before, after) = (&file.text()[..word.start as usize], &file.text()[word.end as usize..]);
    let is_selected = before.trim_end().ends_with(['.', '/']);
    let is_local = folder(file) == folder(home);
    if !is_local && !is_exported(symbol.name()) {
        false
    } else if symbol.payload().kind == Kind::FIELD {
        is_selected || after.trim_start().starts_with([':', '/'])
    } else if symbol.local().namespace() == MEMBERS || is_local {
        true
    } else {
        is_selected || file.text().contains(". \"")
    }
}

/// Why the `places` cannot all be changed to `new`.
pub fn objection(file: File<'_>, places: &[Location], new: &str) -> Option<String> {
    let workspace = file.workspace();
    let open = |place: &Location| Some(workspace.document_of(workspace.project().get(place.file)?));
    let declared = |place: &Location| {
        let symbol = open(place)?.linked().symbol_at(place.span.start)?;
        (Location::from(symbol) == *place).then_some(symbol)
    };
    let symbols = Vec::from_iter(places.iter().filter_map(declared));
    let (checker, first) = (Checker(workspace), *symbols.first()?);
    let (old, home) = (first.name(), workspace.document_of(first.file()));
    let is_top_level = |it: &Symbol<'_>| {
        it.local().scope().id() == workspace.document_of(it.file()).tree().package
    };
    let members =
        Vec::from_iter(symbols.iter().copied().filter(|it| it.local().namespace() == MEMBERS));
    if old == new {
        return None;
    }

    if is_exported(old) && !is_exported(new) {
        let unkeyed = members.iter().flat_map(|&field| checker.unkeyed_literals(field));
        let mut users = places.iter().filter_map(open).chain(unkeyed);
        if let Some(user) = users.find(|&user| package(user) != package(home)) {
            return Some(format!(
                "`{new}` would not be exported, but {} needs it",
                user.source().name()
            ));
        }
    }
    if let Some(rival) = checker.rival(&members, new) {
        return Some(format!(
            "a type that has `{old}` already has the {} `{new}`",
            rival.payload().kind
        ));
    }
    // An import and a name of the package clash even where neither is used.
    let imports = |file: &File<'_>| {
        file.table().symbols().any(|it| it.name() == new && it.payload().kind == PACKAGE)
    };
    for symbol in symbols.iter().filter(|it| is_top_level(it)) {
        let own = package(workspace.document_of(symbol.file()));
        if let Some(other) = workspace.documents().filter(|&it| package(it) == own).find(imports) {
            return Some(format!("{} imports a package as `{new}`", other.source().name()));
        } else if new == "init" || new == "main" {
            return Some(format!("`{new}` has a meaning of its own in a package"));
        }
    }
    if first.payload().kind == PACKAGE && home.linked().view_at(0).lookup(new).symbol().is_some() {
        return Some(format!("`{new}` already has a meaning in this package"));
    }
    let is_global = |it: &&Symbol<'_>| is_top_level(it) || members.contains(it);
    let mut homes = symbols.iter().filter(is_global).map(|it| workspace.document_of(it.file()));
    let user =
        homes.find_map(|home| assembly_user(home, old).or_else(|| directive_user(home, old)))?;
    Some(format!("{user} may name `{old}` for the linker"))
}

fn folder(file: File<'_>) -> Option<&Path> {
    file.source().path().parent()
}

fn package(file: File<'_>) -> Option<&str> {
    file.table().scope(file.tree().package).package()
}

/// Assembly writes `·name`, and `const_name` or `Struct_field` for what `go_asm.h` gives it.
fn assembly_user(home: File<'_>, name: &str) -> Option<String> {
    let files = fs::read_dir(folder(home)?).ok()?.flatten().map(|it| it.path());
    let names_it = |text: String| {
        text.match_indices(name).any(|(at, _)| {
            let (before, after) = (&text[..at], &text[at + name.len()..]);
            before.ends_with(['·', '_']) && !after.starts_with(is_name_character)
                || after.starts_with('_') && !before.ends_with(is_name_character)
        })
    };
    let mut assembly =
        files.filter(|file| file.extension().is_some_and(|it| it == "s") && file.is_file());
    assembly
        .find(|file| fs::read_to_string(file).is_ok_and(names_it))
        .map(|it| it.display().to_string())
}

/// `//go:linkname local path/to/package.name` can name a symbol of its own package or of any other.
fn directive_user(home: File<'_>, name: &str) -> Option<String> {
    let qualifier = format!("{}.", folder(home)?.file_name()?.to_string_lossy());
    let names_it = |file: &File<'_>| {
        let lines =
            file.text().split("\n//go:linkname ").skip(1).filter_map(|it| it.lines().next());
        let mut lines =
            lines.filter(|line| folder(*file) == folder(home) || line.contains(&qualifier));
        lines.any(|line| line.split(|c| !is_name_character(c)).any(|word| word == name))
    };
    let mut files =
        home.workspace().documents().filter(|file| file.is_read_only() == home.is_read_only());
    files.find(names_it).map(|file| file.source().name().to_owned())
}
