//! Random methods must compile and print the same with `--optimize` as without.

use ablej_testing::Project;
use fastrand::Rng;
use std::collections::BTreeSet;

/// Lines before the first method.
const PRELUDE: &str = "public class Random {
static int trace, ticks;
static int use(int n) { trace = trace * 31 + n; return n + 1; }
static boolean coin() { return (++ticks * 0x9E3779B9 >>> 13 & 1) == 0 && ticks < 200; }
static int risk() { if (coin() && coin()) throw new IllegalStateException(); return ticks; }
";

struct Writer {
    random: Rng,
    labels: Vec<(u32, bool)>,
}

impl Writer {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn variable(&mut self) -> &'static str {
        self.pick(&["a", "b", "c"])
    }

    fn assignment(&mut self, depth: u32) -> String {
        match self.random.u8(..10) {
            0 => format!("{}++", self.variable()),
            1 => format!("--{}", self.variable()),
            2 => format!("{} {}= {}", self.variable(), self.pick(&["+", "/"]), self.value(depth)),
            _ => format!("{} = {}", self.variable(), self.value(depth)),
        }
    }

    fn value(&mut self, depth: u32) -> String {
        match self.random.u8(..if depth == 0 { 4 } else { 9 }) {
            0 | 1 => self.random.u8(..9).to_string(),
            2 => self.variable().to_owned(),
            3 => "risk()".to_owned(),
            4 => format!("use({})", self.value(depth - 1)),
            5 | 6 => format!("({})", self.assignment(depth - 1)),
            7 => format!(
                "({} {} {})",
                self.value(depth - 1),
                self.pick(&["+", "-", "%"]),
                self.value(depth - 1)
            ),
            _ => format!(
                "({} ? {} : {})",
                self.condition(depth - 1),
                self.value(depth - 1),
                self.value(depth - 1)
            ),
        }
    }

    fn condition(&mut self, depth: u32) -> String {
        match self.random.u8(..if depth == 0 { 3 } else { 8 }) {
            0 | 1 => "coin()".to_owned(),
            2 => self.pick(&["true", "false", "coin()"]).to_owned(),
            3 | 4 => format!("{} > 3", self.value(depth)),
            5 => format!("!({})", self.condition(depth - 1)),
            6 => format!(
                "({} {} {})",
                self.condition(depth - 1),
                self.pick(&["&&", "||"]),
                self.condition(depth - 1)
            ),
            _ => {
                format!("(coin() ? {} : {})", self.condition(depth - 1), self.condition(depth - 1))
            }
        }
    }

    fn jump(&mut self) -> String {
        match self.random.choice(self.labels.clone()).filter(|_| self.random.u8(..4) > 0) {
            Some((label, true)) if self.random.bool() => format!("continue l{label};"),
            Some((label, _)) => format!("break l{label};"),
            None => self.pick(&["return;", "throw new IllegalStateException();"]).to_owned(),
        }
    }

    fn block(&mut self, depth: u32) -> String {
        let statements: String =
            (0..self.random.u8(1..4)).map(|_| self.statement(depth) + " ").collect();
        format!(
            "{{ {statements}{} }}",
            if self.random.u8(..8) == 0 { self.jump() } else { String::new() }
        )
    }

    fn labelled(&mut self, depth: u32, is_loop: bool) -> String {
        self.labels.push((depth, is_loop));
        let block = self.block(depth - 1);
        self.labels.pop();
        block
    }

    /// Each loop tosses a coin every round, and all coins fall the same way in the end.
    fn statement(&mut self, depth: u32) -> String {
        match self.random.u8(..if depth == 0 { 7 } else { 17 }) {
            0..=3 => format!("{};", self.assignment(2)),
            4 => format!("use({});", self.variable()),
            5 => format!("if (coin()) {}", self.jump()),
            6 => {
                format!(
                    "{{ int d = {}, e = {}; use({}); }}",
                    self.value(1),
                    self.value(1),
                    self.pick(&["d", "e", "0"])
                )
            }
            7 => format!(
                "if ({}) {} else {}",
                self.condition(2),
                self.block(depth - 1),
                self.block(depth - 1)
            ),
            8 => format!(
                "l{depth}: while (coin() && {}) {}",
                self.condition(1),
                self.labelled(depth, true)
            ),
            9 => format!(
                "l{depth}: do {} while ({});",
                self.labelled(depth, true),
                self.pick(&["coin()", "false"])
            ),
            10 => {
                let start = self.assignment(1);
                let step = self.assignment(1);
                let body = self.labelled(depth, true);
                format!("l{depth}: for ({start}; ; {step}) {{ if (!coin()) break; {body} }}")
            }
            11 => format!("l{depth}: {}", self.labelled(depth, false)),
            12 => {
                let subject = self.value(1);
                let last = self.pick(&["default", "case 2"]);
                let [x, y, z] = [(); 3].map(|()| self.block(depth - 1));
                format!("switch ({subject} & 3) {{ case 0: {x} case 1: {y} {last}: {z} }}")
            }
            13 => format!("assert {} || trace != 1 : {};", self.condition(1), self.value(1)),
            14 => format!(
                "try {} catch (RuntimeException x{depth}) {}",
                self.block(depth - 1),
                self.block(depth - 1)
            ),
            15 => format!("try {} finally {}", self.block(depth - 1), self.block(depth - 1)),
            _ => {
                let [x, y, z] = [(); 3].map(|()| self.block(depth - 1));
                format!("try {x} catch (ArithmeticException x{depth}) {y} finally {z}")
            }
        }
    }
}

/// A program with each method on a line of its own.
fn program(methods: &[String]) -> String {
    let declare =
        |(index, body)| format!("static void m{index}() {{ int a = 1, b = 2, c = 3; {body} }}\n");
    let run = |index| {
        format!(
            "for (int i = 0; i < 6; i++) {{ ticks = i * 17; try {{ m{index}(); }} catch (Throwable t) {{ trace++; }} }} \
             System.out.println(\"m{index} \" + trace); trace = 0;\n"
        )
    };

    let (declarations, runs): (String, String) =
        (methods.iter().enumerate().map(declare).collect(), (0..methods.len()).map(run).collect());
    format!("{PRELUDE}{declarations}public static void main(String[] args) {{\n{runs}}} }}\n")
}

/// `SEED` picks other programs.
#[test]
fn optimized_programs_do_the_same() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    let mut writer = Writer { random: Rng::with_seed(seed), labels: Vec::new() };
    let mut methods: Vec<String> = (0..500).map(|_| writer.block(3)).collect();
    let project = Project::new(&ablej::COMPOSITION);
    // Some have unreachable statements.
    let faults =
        project.translate(&[], &[project.write("Random.java", program(&methods))]).messages();
    let faulty: BTreeSet<usize> =
        faults.iter().map(|fault| fault.line - PRELUDE.lines().count() - 1).collect();
    faulty.into_iter().rev().for_each(|index| _ = methods.remove(index));
    assert!(methods.len() > 300, "only {} methods are valid", methods.len());

    let text = program(&methods);
    let source = [project.write("Random.java", &text)];
    let expected = project.output_of(&[], &source, "Random");
    let printed = project.output_of(&["--features=dataflow", "--optimize"], &source, "Random");
    let translation = project.path("java/Random.java");
    project.ecj([&translation]).succeeded();
    let optimized = std::fs::read_to_string(translation).unwrap();
    let outcomes = expected.lines().zip(printed.lines());
    for ((expected, printed), (before, after)) in
        outcomes.zip(text.lines().zip(optimized.lines()).skip(PRELUDE.lines().count()))
    {
        assert_eq!(printed, expected, "\n{before}\nbecame\n{after}");
    }
    assert_eq!(printed.lines().count(), methods.len());
    let assignments = |text: &str| text.matches(" = ").count();
    assert!(
        assignments(&optimized) < assignments(&text) * 3 / 4,
        "too few assignments were removed"
    );
}
