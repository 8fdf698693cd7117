//! What other files can say about a name or a property that this one does not declare.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::path::{Component, Path};

use crate::Name;
use crate::lox::finding::{Code, Edit, Finding, Quoted};
use crate::lox::module::Module;
use crate::lox::resolve::{PROPERTIES, Use, VALUES};

/// How many findings of one file are worth a search of other files.
const MAX_SEARCHES: usize = 100;
/// How many files are searched one by one, so that checking a project stays linear.
const NEARBY_FILES: usize = 50;

/// The files that can be in one program with a module.
pub(super) struct Relatives<'p> {
    module: Module<'p>,
    lacks_import: bool,
    has_relatives: OnceCell<bool>,
    /// The answers of [`Relatives::may_define`] so far.
    properties: RefCell<HashMap<Name, bool>>,
}

impl<'p> Relatives<'p> {
    pub(super) fn of(module: Module<'p>) -> Self {
        let lacks_import = module.imported().count() < module.imports().len();
        Self {
            module,
            lacks_import,
            has_relatives: OnceCell::new(),
            properties: RefCell::default(),
        }
    }

    /// Whether another file defines or assigns the property, or a missing one may.
    pub(super) fn may_define(&self, property: Use<'_>) -> bool {
        let mut known = self.properties.borrow_mut();
        *known.entry(property.name_id()).or_insert_with(|| self.search_for(property.name()))
    }

    fn search_for(&self, property: &str) -> bool {
        let module = self.module;
        let defines = |file: Module<'_>| {
            file.analysis().table().symbols_named((PROPERTIES, property)).len() > 0
        };
        // A file's own imports nearly always have it, and then the project's index need not be built.
        if self.lacks_import || module.imported().take(NEARBY_FILES).any(defines) {
            return true;
        }
        let has_relatives = || !module.imports().is_empty() || module.importers().next().is_some();
        *self.has_relatives.get_or_init(has_relatives)
            && module.files().project().declares(PROPERTIES, property)
    }

    /// Adds advice to the findings about unknown names and properties.
    pub(super) fn explain(&self, findings: &mut [Finding]) {
        let is_unknown =
            |it: &&mut Finding| matches!(it.code, Code::UndefinedName | Code::UnknownProperty);
        let (table, mut nearest) = (self.module.analysis().table(), HashMap::new());
        for finding in findings.iter_mut().filter(is_unknown).take(MAX_SEARCHES) {
            let Some(used) = table.use_at(finding.span.start) else { continue };
            if used.namespace() == VALUES && self.explain_by_namesake(used, finding) {
                continue;
            }
            if finding.fixes.is_empty() && !self.module.imports().is_empty() {
                let key = (used.namespace(), used.name_id());
                if let Some(name) = *nearest.entry(key).or_insert_with(|| self.nearest(used)) {
                    *finding = finding.clone().did_you_mean(name);
                }
            }
            if used.namespace() == VALUES && !used.access().writes() {
                self.offer_import(used, finding);
            }
        }
    }

    /// Says so if an imported file has the very name, but it cannot be reached as it is written.
    fn explain_by_namesake(&self, used: Use<'p>, finding: &mut Finding) -> bool {
        let name = used.name();
        let holder = self.module.imports().iter().find_map(|import| {
            let file = self.module.files().module(&import.key)?;
            file.global(name).map(|_| (import, file))
        });
        let Some((import, file)) = holder.filter(|_| !used.access().writes()) else { return false };
        let (plain, file_name) = (finding.clone(), file.name());
        *finding = match &import.alias {
            Some(alias) if file.exports(name) => {
                let plain = Finding { fixes: Vec::new(), ..plain };
                plain.did_you_mean(&format!("{alias}.{name}"))
            }
            _ => {
                plain.help(format!("{} has one, but its `_` keeps it private", Quoted(&file_name)))
            }
        };
        true
    }

    /// The name in an imported file that is nearest in spelling.
    fn nearest(&self, used: Use<'p>) -> Option<&'p str> {
        let module = self.module;
        if used.namespace() == PROPERTIES {
            return module.imported().take(NEARBY_FILES).find_map(|file| {
                let properties = file.analysis().table().view_all().in_namespace(PROPERTIES);
                Some(properties.suggest(used.name(), |_| true)?.name())
            });
        }
        // An imported name cannot be assigned to, so it would be no help there.
        let view = module.linked()?.usage(used.id()).view();
        let nearest = view.suggest(used.name(), |symbol| symbol.file().key() != module.key());
        Some(nearest.filter(|_| !used.access().writes())?.name())
    }

    /// Adds a fix that imports the file which exports the name, if just one does.
    fn offer_import(&self, used: Use<'p>, finding: &mut Finding) {
        let (module, name) = (self.module, used.name());
        let exporters = module.files().project().exporters(name).into_iter();
        let mut files = exporters
            .filter(|symbol| symbol.local().namespace() == VALUES)
            .filter_map(|symbol| module.files().module(symbol.file().key()))
            .filter(|&file| file != module && file.exports(name));
        let (Some(file), None) = (files.next(), files.next()) else { return };
        let Some(path) = path_between(module, file) else { return };
        let edit = import_edit(module, &format!("import \"{path}\";"));
        let mut offered = finding.clone().fix(format!("Import {}", Quoted(&path)), [edit]);
        if offered.suggestion.is_none() {
            offered = offered.help(format!("{} declares it; import that file", Quoted(&path)));
        }
        *finding = offered;
    }
}

/// What `importer` must write to import `file`. `None` if no Lox string can hold that.
fn path_between(importer: Module<'_>, file: Module<'_>) -> Option<String> {
    let (from, to) = (Path::new(importer.key()), Path::new(file.key()));
    let folder = from.parent().filter(|_| from.is_absolute() == to.is_absolute())?;
    let shared = folder.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up =
        folder.components().skip(shared).map(|part| (part != Component::ParentDir).then_some(".."));
    let down = to.components().skip(shared).map(|part| part.as_os_str().to_str());
    let path = up.chain(down).collect::<Option<Vec<_>>>()?.join("/");
    (!path.contains(['"', '\0', '\r', '\n'])).then_some(path)
}

/// Puts `statement` on a line of its own, above the first statement and any comment that touches it.
fn import_edit(module: Module<'_>, statement: &str) -> Edit {
    let analysis = module.analysis();
    let first = analysis.lexemes().first().map_or(0, |first| first.span.start as usize);
    let above = &analysis.source()[..first];
    let line_end = if analysis.source().contains("\r\n") { "\r\n" } else { "\n" };
    let is_comment = |line: &&str| line.trim_start().starts_with("//");
    let comment: usize =
        above.split_inclusive('\n').rev().take_while(is_comment).map(str::len).sum();
    let starts_with_import = module.imports().first().is_some_and(|import| {
        import.statement.is_some_and(|it| analysis.ast()[it].span.start as usize == first)
    });
    let offset = if starts_with_import { first } else { first - comment };
    Edit::insert(offset as u32, format!("{statement}{line_end}"))
}
