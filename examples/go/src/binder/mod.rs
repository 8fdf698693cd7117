//! Go's scoping rules, reported to the symbol table in one walk over tree-sitter's tree.
//!
//! The scopes nest as in the language's specification: the universe, the package, the file with its
//! imports, and then functions and blocks. What needs a type is left as a [`Term`](crate::terms).

mod declarations;
mod expressions;
mod statements;

use scopetab::tools::{Binder, Kind};
use scopetab::{ImportRules, Qualifier, Rules, ScopeId, ScopeKind, Span, SymbolId};
use tree_sitter::Node;

use crate::syntax::{self, children, field, is_exported, span};
use crate::terms::{Declared, MEMBERS, PACKAGE, TermId, Terms, UNKNOWN};
use crate::{UNIVERSE, UNSAFE, constraints, modules};

pub fn bind(source: &str, binder: &mut Binder<'_, Declared>) -> Terms {
    let tree = syntax::parse(source, |finding| binder.report(finding));
    let clause = children(tree.root_node()).into_iter().find(|it| it.kind() == "package_clause");
    let name = children(clause).pop().map_or("", |name| &source[name.byte_range()]);
    let package_key = format!("{} {name}", binder.folder_key());

    if name != "builtin" || !binder.source().name().ends_with(UNIVERSE) {
        let universe = import_built_in(binder, UNIVERSE, Span::NONE);
        binder.import_all_with(universe, ImportRules::new().private_to(ScopeId::ROOT));
    }
    // The tools close these two scopes at the end of the text.
    let package = binder.enter(ScopeKind::Members, 0..source.len());
    let whole = binder.package(&package_key);
    binder.join_package(whole);
    binder.export_scope(package);
    let file = binder.enter(ScopeKind::Block, 0..source.len());

    let terms = Terms::new(package);
    let mut walk = Walk { binder, source, terms, package_key, file, last_dot: None };
    walk.bind_all(children(tree.root_node()));
    walk.terms.shrink_to_fit();
    walk.terms
}

fn import_built_in(binder: &mut Binder<'_, Declared>, path: &str, span: Span) -> Qualifier {
    let key = binder.rooted_key(path);
    binder.import_file(&key, span)
}

struct Walk<'w, 'b> {
    binder: &'w mut Binder<'b, Declared>,
    source: &'w str,
    terms: Terms,
    /// Its folder and its name, since external tests share the folder.
    package_key: String,
    /// The scope of the imports.
    file: ScopeId,
    /// The last dot that was given a use with no name.
    last_dot: Option<usize>,
}

impl<'w> Walk<'w, '_> {
    fn text(&self, node: Node<'_>) -> &'w str {
        &self.source[node.byte_range()]
    }

    fn is_top_level(&self) -> bool {
        self.binder.current_scope() == self.file
    }

    fn scope(&mut self, kind: ScopeKind, node: Node, inside: impl FnOnce(&mut Self)) -> ScopeId {
        self.binder.enter(kind, span(node));
        inside(self);
        self.binder.exit().expect("it was entered above")
    }

    /// Declares a local by the given rules, or else a name of the whole package.
    fn declare(&mut self, name: Node, kind: Kind, term: TermId, rules: Rules) -> Option<SymbolId> {
        let text = Some(self.text(name)).filter(|&text| text != "_")?;
        let rules = match self.is_top_level() {
            true => self.rules_for(text).in_scope(self.terms.package),
            false => rules,
        };
        self.binder.declare_or_report(text, span(name), Declared { kind, term }, rules)
    }

    fn declare_member(&mut self, name: Node<'_>, kind: Kind, term: TermId) -> Option<SymbolId> {
        let text = Some(self.text(name)).filter(|&text| text != "_")?;
        let rules = self.rules_for(text);
        self.binder.declare_or_report((MEMBERS, text), span(name), Declared { kind, term }, rules)
    }

    fn rules_for(&self, name: &str) -> Rules {
        let rules = Rules::new().hoisted();
        let is_public = is_exported(name) || self.binder.source().name().ends_with(UNIVERSE);
        if is_public { rules } else { rules.private_to(self.terms.package) }
    }

    /// Completes a symbol that had to be declared before its definition was bound.
    fn define(&mut self, symbol: Option<SymbolId>, term: TermId, body: ScopeId) {
        if let Some(symbol) = symbol {
            self.binder[symbol].term = term;
            self.binder.attach_body(symbol, body);
        }
    }

    fn import(&mut self, node: Node<'_>) {
        let Some(literal) = field(node, "path") else { return };
        let (path, at) = (self.text(literal).trim_matches(['"', '`']), span(literal));
        let last_word = path.rsplit('/').next().unwrap_or(path).to_owned();
        let (package, own_name) = match path {
            "unsafe" => (import_built_in(self.binder, UNSAFE, at), last_word),
            _ => match self.binder.import_folder(path, at, constraints::is_imported) {
                Ok(folder) => {
                    let name = modules::package_name(&folder).unwrap_or(last_word);
                    (self.binder.package(&format!("{folder} {name}")), name)
                }
                Err(missing) => (missing, modules::likely_name(path).to_owned()),
            },
        };
        let given = field(node, "name");
        match given.map_or(own_name.as_str(), |name| self.text(name)) {
            "_" => {}
            "." => self.binder.import_all_with(package, ImportRules::new().private_to(self.file)),
            name => {
                let (at, payload) =
                    (given.map_or(at, span), Declared { kind: PACKAGE, term: UNKNOWN });
                let symbol = self.binder.declare_or_report(name, at, payload, Rules::new());
                symbol.inspect(|&symbol| self.binder.set_members(symbol, package));
            }
        }
    }
}
