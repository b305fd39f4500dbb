//! An algebraic class that was compiled into a jar works from there as from source.

use ablej_testing::{Project, run};
use std::path::PathBuf;
use std::process::Command;

const FEATURES: &[&str] = &["--features", "algebraic,complex"];

const LIBRARY: &str = "package signals;
public algebraic class Signal { case Silence; case Tone(complex z, int); case Mix(Signal left, Signal right); }";

fn library_jar(library: &Project) -> PathBuf {
    let source = library.write("signals/Signal.java", LIBRARY);
    library.javac(library.translate(FEATURES, &[source]).succeeded().lines()).succeeded();
    let jar = library.path("signals.jar");
    run(Command::new("jar").arg("cf").arg(&jar).arg("-C").arg(library.path("classes")).arg("."))
        .succeeded();
    jar
}

#[test]
fn a_jar_serves_as_source_does() {
    let library = Project::new(&ablej::COMPOSITION);
    let mut client = Project::new(&ablej::COMPOSITION);
    client.class_path = vec![library_jar(&library)];
    let main = client.write(
        "Main.java",
        "import signals.*;
        public class Main {
            static complex total(Signal signal) {
                switch (signal) {
                    case Silence: return 0;
                    case Tone(z, gain): return z * gain;
                    case Mix(a, b): return total(a) + total(b);
                }
            }
            public static void main(String[] args) {
                Mix mix = new Mix(new Tone(complex(1, 2), 3), new Silence());
                System.out.print(mix.left + \" \" + total(mix));
            }
        }",
    );
    assert_eq!(client.output_of(FEATURES, &[main], "Main"), "Tone(1.0+2.0i, 3) 3.0+6.0i");

    let partial = "class Partial { void f(signals.Signal s) { switch (s) { case Mix(_, _): } } }";
    let partial = [client.write("Partial.java", partial)];
    let messages = client.translate(FEATURES, &partial).messages();
    assert!(
        matches!(&messages[..], [only] if only.text.contains("does not match `Silence`")),
        "{messages:?}"
    );

    std::fs::remove_file(library.path("classes/signals/Signal$Silence.class")).unwrap();
    client.class_path = vec![library.path("classes")];
    let messages = client.translate(FEATURES, &partial).messages();
    assert!(
        matches!(&messages[..], [only] if only.text.contains("are incomplete")),
        "{messages:?}"
    );
}

/// Jars that were built earlier hold this format, so it is spelled out here.
#[test]
fn the_stored_format_is_read_by_its_version() {
    let project = Project::new(&ablej::COMPOSITION);
    let messages = |version: u32| {
        let source = format!(
            "abstract class Box {{
                static final class Full extends Box {{ static final String ablej$case = \"{version} 0 1 item\"; int item; }}
                int get() {{ switch (this) {{ case Full(item): return item; }} }}
            }}"
        );
        project.translate(FEATURES, &[project.write("Box.java", source)]).messages()
    };

    assert_eq!(messages(1), []);
    assert!(matches!(&messages(2)[..], [only] if only.text.contains("another version")));
}
