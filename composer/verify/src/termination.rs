//! Checks that the creation of trees ends, after chapter 5 of Krishnan's *Composable Semantics
//! Using Higher-Order Attribute Grammars*. The procedures A to D are that chapter's.
//!
//! It ends if two orders exist. The sorts can be ordered so that each inherited tree is of a
//! smaller sort than the node that it decorates, and the productions so that each builds only
//! smaller ones.

use crate::graph::{Graph, show};
use ablej_attribution::{Direction, Grammar, Sort};
use std::fmt;

/// How an equation computes a tree.
#[derive(Clone, Debug)]
pub enum Expression {
    /// A child, or a synthesized attribute of one.
    Child(usize),
    /// An inherited attribute of the production's own node.
    Inherited,
    /// A synthesized attribute of a local tree, which is defined as given.
    OfLocal(Box<Expression>),
    /// A new node of the named production.
    Build(String, Vec<Expression>),
    /// A terminal.
    Terminal,
    /// One of several, as conditions decide.
    Either(Vec<Expression>),
}

/// The right side of a rewrite rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// A subterm of the left side.
    Child(usize),
    /// A tree that was inherited.
    Inherited,
    /// A production applied to terms.
    Build(String, Vec<Term>),
    /// A terminal.
    Terminal,
}

impl Expression {
    /// The right sides of the rules that model this expression (figure 5.6).
    pub fn right_sides(&self) -> Vec<Term> {
        match self {
            Expression::Child(slot) => vec![Term::Child(*slot)],
            Expression::Inherited => vec![Term::Inherited],
            Expression::Terminal => vec![Term::Terminal],
            Expression::OfLocal(definition) => definition.right_sides(),
            Expression::Either(choices) => {
                choices.iter().flat_map(Expression::right_sides).collect()
            }
            Expression::Build(production, arguments) => {
                // One term for each way to pick a right side of every argument.
                let mut lists = vec![Vec::new()];
                for argument in arguments {
                    let terms = argument.right_sides();
                    let mut longer = Vec::new();
                    for list in &lists {
                        for term in &terms {
                            longer.push([&list[..], std::slice::from_ref(term)].concat());
                        }
                    }
                    lists = longer;
                }
                lists.into_iter().map(|list| Term::Build(production.clone(), list)).collect()
            }
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Child(slot) => write!(formatter, "#{}", slot + 1),
            Term::Inherited => formatter.write_str("INH"),
            Term::Terminal => formatter.write_str("c"),
            Term::Build(name, terms) => {
                let terms: Vec<String> = terms.iter().map(Term::to_string).collect();
                write!(formatter, "{name}({})", terms.join(", "))
            }
        }
    }
}

/// Which productions each production's rewrite rules mention.
#[derive(Clone, Debug, Default)]
pub struct ProductionOrder(pub(crate) Graph);

impl ProductionOrder {
    /// Adds the rules for a tree that an equation on `production` computes.
    pub fn define(&mut self, production: &str, tree: &Expression) {
        self.0.vertex(production);
        let mut terms = tree.right_sides();
        while let Some(term) = terms.pop() {
            if let Term::Build(built, arguments) = term {
                self.0.edge(production, &built);
                terms.extend(arguments);
            }
        }
    }

    /// Procedure C: the rules end if no production leads back to itself. The error is such a cycle.
    pub fn check(&self) -> Result<(), String> {
        self.0.cycle().map_or(Ok(()), |cycle| {
            Err(format!("these may be built from each other without end: {}", show(&cycle)))
        })
    }

    /// Procedure D: an extension puts no two productions of its base in a new order. The error is
    /// the path that does.
    pub fn check_extends(&self, base: &ProductionOrder) -> Result<(), String> {
        self.0.new_path(&base.0).map_or(Ok(()), |path| {
            Err(format!("another extension could close this into a cycle: {}", show(&path)))
        })
    }
}

/// Which sorts of tree each sort contains, computes or inherits.
#[derive(Clone, Debug, Default)]
pub struct SortOrder {
    graph: Graph,
    /// A sort, an attribute that it inherits, and the sort that this holds.
    inherited: Vec<(Sort, &'static str, Sort)>,
}

impl SortOrder {
    /// Reads a grammar's productions and its attributes that hold trees.
    pub fn of<C: 'static>(grammar: &Grammar<C>) -> SortOrder {
        let mut order = SortOrder::default();
        for (production, _) in grammar.productions() {
            order.graph.edge(Sort::ANY.0, production.sort.0);
            for &child in production.children {
                order.local(production.sort, child);
            }
        }

        for &(attribute, _) in grammar.attributes() {
            let Some(held) = attribute.holds else { continue };
            let sorts = grammar.productions().map(|(production, _)| production.sort);
            for sort in sorts.filter(|&sort| attribute.occurs_on(sort)) {
                order.local(sort, held);
                if attribute.direction == Direction::Inherited {
                    order.inherited.push((sort, attribute.name, held));
                }
            }
        }

        order
    }

    /// Records that a production of sort `on` makes a local tree of sort `made`.
    pub fn local(&mut self, on: Sort, made: Sort) {
        self.graph.edge(on.0, made.0);
    }

    /// Procedure A: no inherited tree leads back to the sort that inherits it. The error is the way
    /// back.
    pub fn check(&self) -> Result<(), String> {
        self.inherited.iter().try_for_each(|(sort, attribute, held)| {
            match self.graph.path(held.0, sort.0) {
                Some(path) => Err(format!(
                    "{} inherits `{attribute}`, whose tree may hold it again: {}",
                    sort.0,
                    show(&path)
                )),
                None => Ok(()),
            }
        })
    }

    /// Procedure B: an extension puts no two sorts of its base in a new order. The error is the
    /// path that does.
    pub fn check_extends(&self, base: &SortOrder) -> Result<(), String> {
        self.graph.new_path(&base.graph).map_or(Ok(()), |path| {
            Err(format!("it orders the sorts of its base anew: {}", show(&path)))
        })
    }
}
