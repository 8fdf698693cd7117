//! Says what a symbol is: its signature, comment and storage.

use super::Lox;
use super::meaning::meanings;
use crate::Span;
use crate::language::{Hover, Kind, standard};
use crate::lox::module::{Declared, File};
use crate::lox::resolve::{Binding, Definition, PROPERTIES, kind_of};

/// How many of the things that a property may mean are shown.
pub(super) const MAX_SIGNATURES: usize = 10;

/// The parts of a [`Hover`].
pub(in crate::lox) struct Description {
    pub(in crate::lox) span: Span,
    /// A property has one for each class that it may belong to. A class has a second, for its `init`.
    pub(in crate::lox) signatures: Vec<String>,
    pub(in crate::lox) comment: Option<String>,
    /// Sentences on its storage and on what it shadows.
    pub(in crate::lox) notes: Vec<String>,
}

impl Description {
    pub(in crate::lox) fn at(file: File<'_>, offset: u32) -> Option<Self> {
        let (span, meanings) = meanings(file, offset).filter(|(_, all)| !all.is_empty())?;
        let [meant] = meanings[..] else {
            let notes = vec![format!("One of {} properties with this name.", meanings.len())];
            let signatures = meanings.into_iter().take(MAX_SIGNATURES).map(signature).collect();
            return Some(Self { span, signatures, comment: None, notes });
        };
        let mut notes = Vec::from_iter(meant.is_in(file).then(|| storage_note(meant, span)));
        // An instance has one field of a name, in however many classes that is assigned.
        let hides_field = meant.symbol.shadows().is_some_and(|it| kind_of(it) == Kind::FIELD);
        if !(hides_field && meant.is_in(file)) {
            notes.extend(standard::remark(&Lox, file, meant.linked()));
        }
        let signatures = with_initializer(meant).map(signature).collect();
        Some(Self { span, signatures, comment: documentation(meant), notes })
    }
}

impl From<Description> for Hover {
    fn from(Description { span, signatures, comment, notes }: Description) -> Self {
        let mut hover = Self::new(span, signatures.join("\n"));
        hover.paragraphs.extend(comment.into_iter().chain([notes.join(" ")]));
        hover
    }
}

/// Such as `fun area(width, height)`, `class Circle < Shape` or `Circle.draw()`.
pub(super) fn signature(declared: Declared<'_>) -> String {
    let (analysis, name) = (declared.file.tree(), qualified_name(declared));
    let list = || parameters(declared).unwrap_or_default().join(", ");
    match declared.symbol.payload().definition {
        Definition::Native(_) | Definition::Function(_) => format!("fun {name}({})", list()),
        Definition::Method(_) => format!("{name}({})", list()),
        Definition::Class(class) => match analysis.ast()[class].superclass {
            Some(base) => format!("class {name} < {}", analysis.text(analysis.ast()[base].span)),
            None => format!("class {name}"),
        },
        Definition::Variable(_) | Definition::Earlier => format!("var {name}"),
        Definition::Module(import) => match analysis.imports()[import.index()].path {
            Span::NONE => format!("module {name}"),
            path => format!("import {} as {name}", analysis.text(path)),
        },
        Definition::Parameter | Definition::Field | Definition::Receiver => name,
    }
}

/// The name, after its class's if it is a member of one.
pub(super) fn qualified_name(Declared { symbol, .. }: Declared<'_>) -> String {
    match symbol.scope().owner().filter(|_| symbol.namespace() == PROPERTIES) {
        Some(class) => format!("{}.{}", class.name(), symbol.name()),
        None => symbol.name().to_owned(),
    }
}

/// `None` if it cannot be called. Those of a class are its `init`'s.
pub(super) fn parameters(callee: Declared<'_>) -> Option<Vec<&str>> {
    let (analysis, ast) = (callee.file.tree(), callee.file.tree().ast());
    Some(match callee.symbol.payload().definition {
        Definition::Native(native) => native.parameters().to_vec(),
        Definition::Function(function) | Definition::Method(function) => {
            ast[ast[function].parameters].iter().map(|&name| analysis.text(ast[name])).collect()
        }
        Definition::Class(_) => initializer(callee).and_then(parameters).unwrap_or_default(),
        _ => return None,
    })
}

/// The comment on a symbol and, for a class, the one on its `init`.
pub(super) fn documentation(declared: Declared<'_>) -> Option<String> {
    with_initializer(declared).filter_map(comment).reduce(|own, init| format!("{own}\n\n{init}"))
}

fn initializer(class: Declared<'_>) -> Option<Declared<'_>> {
    class.class()?.initializer()
}

fn with_initializer(declared: Declared<'_>) -> impl Iterator<Item = Declared<'_>> {
    std::iter::once(declared).chain(initializer(declared))
}

fn comment(Declared { file, symbol }: Declared<'_>) -> Option<String> {
    match symbol.payload().definition {
        Definition::Native(native) => Some(native.description().to_owned()),
        _ => standard::comment(&Lox, file, symbol),
    }
}

/// Where the value lives, as the code at `place` reaches it.
fn storage_note(declared: Declared<'_>, place: Span) -> String {
    let (Declared { file, symbol }, kind) = (declared, declared.kind());
    let Binding { slot: Some(slot), is_captured, .. } = *symbol.payload() else {
        return match file.tree().resolution.global_index(symbol) {
            Some(global) => format!("Global {}.", global.index()),
            None => format!("A {kind}, declared on line {}.", declared.line()),
        };
    };
    let (slot, function) = (slot.index(), file.table().scope_at(place.start).function());
    if let Some(index) = function.and_then(|function| function.capture_index(symbol.id())) {
        return format!("Capture {index} of this function, from slot {slot} of an outer one.");
    }
    let what = if kind == Kind::PARAMETER { "Parameter" } else { "Local" };
    format!("{what} in slot {slot}{}.", if is_captured { ", captured by a closure" } else { "" })
}
