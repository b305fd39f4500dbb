//! Each check catches an extension that breaks its rule, and what no check can see is an error at
//! run time.

use ablej_host::syntax::Syntax;
use ablej_host::{
    Attribute, Composition, Extension, Family, Kind, Place, Production, Registry, Template,
    TypeKind, sort,
};
use ablej_verify::{CHECKS, verify};

static NEW: Production = Production::new("new", sort::STATEMENT, &[sort::EXPRESSION]);
static OTHER: Production = Production::new("other", sort::EXPRESSION, &[]);
static UP: Attribute<()> = Attribute::synthesized("up", &[sort::ANY], || ()).with_default();
static DOWN: Attribute<()> = Attribute::inherited("down", &[sort::ANY], || ()).with_default();

fn composition(register: fn(&mut Registry)) -> Composition {
    let extension =
        Box::leak(Box::new(Extension { name: "broken", summary: "", requires: &[], register }));
    Composition {
        extensions: [ablej::COMPOSITION.extensions, &[extension]].concat().leak(),
        ..ablej::COMPOSITION
    }
}

#[track_caller]
fn fails(composition: Composition, check: &str, witness: &str) {
    let verdict = verify(&composition, composition.extensions.last().unwrap()).unwrap();
    let failures: Vec<_> = CHECKS
        .iter()
        .zip(verdict.checks)
        .filter_map(|(name, outcome)| Some((*name, outcome.err()?)))
        .collect();

    assert!(
        matches!(&failures[..], [(name, found)] if *name == check && found.contains(witness)),
        "{failures:?}"
    );
}

/// The exit status and all that is printed.
fn run(composition: Composition, command: &str, members: &str) -> (u8, String) {
    let folder = tempfile::tempdir().unwrap();
    let mut out = Vec::new();
    let mut err = Vec::new();
    let file = folder.path().join("A.java");
    std::fs::write(&file, format!("class A {{\n{members}\n}}")).unwrap();

    let file = [file.to_str().unwrap()].into_iter().filter(|_| !members.is_empty());
    let status = ablej::run(
        &composition,
        command.split(' ').chain(["--message-format=short"]).chain(file),
        &mut out,
        &mut err,
    );

    (status, String::from_utf8([out, err].concat()).unwrap())
}

#[track_caller]
fn reports(register: fn(&mut Registry), members: &str, message: &str) {
    let (status, printed) =
        run(composition(register), "check --features broken,complex,foreach", members);
    assert!(
        status == 1
            && printed.contains("A.java:2:")
            && printed.contains(message)
            && printed.lines().count() == 1,
        "{printed}"
    );
}

#[test]
fn a_phrase_without_a_marker() {
    let with = |fragment: &'static str| {
        let plain = composition(|_| ());
        Composition {
            syntax: Syntax { fragments: vec![("broken", fragment)].leak(), ..plain.syntax },
            ..plain
        }
    };

    let late = "// extends Primary with Late\n\
        Late: Node = { <l:@L> \"broken::a\" <r:@R> => f(l, r), Inner };\n\
        Inner: Node = \"(\" <e:Expression> \"broken::b\" => e;";
    fails(with(late), "syntax", "a Primary can start with `\"(\" Expression`");
    fails(
        with("// extends Statement with Maybe\nMaybe: Node = \"broken::a\"? <Block>;"),
        "syntax",
        "before any terminal of its own",
    );
}

#[test]
fn a_template_that_does_not_parse() {
    static UNCLOSED: Template = Template::expression("f($x");
    let register: fn(&mut Registry) = |registry| {
        _ = registry
            .claim(Kind::Name.production(), |cx, node| {
                Some(cx.expand(node, &UNCLOSED).with("x", cx.name(node)).build())
            })
            .using(&[&UNCLOSED])
    };

    fails(composition(register), "syntax", "the template `f($x` does not parse");
    reports(
        register,
        "int n = odd;",
        "`broken` has a defect: its template `f($x` does not parse: expected",
    );
}

#[test]
fn a_type_between_two_of_javas() {
    static MIDDLE: TypeKind = TypeKind("middle");
    let between = composition(|registry| {
        registry
            .conversion(Family::Host, Family::Of(&MIDDLE), |_, _| true, |_, value, _| value)
            .as_subtype();
        registry
            .conversion(Family::Of(&MIDDLE), Family::Host, |_, _| true, |_, value, _| value)
            .as_subtype();
    });

    fails(between, "types", "middle -> a Java type -> middle");
    let (status, printed) = run(between, "verify --features broken", "");
    assert!(
        status == 1
            && printed.contains("broken   ok      FAILS  ok           ok\n")
            && printed.contains("broken, types: each"),
        "{printed}"
    );
}

#[test]
fn a_forward_to_itself() {
    let register: fn(&mut Registry) = |registry| {
        registry
            .claim(Kind::Name.production(), |cx, node| Some(cx.build(node, &OTHER, 0, [None])))
            .building(&[&OTHER]);
        registry
            .forward(&OTHER, |cx, node| Some(cx.build(node, &OTHER, 0, [None])))
            .building(&[&OTHER]);
    };

    fails(composition(register), "termination", "broken::other -> broken::other");
    reports(register, "int n = odd;", "`broken` has a defect: `other` forwards without end");
}

#[test]
fn a_hook_that_another_extension_could_make_endless() {
    static SUM: Template = Template::expression("1 + 2");
    let upward = composition(|registry| {
        registry.claim(Kind::Name.production(), |_, _| None).building(&[&OTHER]);
        registry.forward(&OTHER, |_, _| None).using(&[&SUM]);
    });
    fails(upward, "termination", "broken's claim on Name -> broken::other -> Binary");
}

#[test]
fn a_missing_equation() {
    static TOTAL: Attribute<()> = Attribute::synthesized("total", &[sort::STATEMENT], || ());
    fails(
        composition(|registry| _ = registry.define(&TOTAL, Kind::Block.production(), |_, _| ())),
        "definedness",
        "has no equation for `total`",
    );
    fails(composition(|registry| registry.part(&NEW)), "definedness", "`new` has no forward");
}

#[test]
fn a_cycle_through_a_child() {
    let circular = composition(|registry| {
        registry.forward(&NEW, |_, _| None);
        registry.binds(&NEW, 0, |_, _| Vec::new()).reads_types(Place::Child(0));
    });
    fails(
        circular,
        "definedness",
        "`scope` of child 0 needs `type` of child 0 needs `scope` of child 0",
    );
}

#[test]
fn equations_that_another_extension_could_clash_with() {
    fails(
        composition(|registry| {
            _ = registry.typed(Kind::Block.production(), |cx, _| cx.object_type())
        }),
        "definedness",
        "owns neither",
    );

    fails(
        composition(|registry| {
            _ = registry.typed(Kind::Name.production(), |cx, _| cx.object_type())
        }),
        "definedness",
        "both define `type` on `Name`",
    );

    let entangled = composition(|registry| {
        registry.define(&DOWN, Kind::Binary.production(), |_, _| ());
        registry.forward(&OTHER, |_, _| None).reads(&[DOWN.at(Place::Own)]);
    });
    fails(entangled, "definedness", "depend on `down`");
}

#[test]
fn a_cycle_through_references_is_caught_at_run_time() {
    static REMOTE: Attribute<()> =
        Attribute::synthesized("remote", &[sort::ANY], || ()).with_default().by_reference();
    let register: fn(&mut Registry) = |registry| {
        registry.define(&UP, Kind::Field.production(), |cx, node| cx.get(&REMOTE, node));
        registry.define(&REMOTE, Kind::Field.production(), |cx, node| cx.get(&REMOTE, node));
        registry.check(Kind::Field.production(), |cx, node| cx.get(&UP, node));
    };

    assert_eq!(run(composition(register), "verify --features broken", "").0, 0);
    reports(register, "int n;", "`broken` has a defect: `remote` of `Field` needs itself");
}

#[test]
fn overlaps_are_caught_at_run_time() {
    reports(
        |registry| {
            _ = registry.claim(Kind::TypeName.production(), |cx, node| {
                Some(cx.type_node(node, ablej_host::Type::INT))
            })
        },
        "complex z;",
        "the extensions `broken` and `complex` each give this a meaning",
    );

    let rival = composition(|registry| registry.marker("for", |scanner| _ = scanner.keep_next()));
    let (status, printed) =
        run(rival, "check --features broken,foreach", "{ for (int x : new int[0]) { } }");
    assert!(
        status == 1
            && printed.contains(
                "A.java:2:3: error: the extensions `broken` and `foreach` both claim `for` here"
            ),
        "{printed}"
    );
}

#[test]
fn markers_that_start_at_different_tokens_of_a_phrase_are_both_named() {
    // It borrows a terminal of the tables' grammar, and puts that after a colon.
    let register: fn(&mut Registry) = |registry| {
        registry.marker("numbers", |scanner| {
            if scanner.behind(1) == ablej_host::syntax::Token::Colon {
                scanner.mark("table");
            }
        })
    };
    let plain = composition(register);
    let rename = |&(owner, word): &(&'static str, &'static str)| {
        (if owner == "tables" { "broken" } else { owner }, word)
    };
    let terminals = Vec::from_iter(plain.syntax.terminals.iter().map(rename)).leak();
    let rival = Composition { syntax: Syntax { terminals, ..plain.syntax }, ..plain };

    let check = |members| run(rival, "check --features broken,foreach", members).1;
    let printed = check("void f(int[] numbers) { for (int x : numbers) { } }");
    let both = "A.java:2:38: error: the extensions `broken` and `foreach` clash here";
    assert!(printed.contains(both) && printed.lines().count() == 1, "{printed}");

    let own_mistake = check("void f(int[] others) { for (int x : others +) { } }");
    assert!(own_mistake.contains("expected an expression"), "{own_mistake}");
}

#[test]
fn what_only_one_extension_can_do_is_refused_for_two() {
    let refusal = |register: fn(&mut Registry)| {
        let twin =
            Box::leak(Box::new(Extension { name: "twin", summary: "", requires: &[], register }));
        let one = composition(register);
        let both = Composition { extensions: [one.extensions, &[twin]].concat().leak(), ..one };
        run(both, "check --features broken,twin,complex", ";")
    };

    let (status, printed) = refusal(|registry| _ = registry.lower(&NEW, |_, node| node));
    assert!(status == 2 && printed.contains("`broken` and `twin` each lower `new`"), "{printed}");
    let (_, printed) = refusal(|registry| registry.runtime("Complex", "class Complex { }"));
    assert!(
        printed.contains("`complex` and `twin` each ship a runtime class `Complex`"),
        "{printed}"
    );

    // Two may ship the same class.
    assert_eq!(refusal(|registry| registry.runtime("Shared", "class Shared { }")).0, 0);
}

#[test]
fn a_template_that_is_not_listed() {
    static ONE: Template = Template::expression("1");
    reports(
        |registry| {
            _ = registry
                .claim(Kind::Name.production(), |cx, node| Some(cx.expand(node, &ONE).build()))
        },
        "int n = odd;",
        "in a rule that does not list it",
    );
}
