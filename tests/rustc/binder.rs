//! Rust's rules for modules, reported to a [`Builder`], and the errors that Rust adds on top.

use std::collections::BTreeMap;

use scopetab::{
    Access, Barrier, Builder, ImportRules, Lookup, Qualifier, Rules, Scope, ScopeId, ScopeKind,
    Span, Symbol, SymbolId, SymbolTable, Use, UseId,
};

use crate::program::{Item, ItemId, Kind, Namespace, Path, Program, Start, TOP, Visibility};

/// Why a path or an item is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Error {
    Missing,
    Private,
    Ambiguous,
    NotAModule,
    /// A glob of the module that it stands in.
    SelfImport,
    Duplicate,
    /// A `pub use` of something less public.
    PrivateReexport,
}

pub struct Bound<'p> {
    program: &'p Program,
    table: SymbolTable<ItemId>,
    /// For each import, glob and probe.
    paths: BTreeMap<ItemId, PathUses>,
    has_duplicate_items: bool,
}

struct PathUses {
    /// The words that must be modules.
    modules: Vec<UseId>,
    /// The last word, once for each namespace in which it is sought. A glob has none.
    last: Vec<UseId>,
    /// The scope throughout which the item is visible.
    audience: ScopeId,
    /// For a glob: the scope that it stands in, and the module that it names.
    glob: Option<(ScopeId, Qualifier)>,
}

pub fn bind(program: &Program) -> Bound<'_> {
    // The root stands for other crates, so that `pub` reaches further than `pub(crate)`.
    let mut builder = Builder::new();
    let krate = builder.enter(ScopeKind::Members, Span::NONE);
    let mut binder = Binder {
        program,
        builder,
        modules: vec![krate],
        paths: BTreeMap::new(),
        has_duplicate_items: false,
    };
    binder.item(TOP);
    let Binder { mut builder, paths, has_duplicate_items, .. } = binder;
    builder.exit().unwrap();
    Bound { program, table: builder.finish().unwrap(), paths, has_duplicate_items }
}

struct Binder<'p> {
    program: &'p Program,
    builder: Builder<ItemId>,
    /// The open modules, starting with the crate.
    modules: Vec<ScopeId>,
    paths: BTreeMap<ItemId, PathUses>,
    has_duplicate_items: bool,
}

const BOTH: [Namespace; 2] = [Namespace::Types, Namespace::Values];

impl Binder<'_> {
    fn item(&mut self, id: ItemId) {
        let Item { visibility, kind, .. } = &self.program.items[id];
        let audience = match visibility {
            Visibility::Private => self.module_up(0),
            Visibility::Super => self.module_up(1),
            Visibility::Top => self.modules[1],
            Visibility::Crate => self.modules[0],
            Visibility::Public => ScopeId::ROOT,
        };
        let rules = Rules::new().hoisted().private_to(audience);
        match *kind {
            Kind::Module(name) => {
                let module = self.declare(Namespace::Types, name, id, rules);
                let scope = self.builder.enter(ScopeKind::Members, Span::NONE);
                self.builder.add_barrier(Barrier::outer_names());
                module.inspect(|&module| self.builder.attach(module, scope));
                self.modules.push(scope);
                self.contents(id);
                self.modules.pop();
            }
            Kind::Block => {
                self.builder.enter(ScopeKind::Block, Span::NONE);
                self.contents(id);
            }
            Kind::Struct(name) => _ = self.declare(Namespace::Types, name, id, rules),
            Kind::Const(name) => _ = self.declare(Namespace::Values, name, id, rules),
            Kind::UnitStruct(name) => _ = BOTH.map(|space| self.declare(space, name, id, rules)),
            Kind::Import(ref path, name) => {
                self.path(id, path, &BOTH, audience);
                for (namespace, source) in BOTH.into_iter().zip(self.paths[&id].last.clone()) {
                    let alias = self.declare(namespace, name, id, rules.optional());
                    self.builder.alias(alias.expect("an optional alias never clashes"), source);
                }
            }
            Kind::Glob(ref path) => {
                let module = self.path(id, path, &[], audience).expect("a glob names a module");
                self.builder.import_all_with(module, ImportRules::new().private_to(audience));
            }
            Kind::Probe(ref path, namespace, _) => _ = self.path(id, path, &[namespace], audience),
        }
    }

    fn contents(&mut self, id: ItemId) {
        self.program.children(id).into_iter().for_each(|child| self.item(child));
        self.builder.exit().unwrap();
    }

    fn module_up(&self, levels: usize) -> ScopeId {
        self.modules[self.modules.len() - 1 - levels]
    }

    fn declare(
        &mut self,
        namespace: Namespace,
        name: char,
        id: ItemId,
        rules: Rules,
    ) -> Option<SymbolId> {
        let name = self.name(namespace, name);
        let symbol = self.builder.declare_with(name, Span::NONE, id, rules).ok();
        self.has_duplicate_items |= symbol.is_none();
        symbol
    }

    /// Records the words of `path`, the last in each of `namespaces`, and returns the last module.
    fn path(
        &mut self,
        id: ItemId,
        path: &Path,
        namespaces: &[Namespace],
        audience: ScopeId,
    ) -> Option<Qualifier> {
        let mut module = match path.start {
            Start::Lexical => None,
            Start::Up(levels) => Some(self.module_up(levels).into()),
            Start::Top => Some(self.modules[1].into()),
        };
        let mut uses = PathUses { modules: Vec::new(), last: Vec::new(), audience, glob: None };
        let (modules, last) = path.words.split_at(path.words.len() - namespaces.len().min(1));
        for &word in modules {
            let used = self.add_use(module, Namespace::Types, word);
            uses.modules.push(used);
            module = Some(used.into());
        }
        uses.last.extend(namespaces.iter().map(|&space| self.add_use(module, space, last[0])));
        if namespaces.is_empty() {
            uses.glob = module.map(|module| (self.builder.current_scope(), module));
        }
        self.paths.insert(id, uses);
        module
    }

    fn add_use(&mut self, module: Option<Qualifier>, namespace: Namespace, word: char) -> UseId {
        let name = self.name(namespace, word);
        match module {
            Some(module) => self.builder.add_member_use(module, name, Span::NONE, Access::Read),
            None => self.builder.add_use(name, Span::NONE, Access::Read),
        }
    }

    fn name(&mut self, namespace: Namespace, word: char) -> (scopetab::Namespace, scopetab::Name) {
        (scopetab::Namespace::new(namespace as u8), self.builder.intern(&word.to_string()))
    }
}

impl Bound<'_> {
    /// The item that a probe's path means.
    pub fn meaning(&self, probe: ItemId) -> Result<ItemId, Error> {
        let PathUses { modules, last, .. } = &self.paths[&probe];
        modules.iter().try_for_each(|&word| self.expect_module(origin(self.table.usage(word))?))?;
        Ok(*origin(self.table.usage(last[0]))?.payload())
    }

    /// The first reason to refuse the program, its probes aside.
    pub fn check(&self) -> Result<(), Error> {
        for (&id, path) in &self.paths {
            if !self.program.is_probe(id) {
                self.check_import(id, path)?;
            }
        }
        let exists = |symbol: &Symbol<'_, ItemId>| symbol.origin().is_some();
        let key = |it: Symbol<'_, ItemId>| (it.scope().id(), it.namespace(), it.name_id());
        let mut keys: Vec<_> = self.table.symbols().filter(exists).map(key).collect();
        keys.sort();
        let has_duplicates = self.has_duplicate_items || keys.windows(2).any(|it| it[0] == it[1]);
        if has_duplicates { Err(Error::Duplicate) } else { Ok(()) }
    }

    fn check_import(&self, id: ItemId, path: &PathUses) -> Result<(), Error> {
        for &word in &path.modules {
            self.expect_module(imported(&self.table, id, self.table.usage(word))?)?;
        }
        if let Some((importer, module)) = path.glob {
            let imported = match module {
                Qualifier::Use(word) => {
                    origin(self.table.usage(word))?.inner_scope().map(Scope::id)
                }
                Qualifier::Scope(scope) => Some(scope),
                _ => None,
            };
            return if imported == Some(importer) { Err(Error::SelfImport) } else { Ok(()) };
        }
        let last: Vec<_> = path.last.iter().map(|&word| self.table.usage(word)).collect();
        let errors: Vec<_> =
            last.iter().filter_map(|&word| imported(&self.table, id, word).err()).collect();
        if errors.contains(&Error::Ambiguous) || errors.len() == BOTH.len() {
            return Err(errors.into_iter().max().unwrap());
        }
        let reaches_audience = |word: &Use<'_, ItemId>| {
            let seen = word.view().seen_from(path.audience).lookup(word.name());
            word.symbol().is_some() && seen.symbol().is_some()
        };
        if last.iter().any(reaches_audience) { Ok(()) } else { Err(Error::PrivateReexport) }
    }

    fn expect_module(&self, symbol: Symbol<'_, ItemId>) -> Result<(), Error> {
        match self.program.items[*symbol.payload()].kind {
            Kind::Module(_) => Ok(()),
            _ => Err(Error::NotAModule),
        }
    }
}

/// What a word means, at the end of any imports.
fn origin(word: Use<'_, ItemId>) -> Result<Symbol<'_, ItemId>, Error> {
    match word.lookup() {
        Lookup::Found(symbol) => symbol.origin().ok_or(Error::Missing),
        Lookup::Inaccessible(..) => Err(Error::Private),
        Lookup::Ambiguous(_) => Err(Error::Ambiguous),
        _ => Err(Error::Missing),
    }
}

/// What a word in an import means. Rust is stricter here: the word must still mean the same once
/// all imports are in place, and a first word that a glob brings must not hide an outer name.
fn imported<'t>(
    table: &'t SymbolTable<ItemId>,
    import: ItemId,
    word: Use<'t, ItemId>,
) -> Result<Symbol<'t, ItemId>, Error> {
    let meaning = origin(word)?;
    let in_the_end = word.view().lookup(word.name()).symbol();
    if in_the_end.and_then(Symbol::origin) != Some(meaning) {
        return Err(Error::Ambiguous);
    }
    // A use's own view leaves out the import that it is part of, which may come back by a glob.
    let module = match word.qualifier() {
        Some(Qualifier::Use(left)) => origin(table.usage(left))?.inner_scope(),
        Some(Qualifier::Scope(scope)) => Some(table.scope(scope)),
        _ => None,
    };
    let name = (word.namespace(), word.name());
    let member = module.map(|it| it.members().seen_from(word.scope().id()).lookup(name));
    if matches!(member, Some(Lookup::Ambiguous(_))) {
        return Err(Error::Ambiguous);
    }
    if module.is_none() && glob_hides_another(import, word, meaning) {
        return Err(Error::Ambiguous);
    }
    Ok(meaning)
}

fn glob_hides_another(import: ItemId, word: Use<'_, ItemId>, meaning: Symbol<'_, ItemId>) -> bool {
    let blocks = word.scope().ancestors().take_while(|it| it.kind() == ScopeKind::Block).count();
    let scopes = word.scope().ancestors().take(blocks + 1);
    let name = (word.namespace(), word.name());
    let offers = scopes.map(|it| (it, it.members().seen_from(word.scope().id()).lookup(name)));
    let offers = offers.filter_map(|(scope, offer)| match offer {
        Lookup::Found(symbol) => Some((scope, symbol)),
        Lookup::Ambiguous(symbols) => Some((scope, symbols[0])),
        _ => None,
    });
    let offers: Vec<_> = offers.filter(|(_, symbol)| *symbol.payload() != import).collect();
    let is_declared = |&(scope, symbol): &(Scope<'_, _>, Symbol<'_, _>)| {
        symbol.scope() == scope && Some(symbol) == word.symbol()
    };
    !offers.first().is_some_and(is_declared)
        && offers.iter().any(|(_, symbol)| symbol.origin() != Some(meaning))
}
