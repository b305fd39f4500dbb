//! Names in the place of a type (JLS 6.5.4, 6.5.5).

use super::declarations::qualifier_of;
use super::{Meaning, claimed, fail};
use crate::{Class, Cx, Flags, Head, Kind, Name, Node, Symbol, Type, ast, diagnostics};
use ablej_types::symbols::Found;

/// The [`Kind::ParameterizedType`] that gives the name its arguments.
fn parameterization(cx: &Cx, name: Node) -> Option<Node> {
    cx.parent_of_kind(name, Kind::ParameterizedType)
}

/// The `outer` of `outer.new Name()`, if the name stands there.
fn outer_instance(cx: &Cx, name: Node) -> Option<Node> {
    let written = parameterization(cx, name).unwrap_or(name);
    ast::New(cx, cx.parent_of_kind(written, Kind::New)?).outer()
}

/// What a name means in the place of a type. The qualifier of another name may be a package.
pub(super) fn type_name(cx: &Cx, node: Node) -> Meaning {
    let name = cx.name(node);
    let is_qualifier = || cx.parent_of_kind(node, Kind::TypeName).is_some();
    let left = match (ast::TypeName(cx, node).qualifier(), outer_instance(cx, node)) {
        (Some(qualifier), _) => cx.meaning(qualifier),
        (None, Some(outer)) => match cx.types().beyond_variables(cx.value_type(outer)) {
            ty if let Some(class) = ty.class().filter(|&class| !cx.may_use(class, node)) => {
                inaccessible_class(cx, node, class)
            }
            ty => Meaning::of_type(ty),
        },
        (None, None) => {
            let found = simple_type(cx, node, name).unwrap_or_else(|| match is_qualifier() {
                true => Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(name) },
                false => cx.unknown_type(node),
            });
            return with_outer_arguments(cx, node, found);
        }
    };

    let found = match (left.symbol, cx.types().beyond_variables(left.ty).class()) {
        (Symbol::Package(package), _) => match class_in_package(cx, node, package) {
            Some(found) => found,
            None if is_qualifier() => {
                Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(package.dot(name)) }
            }
            None => cx.unknown_in_package(node, package),
        },
        _ if is_in_own_header(cx, node, left.ty) => {
            fail(cx, Head(node), diagnostics::member_class_of_variable(cx.show(left.ty)))
        }
        (_, Some(class)) => {
            member_type(cx, node, class).unwrap_or_else(|| cx.unknown_member_class(node, class))
        }
        _ if left.ty.is_unknown() => Meaning::UNKNOWN,
        _ => fail(cx, Head(node), diagnostics::member_class_of_other_type(cx.show(left.ty))),
    };

    with_outer_arguments(cx, node, found)
}

/// Whether `ty` is a type variable, and the node is in the header of the class that declares it.
/// javac finds the member classes of a variable's bound everywhere but there.
fn is_in_own_header(cx: &Cx, node: Node, ty: Type) -> bool {
    let is_outside = |class| cx.levels(node).all(|level| level.frame.class != class);
    cx.types().declarer(ty).is_some_and(|(declarer, _)| is_outside(declarer.class))
}

/// Gives an inner class of a generic class the type arguments of that class, and reports a name
/// that is parameterized only in part. A class with type parameters of its own gets all its
/// arguments from the level.
#[inline]
fn with_outer_arguments(cx: &Cx, name: Node, found: Meaning) -> Meaning {
    let Some(class) = found.ty.class().filter(|_| cx.level >= 5) else { return found };
    let qualifier = ast::TypeName(cx, name).qualifier().filter(|&left| {
        cx.type_of(left).is_parameterized()
            && cx.descendants(left).any(|part| cx.kind(part) == Kind::ParameterizedType)
    });
    if let Some(qualifier) = qualifier {
        let problem = match () {
            () if !cx.is_inner_member(class) && is_annotated(cx, name, qualifier) => None,
            () if !cx.is_inner_member(class) => {
                Some(diagnostics::static_member_of_parameterized(cx.show_class(class)))
            }
            () if !cx.type_parameters(class).is_empty() && parameterization(cx, name).is_none() => {
                Some(diagnostics::raw_member_of_parameterized(cx.show_class(class)))
            }
            () => None,
        };
        if let Some(message) = problem {
            return fail(cx, qualifier, message);
        }
    }

    let has_own_parameters = || !cx.type_parameters(class).is_empty();
    if !cx.is_inner_member(class)
        || cx.types().parameters(class).is_empty()
        || (has_own_parameters() && parameterization(cx, name).is_some())
    {
        return found;
    }

    // A raw class has no use for the arguments, but must be in a place that has them.
    cx.outer_arguments(name, class)
        .filter(|_| !has_own_parameters())
        .map_or(found, |arguments| Meaning::of_type(cx.types().parameterized(class, arguments)))
}

/// Whether an annotation stands between a generic class's name and its qualifier. javac then
/// overlooks the qualifier's type arguments.
fn is_annotated(cx: &Cx, name: Node, qualifier: Node) -> bool {
    let end = cx.span(name).end;
    parameterization(cx, name).is_some()
        && !cx.is_generated(name)
        && cx.text(crate::Span::new(cx.span(qualifier).end.min(end), end)).contains('@')
}

/// The type that a simple name denotes, by Java's rules or else by an extension's claim.
pub(super) fn simple_type(cx: &Cx, node: Node, name: Name) -> Option<Meaning> {
    match cx.find_type(node, name) {
        Found::One(ty) if ty.is_variable() => Some(type_variable(cx, node, ty)),
        Found::One(ty) => {
            Some(ty.class().map_or(Meaning::UNKNOWN, |class| if_accessible(cx, node, class)))
        }
        Found::Ambiguous(a, b) => Some(ambiguous_type(cx, node, a, b)),
        _ => claimed(cx, node),
    }
}

/// A type variable, unless a static context lies between its use and its declaration.
fn type_variable(cx: &Cx, node: Node, ty: Type) -> Meaning {
    let is_out_of_reach = cx.types().declarer(ty).is_some_and(|(declarer, _)| {
        let level = cx.levels(node).find(|level| level.frame.class == declarer.class);
        level.is_some_and(|level| {
            if declarer.method.is_some() { level.is_cut_off } else { level.is_static }
        })
    });

    if is_out_of_reach {
        return fail(cx, node, diagnostics::type_variable_in_static_context(cx.show(ty)));
    }
    Meaning::of_type(ty)
}

/// The package's class that has the node's name, if there is one.
pub(super) fn class_in_package(cx: &Cx, node: Node, package: Name) -> Option<Meaning> {
    Some(if_accessible(cx, node, cx.symbols().top_level_class(package, cx.name(node))?))
}

/// The member class that has the node's name, if there is one. Of two that are inherited, the only
/// accessible one is meant.
pub(super) fn member_type(cx: &Cx, node: Node, class: Class) -> Option<Meaning> {
    match cx.symbols().find_member_class(class, cx.name(node)) {
        Found::Nothing => None,
        Found::One(member) => Some(if_accessible(cx, node, member)),
        Found::Uninherited(member) => Some(inaccessible_class(cx, node, member)),
        Found::Ambiguous(a, b) if cx.may_use(a, node) != cx.may_use(b, node) => {
            Some(Meaning::of_type(if cx.may_use(a, node) { a } else { b }))
        }
        Found::Ambiguous(a, b) => Some(ambiguous_type(cx, node, a.into(), b.into())),
    }
}

/// The class as a type, or an error if the node may not use it. A top-level class under its simple
/// name is let through, since its import has any such error.
fn if_accessible(cx: &Cx, node: Node, class: Class) -> Meaning {
    let is_imported =
        || ast::TypeName(cx, node).qualifier().is_none() && cx.outer_class(class).is_none();
    if cx.may_use(class, node) || is_imported() {
        Meaning::of_type(class)
    } else {
        inaccessible_class(cx, node, class)
    }
}

/// Reports that the node may not use the class.
pub(crate) fn inaccessible_class(cx: &Cx, node: Node, class: Class) -> Meaning {
    let (_, access) = cx.class_flags(class).access();
    cx.report(Head(node), diagnostics::inaccessible_class(cx.qualified_name(class), access))
        .maybe_label(cx.class_place(class), "declared here");
    Meaning::UNKNOWN
}

fn ambiguous_type(cx: &Cx, node: Node, a: Type, b: Type) -> Meaning {
    let [a, b] = [a, b].map(|ty| ty.class().map_or(Name::EMPTY, |class| cx.qualified_name(class)));
    fail(cx, Head(node), diagnostics::ambiguous_class(cx.name(node), a, b))
}

/// A class that a template names in full, whatever the user's names hide.
pub(super) fn library_type(cx: &Cx, node: Node) -> Meaning {
    let name = cx.name(node);
    match cx.class_named(name.as_str()) {
        Some(class) => Meaning::of_type(class),
        None => fail(cx, node, diagnostics::class_not_in_library(name)),
    }
}

impl Cx {
    /// The type arguments that an inner class has from the classes around it, where `name` denotes
    /// it: those of its qualifier, or of the class that the name stands in. None if those classes
    /// are raw there.
    #[doc(hidden)]
    pub fn outer_arguments(&self, name: Node, class: Class) -> Option<&[Type]> {
        let types = self.types();
        let Some(outer) = self
            .outer_class(class)
            .filter(|&outer| self.is_inner_member(class) && !types.parameters(outer).is_empty())
        else {
            return Some(&[]);
        };

        let site = match qualifier_of(self, name).or_else(|| outer_instance(self, name)) {
            Some(qualifier) => self.type_of(qualifier),
            None => {
                let level = self
                    .levels(name)
                    .find(|level| self.symbols().is_known_subclass(level.frame.class, outer))?;
                let is_declared_there =
                    level.frame.class == outer && !self.class_flags(class).has(Flags::STATIC);
                if level.is_static
                    && is_declared_there
                    && self.parent_of_kind(name, Kind::TypeName).is_none()
                    && self.enclosing_member(name).is_some()
                {
                    let shown = self.show_class(class);
                    self.report(name, diagnostics::generic_inner_in_static_context(shown));
                }
                types.this_type(level.frame.class)
            }
        };

        Some(types.arguments(types.as_super(site, outer)?))
            .filter(|arguments| !arguments.is_empty())
    }

    /// Whether a type is written `C<>`.
    #[doc(hidden)]
    pub fn is_diamond(&self, written: Node) -> bool {
        self.kind(written) == Kind::ParameterizedType
            && ast::ParameterizedType(self, written).arguments().next().is_none()
    }
}
