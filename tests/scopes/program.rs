//! A program as plain data, which can be reported to a builder. Items are known by their indices.

use scopetab::{
    Access, BaseOrder, Builder, Conventions, ImportOrder, ImportRules, Interner, Namespace,
    PackageView, Qualifier, Rules, ScopeId, ScopeKind, Span, SymbolId, SymbolTable, UseId,
};

pub type Key = (Namespace, &'static str);

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub language: Language,
    pub events: Vec<Event>,
    pub scopes: Vec<Scope>,
    pub symbols: Vec<Symbol>,
    pub uses: Vec<Use>,
    pub file_imports: Vec<FileImport>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Language {
    pub ignores_case: bool,
    /// The files of a project that keep case all the same.
    pub keeps_case_in: &'static [&'static str],
    pub bases: BaseOrder,
    pub imports: ImportOrder,
    pub packages: PackageView,
    /// Whether each word that spells the key of a package is declared as a name for that package.
    pub reports_keys: bool,
}

impl Language {
    pub const DEFAULT: Self = Self {
        ignores_case: false,
        keeps_case_in: &[],
        bases: BaseOrder::DepthFirst,
        imports: ImportOrder::Equal,
        packages: PackageView::Whole,
        reports_keys: false,
    };
}

/// The first four each stand for the next item of their kind.
#[derive(Clone, Debug)]
pub enum Event {
    Enter,
    Exit,
    Declare,
    Use,
    /// A declaration that the builder must refuse.
    Refused(Box<Symbol>),
    Inherit {
        scope: usize,
        base: Source,
    },
    Import(Glob),
}

#[derive(Clone, Copy, Debug)]
pub struct Glob {
    pub scope: usize,
    pub source: Source,
    pub private_to: Option<usize>,
    pub visible_from: u32,
}

/// A `time` is an index into the events.
#[derive(Clone, Debug)]
pub struct Scope {
    pub kind: ScopeKind,
    pub span: Span,
    pub parent: Option<usize>,
    pub exit_time: usize,
    /// The scope that it reopens, which is a first piece.
    pub reopens: Option<usize>,
    pub barriers: Vec<Barrier>,
    pub package: Option<&'static str>,
    /// The uses in its export list.
    pub listed: Option<Vec<usize>>,
    pub exclusions: Vec<Span>,
    pub is_unclosed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Barrier {
    pub hides: Hides,
    pub namespace: Option<Namespace>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hides {
    Own,
    Outer { resume_at: Option<usize> },
    Locals,
}

#[derive(Clone, Debug, Default)]
pub struct Symbol {
    pub key: Key,
    pub span: Span,
    pub time: usize,
    pub scope: usize,
    pub visibility: Visibility,
    pub shadowing: bool,
    pub redeclarations: Vec<Span>,
    pub members: Option<Source>,
    pub body: Option<usize>,
    pub alias_of: Option<usize>,
    pub private_to: Option<usize>,
    pub is_private_to_file: bool,
    pub is_kept_back: bool,
    pub is_static: bool,
    pub is_optional: bool,
    pub is_overridable: bool,
    pub signature: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub struct Use {
    pub key: Key,
    pub span: Span,
    pub time: usize,
    pub scope: usize,
    pub access: Access,
    pub qualifier: Option<Source>,
    pub forwards_to: Option<usize>,
    /// The signature that a type checker chooses for it.
    pub choice: Option<&'static str>,
}

#[derive(Clone, Copy, Debug)]
pub struct FileImport {
    pub key: &'static str,
    pub span: Span,
    pub is_reexport: bool,
    /// The root of the importing file and, once files are joined, that of the imported one.
    pub from: usize,
    pub to: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default)]
pub enum Visibility {
    #[default]
    Sequential,
    Hoisted,
    From(u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    Scope(usize),
    Use(usize),
    Dynamic,
    /// An index into the file imports.
    File(usize),
    Package(&'static str),
}

/// The ids that a builder gave to the items of a program.
#[derive(Default)]
pub struct Ids {
    pub scopes: Vec<ScopeId>,
    pub symbols: Vec<SymbolId>,
    pub uses: Vec<UseId>,
    files: Vec<Qualifier>,
}

impl Program {
    /// Each symbol's payload is its index.
    pub fn table(&self, hash_seed: u64) -> SymbolTable<usize> {
        let mut builder = self.builder(hash_seed);
        let ids = self.report(&mut builder, |_, _| ());
        self.finish(builder, &ids)
    }

    /// Finishes the table, and chooses among overloads.
    pub fn finish(&self, builder: Builder<usize>, ids: &Ids) -> SymbolTable<usize> {
        let mut table = builder.finish().unwrap();
        for (used, &id) in self.uses.iter().zip(&ids.uses) {
            used.choice.into_iter().for_each(|signature| table.choose_signature(id, signature));
        }
        table
    }

    pub fn builder(&self, hash_seed: u64) -> Builder<usize> {
        let Language { ignores_case, bases, imports, packages, .. } = self.language;
        let conventions = Conventions::new().bases(bases).imports(imports).packages(packages);
        let conventions = if ignores_case { conventions.ignore_case() } else { conventions };
        Builder::with_interner(Interner::with_seed(hash_seed)).with_conventions(conventions)
    }

    /// Reports the program, with the builder's current scope as its root. `between` is called before
    /// each event.
    pub fn report(
        &self,
        builder: &mut Builder<usize>,
        mut between: impl FnMut(&mut Builder<usize>, &Ids),
    ) -> Ids {
        let mut ids = Ids { scopes: vec![builder.current_scope()], ..Ids::default() };
        ids.files.extend(self.file_imports.iter().map(|import| match import.is_reexport {
            true => builder.reexport_file(import.key, import.span),
            false => builder.import_file(import.key, import.span),
        }));
        let mut open = vec![0];
        for event in &self.events {
            between(builder, &ids);
            match *event {
                Event::Enter => {
                    let scope = &self.scopes[ids.scopes.len()];
                    open.push(ids.scopes.len());
                    ids.scopes.push(match scope.reopens {
                        Some(first) => builder.reopen(ids.scopes[first], scope.span),
                        None => builder.enter(scope.kind, scope.span),
                    });
                }
                Event::Exit => {
                    let scope = &self.scopes[open.pop().unwrap()];
                    scope.report_rules(builder, &ids);
                    let closed = match scope.is_unclosed {
                        true => builder.exit_unclosed(scope.span.end),
                        false => builder.exit(),
                    };
                    closed.unwrap();
                }
                Event::Declare => {
                    let symbol = &self.symbols[ids.symbols.len()];
                    ids.symbols.push(symbol.declare(builder, &ids).unwrap());
                }
                Event::Refused(ref symbol) => assert_eq!(symbol.declare(builder, &ids), None),
                Event::Use => ids.uses.push(self.uses[ids.uses.len()].add(builder, &ids)),
                Event::Inherit { base, .. } => {
                    let base = ids.qualifier(base, builder);
                    builder.inherit(base);
                }
                Event::Import(Glob { source, private_to, visible_from, .. }) => {
                    let rules = ImportRules::new().visible_from(visible_from);
                    let rules =
                        private_to.map_or(rules, |scope| rules.private_to(ids.scopes[scope]));
                    let source = ids.qualifier(source, builder);
                    builder.import_all_with(source, rules);
                }
            }
        }
        self.scopes[0].report_rules(builder, &ids);
        // Backwards, as the table must not count on their order.
        for (symbol, &id) in self.symbols.iter().zip(&ids.symbols).rev() {
            symbol.redeclarations.iter().for_each(|&span| builder.redeclare(id, span));
            symbol.alias_of.into_iter().for_each(|source| builder.alias(id, ids.uses[source]));
            symbol.body.into_iter().for_each(|body| builder.attach_body(id, ids.scopes[body]));
            match symbol.members {
                Some(Source::Scope(scope)) => builder.attach(id, ids.scopes[scope]),
                Some(source) => {
                    let source = ids.qualifier(source, builder);
                    builder.set_members(id, source);
                }
                None => {}
            }
        }
        ids
    }

    pub fn first_piece(&self, scope: usize) -> usize {
        self.scopes[scope].reopens.unwrap_or(scope)
    }

    pub fn are_one_name(&self, a: Key, b: Key) -> bool {
        a == b || (self.language.ignores_case && a.0 == b.0 && a.1.eq_ignore_ascii_case(b.1))
    }

    /// Whether the builder would refuse `later` because of `earlier`.
    pub fn clash(&self, earlier: &Symbol, later: &Symbol) -> bool {
        let are_overloads = earlier.signature.zip(later.signature).is_some_and(|(a, b)| a != b);
        self.are_one_name(earlier.key, later.key)
            && self.first_piece(earlier.scope) == self.first_piece(later.scope)
            && !(later.shadowing || later.is_optional || earlier.is_optional || are_overloads)
    }

    /// All files as one program with a root for each, in the order given.
    pub fn join(files: &[(&str, &Self)]) -> Self {
        let mut all = Self { language: files[0].1.language, ..Self::default() };
        let mut roots = Vec::new();
        for &(_, file) in files {
            roots.push(all.scopes.len());
            all.append(file);
        }
        for import in &mut all.file_imports {
            import.to = files.iter().position(|file| file.0 == import.key).map(|at| roots[at]);
        }
        all
    }

    fn append(&mut self, file: &Self) {
        let (scopes, uses, imports) = (self.scopes.len(), self.uses.len(), self.file_imports.len());
        let scope = |index: usize| index + scopes;
        let source = |source| match source {
            Source::Scope(index) => Source::Scope(scope(index)),
            Source::Use(index) => Source::Use(index + uses),
            Source::File(index) => Source::File(index + imports),
            other => other,
        };
        let barrier = |it: &Barrier| match it.hides {
            Hides::Outer { resume_at } => {
                Barrier { hides: Hides::Outer { resume_at: resume_at.map(scope) }, ..*it }
            }
            _ => *it,
        };
        self.events.extend(file.events.iter().filter_map(|event| match *event {
            Event::Inherit { scope: heir, base } => {
                Some(Event::Inherit { scope: scope(heir), base: source(base) })
            }
            Event::Import(it) => Some(Event::Import(Glob {
                scope: scope(it.scope),
                source: source(it.source),
                private_to: it.private_to.map(scope),
                ..it
            })),
            _ => None,
        }));
        self.scopes.extend(file.scopes.iter().map(|it| Scope {
            parent: it.parent.map(scope),
            reopens: it.reopens.map(scope),
            barriers: it.barriers.iter().map(barrier).collect(),
            listed:
                it.listed.as_ref().map(|listed| listed.iter().map(|used| used + uses).collect()),
            ..it.clone()
        }));
        self.symbols.extend(file.symbols.iter().map(|it| Symbol {
            scope: scope(it.scope),
            members: it.members.map(source),
            body: it.body.map(scope),
            alias_of: it.alias_of.map(|used| used + uses),
            private_to: it.private_to.map(scope),
            ..it.clone()
        }));
        self.uses.extend(file.uses.iter().map(|it| Use {
            scope: scope(it.scope),
            qualifier: it.qualifier.map(source),
            forwards_to: it.forwards_to.map(scope),
            ..*it
        }));
        self.file_imports
            .extend(file.file_imports.iter().map(|it| FileImport { from: scopes, ..*it }));
    }
}

impl Scope {
    pub fn new(kind: ScopeKind, span: Span, parent: Option<usize>) -> Self {
        Self {
            kind,
            span,
            parent,
            exit_time: usize::MAX,
            reopens: None,
            barriers: Vec::new(),
            package: None,
            listed: None,
            exclusions: Vec::new(),
            is_unclosed: false,
        }
    }

    pub fn root() -> Self {
        Self::new(ScopeKind::Members, Span::new(0, u32::MAX), None)
    }

    fn report_rules(&self, builder: &mut Builder<usize>, ids: &Ids) {
        for &Barrier { hides, namespace } in &self.barriers {
            let barrier = match hides {
                Hides::Own => scopetab::Barrier::own_names(),
                Hides::Locals => scopetab::Barrier::outer_locals(),
                Hides::Outer { resume_at: None } => scopetab::Barrier::outer_names(),
                Hides::Outer { resume_at: Some(scope) } => {
                    scopetab::Barrier::outer_names().resume_at(ids.scopes[scope])
                }
            };
            builder.add_barrier(namespace.map_or(barrier, |it| barrier.in_namespace(it)));
        }
        if let Some(key) = self.package {
            let package = builder.package(key);
            builder.join_package(package);
        }
        if let Some(listed) = &self.listed {
            builder.export_only(listed.iter().map(|&used| ids.uses[used]));
        }
        self.exclusions.iter().for_each(|&span| builder.exclude(span));
    }
}

impl Symbol {
    fn declare(&self, builder: &mut Builder<usize>, ids: &Ids) -> Option<SymbolId> {
        let mut rules = match self.visibility {
            Visibility::Sequential => Rules::new(),
            Visibility::Hoisted => Rules::new().hoisted(),
            Visibility::From(offset) => Rules::new().visible_from(offset),
        };
        type Rule = fn(Rules) -> Rules;
        let flags: [(bool, Rule); 6] = [
            (self.is_private_to_file, Rules::private_to_file),
            (self.shadowing, Rules::shadowing),
            (self.is_kept_back, Rules::not_passed_on),
            (self.is_static, Rules::non_local),
            (self.is_optional, Rules::optional),
            (self.is_overridable, Rules::overridable),
        ];
        flags.into_iter().filter(|flag| flag.0).for_each(|flag| rules = flag.1(rules));
        rules = self.private_to.map_or(rules, |scope| rules.private_to(ids.scopes[scope]));
        rules = self.signature.map_or(rules, |signature| rules.overload(builder.intern(signature)));
        let rules = rules.in_scope(ids.scopes[self.scope]);
        builder.declare_with(self.key, self.span, ids.symbols.len(), rules).ok()
    }
}

impl Use {
    fn add(&self, builder: &mut Builder<usize>, ids: &Ids) -> UseId {
        match (self.qualifier, self.forwards_to) {
            (Some(left), _) => {
                let left = ids.qualifier(left, builder);
                builder.add_member_use(left, self.key, self.span, self.access)
            }
            (None, Some(outer)) => builder.forward(self.key, self.span, ids.scopes[outer]),
            (None, None) => builder.add_use(self.key, self.span, self.access),
        }
    }
}

impl Ids {
    fn qualifier(&self, source: Source, builder: &mut Builder<usize>) -> Qualifier {
        match source {
            Source::Scope(scope) => self.scopes[scope].into(),
            Source::Use(used) => self.uses[used].into(),
            Source::Dynamic => Qualifier::Dynamic,
            Source::File(import) => self.files[import],
            Source::Package(key) => builder.package(key),
        }
    }
}
