//! Renaming that never changes what a use refers to.

use super::navigate::{name_at, origin};
use super::scan::{self, Piece};
use super::vocabulary::Vocabulary;
use crate::Span;
use crate::language::answers::{Location, Refusal};
use crate::language::finding::Code;
use crate::language::kind::Category;
use crate::language::settings::Settings;
use crate::language::workspace::Document;
use crate::project::{File, RenameError, Symbol};
use crate::text::Quoted;

/// The span of the name at `offset`, or `None` if there is no declared name there.
///
/// # Errors
///
/// If the name is built in or a keyword.
pub fn prepare_rename<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    offset: u32,
) -> Result<Option<Span>, Refusal> {
    Ok(renamable_at(language, file, offset)?.map(|(span, _)| span))
}

/// The places to replace by `new_name`, as [`Symbol::rename`] plans them.
///
/// # Errors
///
/// As [`prepare_rename`]; if `new_name` is not a name, is a keyword or clashes; if any use would
/// mean something else; or if a syntax error may hide a use.
pub fn rename<T, S>(
    language: &impl Vocabulary<T, S>,
    file: Document<'_, T, S>,
    offset: u32,
    new_name: &str,
) -> Result<Vec<Location>, Refusal> {
    let Some((_, symbol)) = renamable_at(language, file, offset)? else {
        return Err(Refusal::new("there is no declared name here"));
    };
    let (old, new) = (Quoted(symbol.name()), Quoted(new_name));
    if language.settings().keywords.contains(&new_name) {
        return Err(Refusal::new(format!("{new} is a keyword")));
    } else if !language.allows_name(new_name) {
        return Err(Refusal::new(format!("{new} is not a valid name")));
    }
    let workspace = file.workspace();
    let home = origin(symbol).file();
    let importers = match origin(symbol).local().scope().function() {
        Some(_) => Vec::new(),
        None => workspace.project().dependents(home.key()),
    };
    for other in [file.linked(), home].into_iter().chain(importers) {
        let other = workspace.document_of(other);
        if let Some(word) = unread_word(other, symbol.name(), language.settings()) {
            let place = place(file, other.linked(), word);
            let reason = format!("a syntax error may hide a use of {old} {place}; mend it first");
            return Err(Refusal::new(reason));
        }
    }
    match symbol.rename(new_name) {
        Ok(plan) => {
            Ok(plan.iter().map(|&(file, span)| Location { file: file.id(), span }).collect())
        }
        Err(error) => Err(Refusal::new(explain(file, &error, &new).unwrap_or(error.to_string()))),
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
        || declared.span().is_empty()
        || file.workspace().document_of(declared.file()).is_built_in()
    {
        Err(Refusal::new(format!("{name} is built in")))
    } else {
        Ok(Some((span, symbol)))
    }
}

/// Where `name` is written, from the line of the first syntax error on, without the binder having
/// reported it.
fn unread_word<T, S>(file: Document<'_, T, S>, name: &str, settings: Settings) -> Option<Span> {
    let error = file.reported().iter().find(|finding| finding.code == Code::SYNTAX_ERROR)?;
    let (table, lines) = (file.table(), file.source().lines());
    let from = lines.line(lines.line_of(error.span.start))?.start;
    let words = scan::pieces(file.text(), settings).filter(|&(piece, _)| piece == Piece::Word);
    words.map(|(_, span)| span).find(|span| {
        span.start >= from
            && &file.text()[span.range()] == name
            && table.use_at(span.start).is_none()
            && table.symbol_at(span.start).is_none()
    })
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
fn place<T, S>(asked: Document<'_, T, S>, file: File<'_, T>, span: Span) -> String {
    let source = asked.workspace().document_of(file).source();
    let line = source.lines().extent(span).line;
    match file.key() == asked.key() {
        true => format!("on line {line}"),
        false => format!("on line {line} of {}", source.name()),
    }
}
