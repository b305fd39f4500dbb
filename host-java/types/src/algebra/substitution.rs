//! Making one type from another: substitution, erasure, capture, projection and supertypes.

use super::ty::{EXTENDED, Form, GENERIC, LOCAL, OPEN};
use super::{Class, Type, Types};
use crate::Name;
use smallvec::SmallVec;

type List = SmallVec<[Type; 4]>;

impl Types<'_> {
    /// Rebuilds the parts of `ty` that have any of `marks`, with what `leaf` gives for each that
    /// has no parts.
    fn map(self, ty: Type, marks: u32, leaf: &mut (impl FnMut(Type) -> Type + ?Sized)) -> Type {
        if !ty.has(marks) {
            return ty;
        }

        let element = ty.innermost();
        let old = self.inner(ty);
        let mut new = List::from_slice(old);
        for inner in new.iter_mut().filter(|inner| inner.has(marks)) {
            *inner = self.map(*inner, marks, leaf);
        }

        let mapped = match element.class() {
            _ if old.is_empty() => leaf(element),
            _ if *new == *old => return ty,
            Some(class) => self.parameterized(class, &new),
            None if element.is(Form::Extends) => self.extends(self.wildcard_upper(new[0])),
            None if element.is(Form::Super) => self.super_of(self.wildcard_lower(new[0])),
            None => {
                let parts = new.iter().flat_map(|&part| self.parts(self.wildcard_upper(part)));
                self.intersection(&parts.collect::<List>())
            }
        };

        match mapped.is_wildcard() && ty.is_array() {
            true => self.extends(self.upper_bound(mapped).array(ty.dimensions())),
            false => mapped.array(ty.dimensions()),
        }
    }

    pub(super) fn wildcard_upper(self, ty: Type) -> Type {
        if ty.is_wildcard() { self.upper_bound(ty) } else { ty }
    }

    pub(super) fn wildcard_lower(self, ty: Type) -> Type {
        if ty.is_wildcard() { self.lower_bound(ty) } else { ty }
    }

    /// `ty` with each of the type variables `from` replaced by its counterpart in `to`.
    #[inline]
    pub fn substitute(self, ty: Type, from: &[Type], to: &[Type]) -> Type {
        if !ty.is_generic() || from.is_empty() {
            return ty;
        }

        let mut replace = |leaf| {
            from.iter()
                .position(|&old| old == leaf)
                .and_then(|at| to.get(at))
                .map_or(leaf, |new| *new)
        };
        if ty.is_variable() { replace(ty) } else { self.map(ty, GENERIC, &mut replace) }
    }

    /// `ty` with each inference variable replaced by what `solution` gives for it.
    #[inline]
    pub fn instantiate(self, ty: Type, solution: &mut dyn FnMut(Type) -> Type) -> Type {
        if ty.is_proper() { ty } else { self.map(ty, OPEN, solution) }
    }

    /// The type as javac will see it, with each extension's type replaced by its representation.
    #[inline]
    #[doc(hidden)]
    pub fn represented(self, ty: Type) -> Type {
        if !ty.holds_extension() {
            return ty;
        }
        self.map(ty, EXTENDED, &mut |leaf| {
            self.extension(leaf).map_or(leaf, |extension| extension.representation)
        })
    }

    /// JLS 4.6.
    #[inline]
    pub fn erasure(self, ty: Type) -> Type {
        if ty.is_plain() && ty != Type::WILDCARD { ty } else { self.erase(ty) }
    }

    fn erase(self, ty: Type) -> Type {
        let element = ty.innermost();
        let erased = match element.class() {
            Some(class) => class.into(),
            None if element.is_intersection() => self.erasure(self.list(element)[0]),
            None if element.is_inference_variable() => self.object(),
            None => self.erasure(self.upper_bound(element)),
        };
        erased.array(ty.dimensions())
    }

    /// Whether all of the type is known at run time (JLS 4.7).
    pub fn is_reifiable(self, ty: Type) -> bool {
        let element = ty.innermost();
        element.is_plain()
            || (element.class().is_some()
                && self.list(element).iter().all(|&one| one == Type::WILDCARD))
    }

    /// The type with a fresh variable for each wildcard among its arguments (JLS 5.1.10).
    #[inline]
    pub fn capture(self, ty: Type) -> Type {
        if ty.has_wildcards() { self.capture_checked(ty).0 } else { ty }
    }

    /// The capture, and the first wildcard whose bound contradicts its parameter's.
    pub fn capture_checked(self, ty: Type) -> (Type, Option<Type>) {
        let Some(class) = ty.class().filter(|_| ty.has_wildcards()) else { return (ty, None) };
        let parameters = self.parameters(class);
        let arguments = self.arguments(ty);
        let fresh = |&argument: &Type| match argument.is_wildcard() {
            true => self.new_variable(Name::EMPTY, argument, self.lower_bound(argument)),
            false => argument,
        };
        let mut captured: List = arguments.iter().map(fresh).collect();
        let mut contradiction = None;

        // A parameter that extends a later one needs that one's capture to have its bound.
        let extends_later =
            |at: usize| parameters[at..].contains(&self.upper_bound(parameters[at]));
        let wildcards =
            (0..parameters.len().min(arguments.len())).filter(|&at| arguments[at].is_wildcard());
        let early = wildcards.clone().filter(|&at| !extends_later(at));
        for at in early.chain(wildcards.rev().filter(|&at| extends_later(at))) {
            let wildcard = arguments[at];
            let declared = self.substitute(self.upper_bound(parameters[at]), parameters, &captured);
            let bound = self.glb(&[self.upper_bound(wildcard), declared]);
            contradiction = contradiction.or(bound.is_none().then_some(wildcard));

            let bound = bound.unwrap_or(self.upper_bound(wildcard));
            self.set_upper_bound(captured[at], bound);
            if bound == self.lower_bound(wildcard) {
                captured[at] = bound;
            }
        }

        (self.parameterized(class, &captured), contradiction)
    }

    /// The supertype of `ty` that is some form of `class`, if it has one. Wildcards are not
    /// captured first.
    pub fn as_super(self, ty: Type, class: Class) -> Option<Type> {
        let Some(start) = ty.class() else {
            return match ty {
                _ if ty.is_array() => self.is_array_supertype(class).then(|| class.into()),
                _ if ty.is_intersection() => {
                    self.parts(ty).find_map(|part| self.as_super(part, class))
                }
                _ if ty.is_variable() => self.as_super(self.upper_bound(ty), class),
                _ => None,
            };
        };

        if start == class || class == self.core.object {
            return Some(if start == class { ty } else { self.object() });
        }

        let position = class.position_in(self.hierarchy.ancestors_of(start).0)?;
        let declared = self.hierarchy.generic_ancestor(start, position).unwrap_or(class.into());
        Some(self.seen_from(ty, start, declared))
    }

    /// A supertype as `class` declares it, for `ty`, which is some form of that class.
    pub(crate) fn seen_from(self, ty: Type, class: Class, declared: Type) -> Type {
        match self.parameters(class) {
            [] => declared,
            _ if !ty.is_parameterized() => self.erasure(declared),
            parameters => self.substitute(declared, parameters, self.list(ty)),
        }
    }

    pub(super) fn is_array_supertype(self, class: Class) -> bool {
        [self.core.object, self.core.cloneable, self.core.serializable].contains(&class)
    }

    /// The nearest supertype that mentions no captured variable (JLS 4.10.5).
    pub fn upward(self, ty: Type) -> Type {
        self.project(ty, true, &mut Vec::new())
    }

    /// Downwards, the type of `null` stands for none.
    fn project(self, ty: Type, is_upward: bool, open: &mut Vec<Type>) -> Type {
        let element = ty.innermost();
        let nothing = if is_upward { self.object() } else { Type::NULL };
        let projected = if !ty.has(LOCAL) {
            element
        } else if element.is_variable() && open.contains(&element) {
            nothing
        } else if element.is_variable() {
            open.push(element);
            let bound =
                if is_upward { self.upper_bound(element) } else { self.lower_bound(element) };
            (self.project(bound, is_upward, open), open.pop()).0
        } else if let Some(class) = element.class() {
            let pairs = self.parameters(class).iter().zip(self.list(element));
            let arguments = pairs.map(|(&parameter, &argument)| {
                self.project_argument(parameter, argument, is_upward, open)
            });
            arguments
                .collect::<Option<List>>()
                .map_or(nothing, |arguments| self.parameterized(class, &arguments))
        } else if element.is_intersection() {
            let parts: List =
                self.parts(element).map(|part| self.project(part, is_upward, open)).collect();
            if parts.contains(&Type::NULL) { nothing } else { self.glb(&parts).unwrap_or(parts[0]) }
        } else {
            nothing
        };

        if projected == Type::NULL { projected } else { projected.array(ty.dimensions()) }
    }

    fn project_argument(
        self,
        parameter: Type,
        argument: Type,
        is_upward: bool,
        open: &mut Vec<Type>,
    ) -> Option<Type> {
        match self.wildcard_bound(argument) {
            _ if !argument.has(LOCAL) => Some(argument),
            Some((bound, is_super)) => match self.project(bound, is_upward != is_super, open) {
                Type::NULL => is_upward.then_some(Type::WILDCARD),
                bound => Some(if is_super { self.super_of(bound) } else { self.extends(bound) }),
            },
            None if !is_upward => None,
            None => {
                let upper = self.project(argument, true, open);
                let declared = self.upper_bound(parameter);
                let says_more = upper != self.object()
                    && (declared.is_generic() || !self.is_subtype(declared, upper));
                Some(if says_more {
                    self.extends(upper)
                } else {
                    self.super_of(self.project(argument, false, open))
                })
            }
        }
    }
}
