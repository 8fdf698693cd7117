//! A language server that also formats, for a language of nested boxes:
//!
//! ```text
//! house {
//!     kitchen {
//!     }
//! }
//! ```
//!
//! Run it as `cargo run --example formatter -- lsp`.

use std::process::ExitCode;

use scopetab::tools::{Binder, Code, File, Finding, Indent, Kind, Language, Refusal, Settings};
use scopetab::{Rules, ScopeKind, Span};

struct Boxes;

impl Language for Boxes {
    const SETTINGS: Settings = Settings::new(&["boxes"]).formatting();
    type Payload = Kind;
    /// The white space that starts each line, and how many boxes hold the line.
    type Tree = Vec<(Span, usize)>;

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) -> Self::Tree {
        let (mut margins, mut depth, mut line_start) = (Vec::new(), 0, 0);
        for line in text.split_inclusive('\n') {
            let (code, start) = (line.trim(), line_start + line.len() - line.trim_start().len());
            let (margin, span) =
                (Span::from(line_start..start), Span::from(start..start + code.len()));
            line_start += line.len();
            if let Some(name) = code.strip_suffix(" {") {
                let symbol = binder.declare_or_report(
                    name,
                    start..start + name.len(),
                    Kind::MODULE,
                    Rules::new(),
                );
                let members = binder.enter(ScopeKind::Members, span);
                symbol.inspect(|&symbol| binder.attach(symbol, members));
                margins.push((margin, depth));
                depth += 1;
            } else if code == "}" && binder.exit_at(span.end).is_ok() {
                depth -= 1;
                margins.push((margin, depth));
            } else if !code.is_empty() {
                binder.report(Finding::new(Code::SYNTAX_ERROR, span, "expected a box, or its end"));
            }
        }
        margins
    }

    fn format(&self, file: File<'_, Self>, indent: Indent) -> Result<Vec<(Span, String)>, Refusal> {
        if file.reported().iter().any(|finding| finding.code == Code::SYNTAX_ERROR) {
            return Err(Refusal::new("mend the syntax errors first"));
        }
        // The server drops the edits that change nothing.
        let edit = |&(margin, depth): &(Span, usize)| (margin, indent.to_string().repeat(depth));
        Ok(file.tree().iter().map(edit).collect())
    }
}

/// The usual commands.
pub fn main() -> ExitCode {
    scopetab::tools::main(Boxes)
}
