//! What protoc asks of a name beyond its being declared.

use std::collections::HashSet;

use scopetab::project::{FileId, Symbol, Use};
use scopetab::tools::{Code, File, Finding, Language, standard};
use scopetab::{Qualifier, Scope, Span};

use crate::Protobuf;
use crate::binder::QUALIFIERS;
use crate::tree::{ImportKind, Kind, Role};

/// A name leads to something that cannot stand where it does, as in `rpc Get(SomeEnum)`.
pub const WRONG_KIND: Code = Code::error("wrong-kind");

/// Advice takes a search of the project, so only the first few findings of a file get it.
const MAX_ADVISED: usize = 100;

pub fn all(file: File<'_, Protobuf>) -> Vec<Finding> {
    let mut findings = standard::findings(file);
    let undefined = findings.iter_mut().filter(|it| it.code == Code::UNDEFINED_NAME);
    for finding in undefined.take(MAX_ADVISED) {
        advise_full_name(file, finding);
    }
    let (excused, typed_files) = (excused_words(file), files_with_types(file));
    for &(id, role) in &file.tree().roles {
        let used = file.linked().usage(id);
        let Some(symbol) = used.symbol() else { continue };
        let is_hidden = matches!(role, Role::Type | Role::Message)
            && typed_files.as_ref().is_some_and(|files| !files.contains(&symbol.file().id()));
        findings.extend(match is_hidden {
            true => Some(only_for_options(file, used, symbol)),
            false => wrong_kind(used, role, symbol),
        });
    }
    findings.retain(|it| it.code == Code::SYNTAX_ERROR || !excused.contains(&it.span));
    findings.sort_by_key(|finding| finding.span.start);
    findings
}

pub fn has_syntax_error(file: File<'_, Protobuf>) -> bool {
    file.reported().iter().any(|finding| finding.code == Code::SYNTAX_ERROR)
}

fn wrong_kind(used: Use<'_, Kind>, role: Role, symbol: Symbol<'_, Kind>) -> Option<Finding> {
    use Kind::{Enum, Extension, Field, Group, MapField, Message};
    let (wanted, kinds): (_, &[Kind]) = match role {
        Role::Type => ("a message or an enum", &[Message, Group, Enum]),
        Role::Message | Role::PackedType => ("a message", &[Message, Group]),
        Role::Extension => ("an extension", &[Extension, Field]),
        Role::Field => ("a field", &[Field, MapField]),
        // The text format calls a group, and the extension of a message set, after its type.
        Role::Key => ("a field", &[Field, MapField, Group, Message]),
        Role::ExtensionKey => ("an extension", &[Extension, Field, Message]),
    };
    (!kinds.contains(symbol.payload())).then(|| {
        let (name, kind) = (used.name(), Protobuf.kind(symbol.local()));
        let message = format!("expected {wanted}, but this is the {kind} `{name}`");
        Finding::new(WRONG_KIND, used.span(), message)
    })
}

/// The words of aggregates that may be right, though the table does not find them.
fn excused_words(file: File<'_, Protobuf>) -> HashSet<Span> {
    let is_broken = has_syntax_error(file);
    let excused = file.tree().roles.iter().filter(|(_, role)| match role {
        // After a lost brace, it is a guess which aggregate a key is in.
        Role::Key => is_broken,
        // protoc seeks it from the message that is being filled in, wherever that is declared.
        Role::ExtensionKey => true,
        _ => false,
    });
    let words = excused.flat_map(|&(id, role)| {
        let used = file.linked().usage(id);
        match role {
            Role::Key => Some(used),
            _ => path_to(used).first().copied().filter(|first| may_be_declared(file, *first)),
        }
    });
    words.map(Use::span).collect()
}

fn may_be_declared(file: File<'_, Protobuf>, used: Use<'_, Kind>) -> bool {
    used.symbol().is_none()
        && file.workspace().project().declares(used.local().namespace(), used.name())
}

/// The files whose types this one may use. `None` if that is all that it sees.
fn files_with_types(file: File<'_, Protobuf>) -> Option<HashSet<FileId>> {
    file.tree().imports.contains(&ImportKind::Option).then_some(())?;
    let (mut found, mut pending) = (HashSet::from([file.linked().id()]), vec![file]);
    while let Some(next) = pending.pop() {
        for (import, &kind) in next.linked().imports().zip(&next.tree().imports) {
            let is_passed_on = kind == ImportKind::Public
                || (kind == ImportKind::Plain && next.key() == file.key());
            let new = import.file().filter(|other| is_passed_on && found.insert(other.id()));
            pending.extend(new.map(|other| file.workspace().document_of(other)));
        }
    }
    Some(found)
}

fn only_for_options(
    file: File<'_, Protobuf>,
    used: Use<'_, Kind>,
    symbol: Symbol<'_, Kind>,
) -> Finding {
    let message =
        format!("`{}` is not visible: its file is imported only for options", used.name());
    let home = file.workspace().document_of(symbol.file()).source();
    Finding::new(Code::UNDEFINED_NAME, used.span(), message)
        .with_label("used as a type here")
        .with_related_in(home, symbol.span(), "declared here")
        .with_help("import that file without `option`")
}

/// In the package `com.shop`, `shop.Cart` means `com.shop.Cart`, even if only the outer `shop` has
/// a `Cart`. Then no import is missing, and the cure is to write `.shop.Cart`.
fn advise_full_name(file: File<'_, Protobuf>, finding: &mut Finding) -> Option<()> {
    let (linked, failed) = (file.linked(), file.linked().use_at(finding.span.start)?);
    let mut path = path_to(failed);
    let first = *path.first().filter(|it| it.local().qualifier().is_none())?;
    let nearest = first.symbol()?;
    // Only a qualifier has another word after it.
    while let Some(&last) = path.last().filter(|word| word.local().namespace() == QUALIFIERS) {
        let next = linked.use_at(last.span().end + 1).filter(|&next| next != last);
        path.push(next?);
    }
    let viewer = first.local().scope();
    let leads_on = |start: &Symbol<'_, Kind>| {
        let last = path[1..].iter().try_fold(*start, |owner, word| {
            let members = owner.members().seen_from(linked, viewer.id());
            members.in_namespace(word.local().namespace()).lookup(word.name()).symbol()
        });
        last.is_some()
    };
    let namesakes = file.workspace().project().exporters(first.name());
    let package = viewer.ancestors().filter_map(Scope::package).find(|&package| {
        let is_in_it = |it: &&Symbol<'_, Kind>| it.local().scope().package() == Some(package);
        namesakes.iter().find(is_in_it).is_some_and(leads_on)
    })?;
    let written = Vec::from_iter(path.iter().map(|word| word.name())).join(".");
    let (name, kind) = (first.name(), Protobuf.kind(nearest.local()));
    let start = Span::new(first.span().start, first.span().start);
    *finding = Finding::new(finding.code, finding.span, &finding.message)
        .with_label("not found")
        .with_help(format!(
            "`{name}` means the nearest {kind} of that name; write `{package}.{written}`"
        ))
        .with_fix("Write the full name", [(start, format!("{package}."))]);
    Some(())
}

/// The uses of `a`, `b` and `c`, given that of the `c` in `a.b.c`.
pub fn path_to(last: Use<'_, Kind>) -> Vec<Use<'_, Kind>> {
    let left = |used: &Use<'_, Kind>| match used.local().qualifier()? {
        Qualifier::Use(left) => Some(left),
        _ => None,
    };
    let mut path = Vec::from_iter(std::iter::successors(Some(last), |used| {
        Some(last.file().usage(left(used)?))
    }));
    path.reverse();
    path
}
