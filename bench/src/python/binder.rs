//! Python 3.11's scoping rules, reported to a [`Builder`] in one walk over Ruff's syntax tree.
//!
//! | Python | reported as |
//! | --- | --- |
//! | any assignment makes a name local to its whole block | a hoisted declaration |
//! | methods do not see the names of their class | `Barrier::own_names` |
//! | `global`, `nonlocal` | `forward` |
//! | defaults, annotations and a first iterable run outside | `exclude` |
//! | `:=` in a comprehension assigns outside it | `Rules::in_scope` |

use std::borrow::Cow;
use std::mem;

use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{self as ast, Expr, ExprContext, Pattern, Stmt};
use ruff_text_size::{Ranged, TextRange};
use scopetab::{
    Access, Barrier, Builder, DeclareError, Rules, ScopeId, ScopeKind, Span, SymbolTable,
};

/// The symbols carry no payload.
pub type Table = SymbolTable<()>;

/// Binds one module. Text with syntax errors is bound as far as the parser recovers.
pub fn bind(text: &str) -> Table {
    let parsed = ruff_python_parser::parse_unchecked_source(text, ast::PySourceType::Python);
    let mut binder = Binder {
        builder: Builder::new(),
        block: Block::new(ScopeId::ROOT, ScopeKind::Members),
        class_name: "",
        annotations_are_strings: false,
    };
    binder.visit_body(parsed.suite());
    binder.declare_imports();
    binder.builder.finish().expect("every block is exited")
}

struct Binder<'a> {
    builder: Builder<()>,
    block: Block<'a>,
    /// The name of the innermost class, less its leading underscores. Empty outside classes.
    class_name: &'a str,
    /// Whether `from __future__ import annotations` is in force.
    annotations_are_strings: bool,
}

/// The module, class, function or comprehension being walked.
struct Block<'a> {
    kind: ScopeKind,
    /// Where `:=` declares: the block's own scope, unless it is a comprehension.
    walrus_scope: ScopeId,
    /// For a class, the scope that shows `__class__` to the blocks in it, once there is one.
    class_cell: Option<ScopeId>,
    /// Declared when the block ends, since an import, unlike any other binding, may come before
    /// the `global` statement for its name.
    imports: Vec<(&'a str, Span)>,
}

impl Block<'_> {
    fn new(walrus_scope: ScopeId, kind: ScopeKind) -> Self {
        Self { kind, walrus_scope, class_cell: None, imports: Vec::new() }
    }
}

impl<'a> Visitor<'a> for Binder<'a> {
    fn visit_stmt(&mut self, statement: &'a Stmt) {
        match statement {
            Stmt::FunctionDef(def) => {
                def.decorator_list.iter().for_each(|decorator| self.visit_decorator(decorator));
                self.assign(&def.name, span(&def.name));
                let range = TextRange::new(def.parameters.start(), def.end());
                self.function(range, Some(&def.parameters), def.returns.as_deref(), |binder| {
                    binder.visit_body(&def.body);
                });
            }
            Stmt::ClassDef(class) => self.class(class),
            Stmt::Global(global) => self.forward(&global.names, ScopeId::ROOT),
            Stmt::Nonlocal(nonlocal) => {
                let parent = self.builder.parent_of(self.builder.current_scope());
                self.forward(&nonlocal.names, parent.unwrap_or(ScopeId::ROOT));
            }
            Stmt::ImportFrom(import) => {
                self.annotations_are_strings |= import.module.as_deref() == Some("__future__")
                    && import.names.iter().any(|feature| &feature.name == "annotations");
                visitor::walk_stmt(self, statement);
            }
            // `(x): int` neither reads nor assigns `x`.
            Stmt::AnnAssign(ast::StmtAnnAssign {
                simple: false,
                value: None,
                target,
                annotation,
                ..
            }) if target.is_name_expr() => self.visit_annotation(annotation),
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &'a Expr) {
        match expression {
            Expr::Name(name) if name.ctx == ExprContext::Load => self.read(name),
            Expr::Name(name) => self.assign(&name.id, span(name)),
            Expr::Named(ast::ExprNamed { target, value, .. }) => {
                self.visit_expr(value);
                if let Expr::Name(name) = &**target {
                    self.assign_in(self.block.walrus_scope, &name.id, span(name));
                }
            }
            Expr::Lambda(lambda) => {
                self.function(lambda.range, lambda.parameters.as_deref(), None, |binder| {
                    binder.visit_expr(&lambda.body);
                });
            }
            Expr::ListComp(ast::ExprListComp { range, generators, elt, .. })
            | Expr::SetComp(ast::ExprSetComp { range, generators, elt, .. })
            | Expr::Generator(ast::ExprGenerator { range, generators, elt, .. }) => {
                self.comprehension(*range, generators, None, elt);
            }
            Expr::DictComp(ast::ExprDictComp { range, generators, key, value, .. }) => {
                self.comprehension(*range, generators, key.as_deref(), value);
            }
            _ => visitor::walk_expr(self, expression),
        }
    }

    fn visit_annotation(&mut self, annotation: &'a Expr) {
        if !self.annotations_are_strings {
            self.visit_expr(annotation);
        }
    }

    fn visit_alias(&mut self, alias: &'a ast::Alias) {
        // `import a.b` binds `a`.
        let written = alias.asname.as_ref().unwrap_or(&alias.name);
        let (name, mut at) = (written.as_str(), span(written));
        let name = name.split_once('.').map_or(name, |(package, _)| {
            at.end = at.start + package.len() as u32;
            package
        });
        if name != "*" {
            self.block.imports.push((name, at));
        }
    }

    fn visit_except_handler(&mut self, handler: &'a ast::ExceptHandler) {
        let ast::ExceptHandler::ExceptHandler(clause) = handler;
        if let Some(name) = &clause.name {
            self.assign(name, span(name));
        }
        visitor::walk_except_handler(self, handler);
    }

    fn visit_pattern(&mut self, pattern: &'a Pattern) {
        if let Pattern::MatchAs(ast::PatternMatchAs { name: Some(name), .. })
        | Pattern::MatchStar(ast::PatternMatchStar { name: Some(name), .. })
        | Pattern::MatchMapping(ast::PatternMatchMapping { rest: Some(name), .. }) = pattern
        {
            self.assign(name, span(name));
        }
        visitor::walk_pattern(self, pattern);
    }
}

/// Blocks.
impl<'a> Binder<'a> {
    fn function(
        &mut self,
        range: TextRange,
        parameters: Option<&'a ast::Parameters>,
        returns: Option<&'a Expr>,
        body: impl FnOnce(&mut Self),
    ) {
        let parameters = || parameters.into_iter().flatten();
        let mut outside = Vec::new();
        for default in parameters().filter_map(|parameter| parameter.default()) {
            self.visit_expr(default);
            outside.push(span(default));
        }
        for annotation in parameters().filter_map(|it| it.annotation()).chain(returns) {
            self.visit_annotation(annotation);
            outside.push(span(annotation));
        }
        self.in_block(ScopeKind::Function, span(range), &outside, |binder| {
            parameters().for_each(|it| binder.assign(it.name(), span(it.name())));
            body(binder);
        });
    }

    fn class(&mut self, class: &'a ast::StmtClassDef) {
        class.decorator_list.iter().for_each(|decorator| self.visit_decorator(decorator));
        self.assign(&class.name, span(&class.name));
        let mut body_start = class.name.end();
        if let Some(bases) = &class.arguments {
            self.visit_arguments(bases);
            body_start = bases.end();
        }
        let outer_name = mem::replace(&mut self.class_name, class.name.trim_start_matches('_'));
        let body = span(TextRange::new(body_start, class.end()));
        self.in_block(ScopeKind::ClassBody, body, &[], |binder| {
            binder.builder.add_barrier(Barrier::own_names());
            binder.visit_body(&class.body);
        });
        self.class_name = outer_name;
    }

    fn comprehension(
        &mut self,
        range: TextRange,
        clauses: &'a [ast::Comprehension],
        key: Option<&'a Expr>,
        value: &'a Expr,
    ) {
        let Some((first, rest)) = clauses.split_first() else { return };
        self.visit_expr(&first.iter);
        let walrus_scope = self.block.walrus_scope;
        self.in_block(ScopeKind::Function, span(range), &[span(&first.iter)], |binder| {
            binder.block.walrus_scope = walrus_scope;
            binder.visit_expr(&first.target);
            first.ifs.iter().for_each(|condition| binder.visit_expr(condition));
            rest.iter().for_each(|clause| binder.visit_comprehension(clause));
            key.into_iter().chain([value]).for_each(|element| binder.visit_expr(element));
        });
    }

    /// Runs `body` in a new block, which covers `span` but for the parts that run `outside` it.
    fn in_block(
        &mut self,
        kind: ScopeKind,
        span: Span,
        outside: &[Span],
        body: impl FnOnce(&mut Self),
    ) {
        let in_class = self.block.kind == ScopeKind::ClassBody;
        if in_class {
            self.enter_class_cell(span);
            outside.iter().for_each(|&part| self.builder.exclude(part));
        }
        let scope = self.builder.enter(kind, span);
        outside.iter().for_each(|&part| self.builder.exclude(part));
        let outer = mem::replace(&mut self.block, Block::new(scope, kind));
        body(self);
        self.declare_imports();
        self.block = outer;
        for _ in 0..=usize::from(in_class) {
            self.builder.exit().expect("it was entered above");
        }
    }

    /// The blocks in a class see `__class__`, but its own statements do not. So it is declared in
    /// a scope that has a piece around each of those blocks.
    fn enter_class_cell(&mut self, span: Span) {
        if let Some(cell) = self.block.class_cell {
            self.builder.reopen(cell, span);
        } else {
            let cell = self.builder.enter(ScopeKind::Block, span);
            self.block.class_cell = Some(cell);
            self.assign_in(cell, "__class__", Span::NONE);
        }
    }
}

/// Names.
impl Binder<'_> {
    fn read(&mut self, name: &ast::ExprName) {
        self.builder.add_use(&*self.mangle(&name.id), span(name), Access::Read);
        if name.id == "super" && self.block.kind == ScopeKind::Function {
            self.builder.add_use("__class__", Span::NONE, Access::Read);
        }
    }

    fn assign(&mut self, name: &str, span: Span) {
        self.assign_in(self.builder.current_scope(), name, span);
    }

    /// The first assignment declares the variable. Any other writes to it, and so does one that is
    /// made from another scope.
    fn assign_in(&mut self, scope: ScopeId, name: &str, span: Span) {
        let name = self.builder.intern(&self.mangle(name));
        let hoisted_in = |scope| Rules::new().hoisted().in_scope(scope);
        match self.builder.declare_with(name, span, (), hoisted_in(scope)) {
            Ok(_) if scope == self.builder.current_scope() => return,
            // The module may have no assignment of its own.
            Err(DeclareError::Forwarded(ScopeId::ROOT)) => {
                self.builder.declare_with(name, span, (), hoisted_in(ScopeId::ROOT)).ok();
            }
            _ => {}
        }
        self.builder.add_use(name, span, Access::Write);
    }

    fn declare_imports(&mut self) {
        for (name, span) in mem::take(&mut self.block.imports) {
            self.assign(name, span);
        }
    }

    fn forward(&mut self, names: &[ast::Identifier], from: ScopeId) {
        for name in names {
            let mangled = self.mangle(name);
            if from == self.builder.current_scope() {
                self.builder.add_use(&*mangled, span(name), Access::Read);
            } else {
                self.builder.forward(&*mangled, span(name), from);
            }
        }
    }

    /// In `class C`, `__x` stands for `_C__x`.
    fn mangle<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if name.starts_with("__") && !name.ends_with("__") && !self.class_name.is_empty() {
            format!("_{}{name}", self.class_name).into()
        } else {
            name.into()
        }
    }
}

fn span(node: impl Ranged) -> Span {
    Span::new(node.start().into(), node.end().into())
}
