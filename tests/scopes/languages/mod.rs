//! What Python, Rust, Java, C++ and Pascal ask of a symbol table, one case at a time.
//!
//! In a case, `$` marks the word that is asked about, and `^` the declarations that are the answer.

mod imports;
mod lexical;
mod members;
mod rename;

use scopetab::{Lookup, Obstacle, RenameError, Symbol, SymbolTable, Use};

use crate::notation::{edited, parse};
use crate::program::Language;

struct Case {
    text: String,
    table: SymbolTable<usize>,
    cursor: u32,
    answers: Vec<u32>,
}

impl Case {
    fn new(marked: &str) -> Self {
        Self::with(Language::DEFAULT, marked)
    }

    fn with(language: Language, marked: &str) -> Self {
        let (mut text, mut cursor, mut answers) = (String::new(), 0, Vec::new());
        for letter in marked.chars() {
            match letter {
                '$' => cursor = text.len() as u32,
                '^' => answers.push(text.len() as u32),
                _ => text.push(letter),
            }
        }
        Self { table: parse(&text, language).table(0), text, cursor, answers }
    }

    fn used(&self) -> Use<'_, usize> {
        self.table.uses().find(|used| used.span().start == self.cursor).unwrap()
    }

    fn answers(&self) -> Vec<Symbol<'_, usize>> {
        let at = |&start: &u32| self.table.symbols().find(|it| it.span().start == start).unwrap();
        self.answers.iter().map(at).collect()
    }

    /// Checks the use, and that completion there agrees with it.
    #[track_caller]
    fn gives<'c>(&'c self, expected: impl FnOnce(Vec<Symbol<'c, usize>>) -> Lookup<'c, usize>) {
        let (used, expected) = (self.used(), expected(self.answers()));
        assert_eq!(used.lookup(), expected);
        let offered = match &expected {
            Lookup::Overloaded(overloads) => Some(overloads[0]),
            other => other.symbol(),
        };
        assert_eq!(used.view().complete(used.name()).next(), offered);
        if used.qualifier().is_none() && self.table.symbols().all(|it| it.span() != used.span()) {
            assert_eq!(self.table.view_at(self.cursor).lookup(used.name()), expected);
        }
    }

    #[track_caller]
    fn finds(&self) {
        self.gives(|answers| Lookup::Found(answers[0]));
    }

    #[track_caller]
    fn is_hidden(&self, obstacle: Obstacle) {
        self.gives(|answers| Lookup::Inaccessible(answers[0], obstacle));
    }

    /// The barrier of the scope with this number.
    fn barrier(&self, scope: usize) -> Obstacle {
        Obstacle::Barrier(self.table.scopes().nth(scope).unwrap().id())
    }

    fn renamed(&self, name: &str) -> Result<String, RenameError> {
        let spans = self.table.symbol_at(self.cursor).unwrap().rename(name)?;
        Ok(edited(&self.text, &spans, name))
    }

    fn captures(&self, scope: usize) -> Vec<&str> {
        self.table.scopes().nth(scope).unwrap().captures().map(Symbol::name).collect()
    }
}
