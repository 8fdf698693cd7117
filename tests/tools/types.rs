//! The server's diagnostics for a language whose type checker reads files that scopes do not.

use scopetab::Qualifier;
use scopetab::project::{Meaning, Use};
use scopetab::tools::{Binder, File, Kind, Language, Settings};
use serde_json::json;

use crate::client::Editor;
use crate::mini::Mini;
use crate::project::{AS_PROGRAM, Project};
use crate::support::{close, codes, open, replace_text, users};

crate::tests![
    an_edit_reaches_a_closed_file_through_a_method_declared_apart_from_its_type,
    an_edit_reaches_files_that_only_the_checker_joins_to_it,
];

/// Mini, in which `T.x` is any `x` of the package of `T`, and a name that scopes do not find may be
/// in `prelude.mini`.
pub struct Typed;

impl Language for Typed {
    const SETTINGS: Settings = Mini::SETTINGS.type_checker().explicit_imports();
    type Payload = Kind;
    type Tree = ();

    fn bind(&self, text: &str, binder: &mut Binder<'_, Kind>) {
        Mini.bind(text, binder);
    }

    fn meaning<'w>(file: File<'w, Self>, used: Use<'w, Kind>) -> Meaning<'w, Kind> {
        if let Some(Qualifier::Use(left)) = used.local().qualifier() {
            let owner = file.linked().usage(left).symbol();
            return Meaning::among(owner.map(|owner| owner.file().view_at(0)));
        }
        let prelude = file.workspace().documents().filter(|it| it.key().ends_with("prelude.mini"));
        Meaning::among([used.view()].into_iter().chain(prelude.map(|it| it.linked().exports())))
    }
}

fn start(project: &Project) -> Editor {
    let mut command = project.command("lsp");
    command.env(AS_PROGRAM, "typed");
    let mut editor = Editor::spawn(command);
    editor.initialize(json!({ "rootUri": project.uri("") }));
    editor
}

fn an_edit_reaches_a_closed_file_through_a_method_declared_apart_from_its_type() {
    const METHODS: &str = "package p\nlet area\n";
    let project = Project::new(&[
        ("shape.mini", "package p\nstruct Shape\n"),
        ("methods.mini", METHODS),
        ("main.mini", "import \"shape.mini\"\nShape.area\n"),
    ]);
    let (mut editor, main) = (start(&project), project.uri("main.mini"));
    let methods = open(&mut editor, &project, "methods.mini");
    editor.request("workspace/symbol", json!({ "query": "" }));
    replace_text(&mut editor, &methods, "package p\nlet size\n");
    assert_eq!(codes(&mut editor, &main), json!(["undefined-name"]));
    replace_text(&mut editor, &methods, METHODS);
    assert_eq!(codes(&mut editor, &main), json!([]));
}

fn an_edit_reaches_files_that_only_the_checker_joins_to_it() {
    let project = Project::new(&[("prelude.mini", "let print\n"), ("main.mini", "print\n")]);
    let mut editor = start(&project);
    let prelude = open(&mut editor, &project, "prelude.mini");
    let main = open(&mut editor, &project, "main.mini");
    assert_eq!(codes(&mut editor, &main), json!([]));
    assert_eq!(users(&mut editor, &prelude, (0, 4)), json!([main]));
    replace_text(&mut editor, &prelude, "");
    assert_eq!(codes(&mut editor, &main), json!(["undefined-name"]));

    // Once it has been checked, it need be neither open nor broken.
    close(&mut editor, &main);
    assert_eq!(codes(&mut editor, &main), json!([]));
    assert_eq!(codes(&mut editor, &main), json!(["undefined-name"]));
    replace_text(&mut editor, &prelude, "let print\n");
    assert_eq!(codes(&mut editor, &main), json!([]));
    replace_text(&mut editor, &prelude, "");
    assert_eq!(codes(&mut editor, &main), json!(["undefined-name"]));
}
