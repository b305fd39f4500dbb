//! Name analysis in the manner of PicoJava: nested classes, inheritance, and qualified names. A
//! name is a letter.

use crate::{Toy, add};
use ablej_attribution::{Attribute, Grammar, Node, Production, Sort, Tree};

const ANY: &[Sort] = &[Sort::ANY];
static BLOCK: Production = Production::new("block", Sort("Block"), ANY).repeating();
/// Its block, then its superclass if it has one.
static CLASS: Production = Production::new("class", Sort("Declaration"), ANY).repeating();
/// Its type.
static VARIABLE: Production = Production::new("variable", Sort("Declaration"), ANY);
static USE: Production = Production::new("use", Sort("Access"), &[]);
static DOT: Production = Production::new("dot", Sort("Access"), &[Sort("Access"), Sort("Access")]);

static LOOKUP: Attribute<Option<Node>, u32> =
    Attribute::inherited("lookup", ANY, || None).with_default().by_reference();
static MEMBER: Attribute<Option<Node>, u32> =
    Attribute::synthesized("member", ANY, || None).with_default().by_reference();
static DECLARATION: Attribute<Option<Node>> =
    Attribute::synthesized("declaration", ANY, || None).by_reference();

fn member(toy: &Toy, node: Node, name: &u32) -> Option<Node> {
    toy.evaluator.get(toy, &MEMBER, node, name)
}

fn grammar() -> Grammar<Toy> {
    let mut grammar = Grammar::<Toy>::new("pico");
    let outside =
        |toy: &Toy, child, name: &u32| toy.evaluator.get(toy, &LOOKUP, toy.parent(child), name);
    grammar.define_with(&MEMBER, &BLOCK, |toy, block, name| {
        toy.count_run();
        let declares = |&node: &Node| {
            toy.evaluator.data(node) == *name
                && toy.evaluator.production_number(node) != USE.number()
        };
        toy.children(block).into_iter().find(declares)
    });

    grammar.define_with(&MEMBER, &CLASS, |toy, class, name| {
        member(toy, toy.child(class, 0), name)
            .or_else(|| member(toy, toy.get(&DECLARATION, toy.evaluator.child(class, 1)?)?, name))
    });
    grammar.define_with(&MEMBER, &VARIABLE, |toy, variable, name| {
        member(toy, toy.get(&DECLARATION, toy.child(variable, 0))?, name)
    });
    grammar.define_with(&LOOKUP, &BLOCK, move |toy, child, name| {
        member(toy, toy.parent(child), name).or_else(|| outside(toy, child, name))
    });
    grammar
        .define_with(&LOOKUP, &CLASS, move |toy, block, name| {
            member(toy, toy.parent(block), name).or_else(|| outside(toy, block, name))
        })
        .for_child(0);

    grammar
        .define_with(&LOOKUP, &DOT, |toy, right, name| {
            member(toy, toy.get(&DECLARATION, toy.child(toy.parent(right), 0))?, name)
        })
        .for_child(1);

    grammar.define(&DECLARATION, &USE, |toy, node| {
        toy.evaluator.get(toy, &LOOKUP, node, &toy.evaluator.data(node))
    });
    grammar.define(&DECLARATION, &DOT, |toy, dot| toy.get(&DECLARATION, toy.child(dot, 1)));
    grammar
}

/// `{ class A { A x; }  class B extends A { B y; x; b; }  B b;  b.y.x;  b.z;  y; }`, and what each
/// access denotes.
fn program() -> (Tree, Vec<(Node, Option<Node>)>) {
    let mut tree = Tree::default();
    let mut node = |production, name: char, children: &[Node]| {
        add(&mut tree, production, name as u32, children)
    };
    let [a1, a2, b1, b2, x1, x2, v1, v2, v3, y1, y2, z] =
        ['A', 'A', 'B', 'B', 'x', 'x', 'b', 'b', 'b', 'y', 'y', 'z']
            .map(|name| node(&USE, name, &[]));
    let x = node(&VARIABLE, 'x', &[a1]);
    let y = node(&VARIABLE, 'y', &[b1]);
    let b = node(&VARIABLE, 'b', &[b2]);
    let block_a = node(&BLOCK, ' ', &[x]);
    let block_b = node(&BLOCK, ' ', &[y, x1, v1]);
    let class_a = node(&CLASS, 'A', &[block_a]);
    let class_b = node(&CLASS, 'B', &[block_b, a2]);
    let b_y = node(&DOT, ' ', &[v2, y1]);
    let b_z = node(&DOT, ' ', &[v3, z]);
    let b_y_x = node(&DOT, ' ', &[b_y, x2]);
    node(&BLOCK, ' ', &[class_a, class_b, b, b_y_x, b_z, y2]);
    (
        tree,
        vec![
            (x1, Some(x)),
            (v1, Some(b)),
            (b_y, Some(y)),
            (b_y_x, Some(x)),
            (b_z, None),
            (y2, None),
            (a2, Some(class_a)),
        ],
    )
}

#[test]
fn names_resolve_alike_with_and_without_caching() {
    let runs = [true, false].map(|is_caching| {
        let (tree, expected) = program();
        let mut toy = Toy::new(grammar(), tree);
        if !is_caching {
            toy.evaluator = toy.evaluator.without_caching();
        }
        for (access, declaration) in expected {
            assert_eq!(toy.get(&DECLARATION, access), declaration);
        }
        assert!(toy.faults.borrow().is_empty());
        toy.runs.get()
    });

    assert!(runs[0] < runs[1]);
}
