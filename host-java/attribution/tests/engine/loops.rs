//! A new loop that says nothing about `break`, and gets it from its forward.

use crate::{Toy, add};
use ablej_attribution::Place::Children;
use ablej_attribution::{Attribute, FORWARD, Grammar, Node, Production, Sort, Tree};

const STATEMENT: Sort = Sort("Statement");
static BLOCK: Production = Production::new("block", STATEMENT, &[STATEMENT]).repeating();
static WHILE: Production = Production::new("while", STATEMENT, &[STATEMENT]);
static BREAK: Production = Production::new("break", STATEMENT, &[]);
/// Forwards to `while { body; body }`.
static TWICE: Production = Production::new("twice forever", STATEMENT, &[STATEMENT]);

/// How many `break`s have no loop to leave.
static STRAY_BREAKS: Attribute<usize> = Attribute::synthesized("stray breaks", &[STATEMENT], || 0);
static SIZE: Attribute<u128> = Attribute::synthesized("size", &[STATEMENT], || 0);

fn grammar() -> Grammar<Toy> {
    let mut grammar = Grammar::<Toy>::new("host");
    grammar.define(&STRAY_BREAKS, &BREAK, |_, _| 1);
    grammar.define(&STRAY_BREAKS, &WHILE, |_, _| 0);
    let sum = |toy: &Toy, block| {
        toy.children(block).into_iter().map(|child| toy.get(&STRAY_BREAKS, child)).sum()
    };
    grammar.define(&STRAY_BREAKS, &BLOCK, sum).reads(&[STRAY_BREAKS.at(Children)]);

    grammar.set_owner("twice");
    grammar.define(&FORWARD, &TWICE, |toy, node| {
        let body = toy.child(node, 0);
        let forward = toy.evaluator.grow(|tree| {
            let block = add(tree, &BLOCK, 0, &[body, body]);
            add(tree, &WHILE, 0, &[block])
        });
        toy.evaluator.stand_in(forward, node);
        Some(forward)
    });

    grammar.set_owner("an extension that has never heard of it");
    for production in [&BLOCK, &WHILE, &BREAK] {
        let size = |toy: &Toy, node| {
            (
                toy.count_run(),
                1 + toy.children(node).into_iter().map(|child| toy.get(&SIZE, child)).sum::<u128>(),
            )
                .1
        };
        grammar.define(&SIZE, production, size).reads(&[SIZE.at(Children)]);
    }
    grammar
}

#[test]
fn a_break_leaves_the_new_loop() {
    let mut tree = Tree::default();
    let [inside, outside] = [(); 2].map(|()| add(&mut tree, &BREAK, 0, &[]));
    let twice = add(&mut tree, &TWICE, 0, &[inside]);
    let block = add(&mut tree, &BLOCK, 0, &[twice, outside]);
    let toy = Toy::new(grammar(), tree);
    assert_eq!((toy.get(&STRAY_BREAKS, twice), toy.get(&STRAY_BREAKS, block)), (0, 1));
    assert_eq!(toy.parent(inside), twice);
}

#[test]
fn shared_children_are_analysed_once() {
    let mut tree = Tree::default();
    let innermost = add(&mut tree, &BREAK, 0, &[]);
    let outermost: Node = (0..100).fold(innermost, |body, _| add(&mut tree, &TWICE, 0, &[body]));
    let toy = Toy::new(grammar(), tree);
    assert_eq!(toy.get(&SIZE, outermost), 3 * (1 << 100) - 2);
    assert_eq!(toy.runs.get(), 201);
}
