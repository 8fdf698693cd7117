//! Constants, variables, types and functions.

use scopetab::tools::Kind;
use scopetab::{Qualifier, Rules, ScopeId, ScopeKind};
use tree_sitter::Node;

use super::Walk;
use super::expressions::type_name;
use crate::syntax::{children, field, fields, span};
use crate::terms::{Form, TYPE_PARAMETER, Term, TermId, UNKNOWN};

impl Walk<'_, '_> {
    /// A line with no value repeats the one above.
    pub fn constants(&mut self, node: Node<'_>) {
        let mut values = Box::default();
        for line in children(node) {
            if field(line, "value").is_some() {
                values = self.initial_values(line);
            }
            self.variables(line, Kind::CONSTANT, &values);
        }
    }

    pub fn initial_values(&mut self, line: Node<'_>) -> Box<[TermId]> {
        let written = field(line, "type").map(|it| self.bind(it));
        let values = self.bind_all(children(field(line, "value")));
        match written {
            Some(of) => vec![self.terms.add(Term::Value(of)); line.named_child_count()].into(),
            None => values,
        }
    }

    pub fn variables(&mut self, line: Node<'_>, kind: Kind, values: &[TermId]) {
        for (position, name) in fields(line, "name").into_iter().enumerate() {
            let value = self.nth(values, position);
            self.declare(name, kind, value, Rules::new().visible_from(span(line).end));
        }
    }

    pub fn type_declaration(&mut self, node: Node<'_>) {
        let (Some(name), written) = (field(node, "name"), field(node, "type")) else { return };
        let kind = match written.map(|it| it.kind()) {
            Some("struct_type") => Kind::STRUCT,
            Some("interface_type") => Kind::INTERFACE,
            _ => Kind::TYPE,
        };
        let (is_top_level, symbol) =
            (self.is_top_level(), self.declare(name, kind, UNKNOWN, Rules::new()));
        let (is_alias, mut term) = (node.kind() == "type_alias", UNKNOWN);
        let scope = self.scope(ScopeKind::Block, node, |walk| {
            match written.filter(|it| is_alias && it.kind() == "type_identifier") {
                // With `type A = T`, the methods that are declared on `A` are those of `T`.
                Some(original) if is_top_level => {
                    walk.join_methods_of(original);
                    let own = walk.methods_of(name);
                    walk.binder.inherit(own);
                }
                _ if is_top_level => walk.join_methods_of(name),
                _ => {}
            }
            let parameters = walk.type_parameters(node);
            term = walk.bind(written);
            if !is_alias {
                let (methods, parameters) = (walk.binder.current_scope(), parameters.clone());
                term = walk.terms.add(Term::Named { methods, parameters, definition: term });
            }
            term = walk.generic(term, parameters);
        });
        self.define(symbol, term, scope);
    }

    pub fn function_declaration(&mut self, node: Node<'_>) {
        // A package may have any number of `init`s, and nothing can name them.
        let name = field(node, "name").filter(|&name| self.text(name) != "init");
        let symbol =
            name.and_then(|name| self.declare(name, Kind::FUNCTION, UNKNOWN, Rules::new()));
        let (term, scope) = self.function(node);
        self.define(symbol, term, scope);
    }

    pub fn method_declaration(&mut self, node: Node<'_>) {
        self.scope(ScopeKind::Members, node, |walk| {
            receiver_type(node).and_then(type_name).inspect(|&name| walk.join_methods_of(name));
            let symbol =
                field(node, "name").and_then(|it| walk.declare_member(it, Kind::METHOD, UNKNOWN));
            let (term, scope) = walk.function(node);
            walk.define(symbol, term, scope);
        });
    }

    /// A type's methods may be in any file. So to the table they are a package, which the type's
    /// declaration and each method's join.
    fn methods_of(&mut self, type_name: Node<'_>) -> Qualifier {
        let key = format!("{} {}", self.package_key, self.text(type_name));
        self.binder.package(&key)
    }

    fn join_methods_of(&mut self, type_name: Node<'_>) {
        let methods = self.methods_of(type_name);
        self.binder.join_package(methods);
    }

    /// A function, a method or a literal. Its parameters and outermost locals share a scope.
    pub fn function(&mut self, node: Node<'_>) -> (TermId, ScopeId) {
        let mut term = UNKNOWN;
        let scope = self.scope(ScopeKind::Function, node, |walk| {
            walk.receiver_type_parameters(node);
            let parameters = walk.type_parameters(node);
            let signature = walk.signature(node);
            let value = walk.terms.add(Term::Value(signature));
            term = walk.generic(value, parameters);
            walk.bind_all(children(field(node, "body")));
        });
        (term, scope)
    }

    /// A function type, or a method of an interface.
    pub fn signature_alone(&mut self, node: Node<'_>) -> TermId {
        let mut term = UNKNOWN;
        self.scope(ScopeKind::Function, node, |walk| term = walk.signature(node));
        term
    }

    /// Binds all the types before declaring any name, as `func(url url.URL)` needs.
    fn signature(&mut self, node: Node<'_>) -> TermId {
        let mut names = Vec::new();
        let [_, parameters, results] = ["receiver", "parameters", "result"].map(|list| {
            let types = match field(node, list) {
                Some(only) if only.kind() != "parameter_list" => vec![self.bind(only)],
                list => self.parameters(children(list), &mut names),
            };
            self.terms.add(Term::Compound(Form::Tuple, types.into()))
        });
        for (name, value) in names {
            self.declare(name, Kind::PARAMETER, value, Rules::new());
        }
        self.terms.add(Term::Compound(Form::Function, [parameters, results].into()))
    }

    /// The type of each parameter, from groups such as `a, b int`. Adds their names to `names`.
    fn parameters<'t>(
        &mut self,
        groups: Vec<Node<'t>>,
        names: &mut Vec<(Node<'t>, TermId)>,
    ) -> Vec<TermId> {
        let are_named = groups.last().is_some_and(|&last| field(last, "name").is_some());
        let (mut types, mut own) = (Vec::new(), Vec::new());
        for group in groups {
            // In a group of ten or more, the parser takes the first names for types.
            if are_named && field(group, "name").is_none() {
                own.push(group);
                continue;
            }
            own.extend(fields(group, "name"));
            let written = self.bind(field(group, "type"));
            let [outside, inside] = [Form::Variadic, Form::Slice].map(|form| match group.kind() {
                "parameter_declaration" => written,
                _ => self.terms.add(Term::Compound(form, [written].into())),
            });
            types.extend(vec![outside; own.len().max(1)]);
            names.extend(own.drain(..).map(|name| (name, self.terms.add(Term::Value(inside)))));
        }
        types
    }

    fn type_parameters(&mut self, node: Node<'_>) -> Box<[TermId]> {
        let mut parameters = Vec::new();
        for group in children(field(node, "type_parameters")) {
            let constraint = self.bind(field(group, "type"));
            for name in fields(group, "name") {
                let parameter = self.terms.add(Term::Parameter(constraint));
                self.declare(name, TYPE_PARAMETER, parameter, Rules::new().hoisted());
                parameters.push(parameter);
            }
        }
        parameters.into()
    }

    /// `func (l *List[T])` declares `T`. When the receiver is bound, the same word also uses it.
    fn receiver_type_parameters(&mut self, node: Node<'_>) {
        let Some(name) = receiver_type(node).and_then(type_name) else { return };
        let Some(list) = name.next_named_sibling() else { return };
        let generic = self.bind(name);
        for (position, name) in children(list).into_iter().enumerate() {
            let parameter = self.terms.add(Term::ParameterOf(generic, position));
            self.declare(name, TYPE_PARAMETER, parameter, Rules::new().hoisted());
        }
    }

    fn generic(&mut self, term: TermId, parameters: Box<[TermId]>) -> TermId {
        if parameters.is_empty() { term } else { self.terms.add(Term::Generic(term, parameters)) }
    }
}

fn receiver_type(method: Node<'_>) -> Option<Node<'_>> {
    field(children(field(method, "receiver")).pop()?, "type")
}
