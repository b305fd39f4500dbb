//! Gives the arguments of `this(...)` and `super(...)` variables, as the further parameters of a
//! private constructor that takes over the body.

use crate::Printer;
use crate::hoisting::Variable;
use crate::{Flags, Node, Type, ast};

impl Printer<'_> {
    /// Ends a constructor with a call of a private one, and starts that. The variables of inlined
    /// sequences get one such step. Held arguments get another, since they may use those variables.
    pub(super) fn relay_constructor(&mut self, constructor: Node, body: Node) {
        let cx = self.cx;
        let mut passed = Vec::new();
        for parameter in ast::Method(cx, constructor).parameters() {
            let variable = Variable { ty: cx.type_of(parameter), name: cx.name(parameter) };
            let modifier = if cx.flags(parameter).has(Flags::FINAL) { "final " } else { "" };
            passed.push(self.passed(variable, modifier, variable.name.to_string(), body));
        }

        if let Some(variables) = self.plan().variables.get(&body) {
            let first = passed.len();
            for &variable in variables {
                let zero = self.zero(variable.ty, body);
                passed.push(self.passed(variable, "", zero, body));
            }
            self.relay(constructor, body, &[], &passed);

            for (passed, variable) in passed[first..].iter_mut().zip(variables) {
                passed.argument = variable.name.to_string();
            }
        }

        let held = &self.plan().held_arguments[&body];
        if !held.is_empty() {
            self.relay(constructor, body, held, &passed);
        }
    }

    /// Writes a body that calls a private constructor, and that constructor's header. The `held`
    /// values come first, since they may assign the others.
    fn relay(&mut self, constructor: Node, body: Node, held: &[(Variable, Node)], rest: &[Passed]) {
        let cx = self.cx;

        // The type of the last parameter sets this constructor apart from every other.
        self.relayed_constructors += 1;
        let void = cx.class_named("java.lang.Void").map_or(cx.object_type(), Type::from);
        let tag = Variable { ty: void.array(self.relayed_constructors), name: cx.fresh("tag") };
        let zero = self.zero(tag.ty, body);
        let tag = self.passed(tag, "", zero, body);

        let mut parameters = Vec::new();
        self.write("{ this(");
        for &(variable, value) in held {
            self.write_node(value);
            self.emit(",");
            parameters.push(self.passed(variable, "", String::new(), body).parameter);
        }
        let rest = || rest.iter().chain([&tag]);
        let arguments: Vec<&str> = rest().map(|passed| passed.argument.as_str()).collect();
        parameters.extend(rest().map(|passed| passed.parameter.clone()));
        self.write(&format!("{}); }} private", arguments.join(", ")));

        // The header's own nodes are behind the cursor, so they are flattened.
        let method = ast::Method(cx, constructor);
        if method.type_parameters().next().is_some() {
            self.write("<");
            self.write_with_commas(method.type_parameters());
            self.emit(">");
        }
        self.write(&format!("{}({})", cx.name(constructor), parameters.join(", ")));
        if method.thrown().next().is_some() {
            self.write("throws");
            self.write_with_commas(method.thrown());
        }
    }

    fn passed(&mut self, variable: Variable, modifier: &str, argument: String, at: Node) -> Passed {
        let ty = self.spell(self.cx.erased(variable.ty), at);
        Passed { parameter: format!("{modifier}{ty} {}", variable.name), argument }
    }

    /// A value of exactly this type.
    fn zero(&mut self, ty: Type, at: Node) -> String {
        match self.cx.erased(ty) {
            Type::BOOLEAN => "false".to_owned(),
            Type::INT => "0".to_owned(),
            ty if ty.is_primitive() => format!("({}) 0", self.spell(ty, at)),
            ty => format!("({}) null", self.spell(ty, at)),
        }
    }

    fn write_with_commas(&mut self, nodes: impl Iterator<Item = Node>) {
        for (index, node) in nodes.enumerate() {
            if index > 0 {
                self.emit(",");
            }
            self.write_node(node);
        }
    }
}

/// The text of one parameter of a private constructor, and of its argument.
struct Passed {
    parameter: String,
    argument: String,
}
