//! Writes an extension for VS Code.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use super::{Setup, grammar};
use crate::tools::escape::{Markdown, Printable};
use crate::tools::failure::{Failure, Status};
use crate::tools::output::write_results;
use crate::tools::read::Cause;

const SCRIPT: &str = include_str!("../../../../templates/editor/extension.js");

/// Writes nothing if one of its files is there already, unless it may `replace` them.
pub(super) fn write(setup: &Setup, folder: &Path, replace: bool) -> Result<Status, Failure> {
    let pretty = |value: Value| format!("{value:#}\n");
    let files = [
        ("package.json", pretty(manifest(setup))),
        ("extension.js", SCRIPT.to_owned()),
        ("language-configuration.json", pretty(grammar::configuration(setup))),
        ("grammar.tmLanguage.json", pretty(grammar::textmate(setup))),
        ("README.md", read_me(setup)),
    ]
    .map(|(name, text)| (folder.join(name), text));
    if let Some((taken, _)) =
        files.iter().find(|(path, _)| !replace && path.symlink_metadata().is_ok())
    {
        let taken = taken.display();
        return Err(Failure::Usage(format!(
            "{taken} exists, so nothing was written; --force replaces it"
        )));
    }
    let failure =
        |path: &Path, error| Failure::Write(format!("{}: {}", path.display(), Cause::Io(error)));
    fs::create_dir_all(folder).map_err(|error| failure(folder, error))?;
    for (path, text) in &files {
        fs::write(path, text).map_err(|error| failure(path, error))?;
    }
    write_results(|out| {
        writeln!(
            out,
            "Wrote the extension. To pack and install it, run this in {}:\n",
            Printable(&folder.to_string_lossy())
        )?;
        writeln!(
            out,
            "    npm install\n    npm run package\n    code --install-extension {}.vsix",
            setup.id
        )
    })
    .map_err(Failure::Output)?;
    Ok(Status::Success)
}

fn manifest(Setup { settings, id, server }: &Setup) -> Value {
    // The marketplace takes three numbers and nothing else.
    let is_plain =
        |it: &&str| it.split('.').count() == 3 && it.split('.').all(|n| n.parse::<u32>().is_ok());
    let endings = Vec::from_iter(settings.extensions.iter().map(|ending| format!(".{ending}")));
    json!({
        "name": id,
        "displayName": settings.name,
        "description": format!("Diagnostics, completion, navigation and rename for {}", settings.name),
        "version": settings.version.filter(is_plain).unwrap_or("0.1.0"),
        "publisher": id,
        "categories": ["Programming Languages"],
        "engines": { "vscode": "^1.82.0" },
        "main": "./extension.js",
        "activationEvents": [format!("onLanguage:{id}")],
        "files": ["extension.js", "language-configuration.json", "grammar.tmLanguage.json", "README.md", "node_modules"],
        "capabilities": {
            // A folder that is not trusted must not choose which program is run.
            "untrustedWorkspaces": {
                "supported": "limited",
                "description": "The workspace's own setting for the server's path is ignored.",
                "restrictedConfigurations": [format!("{id}.server.path")],
            },
        },
        "contributes": {
            "languages": [{
                "id": id,
                "aliases": [settings.name],
                "extensions": endings,
                "configuration": "./language-configuration.json",
            }],
            "grammars": [{ "language": id, "scopeName": format!("source.{id}"), "path": "./grammar.tmLanguage.json" }],
            "commands": [{ "command": format!("{id}.restartServer"), "category": settings.name, "title": "Restart the server" }],
            "configuration": {
                "title": settings.name,
                "properties": {
                    format!("{id}.server.path"): {
                        "type": "string",
                        "default": server,
                        "scope": "machine-overridable",
                        "description": "The language server: a program on the path, or where it is.",
                    },
                },
            },
        },
        "scripts": { "package": format!("vsce package --out {id}.vsix") },
        "vsce": { "allowMissingRepository": true, "skipLicense": true },
        "dependencies": { "vscode-languageclient": "^9.0.1" },
        "devDependencies": { "@vscode/vsce": "^3.0.0" },
    })
}

fn read_me(Setup { settings, id, .. }: &Setup) -> String {
    let name = Markdown(settings.name);
    format!(
        "# {name}\n\nDiagnostics, completion, navigation and rename for {name}.\n\n\
         The language server is a program of its own. The setting `{id}.server.path` says where it is.\n"
    )
}
