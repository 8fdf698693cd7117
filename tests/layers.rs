//! Imports point only down the layers, and each outside crate stays in the layer that it serves.

use std::path::Path;

use syn::visit::Visit;

/// From the bottom up. A module may use its own layer and those before it. The crate's root
/// re-exports `symbols`.
const LAYERS: &[&str] = &[
    "hash",
    "collections",
    "symbols",
    "project",
    "text",
    "language",
    "tools",
    "lox::codes",
    "lox::finding",
    "lox::native",
    "lox::syntax",
    "lox::resolve",
    "lox::bytecode",
    "lox::compile",
    "lox::vm",
    "lox::calls",
    "lox::analysis",
    "lox::module",
    "lox::lint",
    "lox::language",
    "lox::session",
    "lox::released",
    "lox",
    "cli",
];

/// Each of these may be named only under the given modules.
const CONFINED: &[(&str, &[&str])] = &[
    ("symbols", &["symbols", "project"]),
    ("logos", &["lox::syntax"]),
    ("lalrpop_util", &["lox::syntax"]),
    ("ariadne", &["tools::report"]),
    ("rustyline", &["cli"]),
    ("lsp_server", &["tools::server"]),
    ("lsp_types", &["tools::server"]),
];

#[test]
fn the_source_keeps_to_its_layers() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut faults, mut count) = (vec![source.clone()], Vec::new(), 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|ending| ending == "rs")
            && path.parent() != Some(&source)
        {
            let relative = path.strip_prefix(&source).unwrap().with_extension("");
            let module = Vec::from_iter(
                relative.iter().map(|part| part.to_str().unwrap()).filter(|&part| part != "mod"),
            );
            faults.extend(violations(&module.join("::"), &std::fs::read_to_string(&path).unwrap()));
            count += 1;
        }
    }
    assert!(count > LAYERS.len() && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn each_kind_of_violation_is_seen() {
    for (module, source) in [
        ("hash::string", "use crate::collections::ChainedMap;"),
        ("collections", "fn f(_: crate::Span) {}"),
        ("lox::syntax::ast", "use super::super::{finding::syntax_error, resolve::Slot};"),
        ("lox::resolve", "use crate::symbols::Span;"),
        ("lox::language", "use lsp_types::Range;"),
    ] {
        assert_eq!(violations(module, source).len(), 1, "{source}");
    }
}

fn violations(module: &str, source: &str) -> Vec<String> {
    let mut paths =
        Paths { module: module.split("::").map(str::to_owned).collect(), found: Vec::new() };
    paths.visit_file(&syn::parse_file(source).unwrap());
    let is_under = |path: &str, outer: &str| format!("{path}::").starts_with(&format!("{outer}::"));
    let layer = |path: &str| LAYERS.iter().position(|layer| is_under(path, layer));
    let own = layer(module).unwrap_or_else(|| panic!("{module} is in no layer"));
    let is_fault = |(is_ours, path): &&(bool, String)| {
        let points_up = *is_ours && layer(path).or(layer("symbols")) > Some(own);
        points_up
            || CONFINED.iter().any(|(name, homes)| {
                is_under(path, name) && !homes.iter().any(|home| is_under(module, home))
            })
    };
    paths
        .found
        .iter()
        .filter(is_fault)
        .map(|(_, path)| format!("{module} must not use {path}"))
        .collect()
}

/// Collects paths: those in this crate from its root, and others as written.
struct Paths {
    module: Vec<String>,
    found: Vec<(bool, String)>,
}

impl Paths {
    fn add(&mut self, segments: &[String]) {
        let steps_up = segments.iter().take_while(|segment| *segment == "super").count();
        match segments {
            [first, rest @ ..] if first == "crate" => self.found.push((true, rest.join("::"))),
            _ if steps_up > 0 => {
                let path = [
                    &self.module[..self.module.len().saturating_sub(steps_up)],
                    &segments[steps_up..],
                ]
                .concat();
                self.found.push((true, path.join("::")));
            }
            [first, _, ..] if first != "symbols" => self.found.push((false, segments.join("::"))),
            _ => {}
        }
    }

    fn add_tree(&mut self, prefix: &[String], tree: &syn::UseTree) {
        let longer = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(path) => self.add_tree(&longer(&path.ident), &path.tree),
            syn::UseTree::Name(name) => self.add(&longer(&name.ident)),
            syn::UseTree::Rename(rename) => self.add(&longer(&rename.ident)),
            syn::UseTree::Glob(_) => self.add(prefix),
            syn::UseTree::Group(group) => {
                group.items.iter().for_each(|item| self.add_tree(prefix, item))
            }
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        self.module.push(item.ident.to_string());
        syn::visit::visit_item_mod(self, item);
        self.module.pop();
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.add(&Vec::from_iter(path.segments.iter().map(|segment| segment.ident.to_string())));
        syn::visit::visit_path(self, path);
    }

    // `pub(in path)` says who may look, not what is used.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}
