//! Which of two applicable methods is more specific (JLS 15.12.2.5, 18.5.4).

use crate::bounds::Bounds;
use crate::deferred::Needs;
use crate::functions::function_member;
use crate::lambdas::lambda_results;
use crate::references::exact_result;
use ablej_host::overloads::{Argument, Invocation, Phase};
use ablej_host::{Cx, Kind, Member, Name, Node, Type, ast};

/// Whether the first method is at least as specific as the second: some type arguments let the
/// second take the parameters of the first.
pub(crate) fn is_more_specific(
    cx: &Cx,
    call: &Invocation,
    first: Member,
    second: Member,
    phase: Phase,
) -> bool {
    let mut comparison = Comparison { cx, bounds: Bounds::default(), has_captured: false };
    let parameters = cx.member_type_parameters(second);
    let bounds = |fresh: &[Type]| cx.member_bounds(second, fresh);
    let Ok(variables) = comparison.bounds.declare(cx, &parameters, bounds) else { return false };

    let ours = cx.member_signature(first, &type_variables(cx, first));
    let theirs = cx.member_signature(second, &variables);
    let counts_extensions = !call.is_plain && phase != Phase::Subtyping;
    let count = call.arguments.len().max(ours.parameters.len()).max(theirs.parameters.len());
    let are_better = |comparison: &mut Comparison| {
        (0..count).all(|index| {
            let a = cx.types().beyond_lower_bounds(phase.parameter(&ours.parameters, index));
            let b = phase.parameter(&theirs.parameters, index);
            match call.arguments.get(index) {
                _ if counts_extensions && b.is_proper() && cx.is_extension_subtype(a, b) => true,
                Some(&Argument::Written(argument)) => comparison.is_better_for(argument, a, b),
                _ => comparison.is_subtype(a, b),
            }
        })
    };
    if !are_better(&mut comparison) {
        return false;
    }

    // javac compares once more with the solution. That captures the wildcards anew, so it fails
    // where a variable was solved as a capture.
    let holds = match comparison.has_captured && !variables.is_empty() {
        true => comparison.bounds.resolve_all(cx).is_ok() && are_better(&mut comparison),
        false => {
            comparison.bounds.is_plainly_solvable() || comparison.bounds.resolve_all(cx).is_ok()
        }
    };
    holds && !comparison.bounds.is_unchecked
}

/// The type parameters of a member, with the bounds that its class's type arguments give them.
fn type_variables(cx: &Cx, member: Member) -> Vec<Type> {
    let types = cx.types();
    let declared = cx.member_type_parameters(member);
    if !declared.iter().any(|&variable| types.upper_bound(variable).is_generic()) {
        return declared;
    }

    let copy = |&variable: &Type| {
        let name = types.variable_name(variable).unwrap_or(Name::EMPTY);
        types.new_variable(name, Type::UNKNOWN, Type::NULL)
    };
    let copies: Vec<Type> = declared.iter().map(copy).collect();
    for (&copy, bound) in copies.iter().zip(cx.member_bounds(member, &copies)) {
        types.set_upper_bound(copy, bound);
    }
    copies
}

/// Compares the first method's types, `a`, with the second's, `b`, which may mention variables.
struct Comparison<'a> {
    cx: &'a Cx,
    bounds: Bounds,
    /// Whether it has captured the wildcards of a functional interface.
    has_captured: bool,
}

impl Comparison<'_> {
    fn is_subtype(&mut self, a: Type, b: Type) -> bool {
        self.bounds.demand(self.cx, |relation| relation.is_below(a, b, false)).is_ok()
    }

    fn is_same(&mut self, a: Type, b: Type) -> bool {
        self.bounds.same(self.cx, a, b).is_ok()
    }

    fn is_better_for(&mut self, argument: Node, a: Type, b: Type) -> bool {
        let cx = self.cx;
        if cx.is_poly(argument) && are_unrelated_functions(cx, a, b) {
            Needs::of(cx, &self.bounds, argument, b).is_pertinent()
                && self.is_better_function(argument, a, b)
        } else {
            self.is_subtype(a, b)
        }
    }

    /// Of two unrelated functional interfaces with the same parameters, the one with the better
    /// result is better for a lambda or a method reference whose meaning depends on neither.
    fn is_better_function(&mut self, argument: Node, a: Type, b: Type) -> bool {
        let cx = self.cx;
        self.has_captured |= a.has_wildcards();
        let b = self.bounds.known(cx, b);
        let functions = [cx.types().capture(a), a, b].map(|ty| function_member(cx, ty));
        let [Some(captured), Some(ours), Some(theirs)] = functions else { return false };

        // Generic methods are compared in terms of the first one's type parameters.
        let variables = cx.member_type_parameters(ours);
        if !self.have_same_bounds(captured, ours, theirs, &variables) {
            return false;
        }

        let [captured, ours, theirs] =
            [captured, ours, theirs].map(|member| cx.member_signature(member, &variables));
        ours.parameters.len() == theirs.parameters.len()
            && theirs.parameters.iter().enumerate().all(|(at, &b)| {
                let captured = captured.parameters[at];
                !self.would_leak(captured, b, &variables)
                    && self.bounds.demand(cx, |relation| relation.is_subtype(b, captured)).is_ok()
                    && self.is_same(ours.parameters[at], b)
            })
            && !self.would_leak(captured.result, theirs.result, &variables)
            && self.is_better_result(argument, captured.result, theirs.result)
    }

    fn have_same_bounds(
        &mut self,
        captured: Member,
        ours: Member,
        theirs: Member,
        variables: &[Type],
    ) -> bool {
        if self.cx.member_type_parameters(theirs).len() != variables.len() {
            return false;
        }

        let [captured, ours, theirs] =
            [captured, ours, theirs].map(|member| self.cx.member_bounds(member, variables));
        captured == ours
            && ours
                .into_iter()
                .zip(theirs)
                .all(|(a, b)| !self.would_leak(a, b, variables) && self.is_same(a, b))
    }

    /// Whether comparing the types could make a function's own type parameter the bound of an
    /// inference variable, where it means nothing.
    fn would_leak(&self, a: Type, b: Type, variables: &[Type]) -> bool {
        !b.is_proper() && self.cx.types().mentions(a, &mut |part| variables.contains(&part))
    }

    fn is_better_result(&mut self, argument: Node, a: Type, b: Type) -> bool {
        let cx = self.cx;
        let node = cx.poly_core(argument);
        let differ_in_boxing = a.is_primitive() != b.is_primitive();
        match cx.kind(node) {
            Kind::Conditional => {
                let results = ast::Conditional(cx, node).results();
                results.into_iter().all(|result| self.is_better_result(result, a, b))
            }
            Kind::Lambda | Kind::MethodReference if a == Type::VOID || b == Type::VOID => {
                b == Type::VOID
            }
            Kind::MethodReference if differ_in_boxing => {
                exact_result(cx, node).is_some_and(|ty| ty.is_primitive() == a.is_primitive())
            }
            Kind::MethodReference => self.is_subtype(a, b),
            Kind::Lambda => {
                let results = lambda_results(cx, node);
                let is_primitive = |node| !cx.is_poly(node) && cx.type_of(node).is_primitive();
                if !results.is_empty() && are_unrelated_functions(cx, a, b) {
                    results.into_iter().all(|result| self.is_better_function(result, a, b))
                } else if !results.is_empty() && differ_in_boxing {
                    results.into_iter().all(|result| is_primitive(result) == a.is_primitive())
                } else {
                    self.is_subtype(a, b)
                }
            }
            _ => false,
        }
    }
}

fn are_unrelated_functions(cx: &Cx, a: Type, b: Type) -> bool {
    let is_functional = |class| function_member(cx, cx.types().this_type(class)).is_some();
    a.class().zip(b.class()).is_some_and(|(a, b)| {
        !cx.is_subclass(a, b) && !cx.is_subclass(b, a) && is_functional(a) && is_functional(b)
    })
}
