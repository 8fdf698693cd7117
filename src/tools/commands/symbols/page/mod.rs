//! The scopes as one web page. Everything that it says is worked out here, by the resolver; its
//! script only shows and hides. The markup, the style sheet and the script are in `templates/`.

mod lines;
mod names;

use std::io::{self, Write};

use askama::Template;

use self::lines::{Line, Shading};
use self::names::{Entry, Names};
use crate::language::listing::Listing;
use crate::language::{File, Language};
use crate::tools::escape::Printable;
use crate::tools::output::counted;

#[derive(Template)]
#[template(path = "scope_page.html", whitespace = "suppress")]
struct Page<'a> {
    file: Printable<'a>,
    summary: String,
    lines: Vec<Line<'a>>,
    tree: Vec<Branch<'a>>,
    /// The symbols that are not in the tree: built-in ones, and those of other files.
    others: Vec<&'a Entry<'a>>,
    visible_lists: &'a [String],
}

/// One scope in the tree.
struct Branch<'a> {
    id: usize,
    /// The id of the last scope inside it. Those inside have the ids between the two.
    last_inside: usize,
    depth: usize,
    shade: usize,
    title: String,
    symbols: Vec<&'a Entry<'a>>,
}

pub(super) fn write<L: Language>(
    out: &mut dyn Write,
    language: &L,
    file: File<'_, L>,
    listing: &Listing<'_>,
) -> io::Result<()> {
    let (names, shading) = (Names::new(language, file, listing), Shading::new(file, listing));
    let mut last_inside = Vec::from_iter(0..listing.scopes.len());
    for scope in listing.scopes.iter().rev() {
        scope.parent.inspect(|&parent| {
            last_inside[parent] = last_inside[parent].max(last_inside[scope.id])
        });
    }
    let tree = Vec::from_iter(listing.shown_scopes().map(|(depth, scope)| Branch {
        id: scope.id,
        last_inside: last_inside[scope.id],
        depth,
        shade: shading.shade(scope.id),
        title: Printable(&listing.title(scope)).to_string(),
        symbols: listing.shown_symbols(scope).map(|symbol| &names.entries[symbol.id]).collect(),
    }));
    let mut is_in_tree = vec![false; names.entries.len()];
    tree.iter().flat_map(|branch| &branch.symbols).for_each(|entry| is_in_tree[entry.id] = true);
    let symbols = counted(tree.iter().map(|branch| branch.symbols.len()).sum(), "symbol");
    let page = Page {
        file: Printable(listing.file),
        summary: format!("{}, {symbols}", counted(tree.len(), "scope")),
        lines: lines::split(file, &shading, &names.written, &language.tokens(file)),
        tree,
        others: names.entries.iter().filter(|entry| !is_in_tree[entry.id]).collect(),
        visible_lists: &names.visible_lists,
    };
    page.write_into(out)
}
