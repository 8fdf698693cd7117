//! Tables with the rules that this release added, alone and linked.

use std::sync::Arc;

use scopetab::Access::{Read, Write};
use scopetab::project::{self, Project, RenameError};
use scopetab::{
    Barrier, BaseOrder, Builder, Conventions, DeclareError, ImportRules, Lookup, Namespace,
    Obstacle, PackageView, Qualifier, Rules, ScopeId, ScopeKind, Span, SymbolTable,
};

pub fn check() {
    imports();
    packages();
    let table = every_rule();
    holds_every_rule(&table);
    let mut builder = Builder::new();
    let checkpoint = builder.checkpoint();
    builder.declare("gone", Span::NONE, ()).unwrap();
    builder.roll_back(checkpoint).unwrap();
    assert_eq!(builder.lookup("gone"), None);
}

/// Binds `fn NAME`, `private NAME`, `call NAME`, `use FILE`, `see FILE` and `package NAME`.
fn bind_with(conventions: Conventions, text: &str) -> SymbolTable<()> {
    let (mut builder, mut start) = (Builder::new().with_conventions(conventions), 0);
    for line in text.lines() {
        let (keyword, name) = line.split_once(' ').unwrap();
        let span = start + keyword.len() + 1..start + line.len();
        match keyword {
            "fn" => _ = builder.declare(name, span, ()),
            "private" => {
                _ = builder.declare_with(name, span, (), Rules::new().private_to(ScopeId::ROOT));
            }
            "use" => {
                let file = builder.import_file(name, span);
                builder.import_all_with(file, ImportRules::new().private_to(ScopeId::ROOT));
            }
            "see" => _ = builder.import_file(name, span),
            "package" => {
                let package = builder.package(name);
                builder.join_package(package);
            }
            _ => _ = builder.add_use(name, span, Read),
        }
        start += line.len() + 1;
    }
    builder.finish().unwrap()
}

fn bind(text: &str) -> SymbolTable<()> {
    bind_with(Conventions::new(), text)
}

fn names<'p>(symbols: impl IntoIterator<Item = project::Symbol<'p, ()>>) -> Vec<&'p str> {
    symbols.into_iter().map(|symbol| symbol.name()).collect()
}

fn imports() {
    let mut project = Project::new();
    project.insert("main", bind("use shapes\ncall area\ncall secret"));
    project.insert("other", Arc::new(bind("use shapes\nuse spare\ncall width")));
    let main = project.file("main").unwrap();
    assert!(main.imports().all(|import| import.key() == "shapes" && import.file().is_none()));
    assert!(main.unresolved_uses().map(|used| used.is_uncertain()).eq([true, true]));

    project.apply(
        [("shapes", "fn width"), ("spare", "fn idle")]
            .map(|(key, text)| (key, Some(Arc::new(bind(text))))),
    );
    let update = project.insert("shapes", bind("fn width\nfn area\nprivate secret"));
    assert!(["main", "shapes"].iter().all(|key| update.changed().any(|changed| changed == *key)));
    assert!(update.relinked().all(|key| key != "spare"));

    let main = project.file("main").unwrap();
    let area = main.symbol_at(17).unwrap();
    assert_eq!(
        (area.file().key(), area.name(), area.span()),
        ("shapes", "area", Span::new(12, 16))
    );
    assert_eq!(area.references(), [main.use_at(17).unwrap()]);
    assert_eq!(area.uses(), area.references());
    let hidden = main.unresolved_uses().next().unwrap().lookup();
    assert!(matches!(hidden, project::Lookup::Inaccessible(_, Obstacle::Private)));
    assert_eq!(names(main.view_at(17).complete("")), ["area", "width"]);
    assert_eq!(names(main.view_at(17).suggest("aera", |_| true)), ["area"]);
    assert_eq!(names(area.file().exports().search("idt")), ["width"]);
    assert_eq!(names(project.exporters("idle")), ["idle"]);
    assert_eq!(names(project.symbols_with_prefix("wi")), ["width"]);
    assert!(project.declares(Namespace::DEFAULT, "area") && project.files().len() == 4);
    assert_eq!(project.dependents("spare"), [project.file("other").unwrap()]);
    assert_eq!(project.file("other").unwrap().unused_imports(), [Span::new(15, 20)]);

    let mut edits = Vec::from_iter(
        area.rename("size").unwrap().iter().map(|(file, span)| (file.key(), span.range())),
    );
    edits.sort_by_key(|edit| edit.0);
    assert_eq!(edits, [("main", 16..20), ("shapes", 12..16)]);
    assert!(matches!(area.rename("width"), Err(RenameError::Clash(_))));

    let (id, copy) = (area.id(), project.clone());
    assert_eq!(project.symbol(id), Some(area));
    project.remove("shapes");
    assert!(project.symbol(id).is_none() && project.get(id.file()).is_none());
    assert!(copy.file("shapes").is_some());
    let moved = std::thread::spawn(move || project.files().len());
    assert_eq!(moved.join().unwrap(), 3);
}

fn packages() {
    let texts = [
        ("a", "package p\nfn f\nfn g"),
        ("b", "package p\ncall f"),
        ("c", "package p\nsee a\ncall f"),
    ];
    for (view, unresolved) in [(PackageView::Whole, [0, 0]), (PackageView::ImportedFiles, [1, 0])] {
        let mut project = Project::default();
        for (key, text) in texts {
            project.insert(key, bind_with(Conventions::new().packages(view), text));
        }
        assert_eq!(
            ["b", "c"].map(|key| project.file(key).unwrap().unresolved_uses().count()),
            unresolved
        );
    }
    let mut project = Project::new();
    project.insert("a", bind("package p\nfn f"));
    project.insert("b", bind("package p\nfn f"));
    assert!(project.files().any(|file| file.duplicates().count() == 1));
}

/// `stored/table.json` is this table, as the release saved it. Each payload is a label.
pub fn every_rule() -> SymbolTable<String> {
    let conventions = Conventions::new().ignore_case().bases(BaseOrder::Dominance);
    let (mut b, at, item) =
        (Builder::new().with_conventions(conventions), Span::NONE, Rules::new().hoisted());
    let declare = |b: &mut Builder<String>, name: &str, label: &str, rules| {
        b.declare_with(name, Span::NONE, label.to_owned(), rules).unwrap()
    };
    let method = |b: &mut Builder<String>, parameters, label| {
        let signature = b.intern(parameters);
        declare(b, "f", label, item.overload(signature).overridable())
    };
    b.import_file("other", 1..6);
    let count = b.declare("Größe", 10..17, "global".to_owned()).unwrap();
    b.redeclare(count, 20..27);
    b.declare((Namespace::new(7), "Größe"), at, "type".to_owned()).unwrap();

    let base = declare(&mut b, "Base", "Base", item);
    let members = b.enter(ScopeKind::Members, at);
    b.attach(base, members);
    method(&mut b, "int", "Base.f(int)");
    let of_text = method(&mut b, "text", "Base.f(text)");
    declare(&mut b, "secret", "secret", item.private_to(members));
    b.exit().unwrap();

    let parent = b.add_use("BASE", at, Read);
    b.enter(ScopeKind::ClassBody, at);
    b.inherit(parent);
    method(&mut b, "int", "Heir.f(int)");
    let call = b.add_use("f", at, Read);
    b.exit().unwrap();

    let alias = declare(&mut b, "Parent", "alias", item);
    b.alias(alias, parent);
    let through = b.add_use("Parent", at, Read);
    b.add_member_use(through, "secret", at, Read);
    b.add_member_use(Qualifier::Dynamic, "anything", at, Read);

    b.enter(ScopeKind::Function, at);
    b.forward("Größe", at, ScopeId::ROOT);
    assert!(matches!(b.declare("Größe", at, String::new()), Err(DeclareError::Forwarded(_))));
    b.add_use("Größe", at, Write);
    b.exit().unwrap();
    b.enter(ScopeKind::Block, at);
    b.add_barrier(Barrier::outer_names());
    b.add_use("Base", at, Read);
    b.exit().unwrap();
    b.add_use((Namespace::new(7), "Größe"), at, Read);
    b.add_use("absent", at, Read);

    let mut table = b.finish().unwrap();
    assert!(matches!(table.usage(call).lookup(), Lookup::Overloaded(set) if set.len() == 2));
    assert!(table.choose(call, of_text));
    table
}

pub fn holds_every_rule(table: &SymbolTable<String>) {
    let meanings = table.uses().map(|used| match used.lookup() {
        Lookup::Found(symbol) => symbol.payload().as_str(),
        Lookup::Inaccessible(_, Obstacle::Private) => "private",
        Lookup::Inaccessible(_, Obstacle::Barrier(_)) => "barred",
        Lookup::Dynamic => "dynamic",
        Lookup::Missing => "missing",
        _ => "other",
    });
    assert_eq!(
        Vec::from_iter(meanings).join(" "),
        "Base Base.f(text) alias private dynamic global global barred type missing"
    );
    let symbol = |label: &str| table.symbols().find(|it| it.payload() == label).unwrap();
    assert_eq!(symbol("alias").origin(), Some(symbol("Base")));
    assert_eq!(symbol("Base.f(int)").overriders(), [symbol("Heir.f(int)")]);
    assert_eq!(symbol("Base.f(text)").signature(), Some("text"));
    assert!(symbol("global").declarations().eq([Span::new(10, 17), Span::new(20, 27)]));
    assert!(table.imported_files().eq([("other", Span::new(1, 6))]));
    assert_eq!((table.scopes().len(), table.symbols().len()), (5, 8));
}
