//! The words for each compile error that resolution finds.

use super::limits::{MAX_ARITY, MAX_PASSED_CAPTURES, MAX_VARIABLES};
use crate::Span;
use crate::language::{Code, Finding};
use crate::lox::codes;
use crate::lox::finding::syntax_error;
use crate::text::Quoted;

pub(super) fn duplicate_declaration(name: &str, span: Span, first: Span) -> Finding {
    let message = format!("{} is already declared in this scope", Quoted(name));
    Finding::new(Code::DUPLICATE_DECLARATION, span, message)
        .with_label("declared again here")
        .with_related(first, "first declared here")
        .with_help("choose another name, or assign to the first one instead of declaring it again")
}

pub(super) fn used_in_own_initializer(name: &str, span: Span, declaration: Span) -> Finding {
    let message = format!("{} is used in its own initializer", Quoted(name));
    Finding::new(codes::USED_IN_OWN_INITIALIZER, span, message)
        .with_label("it has no value yet")
        .with_related(declaration, "being declared here")
        .with_help("to use an outer variable of this name, give the new one another")
}

pub(super) fn this_outside_class(span: Span) -> Finding {
    Finding::new(codes::THIS_OUTSIDE_CLASS, span, "`this` is used outside a class")
        .with_label("not in a method")
        .with_help("move the code into a method, or pass the instance as a parameter")
}

pub(super) fn super_outside_subclass(span: Span, class: Option<Span>) -> Finding {
    let finding = |message, label| {
        Finding::new(codes::SUPER_OUTSIDE_SUBCLASS, span, message).with_label(label)
    };
    match class {
        None => finding("`super` is used outside a class", "not in a method"),
        Some(class) => {
            finding("`super` is used in a class that has no superclass", "nothing to refer to")
                .with_related(class, "this class inherits from nothing")
                .with_help("name a superclass, as in `class Child < Parent`")
        }
    }
}

pub(super) fn return_outside_function(statement: Span) -> Finding {
    let keyword =
        Span::new(statement.start, statement.end.min(statement.start + "return".len() as u32));
    Finding::new(codes::RETURN_OUTSIDE_FUNCTION, keyword, "`return` is used outside a function")
        .with_label("at the top level")
        .with_help("to end the program, call `exit(0)`")
}

pub(super) fn return_value_in_init(value: Span) -> Finding {
    Finding::new(codes::RETURN_VALUE_IN_INIT, value, "`init` cannot return a value")
        .with_label("remove this")
        .with_help("`init` always returns `this`; a bare `return;` leaves it early")
        .with_suggestion("")
}

pub(super) fn inherits_from_itself(source: &str, name: Span, base: Span) -> Finding {
    let message = format!("{} cannot inherit from itself", Quoted(&source[name.range()]));
    Finding::new(codes::INHERITS_FROM_ITSELF, base, message)
        .with_label("named as its own superclass")
        .with_related(name, "the class being declared")
}

pub(super) fn too_many_parameters(first_extra: Span) -> Finding {
    let message = format!("a function can have at most {MAX_ARITY} parameters");
    Finding::new(codes::TOO_MANY_PARAMETERS, first_extra, message)
        .with_label("one too many")
        .with_help(GROUP_VALUES)
}

pub(super) fn too_many_arguments(first_extra: Span) -> Finding {
    let message = format!("a call can have at most {MAX_ARITY} arguments");
    Finding::new(codes::TOO_MANY_ARGUMENTS, first_extra, message)
        .with_label("one too many")
        .with_help(GROUP_VALUES)
}

pub(super) fn too_many_variables(span: Span, what: &str) -> Finding {
    let message = format!("a function can have at most {MAX_VARIABLES} {what}");
    Finding::new(codes::FUNCTION_TOO_LARGE, span, message)
        .with_label("over the limit")
        .with_help(GROUP_VALUES)
}

pub(super) fn too_many_passed_captures(function: Span) -> Finding {
    let message = format!(
        "a file's functions can pass at most {MAX_PASSED_CAPTURES} variables on to inner functions"
    );
    Finding::new(codes::FUNCTION_TOO_LARGE, function, message)
        .with_label("this one goes over the limit")
        .with_help(GROUP_VALUES)
}

pub(super) fn misplaced_import(statement: Span) -> Finding {
    let message = "an import can stand only at the top level";
    Finding::new(codes::MISPLACED_IMPORT, statement, message)
        .with_label("inside other code")
        .with_help("move it to the top of the file")
}

pub(crate) fn assigned_import(name: &str, span: Span) -> Finding {
    let message = format!("{} is imported, so it cannot be assigned to", Quoted(name));
    Finding::new(codes::ASSIGNED_IMPORT, span, message)
        .with_label("not this file's own")
        .with_help("only the file that declares a global can assign to it")
}

pub(super) fn module_as_value(name: &str, span: Span) -> Finding {
    let message = format!("{} is a module, not a value", Quoted(name));
    Finding::new(codes::MODULE_AS_VALUE, span, message)
        .with_label("this needs a `.` and a name after it")
}

pub(super) fn superclass_is_property(span: Span) -> Finding {
    syntax_error(span, "a superclass must be a name, or a module's member", "this is a property")
        .with_help("put the class in a variable, and name that")
}

const GROUP_VALUES: &str = "keep related values in the fields of an instance";
