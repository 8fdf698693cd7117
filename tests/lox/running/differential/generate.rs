//! Random programs that end, and that mostly get far before any error.
//!
//! Each name has a fixed type and is first declared as a global, so any name may be used anywhere.
//! Loops and calls burn `fuel`, and stop when it runs out.

use std::collections::HashSet;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::tree::{Expr, Function, Name, Stmt};

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Number,
    String,
    /// Takes two numbers and gives one, as methods do.
    Function,
    Object,
    Any,
}

const TYPES: [Type; 5] = [Type::Number, Type::String, Type::Function, Type::Object, Type::Any];
const CLASSES: [Name; 3] = ["A", "B", "C"];
const METHODS: [Name; 2] = ["p", "q"];
/// Two of 16 bytes make one too long to be stored in place, which the last equals.
const STRINGS: [&str; 5] = ["", "é", "x", "0123456789abcdef", "0123456789abcdef0123456789abcdef"];

impl Type {
    fn variables(self) -> &'static [Name] {
        match self {
            Self::Number => &["m", "n", "i", "j"],
            Self::String => &["s", "t"],
            Self::Function => &["f", "g"],
            Self::Object => &["o", "u"],
            Self::Any => &["a", "b"],
        }
    }

    fn properties(self) -> &'static [Name] {
        match self {
            Self::Number | Self::Any => &["x", "y"],
            Self::String => &["text"],
            Self::Function => &METHODS,
            Self::Object => &["next"],
        }
    }
}

pub fn program(seed: u64) -> Vec<Stmt> {
    let random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut generator = Generator { random, context: Context::default(), declaring: None };
    let mut program = prelude();
    program.extend((0..12).map(|_| generator.statement(3, &mut HashSet::new())));
    program
}

struct Generator {
    random: Xoshiro256PlusPlus,
    context: Context,
    /// The variable whose initialiser is being made, and so may not be named.
    declaring: Option<Name>,
}

#[derive(Clone, Copy, Default)]
struct Context {
    in_function: bool,
    in_subclass: bool,
}

impl Generator {
    fn block(&mut self, depth: u32, parameters: &[Name]) -> Vec<Stmt> {
        let mut declared: HashSet<_> = parameters.iter().copied().collect();
        let mut block = Vec::new();
        // Only locals live in registers, so half of all blocks make every number one.
        if self.random.random() {
            let fresh = Type::Number.variables().iter().filter(|name| declared.insert(name));
            block.extend(fresh.zip(1..).map(|(name, n)| Stmt::Var(name, Expr::Number(n.into()))));
        }
        for _ in 0..self.random.random_range(0..7) {
            block.push(self.statement(depth, &mut declared));
        }
        block
    }

    fn statement(&mut self, depth: u32, declared: &mut HashSet<Name>) -> Stmt {
        let kind = self.pick(&TYPES);
        let (variable, class) = (self.pick(kind.variables()), self.pick(&CLASSES));
        let mut declare = |name| declared.insert(name);
        match self.random.random_range(0..if depth == 0 { 8 } else { 16 }) {
            0..=2 if declare(variable) => {
                self.declaring = Some(variable);
                let value = self.expr(kind, 3);
                self.declaring = None;
                Stmt::Var(variable, value)
            }
            3 | 4 => Stmt::Expr(self.expr(kind, 3)),
            5 if self.context.in_function => Stmt::Return(self.expr(Type::Number, 2)),
            6 => Stmt::Print(binary(self.expr(Type::Number, 1), "-", self.expr(Type::Number, 3))),
            8 | 9 => {
                let (then, otherwise) = (self.block(depth - 1, &[]), self.block(depth - 1, &[]));
                Stmt::If(self.expr(Type::Any, 3), then, otherwise)
            }
            10 => {
                let test = binary(self.expr(Type::Any, 2), "and", burn_fuel(5.0));
                Stmt::While(test, self.block(depth - 1, &[]))
            }
            11 | 12 if declare("f") => Stmt::Function(self.function("f", depth - 1, self.context)),
            13 if declare("g") => Stmt::Function(self.function("g", depth - 1, self.context)),
            14 if declare(class) => self.class(class, depth - 1),
            _ => Stmt::Print(self.expr(kind, 3)),
        }
    }

    fn class(&mut self, name: Name, depth: u32) -> Stmt {
        let superclass = CLASSES.into_iter().find(|&other| other != name);
        let context = Context { in_function: true, in_subclass: true };
        let method = self.pick(&METHODS);
        Stmt::Class { name, superclass, methods: vec![self.function(method, depth, context)] }
    }

    fn function(&mut self, name: Name, depth: u32, context: Context) -> Function {
        let outer = std::mem::replace(&mut self.context, Context { in_function: true, ..context });
        let parameters = vec![self.pick(&["m", "n"]), self.pick(&["i", "j"])];
        let give_up = vec![Stmt::Return(Expr::Number(1.0))];
        let mut body = vec![Stmt::If(burn_fuel(1.0), vec![], give_up)];
        body.extend(self.block(depth, &parameters));
        body.push(Stmt::Return(self.expr(Type::Number, 2)));
        self.context = outer;
        Function { name, parameters, body }
    }

    fn expr(&mut self, mut kind: Type, depth: u32) -> Expr {
        if self.random.random_ratio(1, 3000) {
            kind = Type::Any;
        }
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(kind) };
        match self.random.random_range(0..12) {
            0 | 1 => self.leaf(kind),
            2 | 3 => Expr::Assign(self.variable(kind), self.expr(kind, depth).into()),
            4 => binary(self.expr(kind, depth), self.pick(&["and", "or"]), self.expr(kind, depth)),
            5 => Expr::Get(self.expr(Type::Object, depth).into(), self.pick(kind.properties())),
            6 if kind != Type::Any => {
                let (object, value) = (self.expr(Type::Object, depth), self.expr(kind, depth));
                Expr::Set(object.into(), self.pick(kind.properties()), value.into())
            }
            _ => self.operation(kind, depth),
        }
    }

    fn operation(&mut self, kind: Type, depth: u32) -> Expr {
        let operands = self.pick(&TYPES);
        let mut both = |kind, operators: &[&'static str]| {
            binary(self.expr(kind, depth), self.pick(operators), self.expr(kind, depth))
        };
        match (kind, operands) {
            (Type::Number, Type::Number | Type::Any) => both(kind, &["+", "-", "*", "/"]),
            (Type::Any, Type::Number) => both(operands, &["<", "<=", ">", ">=", "=="]),
            (Type::Any, Type::Any) => Expr::Unary("!", self.expr(kind, depth).into()),
            (Type::Any, _) => both(operands, &["==", "!="]),
            (Type::Number, Type::String) => Expr::Unary("-", self.expr(kind, depth).into()),
            (Type::Number, _) => {
                let arguments = vec![self.expr(kind, depth), self.expr(kind, depth)];
                Expr::Call(self.expr(Type::Function, depth).into(), arguments)
            }
            // One side is a literal, or strings could double at every step.
            (Type::String, Type::Any) => binary(self.literal_string(), "+", self.expr(kind, depth)),
            (Type::String, _) => binary(self.expr(kind, depth), "+", self.literal_string()),
            (Type::Function, _) => {
                Expr::Get(self.expr(Type::Object, depth).into(), self.pick(&METHODS))
            }
            (Type::Object, _) => Expr::Call(Expr::Variable(self.pick(&CLASSES)).into(), vec![]),
        }
    }

    fn leaf(&mut self, kind: Type) -> Expr {
        match (kind, self.random.random_range(0..6)) {
            (Type::Number, 0 | 1) => Expr::Number(self.pick(&[0.0, 0.5, 1.0, 2.0, 7.0])),
            (Type::String, 0..=2) => self.literal_string(),
            (Type::Function, 0 | 1) if self.context.in_subclass => Expr::Super(self.pick(&METHODS)),
            (Type::Object, 0..=2) if self.context.in_subclass => Expr::Variable("this"),
            (Type::Any, 0) => Expr::Nil,
            (Type::Any, 1 | 2) => Expr::Bool(self.random.random()),
            _ => Expr::Variable(self.variable(kind)),
        }
    }

    fn literal_string(&mut self) -> Expr {
        Expr::String(self.pick(&STRINGS))
    }

    fn variable(&mut self, kind: Type) -> Name {
        loop {
            let name = self.pick(kind.variables());
            if Some(name) != self.declaring {
                return name;
            }
        }
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        *items.choose(&mut self.random).unwrap()
    }
}

fn prelude() -> Vec<Stmt> {
    let this = || Box::new(Expr::Variable("this"));
    let set = |name, value: Expr| Stmt::Expr(Expr::Set(this(), name, value.into()));
    let fields = vec![
        set("x", Expr::Number(3.0)),
        set("y", Expr::Number(4.0)),
        set("text", Expr::String("")),
        set("next", *this()),
    ];
    let function = |name, op, right| {
        let body = vec![Stmt::Return(binary(Expr::Variable("m"), op, right))];
        Function { name, parameters: vec!["m", "n"], body }
    };
    let methods = vec![
        Function { name: "init", parameters: vec![], body: fields },
        function("p", "+", Expr::Get(this(), "x")),
        function("q", "-", Expr::Variable("n")),
    ];
    let mut prelude = vec![
        Stmt::Var("fuel", Expr::Number(100.0)),
        Stmt::Class { name: "A", superclass: None, methods },
        Stmt::Class { name: "B", superclass: Some("A"), methods: vec![] },
        Stmt::Class { name: "C", superclass: Some("B"), methods: vec![] },
        Stmt::Function(function("f", "*", Expr::Variable("n"))),
        Stmt::Function(function("g", "-", Expr::Number(1.0))),
    ];
    let mut declare = |kind: Type, value: fn() -> Expr| {
        prelude.extend(kind.variables().iter().map(|name| Stmt::Var(name, value())));
    };
    declare(Type::Number, || Expr::Number(2.0));
    declare(Type::String, || Expr::String("x"));
    declare(Type::Object, || Expr::Call(Expr::Variable("B").into(), vec![]));
    declare(Type::Any, || Expr::Nil);
    prelude
}

/// True while there is fuel left.
pub fn burn_fuel(amount: f64) -> Expr {
    let less = binary(Expr::Variable("fuel"), "-", Expr::Number(amount));
    binary(Expr::Assign("fuel", less.into()), ">", Expr::Number(0.0))
}

fn binary(left: Expr, op: &'static str, right: Expr) -> Expr {
    Expr::Binary(left.into(), op, right.into())
}
