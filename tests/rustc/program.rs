//! A Rust module tree, and its source text.

use std::fmt::Write;

/// The items of one top-level module, which is item [`TOP`]. An item's id is its index.
#[derive(Clone)]
pub struct Program {
    pub items: Vec<Item>,
}

pub type ItemId = usize;
pub const TOP: ItemId = 0;

#[derive(Clone)]
pub struct Item {
    /// The module or block that holds it.
    pub parent: ItemId,
    /// The items of a parent are written in this order.
    pub rank: u32,
    /// A glob names its module through this many private aliases, so that rustc resolves it later.
    pub detours: usize,
    pub visibility: Visibility,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Module(char),
    /// A type alone.
    Struct(char),
    /// A type and a value.
    UnitStruct(char),
    /// A value alone.
    Const(char),
    Block,
    /// `use path as name;`
    Import(Path, char),
    /// `use path::*;`
    Glob(Path),
    /// A use of a path that changes nothing, and only compiles if it means the item given.
    Probe(Path, Namespace, Option<ItemId>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Namespace {
    Types,
    Values,
}

#[derive(Clone, Copy)]
pub enum Visibility {
    Private,
    Super,
    /// `pub(in crate::top)`
    Top,
    Crate,
    Public,
}

#[derive(Clone)]
pub struct Path {
    pub start: Start,
    pub words: Vec<char>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// The first word is sought in the enclosing blocks and module.
    Lexical,
    /// `self` for 0, `super` for 1, `super::super` for 2.
    Up(usize),
    /// `crate::top`
    Top,
}

/// What every crate starts with. Each item has a constant or method whose type holds its id.
pub const PRELUDE: &str = "#![no_std] pub struct Value<const ID: usize>; \
    impl<const ID: usize> Value<ID> { pub const fn id(self) -> [(); ID] { [(); ID] } }";

impl Program {
    /// The items directly in `parent`, as they are written.
    pub fn children(&self, parent: ItemId) -> Vec<ItemId> {
        let is_child = |&id: &ItemId| self.items[id].parent == parent;
        let mut children: Vec<_> = (TOP + 1..self.items.len()).filter(is_child).collect();
        children.sort_by_key(|&id| self.items[id].rank);
        children
    }

    /// `container` and the blocks and modules around it, innermost first.
    pub fn ancestors(&self, container: ItemId) -> impl Iterator<Item = ItemId> {
        std::iter::successors(Some(container), |&id| (id != TOP).then(|| self.items[id].parent))
    }

    /// What `self`, `super`, and so on mean in `container`.
    pub fn modules_around(&self, container: ItemId) -> impl Iterator<Item = ItemId> {
        self.ancestors(container).filter(|&id| matches!(self.items[id].kind, Kind::Module(_)))
    }

    /// The program less some items and all that is in them. Ids change.
    pub fn without(&self, is_unwanted: impl Fn(ItemId) -> bool) -> Self {
        let ids = TOP..self.items.len();
        let kept: Vec<_> = ids.filter(|&id| !self.ancestors(id).any(&is_unwanted)).collect();
        let renumbered = |&id: &ItemId| {
            let parent = kept.binary_search(&self.items[id].parent).unwrap();
            Item { parent, ..self.items[id].clone() }
        };
        Self { items: kept.iter().map(renumbered).collect() }
    }

    pub fn is_probe(&self, id: ItemId) -> bool {
        matches!(self.items[id].kind, Kind::Probe(..))
    }

    /// The source of a module called `top`, with the item that each line belongs to.
    pub fn lines(&self, top: &str) -> Vec<(ItemId, String)> {
        let mut lines = Vec::new();
        self.write(TOP, top, 0, &mut lines);
        lines
    }

    fn write(&self, id: ItemId, top: &str, depth: usize, lines: &mut Vec<(ItemId, String)>) {
        let Item { visibility, kind, detours, .. } = &self.items[id];
        let visibility = match visibility {
            Visibility::Private => "",
            Visibility::Super => "pub(super) ",
            Visibility::Top => &format!("pub(in crate::{top}) "),
            Visibility::Crate => "pub(crate) ",
            Visibility::Public => "pub ",
        };
        let constant = format!("pub const ID: [(); {id}] = [(); {id}];");
        let line = match kind {
            Kind::Module(_) if id == TOP => format!("pub mod {top} {{ {constant}"),
            Kind::Module(name) => format!("{visibility}mod {name} {{ {constant}"),
            Kind::Struct(name) => {
                format!("{visibility}struct {name} {{}} impl {name} {{ {constant} }}")
            }
            Kind::UnitStruct(name) => format!(
                "{visibility}struct {name}; \
                 impl {name} {{ {constant} pub const fn id(self) -> [(); {id}] {{ Self::ID }} }}"
            ),
            Kind::Const(name) => {
                format!("{visibility}const {name}: crate::Value<{id}> = crate::Value;")
            }
            Kind::Block => "const _: () = {".to_owned(),
            Kind::Import(path, name) if path.words.last() == Some(name) => {
                format!("{visibility}use {};", path.text(top))
            }
            Kind::Import(path, name) => format!("{visibility}use {} as {name};", path.text(top)),
            Kind::Glob(path)
                if *detours > 0 && (path.start == Start::Top || !path.words.is_empty()) =>
            {
                let alias = |step: usize| format!("detour_{id}_{step}");
                let steps = (1..*detours).map(|n| format!("use {} as {};", alias(n + 1), alias(n)));
                let (steps, path) = (String::from_iter(steps), path.text(top));
                let (first, last) = (alias(1), alias(*detours));
                format!("{visibility}use {first}::*; {steps} use {path}::{{self as {last}}};")
            }
            Kind::Glob(path) => format!("{visibility}use {}::*;", path.text(top)),
            Kind::Probe(path, namespace, meaning) => {
                let its_id = if *namespace == Namespace::Types { "::ID" } else { ".id()" };
                let length = meaning.map_or("_".to_owned(), |id| id.to_string());
                format!("const _: () = {{ let _: [(); {length}] = {}{its_id}; }};", path.text(top))
            }
        };
        let indent = "    ".repeat(depth);
        lines.push((id, format!("{indent}{line}")));
        let closer = match kind {
            Kind::Module(_) => "}",
            Kind::Block => "};",
            _ => return,
        };
        self.children(id).into_iter().for_each(|child| self.write(child, top, depth + 1, lines));
        lines.push((id, format!("{indent}{closer}")));
    }
}

impl Path {
    fn text(&self, top: &str) -> String {
        let mut text = match self.start {
            Start::Lexical => String::new(),
            Start::Up(0) => "::self".to_owned(),
            Start::Up(levels) => "::super".repeat(levels),
            Start::Top => format!("::crate::{top}"),
        };
        self.words.iter().for_each(|word| write!(text, "::{word}").unwrap());
        text.split_off("::".len())
    }
}
