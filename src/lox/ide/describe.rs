//! Says what a symbol is: its signature, comment and storage.

use std::fmt;

use super::Kind;
use super::navigate::Target;
use crate::Span;
use crate::lox::analysis::Analysis;
use crate::lox::resolve::{Binding, Definition, PROPERTIES, Symbol};
use crate::lox::syntax::ast::FunctionId;

/// Where a symbol's value lives at run time. It displays as `global 5` or `slot 2, captured`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// At this index among the globals.
    Global(usize),
    /// In its function's call frame.
    #[non_exhaustive]
    Local {
        /// Its place in the frame.
        slot: usize,
        /// Whether an inner function uses it.
        is_captured: bool,
    },
    /// In an instance or its class.
    Property,
    /// Nowhere: a module is no value.
    None,
}

/// All that is known of the name under the pointer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The name.
    pub span: Span,
    /// Its declaration in brief, as Lox. A property has one for each of the first ten classes that
    /// it may belong to. A class has a second, for its `init`.
    pub signatures: Vec<String>,
    /// The comment just above its declaration, without the slashes. For a class, that of its `init`
    /// follows.
    pub comment: Option<String>,
    /// Sentences on its storage and on what it shadows.
    pub notes: Vec<String>,
}

impl Analysis {
    /// Where a symbol of [`Analysis::table`] lives at run time. O(1).
    pub fn storage(&self, symbol: crate::Symbol<'_, Binding>) -> Storage {
        let &Binding { slot, is_captured, .. } = symbol.payload();
        match (slot, self.resolution.global_index(symbol)) {
            (Some(slot), _) => Storage::Local { slot: slot.index(), is_captured },
            (None, Some(index)) => Storage::Global(index.index()),
            (None, None) if symbol.payload().kind() == Kind::Module => Storage::None,
            (None, None) => Storage::Property,
        }
    }

    /// Describes the name at `offset`. `None` if there is none, or nothing declares it.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        const MAX_SIGNATURES: usize = 10;
        let (span, target) = self.target_at(offset)?;
        let symbols = self.meanings(span, target);
        let first = *symbols.first()?;
        let signatures =
            symbols.iter().take(MAX_SIGNATURES).map(|&symbol| self.declaration_text(symbol));
        let mut hover =
            Hover { span, signatures: signatures.collect(), comment: None, notes: Vec::new() };
        if symbols.len() > 1 {
            hover.notes.push(format!("One of {} properties with this name.", symbols.len()));
            return Some(hover);
        }
        hover.signatures.extend(initializer(first).map(|init| self.declaration_text(init)));
        hover.comment = self.documentation(first);
        hover.notes.push(self.storage_note(first, span));
        let hidden = first.shadows().filter(|hidden| match target {
            Target::Symbol(_) => hidden.payload().kind() != Kind::Keyword,
            Target::Property(_) => {
                hidden.scope() != self.resolution.file() && hidden.payload().kind() == Kind::Method
            }
        });
        hover.notes.extend(hidden.map(|hidden| match hidden.payload().kind() {
            Kind::Native => "Shadows the built-in function.".to_owned(),
            Kind::Method => {
                format!("Hides the method on line {}.", self.line_of(hidden.span().start))
            }
            kind => format!("Shadows the {kind} on line {}.", self.line_of(hidden.span().start)),
        }));
        Some(hover)
    }

    /// Such as `fun area(width, height)`, `class Circle < Shape` or `Circle.draw()`.
    pub(super) fn declaration_text(&self, symbol: Symbol<'_>) -> String {
        let name = self.qualified_name(symbol);
        match symbol.payload().definition {
            Definition::Native(native) => format!("fun {name}({})", native.parameters().join(", ")),
            Definition::Function(function) => {
                format!("fun {name}({})", self.parameters(function).join(", "))
            }
            Definition::Method(function) => {
                format!("{name}({})", self.parameters(function).join(", "))
            }
            Definition::Class(class) => match self.ast()[class].superclass {
                Some(base) => format!("class {name} < {}", self.text(self.ast()[base].span)),
                None => format!("class {name}"),
            },
            Definition::Variable(_) | Definition::Earlier => format!("var {name}"),
            Definition::Module(import) => match self.resolution.imports()[import.index()].path {
                Span::NONE => format!("module {name}"),
                path => format!("import {} as {name}", self.text(path)),
            },
            Definition::Parameter | Definition::Field | Definition::Receiver => name,
        }
    }

    /// The name, after its class's if it is a member of one.
    pub(super) fn qualified_name(&self, symbol: Symbol<'_>) -> String {
        match symbol.scope().owner().filter(|_| symbol.namespace() == PROPERTIES) {
            Some(class) => format!("{}.{}", class.name(), symbol.name()),
            None => symbol.name().to_owned(),
        }
    }

    pub(super) fn parameters(&self, function: FunctionId) -> Vec<&str> {
        let ast = self.ast();
        ast[ast[function].parameters].iter().map(|&parameter| self.text(ast[parameter])).collect()
    }

    /// The comment on `symbol` and, for a class, the one on its `init`.
    pub(super) fn documentation(&self, symbol: Symbol<'_>) -> Option<String> {
        let commented = [symbol].into_iter().chain(initializer(symbol));
        let comments = Vec::from_iter(commented.filter_map(|symbol| self.comment(symbol)));
        (!comments.is_empty()).then(|| comments.join("\n\n"))
    }

    /// The comment lines directly above the line that declares `symbol`.
    pub(super) fn comment(&self, symbol: Symbol<'_>) -> Option<String> {
        match symbol.payload().definition {
            Definition::Native(native) => return Some(native.description().to_owned()),
            Definition::Parameter | Definition::Receiver | Definition::Earlier => return None,
            _ => {}
        }
        // Only the text since the last token of an earlier line can be comment, and not a string.
        let lexemes = self.lexemes();
        let through =
            &lexemes[..lexemes.partition_point(|lexeme| lexeme.span.start <= symbol.span().start)];
        let first = through.iter().rposition(|lexeme| lexeme.starts_line)?;
        // The comment is about the first thing on the line, as in `var name` or `this.name`.
        if through.len() - first > 3 {
            return None;
        }
        let previous = first.checked_sub(1).map(|index| lexemes[index].span.end);
        let gap = self.text(Span::new(previous.unwrap_or(0), lexemes[first].span.start));
        let lines: Vec<_> = gap.split('\n').skip(previous.is_some().into()).collect();
        let above = lines.iter().rev().skip(1).map_while(|line| line.trim().strip_prefix("//"));
        let mut comment: Vec<_> = above.map(|line| line.trim_start_matches('/').trim()).collect();
        comment.reverse();
        (!comment.is_empty()).then(|| comment.join("\n"))
    }

    fn storage_note(&self, symbol: Symbol<'_>, place: Span) -> String {
        let kind = symbol.payload().kind();
        let function = self.table().scope_at(place.start).function();
        match (
            self.storage(symbol),
            function.and_then(|function| function.capture_index(symbol.id())),
        ) {
            (Storage::Global(index), _) => format!("Global {index}."),
            (Storage::Local { slot, .. }, Some(index)) => {
                format!("Capture {index} of this function, from slot {slot} of an outer one.")
            }
            (Storage::Local { slot, is_captured }, None) => {
                let what = if kind == Kind::Parameter { "Parameter" } else { "Local" };
                format!(
                    "{what} in slot {slot}{}.",
                    if is_captured { ", captured by a closure" } else { "" }
                )
            }
            (Storage::Property | Storage::None, _) => {
                format!("A {kind}, declared on line {}.", self.line_of(symbol.span().start))
            }
        }
    }
}

/// The `init` that runs when `class` is called, be it inherited. `None` for any other kind of symbol.
pub(super) fn initializer(class: Symbol<'_>) -> Option<Symbol<'_>> {
    let body = class.inner_scope().filter(|_| class.payload().kind() == Kind::Class)?;
    let init = body.members().lookup((PROPERTIES, "init")).symbol();
    init.filter(|init| init.payload().kind() == Kind::Method)
}

impl fmt::Display for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Global(index) => write!(f, "global {index}"),
            Self::Local { slot, is_captured: false } => write!(f, "slot {slot}"),
            Self::Local { slot, is_captured: true } => write!(f, "slot {slot}, captured"),
            Self::Property => f.write_str("property"),
            Self::None => f.write_str("no value"),
        }
    }
}
