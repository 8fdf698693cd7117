//! Hover, signature help and colours for names that other files declare.

use crate::lox::finding::Quoted;
use crate::lox::ide::Kind;
use crate::lox::ide::describe::Hover;
use crate::lox::ide::highlight::{Highlight, Role};
use crate::lox::ide::signature::{Signature, SignatureHelp};
use crate::lox::module::{Declared, Module};
use crate::lox::resolve::PROPERTIES;

const MAX_SIGNATURES: usize = 10;

impl Module<'_> {
    /// As [`Analysis::hover`](crate::lox::Analysis::hover), for a name from any file.
    pub fn hover(self, offset: usize) -> Option<Hover> {
        let Some((span, meanings)) = self.meanings_elsewhere(offset) else {
            let hover = self.analysis().hover(offset)?;
            return Some(with_inherited_init(hover, self.variable_at(offset)));
        };
        let text = |it: &Declared<'_>| it.module.analysis().declaration_text(it.symbol);
        let signatures = meanings.iter().take(MAX_SIGNATURES).map(text).collect();
        let [Declared { module, symbol }] = meanings[..] else {
            let notes = vec![format!("One of {} properties with this name.", meanings.len())];
            return Some(Hover { span, signatures, comment: None, notes });
        };
        let (line, file) = (module.analysis().line_of(symbol.span().start), module.name());
        let notes = vec![format!("Declared on line {line} of {}.", Quoted(&file))];
        // The file's own hover knows more than the declaration, such as a class's `init`.
        let at_home = module.analysis().hover(symbol.span().start as usize);
        let at_home = at_home.filter(|_| symbol.namespace() != PROPERTIES);
        Some(match at_home {
            Some(hover) => with_inherited_init(Hover { span, notes, ..hover }, Some(meanings[0])),
            None => Hover { span, signatures, comment: module.analysis().comment(symbol), notes },
        })
    }

    /// As [`Analysis::signature_help`](crate::lox::Analysis::signature_help), for a callee from
    /// any file.
    pub fn signature_help(self, offset: usize) -> Option<SignatureHelp> {
        let (callee, argument) = self.analysis().call_around(offset)?;
        let own_class =
            || self.variable_at(callee.start as usize).filter(|it| it.class().is_some());
        let meanings = match (self.meanings_elsewhere(callee.start as usize), own_class()) {
            (Some((_, meanings)), _) => meanings,
            (None, Some(class)) => vec![class],
            (None, None) => return self.analysis().signature_help(offset),
        };
        let signatures =
            Vec::from_iter(meanings.into_iter().filter_map(signature).take(MAX_SIGNATURES));
        (!signatures.is_empty()).then_some(SignatureHelp { signatures, argument })
    }

    /// As [`Analysis::highlights`](crate::lox::Analysis::highlights), with imported names.
    pub fn highlights(self) -> Vec<Highlight> {
        let imported = self.open_uses().filter_map(|used| {
            let role = Role::Word(used.symbol()?.payload().kind());
            Some(Highlight { span: used.span(), role, is_declaration: false })
        });
        // The imported ones come first, so that they replace a native's.
        let mut highlights = Vec::from_iter(imported.chain(self.analysis().highlights()));
        highlights.sort_by_key(|highlight| highlight.span.start);
        highlights.dedup_by_key(|highlight| highlight.span);
        highlights
    }
}

/// The `init` of a class, if it inherits one from another file.
fn init_elsewhere(class: Declared<'_>) -> Option<Declared<'_>> {
    let init = class.class().and_then(|_| class.member("init"))?;
    (init.module != class.module && init.symbol.payload().kind() == Kind::Method).then_some(init)
}

fn with_inherited_init(mut hover: Hover, class: Option<Declared<'_>>) -> Hover {
    if let Some(Declared { module, symbol }) = class.and_then(init_elsewhere) {
        hover.signatures.push(module.analysis().declaration_text(symbol));
        let comments = hover.comment.into_iter().chain(module.analysis().comment(symbol));
        hover.comment = comments.reduce(|own, inherited| format!("{own}\n\n{inherited}"));
    }
    hover
}

/// A class takes the parameters of its `init`, which may be in yet another file.
fn signature(callee: Declared<'_>) -> Option<Signature> {
    let own = callee.module.analysis().signature(callee.symbol)?;
    match init_elsewhere(callee) {
        Some(init) => {
            let Signature { parameters, comment, .. } =
                init.module.analysis().signature(init.symbol)?;
            Some(Signature { parameters, comment: own.comment.or(comment), ..own })
        }
        None => Some(own),
    }
}
