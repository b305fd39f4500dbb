//! Package and import declarations, and the names of top-level classes (JLS chapter 7).

use crate::program::Role;
use crate::report::Head;
use crate::scope::Imported;
use crate::{Class, Cx, Flags, Kind, Name, Node};
use rustc_hash::FxHashMap;

impl Cx {
    pub(super) fn check_unit(&self) {
        let mut named = FxHashMap::<Name, (Class, Node)>::default();
        for node in self.declarations(self.root()) {
            let class = match self.kind(node) {
                Kind::Package => self.check_package(self.part(node, 0)).and(None),
                Kind::Import => self.check_import(self.part(node, 0), false),
                Kind::ImportAll => self.check_import(self.part(node, 0), true).and(None),
                Kind::Class => self.check_top_level(node),
                _ => None,
            };
            let Some(class) = class else { continue };
            let at = self.identifier(node).unwrap_or_else(|| self.part(node, 0));
            let (earlier, place) = *named.entry(self.name(at)).or_insert((class, at));
            if earlier != class {
                let message =
                    format!("`{}` already means `{}` in this file", self.name(at), self.qualified_name(earlier));
                self.error(Head(at), "duplicate-class", message).label(Head(place), "because of this");
            }
        }
    }

    /// JLS 7.1: a package has no class and subpackage of one name.
    fn check_package(&self, name: Node) -> Option<()> {
        self.check_identifier(name);
        let qualifier = self.child(name, 0)?;
        if let Some(class) = self.top_level_class(self.dotted_name(qualifier), self.name(name)) {
            self.error(
                Head(name),
                "duplicate-class",
                format!("`{}` is a class, so it cannot be a package too", self.qualified_name(class)),
            );
        }
        self.check_package(qualifier)
    }

    fn check_import(&self, name: Node, on_demand: bool) -> Option<Class> {
        let qualifier = self.child(name, 0);
        self.descendants(name).for_each(|part| self.check_identifier(part));
        match self.imported(name) {
            _ if qualifier.is_none() && !on_demand => {
                self.error(name, "unknown-class", "only a class in a package can be imported");
            }
            Imported::Class(class) => return self.check_imported_class(name, class),
            Imported::Package(package) if on_demand && self.program.has_package(package) => {}
            Imported::Package(package) if on_demand => {
                _ = self.error(name, "unknown-package", format!("there is no package `{package}`"))
            }
            Imported::Package(_) => match self.imported(qualifier?) {
                Imported::Package(package) if self.program.has_package(package) => {
                    self.no_class_in(name, package, self.name(name))
                }
                _ => {
                    _ = self.error(
                        qualifier?,
                        "unknown-package",
                        format!("there is no package `{}`", self.dotted_name(qualifier?)),
                    )
                }
            },
            Imported::Unknown(part, outer) => _ = self.unknown_member_class(part, outer),
        }
        None
    }

    fn check_imported_class(&self, name: Node, class: Class) -> Option<Class> {
        self.note_needed(class);
        let mut classes = self.enclosing_classes(class);
        if let Some(hidden) = classes.find(|&class| !self.may_access(None, class, self.class_flags(class), None)) {
            self.inaccessible_class(name, hidden);
        } else if self.qualified_name(class) != self.dotted_name(name) {
            let message = format!("an import names a class where it is declared: `{}`", self.qualified_name(class));
            self.error(name, "not-canonical", message);
        } else if self.program.environment.class_path.hides(&self.package_of(class).to_folder()) {
            self.warning(
                name,
                "newer-java",
                format!("this JDK does not export `{}`, so its javac needs `--add-exports`", self.package_of(class)),
            );
        }
        Some(class)
    }

    fn check_top_level(&self, node: Node) -> Option<Class> {
        let (class, name) = (self.declared_class(node), self.name(node));
        let first = self.program.intern(self.package(), name);
        if first != class {
            self.error(Head(node), "duplicate-class", format!("`{}` is already declared", self.package().dot(name)))
                .maybe_label(self.class_place(first), "here");
            return None;
        }
        let stem = self.path().extension().and(self.path().file_stem()).filter(|_| self.file.role != Role::Runtime);
        if self.class_flags(class).has(Flags::PUBLIC) && stem.is_some_and(|stem| stem != name.as_str()) {
            self.error(
                Head(node),
                "file-name",
                format!("the public class `{name}` belongs in a file named `{name}.java`"),
            );
        }
        Some(class)
    }

    /// Java 1.4 allows these names and a newer javac does not.
    pub(super) fn check_identifier(&self, identifier: Node) {
        let name = self.name(identifier).as_str();
        let parent = || self.parent(identifier).map(|parent| self.kind(parent));
        let is_unqualified_call = || {
            parent() == Some(Kind::Call) && self.parent(identifier).is_some_and(|call| self.child(call, 0).is_none())
        };
        let is_reserved = match name {
            "enum" | "_" => true,
            "yield" if is_unqualified_call() => true,
            "var" | "yield" | "record" | "sealed" | "permits" => parent() == Some(Kind::Class),
            _ => false,
        };
        if is_reserved {
            self.warning(
                Head(identifier),
                "newer-java",
                format!("`{name}` is a name in Java 1.4, but a newer javac refuses it here"),
            );
        }
    }
}
