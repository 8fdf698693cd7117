//! Run-time errors, as data.

use super::*;

#[test]
fn name_the_cause_and_the_place() {
    let prelude = "class A { m() {} } class B < A { init(x) { super.gone(); } } fun f(x) {}\n";
    let report = [
        "nope;",
        "nope = 1;",
        "print 1 + \"a\";",
        "print nil - true;",
        "print f * A;",
        "print A() / A().m;",
        "print -clock;",
        "print 1 <= nil;",
        "if (\"a\" > 1) {}",
        "\"text\"();",
        "f();",
        "A(1);",
        "B();",
        "A().m(1, 2);",
        "clock(1);",
        "A().x;",
        "A().x();",
        "nil.x;",
        "A.x = 1;",
        "B(1);",
        "class C < f {}",
        "chr(55296);",
        "chr(0.5);",
        "exit(nil);",
    ]
    .map(|case| {
        let RuntimeError { kind, message, stack, .. } =
            run(&format!("{prelude}{case}")).unwrap_err();
        let place = &stack[0].source[stack[0].span.range()];
        format!("{case}\n    {kind:?} at `{place}`: {message}\n")
    });
    insta::assert_snapshot!(report.concat());
}

#[test]
fn list_the_calls_from_the_innermost() {
    let source = "class A { init() { this.go(1); } go(n) { return -nil; } }
                      fun make() { A(); }
                      make();";
    let stack = run(source).unwrap_err().stack;
    let calls: Vec<_> = stack.iter().map(|f| (f.function(), &source[f.span.range()])).collect();
    let expected =
        [(Some("go"), "-nil"), (Some("init"), "go(1)"), (Some("make"), "A()"), (None, "make()")];
    assert_eq!(calls, expected);
}
