//! Writes one program: a class on one line, with one expression that needs inference.
//!
//! Random calls of random methods would nearly all be wrong. So the expression is built from its
//! target inwards, and each method is made up to fit where it is called. Every step takes a type
//! that is only [near](Ty::near) the right one, which leaves two programs in three valid.

use super::ty::{ANY, ARRAY, EXTENDS, SUPER, Ty, chance, list, pick};
use fastrand::Rng;
use std::fmt::Display;

const VARIABLES: [&str; 3] = ["T", "U", "V"];
/// The variable that a method throws.
const THROWN: &str = "X";

/// The class `name` that this seed gives.
pub fn write(name: &str, seed: u64) -> String {
    let mut writer = Writer {
        random: Rng::with_seed(seed),
        variables: vec!["P".to_owned(), "Q extends B".to_owned()],
        members: Vec::new(),
        scope: Vec::new(),
    };

    let statement = writer.statement();
    let variables = list(writer.variables);
    let members = writer.members.join(" ");
    format!("abstract class {name}<{variables}> {{ void run() {{ {statement} }} {members} }}")
}

struct Writer {
    random: Rng,
    /// The type parameters of the class.
    variables: Vec<String>,
    /// The fields and methods that the expression uses.
    members: Vec<String>,
    /// The parameters of the lambdas around the place that is being written.
    scope: Vec<(String, Ty)>,
}

/// A method that is being made up.
#[derive(Clone)]
struct Method {
    /// Each type parameter, with the type argument that would make the call fit.
    solution: Vec<(&'static str, Ty)>,
    parameters: Vec<Ty>,
    result: Ty,
}

impl Writer {
    fn chance(&mut self, percent: u32) -> bool {
        chance(&mut self.random, percent)
    }

    fn any_type(&mut self, depth: u32) -> Ty {
        Ty::random(&mut self.random, depth, &[])
    }

    fn statement(&mut self) -> String {
        let target = if self.chance(5) { Ty::plain("int") } else { self.any_type(2) };
        let depth = self.random.u32(1..=2);
        match self.random.u32(..20) {
            0 | 1 => format!("{};", self.call(&target, depth)),
            2 => format!("Object o = ({target}) {};", self.call(&target, depth)),
            3 | 4 => {
                let is_up = self.random.bool();
                let from = target.near(&mut self.random, is_up).near(&mut self.random, !is_up);
                let from = if self.chance(30) { self.any_type(2) } else { from };
                format!("Object o = ({target}) {};", self.field(&from))
            }
            5 => {
                let sink = self.call(&Ty::of("Box", [target.bound()]), depth);
                format!("{sink}.put({});", self.expression(&target, 0))
            }
            6 => format!("var v = {}; {target} t = v;", self.call(&target, depth)),
            7..=9 => format!("{target} t = {};", self.expression(&target, depth + 1)),
            _ => format!("{target} t = {};", self.call(&target, depth)),
        }
    }

    fn expression(&mut self, target: &Ty, depth: u32) -> String {
        if let Some((parameters, result)) = target.function().filter(|_| self.chance(65)) {
            let depth = depth.saturating_sub(1);
            return match self.chance(65) {
                true => self.lambda(&parameters, &result, depth),
                false => self.reference(&parameters, &result),
            };
        }
        if depth == 0 {
            return self.leaf(target);
        }

        match self.random.u32(..20) {
            0..=8 => self.call(target, depth - 1),
            9 => {
                let [a, b] = [(); 2].map(|()| self.expression(target, depth - 1));
                format!("(hashCode() > 0 ? {a} : {b})")
            }
            10 | 11 if !target.is_primitive() => {
                format!("{}.get()", self.call(&Ty::of("Box", [target.clone()]), depth - 1))
            }
            12..=15 if let Some(made) = self.creation(target, depth - 1) => made,
            _ => self.leaf(target),
        }
    }

    /// A diamond, or a call of `Box.map`.
    fn creation(&mut self, target: &Ty, depth: u32) -> Option<String> {
        let first = target.arguments.first()?.bound();
        let arguments = match (target.name, self.random.u32(..4)) {
            ("Box" | "Src", 0) => {
                let from = self.any_type(1);
                let source = self.field(&Ty::of("Box", [Ty::of(EXTENDS, [from.clone()])]));
                let function = self.expression(&Ty::of("Fn", [from, first]), depth);
                return Some(format!("{source}.map({function})"));
            }
            ("Box" | "Sink", 1) => vec![Ty::of("Src", [first.clone()]), Ty::of("Sink", [first])],
            ("Box" | "Src" | "Sink" | "Only", 2) => vec![first],
            ("Pair", 0 | 1) => target.arguments.iter().map(Ty::bound).collect(),
            ("Box" | "Only" | "Pair" | "Node", _) => Vec::new(),
            _ => return None,
        };

        let class = if target.function().is_some() { "Box" } else { target.name };
        let arguments = list(arguments.iter().map(|ty| self.expression(ty, depth)));
        Some(format!("new {class}<>({arguments})"))
    }

    fn leaf(&mut self, target: &Ty) -> String {
        if let Some((name, _)) = self.scope.iter().find(|(_, ty)| ty == target).cloned() {
            return name;
        }

        let ty = target.near(&mut self.random, false);
        match self.random.u32(..25) {
            0 if !ty.is_primitive() => "null".to_owned(),
            1 if !ty.is_primitive() => {
                let holder = self.field(&Ty::of("Src", [Ty::of(EXTENDS, [ty])]));
                format!("{holder}.get()")
            }
            2 if !ty.arguments.is_empty() && ty.name != ARRAY => {
                let variable = format!("W{}", self.variables.len());
                self.variables.push(format!("{variable} extends {ty}"));
                self.field(&variable)
            }
            _ => self.field(&ty),
        }
    }

    fn field(&mut self, ty: &impl Display) -> String {
        let name = format!("f{}", self.members.len());
        self.members.push(format!("{ty} {name};"));
        name
    }

    fn lambda(&mut self, parameters: &[Ty], result: &Ty, depth: u32) -> String {
        let outer = self.scope.len();
        self.scope.extend(parameters.iter().map(|ty| (format!("x{outer}"), ty.clone())));
        let is_explicit = self.chance(30);
        let head = list(self.scope[outer..].iter().map(|(name, ty)| match is_explicit {
            true => format!("{ty} {name}"),
            false => name.clone(),
        }));

        // A call that takes the parameters shows which types they were given.
        let body = match self.random.u32(..10) {
            _ if result.name == "void" || self.chance(25) => {
                let arguments = list(self.scope[outer..].iter().map(|(name, _)| name));
                format!("{}({arguments})", self.referenced(parameters, result))
            }
            0 => {
                let [a, b] = [(); 2].map(|()| self.expression(result, depth));
                format!("{{ if (hashCode() > 0) return {a}; return {b}; }}")
            }
            1 if self.chance(30) => "{ throw new Fault(); }".to_owned(),
            _ => self.expression(result, depth),
        };

        self.scope.truncate(outer);
        format!("({head}) -> {body}")
    }

    fn reference(&mut self, parameters: &[Ty], result: &Ty) -> String {
        match parameters {
            _ if matches!(result.name, "Box" | "Only") && self.chance(50) => {
                format!("{}::new", result.name)
            }
            [receiver] if matches!(receiver.name, "Box" | "Src" | "Pair") && self.chance(30) => {
                format!("{}::get", if self.chance(70) { receiver.name } else { "Src<?>" })
            }
            [] if !result.is_primitive() && self.chance(20) => {
                format!("{}::get", self.field(&Ty::of("Box", [Ty::of(EXTENDS, [result.clone()])])))
            }
            _ => format!("this::{}", self.referenced(parameters, result)),
        }
    }

    /// Declares a method that takes about these parameters, and returns its name.
    fn referenced(&mut self, parameters: &[Ty], result: &Ty) -> String {
        let is_generic = self.chance(40);
        let mut solution = Vec::new();
        let mut adapt = |writer: &mut Self, ty: &Ty, is_up| {
            let ty = ty.near(&mut writer.random, is_up);
            if is_generic { writer.generalise(&ty, &mut solution) } else { ty }
        };

        let parameters = parameters.iter().map(|ty| adapt(self, ty, true)).collect();
        let result = adapt(self, result, false);
        self.declare(&Method { solution, parameters, result })
    }

    fn call(&mut self, target: &Ty, depth: u32) -> String {
        let mut solution = Vec::new();
        let result = target.near(&mut self.random, false);
        let result = self.generalise(&result, &mut solution);
        if solution.len() < VARIABLES.len() && self.chance(40) {
            solution.push((VARIABLES[solution.len()], self.any_type(1)));
        }

        let variables: Vec<_> = solution.iter().map(|(variable, _)| *variable).collect();
        let count = pick(&mut self.random, &[0, 1, 1, 1, 2, 2, 3]);
        let mut parameters: Vec<Ty> =
            (0..count).map(|_| Ty::random(&mut self.random, 2, &variables)).collect();
        if self.chance(6) {
            solution.push((THROWN, Ty::plain("Fault")));
            let value = Ty::random(&mut self.random, 1, &variables);
            parameters.push(Ty::of("Task", [value, Ty::plain(THROWN)]));
        }

        let arguments =
            list(parameters.iter().map(|ty| self.expression(&ty.substitute(&solution), depth)));

        let type_arguments = match !solution.is_empty() && self.chance(4) {
            true => format!("this.<{}>", list(solution.iter().map(|(_, ty)| ty))),
            false => String::new(),
        };
        let name = self.declare(&Method { solution, parameters, result });
        format!("{type_arguments}{name}({arguments})")
    }

    /// The type with variables in the place of some of its parts, which are added to `solution`.
    fn generalise(&mut self, ty: &Ty, solution: &mut Vec<(&'static str, Ty)>) -> Ty {
        let percent = if ty.arguments.is_empty() { 70 } else { 25 };
        let is_replaced =
            !matches!(ty.name, ANY | EXTENDS | SUPER | "void") && self.chance(percent);
        match solution.iter().find(|(_, known)| known == ty) {
            Some((variable, _)) if is_replaced && self.chance(80) => Ty::plain(variable),
            _ if is_replaced && solution.len() < VARIABLES.len() => {
                let variable = VARIABLES[solution.len()];
                let boxed = if ty.is_primitive() { Ty::plain("Integer") } else { ty.clone() };
                solution.push((variable, boxed));
                Ty::plain(variable)
            }
            _ if ty.name == "Only" => ty.clone(),
            _ => Ty::of(ty.name, ty.arguments.iter().map(|one| self.generalise(one, solution))),
        }
    }

    /// Declares the method, perhaps beside an overload, and returns its name.
    fn declare(&mut self, method: &Method) -> String {
        let name = format!("m{}", self.members.len());
        let declaration = self.declaration(&name, method);
        self.members.push(declaration);
        if !method.parameters.is_empty() && self.chance(25) {
            let overload = self.overload(method);
            let declaration = self.declaration(&name, &overload);
            self.members.push(declaration);
        }
        name
    }

    /// The method with one parameter of another class. Its result may show which one is chosen.
    fn overload(&mut self, method: &Method) -> Method {
        let mut overload = method.clone();
        let variables: Vec<_> = method.solution.iter().map(|(variable, _)| *variable).collect();
        let at = self.random.usize(..method.parameters.len());
        let old = &method.parameters[at];
        let is_up = self.random.bool();
        let new = match (old.function(), self.random.u32(..4)) {
            (Some((parameters, result)), 0 | 1) if !result.is_primitive() => {
                let name = if old.name == "Src" { "Task" } else { "Src" };
                match &parameters[..] {
                    [] if name == "Src" => {
                        Ty::of(name, [result.near_reference(&mut self.random, is_up)])
                    }
                    [] => Ty::of(name, [result, Ty::plain("Fault")]),
                    [only, ..] => {
                        Ty::of(pick(&mut self.random, &["Sink", "ToInt"]), [only.clone()])
                    }
                }
            }
            (_, 0) => Ty::random(&mut self.random, 1, &variables),
            (_, 1) => Ty::plain("Object"),
            _ => old.substitute(&method.solution).near(&mut self.random, is_up),
        };

        // Two methods of one erasure would be an error that says nothing about inference.
        let may_clash = |ty: &Ty| matches!(ty.name, "T" | "U" | "V" | "P" | "Q");
        if new.name == old.name || (may_clash(old) && (may_clash(&new) || new.name == "Object")) {
            overload.parameters.push(Ty::of(ARRAY, [new]));
        } else {
            overload.parameters[at] = new;
        }
        if self.chance(50) {
            overload.result = Ty::plain("Fault");
        }
        overload
    }

    fn declaration(&mut self, name: &str, method: &Method) -> String {
        let variables = method.solution.iter().enumerate().map(|(at, (variable, _))| {
            format!("{variable}{}", self.bounds(&method.solution[..=at]))
        });
        let variables = list(variables);
        let variables = if variables.is_empty() { variables } else { format!("<{variables}> ") };

        let mut parameters: Vec<String> = method.parameters.iter().map(Ty::to_string).collect();
        if let Some(last) = parameters.last_mut().filter(|_| self.chance(10)) {
            *last = format!("{}...", last.strip_suffix("[]").unwrap_or(last));
        }
        let parameters = list(parameters.iter().enumerate().map(|(at, ty)| format!("{ty} p{at}")));
        let throws = match method.solution.last() {
            Some((THROWN, _)) => " throws X",
            _ if self.chance(1) => " throws Fault",
            _ => "",
        };
        format!("abstract {variables}{} {name}({parameters}){throws};", method.result)
    }

    /// The `extends` clause, if any, of the last of these variables.
    fn bounds(&mut self, solution: &[(&'static str, Ty)]) -> String {
        let Some(((variable, ty), earlier)) = solution.split_last() else { return String::new() };
        let bound = match (ty.name, self.random.u32(..12)) {
            ("B" | "C" | "String" | "Integer", 0) => format!("Comparable<{variable}>"),
            ("B" | "C" | "D" | "Q" | "String", 1) => format!("Comparable<? super {variable}>"),
            ("B" | "C" | "D" | "Q", 2) => "A & I".to_owned(),
            ("Node", 0..=4) => format!("Self<{variable}>"),
            ("Fault" | "Exception" | "RuntimeException", _) => "Exception".to_owned(),
            (ARRAY, _) => return String::new(),
            (_, 3..=5) => {
                let above = ty.near_reference(&mut self.random, true);
                let known = |part: &Ty| earlier.iter().find(|(_, known)| known == part);
                let named =
                    |part: &Ty| known(part).map_or(part.clone(), |(name, _)| Ty::plain(name));
                named(&Ty::of(above.name, above.arguments.iter().map(named))).to_string()
            }
            _ => return String::new(),
        };
        format!(" extends {bound}")
    }
}
