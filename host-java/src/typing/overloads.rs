//! Overload resolution (JLS 15.12.2). Extensions' conversions are tried only where Java 1.4 finds no method.

use super::Meaning;
use crate::report::Head;
use crate::{Cx, Flags, Kind, Method, Node, Site, Symbol, Type};
use smallvec::SmallVec;
use std::borrow::Cow;

/// The most candidates that an error points at.
const MOST_LABELS: usize = 4;

/// A call, a creation or a constructor call that needs a method.
pub(crate) struct Invocation<'a> {
    /// Where errors go, and whose scope counts.
    pub node: Node,
    pub arguments: &'a [Node],
    pub candidates: &'a [Method],
    pub is_accessible: &'a dyn Fn(Method) -> bool,
}

pub(crate) enum Failure {
    /// An error was reported elsewhere.
    Silent,
    Inapplicable,
    Inaccessible(Method),
    Ambiguous(Method, Method),
}

/// A method with its types for one call, which differ from its own if an extension solves variables in them.
struct Candidate<'a> {
    method: Method,
    parameters: Cow<'a, [Type]>,
    result: Type,
}

impl Cx {
    /// Chooses the method, and converts the arguments for it.
    pub(crate) fn resolve(&self, call: &Invocation) -> Result<Meaning, Failure> {
        let types: SmallVec<[Type; 8]> = call.arguments.iter().map(|&argument| self.value_type(argument)).collect();
        let same_arity =
            call.candidates.iter().filter(|&&method| self.signature(method).parameters.len() == types.len());
        let candidates: SmallVec<[Candidate; 4]> =
            same_arity.map(|&method| self.candidate(call, method, &types)).collect();
        let in_java = |own: &&Candidate| {
            let mut triples = call.arguments.iter().zip(&types).zip(&*own.parameters);
            triples.all(|((&argument, &from), &to)| self.is_subtype(from, to) || self.is_also(argument, to))
        };
        let with_help = |own: &&Candidate| {
            !self.is_hidden_by_generics(own.method)
                && call
                    .arguments
                    .iter()
                    .zip(&*own.parameters)
                    .all(|(&argument, &to)| self.converts(argument, to, Site::Argument))
        };
        let accessible = candidates.iter().filter(|own| (call.is_accessible)(own.method));
        let mut applicable: SmallVec<[&Candidate; 4]> = accessible.clone().filter(in_java).collect();
        let needs_help = applicable.is_empty();
        if needs_help {
            applicable = accessible.filter(with_help).collect();
        }
        let has_unknown =
            || types.iter().chain(candidates.iter().flat_map(|own| &*own.parameters)).any(|ty| ty.is_unknown());
        let chosen = match applicable[..] {
            [only] => only,
            _ if has_unknown() => return Err(Failure::Silent),
            [] => {
                return Err(candidates
                    .iter()
                    .find(in_java)
                    .map_or(Failure::Inapplicable, |own| Failure::Inaccessible(own.method)));
            }
            _ => self.most_specific(call.node, &applicable, needs_help)?,
        };
        let reveals = || types.iter().zip(&*chosen.parameters).any(|(&from, &to)| !self.is_subtype(from, to));
        if needs_help
            || (self.has_changes() && reveals())
            || types.iter().chain(candidates.iter().flat_map(|own| &*own.parameters)).any(|ty| ty.mentions_extension())
        {
            for (&argument, &to) in call.arguments.iter().zip(&*chosen.parameters) {
                self.coerce(argument, to, Site::Argument);
                if candidates.len() > 1 {
                    self.pin(argument, to);
                }
            }
        }
        if self.is_hidden_by_generics(chosen.method) {
            let message =
                format!("Java 1.4 can call `{}`, but a newer javac does not see it", self.show_member(chosen.method));
            self.warning(Head(call.node), "newer-java", message).help("cast the argument to its own type");
        }
        self.check_shareable(call.node, chosen.method.class, &chosen.parameters);
        self.check_shareable(call.node, chosen.method.class, &[chosen.result]);
        Ok(Meaning { ty: chosen.result, symbol: Symbol::Method(chosen.method) })
    }

    fn candidate(&self, call: &Invocation, method: Method, arguments: &[Type]) -> Candidate<'_> {
        let signature = self.signature(method);
        let plain = Candidate { method, parameters: Cow::from(&signature.parameters), result: signature.result };
        if !signature.parameters.iter().chain([&signature.result]).any(|ty| ty.mentions_extension()) {
            return plain;
        }
        if self.is_sealed(call.node) {
            return Candidate { parameters: signature.parameters.iter().map(|&ty| self.erased(ty)).collect(), ..plain };
        }
        let signature = self.instantiate(signature, arguments);
        Candidate { method, parameters: signature.parameters.into(), result: signature.result }
    }

    /// Whether it is a bridge such as `compareTo(Object)`, which newer Java does not see. Other bridges only make a
    /// method public, or widen its result.
    pub(crate) fn is_hidden_by_generics(&self, method: Method) -> bool {
        let is_bridge = |method| self.method_flags(method).has(Flags::BRIDGE);
        let narrows = |own: Method| {
            let (own, wider) = (&self.signature(own).parameters, &self.signature(method).parameters);
            own.len() == wider.len()
                && own.iter().zip(wider).all(|(&a, &b)| a == b || (a.is_reference() && self.is_subtype(a, b)))
        };
        let mut targets = self.declared_named(method.class, self.method_name(method)).filter(|&own| !is_bridge(own));
        is_bridge(method) && targets.clone().any(narrows) && !targets.any(|own| self.same_parameters(own, method))
    }

    fn most_specific<'a, 'c>(
        &self,
        node: Node,
        applicable: &[&'a Candidate<'c>],
        with_help: bool,
    ) -> Result<&'a Candidate<'c>, Failure> {
        let is_below = |&a: &Type, &b: &Type| self.is_subtype(a, b) || (with_help && self.is_extension_subtype(a, b));
        let beats = |a: &Candidate, b: &Candidate| a.parameters.iter().zip(&*b.parameters).all(|(a, b)| is_below(a, b));
        let is_maximal = |own: &&Candidate| !applicable.iter().any(|other| beats(other, own) && !beats(own, other));
        let maximal: SmallVec<[&Candidate; 4]> = applicable.iter().copied().filter(is_maximal).collect();
        let first = *maximal.first().unwrap_or(&applicable[0]);
        if let Some(rival) = maximal.iter().find(|other| other.parameters != first.parameters) {
            return Err(Failure::Ambiguous(first.method, rival.method));
        }
        if let Some(concrete) = maximal
            .iter()
            .find(|own| !self.method_flags(own.method).has(Flags::ABSTRACT) && !self.is_interface(own.method.class))
            && (concrete.method.class != self.core().object || maximal.len() == 1)
        {
            return Ok(concrete);
        }
        if maximal.len() > 1 {
            self.throw_only_common(node, &maximal.iter().map(|own| own.method).collect::<Vec<_>>());
        }
        Ok(maximal
            .iter()
            .find(|own| maximal.iter().all(|other| self.is_subtype(own.result, other.result)))
            .unwrap_or(&first))
    }

    /// A call of several abstract methods at once throws only what each of them may throw.
    fn throw_only_common(&self, node: Node, methods: &[Method]) {
        let clauses = || methods.iter().map(|&method| &self.signature(method).throws);
        let is_common = |&ty: &Type| clauses().all(|clause| clause.iter().any(|&allowed| self.is_subtype(ty, allowed)));
        self.generated
            .narrowed_throws
            .borrow_mut()
            .insert(node, clauses().flatten().copied().filter(is_common).collect());
    }

    #[cold]
    pub(crate) fn report_unresolved(&self, call: &Invocation, failure: Failure) -> Meaning {
        let at = Head(if self.kind(call.node) == Kind::New { self.part(call.node, 1) } else { call.node });
        let types: Vec<Type> = call.arguments.iter().map(|&argument| self.type_of(argument)).collect();
        match failure {
            Failure::Silent => {}
            Failure::Inaccessible(method) => return self.inaccessible_method(at.0, method),
            Failure::Ambiguous(a, b) => {
                let message =
                    format!("this call is ambiguous: both `{}` and `{}` fit", self.show_method(a), self.show_method(b));
                self.error(at, "ambiguous-call", message)
                    .maybe_label(self.method_place(a), "it may mean this one")
                    .maybe_label(self.method_place(b), "or this one");
            }
            Failure::Inapplicable if call.candidates.iter().any(|method| self.is_incomplete(method.class)) => {}
            Failure::Inapplicable => {
                let shown: Vec<Method> =
                    call.candidates.iter().copied().filter(|&own| !self.method_flags(own).has(Flags::BRIDGE)).collect();
                let given =
                    if types.is_empty() { "no arguments".to_owned() } else { format!("({})", self.show_types(&types)) };
                let name = shown.first().map(|&first| self.show_method(first)).unwrap_or_default();
                let mut report = match shown.len() {
                    1 => self.error(at, "wrong-arguments", format!("`{name}` cannot be called with {given}")),
                    _ => self.error(
                        at,
                        "wrong-arguments",
                        format!("no `{}` can be called with {given}", name.split('(').next().unwrap_or_default()),
                    ),
                };
                for &method in shown.iter().take(MOST_LABELS) {
                    report = report.maybe_label(
                        self.method_place(method),
                        format!("this takes ({})", self.show_types(&self.signature(method).parameters)),
                    );
                }
                if shown.len() > 1 {
                    report.help(format!(
                        "there are {}",
                        shown.iter().map(|&own| format!("`{}`", self.show_method(own))).collect::<Vec<_>>().join(", ")
                    ));
                }
            }
        }
        Meaning::UNKNOWN
    }

    pub(super) fn inaccessible_method(&self, node: Node, method: Method) -> Meaning {
        let (name, access, class) =
            (self.show_method(method), self.method_flags(method).access().1, self.show_class(method.class));
        self.error(
            Head(node),
            "inaccessible",
            format!("`{name}` is {access} in `{class}`, so it cannot be called here"),
        )
        .maybe_label(self.method_place(method), "declared here");
        Meaning::UNKNOWN
    }
}
