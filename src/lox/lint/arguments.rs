//! Calls with the wrong number of arguments, where the callee is certain.

use std::collections::HashMap;

use super::slips::initializers_by_another_name;
use crate::lox::analysis::Analysis;
use crate::lox::finding::{Code, Finding, Quoted};
use crate::lox::resolve::{Definition, PROPERTIES, Symbol, is_redeclared};
use crate::lox::syntax::ast::{ClassId, ExprId, ExprKind, FunctionId};
use crate::{ScopeId, Span, SymbolId};

pub(super) fn wrong_counts(analysis: &Analysis, findings: &mut Vec<Finding>) {
    let (ast, callees) = (analysis.ast(), Callees::new(analysis));
    for call in ast.exprs() {
        let ExprKind::Call { callee, arguments } = ast[call].kind else { continue };
        let Some((name, signature)) = callees.signature(callee) else { continue };
        let (given, span) = (ast.arguments(arguments).len(), ast[call].span);
        let Some(mut finding) = wrong_count(name, signature.arity, given, span) else { continue };
        finding.related.extend(signature.place.map(|(span, label)| (span, label.to_owned())));
        findings.push(finding);
    }
}

/// The finding for a call that has `given` arguments, if that is not the `arity` of `name`.
pub(super) fn wrong_count(name: &str, arity: usize, given: usize, call: Span) -> Option<Finding> {
    // More than 255 is an error of its own.
    if given == arity || given.max(arity) > 255 {
        return None;
    }
    let plural = if arity == 1 { "" } else { "s" };
    let message = format!("{} takes {arity} argument{plural}, but gets {given}", Quoted(name));
    let label = if given < arity { "too few arguments" } else { "too many arguments" };
    Some(Finding::new(Code::WrongArgumentCount, call, message, label))
}

#[derive(Clone, Copy)]
struct Signature {
    arity: usize,
    place: Option<(Span, &'static str)>,
}

#[derive(Clone, Copy)]
struct CertainClass {
    /// `None` if its `init` is in doubt.
    init: Option<Signature>,
    ancestors: usize,
}

struct Callees<'a> {
    analysis: &'a Analysis,
    /// By symbol: whether it may ever hold anything but what its declaration gives it.
    may_change: Vec<bool>,
    /// The classes whose whole ancestry is certain.
    classes: HashMap<SymbolId, CertainClass>,
}

impl<'a> Callees<'a> {
    fn new(analysis: &'a Analysis) -> Self {
        let table = analysis.table();
        let mut may_change = vec![false; table.symbols().len()];
        let written =
            table.uses().filter(|used| used.access().writes()).filter_map(|used| used.symbol());
        written.for_each(|symbol| may_change[symbol.id().index()] = true);
        let mut callees = Self { analysis, may_change, classes: HashMap::new() };

        let is_method =
            |symbol: &Symbol<'_>| matches!(symbol.payload().definition, Definition::Method(_));
        let inits = table.symbols_named((PROPERTIES, "init")).filter(is_method);
        // An `init` by another name has been reported, and is what the calls were written for.
        let inits = inits.chain(initializers_by_another_name(analysis));
        let inits = inits.map(|init| (init.scope().id(), init)).collect();
        // In order, so that each class builds on its superclass's entry, however long the chain.
        for symbol in table.symbols() {
            if let Definition::Class(class) = symbol.payload().definition
                && let Some(certain) = callees.certain_class(symbol, class, &inits)
            {
                callees.classes.insert(symbol.id(), certain);
            }
        }
        callees
    }

    fn signature(&self, callee: ExprId) -> Option<(&'a str, Signature)> {
        let used = self.analysis.resolution.use_of(callee)?;
        let ast = self.analysis.ast();
        let signature = match ast[callee].kind {
            ExprKind::Variable => {
                let symbol = used.symbol()?;
                match symbol.payload().definition {
                    Definition::Class(_) => self.classes.get(&symbol.id())?.init?,
                    Definition::Native(native) if self.is_constant(symbol) => {
                        Signature { arity: native.arity(), place: None }
                    }
                    Definition::Function(function) if self.is_constant(symbol) => {
                        self.of_function(function)?
                    }
                    _ => return None,
                }
            }
            // Fields and overriding make any other method uncertain.
            ExprKind::Property { object, .. } if ast[object].kind == ExprKind::Super => {
                self.of_super_method(object, used.name())?
            }
            _ => return None,
        };
        Some((used.name(), signature))
    }

    fn of_super_method(&self, keyword: ExprId, name: &str) -> Option<Signature> {
        // Each look-up may walk the whole ancestry.
        const MAX_ANCESTORS: usize = 64;
        let class =
            self.analysis.resolution.use_of(keyword)?.symbol()?.scope().children().next()?;
        self.classes.get(&class.owner()?.id()).filter(|class| class.ancestors <= MAX_ANCESTORS)?;
        let method = class.bases().next()?.members().lookup((PROPERTIES, name)).symbol()?;
        self.of_method(method)
    }

    fn certain_class(
        &self,
        symbol: Symbol<'_>,
        class: ClassId,
        inits: &HashMap<ScopeId, Symbol<'_>>,
    ) -> Option<CertainClass> {
        let (analysis, class) = (self.analysis, self.analysis.ast()[class]);
        if !self.is_constant(symbol)
            || analysis.parsed.is_garbled(Span::new(symbol.span().start, class.body.end))
        {
            return None;
        }
        let place = Some((symbol.span(), "this class has no `init`"));
        let mut certain = CertainClass { init: Some(Signature { arity: 0, place }), ancestors: 0 };
        if let Some(base) = class.superclass {
            certain = *self.classes.get(&analysis.resolution.use_of(base)?.symbol()?.id())?;
            certain.ancestors += 1;
        }
        if let Some(&init) = inits.get(&symbol.inner_scope()?.id()) {
            certain.init = self.of_method(init).filter(|_| init.name() == "init");
        }
        Some(certain)
    }

    fn of_method(&self, method: Symbol<'_>) -> Option<Signature> {
        match method.payload().definition {
            Definition::Method(function) if !is_redeclared(method) => self.of_function(function),
            _ => None,
        }
    }

    fn of_function(&self, function: FunctionId) -> Option<Signature> {
        let ast = self.analysis.ast();
        let (name, arity) = (ast[ast[function].name], ast[ast[function].parameters].len());
        (!self.analysis.parsed.is_garbled(name))
            .then_some(Signature { arity, place: Some((name, "declared here")) })
    }

    fn is_constant(&self, symbol: Symbol<'_>) -> bool {
        // A global that replaces a native holds the native until its declaration runs.
        let replaces_native =
            || symbol.scope() == self.analysis.resolution.file() && symbol.shadows().is_some();
        !self.may_change[symbol.id().index()] && !is_redeclared(symbol) && !replaces_native()
    }
}
