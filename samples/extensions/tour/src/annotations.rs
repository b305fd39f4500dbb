//! Reads annotations and parameter names, from source and from class files alike: a constant
//! argument must not exceed the `value` of an annotation named `AtMost` on its parameter or its
//! type.

use ablej_host::{Annotated, AnnotationUse, Constant, Cx, ElementValue, Kind, Method, Node};
use ablej_host::{Registry, Subject, Symbol, TypePosition, ast};

pub(crate) fn register(registry: &mut Registry) {
    registry.check(Kind::Call.production(), check_arguments);
}

fn check_arguments(cx: &Cx, call: Node) {
    let Symbol::Method(method) = cx.symbol(call) else { return };
    for (index, argument) in ast::Call(cx, call).arguments().enumerate() {
        if let Some(Constant::Int(value)) = cx.constant(argument)
            && let Some(limit) = limit(cx, method, index).filter(|&limit| value > limit)
        {
            let names = cx.parameter_names(method).unwrap_or_default();
            let name = names.get(index).map_or("this".to_owned(), |name| format!("`{name}`"));
            cx.error(argument, "too-large", format!("{name} may be at most {limit}"));
        }
    }
}

fn limit(cx: &Cx, method: Method, index: usize) -> Option<i32> {
    let on_parameter = cx.annotations(Annotated::Parameter(method, index)).iter();
    let on_type = cx
        .type_annotations(Subject::Method(method))
        .iter()
        .filter(|found| found.position == TypePosition::Parameter(index) && found.path.is_empty())
        .map(|found| &found.annotation);

    let is_limit = |annotation: &&AnnotationUse| cx.class_name(annotation.class) == "AtMost";
    match cx.element_value(on_parameter.chain(on_type).find(is_limit)?, "value")? {
        ElementValue::Constant(Constant::Int(limit)) => Some(limit),
        _ => None,
    }
}
