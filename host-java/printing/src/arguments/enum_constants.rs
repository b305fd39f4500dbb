//! An enum constant has no room for variables. So it passes its arguments as they are written to a
//! private constructor, which passes them on in the right order.

use super::{VARIABLE, parameter_type, print_list, unconverted};
use crate::{Cx, Kind, Method, Name, Node, Template, Type};
use ablej_semantics::typing::arranging::Arranged;
use std::rc::Rc;

static CONSTRUCTOR: Template = Template::members(
    "private $name:name($Tag #tag, $parameters:parameters) { this($arguments:expressions); }",
);
static PARAMETER: Template = Template::parameter("$Type $name:name");
static TAG: Template = Template::expression("($Tag) null");

/// The private constructors so far. Each is known by the one that it calls, and the parameter that
/// each argument is for.
#[derive(Default)]
pub(super) struct Relays(Vec<(Method, Rc<[usize]>)>);

impl Relays {
    /// Makes the constant call a private constructor, which calls the chosen one with `values`.
    pub fn pass(&mut self, cx: &Cx, creation: Node, arranged: &Arranged, values: &[Node]) {
        let key = (arranged.member.method, arranged.indexes.clone());
        let known = self.0.iter().position(|other| *other == key);

        // The type of the first parameter sets the constructor apart from every other.
        let number = known.unwrap_or(self.0.len());
        let class = arranged.member.method.class;
        let earlier = self.0[..number].iter().filter(|(method, _)| method.class == class);
        let tag = Type::from(class).array(earlier.count() as u32 + 1);
        if known.is_none() {
            self.0.push(key);
            add_constructor(cx, creation, arranged, values, tag);
        }

        let mut passed = vec![cx.expand(creation, &TAG).with("Tag", tag).build()];
        let written = cx.arguments(creation).into_iter();
        passed.extend(written.map(|argument| unconverted(cx, creation, cx.converted(argument))));
        print_list(cx, creation, creation, passed);
    }
}

fn add_constructor(cx: &Cx, creation: Node, arranged: &Arranged, values: &[Node], tag: Type) {
    let Some(declaration) = cx.ancestors(creation).find(|&it| cx.kind(it) == Kind::Class) else {
        return;
    };

    let written = cx.arguments(creation);
    let names: Vec<Name> = written.iter().map(|_| cx.fresh("argument")).collect();
    let parameter = |(&argument, &name): (&Node, &Name)| {
        let ty = parameter_type(cx, creation, arranged, argument).unwrap_or(Type::UNKNOWN);
        let parameter = cx.expand(creation, &PARAMETER).with("Type", cx.nameable(ty, creation));
        parameter.with("name", name).build()
    };
    let argument = |&value: &Node| match written.iter().position(|&other| other == value) {
        Some(position) => cx.expand(creation, &VARIABLE).with("name", names[position]).build(),
        None => value,
    };

    let constructor = cx
        .expand(creation, &CONSTRUCTOR)
        .with("name", cx.name(declaration))
        .with("Tag", tag)
        .with("parameters", written.iter().zip(&names).map(parameter).collect::<Vec<_>>())
        .with("arguments", values.iter().map(argument).collect::<Vec<_>>());
    cx.print_members(declaration, constructor.build());
}
