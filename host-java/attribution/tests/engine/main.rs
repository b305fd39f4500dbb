//! The engine on small languages that are not Java.

mod faults;
mod loops;
mod names;
mod repmin;

use ablej_attribution::{
    Attribute, Context, Evaluator, Fault, Grammar, Node, Production, Span, Tree,
};
use std::cell::{Cell, RefCell};
use std::sync::Arc;

struct Toy {
    evaluator: Evaluator<Toy>,
    faults: RefCell<Vec<Fault>>,
    /// Equations count their own runs here.
    runs: Cell<usize>,
}

impl Context for Toy {
    fn evaluator(&self) -> &Evaluator<Toy> {
        &self.evaluator
    }

    fn fault(&self, fault: Fault) {
        self.faults.borrow_mut().push(fault);
    }
}

impl Toy {
    fn new(grammar: Grammar<Toy>, tree: Tree) -> Toy {
        Toy {
            evaluator: Evaluator::new(Arc::new(grammar), Arc::new(tree)),
            faults: RefCell::default(),
            runs: Cell::new(0),
        }
    }

    fn get<V: Clone>(&self, attribute: &'static Attribute<V>, node: Node) -> V {
        self.evaluator.get(self, attribute, node, &())
    }

    fn child(&self, node: Node, slot: usize) -> Node {
        self.evaluator.child(node, slot).unwrap()
    }

    fn children(&self, node: Node) -> Vec<Node> {
        self.evaluator.children_from(node, 0).collect()
    }

    fn parent(&self, node: Node) -> Node {
        self.evaluator.parent(node).unwrap()
    }

    fn count_run(&self) {
        self.runs.update(|runs| runs + 1);
    }
}

fn add(tree: &mut Tree, production: &Production, data: u32, children: &[Node]) -> Node {
    tree.add(production, Span::default(), data, children.iter().copied().map(Some))
}
