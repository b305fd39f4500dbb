//! Gives each class declaration its class, before any name is resolved.

use crate::ast::ClassForm;
use crate::context::program::{File, Program, RUNTIME_PACKAGE, Role};
use crate::symbols::{Origin, Shape};
use crate::syntax::locking::lock;
use crate::syntax::parse::Entered;
use crate::{Class, Cx, Flags, Kind, Name, Node, Source, ast};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// Makes a file's top-level classes and their member classes known to all files.
pub(crate) fn enter_file(program: &Arc<Program>, file: &Arc<File>) {
    let Some((package, entered)) = file.parsed.entered.get() else {
        return Cx::new(program.clone(), file.clone()).enter();
    };
    file.package.get_or_init(|| *package);
    let mut classes = FxHashMap::with_capacity_and_hasher(entered.len(), Default::default());
    entered.iter().for_each(|class| declare(program, file, *package, class, &mut classes));
    file.classes.get_or_init(|| classes);
}

fn declare(program: &Program, file: &File, package: Name, entered: &Entered, classes: &mut FxHashMap<Node, Class>) {
    let Entered { node, name, binary_name, flags, .. } = *entered;
    let (outer, origin) = (entered.outer.map(|outer| classes[&outer]), Origin::Source((file.id, node)));
    let shape = Shape { name, flags, outer, is_local: false, origin };
    let class = match entered.is_implicit {
        true => program.classes.unnamed(package, binary_name, shape),
        false => program.classes.declare(package, binary_name, shape),
    };
    classes.insert(node, class);
}

impl Cx {
    /// The same, from the tree.
    pub(crate) fn enter(&self) {
        let package = ast::Unit(self, self.root()).package();
        self.file.package.get_or_init(|| {
            package.map_or(Name::EMPTY, |package| self.dotted_name(ast::Package(self, package).name()))
        });
        let (mut classes, mut entered) = Default::default();
        self.enter_classes(None, &mut classes, &mut entered);
        self.file.classes.get_or_init(|| classes);
        self.file.parsed.entered.get_or_init(|| (self.package(), entered));
    }

    fn enter_classes(&self, outer: Option<Node>, classes: &mut FxHashMap<Node, Class>, entered: &mut Vec<Entered>) {
        let (container, outer_class) =
            outer.map_or((self.root(), None), |outer| (self.body(outer), Some(classes[&outer])));
        for node in self.declarations(container).into_iter().filter(|&node| self.kind(node) == Kind::Class) {
            let Shape { name, flags, .. } = self.declared_shape(node, outer_class, false);
            let binary_name = outer_class
                .map_or(name, |outer| Name::new(&format!("{}${name}", self.program.classes.data(outer).binary_name)));
            let is_implicit = ast::Class(self, node).form() == ClassForm::Implicit;
            let class = entered.push_mut(Entered { node, outer, name, binary_name, flags, is_implicit });
            declare(&self.program, &self.file, self.package(), class, classes);
            self.enter_classes(Some(node), classes, entered);
        }
    }

    /// The Java declarations in a file or a class body, with those of extensions replaced by their forwards.
    pub fn declarations(&self, container: Node) -> Vec<Node> {
        let mut declarations = Vec::with_capacity(self.evaluator.slot_count(container));
        for node in self.children(container) {
            match self.kind(node) {
                Kind::Extension => {
                    declarations.extend(self.forward(node).into_iter().flat_map(|list| self.declarations(list)))
                }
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

    fn declared_shape(&self, node: Node, outer: Option<Class>, is_local: bool) -> Shape {
        let origin = Origin::Source((self.file.id, node));
        if self.kind(node) == Kind::New {
            return Shape { name: Name::EMPTY, flags: Flags::FINAL.when(self.level < 5), outer, is_local, origin };
        }
        let (class, nested) = (ast::Class(self, node), Flags::STATIC.when(outer.is_some()));
        let implied = match class.form() {
            ClassForm::Interface => Flags::INTERFACE | Flags::ABSTRACT | nested,
            ClassForm::Annotation => Flags::ANNOTATION | Flags::INTERFACE | Flags::ABSTRACT | nested,
            ClassForm::Enum => {
                Flags::ENUM
                    | nested
                    | if self.has_constant_with_body(node) {
                        Flags::ABSTRACT | Flags::SEALED.when(self.level >= 17)
                    } else {
                        Flags::FINAL
                    }
            }
            ClassForm::Record => Flags::RECORD | Flags::FINAL | nested,
            ClassForm::Implicit => Flags::FINAL,
            ClassForm::Class => Flags::NONE,
        };
        let in_interface = !is_local && outer.is_some_and(|outer| self.is_interface(outer));
        let flags = self.flags(node) | implied | (Flags::PUBLIC | Flags::STATIC).when(in_interface);
        let file_name = || Name::new(&self.path().file_stem().unwrap_or_default().to_string_lossy());
        let name = if class.form() == ClassForm::Implicit { file_name() } else { self.name(node) };
        Shape { name, flags, outer, is_local, origin }
    }

    /// The creation that is the value of each of an enum's constants.
    pub fn enum_constants(&self, declaration: Node) -> impl Iterator<Item = Node> + use<'_> {
        let is_constant =
            |&member: &Node| self.kind(member) == Kind::Field && ast::Field(self, member).is_enum_constant();
        let constants = ast::Class(self, declaration).members().take_while(is_constant);
        constants.filter_map(|field| ast::Declarator(self, ast::Field(self, field).declarators().next()?).value())
    }

    fn has_constant_with_body(&self, declaration: Node) -> bool {
        self.enum_constants(declaration).any(|creation| ast::New(self, creation).body().is_some())
    }

    /// The class that a [`Kind::Class`], or a [`Kind::New`] with a body, declares.
    pub fn declared_class(&self, node: Node) -> Class {
        let named = self.file.classes.get().and_then(|classes| classes.get(&node).copied());
        named.or_else(|| self.results.local_classes.borrow().get(&node).copied()).unwrap_or_else(|| {
            let frame = self.frame(self.scope(node));
            let is_local = self.kind(node) == Kind::New || frame.is_some_and(|frame| frame.member.is_some());
            let shape = self.declared_shape(node, frame.map(|frame| frame.class), is_local);
            let class = self.program.classes.unnamed(self.package(), shape.name, shape);
            *self.results.local_classes.borrow_mut().entry(node).or_insert(class)
        })
    }

    /// Enters the file that should declare a class: one of the runtime's, or one on the source path.
    pub(crate) fn seek_source(&self, package: Name, binary_name: Name) {
        let (environment, name) = (&self.program.environment, binary_name.as_str());
        let top_level = name.split('$').next().filter(|first| !first.is_empty()).unwrap_or(name);
        if let Some(text) = self.program.language.runtime(top_level).filter(|_| package == RUNTIME_PACKAGE) {
            let path = PathBuf::from(format!("{}/{top_level}.java", package.to_folder()));
            return self.load(Role::Runtime, &path, || Ok(Source { path: path.clone(), text: text.to_owned() }));
        }
        if environment.source_path.is_empty() && environment.find_source.is_none() {
            return;
        }
        let folder = package.to_folder();
        let find = |stem: &str| match &environment.find_source {
            Some(find) => find(&if folder.is_empty() { stem.to_owned() } else { format!("{folder}/{stem}") }),
            None => ["java", "jext"].into_iter().find_map(|suffix| {
                let mut paths =
                    environment.source_path.iter().map(|root| root.join(&folder).join(format!("{stem}.{suffix}")));
                paths.find(|path| path.is_file())
            }),
        };
        if !environment.class_path.is_platform_package(&folder)
            && let Some(path) = find(name).or_else(|| (top_level != name).then(|| find(top_level))?)
            && !self.is_input(&path)
        {
            self.load(Role::SourcePath, &path, || (environment.reader)(&path));
        }
    }

    /// Parses and enters a file, unless that was done before.
    fn load(&self, role: Role, path: &Path, read: impl FnOnce() -> Result<Source, String>) {
        let (program, mut loaded) = (&self.program, lock(&self.program.loaded));
        if loaded.insert(path.to_owned()) {
            match read() {
                Ok(source) => Cx::new(program.clone(), program.add_file(role, program.language.parse(source))).enter(),
                Err(failure) => program.fail(failure),
            }
        }
    }

    /// A file may be named for a class that it does not declare, and must not be entered a second time for that.
    fn is_input(&self, path: &Path) -> bool {
        let inputs = self.program.files.iter().filter(|(_, file)| file.role == Role::Input);
        let mut namesakes =
            inputs.map(|(_, file)| &file.parsed.text.source.path).filter(|input| input.file_name() == path.file_name());
        namesakes.any(|input| {
            input == path
                || input.canonicalize().is_ok_and(|real| path.canonicalize().is_ok_and(|sought| real == sought))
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
