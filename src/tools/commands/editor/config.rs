//! The editors whose set-up is a piece of their configuration file.

use askama::Template;

use super::Setup;
use crate::text::printable;

#[derive(Template)]
#[template(path = "editor/init.lua", escape = "none")]
pub(super) struct Neovim<'s> {
    pub(super) setup: &'s Setup,
}

#[derive(Template)]
#[template(path = "editor/languages.toml", escape = "none")]
pub(super) struct Helix<'s> {
    pub(super) setup: &'s Setup,
}

#[derive(Template)]
#[template(path = "editor/init.el", escape = "none")]
pub(super) struct Emacs<'s> {
    pub(super) setup: &'s Setup,
}

impl Neovim<'_> {
    fn string(text: &str) -> String {
        quoted(text, |c| format!("\\u{{{:x}}}", u32::from(c)))
    }

    fn strings(texts: &[&str]) -> String {
        Vec::from_iter(texts.iter().map(|text| Self::string(text))).join(", ")
    }
}

impl Helix<'_> {
    fn strings(texts: &[&str]) -> String {
        Vec::from_iter(texts.iter().map(|text| string(text))).join(", ")
    }
}

impl Emacs<'_> {
    fn strings(texts: &[&str]) -> String {
        Vec::from_iter(texts.iter().map(|text| string(text))).join(" ")
    }

    /// Those that a syntax table can describe, which have marks of one or two characters.
    fn comments(&self) -> String {
        let (settings, is_short) = (&self.setup.settings, |mark: &str| mark.chars().count() <= 2);
        let line = settings.line_comment.filter(|&mark| is_short(mark)).map(string);
        let block =
            settings.block_comment.filter(|&(open, close)| is_short(open) && is_short(close));
        let block = block.map(|(open, close)| format!("({} . {})", string(open), string(close)));
        Vec::from_iter(line.into_iter().chain(block)).join(" ")
    }
}

/// A string as TOML and Emacs Lisp both read it.
fn string(text: &str) -> String {
    quoted(text, |c| format!("\\u{:04x}", u32::from(c)))
}

fn quoted(text: &str, escape: fn(char) -> String) -> String {
    let inside = text.chars().map(|c| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if printable(c) != c => escape(c),
        _ => c.to_string(),
    });
    format!("\"{}\"", String::from_iter(inside))
}
