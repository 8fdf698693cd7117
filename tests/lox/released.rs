//! Where the deprecated names do more than convert. The frozen clients in `.ci/promised` call them all.
#![allow(deprecated)]

use std::sync::Arc;

use scopetab::language::{self, Language};
use scopetab::lox::ide::Kind;
use scopetab::lox::{Analysis, Code, Host, LoadError, Loader, Lox, Modules, Session, SessionError};

/// Its keys are no paths: `a//b` is not `a/b`, and `..` is not worked out.
struct Verbatim;

impl Loader for Verbatim {
    fn read(&self, key: &str) -> Result<Arc<str>, LoadError> {
        match key {
            "db://x/../a" => Ok("var one = 1; return;".into()),
            _ => Err(LoadError::NotFound),
        }
    }

    fn locate(&self, _: &str, path: &str) -> String {
        format!("db://{path}")
    }
}

#[test]
fn each_code_has_the_name_of_its_variant() {
    for code in Code::ALL {
        assert_eq!(format!("{code:?}").to_lowercase(), code.name().replace('-', ""));
    }
    let converted = Vec::from_iter(Code::ALL.iter().map(|&code| language::Code::from(code)));
    assert!(Lox::codes().starts_with(&converted));
}

#[test]
fn answers_convert_back_to_the_shared_ones() {
    let source = "// Doc.\nclass A { init(x) {} }\n{ var n; n = 1; } print Aa(1); A(";
    let (analysis, end) = (Analysis::new(source), source.len());
    let file = analysis.alone();
    let findings = analysis.findings().into_iter().map(language::Finding::from);
    assert_eq!(Vec::from_iter(findings), Lox.findings(file));
    assert_eq!(analysis.hover(end - 2).map(Into::into), Lox.hover(file, end as u32 - 2));
    assert_eq!(analysis.signature_help(end).map(Into::into), Lox.signature_help(file, end as u32));
    assert_eq!(Lox.complete(file, end as u32, 3), analysis.completions(usize::MAX, 3).into());
    assert!(analysis.outline().into_iter().map(language::OutlineItem::from).eq(Lox.outline(file)));
    assert!(analysis.highlights().into_iter().map(language::Token::from).eq(Lox.tokens(file)));
    assert_eq!(analysis.declared_names("x", 1)[0].kind, Kind::Parameter);
}

#[test]
fn an_analysis_renames_despite_the_imports_that_it_cannot_read() {
    let analysis = Analysis::new("var a; import \"b.lox\"; print a;");
    assert!(Lox.rename(analysis.alone(), 4, "c").is_err());
    assert_eq!(analysis.rename(4, "c").unwrap().len(), 2);
}

#[test]
fn a_loaders_keys_are_taken_as_they_are() {
    let mut modules = Modules::new(Verbatim);
    let main = modules.insert("db://./main", "import \"x/../a\"; print one;");
    assert!(main.with_imports().iter().map(|it| it.key()).eq(["db://./main", "db://x/../a"]));
    assert_eq!(main.findings(), []);

    let (mut input, mut output, mut errors) = (std::io::empty(), Vec::new(), Vec::new());
    let host = Host::new(&mut input, &mut output, &mut errors);
    let result = Session::default().with_loader(Verbatim).run("import \"x/../a\"", host);
    let Err(SessionError::Compile { text, errors, imported, .. }) = result else { panic!() };
    assert_eq!((&*text, errors.len()), ("import \"x/../a\";", 0));
    assert_eq!(imported[0].errors[0].code, Code::ReturnOutsideFunction);
}

#[test]
fn by_default_paths_are_worked_out_from_their_text() {
    struct Plain;

    impl Loader for Plain {
        fn read(&self, _: &str) -> Result<Arc<str>, LoadError> {
            Err(LoadError::NotFound)
        }
    }

    for (importer, path, key) in [
        ("", "a.lox", "a.lox"),
        ("x/y/main.lox", ".././z//a.lox", "x/z/a.lox"),
        ("main.lox", "../../a.lox", "../../a.lox"),
        ("x/main.lox", "/a.lox", "/a.lox"),
        ("main.lox", "", "."),
    ] {
        assert_eq!(Plain.locate(importer, path), key);
    }
}
