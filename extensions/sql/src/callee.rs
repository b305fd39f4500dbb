//! The overloads that an argument may be passed to, before the host has chosen among them.

use crate::containers::{container, element_of};
use ablej_host::{Cx, Flags, Kind, Method, Node, Site, Type, ast};

/// A call or a `new`, as one of its arguments sees it.
pub struct Callee<'a> {
    cx: &'a Cx,
    call: Node,
    /// The type whose methods or constructors are called.
    pub site: Type,
    methods: Vec<Method>,
    arguments: Vec<Node>,
    position: usize,
}

impl<'a> Callee<'a> {
    pub fn taking(cx: &'a Cx, argument: Node) -> Option<Callee<'a>> {
        let is_wrapper = |&above: &Node| matches!(cx.kind(above), Kind::Parenthesized | Kind::List);
        let call = cx.ancestors(argument).find(|above| !is_wrapper(above))?;
        let is_call = matches!(cx.kind(call), Kind::Call | Kind::New);
        let arguments = is_call.then(|| cx.arguments(call).to_vec())?;
        let position = arguments.iter().position(|&other| cx.unparenthesized(other) == argument)?;

        let site = match cx.kind(call) {
            Kind::New => cx.type_of(ast::New(cx, call).class()),
            _ => match ast::Call(cx, call).target() {
                Some(target) => cx.type_of(target),
                None => cx.types().this_type(cx.lookup_methods(call, cx.name(call))?),
            },
        };
        let methods = match cx.kind(call) {
            Kind::New => cx.constructors(site.class()?),
            _ => cx.methods_named(site.class()?, cx.name(call)).to_vec(),
        };
        Some(Callee { cx, call, site, methods, arguments, position })
    }

    /// Those that take this many arguments.
    pub fn overloads(&self) -> impl Iterator<Item = Method> {
        let has_arity =
            |method: &Method| self.cx.signature(*method).parameters.len() == self.arguments.len();
        self.methods.iter().copied().filter(has_arity)
    }

    /// The type of the argument's parameter, as it is declared.
    pub fn parameter(&self, method: Method) -> Type {
        self.cx.signature(method).parameters[self.position]
    }

    /// Whether the overload takes the literals and the variables among the arguments. The types of
    /// the others might depend on this argument's.
    pub fn takes_other_arguments(&self, method: Method) -> bool {
        let cx = self.cx;
        let parameters = &cx.signature(method).parameters;
        let is_variadic = cx.method_flags(method).has(Flags::VARARGS);
        let fixed = &parameters[..parameters.len() - usize::from(is_variadic)];

        self.arguments.iter().zip(fixed).all(|(&argument, &parameter)| {
            !matches!(cx.kind(argument), Kind::Literal | Kind::Name)
                || cx.converts(argument, cx.types().erasure(parameter), Site::Argument)
        })
    }

    /// The argument's parameter, with the type variables that this call infers. The place of the
    /// call decides them; failing that, a container holds `natural` values.
    pub fn inferred_parameter(&self, method: Method, natural: Option<Type>) -> Option<Type> {
        let cx = self.cx;
        let types = cx.types();
        let is_last = self.position + 1 == self.arguments.len();
        let declared = match self.parameter(method).element() {
            Some(element) if is_last && cx.method_flags(method).has(Flags::VARARGS) => element,
            _ => self.parameter(method),
        };

        let (variables, result) = self.unknowns(method);
        let parameter = if self.is_diamond() { declared } else { self.as_member(method, declared) };
        let element = container(cx, parameter).map(|_| element_of(cx, parameter));
        let wanted = cx.expected_type(self.call).filter(|ty| ty.is_proper());
        let natural = natural.map(|ty| types.boxed(ty).unwrap_or(ty));

        let solve = |&variable: &Type| {
            let from_place = wanted.and_then(|wanted| counterpart(cx, variable, result, wanted));
            let from_column = natural.filter(|_| element == Some(variable));
            let is_telling = |&ty: &Type| ty != types.object();
            from_place.filter(is_telling).or(from_column).unwrap_or(types.erasure(variable))
        };
        let solutions: Vec<Type> = variables.iter().map(solve).collect();
        Some(types.substitute(parameter, variables, &solutions)).filter(|ty| !ty.is_unknown())
    }

    fn is_diamond(&self) -> bool {
        let cx = self.cx;
        cx.kind(self.call) == Kind::New && cx.is_diamond(ast::New(cx, self.call).class())
    }

    /// The type variables that the call infers, and its result in their terms.
    fn unknowns(&self, method: Method) -> (&'a [Type], Type) {
        let cx = self.cx;
        let class = method.class;
        match self.is_diamond() {
            true => (cx.type_parameters(class), cx.types().this_type(class)),
            false => (cx.symbols().method_type_parameters(method), cx.signature(method).result),
        }
    }

    /// A type in the method's signature, with the type arguments that the site gives its class.
    fn as_member(&self, method: Method, ty: Type) -> Type {
        let cx = self.cx;
        let types = cx.types();
        let class = method.class;
        let parameters = cx.type_parameters(class);
        let arguments = types.as_super(self.site, class).map_or(&[][..], |it| types.arguments(it));

        match arguments.len() == parameters.len() {
            true => types.substitute(ty, parameters, arguments),
            false if cx.method_flags(method).has(Flags::STATIC) => ty,
            false => types.erasure(ty),
        }
    }
}

/// What stands in `wanted` where `variable` stands in `given`.
fn counterpart(cx: &Cx, variable: Type, given: Type, wanted: Type) -> Option<Type> {
    let types = cx.types();
    let unwrapped = |ty: Type| types.wildcard_bound(ty).map_or(ty, |(bound, _)| bound);
    let wanted = unwrapped(wanted);
    if unwrapped(given) == variable {
        return Some(types.boxed(wanted).unwrap_or(wanted)).filter(|ty| !ty.is_wildcard());
    }

    let given = types.as_super(unwrapped(given), wanted.class()?)?;
    let mut pairs = types.arguments(given).iter().zip(types.arguments(wanted));
    pairs.find_map(|(&given, &wanted)| counterpart(cx, variable, given, wanted))
}
