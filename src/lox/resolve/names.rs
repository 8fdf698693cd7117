//! Records declarations and uses.

use super::imports::PRIVATE;
use super::limits::MAX_ARITY;
use super::walk::Resolver;
use super::{Binding, Definition, PROPERTIES, RECEIVERS, errors};
use crate::lox::syntax::ast::{BinderId, Expr, ExprId, ExprKind, FunctionId};
use crate::{Access, AsName, DeclareError, Name, Qualifier, Rules, Span, SymbolId, UseId};

/// Declarations.
impl Resolver<'_> {
    /// Declares a global or a local. `None` if a syntax error left the name out.
    pub(super) fn declare_value(
        &mut self,
        binder: BinderId,
        definition: Definition,
    ) -> Option<SymbolId> {
        let span = self.written_name(binder)?;
        let text = &self.source[span.range()];
        let name = self.builder.intern(text);
        let is_global = self.builder.current_scope() == self.nodes.file;
        let (mut binding, mut rules) = (Binding::new(definition), Rules::new());
        if is_global {
            let is_private = text.starts_with('_') || is_module(definition);
            rules = if is_private { PRIVATE } else { rules.hoisted() };
        } else {
            binding.slot = Some(self.take_slot(span));
        }
        let (symbol, is_new) = self.declare_or_repeat(name, span, binding, rules)?;
        if !is_new && (!is_global || is_module(self.builder[symbol].definition)) {
            // A module is declared before the walk, wherever its import stands.
            let other = self.builder.span_of(symbol);
            self.errors.push(errors::duplicate_declaration(text, span.max(other), span.min(other)));
        }
        self.nodes.binders[binder.index()] = Some(symbol);
        Some(symbol)
    }

    pub(super) fn declare_method(&mut self, method: FunctionId) {
        let binder = self.ast[method].name;
        let Some(span) = self.written_name(binder) else { return };
        let name = (PROPERTIES, self.property_name(span));
        let declared = self.declare_or_repeat(
            name,
            span,
            Binding::new(Definition::Method(method)),
            Rules::new().hoisted(),
        );
        self.nodes.binders[binder.index()] = declared.map(|(symbol, _)| symbol);
    }

    /// `None` for a name that repair made up.
    fn written_name(&self, binder: BinderId) -> Option<Span> {
        Some(self.ast[binder]).filter(|span| !span.is_empty())
    }

    /// The first assignment to a field declares it.
    fn declare_field(&mut self, object: ExprId, name: Name, span: Span) {
        let scope = match self.class {
            Some(class) if self.ast[object].kind == ExprKind::This => class.members,
            _ => self.nodes.file,
        };
        let rules = Rules::new().hoisted().in_scope(scope);
        self.builder
            .declare_with((PROPERTIES, name), span, Binding::new(Definition::Field), rules)
            .ok();
    }

    /// The symbol, and whether this is its first declaration.
    fn declare_or_repeat(
        &mut self,
        name: impl AsName,
        span: Span,
        binding: Binding,
        rules: Rules,
    ) -> Option<(SymbolId, bool)> {
        match self.builder.declare_with(name, span, binding, rules) {
            Ok(symbol) => Some((symbol, true)),
            Err(DeclareError::Duplicate(earlier)) => {
                self.builder.redeclare(earlier, span);
                Some((earlier, false))
            }
            Err(_) => None,
        }
    }
}

/// Uses.
impl Resolver<'_> {
    /// No Lox expression opens a scope, so its nodes need only a loop.
    pub(super) fn expression(&mut self, root: ExprId) {
        for id in self.ast.subtree(root) {
            let Expr { kind, span } = self.ast[id];
            self.nodes.uses[id.index()] = match kind {
                ExprKind::Variable => Some(self.use_variable(span, Access::Read)),
                ExprKind::VariableTarget => Some(self.use_variable(span, Access::Write)),
                ExprKind::This => self.use_this(span),
                ExprKind::Super => self.use_super(id, span),
                ExprKind::Property { object, .. } => self.use_property(id, object, Access::Read),
                ExprKind::PropertyTarget { object, .. } => {
                    self.use_property(id, object, Access::Write)
                }
                ExprKind::Call { arguments, .. } => {
                    if let Some(&extra) = self.ast.arguments(arguments).get(MAX_ARITY) {
                        self.errors.push(errors::too_many_arguments(self.ast[extra].span));
                    }
                    None
                }
                _ => None,
            };
        }
    }

    fn use_variable(&mut self, span: Span, access: Access) -> UseId {
        self.builder.add_use(&self.source[span.range()], span, access)
    }

    fn use_this(&mut self, span: Span) -> Option<UseId> {
        let used = self.use_receiver("this", span);
        if used.is_none() {
            self.errors.push(errors::this_outside_class(span));
        }
        used
    }

    fn use_super(&mut self, expr: ExprId, span: Span) -> Option<UseId> {
        let class = self.class.map(|class| self.ast[class.id]);
        if class.is_none_or(|class| class.superclass.is_none()) {
            self.errors.push(errors::super_outside_subclass(
                span,
                class.map(|class| self.ast[class.name]),
            ));
            return None;
        }
        let this = self.use_receiver("this", Span::NONE)?;
        self.nodes.receivers.push((expr, this));
        self.use_receiver("super", span)
    }

    fn use_receiver(&mut self, keyword: &str, span: Span) -> Option<UseId> {
        let name = (RECEIVERS, self.builder.intern(keyword));
        self.builder.lookup(name)?;
        Some(self.builder.add_use(name, span, Access::Read))
    }

    fn use_property(&mut self, expr: ExprId, object: ExprId, access: Access) -> Option<UseId> {
        if let Some(file) = self.module_named_by(object) {
            return self.use_member(expr, (object, file), access);
        }
        let span = self.ast.property_name(expr).filter(|span| !span.is_empty())?;
        let name = self.property_name(span);
        if access.writes() {
            self.declare_field(object, name, span);
        }
        Some(self.builder.add_member_use(Qualifier::Dynamic, (PROPERTIES, name), span, access))
    }

    fn property_name(&mut self, span: Span) -> Name {
        let name = self.builder.intern(&self.source[span.range()]);
        self.properties.add(name);
        name
    }
}

fn is_module(definition: Definition) -> bool {
    matches!(definition, Definition::Module(_))
}
