//! The constructors and static factories of the three constructor annotations, `@Data`, `@Value`,
//! `@StandardException` and `@UtilityClass`.

use crate::config;
use crate::fields::{self, Field};
use crate::generator::{Generator, generic_in};
use crate::marks::{self, Mark, Written};
use crate::naming::Naming;
use ablej_host::{Cx, Flags, Name, NewMethod, Node};

pub fn add(generator: &mut Generator, class: Node) {
    let cx = generator.cx;
    if !fields::is_class_or_enum(cx, class) {
        return;
    }

    for (mark, written) in marks::all_on(cx, class) {
        match mark {
            _ if is_explicit(mark) => {
                if let Some(access) = written.access("access", Flags::PUBLIC) {
                    let factory = written.nonempty_text("staticName");
                    let taken = taken_by(cx, class, mark);
                    add_with_factory(generator, &taken, access, factory, written.node, true);
                }
            }
            Mark::Data | Mark::Value => add_implied(generator, class, mark, written),
            Mark::StandardException => add_for_exception(generator, written),
            Mark::UtilityClass => {
                generator.add(NewMethod::constructor(Flags::PRIVATE).origin(written.node));
            }
            _ => {}
        }
    }

    // This comes last, so that any other constructor without parameters takes its place.
    let is_data = marks::has_any(cx, class, &[Mark::Data, Mark::Value]);
    if is_data
        && !fields::has_superclass(cx, class)
        && config::of(cx).is_set("lombok.noArgsConstructor.extraPrivate")
    {
        generator.add(NewMethod::constructor(Flags::PRIVATE));
    }
}

fn is_explicit(mark: Mark) -> bool {
    use Mark::{AllArgsConstructor, NoArgsConstructor, RequiredArgsConstructor};
    matches!(mark, NoArgsConstructor | RequiredArgsConstructor | AllArgsConstructor)
}

/// Whether the class has an annotation that asks for just a constructor.
pub fn has_explicit(cx: &Cx, class: Node) -> bool {
    marks::all_on(cx, class).any(|(mark, _)| is_explicit(mark))
}

/// The fields that the constructor of an annotation takes.
pub fn taken_by(cx: &Cx, class: Node, mark: Mark) -> Vec<Field> {
    let mut fields = fields::of(cx, class);
    fields.retain(|field| match mark {
        Mark::NoArgsConstructor => false,
        Mark::RequiredArgsConstructor | Mark::Data => field.is_required(cx),
        _ => field.is_assignable(),
    });
    fields
}

/// `@Data` and `@Value` give way to every other source of constructors.
fn add_implied(generator: &mut Generator, class: Node, mark: Mark, written: Written) {
    let cx = generator.cx;
    if has_explicit(cx, class) || marks::has(cx, class, Mark::Builder) {
        return;
    }

    let factory = written.nonempty_text("staticConstructor");
    let is_needed = !generator.has_constructor();
    let taken = taken_by(cx, class, mark);
    add_with_factory(generator, &taken, Flags::PUBLIC, factory, written.node, is_needed);
}

/// Adds a constructor and any static factory. A factory gets the `access`, and the constructor is
/// then private.
fn add_with_factory(
    generator: &mut Generator,
    taken: &[Field],
    access: Flags,
    factory: Option<String>,
    origin: Node,
    adds_constructor: bool,
) {
    let cx = generator.cx;
    if adds_constructor {
        let is_hidden = factory.is_some() || cx.class_flags(generator.class).has(Flags::ENUM);
        let constructor = NewMethod::constructor(if is_hidden { Flags::PRIVATE } else { access });
        generator.add(taking(cx, constructor, taken).origin(origin));
    }

    if let Some(name) = factory {
        let method =
            NewMethod::new(Name::new(&name), access | Flags::STATIC, generator.this_type());
        let method = generic_in(cx, method, cx.type_parameters(generator.class));
        generator.add(taking(cx, method, taken).origin(origin));
    }
}

/// Gives a method a parameter for each field.
pub fn taking(cx: &Cx, method: NewMethod, fields: &[Field]) -> NewMethod {
    fields.iter().fold(method, |method, field| {
        let name = Naming::of(cx, field.node).parameter();
        method.parameter_like(name, cx.type_of(field.node), field.node)
    })
}

fn add_for_exception(generator: &mut Generator, written: Written) {
    let cx = generator.cx;
    let access = written.access("access", Flags::PUBLIC).unwrap_or(Flags::PUBLIC);
    let message = (Name::new("message"), cx.string_type());
    let cause = (Name::new("cause"), cx.throwable_type());

    for parameters in [&[][..], &[message], &[cause], &[message, cause]] {
        let bare = NewMethod::constructor(access).calling_constructor().origin(written.node);
        generator.add(parameters.iter().fold(bare, |it, &(name, ty)| it.parameter(name, ty)));
    }
}
