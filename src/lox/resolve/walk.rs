//! Walks the statements, entering and leaving scopes.

use super::limits::{MAX_ARITY, MAX_VARIABLES};
use super::numbers::{Numbering, Slot};
use super::{
    Binding, Definition, FunctionInfo, FunctionKind, Nodes, RECEIVERS, Resolution, errors, storage,
};
use crate::lox::finding::Finding;
use crate::lox::native::Native;
use crate::lox::syntax::ast::{
    Ast, Class, ClassId, ExprId, FunctionId, Loop, Stmt, StmtId, StmtKind,
};
use crate::{Builder, ScopeId, ScopeKind, Span, SymbolId};

/// Resolves `ast`, given the `earlier` globals of the programs that ran before it.
pub(crate) fn resolve(source: &str, ast: &Ast, earlier: &[&str]) -> Resolution {
    let mut builder = Builder::new();
    builder.reserve(ast.function_count(), ast.binder_count(), ast.exprs().len() / 2);
    let natives = Native::ALL.map(|native| (native.name(), Definition::Native(native)));
    for (text, definition) in
        natives.into_iter().chain(earlier.iter().map(|&name| (name, Definition::Earlier)))
    {
        // The machine's globals include the natives, which need no second declaration.
        builder.declare(text, Span::NONE, Binding::new(definition)).ok();
    }
    let nodes = Nodes {
        file: builder.enter(ScopeKind::Members, Span::new(0, u32::MAX)),
        uses: vec![None; ast.exprs().len()],
        receivers: Vec::new(),
        binders: vec![None; ast.binder_count()],
        functions: vec![None; ast.function_count()],
        supers: vec![None; ast.class_count()],
    };
    let (frame, errors) = (Frame { kind: None, next_slot: 1 }, Vec::new());
    let mut resolver = Resolver {
        source,
        ast,
        builder,
        properties: Numbering::default(),
        nodes,
        errors,
        frame,
        class: None,
    };
    ast.with_stack(|| resolver.statements(ast.top_level()));
    resolver.finish()
}

pub(super) struct Resolver<'a> {
    pub(super) source: &'a str,
    pub(super) ast: &'a Ast,
    pub(super) builder: Builder<Binding>,
    pub(super) properties: Numbering,
    pub(super) nodes: Nodes,
    pub(super) errors: Vec<Finding>,
    frame: Frame,
    /// The innermost class around the code being walked.
    pub(super) class: Option<OpenClass>,
}

#[derive(Clone, Copy)]
struct Frame {
    /// `None` at the top level.
    kind: Option<FunctionKind>,
    next_slot: usize,
}

#[derive(Clone, Copy)]
pub(super) struct OpenClass {
    pub(super) id: ClassId,
    pub(super) members: ScopeId,
}

impl Resolver<'_> {
    fn statements(&mut self, statements: &[StmtId]) {
        statements.iter().for_each(|&statement| self.statement(statement));
    }

    fn statement(&mut self, id: StmtId) {
        let ast = self.ast;
        let Stmt { kind, span } = ast[id];
        match kind {
            StmtKind::Expr(expr) | StmtKind::Print(expr) => self.expression(expr),
            StmtKind::Return(value) => self.return_statement(span, value),
            StmtKind::Var { name, value } => {
                self.declare_value(name, Definition::Variable(id));
                value.into_iter().for_each(|value| self.expression(value));
            }
            StmtKind::Function(function) => {
                let symbol = self.declare_value(ast[function].name, Definition::Function(function));
                self.function(function, FunctionKind::Function, symbol);
            }
            StmtKind::Class(class) => self.class(class),
            StmtKind::Import { path, alias } => {
                alias.and_then(|alias| self.declare_value(alias, Definition::Variable(id)));
                self.errors.push(Finding::syntax(path, "no file can be imported", "not loaded"));
            }
            StmtKind::Block(body) => {
                self.scoped(ScopeKind::Block, span, |r| r.statements(&ast[body]))
            }
            StmtKind::If { arms, otherwise } => {
                for arm in &ast[arms] {
                    self.expression(arm.condition);
                    self.statement(arm.body);
                }
                self.statements(otherwise.as_slice());
            }
            StmtKind::Loop(id) => match ast[id].start.map(|start| ast[start].kind) {
                Some(StmtKind::Var { .. }) => {
                    self.scoped(ScopeKind::Block, span, |r| r.repetition(ast[id]))
                }
                _ => self.repetition(ast[id]),
            },
        }
    }

    fn repetition(&mut self, Loop { start, condition, step, body }: Loop) {
        self.statements(start.as_slice());
        condition.into_iter().chain(step).for_each(|expr| self.expression(expr));
        self.statement(body);
    }

    fn return_statement(&mut self, span: Span, value: Option<ExprId>) {
        match (self.frame.kind, value) {
            (None, _) => self.errors.push(errors::return_outside_function(span)),
            (Some(FunctionKind::Initializer), Some(value)) => {
                self.errors.push(errors::return_value_in_init(self.ast[value].span));
            }
            _ => {}
        }
        value.into_iter().for_each(|value| self.expression(value));
    }

    fn function(&mut self, id: FunctionId, kind: FunctionKind, owner: Option<SymbolId>) {
        let ast = self.ast;
        let (function, name_span) = (ast[id], ast[ast[id].name]);
        let name = self.builder.intern(&self.source[name_span.range()]);
        let first_slot = usize::from(kind == FunctionKind::Function);
        let outer =
            std::mem::replace(&mut self.frame, Frame { kind: Some(kind), next_slot: first_slot });
        self.scoped(ScopeKind::Function, Span::new(name_span.end, function.span.end), |r| {
            let scope = r.attach_current_scope(owner);
            if kind != FunctionKind::Function {
                r.declare_receiver("this", name_span);
            }
            r.nodes.functions[id.index()] = Some(FunctionInfo { kind, name, scope });
            for &parameter in &ast[function.parameters] {
                r.declare_value(parameter, Definition::Parameter);
            }
            if let Some(&extra) = ast[function.parameters].get(MAX_ARITY) {
                r.errors.push(errors::too_many_parameters(ast[extra]));
            }
            r.statements(&ast[function.body]);
        });
        self.frame = outer;
    }

    fn class(&mut self, id: ClassId) {
        let Class { name, superclass, body, .. } = self.ast[id];
        let symbol = self.declare_value(name, Definition::Class(id));
        let Some(superclass) = superclass else { return self.class_body(id, symbol) };
        self.expression(superclass);
        let (name, base) = (self.ast[name], self.ast[superclass].span);
        if self.ast.property_name(superclass).is_some() {
            self.errors.push(Finding::syntax(base, "this is not a module's class", "not a name"));
        }
        if self.source[name.range()] == self.source[base.range()] {
            self.errors.push(errors::inherits_from_itself(self.source, name, base));
        }
        self.scoped(ScopeKind::Block, body, |r| {
            r.nodes.supers[id.index()] = r.declare_receiver("super", base);
            r.class_body(id, symbol);
        });
    }

    fn class_body(&mut self, id: ClassId, owner: Option<SymbolId>) {
        let ast = self.ast;
        let Class { superclass, methods, body, .. } = ast[id];
        self.scoped(ScopeKind::Members, body, |r| {
            let members = r.attach_current_scope(owner);
            if let Some(base) = superclass.and_then(|base| r.nodes.uses[base.index()]) {
                r.builder.inherit(base);
            }
            let outer = r.class.replace(OpenClass { id, members });
            // Methods come first, so that a field of the same name does not take their place.
            ast[methods].iter().for_each(|&method| r.declare_method(method));
            for &method in &ast[methods] {
                let name = ast[method].name;
                let is_init = &r.source[ast[name].range()] == "init";
                let kind = if is_init { FunctionKind::Initializer } else { FunctionKind::Method };
                r.function(method, kind, r.nodes.binders[name.index()]);
            }
            r.class = outer;
        });
    }

    fn scoped(&mut self, kind: ScopeKind, span: Span, walk: impl FnOnce(&mut Self)) {
        let first_slot = self.frame.next_slot;
        self.builder.enter(kind, span);
        walk(self);
        self.builder.exit().expect("a scope was just entered");
        self.frame.next_slot = first_slot;
    }

    fn attach_current_scope(&mut self, owner: Option<SymbolId>) -> ScopeId {
        let scope = self.builder.current_scope();
        owner.into_iter().for_each(|owner| self.builder.attach(owner, scope));
        scope
    }

    fn declare_receiver(&mut self, keyword: &str, cause: Span) -> Option<SymbolId> {
        let slot = Some(self.take_slot(cause));
        let binding = Binding { slot, ..Binding::new(Definition::Receiver) };
        self.builder.declare((RECEIVERS, keyword), Span::NONE, binding).ok()
    }

    /// The next free slot, for the local declared at `span`.
    pub(super) fn take_slot(&mut self, span: Span) -> Slot {
        let slot = self.frame.next_slot;
        self.frame.next_slot += 1;
        if slot == MAX_VARIABLES + 1 {
            self.errors.push(errors::too_many_variables(span, "local variables"));
        }
        Slot(slot.min(MAX_VARIABLES) as u16)
    }

    fn finish(mut self) -> Resolution {
        self.builder.exit().expect("the file's scope is open");
        let Self { ast, builder, properties, nodes, mut errors, .. } = self;
        let mut table = builder.finish().expect("every scope was exited");
        let storage = storage::decide(&mut table, ast, &mut errors);
        Resolution { table: table.into(), errors, nodes, storage, properties }
    }
}
