//! Each habit from another language is one finding that names it, and any fix for it is Lox.

use crate::memory::findings;

/// A line of code, and some words of the one message that it gets.
const CASES: &[(&str, &str)] = &[
    ("print a !== b;", "`!==` as `!=`"),
    ("print a <> b;", "`<>` as `!=`"),
    ("var c := 1;", "`:=` as `=`"),
    ("++a;", "no `++`"),
    ("a.size--;", "no `--`"),
    ("print a++ + 1;", "no `++`"),
    ("a /= b + 1;", "no `/=`"),
    ("f().size += 1;", "no `+=`"),
    ("a %= 2;", "no `%=`"),
    ("print a ** 2;", "no `**`"),
    ("print a << 2;", "no bitwise"),
    ("print a | b;", "no bitwise"),
    ("print a > b ? f(a) : b;", "no `? :`"),
    ("print a...b;", "no ranges"),
    ("if (a instanceof A) print a;", "no `instanceof`"),
    ("print a[b + 1].size;", "indexing"),
    ("var c = [\n  [1],\n  f(2),\n];", "no arrays"),
    ("var c = { size: 1, tag: { } };", "no object literals"),
    ("var c = () => a;", "no arrow functions"),
    ("var c = (x, y) => x + y;", "no arrow functions"),
    ("(x) => { print x; };", "no arrow functions"),
    ("fun () { print 1; }();", "no anonymous functions"),
    ("var c = fun g(x) { return g(x); };", "inside an expression"),
    ("var c = lambda x: x + 1;", "no anonymous functions"),
    ("import a.b.Thing;\nprint Thing;", "by its path"),
    ("import thing from \"thing\";\nprint thing;", "by its path"),
    ("try\n{\n}\ncatch (e)\n{\n}", "no exceptions"),
    ("f(a)\n{ print b; }", "missing `;`"),
    ("include \"thing.lox\";", "no `include`"),
    ("do {\n  print a;\n}\nwhile (a)\nprint b;", "no `do … while`"),
    ("do { print a; } until (a);", "no `do … until`"),
    ("try { f(); } finally { f(); }", "no exceptions"),
    ("raise a;", "no exceptions"),
    ("throw Failure(\"no\", a);", "no exceptions"),
    ("match a { 1 => b }", "no `match` statement"),
    ("loop { print a; }", "no `loop` statement"),
    ("unless (a > 1) { print a; }", "no `unless` statement"),
    ("for (const x of a) print x;", "no loop over"),
    ("foreach (x : a) { print x; }", "no loop over"),
    ("for var i = 0; i < 3; i = i + 1 { print i; }", "goes in parentheses"),
    ("while (a); { print a; }", "ends no statement"),
    ("if (a) print a; else (b) print b;", "takes no condition"),
    ("if (a) {} elseif (b) {}", "as `else if`"),
    ("if (a)\n  fun g() {}", "whole body"),
    ("class B { static fun make() { return B(); } }\nB.make();", "no `static` methods"),
    ("class B { static count = 0; }\nprint B.count;", "only methods"),
    ("class B { get width() { return 1; } }", "no getters"),
    ("class B { public m() {} }", "starts with its name"),
    ("class B : A {}", "after `<`"),
    ("class B() {}", "no parameters"),
    ("class B < A, Other {}", "at most one superclass"),
    ("B < A { m() {} }", "lacks its `class`"),
    ("B < A {\n  m() {}\n}", "lacks its `class`"),
    ("B < A\n{\n  m()\n  {\n  }\n}", "lacks its `class`"),
    ("(var i = 0; i < 3; i = i + 1) print i;", "lacks its `for`"),
    ("enum E {\n  Up = 1,\n  Down,\n};\nprint E.Down;", "no enums"),
    ("interface I { m(); }\nclass B < I {}", "no `interface`"),
    ("struct P { x; y; };\nprint P().x;", "no `struct`"),
    ("namespace N { fun g() {} }\nN.g();", "no `namespace`"),
    ("print a->size();", "`->` as `.`"),
    ("fun g(int x, int y) { return x + y; }", "no type annotations"),
    ("int add(x) { return x; }", "`fun` here"),
    ("echo a;", "`print` here"),
    ("void g(x) { print x; }", "`fun` here"),
    ("int c;\nprint c;", "`var` here"),
    ("fun g(x) -> Number { return x; }", "no type annotations"),
    ("print a xor b;", "no `xor`"),
    ("f(|x| x + 1);", "no anonymous functions"),
    ("repeat { print a; } until (a);", "no `repeat … until`"),
    ("for i in f(10):\n  print i;", "no loop over"),
    ("while a < 3:\n  print a;", "no `:` after a condition"),
    ("if a > 1 then print a;", "no `then`"),
    ("if (a) print a;\nelse:\n  print b;", "no `:` before a body"),
    ("if (a) and (b) print a;", "one pair of parentheses"),
    ("if a > 1 print a;", "one pair of parentheses"),
    ("let mut c = 1;\nprint c;", "not `let mut`"),
    ("c := 1;\nprint c;", "no `:=`"),
    ("class B { var c = 1; m() {} }", "only methods"),
    ("class B { B(x) { this.x = x; } }\nB(1);", "does not run"),
    ("System.out.println(a);", "`System` is not defined"),
    ("var c = (x) -> x + 1;", "no arrow functions"),
    ("print f(a)->size();", "`->` as `.`"),
    ("enum class E { Up };\nprint E.Up;", "no enums"),
    ("import <thing>;", "by its path"),
    ("load \"thing.lox\";", "no `load`"),
    ("class B { var() {} }", "is a keyword"),
];

#[test]
fn each_habit_is_one_finding() {
    const DECLARED: &str = "var a; var b; var f; class A { size() {} }\n";
    let mut failures = Vec::new();
    for (code, words) in CASES {
        let source = format!("{DECLARED}{code}\nprint a;\n");
        let found = findings(&source);
        let fixes = found.iter().flat_map(|finding| &finding.fixes);
        let left = fixes.flat_map(|fix| findings(&fix.apply(&source)));
        let messages = Vec::from_iter(left.chain(found.clone()).map(|it| it.message));
        if !matches!(&messages[..], [only] if only.contains(words)) {
            failures.push(format!("{code:?}: {messages:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
