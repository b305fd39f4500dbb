//! A broken grammar is reported, and never hangs.

use crate::{Toy, add};
use ablej_attribution::Place::Own;
use ablej_attribution::{Attribute, FORWARD, Fault, Grammar, Production, Sort, Tree};

static LEAF: Production = Production::new("leaf", Sort("Leaf"), &[]);
static EGG: Attribute<u8> = Attribute::synthesized("egg", &[Sort::ANY], || 7);
static HEN: Attribute<u8> = Attribute::synthesized("hen", &[Sort::ANY], || 9);

fn ask_for_egg(define: impl FnOnce(&mut Grammar<Toy>)) -> (u8, Vec<Fault>) {
    let mut grammar = Grammar::new("farm");
    let mut tree = Tree::default();
    grammar.production(&LEAF);
    grammar.attribute(&EGG);
    define(&mut grammar);
    let leaf = add(&mut tree, &LEAF, 0, &[]);
    let toy = Toy::new(grammar, tree);
    (toy.get(&EGG, leaf), toy.faults.take())
}

#[test]
fn a_cycle_lists_its_steps() {
    let (value, faults) = ask_for_egg(|grammar| {
        grammar.define(&EGG, &LEAF, |toy, node| toy.get(&HEN, node)).reads(&[HEN.at(Own)]);
        grammar.define(&HEN, &LEAF, |toy, node| toy.get(&EGG, node)).reads(&[EGG.at(Own)]);
    });
    let [Fault::Cycle(steps)] = &faults[..] else { panic!("{faults:?}") };
    assert_eq!((value, steps.iter().map(|step| step.attribute).collect()), (7, vec!["egg", "hen"]));
}

#[test]
fn a_missing_equation_names_its_owner() {
    let (_, faults) = ask_for_egg(|_| ());
    assert!(
        matches!(faults[..], [Fault::Undefined(step)]
            if step.owner == "farm" && step.attribute == "egg"),
        "{faults:?}"
    );
}

#[test]
fn an_endless_forward_ends() {
    let (_, faults) = ask_for_egg(|grammar| {
        _ = grammar.define(&FORWARD, &LEAF, |toy, _| {
            Some(toy.evaluator.grow(|tree| add(tree, &LEAF, 0, &[])))
        })
    });
    assert!(matches!(faults[0], Fault::EndlessForward(_)), "{faults:?}");
}

#[test]
#[cfg(debug_assertions)]
#[should_panic(
    expected = "farm's equation for `egg` on `leaf` reads `hen` at Own without declaring it"
)]
fn an_undeclared_read_is_caught() {
    ask_for_egg(|grammar| _ = grammar.define(&EGG, &LEAF, |toy, node| toy.get(&HEN, node)));
}
