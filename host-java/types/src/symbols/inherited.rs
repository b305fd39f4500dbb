//! The members of a class, inherited ones included (JLS 8.2, 8.3, 8.4.6, 8.5, 9.2).

use super::overload_index::{Overloads, names_its_erasure, numbered, places_like};
use super::{Declared, Member, Symbols, once};
use crate::{Class, Field, Flags, Method, Name, Type};
use smallvec::SmallVec;
use std::sync::Arc;

/// A search for a field follows every path through the supertypes, and paths may meet again. So
/// above this many supertypes its outcome is kept.
const FEW_SUPERTYPES: usize = 8;

/// The outcome of looking for a field or a class by name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found<T> {
    /// No class on the way has that name.
    Nothing,
    /// This is the member.
    One(T),
    /// Two different members are inherited.
    Ambiguous(T, T),
    /// A supertype has it, but it is not inherited.
    Uninherited(T),
}

impl<T: Copy + PartialEq> Found<T> {
    /// The member, if exactly one was found and is inherited.
    #[inline]
    pub fn one(self) -> Option<T> {
        if let Found::One(member) = self { Some(member) } else { None }
    }

    /// Combines the outcomes from two supertypes.
    pub fn or(self, other: Found<T>) -> Found<T> {
        match (self, other) {
            (Found::One(a), Found::One(b)) if a != b => Found::Ambiguous(a, b),
            (Found::Nothing, _)
            | (Found::Uninherited(_), Found::One(_))
            | (_, Found::Ambiguous(..)) => other,
            _ => self,
        }
    }

    /// The outcome for a subclass, which inherits only the members that pass `inherits`.
    fn keeping(self, inherits: impl Fn(T) -> bool) -> Found<T> {
        let one =
            |member| if inherits(member) { Found::One(member) } else { Found::Uninherited(member) };
        match self {
            Found::One(member) => one(member),
            Found::Ambiguous(a, b) => one(a).or(one(b)),
            _ => self,
        }
    }
}

impl<'a> Symbols<'a> {
    fn inherits(self, class: Class, owner: Class, flags: Flags) -> bool {
        flags.has(Flags::PUBLIC | Flags::PROTECTED)
            || (!flags.has(Flags::PRIVATE) && self.package_of(owner) == self.package_of(class))
    }

    /// The field of this name that the class declares or inherits (JLS 8.3).
    pub fn find_field(self, class: Class, name: Name) -> Found<Field> {
        if let Some(&index) = self.members(class).fields_by_name.get(&name) {
            return Found::One(Field { class, index });
        }

        match self.may_have_field(class, name) {
            false => Found::Nothing,
            true if self.supertypes(class).len() <= FEW_SUPERTYPES || self.is_adding_members() => {
                self.inherited_field(class, name)
            }
            true => self.table.inherited_field(class, name, || self.inherited_field(class, name)),
        }
    }

    fn inherited_field(self, class: Class, name: Name) -> Found<Field> {
        let is_inherited =
            |field: Field| self.inherits(class, field.class, self.field_data(field).flags);
        self.header(class)
            .parents()
            .map(|parent| self.find_field(parent, name).keeping(is_inherited))
            .fold(Found::Nothing, Found::or)
    }

    /// The member class of this name that the class declares or inherits (JLS 8.5).
    #[inline]
    pub fn find_member_class(self, class: Class, name: Name) -> Found<Class> {
        if self.may_have_class(class, name) {
            self.seek_member_class(class, name)
        } else {
            Found::Nothing
        }
    }

    fn seek_member_class(self, class: Class, name: Name) -> Found<Class> {
        let is_settled = self.class_data(class).header.get().is_some();
        if let Some(&known) = self.memo.member_classes.borrow().get(&(class, name)) {
            return known;
        }

        let found = self.member_class_below(class, name, &mut SmallVec::new());
        if is_settled {
            self.memo.member_classes.borrow_mut().insert((class, name), found);
        }
        found
    }

    /// Searches a class and its supertypes. This runs while headers are resolved, so it follows
    /// supertypes as written, and guards against cycles itself.
    fn member_class_below(
        self,
        class: Class,
        name: Name,
        seen: &mut SmallVec<[Class; 16]>,
    ) -> Found<Class> {
        if let Some(member) = self.member_classes(class).named(name) {
            return Found::One(member);
        }

        let mut found = Found::Nothing;
        for parent in self.known_parents(class) {
            if !seen.contains(&parent) {
                seen.push(parent);
                let inherits = |member| self.inherits(class, member, self.class_flags(member));
                found = found.or(self.member_class_below(parent, name, seen).keeping(inherits));
            }
        }

        found
    }

    /// The methods of this name that the class itself declares.
    #[inline]
    pub fn declared_named(
        self,
        class: Class,
        name: Name,
    ) -> impl Iterator<Item = Method> + Clone + use<'a> {
        let indexes =
            self.members(class).methods_by_name.get(&name).map_or(&[][..], |indexes| indexes);
        indexes.iter().map(move |&index| Method { class, index })
    }

    /// Like [`Self::declared_named`], but without the added methods whose place another takes.
    pub fn declared_in_effect(
        self,
        class: Class,
        name: Name,
    ) -> impl Iterator<Item = Method> + Clone + use<'a> {
        self.declared_named(class, name).filter(move |&method| self.is_in_effect(method))
    }

    /// False for an added method whose place is taken by an earlier one with the same parameters.
    #[inline(always)]
    pub fn is_in_effect(self, method: Method) -> bool {
        !matches!(self.method_data(method).declared, Declared::Added(_))
            || !self.is_replaced(method)
    }

    #[inline(never)]
    fn is_replaced(self, method: Method) -> bool {
        self.declared_like(method.class, method)
            .any(|other| other.index < method.index && self.same_parameters(other, method))
    }

    /// The methods of this name that the class declares or inherits, without those that are
    /// overridden.
    #[inline]
    pub fn methods_named(self, class: Class, name: Name) -> &'a Arc<[Method]> {
        let known = match self.declared_named(class, name).next() {
            Some(first) => self.method_data(first).namesakes.get(),
            None => self.table.known_inherited(class, name),
        };
        known.unwrap_or_else(move || self.first_methods_named(class, name))
    }

    #[cold]
    #[inline(never)]
    fn first_methods_named(self, class: Class, name: Name) -> &'a Arc<[Method]> {
        let find = || self.find_methods(class, name);
        if self.is_adding_members() {
            let lists = &self.table.partial_lists;
            return &lists[lists.push(find())];
        }

        match self.declared_named(class, name).next() {
            Some(first) => once(&self.method_data(first).namesakes, find),
            None => self.table.inherited(class, name, find),
        }
    }

    fn find_methods(self, class: Class, name: Name) -> Arc<[Method]> {
        let is_bridge = |method| self.method_flags(method).has(Flags::BRIDGE);
        let is_covariant_bridge = |method| {
            is_bridge(method)
                && self
                    .declared_like(class, method)
                    .any(|other| !is_bridge(other) && self.same_parameters(other, method))
        };
        let mut methods: SmallVec<[Method; 8]> = self
            .declared_in_effect(class, name)
            .filter(|&method| !is_covariant_bridge(method))
            .collect();
        let declared = methods.len();
        for parent in self.header(class).parents() {
            if !self.may_have_method(parent, name) {
                continue;
            }
            for &method in self.methods_named(parent, name).iter() {
                if self.may_inherit(class, method) {
                    methods.push(method);
                }
            }
        }

        if methods.len() > declared.max(1) {
            self.drop_overridden(class, &mut methods, declared);
        }
        methods[..].into()
    }

    /// Whether the method is a bridge such as `compareTo(Object)`, which newer Java does not see.
    /// Other bridges only make a method public, or widen its result.
    #[inline]
    pub fn is_hidden_by_generics(self, method: Method) -> bool {
        self.method_flags(method).has(Flags::BRIDGE) && self.only_widens_parameters(method)
    }

    fn only_widens_parameters(self, bridge: Method) -> bool {
        let is_below =
            |(&a, &b): (&Type, &Type)| a == b || (a.is_reference() && self.types.is_subtype(a, b));
        let narrows = |target: Method| {
            let narrow = &self.signature(target).parameters;
            let wide = &self.signature(bridge).parameters;
            narrow.len() == wide.len() && narrow.iter().zip(wide).all(is_below)
        };

        let namesakes = self.declared_named(bridge.class, self.method_data(bridge).name);
        let mut targets = namesakes.filter(|&other| !self.method_flags(other).has(Flags::BRIDGE));
        targets.clone().any(narrows) && !targets.any(|target| self.same_parameters(target, bridge))
    }

    /// Removes the methods that others override in `class`. The first `declared` of them are its
    /// own.
    fn drop_overridden(self, class: Class, methods: &mut SmallVec<[Method; 8]>, declared: usize) {
        let takes_place = |method, other| {
            self.prevails(class, method, other) && self.overrides_in(class, method, other)
        };
        let overloads = Overloads::of(self, numbered(methods));
        let mut is_kept = SmallVec::<[bool; 16]>::from_elem(true, declared);
        for &method in &methods[declared..] {
            let earlier = is_kept.len();
            let rivals = places_like(self, overloads.as_ref(), earlier, method)
                .filter(|&place| place < earlier);
            let prevails_over_it = |kept: Method| kept == method || takes_place(kept, method);
            let is_new =
                !rivals.clone().any(|place| is_kept[place] && prevails_over_it(methods[place]));
            if is_new {
                for place in rivals {
                    is_kept[place] = is_kept[place] && !takes_place(method, methods[place]);
                }
            }
            is_kept.push(is_new);
        }

        let mut is_kept = is_kept.into_iter();
        methods.retain(|_| is_kept.next() == Some(true));
    }

    /// Whether the signature of `method` is a subsignature of that of `other`, as `class` has them
    /// (JLS 8.4.2).
    pub fn overrides_in(self, class: Class, method: Method, other: Method) -> bool {
        let a = &self.signature(method).parameters;
        let b = &self.signature(other).parameters;
        let is_plain = |method| self.method_type_parameters(method).is_empty();
        if !self.has_generics()
            || a.len() != b.len()
            || (a.iter().chain(b).all(|ty| ty.is_plain()) && is_plain(method) && is_plain(other))
        {
            return self.erase_alike(a, b);
        }

        // Two different classes stay different under any substitution, so spare that.
        let differ = |(&a, &b): (&Type, &Type)| {
            names_its_erasure(a)
                && names_its_erasure(b)
                && self.types.erasure(a) != self.types.erasure(b)
        };
        if a.iter().zip(b).any(differ) {
            return false;
        }

        let holds_in = |class| {
            let member = |method| Member::of(self, self.types.this_type(class), method);
            member(method).is_subsignature_of(self, member(other))
        };
        (self.is_subclass(method.class, other.class) && holds_in(method.class))
            || (method.class != class && holds_in(class))
    }

    /// Whether the modifiers of a supertype's method let `class` inherit it (JLS 8.4.8, 9.4.1).
    #[inline]
    pub fn may_inherit(self, class: Class, method: Method) -> bool {
        let flags = self.method_flags(method);
        if flags.has(Flags::PUBLIC) && !flags.has(Flags::STATIC | Flags::PRIVATE) {
            true
        } else if self.is_interface(method.class) {
            !flags.has(Flags::STATIC | Flags::PRIVATE)
        } else if self.is_interface(class) {
            flags.has(Flags::PUBLIC)
        } else {
            self.inherits(class, method.class, flags)
        }
    }

    /// Whether `method` hides `other` in `class`, given that both have the same parameters.
    fn prevails(self, class: Class, method: Method, other: Method) -> bool {
        let object = self.table.core.object;
        let is_of_interface = self.is_interface(method.class);
        let implements = !self.method_flags(method).has(Flags::ABSTRACT) && !is_of_interface;
        if method.class == other.class {
            false
        } else if self.is_interface(class) && (method.class == object || other.class == object) {
            // An interface's own declaration replaces the one that it has from `Object`.
            is_of_interface
        } else if other.class == object && is_of_interface {
            false
        } else {
            self.is_subclass(method.class, other.class)
                || (implements && self.is_interface(other.class))
        }
    }

    /// Whether two methods have the same parameter types in their class files.
    pub fn same_parameters(self, a: Method, b: Method) -> bool {
        self.erase_alike(&self.signature(a).parameters, &self.signature(b).parameters)
    }

    #[inline]
    fn erase_alike(self, a: &[Type], b: &[Type]) -> bool {
        let erased = |ty| self.types.represented(self.types.erasure(ty));
        a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| a == b || erased(a) == erased(b))
    }
}
