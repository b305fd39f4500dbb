//! Least upper and greatest lower bounds (JLS 4.10.4, 5.1.10).

use super::{Class, Type, Types};

/// The bound of types such as `String` and `Integer` is infinite. It is cut where it repeats, or
/// past this depth.
const DEEPEST_MERGE: usize = 4;

impl Types<'_> {
    /// The least upper bound of some reference types.
    pub fn lub(self, types: &[Type]) -> Type {
        self.lub_within(types, &mut Vec::new())
    }

    fn lub_within(self, types: &[Type], merging: &mut Vec<(Type, Type)>) -> Type {
        let mut distinct = indexmap::IndexSet::<_, rustc_hash::FxBuildHasher>::default();
        distinct.extend(types.iter().copied().filter(|&ty| ty != Type::NULL));
        let types: Vec<Type> = distinct.into_iter().collect();
        let first = match types[..] {
            _ if types.contains(&Type::UNKNOWN) => return Type::UNKNOWN,
            [] => return Type::NULL,
            [only] => return only,
            [first, ..] => first,
        };

        let mut variables = std::iter::successors(Some(first), |&ty| self.next_bound(ty))
            .filter(|ty| ty.is_variable());
        let is_bounded_by = |ty, bound| {
            std::iter::successors(Some(ty), |&ty| self.next_bound(ty)).any(|ty| ty == bound)
        };
        if let Some(shared) =
            variables.find(|&variable| types.iter().all(|&ty| is_bounded_by(ty, variable)))
        {
            return shared;
        }

        let elements: Option<Vec<Type>> =
            types.iter().map(|&ty| self.beyond_variables(ty).element()).collect();
        match elements {
            Some(elements) if elements.iter().all(|element| element.is_reference()) => {
                return self.lub_within(&elements, merging).array(1);
            }
            Some(elements) if elements.iter().all(|&element| element == elements[0]) => {
                return elements[0].array(1);
            }
            _ => {}
        }

        let candidate = |&class: &Class| {
            let forms = types.iter().filter_map(|&ty| self.as_super(ty, class));
            forms.reduce(|a, b| self.merge(class, a, b, merging)).unwrap_or(class.into())
        };
        let mut parts: Vec<Type> =
            self.nearest_common_classes(&types).iter().map(candidate).collect();
        parts.sort_by_key(|&part| self.is_interface(part));
        self.intersection(&parts)
    }

    /// The classes above all of these types that are above no other such class.
    pub fn nearest_common_classes(self, types: &[Type]) -> Vec<Class> {
        let Some((&first, rest)) = types.split_first() else { return Vec::new() };
        if let Some(class) =
            first.class().filter(|_| rest.iter().all(|ty| ty.class() == first.class()))
        {
            return if class == self.core.object { Vec::new() } else { vec![class] };
        }

        let mut common = self.erased_supertypes(first);
        for &ty in rest {
            let theirs = self.erased_supertypes(ty);
            common.retain(|class| theirs.contains(class));
        }

        let is_nearest = |class: &Class| {
            !common.iter().any(|&other| self.hierarchy.ancestors_of(other).0.contains(class))
        };
        common.iter().copied().filter(is_nearest).collect()
    }

    /// The classes above a type, its own too, but for `Object`.
    pub fn erased_supertypes(self, ty: Type) -> Vec<Class> {
        let mut classes = Vec::new();
        for part in self.parts(self.beyond_variables(ty)) {
            let above = match part.class() {
                Some(class) => [&[class], self.hierarchy.ancestors_of(class).0].concat(),
                None if part.is_array() => vec![self.core.serializable, self.core.cloneable],
                None if part.is_variable() => self.erased_supertypes(part),
                None => Vec::new(),
            };

            for class in above {
                classes.extend(
                    (class != self.core.object && !classes.contains(&class)).then_some(class),
                );
            }
        }

        classes
    }

    /// The least form of `class` that contains two others.
    fn merge(self, class: Class, a: Type, b: Type, merging: &mut Vec<(Type, Type)>) -> Type {
        if a == b || !a.is_parameterized() || !b.is_parameterized() {
            return if a == b { a } else { class.into() };
        }

        let is_cut = merging.contains(&(a, b)) || merging.len() >= DEEPEST_MERGE;
        merging.push((a, b));
        let argument = |(&x, &y): (&Type, &Type)| match () {
            () if self.relation().contains(y, x) => y,
            () if self.relation().contains(x, y) => x,
            () if is_cut => Type::WILDCARD,
            () => self.extends(
                self.lub_within(&[self.wildcard_upper(x), self.wildcard_upper(y)], merging),
            ),
        };

        let arguments: Vec<Type> =
            self.arguments(a).iter().zip(self.arguments(b)).map(argument).collect();
        merging.pop();
        self.parameterized(class, &arguments)
    }

    /// The greatest lower bound of some reference types, unless two unrelated classes are among
    /// them.
    pub fn glb(self, types: &[Type]) -> Option<Type> {
        types.iter().try_fold(self.object(), |bound, &ty| self.glb_of_two(bound, ty))
    }

    fn glb_of_two(self, a: Type, b: Type) -> Option<Type> {
        let is_below = |a: Type, b: Type| {
            a.is_proper() && b.is_proper() && self.relation().is_below(a, b, false)
        };
        if a == self.object() || b == self.object() || a == b {
            return Some(if a == self.object() { b } else { a });
        }
        if is_below(a, b) || is_below(b, a) {
            return Some(if is_below(a, b) { a } else { b });
        }

        // As in javac, of two forms of one class the first is kept, and so of two arrays.
        let covers = |kept: Type, part: Type| match part.class() {
            Some(class) => self.as_super(kept, class).is_some(),
            None => (kept.is_array() && part.is_array()) || is_below(kept, part),
        };

        let is_open = !a.is_proper() || !b.is_proper();
        let mut parts: Vec<Type> = self.parts(a).collect();
        for part in self.parts(b) {
            if !parts.iter().any(|&kept| covers(kept, part)) {
                parts.retain(|&kept| !(is_below(part, kept) || (is_open && covers(part, kept))));
                parts.push(part);
            }
        }

        parts.sort_by_key(|&part| self.is_interface(part));
        let extends_array = parts.len() > 1 && parts.iter().any(|part| part.is_array());
        if !extends_array && parts.get(1).is_none_or(|&second| self.is_interface(second)) {
            return Some(self.intersection(&parts));
        }

        let lowered = |&part: &Type| {
            Some(self.lower_bound(part)).filter(|&lower| lower != Type::NULL).unwrap_or(part)
        };
        let lowered: Vec<Type> = parts.iter().map(lowered).collect();
        (lowered != parts).then(|| self.glb(&lowered))?
    }
}
