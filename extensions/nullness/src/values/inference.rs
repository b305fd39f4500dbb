//! Infers the nullness of a call's type arguments, at every depth.
//!
//! It gathers bounds as JLS chapter 18 does, but in one pass: from the target, from the plain
//! arguments, from those that are generic calls themselves, and last from lambdas. Each argument is
//! typed once, against what is known by then. Nothing fails here. A solution that does not fit
//! shows when the arguments and the result are checked against it.

use super::calls::Invocation;
use super::{Slot, Target, Values};
use crate::types::{Augmented, Form, Nullness};
use ablej_host::{Kind, Node, Symbol, ast};

/// An argument: an expression, or a parameter that a method reference hands on.
pub(super) enum Operand {
    Expression(Node),
    Typed(Augmented),
}

pub(super) struct Inference<'v, 'a> {
    values: &'v Values<'a>,
    /// The declared bound of each variable, which may mention the others.
    declared_bounds: Vec<Augmented>,
    found: Vec<Found>,
    /// Whether the method is the JDK's, whose solutions are only guesses.
    is_platform: bool,
}

/// The bounds of one variable.
#[derive(Default)]
struct Found {
    equal: Vec<Augmented>,
    lower: Vec<Augmented>,
    upper: Vec<Augmented>,
}

/// How an actual type stands to a formal one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Below,
    Above,
    Equal,
}

/// When an argument adds its bounds. Those that need a target wait for the others.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    Plain,
    GenericCall,
    Function,
}

impl<'v, 'a> Inference<'v, 'a> {
    pub fn new(values: &'v Values<'a>, declared_bounds: Vec<Augmented>, is_platform: bool) -> Self {
        let found = declared_bounds.iter().map(|_| Found::default()).collect();
        Inference { values, declared_bounds, found, is_platform }
    }

    /// Solves the [`Form::Sought`] variables in `open`.
    pub fn run(
        mut self,
        open: Invocation,
        operands: &[(Operand, Slot)],
        target: Target,
    ) -> Invocation {
        if let Some(target) = target {
            self.relate(target, Relation::Above, &open.result);
        }

        for turn in [Turn::Plain, Turn::GenericCall, Turn::Function] {
            for (operand, slot) in operands {
                let formal = slot.type_in(&open.parameters).filter(|it| it.mentions_sought());
                match (operand, formal) {
                    (Operand::Typed(ty), Some(formal)) if turn == Turn::Plain => {
                        self.relate(ty, Relation::Below, formal);
                    }
                    (Operand::Expression(node), Some(formal)) if turn == self.turn_of(*node) => {
                        self.pass(*node, formal);
                    }
                    _ => {}
                }
            }
            self.follow_declared_bounds();
        }

        // A call that stands alone has no later chance to become more nullable.
        let solutions = self.solve_all(target.is_none() && !self.is_platform);
        let solved = |ty: &Augmented| replace_sought(ty, |index| solutions[index].clone());
        Invocation {
            parameters: open.parameters.iter().map(solved).collect(),
            result: solved(&open.result),
        }
    }

    fn turn_of(&self, argument: Node) -> Turn {
        let cx = self.values.cx;
        let turn = |node| match (cx.kind(node), cx.symbol(node)) {
            (Kind::Lambda | Kind::MethodReference, _) => Turn::Function,
            (Kind::Call, Symbol::Method(method))
                if self.values.declared.method(method).is_generic =>
            {
                Turn::GenericCall
            }
            (Kind::New, _) if cx.is_diamond(ast::New(cx, node).class()) => Turn::GenericCall,
            _ => Turn::Plain,
        };
        self.values.results(argument).into_iter().map(turn).max().unwrap_or(Turn::Plain)
    }

    /// Adds the bounds that make an expression fit `formal`.
    fn pass(&mut self, expression: Node, formal: &Augmented) {
        let values = self.values;
        for node in values.results(expression) {
            match values.cx.kind(node) {
                Kind::Lambda => self.pass_lambda(node, formal),
                Kind::MethodReference => self.pass_reference(node, formal),
                kind => {
                    let target =
                        matches!(kind, Kind::Call | Kind::New).then(|| self.so_far(formal));
                    self.relate(&values.type_of(node, target.as_ref()), Relation::Below, formal);
                }
            }
        }
    }

    fn pass_lambda(&mut self, lambda: Node, formal: &Augmented) {
        let values = self.values;
        let Some(function) = values.function(lambda, Some(formal)) else { return };
        for (parameter, ty) in ast::Lambda(values.cx, lambda).parameters().zip(&function.parameters)
        {
            if values.is_explicit(parameter) {
                self.relate(&values.declared_variable(parameter), Relation::Above, ty);
            }
        }

        // If the result adds no bounds, the parameters can wait for the whole solution.
        if function.result.mentions_sought() {
            values.bind_parameters(lambda, function.parameters.iter().map(|ty| self.so_far(ty)));
            values.within(lambda, || {
                for value in values.returned_values(lambda) {
                    self.pass(value, &function.result);
                }
            });
        }
    }

    fn pass_reference(&mut self, node: Node, formal: &Augmented) {
        let values = self.values;
        let function = values.function(node, Some(formal));
        let Some(function) = function.filter(|it| it.result.mentions_sought()) else { return };

        let parameters: Vec<_> = function.parameters.iter().map(|ty| self.so_far(ty)).collect();
        let target = self.so_far(&function.result);
        if let Some(reference) = values.reference(node, &parameters, Some(&target)) {
            self.relate(&reference.invocation.result, Relation::Below, &function.result);
        }
    }

    /// Passes bounds along such declarations as `C extends Collection<T>`.
    fn follow_declared_bounds(&mut self) {
        for index in 0..self.found.len() {
            if self.declared_bounds[index].mentions_sought() {
                let bound = self.declared_bounds[index].clone();
                self.relate(&self.solve(index, false), Relation::Below, &bound);
            }
        }
    }

    /// Adds the bounds under which `actual` has this relation to `formal`.
    fn relate(&mut self, actual: &Augmented, relation: Relation, formal: &Augmented) {
        let declared = self.values.declared;
        match (&formal.form, relation) {
            (&Form::Sought(index), _) => self.add_bound(index, actual, relation, formal.nullness),
            _ if !formal.mentions_sought() => {}
            (Form::Array(wanted), _) => {
                if let Some(element) = declared.element_of(actual) {
                    self.relate(&element, relation, wanted);
                }
            }
            (Form::Generic(class, wanted), Relation::Below | Relation::Equal) => {
                let found = declared.as_super(actual, *class).unwrap_or(Augmented::UNKNOWN);
                for (argument, wanted) in found.arguments().iter().zip(wanted.iter()) {
                    self.contain_actual(argument, wanted);
                }
            }
            (Form::Generic(..), Relation::Above) => {
                let found = actual.class().and_then(|class| declared.as_super(formal, class));
                let found = found.unwrap_or(Augmented::UNKNOWN);
                for (wanted, argument) in actual.arguments().iter().zip(found.arguments()) {
                    self.contain_formal(wanted, argument);
                }
            }
            (Form::Intersection(parts), Relation::Below) => {
                parts.iter().for_each(|part| self.relate(actual, relation, part));
            }
            _ => {}
        }
    }

    /// Adds the bounds under which the type argument `formal` contains `actual`.
    fn contain_actual(&mut self, actual: &Augmented, formal: &Augmented) {
        match &formal.form {
            Form::Wildcard(bounds) => match &bounds.lower {
                Some(lower) => self.relate(actual, Relation::Above, lower),
                None => self.relate(actual, Relation::Below, &bounds.upper),
            },
            _ => self.relate(actual, Relation::Equal, formal),
        }
    }

    /// Adds the bounds under which the type argument `actual` contains `formal`.
    fn contain_formal(&mut self, actual: &Augmented, formal: &Augmented) {
        match &actual.form {
            Form::Wildcard(bounds) => match &bounds.lower {
                Some(lower) => self.relate(lower, Relation::Below, formal),
                None => self.relate(&bounds.upper, Relation::Above, formal),
            },
            _ => self.relate(actual, Relation::Equal, formal),
        }
    }

    /// Bounds a variable, one use of which has the operator `of_use`.
    fn add_bound(
        &mut self,
        index: usize,
        actual: &Augmented,
        relation: Relation,
        of_use: Nullness,
    ) {
        let cx = self.values.cx;
        let mut bound = match &actual.form {
            Form::Primitive(primitive) => {
                let boxed = cx.types().boxed(*primitive).and_then(|boxed| boxed.class());
                Augmented::new(boxed.map_or(Form::Unknown, Form::Class), Nullness::Same)
            }
            Form::Capture(bounds)
                if relation == Relation::Above
                    && let Some(lower) = &bounds.lower =>
            {
                lower.clone()
            }
            _ => actual.clone(),
        };

        // A use such as `@Nullable T` says nothing of whether `T` itself includes null.
        match of_use {
            Nullness::Same | Nullness::Carried => {}
            Nullness::Nullable if relation == Relation::Below => bound.nullness = Nullness::NonNull,
            _ => bound.nullness = Nullness::Unspecified,
        }

        let found = &mut self.found[index];
        match relation {
            Relation::Below => found.lower.push(bound),
            Relation::Above => found.upper.push(bound),
            Relation::Equal => found.equal.push(bound),
        }
    }

    /// A formal type with what is known of its variables by now.
    fn so_far(&self, formal: &Augmented) -> Augmented {
        replace_sought(formal, |index| self.solve(index, false))
    }

    /// The solutions, each kept within its declared bound.
    fn solve_all(&self, is_firm: bool) -> Vec<Augmented> {
        let declared = self.values.declared;
        let free: Vec<_> = (0..self.found.len()).map(|index| self.solve(index, is_firm)).collect();
        let confine = |(solution, bound): (&Augmented, &Augmented)| {
            if declared.excludes_null(solution) {
                return solution.clone();
            }

            let bound = replace_sought(bound, |index| free[index].clone());
            if declared.is_nullness_subtype(solution, &bound) {
                solution.clone()
            } else if declared.excludes_null(&bound) {
                solution.with(Nullness::NonNull)
            } else {
                bound
            }
        };
        free.iter().zip(&self.declared_bounds).map(confine).collect()
    }

    /// The least solution for one variable. Unless it `is_firm`, it leaves open whether a variable
    /// that needs no null has one.
    fn solve(&self, index: usize, is_firm: bool) -> Augmented {
        let declared = self.values.declared;
        let Found { equal, lower, .. } = &self.found[index];
        let form = self.solve_form(index);
        let nullable = if self.is_platform { Nullness::Guessed } else { Nullness::Nullable };
        if let Some(stated) = equal.iter().find(|bound| bound.nullness.is_stated()) {
            let is_nullable = stated.nullness == Nullness::Nullable;
            return Augmented::new(form, if is_nullable { nullable } else { stated.nullness });
        }

        let doubtful = || lower.iter().chain(equal).filter(|bound| !declared.excludes_null(bound));
        if doubtful().next().is_none() {
            let is_stated = equal.is_empty() && lower.iter().any(|it| it.nullness.is_stated());
            let nullness =
                if is_firm && is_stated { Nullness::NonNull } else { Nullness::Unspecified };
            return Augmented::new(form, nullness);
        }

        // A type variable serves if all the others are bounded by it.
        let holds_all = |wider: &&Augmented| {
            !wider.nullness.adds_null()
                && doubtful()
                    .all(|it| declared.is_nullness_subtype(it, &wider.with(Nullness::Same)))
        };
        match doubtful().find(holds_all) {
            Some(variable) if is_firm => variable.clone(),
            Some(variable) => variable.with(Nullness::Carried),
            None if equal.iter().any(|it| it.nullness == Nullness::Guessed) => {
                Augmented::new(form, Nullness::Guessed)
            }
            None => Augmented::new(form, nullable),
        }
    }

    fn solve_form(&self, index: usize) -> Form {
        let Found { equal, lower, upper } = &self.found[index];
        let is_known = |bound: &&Augmented| !matches!(bound.form, Form::Unknown | Form::Null);
        if let Some(bound) = equal.iter().find(is_known) {
            return bound.form.clone();
        }

        let join = |a: Augmented, b: Augmented| {
            // Java would infer no wildcard for two of one type, so nullness cannot have one either.
            let is_one_type = matches!(a.form, Form::Generic(..)) && a.has_base_of(&b);
            let form = if is_one_type { a.form } else { self.values.declared.joined_form(&a, &b) };
            Augmented::new(form, Nullness::Same)
        };
        let joined = lower.iter().filter(is_known).cloned().reduce(join);
        joined.iter().chain(upper).find(is_known).map_or(Form::Unknown, |bound| bound.form.clone())
    }
}

fn replace_sought(ty: &Augmented, solution: impl Fn(usize) -> Augmented) -> Augmented {
    if !ty.mentions_sought() {
        return ty.clone();
    }
    ty.replacing(&|part| match part.form {
        Form::Sought(index) => Some(solution(index).applying(part.nullness)),
        _ => None,
    })
}
