//! Imports at a prompt.

use std::io;

use scopetab::lox::{Code, Host, Session, SessionError};

use crate::support::Memory;

const FILES: &str = r#"
--- a.lox
print "a runs"; var name = "a"; var count = 0; fun bump() { count = count + 1; }
fun fail() { return cuont; }
--- b.lox
var name = "b";"#;

fn enter(session: &mut Session, input: &str) -> Result<String, SessionError> {
    let mut output = Vec::new();
    session.run(input, Host::new(&mut io::empty(), &mut output, &mut io::sink()))?;
    Ok(String::from_utf8(output).unwrap().trim_end().to_owned())
}

fn first_error(result: Result<String, SessionError>) -> Code {
    let Err(SessionError::Compile { errors, .. }) = result else { panic!("{result:?}") };
    errors[0].code
}

#[test]
fn without_a_loader_nothing_is_read() {
    let result = enter(&mut Session::default(), "import \"Cargo.toml\";");
    assert_eq!(first_error(result), Code::MissingImport);
}

#[test]
fn imports_last_and_earlier_globals_hide_them() {
    let session = &mut Session::default().with_loader(Memory::new(FILES));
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
    assert_eq!(first_error(enter(session, "name")), Code::AmbiguousName);
    assert_eq!(first_error(enter(session, "bump = 1;")), Code::AssignedImport);
    assert!(session.defines("bump") && !session.defines("clock"));
    let offered = |input: &str| {
        Vec::from_iter(
            session.completions(input, input.len(), 9).items.into_iter().map(|it| it.name),
        )
    };
    assert_eq!(offered("bu"), ["bump"]);
    assert_eq!(offered("import \"b"), ["b.lox"]);

    let Err(SessionError::Runtime { error, diagnosis, .. }) = enter(session, "fail()") else {
        panic!()
    };
    assert!(error.stack.iter().map(|frame| frame.file()).eq([Some("a.lox"), None]));
    assert_eq!(diagnosis.unwrap().suggestion.as_deref(), Some("count"));
}

#[test]
fn a_file_that_failed_is_read_again() {
    let files = Memory::new("");
    let session = &mut Session::default().with_loader(files.clone());
    let write = |text: &str| files.0.lock().unwrap().insert("c.lox".to_owned(), text.to_owned());
    let import = "import \"c.lox\";";
    assert_eq!(first_error(enter(session, import)), Code::MissingImport);

    write("return;");
    let Err(SessionError::Compile { errors, imported, .. }) = enter(session, import) else {
        panic!()
    };
    assert_eq!((errors.len(), imported[0].name.as_str()), (0, "c.lox"));
    write("var value = 1; nil();");
    assert!(matches!(enter(session, import), Err(SessionError::Runtime { .. })));
    assert!(!session.defines("value"));

    write("var value = 2;");
    assert_eq!(enter(session, &format!("{import} value")).unwrap(), "2");
    write("var value = 3;");
    assert_eq!(enter(session, &format!("{import} value")).unwrap(), "2");
}
