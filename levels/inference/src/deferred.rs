//! Arguments that must wait: those that are not pertinent to applicability (JLS 15.12.2.2), and
//! the order in which they are taken up once the method is chosen (JLS 18.5.2.2).

use crate::bounds::Bounds;
use crate::constraints::{Context, Mode, Reduced};
use crate::functions::function_of_type;
use crate::lambdas::{check_lambda_form, is_explicit, lambda_results, switch_results};
use crate::lambdas::{give_parameters, untyped_results};
use crate::references::{check_reference_form, is_exact};
use ablej_host::{Cx, Kind, Node, Type, ast};
use rustc_hash::FxHashSet;

/// A constraint that is left until its call's method is chosen.
#[derive(Clone)]
pub(crate) struct Deferred {
    pub node: Node,
    pub task: Task,
    /// The variables that must be solved first.
    pub inputs: Vec<Type>,
    /// The variables that it may then bound.
    pub outputs: Vec<Type>,
    /// Whether it belongs to a call inside the outermost one.
    pub is_nested: bool,
}

#[derive(Clone)]
pub(crate) enum Task {
    /// The expression must fit this target.
    Fit(Type, Mode),
    /// What the lambda throws must fit this `throws` clause.
    LambdaThrows(Vec<Type>),
    /// The method that the reference denotes throws the first list, which must fit the second.
    ReferenceThrows(Vec<Type>, Vec<Type>),
}

/// What an argument waits for. As in javac, it waits whole if any lambda or method reference
/// among its results must.
#[derive(Default)]
pub(crate) struct Needs {
    inputs: Vec<Type>,
    outputs: Vec<Type>,
    /// Whether it has a lambda without parameter types, or a method reference that is not exact.
    is_implicit: bool,
}

impl Needs {
    pub fn of(cx: &Cx, bounds: &Bounds, argument: Node, target: Type) -> Needs {
        let mut needs = Needs::default();
        needs.add(cx, bounds, argument, target, true);
        needs
    }

    pub fn is_pertinent(&self) -> bool {
        !self.is_implicit && self.inputs.is_empty()
    }

    /// `may_type` is false inside a lambda whose parameters have no types yet.
    fn add(&mut self, cx: &Cx, bounds: &Bounds, written: Node, target: Type, may_type: bool) {
        let node = if may_type { cx.poly_core(written) } else { cx.unparenthesized(written) };
        let results = match cx.kind(node) {
            Kind::Lambda | Kind::MethodReference if may_type && !cx.is_poly(node) => return,
            Kind::Lambda | Kind::MethodReference => {
                return self.add_function(cx, bounds, node, target, may_type);
            }
            Kind::Conditional => ast::Conditional(cx, node).results().to_vec(),
            Kind::SwitchExpression if may_type => switch_results(cx, node),
            Kind::SwitchExpression => untyped_results(cx, node),
            _ => return,
        };

        for result in results {
            self.add(cx, bounds, result, target, may_type);
        }
    }

    fn add_function(&mut self, cx: &Cx, bounds: &Bounds, node: Node, target: Type, may_type: bool) {
        if target.is_inference_variable() {
            return self.inputs.push(target);
        }

        let is_lambda = cx.kind(node) == Kind::Lambda;
        let is_implicit =
            if is_lambda { !is_explicit(cx, node) } else { !may_type || !is_exact(cx, node) };
        self.is_implicit |= is_implicit;
        if target.is_proper() && is_implicit {
            return;
        }

        let Some(function) = function_of_type(cx, target) else { return };
        let signature = function.signature;
        let inputs = bounds.free_in(cx, signature.parameters.iter().copied());
        if is_implicit && !inputs.is_empty() {
            let outputs = signature.throws.iter().copied().chain([signature.result]);
            self.outputs.extend(bounds.free_in(cx, outputs));
            self.inputs.extend(inputs);
        }
        if !is_lambda {
            return;
        }

        let may_type = may_type && !is_implicit;
        let results = if may_type {
            give_parameters(cx, node, signature.parameters);
            lambda_results(cx, node)
        } else {
            untyped_results(cx, node)
        };
        for result in results {
            self.add(cx, bounds, result, signature.result, may_type);
        }
    }
}

/// Checks what can be said of an argument that waits: that each lambda or method reference which
/// it may yield has the form that its target needs (JLS 15.12.2.1).
fn check_form(cx: &Cx, bounds: &Bounds, written: Node, target: Type) -> Reduced {
    let node = cx.poly_core(written);
    let each =
        |nodes: &[Node]| nodes.iter().try_for_each(|&one| check_form(cx, bounds, one, target));
    match cx.kind(node) {
        _ if target.is_inference_variable() => Ok(()),
        Kind::Lambda => check_lambda_form(cx, node, target).map(drop),
        Kind::MethodReference => check_reference_form(cx, bounds, node, target),
        Kind::Conditional => each(&ast::Conditional(cx, node).results()),
        Kind::SwitchExpression => each(&switch_results(cx, node)),
        _ => Ok(()),
    }
}

impl Context {
    /// Leaves an expression for later if it must wait, and returns whether it must.
    pub fn defer_if_stuck(&mut self, cx: &Cx, node: Node, to: Type, mode: Mode) -> Reduced<bool> {
        if cx.level() < 8 || to.is_unknown() {
            return Ok(false);
        }

        let to = self.bounds.known(cx, to);
        let needs = Needs::of(cx, &self.bounds, node, to);
        if needs.inputs.is_empty() && (self.is_final || !needs.is_implicit) {
            return Ok(false);
        }

        if !self.is_final {
            check_form(cx, &self.bounds, node, to)?;
        }
        if !to.is_proper() {
            let Needs { inputs, outputs, .. } = needs;
            let task = Task::Fit(to, mode);
            self.deferred.push(Deferred { node, task, inputs, outputs, is_nested: self.is_nested });
        }
        Ok(true)
    }

    /// Leaves a check of exceptions, which has no say in whether a method applies.
    pub fn defer_exceptions(&mut self, node: Node, task: Task) {
        let is_nested = self.is_nested;
        self.deferred.push(Deferred { node, task, inputs: vec![], outputs: vec![], is_nested });
    }

    /// Reduces the deferred constraints that wait for nothing.
    pub fn reduce_ready(&mut self, cx: &Cx) -> Reduced {
        self.is_final = true;
        loop {
            let bounds = &self.bounds;
            let is_ready = |deferred: &mut Deferred| {
                deferred.inputs.iter().all(|input| bounds.variables[input].instance.is_some())
            };
            let ready: Vec<Deferred> = self.deferred.extract_if(.., is_ready).collect();
            if ready.is_empty() {
                return Ok(());
            }

            for Deferred { node, task, is_nested, .. } in ready {
                self.is_nested = is_nested;
                match task {
                    Task::Fit(target, mode) => self.expression(cx, node, target, mode)?,
                    Task::LambdaThrows(allowed) => self.thrown_by_lambda(cx, node, &allowed)?,
                    Task::ReferenceThrows(thrown, allowed) => self.thrown(cx, &thrown, &allowed)?,
                }
            }
            self.is_nested = false;
        }
    }

    /// Reduces all that is deferred, and solves every variable (JLS 18.5.2.2).
    pub fn complete(&mut self, cx: &Cx) -> Reduced {
        self.reduce_ready(cx)?;
        while !self.deferred.is_empty() {
            let inputs = self.inputs_of(cx, self.next_to_unblock(cx));
            let outcome = self.bounds.resolve_any(cx, &inputs);
            self.judge(cx, outcome, |_| None)?;
            self.reduce_ready(cx)?;
        }

        self.solve(cx)
    }

    fn inputs_of(&self, cx: &Cx, index: usize) -> Vec<Type> {
        self.bounds.free_in(cx, self.deferred[index].inputs.iter().copied())
    }

    /// The deferred constraint whose inputs are solved next. From the first, it goes to one that
    /// can influence those inputs, and so on, until none can. In a circle, the first is taken.
    fn next_to_unblock(&self, cx: &Cx) -> usize {
        let mut current = 0;
        let mut visited = FxHashSet::default();
        while self.deferred.len() > 1 && visited.insert(current) {
            let needed = self.bounds.closure(cx, self.inputs_of(cx, current));
            let can_influence = |&other: &usize| {
                other != current
                    && self.deferred[other].outputs.iter().any(|one| needed.contains(one))
            };

            let mut influences = (0..self.deferred.len()).filter(can_influence).peekable();
            if influences.peek().is_none() {
                return current;
            }
            current = influences.find(|other| !visited.contains(other)).unwrap_or(current);
        }
        0
    }
}
