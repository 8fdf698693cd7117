//! Imports at a prompt.

use std::io;

use scopetab::lox::{Host, InputError, Session};

use crate::memory::Memory;

const FILES: &str = r#"
--- a.lox
print "a runs"; var name = "a"; var count = 0; fun bump() { count = count + 1; }
fun fail() { return cuont; }
--- b.lox
var name = "b";"#;

fn enter(session: &mut Session, input: &str) -> Result<String, InputError> {
    let mut output = Vec::new();
    session.enter(input, Host::new(&mut io::empty(), &mut output, &mut io::sink()))?;
    Ok(String::from_utf8(output).unwrap().trim_end().to_owned())
}

fn first_error(result: Result<String, InputError>) -> &'static str {
    let Err(InputError::Compile(files)) = result else { panic!("{result:?}") };
    files[0].1[0].code.name()
}

#[test]
fn without_a_loader_nothing_is_read() {
    let result = enter(&mut Session::default(), "import \"Cargo.toml\";");
    assert_eq!(first_error(result), "missing-import");
}

#[test]
fn imports_last_and_earlier_globals_hide_them() {
    let session = &mut Session::default().with_imports(Memory::new(FILES).loader());
    for (input, printed) in [
        ("var count = 100;", ""),
        ("import \"a.lox\"", "a runs"),
        ("import \"./a.lox\" as m; bump();", ""),
        ("count + m.count", "101"),
        ("name", "a"),
        ("import \"b.lox\" as m;", ""),
        ("m.name", "b"),
        ("var m = 5;", ""),
        ("m", "5"),
        ("import \"b.lox\";", ""),
    ] {
        assert_eq!(enter(session, input).unwrap(), printed, "{input}");
    }
    assert_eq!(first_error(enter(session, "name")), "ambiguous-name");
    assert_eq!(first_error(enter(session, "bump = 1;")), "assigned-import");
    assert!(session.defines("bump") && !session.defines("clock"));
    let offered = |input: &str| {
        Vec::from_iter(
            session.complete(input, input.len() as u32, 9).items.into_iter().map(|it| it.name),
        )
    };
    assert_eq!(offered("bu"), ["bump"]);
    assert_eq!(offered("import \"b"), ["b.lox"]);

    let Err(InputError::Runtime { error, diagnosis, .. }) = enter(session, "fail()") else {
        panic!()
    };
    assert!(error.stack.iter().map(|frame| frame.file()).eq([Some("a.lox"), None]));
    assert_eq!(diagnosis.unwrap().suggestion.as_deref(), Some("count"));
}

#[test]
fn a_file_that_failed_is_read_again() {
    let files = Memory::new("");
    let session = &mut Session::default().with_imports(files.loader());
    let write = |text: &str| files.0.lock().unwrap().insert("c.lox".into(), text.to_owned());
    let import = "import \"c.lox\";";
    assert_eq!(first_error(enter(session, import)), "missing-import");

    write("return;");
    let Err(InputError::Compile(failed)) = enter(session, import) else { panic!() };
    assert!(failed.iter().map(|(source, _)| source.name()).eq(["c.lox"]));
    write("var value = 1; nil();");
    assert!(matches!(enter(session, import), Err(InputError::Runtime { .. })));
    assert!(!session.defines("value"));

    write("var value = 2;");
    assert_eq!(enter(session, &format!("{import} value")).unwrap(), "2");
    write("var value = 3;");
    assert_eq!(enter(session, &format!("{import} value")).unwrap(), "2");
}
