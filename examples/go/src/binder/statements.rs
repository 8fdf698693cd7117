//! Statements, with the scopes and variables that they bring.

use scopetab::tools::Kind;
use scopetab::{Access, Rules, ScopeKind};
use tree_sitter::Node;

use super::Walk;
use crate::syntax::{children, field, fields, has_token, span};
use crate::terms::{Declared, LABELS, Term, TermId, UNKNOWN};

impl Walk<'_, '_> {
    pub fn statement(&mut self, kind: &str, node: Node<'_>) {
        let part = |name| field(node, name);
        match kind {
            "import_spec" => self.import(node),
            "const_declaration" => self.constants(node),
            "var_spec" => {
                let values = self.initial_values(node);
                self.variables(node, Kind::VARIABLE, &values);
            }
            "type_spec" | "type_alias" => self.type_declaration(node),
            "function_declaration" => self.function_declaration(node),
            "method_declaration" => self.method_declaration(node),
            "package_clause" => self.binder.mark_as_no_name(span(node)),

            "block"
            | "if_statement"
            | "for_statement"
            | "expression_switch_statement"
            | "expression_case"
            | "default_case"
            | "communication_case" => {
                self.scope(ScopeKind::Block, node, |walk| _ = walk.bind_all(children(node)));
            }
            "type_switch_statement" => {
                self.scope(ScopeKind::Block, node, |walk| walk.type_switch(node));
            }
            "short_var_declaration" | "assignment_statement" => {
                let values = self.bind_all(children(part("right")));
                self.assign(node, &values);
            }
            "receive_statement" => {
                let value = self.bind(part("right"));
                self.assign(node, &[value]);
            }
            "range_clause" => {
                let over = self.bind(part("right"));
                let values = self.terms.add(Term::Range(over));
                self.assign(node, &[values]);
            }
            "inc_statement" | "dec_statement" => {
                children(node).into_iter().for_each(|it| _ = self.access(it, Access::ReadWrite));
            }
            "labeled_statement" => {
                if let Some((label, function)) = part("label").zip(self.binder.current_function())
                    && self.text(label) != "_"
                {
                    let payload = Declared { kind: Kind::CONSTANT.named("label"), term: UNKNOWN };
                    let (name, rules) = ((LABELS, self.text(label)), Rules::new().hoisted());
                    self.binder.declare_or_report(
                        name,
                        span(label),
                        payload,
                        rules.in_scope(function),
                    );
                }
                self.bind_all(children(node).split_off(1));
            }
            "label_name" => {
                let name = (LABELS, self.text(node));
                self.binder.add_use(name, span(node), Access::Read);
            }
            _ => _ = self.bind_all(children(node)),
        }
    }

    /// With `:=`, each name on the left is declared, unless this very scope has it already.
    fn assign(&mut self, node: Node<'_>, values: &[TermId]) {
        let declares = has_token(node, ":=");
        let access = match self.operator(node) {
            "" | "=" => Access::Write,
            _ => Access::ReadWrite,
        };
        for (position, target) in children(field(node, "left")).into_iter().enumerate() {
            let is_word = target.child_count() == 0;
            let earlier =
                || self.binder.lookup(self.text(target)).map(|it| self.binder.scope_of(it));
            if declares && is_word && earlier() != Some(self.binder.current_scope()) {
                let value = self.nth(values, position);
                self.declare(
                    target,
                    Kind::VARIABLE,
                    value,
                    Rules::new().visible_from(span(node).end),
                );
            } else {
                self.access(target, access);
            }
        }
    }

    /// What goes to the name at `position`, where a single expression may give several values.
    pub fn nth(&mut self, values: &[TermId], position: usize) -> TermId {
        match *values {
            [only] => self.terms.add(Term::Nth(only, position)),
            _ => values.get(position).copied().unwrap_or(UNKNOWN),
        }
    }

    /// In `switch v := x.(type)` each clause has a `v` of its own type. They are all declared by
    /// the one word, so the table renames them together.
    fn type_switch(&mut self, node: Node<'_>) {
        self.bind(field(node, "initializer"));
        let (name, value) = (children(field(node, "alias")).pop(), self.bind(field(node, "value")));
        for clause in children(node).into_iter().filter(|it| it.kind().ends_with("_case")) {
            self.scope(ScopeKind::Block, clause, |walk| {
                let types = fields(clause, "type");
                let body = children(clause).into_iter().filter(|it| !types.contains(it)).collect();
                let is_nil = types.iter().any(|&it| walk.text(it) == "nil");
                let narrowed = match *walk.bind_all(types) {
                    [only] if !is_nil => walk.terms.add(Term::Value(only)),
                    _ => value,
                };
                name.map(|name| walk.declare(name, Kind::VARIABLE, narrowed, Rules::new()));
                walk.bind_all(body);
            });
        }
    }
}
