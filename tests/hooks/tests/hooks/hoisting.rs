//! Generated programs with sequences in every place. Each prints what its plain twin prints, where
//! a `switch` expression stands for each sequence: the same steps, in the same order, on the same
//! lines. `ABLEJ_PROGRAMS` says how many there are at each level, and `ABLEJ_SEED` where they
//! start.

use crate::COMPOSITION;
use ablej_testing::{Project, check_cases, jdk25, run};
use fastrand::Rng;
use std::process::Command;

/// What the programs share. `t` and `b` note a step with its line, and `u` notes one without.
const BASE: &str = "class Base {
    static StringBuffer steps = new StringBuffer();
    static int count, fuel, shared;
    static Integer[] boxes;
    static int u(int id) { steps.append(id).append(' '); return (id + count++) % 4; }
    static int t(int id) { steps.append(new Throwable().getStackTrace()[1].getLineNumber() + \":\"); return u(id); }
    static boolean more() { return fuel-- > 0; }
    static String text(int n) { return n % 2 == 0 ? null : \"s\" + n; }
    static int pair(int a, int b) { return a * 3 + b; }
    static Integer[] row(int n) { return boxes; }
    static class Closing implements Shut { Closing(int n) { u(n); } public void close() { u(-1); } }
    interface Step { int of(int n); }
    Base(int a, int b) { u(a * 5 + b); }
}
";

/// The marks in a generated text, with what each becomes for ablej and for the twin.
const SPELLINGS: [(&str, &str, &str); 9] = [
    ("DO<", "do! {", "switch (0) { default -> {"),
    (">GIVE<", "} (", "yield ("),
    (">OD", ")", "); } }"),
    ("BLOCK<", "({", "(switch (0) { default -> {"),
    (">RETURN<", "return", "yield +"),
    (">KCOLB", "; })", "; } })"),
    ("HOLD<", "(", "java.util.Objects.requireNonNullElse("),
    (">OR<", "?:", ","),
    (">DLOH", ")", ")"),
];

struct Generator {
    random: Rng,
    level: u32,
    names: u32,
    /// The `int` locals that have a value here, and those of them that may be assigned here.
    readable: Vec<String>,
    assignable: Vec<String>,
    /// Hoisting may change the order of a `for`'s condition and step in the text.
    notes_lines: bool,
}

impl Generator {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn step(&mut self) -> String {
        let call = self.name(if self.notes_lines { "t(" } else { "u(" });
        let gap = ["", "", "\n", " // note\n"][self.random.usize(..4)];
        format!("{gap}Base.{call})")
    }

    fn pick(&mut self, names: Vec<String>) -> Option<String> {
        self.random.choice(names)
    }

    /// Generates code that sees the locals only as `limit` leaves them, and keeps its own to
    /// itself.
    fn scoped(&mut self, limit: fn(&mut Self), code: impl FnOnce(&mut Self) -> String) -> String {
        let outer = (self.readable.clone(), self.assignable.clone(), self.notes_lines);
        limit(self);
        let text = code(self);
        (self.readable, self.assignable, self.notes_lines) = outer;
        text
    }

    fn without_locals(&mut self) {
        self.readable.clear();
        self.assignable.clear();
    }

    fn number(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            let local = self.pick(self.readable.clone()).filter(|_| self.random.bool());
            return local.unwrap_or_else(|| self.step());
        };

        match self.random.u32(..14) {
            0..3 => self.scoped(|_| (), |inner| inner.sequence(["DO<", ">GIVE<", ">OD"], depth)),
            3 | 4 => self.scoped(
                |inner| inner.assignable.clear(),
                |inner| inner.sequence(["BLOCK<", ">RETURN<", ">KCOLB"], depth),
            ),
            5 => format!("({} - {})", self.number(depth), self.number(depth)),
            6 => format!("Base.pair({}, {})", self.number(depth), self.number(depth)),
            7 => {
                format!("({} ? {} : {})", self.test(depth), self.number(depth), self.number(depth))
            }
            8 => format!("HOLD<Base.text({}) >OR< \"none\">DLOH.length()", self.number(depth)),
            9 => format!(
                "(new int[] {{ {}, {} }})[{} & 1]",
                self.number(depth),
                self.number(0),
                self.number(depth)
            ),
            10 if self.level >= 8 => {
                let name = self.name("x");
                let body = self.scoped(Self::without_locals, |inner| inner.number(depth));
                format!("((Base.Step) {name} -> {name} + {body}).of({})", self.number(depth))
            }
            10 | 11 => format!("+({})", self.update(depth)),
            _ => self.number(0),
        }
    }

    fn sequence(&mut self, [open, give, close]: [&str; 3], depth: u32) -> String {
        let statements: String = (0..self.random.u32(..3)).map(|_| self.statement(depth)).collect();
        format!("{open} {statements} {give} ({}){close}", self.number(depth))
    }

    fn update(&mut self, depth: u32) -> String {
        let local = self.pick(self.assignable.clone());
        let target = match (self.random.u32(..4), local) {
            (0 | 1, Some(local)) => local,
            (2, _) => format!("Base.row({})[{} & 1]", self.number(depth), self.number(depth)),
            _ => "Base.shared".to_owned(),
        };
        match self.random.u32(..5) {
            0 => format!("{target}++"),
            1 | 2 => format!("{target} = {}", self.number(depth)),
            _ => format!("{target} += {}", self.number(depth)),
        }
    }

    fn test(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return format!("({} < 2)", self.number(0)) };
        match self.random.u32(..7) {
            0 => format!("({} && {})", self.test(depth), self.test(depth)),
            1 => format!("({} || {})", self.test(depth), self.test(depth)),
            2 => format!("!{}", self.test(depth)),
            3 => format!("({} ? {} : {})", self.test(depth), self.test(depth), self.test(depth)),
            _ => format!("({} < {})", self.number(depth), self.number(depth)),
        }
    }

    fn block(&mut self, depth: u32) -> String {
        self.scoped(
            |_| (),
            |inner| format!("{{ {} {} }}", inner.statement(depth), inner.statement(0)),
        )
    }

    /// A loop's body, which may leave the loop or go on with it.
    fn body(&mut self, label: &str, depth: u32) -> String {
        let jump = ["break", "continue"][self.random.usize(..2)];
        let label = ["", label][self.random.usize(..2)];
        format!("{{ if ({}) {jump} {label}; {} }}", self.test(depth), self.block(depth))
    }

    fn statement(&mut self, depth: u32) -> String {
        let Some(inner) = depth.checked_sub(1) else {
            return format!("Base.u({});", self.number(0));
        };
        let name = self.name("v");
        let label = format!("loop{depth}");
        match self.random.u32(..14) {
            0 | 1 => {
                let other = self.name("w");
                let text = format!(
                    "int {other} = {}, {name} = {};\n",
                    self.number(inner),
                    self.number(depth)
                );
                self.readable.push(name.clone());
                self.assignable.push(name);
                text
            }
            2 => format!(
                "if ({}) {} else {}",
                self.test(depth),
                self.block(inner),
                self.block(inner)
            ),
            // javac must see that the variable has a value just where the condition is true.
            3 => format!(
                "int {name}; if ({} && ({name} = {}) < 3 && {}) Base.u({name});",
                self.test(inner),
                self.number(inner),
                self.test(depth)
            ),
            4 => format!(
                "{label}: while (Base.more() && {}) {}",
                self.test(depth),
                self.body(&label, inner)
            ),
            5 => format!(
                "{label}: do {} while ({} && Base.more());",
                self.body(&label, inner),
                self.test(depth)
            ),
            6 => {
                let start = self.number(inner);
                let header = self.scoped(
                    |header| header.notes_lines = false,
                    |header| {
                        format!(
                            "Base.more() && {}; {name} += {}",
                            header.test(inner),
                            header.number(inner)
                        )
                    },
                );
                format!(
                    "{label}: for (int {name} = {start}; {header}) {}",
                    self.body(&label, inner)
                )
            }
            7 => {
                let step = self.scoped(|step| step.notes_lines = false, |step| step.number(depth));
                format!(
                    "for (int {name}; Base.more(); Base.u({name} + {step})) {{ {name} = 1; if (Base.u(0) < 2) continue; Base.u(1); }}"
                )
            }
            8 => format!(
                "switch ({}) {{ case 0: {} case 1: Base.u({}); }}",
                self.number(depth),
                self.block(inner),
                self.number(inner)
            ),
            9 => format!(
                "try {{ assert {} : {}; }} catch (AssertionError {name}) {{ Base.steps.append({name}.getMessage()); }}",
                self.test(inner),
                self.number(inner)
            ),
            10 if self.level >= 7 => format!(
                "try (Base.Closing {name} = new Base.Closing({}); Base.Closing {name}b = new Base.Closing({})) {} finally {{ Base.u(0); }}",
                self.number(inner),
                self.number(inner),
                self.block(inner)
            ),
            11 if self.level >= 21 => {
                // javac lets a guard assign no outer variable, not even a field.
                let guard = self.scoped(Self::without_locals, |guard| guard.test(depth));
                let guard = guard.replace("Base.shared", "(new int[1])[0]");
                format!(
                    "if (!((Object) Base.text({}) instanceof String {name})) Base.u(0); else switch ((Object) {name}) {{ \
                     case String {name}b when {guard} -> Base.u({name}b.length() + {}); default -> {{ }} }}",
                    self.number(inner),
                    self.number(inner)
                )
            }
            _ => format!("{};\n", self.update(depth)),
        }
    }

    fn class(&mut self, name: &str) -> String {
        // Below level 14 what is static goes into a method, which is on the class's first line.
        let keeps_static_lines = self.level >= 14;
        let mut alone = |depth, notes_lines| {
            self.notes_lines = notes_lines;
            self.scoped(Self::without_locals, |inner| inner.number(depth))
        };
        let constant = alone(2, keeps_static_lines);
        let shared = alone(3, true);
        let own = alone(3, true);
        let first = alone(2, keeps_static_lines);
        let second = alone(2, keeps_static_lines);
        self.readable = vec!["p".to_owned()];
        let argument = self.scoped(|_| (), |inner| inner.number(2));
        self.notes_lines = true;

        self.assignable = vec!["p".to_owned()];
        let statements: String = (0..3).map(|_| self.statement(3)).collect();
        let result = self.number(3);

        format!(
            "class {name} extends Base {{ interface Known {{ int N = {constant}; }}\n\
             static final int S = {shared};\nfinal int own = {own};\n\
             {name}(int p) {{ super({first} + {argument}, {second}); }}\n\
             int run(int p) {{ {statements}\nreturn Known.N + S + own + {result} + p; }} }}\n"
        )
    }
}

fn source(level: u32, seeds: std::ops::Range<u64>) -> String {
    let closeable = if level >= 7 { " extends AutoCloseable { void close(); }" } else { " { }" };
    let mut text = format!("{BASE}interface Shut{closeable}\n");
    let mut runs = String::new();
    for seed in seeds {
        let random = Rng::with_seed(seed * 100 + u64::from(level));
        let mut generator = Generator {
            random,
            level,
            names: 0,
            readable: Vec::new(),
            assignable: Vec::new(),
            notes_lines: true,
        };
        text += if level >= 5 { "@SuppressWarnings({ \"try\", \"fallthrough\" }) " } else { "" };
        text += &generator.class(&format!("P{seed}"));
        runs += &format!("start(); end({seed}, new P{seed}(1).run(2));\n");
    }

    text + &format!(
        "public class Main {{
            static void start() {{ Base.steps.setLength(0); Base.count = Base.shared = 0; Base.fuel = 12;
                Base.boxes = new Integer[] {{ 1, 2 }}; }}
            static void end(int seed, int result) {{
                System.out.println(seed + \" \" + result + \" \" + Base.shared + Base.boxes[0] + Base.boxes[1] + Base.steps + \".\"); }}
            public static void main(String[] args) {{\n{runs} }} }}"
    )
}

fn check_level(level: u32) {
    let setting = |name, usual| std::env::var(name).map_or(usual, |value| value.parse().unwrap());
    let first = setting("ABLEJ_SEED", 1);
    let count = setting("ABLEJ_PROGRAMS", 25);
    let level_name = if level == 4 { "1.4".to_owned() } else { level.to_string() };
    let header =
        format!("// features: tour, nullsafe, exprblock, autoboxing\n// source: {level_name}\n");
    let marked = header + &source(level, first..first + count);
    let extended =
        SPELLINGS.iter().fold(marked.clone(), |text, (mark, ours, _)| text.replace(mark, ours));
    let twin = SPELLINGS.iter().fold(marked, |text, (mark, _, plain)| text.replace(mark, plain));

    let project = Project::new(&COMPOSITION);
    let mut java = Command::new(jdk25().join("bin/java"));
    java.args(["-ea", "-XX:TieredStopAtLevel=1"]).arg(project.write("twin/Main.java", twin));
    let wanted = run(&mut java).succeeded();
    assert_eq!(wanted.lines().count() as u64, count);

    let marks: String = wanted.lines().map(|line| format!("\n//= {line}")).collect();
    project.write("cases/Main.java", extended + &marks);
    check_cases(&COMPOSITION, project.path("cases"));
}

#[test]
fn at_level_1_4() {
    check_level(4);
}

#[test]
fn at_level_8() {
    check_level(8);
}

#[test]
fn at_level_21() {
    check_level(21);
}
