//! The reverse of a lookup: whether, and how, a type can be named at some place.

use crate::context::program::RUNTIME_PACKAGE;
use crate::{Class, Cx, Name, Node, Type, ast};
use ablej_types::symbols::Found;

/// A dotted name up to its first dot.
pub fn first_part(name: &str) -> &str {
    &name[..name.bytes().position(|byte| byte == b'.').unwrap_or(name.len())]
}

impl Cx {
    /// The nearest supertype of `ty` that code at `node` can name: `ty` itself, unless it or a part
    /// of it is anonymous, inaccessible or hidden there, or is one that only inference makes. The
    /// type of `null` gives `Object`.
    pub fn nameable(&self, ty: Type, node: Node) -> Type {
        self.nameable_without(ty, node, &[])
    }

    /// `hidden` are the classes without a name whose supertypes led here. One may be a type
    /// argument of its own supertype, as every enum is.
    fn nameable_without(&self, ty: Type, node: Node, hidden: &[Class]) -> Type {
        let types = self.types();
        let element = self.types().upward(ty.innermost());
        let nameable = match element.class() {
            _ if element == Type::NULL => self.object_type(),
            _ if element.is_variable() && !self.can_name(element, node) => {
                self.nameable_without(types.erasure(element), node, hidden)
            }
            _ if element.is_intersection() => {
                self.nameable_without(types.inner(element)[0], node, hidden)
            }
            None => element,
            Some(class) if hidden.contains(&class) => self.object_type(),
            Some(class) if self.can_name(class.into(), node) => {
                let argument = |&argument: &Type| match self.can_name(argument, node) {
                    true => argument,
                    false => {
                        let wider = self.without_arguments(argument);
                        types.extends(self.nameable_without(wider, node, hidden))
                    }
                };
                types.parameterized(
                    class,
                    &types.arguments(element).iter().map(argument).collect::<Vec<_>>(),
                )
            }
            Some(class) => {
                let header = self.symbols().header(class);
                let interface = header
                    .interfaces
                    .first()
                    .copied()
                    .filter(|_| header.superclass == Some(self.core().object));
                let parent = interface
                    .or(header.superclass)
                    .and_then(|parent| types.as_super(element, parent));
                parent.map_or(element, |parent| {
                    self.nameable_without(parent, node, &[hidden, &[class]].concat())
                })
            }
        };

        nameable.array(ty.dimensions())
    }

    /// The erasure, with `?` for any type arguments that it loses, since javac warns of a raw type.
    fn without_arguments(&self, ty: Type) -> Type {
        let types = self.types();
        let bound = if ty.is_wildcard() { types.upper_bound(ty) } else { ty };
        let first = types.parts(types.beyond_variables(bound)).next().unwrap_or(bound);
        match first.class().filter(|_| first.is_parameterized()) {
            Some(class) => {
                types.parameterized(class, &vec![Type::WILDCARD; types.arguments(first).len()])
            }
            None => types.erasure(ty),
        }
    }

    fn can_name(&self, ty: Type, node: Node) -> bool {
        !self.types().mentions(ty, &mut |part| match (
            part.class(),
            self.types().variable_name(part),
        ) {
            (Some(class), _) => {
                !self.symbols().enclosing_classes(class).all(|class| self.may_use(class, node))
                    || self.spell_class(class, node).is_none()
            }
            (_, Some(name)) => self.find_type(node, name) != Found::One(part),
            _ => part.is_intersection(),
        })
    }

    fn is_implicit_class(&self, class: Class) -> bool {
        self.class_declaration(class).is_some_and(|node| {
            self.kind(node) == crate::Kind::Class
                && ast::Class(self, node).form() == ast::ClassForm::Implicit
        })
    }

    /// A name that denotes the class at `node`, where only types and packages count.
    /// If a class is named like the package, this is a simple name, which may need an import.
    #[doc(hidden)]
    pub fn spell_class(&self, class: Class, node: Node) -> Option<String> {
        let shape = self.symbols().shape(class);
        let package = self.package_of(class).as_str();
        let package = if package == RUNTIME_PACKAGE {
            &self.program.environment.runtime_package
        } else {
            package
        };

        let begun = || String::with_capacity(64);
        let qualified = match shape.outer {
            _ if shape.is_local => None,
            Some(outer) if self.is_implicit_class(outer) => None,
            Some(outer) => {
                self.spell_class(outer, node).map(|outer| outer + "." + shape.name.as_str())
            }
            None => {
                let first = Name::new(first_part(package));
                let is_free = !package.is_empty()
                    && !matches!(self.find_type(node, first), Found::One(_) | Found::Ambiguous(..));
                is_free.then(|| begun() + package + "." + shape.name.as_str())
            }
        };

        let is_importable = || {
            shape.outer.is_none()
                && !package.is_empty()
                && self.find_type(node, shape.name) == Found::Nothing
        };

        let is_simple = || {
            shape.name != Name::EMPTY
                && (self.lookup_class(node, shape.name) == Some(class) || is_importable())
        };
        qualified.or_else(|| is_simple().then(|| begun() + shape.name.as_str()))
    }
}
