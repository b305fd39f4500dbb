//! What typing decides about a file's nodes, apart from their attributes. [`Cx::attempt`] can take
//! all of it back.

use super::meaning::{Meaning, Resolution};
use crate::overloads::Choice;
use crate::{Class, Cx, FileId, Node, Signature, Span, Type};
use ablej_attribution::Shortcut;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// A value for some of the nodes. What is set during an attempt is taken back at its end.
pub struct Decisions<V> {
    values: RefCell<FxHashMap<Node, V>>,
    /// A bit for each node that ever had a value. Most have none, and are spared the search.
    marks: RefCell<Vec<u64>>,
    /// The undo log: for each change during an attempt, how many attempts were running, the node,
    /// and its old value.
    trail: RefCell<Vec<(u32, Node, Option<V>)>>,
}

impl<V> Default for Decisions<V> {
    fn default() -> Self {
        Decisions {
            values: RefCell::default(),
            marks: RefCell::default(),
            trail: RefCell::default(),
        }
    }
}

impl<V: Clone> Decisions<V> {
    /// The node's value, if it has one.
    #[inline]
    pub fn get(&self, node: Node) -> Option<V> {
        let is_marked = self
            .marks
            .borrow()
            .get(node.index() / 64)
            .is_some_and(|bits| bits >> (node.index() % 64) & 1 == 1);
        if is_marked { self.search(node) } else { None }
    }

    #[inline(never)]
    fn search(&self, node: Node) -> Option<V> {
        self.values.borrow().get(&node).cloned()
    }

    /// The nodes that have values, in no order.
    pub fn nodes(&self) -> Vec<Node> {
        self.values.borrow().keys().copied().collect()
    }

    /// Gives the node a value, in place of any that it had.
    pub fn set(&self, cx: &Cx, node: Node, value: V) {
        let mut marks = self.marks.borrow_mut();
        let word = node.index() / 64;
        if marks.len() <= word {
            marks.resize(word + 1, 0);
        }
        marks[word] |= 1 << (node.index() % 64);
        let old = self.values.borrow_mut().insert(node, value);
        let attempts = cx.evaluator.attempts();
        if attempts > 0 {
            self.trail.borrow_mut().push((attempts, node, old));
        }
    }

    /// Undoes the changes that were made while at least this many attempts were running.
    fn take_back(&self, attempts: u32) {
        let mut values = self.values.borrow_mut();
        while let Some((_, node, old)) = self.trail.borrow_mut().pop_if(|entry| entry.0 >= attempts)
        {
            match old {
                Some(old) => values.insert(node, old),
                None => values.remove(&node),
            };
        }
    }
}

/// The type that an expression's place asks for.
#[derive(Clone, Copy)]
pub struct Expected {
    /// The type.
    pub ty: Type,
    /// Whether inference has shown already that the expression fits.
    pub is_proven: bool,
}

/// A use of a local variable that needs it to be effectively final.
#[derive(Clone, Copy)]
pub struct Capture {
    /// The use.
    pub name: Node,
    /// The variable's name where it is declared.
    pub identifier: Node,
    /// What uses the variable, as a message calls it: "a lambda", for example.
    pub user: &'static str,
}

/// The decisions about one file.
#[derive(Default)]
pub struct Results {
    /// Each node's meaning, read without a search among the attributes.
    pub meanings: Shortcut<Cx, Meaning>,
    /// Each call's choice of an overload, likewise.
    pub resolutions: Shortcut<Cx, Resolution>,
    /// The choices of the calls that still wait for a target. They are kept apart so that a
    /// [`Resolution`] is plain data, which needs no freeing.
    open_choices: RefCell<Vec<Rc<Choice>>>,
    /// The forwards of Java's own nodes.
    pub claimed: Decisions<Node>,
    /// Nodes whose forwards serve only the analyses.
    pub as_written: Decisions<()>,
    /// Generated nodes that are printed on the line of the user's node that they stand for.
    pub anchored: Decisions<()>,
    /// What a parent uses in place of its child.
    pub converted: Decisions<Node>,
    /// The target that an expression's place has given it.
    pub expected: Decisions<Expected>,
    /// What a call throws, where that is not what its method declares. For the identifier of a
    /// `catch` parameter, what throwing it again may throw.
    pub thrown: Decisions<Vec<Type>>,
    /// The types that a lambda or a method reference implements.
    pub functions: Decisions<Rc<Signature>>,
    /// The method that a method reference calls.
    pub referenced: Decisions<crate::Method>,
    /// The supertype of an anonymous class with a diamond.
    pub diamonds: Decisions<Type>,
    /// The types for which some expression might give `null`, where an extension wants a blank.
    pub(crate) possible_blanks: RefCell<FxHashSet<Type>>,
    /// How the arguments meet the parameters, in a call that an extension arranged.
    pub arranged: Decisions<crate::typing::arranging::Arranged>,
    /// The type arguments of a generic call that is arranged, or goes through `super`.
    pub(crate) type_arguments: Decisions<Vec<Type>>,
    /// The local variables, by their identifiers, that are assigned outside their declarations.
    pub assigned: Decisions<()>,
    /// Those of them that may have a value already by then, and so are not effectively final.
    pub reassigned: Decisions<()>,
    /// The local variables, by their identifiers, that must be effectively final.
    pub captured: Decisions<()>,
    /// The uses that make them so. They are judged once the flow of the whole file is known.
    pub captures: RefCell<Vec<Capture>>,
    /// The statement that each `break` leaves, or each `continue` repeats.
    pub jump_targets: Decisions<Node>,
    /// Where a hook gave Java's syntax a meaning, and whose hook it was.
    pub uses: RefCell<Vec<(Span, &'static str)>>,
    /// The nodes whose refinements are running, each with Java's own meaning for it. A refinement
    /// that asks about its node gets that.
    pub refining: RefCell<Vec<(Node, Meaning)>>,
    /// The local and anonymous classes, by their declarations.
    pub local_classes: RefCell<FxHashMap<Node, Class>>,
    /// The call whose error is being put into words.
    pub(crate) explained_call: Cell<Option<Node>>,
    /// The answers of [`Cx::attempt_once`], which no attempt takes back.
    answers: RefCell<FxHashMap<Node, bool>>,
    /// The files on the source path whose classes this file names.
    pub needed: RefCell<Vec<FileId>>,
}

impl Results {
    /// Keeps a call's choice until its place gives it a target.
    pub fn leave_open(&self, choice: Choice) -> Resolution {
        let mut choices = self.open_choices.borrow_mut();
        choices.push(Rc::new(choice));
        Resolution::Open(choices.len() as u32 - 1)
    }

    /// The choice that [`Resolution::Open`] numbers.
    pub fn choice(&self, number: u32) -> Rc<Choice> {
        self.open_choices.borrow()[number as usize].clone()
    }
}

impl Cx {
    /// Tries something out: runs `attempt`, and then takes back all that it found out, decided and
    /// reported about this file's nodes. Only its result is left, so trees that it generated must
    /// not be used afterwards. Attempts may nest.
    pub fn attempt<T>(&self, attempt: impl FnOnce() -> T) -> T {
        let results = &self.results;
        let captures = results.captures.borrow().len();
        let uses = results.uses.borrow().len();
        let choices = results.open_choices.borrow().len();

        let outcome = self.reports.attempt(|| self.evaluator.attempt(attempt));

        // The attempt has ended, so it was one deeper than those that are running.
        let attempts = self.evaluator.attempts() + 1;
        self.generated.replaced.take_back(attempts);
        for nodes in [&results.claimed, &results.converted, &results.jump_targets] {
            nodes.take_back(attempts);
        }
        for set in [
            &results.as_written,
            &results.anchored,
            &results.assigned,
            &results.reassigned,
            &results.captured,
        ] {
            set.take_back(attempts);
        }
        results.expected.take_back(attempts);
        results.thrown.take_back(attempts);
        results.functions.take_back(attempts);
        results.referenced.take_back(attempts);
        results.diamonds.take_back(attempts);
        results.arranged.take_back(attempts);
        results.type_arguments.take_back(attempts);

        results.captures.borrow_mut().truncate(captures);
        results.uses.borrow_mut().truncate(uses);
        results.open_choices.borrow_mut().truncate(choices);
        outcome
    }

    /// Attempts a question about a node, whose answer depends on no decision. The answer outlives
    /// the attempts around this one, so that nesting them does not take exponential time. Each kind
    /// of node has at most one such question.
    #[doc(hidden)]
    pub fn attempt_once(&self, node: Node, question: impl FnOnce() -> bool) -> bool {
        let known = self.results.answers.borrow().get(&node).copied();
        known.unwrap_or_else(|| {
            let answer = self.attempt(question);
            self.results.answers.borrow_mut().insert(node, answer);
            answer
        })
    }
}
