//! Packages, modules and the files that a build leaves out.

use super::{Module, assert_leads};

#[test]
fn an_import_declares_the_name_in_the_package_clause() {
    assert_leads(
        "import (\"m/go-shapes\"; /*C*/other \"m/go-shapes\"; . \"m/dotted\")
        var _, _, _ = forms./*a*/New()./*b*/Size, /*c*/other./*a*/New, /*d*/Dot
        -- go-shapes/a.go\n/* package wrong */ package forms\nfunc /*A*/New() t
        -- go-shapes/b.go\npackage forms\ntype t struct{ /*B*/Size int }
        -- dotted/a.go\npackage dotted\nconst /*D*/Dot = 1\n",
    );
}

#[test]
fn unexported_names_stay_in_their_package() {
    assert_leads(
        "import \"m/p\"\ntype Own struct{ /*A*/x int }; type Deep struct{ Own }
        var _ = struct{ p.T; Deep }{}./*a*/x
        -- p/a.go\npackage p\ntype T struct{ x int }",
    );
    let module = Module::new(
        "import \"m/p\"\nvar _, _ = p.v, p.V.x\n-- p/a.go\npackage p\nvar v, V struct{ x int }\n",
    );
    assert_eq!(module.findings(), ["`v` is private", "`x` is private"]);
}

#[test]
fn external_tests_are_a_package_of_their_own() {
    assert_leads(
        "-- p/a.go\npackage p\nfunc /*A*/F()
        -- p/export_test.go\npackage p\nvar /*B*/G = /*a*/F
        -- p/a_test.go\npackage p_test\nimport \"m/p\"\nfunc /*C*/F() { p./*a*/F(); p./*b*/G(); /*c*/F() }",
    );
}

#[test]
fn imports_follow_go_mod() {
    assert_leads(
        "import \"x.org/lib/sub\"\nvar _ = sub./*a*/V
        -- go.mod\nmodule \"m\" // ours\nrequire (\n\tx.org/lib v1.0.0 // indirect\n)\nreplace x.org/lib => ./fork
        -- fork/sub/a.go\npackage sub\nvar /*A*/V int\n",
    );
    assert_leads(
        "import \"x.org/lib\"\nvar _ = lib./*a*/V\n-- vendor/x.org/lib/a.go\npackage lib\nvar /*A*/V = broken\n",
    );
    assert_leads(
        "import \"other\"\nvar _ = other./*a*/V\n-- go.work\nuse (\n.\n./b\n)
        -- b/go.mod\nmodule other\n-- b/a.go\npackage other\nvar /*A*/V int\n",
    );
}

#[test]
fn files_for_other_builds_are_left_out() {
    let is_built = |name: &str, header: &str, imports: &str| {
        let text =
            format!("var _ = v\n-- {name}\n{header}\n\npackage main\n{imports}\nvar v int\n");
        Module::new(&text).findings().is_empty()
    };
    for name in ["plan9.go", "a_plan9_x.go", "a_test.go"] {
        assert!(is_built(name, "", ""), "{name}");
    }
    for name in ["a_plan9.go", "a_mips_test.go", "a_plan9_amd64.go", "_a.go"] {
        assert!(!is_built(name, "", ""), "{name}");
    }
    for condition in ["!cgo", "go1.18 && !(plan9 || mips)", "ignore && cgo || gc", "(!a) && (!b)"] {
        assert!(is_built("a.go", &format!("//go:build {condition}"), ""), "{condition}");
        assert!(!is_built("a.go", &format!("//go:build !({condition})"), ""), "{condition}");
    }
    assert!(is_built("a.go", "// +build plan9 gc,!cgo", ""));
    assert!(!is_built("a.go", "// +build gc\n// +build plan9 gc,cgo", ""));
    assert!(!is_built("a.go", "", "import \"C\""));
    assert!(!is_built("a.go", "", "import (\n\t\"C\"\n)"));
    assert!(is_built("a.go", "", "var letters = []string{\n\t\"C\" + \"D\",\n}"));
}
