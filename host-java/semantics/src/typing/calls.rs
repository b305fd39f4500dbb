//! Method calls (JLS 15.12), in two steps. The first chooses the method, and is the same whatever
//! the call's place. The second gives the call its types, and may wait for the type that the place
//! asks for.

use super::conversion::{may_be_also, pin};
use super::names::{may_reach, receiver, require_instance};
use super::overloads::Failure;
use super::{Meaning, arranging, claimed, offered};
pub(super) use crate::context::meaning::Resolution;
use crate::overloads::{Argument, Choice, Invocation, Phase, Solution};
use crate::{
    Attribute, Class, Cx, Flags, Head, Kind, Member, Method, Name, Node, Site, Symbol, Type, ast,
    diagnostics, sort,
};
use ablej_types::symbols::Overloads;
use smallvec::SmallVec;
use std::borrow::Cow;
use std::rc::Rc;

/// The outcome of the first step. It is stored only from level 5, where a call may be asked about
/// before it has a type.
pub(super) static RESOLUTION: Attribute<Resolution> =
    Attribute::synthesized("overload", &[sort::ANY], || Resolution::Done(Meaning::UNKNOWN))
        .with_default()
        .by_reference();

pub(super) type Members = SmallVec<[Member; 8]>;

/// Runs both steps for a call or a creation, where `resolve` is the first.
#[inline]
pub(super) fn completed(cx: &Cx, node: Node, resolve: fn(&Cx, Node) -> Resolution) -> Meaning {
    let meaning = match if cx.level < 5 { resolve(cx, node) } else { cx.resolution(node) } {
        Resolution::Done(meaning) => meaning,
        Resolution::Forwarded(forward) => cx.meaning(forward),
        Resolution::Open(number) => {
            finish(cx, node, &cx.results.choice(number), cx.expected_type(node))
        }
    };

    if cx.level >= 8
        && !matches!(meaning.symbol, Symbol::Method(_))
        && cx.known_forward(node).is_none()
    {
        // The call has an error. Giving its lambdas an unknown target keeps each from reporting
        // that it has none.
        each_argument(cx, node)
            .for_each(|argument| cx.give_target(argument, Type::UNKNOWN, Site::Argument));
    }

    meaning
}

#[inline]
fn each_argument(cx: &Cx, node: Node) -> impl Iterator<Item = Node> {
    // One iterator serves all three, where the views would each give a type of their own.
    let (parent, first_slot) = match cx.kind(node) {
        Kind::Call => (node, 2),
        Kind::ConstructorCall => (node, 1),
        _ => (cx.part(node, 2), 0),
    };
    cx.children_from(parent, first_slot)
}

/// The first step for a method call.
pub(super) fn call(cx: &Cx, node: Node) -> Resolution {
    if cx.is_generated(node)
        && let Some(resolution) = super::chosen::resolution(cx, node)
    {
        return resolution;
    }

    match ast::Call(cx, node).target() {
        Some(target) => qualified_call(cx, node, target),
        None => unqualified_call(cx, node),
    }
}

/// A call without a target looks in the innermost class that has a method of its name, or else
/// among the static imports (JLS 15.12.1).
fn unqualified_call(cx: &Cx, node: Node) -> Resolution {
    let name = cx.name(node);
    let Some(level) = cx.method_level(node, name) else {
        let imported: Members = cx
            .imported_methods(name)
            .into_iter()
            .map(|method| cx.member(method.class.into(), method))
            .collect();
        if let Some(first) = imported.first() {
            return call_among(cx, node, &[first.method.class], &imported, &|_| true, |_| ());
        }
        let classes = || cx.levels(node).map(|level| level.frame.class).collect::<Vec<_>>();
        return claimed(cx, node)
            .unwrap_or_else(|| cx.unknown_method(node, &classes(), None))
            .into();
    };

    let class = level.frame.class;
    let candidates =
        members_named(cx, cx.types().this_type(class), &[class], name, Some((node, &|_| true)));
    call_among(cx, node, &[class], &candidates, &|_| true, |method| {
        if !cx.method_flags(method).has(Flags::STATIC) {
            require_instance(cx, node, level, || {
                format!("the method `{}`", cx.show_method(method))
            });
        }
    })
}

/// A call, and which methods it may use.
type Caller<'a> = (Node, &'a dyn Fn(Method) -> bool);

/// The methods of this name in `classes`, as members of `site`. Given a `caller`, those that its
/// call cannot choose may be left out.
#[inline]
fn members_named(
    cx: &Cx,
    site: Type,
    classes: &[Class],
    name: Name,
    caller: Option<Caller>,
) -> Members {
    let mut members = Members::new();
    for (index, &class) in classes.iter().enumerate() {
        let all = cx.symbols().methods_named(class, name);
        if let Some(overloads) =
            cx.symbols().overloads(class, name, all).filter(|_| classes.len() == 1)
            && let Some(few) = caller.and_then(|caller| shortlist(cx, caller, site, all, overloads))
        {
            return few;
        }

        for &method in all.iter() {
            if index == 0 || members.iter().all(|known| known.method != method) {
                members.push(cx.member(site, method));
            }
        }
    }

    members
}

/// Narrows many overloads to those that can take the class of one argument. That is safe if one of
/// them applies by Java's subtyping, since the others could neither apply in that phase nor be
/// tried in a later one.
#[cold]
fn shortlist(
    cx: &Cx,
    caller: Caller,
    site: Type,
    all: &[Method],
    overloads: &Overloads,
) -> Option<Members> {
    let (node, is_accessible) = caller;
    let has_type_arguments =
        ast::Identifier(cx, ast::Call(cx, node).identifier()).type_arguments().next().is_some();

    let argument = each_argument(cx, node).nth(overloads.position)?;
    let is_extensions = |argument| cx.kind(argument) == Kind::Extension;
    if has_type_arguments || each_argument(cx, node).any(is_extensions) || cx.is_poly(argument) {
        return None;
    }

    let ty = cx.value_type(argument);
    let core = ty.innermost();
    let is_known = core.is_primitive() || core.class().is_some_and(|it| !cx.is_incomplete(it));
    if !is_known || may_be_also(cx, argument) {
        return None;
    }

    let few = overloads
        .taking(cx.symbols(), ty)
        .into_iter()
        .map(|place| cx.member(site, all[place as usize]));
    let few: Members = few.collect();
    let arguments: Vec<_> = each_argument(cx, node).map(Argument::Written).collect();
    let call = Invocation { node, arguments: &arguments, type_arguments: &[], is_plain: false };
    let choice = cx.choose_overload(&call, &few, is_accessible).ok()?;
    (choice.phase == Phase::Subtyping && !choice.needs_conversion).then_some(few)
}

/// The classes whose methods a type has. An array has those of `Object`.
fn classes_with_methods(cx: &Cx, site: Type) -> SmallVec<[Class; 2]> {
    let mut classes = cx.classes_in(site);
    if classes.is_empty() {
        classes.push(cx.core().object);
    }
    classes
}

/// A call with a target looks in that target's type (JLS 15.12.1).
fn qualified_call(cx: &Cx, node: Node, target: Node) -> Resolution {
    let left = cx.meaning(target);
    let name = cx.name(node);
    if let Symbol::Package(_) = left.symbol {
        return cx.unknown_qualifier(target).into();
    }
    if cx.is_diverted(node)
        && let Some(meaning) = claimed(cx, node)
    {
        return meaning.into();
    }

    let ty = match receiver(cx, node, left) {
        Ok(ty) => ty,
        Err(meaning) => return meaning.into(),
    };
    if ty.is_array() && name == Name::CLONE && ast::Call(cx, node).arguments().next().is_none() {
        return Meaning::value(if cx.level < 5 { cx.object_type() } else { ty }).into();
    }

    let classes = classes_with_methods(cx, ty);
    let is_accessible =
        |method: Method| may_reach(cx, node, left.ty, method.class, cx.method_flags(method));
    let caller = (!left.ty.is_extension()).then_some::<Caller>((node, &is_accessible));
    let mut candidates = members_named(cx, ty, &classes, name, caller);
    if left.ty.is_extension() {
        // The static methods of an extension's representation are private to that extension.
        candidates.retain(|member| !cx.method_flags(member.method).has(Flags::STATIC));
    }

    if candidates.is_empty() {
        return claimed(cx, node)
            .or_else(|| offered::call(cx, node, false))
            .unwrap_or_else(|| cx.unknown_method(node, &classes, Some(left.ty)))
            .into();
    }

    call_among(cx, node, &classes, &candidates, &is_accessible, |method| {
        cx.check_called_through(node, target, method)
    })
}

/// Chooses among the methods that `classes` have. If none applies, extensions may give the call a
/// meaning. A class with an error may lack the right one, so then nothing is reported.
fn call_among(
    cx: &Cx,
    node: Node,
    classes: &[Class],
    candidates: &[Member],
    is_accessible: &dyn Fn(Method) -> bool,
    check: impl FnOnce(Method),
) -> Resolution {
    let recover = || match classes.iter().any(|&class| cx.is_incomplete(class)) {
        true => Some(Meaning::UNKNOWN),
        false => claimed(cx, node).or_else(|| offered::call(cx, node, true)),
    };
    resolve(cx, node, ast::Call(cx, node).identifier(), candidates, is_accessible, check, recover)
}

/// Chooses among `candidates`, and runs `check` on the one chosen. If none applies, `recover` may
/// give a meaning. `generic` is the node whose list of type arguments counts.
pub(super) fn resolve(
    cx: &Cx,
    node: Node,
    generic: Node,
    candidates: &[Member],
    is_accessible: &dyn Fn(Method) -> bool,
    check: impl FnOnce(Method),
    recover: impl Fn() -> Option<Meaning>,
) -> Resolution {
    let type_arguments: Vec<Type> = match cx.kind(generic) {
        _ if cx.level < 5 => Vec::new(),
        Kind::Identifier => {
            ast::Identifier(cx, generic).type_arguments().map(|ty| cx.type_of(ty)).collect()
        }
        Kind::New => ast::New(cx, generic).type_arguments().map(|ty| cx.type_of(ty)).collect(),
        Kind::TypeArguments => {
            ast::TypeArguments(cx, generic).arguments().map(|ty| cx.type_of(ty)).collect()
        }
        _ => Vec::new(),
    };

    let mut written = SmallVec::<[Argument; 8]>::new();
    each_argument(cx, node).for_each(|argument| written.push(Argument::Written(argument)));
    let call =
        Invocation { node, arguments: &written, type_arguments: &type_arguments, is_plain: false };
    let choice = match arranging::choose(cx, &call, candidates, is_accessible) {
        Ok(choice) => choice,
        Err(Failure::Inapplicable | Failure::Inaccessible(_)) if let Some(meaning) = recover() => {
            return meaning.into();
        }
        Err(failure) => {
            arranging::report(cx, &call, candidates, failure);
            return Meaning::UNKNOWN.into();
        }
    };

    check(choice.member.method);
    let is_open = choice.needs_inference && cx.kind(node) != Kind::ConstructorCall && {
        let variables = cx.member_type_parameters(choice.member);
        cx.types()
            .mentions(cx.member_result(choice.member, &[]), &mut |part| variables.contains(&part))
    };
    if is_open { cx.results.leave_open(choice) } else { finish(cx, node, &choice, None).into() }
}

/// The second step: infers what is left, and converts the arguments.
fn finish(cx: &Cx, node: Node, choice: &Choice, expected: Option<Type>) -> Meaning {
    if cx.is_generated(node)
        && let Some(meaning) = super::chosen::finish(cx, node, expected)
    {
        return meaning;
    }

    let member = choice.member;
    let method = choice.member.method;
    let solution = match cx.program.language.hooks.inference.filter(|_| choice.needs_inference) {
        Some(inference) => (inference.solve)(cx, node, choice, expected),
        None => Some(Solution {
            type_arguments: choice.type_arguments.clone(),
            is_unchecked: choice.applicable.is_unchecked,
        }),
    };
    let Some(Solution { type_arguments, is_unchecked }) = solution else { return Meaning::UNKNOWN };

    if !type_arguments.is_empty() {
        arranging::note_type_arguments(cx, node, &type_arguments);
    }

    let mut signature = cx.member_signature(member, &type_arguments);
    if choice.needs_inference && signature.parameters.iter().any(|ty| ty.mentions_extension()) {
        let arguments: Vec<Argument> = each_argument(cx, node).map(Argument::Written).collect();
        signature = cx.instantiated(node, &arguments, signature);
    }

    let (parameters, mut result) = match &choice.solved {
        Some((parameters, result)) => (&parameters[..], *result),
        None => (&signature.parameters[..], signature.result),
    };
    pass_arguments(cx, node, choice, parameters);
    if is_unchecked {
        result = cx.types().erasure(result);
    }
    if is_unchecked
        || !choice.twins.is_empty()
        || (matches!(signature, Cow::Owned(_)) && signature.throws != cx.signature(method).throws)
    {
        let erased = || signature.throws.iter().map(|&ty| cx.types().erasure(ty)).collect();
        let thrown = if is_unchecked { erased() } else { signature.throws.clone() };
        cx.results.thrown.set(cx, node, cx.common_exceptions(thrown, &choice.twins));
    }

    if cx.level < 5 && cx.symbols().is_hidden_by_generics(method) {
        cx.report(Head(node), diagnostics::calls_bridge(cx.show_member(method)));
    }

    cx.check_shareable(node, Symbol::Method(method));
    if cx.kind(node) == Kind::New {
        result = super::creation::created(
            cx,
            node,
            cx.member_result(member, &type_arguments),
            is_unchecked,
        );
    }

    Meaning { ty: result, symbol: Symbol::Method(method) }
}

/// Gives each argument its parameter's type as a target, and any conversion that an extension
/// makes.
fn pass_arguments(cx: &Cx, node: Node, choice: &Choice, parameters: &[Type]) {
    let method = choice.member.method;
    let is_varargs = choice.phase == Phase::Varargs;
    if cx.level < 5 && !choice.needs_conversion {
        return;
    }

    if let Some(element) = parameters
        .last()
        .filter(|_| is_varargs)
        .and_then(|last| cx.types().erasure(*last).innermost().class())
        && !cx.may_use(element, node)
    {
        cx.report(Head(node), diagnostics::inaccessible_varargs_element(cx.show_class(element)));
    }

    let indexes = cx.parameter_indexes(node);
    for (position, argument) in each_argument(cx, node).enumerate() {
        let index = indexes.as_ref().map_or(position, |indexes| indexes[position]);
        let to = choice.phase.parameter(parameters, index);
        let is_poly = cx.is_poly(argument);
        if is_poly || choice.needs_conversion || to.holds_extension() {
            cx.coerce(argument, to, Site::Argument);
        }

        let declared = || choice.phase.parameter(&cx.signature(method).parameters, index);
        let is_record =
            || cx.kind(node) != Kind::Call && cx.class_flags(method.class).has(Flags::RECORD);
        if to.is_extension() && (declared().is_variable() || is_record()) {
            cx.share_as_object(argument);
        }
        if choice.needs_conversion && choice.is_overloaded && !is_poly && !choice.needs_inference {
            pin(cx, argument, to);
        }
    }
}

impl Cx {
    /// The arguments of a call, a creation or a constructor call.
    pub fn arguments(&self, node: Node) -> Vec<Node> {
        each_argument(self, node).collect()
    }

    /// The overload of a call or a creation whose type depends on its target.
    #[doc(hidden)]
    pub fn open_choice(&self, node: Node) -> Option<Rc<Choice>> {
        let may_be_open = match self.kind(node) {
            Kind::New => self.is_diamond(ast::New(self, node).class()),
            kind => kind == Kind::Call && self.level >= 5,
        };
        let Resolution::Open(number) = may_be_open.then(|| self.resolution(node))? else {
            return None;
        };
        Some(self.results.choice(number))
    }

    pub(super) fn resolution(&self, node: Node) -> Resolution {
        self.evaluator.get_through(&self.results.resolutions, self, &RESOLUTION, node)
    }

    /// The methods of this name that a value of type `ty` has.
    #[doc(hidden)]
    pub fn members_named(&self, ty: Type, name: Name) -> Vec<Member> {
        let site = self.site_of(ty);
        members_named(self, site, &classes_with_methods(self, site), name, None).into_vec()
    }

    /// Whether a call or a method reference may use a method of its target, which has type
    /// `through`.
    #[doc(hidden)]
    pub fn may_call(&self, node: Node, through: Type, method: Method) -> bool {
        may_reach(self, node, through, method.class, self.method_flags(method))
    }

    /// Reports a method that cannot be called through this sort of target: a type, `super` or a
    /// value (JLS 15.12.3).
    #[doc(hidden)]
    pub fn check_called_through(&self, node: Node, target: Node, method: Method) {
        let flags = self.method_flags(method);
        let left = self.meaning(target);
        let is_of_interface = flags.has(Flags::STATIC) && self.is_interface(method.class);
        let overrider = || {
            let mut parents = self.symbols().header(self.enclosing_class(node)?).parents();
            let overrides = |&other: &Method| {
                other != method
                    && self.is_subclass(other.class, method.class)
                    && self.is_subsignature_in(other.class, other, method)
            };
            parents.find_map(|parent| {
                self.methods_named(parent, self.method_name(method)).iter().copied().find(overrides)
            })
        };
        let message = if left.symbol == Symbol::Type
            && !flags.has(Flags::STATIC)
            && self.kind(node) == Kind::Call
        {
            diagnostics::instance_method_through_type(self.show_method(method), self.show(left.ty))
        } else if self.kind(target) == Kind::Super && flags.has(Flags::ABSTRACT) {
            diagnostics::abstract_call_through_super(self.show_method(method))
        } else if is_of_interface && self.level < 5 {
            diagnostics::static_interface_call_in_java_1_4(self.show_method(method))
        } else if is_of_interface && left.symbol != Symbol::Type {
            diagnostics::static_interface_call_through_value(
                self.show_method(method),
                self.show_class(method.class),
            )
        } else if self.kind(target) == Kind::Super
            && self.types().is_interface(left.ty)
            && let Some(other) = overrider()
        {
            diagnostics::bypassed_override(self.show_method(method), self.show_member(other))
        } else {
            if is_of_interface {
                self.has_level_for(Head(node), 8, "calls of static methods of interfaces");
            }
            return;
        };

        self.report(Head(node), message);
    }

    /// What a call of several abstract methods of one signature throws: of `thrown` and of what the
    /// `twins` declare, the exceptions that all of them allow (JLS 15.12.2.5).
    #[doc(hidden)]
    pub fn common_exceptions(&self, thrown: Vec<Type>, twins: &[Member]) -> Vec<Type> {
        let erased_if_generic = |&twin: &Member| {
            let is_generic = twin.is_generic(self.symbols());
            let signature = self.member_signature(twin, &[]);
            signature
                .throws
                .iter()
                .map(|&ty| if is_generic { self.types().erasure(ty) } else { ty })
                .collect()
        };

        let clauses: Vec<Vec<Type>> =
            [thrown].into_iter().chain(twins.iter().map(erased_if_generic)).collect();
        let is_common = |&ty: &Type| {
            clauses.iter().all(|clause| clause.iter().any(|&allowed| self.is_subtype(ty, allowed)))
        };
        clauses.iter().flatten().copied().filter(is_common).collect()
    }

    /// The exceptions, checked or not, that the method or constructor which the node invokes
    /// declares.
    #[doc(hidden)]
    pub fn declared_exceptions(&self, node: Node) -> Vec<Type> {
        // Inference asks this of a lambda's body, in which some calls must stay open.
        if let Some(choice) = self.open_choice(node).filter(|_| self.is_poly(node)) {
            let signature = self.member_signature(choice.member, &[]);
            let variables = self.member_type_parameters(choice.member);
            if !signature.throws.iter().any(|thrown| variables.contains(thrown)) {
                return self.common_exceptions(signature.throws.clone(), &choice.twins);
            }
        }

        let Symbol::Method(method) = self.symbol(node) else { return Vec::new() };
        self.results.thrown.get(node).unwrap_or_else(|| self.signature(method).throws.clone())
    }
}
