//! Types as the generator writes them, over the classes of `Prelude.java`.

use fastrand::Rng;
use std::fmt;

/// A class, a primitive or a variable by its name. A wildcard or an array has one of the names
/// below, and its bound or element as its one argument.
#[derive(Clone, PartialEq)]
pub struct Ty {
    pub name: &'static str,
    pub arguments: Vec<Ty>,
}

pub const ANY: &str = "?";
pub const EXTENDS: &str = "? extends";
pub const SUPER: &str = "? super";
pub const ARRAY: &str = "[]";

/// `P` and `Q` are type parameters of each program's class.
const SIMPLE: [&str; 14] =
    ["A", "A", "B", "B", "C", "D", "I", "J", "String", "Integer", "Number", "Object", "P", "Q"];
const BELOW_A: [&str; 5] = ["A", "B", "C", "D", "Q"];

/// Pairs of a subtype and one of its supertypes that take the same arguments.
const HIERARCHY: [(&str, &str); 18] = [
    ("B", "A"),
    ("C", "A"),
    ("D", "B"),
    ("Q", "B"),
    ("B", "I"),
    ("C", "J"),
    ("J", "I"),
    ("A", "Object"),
    ("P", "Object"),
    ("String", "Object"),
    ("Integer", "Number"),
    ("Number", "Object"),
    ("int", "long"),
    ("int", "Integer"),
    ("Integer", "int"),
    ("Box", "Src"),
    ("Box", "Sink"),
    ("Fault", "Exception"),
];

pub fn pick<T: Clone>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())].clone()
}

pub fn chance(random: &mut Rng, percent: u32) -> bool {
    random.u32(..100) < percent
}

impl Ty {
    pub fn plain(name: &'static str) -> Ty {
        Ty::of(name, [])
    }

    pub fn of(name: &'static str, arguments: impl IntoIterator<Item = Ty>) -> Ty {
        Ty { name, arguments: arguments.into_iter().collect() }
    }

    pub fn is_primitive(&self) -> bool {
        matches!(self.name, "int" | "long" | "void")
    }

    /// A wildcard's bound; any other type is itself.
    pub fn bound(&self) -> Ty {
        match self.name {
            ANY => Ty::plain("Object"),
            EXTENDS | SUPER => self.arguments[0].clone(),
            _ => self.clone(),
        }
    }

    /// The type with each variable of `solution` replaced by its type there.
    pub fn substitute(&self, solution: &[(&'static str, Ty)]) -> Ty {
        match solution.iter().find(|(variable, _)| *variable == self.name) {
            Some((_, ty)) => ty.clone(),
            None => Ty::of(self.name, self.arguments.iter().map(|one| one.substitute(solution))),
        }
    }

    /// The parameters and the result of a functional interface.
    pub fn function(&self) -> Option<(Vec<Ty>, Ty)> {
        let argument = |index: usize| self.arguments.get(index).map_or(Ty::plain(ANY), Ty::clone);
        let first = argument(0).bound();
        match self.name {
            "Src" | "Task" => Some((Vec::new(), first)),
            "Sink" => Some((vec![first], Ty::plain("void"))),
            "Fn" => Some((vec![first], argument(1).bound())),
            "Op" => Some((vec![first.clone()], first)),
            "ToInt" => Some((vec![first], Ty::plain("int"))),
            _ => None,
        }
    }

    /// Any reference type that nests at most `depth` deep. Half of its leaves are `variables`.
    pub fn random(random: &mut Rng, depth: u32, variables: &[&'static str]) -> Ty {
        if depth == 0 || chance(random, 30) {
            let is_variable = !variables.is_empty() && chance(random, 75);
            return Ty::plain(pick(random, if is_variable { variables } else { &SIMPLE }));
        }

        let argument = |random: &mut Rng| Ty::random(random, depth - 1, variables).loosen(random);
        match random.u32(..20) {
            0 => Ty::plain(pick(random, &["Box", "Src", "Fn", "Comparable", "Node"])),
            1 => Ty::of(ARRAY, [Ty::random(random, depth - 1, variables)]),
            2 => Ty::of("Only", [Ty::plain(pick(random, &BELOW_A)).loosen(random)]),
            3 => {
                let thrown = pick(random, &["Fault", "Exception", "RuntimeException"]);
                Ty::of("Task", [argument(random), Ty::plain(thrown)])
            }
            4 | 5 => Ty::of("Pair", [argument(random), argument(random)]),
            6..=9 => Ty::of("Fn", [argument(random), argument(random)]),
            _ => {
                let names = [
                    "Box",
                    "Box",
                    "Box",
                    "Src",
                    "Src",
                    "Sink",
                    "Node",
                    "Op",
                    "ToInt",
                    "Comparable",
                ];
                Ty::of(pick(random, &names), [argument(random)])
            }
        }
    }

    /// The type as a type argument, which is often a wildcard.
    fn loosen(self, random: &mut Rng) -> Ty {
        match random.u32(..20) {
            0..=3 => Ty::of(EXTENDS, [self]),
            4..=6 => Ty::of(SUPER, [self]),
            7 => Ty::plain(ANY),
            _ => self,
        }
    }

    /// A type that is likely to convert to this one, or with `is_up` one that this converts to.
    /// Now and then it is raw, or wrong.
    pub fn near(&self, random: &mut Rng, is_up: bool) -> Ty {
        let is_up = is_up != chance(random, 2);
        if chance(random, 3) && self.name != ARRAY {
            return Ty::plain(self.name);
        }

        let steps =
            HIERARCHY.iter().map(|&(low, high)| if is_up { (low, high) } else { (high, low) });
        let steps: Vec<_> = steps.filter(|(from, _)| *from == self.name).collect();
        let name = if !steps.is_empty() && chance(random, 35) {
            pick(random, &steps).1
        } else {
            self.name
        };

        let arguments = self.arguments.iter().map(|argument| match argument.name {
            _ if self.name == ARRAY => argument.near_reference(random, is_up),
            ANY if !is_up && self.name != "Only" => Ty::random(random, 1, &[]).loosen(random),
            EXTENDS | SUPER => {
                let is_up_there = is_up != (argument.name == SUPER);
                let bound = argument.bound().near_reference(random, is_up_there);
                if is_up || chance(random, 30) { Ty::of(argument.name, [bound]) } else { bound }
            }
            ANY => argument.clone(),
            _ if is_up || chance(random, 5) => argument.clone().loosen(random),
            _ => argument.clone(),
        });
        Ty::of(name, arguments)
    }

    pub fn near_reference(&self, random: &mut Rng, is_up: bool) -> Ty {
        Some(self.near(random, is_up)).filter(|ty| !ty.is_primitive()).unwrap_or(self.clone())
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (self.name, &self.arguments[..]) {
            (name, []) => write!(out, "{name}"),
            (ARRAY, [element]) => write!(out, "{element}[]"),
            (name @ (EXTENDS | SUPER), [bound]) => write!(out, "{name} {bound}"),
            (name, arguments) => write!(out, "{name}<{}>", list(arguments)),
        }
    }
}

/// The items with commas between them.
pub fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
