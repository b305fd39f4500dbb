//! Reducing "this expression fits that type" to bounds (JLS 18.2.1, 18.2.2), and the constraints
//! that must wait.

use crate::bounds::{Bounds, Outcome};
use crate::lambdas::switch_results;
use ablej_host::overloads::{Argument, Invocation, Phase};
use ablej_host::{Cx, Kind, Node, Site, Type, ast};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Why a constraint is false.
#[derive(Clone)]
pub(crate) struct Problem {
    /// The expression that does not fit.
    pub at: Option<Node>,
    pub reason: Option<String>,
}

pub(crate) type Reduced = Result<(), Problem>;

/// Which conversions count.
#[derive(Clone, Copy)]
pub(crate) enum Mode {
    /// Those of a phase, and whether only Java's own do.
    Argument(Phase, bool),
    Assignment,
}

/// A lambda or a method reference that is left until its call's method is chosen.
#[derive(Clone)]
pub(crate) struct Deferred {
    pub node: Node,
    pub target: Type,
    /// The variables that must be solved first, and those that it may then bound.
    pub inputs: Vec<Type>,
    pub outputs: Vec<Type>,
    /// If only what the lambda throws is left, the `throws` clause that this must fit.
    pub throws: Option<Vec<Type>>,
}

/// One call's inference, with that of all the calls in its arguments.
#[derive(Clone, Default)]
pub(crate) struct Context {
    pub bounds: Bounds,
    /// Those for the type parameters of the outermost call.
    pub variables: Rc<[Type]>,
    pub deferred: Vec<Deferred>,
    /// The calls inside it, each with its variables and its target.
    pub calls: Vec<(Node, Rc<[Type]>, Type)>,
    pub references: Vec<Node>,
    /// Whether the outermost call's method is chosen, so that lambdas may get their parameters.
    pub is_final: bool,
    /// Whether it met a type that an error left unknown.
    pub is_tainted: bool,
}

pub(crate) fn problem(at: Node, reason: impl Into<String>) -> Problem {
    Problem { at: Some(at), reason: Some(reason.into()) }
}

/// javac infers from the bound of an argument whose type is a capture.
fn beyond_captures(cx: &Cx, ty: Type) -> Type {
    let types = cx.types();
    types
        .captured_wildcard(ty)
        .map_or(ty, |_| types.capture(beyond_captures(cx, types.upper_bound(ty))))
}

impl Context {
    /// Turns a false constraint into words. `otherwise` is for one that is false as it stands.
    pub fn judge(
        &self,
        cx: &Cx,
        outcome: Outcome,
        otherwise: impl FnOnce(&Bounds) -> Option<String>,
    ) -> Reduced {
        let reason = |conflict| match conflict {
            Some(conflict) => Some(self.bounds.explain(cx, conflict)),
            None => otherwise(&self.bounds),
        };
        outcome.map_err(|conflict| Problem { at: None, reason: reason(conflict) })
    }

    pub fn argument(
        &mut self,
        cx: &Cx,
        at: Node,
        argument: Argument,
        to: Type,
        mode: Mode,
    ) -> Reduced {
        match argument {
            Argument::Written(node) => self.expression(cx, node, to, mode),
            Argument::OfType(from) => self.value(cx, at, argument, from, to, mode),
        }
    }

    pub fn expression(&mut self, cx: &Cx, written: Node, to: Type, mode: Mode) -> Reduced {
        let to = self.bounds.known(cx, to);
        let node = cx.poly_core(written);
        if to.is_unknown() {
            return Ok(());
        }

        let reduced = match cx.kind(node) {
            _ if !cx.is_poly(node) || cx.level() < 8 => self.standalone(cx, written, to, mode),
            Kind::Lambda => self.lambda(cx, node, to),
            Kind::MethodReference => self.reference(cx, node, to),
            Kind::Conditional => ast::Conditional(cx, node)
                .results()
                .into_iter()
                .try_for_each(|result| self.expression(cx, result, to, mode)),
            Kind::SwitchExpression => switch_results(cx, node)
                .into_iter()
                .try_for_each(|result| self.expression(cx, result, to, mode)),
            _ => self.nested_call(cx, written, node, to, mode),
        };

        reduced.map_err(|problem| Problem { at: problem.at.or(Some(written)), ..problem })
    }

    pub fn standalone(&mut self, cx: &Cx, node: Node, to: Type, mode: Mode) -> Reduced {
        match cx.type_of(node) {
            Type::VOID => Err(problem(node, "this call gives no value")),
            from => self.value(cx, node, Argument::Written(node), from, to, mode),
        }
    }

    pub fn value(
        &mut self,
        cx: &Cx,
        at: Node,
        argument: Argument,
        from: Type,
        to: Type,
        mode: Mode,
    ) -> Reduced {
        let from = self.bounds.known(cx, from);
        let to = self.bounds.known(cx, to);
        let from = if matches!(mode, Mode::Argument(..)) && !to.is_proper() {
            beyond_captures(cx, from)
        } else {
            from
        };

        self.is_tainted |= from.is_unknown();
        let may_box =
            !matches!(mode, Mode::Argument(Phase::Subtyping | Phase::ExtensionSubtyping, _));
        let outcome = match (mode, argument) {
            _ if !from.is_proper() && to.is_primitive() => {
                match cx.types().boxed(to).filter(|_| may_box) {
                    Some(boxed) => self.bounds.below(cx, from, boxed),
                    None => Err(None),
                }
            }
            _ if !from.is_proper() || !to.is_proper() => match cx.types().boxed(from) {
                Some(_) if !may_box => Err(None),
                boxed => {
                    self.bounds.has_boxed_number |= from.is_numeric();
                    self.bounds.below(cx, boxed.unwrap_or(from), to)
                }
            },
            (Mode::Argument(phase, is_plain), _) => {
                let call = Invocation { node: at, arguments: &[], type_arguments: &[], is_plain };
                cx.passes(&call, argument, from, to, phase)
                    .map(|is_unchecked| self.bounds.is_unchecked |= is_unchecked)
                    .ok_or(None)
            }
            (Mode::Assignment, Argument::Written(node)) => {
                cx.converts(node, to, Site::Assignment).then_some(()).ok_or(None)
            }
            (Mode::Assignment, _) => {
                cx.type_converts(from, to, Site::Assignment).then_some(()).ok_or(None)
            }
        };

        self.judge(cx, outcome, |bounds| {
            Some(format!("expected `{}`, found `{}`", bounds.show(cx, to), bounds.show(cx, from)))
        })
    }

    /// Reduces the deferred constraints that wait for nothing.
    pub fn reduce_ready(&mut self, cx: &Cx) -> Reduced {
        self.is_final = true;
        loop {
            let bounds = &self.bounds;
            let is_ready = |deferred: &mut Deferred| {
                bounds.free_in(cx, deferred.inputs.iter().copied()).is_empty()
            };
            let ready: Vec<Deferred> = self.deferred.extract_if(.., is_ready).collect();
            if ready.is_empty() {
                return Ok(());
            }

            // What a lambda's body needs unchecked does not erase the call's result.
            let is_unchecked = self.bounds.is_unchecked;
            for Deferred { node, target, throws, .. } in ready {
                match throws {
                    Some(allowed) => self.thrown_by_lambda(cx, node, &allowed)?,
                    None => self.expression(cx, node, target, Mode::Assignment)?,
                }
            }

            self.bounds.is_unchecked = is_unchecked;
        }
    }

    /// Reduces all that is deferred, and solves every variable (JLS 18.5.2.2).
    pub fn complete(&mut self, cx: &Cx) -> Reduced {
        self.reduce_ready(cx)?;
        while let Some(inputs) = self.next_inputs(cx) {
            let outcome = self.bounds.resolve(cx, &inputs);
            self.judge(cx, outcome, |_| None)?;
            self.reduce_ready(cx)?;
        }

        let all: Vec<Type> = self.bounds.variables.keys().copied().collect();
        let outcome = self.bounds.resolve(cx, &all);
        self.judge(cx, outcome, |_| None)
    }

    /// The inputs of the first deferred constraint that no other can influence, or else of the
    /// first.
    fn next_inputs(&self, cx: &Cx) -> Option<Vec<Type>> {
        let free = |variables: &[Type]| self.bounds.free_in(cx, variables.iter().copied());
        let mut producers = FxHashMap::<Type, Vec<usize>>::default();
        for (index, deferred) in self.deferred.iter().enumerate() {
            free(&deferred.outputs)
                .into_iter()
                .for_each(|output| producers.entry(output).or_default().push(index));
        }

        let is_independent = |&(index, deferred): &(usize, &Deferred)| {
            let needed = self.bounds.closure(cx, free(&deferred.inputs));
            !needed
                .iter()
                .filter_map(|variable| producers.get(variable))
                .flatten()
                .any(|&other| other != index)
        };

        let mut all = self.deferred.iter().enumerate();
        all.clone().find(is_independent).or(all.next()).map(|(_, deferred)| free(&deferred.inputs))
    }

    /// Each checked exception that no proper type allows must be below each of the others (JLS
    /// 18.2.5).
    pub fn thrown(&mut self, cx: &Cx, thrown: &[Type], allowed: &[Type]) -> Reduced {
        let (proper, open): (Vec<Type>, Vec<Type>) =
            allowed.iter().map(|&ty| self.bounds.known(cx, ty)).partition(|ty| ty.is_proper());
        for &variable in &open {
            self.bounds.note_thrown(variable);
            for &ty in thrown.iter().filter(|&&ty| {
                !ty.is_proper()
                    || (cx.is_checked(ty)
                        && !proper.iter().any(|&allowed| cx.is_subtype(ty, allowed)))
            }) {
                let outcome = self.bounds.below(cx, ty, variable);
                self.judge(cx, outcome, |bounds| {
                    Some(format!("it throws `{}`", bounds.show(cx, ty)))
                })?;
            }
        }

        Ok(())
    }
}
