//! The members that hold a method's defaults. For `int cut(String s, int from = 0, int to = 9)`:
//!
//! ```java
//! int cut$from(String s) { return 0; }
//! int cut$to(String s, int from) { return 9; }
//! int cut(String s) { return cut(s, cut$from(s)); }
//! int cut(String s, int from) { return cut(s, from, cut$to(s, from)); }
//! int cut$default(int omitted, String s, int from, int to) {
//!     if ((omitted & 2) != 0) from = cut$from(s);
//!     if ((omitted & 4) != 0) to = cut$to(s, from);
//!     return cut(s, from, to);
//! }
//! ```

use super::headers::{Headers, Relays, throws_clause};
use crate::declaration::Declaration;
use crate::defaults::{self, filler_name, getter_name};
use crate::members::{getter_flags, overload_flags, shared_flags};
use ablej_host::{Flags, Method, Node, Type, sort};

struct Writer<'a> {
    headers: Headers<'a>,
    method: Method,
    rank: usize,
}

/// `values` has the code of each default.
pub(super) fn print(declaration: &Declaration, method: Method, values: &[Option<Node>]) -> Node {
    let writer =
        Writer { headers: Headers::new(declaration), method, rank: defaults::rank(declaration) };

    let getter = |(index, value): (usize, &Option<Node>)| Some(writer.getter(index, (*value)?));
    let mut members: Vec<String> = values.iter().enumerate().filter_map(getter).collect();
    members.extend(declaration.overload_arities().map(|arity| writer.overload(arity)));
    if declaration.allows_gaps() {
        members.push(writer.filler());
    }
    writer.headers.holes.build(sort::DECLARATION, &members.join(" "))
}

impl Writer<'_> {
    fn getter_name(&self, index: usize) -> String {
        let headers = &self.headers;
        let name =
            getter_name(headers.declaration.name(), self.rank, headers.parameter_name(index));
        headers.holes.name(name)
    }

    fn call_of_getter(&self, index: usize) -> String {
        format!("{}({})", self.getter_name(index), self.headers.arguments(index).join(", "))
    }

    /// The statement that calls the method, or its next overload, and passes on any result.
    fn last_statement(&self, arguments: &[String]) -> String {
        let declaration = self.headers.declaration;
        let is_void = declaration.cx.signature(self.method).result == Type::VOID;
        let keyword = if is_void { "" } else { "return " };
        let name = self.headers.holes.name(declaration.name());
        format!("{keyword}{name}({});", arguments.join(", "))
    }

    /// A getter declares only what its default throws, so that it also serves an overriding method
    /// which throws less.
    fn getter(&self, index: usize, value: Node) -> String {
        let headers = &self.headers;
        let declaration = headers.declaration;
        let cx = declaration.cx;

        let start = headers.start(getter_flags(declaration, self.method), Relays::Nothing);
        let result = headers.parameter_type(index, false);
        let name = self.getter_name(index);
        let parameters = headers.parameters(index, true).join(", ");
        let thrown = cx.thrown_by(value).into_iter().map(|ty| cx.nameable(ty, value));
        let throws = throws_clause(thrown.map(|ty| headers.holes.ty(ty)).collect());
        let value = headers.holes.value(value);
        format!("{start}{result} {name}({parameters}){throws} {{ return {value}; }}")
    }

    fn overload(&self, arity: usize) -> String {
        let headers = &self.headers;
        let declaration = headers.declaration;

        // A generic getter gets its type arguments from a variable, and not from overloads.
        let mut statement = String::new();
        let mut arguments = headers.arguments(arity);
        if declaration.type_parameters().is_empty() {
            arguments.push(self.call_of_getter(arity));
        } else {
            let ty = headers.parameter_type(arity, false);
            let name = headers.holes.name(headers.parameter_name(arity));
            statement = format!("{ty} {name} = {}; ", self.call_of_getter(arity));
            arguments.push(name);
        }

        let start = headers.start(overload_flags(declaration), Relays::Result);
        let result = headers.result();
        let name = headers.holes.name(declaration.name());
        let parameters = headers.parameters(arity, false).join(", ");
        let throws = headers.throws();
        let call = self.last_statement(&arguments);
        format!("{start}{result} {name}({parameters}){throws} {{ {statement}{call} }}")
    }

    fn filler(&self) -> String {
        let headers = &self.headers;
        let declaration = headers.declaration;
        let arguments = headers.arguments(declaration.parameters.len());

        let declare = |(index, name)| format!("{} {name}", headers.parameter_type(index, true));
        let mut parameters = vec![headers.mask_parameter()];
        parameters.extend(arguments.iter().enumerate().map(declare));
        let fill = |index: usize| {
            let getter = self.call_of_getter(index);
            format!("if ({}) {} = {getter}; ", headers.is_omitted(index), arguments[index])
        };

        // `@SafeVarargs` needs the method to be final, if it is neither static nor private.
        let flags = shared_flags(declaration) | (declaration.flags() & Flags::FINAL);
        let start = headers.start(flags, Relays::VariableArguments);
        let result = headers.result();
        let name = headers.holes.name(filler_name(declaration.name()));
        let parameters = parameters.join(", ");
        let throws = headers.throws();
        let fills: String = declaration.defaulted().map(fill).collect();
        let call = self.last_statement(&arguments);
        format!("{start}{result} {name}({parameters}){throws} {{ {fills}{call} }}")
    }
}
