//! A checker and a language server for Protocol Buffers.
//!
//! ```text
//! cargo build --release --example protobuf
//! target/release/examples/protobuf check FOLDER
//! target/release/examples/protobuf lsp
//! ```
//!
//! Imports are relative to the folder that is checked, or that the editor has open.

mod binder;
mod lexer;
mod parser;
#[cfg(test)]
mod tests;
mod tree;
mod well_known;

use std::process::ExitCode;

use scopetab::tools::{self, Binder, Code, File, Finding, Language, Settings, standard};
use scopetab::{Conventions, PackageView, Span, Symbol, project};

use crate::binder::{ANYTHING, QUALIFIERS, Roles};
use crate::tree::{Kind, Role};

fn main() -> ExitCode {
    tools::main(Protobuf)
}

struct Protobuf;

/// A name leads to something that cannot stand where it does, as in `rpc Get(SomeEnum)`.
const WRONG_KIND: Code = Code::error("wrong-kind");

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "bool", "bytes", "double", "edition", "enum", "export", "extend", "extensions", "fixed32",
    "fixed64", "float", "group", "import", "int32", "int64", "local", "map", "message", "oneof",
    "option", "optional", "package", "public", "repeated", "required", "reserved", "returns", "rpc",
    "service", "sfixed32", "sfixed64", "sint32", "sint64", "stream", "string", "syntax", "uint32",
    "uint64",
];

impl Language for Protobuf {
    const SETTINGS: Settings = Settings::new(&["proto"])
        .program("protobuf", env!("CARGO_PKG_VERSION"))
        .keywords(KEYWORDS)
        .line_comment("//")
        .block_comment("/*", "*/")
        .quotes("\"'")
        .built_in_files(well_known::FILES)
        .explicit_imports();

    type Payload = Kind;
    type Tree = Roles;

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) -> Roles {
        binder::bind(&parser::parse(text), binder)
    }

    fn conventions(&self) -> Conventions {
        Conventions::new().packages(PackageView::ImportedFiles)
    }

    fn codes() -> Vec<Code> {
        [Code::STANDARD, &[WRONG_KIND]].concat()
    }

    fn kind(&self, symbol: Symbol<'_, Kind>) -> tools::Kind {
        match symbol.payload() {
            Kind::Package => tools::Kind::MODULE.named("package"),
            Kind::Message => tools::Kind::STRUCT.named("message"),
            Kind::Group => tools::Kind::STRUCT.named("group"),
            Kind::MapEntry => tools::Kind::STRUCT.named("map entry"),
            Kind::Enum => tools::Kind::ENUM,
            Kind::EnumValue => tools::Kind::ENUM_MEMBER.named("enum value"),
            Kind::Field | Kind::MapField => tools::Kind::FIELD,
            Kind::Oneof => tools::Kind::FIELD.named("oneof"),
            Kind::Extend | Kind::Extension => tools::Kind::FIELD.named("extension"),
            Kind::Service => tools::Kind::INTERFACE.named("service"),
            Kind::Method => tools::Kind::METHOD.named("rpc"),
        }
    }

    fn is_name(&self, text: &str) -> bool {
        matches!(lexer::tokens(text)[..], [word, _] if word.kind == lexer::Kind::Word && word.text == text)
    }

    /// A word that is being typed may yet be followed by a dot, so packages are offered with types.
    fn completion_view<'w>(
        &self,
        file: File<'w, Self>,
        word: Span,
    ) -> Option<project::View<'w, Kind>> {
        let statement = file.text().get(..word.start as usize)?.rsplit([';', '{', '}']).next()?;
        let is_absolute = statement.strip_suffix('.').is_some_and(|before| {
            !before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == ')')
        });
        let view = match is_absolute {
            true => file.linked().scope_members(file.table().root().children().next()?.id()),
            false => standard::completion_view(self, file, word)?,
        };
        let is_option = lexer::tokens(statement).iter().any(|it| matches!(it.text, "option" | "["));
        Some(view.in_namespace(if is_option { ANYTHING } else { QUALIFIERS }))
    }

    fn findings(&self, file: File<'_, Self>) -> Vec<Finding> {
        let mut findings = standard::findings(file);
        for &(id, role) in file.tree() {
            let used = file.linked().usage(id);
            let Some(symbol) = used.symbol() else { continue };
            let (wanted, kinds): (_, &[Kind]) = match role {
                Role::Type => ("a message or an enum", &[Kind::Message, Kind::Group, Kind::Enum]),
                Role::Message => ("a message", &[Kind::Message, Kind::Group]),
                Role::Extension => ("an extension", &[Kind::Extension, Kind::Field]),
            };
            if !kinds.contains(symbol.payload()) {
                let (name, kind) = (used.name(), self.kind(symbol.local()));
                let message = format!("expected {wanted}, but this is the {kind} `{name}`");
                findings.push(Finding::new(WRONG_KIND, used.span(), message));
            }
        }
        findings.sort_by_key(|finding| finding.span.start);
        findings
    }
}
