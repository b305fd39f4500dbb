//! Classes and members as source declares them.

use super::{Declared, Header, Members, Origin, Shape};
use crate::program::Role;
use crate::{Class, Cx, Flags, Kind, Name, Node, Signature, Type};
use rustc_hash::FxHashMap;

impl Cx {
    /// Makes the file's top-level classes and their member classes known to all files.
    pub(crate) fn enter(&self) {
        let name = self.child(self.root(), 0).map_or(Name::EMPTY, |package| self.dotted_name(self.part(package, 0)));
        self.file.package.get_or_init(|| name);
        let mut classes = FxHashMap::default();
        self.enter_classes(self.root(), None, &mut classes);
        self.file.classes.get_or_init(|| classes);
    }

    /// The package that this file declares.
    pub fn package(&self) -> Name {
        self.file.package.get().copied().unwrap_or(Name::EMPTY)
    }

    pub(crate) fn dotted_name(&self, node: Node) -> Name {
        self.child(node, 0).map_or(Name::EMPTY, |qualifier| self.dotted_name(qualifier)).dot(self.name(node))
    }

    fn enter_classes(&self, container: Node, outer: Option<Class>, classes: &mut FxHashMap<Node, Class>) {
        for node in self.declarations(container).into_iter().filter(|&node| self.kind(node) == Kind::Class) {
            let nested = |outer| Name::new(&format!("{}${}", self.class_data(outer).binary_name, self.name(node)));
            let binary_name = outer.map_or(self.name(node), nested);
            let mut class = self.program.intern(self.package(), binary_name);
            if let Err(shape) = self.class_data(class).shape.set(self.declared_shape(node, outer, false)) {
                class = self.program.unnamed(self.package(), binary_name);
                self.class_data(class).shape.get_or_init(|| shape);
            }
            classes.insert(node, class);
            self.enter_classes(self.body(node), Some(class), classes);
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
        self.part(declaration, if self.kind(declaration) == Kind::New { 3 } else { 4 })
    }

    fn declared_shape(&self, node: Node, outer: Option<Class>, is_local: bool) -> Shape {
        let origin = Origin::Source(self.file.clone(), node);
        if self.kind(node) == Kind::New {
            return Shape { name: Name::EMPTY, flags: Flags::FINAL, outer, is_local, origin };
        }
        let mut flags = self.flags(node);
        if self.data(node) == 1 {
            flags =
                flags | Flags::INTERFACE | Flags::ABSTRACT | if outer.is_some() { Flags::STATIC } else { Flags::NONE };
        }
        if !is_local && outer.is_some_and(|outer| self.is_interface(outer)) {
            flags = flags | Flags::PUBLIC | Flags::STATIC;
        }
        Shape { name: self.name(node), flags, outer, is_local, origin }
    }

    /// The class that a [`Kind::Class`], or a [`Kind::New`] with a body, declares.
    pub fn declared_class(&self, node: Node) -> Class {
        let named = self.file.classes.get().and_then(|classes| classes.get(&node).copied());
        named.or_else(|| self.foreign.local_classes.borrow().get(&node).copied()).unwrap_or_else(|| {
            let frame = self.frame(self.scope(node));
            let shape = self.declared_shape(
                node,
                frame.map(|frame| frame.class),
                frame.is_some_and(|frame| frame.member.is_some()),
            );
            let class = self.program.unnamed(self.package(), shape.name);
            self.class_data(class).shape.get_or_init(|| shape);
            self.foreign.local_classes.borrow_mut().insert(node, class);
            class
        })
    }

    /// The node that declares the class, if this file does.
    pub fn class_declaration(&self, class: Class) -> Option<Node> {
        match &self.shape(class).origin {
            Origin::Source(file, node) if file.id == self.file.id => Some(*node),
            _ => None,
        }
    }

    /// Supertypes of the wrong sort are left out here, and reported when the class is checked.
    pub(super) fn written_header(&self, class: Class, node: Node) -> Header {
        let mut header = Header { is_incomplete: !self.file.parsed.errors.is_empty(), ..Header::default() };
        let is_anonymous = self.kind(node) == Kind::New;
        let superclass = self.child(node, if is_anonymous { 1 } else { 2 });
        let interfaces = self.list(node, 3).filter(|_| !is_anonymous);
        for written in superclass.into_iter().chain(interfaces) {
            let names_superclass = Some(written) == superclass;
            let qualifiers = self.descendants(written).skip(1).filter(|&part| self.kind(part) == Kind::TypeName);
            header.qualifiers.extend(qualifiers.filter_map(|part| self.type_of(part).class()));
            match self.type_of(written).class().map(|parent| (parent, self.is_interface(parent))) {
                Some((parent, false)) if names_superclass => header.superclass = Some(parent),
                Some((parent, true)) if is_anonymous || !names_superclass => header.interfaces.push(parent),
                _ => header.is_incomplete = true,
            }
        }
        header.superclass = header.superclass.or(Some(self.core().object).filter(|&object| object != class));
        header
    }

    pub(super) fn declared_members(&self, class: Class, node: Node) -> Members {
        let mut members = Members::default();
        let implied = |flags| if self.is_interface(class) { Flags::PUBLIC | flags } else { Flags::NONE };
        for member in self.declarations(self.body(node)) {
            match self.kind(member) {
                Kind::Field => {
                    let flags = self.flags(member) | implied(Flags::STATIC | Flags::FINAL);
                    for declarator in self.children_from(member, 2) {
                        members.add_field(self.name(declarator), flags, Declared::At(declarator));
                    }
                }
                Kind::Method => members.add_method(
                    self.name(member),
                    self.flags(member) | implied(Flags::ABSTRACT),
                    Declared::At(member),
                ),
                Kind::Constructor if self.name(member) == self.class_name(class) => {
                    members.add_method(Name::CONSTRUCTOR, self.flags(member), Declared::At(member));
                }
                // It lacks a result type, which is reported; taking it for a method spares its callers an error.
                Kind::Constructor => members.add_method(self.name(member), self.flags(member), Declared::At(member)),
                Kind::Class => members.add_class(self.name(member), self.declared_class(member)),
                _ => {}
            }
        }
        if !members.methods_by_name.contains_key(&Name::CONSTRUCTOR) && !self.is_interface(class) {
            members.add_method(Name::CONSTRUCTOR, self.class_flags(class) & Flags::ACCESS, Declared::Implicitly);
        }
        members
    }

    /// The type of a field or a parameter, as other files see it.
    pub(super) fn declared_type(&self, node: Node) -> Type {
        let ty = self.type_of(node);
        if self.file.role == Role::Runtime { self.recognised(ty.innermost()).array(ty.dimensions()) } else { ty }
    }

    pub(super) fn declared_signature(&self, node: Node) -> Signature {
        Signature {
            parameters: self.list(node, 3).map(|parameter| self.declared_type(parameter)).collect(),
            result: self.child(node, 1).map_or(Type::VOID, |result| self.declared_type(result).array(self.data(node))),
            throws: self.list(node, 4).map(|thrown| self.type_of(thrown)).collect(),
        }
    }
}
