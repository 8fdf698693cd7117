//! JavaScript's scoping rules, on scopetab's public API, over oxc_parser's tree.

use oxc_ast::ast::{
    ArrowFunctionExpression, AssignmentExpression, AssignmentTarget,
    AssignmentTargetPropertyIdentifier, BindingIdentifier, BlockStatement, CatchClause, Class,
    ForInStatement, ForOfStatement, ForStatement, Function, IdentifierReference, Program,
    SimpleAssignmentTarget, StaticBlock, SwitchStatement, UpdateExpression, VariableDeclaration,
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::GetSpan;
use oxc_syntax::scope::ScopeFlags;
use scopetab::{Access, Builder, DeclareError, Rules, ScopeKind, Span, SymbolTable};

/// Every variable, function, class and import of `program`, and every reference to one.
pub fn bind(program: &Program<'_>) -> SymbolTable<()> {
    bind_into(Builder::new(), program)
}

/// The same, with a new builder that the caller has prepared.
pub fn bind_into(builder: Builder<()>, program: &Program<'_>) -> SymbolTable<()> {
    let frame = Frame {
        var: Rules::new().hoisted().in_scope(builder.current_scope()),
        lexical: Rules::new().hoisted(),
        is_strict: program.source_type.is_strict() || program.has_use_strict_directive(),
    };
    let mut binder = Binder { builder, frame, pattern: frame.lexical };
    binder.visit_statements(&program.body);
    binder.builder.finish().expect("every scope was exited")
}

struct Binder {
    builder: Builder<()>,
    frame: Frame,
    /// The rules for the names in the pattern being walked.
    pattern: Rules,
}

/// What the function being walked says about its declarations.
#[derive(Clone, Copy)]
struct Frame {
    var: Rules,
    /// A `let` is in scope before its declaration too; using it there fails only at run time.
    lexical: Rules,
    is_strict: bool,
}

impl Binder {
    /// A name declared twice in one scope is one variable.
    fn declare(&mut self, name: &BindingIdentifier<'_>, rules: Rules) {
        let declared = self.builder.declare_with(name.name.as_str(), span(name), (), rules);
        if let Err(DeclareError::Duplicate(symbol)) = declared {
            self.builder.redeclare(symbol, span(name));
        }
    }

    fn refer(&mut self, name: &IdentifierReference<'_>, access: Access) {
        self.builder.add_use(name.name.as_str(), span(name), access);
    }

    fn scope(&mut self, kind: ScopeKind, span: Span, walk: impl FnOnce(&mut Self)) {
        let outer = (self.frame, self.pattern);
        self.builder.enter(kind, span);
        self.pattern = Rules::new().hoisted();
        walk(self);
        self.builder.exit().expect("a scope was just entered");
        (self.frame, self.pattern) = outer;
    }

    fn block(&mut self, node: &impl GetSpan, walk: impl FnOnce(&mut Self)) {
        self.scope(ScopeKind::Block, span(node), walk);
    }

    /// What a body declares shares the parameters' scope, but their default values cannot see it.
    fn start_body(&mut self, body: &impl GetSpan) {
        self.frame.lexical = Rules::new().visible_from(body.span().start);
        self.frame.var = self.frame.lexical.in_scope(self.builder.current_scope());
    }

    /// Outside strict code, a plain function in a block is hoisted like a `var` if its name is free.
    fn declare_function(&mut self, function: &Function<'_>, name: &BindingIdentifier<'_>) {
        let may_hoist = !(self.frame.is_strict || function.r#async || function.generator);
        let (text, var) = (name.name.as_str(), self.frame.var);
        if !(may_hoist && self.builder.declare_with(text, span(name), (), var).is_ok()) {
            self.declare(name, self.frame.lexical);
        }
    }

    fn function(&mut self, function: &Function<'_>, extent: Span) {
        self.scope(ScopeKind::Function, extent, |this| {
            this.frame.is_strict = this.frame.is_strict || function.has_use_strict_directive();
            this.visit_formal_parameters(&function.params);
            if let Some(body) = &function.body {
                this.start_body(&**body);
                this.visit_function_body(body);
            }
        });
    }
}

impl<'a> Visit<'a> for Binder {
    fn visit_binding_identifier(&mut self, name: &BindingIdentifier<'a>) {
        self.declare(name, self.pattern);
    }

    fn visit_identifier_reference(&mut self, name: &IdentifierReference<'a>) {
        self.refer(name, Access::Read);
    }

    fn visit_variable_declaration(&mut self, it: &VariableDeclaration<'a>) {
        self.pattern = if it.kind.is_var() { self.frame.var } else { self.frame.lexical };
        walk::walk_variable_declaration(self, it);
    }

    fn visit_function(&mut self, it: &Function<'a>, _: ScopeFlags) {
        let extent = Span::new(it.params.span.start, it.span.end);
        match &it.id {
            Some(name) if it.is_declaration() => self.declare_function(it, name),
            // The name of an expression is for the function alone.
            Some(name) => {
                return self.block(it, |this| {
                    this.visit_binding_identifier(name);
                    this.function(it, extent);
                });
            }
            None => {}
        }
        self.function(it, extent);
    }

    fn visit_arrow_function_expression(&mut self, it: &ArrowFunctionExpression<'a>) {
        self.scope(ScopeKind::Function, span(it), |this| {
            this.frame.is_strict = this.frame.is_strict || it.has_use_strict_directive();
            this.visit_formal_parameters(&it.params);
            this.start_body(&it.body);
            this.visit_arrow_function_body(&it.body);
        });
    }

    fn visit_class(&mut self, it: &Class<'a>) {
        if let Some(name) = it.id.as_ref().filter(|_| it.is_declaration()) {
            self.declare(name, self.frame.lexical);
        }
        self.visit_decorators(&it.decorators);
        self.block(it, |this| {
            this.frame.is_strict = true;
            it.id
                .iter()
                .filter(|_| it.is_expression())
                .for_each(|id| this.visit_binding_identifier(id));
            it.heritage.iter().for_each(|heritage| this.visit_class_heritage(heritage));
            this.visit_class_body(&it.body);
        });
    }

    fn visit_static_block(&mut self, it: &StaticBlock<'a>) {
        self.scope(ScopeKind::Function, span(it), |this| {
            this.start_body(it);
            this.visit_statements(&it.body);
        });
    }

    fn visit_switch_statement(&mut self, it: &SwitchStatement<'a>) {
        self.visit_expression(&it.discriminant);
        let cases = Span::new(it.discriminant.span().end, it.span.end);
        self.scope(ScopeKind::Block, cases, |this| this.visit_switch_cases(&it.cases));
    }

    fn visit_block_statement(&mut self, it: &BlockStatement<'a>) {
        self.block(it, |this| walk::walk_block_statement(this, it));
    }

    fn visit_for_statement(&mut self, it: &ForStatement<'a>) {
        self.block(it, |this| walk::walk_for_statement(this, it));
    }

    fn visit_for_in_statement(&mut self, it: &ForInStatement<'a>) {
        self.block(it, |this| walk::walk_for_in_statement(this, it));
    }

    fn visit_for_of_statement(&mut self, it: &ForOfStatement<'a>) {
        self.block(it, |this| walk::walk_for_of_statement(this, it));
    }

    fn visit_catch_clause(&mut self, it: &CatchClause<'a>) {
        self.block(it, |this| walk::walk_catch_clause(this, it));
    }

    fn visit_assignment_expression(&mut self, it: &AssignmentExpression<'a>) {
        match &it.left {
            AssignmentTarget::AssignmentTargetIdentifier(name) if !it.operator.is_assign() => {
                self.refer(name, Access::ReadWrite);
            }
            target => self.visit_assignment_target(target),
        }
        self.visit_expression(&it.right);
    }

    fn visit_update_expression(&mut self, it: &UpdateExpression<'a>) {
        match &it.argument {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(name) => {
                self.refer(name, Access::ReadWrite);
            }
            target => self.visit_simple_assignment_target(target),
        }
    }

    fn visit_simple_assignment_target(&mut self, it: &SimpleAssignmentTarget<'a>) {
        match it {
            SimpleAssignmentTarget::AssignmentTargetIdentifier(name) => {
                self.refer(name, Access::Write);
            }
            _ => walk::walk_simple_assignment_target(self, it),
        }
    }

    fn visit_assignment_target_property_identifier(
        &mut self,
        it: &AssignmentTargetPropertyIdentifier<'a>,
    ) {
        self.refer(&it.binding, Access::Write);
        it.init.iter().for_each(|default| self.visit_expression(default));
    }
}

fn span(node: &impl GetSpan) -> Span {
    Span::new(node.span().start, node.span().end)
}
