//! Prints the calls that get each default from its getter, and then call the method itself.

use super::holes::Holes;
use crate::defaults::Defaults;
use ablej_host::{Cx, Flags, Kind, Node, Type, ast, sort};

/// The written type arguments of a call, in their brackets.
pub(super) fn type_arguments(cx: &Cx, holes: &Holes, call: Node) -> String {
    let written = ast::Identifier(cx, ast::Call(cx, call).identifier()).type_arguments();
    let types: Vec<String> = written.map(|ty| holes.ty(cx.flattened(ty))).collect();
    if types.is_empty() { String::new() } else { format!("<{}>", types.join(", ")) }
}

/// The statements and the call that one use becomes, as text with holes.
struct Code<'a> {
    cx: &'a Cx,
    holes: Holes<'a>,
    at: Node,
    statements: Vec<String>,
}

impl Code<'_> {
    /// Declares a variable, and gives its name.
    fn hold(&mut self, hint: &str, ty: Type, value: &str) -> String {
        let cx = self.cx;
        let name = self.holes.name(cx.fresh(hint));
        self.statements
            .push(format!("{} {name} = {value};", self.holes.ty(cx.nameable(ty, self.at))));
        name
    }

    /// An expression that gives the value of the user's, however often it is evaluated.
    fn repeatable(&mut self, hint: &str, ty: Type, written: Node) -> String {
        let cx = self.cx;
        let value = cx.converted(written);
        match cx.is_stable_in(value, self.at) && cx.type_of(value) == ty {
            true => self.holes.value(cx.flattened(value)),
            false => self.hold(hint, ty, &self.holes.value(value)),
        }
    }

    fn receiver(&mut self, target: Node) -> String {
        let cx = self.cx;
        if cx.kind(target) != Kind::Super {
            return self.repeatable("receiver", cx.type_of(target), target);
        }
        match ast::Super(cx, target).class() {
            Some(class) => format!("{}.super", self.holes.ty(cx.flattened(class))),
            None => "super".to_owned(),
        }
    }

    /// The call of the whole method on `prefix`, with a getter's value for each empty one of
    /// `values`.
    fn call(
        &mut self,
        prefix: &str,
        defaults: &Defaults,
        values: Vec<Option<String>>,
        types: &[Type],
    ) -> String {
        let cx = self.cx;
        let last_omitted = values.iter().rposition(Option::is_none);
        let is_generic = !cx
            .member_type_parameters(cx.member(defaults.method.class.into(), defaults.method))
            .is_empty();

        let mut arguments: Vec<String> = Vec::new();
        for (index, value) in values.into_iter().enumerate() {
            let argument = value.unwrap_or_else(|| {
                let getter = self.holes.name(defaults.getter_name(cx, index));
                let value = format!("{prefix}{getter}({})", arguments.join(", "));
                match Some(index) == last_omitted && (!is_generic || cx.level() >= 8) {
                    true => value,
                    false => self.hold(defaults.parameters[index].0.as_str(), types[index], &value),
                }
            });
            arguments.push(argument);
        }
        format!(
            "{prefix}{}({})",
            self.holes.name(cx.method_name(defaults.method)),
            arguments.join(", ")
        )
    }
}

/// `slots` has each fixed parameter's argument, if it has one, and then any variable arguments.
pub(super) fn print_call(
    cx: &Cx,
    call: Node,
    defaults: &Defaults,
    slots: &[Option<Node>],
    types: &[Type],
) {
    let mut code = Code { cx, holes: Holes::new(cx, call), at: call, statements: Vec::new() };
    let prefix = match ast::Call(cx, call).target() {
        Some(target) => {
            let receiver = code.receiver(target);
            format!("{receiver}.{}", type_arguments(cx, &code.holes, call))
        }
        None => String::new(),
    };

    let is_varargs = cx.method_flags(defaults.method).has(Flags::VARARGS);
    let fixed = types.len() - usize::from(is_varargs);
    let mut values: Vec<Option<String>> = vec![None; slots.len()];
    for argument in cx.arguments(call) {
        let Some(index) = slots.iter().position(|&slot| slot == Some(argument)) else { continue };
        let ty = if index < fixed { types[index] } else { cx.type_of(cx.converted(argument)) };
        values[index] = Some(code.repeatable("argument", ty, argument));
    }

    let value = code.call(&prefix, defaults, values, types);
    let statement = |text: &String| code.holes.build(sort::STATEMENT, text);
    let statements: Vec<Node> = code.statements.iter().map(statement).collect();
    let value = code.holes.build(sort::EXPRESSION, &value);
    cx.replace(
        call,
        if statements.is_empty() { value } else { cx.sequence(call, statements, value) },
    );
}

/// `super::m` becomes a lambda, since no method leaves out defaults and skips the overriding one.
/// The lambda takes the first `arity` parameters.
pub(super) fn print_reference(
    cx: &Cx,
    node: Node,
    defaults: &Defaults,
    arity: usize,
    types: &[Type],
) {
    let mut code = Code { cx, holes: Holes::new(cx, node), at: node, statements: Vec::new() };
    let prefix = format!("{}.", code.receiver(ast::MethodReference(cx, node).target()));
    let parameters: Vec<String> = (0..arity).map(|_| code.holes.name(cx.fresh("value"))).collect();

    let mut values: Vec<Option<String>> = parameters.iter().cloned().map(Some).collect();
    values.resize(defaults.fixed_parameters(cx), None);
    let call = code.call(&prefix, defaults, values, types);

    let is_void = cx.function_of(node).is_some_and(|function| function.result == Type::VOID);
    let body = match (code.statements.join(" "), is_void) {
        (statements, _) if statements.is_empty() => call,
        (statements, true) => format!("{{ {statements} {call}; }}"),
        (statements, false) => format!("{{ {statements} return {call}; }}"),
    };
    let lambda = format!("({}) -> {body}", parameters.join(", "));
    cx.replace(node, code.holes.build(sort::EXPRESSION, &lambda));
}
