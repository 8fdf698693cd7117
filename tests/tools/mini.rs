//! A language with one statement on each line, which replaces none of the standard answers.
//!
//! | line | does |
//! | --- | --- |
//! | `package p` | makes the rest of the file part of a package |
//! | `import "a.mini"`, `import "a.mini" as a` | imports a file beside this one |
//! | `use "a.mini"` | imports a file under a root |
//! | `root ..` | implies a root, relative to this file |
//! | `folder "a" as a` | imports the folder's files, but for `*_test.mini` |
//! | `shared` | makes the rest of the file part of its folder's package |
//! | `omit` | as the first line, leaves the file out |
//! | `let x`, `private x`, `struct x` | declares a name |
//! | `fn f {`, `module m {`, `}` | open and close a scope |
//! | `package p {` | opens a scope that is part of a package |
//! | `type t` | declares `t`, and an unwritten `tRef`, each in two namespaces |
//! | `x`, `m.x` | uses a name |
//! | `touch a.mini` | adds a line to a file beside this one, while it is being bound |
//! | `panic` | panics |
//! | `wait` | blocks the binder until there is a file `go` beside this one |
//!
//! Each line of a manifest, `mini.roots`, is `root FOLDER` or `library FOLDER`, and then maybe a
//! prefix. `$MINI_LIBRARY` is the standard library. Folders called `skipped` are not searched.

use std::error::Error;
use std::path::Path;
use std::time::Duration;

use scopetab::tools::{Binder, Code, Finding, Kind, Language, Root, Settings, Source};
use scopetab::{Access, ImportRules, Namespace, Qualifier, Rules, ScopeId, ScopeKind, Span};

pub struct Mini;

impl Language for Mini {
    const SETTINGS: Settings = Settings::new(&["mini"])
        .name("Mini")
        .keywords(&["fn", "import", "let", "module"])
        .line_comment("#")
        .quotes("\"")
        .manifests(&["mini.roots"])
        .built_in_files(&[("std.mini", "let standard\n")]);
    type Payload = Kind;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
        if text.starts_with("omit\n") {
            return binder.leave_out();
        }
        for line in text.lines() {
            let code = line.split('#').next().unwrap_or_default();
            statement(text, &Vec::from_iter(code.split_whitespace()), binder);
        }
    }

    fn roots(&self, manifest: &Source) -> Result<Vec<Root>, Box<dyn Error>> {
        let root = |line: &str| match *Vec::from_iter(line.split(' ')) {
            [kind, folder, ref prefix @ ..] => {
                let root =
                    if kind == "library" { Root::library(folder) } else { Root::new(folder) };
                Ok(root.with_prefix(prefix.concat()))
            }
            _ => Err(format!("`{line}` names no folder").into()),
        };
        manifest.text().lines().map(root).collect()
    }

    fn libraries(&self) -> Vec<Root> {
        Vec::from_iter(std::env::var_os("MINI_LIBRARY").map(Root::library))
    }

    fn searches_folder(&self, folder: &Path) -> bool {
        !folder.ends_with("skipped")
    }
}

/// `words` are slices of `text`.
fn statement(text: &str, words: &[&str], binder: &mut Binder<'_, Kind>) {
    let span = |word: &str| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        Span::from(start..start + word.len())
    };
    let hoisted = Rules::new().hoisted();
    match *words {
        [] => {}
        ["panic"] => panic!("as asked"),
        ["touch", name] => {
            let path = binder.source().path().with_file_name(name);
            std::fs::write(&path, std::fs::read_to_string(&path).unwrap() + "\n").unwrap();
        }
        ["wait"] => {
            while !binder.source().path().with_file_name("go").exists() {
                std::thread::sleep(Duration::from_millis(10));
            }
        }
        ["root", folder] => binder.infer_root(Path::new(&binder.folder_key()).join(folder)),
        ["shared"] => {
            let key = binder.folder_key();
            let package = binder.package(&key);
            binder.join_package(package);
        }
        ["folder", quoted, "as", name] => {
            let wanted = |name: &str| !name.ends_with("_test.mini");
            let folder = binder.import_folder(quoted.trim_matches('"'), span(quoted), wanted);
            let members = folder.map_or_else(|missing| missing, |key| binder.package(&key));
            let module = binder.declare_or_report(name, span(name), Kind::MODULE, hoisted);
            module.inspect(|&module| binder.set_members(module, members));
        }
        ["struct", name] => _ = binder.declare_or_report(name, span(name), Kind::STRUCT, hoisted),
        ["type", name] => {
            for namespace in [Namespace::DEFAULT, Namespace::new(1)] {
                binder.declare_or_report((namespace, name), span(name), Kind::TYPE, hoisted);
                let implied = format!("{name}Ref");
                binder.declare_or_report((namespace, &*implied), Span::NONE, Kind::TYPE, hoisted);
            }
        }
        ["package", name, ref braces @ ..] => {
            braces.first().map(|brace| binder.enter(ScopeKind::Members, span(brace)));
            let package = binder.package(name);
            binder.join_package(package);
        }
        [verb @ ("import" | "use"), quoted, ref rest @ ..] => {
            let path = quoted.trim_matches('"');
            let key =
                if verb == "use" { binder.rooted_key(path) } else { binder.relative_key(path) };
            let file = binder.import_file(&key, span(quoted));
            if let ["as", name] = *rest {
                let module = binder.declare_or_report(name, span(name), Kind::MODULE, hoisted);
                module.inspect(|&module| binder.set_members(module, file));
            } else {
                binder.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
            }
        }
        [verb @ ("let" | "private"), name] => {
            let rules = if verb == "let" { hoisted } else { hoisted.private_to(ScopeId::ROOT) };
            binder.declare_or_report(name, span(name), Kind::VARIABLE, rules);
        }
        ["fn", name, brace @ "{"] => {
            let symbol = binder.declare_or_report(name, span(name), Kind::FUNCTION, hoisted);
            let body = binder.enter(ScopeKind::Function, span(brace));
            symbol.inspect(|&symbol| binder.attach_body(symbol, body));
        }
        ["module", name, brace @ "{"] => {
            let symbol = binder.declare_or_report(name, span(name), Kind::MODULE, hoisted);
            let members = binder.enter(ScopeKind::Members, span(brace));
            symbol.inspect(|&symbol| binder.attach(symbol, members));
        }
        [brace @ "}"] => _ = binder.exit_at(span(brace).end),
        [path] => {
            let mut qualifier = None;
            for name in path.split('.').filter(|name| !name.is_empty()) {
                qualifier = Some(Qualifier::Use(match qualifier {
                    Some(owner) => binder.add_member_use(owner, name, span(name), Access::Read),
                    None => binder.add_use(name, span(name), Access::Read),
                }));
            }
        }
        [first, ..] => {
            let gaps =
                words.windows(2).map(|pair| Span::new(span(pair[0]).end, span(pair[1]).start));
            let finding = Finding::new(Code::SYNTAX_ERROR, span(first), "not a statement");
            binder
                .report(finding.with_fix("Join with dots", gaps.map(|gap| (gap, ".".to_owned()))));
        }
    }
}
