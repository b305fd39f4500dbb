//! The classes and static members that a file sees through its imports and its package (JLS 7.5).
//!
//! Imports are resolved by plain functions and not by attributes. Resolving one may need a class's
//! header, which may ask about the imports again, and an attribute would report that as a cycle.

use crate::context::program::Role;
use crate::{Class, Cx, Field, Flags, Kind, Method, Name, Node, Type, ast};
use ablej_types::symbols::{Found, OuterClasses};
use ablej_vocabulary::locking::lock;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::sync::Arc;

/// What an import's name denotes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Imported {
    /// A package, which may not exist.
    Package(Name),
    /// A class.
    Class(Class),
    /// This part of the name is no member of the class that comes before it.
    Unknown(Node, Class),
}

/// The class of one static import.
struct StaticImport {
    /// The class's name. An import that has only one part lacks it.
    written: Option<Node>,
    /// The class, once the name has been resolved to one.
    class: OnceCell<Class>,
}

/// A file's imports by their sorts, each gathered on first use.
#[derive(Default)]
pub(super) struct Imports {
    /// The name of each single-type import, and each top-level class, by simple name.
    named: OnceCell<FxHashMap<Name, Node>>,
    /// What each `import p.*` denotes, and `java.lang`.
    on_demand: OnceCell<Vec<Imported>>,
    /// The static imports, by the member's name. Those on demand are under no name.
    statics: OnceCell<FxHashMap<Option<Name>, Vec<StaticImport>>>,
    /// The packages of imported modules.
    of_modules: OnceCell<Vec<Name>>,
}

impl Cx {
    /// What a dotted name in an import denotes. Nothing is reported.
    #[doc(hidden)]
    pub fn imported(&self, name: Node) -> Imported {
        let Some(qualifier) = ast::TypeName(self, name).qualifier() else {
            return Imported::Package(self.name(name));
        };

        match self.imported(qualifier) {
            Imported::Package(package) => self
                .symbols()
                .top_level_class(package, self.name(name))
                .map_or(Imported::Package(package.dot(self.name(name))), Imported::Class),
            Imported::Class(outer) => self
                .member_class(outer, self.name(name))
                .map_or(Imported::Unknown(name, outer), Imported::Class),
            unknown => unknown,
        }
    }

    fn named_imports(&self) -> &FxHashMap<Name, Node> {
        self.scopes.imports.named.get_or_init(|| {
            let mut named = FxHashMap::default();
            // Backwards, so that the first declaration of a name is the one that stays.
            for node in self.declarations(self.root()).into_iter().rev() {
                let name = match self.kind(node) {
                    Kind::Class => node,
                    Kind::Import => ast::Import(self, node).name(),
                    _ => continue,
                };
                named.insert(self.name(name), name);
            }
            named
        })
    }

    pub(super) fn on_demand_imports(&self) -> &[Imported] {
        // Resolving an import may come back here, which `get_or_init` alone would not survive.
        let cell = &self.scopes.imports.on_demand;
        cell.get().unwrap_or_else(|| {
            let imports = self
                .declarations(self.root())
                .into_iter()
                .filter(|&node| self.kind(node) == Kind::ImportAll);
            let mut imported: Vec<_> =
                imports.map(|node| self.imported(ast::ImportAll(self, node).name())).collect();
            imported.push(Imported::Package(Name::JAVA_LANG));
            cell.get_or_init(|| imported)
        })
    }

    /// The names that single-type imports and the file's own classes declare.
    pub(super) fn imported_names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = self.named_imports().keys().copied().collect();
        names.sort_by_key(|name| name.as_str());
        names
    }

    /// The class that a simple name denotes outside all classes. The type is unknown if an import
    /// that would have given it has an error.
    pub(super) fn file_level_type(&self, name: Name) -> Found<Type> {
        if let Some(&known) = self.scopes.file_level.borrow().get(&name) {
            return known;
        }

        let found = self.find_file_level_type(name);
        if found != Found::Nothing {
            self.scopes.file_level.borrow_mut().insert(name, found);
        }
        found
    }

    /// Tries each source of names in the order in which they shadow each other (JLS 6.4.1): the
    /// file's own classes and single imports, its package, imports on demand, and modules.
    fn find_file_level_type(&self, name: Name) -> Found<Type> {
        if let Some(&node) = self.named_imports().get(&name) {
            return Found::One(match self.kind(node) {
                Kind::Class => self.declared_class(node).into(),
                _ if let Imported::Class(class) = self.imported(node) => class.into(),
                _ => Type::UNKNOWN,
            });
        }

        let member_of = |class| {
            self.member_class(class, name)
                .filter(|&member| self.is_static_import(member, self.class_flags(member)))
        };
        let statically_imported = |on_demand| {
            let classes = self.static_import_classes(name, on_demand).filter_map(member_of);
            classes.fold(Found::Nothing, |found, class| found.or(Found::One(class.into())))
        };
        let by_name = statically_imported(false);
        if by_name != Found::Nothing {
            return by_name;
        }

        let in_package = self.symbols().top_level_class(self.package(), name);
        if let Some(class) = in_package.filter(|&class| !self.is_found_by_chance(class)) {
            return Found::One(class.into());
        }

        let mut found = statically_imported(true);
        for &import in self.on_demand_imports() {
            let class = match import {
                Imported::Package(package) => self.symbols().top_level_class(package, name),
                Imported::Class(outer) => {
                    self.declared_classes(outer).find(|&member| self.class_name(member) == name)
                }
                Imported::Unknown(..) => None,
            };
            let Some(class) = class else { continue };

            let is_accessible = self.may_import(class, self.class_flags(class));
            found = found.or(if is_accessible {
                Found::One(class.into())
            } else {
                Found::Uninherited(class.into())
            });
        }

        if matches!(found, Found::Nothing | Found::Uninherited(_)) {
            let classes = self
                .module_packages()
                .iter()
                .filter_map(|&package| self.symbols().top_level_class(package, name));
            let public = classes.filter(|&class| self.class_flags(class).has(Flags::PUBLIC));
            found = public.fold(found, |found, class| found.or(Found::One(class.into())));
        }

        match (found, in_package) {
            (Found::Nothing | Found::Uninherited(_), Some(by_chance)) => {
                Found::One(by_chance.into())
            }
            _ => found,
        }
    }

    /// Whether the class is declared in another file on the source path, which is not named after
    /// it. Such a class is known only if something else led to that file, so it must not hide an
    /// import.
    fn is_found_by_chance(&self, class: Class) -> bool {
        let Some((file, _)) = self.symbols().site(class, None) else { return false };
        let file = &self.program.files[file.0];
        file.role == Role::SourcePath
            && file.id != self.file.id
            && file.stem() != self.class_name(class).as_str()
    }

    /// The packages that the imported modules export. A compact source file imports `java.base`
    /// without saying so (JLS 7.3).
    fn module_packages(&self) -> &[Name] {
        self.scopes.imports.of_modules.get_or_init(|| {
            let module = |node| match self.kind(node) {
                Kind::ImportModule => Some(self.dotted_name(ast::ImportModule(self, node).name())),
                Kind::Class if ast::Class(self, node).form() == ast::ClassForm::Implicit => {
                    Some(Name::new("java.base"))
                }
                _ => None,
            };
            let class_path = &self.program.environment.class_path;
            let modules = self.children(self.root()).filter_map(module);
            let packages =
                modules.filter_map(|module| class_path.exported_by(module.as_str())).flatten();
            packages.map(|package| Name::new(&package.replace('/', "."))).collect()
        })
    }

    /// Whether an import may name a class, or a member of `owner`, that has these modifiers.
    pub(crate) fn may_import(&self, owner: Class, flags: Flags) -> bool {
        self.symbols().may_access((self.package(), None), owner, flags, None)
    }

    /// Whether a static import brings in a member of `owner` that has these modifiers.
    #[doc(hidden)]
    pub fn is_static_import(&self, owner: Class, flags: Flags) -> bool {
        flags.has(Flags::STATIC) && self.may_import(owner, flags)
    }

    /// The static imports of a member by its name or, given none, the static imports on demand.
    fn static_imports(&self, member: Option<Name>) -> &[StaticImport] {
        let all = self.scopes.imports.statics.get_or_init(|| {
            let mut all = FxHashMap::<_, Vec<_>>::default();
            for node in self.children(self.root()) {
                let (member, written) = match self.kind(node) {
                    Kind::ImportStatic => {
                        let member = ast::ImportStatic(self, node).member();
                        (Some(self.name(member)), ast::TypeName(self, member).qualifier())
                    }
                    Kind::ImportStaticAll => (None, Some(ast::ImportStaticAll(self, node).class())),
                    _ => continue,
                };

                all.entry(member)
                    .or_default()
                    .push(StaticImport { written, class: OnceCell::new() });
            }
            all
        });

        all.get(&member).map_or(&[], |imports| imports)
    }

    /// The class whose members a static import brings in.
    fn static_import_class(&self, import: &StaticImport) -> Option<Class> {
        import.class.get().copied().or_else(|| {
            let Imported::Class(class) = self.imported(import.written?) else { return None };
            Some(*import.class.get_or_init(|| class))
        })
    }

    /// The classes whose static members of this name the file imports, either by name or on demand.
    fn static_import_classes(&self, name: Name, on_demand: bool) -> impl Iterator<Item = Class> {
        self.static_imports((!on_demand).then_some(name))
            .iter()
            .filter_map(|import| self.static_import_class(import))
    }

    /// The static field of this name that the file imports. An import by name shadows those on
    /// demand.
    pub(super) fn imported_field(&self, name: Name) -> Found<Field> {
        let is_imported =
            |field: &Field| self.is_static_import(field.class, self.field_flags(*field));
        let among = |on_demand| {
            let found = self
                .static_import_classes(name, on_demand)
                .map(|class| self.symbols().find_field(class, name));
            found.fold(Found::Nothing, |all, one| match one {
                Found::One(field) | Found::Ambiguous(field, _) if is_imported(&field) => {
                    all.or(one)
                }
                _ => all,
            })
        };

        match among(false) {
            Found::Nothing => among(true),
            by_name => by_name,
        }
    }

    /// The methods of this name that are imported by name, and then those on demand that they do
    /// not shadow.
    #[doc(hidden)]
    pub fn imported_methods(&self, name: Name) -> Vec<Method> {
        let mut methods = Vec::new();
        for on_demand in [false, true] {
            let by_name = methods.len();
            for class in self.static_import_classes(name, on_demand) {
                for &method in self.methods_named(class, name).iter() {
                    let is_shadowed = methods[..by_name]
                        .iter()
                        .any(|&other| self.have_same_erasure(other, method));
                    if self.is_static_import(method.class, self.method_flags(method))
                        && !is_shadowed
                        && !methods.contains(&method)
                    {
                        methods.push(method);
                    }
                }
            }
        }

        methods
    }

    /// Whether a static import that might have given this name has an error. It is asked about a
    /// name that was not found, so any import of that very name has one.
    pub(crate) fn has_broken_static_import(&self, name: Name) -> bool {
        let is_broken =
            |import| self.static_import_class(import).is_none_or(|class| self.is_incomplete(class));
        !self.static_imports(Some(name)).is_empty()
            || self.static_imports(None).iter().any(is_broken)
    }

    /// A qualified name as it is written, without white space.
    #[doc(hidden)]
    pub fn dotted_name(&self, node: Node) -> Name {
        let qualifier = ast::TypeName(self, node).qualifier();
        qualifier.map_or(Name::EMPTY, |qualifier| self.dotted_name(qualifier)).dot(self.name(node))
    }

    /// The top-level classes of a package, by the names of their member classes. A package of the
    /// platform counts as having none.
    pub(super) fn outer_classes_in(&self, package: Name) -> Arc<OuterClasses> {
        if let Some(known) = lock(&self.program.outer_classes).get(&package) {
            return known.clone();
        }

        let mut index = OuterClasses::default();
        if !self.program.environment.class_path.is_platform_package(&package.to_folder()) {
            for name in self.program.classes_of(package) {
                let Some(class) = self.symbols().top_level_class(package, name) else { continue };
                for member in self.declared_classes(class) {
                    index.entry(self.class_name(member)).or_default().push(class);
                }
            }
        }

        lock(&self.program.outer_classes).entry(package).or_insert(index.into()).clone()
    }

    /// Where a fix may look for something to import: the classes that this file imports by name or
    /// declares, and the top-level classes of all input files, those of the own package first.
    #[doc(hidden)]
    pub fn nearby_classes(&self) -> Vec<Class> {
        let named = self.imported_names().into_iter();
        let mut classes: Vec<Class> =
            named.filter_map(|name| self.lookup_class(self.root(), name)).collect();

        let mut declared: Vec<Class> =
            self.file.classes.get().into_iter().flat_map(|all| all.values().copied()).collect();
        for (&package, names) in self.program.packages.get().into_iter().flatten() {
            let is_in_reach = package != Name::EMPTY || self.package() == Name::EMPTY;
            let names = names.iter().filter(|_| is_in_reach);
            declared.extend(names.filter_map(|&it| self.symbols().top_level_class(package, it)));
        }
        declared.sort_by_key(|&class| {
            (self.package_of(class) != self.package(), self.qualified_name(class).as_str())
        });

        classes.extend(declared);
        classes
    }

    /// Whether an import on demand has an error, so that it might have given any name.
    pub(crate) fn has_broken_import(&self) -> bool {
        self.on_demand_imports().iter().any(|import| match *import {
            Imported::Package(package) => !self.program.has_package(package),
            Imported::Class(_) => false,
            Imported::Unknown(..) => true,
        })
    }
}
