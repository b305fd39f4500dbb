//! Sources that use both an extension and a class that an annotation processor generates.

use crate::{command, project_with, shell};
use ablej_testing::{jdk25, run};

/// It writes `MainMirror`, and in a second round `MainMirrorMirror`.
const PROCESSOR: &str = r#"
import java.util.Set;
import javax.annotation.processing.*;
import javax.lang.model.element.*;
@SupportedAnnotationTypes("*")
public class Mirrors extends AbstractProcessor {
    public javax.lang.model.SourceVersion getSupportedSourceVersion() { return javax.lang.model.SourceVersion.latest(); }
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        for (Element type : round.getRootElements()) {
            String name = type.getSimpleName().toString();
            if (name.equals("Refused")) processingEnv.getMessager().printMessage(javax.tools.Diagnostic.Kind.ERROR, "no mirror", type);
            if (!name.equals("Main") && !name.equals("MainMirror")) continue;
            try (java.io.Writer out = processingEnv.getFiler().createSourceFile(name + "Mirror").openWriter()) {
                out.write("class " + name + "Mirror { static int letters() { return " + name.length() + "; } }");
            } catch (java.io.IOException cause) { throw new RuntimeException(cause); }
        }
        return false;
    }
}"#;

#[test]
fn a_generated_class_can_be_used_with_extensions() {
    let main = "public class Main { algebraic class Shape { case Dot; } static Dim<double, L T^-1> speed; \
        static complex z = ({ return complex(MainMirror.letters(), MainMirrorMirror.letters()); }); \
        public static void main(String[] none) { System.out.print(z * 2); } }";
    let project = project_with(&[
        ("tool/Mirrors.java", PROCESSOR),
        ("service/META-INF/services/javax.annotation.processing.Processor", "Mirrors"),
        ("src/ablej.toml", "all-features = true"),
        ("src/Main.java", main),
        ("src/Refused.java", "class Refused { complex z = RefusedMirror.letters(); }"),
    ]);

    shell(&project, "javac -d processor tool/Mirrors.java").succeeded();
    shell(&project, "jar cf service.jar -C processor . -C service .").succeeded();
    for (out, flags) in
        [("named", "-processorpath processor -processor Mirrors"), ("found", "-cp service.jar")]
    {
        shell(&project, &format!("ablejc {flags} -d {out} src/Main.java")).succeeded();
        assert_eq!(shell(&project, &format!("java -cp {out} Main")).succeeded(), "8.0+20.0i");
        assert!(project.path(out).join("MainMirror.java").exists());
    }

    // What an earlier build generated is outdated, and is on the source path.
    project.write("earlier/MainMirror.java", "class MainMirror { }");
    let line =
        "ablej prepare -d prepared -- -cp service.jar -s earlier -sourcepath earlier src/Main.java";
    shell(&project, line).succeeded();

    assert_eq!(
        shell(&project, "ablejc -cp service.jar -proc:none -d none src/Main.java").status,
        1
    );

    // Since JDK 23, a processor on the class path runs only if an option asks for it.
    let line = "-cp service.jar -proc:full -d modern src/Main.java";
    run(command(&project, "ablejc", line).env("JAVA_HOME", jdk25())).succeeded();
    let line = "-cp service.jar -d none src/Refused.java";
    let unasked = run(command(&project, "ablejc", line).env("JAVA_HOME", jdk25()));
    assert!(unasked.status == 1 && !unasked.err.contains("no mirror"), "{}", unasked.err);

    let refused = shell(&project, "ablejc -cp service.jar -d none src/Refused.java");
    assert!(refused.status == 1 && refused.err.contains("error: no mirror"), "{}", refused.err);
    assert!(
        refused.err.contains("src/Refused.java:1: error") && !project.path("none").exists(),
        "{}",
        refused.err
    );
}
