//! Creating objects, and calling constructors (JLS 8.8.7, 15.9).

use super::calls::{Members, Resolution, resolve};
use super::declarations::base_name;
use super::{Meaning, claimed, fail, unresolved};
use crate::overloads::{Failure, Invocation};
use crate::{
    Class, Cx, Flags, Head, Kind, Member, Message, Method, Name, Node, Site, Symbol, Type, ast,
    diagnostics,
};

/// The first step for a `new`: checks that its class can be made here, and chooses the constructor.
/// After an error it keeps the written type, so that the code around it is still checked.
pub(super) fn creation(cx: &Cx, node: Node) -> Resolution {
    let new = ast::New(cx, node);
    let written = new.class();
    let is_anonymous = new.body().is_some();

    // An anonymous class's header comes first, since resolving it asks for the written type.
    let anonymous =
        is_anonymous.then(|| cx.declared_class(node)).inspect(|&class| _ = cx.supertypes(class));
    let ty = cx.type_of(written);
    let Some(class) = ty.class() else {
        let wrong = || fail(cx, written, diagnostics::new_of_other_type(cx.show(ty)));
        return if ty.is_unknown() {
            Meaning::UNKNOWN
        } else {
            claimed(cx, node).unwrap_or_else(wrong)
        }
        .into();
    };

    let flags = cx.class_flags(class);
    let is_diamond = cx.is_diamond(written);
    let made =
        Meaning::value(if is_diamond { Type::UNKNOWN } else { anonymous.map_or(ty, Type::from) });
    if let Some(message) = obstacle(cx, node, class) {
        if let Some(meaning) = claimed(cx, node) {
            return meaning.into();
        }
        cx.report(written, message);
        return made.into();
    }
    if flags.has(Flags::INTERFACE) && !is_diamond {
        return made.into();
    }

    if new.outer().is_none() {
        require_enclosing_instance(cx, node, class, 0);
    }

    let constructors = cx.constructors_of(ty, is_diamond);
    match choose_constructor(cx, node, node, &constructors, is_anonymous) {
        Resolution::Done(meaning) if meaning.ty.is_unknown() => made.into(),
        resolution => resolution,
    }
}

/// Why this `new` cannot make an instance of the class, if it cannot (JLS 15.9.1).
fn obstacle(cx: &Cx, node: Node, class: Class) -> Option<Message> {
    let new = ast::New(cx, node);
    let flags = cx.class_flags(class);
    let is_anonymous = new.body().is_some();
    Some(match new.outer() {
        _ if cx.kind(new.class()) == Kind::EnclosingType => return None,
        _ if flags.has(Flags::ENUM) => diagnostics::new_of_enum(cx.show_class(class)),
        _ if cx.level >= 5 && [cx.core().enumeration, cx.core().record].contains(&class) => {
            diagnostics::extends_reserved_class(cx.show_class(class))
        }
        Some(_) if !cx.is_inner_member(class) => {
            diagnostics::outer_instance_of_static_class(cx.show_class(class))
        }
        _ if is_anonymous && flags.has(Flags::FINAL) => {
            diagnostics::extends_final(cx.show_class(class))
        }
        _ if is_anonymous && flags.has(Flags::SEALED) => {
            diagnostics::anonymous_subclass_of_sealed(cx.show_class(class))
        }
        _ if is_anonymous
            && flags.has(Flags::INTERFACE)
            && new.arguments().chain(new.type_arguments()).next().is_some() =>
        {
            diagnostics::arguments_for_interface(cx.show_class(class))
        }
        _ if !is_anonymous && flags.has(Flags::INTERFACE) => {
            diagnostics::new_of_interface(cx.show_class(class))
        }
        _ if !is_anonymous && flags.has(Flags::ABSTRACT) => {
            diagnostics::new_of_abstract_class(cx.show_class(class))
        }
        _ => return None,
    })
}

/// The type of a `new` whose constructor gives the type `made`. With a diamond that is the inferred
/// type, or an anonymous class's supertype (JLS 15.9.3).
pub(super) fn created(cx: &Cx, node: Node, made: Type, is_unchecked: bool) -> Type {
    let new = ast::New(cx, node);
    let is_diamond = cx.is_diamond(new.class());
    let made = if is_diamond && is_unchecked { cx.types().erasure(made) } else { made };
    if new.body().is_none() {
        return if is_diamond { made } else { cx.type_of(new.class()) };
    }
    if is_diamond {
        let mut is_undenotable = |part: Type| {
            cx.types().is_fresh(part)
                || part.is_intersection()
                || part.class().is_some_and(|class| {
                    cx.class_name(class) == Name::EMPTY || !cx.may_use(class, node)
                })
        };
        if cx.types().mentions(made, &mut is_undenotable) {
            cx.report(base_name(cx, new.class()), diagnostics::undenotable_diamond(cx.show(made)));
        }
        cx.results.diamonds.set(cx, node, made);
    }

    cx.declared_class(node).into()
}

/// The class of the enclosing instance that each instance of this class has, if it has one (JLS
/// 8.1.3).
fn class_of_enclosing_instance(cx: &Cx, class: Class) -> Option<Class> {
    let local =
        cx.class_declaration(class).filter(|_| cx.is_local(class) && cx.symbols().is_inner(class));
    cx.outer_class(class)
        .filter(|_| cx.is_inner_member(class) || local.is_some_and(|local| cx.has_this(local)))
}

/// Checks that an instance is at hand to enclose a new `class`, leaving out the innermost `skipped`
/// classes.
fn require_enclosing_instance(cx: &Cx, node: Node, class: Class, skipped: usize) {
    let Some(outer) = class_of_enclosing_instance(cx, class) else {
        return check_local_reach(cx, node, class);
    };

    let is_anonymous = cx.kind(node) == Kind::New && ast::New(cx, node).body().is_some();
    let by_inheritance = cx.is_inner_member(class) || (is_anonymous && !cx.has_this(node));
    // A private class is not inherited, so an instance of its own outer class serves first.
    let has_outer = || {
        cx.levels(node)
            .skip(skipped)
            .any(|level| level.frame.class == outer && level.has_instance())
    };

    let is_inherited = !cx.class_flags(class).has(Flags::PRIVATE) || cx.level < 5 || !has_outer();
    let encloses = |around: Class| {
        around == outer || (by_inheritance && is_inherited && cx.is_subclass(around, outer))
    };
    let level = cx.levels(node).skip(skipped).find(|level| encloses(level.frame.class));
    if !level.is_some_and(|level| level.has_instance())
        && !cx.levels(node).any(|level| cx.is_incomplete(level.frame.class))
    {
        let inner = cx.show_class(class);
        let outer = cx.show_class(outer);
        cx.report(Head(node), diagnostics::no_enclosing_instance(inner, outer));
    }
}

/// Reports a local class that is made from static code inside its scope. That code cannot give it
/// the variables that it may capture (JLS 15.9.2).
fn check_local_reach(cx: &Cx, node: Node, class: Class) {
    let is_inner_local = cx.level >= 16 && cx.is_local(class) && cx.symbols().is_inner(class);
    let level = is_inner_local
        .then(|| cx.levels(node).find(|level| Some(level.frame.class) == cx.outer_class(class)));
    if level.flatten().is_some_and(|level| level.is_cut_off) {
        cx.report(Head(node), diagnostics::local_class_in_static_context(cx.show_class(class)));
    }
}

/// Chooses among constructors. `generic` is the node that holds any type arguments, and
/// `as_subclass` says that protected ones may be called.
fn choose_constructor(
    cx: &Cx,
    node: Node,
    generic: Node,
    constructors: &[Member],
    as_subclass: bool,
) -> Resolution {
    let is_accessible = |constructor| cx.may_construct(node, constructor, as_subclass);
    resolve(
        cx,
        node,
        generic,
        constructors,
        &is_accessible,
        |_| (),
        || if constructors.is_empty() { Some(Meaning::UNKNOWN) } else { claimed(cx, node) },
    )
}

/// The constructors of the superclass, with the type arguments that `class` gives it.
fn super_constructors(cx: &Cx, class: Class, parent: Class) -> Members {
    let ty = cx.types().as_super(cx.types().this_type(class), parent).unwrap_or(parent.into());
    cx.constructors_of(ty, false).into()
}

/// The first step for `this(...)` or `super(...)`: checks its place and its enclosing instance, and
/// chooses the constructor (JLS 8.8.7.1).
pub(super) fn constructor_call(cx: &Cx, node: Node) -> Resolution {
    let call = ast::ConstructorCall(cx, node);
    // A claim's forward stands where the claimed call does.
    let mut stand_ins = [node].into_iter().chain(cx.ancestors(node));
    let placed = stand_ins.find(|&call| cx.slot(call).is_some()).unwrap_or(node);
    let constructor =
        cx.ancestors(placed).nth(1).filter(|&member| cx.kind(member) == Kind::Constructor);
    let is_only =
        constructor.is_some_and(|constructor| cx.constructor_call_in(constructor) == Some(placed));
    let is_first = cx.parent(placed).and_then(|body| cx.children(body).next()) == Some(placed);
    let Some(class) = cx.enclosing_class(node).filter(|_| is_only) else {
        let word = if call.is_super() { "super" } else { "this" };
        let place = if cx.level < 25 {
            "the first statement of a constructor"
        } else {
            "a constructor's only such call, outside any other statement"
        };
        return fail(cx, Head(node), diagnostics::misplaced_constructor_call(word, place)).into();
    };
    if !is_first
        && !cx.has_level_for(Head(node), 25, "statements before `this(...)` or `super(...)`")
    {
        return Meaning::UNKNOWN.into();
    }

    let generic = call.prefix().filter(|&prefix| cx.kind(prefix) == Kind::TypeArguments);
    let outer = generic.map_or(call.prefix(), |generic| ast::TypeArguments(cx, generic).outer());
    if !call.is_super() {
        return choose_constructor(
            cx,
            node,
            generic.unwrap_or(node),
            &cx.constructors_of(cx.types().this_type(class), false),
            true,
        );
    }

    let Some(parent) = cx.superclass(class) else {
        return fail(cx, Head(node), diagnostics::super_in_object()).into();
    };

    if cx.class_flags(class).has(Flags::ENUM) {
        return fail(cx, Head(node), diagnostics::super_call_in_enum()).into();
    } else if cx.is_incomplete(class) {
        return Meaning::UNKNOWN.into();
    }

    let constructors = super_constructors(cx, class, parent);
    match (outer, class_of_enclosing_instance(cx, parent)) {
        (None, _) => require_enclosing_instance(cx, node, parent, 1),
        (Some(instance), Some(outer)) => {
            let given =
                constructors.first().map_or(&[][..], |member| cx.types().arguments(member.owner));
            let arguments = given
                .get(..cx.types().parameters(outer).len())
                .filter(|_| cx.is_inner_member(parent));
            cx.coerce(
                instance,
                cx.types().parameterized(outer, arguments.unwrap_or_default()),
                Site::Argument,
            );
        }
        (Some(instance), None) => {
            let shown = cx.show_class(parent);
            cx.report(instance, diagnostics::outer_instance_of_static_superclass(shown));
        }
    }

    match choose_constructor(cx, node, generic.unwrap_or(node), &constructors, true) {
        Resolution::Done(Meaning { symbol: symbol @ Symbol::Method(_), .. }) => {
            Meaning { ty: Type::VOID, symbol }.into()
        }
        resolution => resolution,
    }
}

/// Checks the `super()` that a constructor of `class` calls without saying so, and returns what it
/// throws. `at` is the constructor, or the class's declaration if it has only a default one.
pub(crate) fn implicit_super_call(cx: &Cx, class: Class, at: Node) -> Vec<Type> {
    let has_parent = |&parent: &Class| {
        ![cx.core().object, cx.core().enumeration].contains(&parent)
            && !cx.class_flags(parent).has(Flags::ENUM)
            && !cx.is_incomplete(class)
    };
    let Some(parent) = cx.superclass(class).filter(has_parent) else { return Vec::new() };

    let is_accessible = |constructor| {
        let flags = cx.method_flags(constructor);
        flags.has(Flags::PROTECTED)
            || cx.symbols().may_access((cx.package(), Some(class)), parent, flags, None)
    };

    let call = Invocation { node: at, arguments: &[], type_arguments: &[], is_plain: true };
    let constructors = super_constructors(cx, class, parent);
    let member = match cx.choose_overload(&call, &constructors, &is_accessible) {
        Ok(choice) => choice.member,
        Err(failure @ (Failure::Silent | Failure::Ambiguous(..))) => {
            unresolved::report(cx, &call, &constructors, failure);
            return Vec::new();
        }
        Err(_) => {
            cx.report(Head(at), diagnostics::no_super_constructor(cx.show_class(parent)));
            return Vec::new();
        }
    };

    if cx.kind(at) == Kind::Class
        && cx.class_flags(class).has(Flags::STATIC)
        && cx.is_inner_member(parent)
    {
        cx.report(Head(at), diagnostics::static_class_extends_inner(cx.show_class(parent)));
    } else {
        require_enclosing_instance(cx, at, parent, usize::from(cx.kind(at) == Kind::Constructor));
    }

    // A variable of the constructor's own that nothing constrains is inferred as an unchecked
    // exception.
    let variables = cx.member_type_parameters(member);
    cx.member_signature(member, &[])
        .throws
        .iter()
        .copied()
        .filter(|ty| !variables.contains(ty))
        .collect()
}

impl Cx {
    /// The constructors of a class type. With a diamond they take the class's own type parameters
    /// too, and an interface has that of `Object`.
    #[doc(hidden)]
    pub fn constructors_of(&self, ty: Type, is_diamond: bool) -> Vec<Member> {
        let Some(class) = ty.class() else { return Vec::new() };
        let declarer = if self.is_interface(class) { self.core().object } else { class };
        let member =
            |method| if is_diamond { Member::diamond(ty, method) } else { self.member(ty, method) };
        self.declared_methods_named(declarer, Name::CONSTRUCTOR).map(member).collect()
    }

    /// Whether the code at `node` may call the constructor. A subclass may call a protected one,
    /// but `new` in another package may not (JLS 6.6.2.2).
    #[doc(hidden)]
    pub fn may_construct(&self, node: Node, constructor: Method, as_subclass: bool) -> bool {
        let flags = self.method_flags(constructor);
        (as_subclass && flags.has(Flags::PROTECTED))
            || self.may_access(node, constructor.class, flags.without(Flags::PROTECTED), None)
    }

    /// Reports if `class` is an inner one, and the code at `node` has no instance to enclose it.
    #[doc(hidden)]
    pub fn check_enclosing_instance(&self, node: Node, class: Class) {
        require_enclosing_instance(self, node, class, 0);
    }
}
