//! Lambdas as constraints (JLS 15.27.3, 18.2.1, 18.5.3).

use crate::bounds::Bounds;
use crate::constraints::{Context, Deferred, Mode, Reduced, problem};
use crate::functions::{Function, function_of_type};
use ablej_host::{Bound, Cx, Kind, Node, Signature, Site, Type, ast, sort};

/// Whether the types of all its parameters are written.
pub fn is_explicit(cx: &Cx, lambda: Node) -> bool {
    ast::Lambda(cx, lambda).parameters().all(|parameter| !cx.is_inferred(parameter))
}

/// Whether an expression may stand as a statement. An extension's may, if its forward does.
pub fn is_statement_expression(cx: &Cx, node: Node) -> bool {
    match cx.kind(node) {
        Kind::Hole => is_statement_expression(cx, ast::Hole(cx, node).filling()),
        kind => kind.is_update() || matches!(kind, Kind::Call | Kind::New | Kind::Extension),
    }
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

/// The expressions that a lambda returns.
pub fn lambda_results(cx: &Cx, lambda: Node) -> Vec<Node> {
    match ast::Lambda(cx, lambda).body() {
        body if cx.kind(body) != Kind::Block => vec![body],
        body => statements(cx, body, Kind::Return, follow_forwards)
            .into_iter()
            .filter_map(|statement| ast::Return(cx, statement).value())
            .collect(),
    }
}

/// The expressions that a `switch` expression yields.
pub fn switch_results(cx: &Cx, switch: Node) -> Vec<Node> {
    let yields = statements(cx, ast::Switch(cx, switch).block(), Kind::Yield, follow_forwards);
    yields.into_iter().map(|statement| ast::Yield(cx, statement).value()).collect()
}

/// The function that a lambda implements as a `target`; or why there is none.
pub fn function_for(cx: &Cx, lambda: Node, target: Type) -> Result<Function, String> {
    let count = ast::Lambda(cx, lambda).parameters().count();
    let refined = if count > 0 && target.has_wildcards() && is_explicit(cx, lambda) {
        fitted_to(cx, lambda, target)
    } else {
        None
    };

    let shown = || cx.show(cx.types().instantiate(target, &mut |_| Type::WILDCARD));
    match function_of_type(cx, refined.unwrap_or(target)) {
        None => Err(format!("a lambda needs a functional interface, and `{}` is none", shown())),
        Some(function) if function.is_generic => {
            Err(format!("a lambda cannot implement the generic method of `{}`", shown()))
        }
        Some(Function { signature: Signature { parameters, .. }, .. })
            if parameters.len() != count =>
        {
            Err(format!(
                "a lambda for `{}` takes {} parameter{}, not {count}",
                shown(),
                parameters.len(),
                if parameters.len() == 1 { "" } else { "s" }
            ))
        }
        Some(function) => Ok(function),
    }
}

/// The form of a functional interface that the written types of a lambda's parameters imply (JLS
/// 18.5.3).
fn fitted_to(cx: &Cx, lambda: Node, target: Type) -> Option<Type> {
    let types = cx.types();
    let class = target.class()?;
    let mut bounds = Bounds::default();
    let variables = bounds.declare(cx, types.parameters(class), |_| Vec::new()).ok()?;
    let function = function_of_type(cx, types.parameterized(class, &variables))?;
    for (parameter, &wanted) in
        ast::Lambda(cx, lambda).parameters().zip(&function.signature.parameters)
    {
        bounds.same(cx, wanted, cx.type_of(parameter)).ok()?;
    }

    let argument = |(&variable, &given): (&Type, &Type)| {
        bounds.proper_bounds(cx, variable, Bound::Equal).first().copied().unwrap_or(given)
    };
    Some(types.parameterized(
        class,
        &variables.iter().zip(types.arguments(target)).map(argument).collect::<Vec<_>>(),
    ))
}

/// Whether the body has the form that a method with or without a result needs (JLS 15.12.2.1).
fn check_shape(cx: &Cx, lambda: Node, function: &Signature) -> Reduced {
    let body = ast::Lambda(cx, lambda).body();
    let is_void = function.result == Type::VOID;
    let fits = cx.kind(body) != Kind::Block && (!is_void || is_statement_expression(cx, body))
        || cx.kind(body) == Kind::Block && {
            let returns = statements(cx, body, Kind::Return, |_, _| ());
            // Whether a loop can end takes its condition, which may name the parameters before they
            // have types.
            let never_ends = || {
                cx.attempt(|| {
                    cx.set_function(
                        lambda,
                        Signature {
                            parameters: Vec::new(),
                            result: Type::UNKNOWN,
                            throws: Vec::new(),
                        },
                    );
                    !cx.completes_normally(body)
                })
            };
            returns.iter().all(|&statement| ast::Return(cx, statement).value().is_none() == is_void)
                && (is_void || !returns.is_empty() || never_ends())
        };

    let wanted = if is_void { "must give no value" } else { "must give a value" };
    if fits { Ok(()) } else { Err(problem(lambda, format!("the lambda {wanted}"))) }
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
    /// Leaves a lambda or a method reference until `inputs` are solved.
    pub fn defer(&mut self, cx: &Cx, node: Node, target: Type, inputs: Vec<Type>) -> Reduced {
        let mut outputs = self.bounds.free_in(cx, [target]);
        if let Some(Function { signature, .. }) = function_of_type(cx, target) {
            outputs =
                self.bounds.free_in(cx, signature.throws.into_iter().chain([signature.result]));
        }

        outputs.retain(|_| !target.is_inference_variable());
        self.deferred.extend((!target.is_proper()).then_some(Deferred {
            node,
            target,
            inputs,
            outputs,
            throws: None,
        }));

        Ok(())
    }

    pub fn lambda(&mut self, cx: &Cx, node: Node, target: Type) -> Reduced {
        if target.is_inference_variable() {
            return self.defer(cx, node, target, vec![target]);
        }

        let Function { interface, signature, .. } =
            function_for(cx, node, target).map_err(|reason| problem(node, reason))?;
        check_shape(cx, node, &signature)?;
        if is_explicit(cx, node) {
            let mut pairs = ast::Lambda(cx, node).parameters().zip(&signature.parameters);
            let outcome = pairs.try_for_each(|(parameter, &wanted)| {
                self.bounds.same(cx, cx.type_of(parameter), wanted)
            });
            let outcome = outcome.and_then(|()| self.bounds.below(cx, interface, target));
            self.judge(cx, outcome, |bounds| {
                Some(format!(
                    "the lambda's parameters are not those of `{}`",
                    bounds.show(cx, target)
                ))
            })?;
        } else {
            let inputs = self.bounds.free_in(cx, signature.parameters.iter().copied());
            if !self.is_final || !inputs.is_empty() || target.is_proper() {
                return self.defer(cx, node, target, inputs);
            }
        }

        cx.set_function(
            node,
            Signature {
                parameters: signature.parameters,
                result: Type::UNKNOWN,
                throws: Vec::new(),
            },
        );

        let is_unchecked = self.bounds.is_unchecked;
        for result in lambda_results(cx, node) {
            match signature.result {
                Type::VOID => cx.give_target(result, Type::VOID, Site::Assignment),
                wanted => self.expression(cx, result, wanted, Mode::Assignment)?,
            }
        }

        self.bounds.is_unchecked = is_unchecked;
        if signature.throws.iter().any(|ty| !ty.is_proper()) {
            self.deferred.push(Deferred {
                node,
                target,
                inputs: Vec::new(),
                outputs: Vec::new(),
                throws: Some(signature.throws),
            });
        }

        Ok(())
    }

    pub fn thrown_by_lambda(&mut self, cx: &Cx, lambda: Node, allowed: &[Type]) -> Reduced {
        let body = ast::Lambda(cx, lambda).body();
        let results = lambda_results(cx, lambda);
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
