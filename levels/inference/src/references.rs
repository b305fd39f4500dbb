//! Method references (JLS 15.13).

use crate::bounds::Bounds;
use crate::calls::trial_context;
use crate::constraints::{Context, Mode, Problem, Reduced, mismatch, problem};
use crate::deferred::Task;
use crate::diagnostics;
use crate::functions::function_of_type;
use ablej_host::overloads::{Argument, Choice, Failure, Invocation, Phase};
use ablej_host::{
    Attribute, Cx, Flags, Head, Kind, Member, Method, Name, Node, Signature, Site, Symbol, Type,
    ast, sort,
};
use std::borrow::Cow;

/// Whether the inference of a call has shown that the result of a method reference fits.
pub(crate) static IS_PROVEN: Attribute<bool> =
    Attribute::synthesized("is proven", &[sort::ANY], || false).with_default().by_reference();

/// Whether the result of a method reference fits only by an unchecked conversion.
pub(crate) static HAS_UNCHECKED_RESULT: Attribute<bool> =
    Attribute::synthesized("has an unchecked result", &[sort::ANY], || false)
        .with_default()
        .by_reference();

/// What a method reference says, whatever its target.
pub(crate) struct Reference<'a> {
    pub cx: &'a Cx,
    pub node: Node,
    /// The type of what stands before `::`, and whether that is a type itself.
    pub ty: Type,
    pub names_type: bool,
    pub is_constructor: bool,
    pub type_arguments: Vec<Type>,
}

/// The method that a reference denotes for some parameters.
pub(crate) struct Found {
    pub choice: Choice,
    pub site: Type,
    /// Whether the first parameter is the object that the method is called on.
    pub has_receiver: bool,
}

/// `getClass` gives a class of the type that it is called on, and an array's `clone` that array's
/// type.
pub fn adjusted_result(cx: &Cx, site: Type, method: Method, result: Type) -> Type {
    let types = cx.types();
    match result.class() {
        _ if Type::from(method.class) != types.object() => result,
        Some(class) if cx.method_name(method) == Name::GET_CLASS => {
            types.parameterized(class, &[types.extends(cx.erased(types.erasure(site)))])
        }
        _ if site.is_array() && cx.method_name(method) == "clone" => site,
        _ => result,
    }
}

/// Whether the method is signature polymorphic, with a result that is whatever its caller wants
/// (JLS 15.12.3).
fn gives_any_type(cx: &Cx, method: Method) -> bool {
    cx.method_flags(method).has(Flags::NATIVE)
        && cx.method_flags(method).has(Flags::VARARGS)
        && cx.package_of(method.class) == "java.lang.invoke"
        && cx.signature(method).result == cx.object_type()
}

impl<'a> Reference<'a> {
    pub fn new(cx: &'a Cx, node: Node) -> Self {
        let reference = ast::MethodReference(cx, node);
        let ty = cx.type_of(reference.target());
        let names_type = cx.symbol(reference.target()) == Symbol::Type;
        let type_arguments =
            reference.type_arguments().map(|written| cx.type_of(written)).collect();
        Reference {
            cx,
            node,
            ty,
            names_type,
            is_constructor: reference.name() == Name::CONSTRUCTOR,
            type_arguments,
        }
    }

    pub fn is_raw(&self) -> bool {
        self.names_type && !self.ty.is_array() && self.cx.types().is_raw(self.ty)
    }

    fn makes_array(&self) -> bool {
        self.is_constructor && self.ty.is_array()
    }

    fn candidates(&self, site: Type) -> Vec<Member> {
        let cx = self.cx;
        match self.ty.class().filter(|_| self.is_constructor) {
            Some(class) if self.is_raw() && !cx.type_parameters(class).is_empty() => {
                cx.constructors_of(cx.types().this_type(class), true)
            }
            Some(_) => cx.constructors_of(self.ty, false),
            None if self.is_constructor || site.is_primitive() => Vec::new(),
            None => {
                let mut members = cx.members_named(
                    if site.is_extension() { cx.erased(site) } else { site },
                    cx.name(self.node),
                );
                members.retain(|member| {
                    !site.is_extension() || !cx.method_flags(member.method).has(Flags::STATIC)
                });
                members
            }
        }
    }

    fn is_accessible(&self, method: Method) -> bool {
        match self.is_constructor {
            true => self.cx.may_construct(self.node, method, false),
            false => {
                (self.ty.is_array() && self.cx.method_name(method) == "clone")
                    || self.cx.may_call(self.node, self.ty, method)
            }
        }
    }

    fn is_static(&self, member: Member) -> bool {
        self.cx.method_flags(member.method).has(Flags::STATIC)
    }

    /// The one method that it denotes whatever the parameters, if it is exact (JLS 15.13.1).
    pub fn exact(&self) -> Option<Member> {
        let cx = self.cx;
        let mut candidates = self.candidates(self.ty);
        candidates.retain(|member| self.is_accessible(member.method));
        if candidates.is_empty() {
            candidates.extend(self.only_offer());
        }

        let is_exact = |member: &Member| {
            !cx.method_flags(member.method).has(Flags::VARARGS)
                && cx.member_type_parameters(*member).is_empty()
        };
        candidates
            .pop()
            .filter(|member| candidates.is_empty() && !self.is_raw() && is_exact(member))
    }

    /// Whether some method takes this many arguments (JLS 15.12.2.1).
    pub fn may_take(&self, count: usize) -> bool {
        self.candidates(self.ty).into_iter().filter(|member| self.is_accessible(member.method)).any(
            |member| {
                let arity = self.cx.signature(member.method).parameters.len();
                let is_varargs = self.cx.method_flags(member.method).has(Flags::VARARGS);
                let takes = |count| arity == count || (is_varargs && arity <= count + 1);
                match self.names_type && !self.is_constructor && !self.is_static(member) {
                    true => count > 0 && takes(count - 1),
                    false => takes(count) && (self.names_type || !self.is_static(member)),
                }
            },
        )
    }

    fn check_count(&self, count: usize) -> Reduced {
        if self.ty.is_unknown()
            || self.makes_array()
            || self.may_take(count)
            || self.offer_may_take(count)
        {
            return Ok(());
        }

        let what = self.cx.text(self.cx.span(self.node));
        let plural = if count == 1 { "" } else { "s" };
        let reason = format!("`{what}` has no accessible form that takes {count} argument{plural}");
        Err(problem(self.node, reason))
    }

    /// Notes the method that it calls, and checks that its qualifier may call that.
    fn check_use(&self, found: &Found) -> Result<(), String> {
        let cx = self.cx;
        let method = found.choice.member.method;
        let qualifier = ast::MethodReference(cx, self.node).target();
        cx.set_referenced(self.node, method);
        if !self.is_constructor {
            cx.check_called_through(self.node, qualifier, method);
        }
        if !self.names_type && self.ty.is_extension() {
            cx.try_coerce(qualifier, cx.erased(self.ty), Site::Member);
        }

        if self.is_static(found.choice.member) && cx.kind(qualifier) == Kind::ParameterizedType {
            let method = cx.show_method(method);
            return Err(format!("`{method}` is static, so its class takes no type arguments here"));
        }
        Ok(())
    }

    pub fn search(&self, site: Type, parameters: &[Type]) -> Result<Found, Failure> {
        let arguments: Vec<Argument> = parameters.iter().map(|&ty| Argument::OfType(ty)).collect();
        let call = Invocation {
            node: self.node,
            arguments: &arguments,
            type_arguments: &self.type_arguments,
            is_plain: false,
        };

        let choice = self
            .cx
            .choose_overload(&call, &self.candidates(site), &|method| self.is_accessible(method))?;
        Ok(Found { choice, site, has_receiver: false })
    }

    /// With a type before `::`, the first parameter may be the receiver. None after an error
    /// elsewhere.
    fn resolve(&self, parameters: &[Type]) -> Result<Option<Found>, String> {
        let cx = self.cx;
        let types = self.cx.types();
        let first = self.search(self.ty, parameters);
        let has_receiver = |&(&receiver, _): &(&Type, &[Type])| {
            self.names_type
                && !self.is_constructor
                && types.is_object(receiver)
                && types.is_subtype_unchecked(receiver, self.ty)
        };

        let second = parameters.split_first().filter(has_receiver).map_or(
            Err(Failure::Inapplicable),
            |(&receiver, rest)| {
                let form = self
                    .ty
                    .class()
                    .filter(|_| self.is_raw())
                    .and_then(|class| types.as_super(receiver, class));
                self.search(form.unwrap_or(self.ty), rest)
                    .map(|found| Found { has_receiver: true, ..found })
            },
        );

        let has = |found: &Result<Found, Failure>, is_static| {
            let methods = match found {
                Ok(found) => vec![found.choice.member.method],
                Err(Failure::Ambiguous(a, b)) => vec![*a, *b],
                Err(_) => Vec::new(),
            };
            methods.iter().any(|&method| cx.method_flags(method).has(Flags::STATIC) == is_static)
        };

        let what = cx.text(cx.span(self.node));
        let given = || parameters.iter().map(|&ty| cx.show(ty)).collect::<Vec<_>>().join(", ");
        let ambiguous = || Err(format!("`{what}` is ambiguous for ({})", given()));
        let has_static = has(&first, true);
        let has_instance = has(&second, false);
        match (first, second) {
            (Err(Failure::Silent), _) | (_, Err(Failure::Silent)) => Ok(None),
            (Ok(found), _) if !self.names_type && has_static => Err(format!(
                "`{}` is static, so `::` needs its class",
                cx.show_method(found.choice.member.method)
            )),
            (Ok(found), _)
                if !self.names_type || self.is_constructor || (has_static && !has_instance) =>
            {
                Ok(Some(found))
            }
            (_, Ok(found)) if has_instance && !has_static => Ok(Some(found)),
            _ if has_static && has_instance => ambiguous(),
            (Err(Failure::Ambiguous(..)), _) | (_, Err(Failure::Ambiguous(..))) => ambiguous(),
            (Ok(found), _) => Err(format!(
                "`{}` is not static, so it needs an instance",
                cx.show_method(found.choice.member.method)
            )),
            (Err(Failure::Inaccessible(method)), _) | (_, Err(Failure::Inaccessible(method))) => {
                Err(format!(
                    "`{}` is {}, so it cannot be used here",
                    cx.show_member(method),
                    cx.method_flags(method).access().1
                ))
            }
            _ if self.candidates(self.ty).is_empty() && !self.is_constructor => {
                Err(format!("`{}` has no method `{}`", cx.show(self.ty), cx.name(self.node)))
            }
            _ => Err(format!("`{what}` cannot be called with ({})", given())),
        }
    }

    /// An array's `clone` throws nothing.
    fn thrown(&self, member: Member, type_arguments: &[Type]) -> Vec<Type> {
        let is_clone = self.ty.is_array() && self.cx.method_name(member.method) == "clone";
        if is_clone {
            Vec::new()
        } else {
            self.cx.member_signature(member, type_arguments).throws.clone()
        }
    }

    fn result(&self, site: Type, member: Member, type_arguments: &[Type]) -> Type {
        adjusted_result(self.cx, site, member.method, self.cx.member_result(member, type_arguments))
    }
}

/// Solves an extension's variables in the signature of a referenced method, and in its `result`,
/// for arguments of the `given` types.
fn solved<'a>(
    cx: &Cx,
    node: Node,
    given: &[Type],
    signature: Cow<'a, Signature>,
    result: &mut Type,
) -> Cow<'a, Signature> {
    if !signature.parameters.iter().any(|ty| ty.mentions_extension()) {
        return signature;
    }

    let arguments: Vec<Argument> = given.iter().map(|&ty| Argument::OfType(ty)).collect();
    let signature = cx.instantiated(node, &arguments, signature);
    if signature.result.mentions_extension() || result.mentions_extension() {
        *result = signature.result;
    }
    signature
}

/// The result type of an exact reference, if it has no variables of its own.
pub(crate) fn exact_result(cx: &Cx, node: Node) -> Option<Type> {
    let reference = Reference::new(cx, node);
    match reference.makes_array() {
        true => Some(reference.ty),
        false => reference.exact().map(|member| reference.result(reference.ty, member, &[])),
    }
}

/// Whether a method reference denotes one method, whatever its target (JLS 15.13.1).
pub(crate) fn is_exact(cx: &Cx, node: Node) -> bool {
    let reference = Reference::new(cx, node);
    reference.makes_array() || reference.ty.is_unknown() || reference.exact().is_some()
}

/// The function that a method reference implements as a `target`.
fn function_for(cx: &Cx, bounds: &Bounds, node: Node, target: Type) -> Reduced<Signature> {
    function_of_type(cx, target).map(|function| function.signature).ok_or_else(|| {
        let target = bounds.show(cx, target);
        let reason =
            format!("a method reference needs a functional interface, and `{target}` is none");
        problem(node, reason)
    })
}

/// Checks that some method of a reference takes as many arguments as its target's function gives.
pub(crate) fn check_reference_form(cx: &Cx, bounds: &Bounds, node: Node, target: Type) -> Reduced {
    let function = function_for(cx, bounds, node, target)?;
    Reference::new(cx, node).check_count(function.parameters.len())
}

impl Context {
    /// Demands that a method reference fits its target.
    pub fn reference(&mut self, cx: &Cx, node: Node, target: Type) -> Reduced {
        // An extension's construct may have hidden the reference when its argument was looked at.
        let must_wait =
            |context: &mut Context| context.defer_if_stuck(cx, node, target, Mode::Assignment);
        if target.is_inference_variable() && must_wait(self)? {
            return Ok(());
        }

        let function = function_for(cx, &self.bounds, node, target)?;
        let reference = Reference::new(cx, node);
        if reference.ty.is_unknown() {
            self.is_tainted = true;
            return Ok(());
        }

        self.references.extend((!target.is_proper()).then_some(node));
        if reference.makes_array() {
            return self.array_constructor(cx, &reference, &function);
        }
        if let Some(offer) = reference.offer_in_place_of_exact(&function.parameters) {
            let thrown = self.found_reference(cx, &reference, &offer, &function)?;
            return self.thrown(cx, &thrown, &function.throws);
        }
        if let Some(member) = reference.exact() {
            reference.check_count(function.parameters.len())?;
            reference.check_own_count(member, function.parameters.len())?;
            return self.exact_reference(cx, &reference, member, &function);
        }

        let is_ready = self.is_final && function.parameters.iter().all(|ty| ty.is_proper());
        if !is_ready && must_wait(self)? {
            return Ok(());
        }
        let found = reference.resolve(&function.parameters).or_else(|reason| {
            reference.offer(&function.parameters).unwrap_or(Err(reason)).map(Some)
        });
        match found.map_err(|reason| problem(node, reason))? {
            Some(found) => {
                let thrown = self.found_reference(cx, &reference, &found, &function)?;
                self.thrown(cx, &thrown, &function.throws)
            }
            None => {
                self.is_tainted = true;
                Ok(())
            }
        }
    }

    fn array_constructor(
        &mut self,
        cx: &Cx,
        reference: &Reference,
        function: &Signature,
    ) -> Reduced {
        let node = reference.node;
        let [size] = function.parameters[..] else {
            return Err(problem(node, "an array's constructor takes its length, and nothing else"));
        };
        self.value(cx, node, Argument::OfType(size), size, Type::INT, Mode::Assignment)?;
        self.reference_result(cx, node, reference.ty, function.result)
    }

    fn exact_reference(
        &mut self,
        cx: &Cx,
        reference: &Reference,
        member: Member,
        function: &Signature,
    ) -> Reduced {
        let node = reference.node;
        let signature = cx.member_signature(member, &[]);
        let (receiver, given) =
            function.parameters.split_at(function.parameters.len() - signature.parameters.len());
        let mut result = reference.result(reference.ty, member, &[]);
        let signature = solved(cx, node, given, signature, &mut result);
        if let [receiver] = *receiver {
            let reason = |bounds: &Bounds| mismatch(cx, bounds, receiver, reference.ty);
            if receiver.is_primitive() {
                return Err(problem(node, reason(&self.bounds)));
            }
            let outcome = self.bounds.below(cx, receiver, reference.ty);
            self.judge(cx, outcome, |bounds| Some(reason(bounds)))?;
        }

        let mut is_unchecked = false;
        for (&from, &to) in given.iter().zip(&signature.parameters) {
            let from = self.as_passed(cx, from);
            let mode = Mode::Argument(Phase::Conversion, true);
            is_unchecked |= self.convert(cx, node, Argument::OfType(from), from, to, mode)?;
        }

        if is_unchecked && !reference.is_constructor {
            result = cx.types().erasure(result);
        }
        self.reference_result(cx, node, result, function.result)?;

        if function.throws.iter().any(|ty| !ty.is_proper()) {
            let thrown = reference.thrown(member, &[]);
            self.defer_exceptions(node, Task::ReferenceThrows(thrown, function.throws.clone()));
        }
        Ok(())
    }

    /// A function's parameter as it is passed on to the method. javac captures it first, and then
    /// no longer sees the inference variables in its wildcards.
    fn as_passed(&self, cx: &Cx, parameter: Type) -> Type {
        let types = cx.types();
        let parameter = self.bounds.known(cx, parameter);
        let Some(class) = parameter.class().filter(|_| parameter.has_wildcards()) else {
            return parameter;
        };

        let hide = |&argument: &Type| match argument.is_wildcard() {
            true => self.bounds.as_declared(cx, argument),
            false => argument,
        };
        let arguments: Vec<Type> = types.arguments(parameter).iter().map(hide).collect();
        types.capture(types.parameterized(class, &arguments))
    }

    /// Unlike the JLS, javac bounds a variable by the method's result as it is declared, and not
    /// by its capture.
    fn reference_result(&mut self, cx: &Cx, node: Node, result: Type, wanted: Type) -> Reduced {
        match result {
            _ if wanted == Type::VOID => Ok(()),
            Type::VOID => {
                Err(problem(node, format!("`{}` gives no value", cx.text(cx.span(node)))))
            }
            _ => {
                let [from, to] = [result, wanted].map(|ty| self.bounds.known(cx, ty));
                let is_unchecked =
                    self.convert(cx, node, Argument::OfType(from), from, to, Mode::Assignment)?;
                self.has_unchecked_argument |= is_unchecked && !self.is_nested;
                Ok(())
            }
        }
    }

    /// Demands that the method which a reference denotes fits its function. Returns what it throws.
    fn found_reference(
        &mut self,
        cx: &Cx,
        reference: &Reference,
        found: &Found,
        function: &Signature,
    ) -> Reduced<Vec<Type>> {
        let types = cx.types();
        let node = reference.node;
        let choice = &found.choice;
        let inner = trial_context(choice);
        let type_arguments =
            if choice.needs_inference { &inner.variables[..] } else { &choice.type_arguments };
        let wanted = function.result;
        let mut result = reference.result(found.site, choice.member, type_arguments);
        if result.mentions_extension() {
            let given = &function.parameters[usize::from(found.has_receiver)..];
            let signature = cx.member_signature(choice.member, type_arguments);
            solved(cx, node, given, signature, &mut result);
        }

        let thrown = reference.thrown(choice.member, type_arguments);
        if gives_any_type(cx, choice.member.method) {
            return Ok(thrown);
        }
        if !wanted.is_proper() && inner.may_share_variables(cx, result, wanted) {
            self.share_variables(cx, node, &inner, result, wanted, Mode::Assignment)?;
            return Ok(thrown);
        }

        let mut alone = Context::clone(&inner);
        alone.has_unchecked_argument |= choice.applicable.is_unchecked;
        let is_solved_first = !alone.is_unchecked() && alone.needs_instance(cx, result, wanted);
        if !result.is_proper() {
            alone.meet_target(cx, node, result, Some(wanted), Mode::Assignment)?;
        }
        alone.solve(cx)?;

        let instance = |ty| match alone.bounds.known(cx, ty) {
            ty if alone.is_unchecked() => types.erasure(ty),
            ty => ty,
        };
        let is_written_class = reference.is_constructor && !reference.is_raw();
        let result = if is_written_class { result } else { instance(result) };
        if is_solved_first && !wanted.is_proper() {
            self.reference_result(cx, node, types.capture(result), wanted)?;
        }
        self.reference_result(cx, node, result, wanted)?;
        Ok(thrown.into_iter().map(instance).collect())
    }
}

/// Checks a method reference against the function that it implements, and notes the method that it
/// calls.
pub fn check_reference(cx: &Cx, node: Node, function: &Signature) -> Result<(), String> {
    let reference = Reference::new(cx, node);
    let mut context = Context::default();
    let in_words = |problem: Problem| {
        problem.reason.unwrap_or_else(|| "this method reference does not fit here".to_owned())
    };
    if reference.makes_array() {
        return context.array_constructor(cx, &reference, function).map_err(in_words);
    }

    // Each look at a type with wildcards captures it anew, so what inference has shown of the
    // reference need not hold again.
    let is_proven = cx.known(&IS_PROVEN, node).is_some();
    let Some(found) = reference.resolve(&function.parameters)? else { return Ok(()) };
    reference.check_use(&found)?;

    let method = found.choice.member.method;
    let thrown = match context.found_reference(cx, &reference, &found, function) {
        Err(_) if is_proven => {
            cx.signature(method).throws.iter().copied().filter(|ty| !ty.is_variable()).collect()
        }
        checked => checked.map_err(in_words)?,
    };
    if context.has_unchecked_argument {
        cx.set(&HAS_UNCHECKED_RESULT, node, true);
    }
    if needs_extension(cx, &reference, &found, function) {
        let advice = "a method reference cannot convert an extension's values; write a lambda";
        return Err(advice.to_owned());
    }

    let is_allowed = |ty: Type| {
        !cx.is_checked(ty)
            || function.throws.iter().any(|&allowed| {
                cx.is_subtype(ty, allowed)
                    || (is_proven && cx.types().is_fresh(ty) && cx.types().is_fresh(allowed))
            })
    };
    let thrown = cx.common_exceptions(thrown, &found.choice.twins);
    if let Some(ty) = thrown.into_iter().find(|&ty| !is_allowed(ty)) {
        cx.report(Head(node), diagnostics::reference_throws(cx.show_method(method), cx.show(ty)));
    }

    Ok(())
}

/// It is printed as written, so only javac's own conversions can happen in it.
fn needs_extension(cx: &Cx, reference: &Reference, found: &Found, function: &Signature) -> bool {
    let signature = cx.member_signature(found.choice.member, &[]);
    let given = &function.parameters[usize::from(found.has_receiver)..];
    let arguments = given
        .iter()
        .enumerate()
        .map(|(index, &from)| (from, found.choice.phase.parameter(&signature.parameters, index)));
    let result = (reference.result(found.site, found.choice.member, &[]), function.result);
    arguments.chain([result]).any(|(from, to)| {
        (from.is_extension() || to.is_extension())
            && to != Type::VOID
            && !from.is_generic()
            && !to.is_generic()
            && !cx.type_converts(cx.erased(from), cx.erased(to), Site::Assignment)
    })
}
