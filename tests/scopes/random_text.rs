//! Random programs in the [notation](crate::notation), in which three names play every role.

use rand::prelude::*;
use scopetab::{BaseOrder, ImportOrder, PackageView};

use crate::program::Language;

pub const NAMES: [&str; 3] = ["a", "b", "c"];
pub const FILES: [&str; 4] = ["f0", "f1", "f2", "f3"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mechanism {
    Barriers,
    Forwards,
    Privacy,
    ExportLists,
    BaseOrders,
    ImportOrders,
    Reopening,
    Overloads,
    Overrides,
    NoCase,
    SharedWords,
    Holes,
    Packages,
}

impl Mechanism {
    pub const ALL: [Self; 13] = {
        use Mechanism::*;
        [
            Barriers,
            Forwards,
            Privacy,
            ExportLists,
            BaseOrders,
            ImportOrders,
            Reopening,
            Overloads,
            Overrides,
            NoCase,
            SharedWords,
            Holes,
            Packages,
        ]
    };
}

pub struct Writer {
    pub random: StdRng,
    pub language: Language,
    mechanisms: Vec<Mechanism>,
    has_files: bool,
}

impl Writer {
    /// In turn, seeds give each mechanism alone, and as often a random half of them.
    pub fn new(seed: u64, has_files: bool) -> Self {
        let mut random = StdRng::seed_from_u64(seed);
        let mut mechanisms = Mechanism::ALL.to_vec();
        match Mechanism::ALL.get(seed as usize % (2 * Mechanism::ALL.len())) {
            Some(&only) => mechanisms = vec![only],
            None => mechanisms.retain(|_| random.random()),
        }
        let has = |mechanism| mechanisms.contains(&mechanism);
        let mut language = Language {
            ignores_case: has(Mechanism::NoCase),
            reports_keys: true,
            ..Language::DEFAULT
        };
        if has(Mechanism::BaseOrders) {
            language.bases = *[BaseOrder::C3, BaseOrder::Dominance].choose(&mut random).unwrap();
        }
        if has(Mechanism::ImportOrders) && random.random() {
            language.imports = ImportOrder::LastWins;
        }
        if has(Mechanism::Packages) && random.random() {
            language.packages = PackageView::ImportedFiles;
        }
        Self { random, language, mechanisms, has_files }
    }

    /// As often as not, makes half of the files keep case.
    pub fn mix_case(&mut self) {
        self.language.keeps_case_in = if self.random.random() { &FILES[1..3] } else { &[] };
    }

    /// One statement, or one brace, on each line.
    pub fn file(&mut self) -> Vec<String> {
        let mut lines = Vec::new();
        if self.tries(Mechanism::Packages, 3) {
            lines.push(format!("join {}", self.pick(&["p", "q"])));
        }
        let most = if self.has_files { 7 } else { 10 };
        self.statements(&mut lines, 0, most);
        if self.tries(Mechanism::Holes, 3) {
            lines.extend(["fn a {".to_owned(), self.simple_statement()]);
        }
        lines
    }

    /// One that opens no scope.
    pub fn simple_statement(&mut self) -> String {
        use Mechanism::*;
        let special = *Mechanism::ALL.choose(&mut self.random).unwrap();
        let special = if self.mechanisms.len() == 1 && self.random.random_ratio(1, 6) {
            self.mechanisms[0]
        } else {
            special
        };
        match special {
            _ if !self.mechanisms.contains(&special) => {}
            Forwards => return format!("{} {}", self.pick(&["global", "nonlocal"]), self.name()),
            ExportLists => return format!("list {}", self.name()),
            SharedWords => return format!("short {}.{}", self.path(), self.name()),
            Packages if self.has_files => {
                return format!("{} @{}", self.pick(&["need", "pass"]), self.pick(&FILES));
            }
            _ => {}
        }
        let heavy_on_bases = [BaseOrders, Overrides, Overloads].iter().any(|&it| self.tries(it, 5));
        match if heavy_on_bases { 15 } else { self.random.random_range(0..16) } {
            0..4 => {
                format!("{}{} {}", self.modifiers(), self.pick(&["let", "def", "def"]), self.name())
            }
            4..9 => {
                let choice =
                    if self.tries(Overloads, 2) { self.pick(&["(int) ", "(str) "]) } else { "" };
                format!("{choice}use {}", self.path_to_name())
            }
            9 => format!(
                "{}def {} {} {}",
                self.modifiers(),
                self.name(),
                self.pick(&["=", ":"]),
                self.path()
            ),
            10..12 => {
                let both = if self.tries(SharedWords, 2) { "optional both " } else { "" };
                let both =
                    if both.is_empty() && self.tries(Overloads, 3) { "optional " } else { both };
                format!("{both}{}import {}.{}", self.privacy(), self.path(), self.name())
            }
            12..15 => {
                let late = if self.tries(ImportOrders, 3) { "late " } else { "" };
                format!("{late}{}glob {}", self.privacy(), self.path())
            }
            _ => format!("base {}", self.path()),
        }
    }

    fn statements(&mut self, lines: &mut Vec<String>, depth: usize, most: usize) {
        for _ in 0..self.random.random_range(most / 3..=most) {
            if depth < 3 && self.random.random_ratio(2, 4 + 3 * depth as u32) {
                self.scope(lines, depth);
            } else {
                lines.push(self.simple_statement());
            }
        }
    }

    fn scope(&mut self, lines: &mut Vec<String>, depth: usize) {
        let head = if self.tries(Mechanism::Reopening, 3) {
            format!("reopen {}", self.pick(&NAMES))
        } else if self.tries(Mechanism::Packages, 3 + 3 * depth as u32) {
            format!("package {}", self.pick(&NAMES[..2]))
        } else if self.random.random_ratio(1, 8) {
            "block".to_owned()
        } else {
            format!(
                "{}{} {}",
                self.modifiers(),
                self.pick(&["mod", "mod", "class", "fn"]),
                self.name()
            )
        };
        let hole = if self.tries(Mechanism::Holes, 2) {
            format!(" hole {{ use {} }}", self.name())
        } else {
            String::new()
        };
        lines.push(format!("{head} {{{hole}"));
        let may_be_partial = head.contains("mod ") || head.contains("class ");
        if may_be_partial && self.tries(Mechanism::Packages, 4) {
            lines.push("join r".to_owned());
        }
        if self.tries(Mechanism::Barriers, 2) {
            let kind = self.pick(&["own", "own", "outer", "all", "locals", "locals"]);
            lines.push(format!("hide {kind}{}", self.pick(&["", "", "", "'"])));
        }
        self.statements(lines, depth + 1, 5);
        lines.push("}".to_owned());
    }

    fn modifiers(&mut self) -> String {
        use Mechanism::*;
        let signature = self.pick(&["(int) ", "(str) "]);
        let options = [
            (ExportLists, 4, "kept "),
            (Barriers, 4, "static "),
            (Overloads, 2, signature),
            (Overrides, 1, "virtual "),
            (SharedWords, 4, "both "),
        ];
        let mut words = self.privacy().to_owned();
        words.extend(options.into_iter().filter(|it| self.tries(it.0, it.1)).map(|it| it.2));
        words + self.pick(&["", "", "", "", "shadow ", "shadow late "])
    }

    fn privacy(&mut self) -> &'static str {
        let choices = ["priv ", "priv ", "priv-parent ", "priv-file ", "priv-own "];
        if self.tries(Mechanism::Privacy, 2) { self.pick(&choices) } else { "" }
    }

    fn path_to_name(&mut self) -> String {
        if self.random.random() { self.name() } else { format!("{}.{}", self.path(), self.name()) }
    }

    fn path(&mut self) -> String {
        let start = match self.random.random_range(0..10) {
            0..4 if self.has_files => format!("@{}", self.pick(&FILES)),
            4 if self.tries(Mechanism::Packages, 1) => {
                format!("#{}", self.pick(&["p", "q", "r", "a"]))
            }
            5 | 6 => "super".to_owned(),
            7 => format!("super.{}", self.name()),
            _ => self.name(),
        };
        if self.random.random_ratio(1, 4) { format!("{start}.{}", self.name()) } else { start }
    }

    fn name(&mut self) -> String {
        let mark = if self.random.random_ratio(1, 10) { "'" } else { "" };
        let name = self.pick(&NAMES);
        format!(
            "{mark}{}",
            if self.tries(Mechanism::NoCase, 2) { name.to_uppercase() } else { name.to_owned() }
        )
    }

    /// True one time in `odds`, if the program has the mechanism at all.
    fn tries(&mut self, mechanism: Mechanism, odds: u32) -> bool {
        self.mechanisms.contains(&mechanism) && self.random.random_ratio(1, odds)
    }

    pub fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words.choose(&mut self.random).unwrap()
    }
}
