//! `@SuperBuilder`. For `class A<T> extends P` it makes these two classes:
//!
//! ```java
//! abstract class ABuilder<T, C extends A<T>, B extends ABuilder<T, C, B>> extends PBuilder<C, B>
//! final class ABuilderImpl<T> extends ABuilder<T, A<T>, ABuilderImpl<T>>
//! ```

use super::{Builder, properties, usual_class_name};
use crate::generator::{Generator, applied, generic_in};
use ablej_host::{Class, Cx, Flags, Name, NewClass, NewMethod, Type};

fn implementation_name(builder: Builder) -> Name {
    Name::new(&format!("{}Impl", builder.class_name()))
}

fn is_abstract(builder: Builder) -> bool {
    builder.cx.flags(builder.host).has(Flags::ABSTRACT)
}

/// The class that is built by one of the two classes.
fn host_of(cx: &Cx, builder: Class) -> Class {
    cx.outer_class(builder).unwrap_or(builder)
}

/// Puts a builder's type parameters for the built class's in a type.
fn in_builder(cx: &Cx, builder: Class, ty: Type) -> Type {
    let models = cx.type_parameters(host_of(cx, builder));
    cx.types().substitute(ty, models, cx.type_parameters(builder))
}

fn built_type(cx: &Cx, builder: Class) -> Type {
    in_builder(cx, builder, cx.types().this_type(host_of(cx, builder)))
}

/// The bounds of the type parameters that a builder copies from the built class.
fn copied_bounds(cx: &Cx, builder: Class) -> Vec<Type> {
    let models = cx.type_parameters(host_of(cx, builder)).iter();
    models.map(|&model| in_builder(cx, builder, cx.types().upper_bound(model))).collect()
}

/// `C` and `B` in the abstract class.
fn built_and_self(cx: &Cx, builder: Class) -> [Type; 2] {
    cx.type_parameters(builder).last_chunk().copied().unwrap_or([Type::UNKNOWN; 2])
}

/// The builder of a superclass, which has none if it lacks the annotation.
pub fn parent_builder(cx: &Cx, superclass: Class) -> Option<Class> {
    cx.member_class(superclass, usual_class_name(cx, cx.class_name(superclass).as_str()))
}

fn abstract_supertypes(cx: &Cx, builder: Class) -> Vec<Type> {
    let host = host_of(cx, builder);
    let Some(superclass) = cx.superclass(host).filter(|&it| cx.superclass(it).is_some()) else {
        return Vec::new();
    };
    let Some(parent) = parent_builder(cx, superclass) else { return vec![Type::UNKNOWN] };

    let written =
        cx.direct_supertypes(host).first().map_or(&[][..], |&it| cx.types().arguments(it));
    let inherited = written.iter().map(|&argument| in_builder(cx, builder, argument));
    vec![applied(cx, parent, &Vec::from_iter(inherited.chain(built_and_self(cx, builder))))]
}

pub fn classes(builder: Builder) -> Vec<NewClass> {
    let origin = builder.written.node;
    let name = builder.class_name();
    let copied = builder.variable_names();
    let unused = |letter: &str| {
        let mut candidates = (1..).map(|count| Name::new(&letter.repeat(count)));
        candidates.find(|name| !copied.contains(name)).unwrap_or(Name::EMPTY)
    };

    let all_names = [&copied[..], &[unused("C"), unused("B")]].concat();
    let all_bounds = |cx: &Cx, class| {
        [copied_bounds(cx, class), vec![built_type(cx, class), cx.types().this_type(class)]]
            .concat()
    };
    let abstract_class =
        NewClass::new(name, Flags::PUBLIC | Flags::STATIC | Flags::ABSTRACT, origin)
            .type_parameters(all_names, all_bounds)
            .supertypes(abstract_supertypes);
    if is_abstract(builder) {
        return vec![abstract_class];
    }

    let supertypes = move |cx: &Cx, class| {
        let last = [built_type(cx, class), cx.types().this_type(class)];
        let arguments = [cx.type_parameters(class), &last].concat();
        let parent = cx.member_class(host_of(cx, class), name);
        vec![parent.map_or(Type::UNKNOWN, |parent| applied(cx, parent, &arguments))]
    };
    let flags = Flags::PRIVATE | Flags::STATIC | Flags::FINAL;
    let implementation = NewClass::new(implementation_name(builder), flags, origin)
        .type_parameters(copied, copied_bounds)
        .supertypes(supertypes);
    vec![abstract_class, implementation]
}

/// Adds the members of whichever of the two classes the generator's is.
pub fn fill(generator: &mut Generator, builder: Builder) {
    let cx = builder.cx;
    let class = generator.class;
    let origin = builder.written.node;
    let self_method =
        |flags, result| NewMethod::new(Name::new("self"), Flags::PROTECTED | flags, result);
    let build_method =
        |flags, result| NewMethod::new(builder.build_method_name(), Flags::PUBLIC | flags, result);

    if cx.class_name(class) == builder.class_name() {
        let [built, this] = built_and_self(cx, class);
        properties::add_all(generator, builder, Flags::PUBLIC, this, &|ty| {
            in_builder(cx, class, ty)
        });
        generator.add(self_method(Flags::ABSTRACT, this).origin(origin));
        generator.add(build_method(Flags::ABSTRACT, built).origin(origin));
        generator.add_unless_present("toString", cx.string_type(), origin);
        if builder.written.is_set("toBuilder") {
            let fill = NewMethod::new(Name::new("$fillValuesFrom"), Flags::PROTECTED, this);
            generator.add(fill.parameter(Name::new("instance"), built).origin(origin));
        }
    } else if cx.class_name(class) == implementation_name(builder) && !is_abstract(builder) {
        generator.add(NewMethod::constructor(Flags::PRIVATE).origin(origin));
        generator.add(self_method(Flags::NONE, generator.this_type()).origin(origin));
        generator.add(build_method(Flags::NONE, built_type(cx, class)).origin(origin));
    }
}

pub fn add_to_host(generator: &mut Generator, builder: Builder) {
    let cx = builder.cx;
    let origin = builder.written.node;
    let Some(class) = cx.member_class(generator.class, builder.class_name()) else { return };
    let variables = cx.type_parameters(generator.class);
    let any_builder = applied(cx, class, &[variables, &[Type::WILDCARD; 2]].concat());

    let constructor = NewMethod::constructor(Flags::PROTECTED).calling_constructor();
    generator.add(constructor.parameter(Name::new("b"), any_builder).origin(origin));
    if is_abstract(builder) {
        return;
    }

    if let Some(name) = builder.builder_method_name(generator) {
        let method = NewMethod::new(name, Flags::PUBLIC | Flags::STATIC, any_builder);
        generator.add(generic_in(cx, method, variables).origin(origin));
    }
    if builder.wants_to_builder(generator) {
        generator
            .add(NewMethod::new(Name::new("toBuilder"), Flags::PUBLIC, any_builder).origin(origin));
    }
}
