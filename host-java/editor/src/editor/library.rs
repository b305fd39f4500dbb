//! The classes on the class path: their names, and their sources in archives such as the JDK's
//! `src.zip`.

use super::declarations::class_of;
use super::mentions::Referent;
use crate::{Class, Cx, Environment, Kind, Language, Method, Name, Node, Source, Workspace, ast};
use ablej_classfile::Jar;
use ablej_semantics::context::program::{Program, RUNTIME_PACKAGE, Role};
use ablej_semantics::typing::declarations::base_name;
use ablej_syntax::parse::Parsed;
use ablej_vocabulary::locking::lock;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

/// How many parsed sources are kept.
const MOST_KEPT: usize = 8;

/// The compiled classes that a workspace uses. Everything is read on first use.
pub(super) struct Library {
    language: Arc<Language>,
    environment: Arc<Environment>,
    /// The archives of sources, which need not exist.
    paths: Vec<PathBuf>,
    archives: OnceLock<Vec<Archive>>,
    /// The language at the newest level. See [`Self::newest`].
    newest: OnceLock<Arc<Language>>,
    /// The sources that were parsed last, the latest first.
    recent: Mutex<VecDeque<Arc<Parsed>>>,
    names: OnceLock<Vec<(Name, Vec<String>)>>,
}

struct Archive {
    path: PathBuf,
    jar: Jar,
    /// The entry for each name such as `java/util/List`.
    entries: FxHashMap<String, String>,
}

impl Archive {
    fn open(path: &Path) -> Option<Archive> {
        let jar = Jar::open(path, &[".java", ".jext"]).ok()?;
        let class = |entry: &str| {
            // Skip a leading folder that names a module. No package's folder has a dot in its name.
            let below = entry
                .split_once('/')
                .filter(|(first, _)| first.contains('.'))
                .map_or(entry, |(_, rest)| rest);
            Some((below.rsplit_once('.')?.0.to_owned(), entry.to_owned()))
        };

        Some(Archive {
            path: path.to_owned(),
            entries: jar.names().filter_map(class).collect(),
            jar,
        })
    }

    fn read(&self, entry: &str) -> Option<String> {
        let text = String::from_utf8_lossy(&self.jar.read(entry)?.ok()?).into_owned();
        Some(text.strip_prefix('\u{FEFF}').map(str::to_owned).unwrap_or(text))
    }
}

impl Library {
    pub fn new(workspace: &Workspace, paths: Vec<PathBuf>) -> Library {
        Library {
            language: workspace.language().clone(),
            environment: workspace.environment().clone(),
            paths,
            archives: OnceLock::new(),
            newest: OnceLock::new(),
            recent: Mutex::default(),
            names: OnceLock::new(),
        }
    }

    fn archives(&self) -> &[Archive] {
        self.archives
            .get_or_init(|| self.paths.iter().filter_map(|path| Archive::open(path)).collect())
    }

    /// The text of a file in an archive, or of a runtime class.
    pub fn text(&self, path: &Path) -> Option<String> {
        if let Ok(file) = path.strip_prefix(RUNTIME_PACKAGE.replace('.', "/")) {
            return self.language.runtime(file.file_stem()?.to_str()?).map(str::to_owned);
        }

        // Do not open the archives for a path that is in none of them.
        if !self.paths.iter().any(|archive| path.starts_with(archive)) {
            return None;
        }
        self.archives()
            .iter()
            .find_map(|archive| archive.read(path.strip_prefix(&archive.path).ok()?.to_str()?))
    }

    /// Each package that is exported, with the simple names of its top-level classes.
    pub fn names(&self) -> &[(Name, Vec<String>)] {
        self.names.get_or_init(|| {
            let class_path = &self.environment.class_path;
            let packages =
                class_path.packages().into_iter().filter(|package| !class_path.hides(package));
            packages
                .map(|package| {
                    (Name::new(&package.replace('/', ".")), class_path.classes(&package))
                })
                .collect()
        })
    }

    /// The language that libraries are parsed in. They may use newer Java than the project does.
    fn newest(&self) -> &Arc<Language> {
        self.newest.get_or_init(|| {
            self.language.at_newest_level().unwrap_or_else(|_| self.language.clone())
        })
    }

    /// The parsed source of a top-level class, which is named as in `java/util/List`.
    fn parsed(&self, class: &str) -> Option<Arc<Parsed>> {
        let (archive, entry) = self
            .archives()
            .iter()
            .find_map(|archive| Some((archive, archive.entries.get(class)?)))?;
        let path = archive.path.join(entry);

        let mut recent = lock(&self.recent);
        if let Some(parsed) = recent.iter().find(|parsed| parsed.text.source.path == path) {
            return Some(parsed.clone());
        }

        let parsed = self.newest().parse(Source { path, text: archive.read(entry)? });
        recent.push_front(parsed.clone());
        recent.truncate(MOST_KEPT);
        Some(parsed)
    }

    /// Finds a compiled class or member in its source, and runs `read` on that declaration.
    pub fn read_declaration<T>(
        &self,
        cx: &Cx,
        referent: &Referent,
        read: impl FnOnce(&Cx, Node) -> T,
    ) -> Option<T> {
        let mut classes: Vec<Class> =
            cx.symbols().enclosing_classes(class_of(cx, referent)?).collect();
        classes.reverse();

        let parsed = self.parsed(&cx.qualified_name(*classes.first()?).to_folder())?;
        let program = Arc::new(Program::new(self.newest().clone(), self.environment.clone()));
        let source = &Cx::new(program.clone(), program.add_file(Role::Input, parsed));

        // Walk down from the top-level class to the referent's.
        let mut class = source.root();
        let mut members = source.declarations(source.root());
        for name in classes.into_iter().map(|class| cx.class_name(class)) {
            class = members
                .into_iter()
                .find(|&node| source.kind(node) == Kind::Class && source.name(node) == name)?;
            members = source.declarations(ast::Class(source, class).body());
        }

        let component =
            |name| ast::Class(source, class).components().find(|&node| source.name(node) == name);
        let declaration = match *referent {
            Referent::Field(field) => {
                let fields = members.into_iter().filter(|&node| source.kind(node) == Kind::Field);
                let mut declarators =
                    fields.flat_map(|node| ast::Field(source, node).declarators());
                declarators.find(|&node| source.name(node) == cx.field_name(field))?
            }
            Referent::Method(method) => find_method(cx, method, source, members)
                .or_else(|| component(cx.method_name(method)))?,
            _ => class,
        };

        Some(read(source, declaration))
    }
}

/// Finds a compiled method among the `members` of its source, where no name is resolved.
///
/// A type variable's name differs from that of its erasure, so this takes the overload whose
/// parameters' simple type names agree best.
fn find_method(cx: &Cx, method: Method, source: &Cx, mut members: Vec<Node>) -> Option<Node> {
    let name = cx.method_name(method);
    let parameters = &cx.signature(method).parameters;
    members.retain(|&node| match source.kind(node) {
        Kind::Method => source.name(node) == name,
        kind => kind == Kind::Constructor && name == Name::CONSTRUCTOR,
    });
    members.retain(|&node| ast::Method(source, node).parameters().count() == parameters.len());

    let score = |(parameter, ty): (Node, &crate::Type)| {
        let (written, dimensions) = simple_type(source, parameter);
        let element = ty.innermost();
        let compiled = element
            .class()
            .map_or_else(|| cx.show(element), |class| cx.class_name(class).to_string());
        let may_be_variable = element.is_reference() && written.len() <= 2;
        match dimensions == ty.dimensions() {
            true if written == compiled => 2,
            true if may_be_variable => 1,
            _ => 0,
        }
    };
    let total = |&node: &Node| {
        ast::Method(source, node).parameters().zip(parameters).map(score).sum::<u32>()
    };
    members.into_iter().rev().max_by_key(total)
}

/// The simple name of a parameter's type, and its dimensions.
fn simple_type(cx: &Cx, parameter: Node) -> (&str, u32) {
    let mut ty = ast::Parameter(cx, parameter).ty();
    let mut dimensions = ast::Parameter(cx, parameter).brackets();
    while matches!(cx.kind(ty), Kind::ArrayType | Kind::VarargsType) {
        dimensions +=
            if cx.kind(ty) == Kind::ArrayType { ast::ArrayType(cx, ty).brackets() } else { 1 };
        ty = ast::ArrayType(cx, ty).element();
    }

    let ty = base_name(cx, ty);
    let name =
        if cx.kind(ty) == Kind::TypeName { cx.name(ty).as_str() } else { cx.text(cx.span(ty)) };
    (name, dimensions)
}
