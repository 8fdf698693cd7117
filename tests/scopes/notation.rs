//! A small language with a word for every mechanism, so that a test is a line of text and a rename
//! is an edit of it. Words are parted by spaces.
//!
//! | statement | means |
//! | --- | --- |
//! | `let x` | a declaration seen from there on |
//! | `def x` | a hoisted one; `= PATH` makes it an alias, and `: PATH` gives it members |
//! | `mod m { }`, `class c { }`, `fn f { }` | a hoisted declaration with members, or with a body |
//! | `block { }`, `reopen m { }` | a block, or a piece of this scope's module `m`, which may be the first |
//! | `use PATH` | a use; after `(signature)`, it chooses that overload |
//! | `import PATH` | an alias in the same word as its source |
//! | `short PATH` | a member use, and a plain use in the same word |
//! | `glob PATH`, `base PATH` | a glob import, a base |
//! | `list x` | an entry of the export list |
//! | `global x`, `nonlocal x` | forwards to the root, or to the parent |
//! | `hide own`, `outer`, `all` or `locals` | a barrier; `outer` resumes at the root |
//! | `join p`, `package p { }` | joins a package; or declares its name, and opens a piece |
//! | `need @f`, `pass @f` | imports or re-exports a file, for its part of packages |
//! | `hole { }` | text at the start of a scope that belongs to its parent |
//!
//! A path is names joined by dots. It may start with `self`, `super`, `@file`, `#package` or `?` for
//! dynamic. A `'` before a name, or after a barrier, is the second namespace. A statement can begin
//! with modifiers: `priv`, `priv-parent`, `priv-file` (to the root), `priv-own` (to the file), `kept`, `static`, `optional`, `virtual`,
//! `shadow`, `late` (visible from its end), `both` (in both namespaces), and `(signature)`.

use scopetab::{Access, Namespace, ScopeKind, Span};

use crate::program::{
    Barrier, Event, FileImport, Glob, Hides, Key, Language, Program, Scope, Source, Symbol, Use,
    Visibility,
};

pub const SECOND: Namespace = Namespace::new(3);

/// Where the keys of packages are declared, if the language reports them.
const KEYS: Namespace = Namespace::new(5);

type Word = (&'static str, Span);

pub fn parse(text: &str, language: Language) -> Program {
    // Names borrow from the text for as long as the tests run.
    let text: &'static str = String::leak(text.to_owned());
    let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let words =
        text.split_whitespace().map(|it| (it, Span::from(offset(it)..offset(it) + it.len())));
    let program = Program { language, scopes: vec![Scope::root()], ..Program::default() };
    let mut parser = Parser {
        words: words.rev().collect(),
        program,
        keys: Vec::new(),
        open: vec![0],
        end: text.len() as u32,
    };
    parser.statements();
    for (key, span) in
        std::mem::take(&mut parser.keys).into_iter().filter(|_| language.reports_keys)
    {
        let members = Some(Source::Package(key));
        parser.declare(((KEYS, key), span), Symbol { members, ..Symbol::default() });
    }
    parser.program
}

struct Parser {
    /// The next is the last.
    words: Vec<Word>,
    program: Program,
    /// Each word that spells the key of a package.
    keys: Vec<Word>,
    open: Vec<usize>,
    end: u32,
}

#[derive(Default)]
struct Modifiers {
    template: Symbol,
    is_late: bool,
    is_in_both: bool,
}

impl Parser {
    /// Reads up to a `}`, and gives the offset after it. `None` at the end of the text.
    fn statements(&mut self) -> Option<u32> {
        loop {
            let modifiers = self.modifiers();
            match self.words.pop()? {
                ("}", span) => return Some(span.end),
                (keyword, _) => self.statement(keyword, &modifiers),
            }
        }
    }

    fn modifiers(&mut self) -> Modifiers {
        let mut all = Modifiers::default();
        while let Some(&(word, _)) = self.words.last() {
            match word {
                "priv" => all.template.private_to = Some(self.limit(0)),
                "priv-parent" => all.template.private_to = Some(self.limit(1)),
                "priv-file" => all.template.private_to = Some(0),
                "priv-own" => all.template.is_private_to_file = true,
                "kept" => all.template.is_kept_back = true,
                "static" => all.template.is_static = true,
                "optional" => all.template.is_optional = true,
                "virtual" => all.template.is_overridable = true,
                "shadow" => all.template.shadowing = true,
                "late" => all.is_late = true,
                "both" => all.is_in_both = true,
                _ if word.starts_with('(') => all.template.signature = Some(word),
                _ => break,
            }
            self.words.pop();
        }
        all
    }

    fn statement(&mut self, keyword: &str, modifiers: &Modifiers) {
        let (scope, (word, span)) = (self.enclosing(0), self.words[self.words.len() - 1]);
        if keyword != "block" {
            self.words.pop();
        }
        match keyword {
            "let" | "def" => self.variable(keyword == "def", (word, span), modifiers),
            "mod" | "class" | "fn" | "package" => self.item(keyword, (word, span), modifiers),
            "block" => self.scope(ScopeKind::Block, None),
            "reopen" => self.reopen((word, span), modifiers),
            "use" => {
                if let Source::Use(used) = self.path((word, span), None) {
                    self.program.uses[used].choice = modifiers.template.signature;
                }
            }
            "short" => {
                if let Source::Use(member) = self.path((word, span), None) {
                    self.add_use(
                        self.program.uses[member].key,
                        self.program.uses[member].span,
                        None,
                    );
                }
            }
            "import" => self.import((word, span), modifiers),
            "base" => {
                let base = self.path((word, span), None);
                self.program.events.push(Event::Inherit { scope, base });
            }
            "glob" => {
                let (source, private_to) =
                    (self.path((word, span), None), modifiers.template.private_to);
                let visible_from = if modifiers.is_late { span.end } else { 0 };
                self.program.events.push(Event::Import(Glob {
                    scope,
                    source,
                    private_to,
                    visible_from,
                }));
            }
            "list" => {
                let (key, span) = name((word, span));
                let used = self.add_use(key, span, None);
                self.program.scopes[scope].listed.get_or_insert_default().push(used);
            }
            "global" | "nonlocal" => {
                let (key, span) = name((word, span));
                let to = if keyword == "global" { 0 } else { self.enclosing(1) };
                let used = self.add_use(key, span, None);
                self.program.uses[used].forwards_to = Some(to).filter(|&to| to != scope);
            }
            "hide" => {
                let hides = match word.trim_end_matches('\'') {
                    "own" => Hides::Own,
                    "locals" => Hides::Locals,
                    other => {
                        Hides::Outer { resume_at: (other == "outer" && scope != 0).then_some(0) }
                    }
                };
                let namespace = word.ends_with('\'').then_some(SECOND);
                self.program.scopes[scope].barriers.push(Barrier { hides, namespace });
            }
            "join" => {
                self.program.scopes[scope].package = Some(word);
                self.keys.push((word, span));
            }
            "need" | "pass" => _ = self.file_import((word, span), keyword == "pass"),
            _ => panic!("no statement starts with {keyword:?}"),
        }
    }

    fn variable(&mut self, is_hoisted: bool, word: Word, modifiers: &Modifiers) {
        let mut symbol = modifiers.template.clone();
        let mut end = word.1.end;
        if let Some((sign, _)) = self.words.pop_if(|next| matches!(next.0, "=" | ":")) {
            let path = self.words.pop().unwrap();
            end = path.1.end;
            match (sign, self.path(path, None)) {
                ("=", Source::Use(source)) => symbol.alias_of = Some(source),
                (_, source) => symbol.members = Some(source),
            }
        }
        symbol.visibility = match (modifiers.is_late, is_hoisted) {
            (true, _) => Visibility::From(end),
            (false, true) => Visibility::Hoisted,
            (false, false) => Visibility::Sequential,
        };
        self.declare_in_namespaces(word, symbol, modifiers);
    }

    fn item(&mut self, keyword: &str, word: Word, modifiers: &Modifiers) {
        let inner = self.program.scopes.len();
        let mut symbol = Symbol { visibility: Visibility::Hoisted, ..modifiers.template.clone() };
        match keyword {
            "fn" => symbol.body = Some(inner),
            "package" => symbol.members = Some(Source::Package(word.0)),
            _ => symbol.members = Some(Source::Scope(inner)),
        }
        self.keys.extend((keyword == "package").then_some(word));
        self.declare_in_namespaces(word, symbol, modifiers);
        let kind = match keyword {
            "fn" => ScopeKind::Function,
            "class" => ScopeKind::ClassBody,
            _ => ScopeKind::Members,
        };
        self.scope_in_package(kind, None, (keyword == "package").then_some(word.0));
    }

    fn reopen(&mut self, word: Word, modifiers: &Modifiers) {
        let (program, (key, span)) = (&self.program, name(word));
        let later = Symbol { key, scope: self.enclosing(0), ..Symbol::default() };
        match program.symbols.iter().rfind(|it| program.clash(it, &later)).and_then(|it| it.members)
        {
            Some(Source::Scope(first))
                if program.scopes[first].parent == Some(later.scope) && !self.forwards(key) =>
            {
                self.declare((key, span), Symbol::default());
                self.scope(self.program.scopes[first].kind, Some(first));
            }
            _ => self.item("mod", word, modifiers),
        }
    }

    fn import(&mut self, path: Word, modifiers: &Modifiers) {
        let Source::Use(first) = self.path(path, None) else { return };
        let Use { key, span, qualifier, .. } = self.program.uses[first];
        let second =
            modifiers.is_in_both.then(|| self.add_use(other_namespace(key), span, qualifier));
        for source in [first].into_iter().chain(second) {
            let (visibility, alias_of) = (Visibility::Hoisted, Some(source));
            let symbol = Symbol { visibility, alias_of, ..modifiers.template.clone() };
            self.declare((self.program.uses[source].key, span), symbol);
        }
    }

    fn scope(&mut self, kind: ScopeKind, reopens: Option<usize>) {
        self.scope_in_package(kind, reopens, None);
    }

    fn scope_in_package(
        &mut self,
        kind: ScopeKind,
        reopens: Option<usize>,
        package: Option<&'static str>,
    ) {
        let (_, brace) =
            self.words.pop().filter(|word| word.0 == "{").expect("a scope starts with {");
        let mut scope =
            Scope { reopens, package, ..Scope::new(kind, brace, Some(self.enclosing(0))) };
        // What a hole holds is reported first, as part of the parent. It may hold no scope, so that
        // an item's scope is the next one.
        if self.words.pop_if(|word| word.0 == "hole").is_some() {
            let start = self.words.pop().unwrap().1.start;
            scope.exclusions.push(Span::new(start, self.statements().unwrap()));
        }
        let index = self.program.scopes.len();
        self.program.scopes.push(scope);
        self.program.events.push(Event::Enter);
        self.open.push(index);
        let end = self.statements();
        self.open.pop();
        let scope = &mut self.program.scopes[index];
        (scope.span.end, scope.is_unclosed) = (end.unwrap_or(self.end), end.is_none());
        scope.exit_time = self.program.events.len();
        self.program.events.push(Event::Exit);
    }

    fn declare_in_namespaces(&mut self, word: Word, symbol: Symbol, modifiers: &Modifiers) {
        let (key, span) = name(word);
        self.declare((key, span), symbol.clone());
        if modifiers.is_in_both {
            self.declare((other_namespace(key), span), Symbol { alias_of: None, ..symbol });
        }
    }

    /// A name that the scope has already is declared again, and one that it forwards is written to.
    fn declare(&mut self, (key, span): (Key, Span), template: Symbol) {
        let (scope, time, is_forwarded) =
            (self.enclosing(0), self.program.events.len(), self.forwards(key));
        let program = &mut self.program;
        let symbol = Symbol { key, span, scope, time, ..template };
        if is_forwarded {
            program.events.push(Event::Refused(Box::new(symbol)));
            self.add_use(key, span, None);
        } else if let Some(at) = program.symbols.iter().rposition(|it| program.clash(it, &symbol)) {
            let earlier = &mut program.symbols[at];
            earlier.redeclarations.push(span);
            earlier.alias_of = symbol.alias_of.or(earlier.alias_of);
            program.events.push(Event::Refused(Box::new(symbol)));
        } else {
            program.symbols.push(symbol);
            program.events.push(Event::Declare);
        }
    }

    /// Whether the current scope has forwarded `key`, which then names nothing of that scope.
    fn forwards(&self, key: Key) -> bool {
        let forwards = self.program.uses.iter().filter(|it| it.forwards_to.is_some());
        let mut own = forwards.filter(|it| it.scope == self.enclosing(0));
        own.any(|it| self.program.are_one_name(it.key, key))
    }

    fn path(&mut self, (text, span): Word, mut left: Option<Source>) -> Source {
        let mut start = span.start;
        for part in text.split('.') {
            let word = (part, Span::new(start, start + part.len() as u32));
            start = word.1.end + 1;
            left = Some(match part {
                "self" => Source::Scope(self.enclosing(0)),
                "super" => Source::Scope(self.enclosing(1)),
                "?" => Source::Dynamic,
                _ if part.starts_with('@') => Source::File(self.file_import(word, false)),
                _ if part.starts_with('#') => {
                    self.keys.push((&part[1..], Span::new(word.1.start + 1, word.1.end)));
                    Source::Package(&part[1..])
                }
                _ => Source::Use(self.add_use(name(word).0, name(word).1, left)),
            });
        }
        left.unwrap()
    }

    fn file_import(&mut self, (word, span): Word, is_reexport: bool) -> usize {
        self.program.file_imports.push(FileImport {
            key: &word[1..],
            span,
            is_reexport,
            from: 0,
            to: None,
        });
        self.program.file_imports.len() - 1
    }

    fn add_use(&mut self, key: Key, span: Span, qualifier: Option<Source>) -> usize {
        let (time, scope, access) = (self.program.events.len(), self.enclosing(0), Access::Read);
        self.program.uses.push(Use {
            key,
            span,
            time,
            scope,
            access,
            qualifier,
            forwards_to: None,
            choice: None,
        });
        self.program.events.push(Event::Use);
        self.program.uses.len() - 1
    }

    /// The scope so many steps out, or the root.
    fn enclosing(&self, steps: usize) -> usize {
        self.open[self.open.len().saturating_sub(steps + 1)]
    }

    /// The same for privacy. Private to a nested piece of a package is taken as private to the file.
    fn limit(&self, steps: usize) -> usize {
        Some(self.enclosing(steps))
            .filter(|&scope| self.program.scopes[scope].package.is_none())
            .unwrap_or(0)
    }
}

fn name((word, span): Word) -> (Key, Span) {
    match word.strip_prefix('\'') {
        Some(name) => ((SECOND, name), Span::new(span.start + 1, span.end)),
        None => ((Namespace::DEFAULT, word), span),
    }
}

fn other_namespace((namespace, name): Key) -> Key {
    (if namespace == SECOND { Namespace::DEFAULT } else { SECOND }, name)
}

/// `text` with each of the sorted `spans` replaced by `name`.
pub fn edited(text: &str, spans: &[Span], name: &str) -> String {
    let mut text = text.to_owned();
    spans.iter().rev().for_each(|span| text.replace_range(span.range(), name));
    text
}
