//! A syntax tree that displays as Lox.

use std::fmt::{self, Display, Formatter};

pub type Name = &'static str;

pub enum Expr {
    Nil,
    Bool(bool),
    Number(f64),
    String(&'static str),
    /// Also `this`.
    Variable(Name),
    Super(Name),
    Get(Box<Expr>, Name),
    Assign(Name, Box<Expr>),
    Set(Box<Expr>, Name, Box<Expr>),
    Unary(&'static str, Box<Expr>),
    /// Also `and` and `or`.
    Binary(Box<Expr>, &'static str, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
}

pub enum Stmt {
    Expr(Expr),
    Print(Expr),
    Return(Expr),
    Var(Name, Expr),
    Function(Function),
    Class { name: Name, superclass: Option<Name>, methods: Vec<Function> },
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    While(Expr, Vec<Stmt>),
}

pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Vec<Stmt>,
}

impl Expr {
    fn precedence(&self) -> u8 {
        match self {
            Self::Assign(..) | Self::Set(..) => 0,
            Self::Binary(_, "or", _) => 1,
            Self::Binary(_, "and", _) => 2,
            Self::Binary(_, "==" | "!=", _) => 3,
            Self::Binary(_, "+" | "-", _) => 5,
            Self::Binary(_, "*" | "/", _) => 6,
            Self::Binary(..) => 4,
            Self::Unary(..) => 7,
            _ => 8,
        }
    }

    /// In parentheses only if they are needed, so that chains stay chains.
    fn at(&self, precedence: u8) -> String {
        if self.precedence() < precedence { format!("({self})") } else { self.to_string() }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let own = self.precedence();
        match self {
            Self::Nil => write!(f, "nil"),
            Self::Bool(truth) => write!(f, "{truth}"),
            Self::Number(number) => write!(f, "{number}"),
            Self::String(text) => write!(f, "\"{text}\""),
            Self::Variable(name) => write!(f, "{name}"),
            Self::Super(name) => write!(f, "super.{name}"),
            Self::Get(object, name) => write!(f, "{}.{name}", object.at(own)),
            Self::Assign(name, value) => write!(f, "{name} = {value}"),
            Self::Set(object, name, value) => write!(f, "{}.{name} = {value}", object.at(8)),
            Self::Unary(op, operand) => write!(f, "{op} {}", operand.at(own)),
            Self::Binary(left, op, right) => {
                write!(f, "{} {op} {}", left.at(own), right.at(own + 1))
            }
            Self::Call(callee, arguments) => {
                write!(f, "{}({})", callee.at(own), join(arguments, ", "))
            }
        }
    }
}

impl Display for Stmt {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Expr(expr) => write!(f, "{expr};"),
            Self::Print(value) => write!(f, "print {value};"),
            Self::Return(value) => write!(f, "return {value};"),
            Self::Var(name, value) => write!(f, "var {name} = {value};"),
            Self::Function(function) => write!(f, "fun {function}"),
            Self::Class { name, superclass, methods } => {
                let superclass = superclass.map(|name| format!(" < {name}")).unwrap_or_default();
                write!(f, "class {name}{superclass} {}", block(methods))
            }
            Self::If(test, then, otherwise) if otherwise.is_empty() => {
                write!(f, "if ({test}) {}", block(then))
            }
            Self::If(test, then, otherwise) => {
                write!(f, "if ({test}) {} else {}", block(then), block(otherwise))
            }
            Self::While(test, body) => write!(f, "while ({test}) {}", block(body)),
        }
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}({}) {}", self.name, self.parameters.join(", "), block(&self.body))
    }
}

fn block(items: &[impl Display]) -> String {
    format!("{{\n{}\n}}", join(items, "\n"))
}

fn join(items: &[impl Display], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}
