//! Random programs of three files that share a few names, against the rules applied directly.

use std::collections::{BTreeMap, BTreeSet};

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use scopetab::language::Workspace;
use scopetab::lox::Lox;

use crate::memory::{Memory, run};
use crate::rounds;

const FILES: usize = 3;
const NAMES: [&str; 5] = ["a", "b", "c", "_p", "clock"];
const NATIVE: &str = "<native fn>";

type Name = &'static str;

#[derive(Clone, Copy, PartialEq)]
enum Statement {
    ImportAll(usize),
    /// The module is named after the statement's place, so that no two clash.
    ImportAs(usize),
    Declare(Name),
    Assign(Name),
    Print(Name),
    /// Of the module that the statement at this place imports.
    PrintMember(usize, Name),
}

#[test]
fn programs_do_what_the_rules_say() {
    let mut endings = BTreeMap::new();
    for seed in 0..rounds(300) as u64 {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let files: [_; FILES] = std::array::from_fn(|_| file(&mut random));
        let text =
            String::from_iter((0..FILES).map(|n| format!("--- {n}\n{}\n", source(n, &files[n]))));
        let mut workspace = Workspace::new();
        Memory::new(&text).loader().load(&mut workspace, "0").unwrap();
        let main = workspace.document("0").unwrap();
        let actual =
            Lox.compile(main).is_ok().then(|| run(main)).map(|(out, error)| (out, error.is_none()));

        let mut model = Model {
            files: &files,
            values: BTreeMap::new(),
            started: BTreeSet::new(),
            output: Vec::new(),
        };
        let expected = model.compiles(0, &mut BTreeSet::new()).then(|| {
            let is_finished = model.run(0).is_some();
            (model.output.join(" "), is_finished)
        });
        assert_eq!(actual, expected, "seed {seed}:\n{text}");
        *endings.entry(expected.map(|(_, is_finished)| is_finished)).or_insert(0) += 1;
    }
    assert!(endings.len() == 3 && endings.values().all(|&count| count > rounds(30)), "{endings:?}");
}

fn file(random: &mut Xoshiro256PlusPlus) -> Vec<Statement> {
    let mut statements = Vec::new();
    for place in 0..8 {
        let (name, file) = (*NAMES.choose(random).unwrap(), random.random_range(0..FILES));
        let module = statements.iter().position(|it| matches!(it, Statement::ImportAs(_)));
        statements.push(match (place + random.random_range(0..5), module) {
            (0 | 1, _) => Statement::ImportAll(file),
            (2, _) => Statement::ImportAs(file),
            (8, Some(module)) => Statement::PrintMember(module, name),
            (9, _) => Statement::Print(name),
            (10, _) => Statement::Assign(name),
            (11, _) => Statement::ImportAll(file),
            _ => Statement::Declare(name),
        });
    }
    statements
}

fn source(file: usize, statements: &[Statement]) -> String {
    let texts = statements.iter().enumerate().map(|(place, statement)| match statement {
        Statement::ImportAll(other) => format!("import \"{other}\";"),
        Statement::ImportAs(other) => format!("import \"{other}\" as m{place};"),
        Statement::Declare(name) => format!("var {name} = \"{file}.{place}\";"),
        Statement::Assign(name) => format!("{name} = \"{file}.{place}\";"),
        Statement::Print(name) => format!("print {name};"),
        Statement::PrintMember(module, name) => format!("print m{module}.{name};"),
    });
    Vec::from_iter(texts).join(" ")
}

struct Model<'a> {
    files: &'a [Vec<Statement>],
    values: BTreeMap<(usize, Name), String>,
    started: BTreeSet<usize>,
    output: Vec<String>,
}

impl Model<'_> {
    fn exports(&self, file: usize, name: Name) -> bool {
        name != "_p" && self.files[file].contains(&Statement::Declare(name))
    }

    /// The file whose global a statement names. `None` is a compile error.
    fn home(&self, file: usize, statement: Statement) -> Option<usize> {
        let own = &self.files[file];
        match statement {
            Statement::PrintMember(module, name) => {
                let Statement::ImportAs(other) = own[module] else { unreachable!() };
                self.exports(other, name).then_some(other)
            }
            Statement::Print(name) | Statement::Assign(name)
                if !own.contains(&Statement::Declare(name)) =>
            {
                let supplies =
                    |&it: &usize| own.contains(&Statement::ImportAll(it)) && self.exports(it, name);
                match (&Vec::from_iter((0..FILES).filter(supplies))[..], statement) {
                    ([], _) => Some(file),
                    (&[only], Statement::Print(_)) => Some(only),
                    _ => None,
                }
            }
            _ => Some(file),
        }
    }

    fn compiles(&self, file: usize, seen: &mut BTreeSet<usize>) -> bool {
        !seen.insert(file)
            || self.files[file].iter().all(|&statement| match statement {
                Statement::ImportAll(other) | Statement::ImportAs(other) => {
                    self.compiles(other, seen)
                }
                _ => self.home(file, statement).is_some(),
            })
    }

    /// `None` is a run-time error.
    fn run(&mut self, file: usize) -> Option<()> {
        if !self.started.insert(file) {
            return Some(());
        }
        self.values.insert((file, "clock"), NATIVE.to_owned());
        for (place, &statement) in self.files[file].iter().enumerate() {
            let (home, value) = (self.home(file, statement)?, format!("{file}.{place}"));
            match statement {
                Statement::ImportAll(other) | Statement::ImportAs(other) => self.run(other)?,
                Statement::Declare(name) => _ = self.values.insert((home, name), value),
                Statement::Assign(name) => *self.values.get_mut(&(home, name))? = value,
                Statement::Print(name) | Statement::PrintMember(_, name) => {
                    let native = (name == "clock").then(|| NATIVE.to_owned());
                    self.output.push(self.values.get(&(home, name)).cloned().or(native)?);
                }
            }
        }
        Some(())
    }
}
