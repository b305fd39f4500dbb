//! Method references to the static methods that extensions
//! [offer](ablej_host::Registry::candidates) where Java finds no method. The value before `::`, or
//! else the first parameter, is such a method's first argument.

use crate::constraints::{Reduced, problem};
use crate::references::{Found, Reference};
use ablej_host::overloads::{Argument, Choice, Failure, Invocation};
use ablej_host::{Cx, Flags, Member, Name, Node, Signature, Site, Type, ast, sort};

impl Reference<'_> {
    fn offers(&self) -> Vec<Member> {
        if self.is_constructor { Vec::new() } else { self.cx.offered_members(self.node) }
    }

    /// The offered method that makes a reference through a type exact. The reference that is
    /// printed for it must be exact too, and take the same type.
    pub fn only_offer(&self) -> Option<Member> {
        let cx = self.cx;
        let mut offers = if self.names_type { self.offers() } else { Vec::new() };
        let first = |member: &Member| cx.signature(member.method).parameters.first().copied();
        offers.retain(|member| {
            let is_erasure = |ty| cx.type_converts(self.ty, cx.types().erasure(ty), Site::Argument);
            first(member).is_some_and(is_erasure)
        });

        let [only] = offers[..] else { return None };
        let is_alone = cx.members_named(only.owner, cx.name(self.node)).len() == 1;
        (is_alone && first(&only) == Some(self.ty)).then_some(only)
    }

    /// Whether some offered method suits a function with this many parameters.
    pub fn offer_may_take(&self, count: usize) -> bool {
        let count = count + usize::from(!self.names_type);
        self.offers().iter().any(|member| {
            let arity = self.cx.signature(member.method).parameters.len();
            let is_varargs = self.cx.method_flags(member.method).has(Flags::VARARGS);
            count > 0 && (arity == count || (is_varargs && arity <= count + 1))
        })
    }

    /// Demands that the method of an exact reference itself takes this many arguments, where an
    /// offered one may be all that does.
    pub fn check_own_count(&self, member: Member, count: usize) -> Reduced {
        let offers = self.offers();
        if offers.is_empty() || offers.contains(&member) || self.may_take(count) {
            return Ok(());
        }
        let what = self.cx.text(self.cx.span(self.node));
        Err(problem(self.node, format!("the parameters of `{what}` cannot be inferred")))
    }

    /// The offered method for known parameters that the one method of an exact reference refuses.
    pub fn offer_in_place_of_exact(&self, parameters: &[Type]) -> Option<Found> {
        let is_known = || parameters.iter().all(|ty| ty.is_proper());
        if self.offers().is_empty() || !is_known() || self.exact().is_none() {
            return None;
        }
        self.offer(parameters)?.ok()
    }

    /// The best offered method for a function's parameters. None if Java finds a method, or no
    /// offered one applies.
    pub fn offer(&self, parameters: &[Type]) -> Option<Result<Found, String>> {
        let offers = Some(self.offers()).filter(|offers| !offers.is_empty())?;
        let arguments = self.static_arguments(parameters)?;
        let finds = |site, given: &[Type]| {
            !matches!(
                self.search(site, given),
                Err(Failure::Inapplicable | Failure::Inaccessible(_))
            )
        };
        if finds(self.ty, parameters) || (self.names_type && finds(arguments[0], &arguments[1..])) {
            return None;
        }

        match self.choose(&offers, &arguments) {
            Ok(choice) => Some(Ok(Found { choice, site: self.ty, has_receiver: false })),
            Err(Failure::Ambiguous(a, b)) => {
                let [a, b] = [a, b].map(|method| self.cx.show_member(method));
                Some(Err(format!("this reference is ambiguous: both `{a}` and `{b}` fit")))
            }
            Err(_) => None,
        }
    }

    /// The types that an offered method is called with. The first is that of the qualifier, which
    /// takes its type arguments from the first parameter if it is raw.
    fn static_arguments(&self, parameters: &[Type]) -> Option<Vec<Type>> {
        let types = self.cx.types();
        if !self.names_type {
            return Some([&[self.ty], parameters].concat());
        }

        let (&given, rest) = parameters.split_first()?;
        let raw_class = self.ty.class().filter(|_| self.is_raw());
        let form = raw_class.and_then(|class| types.as_super(types.capture(given), class));
        let fits = self.cx.type_converts(given, self.ty, Site::Argument);
        fits.then(|| [&[form.unwrap_or(types.capture(self.ty))], rest].concat())
    }

    fn choose(&self, members: &[Member], given: &[Type]) -> Result<Choice, Failure> {
        let arguments: Vec<Argument> = given.iter().map(|&ty| Argument::OfType(ty)).collect();
        let call = Invocation {
            node: self.node,
            arguments: &arguments,
            type_arguments: &self.type_arguments,
            is_plain: false,
        };
        self.cx.choose_overload(&call, members, &|_| true)
    }
}

/// What a method reference means if an offered method serves for its `function`: a reference to the
/// static method, or a lambda that calls it. The error says why none of several is best.
pub fn forward_to_offer(cx: &Cx, node: Node, function: &Signature) -> Option<Result<Node, String>> {
    let reference = Reference::new(cx, node);
    let found = reference.offer(&function.parameters)?;
    Some(found.map(|found| {
        let member = found.choice.member;
        let forward = forward(&reference, member, &function.parameters);
        cx.set_referenced(node, member.method);
        cx.set_forward(node, forward);
        forward
    }))
}

fn forward(reference: &Reference, member: Member, parameters: &[Type]) -> Node {
    let cx = reference.cx;
    let node = reference.node;
    let qualifier = ast::MethodReference(cx, node).target();
    let type_holes: Vec<String> =
        (0..reference.type_arguments.len()).map(|index| format!("$Argument{index}")).collect();
    let name = match &type_holes[..] {
        [] => "$name:name".to_owned(),
        _ => format!("<{}>$name:name", type_holes.join(", ")),
    };

    // The function's first parameter may be of a subtype, for which javac finds another overload.
    let overloads = cx.members_named(member.owner, cx.name(node));
    let by_parameters = || reference.choose(&overloads, parameters);
    let is_direct =
        reference.names_type && by_parameters().is_ok_and(|it| it.member.method == member.method);

    let code = cx.enclosing_member(node).unwrap_or(node);
    let needs_variable = !reference.names_type && !cx.is_stable_in(qualifier, code);
    let variables: Vec<String> =
        (0..parameters.len()).map(|index| format!("#value{index}")).collect();
    let passed: String = variables.iter().map(|variable| format!(", {variable}")).collect();
    let variables = variables.join(", ");
    let text = match (reference.names_type, needs_variable) {
        _ if is_direct => format!("$Owner::{name}"),
        (true, _) => format!("({variables}) -> $Owner.{name}(($Receiver) {variables})"),
        (false, true) => format!("({variables}) -> $Owner.{name}(#receiver{passed})"),
        (false, false) => format!("({variables}) -> $Owner.{name}($qualifier{passed})"),
    };

    let receiver: Name = cx.fresh("receiver");
    let receiver_type = reference.static_arguments(parameters).map_or(reference.ty, |all| all[0]);
    let mut function = cx
        .expand_text(node, sort::EXPRESSION, &text)
        .with("Owner", cx.types().erasure(member.owner))
        .with("name", cx.name(node))
        .with("Receiver", receiver_type)
        .with("receiver", receiver)
        .with("qualifier", qualifier);
    for (hole, &ty) in type_holes.iter().zip(&reference.type_arguments) {
        function = function.with(&hole[1..], ty);
    }
    if !needs_variable {
        return function.build();
    }

    let hold = cx.expand_text(node, sort::STATEMENT, "$Receiver #receiver = $qualifier;");
    let hold = hold.with("Receiver", receiver_type).with("receiver", receiver);
    cx.sequence(node, [hold.with("qualifier", qualifier).build()], function.build())
}
