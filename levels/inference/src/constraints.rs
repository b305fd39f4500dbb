//! Reducing "this expression fits that type" to bounds (JLS 18.2.1, 18.2.2).

use crate::bounds::{Bounds, Contradiction, Outcome};
use crate::deferred::Deferred;
use crate::lambdas::switch_results;
use ablej_host::overloads::{Argument, Invocation, Phase};
use ablej_host::{Cx, Kind, Node, Site, Type, ast};
use std::rc::Rc;

/// Why a constraint is false.
#[derive(Clone)]
pub(crate) struct Problem {
    /// The expression that does not fit.
    pub at: Option<Node>,
    pub reason: Option<String>,
}

pub(crate) type Reduced<T = ()> = Result<T, Problem>;

/// Which conversions count.
#[derive(Clone, Copy)]
pub(crate) enum Mode {
    /// Those of a phase, and whether only Java's own do.
    Argument(Phase, bool),
    Assignment,
}

/// A conversion between types that mention variables. If the bounds are
/// [provisional](Bounds::is_provisional), it is checked again with their instances.
#[derive(Clone, Copy)]
pub(crate) struct Conversion {
    at: Node,
    from: Type,
    to: Type,
    /// Whether it belongs to a call inside the outermost one.
    is_nested: bool,
}

/// One call's inference, with that of all the calls in its arguments.
#[derive(Clone, Default)]
pub(crate) struct Context {
    pub bounds: Bounds,
    /// Those for the type parameters of the outermost call.
    pub variables: Rc<[Type]>,
    pub deferred: Vec<Deferred>,
    pub conversions: Vec<Conversion>,
    /// The calls inside it, each with its variables and its target.
    pub calls: Vec<(Node, Rc<[Type]>, Type)>,
    /// The method references inside it that have been shown to fit.
    pub references: Vec<Node>,
    /// Whether the outermost call's method is chosen, so that lambdas may get their parameters.
    pub is_final: bool,
    /// Whether it is a trial that lacks something of a call inside it, such as a lambda's result.
    /// It then cannot grow into the final context.
    pub is_partial: bool,
    /// Whether the constraint that is being reduced belongs to a call inside the outermost one.
    pub is_nested: bool,
    /// Whether one of the outermost call's own arguments takes an unchecked conversion.
    pub has_unchecked_argument: bool,
    /// Whether it met a type that an error left unknown.
    pub is_tainted: bool,
    /// Whether nobody will read why a constraint is false, as while overloads are tried.
    pub is_silent: bool,
}

pub(crate) fn problem(at: Node, reason: impl Into<String>) -> Problem {
    Problem { at: Some(at), reason: Some(reason.into()) }
}

/// Whether a value of one proper type converts to another only by an unchecked conversion.
pub(crate) fn is_unchecked(cx: &Cx, from: Type, to: Type) -> bool {
    let mut relation = cx.types().relation();
    from != to
        && to.innermost().is_parameterized()
        && relation.is_subtype_unchecked(from, to)
        && relation.is_unchecked
}

impl Context {
    /// Whether the outermost call takes an unchecked conversion, so that its result is erased.
    pub fn is_unchecked(&self) -> bool {
        self.has_unchecked_argument || self.bounds.is_unchecked
    }

    /// Turns a false constraint into words. `otherwise` is for one that is false as it stands.
    pub fn judge<T>(
        &self,
        cx: &Cx,
        outcome: Outcome<T>,
        otherwise: impl FnOnce(&Bounds) -> Option<String>,
    ) -> Reduced<T> {
        outcome.map_err(|contradiction| {
            let reason =
                || self.bounds.explain(cx, contradiction).or_else(|| otherwise(&self.bounds));
            Problem { at: None, reason: if self.is_silent { None } else { reason() } }
        })
    }

    /// Takes over the variables and the open constraints of a call inside this one.
    pub fn adopt(&mut self, inner: &Context) {
        self.bounds.join(&inner.bounds);
        self.calls.extend(inner.calls.iter().cloned());
        self.references.extend(&inner.references);
        self.is_tainted |= inner.is_tainted;

        let conversions = inner.conversions.iter();
        self.conversions.extend(conversions.map(|&one| Conversion { is_nested: true, ..one }));
        if self.is_final {
            let deferred = inner.deferred.iter().cloned();
            self.deferred.extend(deferred.map(|one| Deferred { is_nested: true, ..one }));
        } else {
            self.is_partial |= inner.is_partial || !inner.deferred.is_empty();
        }
    }

    /// Demands that an argument of the call `at` fits its parameter.
    pub fn argument(
        &mut self,
        cx: &Cx,
        at: Node,
        argument: Argument,
        to: Type,
        mode: Mode,
    ) -> Reduced {
        match argument {
            Argument::Written(node) if self.defer_if_stuck(cx, node, to, mode)? => Ok(()),
            Argument::Written(node) => self.expression(cx, node, to, mode),
            Argument::OfType(from) => self.value(cx, at, argument, from, to, mode),
        }
    }

    pub fn expression(&mut self, cx: &Cx, written: Node, to: Type, mode: Mode) -> Reduced {
        // Once the method is chosen, an expression with a proper target has nothing to tell it.
        // The host checks that expression, as it does in an assignment.
        let to = self.bounds.known(cx, to);
        let node = cx.poly_core(written);
        if to.is_unknown() || (self.is_final && !self.can_learn_from(cx, node, to)) {
            return Ok(());
        }

        let reduced = match cx.kind(node) {
            _ if !cx.is_poly(node) || cx.level() < 8 => self.standalone(cx, written, to, mode),
            Kind::Lambda => self.lambda(cx, node, to),
            Kind::MethodReference => self.reference(cx, node, to),
            Kind::Conditional => {
                self.each_expression(cx, &ast::Conditional(cx, node).results(), to, mode)
            }
            Kind::SwitchExpression => self.each_expression(cx, &switch_results(cx, node), to, mode),
            _ => self.nested_call(cx, written, node, to, mode),
        };

        reduced.map_err(|problem| Problem { at: problem.at.or(Some(written)), ..problem })
    }

    pub fn each_expression(&mut self, cx: &Cx, nodes: &[Node], to: Type, mode: Mode) -> Reduced {
        nodes.iter().try_for_each(|&node| self.expression(cx, node, to, mode))
    }

    /// Demands that an expression whose type depends on no target converts.
    pub fn standalone(&mut self, cx: &Cx, node: Node, to: Type, mode: Mode) -> Reduced {
        match cx.type_of(node) {
            Type::VOID => Err(problem(node, "this call gives no value")),
            from => self.value(cx, node, Argument::Written(node), from, to, mode),
        }
    }

    /// Demands that a value converts, and notes if that is unchecked.
    pub fn value(
        &mut self,
        cx: &Cx,
        at: Node,
        argument: Argument,
        from: Type,
        to: Type,
        mode: Mode,
    ) -> Reduced {
        let mut from = self.bounds.known(cx, from);
        let to = self.bounds.known(cx, to);
        if matches!(mode, Mode::Argument(..)) && from.is_proper() && !to.is_proper() {
            from = cx.types().as_argument(from);
        }

        let is_unchecked = self.convert(cx, at, argument, from, to, mode)?;
        self.has_unchecked_argument |= is_unchecked && !self.is_nested;
        self.check_again_later(at, from, to);
        Ok(())
    }

    pub fn check_again_later(&mut self, at: Node, from: Type, to: Type) {
        if (!from.is_proper() || !to.is_proper()) && from.is_reference() && to.is_reference() {
            self.conversions.push(Conversion { at, from, to, is_nested: self.is_nested });
        }
    }

    /// Demands that a value converts, and returns whether that is unchecked. Neither type may
    /// mention a variable that is solved.
    pub fn convert(
        &mut self,
        cx: &Cx,
        at: Node,
        argument: Argument,
        from: Type,
        to: Type,
        mode: Mode,
    ) -> Reduced<bool> {
        self.is_tainted |= from.is_unknown();
        let outcome = if from.is_proper() && to.is_proper() {
            convert_proper(cx, at, argument, from, to, mode).ok_or(Contradiction::AsItStands)
        } else {
            self.convert_open(cx, from, to, mode)
        };

        self.judge(cx, outcome, |bounds| Some(mismatch(cx, bounds, from, to)))
    }

    fn convert_open(&mut self, cx: &Cx, from: Type, to: Type, mode: Mode) -> Outcome<bool> {
        let is_strict =
            matches!(mode, Mode::Argument(Phase::Subtyping | Phase::ExtensionSubtyping, _));
        if is_strict && (from.is_primitive() || to.is_primitive()) {
            return Err(Contradiction::AsItStands);
        }

        self.bounds.has_boxed_number |= from.is_numeric();
        let boxed = |ty| cx.types().boxed(ty).unwrap_or(ty);
        self.bounds.below(cx, boxed(from), boxed(to))
    }

    /// Solves every variable, and checks that the conversions hold of the instances.
    pub fn solve(&mut self, cx: &Cx) -> Reduced {
        let outcome = self.bounds.resolve_all(cx);
        self.judge(cx, outcome, |_| None)?;
        if !self.bounds.is_provisional {
            return Ok(());
        }

        for &Conversion { at, from, to, is_nested } in &self.conversions {
            // In a trial, javac checks only the arguments that have types of their own.
            if !self.is_final && (is_nested || !from.is_proper()) {
                continue;
            }

            let from = self.bounds.known(cx, from);
            let to = self.bounds.known(cx, to);
            let holds = |from| cx.types().is_subtype_unchecked(from, to);
            if !holds(from)
                && !holds(cx.types().as_argument(from))
                && !cx.type_converts(from, to, Site::Assignment)
            {
                return Err(problem(at, mismatch(cx, &self.bounds, from, to)));
            }
            self.has_unchecked_argument |= !is_nested && is_unchecked(cx, from, to);
        }
        Ok(())
    }

    /// Demands that each checked exception which no proper type in `allowed` covers is below each
    /// of the variables there (JLS 18.2.5).
    pub fn thrown(&mut self, cx: &Cx, thrown: &[Type], allowed: &[Type]) -> Reduced {
        let allowed = allowed.iter().map(|&ty| self.bounds.known(cx, ty));
        let (proper, open): (Vec<Type>, Vec<Type>) = allowed.partition(|ty| ty.is_proper());
        let is_left = |&&ty: &&Type| {
            !ty.is_proper()
                || (cx.is_checked(ty) && !proper.iter().any(|&allowed| cx.is_subtype(ty, allowed)))
        };

        for variable in open {
            self.bounds.note_thrown(variable);
            for &ty in thrown.iter().filter(is_left) {
                let outcome = self.bounds.below(cx, ty, variable);
                let throws = |bounds: &Bounds| Some(format!("it throws `{}`", bounds.show(cx, ty)));
                self.judge(cx, outcome, throws)?;
            }
        }
        Ok(())
    }
}

pub(crate) fn mismatch(cx: &Cx, bounds: &Bounds, from: Type, to: Type) -> String {
    format!("expected `{}`, found `{}`", bounds.show(cx, to), bounds.show(cx, from))
}

/// Whether a value converts between two proper types, and if so whether that is unchecked.
fn convert_proper(
    cx: &Cx,
    at: Node,
    argument: Argument,
    from: Type,
    to: Type,
    mode: Mode,
) -> Option<bool> {
    let converts = match (mode, argument) {
        (Mode::Argument(phase, is_plain), _) => {
            let call = Invocation { node: at, arguments: &[], type_arguments: &[], is_plain };
            return cx.passes(&call, argument, from, to, phase);
        }
        (Mode::Assignment, Argument::Written(node)) => cx.converts(node, to, Site::Assignment),
        (Mode::Assignment, _) => cx.type_converts(from, to, Site::Assignment),
    };
    converts.then(|| is_unchecked(cx, from, to))
}
