//! Calls with the wrong number of arguments, where the callee is certain.

use std::collections::{HashMap, HashSet};

use super::slips::initializers_by_another_name;
use crate::language::{Finding, Kind};
use crate::lox::codes;
use crate::lox::module::{Class, Declared, File};
use crate::lox::resolve::{Definition, NATIVE, is_redeclared};
use crate::lox::syntax::ast::{ExprId, ExprKind};
use crate::project::{FileId, SymbolRef};
use crate::text::Quoted;
use crate::{ScopeId, Span};

pub(super) fn wrong_counts(file: File<'_>, findings: &mut Vec<Finding>) {
    let (ast, mut callees) = (file.tree().ast(), Callees::new(file));
    for call in ast.exprs() {
        let ExprKind::Call { callee, arguments } = ast[call].kind else { continue };
        let given = ast.arguments(arguments).len();
        let Some((name, Arity { count, source })) = callees.arity(callee, given) else { continue };
        // More than 255 is an error of its own.
        if given == count || given.max(count) > 255 {
            continue;
        }
        let plural = if count == 1 { "" } else { "s" };
        let message = format!("{} takes {count} argument{plural}, but gets {given}", Quoted(name));
        let finding = Finding::new(codes::WRONG_ARGUMENT_COUNT, ast[call].span, message)
            .with_label(if given < count { "too few arguments" } else { "too many arguments" });
        findings.push(match source.kind() {
            NATIVE => finding,
            _ if !source.is_in(file) => {
                let (line, name) = (source.line(), Quoted(source.file.source().name()));
                finding.with_help(format!("see line {line} of {name}"))
            }
            Kind::CLASS => finding.with_related(source.symbol.span(), "this class has no `init`"),
            _ => finding.with_related(source.symbol.span(), "declared here"),
        });
    }
}

/// How many arguments something takes, and the declaration that says so.
#[derive(Clone, Copy)]
struct Arity<'w> {
    count: usize,
    source: Declared<'w>,
}

/// A class whose whole ancestry is certain.
#[derive(Clone, Copy)]
struct CertainClass<'w> {
    /// `None` if its `init` is in doubt.
    init: Option<Arity<'w>>,
    ancestors: usize,
}

/// What has been worked out about the things that one file calls.
struct Callees<'w> {
    caller: File<'w>,
    /// The classes with an `init` by another name. That has been reported, and is what the calls
    /// were written for.
    misnamed: HashSet<(FileId, ScopeId)>,
    arities: HashMap<SymbolRef, Option<Arity<'w>>>,
    classes: HashMap<(FileId, ScopeId), Option<CertainClass<'w>>>,
}

impl<'w> Callees<'w> {
    fn new(caller: File<'w>) -> Self {
        let methods = initializers_by_another_name(caller.tree()).into_iter();
        let misnamed = methods.map(|it| (caller.linked().id(), it.scope().id())).collect();
        Self { caller, misnamed, arities: HashMap::new(), classes: HashMap::new() }
    }

    /// It may also be `None` if the callee takes the arguments that it is `given`.
    fn arity(&mut self, callee: ExprId, given: usize) -> Option<(&'w str, Arity<'w>)> {
        let analysis = self.caller.tree();
        let (ast, used) = (analysis.ast(), analysis.resolution.use_of(callee)?);
        let arity = match ast[callee].kind {
            // Fields and overriding make any other method uncertain.
            ExprKind::Property { object, .. } if ast[object].kind == ExprKind::Super => {
                // Each look-up may walk the whole ancestry.
                const MAX_ANCESTORS: usize = 64;
                let class = Class::around(self.caller, used.span().start)?;
                self.certain_class(class).filter(|class| class.ancestors <= MAX_ANCESTORS)?;
                parameters(class.superclass()?.member(used.name())?)
            }
            _ => {
                // Most calls are right, and then there is no need to make sure of the callee.
                let callee = Declared::meant_by(self.caller, used)?;
                let may_differ = callee.kind() == Kind::CLASS || parameters(callee)?.count != given;
                may_differ.then(|| self.of_name(callee))?
            }
        };
        Some((used.name(), arity?))
    }

    fn of_name(&mut self, callee: Declared<'w>) -> Option<Arity<'w>> {
        let id = callee.linked().id();
        if let Some(&known) = self.arities.get(&id) {
            return known;
        }
        let arity = match callee.class() {
            Some(class) => self.certain_class(class).and_then(|class| class.init),
            None => parameters(callee).filter(|_| is_certain(self.caller, callee)),
        };
        self.arities.insert(id, arity);
        arity
    }

    fn certain_class(&mut self, class: Class<'w>) -> Option<CertainClass<'w>> {
        class.inherit(&mut self.classes, |class, inherited| {
            let owner = class.owner().filter(|&owner| is_certain(self.caller, owner))?;
            let syntax = owner.class_syntax()?;
            let whole = Span::new(owner.symbol.span().start, syntax.body.end);
            let mut certain = match syntax.superclass {
                _ if class.file.tree().parsed.is_garbled(whole) => return None,
                Some(_) => {
                    inherited.map(|it| CertainClass { ancestors: it.ancestors + 1, ..it })?
                }
                None => {
                    CertainClass { init: Some(Arity { count: 0, source: owner }), ancestors: 0 }
                }
            };
            if let Some(init) = class.methods().find(|method| method.symbol.name() == "init") {
                certain.init = parameters(init);
            } else if self.misnamed.contains(&class.id()) {
                certain.init = None;
            }
            Some(certain)
        })
    }
}

/// Whether a name always holds what its declaration gives it, by the time that `caller` uses it.
fn is_certain(caller: File<'_>, name: Declared<'_>) -> bool {
    let Declared { file, symbol } = name;
    name.is_constant()
        && match name.is_in(caller) {
            // A global that replaces a native holds the native until its declaration runs. For an
            // imported one, that is during the import.
            true => symbol.scope() != file.tree().resolution.file() || symbol.shadows().is_none(),
            false => file.tree().parsed.errors.is_empty(),
        }
}

/// For a native, a function or a method that is declared once, and soundly.
fn parameters(source: Declared<'_>) -> Option<Arity<'_>> {
    let analysis = source.file.tree();
    let count = match source.symbol.payload().definition {
        Definition::Native(native) => return Some(Arity { count: native.arity(), source }),
        Definition::Function(function) | Definition::Method(function) => {
            analysis.ast()[analysis.ast()[function].parameters].len()
        }
        _ => return None,
    };
    let is_doubtful =
        is_redeclared(source.symbol) || analysis.parsed.is_garbled(source.symbol.span());
    (!is_doubtful).then_some(Arity { count, source })
}
