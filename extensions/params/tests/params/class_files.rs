//! Defaults and names work from class files as from source, whatever javac kept.

use ablej_testing::Project;

const FLAGS: &[&str] = &["--features", "params", "--source", "17"];

const LIBRARY: &str = r#"package post;
public class Office {
    public interface Carrier {
        String carry(String parcel, int days = DAYS, boolean isTracked = days > 2);
    }
    public static class Van implements Carrier {
        @Override public String carry(String box, int time, boolean isWatched) {
            return box + time + isWatched;
        }
    }
    public record Stamp(int cents = DAYS, String motif = "bird") { }
    public class Desk {
        public final int number;
        public Desk(int floor = DAYS, int seat = 0) { number = floor * 10 + seat; }
    }

    protected String open(String door = "front", int hour = DAYS) { return door + hour; }
    public static int weigh(int grams) { return grams; }
}"#;

/// An overriding method in a plain file, which gets no fact.
const PLAIN: &str = r#"package post;
public class Bike implements Office.Carrier {
    @Override public String carry(String parcel, int days, boolean isTracked) {
        return "bike" + days;
    }
}"#;

const CLIENT: &str = r#"import post.*;
public class Main extends Office {
    @Override protected String open(String gate, int time) {
        return "[" + super.open() + super.open(hour: time) + "]";
    }
    public static void main(String[] args) {
        Main main = new Main();
        System.out.print(new Van().carry(isWatched: false, box: "b") + " ");
        System.out.println(new Van().carry("c"));
        System.out.print(new Bike().carry(isTracked: true, parcel: "p") + " ");
        System.out.println(main.open(time: 0));
        System.out.print(new Stamp(motif: "oak") with (motif: "elm") + " ");
        System.out.println(main.new Desk(seat: 2).number);
    }
}"#;

fn compile_library(library: &Project, days: &str) {
    let office = library.write("post/Office.java", LIBRARY.replace("DAYS", days));
    let translated = library.translate(FLAGS, &[office, library.write("post/Bike.java", PLAIN)]);
    library.javac(translated.succeeded().lines().chain(["-g:none"])).succeeded();
}

#[test]
fn a_changed_default_reaches_callers_that_were_compiled_before() {
    let library = Project::new(&ablej::COMPOSITION);
    compile_library(&library, "1");
    let mut client = Project::new(&ablej::COMPOSITION);
    client.class_path = vec![library.path("classes")];

    let printed = client.output_of(FLAGS, &[client.write("Main.java", CLIENT)], "Main");
    assert_eq!(printed, "b1false c1false\nbike1 [front1front0]\nStamp[cents=1, motif=elm] 12\n");

    let wrong = "class Wrong extends post.Office implements post.Office.Carrier {
        int nameless() { return weigh(grams: 1); }
        String renamed(Van van) { return van.carry(parcel: \"p\"); }
        public String carry(String parcel) { return parcel; }
        public String carry(String parcel, int days = 1, boolean isTracked) { return parcel; }
    }";
    let messages = client.translate(FLAGS, &[client.write("Wrong.java", wrong)]).messages();
    let expected =
        [(2, "-parameters"), (3, "no parameter `parcel`"), (4, "overridden"), (5, "inherits")];
    assert_eq!(messages.len(), expected.len(), "{messages:?}");
    for (message, (line, text)) in messages.iter().zip(expected) {
        assert!(message.line == line && message.text.contains(text), "{message:?}");
    }

    compile_library(&library, "3");
    assert_eq!(
        client.java("Main").succeeded(),
        "b3false c3true\nbike3 [front3front0]\nStamp[cents=3, motif=elm] 32\n"
    );
}
