//! `toString`, `equals`, `hashCode` and `canEqual`.

use crate::fields;
use crate::generator::Generator;
use crate::marks::{self, Mark};
use ablej_host::ast::ClassForm;
use ablej_host::{Flags, Name, NewMethod, Node, Type};

pub fn add(generator: &mut Generator, class: Node) {
    let cx = generator.cx;
    let asked_by = |mark| {
        let mut marks = [mark, Mark::Data, Mark::Value].into_iter();
        marks.find_map(|mark| marks::find(cx, class, mark)).map(|written| written.node)
    };

    if let Some(origin) = asked_by(Mark::ToString).filter(|_| fields::is_class_or_enum(cx, class)) {
        generator.add_unless_present("toString", cx.string_type(), origin);
    }
    if let Some(origin) = asked_by(Mark::EqualsAndHashCode)
        && fields::form(cx, class) == ClassForm::Class
    {
        add_equality(generator, class, origin);
    }
}

/// The methods must agree, so a class that has `equals` or `hashCode` gets none of them.
fn add_equality(generator: &mut Generator, class: Node, origin: Node) {
    let cx = generator.cx;
    if generator.has_method("equals", Some(1)) || generator.has_method("hashCode", Some(0)) {
        return;
    }

    let test = |name, access, parameter| {
        let method = NewMethod::new(Name::new(name), access, Type::BOOLEAN);
        method.parameter(Name::new(parameter), cx.object_type()).origin(origin)
    };
    generator.add(test("equals", Flags::PUBLIC, "o"));
    generator.add_unless_present("hashCode", Type::INT, origin);

    let is_alone =
        cx.class_flags(generator.class).has(Flags::FINAL) && !fields::has_superclass(cx, class);
    if !is_alone && !generator.has_method("canEqual", Some(1)) {
        generator.add(test("canEqual", Flags::PROTECTED, "other"));
    }
}
