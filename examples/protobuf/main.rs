//! A checker and a language server for Protocol Buffers.
//!
//! ```text
//! cargo build --release --example protobuf
//! target/release/examples/protobuf check FOLDER
//! target/release/examples/protobuf lsp
//! ```
//!
//! Imports are relative to the roots that buf's manifests name, or that the files imply.

mod binder;
mod findings;
mod generated;
mod lexer;
mod parser;
mod rename;
mod roots;
#[cfg(test)]
mod tests;
mod tree;
mod well_known;

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;

use scopetab::tools::{
    self, Binder, Code, File, Finding, Language, Location, OutlineItem, Refusal, Root, Settings,
    Source, standard,
};
use scopetab::{Conventions, PackageView, Span, Symbol, project};

use crate::binder::{ANYTHING, Facts, QUALIFIERS, VALUES};
use crate::tree::{Kind, Role};

fn main() -> ExitCode {
    tools::main(Protobuf)
}

struct Protobuf;

impl Language for Protobuf {
    const SETTINGS: Settings = Settings::new(&["proto"])
        .program("protobuf", env!("CARGO_PKG_VERSION"))
        .keywords(lexer::KEYWORDS)
        .unreserved_keywords()
        .line_comment("//")
        .block_comment("/*", "*/")
        .quotes("\"'")
        .built_in_files(well_known::FILES)
        .manifests(roots::MANIFESTS)
        .explicit_imports();

    type Payload = Kind;
    type Tree = Facts;

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) -> Facts {
        binder::bind(&parser::parse(text), binder)
    }

    fn conventions(&self) -> Conventions {
        Conventions::new().packages(PackageView::ImportedFiles)
    }

    fn roots(&self, manifest: &Source) -> Result<Vec<Root>, Box<dyn Error>> {
        roots::named_in(manifest)
    }

    fn codes() -> Vec<Code> {
        [Code::STANDARD, &[findings::WRONG_KIND]].concat()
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
        let (linked, before) = (file.linked(), file.text().get(..word.start as usize)?);
        // A word of an option has a use already, which knows where it is sought.
        let here = linked.use_at(word.start).filter(|used| used.span().start == word.start);
        let is_in_an_option = |used: &project::Use<'_, Kind>| {
            let roles = [Role::Extension, Role::Field, Role::Key, Role::ExtensionKey];
            used.local().namespace() == VALUES
                || roles.iter().any(|&role| file.tree().roles.contains(&(used.local().id(), role)))
        };
        if let Some(used) = here.filter(is_in_an_option) {
            return Some(used.view());
        } else if let Some(extension) = before.strip_suffix(").") {
            return Some(linked.symbol_at(extension.len() as u32)?.members());
        }
        let statement = before.rsplit([';', '{', '}']).next()?;
        let is_absolute = statement.strip_suffix('.').is_some_and(|before| {
            !before.ends_with(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == ')')
        });
        let view = match is_absolute && here.is_none() {
            true => linked.scope_members(file.table().root().children().next()?.id()),
            false => standard::completion_view(self, file, word)?,
        };
        let is_option = lexer::tokens(statement).iter().any(|it| matches!(it.text, "option" | "["));
        Some(view.in_namespace(if is_option { ANYTHING } else { QUALIFIERS }))
    }

    /// The table knows only where names are, and few files are asked this, so the file is parsed again.
    fn outline(&self, file: File<'_, Self>) -> Vec<OutlineItem> {
        let (parsed, mut extents) = (parser::parse(file.text()), HashMap::new());
        let mut pending = Vec::from_iter(&parsed.declarations);
        while let Some(declaration) = pending.pop() {
            extents.extend(declaration.name.map(|name| (name.span, declaration.span)));
            pending.extend(declaration.inner());
        }
        let mut items = standard::outline(self, file);
        for item in &mut items {
            item.span = extents.get(&item.name_span).copied().unwrap_or(item.span);
        }
        items
    }

    fn findings(&self, file: File<'_, Self>) -> Vec<Finding> {
        findings::all(file)
    }

    fn may_refer(
        &self,
        file: File<'_, Self>,
        word: Span,
        symbol: project::Symbol<'_, Kind>,
    ) -> bool {
        rename::may_refer(file, word, symbol)
    }

    fn rename(
        &self,
        file: File<'_, Self>,
        offset: u32,
        new_name: &str,
    ) -> Result<Vec<Location>, Refusal> {
        rename::checked(file, offset, new_name)
    }
}
