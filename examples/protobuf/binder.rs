//! protoc's scoping rules, reported to the symbol table.
//!
//! A name is sought in the enclosing messages, then in the package, then in each package around
//! that. Which declarations the search passes over depends on what is sought, so a declaration goes
//! into a namespace for each search that stops at it.

use scopetab::tools::{Binder, Code, Finding};
use scopetab::{Access, Namespace, Qualifier, Rules, ScopeId, ScopeKind, Span, SymbolId, UseId};

use crate::lexer::Token;
use crate::tree::{Declaration, File, Kind, Reference, Role};

/// Everything. Two declarations of one name clash here, whatever their kinds.
pub const ANYTHING: Namespace = Namespace::DEFAULT;
/// What can stand before a dot.
pub const QUALIFIERS: Namespace = Namespace::new(1);
/// What can be the type of a field.
pub const TYPES: Namespace = Namespace::new(2);

/// The last word of each reference, and what it must lead to.
pub type Roles = Vec<(UseId, Role)>;

pub fn bind(file: &File<'_>, binder: &mut Binder<'_, Kind>) -> Roles {
    for (span, message) in &file.errors {
        binder.report(Finding::new(Code::SYNTAX_ERROR, *span, message));
    }
    for import in &file.imports {
        let key = binder.rooted_key(&import.path);
        match import.is_public {
            true => binder.reexport_file(&key, import.span),
            false => binder.import_file(&key, import.span),
        };
    }

    let root = binder.package("");
    let mut walk = Walk { binder, root, roles: Vec::new() };
    walk.enter_package(&file.package);
    file.references.iter().for_each(|reference| walk.refer(reference));
    let home = walk.binder.current_scope();
    file.declarations.iter().for_each(|declaration| walk.declaration(declaration, home));
    walk.roles
}

struct Walk<'w, 'b> {
    binder: &'w mut Binder<'b, Kind>,
    /// The package without a name, where absolute names start.
    root: Qualifier,
    roles: Roles,
}

impl Walk<'_, '_> {
    /// `package a.b;` puts the whole file in its piece of `a.b`, inside its pieces of `a` and of the
    /// package without a name. The tools close those scopes at the end of the text.
    fn enter_package(&mut self, words: &[Token<'_>]) {
        self.enter_piece_of(self.root);
        let mut full_name = String::new();
        for word in words {
            full_name.extend([".", word.text]);
            let package = self.binder.package(&full_name);
            for symbol in self.declare(word.text, word.span, Kind::Package, Rules::new()) {
                self.binder.set_members(symbol, package);
            }
            self.enter_piece_of(package);
        }
    }

    fn enter_piece_of(&mut self, package: Qualifier) {
        let whole_file = 0..self.binder.source().text().len();
        self.binder.enter(ScopeKind::Members, whole_file);
        self.binder.join_package(package);
    }

    /// Declares `declaration` in `home`: the nearest package, message or service.
    fn declaration(&mut self, declaration: &Declaration<'_>, home: ScopeId) {
        let &Declaration { kind, name, is_local, ref references, ref body } = declaration;
        references.iter().for_each(|reference| self.refer(reference));
        let mut symbols = Vec::new();
        if let Some(name) = name {
            let rules = Rules::new().in_scope(home);
            let own_rules = if is_local { rules.private_to(ScopeId::ROOT) } else { rules };
            symbols = self.declare(name.text, name.span, kind, own_rules);
            if let Some((implied, kind)) = implied_by(name.text, kind) {
                self.declare(&implied, Span::new(name.span.start, name.span.start), kind, rules);
            }
        }

        let Some(body) = body else { return };
        // The values of an enum are its siblings, as are the fields of a `oneof` or an `extend`.
        let has_members = matches!(kind, Kind::Message | Kind::Group | Kind::Service);
        let scope_kind = if has_members { ScopeKind::Members } else { ScopeKind::Block };
        let scope = self.binder.enter(scope_kind, body.span);
        symbols.into_iter().for_each(|symbol| self.binder.attach(symbol, scope));
        let home = if has_members { scope } else { home };
        body.declarations.iter().for_each(|inner| self.declaration(inner, home));
        let exited = match body.is_closed {
            true => self.binder.exit(),
            false => self.binder.exit_unclosed(body.span.end),
        };
        exited.expect("it was entered above");
    }

    /// Declares a name in each namespace that has its kind. None, if the name is taken.
    fn declare(&mut self, name: &str, span: Span, kind: Kind, rules: Rules) -> Vec<SymbolId> {
        let namespaces: &[Namespace] = match kind {
            Kind::Message | Kind::Group | Kind::MapEntry | Kind::Enum => {
                &[ANYTHING, QUALIFIERS, TYPES]
            }
            Kind::Package | Kind::Service => &[ANYTHING, QUALIFIERS],
            _ => &[ANYTHING],
        };
        let (name, rules) = (self.binder.intern(name), rules.hoisted());
        let declare =
            |&namespace| self.binder.declare_or_report((namespace, name), span, kind, rules);
        namespaces.iter().map_while(declare).collect()
    }

    /// Only the first word of `a.b.c` is sought outwards. The rest must be inside what it finds.
    fn refer(&mut self, reference: &Reference<'_>) {
        let mut left = reference.is_absolute.then_some(self.root);
        let mut add_use = |namespace: Namespace, word: &Token<'_>| {
            let name = (namespace, word.text);
            let used = match left {
                Some(left) => self.binder.add_member_use(left, name, word.span, Access::Read),
                None => self.binder.add_use(name, word.span, Access::Read),
            };
            left = Some(used.into());
            used
        };
        for word in &reference.qualifiers {
            add_use(QUALIFIERS, word);
        }
        if let Some(word) = &reference.name {
            let namespace = if reference.role == Role::Type { TYPES } else { ANYTHING };
            self.roles.push((add_use(namespace, word), reference.role));
        }
    }
}

/// What protoc declares besides: the field `result` for `group Result`, and the message
/// `UnitPricesEntry` for `map<..> unit_prices`.
fn implied_by(name: &str, kind: Kind) -> Option<(String, Kind)> {
    let capitalise = |word: &str| match word.split_at_checked(1) {
        Some((first, rest)) => first.to_ascii_uppercase() + rest,
        None => String::new(),
    };
    match kind {
        Kind::Group => Some((name.to_ascii_lowercase(), Kind::Field)),
        Kind::MapField => {
            Some((name.split('_').map(capitalise).collect::<String>() + "Entry", Kind::MapEntry))
        }
        _ => None,
    }
}
