//! What the checker reports, as plain data.

mod fix;

use std::fmt;

pub use self::fix::{Edit, Fix};
use crate::Span;
pub(crate) use crate::text::Quoted;
use crate::text::replacement_title;

/// One mistake, or likely mistake, in a program. Spans are byte offsets into its source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What kind of mistake it is.
    pub code: Code,
    /// One plain sentence.
    pub message: String,
    /// Where it is. Empty where something is missing.
    pub span: Span,
    /// A few words to show at `span`.
    pub label: String,
    /// Other places that explain it, each with a few words.
    pub related: Vec<(Span, String)>,
    /// How to mend it, in words.
    pub help: Option<String>,
    /// Text that mends it when put in place of `span`.
    pub suggestion: Option<String>,
    /// Ways to mend it, the likeliest first. A `suggestion` is always the first of them; a fix
    /// that edits other text than `span`, or several places, is found only here.
    pub fixes: Vec<Fix>,
}

/// How much a [`Finding`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The program is wrong.
    Error,
    /// The program is legal, but probably not what was meant.
    Warning,
}

macro_rules! codes {
    ($($(#[$doc:meta])* $variant:ident = $name:literal, $severity:ident;)*) => {
        /// The kind of a [`Finding`]. Its [name](Code::name) is stable.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $($(#[$doc])* $variant,)*
        }

        impl Code {
            /// Every code, errors first.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The name shown in reports, such as `undefined-name`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// Whether findings with this code are errors or warnings.
            pub const fn severity(self) -> Severity {
                match self {
                    $(Self::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    /// The text is not Lox.
    SyntaxError = "syntax-error", Error;
    /// Something other than a variable or a property stands left of `=`.
    InvalidAssignmentTarget = "invalid-assignment-target", Error;
    /// A local scope declares a name twice.
    DuplicateDeclaration = "duplicate-declaration", Error;
    /// A local variable is named in its own initializer.
    UsedInOwnInitializer = "used-in-own-initializer", Error;
    /// `this` stands outside any method.
    ThisOutsideClass = "this-outside-class", Error;
    /// `super` stands outside any method of a subclass.
    SuperOutsideSubclass = "super-outside-subclass", Error;
    /// `return` stands at the top level.
    ReturnOutsideFunction = "return-outside-function", Error;
    /// `init` returns a value.
    ReturnValueInInit = "return-value-in-init", Error;
    /// A class names itself as its superclass.
    InheritsFromItself = "inherits-from-itself", Error;
    /// A function has more than 255 parameters.
    TooManyParameters = "too-many-parameters", Error;
    /// A call has more than 255 arguments.
    TooManyArguments = "too-many-arguments", Error;
    /// A function needs more locals, captures or temporaries than a call frame can hold.
    FunctionTooLarge = "function-too-large", Error;
    /// Code is nested more than 1,000 deep.
    NestingTooDeep = "nesting-too-deep", Error;
    /// The source is longer than [`MAX_SOURCE_BYTES`](super::MAX_SOURCE_BYTES).
    FileTooLarge = "file-too-large", Error;
    /// An imported file does not exist, or cannot be read.
    MissingImport = "missing-import", Error;
    /// An import does not stand at the top level.
    MisplacedImport = "misplaced-import", Error;
    /// More than one imported file declares a name that is used.
    AmbiguousName = "ambiguous-name", Error;
    /// A module has no such global.
    MissingMember = "missing-member", Error;
    /// A module's global is private to it.
    PrivateName = "private-name", Error;
    /// An imported global, or a module, is assigned to.
    AssignedImport = "assigned-import", Error;
    /// A module's name is used without a member's.
    ModuleAsValue = "module-as-value", Error;
    /// Nothing declares a name where it is used. The program can run until it gets there.
    UndefinedName = "undefined-name", Error;
    /// A local is never read, or only by itself.
    UnusedVariable = "unused-variable", Warning;
    /// Top-level code uses a global above its declaration.
    UsedBeforeDeclaration = "used-before-declaration", Warning;
    /// A global is declared again.
    RedeclaredGlobal = "redeclared-global", Warning;
    /// A call to a known function or class has too many or too few arguments.
    WrongArgumentCount = "wrong-argument-count", Warning;
    /// A property is read, but defined or assigned nowhere in the file.
    UnknownProperty = "unknown-property", Warning;
    /// A statement can never run.
    UnreachableCode = "unreachable-code", Warning;
    /// A condition assigns a literal, as in `if (n = 4)`.
    AssignmentInCondition = "assignment-in-condition", Warning;
    /// A class has a method called `constructor`, and no `init`.
    MisnamedInitializer = "misnamed-initializer", Warning;
    /// Nothing that an import supplies is used.
    UnusedImport = "unused-import", Warning;
}

impl Finding {
    /// The severity of its code.
    pub const fn severity(&self) -> Severity {
        self.code.severity()
    }

    pub(crate) fn new(
        code: Code,
        span: Span,
        message: impl Into<String>,
        label: impl Into<String>,
    ) -> Self {
        let (message, label) = (message.into(), label.into());
        let (related, fixes) = (Vec::new(), Vec::new());
        Self { code, message, span, label, related, help: None, suggestion: None, fixes }
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>, label: impl Into<String>) -> Self {
        Self::new(Code::SyntaxError, span, message, label)
    }

    pub(crate) fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Offers `replacement` for the finding's own span, as its first fix.
    pub(crate) fn suggest(mut self, replacement: impl Into<String>) -> Self {
        let replacement = replacement.into();
        let title = replacement_title(self.span.is_empty(), &replacement);
        self.fixes.insert(0, Fix::new(title, [Edit::replace(self.span, &replacement)]));
        Self { suggestion: Some(replacement), ..self }
    }

    /// Offers one more fix, whose edits may be anywhere in the source.
    pub(crate) fn fix(
        mut self,
        title: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Self {
        self.fixes.push(Fix::new(title.into(), edits));
        self
    }

    pub(crate) fn did_you_mean(self, replacement: &str) -> Self {
        self.help(format!("did you mean {}?", Quoted(replacement))).suggest(replacement)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}
