//! The grammar's actions: they fill the arenas, and measure nesting as they go.

use super::ast::{
    ArgumentsId, Arm, Ast, BinaryOp, BinderId, Class, ClassId, Expr, ExprId, ExprKind, Function,
    FunctionId, List, LogicalOp, Loop, LoopId, MAX_NESTING, Stmt, StmtId, StmtKind, UnaryOp,
};
use crate::Span;

#[derive(Default)]
pub(crate) struct TreeBuilder {
    pub(super) ast: Ast,
    pub(super) invalid_targets: Vec<Span>,
    /// The start of the first node that is nested too deeply.
    pub(super) too_deep: Option<u32>,
    scratch: Scratch,
    /// How much nesting each node holds, by id.
    expr_depths: Vec<u16>,
    stmt_depths: Vec<u16>,
    function_depths: Vec<u16>,
}

/// A list that is still being parsed. Lists nest, so the unfinished ones form a stack.
pub(crate) struct Pending<T>(List<T>);

/// What a [`Pending`] list can hold.
pub(crate) trait Item: Copy {
    /// The stack of unfinished lists, and the pool of finished ones.
    fn stores(tree: &mut TreeBuilder) -> (&mut Vec<Self>, &mut Vec<Self>);
}

macro_rules! items {
    ($($item:ty => $field:ident;)*) => {
        #[derive(Default)]
        struct Scratch {
            $($field: Vec<$item>,)*
        }

        $(impl Item for $item {
            fn stores(tree: &mut TreeBuilder) -> (&mut Vec<Self>, &mut Vec<Self>) {
                (&mut tree.scratch.$field, &mut tree.ast.$field)
            }
        })*
    };
}

items! {
    ExprId => expr_lists;
    StmtId => stmt_lists;
    BinderId => binder_lists;
    FunctionId => function_lists;
    Arm => arm_lists;
}

impl TreeBuilder {
    /// Starts with about the room that so many bytes of ordinary code need. Room that stays unused
    /// costs nothing, where growing would copy.
    pub(super) fn with_room_for(bytes: usize) -> Self {
        // A huge file may be mostly text, and address space can be limited too.
        let bytes = bytes.min(16 << 20);
        let (mut tree, exprs, stmts) = (Self::default(), bytes / 6, bytes / 24);
        tree.ast.exprs.reserve(exprs);
        tree.expr_depths.reserve(exprs);
        tree.ast.stmts.reserve(stmts);
        tree.ast.stmt_lists.reserve(stmts);
        tree.ast.binders.reserve(stmts);
        tree
    }
}

/// Lists.
impl TreeBuilder {
    pub(super) fn empty<T: Item>(&mut self) -> Pending<T> {
        Pending(List::new(T::stores(self).0.len(), 0))
    }

    pub(super) fn first<T: Item>(&mut self, item: T) -> Pending<T> {
        let list = self.empty();
        self.push(list, item)
    }

    pub(super) fn push<T: Item>(&mut self, Pending(mut list): Pending<T>, item: T) -> Pending<T> {
        let (stack, _) = T::stores(self);
        stack.push(item);
        list.len += 1;
        Pending(list)
    }

    fn seal<T: Item>(&mut self, Pending(list): Pending<T>) -> List<T> {
        let (stack, pool) = T::stores(self);
        let sealed = List::new(pool.len(), list.len as usize);
        pool.extend_from_slice(&stack[list.start as usize..][..list.len as usize]);
        stack.truncate(list.start as usize);
        sealed
    }
}

/// Expressions. A bracket is a level of nesting, and so is each further link of a chain that leans
/// right, such as `- - x` or `a = b = c`.
impl TreeBuilder {
    pub(super) fn leaf(&mut self, start: u32, kind: ExprKind, end: u32) -> ExprId {
        self.expr(kind, Span::new(start, end), 0)
    }

    pub(super) fn group(&mut self, start: u32, inner: ExprId, end: u32) -> ExprId {
        let depth = self.deeper(self.expr_depth(inner), start);
        self.expr(ExprKind::Group(inner), Span::new(start, end), depth)
    }

    pub(super) fn unary(&mut self, start: u32, op: UnaryOp, operand: ExprId) -> ExprId {
        let Expr { kind, span } = self.ast[operand];
        let mut depth = self.expr_depth(operand);
        if matches!(kind, ExprKind::Unary { .. }) {
            depth = self.deeper(depth, start);
        }
        self.expr(ExprKind::Unary { op, operand }, Span::new(start, span.end), depth)
    }

    pub(super) fn binary(&mut self, left: ExprId, op: BinaryOp, right: ExprId) -> ExprId {
        self.infix(ExprKind::Binary { op, left, right }, left, right)
    }

    pub(super) fn logical(&mut self, left: ExprId, op: LogicalOp, right: ExprId) -> ExprId {
        self.infix(ExprKind::Logical { op, left, right }, left, right)
    }

    pub(super) fn assign(&mut self, target: ExprId, value: ExprId) -> ExprId {
        let Expr { kind, span } = self.ast[target];
        self.ast.exprs[target.index()].kind = match kind {
            ExprKind::Variable => ExprKind::VariableTarget,
            ExprKind::Property { object, name_start }
                if self.ast[object].kind != ExprKind::Super =>
            {
                ExprKind::PropertyTarget { object, name_start }
            }
            ExprKind::Missing => kind,
            _ => {
                self.invalid_targets.push(span);
                kind
            }
        };
        if matches!(self.ast[value].kind, ExprKind::Assign { .. }) {
            self.expr_depths[value.index()] = self.deeper(self.expr_depth(value), span.start);
        }
        self.infix(ExprKind::Assign { target, value }, target, value)
    }

    pub(super) fn call(&mut self, callee: ExprId, arguments: Pending<ExprId>, end: u32) -> ExprId {
        let list = self.seal(arguments);
        let start = self.ast[callee].span.start;
        let inner = self.ast[list].iter().map(|&argument| self.expr_depth(argument)).max();
        let depth = inner.map_or(0, |inner| self.deeper(inner, start)).max(self.expr_depth(callee));
        let arguments = ArgumentsId::new(self.ast.argument_lists.len());
        self.ast.argument_lists.push(list);
        self.expr(ExprKind::Call { callee, arguments }, Span::new(start, end), depth)
    }

    pub(super) fn property(&mut self, object: ExprId, name_start: u32, end: u32) -> ExprId {
        let span = Span::new(self.ast[object].span.start, end);
        self.expr(ExprKind::Property { object, name_start }, span, self.expr_depth(object))
    }

    fn infix(&mut self, kind: ExprKind, left: ExprId, right: ExprId) -> ExprId {
        let span = Span::new(self.ast[left].span.start, self.ast[right].span.end);
        self.expr(kind, span, self.expr_depth(left).max(self.expr_depth(right)))
    }

    fn expr(&mut self, kind: ExprKind, span: Span, depth: u16) -> ExprId {
        self.expr_depths.push(depth);
        self.ast.exprs.push(Expr { kind, span });
        ExprId::new(self.ast.exprs.len() - 1)
    }

    fn expr_depth(&self, expr: ExprId) -> u16 {
        self.expr_depths[expr.index()]
    }

    fn deeper(&mut self, depth: u16, start: u32) -> u16 {
        if usize::from(depth) >= MAX_NESTING {
            self.too_deep.get_or_insert(start);
        }
        depth.saturating_add(1)
    }
}

/// Statements. A pair of braces is a level of nesting, and so is a body without braces.
impl TreeBuilder {
    pub(super) fn program(&mut self, statements: Pending<StmtId>) {
        self.ast.top_level = self.seal(statements);
        self.ast.depth = self.deepest(self.ast.top_level).into();
    }

    pub(super) fn binder(&mut self, start: u32, end: u32) -> BinderId {
        self.ast.binders.push(Span::new(start, end));
        BinderId::new(self.ast.binders.len() - 1)
    }

    pub(super) fn parameters(&mut self, parameters: Pending<BinderId>) -> List<BinderId> {
        self.seal(parameters)
    }

    pub(super) fn function(
        &mut self,
        name: BinderId,
        parameters: List<BinderId>,
        body: Pending<StmtId>,
        end: u32,
    ) -> FunctionId {
        let (body, span) = (self.seal(body), Span::new(self.ast[name].start, end));
        let depth = self.deeper(self.deepest(body), span.start);
        self.function_depths.push(depth);
        self.ast.functions.push(Function { name, parameters, body, span });
        FunctionId::new(self.ast.functions.len() - 1)
    }

    pub(super) fn class(
        &mut self,
        start: u32,
        name: BinderId,
        superclass: Option<ExprId>,
        methods: Pending<FunctionId>,
        body: Span,
    ) -> StmtId {
        let methods = self.seal(methods);
        self.ast.classes.push(Class { name, superclass, methods, body });
        self.stmt(start, StmtKind::Class(ClassId::new(self.ast.classes.len() - 1)), body.end)
    }

    pub(super) fn block(&mut self, start: u32, body: Pending<StmtId>, end: u32) -> StmtId {
        let body = self.seal(body);
        self.stmt(start, StmtKind::Block(body), end)
    }

    pub(super) fn conditional(
        &mut self,
        start: u32,
        arms: Pending<Arm>,
        otherwise: Option<StmtId>,
        end: u32,
    ) -> StmtId {
        let arms = self.seal(arms);
        self.stmt(start, StmtKind::If { arms, otherwise }, end)
    }

    pub(super) fn repetition(
        &mut self,
        offset: u32,
        (start, condition, step): (Option<StmtId>, Option<ExprId>, Option<ExprId>),
        body: StmtId,
        end: u32,
    ) -> StmtId {
        self.ast.loops.push(Loop { start, condition, step, body });
        self.stmt(offset, StmtKind::Loop(LoopId::new(self.ast.loops.len() - 1)), end)
    }

    pub(super) fn stmt(&mut self, start: u32, kind: StmtKind, end: u32) -> StmtId {
        let depth = self.stmt_depth(kind);
        if usize::from(depth) > MAX_NESTING {
            self.too_deep.get_or_insert(start);
        }
        self.stmt_depths.push(depth);
        self.ast.stmts.push(Stmt { kind, span: Span::new(start, end) });
        StmtId::new(self.ast.stmts.len() - 1)
    }

    fn stmt_depth(&self, kind: StmtKind) -> u16 {
        let ast = &self.ast;
        let of_expr = |expr: Option<ExprId>| expr.map_or(0, |expr| self.expr_depth(expr));
        let of_function = |function: &FunctionId| self.function_depths[function.index()];
        let of_body = |body: StmtId| {
            let is_bare = !matches!(ast[body].kind, StmtKind::Block(_));
            self.stmt_depths[body.index()].saturating_add(is_bare.into())
        };
        match kind {
            StmtKind::Expr(expr) | StmtKind::Print(expr) => of_expr(Some(expr)),
            StmtKind::Return(value) | StmtKind::Var { value, .. } => of_expr(value),
            StmtKind::Import { .. } => 0,
            StmtKind::Function(function) => of_function(&function),
            StmtKind::Class(class) => {
                ast[ast[class].methods].iter().map(of_function).max().unwrap_or(0).saturating_add(1)
            }
            StmtKind::Block(body) => self.deepest(body).saturating_add(1),
            StmtKind::If { arms, otherwise } => (ast[arms].iter())
                .map(|arm| of_expr(Some(arm.condition)).max(of_body(arm.body)))
                .fold(otherwise.map_or(0, of_body), u16::max),
            StmtKind::Loop(id) => {
                let Loop { start, condition, step, body } = ast[id];
                let start = start.map_or(0, |start| self.stmt_depths[start.index()]);
                start.max(of_expr(condition)).max(of_expr(step)).max(of_body(body))
            }
        }
    }

    fn deepest(&self, statements: List<StmtId>) -> u16 {
        self.ast[statements].iter().map(|stmt| self.stmt_depths[stmt.index()]).max().unwrap_or(0)
    }
}
