//! The codes of Lox's findings, beside the standard ones in [`Code`]. `docs/diagnostics.md` says what
//! each means.

use crate::language::Code;

pub(super) const INVALID_ASSIGNMENT_TARGET: Code = Code::error("invalid-assignment-target");
pub(super) const USED_IN_OWN_INITIALIZER: Code = Code::error("used-in-own-initializer");
pub(super) const THIS_OUTSIDE_CLASS: Code = Code::error("this-outside-class");
pub(super) const SUPER_OUTSIDE_SUBCLASS: Code = Code::error("super-outside-subclass");
pub(super) const RETURN_OUTSIDE_FUNCTION: Code = Code::error("return-outside-function");
pub(super) const RETURN_VALUE_IN_INIT: Code = Code::error("return-value-in-init");
pub(super) const INHERITS_FROM_ITSELF: Code = Code::error("inherits-from-itself");
pub(super) const TOO_MANY_PARAMETERS: Code = Code::error("too-many-parameters");
pub(super) const TOO_MANY_ARGUMENTS: Code = Code::error("too-many-arguments");
pub(super) const FUNCTION_TOO_LARGE: Code = Code::error("function-too-large");
pub(super) const NESTING_TOO_DEEP: Code = Code::error("nesting-too-deep");
pub(super) const FILE_TOO_LARGE: Code = Code::error("file-too-large");
pub(super) const MISPLACED_IMPORT: Code = Code::error("misplaced-import");
pub(super) const MISSING_MEMBER: Code = Code::error("missing-member");
pub(super) const ASSIGNED_IMPORT: Code = Code::error("assigned-import");
pub(super) const MODULE_AS_VALUE: Code = Code::error("module-as-value");
pub(super) const UNUSED_VARIABLE: Code = Code::warning("unused-variable").faded();
pub(super) const USED_BEFORE_DECLARATION: Code = Code::warning("used-before-declaration");
pub(super) const REDECLARED_GLOBAL: Code = Code::warning("redeclared-global");
pub(super) const WRONG_ARGUMENT_COUNT: Code = Code::warning("wrong-argument-count");
pub(super) const UNKNOWN_PROPERTY: Code = Code::warning("unknown-property");
pub(super) const UNREACHABLE_CODE: Code = Code::warning("unreachable-code").faded();
pub(super) const ASSIGNMENT_IN_CONDITION: Code = Code::warning("assignment-in-condition");
pub(super) const MISNAMED_INITIALIZER: Code = Code::warning("misnamed-initializer");
pub(super) const UNUSED_IMPORT: Code = Code::warning("unused-import").faded();

/// Every code, errors first.
pub(super) const ALL: &[Code] = &[
    Code::SYNTAX_ERROR,
    INVALID_ASSIGNMENT_TARGET,
    Code::DUPLICATE_DECLARATION,
    USED_IN_OWN_INITIALIZER,
    THIS_OUTSIDE_CLASS,
    SUPER_OUTSIDE_SUBCLASS,
    RETURN_OUTSIDE_FUNCTION,
    RETURN_VALUE_IN_INIT,
    INHERITS_FROM_ITSELF,
    TOO_MANY_PARAMETERS,
    TOO_MANY_ARGUMENTS,
    FUNCTION_TOO_LARGE,
    NESTING_TOO_DEEP,
    FILE_TOO_LARGE,
    Code::MISSING_IMPORT,
    MISPLACED_IMPORT,
    Code::AMBIGUOUS_NAME,
    MISSING_MEMBER,
    Code::PRIVATE_NAME,
    ASSIGNED_IMPORT,
    MODULE_AS_VALUE,
    Code::UNDEFINED_NAME,
    UNUSED_VARIABLE,
    USED_BEFORE_DECLARATION,
    REDECLARED_GLOBAL,
    WRONG_ARGUMENT_COUNT,
    UNKNOWN_PROPERTY,
    UNREACHABLE_CODE,
    ASSIGNMENT_IN_CONDITION,
    MISNAMED_INITIALIZER,
    UNUSED_IMPORT,
];
