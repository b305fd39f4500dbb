//! Whether a generic method applies, and its type arguments once its target is known (JLS 18.5.1,
//! 18.5.2).

use crate::constraints::{Context, Mode, Problem, Reduced};
use crate::diagnostics;
use crate::incorporation::{DEEPEST_BOUND, common_forms};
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

/// Each pair of this many lower bounds is compared, and any further bound only with these.
const MOST_COMPARED: usize = 8;

/// What the test of a method's applicability found out.
struct Trial {
    context: Rc<Context>,
    /// If that context is [partial](Context::is_partial), how to build the final one.
    recipe: Option<Recipe>,
}

struct Recipe {
    /// The context before any argument.
    start: Context,
    /// Each argument that may bound a variable, with its parameter.
    arguments: Vec<(Argument, Type)>,
    mode: Mode,
}

/// A context with a variable for each type argument that a call of the member leaves out.
fn start(cx: &Cx, call: &Invocation, member: Member) -> Option<Context> {
    let mut context = Context::default();
    let parameters = cx.member_type_parameters(member);
    if call.type_arguments.is_empty() && !parameters.is_empty() {
        let bounds = |fresh: &[Type]| cx.member_bounds(member, fresh);
        context.variables = context.bounds.declare(cx, &parameters, bounds).ok()?;
    }
    Some(context)
}

pub(crate) fn applicability(
    cx: &Cx,
    call: &Invocation,
    member: Member,
    phase: Phase,
) -> Result<Applicable, Mismatch> {
    let mut context = start(cx, call, member).ok_or(None)?;
    let has_type_arguments =
        !call.type_arguments.is_empty() && !cx.member_type_parameters(member).is_empty();
    let type_arguments = if has_type_arguments { call.type_arguments } else { &context.variables };
    let signature = cx.member_signature(member, type_arguments);
    let signature = cx.instantiated(call.node, call.arguments, signature);
    signature.throws.iter().for_each(|&thrown| context.bounds.note_thrown(thrown));

    let mode = Mode::Argument(phase, call.is_plain);
    let mut open_arguments = Vec::new();
    let may_be_partial = !context.variables.is_empty()
        && call.arguments.iter().any(|&argument| is_poly(cx, argument));
    let start = may_be_partial.then(|| context.clone());
    context.is_silent = !cx.is_explaining(call.node);
    for (index, &argument) in call.arguments.iter().enumerate() {
        let to = phase.parameter(&signature.parameters, index);
        if let Err(problem) = context.argument(cx, call.node, argument, to, mode) {
            // The message about the call shows both types already.
            let is_evident = to.is_proper() && !is_poly(cx, argument);
            let reason = problem.reason.filter(|_| !is_evident);
            return Err(reason.map(|reason| format!("in argument {}, {reason}", index + 1)));
        }
        if may_be_partial && (!to.is_proper() || is_poly(cx, argument)) {
            open_arguments.push((argument, to));
        }
    }

    // Unlike the JLS, javac also demands that the variables can be solved without the target.
    if !context.is_tainted && !context.bounds.is_plainly_solvable() {
        context.clone().solve(cx).map_err(|problem| problem.reason)?;
    }

    context.is_silent = false;
    let is_unchecked = context.is_unchecked();
    let start = start.filter(|_| context.is_partial);
    let recipe = start.map(|start| Recipe { start, arguments: open_arguments, mode });
    let trial = Trial { context: Rc::new(context), recipe };
    Ok(Applicable { is_unchecked, findings: Some(Rc::new(trial)) })
}

fn is_poly(cx: &Cx, argument: Argument) -> bool {
    matches!(argument, Argument::Written(node) if cx.is_poly(node))
}

fn trial(choice: &Choice) -> Option<&Trial> {
    choice.applicable.findings.as_ref()?.downcast_ref()
}

/// The context in which the chosen method was found to apply.
pub(crate) fn trial_context(choice: &Choice) -> Rc<Context> {
    trial(choice).map(|trial| trial.context.clone()).unwrap_or_default()
}

/// The context of a call whose method is chosen, before it has a target. None after an error.
fn settled(cx: &Cx, node: Node, choice: &Choice) -> Option<Rc<Context>> {
    if let Some(known) = cx.known(&SETTLED, node) {
        return known;
    }

    let mut context = trial_context(choice);
    let reduced = match trial(choice).and_then(|trial| trial.recipe.as_ref()) {
        Some(recipe) => {
            let has_unchecked_argument = context.has_unchecked_argument;
            let start = Context { has_unchecked_argument, ..recipe.start.clone() };
            context = Rc::new(start);
            Rc::make_mut(&mut context).follow(cx, node, recipe)
        }
        None if context.deferred.is_empty() => Ok(()),
        None => Rc::make_mut(&mut context).reduce_ready(cx),
    };

    let settled = reduced.map_err(|problem| abandon(cx, node, choice, &context, problem));
    let settled = settled.ok().map(|()| context);
    cx.set(&SETTLED, node, settled.clone());
    settled
}

/// Reports a problem, and keeps the calls inside from reporting it again.
fn abandon(cx: &Cx, node: Node, choice: &Choice, context: &Context, problem: Problem) {
    context.calls.iter().for_each(|&(call, ..)| cx.set(&SOLUTION, call, None));
    if context.is_tainted {
        return;
    }

    let (at, what) = match choice.member.owner.class() {
        Some(class) if cx.kind(node) == Kind::New => {
            (ast::New(cx, node).class(), cx.show_class(class))
        }
        _ => (node, cx.show_method(choice.member.method)),
    };
    let reason = problem.reason.map_or(String::new(), |reason| format!(": {reason}"));
    cx.report(Head(problem.at.unwrap_or(at)), diagnostics::no_type_arguments(what, reason));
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

    let settled = settled(cx, node, choice).filter(|_| target != Some(Type::UNKNOWN))?;
    let mut context = Rc::unwrap_or_clone(settled);
    let result = cx.member_result(choice.member, &context.variables);
    let fitted = context.meet_target(cx, node, result, target, Mode::Assignment);
    conclude(cx, node, choice, context, fitted)
}

/// Completes the context of an outermost call, and tells all that is inside it the outcome.
fn conclude(
    cx: &Cx,
    node: Node,
    choice: &Choice,
    mut context: Context,
    so_far: Reduced,
) -> Option<Solution> {
    if let Err(problem) = so_far.and_then(|()| context.complete(cx)) {
        abandon(cx, node, choice, &context, problem);
        return None;
    }

    if context.bounds.has_dropped_bound {
        cx.report(Head(node), diagnostics::bounds_too_deep(DEEPEST_BOUND));
    }

    let solution = |variables: &[Type], is_unchecked| {
        let type_arguments = variables.iter().map(|&one| context.bounds.known(cx, one)).collect();
        Some(Solution { type_arguments, is_unchecked }).filter(|_| !context.is_tainted)
    };
    for (call, variables, target) in &context.calls {
        cx.set(&SOLUTION, *call, solution(variables, false));
        cx.give_proven_target(*call, context.bounds.known(cx, *target));
    }
    context.references.iter().for_each(|&reference| cx.set(&IS_PROVEN, reference, true));
    solution(&context.variables, context.is_unchecked())
}

pub(crate) fn is_compatible(cx: &Cx, node: Node, ty: Type) -> bool {
    Context::default().argument(cx, node, Argument::Written(node), ty, Mode::Assignment).is_ok()
}

impl Context {
    /// Reduces the arguments again, now with all that the calls inside them know.
    fn follow(&mut self, cx: &Cx, node: Node, recipe: &Recipe) -> Reduced {
        self.is_final = true;
        for &(argument, to) in &recipe.arguments {
            self.argument(cx, node, argument, to, recipe.mode)?;
        }
        self.reduce_ready(cx)
    }

    /// A generic call as an argument or a result. `written` is the same, perhaps in parentheses.
    pub fn nested_call(
        &mut self,
        cx: &Cx,
        written: Node,
        node: Node,
        to: Type,
        mode: Mode,
    ) -> Reduced {
        // While the method around it is not chosen, javac leaves the call's lambdas out.
        let inner = cx.open_choice(node).and_then(|choice| {
            let context =
                if self.is_final { settled(cx, node, &choice)? } else { trial_context(&choice) };
            Some((choice, context))
        });
        let Some((choice, inner)) = inner else {
            self.is_tainted = true;
            return Ok(());
        };

        let result = cx.member_result(choice.member, &inner.variables);
        if self.can_learn_from(cx, node, to) && inner.may_share_variables(cx, result, to) {
            self.calls.push((node, inner.variables.clone(), to));
            let captured = self.share_variables(cx, node, &inner, result, to, mode)?;
            self.check_again_later(node, captured, to);
            return Ok(());
        }

        let mut alone = Rc::unwrap_or_clone(inner);
        if self.is_final {
            let fitted = alone.meet_target(cx, node, result, Some(to), mode);
            cx.set(&SOLUTION, node, conclude(cx, node, &choice, alone, fitted));
            cx.give_target(node, Type::VOID, Site::Argument);
            return self.standalone(cx, written, to, mode);
        }

        self.is_partial |= self.can_learn_from(cx, node, to);
        self.is_tainted |= alone.is_tainted;
        alone.meet_target(cx, node, result, Some(to), mode)?;
        let is_decided = to.is_proper() && !alone.is_unchecked();
        if alone.is_tainted || (is_decided && alone.bounds.is_plainly_solvable()) {
            return Ok(());
        }

        let is_unchecked = alone.is_unchecked();
        alone.solve(cx)?;
        let mut result = alone.bounds.known(cx, result);
        if is_unchecked {
            result = cx.types().erasure(result);
        }
        self.value(cx, node, Argument::OfType(result), cx.types().capture(result), to, mode)
    }

    /// Whether an expression with this target takes part in solving the variables. A generic call
    /// whose result has wildcards always does, since javac captures those in the outer context.
    pub fn can_learn_from(&self, cx: &Cx, node: Node, to: Type) -> bool {
        let has_wildcards =
            |choice: Rc<Choice>| cx.member_result(choice.member, &[]).has_wildcards();
        !to.is_proper()
            || (!self.variables.is_empty()
                && to.is_parameterized()
                && matches!(cx.kind(node), Kind::Call | Kind::New)
                && cx.is_poly(node)
                && cx.open_choice(node).is_some_and(has_wildcards))
    }

    /// Whether this call's variables can be solved with those of the call whose parameter is `to`.
    /// If not, its result must be known before that call can learn from it.
    pub fn may_share_variables(&self, cx: &Cx, result: Type, to: Type) -> bool {
        !self.is_unchecked() && !result.is_proper() && !self.needs_instance(cx, result, to)
    }

    /// Takes over the variables of a call inside this one, whose result must fit `to`. Returns that
    /// result with variables for its captures.
    pub fn share_variables(
        &mut self,
        cx: &Cx,
        node: Node,
        inner: &Context,
        result: Type,
        to: Type,
        mode: Mode,
    ) -> Reduced<Type> {
        self.adopt(inner);

        // javac merges equal variables as it passes them on, and keeps that one of them is thrown.
        for variable in inner.variables.iter().map(|variable| &inner.bounds.variables[variable]) {
            let equals = variable.bounds_of_kind(Bound::Equal).filter(|_| variable.is_thrown);
            equals.for_each(|equal| self.bounds.note_thrown(equal));
        }

        let result = self.bounds.known(cx, result);
        let result = self.bounds.capture(cx, result);

        // If this is unchecked, it erases the outer call only after that is solved.
        self.convert(cx, node, Argument::OfType(result), result, to, mode)?;
        Ok(result)
    }

    /// Lets the target of a call that is solved by itself bound its variables (JLS 18.5.2.1). A
    /// target that mentions another call's variables can only have the result solved first.
    pub fn meet_target(
        &mut self,
        cx: &Cx,
        node: Node,
        result: Type,
        target: Option<Type>,
        mode: Mode,
    ) -> Reduced {
        if self.is_unchecked() {
            return Ok(());
        }
        let Some(to) = target.filter(|&target| target != Type::VOID) else {
            if result.is_inference_variable() {
                let outcome = self.bounds.below(cx, result, cx.object_type());
                self.judge(cx, outcome, |_| None)?;
            }
            return Ok(());
        };

        if self.needs_instance(cx, result, to) {
            let outcome = self.bounds.resolve(cx, &[result]);
            self.judge(cx, outcome, |_| None)?;
        }
        if to.is_proper() {
            let result = self.bounds.known(cx, result);
            let is_unchecked =
                self.convert(cx, node, Argument::OfType(result), result, to, mode)?;
            self.bounds.is_provisional |= is_unchecked;
        }
        Ok(())
    }

    /// Whether the result is a variable whose conversion to the target may be more than subtyping,
    /// so that it must be solved first.
    pub fn needs_instance(&self, cx: &Cx, result: Type, to: Type) -> bool {
        let types = cx.types();
        let Some(known) = self.bounds.variables.get(&result) else { return false };
        if to.is_primitive() {
            let may_unbox = |ty: Type| types.unboxed(ty).is_some() || ty.is_extension();
            return known.bounds().iter().any(|&(_, ty)| may_unbox(ty));
        }

        let below = || {
            let below = known.bounds().iter().filter(|(kind, _)| *kind != Bound::Upper);
            below.map(|&(_, ty)| self.bounds.known(cx, ty))
        };
        if to.is_extension() {
            return !types.is_object(to) || below().any(|ty| ty.is_proper() && ty != to);
        }

        let is_raw = |ty| {
            let form = to.class().and_then(|class| types.as_super(ty, class));
            form.is_some_and(|form| !form.is_parameterized())
        };
        let needs_capture =
            || below().any(Type::has_wildcards) || self.has_unlike_lower_bounds(cx, result);
        (!to.has_wildcards() && needs_capture()) || (to.is_parameterized() && below().any(is_raw))
    }

    /// Whether two lower bounds give one class different arguments, so that the variable's
    /// instance will have wildcards.
    fn has_unlike_lower_bounds(&self, cx: &Cx, variable: Type) -> bool {
        let lower = self.bounds.proper_bounds(cx, variable, Bound::Lower);
        let differ =
            |a, b| common_forms(cx, a, b).into_iter().any(|(a, b)| !cx.types().is_same(a, b));
        let mut compared = lower.iter().enumerate().take(MOST_COMPARED);
        compared.any(|(at, &a)| lower[at + 1..].iter().any(|&b| differ(a, b)))
    }
}
