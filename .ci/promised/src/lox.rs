use std::error::Error;
use std::fmt::Display;
use std::hash::Hash;
use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use scopetab::lox::ide::{
    Call, CallGraph, Callable, Certainty, Completion, CompletionList, Highlight, Hover, Kind,
    Occurrence, OutlineItem, RenameRefusal, Role, Signature, SignatureHelp, Storage,
};
use scopetab::lox::{
    Analysis, Binding, CallFrame, Code, Finding, Host, MAX_SOURCE_BYTES, Outcome, Program,
    RuntimeError, RuntimeErrorKind, Session, SessionError, Severity, Vm,
};
use scopetab::{Span, SymbolTable};

const SOURCE: &str = "\
// Adds.
fun add(left, right) { return left + right; }
class Box { open() { this.size = add(1, 2); } }
Box().open();
";

pub fn check() {
    implement! {
        Analysis => [Send + Sync];
        Vm, Session => [Default + Send + Sync];
        Host<'_> => [];
        Program => [Clone + Display + Send + Sync];
        Binding => [Copy + Send + Sync];
        Code, Severity, Kind => [Copy + Display + Eq + Hash + Send + Sync];
        Storage => [Copy + Display + Eq + Send + Sync];
        Certainty => [Copy + Ord + Send + Sync];
        Outcome, RuntimeErrorKind, Highlight, Role, Occurrence => [Copy + Eq + Send + Sync];
        Finding, CallFrame, Call, CallGraph, Callable, Completion, CompletionList, Hover,
        OutlineItem, Signature, SignatureHelp => [Clone + Eq + Send + Sync];
        RuntimeError, RenameRefusal => [Clone + Eq + Error + Send + Sync];
        SessionError => [Clone + Error + Send + Sync];
    }
    let limits: [usize; 2] = [MAX_SOURCE_BYTES, Vm::DEFAULT_HEAP_LIMIT];
    assert!(limits[0] >= 256 << 20 && limits[1] == 2 << 30);
    codes();
    findings();
    machine();
    session();
    navigation();
    typing();
    calls();
}

fn at(text: &str) -> usize {
    SOURCE.find(text).unwrap()
}

fn text(span: Span) -> &'static str {
    &SOURCE[span.range()]
}

fn codes() {
    let errors = [
        (Code::SyntaxError, "syntax-error"),
        (Code::InvalidAssignmentTarget, "invalid-assignment-target"),
        (Code::DuplicateDeclaration, "duplicate-declaration"),
        (Code::UsedInOwnInitializer, "used-in-own-initializer"),
        (Code::ThisOutsideClass, "this-outside-class"),
        (Code::SuperOutsideSubclass, "super-outside-subclass"),
        (Code::ReturnOutsideFunction, "return-outside-function"),
        (Code::ReturnValueInInit, "return-value-in-init"),
        (Code::InheritsFromItself, "inherits-from-itself"),
        (Code::TooManyParameters, "too-many-parameters"),
        (Code::TooManyArguments, "too-many-arguments"),
        (Code::FunctionTooLarge, "function-too-large"),
        (Code::NestingTooDeep, "nesting-too-deep"),
        (Code::FileTooLarge, "file-too-large"),
        (Code::UndefinedName, "undefined-name"),
    ];
    let warnings = [
        (Code::UnusedVariable, "unused-variable"),
        (Code::UsedBeforeDeclaration, "used-before-declaration"),
        (Code::RedeclaredGlobal, "redeclared-global"),
        (Code::WrongArgumentCount, "wrong-argument-count"),
        (Code::UnknownProperty, "unknown-property"),
        (Code::UnreachableCode, "unreachable-code"),
    ];
    for (codes, severity) in [(&errors[..], Severity::Error), (&warnings, Severity::Warning)] {
        for &(code, name) in codes {
            assert_eq!((code.name(), code.severity()), (name, severity));
            assert!(Code::ALL.contains(&code) && code.to_string() == name);
        }
    }
    const _: (&[Code], &str, Severity) = (Code::ALL, Code::ALL[0].name(), Code::ALL[0].severity());
    assert_eq!(format!("{} {}", Severity::Error, Severity::Warning), "error warning");
}

fn findings() {
    let analysis = Analysis::new(String::from("var count = 1; print cuont;"));
    assert!(analysis.errors().is_empty() && analysis.source().starts_with("var"));
    let finding: Finding = analysis.findings().remove(0);
    assert_eq!(finding.severity(), Severity::Error);
    let Finding { code, message, span, label, related, help, suggestion, .. } = finding;
    let _: (String, String, Vec<(Span, String)>, Option<String>) = (message, label, related, help);
    assert_eq!((code, span), (Code::UndefinedName, Span::new(21, 26)));
    assert_eq!(suggestion, Some("count".to_owned()));
    let errors: Vec<Finding> = Analysis::new(Arc::<str>::from("print 1 +;")).compile().unwrap_err();
    assert_eq!(errors[0].code, Code::SyntaxError);
}

fn run(mut vm: Vm, analysis: &Analysis) -> (Result<Outcome, RuntimeError>, Vec<u8>, Vec<u8>) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let program: Program = analysis.compile().unwrap();
    (vm.run(program, Host::new(&mut &b"A"[..], &mut output, &mut errors)), output, errors)
}

fn machine() {
    let analysis = Analysis::new("print chr(getc()); print_error(clock() >= 0); exit(3);");
    let (outcome, output, errors) = run(Vm::new().with_eager_collection(true), &analysis);
    assert_eq!((output, errors), (b"A\n".to_vec(), b"true\n".to_vec()));
    match outcome.unwrap() {
        Outcome::Finished => panic!("it called `exit`"),
        Outcome::Exited(code) => assert_eq!(code, 3u8),
    }

    let analysis = Analysis::new("var count; fun f() { cuont; } f();");
    let error = run(Vm::new(), &analysis).0.unwrap_err();
    assert_eq!(analysis.diagnose(&error).unwrap().suggestion.as_deref(), Some("count"));
    let (message, stack): (&String, &Vec<CallFrame>) = (&error.message, &error.stack);
    assert_eq!((error.kind, message), (RuntimeErrorKind::UndefinedVariable, &error.to_string()));
    assert!(stack.iter().map(CallFrame::function).eq([Some("f"), None]));
    let source: &Arc<str> = &stack[0].source;
    assert_eq!(&source[stack[0].span.range()], "cuont");

    let interrupted = Vm::new().with_interrupt(Arc::new(AtomicBool::new(true)));
    let small = Vm::new().with_heap_limit(1 << 20);
    for (vm, source, kind) in [
        (Vm::new(), "class A {} A().b;", RuntimeErrorKind::UndefinedProperty),
        (Vm::new(), "-nil;", RuntimeErrorKind::InvalidOperand),
        (Vm::new(), "clock(1);", RuntimeErrorKind::WrongArgumentCount),
        (Vm::new(), "fun f() { f(); } f();", RuntimeErrorKind::StackOverflow),
        (small, "var s = \"a\"; while (true) s = s + s;", RuntimeErrorKind::OutOfMemory),
        (interrupted, "while (true) {}", RuntimeErrorKind::Interrupted),
    ] {
        assert_eq!(run(vm, &Analysis::new(source)).0.unwrap_err().kind, kind);
    }
    let _: [fn(io::ErrorKind) -> _; 2] = [RuntimeErrorKind::Input, RuntimeErrorKind::Output];
}

fn session() {
    assert!(Session::needs_more("fun f() {") && !Session::needs_more("1 + 2"));
    let (mut session, mut output) = (Session::new(Vm::new()), Vec::new());
    let mut enter = |input: &str| -> Result<Outcome, SessionError> {
        session.run(input, Host::new(&mut io::empty(), &mut output, &mut io::sink()))
    };
    assert_eq!(enter("var count = 41;").unwrap(), Outcome::Finished);
    let Err(SessionError::Compile { text, errors, .. }) = enter("return;") else { panic!() };
    let (text, errors): (Arc<str>, Vec<Finding>) = (text, errors);
    assert_eq!((&*text, errors[0].code), ("return;", Code::ReturnOutsideFunction));
    let Err(SessionError::Runtime { error, diagnosis, .. }) = enter("cuont") else { panic!() };
    let (error, diagnosis): (RuntimeError, Option<Box<Finding>>) = (error, diagnosis);
    assert_eq!(error.kind, RuntimeErrorKind::UndefinedVariable);
    assert_eq!(diagnosis.unwrap().suggestion.as_deref(), Some("count"));
    assert_eq!(enter("count + 1").unwrap(), Outcome::Finished);
    assert_eq!(output, b"42\n");
    assert_eq!(session.completions("print cou", 9, 10).items[0].name, "count");
}

fn navigation() {
    let analysis = Analysis::new(SOURCE);
    let table: &SymbolTable<Binding> = analysis.table();
    let symbol = |name: &str| table.symbols().find(|symbol| symbol.name() == name).unwrap();
    let kinds = ["this", "clock", "left", "add", "Box", "open", "size"];
    let kinds = kinds.map(|name| symbol(name).payload().kind());
    assert_eq!(kinds[..4], [Kind::Keyword, Kind::Native, Kind::Parameter, Kind::Function]);
    assert_eq!(kinds[4..], [Kind::Class, Kind::Method, Kind::Field]);
    assert_eq!(Kind::Variable.to_string(), "variable");
    assert_eq!(symbol("clock").scope(), table.root());
    assert!(table.root().children().eq([symbol("add").scope()]));
    let storage = ["add", "right", "size"].map(|name| analysis.storage(symbol(name)));
    assert!(matches!(storage[1], Storage::Local { slot: 2usize, is_captured: false, .. }));
    assert_eq!([storage[0], storage[2]], [Storage::Global(5usize), Storage::Property]);

    let (declaration, call) = (Span::from(at("add(l")..at("(left")), at("add(1"));
    assert_eq!(analysis.definitions(call), vec![declaration]);
    let occurrences: Vec<Occurrence> = analysis.occurrences(call);
    let Occurrence { span, is_declaration, is_write, .. } = occurrences[1];
    assert_eq!((text(span), is_declaration, is_write), ("add", false, false));
    assert_eq!(analysis.prepare_rename(call), Ok(span));
    assert_eq!(analysis.rename(call, "sum"), Ok(vec![declaration, span]));
    let _: RenameRefusal = analysis.rename(call, "class").unwrap_err();

    let Hover { span, signatures, comment, notes, .. } = analysis.hover(call).unwrap();
    let _: (Vec<String>, Vec<String>) = (signatures, notes);
    assert_eq!((text(span), comment), ("add", Some("Adds.".to_owned())));
    let OutlineItem { name, kind, detail, name_span, span, parent, .. } =
        analysis.outline().remove(2);
    let _: (&String, String) = (&name, detail);
    assert_eq!((&*name, kind, parent), (text(name_span), Kind::Method, Some(1usize)));
    assert!(text(span).starts_with("open() {"));

    let highlights: Vec<Highlight> = analysis.highlights();
    let role = |span: Span| highlights.iter().find(|it| it.span == span).map(|it| it.role);
    assert_eq!(role(declaration), Some(Role::Word(Kind::Function)));
    assert_eq!(role(Span::from(at("1")..at(", 2"))), Some(Role::Number));
    assert_eq!((highlights[0].role, highlights[0].is_declaration), (Role::Comment, false));
    assert_eq!(Analysis::new("\"text\";").highlights()[0].role, Role::String);
}

fn typing() {
    let analysis = Analysis::new(SOURCE);
    let CompletionList { typed, items, is_cut_short, .. } = analysis.completions(at("ght;"), 10);
    let Completion { name, kind, detail, .. } = items[0].clone();
    let _: (&String, String) = (&name, detail);
    assert_eq!((text(typed), &*name, kind, is_cut_short), ("ri", "right", Kind::Parameter, false));
    let declared: Vec<Completion> = analysis.declared_names("le", 1);
    assert_eq!(declared[0].name, "left");
    let SignatureHelp { signatures, argument, .. } = analysis.signature_help(at("2)")).unwrap();
    let Signature { name, parameters, comment, .. } = signatures[0].clone();
    assert_eq!((argument, name, comment), (1usize, "add".to_owned(), Some("Adds.".to_owned())));
    assert_eq!(parameters, vec!["left".to_owned(), "right".to_owned()]);
}

fn calls() {
    let graph: CallGraph = Analysis::new(SOURCE).call_graph();
    let (callables, calls): (&Vec<Callable>, &Vec<Call>) = (&graph.callables, &graph.calls);
    let edges = calls.iter().map(|call| (call.caller, call.callee, call.certainty));
    let (possible, certain) = (Certainty::Possible, Certainty::Certain);
    assert!(edges.eq([(0usize, 2usize, certain), (0, 3, possible), (3, 1, certain)]));
    let sites: &Vec<Span> = &graph.calls_from(3)[0].sites;
    assert!(possible < certain && sites.iter().map(|&site| text(site)).eq(["add"]));
    let Callable { name, kind, name_span, span, recursion, is_called, is_used_as_value, .. } =
        callables[3].clone();
    assert_eq!((name, kind, text(name_span)), ("Box.open".to_owned(), Some(Kind::Method), "open"));
    assert_eq!((recursion, is_called, is_used_as_value), (None::<Certainty>, true, false));
    assert!(text(span).starts_with("open() {"));
}
