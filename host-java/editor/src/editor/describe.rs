//! Declarations as an editor shows them, in the user's terms.

use super::assisted;
use super::declarations::read_declaration;
use super::library::Library;
use super::mentions::Referent;
use crate::{Class, Cx, Field, Flags, Kind, Member, Method, Name, Type, ast};
use std::ops::Range;

/// A method's heading, and where each parameter stands in it.
pub(super) struct Heading {
    pub text: String,
    pub parameters: Vec<Range<usize>>,
}

pub(super) fn describe(cx: &Cx, library: &Library, referent: &Referent) -> Option<String> {
    Some(match *referent {
        Referent::Package(package) => format!("package {package}"),
        Referent::Class(class) => describe_class(cx, class),
        Referent::TypeVariable(parameter) => type_parameters(cx, &[cx.declared_type(parameter)]),
        Referent::Type(ty) | Referent::Value(ty) => cx.show(cx.types().upward(ty)),
        Referent::Local { identifier, declaration } => {
            format!("{} {}", cx.show(cx.type_of(declaration)), cx.name(identifier))
        }
        Referent::Field(field) => describe_field(cx, field),
        Referent::Method(method) => describe_method(cx, library, method),
        Referent::Parameter(method, index) => {
            let member = cx.member(cx.types().this_type(method.class), method);
            let heading = heading(cx, member, "", &parameter_names(cx, library, method));
            heading.text[heading.parameters.get(index)?.clone()].to_owned()
        }
        Referent::Term(ref term) => term.description.clone()?,
    })
}

fn modifiers(flags: Flags) -> String {
    flags.words().map(|word| format!("{word} ")).collect()
}

fn type_parameters(cx: &Cx, variables: &[Type]) -> String {
    let show = |&variable: &Type| match cx.types().upper_bound(variable) {
        bound if bound == cx.object_type() => cx.show(variable),
        bound => format!("{} extends {}", cx.show(variable), cx.show(bound)),
    };
    match variables {
        [] => String::new(),
        _ => format!("<{}>", variables.iter().map(show).collect::<Vec<_>>().join(", ")),
    }
}

fn describe_class(cx: &Cx, class: Class) -> String {
    let flags = cx.class_flags(class);
    let (keyword, shown) = if flags.has(Flags::ANNOTATION) {
        ("@interface", Flags::ACCESS)
    } else if flags.has(Flags::INTERFACE) {
        ("interface", Flags::ACCESS | Flags::SEALED)
    } else if flags.has(Flags::ENUM) {
        ("enum", Flags::ACCESS)
    } else if flags.has(Flags::RECORD) {
        ("record", Flags::ACCESS)
    } else {
        ("class", Flags::ACCESS | Flags::STATIC | Flags::FINAL | Flags::ABSTRACT | Flags::SEALED)
    };

    let name = if cx.is_local(class) { cx.class_name(class) } else { cx.qualified_name(class) };
    format!(
        "{}{keyword} {name}{}",
        modifiers(flags & shown),
        type_parameters(cx, cx.type_parameters(class))
    )
}

fn describe_field(cx: &Cx, field: Field) -> String {
    let flags =
        cx.field_flags(field) & (Flags::ACCESS | Flags::STATIC | Flags::FINAL | Flags::VOLATILE);
    let value =
        cx.field_constant(field).map(|value| format!(" = {}", value.to_java())).unwrap_or_default();
    let ty = cx.show(cx.field_type(field));
    let class = cx.show_class(field.class);
    format!("{}{ty} {class}.{}{value}", modifiers(flags), cx.field_name(field))
}

fn describe_method(cx: &Cx, library: &Library, method: Method) -> String {
    let member = cx.member(cx.types().this_type(method.class), method);
    let mut text = modifiers(cx.method_flags(method) & (Flags::ACCESS | Flags::STATIC));
    text += &type_parameters(cx, cx.symbols().method_type_parameters(method));
    if text.ends_with('>') {
        text.push(' ');
    }

    let owner = format!("{}.", cx.show_class(method.class));
    text += &heading(cx, member, &owner, &parameter_names(cx, library, method)).text;
    match &cx.signature(method).throws[..] {
        [] => text,
        thrown => format!("{text} throws {}", cx.symbols().show_types(thrown)),
    }
}

/// The names of a method's parameters. The list is empty if neither its class nor a library's
/// source has them.
pub(super) fn parameter_names(cx: &Cx, library: &Library, method: Method) -> Vec<Name> {
    let in_library_source = || {
        read_declaration(cx, library, &Referent::Method(method), |cx, node| match cx.kind(node) {
            Kind::Method | Kind::Constructor => {
                ast::Method(cx, node).parameters().map(|one| cx.name(one)).collect()
            }
            _ => Vec::new(),
        })
    };
    known_parameter_names(cx, method).or_else(in_library_source).unwrap_or_default()
}

/// The names that the method's class has, or that an extension knows.
pub(super) fn known_parameter_names(cx: &Cx, method: Method) -> Option<Vec<Name>> {
    let names = assisted_parameters(cx, method).map(|all| all.iter().map(|it| it.0).collect());
    names.or_else(|| cx.parameter_names(method))
}

fn assisted_parameters(cx: &Cx, method: Method) -> Option<Vec<(Name, Option<String>)>> {
    assisted(cx, cx.root(), |assistant| assistant.parameters(cx, method)).next()
}

/// Whether an extension leaves the method out of lists of overloads.
pub(super) fn is_hidden(cx: &Cx, method: Method) -> bool {
    let hides = |assistant: &dyn super::Assistant| assistant.hides(cx, method).then_some(());
    cx.method_flags(method).has(Flags::BRIDGE) || assisted(cx, cx.root(), hides).next().is_some()
}

/// A heading such as `V put(K key, V value)`. `owner` is put before a method's name.
pub(super) fn heading(cx: &Cx, member: Member, owner: &str, names: &[Name]) -> Heading {
    let method = member.method;
    let signature = cx.member_signature(member, &[]);
    let mut text = match cx.method_name(method) {
        Name::CONSTRUCTOR => format!("{}(", cx.class_name(method.class)),
        name => format!("{} {owner}{name}(", cx.show(cx.types().upward(signature.result))),
    };

    let defaults = assisted_parameters(cx, method).unwrap_or_default();
    let mut parameters = Vec::new();
    for (index, &ty) in signature.parameters.iter().enumerate() {
        if index > 0 {
            text += ", ";
        }

        let start = text.len();
        let is_varargs =
            index + 1 == signature.parameters.len() && cx.method_flags(method).has(Flags::VARARGS);
        match ty.element() {
            Some(element) if is_varargs => text += &(cx.show(element) + "..."),
            _ => text += &cx.show(ty),
        }
        // A name with a `$` was made up by an extension, and would only confuse.
        if let Some(name) = names.get(index)
            && !name.as_str().contains('$')
        {
            text += &format!(" {name}");
            if let Some((_, Some(default))) = defaults.get(index) {
                text += &format!(" = {default}");
            }
        }
        parameters.push(start..text.len());
    }

    Heading { text: text + ")", parameters }
}
