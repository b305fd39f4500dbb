//! The fields and methods that a builder has for each field or parameter of what it builds.

use super::Builder;
use super::singular::{self, Collection};
use crate::generator::{Generator, generic_in};
use crate::marks::Mark;
use crate::naming::{Naming, prefixed};
use crate::{constructors, fields};
use ablej_host::{Flags, Kind, Name, NewField, NewMethod, Node, Type, ast};

/// One thing that a builder sets.
struct Property {
    /// The field's declarator, a record's component or a parameter.
    node: Node,
    name: Name,
    has_default: bool,
}

fn properties(builder: Builder) -> Vec<Property> {
    let Builder { cx, target, host, .. } = builder;
    let is_compact =
        cx.kind(target) == Kind::Constructor && ast::Constructor(cx, target).is_compact();
    if target != host && !is_compact {
        let property = |node| Property { node, name: cx.name(node), has_default: false };
        return ast::Method(cx, target).parameters().map(property).collect();
    }

    let property = |fields::Field { node, .. }| Property {
        node,
        name: Naming::of(cx, node).parameter(),
        has_default: fields::has_builder_default(cx, node, host),
    };
    constructors::taken_by(cx, host, Mark::AllArgsConstructor).into_iter().map(property).collect()
}

/// What all the setters of one builder have in common.
struct Setters {
    access: Flags,
    result: Type,
    prefix: String,
}

/// `result` is what each setter returns, and `own` puts the builder's type parameters into a type.
pub fn add_all(
    generator: &mut Generator,
    builder: Builder,
    access: Flags,
    result: Type,
    own: &dyn Fn(Type) -> Type,
) {
    let cx = builder.cx;
    let prefix = builder.written.text("setterPrefix").unwrap_or_default();
    let setters = Setters { access, result, prefix };
    for property in properties(builder) {
        let ty = own(cx.type_of(property.node));
        match singular::collection(cx, property.node, ty) {
            Some(collection) => setters.add_for_collection(generator, &property, &collection),
            None => setters.add_for_value(generator, &property, ty),
        }
    }
}

fn add_field(generator: &mut Generator, property: &Property, suffix: &str, ty: Type) {
    let name = Name::new(&format!("{}{suffix}", property.name));
    generator.add_field(NewField::new(name, Flags::PRIVATE, ty).origin(property.node));
}

impl Setters {
    fn method(&self, name: &str, property: &Property) -> NewMethod {
        NewMethod::new(Name::new(name), self.access, self.result).origin(property.node)
    }

    fn add_for_value(&self, generator: &mut Generator, property: &Property, ty: Type) {
        if property.has_default {
            add_field(generator, property, "$value", ty);
            add_field(generator, property, "$set", Type::BOOLEAN);
        } else {
            add_field(generator, property, "", ty);
        }

        let name = prefixed(generator.cx, &self.prefix, property.name.as_str());
        if !generator.has_method(&name, None) {
            let setter = self.method(&name, property);
            generator.add(setter.parameter_like(property.name, ty, property.node));
        }
    }

    fn add_for_collection(
        &self,
        generator: &mut Generator,
        property: &Property,
        collection: &Collection,
    ) {
        let cx = generator.cx;
        for &(suffix, ty) in &collection.fields {
            add_field(generator, property, suffix, ty);
        }

        let plural = property.name.as_str();
        let one = singular::name(cx, property.node, plural).unwrap_or(plural.to_owned());
        let mut add_one = self.method(&prefixed(cx, &self.prefix, &one), property);
        for &(role, ty) in &collection.parts {
            add_one = add_one.parameter(Name::new(&format!("{one}{role}")), ty);
        }
        generator.add(add_one);

        let add_many = self.method(&prefixed(cx, &self.prefix, plural), property);
        generator.add(add_many.parameter(property.name, collection.many));
        generator.add(self.method(&prefixed(cx, "clear", plural), property));
    }
}

/// Adds to the built class the methods into which the initializers of `@Builder.Default` move.
pub fn add_default_providers(generator: &mut Generator, builder: Builder) {
    let cx = builder.cx;
    for property in properties(builder).into_iter().filter(|property| property.has_default) {
        let name = Name::new(&format!("$default${}", property.name));
        let provider =
            NewMethod::new(name, Flags::PRIVATE | Flags::STATIC, cx.type_of(property.node));
        let provider = generic_in(cx, provider, cx.type_parameters(generator.class));
        generator.add(provider.origin(property.node));
    }
}
