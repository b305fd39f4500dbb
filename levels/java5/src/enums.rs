//! The methods that every enum has (JLS 8.9.3).

use ablej_host::{Class, Cx, Flags, Name, NewMembers, NewMethod, Registry, Type};

pub(crate) fn register(registry: &mut Registry) {
    registry.members(add_implicit_methods);
}

fn add_implicit_methods(cx: &Cx, class: Class, members: &mut NewMembers) {
    if !cx.class_flags(class).has(Flags::ENUM) {
        return;
    }

    let flags = Flags::PUBLIC | Flags::STATIC;
    members.add_method(NewMethod::new(Name::new("values"), flags, Type::from(class).array(1)));

    let value_of = NewMethod::new(Name::new("valueOf"), flags, class.into());
    members.add_method(value_of.parameter(Name::new("name"), cx.string_type()));
}
