//! The syntax tree: flat arenas, linked by typed ids.
//!
//! Expressions are stored in post-order, so the nodes of one expression are contiguous
//! ([`Ast::subtree`]). Names and literals are spans into the source; nothing is copied.
//!
//! Long flat code makes long *left spines* (`a + b + c`, `a.b().c()`, `a or b or c`), which every
//! walker must follow with a loop. All other nesting is at most [`MAX_NESTING`] deep, and a walker
//! may recurse over it inside [`Ast::with_stack`].

use std::marker::PhantomData;
use std::ops::Index;

use crate::Span;

/// The deepest nesting of statements and expressions that the parser accepts.
pub(crate) const MAX_NESTING: usize = 1000;

/// A parsed file. A file with syntax errors has a tree too, with [`ExprKind::Missing`] holes.
#[derive(Debug, Default)]
pub(crate) struct Ast {
    pub(super) exprs: Vec<Expr>,
    pub(super) stmts: Vec<Stmt>,
    pub(super) binders: Vec<Span>,
    pub(super) functions: Vec<Function>,
    pub(super) classes: Vec<Class>,
    pub(super) loops: Vec<Loop>,
    pub(super) argument_lists: Vec<List<ExprId>>,
    pub(super) expr_lists: Vec<ExprId>,
    pub(super) stmt_lists: Vec<StmtId>,
    pub(super) binder_lists: Vec<BinderId>,
    pub(super) function_lists: Vec<FunctionId>,
    pub(super) arm_lists: Vec<Arm>,
    pub(super) top_level: List<StmtId>,
    pub(super) depth: usize,
}

/// An expression. Its span takes in any parentheses around its operands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ExprKind {
    Nil,
    Bool(bool),
    /// The span holds the digits.
    Number,
    /// The span holds the text and its quotes; [`string_value`] gives the value.
    String,
    /// A read of the variable that the span names.
    Variable,
    /// The variable on the left of an [`ExprKind::Assign`].
    VariableTarget,
    This,
    /// The keyword alone, always as the object of an [`ExprKind::Property`].
    Super,
    /// A read of `object.name`; see [`Ast::property_name`].
    Property {
        object: ExprId,
        name_start: u32,
    },
    /// The `object.name` on the left of an [`ExprKind::Assign`].
    PropertyTarget {
        object: ExprId,
        name_start: u32,
    },
    Assign {
        target: ExprId,
        value: ExprId,
    },
    Group(ExprId),
    Unary {
        op: UnaryOp,
        operand: ExprId,
    },
    Binary {
        op: BinaryOp,
        left: ExprId,
        right: ExprId,
    },
    Logical {
        op: LogicalOp,
        left: ExprId,
        right: ExprId,
    },
    /// See [`Ast::arguments`].
    Call {
        callee: ExprId,
        arguments: ArgumentsId,
    },
    /// Where a syntax error left a hole.
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Negate,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LogicalOp {
    And,
    Or,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Stmt {
    pub(crate) kind: StmtKind,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum StmtKind {
    Expr(ExprId),
    Print(ExprId),
    Return(Option<ExprId>),
    Var {
        name: BinderId,
        value: Option<ExprId>,
    },
    Function(FunctionId),
    Class(ClassId),
    /// `import "path";` or `import "path" as alias;`. It parses wherever a declaration does.
    Import {
        /// The string with its quotes; [`string_value`] gives the path.
        path: Span,
        alias: Option<BinderId>,
    },
    Block(List<StmtId>),
    /// An `if` with all its `else if`s, in one flat list.
    If {
        arms: List<Arm>,
        otherwise: Option<StmtId>,
    },
    /// A `for` or a `while`.
    Loop(LoopId),
}

/// One `if (condition) body`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arm {
    pub(crate) condition: ExprId,
    pub(crate) body: StmtId,
}

/// A `for` loop; a `while` is one with only a condition.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Loop {
    pub(crate) start: Option<StmtId>,
    pub(crate) condition: Option<ExprId>,
    pub(crate) step: Option<ExprId>,
    pub(crate) body: StmtId,
}

/// A function or a method.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Function {
    pub(crate) name: BinderId,
    pub(crate) parameters: List<BinderId>,
    pub(crate) body: List<StmtId>,
    /// From the name to the closing brace.
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Class {
    pub(crate) name: BinderId,
    /// An [`ExprKind::Variable`] or, for `module.Name`, an [`ExprKind::Property`] of one.
    pub(crate) superclass: Option<ExprId>,
    pub(crate) methods: List<FunctionId>,
    /// From the opening to the closing brace.
    pub(crate) body: Span,
}

/// A run of items in one of the tree's pools; index the [`Ast`] with it to get a slice.
#[derive(Debug)]
pub(crate) struct List<T> {
    pub(super) start: u32,
    pub(super) len: u32,
    item: PhantomData<T>,
}

impl Ast {
    /// The statements of the file.
    pub(crate) fn top_level(&self) -> &[StmtId] {
        &self[self.top_level]
    }

    pub(crate) fn arguments(&self, arguments: ArgumentsId) -> &[ExprId] {
        &self[self[arguments]]
    }

    /// The name after the dot of a property read or target. Empty if it is yet to be typed.
    pub(crate) fn property_name(&self, expr: ExprId) -> Option<Span> {
        let Expr { kind, span } = self[expr];
        match kind {
            ExprKind::Property { name_start, .. } | ExprKind::PropertyTarget { name_start, .. } => {
                Some(Span::new(name_start, span.end))
            }
            _ => None,
        }
    }

    /// Every node of `root`, operands before operators and left to right.
    ///
    /// Costs a walk down the left edge before the first item.
    pub(crate) fn subtree(&self, root: ExprId) -> impl Iterator<Item = ExprId> + use<> {
        let mut first = root;
        while let Some(child) = self[first].kind.first_child() {
            first = child;
        }
        (first.index()..=root.index()).map(ExprId::new)
    }

    /// Every expression of the file, in the order of [`Ast::subtree`].
    pub(crate) fn exprs(&self) -> impl ExactSizeIterator<Item = ExprId> + use<> {
        (0..self.exprs.len()).map(ExprId::new)
    }

    /// Every statement of the file, inner ones before those that hold them.
    pub(crate) fn stmts(&self) -> &[Stmt] {
        &self.stmts
    }

    /// The statements of each block, function and method, with the span of the whole.
    pub(crate) fn bodies(&self) -> impl Iterator<Item = (&[StmtId], Span)> {
        let blocks = self.stmts.iter().filter_map(|statement| match statement.kind {
            StmtKind::Block(body) => Some((&self[body], statement.span)),
            _ => None,
        });
        blocks.chain(self.functions.iter().map(|function| (&self[function.body], function.span)))
    }

    /// Whether a literal counts as true, through any parentheses. `None` for other expressions.
    pub(crate) fn literal_truth(&self, mut expr: ExprId) -> Option<bool> {
        loop {
            expr = match self[expr].kind {
                ExprKind::Group(inner) => inner,
                ExprKind::Unary { op: UnaryOp::Negate, operand } => {
                    return (self[operand].kind == ExprKind::Number).then_some(true);
                }
                ExprKind::Number | ExprKind::String => return Some(true),
                ExprKind::Bool(truth) => return Some(truth),
                ExprKind::Nil => return Some(false),
                _ => return None,
            };
        }
    }

    /// The ids of [`Ast::stmts`].
    pub(crate) fn stmt_ids(&self) -> impl Iterator<Item = StmtId> + use<> {
        (0..self.stmts.len()).map(StmtId::new)
    }

    pub(crate) fn binder_count(&self) -> usize {
        self.binders.len()
    }

    pub(crate) fn function_count(&self) -> usize {
        self.functions.len()
    }

    pub(crate) fn class_count(&self) -> usize {
        self.classes.len()
    }

    /// Runs a recursive walk of this tree with enough stack for it, on any thread.
    pub(crate) fn with_stack<R>(&self, walk: impl FnOnce() -> R) -> R {
        // One level can hold an operator of each precedence, and an unoptimised build has large
        // frames. Untouched pages cost nothing.
        const BYTES_PER_LEVEL: usize = 48 << 10;
        let needed = (self.depth + 8) * BYTES_PER_LEVEL;
        stacker::maybe_grow(needed, needed, walk)
    }
}

impl ExprKind {
    fn first_child(self) -> Option<ExprId> {
        match self {
            Self::Property { object: child, .. }
            | Self::PropertyTarget { object: child, .. }
            | Self::Assign { target: child, .. }
            | Self::Group(child)
            | Self::Unary { operand: child, .. }
            | Self::Binary { left: child, .. }
            | Self::Logical { left: child, .. }
            | Self::Call { callee: child, .. } => Some(child),
            _ => None,
        }
    }
}

/// The value of a string literal: its text without the quotes, with every line end as `\n`.
pub(crate) fn string_value(literal: &str) -> std::borrow::Cow<'_, str> {
    let text = literal.strip_prefix('"').unwrap_or(literal);
    let text = text.strip_suffix('"').unwrap_or(text);
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

macro_rules! arenas {
    ($($(#[$doc:meta])* $id:ident => $field:ident: $node:ty;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) struct $id(u32);

        impl $id {
            /// The limit on a file's size keeps every index below 2³².
            pub(super) fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Dense from 0, for side tables.
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$id> for Ast {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$field[id.index()]
            }
        }
    )*};
}

arenas! {
    ExprId => exprs: Expr;
    StmtId => stmts: Stmt;
    /// The name in a declaration. Its span is empty if a syntax error left it out.
    BinderId => binders: Span;
    FunctionId => functions: Function;
    ClassId => classes: Class;
    LoopId => loops: Loop;
    ArgumentsId => argument_lists: List<ExprId>;
}

macro_rules! pools {
    ($($item:ty => $field:ident;)*) => {$(
        impl Index<List<$item>> for Ast {
            type Output = [$item];

            fn index(&self, list: List<$item>) -> &[$item] {
                &self.$field[list.start as usize..][..list.len as usize]
            }
        }
    )*};
}

pools! {
    ExprId => expr_lists;
    StmtId => stmt_lists;
    BinderId => binder_lists;
    FunctionId => function_lists;
    Arm => arm_lists;
}

impl<T> List<T> {
    pub(super) fn new(start: usize, len: usize) -> Self {
        Self { start: start as u32, len: len as u32, item: PhantomData }
    }
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self::new(0, 0)
    }
}

impl<T> Clone for List<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for List<T> {}
