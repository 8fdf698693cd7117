//! Interrupts, and the limits on the stack and the heap.

use scopetab::lox::{Analysis, Lox};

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
        let result = vm.run(compile(source), Host::new(&mut io::empty(), output, &mut io::sink()));
        assert_eq!(result.unwrap_err().kind, Kind::Interrupted, "{source}");
        assert!(!flag.load(Ordering::Relaxed));
    }
}

#[test]
fn a_wait_for_input_outlasts_a_signal_unless_the_flag_is_up() {
    struct SignalFirst(bool);

    impl Read for SignalFirst {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            if std::mem::take(&mut self.0) { Err(io::ErrorKind::Interrupted.into()) } else { Ok(0) }
        }
    }

    for (is_up, expected) in [(false, Ok(Outcome::Finished)), (true, Err(Kind::Interrupted))] {
        let mut vm = Vm::new().with_interrupt(Arc::new(AtomicBool::new(is_up)));
        let input = &mut BufReader::new(SignalFirst(true));
        let result = vm.run(compile("getc();"), Host::new(input, &mut io::sink(), &mut io::sink()));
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
        Vec::from_iter(compile_errors(&source).iter().map(|error| error.code.name()))
    };
    assert!(errors(2000, 500).is_empty());
    assert_eq!(errors(2001, 500), ["function-too-large"]);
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
        let source =
            format!("class A {{ m() {{}} }} for (var i = 0; i < 50000; i = i + 1) {{ {body} }}");
        assert_eq!(run_small(&source), Ok(String::new()), "{body}");
    }
}

#[test]
fn an_expression_with_too_many_temporaries_is_refused() {
    let open = format!("f({}", "1, ".repeat(254));
    let source = format!("fun f() {{}} {}1{};", open.repeat(300), ")".repeat(300));
    assert_eq!(Lox.compile(Analysis::new(source.as_str()).alone()).unwrap_err()[0].1.len(), 1);
}
