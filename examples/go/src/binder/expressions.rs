//! Expressions and types, which become terms.

use scopetab::tools::{Code, Finding, Kind};
use scopetab::{Access, Qualifier, ScopeKind, Span, UseId};
use tree_sitter::Node;

use super::Walk;
use crate::syntax::{children, field, fields, is_name_character, lacks_name, span, with_stack};
use crate::terms::{EMBEDDED_FIELD, Form, MEMBERS, PACKAGE, Term, TermId, UNKNOWN};

impl Walk<'_, '_> {
    /// Binds any node, if it is there. A statement gives [`UNKNOWN`].
    pub fn bind<'t>(&mut self, node: impl Into<Option<Node<'t>>>) -> TermId {
        node.into().map_or(UNKNOWN, |node| self.access(node, Access::Read))
    }

    pub fn bind_all(&mut self, nodes: Vec<Node<'_>>) -> Box<[TermId]> {
        nodes.into_iter().map(|node| self.bind(node)).collect()
    }

    pub fn access(&mut self, node: Node<'_>, access: Access) -> TermId {
        let term = with_stack(|| self.lower(node, access));
        if term != UNKNOWN {
            self.dot_after(node, term);
        }
        term
    }

    fn lower(&mut self, node: Node<'_>, access: Access) -> TermId {
        let part = |name| field(node, name);
        let term = match node.kind() {
            "int_literal" | "interpreted_string_literal" | "raw_string_literal" => return UNKNOWN,
            "identifier" | "type_identifier" | "package_identifier" | "nil" | "true" | "false"
            | "iota" => match self.text(node) {
                "_" | "" => return UNKNOWN,
                name => Term::Name(self.binder.add_use(name, span(node), access)),
            },
            "selector_expression" => return self.selector(part("operand"), part("field"), access),
            "qualified_type" => return self.selector(part("package"), part("name"), access),
            "call_expression" => {
                let mut callee = self.bind(part("function"));
                if let Some(types) = part("type_arguments") {
                    let types = self.bind_all(children(types));
                    callee = self.terms.add(Term::Index(callee, types));
                }
                Term::Call(callee, self.bind_all(children(part("arguments"))))
            }
            "type_conversion_expression" => return self.conversion(node),
            "generic_type" => Term::Index(
                self.bind(part("type")),
                self.bind_all(children(part("type_arguments"))),
            ),
            "index_expression" | "type_instantiation_expression" | "variadic_argument" => {
                let parts = self.bind_all(children(node));
                let Some((&operand, indexes)) = parts.split_first() else { return UNKNOWN };
                Term::Index(operand, indexes.into())
            }
            // For finding members, a slice is as good as the whole, and a union as its first type.
            "parenthesized_expression"
            | "parenthesized_type"
            | "slice_expression"
            | "type_elem"
            | "type_constraint"
            | "negated_type" => {
                return self.bind_all(children(node)).first().copied().unwrap_or(UNKNOWN);
            }
            "unary_expression" => match (self.operator(node), self.bind(part("operand"))) {
                ("*", operand) => Term::Star(operand),
                ("&", operand) => Term::Address(operand),
                ("<-", operand) => Term::Index(operand, [].into()),
                (_, operand) => return operand,
            },
            "binary_expression" => {
                let (left, right) = (self.bind(part("left")), self.bind(part("right")));
                match self.operator(node) {
                    "==" | "!=" | "<" | "<=" | ">" | ">=" => return UNKNOWN,
                    "<<" | ">>" => return left,
                    _ => Term::Binary(left, right),
                }
            }
            "type_assertion_expression" => {
                self.bind(part("operand"));
                Term::Value(self.bind(part("type")))
            }
            "composite_literal" => {
                let of = self.bind(part("type"));
                let is_collection = matches!(self.terms[of], Term::Compound(..));
                let literal = self.terms.add(Term::Value(of));
                self.elements(literal, part("body"), is_collection);
                return literal;
            }
            "func_literal" => return self.function(node).0,
            "function_type" => return self.signature_alone(node),
            "pointer_type" => Term::Star(self.bind(children(node).pop())),
            "slice_type" | "array_type" | "implicit_length_array_type" => {
                self.bind(part("length"));
                Term::Compound(Form::Slice, [self.bind(part("element"))].into())
            }
            "map_type" => Term::Compound(Form::Map, self.bind_all(children(node))),
            "channel_type" => Term::Compound(Form::Channel, [self.bind(part("value"))].into()),
            "struct_type" => self.structure(node),
            "interface_type" => self.interface(node),
            kind => {
                self.statement(kind, node);
                return UNKNOWN;
            }
        };
        self.terms.add(term)
    }

    /// The grammar reads `*T(x)` as a conversion to `*T`, but Go applies the star last.
    fn conversion(&mut self, node: Node<'_>) -> TermId {
        let (mut to, mut stars) = (field(node, "type"), 0);
        while to.is_some_and(|it| it.kind() == "pointer_type") {
            (to, stars) = (children(to).pop(), stars + 1);
        }
        let call = Term::Call(self.bind(to), [self.bind(field(node, "operand"))].into());
        (0..stars).fold(self.terms.add(call), |inner, _| self.terms.add(Term::Star(inner)))
    }

    pub fn operator(&self, node: Node<'_>) -> &'static str {
        field(node, "operator").map_or("", |operator| operator.kind())
    }

    fn selector(&mut self, left: Option<Node>, name: Option<Node>, access: Access) -> TermId {
        let operand = self.bind(left);
        left.zip(name)
            .map_or(UNKNOWN, |(left, name)| self.select(left, operand, span(name), access))
    }

    /// The table can find the member of a package. That of anything else waits for its type.
    fn select(&mut self, left: Node<'_>, operand: TermId, name: Span, access: Access) -> TermId {
        if let Term::Name(package) = self.terms[operand]
            && self.binder.get(self.text(left)).is_some_and(|it| it.kind == PACKAGE)
        {
            let used =
                self.binder.add_member_use(package, &self.source[name.range()], name, access);
            return self.terms.add(Term::Name(used));
        }
        self.ask_later(name, access, |used| Term::Select(operand, used))
    }

    /// Adds a use that only the type checker can resolve, and the term that tells it how.
    fn ask_later(&mut self, name: Span, access: Access, term: impl Fn(UseId) -> Term) -> TermId {
        let key = (MEMBERS, &self.source[name.range()]);
        let used = self.binder.add_member_use(Qualifier::Dynamic, key, name, access);
        self.terms.add_for(used, term(used))
    }

    /// Gives completion a use to ask about where no name directly follows a dot.
    fn dot_after(&mut self, left: Node<'_>, operand: TermId) {
        let dot = left.end_byte();
        let Some(after) = self.source[dot..].strip_prefix('.') else { return };
        let is_followed = after.starts_with(|c| is_name_character(c) || c == '.' || c == '(');
        // In `-x.` two operands end at the dot, and the inner one comes here first.
        if !is_followed && self.last_dot.replace(dot) != Some(dot) {
            self.select(left, operand, (dot + 1..dot + 1).into(), Access::Read);
            if lacks_name(self.source, dot) {
                let message = "expected a name after this dot";
                self.binder.report(Finding::new(Code::SYNTAX_ERROR, dot..dot + 1, message));
            }
        }
    }

    /// The part of a composite literal in braces. `is_collection` if it is plainly no struct.
    fn elements(&mut self, literal: TermId, body: Option<Node<'_>>, is_collection: bool) {
        for (position, element) in children(body).into_iter().enumerate() {
            let inside = |node| children(node).pop();
            let (key, value) = match element.kind() {
                "keyed_element" => (inside(field(element, "key")), inside(field(element, "value"))),
                "literal_element" => (None, inside(Some(element))),
                _ => (None, Some(element)),
            };
            match key.map(|key| (key, key.kind())) {
                Some((key, "identifier" | "nil" | "true" | "false" | "iota")) if !is_collection => {
                    self.ask_later(span(key), Access::Write, |_| Term::Key(literal));
                }
                Some((_, "literal_value")) => {
                    let entries = self.terms.add(Term::Range(literal));
                    let inner = self.terms.add(Term::Nth(entries, 0));
                    with_stack(|| self.elements(inner, key, false));
                }
                None if position == 0 && !is_collection => {
                    _ = self.terms.add(Term::Unkeyed(literal))
                }
                _ => _ = self.bind(key),
            }
            if value.is_some_and(|value| value.kind() == "literal_value") {
                let inner = self.terms.add(Term::Index(literal, [].into()));
                with_stack(|| self.elements(inner, value, false));
            } else {
                self.bind(value);
            }
        }
    }

    fn structure(&mut self, node: Node<'_>) -> Term {
        Term::Struct(self.scope(ScopeKind::Members, node, |walk| {
            for line in children(children(node).pop()) {
                let (written, names) = (field(line, "type"), fields(line, "name"));
                let mut of = walk.bind(written);
                if names.is_empty() && walk.text(line).starts_with('*') {
                    of = walk.terms.add(Term::Star(of));
                }
                let value = walk.terms.add(Term::Value(of));
                if let Some(name) = written.filter(|_| names.is_empty()).and_then(type_name) {
                    walk.declare_member(name, EMBEDDED_FIELD, value);
                }
                names
                    .into_iter()
                    .for_each(|name| _ = walk.declare_member(name, Kind::FIELD, value));
            }
        }))
    }

    fn interface(&mut self, node: Node<'_>) -> Term {
        let mut embedded = Vec::new();
        let methods = self.scope(ScopeKind::Members, node, |walk| {
            for line in children(node) {
                if let Some(name) = field(line, "name") {
                    let signature = walk.signature_alone(line);
                    let value = walk.terms.add(Term::Value(signature));
                    walk.declare_member(name, Kind::METHOD, value);
                } else {
                    embedded.push(walk.bind(line));
                }
            }
        });
        Term::Interface(methods, embedded.into())
    }
}

/// The `T` of `*p.T[A]` and the like.
pub fn type_name(mut node: Node<'_>) -> Option<Node<'_>> {
    while node.kind() != "type_identifier" {
        node = field(node, "name").or_else(|| children(node).first().copied())?;
    }
    Some(node)
}
