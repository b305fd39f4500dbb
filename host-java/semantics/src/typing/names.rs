//! Names in expressions, and field access (JLS 6.5.2, 6.5.6, 15.11).

use super::assignment::update_of;
use super::constants::initializer;
use super::type_names::{class_in_package, inaccessible_class, member_type, simple_type};
use super::{Meaning, claimed, fail, switches};
use crate::context::results::Capture;
use crate::scope::{Level, Variable};
use crate::{
    Binding, Class, Cx, Field, Flags, Head, Kind, Name, Node, Site, Symbol, Type, ast, diagnostics,
};
use ablej_types::symbols::Found;
use smallvec::SmallVec;

/// What a simple name in an expression means: a variable, or before a dot also a type or a package
/// (JLS 6.5.2, 6.5.6.1).
pub(super) fn simple_name(cx: &Cx, node: Node) -> Meaning {
    if cx.level >= 5
        && let Some(constant) = switches::enum_label(cx, node)
    {
        return constant;
    }

    let name = cx.name(node);
    match cx.find_variable(node, name) {
        Variable::Local(binding, level) => local(cx, node, binding, level),
        Variable::Field(Found::One(field), level) => {
            if !cx.field_flags(field).has(Flags::STATIC) && !is_early_assignment(cx, node, level) {
                require_instance(cx, node, level, || format!("the field `{name}`"));
            }
            check_declared_before(cx, node, field, level);
            field_meaning(cx, node, cx.types().this_type(level.frame.class), field)
        }
        Variable::Imported(Found::One(field)) => field_meaning(cx, node, field.class.into(), field),
        Variable::Field(found, _) | Variable::Imported(found) => unusable_field(cx, node, found),
        // Before a dot it may be a type or a package.
        Variable::Nothing(_) if cx.is_target(node) => simple_type(cx, node, name)
            .unwrap_or(Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(name) }),
        Variable::Nothing(_) => claimed(cx, node).unwrap_or_else(|| cx.unknown_variable(node)),
    }
}

/// A use of a local variable. From an inner class or a lambda the variable must be final, or from
/// Java 8 effectively final, and from a static declaration it must be a constant (JLS 6.5.6.1).
#[inline]
fn local(cx: &Cx, node: Node, binding: Binding, level: Level) -> Meaning {
    let name = binding.name;
    let symbol = Symbol::local(binding);
    if level.is_cut_off
        && cx.level >= 16
        && !(binding.is_final && cx.initial_constant(binding.declaration).is_some())
    {
        cx.report(node, diagnostics::local_in_static_declaration(name))
            .label(binding.identifier, "declared here");
    } else if !binding.is_final && !level.is_innermost && cx.level < 8 {
        cx.report(node, diagnostics::captured_not_final(name))
            .label(binding.identifier, "declared here");
    } else if !binding.is_final && !level.is_innermost {
        capture(cx, node, binding.identifier, "an inner class");
    } else if !binding.is_final
        && level
            .frame
            .lambda
            .is_some_and(|lambda| cx.enclosing_lambda(binding.identifier) != Some(lambda))
    {
        capture(cx, node, binding.identifier, "a lambda");
    }

    // A variable is still being typed only while its `var` is inferred from this very use.
    if cx.level >= 10 && cx.results.meanings.is_busy(binding.declaration) {
        return fail(cx, node, diagnostics::var_depends_on_itself(name));
    }

    Meaning { ty: cx.type_of(binding.declaration), symbol }
}

/// Notes a use that needs the variable to be effectively final. Whether it is comes out after the
/// flow analyses, unless this use itself assigns it.
fn capture(cx: &Cx, name: Node, identifier: Node, user: &'static str) {
    cx.results.captured.set(cx, identifier, ());
    cx.results.captures.borrow_mut().push(Capture { name, identifier, user });
    if update_of(cx, name).is_some() {
        cx.results.reassigned.set(cx, identifier, ());
    }
}

/// A use of a field as a member of `site`, which gives its class's type arguments.
fn field_meaning(cx: &Cx, node: Node, site: Type, field: Field) -> Meaning {
    let ty = cx.field_type_in(site, field);
    cx.check_shareable(node, Symbol::Field(field));
    if cx.level >= 5
        && cx.class_flags(field.class).has(Flags::ENUM)
        && cx.field_flags(field).has(Flags::STATIC)
    {
        check_enum_initializer(cx, node, field);
    }

    Meaning { ty, symbol: Symbol::Field(field) }
}

/// Reports a static field of an enum that is read too early. The constants are made before the
/// other static fields have values (JLS 8.9.2).
fn check_enum_initializer(cx: &Cx, node: Node, field: Field) {
    let Some(level) = cx.levels(node).next() else { return };
    let frame = level.frame;
    if !cx.is_subclass(frame.class, field.class) {
        return;
    }

    let runs_in_construction =
        !frame.is_static && frame.member.is_some_and(|member| cx.kind(member) != Kind::Method);
    if runs_in_construction && cx.field_constant(field).is_none() {
        cx.report(Head(node), diagnostics::static_field_in_enum_constructor(cx.name(node)));
    } else if cx.kind(node) == Kind::Select && cx.field_constant(field).is_none() {
        check_declared_before(cx, node, field, level);
    }
}

/// Whether the access assigns a field that its class declares without a value, before `super(...)`.
/// Java 25 allows that (JLS 6.5.6.1).
pub(super) fn is_early_assignment(cx: &Cx, access: Node, level: Level) -> bool {
    let is_blank = |field: Field| {
        let declarator = cx.symbols().field_node(field);
        field.class == level.frame.class
            && declarator.is_some_and(|node| initializer(cx, node).is_none())
    };

    cx.level >= 25
        && level.frame.is_prologue
        && level.is_innermost
        && level.frame.lambda.is_none()
        && update_of(cx, access).is_some_and(|update| cx.kind(update) == Kind::Assign)
        && cx.field_named(level.frame.class, cx.name(access)).is_some_and(is_blank)
}

/// Reports that `what` needs an instance of the level's class, if there is none at the node.
pub(super) fn require_instance(cx: &Cx, node: Node, level: Level, what: impl FnOnce() -> String) {
    if level.is_static {
        cx.report(Head(node), diagnostics::instance_in_static_context(what()));
    } else if level.frame.is_prologue {
        cx.report(Head(node), diagnostics::instance_in_prologue(what()));
    }
}

/// Reports an initializer that reads a field of its own class which is declared later (JLS 8.3.3).
fn check_declared_before(cx: &Cx, node: Node, field: Field, level: Level) {
    let Some(member) =
        level.frame.member.filter(|_| level.is_innermost && field.class == level.frame.class)
    else {
        return;
    };
    let Some(declarator) = cx.symbols().field_node(field) else { return };

    let is_early = matches!(cx.kind(member), Kind::Field | Kind::Initializer)
        && level.frame.is_static == cx.field_flags(field).has(Flags::STATIC)
        // An extension may generate the node for a name that the user wrote in its syntax.
        && (!cx.is_generated(node) || cx.name(node) == cx.text(cx.span(node)))
        && cx.span(node).start < cx.span(declarator).end
        && !cx.is_deferred(member);

    if is_early && !update_of(cx, node).is_some_and(|update| cx.kind(update) == Kind::Assign) {
        cx.report(node, diagnostics::forward_reference(cx.name(node)))
            .label(Head(declarator), "declared here");
    }
}

/// What `target.name` means: a field, or before a dot also a class or a package (JLS 6.5.2, 15.11).
pub(super) fn selection(cx: &Cx, node: Node) -> Meaning {
    let target = ast::Select(cx, node).target();
    let name = cx.name(node);
    let left = cx.meaning(target);
    if let Symbol::Package(package) = left.symbol {
        return match class_in_package(cx, node, package) {
            Some(class) if cx.is_target(node) || class.ty.is_unknown() => class,
            Some(class) => fail(cx, node, diagnostics::class_as_value(cx.show(class.ty))),
            None if cx.is_target(node) => {
                Meaning { ty: Type::UNKNOWN, symbol: Symbol::Package(package.dot(name)) }
            }
            None => cx.unknown_qualifier(target),
        };
    }

    let ty = match receiver(cx, node, left) {
        Ok(ty) => ty,
        Err(meaning) => return meaning,
    };
    if ty.is_array() && name == Name::LENGTH {
        return Meaning { ty: Type::INT, symbol: Symbol::Length };
    }

    // The fields of an extension's representation are private to that extension.
    let classes = cx.classes_in(ty).into_iter().filter(|_| !left.ty.is_extension());
    let may_select =
        |field: Field| may_reach(cx, node, left.ty, field.class, cx.field_flags(field));
    let field = match classes
        .fold(Found::Nothing, |found, class| found.or(cx.symbols().find_field(class, name)))
    {
        Found::Ambiguous(a, b) if may_select(a) != may_select(b) => {
            if may_select(a) {
                a
            } else {
                b
            }
        }
        Found::One(field) if may_select(field) => field,
        Found::Nothing => {
            let class = ty.class().filter(|_| left.symbol == Symbol::Type && cx.is_target(node));
            let member = class.and_then(|class| member_type(cx, node, class));
            let shown = if left.ty.is_variable() { ty } else { left.ty };
            return member
                .or_else(|| claimed(cx, node))
                .unwrap_or_else(|| cx.unknown_field(node, ty, shown));
        }
        found => return unusable_field(cx, node, found),
    };

    if left.symbol == Symbol::Type && !cx.field_flags(field).has(Flags::STATIC) {
        cx.report(Head(node), diagnostics::instance_field_through_type(name, cx.show(ty)));
    }

    field_meaning(cx, node, ty, field)
}

/// The type in which a selection or a call looks for its member. Where there is nothing to look in,
/// the `Err` is the node's whole meaning: that of a claim, or unknown after an error.
pub(super) fn receiver(cx: &Cx, node: Node, left: Meaning) -> Result<Type, Meaning> {
    let target = ast::Select(cx, node).target();
    let ty = if left.ty == Type::VOID { cx.value_type(target) } else { left.ty };
    let ty = if ty.is_variable() || ty.is_intersection() { cx.site_of(ty) } else { ty };
    if ty.is_unknown() {
        return Err(Meaning::UNKNOWN);
    }
    if ty.is_reference() && ty != Type::NULL {
        let is_hidden = |&class: &Class| left.symbol != Symbol::Type && !cx.may_use(class, node);
        return ty
            .innermost()
            .class()
            .filter(is_hidden)
            .map_or(Ok(ty), |class| Err(inaccessible_class(cx, node, class)));
    }
    if let Some(meaning) = claimed(cx, node) {
        return Err(meaning);
    }

    let representation = cx.erased(ty);
    if representation != ty
        && left.symbol != Symbol::Type
        && cx.try_coerce(target, representation, Site::Member)
    {
        return Ok(representation);
    }

    Err(super::offered::call(cx, node, false).unwrap_or_else(|| {
        cx.report(Head(node), diagnostics::member_of_primitive(cx.show(ty), cx.name(node)));
        super::offered::advise(cx, node);
        Meaning::UNKNOWN
    }))
}

/// Whether a selection, a call or a method reference may use a member through its target, which has
/// type `through`.
pub(super) fn may_reach(cx: &Cx, node: Node, through: Type, owner: Class, flags: Flags) -> bool {
    // `super.x` counts as `this.x`, and a type variable has no private members.
    flags.has(Flags::PUBLIC) || {
        let is_super = cx.kind(ast::Select(cx, node).target()) == Kind::Super;
        let is_cut_off =
            flags.has(Flags::PRIVATE) && through.is_variable() && !cx.types().is_fresh(through);
        !is_cut_off && cx.may_access(node, owner, flags, (!is_super).then(|| cx.erased(through)))
    }
}

/// Reports a field that is ambiguous or inaccessible, unless an extension claims the inaccessible
/// one.
pub(super) fn unusable_field(cx: &Cx, node: Node, found: Found<Field>) -> Meaning {
    if !matches!(found, Found::Ambiguous(..))
        && let Some(meaning) = claimed(cx, node)
    {
        return meaning;
    }

    let name = cx.name(node);
    match found {
        Found::Ambiguous(a, b) => {
            let first = cx.show_class(a.class);
            let second = cx.show_class(b.class);
            cx.report(Head(node), diagnostics::ambiguous_field(name, first, second))
                .maybe_label(cx.field_place(a), "it may be this one")
                .maybe_label(cx.field_place(b), "or this one");
        }
        Found::One(field) | Found::Uninherited(field) => {
            let access = cx.field_flags(field).access().1;
            let class = cx.show_class(field.class);
            cx.report(Head(node), diagnostics::inaccessible_field(name, access, class))
                .maybe_label(cx.field_place(field), "declared here");
        }
        Found::Nothing => {}
    }

    Meaning::UNKNOWN
}

impl Cx {
    /// The type whose members a value of type `ty` has: a variable's bound, with its wildcards
    /// captured.
    #[doc(hidden)]
    pub fn site_of(&self, ty: Type) -> Type {
        let types = self.types();
        match types.beyond_variables(ty) {
            bound if bound.is_intersection() => {
                let parts = types.parts(bound).flat_map(|part| types.parts(self.site_of(part)));
                types.intersection(&parts.collect::<Vec<_>>())
            }
            bound => types.capture(bound),
        }
    }

    /// The class of a type, or those of its parts.
    #[doc(hidden)]
    pub fn classes_in(&self, site: Type) -> SmallVec<[Class; 2]> {
        match site.class() {
            Some(class) => SmallVec::from_buf_and_len([class; 2], 1),
            None => self.types().parts(site).filter_map(Type::class).collect(),
        }
    }

    /// Demands that the local variable which a name denotes is never given a second value (JLS
    /// 4.12.4). The error comes once all assignments are known, and says that `user` needs this.
    #[doc(hidden)]
    pub fn require_effectively_final(&self, name: Node, user: &'static str) {
        if let Symbol::Local { identifier, is_final: false, .. } = self.symbol(name) {
            capture(self, name, identifier, user);
        }
    }

    /// Whether anything besides its declaration assigns the variable with this identifier. It is
    /// known from level 7, once the variable's scope is checked.
    #[doc(hidden)]
    pub fn is_assigned(&self, identifier: Node) -> bool {
        self.results.assigned.get(identifier).is_some()
    }
}
