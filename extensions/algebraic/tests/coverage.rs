//! Compares the verdicts on random switches with those of trying every value.

use ablej_testing::{Message, Project};
use fastrand::Rng;

const DECLARATION: &str = "algebraic class T { case A; case B(boolean, int); case C(T, T); }";

/// A pattern, or with no `_` in it a value.
#[derive(Clone)]
struct Term(&'static str, Vec<Term>);

fn leaf(name: &'static str) -> Term {
    Term(name, Vec::new())
}

impl Term {
    fn matches(&self, value: &Term) -> bool {
        self.0 == "_"
            || (self.0 == value.0
                && self.1.iter().zip(&value.1).all(|(part, value)| part.matches(value)))
    }

    fn has_null(&self) -> bool {
        self.0 == "null" || self.1.iter().any(Term::has_null)
    }

    fn text(&self) -> String {
        let parts: Vec<String> = self.1.iter().map(Term::text).collect();
        if parts.is_empty() {
            self.0.to_owned()
        } else {
            format!("{}({})", self.0, parts.join(", "))
        }
    }

    fn parse(words: &mut impl Iterator<Item = &'static str>) -> Term {
        let name = words.next().unwrap();
        Term(
            name,
            (0..if matches!(name, "B" | "C") { 2 } else { 0 })
                .map(|_| Term::parse(words))
                .collect(),
        )
    }
}

fn pattern(rng: &mut Rng, depth: u32) -> Term {
    match rng.u32(..6) {
        _ if depth == 0 => leaf("_"),
        0 => leaf("A"),
        1 | 2 => Term(
            "B",
            [["true", "false", "_"], ["0", "_", "_"]]
                .map(|choices| leaf(choices[rng.usize(..3)]))
                .into(),
        ),
        _ => Term(
            "C",
            (0..2).map(|_| if rng.bool() { leaf("_") } else { pattern(rng, depth - 1) }).collect(),
        ),
    }
}

/// One value of each kind that patterns of this depth can tell apart.
fn values(depth: u32) -> Vec<Term> {
    let mut all = vec![leaf("A")];
    if depth > 0 {
        let pairs = |name, left: &[Term], right: &[Term]| -> Vec<Term> {
            left.iter()
                .flat_map(|a| right.iter().map(move |b| Term(name, vec![a.clone(), b.clone()])))
                .collect()
        };
        let parts = [values(depth - 1), vec![leaf("null")]].concat();
        all.extend(pairs("B", &[leaf("true"), leaf("false")], &[leaf("0"), leaf("1")]));
        all.extend(pairs("C", &parts, &parts));
    }

    all
}

fn messages(source: &str) -> Vec<Message> {
    let project = Project::new(&ablej::COMPOSITION);
    project
        .translate(&["--features", "algebraic"], &[project.write("Switches.java", source)])
        .messages()
}

#[test]
fn verdicts_agree_with_enumeration() {
    let mut rng = Rng::with_seed(1);
    let values = values(2);
    let switches: Vec<Vec<Term>> =
        (0..500).map(|_| (0..rng.u32(1..12)).map(|_| pattern(&mut rng, 2)).collect()).collect();
    let mut source = format!("{DECLARATION} class Switches {{ void f(T t) {{\n");
    for patterns in &switches {
        source += "switch (t) {\n";
        source.extend(patterns.iter().map(|pattern| format!("case {}: ;\n", pattern.text())));
        source += "}\n";
    }

    let messages = messages(&(source + "} }"));
    let on = |line: usize| {
        messages.iter().find(|message| message.line == line).map(|message| &message.text)
    };
    let mut line = 2;
    let mut exhaustive = 0;
    for patterns in &switches {
        let first_match = |value: &Term| patterns.iter().position(|pattern| pattern.matches(value));
        for index in 0..patterns.len() {
            let is_dead = values.iter().all(|value| first_match(value) != Some(index));
            let verdict = on(line + 1 + index).map(|text| text.contains("unreachable-pattern"));
            assert_eq!(verdict, is_dead.then_some(true), "line {}", line + 1 + index);
        }

        let mut whole_values = values.iter().filter(|value| !value.has_null());
        if let Some(warning) = on(line) {
            let shown: &str = warning.split('`').nth(1).unwrap().to_owned().leak();
            let missed =
                Term::parse(&mut shown.split(['(', ')', ',', ' ']).filter(|word| !word.is_empty()));
            let instances: Vec<&Term> =
                whole_values.filter(|value| missed.matches(value)).collect();
            assert!(!instances.is_empty(), "line {line}: {warning}");
            assert!(
                instances.iter().all(|value| first_match(value).is_none()),
                "line {line}: {warning}"
            );
        } else {
            assert!(
                whole_values.all(|value| first_match(value).is_some()),
                "line {line} misses a value"
            );
            exhaustive += 1;
        }

        line += patterns.len() + 2;
    }

    assert!((25..475).contains(&exhaustive), "{exhaustive} of the switches are exhaustive");
}

#[test]
fn every_byte_can_be_listed() {
    let labels: String = (i8::MIN..=i8::MAX).map(|byte| format!("case Of({byte}): ")).collect();
    let source = format!(
        "algebraic class B {{ case Of(byte); int f() {{ switch (this) {{ {labels} return 0; }} }} }}"
    );
    assert_eq!(messages(&source), []);
}

/// To find this switch exhaustive is to prove that thirteen pigeons do not fit in twelve holes.
#[test]
fn a_switch_that_would_take_years_is_refused() {
    const HOLES: usize = 12;
    const CELLS: usize = HOLES * (HOLES + 1);
    let label = |cells: &[usize], value| {
        let parts: Vec<&str> =
            (0..CELLS).map(|cell| if cells.contains(&cell) { value } else { "_" }).collect();
        format!("case Of({}): ", parts.join(","))
    };

    let homeless = (0..CELLS)
        .step_by(HOLES)
        .map(|first| label(&Vec::from_iter(first..first + HOLES), "false"));
    let crowded = (0..CELLS)
        .flat_map(|a| (a + HOLES..CELLS).step_by(HOLES).map(move |b| label(&[a, b], "true")));
    let labels = String::from_iter(homeless.chain(crowded));
    let components = ["boolean"; CELLS].join(",");
    let messages = messages(&format!(
        "algebraic class P {{ case Of({components}); void f() {{ switch (this) {{ {labels} }} }} }}"
    ));
    assert!(matches!(&messages[..], [only] if only.text.contains("too complex")), "{messages:?}");
}
