//! Names in the place of a type (JLS 6.5.4, 6.5.5).

use super::Meaning;
use crate::report::Head;
use crate::symbols::Found;
use crate::{Class, Cx, Kind, Name, Node, Symbol, Type};

impl Cx {
    pub(super) fn type_name(&self, node: Node) -> Meaning {
        let (name, parent) = (self.name(node), self.parent(node));
        let is_qualifier =
            self.slot(node) == Some(0) && parent.is_some_and(|parent| self.kind(parent) == Kind::TypeName);
        let creation = parent.filter(|&parent| self.kind(parent) == Kind::New && self.slot(node) == Some(1));
        let left = match (self.child(node, 0), creation.and_then(|creation| self.child(creation, 0))) {
            (Some(qualifier), _) => self.meaning(qualifier),
            (None, Some(outer)) => match self.value_type(outer) {
                ty if let Some(class) = ty.class().filter(|&class| !self.may_use(class, node)) => {
                    self.inaccessible_class(node, class)
                }
                ty => Meaning::of_type(ty),
            },
            (None, None) => {
                return self.simple_type(node, name).unwrap_or_else(|| match is_qualifier {
                    true => Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(name) },
                    false => self.unknown_type(node),
                });
            }
        };
        match (left.symbol, left.ty.class()) {
            (Symbol::Package(package), _) => match self.class_in_package(node, package) {
                Some(found) => found,
                None if is_qualifier => Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(package.dot(name)) },
                None => self.unknown_in_package(node, package),
            },
            (_, Some(class)) => self.member_type(node, class).unwrap_or_else(|| self.unknown_member_class(node, class)),
            _ if left.ty.is_unknown() => Meaning::UNKNOWN,
            _ => self.fail(Head(node), "unknown-class", format!("`{}` has no member classes", self.show(left.ty))),
        }
    }

    /// The type that a simple name denotes, by Java's rules or else by an extension's claim.
    pub(super) fn simple_type(&self, node: Node, name: Name) -> Option<Meaning> {
        match self.find_type(node, name) {
            Found::One(ty) => Some(ty.class().map_or(Meaning::UNKNOWN, |class| self.usable(node, class))),
            Found::Ambiguous(a, b) => Some(self.ambiguous_type(node, a, b)),
            _ => self.claimed_meaning(node),
        }
    }

    pub(super) fn class_in_package(&self, node: Node, package: Name) -> Option<Meaning> {
        Some(self.usable(node, self.top_level_class(package, self.name(node))?))
    }

    pub(super) fn member_type(&self, node: Node, class: Class) -> Option<Meaning> {
        match self.find_member_class(class, self.name(node)) {
            Found::Nothing => None,
            Found::One(member) => Some(self.usable(node, member)),
            Found::Uninherited(member) => Some(self.inaccessible_class(node, member)),
            Found::Ambiguous(a, b) if self.may_use(a, node) != self.may_use(b, node) => {
                Some(Meaning::of_type(if self.may_use(a, node) { a } else { b }))
            }
            Found::Ambiguous(a, b) => Some(self.ambiguous_type(node, a.into(), b.into())),
        }
    }

    fn usable(&self, node: Node, class: Class) -> Meaning {
        let is_imported =
            || self.kind(node) != Kind::Select && self.child(node, 0).is_none() && self.outer_class(class).is_none();
        if self.may_use(class, node) || is_imported() {
            Meaning::of_type(class)
        } else {
            self.inaccessible_class(node, class)
        }
    }

    pub(crate) fn inaccessible_class(&self, node: Node, class: Class) -> Meaning {
        let message = format!(
            "`{}` is {}, so it cannot be used here",
            self.qualified_name(class),
            self.class_flags(class).access().1
        );
        self.error(Head(node), "inaccessible", message).maybe_label(self.class_place(class), "declared here");
        Meaning::UNKNOWN
    }

    fn ambiguous_type(&self, node: Node, a: Type, b: Type) -> Meaning {
        let [a, b] = [a, b].map(|ty| ty.class().map_or(Name::EMPTY, |class| self.qualified_name(class)));
        self.fail(Head(node), "ambiguous-name", format!("`{}` is ambiguous: it may be `{a}` or `{b}`", self.name(node)))
    }

    pub(super) fn library_type(&self, node: Node) -> Meaning {
        let name = self.name(node);
        match self.class_named(name.as_str()) {
            Some(class) => Meaning::of_type(class),
            None => self.fail(node, "unknown-class", format!("this needs `{name}`, which the class library lacks")),
        }
    }
}
