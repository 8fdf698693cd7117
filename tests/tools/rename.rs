//! What the server does with a rename that is in doubt.

use serde_json::{Value, json};

use crate::client::{Editor, column, range};
use crate::project::Project;

crate::tests![
    a_possible_reference_is_asked_about_or_refused,
    a_file_that_cannot_be_read_puts_every_edit_in_doubt,
];

fn rename_area(project: &Project, can_ask: bool) -> Value {
    let mut edits = json!({ "documentChanges": true });
    if can_ask {
        edits["changeAnnotationSupport"] = json!({});
    }
    let mut editor = Editor::spawn(project.command("lsp"));
    let capabilities = json!({ "workspace": { "workspaceEdit": edits } });
    editor.initialize(json!({ "capabilities": capabilities, "rootUri": project.uri("") }));
    editor.ask_about(&project.uri("lib.mini"), "rename", (0, 4), json!({ "newName": "surface" }))
}

fn a_possible_reference_is_asked_about_or_refused() {
    let main = "import \"lib.mini\"\narea\nunknown.area\n";
    let project = Project::new(&[("lib.mini", "let area\n"), ("main.mini", main)]);
    let reason = "cannot tell whether `area` on line 3 of main.mini means the same thing";
    assert_eq!(rename_area(&project, false)["error"]["message"], reason);

    let answer = rename_area(&project, true);
    let edits = &answer["documentChanges"][1]["edits"];
    assert_eq!(column(edits, "/range"), json!([range(1, 0, 4), range(2, 8, 12)]));
    assert_eq!(
        [&edits[0]["annotationId"], &edits[1]["annotationId"]],
        [&json!(null), &json!("doubt")]
    );
    assert_eq!(
        answer["changeAnnotations"]["doubt"],
        json!({ "label": "Possible references", "description": reason, "needsConfirmation": true })
    );
}

fn a_file_that_cannot_be_read_puts_every_edit_in_doubt() {
    let project = Project::new(&[("lib.mini", "let area\n"), ("wide.mini", "a\0r\0e\0a\0")]);
    let reason = rename_area(&project, false)["error"]["message"].to_string();
    assert!(
        reason.contains("cannot read wide.mini") && reason.contains("may use `area`"),
        "{reason}"
    );
    let answer = rename_area(&project, true);
    assert_eq!(column(&answer["documentChanges"], "/edits/0/annotationId"), json!(["doubt"]));
    assert_eq!(answer["changeAnnotations"]["doubt"]["needsConfirmation"], true);
}
