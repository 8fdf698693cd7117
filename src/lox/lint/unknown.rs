//! Names and properties that nothing declares.

use std::collections::HashSet;

use super::excuses::Excuses;
use super::keywords::{foreign_word, nearest_keyword};
use super::variables::used_before_declaration;
use crate::collections::SuggestionBudget;
use crate::lox::analysis::Analysis;
use crate::lox::finding::{Code, Edit, Finding, Quoted};
use crate::lox::resolve::{Definition, PROPERTIES, RECEIVERS, Symbol, Use, VALUES};
use crate::lox::syntax::lexer::{Lexer, Token};
use crate::lox::vm::{RuntimeError, RuntimeErrorKind};
use crate::{Span, SymbolId};

/// The work that one kind of finding may spend on looking for what was meant.
fn budget_for(analysis: &Analysis) -> SuggestionBudget {
    let table = analysis.table();
    SuggestionBudget::for_names(table.symbols().len() + table.uses().len())
}

/// Reports undefined names, and returns the symbols that they were probably meant to be.
pub(super) fn undefined_names(
    analysis: &Analysis,
    unresolved: &[Use<'_>],
    excuses: &Excuses<'_>,
    findings: &mut Vec<Finding>,
) -> HashSet<SymbolId> {
    let mut intended = HashSet::new();
    let undefined = unresolved.iter().copied().filter(|&used| !excuses.covers_name(used));
    let mut budget = budget_for(analysis);
    for used in undefined {
        let mut finding = undefined_name(used);
        if !budget.is_spent() {
            finding = analysis.explain_undefined(used, finding, &mut intended, &mut budget);
        }
        findings.push(finding);
    }
    intended
}

pub(super) fn unknown_properties(
    analysis: &Analysis,
    excuses: &Excuses<'_>,
    findings: &mut Vec<Finding>,
) {
    let table = analysis.table();
    let unknown = table
        .uses()
        .filter(|&used| is_unknown_property(analysis, used) && !excuses.covers_property(used));
    let mut budget = budget_for(analysis);
    for used in unknown {
        findings.push(analysis.explain_unknown(used, unknown_property(used), &mut budget));
    }
}

fn is_unknown_property(analysis: &Analysis, used: Use<'_>) -> bool {
    used.namespace() == PROPERTIES
        && analysis.table().symbols_named((PROPERTIES, used.name_id())).len() == 0
}

fn unknown_property(used: Use<'_>) -> Finding {
    let message = format!("no class defines {}, and nothing assigns it", Quoted(used.name()));
    Finding::new(Code::UnknownProperty, used.span(), message, "unknown property")
}

fn undefined_name(used: Use<'_>) -> Finding {
    let message = format!("{} is not defined", Quoted(used.name()));
    Finding::new(Code::UndefinedName, used.span(), message, "not found in this scope")
}

impl Analysis {
    /// What the table can add to an error raised by running this source: for an undefined variable
    /// or property, the likely spelling or the declaration that came too late. `None` for other
    /// errors, and for one raised in another source.
    pub fn diagnose(&self, error: &RuntimeError) -> Option<Finding> {
        let frame = error.stack.first().filter(|frame| frame.source == self.source)?;
        let used = self.table().use_at(frame.span.start)?;
        let budget = &mut budget_for(self);
        match (error.kind, used.symbol()) {
            (RuntimeErrorKind::UndefinedVariable, None) => Some(self.explain_undefined(
                used,
                undefined_name(used),
                &mut HashSet::new(),
                budget,
            )),
            (RuntimeErrorKind::UndefinedVariable, Some(symbol)) => {
                Some(used_before_declaration(used, symbol))
            }
            (RuntimeErrorKind::UndefinedProperty, _) if is_unknown_property(self, used) => {
                Some(self.explain_unknown(used, unknown_property(used), budget))
            }
            _ => None,
        }
    }

    fn explain_unknown(
        &self,
        used: Use<'_>,
        finding: Finding,
        budget: &mut SuggestionBudget,
    ) -> Finding {
        match self.nearest(used, budget, |_| true) {
            Some(nearest) => finding.did_you_mean(nearest.name()),
            None => finding,
        }
    }

    /// Adds what `used` was probably meant to be, and where else its name is declared.
    fn explain_undefined(
        &self,
        used: Use<'_>,
        mut finding: Finding,
        intended: &mut HashSet<SymbolId>,
        budget: &mut SuggestionBudget,
    ) -> Finding {
        let (name, span) = (used.name(), used.span());
        if let Some((symbol, label)) = self.namesake(used, budget) {
            intended.insert(symbol.id());
            finding = finding.related(symbol.span(), label);
        }
        let in_method = used.view().lookup((RECEIVERS, "this")).symbol().is_some();
        if let Some((help, replacement)) = foreign_word(self, used, in_method) {
            return replacement.into_iter().fold(finding.help(help), Finding::suggest);
        }
        if let Some(nearest) =
            self.nearest(used, budget, |symbol| self.is_usable_at(symbol, span.start))
        {
            intended.insert(nearest.id());
            return finding.did_you_mean(nearest.name());
        }
        if in_method
            && used
                .view()
                .lookup((PROPERTIES, name))
                .symbol()
                .is_some_and(|member| member.scope() != self.resolution.file())
        {
            let help = format!("for the class's own property, write `this.{name}`");
            return finding.help(help).fix("Insert `this.`", [Edit::insert(span.start, "this.")]);
        }
        if let Some(keyword) = nearest_keyword(self, used, in_method) {
            return finding.did_you_mean(keyword);
        }
        if used.access().writes() && finding.related.is_empty() {
            return finding.help("a new variable is declared with `var`");
        }
        finding
    }

    /// The visible symbol that is nearest in spelling. At a call, callables come first.
    fn nearest<'t>(
        &self,
        used: Use<'t>,
        budget: &mut SuggestionBudget,
        is_usable: impl Fn(Symbol<'t>) -> bool,
    ) -> Option<Symbol<'t>> {
        let is_called = self.token_after(used.span()) == Some(Token::LeftParen);
        let is_callable = |symbol: Symbol<'_>| {
            use Definition::{Class, Function, Method, Native};
            matches!(symbol.payload().definition, Native(_) | Function(_) | Class(_) | Method(_))
        };
        let mut suggest = |only_callables: bool| {
            used.view().suggest_within(used.name(), budget, |symbol| {
                (!only_callables || is_callable(symbol)) && is_usable(symbol)
            })
        };
        is_called.then(|| suggest(true)).flatten().or_else(|| suggest(false))
    }

    /// A declaration of the same name that the use cannot see, and why it cannot.
    fn namesake<'t>(
        &'t self,
        used: Use<'t>,
        budget: &mut SuggestionBudget,
    ) -> Option<(Symbol<'t>, &'static str)> {
        let (scope, offset) = (used.scope(), used.span().start);
        let is_further_down = |symbol: &Symbol<'_>| symbol.scope().encloses(scope);
        let namesakes = self.table().symbols_named((VALUES, used.name_id()));
        budget.spend(namesakes.len());
        let symbol = namesakes.min_by_key(|symbol| {
            (
                !is_further_down(symbol),
                symbol.span().start > offset,
                symbol.span().start.abs_diff(offset),
            )
        })?;
        let label = match () {
            () if is_further_down(&symbol) => {
                "declared further down, and visible only from there on"
            }
            () if symbol.span().start > offset => "declared further down, in a scope of its own",
            () => "declared here, in a scope that has ended",
        };
        Some((symbol, label))
    }

    fn token_after(&self, span: Span) -> Option<Token> {
        Lexer::new(&self.source[span.end as usize..]).next().map(|(token, _)| token)
    }
}
