//! Input, output and exit, through the host.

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
    let echo = r#"var s = ""; for (var c = getc(); c != -1; c = getc()) s = s + chr(c); print s;"#;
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
