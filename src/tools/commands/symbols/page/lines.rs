//! Cuts the source into lines, and each line into runs of one scope and one colour.
//!
//! Scopes are not nested elements, since browsers give up on deep nesting. A scope looks like a box
//! because its shade fills each of its lines to the right edge, and the indentation on the left is
//! painted over in the shades of the scopes around it.

use super::names::Written;
use crate::Span;
use crate::language::kind::Category;
use crate::language::listing::Listing;
use crate::language::workspace::Document;
use crate::language::{Role, Token};
use crate::text::printable;

/// How many shades the style sheet has for inner scopes. Deeper ones repeat them.
const SHADES: usize = 5;
/// As in the style sheet.
const TAB_WIDTH: usize = 4;
/// The most boxes that show in one line's indentation.
const MAX_MARGINS: usize = 20;

pub(super) struct Line<'a> {
    /// Widest first, so that each is painted over the one before.
    pub(super) margins: Vec<Margin>,
    pub(super) runs: Vec<Run<'a>>,
    /// The scope that fills the rest of the line.
    pub(super) last_scope: usize,
    pub(super) last_shade: usize,
}

pub(super) struct Margin {
    pub(super) columns: usize,
    pub(super) shade: usize,
}

pub(super) struct Run<'a> {
    pub(super) text: String,
    pub(super) scope: usize,
    pub(super) shade: usize,
    /// A class of the style sheet, or empty.
    pub(super) colour: &'static str,
    pub(super) name: Option<&'a Written>,
}

/// How each scope of a table is drawn, by its id.
pub(super) struct Shading(Vec<ScopeBox>);

#[derive(Clone, Copy, Default)]
struct ScopeBox {
    /// This scope or, if it is not shown, the nearest around it that is.
    shown: usize,
    depth: usize,
    /// The indentation of the line on which it starts.
    left_edge: usize,
    /// The nearest scope around it whose box starts further left.
    further_left: Option<usize>,
}

impl Shading {
    pub(super) fn new<T, S>(file: Document<'_, T, S>, listing: &Listing<'_>) -> Self {
        let indents =
            Vec::from_iter(line_spans(file).map(|line| indent(&file.text()[line.range()])));
        let mut shown = listing.shown_scopes().peekable();
        let mut boxes: Vec<ScopeBox> = Vec::new();
        for scope in &listing.scopes {
            let outer = scope.parent.map(|parent| boxes[parent]);
            let Some((depth, _)) = shown.next_if(|(_, next)| next.id == scope.id) else {
                boxes.push(outer.unwrap_or_default());
                continue;
            };
            let line = scope.extent.filter(|_| depth > 0).map(|extent| extent.line as usize - 1);
            let left_edge = line.and_then(|line| indents[line]).unwrap_or(0);
            let mut around = std::iter::successors(outer, |it| Some(boxes[it.further_left?]));
            let further_left = around.find(|it| it.left_edge < left_edge).map(|it| it.shown);
            boxes.push(ScopeBox { shown: scope.id, depth, left_edge, further_left });
        }
        Self(boxes)
    }

    /// 0 for the file, and then 1 to [`SHADES`] by depth.
    pub(super) fn shade(&self, scope: usize) -> usize {
        self.0[scope].depth.checked_sub(1).map_or(0, |inner| inner % SHADES + 1)
    }

    /// A blank line has no indentation, and room for every margin.
    fn margins(&self, scope: usize, indent: Option<usize>) -> Vec<Margin> {
        let boxes = std::iter::successors(Some(self.0[scope]), |it| Some(self.0[it.further_left?]));
        let margins = boxes.take(MAX_MARGINS).filter_map(|inner| {
            let columns = inner.left_edge.min(indent.unwrap_or(usize::MAX));
            Some(Margin { columns, shade: self.shade(inner.further_left?) })
        });
        margins.collect()
    }
}

pub(super) fn split<'a, T, S>(
    file: Document<'_, T, S>,
    shading: &Shading,
    names: &'a [Written],
    tokens: &[Token],
) -> Vec<Line<'a>> {
    let (text, table) = (file.text(), file.table());
    let scope_at = |offset| shading.0[table.scope_at(offset).id().index()].shown;
    let spans =
        table.scopes().map(|scope| scope.span()).chain(tokens.iter().map(|token| token.span));
    let edges = spans.chain(names.iter().map(|name| name.span)).flat_map(|it| [it.start, it.end]);
    let mut cuts = Vec::from_iter(edges.filter(|&cut| {
        let name = covering(names, cut, |name| name.span);
        text.is_char_boundary(cut as usize) && name.is_none_or(|name| name.span.start == cut)
    }));
    cuts.sort_unstable();

    let run = |span: Span| {
        let (scope, visible) = (scope_at(span.start), |c| if c == '\t' { c } else { printable(c) });
        Run {
            text: text[span.range()].chars().map(visible).collect(),
            scope,
            shade: shading.shade(scope),
            colour: covering(tokens, span.start, |token| token.span).map_or("", colour),
            name: covering(names, span.start, |name| name.span),
        }
    };
    let line = |line: Span| {
        let (mut runs, mut start) = (Vec::new(), line.start);
        while start < line.end {
            let next_cut = cuts.get(cuts.partition_point(|&cut| cut <= start));
            let end = next_cut.map_or(line.end, |&cut| cut.min(line.end));
            runs.push(run(Span::new(start, end)));
            start = end;
        }
        let margins = shading.margins(scope_at(line.start), indent(&text[line.range()]));
        let last_scope = scope_at(line.end);
        Line { margins, runs, last_scope, last_shade: shading.shade(last_scope) }
    };
    let lines = line_spans(file).filter(|line| (line.start as usize) < text.len());
    lines.map(line).collect()
}

fn line_spans<T, S>(file: Document<'_, T, S>) -> impl Iterator<Item = Span> {
    (0..).map_while(move |line| file.source().lines().line(line))
}

/// The item that holds `offset`, of some that are in order and do not overlap.
fn covering<I>(items: &[I], offset: u32, span: impl Fn(&I) -> Span) -> Option<&I> {
    let next = items.get(items.partition_point(|item| span(item).end <= offset));
    next.filter(|item| span(item).contains(offset))
}

/// In columns. `None` for a blank line.
fn indent(line: &str) -> Option<usize> {
    let blanks = &line[..line.find(|c| c != ' ' && c != '\t')?];
    let advance =
        |column, c| if c == '\t' { (column / TAB_WIDTH + 1) * TAB_WIDTH } else { column + 1 };
    Some(blanks.chars().fold(0, advance))
}

fn colour(token: &Token) -> &'static str {
    match token.role {
        Role::Word(kind) if kind.category == Category::Keyword => "keyword",
        Role::Word(_) => "",
        Role::Number | Role::String => "literal",
        Role::Comment => "comment",
    }
}
