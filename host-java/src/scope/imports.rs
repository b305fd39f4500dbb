//! The classes that a file sees through its imports and its package (JLS 7.5).
//!
//! Imports are resolved by plain functions, since resolving a class's header may come back here.

use crate::symbols::Found;
use crate::{Class, Cx, Kind, Name, Node, Type};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

/// What an import's name denotes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Imported {
    Package(Name),
    Class(Class),
    /// This part of the name is no member of the class before it.
    Unknown(Node, Class),
}

#[derive(Default)]
pub(super) struct Imports {
    /// The name of each single-type import, and each top-level class, by simple name.
    named: OnceCell<FxHashMap<Name, Node>>,
    on_demand: OnceCell<Vec<Imported>>,
}

impl Cx {
    pub(crate) fn imported(&self, name: Node) -> Imported {
        let Some(qualifier) = self.child(name, 0) else { return Imported::Package(self.name(name)) };
        match self.imported(qualifier) {
            Imported::Package(package) => self
                .top_level_class(package, self.name(name))
                .map_or(Imported::Package(package.dot(self.name(name))), Imported::Class),
            Imported::Class(outer) => {
                self.member_class(outer, self.name(name)).map_or(Imported::Unknown(name, outer), Imported::Class)
            }
            unknown => unknown,
        }
    }

    fn named_imports(&self) -> &FxHashMap<Name, Node> {
        self.scopes.imports.named.get_or_init(|| {
            let mut named = FxHashMap::default();
            for node in self.declarations(self.root()).into_iter().rev() {
                match self.kind(node) {
                    Kind::Class => named.insert(self.name(node), node),
                    Kind::Import => named.insert(self.name(self.part(node, 0)), self.part(node, 0)),
                    _ => None,
                };
            }
            named
        })
    }

    pub(super) fn on_demand_imports(&self) -> &[Imported] {
        let cell = &self.scopes.imports.on_demand;
        cell.get().unwrap_or_else(|| {
            let imports = self.declarations(self.root()).into_iter().filter(|&node| self.kind(node) == Kind::ImportAll);
            let mut imported: Vec<_> = imports.map(|node| self.imported(self.part(node, 0))).collect();
            imported.push(Imported::Package(Name::new("java.lang")));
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
        if let Some(class) = self.top_level_class(self.package(), name) {
            return Found::One(class.into());
        }
        let mut found = Found::Nothing;
        for &import in self.on_demand_imports() {
            let class = match import {
                Imported::Package(package) => self.top_level_class(package, name),
                Imported::Class(outer) => self.declared_classes(outer).find(|&own| self.class_name(own) == name),
                Imported::Unknown(..) => None,
            };
            let Some(class) = class else { continue };
            let is_accessible = self.may_access(None, class, self.class_flags(class), None);
            found = found.or(if is_accessible { Found::One(class.into()) } else { Found::Uninherited(class.into()) });
        }
        found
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
