//! The constructors that hold a constructor's defaults. For `Pool(int min = 1, int max = 9)`:
//!
//! ```java
//! Pool(Void tag, int omitted, int min, int max) {
//!     this((omitted & 1) != 0 ? 1 : min, (omitted & 2) != 0 ? 9 : max);
//! }
//! Pool() { this((Void) null, 3, 0, 0); }
//! Pool(int min) { this((Void) null, 2, min, 0); }
//! ```
//!
//! Static getters would not do, since the default of an inner or a local class may use what is
//! around that class. A default that reads an earlier one is filled in by one more *step*, which is
//! a private constructor.

use super::headers::{Headers, Relays};
use super::holes::tag_type;
use crate::declaration::Declaration;
use crate::members::shared_flags;
use ablej_host::{Flags, Method, Node, Site, Type, sort};

struct Writer<'a> {
    headers: Headers<'a>,
    /// The code of each default.
    values: &'a [Option<Node>],
}

pub(super) fn print(
    declaration: &Declaration,
    constructor: Method,
    values: &[Option<Node>],
) -> Node {
    let writer = Writer { headers: Headers::new(declaration), values };
    let members = match writer.direct_overload(constructor) {
        Some(overload) => vec![overload],
        None => {
            let steps = writer.steps();
            let step = |(number, indexes): (usize, &Vec<usize>)| {
                writer.step(number, indexes, number + 1 == steps.len())
            };
            let overloads = declaration.overload_arities().map(|arity| writer.overload(arity));
            steps.iter().enumerate().map(step).chain(overloads).collect()
        }
    };
    writer.headers.holes.build(sort::DECLARATION, &members.join(" "))
}

impl Writer<'_> {
    fn constructor(&self, start: &str, parameters: &[String], arguments: &[String]) -> String {
        let headers = &self.headers;
        let name = headers.holes.name(headers.declaration.cx.name(headers.declaration.node));
        let parameters = parameters.join(", ");
        let throws = headers.throws();
        let type_arguments = headers.type_arguments();
        let arguments = arguments.join(", ");
        format!("{start}{name}({parameters}){throws} {{ {type_arguments}this({arguments}); }}")
    }

    /// If only the last parameter has a default, one overload can pass that as it is, unless
    /// another constructor could take it.
    fn direct_overload(&self, constructor: Method) -> Option<String> {
        let headers = &self.headers;
        let declaration = headers.declaration;
        let cx = declaration.cx;
        let last = self.values.len() - 1;
        let value = self.values[last].filter(|_| !declaration.allows_gaps())?;

        let ty = cx.erased(cx.type_of(declaration.parameters[last]));
        let is_rival = |&other: &Method| {
            other != constructor && cx.signature(other).parameters.len() == self.values.len()
        };
        if cx.constructors(constructor.class).iter().any(is_rival)
            || !cx.type_converts(cx.erased(cx.type_of(value)), ty, Site::Argument)
        {
            return None;
        }

        let mut arguments = headers.arguments(last);
        arguments.push(headers.holes.value(value));
        let start = headers.start(shared_flags(declaration), Relays::Nothing);
        Some(self.constructor(&start, &headers.parameters(last, true), &arguments))
    }

    /// Whether a default has the name of a parameter among its words. Words are searched, and not
    /// nodes, since another extension's syntax may name a variable too.
    fn mentions(&self, index: usize, parameter: usize) -> bool {
        let declaration = self.headers.declaration;
        let cx = declaration.cx;
        let text = declaration.default(index).map_or("", |default| cx.text(cx.span(default)));
        let mut words = text.split(|it: char| !it.is_alphanumeric() && !matches!(it, '_' | '$'));
        words.any(|word| self.headers.parameter_name(parameter) == word)
    }

    /// The defaults that each step fills in. None of them mentions a parameter from the step's
    /// first up to its own.
    fn steps(&self) -> Vec<Vec<usize>> {
        let mut steps: Vec<Vec<usize>> = Vec::new();
        for index in self.headers.declaration.defaulted() {
            match steps.last_mut() {
                Some(step) if !(step[0]..index).any(|earlier| self.mentions(index, earlier)) => {
                    step.push(index)
                }
                _ => steps.push(vec![index]),
            }
        }
        steps
    }

    fn tag(&self, step: usize) -> String {
        self.headers.holes.ty(tag_type(self.headers.declaration.cx, step))
    }

    fn step(&self, number: usize, indexes: &[usize], is_last: bool) -> String {
        let headers = &self.headers;
        let declaration = headers.declaration;
        let cx = declaration.cx;
        let mut parameters = vec![format!("{} #tag", self.tag(number)), headers.mask_parameter()];
        let mut arguments = match is_last {
            true => Vec::new(),
            false => vec![format!("({}) null", self.tag(number + 1)), "#omitted".to_owned()],
        };

        for index in 0..declaration.parameters.len() {
            // A parameter that is not in a default's scope must not hide what that name means
            // there.
            let own_name = headers.parameter_name(index);
            let hides = index >= indexes[0] && indexes.iter().any(|&it| self.mentions(it, index));
            let name =
                headers.holes.name(if hides { cx.fresh(own_name.as_str()) } else { own_name });

            let modifier = if cx.level() < 8 { "final " } else { "" };
            let ty = headers.parameter_type(index, number == 0);
            parameters.push(format!("{modifier}{ty} {name}"));
            arguments.push(match self.values[index].filter(|_| indexes.contains(&index)) {
                Some(value) => {
                    let is_omitted = headers.is_omitted(index);
                    format!("{is_omitted} ? {} : {name}", self.operand(index, value))
                }
                None => name,
            });
        }

        let start = match number {
            0 => headers.start(shared_flags(declaration), Relays::VariableArguments),
            _ => headers.start(Flags::PRIVATE, Relays::Nothing),
        };
        self.constructor(&start, &parameters, &arguments)
    }

    /// A default as an operand of `?:`. A number is cast to its parameter's type, or `?:` would
    /// promote the other operand, or unbox it though it may be null.
    fn operand(&self, index: usize, value: Node) -> String {
        let headers = &self.headers;
        let cx = headers.declaration.cx;
        let wanted = cx.erased(cx.type_of(headers.declaration.parameters[index]));
        let found = cx.erased(cx.type_of(value));
        let unboxed = cx.types().unboxed(wanted).filter(|_| cx.level() >= 5);
        let cast = |ty: Type| format!("({}) ", cx.show(ty));

        let mut text = String::new();
        if found.is_primitive() {
            text.extend(unboxed.map(|_| format!("({}) ", headers.parameter_type(index, false))));
            let primitive = unboxed.unwrap_or(wanted);
            text.extend((primitive.is_primitive() && primitive != found).then(|| cast(primitive)));
        }
        text + &headers.holes.value(value)
    }

    fn overload(&self, arity: usize) -> String {
        let headers = &self.headers;
        let declaration = headers.declaration;
        let types = declaration.parameter_types();
        let omitted = arity..declaration.overload_arities().end;

        let mask = headers.holes.mask(types.len(), omitted.clone());
        let mut arguments = vec![format!("({}) null", self.tag(0)), mask];
        arguments.extend(headers.arguments(arity));
        arguments.extend(omitted.map(|index| match declaration.cx.erased(types[index]) {
            ty if ty.is_primitive() => headers.holes.zero(ty, true),
            _ => format!("({}) null", headers.parameter_type(index, false)),
        }));

        let start = headers.start(shared_flags(declaration), Relays::Nothing);
        self.constructor(&start, &headers.parameters(arity, false), &arguments)
    }
}
