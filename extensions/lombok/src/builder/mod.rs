//! `@Builder` and `@SuperBuilder`. A builder's class may be partly written, and then Lombok fills
//! in the rest.

mod inheriting;
mod plain;
mod properties;
pub mod singular;

pub use inheriting::parent_builder;

use crate::generator::Generator;
use crate::marks::{self, Mark, Written};
use crate::{config, fields, naming};
use ablej_host::{Cx, Flags, Kind, Name, NewClass, Node, ast};

/// One use of either annotation.
#[derive(Clone, Copy)]
pub struct Builder<'a> {
    cx: &'a Cx,
    written: Written<'a>,
    /// The class, constructor or method that has the annotation.
    target: Node,
    /// The declaration of the class that gets the builder's class as a member.
    host: Node,
    /// Whether it is `@SuperBuilder`.
    is_inheriting: bool,
}

/// The builders that a class's declaration asks for.
fn builders(cx: &Cx, host: Node) -> Vec<Builder<'_>> {
    let is_code = |&member: &Node| matches!(cx.kind(member), Kind::Method | Kind::Constructor);
    let targets = [host].into_iter().chain(fields::members(cx, host).into_iter().filter(is_code));

    let mut builders = Vec::new();
    for target in targets.filter(|_| cx.kind(host) == Kind::Class) {
        for (mark, written) in marks::all_on(cx, target) {
            let is_inheriting = mark == Mark::SuperBuilder && target == host;
            if is_inheriting || mark == Mark::Builder {
                builders.push(Builder { cx, written, target, host, is_inheriting });
            }
        }
    }
    builders
}

pub fn classes(cx: &Cx, host: Node) -> Vec<NewClass> {
    let of_one = |builder: Builder| match builder.is_inheriting {
        true => inheriting::classes(builder),
        false => vec![plain::class(builder)],
    };
    builders(cx, host).into_iter().flat_map(of_one).collect()
}

/// Adds the members of a builder, if the generator's class is one.
pub fn fill_builder_class(generator: &mut Generator) {
    let cx = generator.cx;
    let outer = cx.outer_class(generator.class).filter(|_| !cx.is_local(generator.class));
    let Some(host) = outer.and_then(|outer| cx.class_declaration(outer)) else { return };

    let name = cx.class_name(generator.class);
    for builder in builders(cx, host) {
        if builder.is_inheriting {
            inheriting::fill(generator, builder);
        } else if name == builder.class_name() {
            plain::fill(generator, builder);
        }
    }
}

/// Adds `builder()`, `toBuilder()` and the constructor that a builder calls.
pub fn add_to_built_class(generator: &mut Generator, host: Node) {
    for builder in builders(generator.cx, host) {
        match builder.is_inheriting {
            true => inheriting::add_to_host(generator, builder),
            false => plain::add_to_host(generator, builder),
        }
        properties::add_default_providers(generator, builder);
    }
}

/// The name of the builder's class for things of the type `built`, as `lombok.config` has it.
fn usual_class_name(cx: &Cx, built: &str) -> Name {
    let config = config::of(cx);
    Name::new(&config.text("lombok.builder.className").unwrap_or("*Builder").replace('*', built))
}

impl Builder<'_> {
    fn class_name(&self) -> Name {
        let built = self.built_name();
        match self.written.nonempty_text("builderClassName") {
            Some(template) => Name::new(&template.replace('*', &built)),
            None => usual_class_name(self.cx, &built),
        }
    }

    /// The simple name of the type that is built, as it is written.
    fn built_name(&self) -> String {
        let cx = self.cx;
        let is_method = cx.kind(self.target) == Kind::Method;
        let Some(result) = is_method.then(|| ast::Method(cx, self.target).result()).flatten()
        else {
            return cx.name(self.host).to_string();
        };

        match cx.kind(result) {
            Kind::TypeName => cx.name(result).to_string(),
            Kind::ParameterizedType => {
                cx.name(ast::ParameterizedType(cx, result).base()).to_string()
            }
            Kind::PrimitiveType | Kind::VoidType => naming::capitalised(cx.text(cx.span(result))),
            _ => cx.name(self.host).to_string(),
        }
    }

    /// The names of the type parameters of what is built: a method's own, or else the class's.
    fn variable_names(&self) -> Vec<Name> {
        let cx = self.cx;
        let name = |parameter| cx.name(parameter);
        match cx.kind(self.target) {
            Kind::Method => ast::Method(cx, self.target).type_parameters().map(name).collect(),
            _ => ast::Class(cx, self.host).type_parameters().map(name).collect(),
        }
    }

    /// The access of the builder's class, and of the methods that give a builder.
    fn access(&self) -> Flags {
        self.written.access("access", Flags::PUBLIC).unwrap_or(Flags::PUBLIC)
    }

    /// None if the user asked for no such method, or has written it.
    fn builder_method_name(&self, generator: &Generator) -> Option<Name> {
        let name = self.written.text("builderMethodName").unwrap_or("builder".to_owned());
        (!name.is_empty() && !generator.has_method(&name, None)).then(|| Name::new(&name))
    }

    fn build_method_name(&self) -> Name {
        Name::new(self.written.nonempty_text("buildMethodName").as_deref().unwrap_or("build"))
    }

    fn wants_to_builder(&self, generator: &Generator) -> bool {
        self.written.is_set("toBuilder") && !generator.has_method("toBuilder", Some(0))
    }
}
