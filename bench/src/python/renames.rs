//! Tries renames on real files: an accepted one must leave every name meaning what it did, and a
//! refused one must not.

use std::collections::{BTreeMap, HashMap};

use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use scopetab::{Span, Symbol};

use super::binder::{Table, bind};

/// No file that is tried has this name in it.
const FRESH: &str = "renamed_by_scopetab";

pub enum Outcome {
    Accepted,
    Refused,
    Wrong(String),
}

/// Renames a random symbol to a name that is used near it, which often clashes. `None` if the file
/// has nothing to rename, or the draw is no fair test.
pub fn try_one(text: &str, table: &Table, random: &mut StdRng) -> Option<Outcome> {
    let symbol = table.symbols().filter(|it| is_ordinary(it.name())).choose(random)?;
    let occurrences: Vec<Span> = symbol.uses().map(|it| it.span()).chain([symbol.span()]).collect();
    let near = occurrences.choose(random)?.start;
    let neighbours = table.uses().filter(|used| {
        used.span().start.abs_diff(near) < 400
            && used.name() != symbol.name()
            && is_ordinary(&text[used.span().range()])
            && !used.span().is_empty()
    });
    let new_name = neighbours.choose(random).map_or(FRESH, |used| used.name());
    // Renaming a class also renames the private names in it, which matters if they are spelt out.
    let is_spelt_out =
        |class: &str| text.contains(&format!("_{}__", class.trim_start_matches('_')));
    let is_fair = !(text.contains(FRESH) || is_spelt_out(symbol.name()) || is_spelt_out(new_name));
    is_fair.then(|| check(text, table, symbol, new_name))
}

fn check(text: &str, table: &Table, symbol: Symbol<'_, ()>, new_name: &str) -> Outcome {
    let wrong = |what: &str| {
        let (name, at) = (symbol.name(), symbol.span().start);
        Outcome::Wrong(format!("renaming `{name}` at byte {at} to `{new_name}`: {what}"))
    };
    let keeps_meaning = |spans: &[Span]| {
        let after = bind(&replace(text, spans, new_name));
        meanings(&after) == meanings(table) && !is_local_and_forwarded(&after, new_name)
    };
    match (symbol.rename(new_name), symbol.rename(FRESH)) {
        (Ok(spans), _) if keeps_meaning(&spans) => Outcome::Accepted,
        (Ok(_), _) => wrong("accepted, but it changes the program"),
        (Err(_), Ok(spans)) if !keeps_meaning(&spans) => Outcome::Refused,
        (Err(error), _) => wrong(&format!("needlessly refused: {error}")),
    }
}

/// False for names whose spelling matters to Python itself, so that an editor would refuse them
/// before it asks the table: private names are mangled, and the others are magic.
fn is_ordinary(name: &str) -> bool {
    !name.starts_with("__") && !["super", "annotations", "_"].contains(&name)
}

/// Whether a block both declares `name` and calls it `global` or `nonlocal`: a syntax error.
fn is_local_and_forwarded(table: &Table, name: &str) -> bool {
    table.uses_named(name).any(|used| {
        table.symbols_named(name).any(|it| it.scope() == used.scope() && Some(it) != used.symbol())
    })
}

fn replace(text: &str, spans: &[Span], new_name: &str) -> String {
    let (mut edited, mut copied) = (String::new(), 0);
    for span in spans {
        edited.extend([&text[copied..span.range().start], new_name]);
        copied = span.range().end;
    }
    edited + &text[copied..]
}

/// For each name in the text, in order: the number of its symbol, counting symbols as they first
/// appear, and that of the symbol's scope. Neither depends on spelling or offsets.
fn meanings(table: &Table) -> Vec<Option<(usize, usize)>> {
    let declared = table.symbols().map(|symbol| (symbol.span(), Some(symbol)));
    let used = table.uses().map(|used| (used.span(), used.symbol()));
    let in_order: BTreeMap<_, _> = declared.chain(used).filter(|(at, _)| !at.is_empty()).collect();
    let mut numbers = HashMap::new();
    let mut number = |symbol: Symbol<'_, ()>| {
        let next = numbers.len();
        (*numbers.entry(symbol.id()).or_insert(next), symbol.scope().id().index())
    };
    in_order.into_values().map(|symbol| symbol.map(&mut number)).collect()
}
