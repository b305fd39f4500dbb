//! Adds members to one class, and knows which it has so far.

use crate::fields;
use crate::marks::{self, Mark};
use ablej_host::{Class, Cx, Flags, Kind, Name, NewField, NewMembers, NewMethod, Node, Type, ast};

pub struct Generator<'a> {
    pub cx: &'a Cx,
    pub class: Class,
    /// None for a class that Lombok generates.
    pub declaration: Option<Node>,
    members: &'a mut NewMembers,
}

impl<'a> Generator<'a> {
    pub fn new(cx: &'a Cx, class: Class, members: &'a mut NewMembers) -> Self {
        Generator { cx, class, declaration: cx.class_declaration(class), members }
    }

    /// The class with its own type parameters as arguments.
    pub fn this_type(&self) -> Type {
        self.cx.types().this_type(self.class)
    }

    pub fn add(&mut self, method: NewMethod) {
        self.members.add_method(method);
    }

    pub fn add_field(&mut self, field: NewField) {
        self.members.add_field(field);
    }

    /// The written methods or constructors that keep Lombok from generating their like.
    fn written(&self, kind: Kind) -> impl Iterator<Item = Node> {
        let cx = self.cx;
        let members =
            self.declaration.into_iter().flat_map(move |class| fields::members(cx, class));
        members.filter(move |&it| cx.kind(it) == kind && !marks::has(cx, it, Mark::Tolerate))
    }

    /// Whether a method with a name that `is_name` accepts takes `count` arguments, or with none
    /// any number.
    pub fn has_method_like(&self, is_name: impl Fn(&str) -> bool, count: Option<usize>) -> bool {
        let cx = self.cx;
        let is_written = self.written(Kind::Method).any(|method| {
            is_name(cx.name(method).as_str()) && count.is_none_or(|count| takes(cx, method, count))
        });
        is_written
            || self.members.methods().iter().any(|method| {
                is_name(method.name().as_str())
                    && count.is_none_or(|count| method.parameter_types().len() == count)
            })
    }

    pub fn has_method(&self, name: &str, count: Option<usize>) -> bool {
        self.has_method_like(|found| found == name, count)
    }

    pub fn has_written_method(&self, name: Name) -> bool {
        self.written(Kind::Method).any(|method| self.cx.name(method) == name)
    }

    pub fn has_constructor(&self) -> bool {
        self.written(Kind::Constructor).next().is_some()
            || self.has_method(Name::CONSTRUCTOR.as_str(), None)
    }

    /// Adds a public method with no parameters, unless the class has one of that name.
    pub fn add_unless_present(&mut self, name: &str, result: Type, origin: Node) {
        if !self.has_method(name, Some(0)) {
            self.add(NewMethod::new(Name::new(name), Flags::PUBLIC, result).origin(origin));
        }
    }
}

fn takes(cx: &Cx, method: Node, count: usize) -> bool {
    let parameters: Vec<Node> = ast::Method(cx, method).parameters().collect();
    let is_varargs = parameters.last().is_some_and(|&last| {
        cx.kind(last) == Kind::Parameter
            && cx.kind(ast::Parameter(cx, last).ty()) == Kind::VarargsType
    });
    if is_varargs { count + 1 >= parameters.len() } else { count == parameters.len() }
}

/// Gives a static method its own copies of `variables`, which its types mention.
pub fn generic_in(cx: &Cx, method: NewMethod, variables: &[Type]) -> NewMethod {
    let copy = |method: NewMethod, &variable: &Type| {
        method.type_parameter(variable, cx.types().upper_bound(variable))
    };
    variables.iter().fold(method, copy)
}

/// The class of a qualified name, which may be a member of another.
pub fn class_named(cx: &Cx, qualified: &str) -> Option<Class> {
    cx.class_named(qualified).or_else(|| {
        let (outer, name) = qualified.rsplit_once('.')?;
        cx.member_class(class_named(cx, outer)?, Name::new(name))
    })
}

/// A library's class with type arguments. It is unknown if the class path lacks the class.
pub fn library_type(cx: &Cx, qualified: &str, arguments: &[Type]) -> Type {
    class_named(cx, qualified).map_or(Type::UNKNOWN, |class| applied(cx, class, arguments))
}

/// The class with these type arguments, or raw if it takes another number of them.
pub fn applied(cx: &Cx, class: Class, arguments: &[Type]) -> Type {
    if arguments.iter().any(|argument| argument.is_unknown()) {
        Type::UNKNOWN
    } else if cx.types().parameters(class).len() == arguments.len() {
        cx.types().parameterized(class, arguments)
    } else {
        class.into()
    }
}
