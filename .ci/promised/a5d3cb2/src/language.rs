//! One small language, twice: with every default, and with every method replaced.
//!
//! A line is `let NAME`, `fn NAME`, `end`, `import PATH`, `use PATH`, a name to use, or a comment.

use scopetab::tools::{
    Binder, Call, Callable, Code, Completion, Completions, Direction, File, Finding, Hover, Kind,
    Language, Listing, Location, Occurrence, OutlineItem, Refusal, Settings, Signature,
    SignatureHelp, Storage, Token, standard,
};
use scopetab::{
    Access, Conventions, ImportRules, Rules, ScopeId, ScopeKind, Span, Symbol, project,
};

pub const SHOUTED: Code = Code::warning("shouted-name").faded();
const CELL: Kind = Kind::VARIABLE.named("cell");

/// Neither a language, nor its payload or tree, needs any trait.
pub struct Payload(bool);
pub struct Lines(pub usize);

pub struct Plain;

impl Language for Plain {
    const SETTINGS: Settings = Settings::new(&["toy"]);
    type Payload = Kind;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
        bind(text, binder, |is_function| if is_function { Kind::FUNCTION } else { Kind::CONSTANT });
    }
}

fn bind<T>(text: &str, binder: &mut Binder<'_, T>, payload: fn(bool) -> T) {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let code = line.split('#').next().unwrap().trim_end();
        let (keyword, word) = code.split_once(' ').unwrap_or(("", code));
        let span = start + code.len() - word.len()..start + code.len();
        match (keyword, word) {
            ("", "") => {}
            ("", "end") => _ = binder.exit_at(span.end as u32),
            ("", _) => _ = binder.add_use(word, span, Access::Read),
            ("let", _) => _ = binder.declare_or_report(word, span, payload(false), Rules::new()),
            ("fn", _) => {
                let symbol = binder.declare_or_report(
                    word,
                    span.clone(),
                    payload(true),
                    Rules::new().hoisted(),
                );
                let body = binder.enter(ScopeKind::Function, span.end..span.end);
                symbol.inspect(|&symbol| binder.attach_body(symbol, body));
            }
            ("import" | "use", _) => {
                let key = if keyword == "use" {
                    binder.rooted_key(word)
                } else {
                    binder.relative_key(word)
                };
                let file = binder.import_file(&key, span);
                binder.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
            }
            _ => binder.report(Finding::new(Code::SYNTAX_ERROR, span, "not a statement")),
        }
        start += line.len();
    }
}

#[derive(Debug)]
pub struct Toy;

impl Language for Toy {
    const SETTINGS: Settings = Settings::new(&["toy", "toys"])
        .name("Toy")
        .program("toy", "7.7.7")
        .keywords(&["end", "fn", "import", "let", "use"])
        .name_characters("_-")
        .line_comment("#")
        .block_comment("(*", "*)")
        .quotes("\"")
        .completion_triggers(&["::"])
        .signature_triggers(&["("])
        .built_in_files(&[("std.toy", "let standard\n")])
        .call_hierarchy()
        .explicit_imports();
    type Payload = Payload;
    type Tree = Lines;

    fn bind(&self, text: &str, binder: &mut Binder<'_, Payload>) -> Lines {
        assert_eq!(binder.source().text(), text);
        bind(text, binder, Payload);
        Lines(text.lines().count())
    }

    fn conventions(&self) -> Conventions {
        Conventions::new()
    }

    fn codes() -> Vec<Code> {
        [Code::STANDARD, &[SHOUTED]].concat()
    }

    fn kind(&self, symbol: Symbol<'_, Payload>) -> Kind {
        if symbol.payload().0 { standard::kind(symbol) } else { CELL }
    }

    fn signature(&self, file: File<'_, Self>, symbol: Symbol<'_, Payload>) -> String {
        format!("{} of {} lines", symbol.name(), file.tree().0)
    }

    fn is_name(&self, text: &str) -> bool {
        text.len() > 1 && text.chars().all(char::is_alphabetic)
    }

    fn completion_view<'w>(
        &self,
        file: File<'w, Self>,
        word: Span,
    ) -> Option<project::View<'w, Payload>> {
        standard::completion_view(self, file, word)
    }

    fn findings(&self, file: File<'_, Self>) -> Vec<Finding> {
        let mut findings = standard::findings(file);
        for symbol in file.table().symbols().filter(|it| it.name() == it.name().to_uppercase()) {
            let finding = Finding::new(SHOUTED, symbol.span(), "no need to shout");
            findings
                .push(finding.with_help("whisper").with_suggestion(symbol.name().to_lowercase()));
        }
        findings
    }

    fn errors(&self, file: File<'_, Self>) -> Vec<Finding> {
        file.reported().to_vec()
    }

    fn complete(&self, file: File<'_, Self>, offset: u32, limit: usize) -> Completions {
        let view = |word| self.completion_view(file, word);
        let Completions { typed, mut items, .. } =
            standard::complete(self, file, offset, limit, view);
        items.push(Completion::new("zzz", Kind::KEYWORD, "added"));
        Completions::new(typed, items, limit)
    }

    fn declared_names(&self, file: File<'_, Self>, prefix: &str, limit: usize) -> Vec<Completion> {
        standard::declared_names(self, file, prefix, limit)
    }

    fn hover(&self, file: File<'_, Self>, offset: u32) -> Option<Hover> {
        let mut hover = standard::hover(self, file, offset)?;
        hover.paragraphs.push("A toy".to_owned());
        Some(hover)
    }

    fn definitions(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        standard::definitions(file, offset)
    }

    fn implementations(&self, file: File<'_, Self>, offset: u32) -> Vec<Location> {
        let mut found = standard::implementations(file, offset);
        found.push(Location { file: file.linked().id(), span: Span::new(0, 1) });
        found
    }

    fn occurrences(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        standard::occurrences(file, offset)
    }

    fn references(&self, file: File<'_, Self>, offset: u32) -> Vec<Occurrence> {
        standard::references(file, offset)
    }

    fn prepare_rename(&self, file: File<'_, Self>, offset: u32) -> Result<Option<Span>, Refusal> {
        standard::prepare_rename(self, file, offset)
    }

    fn rename(
        &self,
        file: File<'_, Self>,
        offset: u32,
        new_name: &str,
    ) -> Result<Vec<Location>, Refusal> {
        if new_name == "taboo" {
            return Err(Refusal::new("that is taboo"));
        }
        standard::rename(self, file, offset, new_name)
    }

    fn outline(&self, file: File<'_, Self>) -> Vec<OutlineItem> {
        standard::outline(self, file)
    }

    fn tokens(&self, file: File<'_, Self>) -> Vec<Token> {
        standard::tokens(self, file)
    }

    fn folds(&self, file: File<'_, Self>) -> Vec<Span> {
        standard::folds(file)
    }

    fn annotate(&self, _: File<'_, Self>, listing: &mut Listing<'_>) {
        for (index, symbol) in listing.symbols.iter_mut().enumerate() {
            let mut storage = Storage::new("shelf", format!("shelf {index}"));
            storage.index = Some(index);
            symbol.storage = Some(storage);
        }
    }

    fn signature_help(&self, _: File<'_, Self>, _: u32) -> Option<SignatureHelp> {
        Some(SignatureHelp::new(vec![Signature::new("toy", vec!["part".to_owned()], None)], 0))
    }

    fn callables(&self, file: File<'_, Self>, offset: u32) -> Vec<Callable> {
        let callable = |it: project::Symbol<'_, Payload>| {
            Callable::new(it.name(), Kind::FUNCTION, it.into(), it.span())
        };
        file.linked().symbol_at(offset).map(callable).into_iter().collect()
    }

    fn calls(
        &self,
        file: File<'_, Self>,
        _: &str,
        offset: u32,
        direction: Direction,
    ) -> Option<Vec<Call>> {
        let itself = self.callables(file, offset).pop()?;
        match direction {
            Direction::Incoming => Some(vec![Call::new(itself, vec![Span::new(offset, offset)])]),
            Direction::Outgoing => Some(Vec::new()),
        }
    }
}
