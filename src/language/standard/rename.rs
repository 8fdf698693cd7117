//! Renaming that never changes what a use refers to.

use std::collections::HashSet;

use super::doubts::{Cause, Doubt, Search};
use super::navigate::{name_at, origin};
use super::vocabulary::Vocabulary;
use super::words::import_paths;
use crate::Span;
use crate::language::answers::{Location, Refusal};
use crate::language::kind::Category;
use crate::language::workspace::Document;
use crate::project::{File, RenameError, Symbol};
use crate::text::Quoted;

/// The span of the name at `offset`, or `None` if there is no declared name there.
///
/// # Errors
///
/// If the name is built in, a keyword or declared in a library.
pub fn prepare_rename<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    offset: u32,
) -> Result<Option<Span>, Refusal> {
    Ok(renamable_at(language, file, offset)?.map(|(span, _)| span))
}

/// The places to replace by `new_name`, as [`Symbol::rename`] plans them.
///
/// It does not take the tables to be complete. The text of each file that could name the symbol is
/// searched, outside comments and strings, and a word that they cannot account for is a *possible
/// reference*: one that was not reported, is unresolved, ambiguous or dynamic, or may owe its meaning
/// to a syntax error. That takes a pass over those texts.
///
/// # Errors
///
/// As [`prepare_rename`]; if `new_name` is not a name, is a keyword or clashes; or if any use would
/// mean something else. The refusal is only [in doubt](Refusal::in_doubt) if there is a possible
/// reference, a file that cannot be read, or a member that may override an unknown one.
pub fn rename<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    offset: u32,
    new_name: &str,
) -> Result<Vec<Location>, Refusal> {
    let Some((_, symbol)) = renamable_at(language, file, offset)? else {
        return Err(Refusal::new("there is no declared name here"));
    };
    check_name(language, new_name)?;
    let new = Quoted(new_name);
    let plan = symbol.rename(new_name);
    let plan = plan
        .map_err(|error| Refusal::new(explain(file, &error, &new).unwrap_or(error.to_string())))?;
    for words in plan.chunk_by(|a, b| a.0 == b.0) {
        check_editable(file, words)?;
    }
    let edits = Vec::from_iter(plan.iter().map(|&(file, span)| Location { file: file.id(), span }));
    if !file.trusts_its_tables && new_name != symbol.name() {
        let search = Search::new(language, file, symbol, &edits);
        let (crosses_files, doubts) = (search.crosses_files(), search.doubts(new_name));
        refuse_if_in_doubt(file, &doubts, crosses_files, &edits, (symbol.name(), new_name))?;
    }
    Ok(edits)
}

pub(super) fn check_name<T, S>(
    language: &impl Vocabulary<T, S>,
    name: &str,
) -> Result<(), Refusal> {
    let settings = language.settings();
    if settings.reserves_keywords && settings.keywords.contains(&name) {
        Err(Refusal::new(format!("{} is a keyword", Quoted(name))))
    } else if !language.allows_name(name) {
        Err(Refusal::new(format!("{} is not a valid name", Quoted(name))))
    } else {
        Ok(())
    }
}

/// `words` are all of one file, in order.
pub(super) fn check_editable<T, S>(
    asked: Document<'_, T, S>,
    words: &[(File<'_, T>, Span)],
) -> Result<(), Refusal> {
    let file = asked.workspace().document_of(words[0].0);
    if file.is_built_in() {
        return Err(Refusal::new("a built-in file has this name too"));
    } else if file.is_read_only() {
        let place = place(asked, file.linked(), words[0].1);
        return Err(Refusal::new(format!("a library would have to change, {place}")));
    }
    for path in import_paths(file) {
        let first = words.partition_point(|(_, word)| word.start < path.start);
        if words.get(first).is_some_and(|(_, word)| word.end <= path.end) {
            let place = place(asked, file.linked(), path);
            return Err(Refusal::new(format!("the name is part of the path of an import {place}")));
        }
    }
    Ok(())
}

/// If the name `crosses_files`, a file that cannot be read is a doubt too.
pub(super) fn refuse_if_in_doubt<T, S>(
    file: Document<'_, T, S>,
    doubts: &[Doubt],
    crosses_files: bool,
    edits: &[Location],
    (old, new): (&str, &str),
) -> Result<(), Refusal> {
    let (old, new) = (Quoted(old), Quoted(new));
    let unreadable = file.workspace().unreadable().next().filter(|_| crosses_files);
    let reason = match (doubts.first(), unreadable) {
        (_, Some(error)) => format!("{error}; it may use {old}"),
        (Some(&doubt), None) => explain_doubt(file, doubt, &old, &new),
        (None, None) => return Ok(()),
    };
    let certain = HashSet::<_>::from_iter(edits.iter().map(|edit| (edit.file, edit.span)));
    let words =
        doubts.iter().filter(|doubt| doubt.cause != Cause::Capture).map(|doubt| doubt.place);
    Err(Refusal::in_doubt(
        reason,
        words.filter(|it| !certain.contains(&(it.file, it.span))).collect(),
    ))
}

fn explain_doubt<T, S>(
    asked: Document<'_, T, S>,
    doubt: Doubt,
    old: &Quoted<'_>,
    new: &Quoted<'_>,
) -> String {
    let file = |id| asked.workspace().project().get(id).expect("the search saw only loaded files");
    let place = place(asked, file(doubt.place.file), doubt.place.span);
    match doubt.cause {
        Cause::SyntaxError(broken) if broken == doubt.place.file => {
            format!("a syntax error may hide a use of {old} {place}; mend it first")
        }
        Cause::SyntaxError(broken) => {
            let broken = asked.workspace().document_of(file(broken)).source().name();
            format!("a syntax error in {broken} may hide what {old} {place} means; mend it first")
        }
        Cause::Unknown => format!("cannot tell whether {old} {place} means the same thing"),
        Cause::UnknownBase => {
            format!("{old} {place} may override a member of a base that is not known")
        }
        Cause::Capture => format!("cannot tell whether {new} {place} would change its meaning"),
    }
}

fn renamable_at<'w, T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'w, T, S>,
    offset: u32,
) -> Result<Option<(Span, Symbol<'w, T>)>, Refusal> {
    let Some((span, symbol)) = name_at(file, offset) else { return Ok(None) };
    // An import under a name of its own can be renamed, whatever it stands for.
    let declared = Some(origin(symbol)).filter(|it| it.name() == symbol.name()).unwrap_or(symbol);
    let (name, kind) = (Quoted(symbol.name()), language.kind_of(declared.local()));
    if kind.category == Category::Keyword {
        Err(Refusal::new(format!("{name} is a keyword")))
    } else if kind.is_built_in
        || declared.span() == Span::NONE
        || file.workspace().document_of(declared.file()).is_built_in()
    {
        Err(Refusal::new(format!("{name} is built in")))
    } else if declared.span().is_empty() {
        let place = place(file, declared.file(), declared.span());
        Err(Refusal::new(format!("{name} is built in, or implied by what is declared {place}")))
    } else if file.workspace().document_of(declared.file()).is_read_only() {
        let place = place(file, declared.file(), declared.span());
        Err(Refusal::new(format!("{name} is declared in a library, {place}")))
    } else {
        Ok(Some((span, symbol)))
    }
}

/// The library's reason, with the name and the place that it is about.
fn explain<T, S>(
    file: Document<'_, T, S>,
    error: &RenameError,
    new: &Quoted<'_>,
) -> Option<String> {
    let project = file.workspace().project();
    Some(match *error {
        RenameError::Clash(other) => match project.symbol(other)? {
            other if other.span().is_empty() => format!("{new} is built in"),
            other => {
                let place = place(file, other.file(), other.span());
                format!("{new} is already declared in the same scope, {place}")
            }
        },
        RenameError::ChangesUse(other, used) => {
            let used = project.get(other)?.usage(used);
            let (name, place) = (Quoted(used.name()), place(file, used.file(), used.span()));
            format!("renaming to {new} would change what {name} {place} refers to")
        }
        RenameError::SharedWord(other, span) => {
            format!("{error}, {}", place(file, project.get(other)?, span))
        }
        _ => return None,
    })
}

/// Such as "on line 3", or for another file than `asked` "on line 3 of a.txt".
pub(super) fn place<T, S>(asked: Document<'_, T, S>, file: File<'_, T>, span: Span) -> String {
    let source = asked.workspace().document_of(file).source();
    let line = source.lines().extent(span).line;
    match file.key() == asked.key() {
        true => format!("on line {line}"),
        false => format!("on line {line} of {}", source.name()),
    }
}
