//! One machine that runs several programs.

use scopetab::language::{self, Completion};
use scopetab::lox::{InputError, Session};

use super::*;

fn enter(session: &mut Session, input: &str) -> Result<String, InputError> {
    let mut output = Vec::new();
    session.enter(input, Host::new(&mut io::empty(), &mut output, &mut io::sink()))?;
    Ok(String::from_utf8(output).unwrap())
}

#[test]
fn later_inputs_use_the_code_and_objects_of_earlier_ones() {
    let session = &mut Session::new(Vm::new().with_eager_collection(true));
    enter(session, "class A { name() { return \"a\" + this.end; } }").unwrap();
    enter(session, "class B < A { init() { while (!this.done()) {} } done() { return true; } }")
        .unwrap();
    enter(session, "var b = B(); b.end = \"b\"; fun f() { f(); } f();").unwrap_err();
    assert_eq!(enter(session, "print b.name() == \"ab\"; print f;").unwrap(), "true\n<fn f>\n");
}

#[test]
fn each_frame_of_an_error_has_its_own_source() {
    let session = &mut Session::default();
    let inputs = ["fun fail() { nil(); }", "print 1; fail();"];
    enter(session, inputs[0]).unwrap();
    let Err(InputError::Runtime { error, .. }) = enter(session, inputs[1]) else { panic!() };
    assert_eq!(error.stack.iter().map(|frame| &*frame.source).collect::<Vec<_>>(), inputs);
}

#[test]
fn a_full_heap_can_be_emptied_again() {
    let session = &mut Session::new(Vm::new().with_heap_limit(1 << 20));
    let fill = "while (true) { var a = A(); a.next = list; list = a; }";
    enter(session, &format!("class A {{}} var list; {fill}")).unwrap_err();
    assert_eq!(enter(session, "list = nil; print A();").unwrap(), "A instance\n");
}

#[test]
fn completion_lists_what_has_a_value() {
    let session = &mut Session::default();
    let source = "class A { init(x) { this.x = x; } hidden() {} }
                      class B < A { own(a, b) {} }
                      var b = B(A(1)); b.hidden = chr; B(1).elsewhere = 1;
                      fun f() { undeclared; }
                      nil(); var never;";
    enter(session, source).unwrap_err();
    let listed = |input: &str| {
        let items = session.complete(input, input.len() as u32, usize::MAX).items.into_iter();
        let shown = |item: Completion| {
            format!(
                "{} {}",
                item.kind,
                if item.detail.is_empty() { item.name } else { item.detail }
            )
        };
        Vec::from_iter(items.filter(|item| item.kind != language::Kind::KEYWORD).map(shown))
            .join(", ")
    };
    assert_eq!(
        listed(""),
        "class A(_), class B(_), variable b, native chr(_), native clock(), native exit(_), \
             function f(), native getc(), native print_error(_)"
    );
    assert_eq!(listed("b."), "field hidden(_), method init(_), method own(_, _), field x");
    assert_eq!(listed("b.x."), "method hidden(), method init(_), field x");
    for input in ["A.", "never.", "b.own.", "b.x.x.", "b.y."] {
        assert_eq!(listed(input), "");
    }
}
