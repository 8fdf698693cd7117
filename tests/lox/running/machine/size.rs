//! Each of these would overflow the stack or run for minutes if its cost were not linear.

use super::*;

#[test]
fn long_chains_of_operators() {
    assert_eq!(run(&format!("print 1{};", " + 1".repeat(199_999))).unwrap(), "200000\n");
    let chain = "no or ".repeat(200_000);
    let source = format!("var no; print {chain} 1; if ({chain} true) print 2;");
    assert_eq!(run(&source).unwrap(), "1\n2\n");
}

#[test]
fn long_chains_of_calls() {
    let source = format!(
        "class A {{ m() {{ return this; }} }} fun f() {{ return f; }} print A(){}; print f{};",
        ".m()".repeat(200_000),
        "()".repeat(200_000),
    );
    assert_eq!(run(&source).unwrap(), "A instance\n<fn f>\n");
}

#[test]
fn a_long_chain_of_else_ifs() {
    let arms = numbered(10_000, |n| format!("if (n == {n}) print \"arm {n}\"; else "));
    assert_eq!(run(&format!("var n = 9998; {arms} print nil;")).unwrap(), "arm 9998\n");
}

#[test]
fn many_locals_all_captured() {
    let locals = numbered(30_000, |n| format!("var v{n} = {n};"));
    let sum = numbered(30_000, |n| format!(" + v{n}"));
    let source = format!("{{ {locals} fun f() {{ return 0{sum}; }} v29999 = 0; print f(); }}");
    assert_eq!(run(&source).unwrap(), format!("{}\n", (0..29_999).sum::<u64>()));
}

#[test]
fn many_globals_and_fields() {
    let body = numbered(70_000, |n| format!("var g{n} = {n}; a.p{n} = g{n};"));
    let source = format!("class A {{}} var a = A(); {body} print a.p1 + a.p69999;");
    assert_eq!(run(&source).unwrap(), "70000\n");
}

#[test]
fn many_instances_that_each_have_a_field_of_their_own() {
    let make = numbered(5000, |n| format!("var a{n} = A({n}); a{n}.p{n} = 1; a{n}.late = 2;"));
    let sum = numbered(5000, |n| format!(" + a{n}.get() + a{n}.p{n} + a{n}.late"));
    let source = format!(
        "class A {{ init(n) {{ this.n = n; }} get() {{ return this.n; }} }}
             {make} print 0{sum}; print a4999;"
    );
    let output = run_in(&mut Vm::new().with_heap_limit(8 << 20), &source, b"").unwrap();
    assert_eq!(output, format!("{}\nA instance\n", (3..5003).sum::<u32>()));
}

#[test]
fn small_records_stay_small_when_one_class_serves_for_all() {
    let fields = numbered(60, |n| format!("wide.p{n} = {n};"));
    for (init, arguments) in [("", ""), ("init(tag) { this.tag = tag; }", "1")] {
        let source = format!(
            "class Record {{ {init} next() {{ return this.p59; }} }}
                 var wide = Record({arguments}); {fields}
                 var list; var count = 0;
                 for (var i = 0; i < 10000; i = i + 1) {{
                   var link = Record({arguments}); link.p59 = list; list = link;
                 }}
                 print list; for (; list; list = list.next()) count = count + 1; print count;"
        );
        let output = run_in(&mut Vm::new().with_heap_limit(1 << 20), &source, b"").unwrap();
        assert_eq!(output, "Record instance\n10000\n");
    }
}

#[test]
fn a_late_field_hides_a_method_in_one_instance_of_a_large_class() {
    let fields = numbered(200, |n| format!("o.p{n} = {n};"));
    let source = format!(
        "class A {{ m() {{ return \"method\"; }} }} fun f() {{ return \"field\"; }}
             fun fill(o) {{ {fields} return o; }} fun show(o) {{ print o.m(); }}
             var a = fill(A()); var b = fill(A()); var small = A(); small.p3 = 3;
             show(a); b.m = f; show(b); show(a); show(small);
             small.m = f; show(small); print small.p3 + b.p199;"
    );
    for eager in [false, true] {
        let output = run_in(&mut Vm::new().with_eager_collection(eager), &source, b"").unwrap();
        assert_eq!(output, "method\nfield\nmethod\nmethod\nfield\n202\n");
    }
}

#[test]
fn a_long_line_of_subclasses() {
    let class = |n| format!("class C{} < C{n} {{ m{n}() {{ return {n}; }} }}", n + 1);
    let classes = numbered(10_000, class);
    let source = format!("class C0 {{}} {classes} var c = C10000(); print c.m1() + c.m9999();");
    assert_eq!(run(&source).unwrap(), "10000\n");
}

#[test]
fn a_huge_string() {
    let text = "x".repeat(10 << 20);
    assert!(run(&format!("print \"{text}\" + \"!\";")).unwrap() == text + "!\n");
}

#[test]
fn long_strings_compared_again_and_again() {
    // All have one length and one checksum.
    let source = r#"
            fun long(end) { var s = "x"; for (var i = 0; i < 22; i = i + 1) s = s + s; return s + end; }
            var a = long("ab"); var b = long("ab"); var c = long("ab"); var other = long("ba");
            var count = 0;
            for (var i = 0; i < 100000; i = i + 1)
              if (a == b and c == b and a == c and a != other and other != b) count = count + 1;
            print count; print a + "1" == b + "2"; print b + "1" == c + "1"; print a == long("ab");"#;
    assert_eq!(run(source).unwrap(), "100000\nfalse\ntrue\ntrue\n");
}

#[test]
fn a_string_built_a_character_at_a_time() {
    let source = "var s = \"\"; for (var i = 0; i < 300000; i = i + 1) s = s + \"x\"; print s;";
    assert_eq!(run(source).unwrap().len(), 300_001);
}

#[test]
fn a_long_list_is_collected_without_recursion() {
    let source = "class Link { init(next) { this.next = next; } }
                      var list; for (var i = 0; i < 300000; i = i + 1) list = Link(list);
                      var count = 0; for (; list; list = list.next) count = count + 1;
                      print count;";
    assert_eq!(run(source).unwrap(), "300000\n");
}
