//! Lambdas as constraints (JLS 15.27.3, 18.2.1, 18.5.3).

use crate::bounds::Bounds;
use crate::constraints::{Context, Mode, Reduced, problem};
use crate::deferred::Task;
use crate::functions::{Function, function_of_type, is_well_formed};
use ablej_host::{Bound, Cx, Kind, Node, Signature, Site, Type, ast, sort};

/// Whether the types of all its parameters are written.
pub fn is_explicit(cx: &Cx, lambda: Node) -> bool {
    ast::Lambda(cx, lambda).parameters().all(|parameter| !cx.is_inferred(parameter))
}

/// Whether an expression may stand as a statement.
pub fn is_statement_expression(cx: &Cx, node: Node) -> bool {
    cx.may_stand_as_statement(node)
}

/// The statements of one kind below `root`, but for those inside expressions and classes.
/// `prepare` sees each statement around them first.
fn statements(cx: &Cx, root: Node, kind: Kind, prepare: fn(&Cx, Node)) -> Vec<Node> {
    let mut pending = vec![root];
    let mut found = Vec::new();
    while let Some(node) = pending.pop() {
        if cx.kind(node) == kind {
            found.push(node);
        } else if cx.kind(node) != Kind::Class {
            prepare(cx, node);
            pending.extend(
                cx.children(node).filter(|&child| cx.production(child).sort != sort::EXPRESSION),
            );
        }
    }

    found.reverse();
    found
}

/// An extension's statement may give those inside it their scope only as it forwards. That types
/// its parts, so it must wait until a lambda's parameters have their types.
fn follow_forwards(cx: &Cx, node: Node) {
    let may_forward = |&node: &Node| matches!(cx.kind(node), Kind::Extension | Kind::Switch);
    std::iter::successors(Some(node).filter(may_forward), |&node| {
        cx.forward(node).filter(may_forward)
    })
    .count();
}

/// The expressions that a lambda returns, or that a `switch` expression yields.
fn results(cx: &Cx, node: Node, prepare: fn(&Cx, Node)) -> Vec<Node> {
    if cx.kind(node) != Kind::Lambda {
        let yields = statements(cx, ast::Switch(cx, node).block(), Kind::Yield, prepare);
        return yields.into_iter().map(|statement| ast::Yield(cx, statement).value()).collect();
    }

    let body = ast::Lambda(cx, node).body();
    if cx.kind(body) != Kind::Block {
        return vec![body];
    }
    let returns = statements(cx, body, Kind::Return, prepare);
    returns.into_iter().filter_map(|statement| ast::Return(cx, statement).value()).collect()
}

/// The expressions that a lambda returns.
pub fn lambda_results(cx: &Cx, lambda: Node) -> Vec<Node> {
    // With no result, nothing in the body needs a type yet. Typing it all the same would make each
    // attempt around the lambda type every lambda inside it again.
    let written = untyped_results(cx, lambda);
    let has_block = cx.kind(ast::Lambda(cx, lambda).body()) == Kind::Block;
    if has_block && !written.is_empty() { results(cx, lambda, follow_forwards) } else { written }
}

/// The expressions that a `switch` expression yields.
pub fn switch_results(cx: &Cx, switch: Node) -> Vec<Node> {
    results(cx, switch, follow_forwards)
}

/// The results of a lambda or a `switch` expression in which nothing may be typed yet.
pub(crate) fn untyped_results(cx: &Cx, node: Node) -> Vec<Node> {
    results(cx, node, |_, _| ())
}

/// Lets a lambda's body be typed, before the type of its result is known.
pub(crate) fn give_parameters(cx: &Cx, lambda: Node, parameters: Vec<Type>) {
    cx.set_function(lambda, Signature { parameters, result: Type::UNKNOWN, throws: Vec::new() });
}

/// The function that a lambda implements as a `target`; or why there is none.
pub fn function_for(cx: &Cx, lambda: Node, target: Type) -> Result<Function, String> {
    let types = cx.types();
    let count = ast::Lambda(cx, lambda).parameters().count();
    let mut interface = target;
    if count > 0 && types.parts(target).any(Type::has_wildcards) && is_explicit(cx, lambda) {
        let fitted = types.parts(target).map(|part| fitted_to(cx, lambda, part).unwrap_or(part));
        interface = types.intersection(&fitted.collect::<Vec<_>>());
    }

    let shown = || cx.show(types.instantiate(target, &mut |_| Type::WILDCARD));
    let Some(function) = function_of_type(cx, interface) else {
        return Err(format!("a lambda needs a functional interface, and `{}` is none", shown()));
    };

    let wanted = function.signature.parameters.len();
    if function.is_generic {
        Err(format!("a lambda cannot implement the generic method of `{}`", shown()))
    } else if wanted != count {
        let plural = if wanted == 1 { "" } else { "s" };
        Err(format!("a lambda for `{}` takes {wanted} parameter{plural}, not {count}", shown()))
    } else {
        Ok(function)
    }
}

/// The form of a functional interface that the written types of a lambda's parameters imply (JLS
/// 18.5.3).
fn fitted_to(cx: &Cx, lambda: Node, target: Type) -> Option<Type> {
    let types = cx.types();
    let class = target.class().filter(|_| target.has_wildcards())?;
    let mut bounds = Bounds::default();
    let variables = bounds.declare(cx, types.parameters(class), |_| Vec::new()).ok()?;
    let function = function_of_type(cx, types.parameterized(class, &variables))?;

    let written = ast::Lambda(cx, lambda).parameters();
    for (parameter, &wanted) in written.zip(&function.signature.parameters) {
        bounds.same(cx, wanted, cx.type_of(parameter)).ok()?;
    }

    let argument = |(&variable, &given): (&Type, &Type)| {
        bounds.proper_bounds(cx, variable, Bound::Equal).first().copied().unwrap_or(given)
    };
    let arguments: Vec<Type> =
        variables.iter().zip(types.arguments(target)).map(argument).collect();
    Some(types.parameterized(class, &arguments)).filter(|&fitted| is_well_formed(cx, fitted))
}

/// Checks that a lambda has as many parameters as its target's function, and gives a value only if
/// that does (JLS 15.12.2.1).
pub(crate) fn check_lambda_form(cx: &Cx, lambda: Node, target: Type) -> Reduced<Function> {
    let function = function_for(cx, lambda, target).map_err(|reason| problem(lambda, reason))?;
    match function.signature.result {
        Type::VOID if !may_give_nothing(cx, lambda) => {
            Err(problem(lambda, "the lambda must give no value"))
        }
        result if result != Type::VOID && !may_give_value(cx, lambda) => {
            Err(problem(lambda, "the lambda must give a value"))
        }
        _ => Ok(function),
    }
}

fn may_give_nothing(cx: &Cx, lambda: Node) -> bool {
    match ast::Lambda(cx, lambda).body() {
        body if cx.kind(body) == Kind::Block => untyped_results(cx, lambda).is_empty(),
        body => is_statement_expression(cx, body),
    }
}

fn may_give_value(cx: &Cx, lambda: Node) -> bool {
    let body = ast::Lambda(cx, lambda).body();
    if cx.kind(body) != Kind::Block {
        return true;
    }

    // Whether a loop can end takes its condition, which may name the parameters before they have
    // types.
    let never_ends = || {
        give_parameters(cx, lambda, Vec::new());
        !cx.completes_normally(body)
    };
    let returns = statements(cx, body, Kind::Return, |_, _| ());
    returns.iter().all(|&statement| ast::Return(cx, statement).value().is_some())
        && (!returns.is_empty() || cx.attempt_once(lambda, never_ends))
}

/// Whether some call that is still open in an expression throws one of its own type variables.
fn throws_open_variable(cx: &Cx, node: Node) -> bool {
    let node = cx.poly_core(node);
    let any = |nodes: &[Node]| nodes.iter().any(|&node| throws_open_variable(cx, node));
    cx.is_poly(node)
        && match cx.kind(node) {
            Kind::Conditional => any(&ast::Conditional(cx, node).results()),
            Kind::SwitchExpression => any(&switch_results(cx, node)),
            _ => cx.open_choice(node).is_some_and(|choice| {
                cx.signature(choice.member.method).throws.iter().any(|ty| ty.is_variable())
                    || any(&cx.arguments(node))
            }),
        }
}

impl Context {
    /// Demands that a lambda fits its target.
    pub fn lambda(&mut self, cx: &Cx, node: Node, target: Type) -> Reduced {
        // An extension's construct may have hidden the lambda when its argument was looked at.
        let is_explicit = is_explicit(cx, node);
        if (target.is_inference_variable() || (!is_explicit && !self.is_final))
            && self.defer_if_stuck(cx, node, target, Mode::Assignment)?
        {
            return Ok(());
        }

        let Function { interface, signature, .. } = check_lambda_form(cx, node, target)?;
        if is_explicit {
            self.written_parameters(cx, node, &signature.parameters, interface, target)?;
        } else if !signature.parameters.iter().all(|ty| ty.is_proper())
            && self.defer_if_stuck(cx, node, target, Mode::Assignment)?
        {
            return Ok(());
        }

        give_parameters(cx, node, signature.parameters);
        let results = lambda_results(cx, node);
        if self.is_final && signature.result.is_proper() {
            let give = |&result: &Node| cx.give_target(result, signature.result, Site::Assignment);
            results.iter().for_each(give);
        } else if signature.result != Type::VOID {
            self.each_expression(cx, &results, signature.result, Mode::Assignment)?;
        }

        if signature.throws.iter().any(|ty| !ty.is_proper()) {
            self.defer_exceptions(node, Task::LambdaThrows(signature.throws));
        }
        Ok(())
    }

    /// Demands that the types which a lambda gives its parameters are those of its function.
    fn written_parameters(
        &mut self,
        cx: &Cx,
        lambda: Node,
        wanted: &[Type],
        interface: Type,
        target: Type,
    ) -> Reduced {
        let mut pairs = ast::Lambda(cx, lambda).parameters().zip(wanted);
        let outcome = pairs
            .try_for_each(|(parameter, &wanted)| {
                self.bounds.same(cx, cx.type_of(parameter), wanted)
            })
            .and_then(|()| self.bounds.below(cx, interface, target));

        let reason = |bounds: &Bounds| {
            Some(format!("the lambda's parameters are not those of `{}`", bounds.show(cx, target)))
        };
        self.judge(cx, outcome, reason).map(drop)
    }

    pub fn thrown_by_lambda(&mut self, cx: &Cx, lambda: Node, allowed: &[Type]) -> Reduced {
        let body = ast::Lambda(cx, lambda).body();
        let results = results(cx, lambda, follow_forwards);
        let without_targets = || {
            results.iter().for_each(|&result| cx.give_proven_target(result, Type::VOID));
            cx.thrown_by(body)
        };

        let thrown = if results.iter().any(|&result| throws_open_variable(cx, result)) {
            cx.attempt(without_targets)
        } else {
            cx.thrown_by(body)
        };
        self.thrown(cx, &thrown, allowed)
    }
}
