//! A client of class files is checked as a client of their source.

use ablej_hook_tests::COMPOSITION;
use ablej_testing::Project;

const UNITS: &str = "package units;
public class Units {
    public static final Dim<double, L T^-2> GRAVITY = 9.5;
    public static Dim<int, M>[] weights = new Dim<int, M>[1];
    public static Dim<double, T> weights() { Dim<double, T> time = 1.0; return time; }
    public static Dim<double, a^2> square(Dim<double, a> x) { return x * x; }
    public static Dim<double, a^(1/2)> root(Dim<double, a> x) { return Math.sqrt(x); }
    public static rlp<int> origin() { rlp<int> x = 7; return x; }
    public static int side(rlp<int> x) { return sign(x - 3); }
    @!secret public static String password() { return \"swordfish\"; }
    public static String password(int hint) { return \"fish\"; }
    public class Rod { public Rod(Dim<double, L> length, String[] names) { } }
    public interface Clock { Dim<long, T> now(); }
}";

const CLIENT: &str = "import units.Units;
public class Client implements Units.Clock {
    public Dim<long, T> now() { Dim<long, T> time = 5; return time; }
    public static void main(String[] words) {
        Dim<double, L> way = 3.0;
        Dim<double, L^2> area = Units.square(way);
        Dim<double, L> again = Units.root(area);
        Dim<double, L T^-1> speed = Units.GRAVITY * Units.weights();
        Dim<int, M> weight = Units.weights[0];
        rlp<int> x = Units.origin();
        new Units().new Rod(way, words);
        String open = Units.password(1), revealed = (String) Units.password();
        System.out.print(again + \" \" + speed + \" \" + weight + \" \" + x + \" \" + Units.side(x) + open + revealed);
    }
}";

const FEATURES: &str = "--features=dimension,rlp,tour";

/// A project with only the library's class files.
fn compiled(level: &str, name: &str, library: &str) -> Project {
    let project = Project::new(&COMPOSITION);
    let source = project.write(name, library);
    let files = project.translate(&[FEATURES, level], std::slice::from_ref(&source)).succeeded();
    project.javac(["-Xlint:all", "-Werror"].into_iter().chain(files.lines())).succeeded();
    std::fs::remove_file(source).unwrap();
    project
}

/// Each statement stands in a method with a `way` and a `point`, and must get the error beside it.
#[track_caller]
fn refuses(project: &Project, level: &str, mistakes: &[(&str, &str)]) {
    for (statement, error) in mistakes {
        let text = format!(
            "class Wrong {{ void f(Dim<double, L> way, rlp<double> point) {{ {statement} }} }}"
        );
        let messages =
            project.translate(&[FEATURES, level], &[project.write("Wrong.java", text)]).messages();
        let texts: Vec<&str> = messages.iter().map(|message| &*message.text).collect();
        assert!(matches!(texts[..], [only] if only.contains(error)), "{statement}: {texts:?}");
    }
}

#[test]
fn types_and_facts_survive_at_the_oldest_level_and_a_newer_one() {
    let project = compiled("--source=1.4", "Units.java", UNITS);
    for level in ["--source=1.4", "--source=17"] {
        let client = project.write("Client.java", CLIENT);
        assert_eq!(
            project.output_of(&[FEATURES, level], &[client], "Client"),
            "3.0 9.5 0 7 1fishswordfish"
        );

        let mistakes = [
            ("way = units.Units.GRAVITY;", "Dim<double, L T^-2>"),
            ("way = units.Units.square(way);", "Dim<double, L^2>"),
            ("way = units.Units.weights[0];", "Dim<int, M>"),
            ("new units.Units().new Rod(way * way, null);", "Dim<double, L^2>"),
            ("units.Units.side(point);", "rlp<double>"),
            ("String text = units.Units.password();", "found `secret`"),
        ];

        refuses(&project, level, &mistakes);
    }
}

#[test]
fn types_survive_in_type_arguments_supertypes_records_and_enums() {
    let library = "import java.util.*;
        public class Shapes {
            public static <T extends Number> Map<T, List<? extends rlp<int>>> grid(T key) { return null; }
            public static abstract class Row implements Iterator<rlp<long>> { }
            public record Pole(Dim<double, M> mass) { }
            public enum Planet { EARTH; public Dim<double, T> day; }
            public enum Empty { }
        }";
    let mistakes = [
        ("String text = Shapes.grid(1).get(1).get(0);", "rlp<int>"),
        ("Shapes.Row row = null; String text = row.next();", "rlp<long>"),
        ("Shapes.Pole pole = null; way = pole.mass();", "Dim<double, M>"),
        ("way = Shapes.Planet.EARTH.day;", "Dim<double, T>"),
    ];
    refuses(&compiled("--source=17", "Shapes.java", library), "--source=17", &mistakes);
}

#[test]
fn facts_may_be_longer_than_one_constant() {
    let method = |number| {
        format!(
            "public static Dim<int, T^{number}> aMethodWithALongName{number}() {{ throw new Error(); }}"
        )
    };

    let methods: String = (2..2000).map(method).collect();
    let library = format!("public class Many {{ {methods} }}");
    let mistakes = [("way = Many.aMethodWithALongName1999();", "Dim<int, T^1999>")];
    refuses(&compiled("--source=1.4", "Many.java", &library), "--source=1.4", &mistakes);
}

#[test]
fn classes_with_no_facts_read_as_their_representation_and_a_newer_format_is_refused() {
    let project = compiled("--source=1.4", "Units.java", UNITS);
    let old =
        "public class Old { public static ablej.runtime.Rlp point; public static double way; }";
    let new = "public class New { public static double way; private static final String ablej$facts$0 = \"2;?\"; }";
    project
        .javac([project.write("jar/Old.java", old), project.write("jar/New.java", new)])
        .succeeded();

    let mistakes =
        [("String text = Old.point;", "found `rlp<double>`"), ("way = Old.way;", "found `double`")];
    refuses(&project, "--source=1.4", &mistakes);

    let refused = project
        .translate(&[FEATURES], &[project.write("A.java", "class A { double way = New.way; }")]);
    assert!(
        refused.status == 2 && refused.err.contains("`New` holds facts in format 2"),
        "{}",
        refused.err
    );
}
