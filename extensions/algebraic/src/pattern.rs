//! What a pattern demands of a value, and the cases that it can name.

use crate::case::{Case, Family};
use ablej_host::{Class, Constant, Field, Node, Type};
use std::collections::HashMap;
use std::rc::Rc;

/// What a pattern demands of a value. A variable demands nothing.
pub(crate) enum Pattern {
    Anything,
    Built(Constructor, Vec<Pattern>),
}

impl Pattern {
    pub fn constructor(&self) -> Option<&Constructor> {
        if let Pattern::Built(constructor, _) = self { Some(constructor) } else { None }
    }
}

/// One way in which a value can be made.
#[derive(Clone, PartialEq)]
pub(crate) enum Constructor {
    Case(Class),
    Literal(Constant),
    /// A constant of an enum.
    Enumerated(Field),
}

impl Constructor {
    pub fn case(&self) -> Option<Class> {
        if let Constructor::Case(class) = self { Some(*class) } else { None }
    }
}

/// A variable of a pattern.
pub(crate) struct Variable {
    /// Its name in the pattern.
    pub node: Node,
    pub ty: Type,
    /// The components that lead to its value from the subject.
    pub path: Vec<Field>,
}

/// The algebraic classes that one switch meets.
#[derive(Default)]
pub(crate) struct Catalogue {
    pub cases: HashMap<Class, Rc<Family>>,
}

impl Catalogue {
    /// The cases of a class that was read.
    pub fn cases(&self, algebraic: Class) -> Option<&[Case]> {
        self.cases.get(&algebraic).map(|cases| &cases.all[..])
    }

    /// The case, if it is one of a class that was read.
    pub fn case(&self, class: Class) -> Option<&Case> {
        self.cases.values().find_map(|cases| cases.get(class))
    }

    /// The components that a constructor has.
    pub fn components(&self, constructor: &Constructor) -> &[Field] {
        match constructor {
            Constructor::Case(class) => self.case(*class).map_or(&[], |case| &case.components),
            Constructor::Literal(_) | Constructor::Enumerated(_) => &[],
        }
    }
}
