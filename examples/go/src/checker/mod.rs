//! As much type inference as resolving names takes. It trusts the program, and checks no type.
//!
//! Nothing is worked out until the project asks what a use means. The project also remembers the
//! answers until the next edit, and ends any cycle, so there is no state here.

mod generics;
mod members;
mod ties;
mod types;

use scopetab::project::{self, Meaning};
use scopetab::tools::{Document, Workspace};

pub use self::ties::embedded_type;
use self::types::{Shape, Site, Type};
use crate::syntax::with_stack;
use crate::terms::{Declared, Form, Term, TermId, Terms};

pub type File<'w> = Document<'w, Declared, Terms>;
pub type Symbol<'w> = project::Symbol<'w, Declared>;

#[derive(Clone, Copy)]
pub struct Checker<'w>(pub &'w Workspace<Declared, Terms>);

/// What a term evaluates to.
#[derive(Clone, Default)]
struct Operand {
    of: Type,
    /// Whether it is that type itself, and not a value of it.
    is_type: bool,
}

impl Operand {
    fn value(of: Type) -> Self {
        Self { of, is_type: false }
    }

    fn of_type(of: Type) -> Self {
        Self { of, is_type: true }
    }
}

impl<'w> Checker<'w> {
    pub fn meaning(
        self,
        file: File<'w>,
        used: project::Use<'w, Declared>,
    ) -> Meaning<'w, Declared> {
        let owners = match file.tree().of_use(used.local().id()) {
            Some(&Term::Select(left, _)) => self.owners(&self.type_of(file, left)).to_vec(),
            Some(&Term::Key(literal)) => match self.pointee(&self.type_of(file, literal)) {
                of if matches!(of.shape, Shape::Compound(_)) => {
                    return Meaning::among([file.linked().view_at(used.span().start)]);
                }
                of => vec![of],
            },
            _ => return Meaning::scoped(),
        };
        let meaning = Meaning::among(owners.iter().filter_map(|owner| self.view(owner)));
        if owners.iter().all(Type::is_known) { meaning } else { meaning.or_unknown() }
    }

    fn open(self, site: Site) -> (File<'w>, &'w Term) {
        let file = self.0.project().get(site.file).expect("no type outlives an edit");
        let file = self.0.document_of(file);
        (file, &file.tree()[site.term])
    }

    fn type_of(self, file: File<'w>, term: TermId) -> Type {
        self.evaluate(file, term).of
    }

    fn types_of(self, file: File<'w>, terms: &[TermId]) -> Vec<Type> {
        terms.iter().map(|&term| self.type_of(file, term)).collect()
    }

    fn symbol(self, symbol: Symbol<'w>) -> Operand {
        self.remembered(Site { file: symbol.file().id(), term: symbol.payload().term })
    }

    fn remembered(self, site: Site) -> Operand {
        let evaluate = || self.evaluate(self.open(site).0, site.term);
        self.0.project().memo(site, evaluate).unwrap_or_default()
    }

    fn evaluate(self, file: File<'w>, term: TermId) -> Operand {
        with_stack(|| self.step(file, Site { file: file.linked().id(), term }))
    }

    fn step(self, file: File<'w>, site: Site) -> Operand {
        let type_of = |term| self.type_of(file, term);
        let members = |scope| {
            file.table().scope(scope).symbols().map(move |member| type_of(member.payload().term))
        };
        match file.tree()[site.term] {
            Term::Unknown | Term::Key(_) | Term::Unkeyed(_) => Operand::default(),
            Term::Name(used) => {
                file.linked().usage(used).symbol().map(|it| self.symbol(it)).unwrap_or_default()
            }
            Term::Select(left, used) => {
                // Each link of `a.b().c().d()` is asked about, and needs all those before it.
                let left = self.remembered(Site { term: left, ..site });
                let member = self.member(&left.of, file.table().usage(used).name(), file);
                let of = member.map(|(_, of)| of).unwrap_or_default();
                Operand::value(if left.is_type { with_receiver(&of, left.of) } else { of })
            }
            Term::Call(callee, ref arguments) => {
                Operand::value(match self.evaluate(file, callee) {
                    Operand { of, is_type: true } => of,
                    Operand { of, .. } => self.result(&of, || self.types_of(file, arguments)),
                })
            }
            Term::Index(left, ref indexes) => match self.evaluate(file, left) {
                Operand { of, is_type } if of.shape == Shape::Generic => Operand {
                    of: generics::instantiate(&of, self.types_of(file, indexes)),
                    is_type,
                },
                Operand { of, .. } => Operand::value(self.element(&of)),
            },
            Term::Star(operand) => match self.evaluate(file, operand) {
                Operand { of, is_type: true } => {
                    Operand::of_type(Type::compound(Form::Pointer, [of]))
                }
                Operand { of, .. } => Operand::value(self.core(&of).part(0)),
            },
            Term::Address(operand) => {
                Operand::value(Type::compound(Form::Pointer, [type_of(operand)]))
            }
            Term::Binary(left, right) => Operand::value(
                Some(type_of(left)).filter(Type::is_known).unwrap_or_else(|| type_of(right)),
            ),
            Term::Range(over) => Operand::value(self.entries(type_of(over))),
            Term::Nth(values, position) => Operand::value(match type_of(values) {
                several if several.is(Form::Tuple) => several.part(position),
                only if position == 0 => only,
                _ => Type::default(),
            }),
            Term::Value(of) => Operand::value(type_of(of)),
            Term::Compound(form, ref parts) => {
                Operand::of_type(Type::compound(form, self.types_of(file, parts)))
            }
            Term::Struct(fields) => {
                Operand::of_type(Type::new(Shape::Struct(site), members(fields)))
            }
            Term::Interface(methods, ref embedded) => {
                let parts = members(methods).chain(self.types_of(file, embedded));
                Operand::of_type(Type::new(Shape::Interface(site), parts))
            }
            Term::Named { ref parameters, .. } => {
                Operand::of_type(Type::new(Shape::Named(site), self.types_of(file, parameters)))
            }
            Term::Parameter(_) => Operand::of_type(Type::new(Shape::Parameter(site), [])),
            Term::ParameterOf(generic, position) => {
                Operand::of_type(type_of(generic).part(1).part(position))
            }
            Term::Generic(body, ref parameters) => {
                let Operand { of, is_type } = self.evaluate(file, body);
                Operand {
                    of: generics::generic(of, self.types_of(file, parameters), Vec::new()),
                    is_type,
                }
            }
        }
    }

    /// What a defined type is defined as, in the end. That of `int` is `int`.
    fn underlying(self, of: &Type) -> Type {
        let Shape::Named(site) = of.shape else { return of.clone() };
        let as_declared = || match self.open(site) {
            (file, &Term::Named { definition, .. }) => match self.type_of(file, definition) {
                itself if itself.shape == of.shape => itself,
                other => self.underlying(&other),
            },
            _ => Type::default(),
        };
        self.0.project().memo(site, as_declared).unwrap_or_default().substitute(&self.bindings(of))
    }

    /// The structure behind a type, which says how it is called, indexed or ranged over. For a type
    /// parameter, that is in its constraint: the `[]E` of `S ~[]E`.
    fn core(self, of: &Type) -> Type {
        if !matches!(of.shape, Shape::Parameter(_)) {
            return self.underlying(of);
        }
        let elements = self.embedded_in(of).into_iter().map(|it| self.underlying(&it));
        let mut structures =
            elements.filter(|it| matches!(it.shape, Shape::Compound(_) | Shape::Struct(_)));
        structures.next().unwrap_or_default()
    }

    /// The core, past the pointer that Go follows by itself in `p[i]` and `range p`.
    fn pointee(self, of: &Type) -> Type {
        let core = self.core(of);
        if core.is(Form::Pointer) { self.core(&core.part(0)) } else { core }
    }

    fn element(self, of: &Type) -> Type {
        let core = self.pointee(of);
        let has_elements = core.is(Form::Slice) || core.is(Form::Map) || core.is(Form::Channel);
        core.parts().last().filter(|_| has_elements).cloned().unwrap_or_default()
    }

    /// What `range` gives at each turn.
    fn entries(self, over: Type) -> Type {
        let core = self.pointee(&over);
        match core.shape {
            Shape::Compound(Form::Slice) => {
                Type::compound(Form::Tuple, [Type::default(), core.part(0)])
            }
            Shape::Compound(Form::Map | Form::Channel) => {
                Type::compound(Form::Tuple, core.parts().to_vec())
            }
            // The parameters of the `yield` function that it takes.
            Shape::Compound(Form::Function) => self.core(&core.part(0).part(0)).part(0),
            // An integer counts in its own type.
            _ => over,
        }
    }

    /// What a call gives. Only a generic function needs the types of its arguments.
    fn result(self, callee: &Type, arguments: impl FnOnce() -> Vec<Type>) -> Type {
        let results = match callee.shape {
            Shape::Generic => callee.part(0).part(1).substitute(&self.infer(callee, arguments())),
            _ => self.core(callee).part(1),
        };
        if results.parts().len() == 1 { results.part(0) } else { results }
    }
}

/// The type of `T.method`, which takes the receiver first.
fn with_receiver(method: &Type, receiver: Type) -> Type {
    let parameters = [&[receiver], method.part(0).parts()].concat();
    Type::compound(Form::Function, [Type::compound(Form::Tuple, parameters), method.part(1)])
}
