//! Checks that every attribute has a value, after Backhouse's *A Functional Semantics of Attribute
//! Grammars*.
//!
//! An equation is abstracted to "defined if all that it reads is defined". The least solution
//! within a production leaves both a missing equation and a cycle undefined, so one test finds
//! both. The paper keeps a set of such solutions for each sort. This keeps only their worst case,
//! which is as sound and takes polynomial time.

use ablej_attribution::{
    Declaration, Direction, Equation, FORWARD, Grammar, Place, Production, Sort,
};
use std::collections::{BTreeMap, BTreeSet};

/// The names of the inherited attributes that an attribute needs, or why it is undefined even with
/// them all.
pub type Needs = Result<BTreeSet<&'static str>, String>;

/// What each synthesized attribute needs on each sort, by their names.
pub type Summary = BTreeMap<(&'static str, &'static str), Needs>;

/// An attribute of one node of a production: the child's slot, or `None` for the production's own
/// node, and the attribute's index in the grammar.
type Instance = (Option<usize>, usize);

/// Works out what the instances of one production need, given a summary of its children's sorts.
struct Solver<'a, C> {
    grammar: &'a Grammar<C>,
    summary: &'a Summary,
    production: &'static Production,
    equations: &'a [&'a Equation],
    known: BTreeMap<Instance, Needs>,
    /// The instances that are being solved, each of which reads the next.
    path: Vec<Instance>,
}

/// What every synthesized attribute needs. This is a fixed point: it starts from the assumption
/// that nothing needs anything, and solves all productions until nothing changes.
pub fn summarise<C: 'static>(grammar: &Grammar<C>) -> Summary {
    let mut summary = Summary::new();
    loop {
        let mut next = summary.clone();
        for_each_production(grammar, &summary, |solver| {
            for (index, attribute) in solver.attributes(None, Direction::Synthesized) {
                let needs = solver.solve((None, index));
                for sort in [solver.production.sort, Sort::ANY] {
                    let entry = next.entry((sort.0, attribute.name)).or_insert(Ok(BTreeSet::new()));
                    *entry = union([entry.clone(), needs.clone()]);
                }
            }
        });
        if next == summary {
            return summary;
        }
        summary = next;
    }
}

/// Checks that each attribute is defined on every node of a sort that it is declared on, in any
/// tree whose root is a `start`. The error names the missing equation or the cycle.
pub fn check<C: 'static>(grammar: &Grammar<C>, start: &'static Production) -> Result<(), String> {
    if let Some((first, second)) = grammar.overlaps().first() {
        let attribute = first.attribute.name;
        let production = first.production.name;
        return Err(format!(
            "`{}` and `{}` both define `{attribute}` on `{production}`",
            first.owner, second.owner
        ));
    }

    // Every synthesized attribute is defined, and so is every attribute that a child inherits.
    let summary = summarise(grammar);
    let mut outcome = summary.values().try_for_each(|needs| needs.clone().map(drop));
    for_each_production(grammar, &summary, |solver| {
        for slot in solver.slots() {
            for (index, _) in solver.attributes(Some(slot), Direction::Inherited) {
                outcome = outcome.clone().and(solver.solve((Some(slot), index)).map(drop));
            }
        }
    });

    outcome?;

    for (attribute, _) in grammar.attributes() {
        if attribute.direction == Direction::Inherited && !attribute.has_default {
            check_reaches(grammar, start, attribute)?;
        }
    }
    Ok(())
}

/// Checks that an inherited attribute is defined above every node that it occurs on. Nothing is
/// inherited at the root, so the search goes down from there through each child that has no
/// equation.
fn check_reaches<C: 'static>(
    grammar: &Grammar<C>,
    start: &'static Production,
    attribute: &Declaration,
) -> Result<(), String> {
    // The productions that some tree reaches without passing an equation.
    let mut lacking = vec![start];
    let mut next = 0;
    while let Some(&production) = lacking.get(next) {
        // An attribute that is declared on every sort is not meant for the root.
        let is_exempt = next == 0 && attribute.sorts == [Sort::ANY];
        if attribute.occurs_on(production.sort) && !is_exempt {
            return Err(format!(
                "nothing above a `{}` need define the inherited `{}`",
                production.name, attribute.name
            ));
        }
        next += 1;

        let is_own = |equation: &&Equation| {
            std::ptr::eq(equation.attribute, attribute)
                && std::ptr::eq(equation.production, production)
        };
        for (slot, &sort) in production.children.iter().enumerate() {
            let mut equations = grammar.equations().iter().filter(is_own);
            if equations.any(|equation| equation.child.is_none_or(|child| child == slot)) {
                continue;
            }

            for (below, _) in grammar.productions() {
                let fits = sort == Sort::ANY || below.sort == sort;
                if fits && !lacking.iter().any(|&other| std::ptr::eq(other, below)) {
                    lacking.push(below);
                }
            }
        }
    }

    Ok(())
}

fn for_each_production<C: 'static>(
    grammar: &Grammar<C>,
    summary: &Summary,
    mut visit: impl FnMut(&mut Solver<C>),
) {
    for (production, _) in grammar.productions() {
        let equations: Vec<&Equation> = grammar
            .equations()
            .iter()
            .filter(|equation| std::ptr::eq(equation.production, production))
            .collect();

        visit(&mut Solver {
            grammar,
            summary,
            production,
            equations: &equations,
            known: BTreeMap::new(),
            path: Vec::new(),
        });
    }
}

/// All that any of these needs, or the first error among them.
fn union(all: impl IntoIterator<Item = Needs>) -> Needs {
    all.into_iter().try_fold(BTreeSet::new(), |all, one| Ok(&all | &one?))
}

impl<C: 'static> Solver<'_, C> {
    /// Two copies of a repeating child are enough to show what one may need from another.
    fn slots(&self) -> std::ops::Range<usize> {
        0..self.production.children.len() + usize::from(self.production.repeats)
    }

    fn sort(&self, slot: Option<usize>) -> Sort {
        slot.and_then(|slot| self.production.child_sort(slot)).unwrap_or(self.production.sort)
    }

    /// The attributes of one direction that occur on a node, each with its index.
    fn attributes(
        &self,
        slot: Option<usize>,
        direction: Direction,
    ) -> Vec<(usize, &'static Declaration)> {
        let all = self.grammar.attributes().iter().map(|(attribute, _)| *attribute).enumerate();
        all.filter(|(_, attribute)| {
            attribute.direction == direction
                && (self.sort(slot) == Sort::ANY || attribute.occurs_on(self.sort(slot)))
        })
        .collect()
    }

    fn index(&self, name: &str) -> Option<usize> {
        self.grammar.attributes().iter().position(|(attribute, _)| attribute.name == name)
    }

    fn solve(&mut self, instance: Instance) -> Needs {
        if let Some(known) = self.known.get(&instance) {
            return known.clone();
        }

        if let Some(start) = self.path.iter().position(|&step| step == instance) {
            let show = |&(slot, index): &Instance| {
                let name = self.grammar.attributes()[index].0.name;
                slot.map_or(format!("`{name}`"), |slot| format!("`{name}` of child {slot}"))
            };
            let cycle: Vec<String> =
                self.path[start..].iter().chain([&instance]).map(show).collect();
            return Err(format!("on `{}`, {}", self.production.name, cycle.join(" needs ")));
        }

        self.path.push(instance);
        let needs = self.derive(instance);
        self.path.pop();
        self.known.entry(instance).or_insert(needs).clone()
    }

    /// What an instance needs, by the rule that evaluation would use for it.
    fn derive(&mut self, (slot, index): Instance) -> Needs {
        let attribute = self.grammar.attributes()[index].0;
        let equation_for = |attribute: &Declaration| {
            let applies = |equation: &&&Equation| {
                std::ptr::eq(equation.attribute, attribute)
                    && equation.child.is_none_or(|child| Some(child) == slot)
            };
            self.equations.iter().find(applies).copied()
        };

        let is_inherited = attribute.direction == Direction::Inherited;
        let equation = equation_for(attribute);
        let forward = equation_for(&FORWARD.declaration);
        match (is_inherited, slot, equation, forward) {
            // The node's own inherited attribute comes from above.
            (true, None, ..) => Ok([attribute.name].into()),
            // A child's synthesized attribute is known from the summary.
            (false, Some(_), ..) => self.below(slot, attribute),
            (_, _, Some(equation), _) => self.reads(equation, slot),
            // A child without an equation inherits a copy of its parent's value.
            (true, ..) => self.solve((None, index)),
            (.., Some(forward)) if attribute.has_default || forward.is_total => {
                union([self.reads(forward, None), self.below(None, attribute)])
            }
            _ if attribute.has_default => Ok(BTreeSet::new()),
            _ => Err(format!(
                "`{}` has no equation for `{}`, no forward, and no default to fall back on",
                self.production.name, attribute.name
            )),
        }
    }

    /// What a synthesized attribute of the child in `slot` needs. With no slot it is that of the
    /// forward, which inherits what its node does.
    fn below(&mut self, slot: Option<usize>, attribute: &Declaration) -> Needs {
        let needs = self
            .summary
            .get(&(self.sort(slot).0, attribute.name))
            .cloned()
            .unwrap_or(Ok(BTreeSet::new()))?;
        let inherited: Vec<usize> = needs.into_iter().filter_map(|name| self.index(name)).collect();
        union(inherited.into_iter().map(|index| self.solve((slot, index))))
    }

    /// What an equation's reads need. `defined` is the slot that an inherited equation defines.
    fn reads(&mut self, equation: &Equation, defined: Option<usize>) -> Needs {
        let mut instances = Vec::new();
        for read in &equation.reads {
            let slots: Vec<Option<usize>> = match read.place {
                Place::Own => vec![None],
                Place::Child(slot) => vec![Some(slot)],
                Place::Children => self.slots().map(Some).collect(),
                Place::Earlier => (0..defined.unwrap_or(0)).map(Some).collect(),
            };

            let index = self.index(read.attribute.name).ok_or_else(|| {
                format!("`{}` is read, and has no equation at all", read.attribute.name)
            })?;
            instances.extend(slots.into_iter().map(|slot| (slot, index)));
        }

        union(instances.into_iter().map(|instance| self.solve(instance)))
    }
}
