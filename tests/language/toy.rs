//! A language of words, whose binder can be told to miss some of its uses.
//!
//! | words | do |
//! | --- | --- |
//! | `import "a"` | brings in the public names of a file |
//! | `package p` | makes the rest of the file part of a package |
//! | `let x`, `private x`, `internal x` | declare a name for everyone, the file or the package |
//! | `fn f {`, `class C {`, `class C : Base {`, `}` | open and close a scope; a `fn` in a class can be overridden |
//! | `x`, `C.x`, `?.x` | use a name, a member, or a member of something unknown |
//! | `@x`, `!x` | are never reported; the second is marked as no name |
//! | `%` | is a syntax error, as is a `{` that is not closed |

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};

use scopetab::language::{
    Binder, Code, Finding, Kind, Language, Loader, Settings, Source, Workspace,
};
use scopetab::{Access, ImportRules, Qualifier, Rules, ScopeId, ScopeKind, Span};

/// `EXPLICIT` is whether it promises that files see only what they import.
#[derive(Default)]
pub struct Toy<const EXPLICIT: bool> {
    /// How many uses in a hundred are not reported.
    pub percent_missed: u64,
    pub seed: u64,
}

impl<const EXPLICIT: bool> Language for Toy<EXPLICIT> {
    const SETTINGS: Settings = {
        let settings = Settings::new(&["toy"])
            .keywords(&["class", "fn", "import", "internal", "let", "package", "private"])
            .line_comment("#")
            .quotes("\"'")
            .raw_quotes("`");
        if EXPLICIT { settings.explicit_imports() } else { settings }
    };
    type Payload = Kind;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
        let code = text.lines().flat_map(|line| line.split('#').next().unwrap().split_whitespace());
        let (mut words, mut open) = (code.peekable(), Vec::new());
        let span = |word: &str| {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            Span::from(start..start + word.len())
        };
        let binder = RefCell::new(binder);
        let path = |path: &str| {
            let mut left = None;
            for name in path.split('.') {
                let mut binder = binder.borrow_mut();
                let is_missed = name == "?" || self.misses(binder.source().name(), span(name));
                left = Some(match left {
                    _ if is_missed => Qualifier::Dynamic,
                    None => binder.add_use(name, span(name), Access::Read).into(),
                    Some(left) => {
                        binder.add_member_use(left, name, span(name), Access::Read).into()
                    }
                });
            }
            left.filter(|&last| last != Qualifier::Dynamic)
        };
        let (hoisted, mut package) = (Rules::new().hoisted(), ScopeId::ROOT);
        while let Some(word) = words.next() {
            if !Self::has_a_rule(word) {
                path(word);
                continue;
            }
            let takes_a_name = word.starts_with(char::is_alphabetic);
            let name = words.next_if(|_| takes_a_name).unwrap_or(word);
            let base = words.next_if_eq(&":").and_then(|_| path(words.next()?));
            let binder = &mut *binder.borrow_mut();
            match word {
                "import" => {
                    let key = binder.relative_key(name.trim_matches('"'));
                    let file = binder.import_file(&key, span(name));
                    binder.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
                }
                "package" => {
                    package = binder.enter(ScopeKind::Members, span(name).end as usize..text.len());
                    let key = binder.package(name);
                    binder.join_package(key);
                }
                "let" | "private" | "internal" => {
                    let rules = match word {
                        "private" => hoisted.private_to(ScopeId::ROOT),
                        "internal" => hoisted.private_to(package),
                        _ => hoisted,
                    };
                    binder.declare_or_report(name, span(name), Kind::VARIABLE, rules);
                }
                "fn" | "class" => {
                    let is_method = word == "fn" && open.last() == Some(&"class");
                    let rules = if is_method { hoisted.overridable() } else { hoisted };
                    let symbol = binder.declare_or_report(name, span(name), Kind::FUNCTION, rules);
                    let kind = if word == "fn" { ScopeKind::Function } else { ScopeKind::Members };
                    let scope = binder.enter(kind, span(words.next().unwrap()));
                    match symbol {
                        Some(symbol) if word == "fn" => binder.attach_body(symbol, scope),
                        Some(symbol) => binder.attach(symbol, scope),
                        None => {}
                    }
                    base.inspect(|&base| binder.inherit(base));
                    open.push(word);
                }
                "}" if open.pop().is_some() => _ = binder.exit_at(span(word).end),
                "}" | "%" => binder.report(Finding::new(Code::SYNTAX_ERROR, span(word), "stray")),
                _ if word.starts_with('!') => binder.mark_as_no_name(span(word)),
                _ => {}
            }
        }
        if !open.is_empty() {
            let end = text.len()..text.len();
            binder.borrow_mut().report(Finding::new(Code::SYNTAX_ERROR, end, "expected `}`"));
        }
    }
}

impl<const EXPLICIT: bool> Toy<EXPLICIT> {
    /// A workspace of these files, each a name and a text.
    pub fn load(&self, files: &[(&str, &str)]) -> Workspace<Kind> {
        let sources = Vec::from_iter(files.iter().map(|&(name, text)| Source::new(name, text)));
        let (loader, mut workspace) = (Loader::with_files(self, sources), Workspace::new());
        files.iter().for_each(|(name, _)| _ = loader.load(&mut workspace, name));
        workspace
    }

    fn has_a_rule(word: &str) -> bool {
        ["class", "fn", "import", "internal", "let", "package", "private"].contains(&word)
            || word.starts_with(['}', '%', '@', '!', '"', '\'', '`'])
    }

    fn misses(&self, file: &str, word: Span) -> bool {
        let mut hasher = DefaultHasher::new();
        (self.seed, file, word.start).hash(&mut hasher);
        hasher.finish() % 100 < self.percent_missed
    }
}
