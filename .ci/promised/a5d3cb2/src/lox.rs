//! Lox programs of several files.

use std::io;
use std::sync::Arc;

use scopetab::lox::ide::{Kind, Place};
use scopetab::lox::{
    Analysis, Code, Host, LoadError, Loader, Modules, Outcome, PendingInput, Program, RuntimeError,
    Session, SessionError, Severity, Vm,
};

const MAIN: &str = include_str!("../stored/lox/main.lox");
const SHAPES: &str = include_str!("../stored/lox/shapes.lox");

/// Has only the method that it must.
struct Least;

impl Loader for Least {
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError> {
        match key {
            "lib/shapes.lox" | "shapes.lox" => Ok(SHAPES.into()),
            "broken.lox" => Ok("print 1 +;".into()),
            "locked.lox" => Err(LoadError::Unusable("it is locked".to_owned())),
            _ => Err(LoadError::NotFound),
        }
    }
}

/// Replaces every method.
struct Most;

impl Loader for Most {
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError> {
        Least.read(key)
    }

    fn locate(&self, _importer: &str, path: &str) -> String {
        path.to_lowercase()
    }

    fn name(&self, key: &str) -> String {
        format!("<{key}>")
    }

    fn list(&self, _folder: &str) -> Vec<String> {
        vec!["shapes.lox".to_owned()]
    }
}

pub fn check() {
    queries();
    findings();
    loaders();
    session();
    #[cfg(feature = "tools")]
    as_a_language();
}

fn run(program: Program) -> (Result<Outcome, RuntimeError>, Vec<u8>) {
    let mut output = Vec::new();
    (Vm::new().run(program, Host::new(&mut io::empty(), &mut output, &mut io::sink())), output)
}

fn shown(places: Vec<Place<'_>>) -> Vec<(&str, &str)> {
    let mut shown = Vec::from_iter(
        places.iter().map(|it| (it.module.key(), &it.module.analysis().source()[it.span.range()])),
    );
    shown.sort();
    shown
}

fn queries() {
    let mut modules = Modules::new(Least);
    let main = modules.insert("lib/main.lox", MAIN);
    assert!(main.findings().is_empty() && main.with_imports().len() == 2);
    assert_eq!(run(main.compile().unwrap()), (Ok(Outcome::Finished), b"6\n".to_vec()));

    let area = MAIN.find("area").unwrap();
    let both = [("lib/main.lox", "area"), ("lib/shapes.lox", "area")];
    assert_eq!(shown(main.definitions(area)), both[1..]);
    assert_eq!(main.references(area).len(), 2);
    assert_eq!(main.prepare_rename(area), Ok(main.occurrences(area)[0].span));
    assert_eq!(shown(main.rename(area, "size").unwrap()), both);
    assert!(main.rename(area, "_area").is_err());
    assert_eq!(main.hover(area).unwrap().comment.as_deref(), Some("Multiplies."));
    let items = main.completions(area, 10).items;
    assert!(items.iter().map(|it| (&*it.name, it.kind)).eq([("area", Kind::Function)]));
    let help = main.signature_help(MAIN.find("3)").unwrap()).unwrap();
    assert_eq!(help.signatures[0].parameters[help.argument], "height");
    assert!(main.highlights().iter().any(|it| it.span.start as usize == area));
    let calls = main.calls();
    let callee = calls.callables().iter().position(|it| it.name == "area").unwrap();
    assert_eq!(
        (&*calls.callables()[callee].file, calls.calls_to(callee).len()),
        ("lib/shapes.lox", 1)
    );
    assert!(modules.get("lib/shapes.lox").is_some() && modules.iter().count() == 2);

    let source = "class A { f() {} } class B < A { f() {} }";
    let found = Analysis::new(source).implementations(source.find('f').unwrap());
    assert!(found.iter().any(|span| span.start as usize == source.rfind('f').unwrap()));
}

fn findings() {
    let import = "import \"shapes.lox\"";
    for (source, code, name) in [
        ("import \"absent.lox\";".to_owned(), Code::MissingImport, "missing-import"),
        ("import \"locked.lox\";".to_owned(), Code::MissingImport, "missing-import"),
        (format!("{{ {import}; }}"), Code::MisplacedImport, "misplaced-import"),
        (
            format!("{import}; import \"lib/shapes.lox\"; area;"),
            Code::AmbiguousName,
            "ambiguous-name",
        ),
        (format!("{import} as s; s.aera;"), Code::MissingMember, "missing-member"),
        (format!("{import} as s; s._hidden;"), Code::PrivateName, "private-name"),
        (format!("{import}; area = 1;"), Code::AssignedImport, "assigned-import"),
        (format!("{import} as s; print s;"), Code::ModuleAsValue, "module-as-value"),
        (format!("{import};"), Code::UnusedImport, "unused-import"),
        ("var a; if (a = 1) {}".to_owned(), Code::AssignmentInCondition, "assignment-in-condition"),
    ] {
        let findings = Modules::new(Least).insert("main.lox", &*source).findings();
        assert!(findings.iter().any(|it| it.code == code) && code.name() == name, "{source}");
    }
    let misnamed = Code::MisnamedInitializer;
    assert_eq!((misnamed.name(), misnamed.severity()), ("misnamed-initializer", Severity::Warning));
    assert_eq!(Analysis::new("print 1").errors()[0].fixes[0].apply("print 1"), "print 1;");
}

fn loaders() {
    assert_eq!(Least.locate("a/b/c.lox", "../d.lox"), "a/d.lox");
    let _: &dyn Loader = &Least;
    let mut modules = Modules::new(Most);
    let errors = modules.insert("main.lox", "import \"BROKEN.lox\";").compile().unwrap_err();
    assert_eq!((&*errors[0].name, &*errors[0].text), ("<broken.lox>", "print 1 +;"));
    let main = modules.insert("main.lox", "import \"Shapes.lox\"; area(nil, 1);");
    let error = run(main.compile().unwrap()).0.unwrap_err();
    assert_eq!(error.stack[0].file(), Some("<shapes.lox>"));
    let items = modules.insert("main.lox", "import \"s\";").completions(9, 10).items;
    assert_eq!((&*items[0].name, items[0].kind), ("shapes.lox", Kind::File));
}

fn session() {
    let (mut session, mut output) = (Session::new(Vm::new()).with_loader(Least), Vec::new());
    let mut enter =
        |input: &str| session.run(input, Host::new(&mut io::empty(), &mut output, &mut io::sink()));
    enter("import \"shapes.lox\"; var own = area(4, 5);").unwrap();
    enter("own").unwrap();
    let Err(SessionError::Compile { imported, .. }) = enter("import \"broken.lox\";") else {
        panic!()
    };
    assert_eq!(imported[0].errors[0].code, Code::SyntaxError);
    assert!(output == b"20\n" && session.defines("own"));

    let mut pending = PendingInput::new();
    pending.push("if (true) {\n");
    assert!(pending.needs_more());
    pending.push("}\n");
    assert!(!pending.needs_more() && pending.may_take_else() && pending.text().starts_with("if"));
}

#[cfg(feature = "tools")]
fn as_a_language() {
    use scopetab::lox::{Binding, Disk, Lox, LoxFile};
    use scopetab::tools::{self, Language, Workspace};

    let path = crate::stored("lox/main.lox");
    let (modules, key) = Disk::open(&path).unwrap();
    assert_eq!(run(modules.get(&key).unwrap().compile().unwrap()).1, b"6\n");

    let mut workspace: Workspace<Binding, LoxFile> = Workspace::new();
    let key = tools::Loader::new(&Lox).open(&mut workspace, &path).unwrap();
    let (file, area) = (workspace.document(&key).unwrap(), MAIN.find("area").unwrap() as u32);
    assert!(Lox.findings(file).is_empty() && file.tree().analysis().source() == MAIN);
    assert_eq!(Lox.rename(file, area, "size").unwrap().len(), 2);
    assert_eq!(Lox.complete(file, area, 10).items[0].kind.name(), "function");
    let finding = tools::Finding::from(Analysis::new("print 1").errors().remove(0));
    assert_eq!(finding.code.name(), "syntax-error");
}
