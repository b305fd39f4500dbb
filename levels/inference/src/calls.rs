//! Whether a generic method applies, and its type arguments once its target is known (JLS 18.5.1,
//! 18.5.2).

use crate::constraints::{Context, Mode, Problem, Reduced};
use crate::references::IS_PROVEN;
use ablej_host::overloads::{Applicable, Argument, Choice, Invocation, Mismatch, Phase, Solution};
use ablej_host::{Attribute, Bound, Cx, Head, Kind, Member, Node, Site, Type, ast, sort};
use std::rc::Rc;

/// A chosen call's context, with all that can be reduced without a target; none after an error.
pub(crate) static SETTLED: Attribute<Option<Rc<Context>>> =
    Attribute::synthesized("bounds", &[sort::ANY], || None).with_default().by_reference();
/// What the call around a call has inferred for it; none after an error.
pub(crate) static SOLUTION: Attribute<Option<Solution>> =
    Attribute::synthesized("type arguments", &[sort::ANY], || None).with_default().by_reference();

pub(crate) fn applicability(
    cx: &Cx,
    call: &Invocation,
    member: Member,
    phase: Phase,
) -> Result<Applicable, Mismatch> {
    let mut context = Context::default();
    let parameters = cx.member_type_parameters(member);
    if call.type_arguments.is_empty() && !parameters.is_empty() {
        context.variables = context
            .bounds
            .declare(cx, &parameters, |fresh| cx.member_bounds(member, fresh))
            .map_err(|_| None)?;
    }

    let signature = cx.member_signature(
        member,
        if context.variables.is_empty() && !parameters.is_empty() {
            call.type_arguments
        } else {
            &context.variables
        },
    );

    let signature = cx.instantiated(call.node, call.arguments, signature);
    signature.throws.iter().for_each(|&thrown| context.bounds.note_thrown(thrown));
    for (index, &argument) in call.arguments.iter().enumerate() {
        let to = phase.parameter(&signature.parameters, index);
        context
            .argument(cx, call.node, argument, to, Mode::Argument(phase, call.is_plain))
            .map_err(|problem| {
                // The message shows both types already.
                let is_evident = to.is_proper()
                    && !matches!(argument, Argument::Written(node) if cx.is_poly(node));
                problem
                    .reason
                    .filter(|_| !is_evident)
                    .map(|reason| format!("in argument {}, {reason}", index + 1))
            })?;
    }

    Ok(Applicable { is_unchecked: context.bounds.is_unchecked, findings: Some(Rc::new(context)) })
}

pub(crate) fn findings(choice: &Choice) -> Rc<Context> {
    choice
        .applicable
        .findings
        .clone()
        .and_then(|findings| findings.downcast().ok())
        .unwrap_or_default()
}

fn settled(cx: &Cx, node: Node, choice: &Choice) -> Option<Rc<Context>> {
    cx.known(&SETTLED, node).unwrap_or_else(|| {
        let mut context = findings(choice);
        let reduced = if context.deferred.is_empty() {
            Ok(())
        } else {
            Rc::make_mut(&mut context).reduce_ready(cx)
        };
        let settled = match reduced {
            Ok(()) => Some(context),
            Err(problem) => abandon(cx, node, choice, &context, problem).and(None),
        };
        cx.set(&SETTLED, node, settled.clone());
        settled
    })
}

/// Reports a problem, and keeps the calls inside from reporting it again.
fn abandon(
    cx: &Cx,
    node: Node,
    choice: &Choice,
    context: &Context,
    problem: Problem,
) -> Option<Solution> {
    context.calls.iter().for_each(|&(call, ..)| cx.set(&SOLUTION, call, None));
    if !context.is_tainted {
        let (at, what) = match cx.kind(node) {
            Kind::New => (
                ast::New(cx, node).class(),
                format!("`{}`", cx.show_class(choice.member.owner.class()?)),
            ),
            _ => (node, format!("`{}`", cx.show_method(choice.member.method))),
        };
        let message = format!(
            "no type arguments of {what} fit here{}",
            problem.reason.map_or(String::new(), |reason| format!(": {reason}"))
        );
        cx.error(Head(problem.at.unwrap_or(at)), "cannot-infer", message);
    }

    None
}

pub(crate) fn solve(
    cx: &Cx,
    node: Node,
    choice: &Choice,
    target: Option<Type>,
) -> Option<Solution> {
    if let Some(solution) = cx.known(&SOLUTION, node) {
        return solution;
    }

    let mut context =
        Rc::unwrap_or_clone(settled(cx, node, choice).filter(|_| target != Some(Type::UNKNOWN))?);
    let is_unchecked = context.bounds.is_unchecked;
    let result = cx.member_result(choice.member, &context.variables);
    let target = target.filter(|&target| target != Type::VOID && !is_unchecked);
    let agreements = context.bounds.unchecked_agreements;
    let fitted =
        target.map_or(Ok(()), |target| context.result(cx, node, result, target, Mode::Assignment));

    // A diamond is raw if its target makes an argument need an unchecked conversion.
    let is_unchecked = is_unchecked
        || (cx.kind(node) == Kind::New && context.bounds.unchecked_agreements > agreements);
    if let Err(problem) = fitted.and_then(|()| context.complete(cx)) {
        return abandon(cx, node, choice, &context, problem);
    }

    let solution = |variables: &[Type], is_unchecked| {
        let type_arguments =
            variables.iter().map(|&variable| context.bounds.known(cx, variable)).collect();
        Some(Solution { type_arguments, is_unchecked }).filter(|_| !context.is_tainted)
    };

    for (call, variables, target) in &context.calls {
        cx.set(&SOLUTION, *call, solution(variables, false));
        cx.give_proven_target(*call, context.bounds.known(cx, *target));
    }
    context.references.iter().for_each(|&reference| cx.set(&IS_PROVEN, reference, true));
    solution(&context.variables, is_unchecked)
}

pub(crate) fn is_compatible(cx: &Cx, node: Node, ty: Type) -> bool {
    Context::default().expression(cx, node, ty, Mode::Assignment).is_ok()
}

impl Context {
    /// A generic call as an argument or a result. `written` is the same, perhaps in parentheses.
    pub fn nested_call(
        &mut self,
        cx: &Cx,
        written: Node,
        node: Node,
        to: Type,
        mode: Mode,
    ) -> Reduced {
        let Some((choice, inner)) = cx
            .open_choice(node)
            .and_then(|choice| settled(cx, node, &choice).map(|inner| (choice, inner)))
        else {
            self.is_tainted = true;
            return Ok(());
        };
        if inner.bounds.is_unchecked {
            // Its result is erased, and so depends on no target.
            cx.give_target(node, Type::VOID, Site::Argument);
            return self.standalone(cx, written, to, mode);
        }

        let result = cx.member_result(choice.member, &inner.variables);
        if !to.is_proper() {
            self.calls.push((node, inner.variables.clone(), to));
            self.adopt(&inner);
            return self.result(cx, node, result, to, mode);
        }

        // With a proper target it has nothing to tell this call, and is solved by itself later.
        let mut alone = Context { bounds: inner.bounds.clone(), ..Context::default() };
        alone.result(cx, node, result, to, mode)?;
        self.bounds.is_unchecked |= alone.bounds.is_unchecked;
        Ok(())
    }

    pub fn adopt(&mut self, inner: &Context) {
        self.bounds.join(&inner.bounds);
        self.deferred.extend(inner.deferred.iter().cloned());
        self.calls.extend(inner.calls.iter().cloned());
        self.references.extend(&inner.references);
        self.is_tainted |= inner.is_tainted;
    }

    /// Demands that the result of a generic call fits its target (JLS 18.5.2.1).
    pub fn result(&mut self, cx: &Cx, node: Node, result: Type, to: Type, mode: Mode) -> Reduced {
        let mut from = self.bounds.known(cx, result);
        if from.is_inference_variable() && self.needs_instance(cx, from, to) {
            let outcome = self.bounds.resolve(cx, &[from]);
            self.judge(cx, outcome, |_| None)?;
            from = self.bounds.known(cx, from);
        }

        from = match from.is_proper() {
            true => cx.types().capture(from),
            false if to.is_proper() => from,
            false => self.bounds.capture(cx, from),
        };
        self.value(cx, node, Argument::OfType(from), from, to, mode)
    }

    /// Whether the conversion to the target may be more than subtyping, so that the variable must
    /// be solved first.
    fn needs_instance(&self, cx: &Cx, variable: Type, to: Type) -> bool {
        let types = cx.types();
        let bounds = self.bounds.variables[&variable].bounds();
        let below = || {
            bounds
                .iter()
                .filter(|(bound, _)| *bound != Bound::Upper)
                .map(|&(_, ty)| self.bounds.known(cx, ty))
        };
        if to.is_primitive() {
            return bounds.iter().any(|&(_, ty)| types.unboxed(ty).is_some() || ty.is_extension());
        } else if to.is_extension() {
            return !types.is_object(to) || below().any(|ty| ty.is_proper() && ty != to);
        }

        let lower = self.bounds.proper_bounds(cx, variable, Bound::Lower);
        let differ = |a: Type, b: Type| {
            let forms = types
                .erased_supertypes(a)
                .into_iter()
                .filter_map(|class| types.as_super(a, class).zip(types.as_super(b, class)));
            forms.into_iter().any(|(a, b)| a.is_parameterized() && b.is_parameterized() && a != b)
        };

        let is_raw = |ty| {
            to.class()
                .and_then(|class| types.as_super(ty, class))
                .is_some_and(|form| !form.is_parameterized())
        };

        (!to.has_wildcards()
            && (below().any(Type::has_wildcards)
                || lower.iter().skip(1).any(|&other| differ(lower[0], other))))
            || (to.is_parameterized() && below().any(is_raw))
    }
}
