//! Gives each class declaration its class, before any name is resolved.

use crate::ast::ClassForm;
use crate::context::program::{File, Program, RUNTIME_PACKAGE, Role};
use crate::{Class, Cx, Flags, Kind, Name, Node, Source, ast};
use ablej_syntax::parse::Entered;
use ablej_types::symbols::{Origin, Shape};
use ablej_vocabulary::locking::lock;
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Makes a file's top-level classes and their member classes known to all files.
pub fn enter_file(program: &Arc<Program>, file: &Arc<File>) {
    let listed = &file.parsed.entered;
    let (package, entered) = listed.get().unwrap_or_else(|| {
        let list = Cx::new(program.clone(), file.clone()).list_classes();
        listed.get_or_init(|| list)
    });
    file.package.get_or_init(|| *package);

    let mut classes = FxHashMap::with_capacity_and_hasher(entered.len(), Default::default());
    for &Entered { node, outer, name, binary_name, flags, is_implicit } in entered {
        let outer = outer.map(|outer| classes[&outer]);
        let origin = Origin::Source((file.id, node));
        let shape = Shape { name, flags, outer, is_local: false, origin };
        let class = match is_implicit {
            true => program.classes.unnamed(*package, binary_name, shape),
            false => program.classes.declare(*package, binary_name, shape),
        };
        classes.insert(node, class);
    }

    file.classes.get_or_init(|| classes);
}

/// Lists a file's classes ahead of [`enter_file`], which can be done for many files in parallel. A
/// file in which an extension declares something is left for later, since its forwards may depend
/// on the order of the files.
pub fn list_plain_classes(program: &Arc<Program>, file: &Arc<File>) {
    if file.parsed.declarations.is_empty() {
        file.parsed.entered.get_or_init(|| Cx::new(program.clone(), file.clone()).list_classes());
    }
}

impl Cx {
    /// The file's package, and its top-level and member classes, each before its members.
    fn list_classes(&self) -> (Name, Vec<Entered>) {
        let package = match ast::Unit(self, self.root()).package() {
            Some(package) => self.dotted_name(ast::Package(self, package).name()),
            None => Name::EMPTY,
        };

        let mut entered = Vec::new();
        self.list_classes_in(None, &mut entered);
        (package, entered)
    }

    fn list_classes_in(&self, outer: Option<Entered>, entered: &mut Vec<Entered>) {
        let container = outer.map_or(self.root(), |outer| self.body(outer.node));
        for node in
            self.declarations(container).into_iter().filter(|&node| self.kind(node) == Kind::Class)
        {
            let (name, flags) = self.name_and_flags(node, outer.map(|outer| outer.flags), false);
            let binary_name =
                outer.map_or(name, |outer| Name::new(&format!("{}${name}", outer.binary_name)));
            let is_implicit = ast::Class(self, node).form() == ClassForm::Implicit;
            let class = Entered {
                node,
                outer: outer.map(|outer| outer.node),
                name,
                binary_name,
                flags,
                is_implicit,
            };

            entered.push(class);
            self.list_classes_in(Some(class), entered);
        }
    }

    /// The Java declarations in a file or a class body, with those of extensions replaced by their
    /// forwards.
    pub fn declarations(&self, container: Node) -> Vec<Node> {
        let mut declarations = Vec::with_capacity(self.evaluator.slot_count(container));
        for node in self.children(container) {
            match self.kind(node) {
                Kind::Extension => declarations.extend(
                    self.forward(node).into_iter().flat_map(|list| self.declarations(list)),
                ),
                Kind::List => declarations.extend(self.declarations(node)),
                _ => declarations.push(node),
            }
        }

        declarations
    }

    /// The body of a class declaration, or of the creation of an anonymous class.
    pub(crate) fn body(&self, declaration: Node) -> Node {
        match self.kind(declaration) {
            Kind::New => ast::New(self, declaration).body().expect("an anonymous class has a body"),
            _ => ast::Class(self, declaration).body(),
        }
    }

    /// A class's name, and its modifiers with the implied ones (JLS 8.1.1, 8.9, 8.10, 9.1.1, 9.5).
    /// `outer` has the modifiers of the class around it.
    fn name_and_flags(&self, node: Node, outer: Option<Flags>, is_local: bool) -> (Name, Flags) {
        if self.kind(node) == Kind::New {
            return (Name::EMPTY, Flags::FINAL.when(self.level < 5));
        }

        let class = ast::Class(self, node);
        let nested = Flags::STATIC.when(outer.is_some());
        let implied = match class.form() {
            ClassForm::Interface => Flags::INTERFACE | Flags::ABSTRACT | nested,
            ClassForm::Annotation => {
                Flags::ANNOTATION | Flags::INTERFACE | Flags::ABSTRACT | nested
            }
            ClassForm::Enum if self.has_constant_with_body(node) => {
                Flags::ENUM | nested | Flags::ABSTRACT | Flags::SEALED.when(self.level >= 17)
            }
            ClassForm::Enum => Flags::ENUM | nested | Flags::FINAL,
            ClassForm::Record => Flags::RECORD | Flags::FINAL | nested,
            ClassForm::Implicit => Flags::FINAL,
            _ => Flags::NONE,
        };

        let in_interface = !is_local && outer.is_some_and(|outer| outer.has(Flags::INTERFACE));
        let flags = self.flags(node) | implied | (Flags::PUBLIC | Flags::STATIC).when(in_interface);
        let file_name = || Name::new(&self.file.stem().to_string_lossy());
        let name = if class.form() == ClassForm::Implicit { file_name() } else { self.name(node) };
        (name, flags)
    }

    /// The creation that is the value of each of an enum's constants.
    #[doc(hidden)]
    pub fn enum_constants(&self, declaration: Node) -> impl Iterator<Item = Node> + use<'_> {
        let is_constant = |&member: &Node| {
            self.kind(member) == Kind::Field && ast::Field(self, member).is_enum_constant()
        };
        let constants = ast::Class(self, declaration).members().take_while(is_constant);
        constants.filter_map(|field| {
            ast::Declarator(self, ast::Field(self, field).declarators().next()?).value()
        })
    }

    fn has_constant_with_body(&self, declaration: Node) -> bool {
        self.enum_constants(declaration).any(|creation| ast::New(self, creation).body().is_some())
    }

    /// The class that a [`Kind::Class`], or a [`Kind::New`] with a body, declares.
    pub fn declared_class(&self, node: Node) -> Class {
        let entered = self.file.classes.get().and_then(|classes| classes.get(&node).copied());
        entered
            .or_else(|| self.results.local_classes.borrow().get(&node).copied())
            .unwrap_or_else(|| self.declare_in_body(node))
    }

    /// Makes the class for a declaration that no other file can name: a local or an anonymous
    /// class, or a member of one.
    fn declare_in_body(&self, node: Node) -> Class {
        let frame = self.frame(self.scope(node));
        let is_local =
            self.kind(node) == Kind::New || frame.is_some_and(|frame| frame.member.is_some());
        let outer = frame.map(|frame| frame.class);
        let outer_flags = outer.map(|outer| self.class_flags(outer));
        let (name, flags) = self.name_and_flags(node, outer_flags, is_local);

        let origin = Origin::Source((self.file.id, node));
        let shape = Shape { name, flags, outer, is_local, origin };
        let class = self.program.classes.unnamed(self.package(), name, shape);
        *self.results.local_classes.borrow_mut().entry(node).or_insert(class)
    }

    /// Enters the file that should declare a class: one of the runtime's, or one on the source
    /// path.
    pub(crate) fn seek_source(&self, package: Name, binary_name: Name) {
        let environment = &self.program.environment;
        let name = binary_name.as_str();
        // A member class `A$B` is in the file of `A`, unless a top-level class has that very name.
        let top_level = name.split('$').next().filter(|first| !first.is_empty()).unwrap_or(name);

        if package == RUNTIME_PACKAGE
            && let Some(text) = self.program.language.runtime(top_level)
        {
            let path = PathBuf::from(format!("{}/{top_level}.java", package.to_folder()));
            return self.load(Role::Runtime, &path, || {
                Ok(Source { path: path.clone(), text: text.to_owned() })
            });
        }

        if environment.source_path.is_empty() && environment.find_source.is_none() {
            return;
        }

        let place = self.symbols().package_place(package);
        let find = |stem: &str| match &environment.find_source {
            Some(find) => find(&place.path_of(stem)),
            None => ["java", "jext"].into_iter().find_map(|suffix| {
                let file = Path::new(&place.folder).join(format!("{stem}.{suffix}"));
                let holds_it = |root: &&PathBuf| {
                    root.join(&file).is_file() && ablej_classfile::is_spelled_as_stored(root, &file)
                };
                Some(environment.source_path.iter().find(holds_it)?.join(&file))
            }),
        };

        if !place.is_of_platform
            && let Some(path) =
                find(name).or_else(|| (top_level != name).then(|| find(top_level))?)
            && !self.is_input(&path)
        {
            self.load(Role::SourcePath, &path, || (environment.reader)(&path));
        }
    }

    /// Parses and enters a file, unless that was done before.
    pub(crate) fn load(
        &self,
        role: Role,
        path: &Path,
        read: impl FnOnce() -> Result<Source, String>,
    ) {
        let program = &self.program;
        if lock(&program.loaded).contains(path) {
            return;
        }

        // Other threads may load other files meanwhile, or be first with this one.
        let parsed = read().map(|source| program.language.parse(source));
        let mut loaded = lock(&program.loaded);
        if loaded.insert(path.to_owned()) {
            match parsed {
                Ok(parsed) => enter_file(program, &program.add_file(role, parsed)),
                Err(failure) => program.fail(failure),
            }
        }
    }

    /// Whether the path is that of an input file. An input may be named after a class that it does
    /// not declare, and the search for that class must not enter it again.
    fn is_input(&self, path: &Path) -> bool {
        let inputs = self.program.files.iter().filter(|(_, file)| file.role == Role::Input);
        let mut namesakes = inputs
            .map(|(_, file)| &file.parsed.text.source.path)
            .filter(|input| input.file_name() == path.file_name());
        namesakes.any(|input| {
            input == path
                || input
                    .canonicalize()
                    .is_ok_and(|real| path.canonicalize().is_ok_and(|sought| real == sought))
        })
    }

    /// Notes that the file names the class, so that a compiler would need its source.
    #[inline]
    pub(crate) fn note_needed(&self, class: Class) {
        if self.program.reads_source_path()
            && let Some((file, _)) = self.symbols().site(class, None)
            && self.program.files[file.0].role == Role::SourcePath
        {
            self.results.needed.borrow_mut().push(file);
        }
    }
}
