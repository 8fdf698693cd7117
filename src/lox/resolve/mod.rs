//! Tree to symbol table. This is the only place where Lox names are resolved.
//!
//! | scope | holds |
//! | --- | --- |
//! | the root | natives |
//! | at a prompt, two more | imports; then, hiding those, the globals and modules of earlier input |
//! | the file | globals and modules, hoisted; imports; fields assigned to something other than `this` |
//! | a function | `this` in a method, parameters, and the body's locals |
//! | a block, or a `for` loop with a variable | locals |
//! | a block around a subclass | `super` |
//! | a class | methods, and fields assigned to `this`; it inherits its superclass's scope |
//!
//! The receiver of a property is not known until run time, so every property use is dynamic.

mod errors;
mod imports;
mod limits;
mod names;
mod numbers;
mod storage;
mod walk;

use std::collections::HashMap;
use std::sync::Arc;

pub(crate) use self::errors::assigned_import;
use self::numbers::Numbering;
pub(crate) use self::numbers::{CaptureIndex, FileIndex, GlobalIndex, PropertyId, Slot};
pub(crate) use self::storage::{Storage, Variable};
pub(crate) use self::walk::resolve;
use super::native::Native;
use super::syntax::ast::{BinderId, ClassId, ExprId, FunctionId, StmtId};
use crate::language::{Finding, Kind};
use crate::{Name, Namespace, ScopeId, ScopeKind, Span, SymbolId, SymbolTable, UseId};

/// Variables, functions and classes.
pub(crate) const VALUES: Namespace = Namespace::DEFAULT;
/// Methods and fields.
pub(crate) const PROPERTIES: Namespace = Namespace::new(1);
/// `this` and `super`, which are captured like variables but never completed or suggested.
pub(crate) const RECEIVERS: Namespace = Namespace::new(2);

/// The kind of a built-in function.
pub(crate) const NATIVE: Kind = Kind::FUNCTION.named("native").built_in();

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
    /// The name after an import's `as`.
    Module(FileIndex),
}

#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub(crate) key: Arc<str>,
    /// The name after `as`.
    pub(crate) alias: Option<Arc<str>>,
    /// `None` if earlier input at a prompt made it.
    pub(crate) statement: Option<StmtId>,
    /// Its string, with the quotes.
    pub(crate) path: Span,
}

/// What the earlier inputs at a prompt have left behind.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Earlier<'a> {
    pub(crate) globals: &'a [&'a str],
    pub(crate) imports: &'a [Import],
}

/// The `name` of a `module.name`.
#[derive(Clone, Copy, Debug)]
struct Member {
    used: UseId,
    file: FileIndex,
    name: Name,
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
    /// The file's own, in order, and then those of earlier input.
    imports: Vec<Import>,
    /// By key, the first import of each file that has no `as`.
    globs: HashMap<Arc<str>, FileIndex>,
}

/// What [`storage::decide`] finds, beside what it writes into the table.
#[derive(Debug)]
struct Decision {
    /// The natives, and then the globals in order of first mention.
    globals: Numbering,
    /// Set if listing each function's captures would take more than linear time.
    refusal: Option<Finding>,
}

/// By node id. An entry is absent only if the program has an error.
#[derive(Debug)]
struct Nodes {
    file: ScopeId,
    uses: Vec<Option<UseId>>,
    /// The use of `this` that each `super` implies, in order.
    receivers: Vec<(ExprId, UseId)>,
    /// In order.
    members: Vec<Member>,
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

    /// The scopes of globals hold members too, but come first.
    pub(crate) fn is_class_body(&self, scope: Scope<'_>) -> bool {
        scope.kind() == ScopeKind::Members && scope.id() > self.nodes.file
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
        let is_global = is_global(symbol);
        self.storage.globals.get(symbol.name_id()).filter(|_| is_global).map(GlobalIndex)
    }

    /// The index of the global that a plain name means, if it is not a local or a module.
    pub(crate) fn global_of(&self, used: Use<'_>) -> Option<GlobalIndex> {
        let is_plain = self.nodes.member_index(used.id()).is_none();
        self.storage.globals.get(used.name_id()).filter(|_| is_plain).map(GlobalIndex)
    }

    /// Each global by its index: the plain names, and then each use of a module's member.
    pub(crate) fn globals(&self) -> impl Iterator<Item = (Name, Option<FileIndex>)> {
        let members = self.nodes.members.iter().map(|member| (member.name, Some(member.file)));
        self.storage.globals.names.iter().map(|&name| (name, None)).chain(members)
    }

    pub(crate) fn imports(&self) -> &[Import] {
        &self.imports
    }

    /// The import that brings in all the names of the file with this key.
    pub(crate) fn glob(&self, key: &str) -> Option<&Import> {
        Some(&self.imports[self.glob_index(key)?.index()])
    }

    pub(crate) fn glob_index(&self, key: &str) -> Option<FileIndex> {
        self.globs.get(key).copied()
    }

    /// The import of the module, if the use is the `name` of a `module.name`. O(log n).
    pub(crate) fn import_of_member(&self, used: UseId) -> Option<&Import> {
        Some(&self.imports[self.nodes.members[self.nodes.member_index(used)?].file.index()])
    }

    /// The global that a property node reads, if its object is a module.
    pub(crate) fn member(&self, expr: ExprId) -> Option<GlobalIndex> {
        if self.nodes.members.is_empty() {
            return None;
        }
        let index = self.nodes.member_index(self.nodes.uses[expr.index()]?)?;
        Some(GlobalIndex((self.storage.globals.names.len() + index) as u32))
    }

    /// The name of each property, by its id.
    pub(crate) fn property_names(&self) -> &[Name] {
        &self.properties.names
    }

    /// Why the file is too costly to ask anything about, if it is.
    pub(crate) fn refusal(&self) -> Option<&Finding> {
        self.storage.refusal.as_ref()
    }
}

/// For the compiler. These panic on a program with errors, or on a node of the wrong kind.
impl Resolution {
    /// What a variable, `this` or `super` node refers to.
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

    /// The file that an import statement runs.
    pub(crate) fn imported_file(&self, statement: StmtId) -> FileIndex {
        let is_above = |import: &Import| import.statement.is_some_and(|other| other < statement);
        FileIndex(self.imports.partition_point(is_above) as u32)
    }

    pub(crate) fn function_kind(&self, function: FunctionId) -> FunctionKind {
        self.function(function).kind
    }

    pub(crate) fn property(&self, expr: ExprId) -> PropertyId {
        self.property_id(self.use_of(expr).expect("every property has a use").name_id())
    }

    pub(crate) fn method(&self, function: FunctionId) -> PropertyId {
        self.property_id(self.function(function).name)
    }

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

/// What the symbol was first declared as.
pub(crate) fn kind_of(symbol: Symbol<'_>) -> Kind {
    symbol.payload().definition.kind()
}

/// Whether a later declaration may have replaced what the symbol's payload describes.
pub(crate) fn is_redeclared(symbol: Symbol<'_>) -> bool {
    symbol.declarations().nth(1).is_some()
}

/// Whether it is a native or a variable, function or class of the top level.
pub(crate) fn is_global(symbol: Symbol<'_>) -> bool {
    let Binding { definition, slot, .. } = symbol.payload();
    symbol.namespace() == VALUES && slot.is_none() && !matches!(definition, Definition::Module(_))
}

impl Definition {
    pub(crate) fn kind(self) -> Kind {
        match self {
            Self::Native(_) => NATIVE,
            Self::Earlier | Self::Variable(_) => Kind::VARIABLE,
            Self::Parameter => Kind::PARAMETER,
            Self::Function(_) => Kind::FUNCTION,
            Self::Class(_) => Kind::CLASS,
            Self::Method(_) => Kind::METHOD,
            Self::Field => Kind::FIELD,
            Self::Receiver => Kind::KEYWORD,
            Self::Module(_) => Kind::MODULE,
        }
    }
}

impl Nodes {
    fn member_index(&self, used: UseId) -> Option<usize> {
        self.members.binary_search_by_key(&used, |member| member.used).ok()
    }
}

impl Binding {
    fn new(definition: Definition) -> Self {
        Self { definition, slot: None, is_captured: false, is_reassigned: false }
    }
}
