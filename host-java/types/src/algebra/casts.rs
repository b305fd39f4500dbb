//! Casts between reference types (JLS 5.1.6). Where the JLS leaves room in what is provably
//! distinct, this follows javac.

use super::{Class, Type, Types};
use crate::Flags;
use std::cell::{Cell, RefCell};

/// Bounds that mention each other may lead to ever larger types. A comparison that goes deeper than
/// this, or takes more steps, is [in doubt](Types::take_doubt), and the cast is allowed.
const DEEPEST: usize = 50;
const MOST_STEPS: u32 = 10_000;

/// One question about a cast, with the comparisons that it has led to.
struct Casts<'a> {
    types: Types<'a>,
    /// The pairs of type arguments that are being compared.
    open: RefCell<Vec<(Type, Type)>>,
    steps: Cell<u32>,
}

impl<'a> Types<'a> {
    fn casts(self) -> Casts<'a> {
        Casts { types: self, open: RefCell::default(), steps: Cell::new(0) }
    }

    /// Whether a value of one reference type may be cast to the other.
    pub fn is_castable(self, from: Type, to: Type) -> bool {
        self.casts().is_castable(from, to)
    }

    /// Whether a cast was allowed only because the comparison gave up, since this was last asked.
    pub fn take_doubt(self) -> bool {
        self.local.has_doubt.take()
    }

    /// Whether a cast that is allowed can be checked in full at run time (JLS 5.1.6.2).
    pub fn is_checked_cast(self, from: Type, to: Type) -> bool {
        // As in javac, the variables of the classes around an inner class need no test.
        let is_outer = |class, argument| {
            self.declarer(argument).is_some_and(|(declarer, _)| declarer.class != class)
                && self.parameters(class).contains(&argument)
        };

        let open = |class, &argument: &Type| match self.arguments(to).contains(&Type::WILDCARD) {
            true if is_outer(class, argument) => argument,
            _ => Type::WILDCARD,
        };
        let any_form = to.class().map(|class| {
            self.parameterized(
                class,
                &self
                    .arguments(to)
                    .iter()
                    .map(|argument| open(class, argument))
                    .collect::<Vec<_>>(),
            )
        });
        if self.is_reifiable(to)
            || self.is_subtype(from, to)
            || any_form.is_some_and(|form| self.is_subtype(form, to))
        {
            return true;
        }

        let from = self.beyond_variables(from);
        match (from.element(), to.element(), to.class()) {
            (Some(from), Some(to), _) => self.is_checked_cast(from, to),
            (_, _, Some(class)) => {
                self.parts(from).filter(|part| part.is_parameterized()).any(|part| {
                    self.as_subtype(part, class).is_some_and(|implied| self.is_subtype(implied, to))
                })
            }
            _ => false,
        }
    }

    /// The form of `class` that a value of type `ty` must have if it is an instance of that class.
    pub fn as_subtype(self, ty: Type, class: Class) -> Option<Type> {
        if ty.class() == Some(class) {
            return Some(ty);
        }

        let declared = self.this_type(class);
        let parameters = self.parameters(class);
        let mut arguments = vec![None; parameters.len()];
        self.adapt(self.as_super(declared, ty.class()?)?, ty, parameters, &mut arguments)?;

        let with = |open: &dyn Fn(usize) -> Type| {
            let arguments = arguments
                .iter()
                .enumerate()
                .map(|(at, argument)| argument.unwrap_or_else(|| open(at)));
            self.parameterized(class, &arguments.collect::<Vec<_>>())
        };

        self.is_subtype(with(&|at| parameters[at]), ty).then(|| with(&|_| Type::WILDCARD))
    }

    /// Finds the `arguments` for `parameters` that turn `pattern` into `ty`.
    fn adapt(
        self,
        pattern: Type,
        ty: Type,
        parameters: &[Type],
        arguments: &mut [Option<Type>],
    ) -> Option<()> {
        if let Some(at) = parameters.iter().position(|&parameter| parameter == pattern) {
            let old = arguments[at].unwrap_or(ty);
            let is_super = |ty| self.wildcard_bound(ty).map(|(_, is_super)| is_super);
            let are_alike = old.is_wildcard()
                && ty.is_wildcard()
                && is_super(old).zip(is_super(ty)).is_none_or(|(a, b)| a == b);
            arguments[at] =
                Some(if are_alike && self.relation().contains(old, ty) { ty } else { old });
            return (are_alike || self.is_same(old, ty)).then_some(());
        }

        match (self.wildcard_bound(pattern), pattern.element().zip(ty.element())) {
            (Some((bound, true)), _) => {
                self.adapt(bound, self.wildcard_lower(ty), parameters, arguments)
            }
            (Some((bound, false)), _) => {
                self.adapt(bound, self.wildcard_upper(ty), parameters, arguments)
            }
            (_, Some((pattern, ty))) => self.adapt(pattern, ty, parameters, arguments),
            _ => {
                let mut pairs = self.arguments(pattern).iter().zip(self.arguments(ty));
                pairs.try_for_each(|(&pattern, &ty)| self.adapt(pattern, ty, parameters, arguments))
            }
        }
    }

    /// Whether no type that `a` may stand for is below one that `b` may stand for.
    pub fn is_never_below(self, a: Type, b: Type) -> bool {
        self.casts().is_never_below(a, b)
    }

    /// Whether no class can be below both, for what is final or sealed (JLS 5.1.6.1).
    fn are_disjoint(self, a: Class, b: Class, depth: u32) -> bool {
        let is_below = |a: Class, b: Class| self.is_subtype(a.into(), b.into());
        if is_below(a, b) || is_below(b, a) || depth > 100 {
            return false;
        }

        let has = |class, flag| self.hierarchy.flags_of(class).has(flag);
        let (a, b) =
            if has(a, Flags::INTERFACE) && !has(b, Flags::INTERFACE) { (b, a) } else { (a, b) };
        let each_is = |sealed, other| {
            self.hierarchy
                .permitted_by(sealed)
                .iter()
                .all(|&permitted| self.are_disjoint(permitted, other, depth + 1))
        };

        !has(b, Flags::INTERFACE)
            || has(a, Flags::FINAL)
            || if has(a, Flags::SEALED) {
                each_is(a, b)
            } else {
                has(b, Flags::SEALED) && each_is(b, a)
            }
    }
}

fn distinct(pair: &[Type; 2]) -> &[Type] {
    if pair[0] == pair[1] { &pair[..1] } else { pair }
}

impl Casts<'_> {
    /// Runs a comparison of two type arguments, unless it is running already or has gone too far.
    fn compare(&self, a: Type, b: Type, are_distinct: impl FnOnce() -> bool) -> bool {
        if self.open.borrow().contains(&(a, b)) {
            return false;
        }

        self.steps.update(|steps| steps + 1);
        if self.open.borrow().len() > DEEPEST || self.steps.get() > MOST_STEPS {
            self.types.local.has_doubt.set(true);
            return false;
        }

        self.open.borrow_mut().push((a, b));
        let are_distinct = are_distinct();
        self.open.borrow_mut().pop();
        are_distinct
    }

    fn is_castable(&self, from: Type, to: Type) -> bool {
        let types = self.types;
        let is_any = |ty: Type| ty.is_unknown() || ty == Type::NULL;
        if from == to || is_any(from) || is_any(to) {
            return true;
        }

        if from.is_variable() || from.is_wildcard() {
            return types.is_subtype(from, to) || self.is_castable(types.upper_bound(from), to);
        }
        if to.is_variable() || to.is_wildcard() {
            return self.is_castable(from, types.upper_bound(to));
        }
        if from.is_intersection() || to.is_intersection() {
            return types
                .parts(from)
                .all(|from| types.parts(to).all(|to| self.is_castable(from, to)));
        }
        if let (Some(from), Some(to)) = (from.element(), to.element()) {
            return from.is_reference() && to.is_reference() && self.is_castable(from, to);
        }
        let (Some(a), Some(b)) = (from.class(), to.class()) else {
            return types.is_subtype(from, to) || types.is_subtype(to, from);
        };

        let is_below =
            |a: Class, b: Class| a == b || types.hierarchy.ancestors_of(a).0.contains(&b);
        match (is_below(a, b), is_below(b, a)) {
            (true, _) => self.may_be_below(from, a, to),
            (_, true) => self.may_be_below(to, b, from),
            _ => {
                let agree = |class| types.as_super(from, class).zip(types.as_super(to, class));
                let mut shared =
                    types.nearest_common_classes(&[from, to]).into_iter().filter_map(agree);
                !types.are_disjoint(a, b, 0)
                    && shared.all(|(a, b)| !self.have_distinct_arguments(a, b))
            }
        }
    }

    /// `lower` is a form of `class`, which extends the class of `upper`.
    fn may_be_below(&self, lower: Type, class: Class, upper: Type) -> bool {
        let types = self.types;
        if !upper.is_parameterized() || types.is_raw(lower) {
            return true;
        }

        let attempt =
            |loosens_variables| {
                let both = |ty| {
                    [true, false]
                        .map(|is_high| self.loosen(ty, is_high, loosens_variables, &mut Vec::new()))
                };
                let [high, low] = both(upper).map(|upper| types.as_subtype(upper, class));
                let given = both(lower);
                let implied = [high?, low?];
                Some(distinct(&given).iter().all(|&a| {
                    distinct(&implied).iter().all(|&b| !self.have_distinct_arguments(a, b))
                }))
            };

        attempt(false).or_else(|| attempt(true)) == Some(true)
            || types.is_subtype_unchecked(lower, upper)
    }

    /// The type with wildcards for its captures, and perhaps for its variables, that keep their
    /// upper or lower bounds.
    fn loosen(
        &self,
        ty: Type,
        is_high: bool,
        loosens_variables: bool,
        open: &mut Vec<Type>,
    ) -> Type {
        let types = self.types;
        if let Some(class) = ty.class().filter(|_| ty.is_generic()) {
            let arguments = types
                .arguments(ty)
                .iter()
                .map(|&one| self.loosen(one, is_high, loosens_variables, open));
            return types.parameterized(class, &arguments.collect::<Vec<_>>());
        }

        let (bound, is_super) =
            match types.captured_wildcard(ty).map(|wildcard| types.wildcard_bound(wildcard)) {
                Some(None) => return Type::WILDCARD,
                Some(Some(bound)) => bound,
                None if ty.is_variable() && loosens_variables => (types.upper_bound(ty), false),
                None if let Some(bound) = types.wildcard_bound(ty) => bound,
                None => return ty,
            };

        let is_recursive = open.contains(&ty) || types.mentions(bound, &mut |part| part == ty);
        open.push(ty);
        let loose = if is_recursive {
            types.erasure(bound)
        } else {
            self.loosen(bound, is_high, loosens_variables, open)
        };

        open.pop();
        match (is_high, is_super) {
            _ if ty.is_wildcard() && loose == bound => ty,
            (true, false) => types.extends(types.wildcard_upper(loose)),
            (false, true) => types.super_of(types.wildcard_lower(loose)),
            _ => Type::WILDCARD,
        }
    }

    fn have_distinct_arguments(&self, a: Type, b: Type) -> bool {
        self.types
            .arguments(a)
            .iter()
            .zip(self.types.arguments(b))
            .any(|(&a, &b)| self.are_distinct(a, b))
    }

    /// Whether two type arguments are provably distinct (JLS 4.5).
    fn are_distinct(&self, a: Type, b: Type) -> bool {
        let types = self.types;
        match (types.wildcard_bound(a), types.wildcard_bound(b)) {
            _ if a == Type::WILDCARD || b == Type::WILDCARD => false,
            (None, None) => self.is_never_below(a, b) || self.is_never_below(b, a),
            (None, Some(_)) => self.are_distinct(b, a),
            (Some((upper, false)), None) => self.is_never_below(b, upper),
            (Some((lower, true)), None) => self.is_never_below(lower, b),
            (Some((a, false)), Some((b, false))) => self.compare(a, b, || !self.is_castable(a, b)),
            (Some((upper, false)), Some((lower, true)))
            | (Some((lower, true)), Some((upper, false))) => self.is_never_below(lower, upper),
            _ => false,
        }
    }

    fn is_never_below(&self, a: Type, mut b: Type) -> bool {
        let types = self.types;
        let relaxed = |ty: Type| match ty.is_variable() {
            true => self.loosen(types.beyond_variables(ty), true, true, &mut Vec::new()),
            false => ty,
        };

        a != b
            && self.compare(a, b, || {
                if a.is_variable() {
                    return !self.is_castable(types.upper_bound(a), relaxed(b));
                }
                while types.captured_wildcard(b).is_some() {
                    b = types.upper_bound(b);
                }
                !types.is_subtype(a, relaxed(b))
            })
    }
}
