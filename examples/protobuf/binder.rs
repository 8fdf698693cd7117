//! protoc's scoping rules, reported to the symbol table.
//!
//! A name is sought in the enclosing messages, then in the package, then in each package around
//! that. Which declarations the search passes over depends on what is sought, so a declaration goes
//! into a namespace for each search that stops at it.

use scopetab::tools::{Binder, Code, Finding};
use scopetab::{Access, Namespace, Qualifier, Rules, ScopeId, ScopeKind, Span, SymbolId, UseId};

use crate::lexer::Token;
use crate::tree::{Assignment, Declaration, File, ImportKind, Kind, Reference, Role, Value};
use crate::{generated, roots, well_known};

/// Everything. Two declarations of one name clash here, whatever their kinds.
pub const ANYTHING: Namespace = Namespace::DEFAULT;
/// What can stand before a dot.
pub const QUALIFIERS: Namespace = Namespace::new(1);
/// What can be the type of a field.
pub const TYPES: Namespace = Namespace::new(2);
/// The values of an enum, which options seek inside it.
pub const VALUES: Namespace = Namespace::new(3);

/// What is kept of a file beside its table.
#[derive(Default)]
pub struct Facts {
    /// The last word of each reference, and what it must lead to.
    pub roles: Vec<(UseId, Role)>,
    /// The kind of each import that is written, in order.
    pub imports: Vec<ImportKind>,
    /// The full names that the `declaration`s of extension ranges hold in strings.
    pub quoted_names: Vec<(String, Span)>,
}

pub fn bind(file: &File<'_>, binder: &mut Binder<'_, Kind>) -> Facts {
    for (span, message) in &file.errors {
        binder.report(Finding::new(Code::SYNTAX_ERROR, *span, message));
    }
    file.no_names.iter().for_each(|&span| binder.mark_as_no_name(span));
    let path = binder.source().path();
    if let Some(root) = roots::implied_by(path, file) {
        binder.infer_root(root);
    }
    let mut facts = Facts::default();
    for import in &file.imports {
        let key = binder.rooted_key(&import.path);
        match import.kind {
            ImportKind::Public => binder.reexport_file(&key, import.span),
            _ => binder.import_file(&key, import.span),
        };
        facts.imports.push(import.kind);
    }

    let root = binder.package("");
    let mut walk = Walk { binder, root, facts, options_file: None, options_messages: Vec::new() };
    if !path.ends_with(well_known::OPTIONS) {
        walk.enter_package(&file.package);
    }
    walk.options(&file.options, "FileOptions");
    let home = walk.binder.current_scope();
    file.declarations.iter().for_each(|declaration| walk.declaration(declaration, home));
    walk.facts.roles.shrink_to_fit();
    walk.facts
}

struct Walk<'w, 'b> {
    binder: &'w mut Binder<'b, Kind>,
    /// The package without a name, where absolute names start.
    root: Qualifier,
    facts: Facts,
    /// [`well_known::OPTIONS`], once an option has needed it.
    options_file: Option<Qualifier>,
    /// The unwritten uses of `FileOptions` and its like, so far.
    options_messages: Vec<(&'static str, UseId)>,
}

/// Declarations.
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
        let &Declaration { kind, name, is_local, ref body, .. } = declaration;
        let own_type = declaration.references.iter().map(|it| self.refer(it)).last().flatten();
        self.options_of(declaration, own_type);
        let mut symbols = Vec::new();
        if let Some(name) = name {
            let rules = Rules::new().in_scope(home);
            let own_rules = if is_local { rules.private_to(ScopeId::ROOT) } else { rules };
            symbols = self.declare(name.text, name.span, kind, own_rules);
            let unwritten = Span::new(name.span.start, name.span.start);
            if let Some((implied, kind)) = generated::companion(name.text, kind) {
                symbols.extend(self.declare(&implied, unwritten, kind, rules));
            }
            match (kind, &symbols[..], own_type) {
                (Kind::MapField, ..) => self.map_entry(&symbols, unwritten, own_type),
                (Kind::Field | Kind::Extension, &[field], Some(own_type)) => {
                    self.binder.share_members(field, own_type);
                }
                (Kind::EnumValue, [_], _) => {
                    let rules = Rules::new().hoisted();
                    self.binder.declare_or_report((VALUES, name.text), name.span, kind, rules);
                }
                _ => {}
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

    /// An option sets a map as a list of messages, each with a `key` and a `value`.
    fn map_entry(&mut self, owners: &[SymbolId], unwritten: Span, value_type: Option<UseId>) {
        let entry = self.binder.enter(ScopeKind::Members, unwritten);
        self.declare("key", unwritten, Kind::Field, Rules::new());
        for value in self.declare("value", unwritten, Kind::Field, Rules::new()) {
            value_type.inspect(|&value_type| self.binder.share_members(value, value_type));
        }
        self.binder.exit().expect("it was entered above");
        owners.iter().for_each(|&owner| self.binder.set_members(owner, entry));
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
}

/// References.
impl Walk<'_, '_> {
    /// Only the first word of `a.b.c` is sought outwards. The rest must be inside what it finds.
    /// Gives the use of the last word.
    fn refer(&mut self, reference: &Reference<'_>) -> Option<UseId> {
        let is_absolute = reference.is_absolute || reference.role == Role::PackedType;
        self.refer_in(is_absolute.then_some(self.root), reference)
    }

    fn refer_in(
        &mut self,
        mut left: Option<Qualifier>,
        reference: &Reference<'_>,
    ) -> Option<UseId> {
        for word in &reference.qualifiers {
            left = Some(self.add_use(left, QUALIFIERS, word).into());
        }
        let namespace = if reference.role == Role::Type { TYPES } else { ANYTHING };
        let used = self.add_use(left, namespace, reference.name.as_ref()?);
        self.facts.roles.push((used, reference.role));
        Some(used)
    }

    fn add_use(
        &mut self,
        left: Option<Qualifier>,
        namespace: Namespace,
        word: &Token<'_>,
    ) -> UseId {
        let name = (namespace, word.text);
        match left {
            Some(left) => self.binder.add_member_use(left, name, word.span, Access::Read),
            None => self.binder.add_use(name, word.span, Access::Read),
        }
    }

    /// `own_type` is the type of a field, unless that is a scalar.
    fn options_of(&mut self, declaration: &Declaration<'_>, own_type: Option<UseId>) {
        let message = match declaration.kind {
            Kind::Message => "MessageOptions",
            Kind::Enum => "EnumOptions",
            Kind::EnumValue => "EnumValueOptions",
            Kind::Oneof => "OneofOptions",
            Kind::Service => "ServiceOptions",
            Kind::Method => "MethodOptions",
            _ => "FieldOptions",
        };
        for option in &declaration.options {
            // These two are written as options, but are part of the field.
            match message == "FieldOptions" && (option.sets("default") || option.sets("json_name"))
            {
                true => own_type.into_iter().for_each(|it| self.values(&option.values, it)),
                false => self.option(option, message),
            }
        }
        let Some(body) = &declaration.body else { return };
        // A group is a field in its brackets, and a message in its body.
        self.options(
            &body.options,
            if declaration.kind == Kind::Group { "MessageOptions" } else { message },
        );
        self.options(&body.range_options, "ExtensionRangeOptions");
        let declared = body.range_options.iter().filter(|option| option.sets("declaration"));
        for value in declared.flat_map(|option| &option.values) {
            let Value::Aggregate(entries) = value else { continue };
            for entry in entries {
                if let [Value::Text(name, span)] = &entry.values[..] {
                    self.facts.quoted_names.push((name.clone(), *span));
                }
            }
        }
    }

    /// Options that are fields or extensions of the built-in `message`.
    fn options(&mut self, options: &[Assignment<'_>], message: &'static str) {
        options.iter().for_each(|option| self.option(option, message));
    }

    fn option(&mut self, option: &Assignment<'_>, message: &'static str) {
        let is_built_in = option.path.first().is_some_and(|first| first.role == Role::Field);
        let owner = is_built_in.then(|| self.options_message(message));
        self.assignment(option, owner);
    }

    /// A field shares the members of its type, so each word of `(rule).range = { max: 1 }` is a
    /// member of the one before it. `owner` is what comes before the first.
    fn assignment(&mut self, assignment: &Assignment<'_>, mut owner: Option<UseId>) {
        for part in &assignment.path {
            owner = match part.role {
                Role::Field | Role::Key => self.refer_in(owner.map(Qualifier::Use), part),
                _ => self.refer(part),
            };
        }
        owner.inspect(|&field| self.values(&assignment.values, field));
    }

    /// `owner` is the field that takes the values, or its type.
    fn values(&mut self, values: &[Value<'_>], owner: UseId) {
        for value in values {
            match value {
                Value::Word(word) => _ = self.add_use(Some(owner.into()), VALUES, word),
                Value::Aggregate(entries) => {
                    entries.iter().for_each(|entry| self.assignment(entry, Some(owner)));
                }
                Value::Text(..) => {}
            }
        }
    }

    fn options_message(&mut self, name: &'static str) -> UseId {
        if let Some(&(_, used)) = self.options_messages.iter().find(|(known, _)| *known == name) {
            return used;
        }
        let file = *self.options_file.get_or_insert_with(|| {
            let key = self.binder.rooted_key(well_known::OPTIONS);
            self.binder.import_file(&key, Span::NONE)
        });
        let used = self.binder.add_member_use(file, (TYPES, name), Span::NONE, Access::Read);
        self.options_messages.push((name, used));
        used
    }
}
