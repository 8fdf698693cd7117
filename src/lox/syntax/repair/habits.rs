//! What people write who are used to other languages: one row for each habit.
//!
//! A row is tried near each error, and counts only if the parser gets further with it. Earlier rows
//! win ties. A pattern is a list of these, with spaces between them:
//!
//! | element | matches |
//! | --- | --- |
//! | `let`, `&&` | that text |
//! | `NAME`, `STRING`, `KEYWORD` | one such token; a `KEYWORD` is one that starts a statement |
//! | `ATOM`, `PATH` | the first token of an operand; `a.b.c` at the start of a statement or clause |
//! | `(…)`, `{…}`, `[…]` | brackets and all that they hold |
//! | `…` | anything on the line, up to the next element or the end of the statement |
//! | `a\|b`, `a?` | either; that or nothing |
//! | `«` and `»` | go around the part to replace, if it is not the whole |
//!
//! In the other columns, `$0` is what the first element matched, and `_` is a hole in an expression.

use crate::lox::syntax::keyword::Keyword::{self, For, If, Var, While};

pub(super) struct Habit {
    pub(super) context: Context,
    pub(super) pattern: &'static str,
    /// What the parser reads instead.
    pub(super) reading: &'static str,
    pub(super) message: &'static str,
    pub(super) help: Option<&'static str>,
    /// Text that does what the writer meant. Never a near miss.
    pub(super) fix: Option<&'static str>,
    /// Whether the reading means the same, so that the rest of the statement can still be checked.
    pub(super) is_exact: bool,
    /// Whether the pattern is so loose that a slip of one token is a better explanation.
    pub(super) is_last_resort: bool,
}

/// Where a pattern may start.
#[derive(Clone, Copy)]
pub(super) enum Context {
    Anywhere,
    Statement,
    /// At the start of the body of a branch or loop, on its line or indented under it.
    Body,
    /// Where a method could start.
    Member,
    /// After something else on its line.
    MidLine,
    /// In a statement or header that starts with one of these.
    In(&'static [Keyword]),
}

use Context::{Anywhere, Body, In, Member, MidLine, Statement};

const NAME_IT: &str = "declare a function with `fun` and a name, and use that name";
const COUNT: &str = "count instead: `for (var i = 0; i < n; i = i + 1)`";
const IMPORT: &str = "write `import \"file.lox\";` or `import \"file.lox\" as name;`";
const WHOLE_FILE: &str = "Lox imports a whole file, by its path in quotes";
const BLOCKS: &str = "blocks follow only `if`, `else`, `while`, `for`, `fun` and `class`";
const BRACES: &str = "write the header in `(` and `)`, and the body in `{` and `}`";
const DO_WHILE: &str = "use `while`, with a flag that makes its condition true the first time";

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    // Operators
    same(Anywhere, "&&", "and", "Lox writes `&&` as `and`"),
    same(Anywhere, "||", "or", "Lox writes `||` as `or`"),
    same(Anywhere, "===", "==", "Lox writes `===` as `==`"),
    same(Anywhere, "!==|<>|~=", "!=", "Lox writes `$0` as `!=`"),
    same(Anywhere, "=<", "<=", "Lox writes `=<` as `<=`"),
    same(In(&[If, While, For]), "=>", ">=", "Lox writes `=>` as `>=`"),
    same(In(&[Var]), ":=", "=", "Lox writes `:=` as `=`"),
    lacks(Anywhere, "(…) ->", "", "Lox has no arrow functions", NAME_IT),
    same(MidLine, "« ->|:: » NAME", ".", "Lox writes `$0` as `.`"),
    same(Anywhere, "« not » ATOM", "!", "Lox writes `not` as `!`"),
    same(Anywhere, "« new » NAME", "", "Lox has no `new`").help("calling a class makes an instance"),
    lacks(Anywhere, "PATH « +|- +|- » ;|)", "", "Lox has no `$1$2` operator", "write it out: `$0 = $0 $1 1`").fix(" = $0 $1 1"),
    lacks(Anywhere, "++ PATH", "$1", "Lox has no `++` operator", "write it out: `$1 = $1 + 1`"),
    lacks(Anywhere, "++|--", "", "Lox has no `$0` operator", "write it out, as in `x = x + 1`"),
    lacks(Anywhere, "PATH « +|-|*|/ = » ATOM ;|)", "=", "Lox has no `$1=` operator", "write it out: `$0 = $0 $1 …`").fix("= $0 $1"),
    lacks(Anywhere, "PATH « +|-|*|/ = … » ;|)", "= $3", "Lox has no `$1=` operator", "write it out: `$0 = $0 $1 …`").fix("= $0 $1 ($3)"),
    lacks(Anywhere, "+=|-=|*=|/=|%=", "=", "Lox has no `$0` operator", "write it out, as in `x = x + 2`"),
    lacks(Anywhere, "%", "*", "`%` has no meaning in Lox", "Lox has no remainder operator; write a function for it"),
    lacks(MidLine, "mod|div|xor", "*", "Lox has no `$0` operator", "write a function for it"),
    lacks(Anywhere, "**|^", "*", "Lox has no `$0` operator", "for a power, multiply in a loop"),
    lacks(Anywhere, "&|<<|>>", "*", "Lox has no bitwise operators", "for logic, write `and`"),
    lacks(Anywhere, "|", "*", "Lox has no bitwise operators", "for logic, write `or`"),
    lacks(Anywhere, "? … :", "or $1 or", "Lox has no `? :` operator", "use `if` and `else`"),
    lacks(Anywhere, "...|..=|..<|..", "+", "Lox has no ranges, and no `$0` operator", "count with a `for` loop; to join strings, write `+`"),
    lacks(MidLine, "in|is|instanceof", "==", "Lox has no `$0` operator", "compare with `==`, or give the class a method that answers"),

    // Values
    lacks(Anywhere, "[…]", "_", "Lox has no arrays", "build a list from instances"),
    lacks(Anywhere, "[…]", "", "Lox has no arrays or indexing", "build a list from instances"),
    lacks(Anywhere, "« (…)|NAME =>|-> {…} »", "_", "Lox has no arrow functions", NAME_IT),
    lacks(Anywhere, "« (…)|NAME => »", "", "Lox has no arrow functions", NAME_IT),
    lacks(Statement, "fun|function|func|fn (…) {…} (…)? ;?", "_;", "Lox has no anonymous functions", NAME_IT),
    lacks(Anywhere, "fun|function|func|fn (…) {…}", "_", "Lox has no anonymous functions", NAME_IT),
    lacks(MidLine, "fun|function NAME (…) {…}", "_", "a function cannot be declared inside an expression", NAME_IT),
    lacks(MidLine, "| … |", "", "Lox has no anonymous functions", NAME_IT),
    lacks(Anywhere, "lambda … :", "", "Lox has no anonymous functions", NAME_IT),
    lacks(MidLine, "{…}", "_", "Lox has no object literals", "make an instance of a class, and set its fields").last_resort(),

    // Imports
    lacks(Statement, "import|use|using|require|include NAME ;", "var $1;", "Lox imports a file by its path, in quotes", IMPORT),
    lacks(Statement, "import {…}|NAME|*|< … {…}? ;?", "", WHOLE_FILE, IMPORT),
    lacks(Statement, "from NAME|STRING … {…}? ;?", "", WHOLE_FILE, IMPORT),
    lacks(Body, "import STRING", "{} $0 $1", "an import can stand only at the top level", "move it to the top of the file"),
    lacks(Statement, "use|using|require|include|load NAME|STRING … ;?", "", "Lox has no `$0`", IMPORT),

    // Statements
    lacks(Statement, "do|repeat {…} while|until (…) ;?", "$1 if $3 {}", "Lox has no `$0 … $2` loop", DO_WHILE),
    lacks(Statement, "do … ; while (…) ;", "{ $1 $2 } if $4 {}", "Lox has no `do … while` loop", DO_WHILE),
    lacks(Statement, "try {…} catch|except? (…)? {…}? finally? {…}?", "$1", "Lox has no exceptions", "return a value that stands for failure, and test for it"),
    lacks(Statement, "« throw|raise new? » ATOM", "print", "Lox has no exceptions, and no `$0`", "report the failure with `print_error(…)`, then `return` or `exit(1)`"),
    lacks(Statement, "switch|match … {…}", "{}", "Lox has no `$0` statement", "use `if` and `else if`"),
    lacks(Statement, "for|foreach ( var|let|const? NAME in|of|: … )", "for (var $3;;)", "Lox has no loop over a collection or a range", COUNT),
    lacks(Statement, "for NAME in …", "for (var $1;;)", "Lox has no loop over a collection or a range", COUNT),
    same(Statement, "for ( … « , … , » … )", "; $4;", "a `for` header has three parts, with `;` between them"),
    same(Statement, "for « … ; … ; … » {", "($1; $3; $5)", "a `for` header goes in parentheses"),
    lacks(Statement, "if|while « … :|then|do »", "($1)", "Lox has no `$2` after a condition", BRACES),
    lacks(Body, ":", "", "Lox has no `:` before a body", "put the body between `{` and `}`"),
    same(Statement, "if|while « … » {|KEYWORD", "($1)", "the whole condition goes in one pair of parentheses"),
    same(Statement, "elif|elsif|elseif", "else if", "Lox writes `$0` as `else if`"),
    same(Statement, "else « (…) » {|KEYWORD|NAME", "if $1", "`else` takes no condition").help("write `else if`, or leave the condition out"),
    same(Body, "« ; » {", "", "this `;` ends no statement").help("remove it"),
    lacks(Body, ";", "{}", "this `;` ends no statement", "remove it, or write an empty body as `{}`"),
    same(Statement, ";", "", "this `;` ends no statement").help("remove it"),
    lacks(Body, "var|fun|class", "{} $0", "a `$0` declaration cannot be the whole body of a branch or loop", "put it between `{` and `}`"),

    // Classes
    lacks(Member, "« static|class fun|function? » NAME (", "", "Lox has no `$0` methods", "declare a function outside the class"),
    lacks(Member, "« get|set » NAME (", "", "Lox has no getters or setters", "write an ordinary method, and call it"),
    lacks(Member, "« NAME » {", "$0()", "Lox has no getters: a method needs parentheses", "write `$0() { … }`, and call it with `()`"),
    same(Member, "« NAME|KEYWORD » NAME (", "", "a method starts with its name"),
    same(Member, ";|,", "", "nothing stands between methods"),
    lacks(Member, "… {…}? ;?", "", "a class body holds only methods", "a method looks like `name() { … }`; fields are set in `init`, as in `this.size = 0;`").last_resort(),
    same(Statement, "class NAME « extends|inherits|: » NAME", "<", "Lox names a superclass after `<`"),
    same(Statement, "class NAME « ( NAME ) »", " < $3", "Lox names a superclass after `<`"),
    same(Statement, "class NAME « ( ) » {", "", "a class takes no parameters").help("give them to `init`"),
    lacks(MidLine, "« with|implements|, NAME … » {", "", "a class has at most one superclass, and no interfaces", "name it after `<`"),
    lacks(Statement, "enum class? NAME {…} ;?", "class $2 {}", "Lox has no enums", "declare a variable for each value"),
    lacks(Statement, "trait|interface|mixin|protocol NAME … {…}", "class $1 {}", "Lox has no `$0` declarations", "declare a class, and inherit from it with `<`"),
    lacks(Statement, "struct|record NAME {…} ;?", "class $1 {}", "Lox has no `$0` declarations", "declare a class, and set its fields in `init`"),
    lacks(Statement, "namespace|module NAME {…}", "class $1 {}", "Lox has no `$0` declarations", "put the code in a file, and `import` it"),

    // Declarations
    same(Statement, "« echo|puts|println » ATOM", "print", "Lox writes `print` here, not `$0`"),
    same(Statement, "« function|func|fn|def » NAME (", "fun", "Lox writes `fun` here, not `$0`"),
    same(Statement, "« NAME » NAME (…) {", "fun", "Lox writes `fun` here, not `$0`"),
    same(Anywhere, "« let|const|local|auto » NAME", "var", "Lox writes `var` here, not `$0`"),
    same(Anywhere, "« int|float|double|bool|string|String » NAME ;|,", "var", "Lox writes `var` here, not `$0`"),
    same(Statement, "« NAME NAME » NAME =", "var", "Lox writes `var` here, not `$0 $1`"),
    lacks(Statement, "NAME :=", "var $0 =", "Lox has no `:=`", "declare with `var $0 = …`, and assign with `=`"),
    same(Anywhere, "« NAME » NAME =", "var", "Lox writes `var` here, not `$0`"),
    same(Statement, "« NAME » KEYWORD", "", "`$0` has no meaning before `$1`"),
    same(Statement, "« NAME » (…) {", "fun $0", "this declaration lacks its `fun`"),
    same(Statement, "« NAME » <? NAME? { NAME (…) {", "class $0", "this declaration lacks its `class`"),
    same(Statement, "« ( » … ; … ; … )", "for $0", "this loop lacks its `for`"),
    same(In(&[Var]), "« , » NAME =|,|;", "; var", "each variable needs its own `var`"),
    lacks(MidLine, "« :|-> NAME » =|;|,|)|{", "", "Lox has no type annotations", "remove it"),
    lacks(MidLine, "« int|float|double|bool|string|String » NAME ,|)", "", "Lox has no type annotations", "remove `$0`"),
    lacks(Statement, "NAME (…)? {…}", "{}", "Lox has no `$0` statement", BLOCKS),
];

/// A habit that Lox can say in another way.
const fn same(
    context: Context,
    pattern: &'static str,
    lox: &'static str,
    message: &'static str,
) -> Habit {
    let (reading, help, fix) = (lox, None, Some(lox));
    Habit { context, pattern, reading, message, help, fix, is_exact: true, is_last_resort: false }
}

/// A habit that Lox has nothing for. The `reading` only keeps the names that it declares.
const fn lacks(
    context: Context,
    pattern: &'static str,
    reading: &'static str,
    message: &'static str,
    help: &'static str,
) -> Habit {
    Habit { fix: None, is_exact: false, ..same(context, pattern, reading, message).help(help) }
}

impl Habit {
    const fn help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }

    const fn fix(self, fix: &'static str) -> Self {
        Self { fix: Some(fix), ..self }
    }

    const fn last_resort(self) -> Self {
        Self { is_last_resort: true, ..self }
    }
}
