//! Random programs in which three names play every role: variable, parameter, function, class,
//! superclass, method and field.
//!
//! Printing or assigning a name is safe whatever it holds. So a program calls only what it has just
//! declared, and assigns a class to a name just before that name serves as a superclass.

use std::collections::HashSet;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::generate::burn_fuel;
use super::tree::{Expr, Function, Name, Stmt};

const NAMES: [Name; 3] = ["a", "b", "c"];

pub fn program(seed: u64) -> Vec<Stmt> {
    let mut generator = Generator { random: Xoshiro256PlusPlus::seed_from_u64(seed), numbers: 0 };
    let echo = |name| Function {
        name,
        parameters: vec!["a"],
        body: vec![Stmt::Return(Expr::Variable("a"))],
    };
    let mut methods = Vec::from(NAMES.map(echo));
    methods.push(Function { name: "init", parameters: vec![], body: vec![] });
    let mut program = vec![
        Stmt::Var("fuel", Expr::Number(60.0)),
        Stmt::Class { name: "LastClass", superclass: None, methods },
        Stmt::Function(echo("lastFunction")),
        Stmt::Var("object", call(Expr::Variable("LastClass"), vec![])),
    ];
    program.extend(NAMES.map(|name| Stmt::Var(name, generator.number())));
    // A global may be declared again.
    program.extend((0..10).flat_map(|_| generator.statements(3, false, &mut HashSet::new())));
    program
}

struct Generator {
    random: Xoshiro256PlusPlus,
    numbers: u32,
}

impl Generator {
    fn block(&mut self, depth: u32, in_method: bool, parameters: &[Name]) -> Vec<Stmt> {
        let mut declared = parameters.iter().copied().collect();
        let count = self.random.random_range(2..6);
        (0..count).flat_map(|_| self.statements(depth, in_method, &mut declared)).collect()
    }

    fn statements(
        &mut self,
        depth: u32,
        in_method: bool,
        declared: &mut HashSet<Name>,
    ) -> Vec<Stmt> {
        let [name, other] = NAMES.sample_array(&mut self.random).unwrap();
        let object = || Box::new(Expr::Variable(if in_method { "this" } else { "object" }));
        let statement = match self.random.random_range(0..if depth == 0 { 8 } else { 14 }) {
            0 if declared.insert(name) => Stmt::Var(name, Expr::Variable(other)),
            1 => assign(name, self.number()),
            2 => Stmt::Expr(Expr::Set(object(), name, Expr::Variable(other).into())),
            3 => Stmt::Print(Expr::Get(object(), name)),
            4 => Stmt::Print(call(Expr::Variable("lastFunction"), vec![Expr::Variable(name)])),
            5 if in_method => Stmt::Print(call(Expr::Super(name), vec![Expr::Variable(other)])),
            8 => Stmt::If(Expr::Bool(true), self.block(depth - 1, in_method, &[]), vec![]),
            9 | 10 if declared.insert(name) => {
                return vec![
                    Stmt::Function(self.function(name, depth - 1, in_method)),
                    assign("lastFunction", Expr::Variable(name)),
                    Stmt::Print(call(Expr::Variable(name), vec![self.number()])),
                ];
            }
            11..=13 if declared.insert(name) => return self.class(name, other, depth - 1),
            _ => Stmt::Print(Expr::Variable(name)),
        };
        vec![statement]
    }

    fn class(&mut self, name: Name, superclass: Name, depth: u32) -> Vec<Stmt> {
        let method = self.name();
        let methods = vec![self.function(method, depth, true)];
        let instance = assign("object", call(Expr::Variable(name), vec![]));
        let callee = Expr::Get(Expr::Variable("object").into(), method);
        vec![
            assign(superclass, Expr::Variable("LastClass")),
            Stmt::Class { name, superclass: Some(superclass), methods },
            assign("LastClass", Expr::Variable(name)),
            instance,
            Stmt::Print(call(callee, vec![self.number()])),
        ]
    }

    fn function(&mut self, name: Name, depth: u32, in_method: bool) -> Function {
        let parameters = vec![self.name()];
        let mut body = vec![Stmt::If(burn_fuel(1.0), vec![], vec![Stmt::Return(Expr::Nil)])];
        body.extend(self.block(depth, in_method, &parameters));
        body.push(Stmt::Return(Expr::Variable(self.name())));
        Function { name, parameters, body }
    }

    fn name(&mut self) -> Name {
        NAMES.choose(&mut self.random).unwrap()
    }

    /// Each is different, so that reading the wrong variable shows.
    fn number(&mut self) -> Expr {
        self.numbers += 1;
        Expr::Number(self.numbers.into())
    }
}

fn assign(name: Name, value: Expr) -> Stmt {
    Stmt::Expr(Expr::Assign(name, value.into()))
}

fn call(callee: Expr, arguments: Vec<Expr>) -> Expr {
    Expr::Call(callee.into(), arguments)
}
