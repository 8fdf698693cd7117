//! Where imports lead: `go.mod`, `go.work`, and the names of packages.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex};
use std::time::SystemTime;

use scopetab::tools::Root;

use crate::constraints::{is_built, is_imported};
use crate::syntax::is_name_character;
use crate::toolchain::TOOLCHAIN;

/// The roots of the module in `folder`, whose `go.mod` is `text`. `None` if it names no module.
pub fn roots(folder: &Path, text: &str) -> Option<Vec<Root>> {
    let mut roots = vec![module_root(folder, text)?];
    let workspace =
        folder.ancestors().find_map(|it| Some((it, fs::read_to_string(it.join("go.work")).ok()?)));
    if let Some((top, list)) = workspace {
        let used = directives(&list, "use").into_iter().map(|words| top.join(words[0]));
        roots.extend(
            used.filter_map(|it| module_root(&it, &fs::read_to_string(it.join("go.mod")).ok()?)),
        );
    }
    if folder.join("vendor").is_dir() {
        roots.push(Root::library(folder.join("vendor")));
        return Some(roots);
    }
    let replacements = directives(text, "replace");
    for required in directives(text, "require") {
        let applies = |it: &&Vec<&str>| {
            it[0] == required[0] && [Some(&"=>"), required.get(1)].contains(&it.get(1))
        };
        let replaced =
            replacements.iter().find(applies).and_then(|it| it.rsplit(|&word| word == "=>").next());
        let root = match replaced.unwrap_or(&required) {
            [local] => Some(Root::new(folder.join(local))),
            [module, version] => cached(module, version).map(Root::library),
            _ => None,
        };
        roots.extend(root.map(|root| root.with_prefix(required[0])));
    }
    Some(roots)
}

fn module_root(folder: &Path, text: &str) -> Option<Root> {
    Some(match directives(text, "module").first()?[0] {
        "std" => Root::new(folder),
        path => Root::new(folder).with_prefix(path),
    })
}

/// The cache spells a capital as `!` and the small letter.
fn cached(module: &str, version: &str) -> Option<PathBuf> {
    let escape =
        |c: char| if c.is_uppercase() { format!("!{}", c.to_lowercase()) } else { c.into() };
    let name: String = format!("{module}@{version}").chars().map(escape).collect();
    Some(TOOLCHAIN.module_cache.as_ref()?.join(name))
}

/// The words of each `verb ...` line, and of each line in a `verb ( ... )` block. None is empty.
fn directives<'t>(text: &'t str, verb: &str) -> Vec<Vec<&'t str>> {
    let (mut found, mut is_in_block) = (Vec::new(), false);
    for line in text.lines().filter_map(|line| line.split("//").next()) {
        let words = line.split([' ', '\t', '"', '(']).filter(|word| !word.is_empty());
        match Vec::from_iter(words).as_slice() {
            [")"] => is_in_block = false,
            words @ [_, ..] if is_in_block => found.push(words.to_vec()),
            [first] if *first == verb => is_in_block = true,
            [first, rest @ ..] if *first == verb => found.push(rest.to_vec()),
            _ => {}
        }
    }
    found
}

/// The name that an import of `folder` declares, which only the files there can tell.
pub fn package_name(folder: &str) -> Option<String> {
    /// For each folder, the name and the version of the file that gave it.
    type Known = HashMap<String, (String, PathBuf, Option<SystemTime>)>;
    static KNOWN: LazyLock<Mutex<Known>> = LazyLock::new(Mutex::default);

    let modified = |file: &Path| file.metadata().and_then(|it| it.modified()).ok();
    let known = KNOWN.lock().ok()?.get(folder).cloned();
    if let Some((name, ..)) = known.filter(|(_, file, then)| modified(file) == *then) {
        return Some(name);
    }
    let files = fs::read_dir(folder)
        .ok()?
        .flatten()
        .filter(|it| is_imported(&it.file_name().to_string_lossy()));
    let found = files.map(|it| it.path()).filter(|file| file.is_file()).find_map(|file| {
        let (then, text) = (modified(&file), fs::read_to_string(&file).ok()?);
        let name = package_clause(&text).filter(|_| is_built(&file, &text))?;
        Some((name.to_owned(), file, then))
    })?;
    KNOWN.lock().ok()?.insert(folder.to_owned(), found.clone());
    Some(found.0)
}

fn package_clause(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        text = match text.split_at_checked(2)? {
            ("//", comment) => comment.split_once('\n')?.1,
            ("/*", comment) => comment.split_once("*/")?.1,
            _ => {
                return text
                    .strip_prefix("package")?
                    .trim_start()
                    .split(|c| !is_name_character(c))
                    .next();
            }
        };
    }
}

/// For a package that is missing: `yaml` for `gopkg.in/yaml.v3`, `redis` for `x/go-redis/v9`.
pub fn likely_name(path: &str) -> &str {
    let is_version =
        |word: &&str| word.strip_prefix('v').is_some_and(|it| it.parse::<u32>().is_ok());
    let mut words = path.rsplit(['/', '.', '-']).filter(|word| !is_version(word) && *word != "go");
    words.next().unwrap_or(path)
}
