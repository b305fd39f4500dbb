//! The variables of one inference, in the order in which they were added.
//!
//! Each call takes over the variables of the calls inside it, and mostly asks about the first few.
//! So they are a plain list, which is cheap to copy, and get an index only when a search needs one.

use crate::variable::Variable;
use ablej_host::Type;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::ops::Index;
use std::rc::Rc;

/// How many variables a search goes through, before it turns to the index.
const FEW: usize = 16;

#[derive(Clone, Default)]
pub(crate) struct Variables {
    /// The context of a call shares them with those of the calls inside it, until one changes.
    list: Vec<(Type, Rc<Variable>)>,
    positions: OnceCell<FxHashMap<Type, usize>>,
}

impl Variables {
    fn position(&self, variable: Type) -> Option<usize> {
        let early = self.keys().take(FEW).position(|known| known == variable);
        if early.is_some() || self.list.len() <= FEW || !variable.is_inference_variable() {
            return early;
        }
        self.positions.get_or_init(|| self.keys().zip(0..).collect()).get(&variable).copied()
    }

    pub fn get(&self, variable: &Type) -> Option<&Rc<Variable>> {
        Some(&self.list[self.position(*variable)?].1)
    }

    /// What is known of a variable, as a copy of its own if it was shared.
    pub fn change(&mut self, variable: Type) -> &mut Variable {
        let position = self.position(variable).expect("a variable of this inference");
        Rc::make_mut(&mut self.list[position].1)
    }

    /// Adds a variable that is not here yet.
    pub fn push(&mut self, variable: Type, known: Rc<Variable>) {
        if let Some(positions) = self.positions.get_mut() {
            positions.insert(variable, self.list.len());
        }
        self.list.push((variable, known));
    }

    /// Adds the variables of another call. Those that are here already take on what it knows.
    pub fn join(&mut self, other: &Variables) {
        let other_has = |own| other.keys().any(|variable| variable == own);
        if self.list.len() <= FEW && !self.keys().any(other_has) {
            return self.list.extend_from_slice(&other.list);
        }

        for (variable, known) in &other.list {
            match self.position(*variable) {
                Some(position) => self.list[position].1 = known.clone(),
                None => self.push(*variable, known.clone()),
            }
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (Type, &Variable)> {
        self.list.iter().map(|(variable, known)| (*variable, &**known))
    }

    pub fn keys(&self) -> impl Iterator<Item = Type> {
        self.list.iter().map(|(variable, _)| *variable)
    }
}

impl Index<&Type> for Variables {
    type Output = Rc<Variable>;

    fn index(&self, variable: &Type) -> &Rc<Variable> {
        self.get(variable).expect("a variable of this inference")
    }
}
