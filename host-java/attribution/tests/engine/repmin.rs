//! Replaces every leaf of a tree by the least leaf, in what looks like one pass.

use crate::{Toy, add};
use ablej_attribution::Place::{Child, Children, Own};
use ablej_attribution::{Attribute, Collection, Grammar, Production, Sort, Tree};

const TREE: Sort = Sort("Tree");
static ROOT: Production = Production::new("root", Sort("Start"), &[TREE]);
static FORK: Production = Production::new("fork", TREE, &[TREE, TREE]);
static LEAF: Production = Production::new("leaf", TREE, &[]);

static LEAST: Attribute<u32> = Attribute::synthesized("least", &[TREE], || 0);
static OVERALL: Attribute<u32> = Attribute::inherited("overall", &[TREE], || 0);
static REPLACED: Attribute<String> = Attribute::synthesized("replaced", &[Sort::ANY], String::new);
static REMARKS: Collection<&str> = Collection::new("remarks");

#[test]
fn every_leaf_becomes_the_least() {
    let mut grammar = Grammar::<Toy>::new("repmin");
    grammar.define(&LEAST, &LEAF, |toy, leaf| (toy.count_run(), toy.evaluator.data(leaf)).1);
    grammar
        .define(&LEAST, &FORK, |toy, fork| {
            toy.get(&LEAST, toy.child(fork, 0)).min(toy.get(&LEAST, toy.child(fork, 1)))
        })
        .reads(&[LEAST.at(Children)]);
    grammar.define(&OVERALL, &ROOT, |toy, top| toy.get(&LEAST, top)).reads(&[LEAST.at(Child(0))]);
    grammar
        .define(&REPLACED, &LEAF, |toy, leaf| toy.get(&OVERALL, leaf).to_string())
        .reads(&[OVERALL.at(Own)]);
    for production in [&ROOT, &FORK] {
        let joined = |toy: &Toy, node| {
            format!(
                "({})",
                toy.children(node)
                    .iter()
                    .map(|&child| toy.get(&REPLACED, child))
                    .collect::<Vec<_>>()
                    .join(" ")
            )
        };

        grammar.define(&REPLACED, production, joined).reads(&[REPLACED.at(Children)]);
    }
    grammar.contribute(&REMARKS, &LEAF, |toy, leaf| {
        (toy.evaluator.data(leaf) % 2 == 1).then_some("odd")
    });
    grammar.set_owner("aspect");
    grammar.contribute(&REMARKS, &LEAF, |toy, leaf| {
        (toy.get(&LEAST, leaf) == toy.get(&OVERALL, leaf)).then_some("least")
    });

    let mut tree = Tree::default();
    let leaves = [5, 3, 8].map(|value| add(&mut tree, &LEAF, value, &[]));
    let right = add(&mut tree, &FORK, 0, &leaves[1..]);
    let top = add(&mut tree, &FORK, 0, &[leaves[0], right]);
    let root = add(&mut tree, &ROOT, 0, &[top]);
    let toy = Toy::new(grammar, tree);
    assert_eq!(toy.get(&REPLACED, root), "((3 (3 3)))");
    assert_eq!(toy.runs.get(), leaves.len());

    let mut remarks = Vec::new();
    leaves.into_iter().for_each(|leaf| {
        toy.evaluator.collect(&toy, &REMARKS, leaf, |owner, remark| remarks.push((owner, remark)))
    });
    assert_eq!(remarks, [("repmin", "odd"), ("repmin", "odd"), ("aspect", "least")]);
    assert!(toy.faults.borrow().is_empty());
}
