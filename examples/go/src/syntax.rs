//! Parsing with tree-sitter, and what its Go grammar needs help with.

use scopetab::Span;
use scopetab::tools::{Code, Finding};
use tree_sitter::{Node, Parser, Tree};

#[rustfmt::skip]
pub const KEYWORDS: &[&str] = &[
    "break", "case", "chan", "const", "continue", "default", "defer", "else", "fallthrough", "for",
    "func", "go", "goto", "if", "import", "interface", "map", "package", "range", "return",
    "select", "struct", "switch", "type", "var",
];

/// Parses a copy of `text` with a few bytes changed. Offsets stay, so read names from `text`.
pub fn parse(text: &str, mut report: impl FnMut(Finding)) -> Tree {
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_go::LANGUAGE.into()).expect("the versions match");
    let mut parse = |bytes: &[u8]| parser.parse(bytes, None).expect("nothing cancels it");

    // Recovery would drop the whole statement around a half-typed `x.`, just when it matters.
    let mut bytes = text.as_bytes().to_vec();
    let dots = text.match_indices('.').map(|(dot, _)| dot).filter(|&dot| lacks_name(text, dot));
    dots.for_each(|dot| bytes[dot] = b' ');
    let mut tree = parse(&bytes);

    // The grammar wants a type after `new(` or `make(`. But `new` also takes a value, and both can
    // be redeclared. Where that went wrong, another word makes it an ordinary call.
    let root = tree.root_node();
    let is_misread = |&(at, _): &(usize, &str)| {
        let call = root.descendant_for_byte_range(at, at + 1).and_then(|word| word.parent());
        call.is_some_and(|call| call.has_error())
    };
    let calls = text.match_indices("new(").chain(text.match_indices("make("));
    let misread = Vec::from_iter(calls.take_while(|_| root.has_error()).filter(is_misread));
    misread.iter().for_each(|&(at, _)| bytes[at] = b'_');
    if !misread.is_empty() {
        tree = parse(&bytes);
    }
    report_errors(tree.root_node(), &mut report);
    tree
}

/// Whether there is a dot at `dot` that follows an operand, with nothing after it to select.
pub fn lacks_name(text: &str, dot: usize) -> bool {
    let (before, after) = text.split_at(dot);
    let Some(mut after) = after.strip_prefix('.').map(str::trim_start) else { return false };
    // Only the line of a comment is skipped, so that many of them take linear time.
    if let Some((_, rest)) = after.strip_prefix("//").and_then(|it| it.split_once('\n')) {
        after = rest.trim_start();
    }
    let word = after.split(|c| !is_name_character(c)).next().unwrap_or_default();
    let operand = before.rsplit(|c| !is_name_character(c)).next().unwrap_or_default();
    (operand.starts_with(|c: char| !c.is_ascii_digit()) || before.ends_with([')', ']', '}']))
        && !after.starts_with(['.', '(', '/'])
        && (word.is_empty() || KEYWORDS.contains(&word))
}

pub fn is_name_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn is_exported(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Reports each stretch that the parser skipped, and each token that it made up.
fn report_errors(root: Node<'_>, mut report: impl FnMut(Finding)) {
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        let error = |message| Finding::new(Code::SYNTAX_ERROR, span(node), message);
        if node.is_missing() {
            report(error(format!("expected `{}`", node.kind())));
        } else if node.is_error() {
            report(error("this is not valid Go".to_owned()));
        } else {
            pending.extend(node.children(&mut node.walk()).filter(Node::has_error));
        }
    }
}

pub fn span(node: Node<'_>) -> Span {
    node.byte_range().into()
}

pub fn field<'t>(node: Node<'t>, name: &str) -> Option<Node<'t>> {
    node.child_by_field_name(name)
}

/// All the children in a field that repeats, less the commas.
pub fn fields<'t>(node: Node<'t>, name: &str) -> Vec<Node<'t>> {
    node.children_by_field_name(name, &mut node.walk()).filter(Node::is_named).collect()
}

/// The children, less punctuation and comments. An absent node has none.
pub fn children<'t>(node: impl Into<Option<Node<'t>>>) -> Vec<Node<'t>> {
    let Some(node) = node.into() else { return Vec::new() };
    node.named_children(&mut node.walk()).filter(|it| !it.is_extra() || it.is_error()).collect()
}

pub fn has_token(node: Node<'_>, token: &str) -> bool {
    node.children(&mut node.walk()).any(|child| child.kind() == token)
}

/// Runs one step of a recursion with enough stack, since generated code nests without limit.
pub fn with_stack<R>(step: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(1 << 20, 8 << 20, step)
}
