//! Subtyping, containment and equality of types (JLS 4.5.1, 4.10). The unknown type is related to
//! every other.
//!
//! The same rules reduce constraints for inference (JLS 18.2.3, 18.2.4): where they meet an
//! inference variable, they note a bound for it and go on.

use super::{Type, Types};

/// Subtyping with wildcards is undecidable, so a comparison that goes deeper than this fails.
const DEEPEST: usize = 200;
/// A comparison that goes deeper than this may be going round in a circle.
const SHALLOW: usize = 8;

/// How a type bounds an inference variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    /// It is below the variable.
    Lower,
    /// It is the variable.
    Equal,
    /// It is above the variable.
    Upper,
}

/// Compares types, and notes what that takes.
pub struct Relation<'a> {
    types: Types<'a>,
    /// The bounds on inference variables under which the comparisons so far hold.
    pub bounds: Vec<(Type, Bound, Type)>,
    /// Whether one needed an unchecked conversion.
    pub is_unchecked: bool,
    depth: usize,
    path: Vec<(Type, Type)>,
}

impl<'a> Types<'a> {
    /// Starts to compare types that may mention inference variables.
    #[inline]
    pub fn relation(self) -> Relation<'a> {
        Relation {
            types: self,
            bounds: Vec::new(),
            is_unchecked: false,
            depth: 0,
            path: Vec::new(),
        }
    }

    /// Whether `from` is a subtype of `to`. An extension's type that may be a type argument is
    /// below `Object`.
    #[inline]
    pub fn is_subtype(self, from: Type, to: Type) -> bool {
        from == to || self.relation().is_subtype(from, to)
    }

    /// Whether they are the same type.
    #[inline]
    pub fn is_same(self, a: Type, b: Type) -> bool {
        a == b || self.relation().is_same(a, b)
    }

    /// Whether `from` is a subtype of `to`, or would be after an unchecked conversion (JLS 5.1.9).
    pub fn is_subtype_unchecked(self, from: Type, to: Type) -> bool {
        from == to || self.relation().is_subtype_unchecked(from, to)
    }
}

impl Types<'_> {
    /// The first lower bound of a capture that is no capture; any other type is itself.
    pub fn beyond_lower_bounds(self, mut ty: Type) -> Type {
        while self.captured_wildcard(ty).is_some() {
            ty = self.lower_bound(ty);
        }
        ty
    }

    /// The type that javac takes an argument to have: a capture gives way to its upper bound, and
    /// that is captured.
    pub fn as_argument(self, mut ty: Type) -> Type {
        while self.captured_wildcard(ty).is_some() {
            ty = self.upper_bound(ty);
        }
        self.capture(ty)
    }

    /// The `argument` at this position of `ty`, as it is compared with `other`. javac takes
    /// `? super B` for `B` if that is its parameter's bound, since nothing else fits.
    #[inline]
    fn pinned(self, ty: Type, at: usize, argument: Type, other: Type) -> Type {
        if !argument.is_wildcard() || other.is_wildcard() || other.is_inference_variable() {
            return argument;
        }

        let parameter = ty.class().and_then(|class| self.parameters(class).get(at));
        let bound = parameter.map(|&parameter| self.upper_bound(parameter));
        bound
            .filter(|&bound| self.wildcard_bound(argument) == Some((bound, true)))
            .unwrap_or(argument)
    }

    /// A supertype of `ty` that has no `? super` among its arguments, or among theirs.
    fn without_lower_bounds(self, ty: Type) -> Type {
        let Some(class) = ty.class().filter(|_| ty.is_parameterized()) else { return ty };
        let rewrite = |&argument: &Type| match self.without_lower_bounds(argument) {
            _ if matches!(self.wildcard_bound(argument), Some((_, true))) => Type::WILDCARD,
            rewritten if rewritten != argument => self.extends(rewritten),
            _ => argument,
        };
        self.parameterized(class, &self.arguments(ty).iter().map(rewrite).collect::<Vec<_>>())
    }
}

impl Relation<'_> {
    fn note(&mut self, variable: Type, bound: Bound, ty: Type) -> bool {
        self.bounds.push((variable, bound, ty));
        self.types.is_object(ty)
    }

    /// Whether `from` is a subtype of `to`.
    pub fn is_subtype(&mut self, from: Type, to: Type) -> bool {
        self.is_below(from, to, true)
    }

    /// Whether `from` is a subtype of `to`, or would be after an unchecked conversion.
    pub fn is_subtype_unchecked(&mut self, from: Type, to: Type) -> bool {
        self.is_below_unchecked(from, to, true)
    }

    fn is_below_unchecked(&mut self, from: Type, to: Type, captures: bool) -> bool {
        let types = self.types;
        let bounds = self.bounds.len();
        if let (Some(from), Some(to)) = (from.element(), to.element()) {
            return if from.is_reference() {
                self.is_below_unchecked(from, to, false)
            } else {
                self.is_same(from, to)
            };
        }

        if self.is_below(from, to, captures) {
            return true;
        }
        if from.is_variable() {
            self.bounds.truncate(bounds);
            return self.is_below_unchecked(types.upper_bound(from), to, false);
        }

        let supertype = to
            .class()
            .filter(|_| to.is_parameterized())
            .and_then(|class| types.as_super(from, class));
        let is_raw = supertype.is_some_and(|supertype| !supertype.is_parameterized());
        self.is_unchecked |= is_raw && !types.is_reifiable(to);
        is_raw
    }

    /// Like [`Self::is_subtype`], but captures the wildcards of `from` only if told to.
    pub fn is_below(&mut self, from: Type, to: Type, captures: bool) -> bool {
        let types = self.types;
        if from == to || from.is_unknown() || to.is_unknown() {
            return true;
        }

        if let (Some(start), Some(class)) = (from.class(), to.class()) {
            if !to.is_parameterized() {
                let (ancestors, is_incomplete) = types.hierarchy.ancestors_of(start);
                return start == class
                    || class == types.core.object
                    || class.position_in(ancestors).is_some()
                    || is_incomplete;
            }
            let from = if captures { types.capture(from) } else { from };
            return match types.as_super(from, class) {
                Some(supertype) => self.contains_all(to, supertype, from),
                None => types.hierarchy.ancestors_of(start).1,
            };
        }

        if let (Some(from), Some(to)) = (from.primitive(), to.primitive()) {
            return from.widens_to(to);
        }
        if from == Type::NULL {
            return to.is_reference();
        }
        if to.is_inference_variable() {
            return self.note(to, Bound::Lower, from);
        }
        if to.is_intersection() {
            return types.parts(to).all(|part| self.is_below(from, part, captures));
        }
        if from.is_inference_variable() {
            return to != Type::NULL && self.note(from, Bound::Upper, to);
        }

        self.deeper(|relation| relation.is_otherwise_below(from, to, captures))
    }

    fn is_otherwise_below(&mut self, from: Type, to: Type, captures: bool) -> bool {
        let types = self.types;
        if let (Some(from), Some(to)) = (from.element(), to.element()) {
            return match from.is_reference() && to.is_reference() {
                true => self.is_below(from, to, false),
                false => self.is_same(from, to),
            };
        }

        // As in javac, only what is below its lower bound is below a capture that has one.
        let lower = types.beyond_lower_bounds(to);
        if lower != to && lower != Type::NULL && !from.is_intersection() {
            return self.is_below(from, lower, captures);
        }

        // Neither a variable's bound nor a part of an intersection is captured.
        match to.class() {
            _ if from.is_variable() => self.is_below(types.upper_bound(from), to, false),
            Some(class) if from.is_intersection() => {
                let mut parts = types.parts(from);
                let part = parts.clone().find(|&part| types.as_super(part, class).is_some());
                match part {
                    Some(part) => self.is_below(part, to, false),
                    None => parts.any(|part| self.is_below(part, to, false)),
                }
            }
            None if from.is_intersection() => {
                types.parts(from).any(|part| self.is_below(part, to, false))
            }
            Some(class) if from.is_array() => types.is_array_supertype(class),
            Some(class) => {
                class == types.core.object && from.is_extension() && types.is_object(from)
            }
            None => false,
        }
    }

    fn deeper(&mut self, compare: impl FnOnce(&mut Self) -> bool) -> bool {
        self.depth += 1;
        let holds = self.depth < DEEPEST && compare(self);
        self.depth -= 1;
        holds
    }

    /// Whether each argument of `container` contains that of `ty`, which is the supertype of `from`
    /// that has the same class.
    fn contains_all(&mut self, container: Type, mut ty: Type, from: Type) -> bool {
        let types = self.types;
        let is_deep = self.depth > SHALLOW;
        if is_deep && self.path.contains(&(container, ty)) {
            // Only a lower bound can lead round in a circle, so javac goes on without those.
            ty = types.without_lower_bounds(ty);
        }

        let wanted = types.arguments(container);
        let given = types.arguments(ty);
        self.path.extend(is_deep.then_some((container, ty)));
        let holds = wanted.len() == given.len()
            && self.deeper(|relation| {
                wanted.iter().zip(given).enumerate().all(|(at, (&wanted, &given))| {
                    match relation.declared_bound(container, at, given, from) {
                        Some(bound) => relation.contains(wanted, types.extends(bound)),
                        None => {
                            let given = types.pinned(container, at, given, wanted);
                            relation.contains(wanted, given)
                        }
                    }
                })
            });

        self.path.truncate(self.path.len() - usize::from(is_deep));
        holds
    }

    /// A wildcard without an upper bound still has that of the parameter which it is given for in
    /// `from`. This is that bound, if `given` is such a wildcard and `container` asks for one.
    fn declared_bound(&self, container: Type, at: usize, given: Type, from: Type) -> Option<Type> {
        let types = self.types;
        if !given.is_wildcard()
            || !from.has_wildcards()
            || types.upper_bound(given) != types.object()
        {
            return None;
        }

        let (wanted, false) = types.wildcard_bound(types.arguments(container)[at])? else {
            return None;
        };
        let captured = types.as_super(types.capture(from), container.class()?)?;
        let bound = types.upper_bound(*types.arguments(captured).get(at)?);

        // A bound that mentions the capture must not reach an inference variable.
        (wanted.is_proper() || !bound.is_generic()).then_some(bound)
    }

    /// Whether the type argument `container` contains `argument`.
    pub fn contains(&mut self, container: Type, argument: Type) -> bool {
        let types = self.types;
        if !container.is_wildcard() {
            return container.is_unknown()
                || ((!argument.is_wildcard() || self.is_only_object(argument))
                    && self.is_same(container, argument));
        }

        match types.wildcard_bound(container) {
            _ if container == argument => true,
            Some(_) if types.captured_wildcard(argument) == Some(container) => true,
            Some((bound, true)) => self.is_below(bound, types.wildcard_lower(argument), false),
            Some((bound, false)) => self.is_below(types.wildcard_upper(argument), bound, false),
            None => true,
        }
    }

    /// Whether it is `? super Object`, which javac takes for `Object`.
    fn is_only_object(&self, ty: Type) -> bool {
        self.types.wildcard_bound(ty) == Some((self.types.object(), true))
    }

    /// Whether they are the same type.
    pub fn is_same(&mut self, a: Type, b: Type) -> bool {
        let types = self.types;
        if a == b || a.is_unknown() || b.is_unknown() {
            return true;
        }

        if a.is_wildcard() != b.is_wildcard() && (self.is_only_object(a) || self.is_only_object(b))
        {
            return a == types.object() || b == types.object();
        }

        if a.is_inference_variable() || b.is_inference_variable() {
            let (variable, other) = if a.is_inference_variable() { (a, b) } else { (b, a) };
            return !other.is_wildcard()
                && other != Type::NULL
                && self.note(variable, Bound::Equal, other);
        }
        if let (Some(a), Some(b)) = (a.element(), b.element()) {
            return self.is_same(a, b);
        }
        if a.is_wildcard() && b.is_wildcard() {
            return self.is_same(types.upper_bound(a), types.upper_bound(b))
                && self.is_same(types.lower_bound(a), types.lower_bound(b));
        }

        if a.is_intersection() && b.is_intersection() {
            return types.parts(a).count() == types.parts(b).count()
                && types.parts(a).all(|part| {
                    let twin =
                        types.parts(b).find(|&other| types.erasure(other) == types.erasure(part));
                    twin.is_some_and(|twin| self.is_same(part, twin))
                });
        }

        let left = types.arguments(a);
        let right = types.arguments(b);
        a.class().is_some()
            && a.class() == b.class()
            && left.len() == right.len()
            && left.iter().zip(right).enumerate().all(|(at, (&x, &y))| {
                self.adds_nothing(a, at, y)
                    || self.adds_nothing(b, at, x)
                    || self.is_same(types.pinned(a, at, x, y), types.pinned(a, at, y, x))
            })
    }

    /// Whether the argument of `ty` at this position is `?`, and `wildcard` says only what its
    /// parameter's bound does.
    fn adds_nothing(&mut self, ty: Type, at: usize, wildcard: Type) -> bool {
        let types = self.types;
        let is_open = types.arguments(ty)[at] == Type::WILDCARD && wildcard.is_proper();
        let Some((bound, false)) = is_open.then(|| types.wildcard_bound(wildcard)).flatten() else {
            return false;
        };

        let parameter = ty.class().and_then(|class| types.parameters(class).get(at));
        parameter.is_some_and(|&parameter| {
            self.deeper(|relation| relation.is_below(parameter, bound, false))
        })
    }
}
