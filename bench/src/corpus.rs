//! Real JavaScript, fetched from npm into `bench/corpus/`.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use flate2::read::GzDecoder;
use oxc_allocator::Allocator;
use oxc_ast::ast::{BindingIdentifier, IdentifierReference, Program};
use oxc_ast_visit::Visit;
use oxc_parser::Parser;
use oxc_parser::config::TokensParserConfig;
use oxc_span::{SourceType, Span};

/// Each package and the file taken from it, largest first.
const SOURCES: [(&str, &str); 4] = [
    ("typescript@5.6.3", "lib/typescript.js"),
    ("three@0.160.0", "build/three.module.js"),
    ("react-dom@18.3.1", "cjs/react-dom.development.js"),
    ("lodash@4.17.21", "lodash.js"),
];

/// A package that is published as it was written, and the folder of its source.
const MODULES: (&str, &str) = ("webpack@5.95.0", "package/lib");

pub struct Corpus {
    /// Bundles, largest first.
    pub files: Vec<File>,
    /// Every source file of one package, whole and in order of path.
    pub modules: Vec<File>,
}

pub struct File {
    pub name: &'static str,
    pub text: String,
}

impl Corpus {
    /// Reads the files, and fetches those that are missing.
    pub fn load() -> Result<Self> {
        let folder = folder()?;
        let mut files = Vec::new();
        for (package, member) in SOURCES {
            let name = member.rsplit('/').next().unwrap_or(member);
            let path = folder.join(name);
            if !path.exists() {
                let text = fetch(package, member).context(package)?;
                fs::write(&path, text)?;
            }
            files.push(File { name, text: fs::read_to_string(&path).context(name)? });
        }
        Ok(Self { files, modules: modules().context(MODULES.0)? })
    }

    pub fn typescript(&self) -> &File {
        &self.files[0]
    }
}

impl File {
    pub fn source_type(&self) -> SourceType {
        if self.name.contains(".module.") { SourceType::mjs() } else { SourceType::cjs() }
    }

    pub fn parse<'a>(&'a self, allocator: &'a Allocator) -> Result<Program<'a>> {
        let parsed = Parser::new(allocator, &self.text, self.source_type()).parse();
        ensure!(parsed.diagnostics.is_empty(), "{} does not parse", self.name);
        Ok(parsed.program)
    }

    /// Every declared or used variable name in order, as slices of the source.
    pub fn identifiers(&self) -> Result<Vec<&str>> {
        let mut spans = IdentifierSpans(Vec::new());
        spans.visit_program(&self.parse(&Allocator::default())?);
        Ok(spans.0.into_iter().map(|span| span.source_text(&self.text)).collect())
    }

    /// Every token that a lexer must ask its keyword table about: names, properties and keywords.
    pub fn words(&self) -> Vec<&str> {
        let allocator = Allocator::default();
        let parser = Parser::new(&allocator, &self.text, self.source_type());
        let tokens = parser.with_config(TokensParserConfig).parse().tokens;
        let words = tokens.iter().filter(|token| token.kind().is_identifier_name());
        words.map(|token| token.span().source_text(&self.text)).collect()
    }
}

struct IdentifierSpans(Vec<Span>);

impl<'a> Visit<'a> for IdentifierSpans {
    fn visit_binding_identifier(&mut self, identifier: &BindingIdentifier<'a>) {
        self.0.push(identifier.span);
    }

    fn visit_identifier_reference(&mut self, identifier: &IdentifierReference<'a>) {
        self.0.push(identifier.span);
    }
}

/// Where fetched files are kept.
pub fn folder() -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus");
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// Fetches an npm package. Its files are under `package/`.
pub fn npm_package(package: &str) -> Result<tar::Archive<impl Read>> {
    eprintln!("fetching {package}");
    let (folder, mut npm) = (folder()?, Command::new("npm"));
    npm.args(["pack", "--loglevel=error", package]).current_dir(&folder);
    let output = npm.output().context("running npm")?;
    ensure!(output.status.success(), "npm pack: {}", String::from_utf8_lossy(&output.stderr));
    let tarball = folder.join(String::from_utf8(output.stdout)?.trim());
    let packed = fs::read(&tarball)?;
    fs::remove_file(&tarball)?;
    Ok(tar::Archive::new(GzDecoder::new(Cursor::new(packed))))
}

/// They are kept as one JSON list, so that a fetch which is cut short leaves nothing behind.
fn modules() -> Result<Vec<File>> {
    let path = folder()?.join("webpack.json");
    if !path.exists() {
        let mut texts = BTreeMap::new();
        for entry in npm_package(MODULES.0)?.entries()? {
            let entry = entry?;
            let member = entry.path()?.into_owned();
            if member.starts_with(MODULES.1) && member.extension().is_some_and(|it| it == "js") {
                texts.insert(member, std::io::read_to_string(entry)?);
            }
        }
        fs::write(&path, serde_json::to_vec(&Vec::from_iter(texts.values()))?)?;
    }
    let texts: Vec<String> = serde_json::from_slice(&fs::read(path)?)?;
    Ok(texts.into_iter().map(|text| File { name: "a module of webpack", text }).collect())
}

/// The text of one file of an npm package.
fn fetch(package: &str, member: &str) -> Result<String> {
    for entry in npm_package(package)?.entries()? {
        let mut entry = entry?;
        if entry.path()? == Path::new("package").join(member) {
            let mut text = String::new();
            entry.read_to_string(&mut text)?;
            return Ok(text);
        }
    }
    bail!("the package has no {member}")
}
