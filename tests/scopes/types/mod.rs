//! Type checkers that take part. Programs are in the [notation](crate::notation), read with types:
//!
//! - `use f  use ?.x` is `f().x`: a dynamic member belongs to the use before it.
//! - `fn f { use Box use Cat }` returns a `Box<Cat>`, in which the member `T` stands for `Cat`.

mod answers;
mod faults;
mod languages;
mod random;

use std::sync::Arc;

use scopetab::project::{
    File, Meaning, Project, Symbol, SymbolRef, Tie, TypeChecker, TypedProject, Use,
};
use scopetab::{Qualifier, Scope};

use crate::notation::{edited, parse};
use crate::program::Language;

type Typed = TypedProject<usize, Checker>;

#[derive(Clone, Copy)]
struct Checker {
    meaning: for<'p> fn(Use<'p, usize>) -> Meaning<'p, usize>,
    ties: for<'p> fn(Symbol<'p, usize>) -> Vec<Tie<'p, usize>>,
}

const MEMBERS: Checker = Checker { meaning: member_of_receiver, ties: |_| Vec::new() };

impl TypeChecker<usize> for Checker {
    fn meaning<'p>(&'p self, used: Use<'p, usize>) -> Meaning<'p, usize> {
        (self.meaning)(used)
    }

    fn ties<'p>(&'p self, symbol: Symbol<'p, usize>) -> Vec<Tie<'p, usize>> {
        (self.ties)(symbol)
    }
}

#[derive(Clone, Copy)]
struct Type {
    class: SymbolRef,
    argument: Option<SymbolRef>,
}

fn member_of_receiver(used: Use<'_, usize>) -> Meaning<'_, usize> {
    if used.local().qualifier() != Some(Qualifier::Dynamic) {
        return Meaning::scoped();
    }
    class_of_receiver(used).map_or(Meaning::unknown(), Meaning::member_of)
}

fn class_of_receiver(used: Use<'_, usize>) -> Option<Symbol<'_, usize>> {
    used.file().project().symbol(type_of(receiver(used)?)?.class)
}

fn receiver(used: Use<'_, usize>) -> Option<Use<'_, usize>> {
    used.file().uses().nth(used.local().id().index().checked_sub(1)?)
}

fn uses_in<'p>(
    file: File<'p, usize>,
    scope: Scope<'p, usize>,
) -> impl Iterator<Item = Use<'p, usize>> {
    file.uses().filter(move |used| used.local().scope() == scope)
}

fn type_of(used: Use<'_, usize>) -> Option<Type> {
    let (symbol, project) = (used.symbol()?.origin()?, used.file().project());
    let declared = project.memo(symbol.id(), || {
        let Some(body) = symbol.local().body() else {
            return Some(Type { class: symbol.id(), argument: None });
        };
        let mut written = uses_in(symbol.file(), body).map(type_of);
        let outer = written.next()??;
        Some(Type {
            argument: written.next().flatten().map(|it| it.class).or(outer.argument),
            ..outer
        })
    })??;
    match project.symbol(declared.class)?.name() {
        "T" if symbol.name() != "T" => {
            Some(Type { class: type_of(receiver(used)?)?.argument?, argument: None })
        }
        _ => Some(declared),
    }
}

fn typed(checker: Checker, files: &[(&str, &str)]) -> Typed {
    let mut project = Project::new();
    project.apply(files.iter().map(|(key, text)| (key, Some(Arc::new(table(text))))));
    TypedProject::new(project, checker)
}

fn table(text: &str) -> scopetab::SymbolTable<usize> {
    parse(text, Language::DEFAULT).table(0)
}

fn last_use<'p>(project: &'p Project<usize>, key: &str) -> Use<'p, usize> {
    project.file(key).unwrap().uses().next_back().unwrap()
}

/// The first symbol of a file with this name.
fn symbol<'p>(project: &'p Project<usize>, key: &str, name: &str) -> Symbol<'p, usize> {
    let file = project.file(key).unwrap();
    file.symbol(file.table().symbols().find(|it| it.name() == name).unwrap().id())
}

fn offered<'p>(used: Use<'p, usize>) -> Vec<&'p str> {
    used.view().complete("").map(Symbol::name).collect()
}

/// The texts of the `files` after a rename, or why it is refused.
fn renamed(
    files: &[(&str, &str)],
    symbol: Symbol<'_, usize>,
    name: &str,
) -> Result<Vec<String>, String> {
    let edits = symbol.rename(name).map_err(|error| format!("{error:?}"))?;
    let spans = |key| Vec::from_iter(edits.iter().filter(|it| it.0.key() == key).map(|it| it.1));
    Ok(files.iter().map(|&(key, text)| edited(text, &spans(key), name)).collect())
}
