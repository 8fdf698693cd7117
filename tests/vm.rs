//! What scripts cannot show about running Lox: errors as data, the host, limits and sheer size.
#![cfg(feature = "lox")]

use std::cell::RefCell;
use std::io::{self, BufReader, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use scopetab::lox::{Analysis, Host, Outcome, Program, RuntimeError, RuntimeErrorKind as Kind, Vm};

fn compile(source: &str) -> Program {
    Analysis::new(source).compile().unwrap()
}

fn run_in(vm: &mut Vm, source: &str, mut input: &[u8]) -> Result<String, RuntimeError> {
    let mut output = Vec::new();
    vm.run(compile(source), Host::new(&mut input, &mut output, &mut io::sink()))?;
    Ok(String::from_utf8(output).unwrap())
}

fn run(source: &str) -> Result<String, RuntimeError> {
    run_in(&mut Vm::new(), source, b"")
}

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

mod errors {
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
        let expected = [
            (Some("go"), "-nil"),
            (Some("init"), "go(1)"),
            (Some("make"), "A()"),
            (None, "make()"),
        ];
        assert_eq!(calls, expected);
    }
}

mod host {
    use super::*;

    /// Writes down what is done to it, in a log that several streams share.
    struct Spy<'a>(&'static str, &'a RefCell<String>);

    impl Spy<'_> {
        fn note(&self, event: &str) {
            let (mut log, entry) = (self.1.borrow_mut(), format!("{event} {}; ", self.0));
            if !log.ends_with(&entry) {
                log.push_str(&entry);
            }
        }
    }

    impl Read for Spy<'_> {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.note("read");
            Ok(0)
        }
    }

    impl Write for Spy<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.note("write");
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            self.note("flush");
            Ok(())
        }
    }

    struct Broken(io::ErrorKind);

    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(self.0.into())
        }
    }

    impl Write for Broken {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Err(self.0.into())
        }
    }

    #[test]
    fn output_is_flushed_before_input_errors_and_the_end() {
        let log = RefCell::default();
        let program = compile("print 1; getc(); print 2; print_error(3); print 4; nil();");
        let mut input = BufReader::new(Spy("in", &log));
        let (mut output, mut errors) = (Spy("out", &log), Spy("err", &log));
        Vm::new().run(program, Host::new(&mut input, &mut output, &mut errors)).unwrap_err();
        assert_eq!(
            *log.borrow(),
            "write out; flush out; read in; \
             write out; flush out; write err; flush err; \
             write out; flush out; "
        );
    }

    #[test]
    fn a_broken_stream_stops_the_program() {
        let failure = |source| {
            let mut input = BufReader::new(Broken(io::ErrorKind::IsADirectory));
            let mut output = io::BufWriter::new(Broken(io::ErrorKind::BrokenPipe));
            let mut errors = Broken(io::ErrorKind::StorageFull);
            let host = Host::new(&mut input, &mut output, &mut errors);
            Vm::new().run(compile(source), host).unwrap_err().kind
        };
        assert_eq!(failure("while (true) print 1;"), Kind::Output(io::ErrorKind::BrokenPipe));
        assert_eq!(failure("print 1; exit(0);"), Kind::Output(io::ErrorKind::BrokenPipe));
        assert_eq!(failure("print_error(1);"), Kind::Output(io::ErrorKind::StorageFull));
        assert_eq!(failure("getc();"), Kind::Input(io::ErrorKind::IsADirectory));
    }

    #[test]
    fn input_that_is_not_utf8_loses_no_character() {
        let input = b"a\xFFb\xE2\x82c\xE2\x82\xAC\xF0\x9F";
        let echo =
            r#"var s = ""; for (var c = getc(); c != -1; c = getc()) s = s + chr(c); print s;"#;
        let output = run_in(&mut Vm::new(), echo, input).unwrap();
        assert_eq!(output.trim_end(), String::from_utf8_lossy(input));
    }

    #[test]
    fn an_unrelated_program_does_not_get_its_globals_mixed_up() {
        let mut vm = Vm::new();
        run_in(&mut vm, "var first = 1; var second = 2;", b"").unwrap();
        assert_eq!(run_in(&mut vm, "print other;", b"").unwrap_err().kind, Kind::UndefinedVariable);
    }

    #[test]
    fn exit_codes_wrap_as_a_shell_sees_them() {
        let (mut input, mut output, mut errors) = (io::empty(), io::sink(), io::sink());
        let host = Host::new(&mut input, &mut output, &mut errors);
        assert_eq!(Vm::new().run(compile("exit(-1);"), host), Ok(Outcome::Exited(255)));
    }

    #[test]
    fn numbers_far_from_one_print_with_an_exponent() {
        let source = "var e20 = 100000000000000000000; print e20; print e20 * -15; print 1 / e20;";
        assert_eq!(run(source).unwrap(), "100000000000000000000\n-1.5e+21\n1e-20\n");
    }
}

mod limits {
    use super::*;

    fn run_small(source: &str) -> Result<String, RuntimeError> {
        run_in(&mut Vm::new().with_heap_limit(1 << 20), source, b"")
    }

    /// Raises the interrupt flag at a program's first line of output, and refuses the second.
    struct Interrupter(Arc<AtomicBool>);

    impl Write for Interrupter {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            if self.0.swap(bytes.ends_with(b"\n"), Ordering::Relaxed) {
                return Err(io::ErrorKind::StorageFull.into());
            }
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    /// The flag goes up inside the loop, so only the jump or call that repeats it can notice.
    #[test]
    fn an_interrupt_stops_any_endless_program() {
        let long = format!("var a = \"{0}\"; var b = a + \"\";", "long".repeat(10));
        for source in [
            "for (;;) print 1;",
            "while (1 < 2) print 1;",
            "var nan = 0 / 0; while (!(nan < 1)) print 1;",
            "var nan = 0 / 0; while (!(nan < nan)) print 1;",
            &format!("{long} while (a == b) print 1;"),
            "fun f() { print 1; f(); } f();",
            "class A { init() { print 1; A(); } } A();",
        ] {
            let flag = Arc::new(AtomicBool::new(false));
            let mut vm = Vm::new().with_interrupt(Arc::clone(&flag));
            let output = &mut Interrupter(Arc::clone(&flag));
            let result =
                vm.run(compile(source), Host::new(&mut io::empty(), output, &mut io::sink()));
            assert_eq!(result.unwrap_err().kind, Kind::Interrupted, "{source}");
            assert!(!flag.load(Ordering::Relaxed));
        }
    }

    #[test]
    fn a_wait_for_input_outlasts_a_signal_unless_the_flag_is_up() {
        struct SignalFirst(bool);

        impl Read for SignalFirst {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                if std::mem::take(&mut self.0) {
                    Err(io::ErrorKind::Interrupted.into())
                } else {
                    Ok(0)
                }
            }
        }

        for (is_up, expected) in [(false, Ok(Outcome::Finished)), (true, Err(Kind::Interrupted))] {
            let mut vm = Vm::new().with_interrupt(Arc::new(AtomicBool::new(is_up)));
            let input = &mut BufReader::new(SignalFirst(true));
            let result =
                vm.run(compile("getc();"), Host::new(input, &mut io::sink(), &mut io::sink()));
            assert_eq!(result.map_err(|error| error.kind), expected);
        }
    }

    #[test]
    fn the_stack_and_the_heap_share_the_limit() {
        // A frame takes about 8 KB, and the string 512 KiB.
        let locals = numbered(1000, |n| format!("var v{n};"));
        let prelude = format!(
            "fun down(n) {{ {locals} if (n > 0) down(n - 1); }}
             fun long() {{ var s = \"x\"; for (var i = 0; i < 19; i = i + 1) s = s + s; return s; }}"
        );
        let fails = |rest: &str| run_small(&format!("{prelude} {rest}")).err().map(|e| e.kind);
        assert_eq!(fails("down(200);"), Some(Kind::OutOfMemory));
        assert_eq!(fails("var kept = long(); down(100);"), Some(Kind::OutOfMemory));
        assert_eq!(fails("down(100); long(); chr(65); down(100); long();"), None);
    }

    #[test]
    fn a_string_does_not_keep_a_longer_one_that_starts_with_it() {
        let source = r#"
            var big = "x"; for (var i = 0; i < 16; i = i + 1) big = big + big;
            class Node { init(key, next) { this.key = key; this.next = next; } }
            var list;
            for (var i = 0; i < 300; i = i + 1) {
              var key = "a header of some length: " + "more than thirty";
              var message = key + big;
              list = Node(key, list);
            }
            print list.next.next.key + "!"; print list.next.next.key;"#;
        let key = "a header of some length: more than thirty";
        assert_eq!(run_small(source).unwrap(), format!("{key}!\n{key}\n"));
    }

    #[test]
    fn captures_that_are_only_passed_on_have_a_limit() {
        let errors = |variables, depth| {
            let locals = numbered(variables, |n| format!("var v{n};"));
            let uses = numbered(variables, |n| format!("v{n}; v{n};"));
            let (open, close) = ("fun f() {".repeat(depth), "}".repeat(depth));
            let source =
                format!("{{ {locals} {open} fun a() {{ {uses} }} fun b() {{ {uses} }} {close} }}");
            Vec::from_iter(Analysis::new(source).errors().iter().map(|error| error.code))
        };
        assert_eq!(errors(2000, 500), []);
        assert_eq!(errors(2001, 500), [scopetab::lox::Code::FunctionTooLarge]);
    }

    #[test]
    fn small_frames_nest_200_000_deep() {
        let down = "fun down(n) { if (n == 1) return 1; return 1 + down(n - 1); }";
        assert_eq!(run(&format!("{down} print down(200000);")).unwrap(), "200000\n");
        assert_eq!(run(&format!("{down} down(0);")).unwrap_err().kind, Kind::StackOverflow);
    }

    #[test]
    fn large_frames_nest_10_000_deep() {
        let locals = numbered(2000, |n| format!("var v{n};"));
        let error = run(&format!("fun f() {{ {locals} f(); }} f();")).unwrap_err();
        assert_eq!(error.kind, Kind::StackOverflow);
        assert!((10_000..15_000).contains(&error.stack.len()), "{}", error.stack.len());
    }

    #[test]
    fn whatever_grows_for_ever_meets_the_heap_limit() {
        for source in [
            "var s = \"x\"; while (true) s = s + s;",
            "var s = \"x\"; while (true) s = s + \"0123456789\";",
            "class A {} var last; while (true) { var a = A(); a.next = last; last = a; }",
            "var last; while (true) { var next = last; fun f() { next; } last = f; }",
            "class A {} while (true) { var old = A; class B { m() { old; } } A = B; }",
        ] {
            let error = run_small(source).unwrap_err();
            assert_eq!(error.kind, Kind::OutOfMemory, "{source}");
            assert_eq!(error.message, "the program needs more than its 1 MiB of memory");
        }
    }

    #[test]
    fn garbage_does_not_count_against_the_heap_limit() {
        for body in [
            "var a = A(); a.me = a; a.method = a.m;",
            "fun f() { f = f; }",
            "class B < A { n() { B; } } B().field = B;",
            "chr(i) + \"short\";",
            "\"a string that is too long to be interned\" + chr(i) + \"!\";",
        ] {
            let source = format!(
                "class A {{ m() {{}} }} for (var i = 0; i < 50000; i = i + 1) {{ {body} }}"
            );
            assert_eq!(run_small(&source), Ok(String::new()), "{body}");
        }
    }

    #[test]
    fn an_expression_with_too_many_temporaries_is_refused() {
        let open = format!("f({}", "1, ".repeat(254));
        let source = format!("fun f() {{}} {}1{};", open.repeat(300), ")".repeat(300));
        assert_eq!(Analysis::new(source.as_str()).compile().unwrap_err().len(), 1);
    }
}

/// Each of these would overflow the stack or run for minutes if its cost were not linear.
mod size {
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
}

mod sessions {
    use scopetab::lox::ide::{self, Completion};
    use scopetab::lox::{Session, SessionError};

    use super::*;

    fn enter(session: &mut Session, input: &str) -> Result<String, SessionError> {
        let mut output = Vec::new();
        session.run(input, Host::new(&mut io::empty(), &mut output, &mut io::sink()))?;
        Ok(String::from_utf8(output).unwrap())
    }

    #[test]
    fn later_inputs_use_the_code_and_objects_of_earlier_ones() {
        let session = &mut Session::new(Vm::new().with_eager_collection(true));
        enter(session, "class A { name() { return \"a\" + this.end; } }").unwrap();
        enter(
            session,
            "class B < A { init() { while (!this.done()) {} } done() { return true; } }",
        )
        .unwrap();
        enter(session, "var b = B(); b.end = \"b\"; fun f() { f(); } f();").unwrap_err();
        assert_eq!(enter(session, "print b.name() == \"ab\"; print f;").unwrap(), "true\n<fn f>\n");
    }

    #[test]
    fn each_frame_of_an_error_has_its_own_source() {
        let session = &mut Session::default();
        let inputs = ["fun fail() { nil(); }", "print 1; fail();"];
        enter(session, inputs[0]).unwrap();
        let Err(SessionError::Runtime { error, .. }) = enter(session, inputs[1]) else { panic!() };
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
            let items = session.completions(input, input.len(), usize::MAX).items.into_iter();
            let shown = |item: Completion| {
                format!(
                    "{} {}",
                    item.kind,
                    if item.detail.is_empty() { item.name } else { item.detail }
                )
            };
            Vec::from_iter(items.filter(|item| item.kind != ide::Kind::Keyword).map(shown))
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
}
