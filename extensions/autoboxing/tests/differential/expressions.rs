//! Random expressions, most of them well typed.

use crate::types::{ALL, BOOLEAN, DOUBLE, INT, LONG, OBJECT, STRING, Type};
use std::collections::BTreeSet;

/// One choice of type in this many ignores what is wanted.
const MISTAKE: u8 = 40;

pub struct Generator {
    pub random: fastrand::Rng,
    /// The types whose local variable is in use; `None` where there are no locals.
    pub locals: Option<BTreeSet<Type>>,
}

/// Adds parentheses only where they may be needed, so that the translation has to add its own.
pub fn operand(text: String) -> String {
    let mut depth = 0;
    let is_loose = text.chars().any(|character| {
        depth += i32::from("([{".contains(character)) - i32::from(")]}".contains(character));
        depth == 0 && character == ' '
    });
    if is_loose || text.starts_with(['+', '-']) { format!("({text})") } else { text }
}

impl Generator {
    pub fn one_in(&mut self, chances: u8) -> bool {
        self.random.u8(..chances) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    /// A type that passes the test, but for mistakes. Wrappers are the most likely.
    pub fn type_where(&mut self, test: impl Fn(Type) -> bool) -> Type {
        let is_mistake = self.one_in(MISTAKE);
        let types: Vec<Type> =
            ALL.iter().chain(&ALL[8..16]).copied().filter(|&ty| is_mistake || test(ty)).collect();
        self.pick(&types)
    }

    pub fn any_type(&mut self) -> Type {
        self.type_where(|_| true)
    }

    /// An expression to assign to a `to`.
    pub fn fitting(&mut self, to: Type, depth: u8) -> String {
        if to.is_number() && self.one_in(12) {
            return self
                .pick(&["1", "127", "128", "-1", "'a'", "65536", "(short) 9", "(byte) 2", "1 + 2"])
                .to_owned();
        }
        let from = self.type_where(|ty| ty.is_assignable_to(to));
        self.expression(from, depth)
    }

    fn fitting_operand(&mut self, to: Type, depth: u8) -> String {
        operand(self.fitting(to, depth))
    }

    /// An expression that has the type `ty`, or one near it.
    pub fn expression(&mut self, ty: Type, depth: u8) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(ty) };
        match self.random.u8(..10) {
            0 => format!("pass_{}({})", ty.tag(), self.fitting(ty, depth)),
            1 => self.cast(ty, depth),
            2 | 3 => self.update(ty, depth),
            4 | 5 => self.conditional(ty, depth),
            6..9 if ty.is_primitive() || ty == STRING => self.operation(ty, depth),
            _ => self.leaf(ty),
        }
    }

    pub fn leaf(&mut self, ty: Type) -> String {
        match self.random.u8(..30) {
            0 if !ty.is_primitive() => format!("({})null", ty.name),
            1 if !ty.is_primitive() => "null".to_owned(),
            2..10 => ty.initial.to_owned(),
            _ => self.variable(ty, 0),
        }
    }

    fn variable(&mut self, ty: Type, depth: u8) -> String {
        let tag = ty.tag();
        match (self.random.u8(..9), &mut self.locals) {
            (0..3, Some(locals)) => {
                locals.insert(ty);
                format!("local_{tag}")
            }
            (3, _) => format!("{}.field_{tag}", self.pick(&["one", "owner()"])),
            (4, _) => format!("{}_{tag}", self.pick(&["owner().static", "Support.static"])),
            (5, _) => format!("array_{tag}[{}]", self.fitting(INT, depth)),
            (6, _) => format!(
                "array_{tag}[{}]",
                self.pick(&["static_Integer++", "--static_Short", "static_int", "0"])
            ),
            _ => format!("static_{tag}"),
        }
    }

    fn cast(&mut self, to: Type, depth: u8) -> String {
        let from = self.type_where(|ty| {
            ty.is_assignable_to(to) || (!ty.is_primitive() && to.is_assignable_to(ty))
        });
        let value = match to.is_assignable_to(from) && !self.one_in(4) {
            true => format!("pass_{}({})", from.tag(), self.expression(to, depth)),
            false => operand(self.expression(from, depth)),
        };
        format!("({}){value}", to.name)
    }

    /// An assignment of any kind, which can also stand as a statement.
    pub fn update(&mut self, ty: Type, depth: u8) -> String {
        let target = self.variable(ty, depth);
        let target = if self.one_in(12) { format!("({target})") } else { target };
        let plain = ty.unboxed().unwrap_or(ty);
        let is_narrow_wrapper = matches!(ty.name, "Byte" | "Short" | "Character");
        let operators: &[&str] = match plain.name {
            _ if self.one_in(MISTAKE) => &["+", "*", "&", "<<"],
            _ if is_narrow_wrapper => &[""],
            "boolean" => &["&", "|", "^"],
            "float" | "double" => &["+", "-", "*", "/", "%"],
            "String" => &["+"],
            _ if plain.is_number() => &["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"],
            _ => &[""],
        };

        let step = self.pick(&["++", "--"]);
        match self.random.u8(..6) {
            0 if ty.is_number() || self.one_in(MISTAKE) => format!("{target}{step}"),
            1 if ty.is_number() => format!("{step}{target}"),
            2 => format!("{target} = {}", self.fitting(ty, depth)),
            _ => {
                let operator = self.pick(operators);
                let wanted = match operator {
                    "" => ty,
                    "<<" | ">>" | ">>>" => LONG,
                    "+" if ty == STRING => OBJECT,
                    // `object += "text"` is plain Java, on which javac and `ecj -1.4` disagree.
                    "+" if ty.unboxed().is_none() => INT,
                    "+" | "*" if ty.is_primitive() => DOUBLE,
                    _ => plain,
                };
                format!("{target} {operator}= {}", self.fitting(wanted, depth))
            }
        }
    }

    pub fn conditional(&mut self, ty: Type, depth: u8) -> String {
        let condition = self.fitting_operand(BOOLEAN, depth);
        format!("{condition} ? {} : {}", self.fitting(ty, depth), self.fitting_operand(ty, depth))
    }

    fn binary(&mut self, operators: &[&str], [left, right]: [Type; 2], depth: u8) -> String {
        format!(
            "{} {} {}",
            self.fitting_operand(left, depth),
            self.pick(operators),
            self.fitting_operand(right, depth)
        )
    }

    fn operation(&mut self, ty: Type, depth: u8) -> String {
        match (ty.name, self.random.u8(..6)) {
            ("String", 0..3) => self.binary(&["+"], [STRING, OBJECT], depth),
            ("String", _) => self.binary(&["+"], [OBJECT, STRING], depth),
            ("boolean", 0) => format!("!{}", self.fitting_operand(ty, depth)),
            ("boolean", 1 | 2) => {
                self.binary(&["&&", "||", "&", "|", "^", "==", "!="], [ty; 2], depth)
            }
            ("boolean", 3) => self.binary(&["<", "<=", ">", ">="], [DOUBLE; 2], depth),
            ("boolean", 4) => {
                let compared = self.any_type();
                self.binary(&["==", "!="], [compared; 2], depth)
            }
            ("boolean", _) => {
                let class = self.type_where(|ty| !ty.is_primitive());
                format!("pass_Object({}) instanceof {}", self.fitting(OBJECT, depth), class.name)
            }
            ("byte" | "short" | "char", _) => {
                format!("({})({})", ty.name, self.operation(INT, depth))
            }
            (_, 0) => format!("{}{}", self.pick(&["+", "-"]), self.fitting_operand(ty, depth)),
            ("int" | "long", 1) => format!("~{}", self.fitting_operand(ty, depth)),
            ("int" | "long", 2) => self.binary(&["<<", ">>", ">>>"], [ty, LONG], depth),
            ("int" | "long", 3) => self.binary(&["&", "|", "^"], [ty; 2], depth),
            _ => self.binary(&["+", "-", "*", "/", "%"], [ty; 2], depth),
        }
    }
}
