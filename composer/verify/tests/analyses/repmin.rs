//! Repmin gets the results of Backhouse's paper.

use ablej_attribution::Place::{Children, Own};
use ablej_attribution::{Attribute, Grammar, Production, Read, Sort};
use ablej_verify::definedness::{check, summarise};

const TREE: Sort = Sort("Tree");
static ROOT: Production = Production::new("root", Sort("Start"), &[TREE]);
static FORK: Production = Production::new("fork", TREE, &[TREE, TREE]);
static LEAF: Production = Production::new("leaf", TREE, &[]);

static GMIN: Attribute<()> = Attribute::inherited("gmin", &[TREE], || ());
static NTREE: Attribute<()> = Attribute::synthesized("ntree", &[Sort::ANY], || ());
static LMIN: Attribute<()> = Attribute::synthesized("lmin", &[TREE], || ());
/// In the paper every node has every attribute.
static LMIN_EVERYWHERE: Attribute<()> = Attribute::synthesized("lmin", &[Sort::ANY], || ());

fn repmin(lmin: &'static Attribute<()>, gmin_reads: Option<Read>) -> Grammar<()> {
    let mut grammar = Grammar::new("repmin");
    let mut define = |attribute, production, reads: &[Read]| {
        _ = grammar.define(attribute, production, |(), _| ()).reads(reads)
    };
    define(&NTREE, &ROOT, &[NTREE.at(Children)]);
    define(&NTREE, &FORK, &[NTREE.at(Children)]);
    define(&NTREE, &LEAF, &[GMIN.at(Own)]);
    define(lmin, &FORK, &[lmin.at(Children)]);
    define(lmin, &LEAF, &[]);
    gmin_reads.into_iter().for_each(|read| define(&GMIN, &ROOT, &[read]));
    grammar.attribute(&GMIN);
    grammar
}

#[test]
fn the_fixed_point_is_the_papers() {
    let summary = summarise(&repmin(&LMIN_EVERYWHERE, Some(LMIN_EVERYWHERE.at(Children))));
    let needs = |sort, attribute| summary[&(sort, attribute)].clone().ok().map(Vec::from_iter);
    assert_eq!((needs("Start", "lmin"), needs("Start", "ntree")), (None, Some(vec![])));
    assert_eq!((needs("Tree", "lmin"), needs("Tree", "ntree")), (Some(vec![]), Some(vec!["gmin"])));
}

#[test]
fn one_test_finds_missing_and_circular_equations() {
    assert_eq!(check(&repmin(&LMIN, Some(LMIN.at(Children))), &ROOT), Ok(()));
    assert!(
        check(&repmin(&LMIN, None), &ROOT)
            .unwrap_err()
            .ends_with("need define the inherited `gmin`")
    );

    let circular = check(&repmin(&LMIN, Some(NTREE.at(Children))), &ROOT);
    assert_eq!(
        circular.unwrap_err(),
        "on `root`, `ntree` of child 0 needs `gmin` of child 0 needs `ntree` of child 0"
    );
}
