//! Tree to symbol table. This is the only place where Lox names are resolved.
//!
//! | scope | holds |
//! | --- | --- |
//! | the root | natives, and globals from earlier input |
//! | the file | globals, hoisted; fields that are assigned to something other than `this` |
//! | a function | `this` in a method, parameters, and the body's locals |
//! | a block, or a `for` loop with a variable | locals |
//! | a block around a subclass | `super` |
//! | a class | methods, and fields assigned to `this`; it inherits its superclass's scope |
//!
//! The receiver of a property is not known until run time, so every property use is dynamic.

mod errors;
mod limits;
mod names;
mod numbers;
mod storage;
mod walk;

use std::sync::Arc;

use self::numbers::Numbering;
pub(crate) use self::numbers::{CaptureIndex, GlobalIndex, PropertyId, Slot};
use self::storage::Decision;
pub(crate) use self::storage::{Storage, Variable};
pub(crate) use self::walk::resolve;
use super::finding::Finding;
use super::native::Native;
use super::syntax::ast::{BinderId, ClassId, ExprId, FunctionId, StmtId};
use crate::{Name, Namespace, ScopeId, SymbolId, SymbolTable, UseId};

/// Variables, functions and classes.
pub(crate) const VALUES: Namespace = Namespace::DEFAULT;
/// Methods and fields.
pub(crate) const PROPERTIES: Namespace = Namespace::new(1);
/// `this` and `super`, which are captured like variables but never completed or suggested.
pub(crate) const RECEIVERS: Namespace = Namespace::new(2);

pub(crate) type Table = SymbolTable<Binding>;
pub(crate) type Symbol<'t> = crate::Symbol<'t, Binding>;
pub(crate) type Scope<'t> = crate::Scope<'t, Binding>;
pub(crate) type Use<'t> = crate::Use<'t, Binding>;

/// The payload of each symbol in a Lox program's [table](super::Analysis::table).
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    /// Its first declaration.
    pub(crate) definition: Definition,
    /// Where a local lives in its own function's frame.
    pub(crate) slot: Option<Slot>,
    pub(crate) is_captured: bool,
    is_reassigned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Definition {
    Native(Native),
    /// A global that an earlier program defined on the same machine.
    Earlier,
    Variable(StmtId),
    Parameter,
    Function(FunctionId),
    Class(ClassId),
    Method(FunctionId),
    Field,
    /// `this` or `super`.
    Receiver,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FunctionKind {
    Function,
    Method,
    Initializer,
}

/// The symbol table of a tree, and the links from its nodes into the table.
#[derive(Debug)]
pub(crate) struct Resolution {
    pub(crate) table: Arc<Table>,
    pub(crate) errors: Vec<Finding>,
    nodes: Nodes,
    storage: Decision,
    properties: Numbering,
}

/// By node id. An entry is absent only if the program has an error.
#[derive(Debug)]
struct Nodes {
    file: ScopeId,
    uses: Vec<Option<UseId>>,
    /// The use of `this` that each `super` implies, in order.
    receivers: Vec<(ExprId, UseId)>,
    binders: Vec<Option<SymbolId>>,
    functions: Vec<Option<FunctionInfo>>,
    supers: Vec<Option<SymbolId>>,
}

#[derive(Clone, Copy, Debug)]
struct FunctionInfo {
    kind: FunctionKind,
    name: Name,
    scope: ScopeId,
}

/// For any tree.
impl Resolution {
    /// The scope of the program's globals.
    pub(crate) fn file(&self) -> Scope<'_> {
        self.table.scope(self.nodes.file)
    }

    /// The use that a variable, `this`, `super` or property node makes.
    pub(crate) fn use_of(&self, expr: ExprId) -> Option<Use<'_>> {
        self.nodes.uses[expr.index()].map(|used| self.table.usage(used))
    }

    pub(crate) fn symbol_of(&self, binder: BinderId) -> Option<Symbol<'_>> {
        self.nodes.binders[binder.index()].map(|symbol| self.table.symbol(symbol))
    }

    /// The index of a global. `None` for any other symbol.
    pub(crate) fn global_index(&self, symbol: Symbol<'_>) -> Option<GlobalIndex> {
        let is_global = symbol.namespace() == VALUES && symbol.payload().slot.is_none();
        self.storage.globals.get(symbol.name_id()).filter(|_| is_global).map(GlobalIndex)
    }

    /// The name of each global, by its index.
    pub(crate) fn global_names(&self) -> &[Name] {
        &self.storage.globals.names
    }

    /// The name of each property, by its id.
    pub(crate) fn property_names(&self) -> &[Name] {
        &self.properties.names
    }

    /// The place of `symbol` among the captures of `function`. `None` also in a file that is over
    /// the limit on captures, where the answer would be slow.
    pub(crate) fn capture_index(&self, function: Scope<'_>, symbol: SymbolId) -> Option<usize> {
        if self.storage.has_too_many_captures { None } else { function.capture_index(symbol) }
    }
}

/// For the compiler. These panic on a program with errors, or on a node of the wrong kind.
impl Resolution {
    /// What a variable, `this` or `super` node refers to.
    #[inline]
    pub(crate) fn variable(&self, expr: ExprId) -> Variable {
        self.used(self.use_of(expr).expect("every name has a use"))
    }

    /// The `this` that goes with a `super` node.
    pub(crate) fn receiver(&self, expr: ExprId) -> Variable {
        let index = self.nodes.receivers.partition_point(|entry| entry.0 < expr);
        self.used(self.table.usage(self.nodes.receivers[index].1))
    }

    /// What a declaration of a variable, parameter, function or class binds.
    pub(crate) fn binding(&self, binder: BinderId) -> Variable {
        let symbol = self.symbol_of(binder).expect("every name is declared");
        self.local(symbol).unwrap_or_else(|| self.global(symbol.name_id()))
    }

    /// The hidden local that holds a subclass's superclass while its methods are made.
    pub(crate) fn super_binding(&self, class: ClassId) -> Option<Variable> {
        self.local(self.table.symbol(self.nodes.supers[class.index()]?))
    }

    /// What `function` captures, in order, as the function around it sees them.
    pub(crate) fn captures(&self, function: FunctionId) -> impl Iterator<Item = Variable> {
        let scope = self.table.scope(self.function(function).scope);
        let outer = scope.parent().and_then(Scope::function);
        scope.captures().filter_map(move |symbol| self.seen_from(outer, symbol))
    }

    pub(crate) fn function_kind(&self, function: FunctionId) -> FunctionKind {
        self.function(function).kind
    }

    #[inline]
    pub(crate) fn property(&self, expr: ExprId) -> PropertyId {
        self.property_id(self.use_of(expr).expect("every property has a use").name_id())
    }

    pub(crate) fn method(&self, function: FunctionId) -> PropertyId {
        self.property_id(self.function(function).name)
    }

    #[inline]
    fn used(&self, used: Use<'_>) -> Variable {
        let local = used.symbol().and_then(|symbol| {
            if symbol.payload().is_captured {
                self.seen_from(used.scope().function(), symbol)
            } else {
                self.local(symbol)
            }
        });
        local.unwrap_or_else(|| self.global(used.name_id()))
    }

    fn seen_from(&self, function: Option<Scope<'_>>, symbol: Symbol<'_>) -> Option<Variable> {
        let mut variable = self.local(symbol)?;
        if let Some(index) = function.and_then(|function| function.capture_index(symbol.id())) {
            variable.storage = Storage::Captured(CaptureIndex(index as u16));
        }
        Some(variable)
    }

    #[inline]
    fn local(&self, symbol: Symbol<'_>) -> Option<Variable> {
        let &Binding { slot, is_captured, is_reassigned, .. } = symbol.payload();
        Some(Variable { storage: Storage::Local(slot?), is_captured, is_reassigned })
    }

    fn global(&self, name: Name) -> Variable {
        let index = GlobalIndex(self.storage.globals.get(name).expect("every global is numbered"));
        Variable { storage: Storage::Global(index), is_captured: false, is_reassigned: true }
    }

    fn property_id(&self, name: Name) -> PropertyId {
        PropertyId(self.properties.get(name).expect("every property is numbered"))
    }

    fn function(&self, function: FunctionId) -> FunctionInfo {
        self.nodes.functions[function.index()].expect("every function is resolved")
    }
}

/// Whether a later declaration may have replaced what the symbol's payload describes.
pub(crate) fn is_redeclared(symbol: Symbol<'_>) -> bool {
    symbol.declarations().nth(1).is_some()
}

impl Binding {
    fn new(definition: Definition) -> Self {
        Self { definition, slot: None, is_captured: false, is_reassigned: false }
    }
}
