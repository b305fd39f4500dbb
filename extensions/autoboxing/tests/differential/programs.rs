//! Random classes, which put expressions in every context that converts them.

use crate::expressions::{Generator, operand};
use crate::types::{ALL, BOOLEAN, INT, OBJECT, Type};
use std::collections::BTreeSet;

const DEPTH: u8 = 2;

/// The name and the source of a class with a static method `run`.
pub fn generate(seed: u64) -> (String, String) {
    let generator =
        Generator { random: fastrand::Rng::with_seed(seed), locals: Some(BTreeSet::new()) };
    let mut program = Program { generator, members: String::new(), names: 0 };
    let count = program.generator.random.u8(1..=3);
    let statements: String =
        (0..count).map(|_| format!("        {{ {} }}\n", program.statement())).collect();
    let locals = program.generator.locals.unwrap_or_default();

    let declarations: String = locals
        .iter()
        .map(|ty| format!("{} local_{} = {}; ", ty.name, ty.tag(), ty.initial))
        .collect();
    let shows: String = locals.iter().map(|ty| format!("show(local_{}); ", ty.tag())).collect();
    let name = format!("Seed{seed}");
    let members = program.members;
    let run = format!(
        "    public static void run() {{\n        {declarations}\n{statements}        {shows}\n    }}\n"
    );
    (name.clone(), format!("public class {name} extends Support {{\n{members}{run}}}\n"))
}

struct Program {
    generator: Generator,
    members: String,
    names: u32,
}

impl Program {
    fn fitting(&mut self, ty: Type) -> String {
        self.generator.fitting(ty, DEPTH)
    }

    fn fresh(&mut self, start: &str) -> String {
        self.names += 1;
        format!("{start}{}", self.names)
    }

    /// Adds a member, in which the locals of `run` are out of scope.
    fn member(&mut self, write: impl FnOnce(&mut Self) -> String) {
        let locals = self.generator.locals.take();
        let text = write(self);
        self.members += &format!("    {text}\n");
        self.generator.locals = locals;
    }

    fn statement(&mut self) -> String {
        let ty = self.generator.any_type();
        let name = ty.name;
        match self.generator.random.u8(..21) {
            0 => format!("{name} x = {}; show(x);", self.fitting(ty)),
            1 | 2 => format!("show({});", self.generator.expression(ty, DEPTH + 1)),
            3 | 4 => format!("show({});", self.generator.conditional(OBJECT, 1)),
            5 | 6 => format!("{};", self.generator.update(ty, DEPTH)),
            7 => self.condition(),
            8 => self.switch(),
            9 => format!("assert {} : {};", self.fitting(BOOLEAN), self.fitting(OBJECT)),
            10 => self.array(ty),
            11 | 12 => self.foreach(ty),
            13 => self.field(ty),
            14 => self.result(ty),
            15 | 16 => self.method_call(),
            17 => self.constructor_call(),
            18 => self.flow(ty),
            19 => self.intersection(),
            _ => format!("show({});", self.generator.update(ty, DEPTH)),
        }
    }

    fn condition(&mut self) -> String {
        let condition = self.fitting(BOOLEAN);
        let stepped = self.generator.type_where(Type::is_number);
        let body = "{ show(n); if (++n > 1) break; }";
        let statement = match self.generator.random.u8(..4) {
            0 => format!("if ({condition}) show(1); else show(2);"),
            1 => format!("while ({condition}) {body}"),
            2 => format!("do {body} while ({condition});"),
            _ => format!(
                "for ({}; {condition}; static_{}++) {body}",
                self.generator.update(stepped, 1),
                stepped.tag()
            ),
        };

        format!("Integer n = 0; {statement}")
    }

    fn switch(&mut self) -> String {
        let label = self.generator.pick(&[
            "1",
            "3",
            "127",
            "128",
            "-1",
            "'\\3'",
            "(byte) 1",
            "(short) 3",
            "(Integer) 1",
        ]);

        format!(
            "switch ({}) {{ case {label}: show(1); case 2: show(2); break; default: show(3); }}",
            self.fitting(INT)
        )
    }

    fn array(&mut self, ty: Type) -> String {
        // A computed size could exhaust the memory.
        let size = self.generator.type_where(|ty| ty.is_assignable_to(INT));
        let name = ty.name;
        let size = format!("pass_{}({})", size.tag(), size.initial);
        match self.generator.random.u8(..3) {
            0 => format!("show(new {name}[{size}][{size}].length);"),
            1 => format!(
                "{name}[][] x = {{{{{}}}, {{{},}}}}; show(x[0][0]); show(x[1][0]);",
                self.fitting(ty),
                self.fitting(ty)
            ),
            _ => format!(
                "show(new {name}[] {{{}, {}}}[{}]);",
                self.fitting(ty),
                self.fitting(ty),
                self.fitting(INT)
            ),
        }
    }

    /// Over a raw collection javac allows only an `Object`, where foreach casts.
    fn foreach(&mut self, ty: Type) -> String {
        let element = self.generator.type_where(|element| element.is_assignable_to(ty));
        let name = ty.name;
        let elements =
            format!("{{{}, {}}}", self.fitting(element), self.generator.fitting(element, 0));
        match self.generator.random.u8(..3) {
            0 => format!(
                "for ({name} x : array_{}) {{ show(x); {}; }}",
                element.tag(),
                self.generator.update(element, 1)
            ),
            1 => format!("for (final {name} x : new {}[] {elements}) show(x);", element.name),
            _ => format!(
                "for (Object x : java.util.Arrays.asList(new Object[] {elements})) show(({name}) x);"
            ),
        }
    }

    fn field(&mut self, ty: Type) -> String {
        let class = self.fresh("Holder");
        let modifiers = self.generator.pick(&["", "final", "static", "static final"]);
        self.member(|inner| {
            format!("static class {class} {{ {modifiers} {} x = {}; }}", ty.name, inner.fitting(ty))
        });
        format!("show(new {class}().x);")
    }

    fn result(&mut self, ty: Type) -> String {
        let method = self.fresh("result");
        self.member(|inner| {
            format!("static {} {method}() {{ return {}; }}", ty.name, inner.fitting(ty))
        });
        format!("show({method}());")
    }

    /// The types of some arguments, and parameter lists that may take them.
    fn overloads(&mut self) -> (Vec<Type>, BTreeSet<String>) {
        let generator = &mut self.generator;
        let arguments: Vec<Type> =
            (0..generator.random.u8(1..=2)).map(|_| generator.any_type()).collect();
        let mut lists = BTreeSet::new();
        for _ in 0..generator.random.u8(1..=4) {
            let parameter = |(index, argument): (usize, &Type)| {
                format!(
                    "{} p{index}",
                    generator.type_where(|ty| argument.is_assignable_to(ty)).name
                )
            };
            lists
                .insert(arguments.iter().enumerate().map(parameter).collect::<Vec<_>>().join(", "));
        }

        (arguments, lists)
    }

    fn arguments(&mut self, types: &[Type]) -> String {
        types.iter().map(|&ty| self.generator.expression(ty, 1)).collect::<Vec<_>>().join(", ")
    }

    fn method_call(&mut self) -> String {
        let method = self.fresh("pick");
        let (types, lists) = self.overloads();
        for list in lists {
            self.member(|_| {
                format!("static void {method}({list}) {{ print(\"{list}\"); show(p0); }}")
            });
        }
        format!("{method}({});", self.arguments(&types))
    }

    fn constructor_call(&mut self) -> String {
        let class = self.fresh("Made");
        let (types, lists) = self.overloads();
        let all: String = lists
            .iter()
            .map(|list| format!("{class}({list}) {{ print(\"{list}\"); show(p0); }} "))
            .collect();
        let way = self.generator.random.u8(..4);
        self.member(|inner| match way {
            0 => format!("static class {class} {{ {all} {class}() {{ this({}); }} }}", inner.arguments(&types)),
            1 => format!(
                "static class {class} {{ {all} }} static class Sub{class} extends {class} {{ Sub{class}() {{ super({}); }} }}",
                inner.arguments(&types)
            ),
            _ => format!("static class {class} {{ {all} }}"),
        });

        match way {
            0 => format!("new {class}();"),
            1 => format!("new Sub{class}();"),
            2 => format!("new {class}({});", self.arguments(&types)),
            _ => format!("new {class}({}) {{ }};", self.arguments(&types)),
        }
    }

    /// Definite assignment, final variables and constants must see through boxing.
    fn flow(&mut self, ty: Type) -> String {
        let name = ty.name;
        let value = self.fitting(ty);
        let condition = operand(self.generator.fitting(BOOLEAN, 1));
        let assigns = format!("pass_Object(x = {value}) != null");
        match self.generator.random.u8(..6) {
            0 => format!(
                "{name} x; if ({condition} {} {assigns}) show(x);",
                self.generator.pick(&["&&", "||", "&"])
            ),
            1 => format!(
                "{name} x; if ({condition} ? {assigns} : {}) show(x);",
                self.generator.pick(&["false", "Boolean.FALSE"])
            ),
            2 => format!(
                "{name} x; if (({})({assigns})) show(x);",
                self.generator.pick(&["Boolean", "boolean"])
            ),
            3 => format!(
                "{name} x{};",
                self.generator.pick(&["; x++", "; x += 1", "; show(x = null)"])
            ),
            4 => format!(
                "final {name} x = {value}; {};",
                self.generator.pick(&["x--", "x *= 1", "show(x)"])
            ),
            _ => {
                let narrow = self.generator.pick(&ALL[9..13]).name;
                format!("final {name} x = {value}; {narrow} y = x; show(y);")
            }
        }
    }

    /// Uses one part of a type such as `Named & Sized`.
    fn intersection(&mut self) -> String {
        if self.generator.one_in(2) {
            let choice = self.generator.conditional(OBJECT, 0);
            let ty = self.generator.any_type();
            let usage = self.generator.pick(&[
                "(TYPE) @",
                "@ instanceof TYPE",
                "@ == static_TAG",
                "pass_TAG(@)",
            ]);
            let usage = usage.replace("TYPE", ty.name).replace("TAG", ty.tag());
            return format!("show({});", usage.replace('@', &format!("({choice})")));
        }

        let choice = format!(
            "({} ? static_Left : static_Right)",
            operand(self.generator.fitting(BOOLEAN, 1))
        );
        let choice =
            match self.generator.pick(&["", "", "null", "static_Left", "static_Sized", "1"]) {
                "" => choice,
                other => format!("(static_boolean ? {choice} : {other})"),
            };

        let usage = self.generator.pick(&[
            "@.name()",
            "@.size()",
            "@.toString()",
            "pass_Named(@)",
            "pass_Sized(@)",
        ]);

        format!("show({});", usage.replace('@', &choice))
    }
}
