//! The grammars G0 to G4 of Krishnan's thesis get the verdicts of its table 5.1. Only their trees
//! matter here.

use ablej_attribution::{Attribute, Grammar, Production, Sort};
use ablej_verify::termination::Expression::{self, Child, Either, Inherited, OfLocal, Terminal};
use ablej_verify::termination::{ProductionOrder, SortOrder};

#[derive(Default)]
struct Sample {
    productions: Vec<&'static Production>,
    attributes: Vec<&'static Attribute<()>>,
    locals: Vec<(Sort, Sort)>,
    rules: ProductionOrder,
}

fn sorts(names: &'static str) -> &'static [Sort] {
    names.split_whitespace().map(Sort).collect::<Vec<_>>().leak()
}

fn tree<const N: usize>(production: &str, arguments: [Expression; N]) -> Expression {
    Expression::Build(production.to_owned(), arguments.into())
}

impl Sample {
    /// `shape` is the name, the sort and the children's sorts. `trees` are what its equations
    /// compute.
    fn with<const N: usize>(mut self, shape: &'static str, trees: [Expression; N]) -> Sample {
        let [Sort(name), sort, children @ ..] = sorts(shape) else { panic!("{shape}") };
        self.productions.push(Box::leak(Box::new(Production::new(name, *sort, children))));
        self.rules.define(name, &Either(trees.into()));
        self
    }

    fn local(mut self, on: &'static str, made: &'static str) -> Sample {
        self.locals.push((Sort(on), Sort(made)));
        self
    }

    fn synthesized(mut self, name: &'static str, held: &'static str, on: &'static str) -> Sample {
        self.attributes.push(Box::leak(Box::new(
            Attribute::synthesized(name, sorts(on), || ()).holding(Sort(held)),
        )));
        self
    }

    fn inherited(mut self, name: &'static str, held: &'static str, on: &'static str) -> Sample {
        self.attributes.push(Box::leak(Box::new(
            Attribute::inherited(name, sorts(on), || ()).holding(Sort(held)),
        )));
        self
    }

    fn sorts(&self) -> SortOrder {
        let mut grammar = Grammar::<()>::new("sample");
        self.productions.iter().for_each(|production| grammar.production(production));
        self.attributes.iter().for_each(|attribute| grammar.attribute(attribute));
        let mut order = SortOrder::of(&grammar);
        self.locals.iter().for_each(|&(on, made)| order.local(on, made));
        order
    }

    fn has_orderings(&self) -> (bool, bool) {
        (self.sorts().check().is_ok(), self.rules.check().is_ok())
    }
}

fn do_while() -> Expression {
    tree("consStmt", [Child(0), tree("while", [Child(1), Child(0)])])
}

fn g1() -> Sample {
    let plain = [
        "varDcl Stmt Type",
        "assign Stmt Expr",
        "while Stmt Expr Stmt",
        "ifThenElse Stmt Expr Stmt Stmt",
        "emptyStmt Stmt",
    ];

    (plain.into_iter().chain([
        "consStmt Stmt Stmt Stmt",
        "varRef Expr",
        "boolType Type",
        "intType Type",
    ]))
    .fold(Sample::default(), |sample, shape| sample.with(shape, []))
    .with("doWhile Stmt Stmt Expr", [do_while()])
    .with(
        "ifThen Stmt Expr Stmt",
        [tree("ifThenElse", [Child(0), Child(1), tree("emptyStmt", [])])],
    )
    .local("Stmt", "Stmt")
}

#[test]
fn g0_has_no_production_ordering() {
    let g0 = Sample::default()
        .with("pR R X", [])
        .with("pX X", [tree("pA", [])])
        .with("pA A", [tree("pX", [])])
        .local("X", "A")
        .local("A", "X");
    assert_eq!(g0.has_orderings(), (true, false));
    assert!(g0.rules.check().unwrap_err().ends_with("pA -> pX -> pA"));
}

#[test]
fn g1_terminates() {
    assert_eq!(g1().has_orderings(), (true, true));
}

#[test]
fn g2_terminates() {
    let none = || tree("emptyEnv", []);
    let no_types = || tree("emptyTypeEnv", []);
    let appended = |name| [tree(name, [Child(0), Child(1)]), tree(name, [Child(0), Inherited])];
    let g2 = Sample::default()
        .with("root Root Stmt", [Child(0), none(), no_types()])
        .with("emptyStmt Stmt", [none(), no_types()])
        .with(
            "consStmt Stmt Stmt Stmt",
            [
                Inherited,
                Either(appended("appendEnv").into()),
                Either(appended("appendTypeEnv").into()),
            ],
        )
        .with("typeDcl Stmt Type", [none(), tree("consTypeEnv", [Terminal, Child(0), no_types()])])
        .with(
            "varDclType Stmt Type",
            [tree("consEnvType", [Terminal, Child(0), none()]), no_types()],
        )
        .with("varDclId Stmt", [tree("consEnvId", [Terminal, Terminal, none()]), no_types()])
        .with("assign Stmt Expr", [none(), no_types(), Inherited])
        .with("varRef Expr", [Inherited])
        .with("boolType Type", [tree("boolTypeRep", [])])
        .with("intType Type", [tree("intTypeRep", [])])
        .with("boolTypeRep TypeRep", [])
        .with("intTypeRep TypeRep", [])
        .with(
            "consEnvType Env TypeRep Env",
            [tree("appendEnv", [tree("singleEnv", [Terminal, Child(0)]), Child(1)])],
        )
        .with(
            "consEnvId Env Env",
            [Inherited, tree("consEnvType", [Terminal, OfLocal(Inherited.into()), Child(0)])],
        )
        .with("singleEnv Env TypeRep", [Child(0)])
        .with("emptyEnv Env", [])
        .with("appendEnv Env Env Env", [Child(0), Child(1), Inherited])
        .with(
            "consTypeEnv TypeEnv TypeRep TypeEnv",
            [tree("appendTypeEnv", [tree("singleTypeEnv", [Terminal, Child(0)]), Child(1)])],
        )
        .with("singleTypeEnv TypeEnv TypeRep", [Child(0)])
        .with("emptyTypeEnv TypeEnv", [])
        .with("appendTypeEnv TypeEnv TypeEnv TypeEnv", [Child(0), Child(1), Inherited])
        .synthesized("defs", "Env", "Stmt")
        .synthesized("typeDefs", "TypeEnv", "Stmt")
        .synthesized("typeRep", "TypeRep", "Expr Type Env TypeEnv")
        .inherited("env", "Env", "Stmt Expr")
        .inherited("typeEnv", "TypeEnv", "Stmt Expr Env")
        .local("Expr", "Env")
        .local("Env", "TypeEnv");

    assert_eq!(g2.has_orderings(), (true, true));
}

#[test]
fn g3_has_no_production_ordering() {
    let mut g3 = g1().synthesized("hostStmt", "Stmt", "Stmt");
    for (name, children) in [
        ("varDcl", 1),
        ("assign", 1),
        ("while", 2),
        ("ifThenElse", 3),
        ("emptyStmt", 0),
        ("consStmt", 2),
    ] {
        g3.rules
            .define(name, &Expression::Build(name.to_owned(), (0..children).map(Child).collect()));
    }

    g3.rules.define("doWhile", &OfLocal(do_while().into()));
    assert_eq!(g3.has_orderings(), (true, false));
}

#[test]
fn g4_has_no_nonterminal_ordering() {
    let shapes = [
        "let Expr Defs Expr",
        "exprTerm Expr Term",
        "add Term Term Factor",
        "termFactor Term Factor",
        "intConst Factor",
        "consEnv Env Factor Env",
        "emptyEnv Env",
    ];

    let g4 = (shapes.into_iter().fold(Sample::default(), |sample, shape| sample.with(shape, [])))
        .with("idRef Factor", [Inherited])
        .with(
            "consDefs Defs Expr Defs",
            [tree("consEnv", [Terminal, tree("intConst", [Terminal]), Child(1)])],
        )
        .with("emptyDefs Defs", [tree("emptyEnv", [])])
        .synthesized("defs", "Env", "Defs")
        .inherited("env", "Env", "Expr Term Factor")
        .local("Factor", "Env");

    assert!(
        g4.sorts()
            .check()
            .unwrap_err()
            .contains("inherits `env`, whose tree may hold it again: Env -> Factor")
    );
}

#[test]
fn each_branch_of_a_condition_gets_a_rule() {
    let expression =
        tree("pair", [Either(vec![Child(0), Inherited]), OfLocal(tree("leaf", [Terminal]).into())]);
    assert_eq!(
        expression.right_sides().iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["pair(#1, leaf(c))", "pair(INH, leaf(c))"]
    );
}

#[test]
fn the_modular_forms_refuse_a_new_order_on_the_host() {
    let tidy = g1().with("unless Stmt Expr Stmt", [tree("ifThen", [Child(0), Child(1)])]);
    assert_eq!(
        (tidy.sorts().check_extends(&g1().sorts()), tidy.rules.check_extends(&g1().rules)),
        (Ok(()), Ok(()))
    );

    let mut meddling = g1().with("block Expr Stmt", []).with("boxed Stmt", [tree("while", [])]);
    meddling.rules.define("assign", &tree("boxed", []));
    assert_eq!(meddling.has_orderings(), (true, true));
    assert!(meddling.sorts().check_extends(&g1().sorts()).unwrap_err().ends_with("Expr -> Stmt"));
    assert!(
        meddling
            .rules
            .check_extends(&g1().rules)
            .unwrap_err()
            .ends_with("assign -> boxed -> while")
    );
}
