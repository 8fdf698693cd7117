//! Walks the statements, entering and leaving scopes.

use std::collections::HashMap;
use std::sync::Arc;

use super::limits::{MAX_ARITY, MAX_VARIABLES};
use super::numbers::{FileIndex, Numbering, Slot};
use super::{
    Binding, Definition, Earlier, FunctionInfo, FunctionKind, Import, Nodes, RECEIVERS, Resolution,
    Table, errors, storage,
};
use crate::language::Finding;
use crate::lox::native::Native;
use crate::lox::syntax::ast::{
    Ast, Class, ClassId, ExprId, ExprKind, FunctionId, Loop, Stmt, StmtId, StmtKind,
};
use crate::{Builder, ScopeId, ScopeKind, Span, SymbolId, UseId};

/// Resolves `ast`. `locate` gives the key of the file that an import's path means.
pub(crate) fn resolve(
    source: &str,
    ast: &Ast,
    locate: &dyn Fn(&str) -> String,
    earlier: Earlier<'_>,
) -> Resolution {
    let mut builder = Builder::new();
    // Generous guesses, as room that stays unused costs nothing.
    let symbols = ast.binder_count() + 2 * ast.function_count();
    builder.reserve(ast.stmts().len(), symbols, ast.exprs().len());
    let nodes = Nodes {
        file: ScopeId::ROOT,
        uses: vec![None; ast.exprs().len()],
        receivers: Vec::new(),
        members: Vec::new(),
        binders: vec![None; ast.binder_count()],
        functions: vec![None; ast.function_count()],
        supers: vec![None; ast.class_count()],
    };
    let mut resolver = Resolver {
        source,
        ast,
        builder,
        properties: Numbering::default(),
        nodes,
        errors: Vec::new(),
        imports: Vec::new(),
        modules: Vec::new(),
        qualifiers: Vec::new(),
        frame: Frame { kind: None, next_slot: 1 },
        class: None,
    };
    resolver.find_imports(locate);
    resolver.enter_file(earlier);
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
    pub(super) imports: Vec<Import>,
    /// The symbols that imports declare with `as`, and those of their uses that a `.` follows.
    pub(super) modules: Vec<SymbolId>,
    pub(super) qualifiers: Vec<UseId>,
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
    /// Opens the scopes around the file's code, from the natives inwards.
    fn enter_file(&mut self, earlier: Earlier<'_>) {
        const EVERYWHERE: Span = Span::new(0, u32::MAX);
        for native in Native::ALL {
            self.predeclare(native.name(), Definition::Native(native));
        }
        self.imports.extend_from_slice(earlier.imports);
        self.nodes.file = self.builder.enter(ScopeKind::Members, EVERYWHERE);
        self.import_globals();
        if !earlier.globals.is_empty() || !earlier.imports.is_empty() {
            self.builder.enter(ScopeKind::Members, EVERYWHERE);
            self.declare_modules(false);
            earlier.globals.iter().for_each(|name| _ = self.predeclare(name, Definition::Earlier));
            self.nodes.file = self.builder.enter(ScopeKind::Members, EVERYWHERE);
        }
        self.builder.export_scope(self.nodes.file);
        self.declare_modules(true);
    }

    /// Declares a name that is written nowhere in the source. `None` if it is declared already.
    pub(super) fn predeclare(&mut self, name: &str, definition: Definition) -> Option<SymbolId> {
        self.builder.declare(name, Span::NONE, Binding::new(definition)).ok()
    }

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
            StmtKind::Import { .. } => {}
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
            let scope = r.builder.current_scope();
            // Not as its members, or a class that named it as superclass would inherit its locals.
            owner.into_iter().for_each(|owner| r.builder.attach_body(owner, scope));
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
        if let ExprKind::Property { object, .. } = self.ast[superclass].kind
            && self.module_named_by(object).is_none()
        {
            self.errors.push(errors::superclass_is_property(base));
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
            let members = r.builder.current_scope();
            owner.into_iter().for_each(|owner| r.builder.attach(owner, members));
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

    fn finish(self) -> Resolution {
        let Self { ast, mut builder, properties, nodes, mut errors, imports, .. } = self;
        while builder.exit().is_ok() {}
        let mut table = builder.finish().expect("every scope was exited");
        let storage = storage::decide(&mut table, ast, &nodes, &mut errors);
        check_module_uses(&table, &self.modules, &self.qualifiers, &mut errors);
        let mut globs = HashMap::new();
        for (index, import) in (0..).zip(&imports).filter(|(_, import)| import.alias.is_none()) {
            globs.entry(Arc::clone(&import.key)).or_insert(FileIndex(index));
        }
        Resolution { table: table.into(), errors, nodes, storage, properties, imports, globs }
    }
}

/// Reports each use of one of the `modules` that is not among the `qualifiers`, which are in order.
fn check_module_uses(
    table: &Table,
    modules: &[SymbolId],
    qualifiers: &[UseId],
    errors: &mut Vec<Finding>,
) {
    let uses = modules.iter().flat_map(|&module| table.symbol(module).uses());
    let misuses = uses.filter(|used| qualifiers.binary_search(&used.id()).is_err());
    errors.extend(misuses.map(|used| match used.access().writes() {
        true => errors::assigned_import(used.name(), used.span()),
        false => errors::module_as_value(used.name(), used.span()),
    }));
}
