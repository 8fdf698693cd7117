//! A tree-walking evaluator. It looks up every name as it goes, and frees no cycle.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::tree::{Expr, Function, Name, Stmt};

/// A run-time error.
#[derive(Debug, PartialEq)]
pub struct Failed;

pub fn run(program: &[Stmt]) -> (String, Result<(), Failed>) {
    let mut evaluator = Evaluator::default();
    let result = evaluator.block(program, None).map(drop);
    (evaluator.output, result)
}

#[derive(Clone)]
enum Value<'a> {
    Nil,
    Bool(bool),
    Number(f64),
    String(Rc<str>),
    Function(Rc<Closure<'a>>),
    Class(Rc<Class<'a>>),
    Instance(Rc<Instance<'a>>),
}

/// The locals in sight, innermost last. A closure keeps a copy of the list.
type Locals<'a> = Vec<(Name, Rc<RefCell<Value<'a>>>)>;

#[derive(Clone)]
struct Closure<'a>(&'a Function, Locals<'a>);

struct Class<'a> {
    name: Name,
    methods: HashMap<Name, Closure<'a>>,
}

struct Instance<'a> {
    class: Rc<Class<'a>>,
    fields: RefCell<HashMap<Name, Value<'a>>>,
}

#[derive(Default)]
struct Evaluator<'a> {
    globals: HashMap<Name, Rc<RefCell<Value<'a>>>>,
    output: String,
}

impl<'a> Evaluator<'a> {
    /// Runs the top level if there are no `outer` locals. Gives the value of a `return`.
    fn block(
        &mut self,
        statements: &'a [Stmt],
        outer: Option<&Locals<'a>>,
    ) -> Result<Option<Value<'a>>, Failed> {
        let mut locals = outer.cloned().unwrap_or_default();
        for statement in statements {
            if let Stmt::Var(name, _)
            | Stmt::Class { name, .. }
            | Stmt::Function(Function { name, .. }) = *statement
            {
                let variable = Rc::new(RefCell::new(Value::Nil));
                match outer {
                    Some(_) => locals.push((name, variable)),
                    None => drop(self.globals.entry(name).or_insert(variable)),
                }
                let value = self.declared_value(statement, &locals)?;
                self.variable(name, &locals).replace(value);
            } else if let Some(returned) = self.statement(statement, &locals)? {
                return Ok(Some(returned));
            }
        }
        Ok(None)
    }

    fn declared_value(&mut self, stmt: &'a Stmt, locals: &Locals<'a>) -> Result<Value<'a>, Failed> {
        match stmt {
            Stmt::Var(_, value) => self.expr(value, locals),
            Stmt::Function(code) => Ok(Value::Function(Closure(code, locals.clone()).into())),
            Stmt::Class { name, superclass, methods: own } => {
                let (mut locals, mut methods) = (locals.clone(), HashMap::new());
                if let Some(superclass) = superclass {
                    let superclass = self.read(superclass, &locals);
                    let Value::Class(inherited) = &superclass else { return Err(Failed) };
                    methods.clone_from(&inherited.methods);
                    locals.push(("super", Rc::new(superclass.into())));
                }
                methods.extend(own.iter().map(|code| (code.name, Closure(code, locals.clone()))));
                Ok(Value::Class(Class { name, methods }.into()))
            }
            _ => unreachable!(),
        }
    }

    fn statement(
        &mut self,
        stmt: &'a Stmt,
        locals: &Locals<'a>,
    ) -> Result<Option<Value<'a>>, Failed> {
        match stmt {
            Stmt::Expr(expr) => drop(self.expr(expr, locals)?),
            Stmt::Print(value) => {
                let line = self.expr(value, locals)?.show() + "\n";
                self.output += &line;
            }
            Stmt::Return(value) => return self.expr(value, locals).map(Some),
            Stmt::If(test, then, otherwise) => {
                let chosen = if self.expr(test, locals)?.is_truthy() { then } else { otherwise };
                return self.block(chosen, Some(locals));
            }
            Stmt::While(test, body) => {
                while self.expr(test, locals)?.is_truthy() {
                    if let Some(returned) = self.block(body, Some(locals))? {
                        return Ok(Some(returned));
                    }
                }
            }
            _ => unreachable!(),
        }
        Ok(None)
    }

    fn expr(&mut self, expr: &Expr, locals: &Locals<'a>) -> Result<Value<'a>, Failed> {
        Ok(match expr {
            Expr::Nil => Value::Nil,
            &Expr::Bool(truth) => Value::Bool(truth),
            &Expr::Number(number) => Value::Number(number),
            &Expr::String(text) => Value::String(text.into()),
            Expr::Variable(name) => self.read(name, locals),
            Expr::Super(name) => {
                let Value::Class(class) = self.read("super", locals) else { unreachable!() };
                class.bind(name, self.read("this", locals))?
            }
            Expr::Get(object, name) => {
                let Value::Instance(object) = self.expr(object, locals)? else {
                    return Err(Failed);
                };
                let field = object.fields.borrow().get(name).cloned();
                field
                    .map_or_else(|| object.class.bind(name, Value::Instance(object.clone())), Ok)?
            }
            Expr::Assign(name, value) => {
                let value = self.expr(value, locals)?;
                self.variable(name, locals).replace(value.clone());
                value
            }
            Expr::Set(object, name, value) => {
                let (object, value) = (self.expr(object, locals)?, self.expr(value, locals)?);
                let Value::Instance(object) = object else { return Err(Failed) };
                object.fields.borrow_mut().insert(name, value.clone());
                value
            }
            Expr::Unary(op, operand) => match (*op, self.expr(operand, locals)?) {
                ("!", value) => Value::Bool(!value.is_truthy()),
                (_, Value::Number(number)) => Value::Number(-number),
                _ => return Err(Failed),
            },
            Expr::Binary(left, op @ ("and" | "or"), right) => {
                let left = self.expr(left, locals)?;
                if left.is_truthy() == (*op == "or") { left } else { self.expr(right, locals)? }
            }
            Expr::Binary(left, op, right) => {
                binary(self.expr(left, locals)?, op, self.expr(right, locals)?)?
            }
            Expr::Call(callee, arguments) => {
                let callee = self.expr(callee, locals)?;
                let arguments = arguments.iter().map(|argument| self.expr(argument, locals));
                let arguments = arguments.collect::<Result<_, _>>()?;
                self.call(callee, arguments)?
            }
        })
    }

    fn call(&mut self, callee: Value<'a>, arguments: Vec<Value<'a>>) -> Result<Value<'a>, Failed> {
        match callee {
            Value::Function(closure) if closure.0.parameters.len() == arguments.len() => {
                let Closure(code, mut locals) = Closure::clone(&closure);
                let arguments = arguments.into_iter().map(|value| Rc::new(value.into()));
                locals.extend(code.parameters.iter().copied().zip(arguments));
                Ok(self.block(&code.body, Some(&locals))?.unwrap_or(Value::Nil))
            }
            Value::Class(class) => {
                let instance = Instance { class: class.clone(), fields: RefCell::default() };
                let instance = Value::Instance(instance.into());
                self.call(class.bind("init", instance.clone())?, arguments)?;
                Ok(instance)
            }
            _ => Err(Failed),
        }
    }

    fn variable(&self, name: &str, locals: &Locals<'a>) -> Rc<RefCell<Value<'a>>> {
        let local = locals.iter().rfind(|local| local.0 == name);
        local.map_or_else(|| &self.globals[name], |local| &local.1).clone()
    }

    fn read(&self, name: &str, locals: &Locals<'a>) -> Value<'a> {
        self.variable(name, locals).borrow().clone()
    }
}

impl<'a> Class<'a> {
    fn bind(&self, name: &str, this: Value<'a>) -> Result<Value<'a>, Failed> {
        let mut method = self.methods.get(name).ok_or(Failed)?.clone();
        method.1.push(("this", Rc::new(this.into())));
        Ok(Value::Function(method.into()))
    }
}

impl Value<'_> {
    fn is_truthy(&self) -> bool {
        !matches!(self, Self::Nil | Self::Bool(false))
    }

    fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Nil, Self::Nil) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Function(a), Self::Function(b)) => Rc::ptr_eq(a, b),
            (Self::Class(a), Self::Class(b)) => Rc::ptr_eq(a, b),
            (Self::Instance(a), Self::Instance(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    fn show(&self) -> String {
        match self {
            Self::Nil => "nil".to_owned(),
            Self::Bool(truth) => truth.to_string(),
            Self::Number(n) if n.abs() >= 1e21 => format!("{n:e}").replace('e', "e+"),
            Self::Number(n) if *n != 0.0 && n.abs() < 1e-7 => format!("{n:e}"),
            Self::Number(n) => n.to_string().to_lowercase(),
            Self::String(text) => text.to_string(),
            Self::Function(closure) => format!("<fn {}>", closure.0.name),
            Self::Class(class) => class.name.to_owned(),
            Self::Instance(instance) => format!("{} instance", instance.class.name),
        }
    }
}

fn binary<'a>(left: Value<'a>, op: &str, right: Value<'a>) -> Result<Value<'a>, Failed> {
    use Value::{Bool, Number, String};
    Ok(match (&left, op, &right) {
        (_, "==", _) => Bool(left.equals(&right)),
        (_, "!=", _) => Bool(!left.equals(&right)),
        (String(a), "+", String(b)) => String(format!("{a}{b}").into()),
        (Number(a), "+", Number(b)) => Number(a + b),
        (Number(a), "-", Number(b)) => Number(a - b),
        (Number(a), "*", Number(b)) => Number(a * b),
        (Number(a), "/", Number(b)) => Number(a / b),
        (Number(a), "<", Number(b)) => Bool(a < b),
        (Number(a), "<=", Number(b)) => Bool(a <= b),
        (Number(a), ">", Number(b)) => Bool(a > b),
        (Number(a), ">=", Number(b)) => Bool(a >= b),
        _ => return Err(Failed),
    })
}
