//! Overload resolution (JLS 15.12.2), in [phases](Phase).

use super::conversion::is_also;
use super::subtyping::java_converts;
use crate::overloads::{Applicable, Argument, Choice, Invocation, Mismatch, Phase};
use crate::{Conversion, Cx, Flags, Member, Method, Name, Node, Signature, Site, Type};
use smallvec::SmallVec;
use std::borrow::Cow;

/// Why no overload was chosen.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Failure {
    /// An error was reported elsewhere.
    Silent,
    /// None applies.
    Inapplicable,
    /// One would apply, but cannot be used here.
    Inaccessible(Method),
    /// Neither of two is more specific.
    Ambiguous(Method, Method),
}

/// A method with its types for one call.
struct Candidate<'a> {
    member: Member,
    signature: Cow<'a, Signature>,
    is_varargs: bool,
    needs_inference: bool,
    /// Whether an extension's types were solved in it, or erased.
    is_solved: bool,
}

/// One call, with the type of each argument that has one yet.
struct Resolver<'a> {
    cx: &'a Cx,
    call: Invocation<'a>,
    types: SmallVec<[Type; 8]>,
    has_poly: bool,
}

type Applicables<'a, 'c> = SmallVec<[(&'a Candidate<'c>, Applicable); 2]>;

impl Phase {
    /// The type that the argument at `index` must have.
    #[inline]
    pub fn parameter(self, parameters: &[Type], index: usize) -> Type {
        match parameters.last() {
            Some(last) if self == Phase::Varargs && index + 1 >= parameters.len() => {
                last.element().unwrap_or(Type::UNKNOWN)
            }
            _ => parameters.get(index).copied().unwrap_or(Type::UNKNOWN),
        }
    }
}

impl Cx {
    /// Chooses among overloads. It reports nothing, and converts no argument.
    #[doc(hidden)]
    pub fn choose_overload(
        &self,
        call: &Invocation,
        candidates: &[Member],
        is_accessible: &dyn Fn(Method) -> bool,
    ) -> Result<Choice, Failure> {
        let mut resolver = Resolver::new(self, *call);
        let mut all = SmallVec::<[Candidate; 4]>::new();
        for &member in candidates {
            if let Some(candidate) = resolver.candidate(member) {
                all.push(candidate);
            }
        }

        let mut is_extended = false;
        let mut has_unknown = false;
        let mut note = |ty: &Type| {
            (is_extended, has_unknown) =
                (is_extended | ty.holds_extension(), has_unknown | ty.is_unknown())
        };
        resolver.types.iter().for_each(&mut note);
        all.iter().for_each(|candidate| candidate.signature.parameters.iter().for_each(&mut note));

        // A call that Java resolves among Java's types keeps its meaning, whatever conversions
        // extensions add.
        let plain: &[Phase] = match () {
            () if self.level < 5 || is_extended => &[Phase::Subtyping],
            () => &[Phase::Subtyping, Phase::Conversion, Phase::Varargs],
        };

        let extended = [Phase::ExtensionSubtyping, Phase::Conversion, Phase::Varargs]
            .map(|phase| (phase, false));
        let mut inaccessible = None;
        for (phase, is_plain) in plain.iter().map(|&phase| (phase, !is_extended)).chain(extended) {
            resolver.call.is_plain = is_plain;
            let mut applicable = Applicables::new();
            for candidate in &all {
                match resolver.applicability(candidate, phase) {
                    Ok(how) if is_accessible(candidate.member.method) => {
                        applicable.push((candidate, how))
                    }
                    Ok(_) => inaccessible = inaccessible.or(Some(candidate.member.method)),
                    Err(_) => {}
                }
            }

            match applicable.len() {
                0 => continue,
                2.. if has_unknown => return Err(Failure::Silent),
                _ => {}
            }

            let mut choice = resolver.choice(applicable, phase)?;
            let parameters = || &self.signature(choice.member.method).parameters;
            let reveals = || {
                resolver
                    .types
                    .iter()
                    .zip(parameters())
                    .any(|(&from, &to)| !self.is_subtype(from, to))
            };

            choice.needs_conversion =
                !is_plain || (self.level < 5 && self.has_changes() && reveals());
            choice.is_overloaded = all.len() > 1;
            return Ok(choice);
        }

        if let Some(more) = self.with_methods_revealed_by_erasure(candidates) {
            return self.choose_overload(call, &more, is_accessible);
        }

        Err(if has_unknown {
            Failure::Silent
        } else {
            inaccessible.map_or(Failure::Inapplicable, Failure::Inaccessible)
        })
    }

    /// Whether a message will give the reason why a method does not apply to this call.
    #[doc(hidden)]
    pub fn is_explaining(&self, call: Node) -> bool {
        self.results.explained_call.get() == Some(call)
    }

    /// In a raw type, a method may no longer have the parameters of one that it overrides:
    /// `EnumMap.put` takes an `Enum`, and `AbstractMap.put` any object. javac then sees both. This
    /// adds such methods to the candidates, if any are missing.
    #[cold]
    fn with_methods_revealed_by_erasure(&self, candidates: &[Member]) -> Option<Vec<Member>> {
        let mut all = candidates.to_vec();
        let is_raw = |member: &&Member| {
            self.level >= 5
                && self.types().is_raw(member.owner)
                && !self.method_flags(member.method).has(Flags::STATIC)
                && self.method_name(member.method) != Name::CONSTRUCTOR
        };

        for member in candidates.iter().filter(is_raw) {
            let class = member.method.class;
            for other in self.supertype_methods_like(class, member.method) {
                let is_hidden = |known: &Member| self.have_same_erasure(known.method, other);
                if self.may_inherit(class, other) && !all.iter().any(is_hidden) {
                    all.push(self.member(member.owner, other));
                }
            }
        }
        (all.len() > candidates.len()).then_some(all)
    }

    /// Whether a value of type `from` may be passed as a `to` in a phase, and if so whether that is
    /// unchecked.
    #[doc(hidden)]
    pub fn passes(
        &self,
        call: &Invocation,
        argument: Argument,
        from: Type,
        to: Type,
        phase: Phase,
    ) -> Option<bool> {
        if self.is_subtype(from, to) {
            return Some(false);
        }

        let types = self.types();
        let mut relation = types.relation();
        if to.innermost().is_parameterized()
            && relation.is_subtype_unchecked(types.as_argument(from), to)
        {
            return Some(relation.is_unchecked);
        }

        let value = if let Argument::Written(node) = argument { Some(node) } else { None };
        let passes = match phase {
            _ if value.is_some_and(|value| is_also(self, value, to)) => true,
            Phase::Subtyping => false,
            Phase::ExtensionSubtyping => {
                !value.is_some_and(|value| self.is_sealed(value))
                    && self.is_extension_subtype(from, to)
            }
            _ if call.is_plain => {
                java_converts(self, Conversion { value, from, to, site: Site::Argument })
            }
            _ => value.map_or_else(
                || self.type_converts(from, to, Site::Argument),
                |value| self.converts(value, to, Site::Argument),
            ),
        };

        passes.then_some(false)
    }
}

/// Why the last phase that could admit the member does not.
pub(super) fn mismatch(cx: &Cx, call: &Invocation, member: Member) -> Mismatch {
    let resolver = Resolver::new(cx, *call);
    let candidate = resolver.candidate(member)?;
    let phase = if candidate.is_varargs { Phase::Varargs } else { Phase::Conversion };

    let explained_before = cx.results.explained_call.replace(Some(call.node));
    let outcome = resolver.applicability(&candidate, phase);
    cx.results.explained_call.set(explained_before);
    outcome.err()?
}

impl<'a> Resolver<'a> {
    #[inline]
    fn new(cx: &'a Cx, call: Invocation<'a>) -> Self {
        let mut has_poly = false;
        let type_of = |&argument: &Argument| match argument {
            Argument::OfType(ty) => ty,
            Argument::Written(node) if cx.is_poly(node) => {
                has_poly = true;
                Type::NULL
            }
            Argument::Written(node) => cx.value_type(node),
        };

        let mut types = SmallVec::new();
        call.arguments.iter().map(type_of).for_each(|ty| types.push(ty));
        Resolver { cx, call, types, has_poly }
    }

    /// The member with its types for this call, unless the number of arguments rules it out.
    #[inline(always)]
    fn candidate(&self, member: Member) -> Option<Candidate<'a>> {
        let cx = self.cx;
        let count = self.cx.signature(member.method).parameters.len();
        let is_varargs = cx.level >= 5 && cx.method_flags(member.method).has(Flags::VARARGS);
        if count != self.types.len() && !(is_varargs && count <= self.types.len() + 1) {
            return None;
        }

        let is_generic = cx.level >= 5 && member.is_generic(cx.symbols());
        let mut signature =
            cx.member_signature(member, if is_generic { self.call.type_arguments } else { &[] });
        let needs_inference = is_generic && self.call.type_arguments.is_empty();
        let is_solved = !needs_inference
            && signature
                .parameters
                .iter()
                .chain([&signature.result])
                .any(|ty| ty.holds_extension());

        if is_solved && cx.is_sealed(self.call.node) {
            signature.to_mut().parameters.iter_mut().for_each(|ty| *ty = cx.erased(*ty));
        } else if is_solved {
            signature = cx.instantiated(self.call.node, self.call.arguments, signature);
        }
        Some(Candidate { member, signature, is_varargs, needs_inference, is_solved })
    }

    fn applicability(&self, candidate: &Candidate, phase: Phase) -> Result<Applicable, Mismatch> {
        let cx = self.cx;
        let parameters = &candidate.signature.parameters;
        let has_arity = if phase == Phase::Varargs {
            candidate.is_varargs
        } else {
            parameters.len() == self.types.len()
        };
        if !has_arity
            || (cx.level < 5
                && phase != Phase::Subtyping
                && cx.symbols().is_hidden_by_generics(candidate.member.method))
        {
            return Err(None);
        }

        if !self.call.type_arguments.is_empty() {
            self.check_type_arguments(candidate.member)?;
        }
        if let Some(inference) = cx.program.language.hooks.inference
            && (candidate.needs_inference || self.has_poly)
        {
            return (inference.applicability)(cx, &self.call, candidate.member, phase);
        }

        let mut is_unchecked = false;
        for (index, (&argument, &from)) in self.call.arguments.iter().zip(&self.types).enumerate() {
            let to = phase.parameter(parameters, index);
            is_unchecked |=
                from != to && cx.passes(&self.call, argument, from, to, phase).ok_or(None)?;
        }
        Ok(Applicable { is_unchecked, findings: None })
    }

    /// Checks the call's written type arguments. A method that is not generic ignores them.
    fn check_type_arguments(&self, member: Member) -> Result<(), Mismatch> {
        let cx = self.cx;
        let given = self.call.type_arguments;
        if let Some(&ty) = given.iter().find(|ty| ty.is_primitive()) {
            return Err(Some(format!("`{}` cannot be a type argument", cx.show(ty))));
        }

        let bounds = cx.member_bounds(member, given);
        if !bounds.is_empty() && bounds.len() != given.len() {
            return Err(Some(format!(
                "it takes {} type argument{}",
                bounds.len(),
                if bounds.len() == 1 { "" } else { "s" }
            )));
        }

        let is_within = |ty, bound| {
            cx.types().parts(bound).all(|part| cx.types().is_subtype_unchecked(ty, part))
        };
        match given.iter().zip(bounds).find(|&(&ty, bound)| !is_within(ty, bound)) {
            Some((&ty, bound)) => {
                Err(Some(format!("`{}` is not within the bound `{}`", cx.show(ty), cx.show(bound))))
            }
            None => Ok(()),
        }
    }

    fn is_more_specific(&self, a: &Candidate, b: &Candidate, phase: Phase) -> bool {
        let cx = self.cx;
        let ours = &a.signature.parameters;
        let theirs = &b.signature.parameters;
        if let Some(inference) = cx.program.language.hooks.inference
            && (self.has_poly || b.member.is_generic(cx.symbols()))
        {
            return (inference.is_more_specific)(cx, &self.call, a.member, b.member, phase);
        }

        let counts_extensions = phase != Phase::Subtyping && !self.call.is_plain;
        (0..self.types.len().max(ours.len()).max(theirs.len())).all(|index| {
            let ours = phase.parameter(ours, index);
            let theirs = phase.parameter(theirs, index);
            cx.is_subtype(ours, theirs)
                || (counts_extensions && cx.is_extension_subtype(ours, theirs))
        })
    }

    #[inline]
    fn choice(&self, mut applicable: Applicables, phase: Phase) -> Result<Choice, Failure> {
        let (index, twins) = if applicable.len() == 1 {
            (0, Vec::new())
        } else {
            self.most_specific(&applicable, phase)?
        };

        let (chosen, how) = applicable.swap_remove(index);
        let takes_arguments =
            !self.call.type_arguments.is_empty() && chosen.member.is_generic(self.cx.symbols());
        Ok(Choice {
            member: chosen.member,
            phase,
            applicable: how,
            type_arguments: if takes_arguments {
                self.call.type_arguments.to_vec()
            } else {
                Vec::new()
            },
            needs_inference: chosen.needs_inference,
            twins,
            solved: chosen
                .is_solved
                .then(|| (chosen.signature.parameters.clone(), chosen.signature.result)),
            is_overloaded: false,
            needs_conversion: false,
        })
    }

    /// The index of the most specific method, and the abstract methods of the same signature that
    /// it stands for too.
    fn most_specific(
        &self,
        applicable: &Applicables,
        phase: Phase,
    ) -> Result<(usize, Vec<Member>), Failure> {
        let cx = self.cx;
        let candidate = |index: usize| applicable[index].0;
        let beats = |a, b| a != b && self.is_more_specific(candidate(a), candidate(b), phase);
        let is_maximal = |&index: &usize| {
            !(0..applicable.len()).any(|other| beats(other, index) && !beats(index, other))
        };
        let mut maximal: SmallVec<[usize; 4]> = (0..applicable.len()).filter(is_maximal).collect();
        let first = maximal.first().copied().unwrap_or(0);
        let method = |index| candidate(index).member.method;

        let is_equivalent = |index: usize| {
            let a = candidate(first);
            let b = candidate(index);
            let are_static = cx.method_flags(method(first)).has(Flags::STATIC)
                && !cx.is_subclass(method(first).class, method(index).class)
                && !cx.is_subclass(method(index).class, method(first).class);
            let is_same = match a.is_solved || cx.level < 5 {
                true => a.signature.parameters == b.signature.parameters,
                false => {
                    cx.is_subsignature(a.member, b.member) || cx.is_subsignature(b.member, a.member)
                }
            };
            index == first
                || (is_same
                    && !are_static
                    && (cx.level < 5 || method(first).class != method(index).class))
        };
        if let Some(&rival) = maximal.iter().find(|&&index| !is_equivalent(index)) {
            return Err(Failure::Ambiguous(method(first), method(rival)));
        }

        let all = maximal.clone();
        let is_above = |a: Method, b: Method| {
            a.class != b.class
                && cx.is_subclass(b.class, a.class)
                && cx.is_subsignature_in(b.class, b, a)
        };

        maximal
            .retain(|&mut index| !all.iter().any(|&other| is_above(method(index), method(other))));
        let is_concrete = |&&index: &&usize| {
            !cx.method_flags(method(index)).has(Flags::ABSTRACT)
                && !cx.is_interface(method(index).class)
        };

        match maximal.iter().filter(is_concrete).collect::<Vec<_>>()[..] {
            [] => {}
            [&a, &b, ..] if cx.level >= 5 => return Err(Failure::Ambiguous(method(a), method(b))),
            [&concrete, ..] => return Ok((concrete, Vec::new())),
        }

        let result = |index| candidate(index).signature.result;
        let narrowest = |is_below: &dyn Fn(Type, Type) -> bool| {
            // Of equals, javac takes the last.
            maximal
                .iter()
                .copied()
                .rfind(|&index| maximal.iter().all(|&other| is_below(result(index), result(other))))
        };

        let erased = |a, b| cx.is_subtype(cx.types().erasure(a), cx.types().erasure(b));
        let chosen =
            narrowest(&|a, b| cx.is_subtype(a, b)).or_else(|| narrowest(&erased)).unwrap_or(first);
        Ok((
            chosen,
            maximal
                .iter()
                .filter(|&&index| index != chosen)
                .map(|&index| candidate(index).member)
                .collect(),
        ))
    }
}
