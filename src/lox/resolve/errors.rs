//! The words for each compile error that resolution finds.

use super::limits::{MAX_ARITY, MAX_PASSED_CAPTURES, MAX_VARIABLES};
use crate::Span;
use crate::lox::finding::{Code, Finding, Quoted};
use crate::lox::syntax::ast::string_value;

pub(super) fn duplicate_declaration(name: &str, span: Span, first: Span) -> Finding {
    let message = format!("{} is already declared in this scope", Quoted(name));
    Finding::new(Code::DuplicateDeclaration, span, message, "declared again here")
        .related(first, "first declared here")
        .help("choose another name, or assign to the first one instead of declaring it again")
}

pub(super) fn used_in_own_initializer(name: &str, span: Span, declaration: Span) -> Finding {
    let message = format!("{} is used in its own initializer", Quoted(name));
    Finding::new(Code::UsedInOwnInitializer, span, message, "it has no value yet")
        .related(declaration, "being declared here")
        .help("to use an outer variable of this name, give the new one another")
}

pub(super) fn this_outside_class(span: Span) -> Finding {
    Finding::new(Code::ThisOutsideClass, span, "`this` is used outside a class", "not in a method")
        .help("move the code into a method, or pass the instance as a parameter")
}

pub(super) fn super_outside_subclass(span: Span, class: Option<Span>) -> Finding {
    let finding = |message, label| Finding::new(Code::SuperOutsideSubclass, span, message, label);
    match class {
        None => finding("`super` is used outside a class", "not in a method"),
        Some(class) => {
            finding("`super` is used in a class that has no superclass", "nothing to refer to")
                .related(class, "this class inherits from nothing")
                .help("name a superclass, as in `class Child < Parent`")
        }
    }
}

pub(super) fn return_outside_function(statement: Span) -> Finding {
    let keyword =
        Span::new(statement.start, statement.end.min(statement.start + "return".len() as u32));
    Finding::new(
        Code::ReturnOutsideFunction,
        keyword,
        "`return` is used outside a function",
        "at the top level",
    )
    .help("to end the program, call `exit(0)`")
}

pub(super) fn return_value_in_init(value: Span) -> Finding {
    Finding::new(Code::ReturnValueInInit, value, "`init` cannot return a value", "remove this")
        .help("`init` always returns `this`; a bare `return;` leaves it early")
        .suggest("")
}

pub(super) fn inherits_from_itself(source: &str, name: Span, base: Span) -> Finding {
    let message = format!("{} cannot inherit from itself", Quoted(&source[name.range()]));
    Finding::new(Code::InheritsFromItself, base, message, "named as its own superclass")
        .related(name, "the class being declared")
}

pub(super) fn too_many_parameters(first_extra: Span) -> Finding {
    let message = format!("a function can have at most {MAX_ARITY} parameters");
    Finding::new(Code::TooManyParameters, first_extra, message, "one too many").help(GROUP_VALUES)
}

pub(super) fn too_many_arguments(first_extra: Span) -> Finding {
    let message = format!("a call can have at most {MAX_ARITY} arguments");
    Finding::new(Code::TooManyArguments, first_extra, message, "one too many").help(GROUP_VALUES)
}

pub(super) fn too_many_variables(span: Span, what: &str) -> Finding {
    let message = format!("a function can have at most {MAX_VARIABLES} {what}");
    Finding::new(Code::FunctionTooLarge, span, message, "over the limit").help(GROUP_VALUES)
}

pub(super) fn too_many_passed_captures(function: Span) -> Finding {
    let message = format!(
        "a file's functions can pass at most {MAX_PASSED_CAPTURES} variables on to inner functions"
    );
    Finding::new(Code::FunctionTooLarge, function, message, "this one goes over the limit")
        .help(GROUP_VALUES)
}

pub(super) fn misplaced_import(statement: Span) -> Finding {
    let message = "an import can stand only at the top level";
    Finding::new(Code::MisplacedImport, statement, message, "inside other code")
        .help("move it to the top of the file")
}

/// `literal` is the import's string, with its quotes.
pub(crate) fn unloaded_import(literal: &str, span: Span, reason: &str) -> Finding {
    let message = format!("cannot import {}: {reason}", Quoted(&string_value(literal)));
    Finding::new(Code::MissingImport, span, message, "cannot be loaded")
}

pub(crate) fn assigned_import(name: &str, span: Span) -> Finding {
    let message = format!("{} is imported, so it cannot be assigned to", Quoted(name));
    Finding::new(Code::AssignedImport, span, message, "not this file's own")
        .help("only the file that declares a global can assign to it")
}

pub(super) fn module_as_value(name: &str, span: Span) -> Finding {
    let message = format!("{} is a module, not a value", Quoted(name));
    Finding::new(Code::ModuleAsValue, span, message, "this needs a `.` and a name after it")
}

pub(super) fn superclass_is_property(span: Span) -> Finding {
    Finding::syntax(span, "a superclass must be a name, or a module's member", "this is a property")
        .help("put the class in a variable, and name that")
}

/// Why an import fails for those who gave no [`Loader`](crate::lox::Loader).
pub(crate) const NO_LOADER: &str = "no way to load files was given";

const GROUP_VALUES: &str = "keep related values in the fields of an instance";
