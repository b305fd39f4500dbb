//! Lambdas and method references, once their target is known (JLS 15.13, 15.27).

use crate::diagnostics;
use ablej_host::{
    Class, Cx, Flags, Head, Kind, Message, Method, Name, Node, Registry, Signature, Site, Symbol,
    Type, ast,
};
use ablej_inference::{
    Function, check_reference, forward_to_offer, function_for, function_of_type, is_explicit,
    is_statement_expression,
};

pub(crate) fn register(registry: &mut Registry) {
    registry.type_rule(Kind::Lambda, |cx, node| Some(lambda(cx, node)));
    registry
        .type_rule(Kind::MethodReference, |cx, node| {
            Some(reference(cx, node).unwrap_or(Type::UNKNOWN))
        })
        .building(&[Kind::Sequence.production()]);
    registry.infers(Kind::Lambda.production(), |cx, lambda, parameter| {
        let ty = cx
            .function_of(lambda)
            .and_then(|function| function.parameters.get(cx.slot(parameter)?).copied());
        ty.unwrap_or(Type::UNKNOWN)
    });

    registry.refine(Kind::Call, ablej_inference::erased_by_functions);
    registry.check(Kind::Lambda.production(), check_parameters);
    registry.check(Kind::Labeled.production(), check_label);
}

/// The host compares the labels of one body. This compares those outside a lambda or a `switch`
/// expression too.
fn check_label(cx: &Cx, node: Node) {
    let is_boundary = |above| matches!(cx.kind(above), Kind::Lambda | Kind::SwitchExpression);
    let in_class = cx.ancestors(node).take_while(|&above| cx.kind(above) != Kind::Body);
    let mut outside = in_class.skip_while(|&above| !is_boundary(above));

    let label = cx.name(node);
    let is_namesake = |above| cx.kind(above) == Kind::Labeled && cx.name(above) == label;
    if !cx.is_generated(node) && outside.any(is_namesake) {
        cx.report(Head(node), ablej_host::diagnostics::duplicate_label(label));
    }
}

fn refuse<T>(cx: &Cx, node: Node, message: Message) -> Option<T> {
    cx.report(Head(node), message);
    None
}

/// The type that the place of a lambda or a method reference asks for. `None` if that is unknown,
/// or if there is none, which is an error about `what`.
fn target(cx: &Cx, node: Node, what: &str) -> Option<Type> {
    let target = cx.expected_type(node).filter(|&target| target != Type::VOID);
    let target = target.or_else(|| refuse(cx, node, diagnostics::function_without_target(what)));
    target.filter(|target| {
        !target.is_unknown() && !target.class().is_some_and(|class| cx.is_incomplete(class))
    })
}

/// Checks that all the types of a function are accessible where it is implemented.
fn check_access(cx: &Cx, node: Node, function: &Function) {
    let Signature { parameters, result, throws } = &function.signature;
    let mut types = parameters.iter().chain(throws).chain([result, &function.interface]);
    if let Some(hidden) = types.find_map(|&ty| inaccessible_class(cx, node, ty)) {
        cx.report(Head(node), diagnostics::inaccessible_function_type(cx.show_class(hidden)));
    }

    // The function's class extends `Object`, whose protected methods cannot implement public ones.
    let class = function.interface.class();
    for name in [Name::CLONE, Name::new("finalize")] {
        let is_default = |&method: &Method| {
            cx.method_flags(method).has(Flags::DEFAULT)
                && cx.signature(method).parameters.is_empty()
        };
        let find = |class| cx.methods_named(class, name).iter().copied().find(is_default);
        if let Some(method) = class.and_then(find) {
            cx.report(Head(node), diagnostics::function_inherits_protected(cx.show_member(method)));
        }
    }
}

/// A class in the type that the node may not use. As in javac, the parts of an intersection do not
/// count.
fn inaccessible_class(cx: &Cx, node: Node, ty: Type) -> Option<Class> {
    let element = Some(ty.innermost()).filter(|element| !element.is_intersection())?;
    let in_arguments =
        || cx.types().inner(element).iter().find_map(|&inner| inaccessible_class(cx, node, inner));
    element.class().filter(|&class| !cx.may_use(class, node)).or_else(in_arguments)
}

/// Types a lambda. Its function's signature gives the body its parameters and its target.
fn lambda(cx: &Cx, node: Node) -> Type {
    let body = ast::Lambda(cx, node).body();
    let function = lambda_function(cx, node);
    // After an error the body may return and throw anything, so that no more errors follow.
    let unknown = || Signature {
        parameters: Vec::new(),
        result: Type::UNKNOWN,
        throws: vec![cx.throwable_type()],
    };
    let signature = function.as_ref().map_or_else(unknown, |function| function.signature.clone());
    let result = signature.result;
    cx.set_function(node, signature);

    match cx.kind(body) {
        Kind::Block => {}
        _ if result == Type::VOID && !is_statement_expression(cx, body) => {
            cx.give_target(body, Type::UNKNOWN, Site::Assignment);
            cx.report(body, diagnostics::void_lambda_with_expression());
        }
        _ if result == Type::VOID || result.is_unknown() => {
            cx.give_target(body, result, Site::Assignment)
        }
        _ => {
            if cx.coerce(body, result, Site::Assignment) {
                cx.share_as_object(body);
            }
        }
    }

    function.map_or(Type::UNKNOWN, |function| function.interface)
}

/// The function that a lambda implements, if it is compatible with its target (JLS 15.27.3).
fn lambda_function(cx: &Cx, node: Node) -> Option<Function> {
    let target = target(cx, node, "a lambda")?;
    let function = function_for(cx, node, target)
        .map_or_else(|reason| refuse(cx, node, diagnostics::incompatible_function(reason)), Some)?;

    if is_explicit(cx, node) {
        let mut pairs = ast::Lambda(cx, node).parameters().zip(&function.signature.parameters);
        if let Some((parameter, &wanted)) =
            pairs.find(|&(parameter, &wanted)| !cx.types().is_same(cx.type_of(parameter), wanted))
        {
            let message = diagnostics::lambda_parameter_mismatch(cx.show(target), cx.show(wanted));
            return refuse(cx, parameter, message);
        }
        if !cx.is_subtype(function.interface, target) {
            let message =
                diagnostics::lambda_outside_target(cx.show(function.interface), cx.show(target));
            return refuse(cx, node, message);
        }
    }

    check_access(cx, node, &function);
    cx.give_proven_target(node, target);
    Some(function)
}

/// How a lambda's parameter is declared.
#[derive(PartialEq)]
enum ParameterForm {
    /// `String s`
    Typed,
    /// `var s`
    Var,
    /// `s`
    Bare,
}

fn parameter_form(cx: &Cx, parameter: Node) -> ParameterForm {
    if !cx.is_inferred(parameter) {
        ParameterForm::Typed
    } else if ast::InferredType(cx, ast::Parameter(cx, parameter).ty()).is_written() {
        ParameterForm::Var
    } else {
        ParameterForm::Bare
    }
}

/// Checks that a lambda's parameters have one form and new names (JLS 15.27.1).
fn check_parameters(cx: &Cx, node: Node) {
    let parameters: Vec<Node> = ast::Lambda(cx, node).parameters().collect();
    for (index, &parameter) in parameters.iter().enumerate() {
        let form = parameter_form(cx, parameter);
        let name = cx.name(parameter);
        // After Java 8, `_` is no name, so it cannot be a duplicate.
        let is_namesake = |&&earlier: &&Node| {
            cx.name(earlier) == name && (name != Name::UNDERSCORE || cx.level() == 8)
        };

        if form != parameter_form(cx, parameters[0]) {
            cx.report(parameter, diagnostics::mixed_lambda_parameters());
        } else if let Some(&earlier) = parameters[..index].iter().find(is_namesake) {
            cx.report(Head(parameter), diagnostics::duplicate_variable(name))
                .label(Head(earlier), "the first declaration");
        } else if form != ParameterForm::Var
            || cx.has_level_for(parameter, 11, "lambda parameters with `var`")
        {
            cx.check_new_variable(parameter, node);
        }
    }
}

/// Types a method reference, if it is compatible with its target (JLS 15.13.2).
fn reference(cx: &Cx, node: Node) -> Option<Type> {
    check_qualifier(cx, node)?;
    let target = target(cx, node, "a method reference")?;
    let no_function = || refuse(cx, node, diagnostics::reference_to_other_type(cx.show(target)));
    let function = function_of_type(cx, target).or_else(no_function)?;
    if let Err(reason) = check_reference(cx, node, &function.signature) {
        let offered = || forward_to_offer(cx, node, &function.signature);
        let forward = match cx.claim(node).map(Ok).or_else(offered).unwrap_or(Err(reason)) {
            Ok(forward) => forward,
            Err(reason) => return refuse(cx, node, diagnostics::incompatible_function(reason)),
        };
        cx.give_target(forward, target, Site::Assignment);
        return Some(cx.type_of(forward));
    }

    check_access(cx, node, &function);
    cx.set_function(node, function.signature);
    cx.give_proven_target(node, target);
    Some(function.interface)
}

/// Checks what stands before `::`: an object or its type, and before `new` a type that can be
/// instantiated. `None` after an error.
fn check_qualifier(cx: &Cx, node: Node) -> Option<()> {
    let reference = ast::MethodReference(cx, node);
    let qualifier = reference.target();
    let is_constructor = reference.name() == Name::CONSTRUCTOR;
    if let Symbol::Package(_) = cx.symbol(qualifier) {
        cx.report_unknown_qualifier(qualifier);
    }

    let ty = Some(cx.value_type(qualifier)).filter(|ty| !ty.is_unknown())?;
    let flags = ty.class().map(|class| cx.class_flags(class));
    let message = match flags {
        _ if ty.is_primitive() && !cx.offered_members(node).is_empty() => return Some(()),
        _ if !cx.types().is_object(ty) || ty == Type::NULL => {
            diagnostics::reference_through_primitive(cx.show(ty))
        }
        _ if !is_constructor => return Some(()),
        _ if cx.symbol(qualifier) != Symbol::Type => diagnostics::constructor_of_value(cx.show(ty)),
        None if ty.is_array() && cx.types().is_reifiable(cx.erased(ty)) => return Some(()),
        None => diagnostics::not_instantiable(cx.show(ty)),
        Some(flags) if flags.has(Flags::ABSTRACT | Flags::ENUM) || ty.has_wildcards() => {
            diagnostics::not_instantiable(cx.show(ty))
        }
        Some(_) if cx.types().is_raw(ty) && reference.type_arguments().next().is_some() => {
            diagnostics::raw_constructor_with_type_arguments(cx.show(ty))
        }
        Some(_) => return ty.class().map(|class| cx.check_enclosing_instance(node, class)),
    };

    refuse(cx, qualifier, message)
}
