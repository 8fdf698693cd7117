//! A checker and a language server for Go.
//!
//! ```text
//! cargo install --path examples/go
//! scopetab-go check FOLDER
//! scopetab-go lsp
//! ```

mod binder;
mod checker;
mod constraints;
mod modules;
mod refusals;
mod syntax;
mod terms;
#[cfg(test)]
mod tests;
mod toolchain;

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use scopetab::project::{self, Meaning, Tie};
use scopetab::tools::{
    self, Binder, Code, Finding, Kind, Language, Location, Refusal, Root, Settings, Source,
    standard,
};
use scopetab::{ScopeId, Span};

use crate::checker::{Checker, File, Symbol};
use crate::terms::{Declared, Terms};
use crate::toolchain::TOOLCHAIN;

fn main() -> ExitCode {
    tools::main(Go)
}

struct Go;

const UNIVERSE: &str = "(universe).go";
const UNSAFE: &str = "(unsafe).go";

impl Language for Go {
    const SETTINGS: Settings = Settings::new(&["go"])
        .name("Go")
        .program("scopetab-go", env!("CARGO_PKG_VERSION"))
        .keywords(syntax::KEYWORDS)
        .line_comment("//")
        .block_comment("/*", "*/")
        .quotes("\"'")
        .raw_quotes("`")
        .manifests(&["go.mod"])
        .built_in_files(&[
            (UNIVERSE, include_str!("built_in/universe.go.in")),
            (UNSAFE, include_str!("built_in/unsafe.go.in")),
        ])
        .type_checker();

    type Payload = Declared;
    type Tree = Terms;

    fn bind(&self, text: &str, binder: &mut Binder<'_, Declared>) -> Terms {
        if constraints::is_built(binder.source().path(), text) {
            return binder::bind(text, binder);
        }
        binder.leave_out();
        Terms::new(ScopeId::ROOT)
    }

    fn roots(&self, manifest: &Source) -> Result<Vec<Root>, Box<dyn Error>> {
        let folder = manifest.path().parent().unwrap_or(Path::new(""));
        Ok(modules::roots(folder, manifest.text()).ok_or("it has no `module` line")?)
    }

    fn libraries(&self) -> Vec<Root> {
        let folders =
            TOOLCHAIN.standard_library.iter().flat_map(|it| [it.clone(), it.join("vendor")]);
        folders.map(Root::library).collect()
    }

    fn searches_folder(&self, folder: &Path) -> bool {
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        // The source of the toolchain lies among the standard library's packages, but is not one.
        let is_toolchain = name == "cmd"
            && folder.with_file_name("unsafe").is_dir()
            && folder.join("go.mod").is_file();
        !name.starts_with(['_', '.']) && name != "testdata" && name != "vendor" && !is_toolchain
    }

    fn meaning<'w>(file: File<'w>, used: project::Use<'w, Declared>) -> Meaning<'w, Declared> {
        Checker(file.workspace()).meaning(file, used)
    }

    fn ties<'w>(file: File<'w>, symbol: Symbol<'w>) -> Vec<Tie<'w, Declared>> {
        Checker(file.workspace()).ties(symbol)
    }

    fn kind(&self, symbol: scopetab::Symbol<'_, Declared>) -> Kind {
        symbol.payload().kind
    }

    /// The line that declares it.
    fn signature(&self, file: File<'_>, symbol: scopetab::Symbol<'_, Declared>) -> String {
        let lines = file.source().lines();
        let line = lines.line(lines.line_of(symbol.span().start)).unwrap_or_default();
        file.text()[line.range()].trim().trim_end_matches(" {").chars().take(200).collect()
    }

    fn is_name(&self, text: &str) -> bool {
        let is_word = text.chars().all(syntax::is_name_character);
        is_word && text != "_" && text.starts_with(|c: char| !c.is_numeric())
    }

    /// The word that declares an embedded field leads on to its type.
    fn definitions(&self, file: File<'_>, offset: u32) -> Vec<Location> {
        let declared = file.table().symbol_at(offset).map(|it| file.linked().symbol(it.id()));
        match declared.and_then(checker::embedded_type) {
            Some(embedded) => vec![embedded.into()],
            None => standard::definitions(file, offset),
        }
    }

    fn may_refer(&self, file: File<'_>, word: Span, symbol: Symbol<'_>) -> bool {
        refusals::may_refer(file, word, symbol)
    }

    /// Without Go there is one note, and not an error for each import of the standard library.
    fn findings(&self, file: File<'_>) -> Vec<Finding> {
        let is_standard = |path: &str| path.split('/').next().is_some_and(|it| !it.contains('.'));
        let mut findings = standard::findings(file);
        if TOOLCHAIN.standard_library.is_none() {
            findings.retain(|it| {
                it.code != Code::MISSING_IMPORT || !is_standard(&file.text()[it.span.range()])
            });
        }
        findings
    }

    fn rename(&self, file: File<'_>, offset: u32, new: &str) -> Result<Vec<Location>, Refusal> {
        self.prepare_rename(file, offset)?;
        let places = standard::rename(self, file, offset, new)?;
        refusals::objection(file, &places, new).map_or(Ok(places), |it| Err(Refusal::new(it)))
    }

    fn prepare_rename(&self, file: File<'_>, offset: u32) -> Result<Option<Span>, Refusal> {
        let symbol = file.linked().symbol_at(offset);
        match symbol
            .and_then(|it| refusals::fixed_name(file.workspace().document_of(it.file()), it))
        {
            Some(reason) => Err(Refusal::new(reason)),
            None => standard::prepare_rename(self, file, offset),
        }
    }
}
