//! The classes that a file sees through its imports and its package (JLS 7.5).
//!
//! Imports are resolved by plain functions, since resolving a class's header may come back here.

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
    Package(Name),
    Class(Class),
    /// This part of the name is no member of the class before it.
    Unknown(Node, Class),
}

struct StaticImport {
    written: Option<Node>,
    class: OnceCell<Class>,
}

#[derive(Default)]
pub(super) struct Imports {
    /// The name of each single-type import, and each top-level class, by simple name.
    named: OnceCell<FxHashMap<Name, Node>>,
    on_demand: OnceCell<Vec<Imported>>,
    /// The class in each static import, by the member's name; those on demand have none.
    statics: OnceCell<FxHashMap<Option<Name>, Vec<StaticImport>>>,
    /// The packages of imported modules.
    of_modules: OnceCell<Vec<Name>>,
}

impl Cx {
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
            for node in self.declarations(self.root()).into_iter().rev() {
                match self.kind(node) {
                    Kind::Class => named.insert(self.name(node), node),
                    Kind::Import => named.insert(
                        self.name(ast::Import(self, node).name()),
                        ast::Import(self, node).name(),
                    ),
                    _ => None,
                };
            }
            named
        })
    }

    pub(super) fn on_demand_imports(&self) -> &[Imported] {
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

    /// The type is unknown if an import that would have given it has an error.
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

    fn find_file_level_type(&self, name: Name) -> Found<Type> {
        if let Some(&node) = self.named_imports().get(&name) {
            return Found::One(match self.kind(node) {
                Kind::Class => self.declared_class(node).into(),
                _ if let Imported::Class(class) = self.imported(node) => class.into(),
                _ => Type::UNKNOWN,
            });
        }

        let of_class = |class| {
            self.member_class(class, name)
                .filter(|&member| self.is_static_import(member, self.class_flags(member)))
        };
        let statics = |on_demand| {
            let classes = self.static_importers(name, on_demand).filter_map(of_class);
            classes.fold(Found::Nothing, |found, class| found.or(Found::One(class.into())))
        };
        if statics(false) != Found::Nothing {
            return statics(false);
        }

        let in_package = self.symbols().top_level_class(self.package(), name);
        if let Some(class) = in_package.filter(|&class| !self.is_found_by_chance(class)) {
            return Found::One(class.into());
        }

        let mut found = statics(true);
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

        in_package
            .filter(|_| matches!(found, Found::Nothing | Found::Uninherited(_)))
            .map_or(found, |class| Found::One(class.into()))
    }

    /// Whether another file on the source path declares the class, and is not named for it. Such a
    /// class is known only if something led to that file, so it must not hide an import.
    fn is_found_by_chance(&self, class: Class) -> bool {
        self.symbols().site(class, None).map(|(file, _)| &self.program.files[file.0]).is_some_and(
            |file| {
                let stem = file.parsed.text.source.path.file_stem().unwrap_or_default();
                file.role == Role::SourcePath
                    && file.id != self.file.id
                    && stem != self.class_name(class).as_str()
            },
        )
    }

    /// A compact source file imports `java.base` without saying so.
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

    #[doc(hidden)]
    pub fn is_static_import(&self, owner: Class, flags: Flags) -> bool {
        flags.has(Flags::STATIC) && self.may_import(owner, flags)
    }

    /// The static imports of a member by its name, or else those on demand.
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
    fn static_importer(&self, import: &StaticImport) -> Option<Class> {
        import.class.get().copied().or_else(|| {
            let Imported::Class(class) = self.imported(import.written?) else { return None };
            Some(*import.class.get_or_init(|| class))
        })
    }

    /// The classes whose static members of this name the file imports, either by name or on demand.
    fn static_importers(&self, name: Name, on_demand: bool) -> impl Iterator<Item = Class> {
        self.static_imports((!on_demand).then_some(name))
            .iter()
            .filter_map(|import| self.static_importer(import))
    }

    pub(super) fn imported_field(&self, name: Name) -> Found<Field> {
        let is_imported =
            |field: &Field| self.is_static_import(field.class, self.field_flags(*field));
        let among = |on_demand| {
            let found = self
                .static_importers(name, on_demand)
                .map(|class| self.symbols().find_field(class, name));
            found.fold(Found::Nothing, |all, one| match one {
                Found::One(field) | Found::Ambiguous(field, _) if is_imported(&field) => {
                    all.or(one)
                }
                _ => all,
            })
        };

        Some(among(false)).filter(|&found| found != Found::Nothing).unwrap_or_else(|| among(true))
    }

    /// The methods of this name that are imported by name, and then those on demand that they do
    /// not shadow.
    #[doc(hidden)]
    pub fn imported_methods(&self, name: Name) -> Vec<Method> {
        let mut methods = Vec::new();
        for on_demand in [false, true] {
            let by_name = methods.len();
            for class in self.static_importers(name, on_demand) {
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

    /// Whether a static import that might have given this name has an error.
    pub(crate) fn has_broken_static_import(&self, name: Name) -> bool {
        let is_broken =
            |import| self.static_importer(import).is_none_or(|class| self.is_incomplete(class));
        !self.static_imports(Some(name)).is_empty()
            || self.static_imports(None).iter().any(is_broken)
    }

    #[doc(hidden)]
    pub fn dotted_name(&self, node: Node) -> Name {
        let qualifier = ast::TypeName(self, node).qualifier();
        qualifier.map_or(Name::EMPTY, |qualifier| self.dotted_name(qualifier)).dot(self.name(node))
    }

    /// The top-level classes of a package that is not the platform's, by the names of their member
    /// classes.
    pub(super) fn outer_classes_in(&self, package: Name) -> Arc<OuterClasses> {
        if let Some(known) = lock(&self.program.outer_classes).get(&package) {
            return known.clone();
        }

        let mut index = OuterClasses::default();
        if !self.program.environment.class_path.is_platform_package(&package.to_folder()) {
            for class in self
                .program
                .classes_of(package)
                .into_iter()
                .filter_map(|name| self.symbols().top_level_class(package, name))
            {
                self.declared_classes(class).for_each(|member| {
                    index.entry(self.class_name(member)).or_default().push(class)
                });
            }
        }

        lock(&self.program.outer_classes).entry(package).or_insert(index.into()).clone()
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
