//! Annotations and parameter names read the same from source as from what javac makes of it.

use ablej_classfile::Jdk;
use ablej_host::{Annotated, AnnotationUse, Class, Cx, ElementValue, Environment, Language, Name};
use ablej_host::{Source, Subject, Workspace};
use ablej_testing::Project;
use std::path::Path;
use std::sync::Arc;

const FILES: [(&str, &str); 3] = [
    ("module-info.java", "@Deprecated(since = \"2\") module shop { }"),
    ("shop/package-info.java", "@Note(\"package\") package shop;"),
    (
        "shop/Shelf.java",
        r#"package shop;
        import java.lang.annotation.*;
        import java.util.*;
        import static java.lang.annotation.ElementType.*;

        @Target({TYPE_USE, TYPE_PARAMETER}) @interface On { int value(); }
        @Target({TYPE_USE, FIELD, METHOD}) @interface Both { }
        @Repeatable(Notes.class) @interface Note { String value(); }
        @interface Notes { Note[] value(); }
        @interface Full {
            long big() default 1;
            char letter() default 'a';
            boolean flag() default false;
            double[] ratios() default 2;
            Class<?> type() default int[].class;
            Thread.State state() default Thread.State.NEW;
            Note note() default @Note("inner");
        }

        @Full(big = Shelf.SIZE + 1, ratios = {1, 0.5f}, letter = 66, flag = true)
        @Note("one") @Note("t" + "wo")
        public abstract class Shelf<@On(1) T extends @On(2) Number & @On(3) Comparable<@On(4) T>>
                extends @On(5) ArrayList<@On(6) T> implements Cloneable, @On(7) RandomAccess {
            static final int SIZE = 6;
            @Both @On(8) String @On(9) [] /* [] */ @On(10) [] grid @On(11) [];
            Map.@On(12) Entry<@On(13) ? extends @On(14) T, java.lang.@On(15) String> entry;
            @On(16) Shelf<@On(17) T>.@On(18) Slot<@On(19) String> slot;
            @On(20) Slot<int @On(21) []> near;

            @Full <U extends @On(22) Runnable> @Both U take(
                    @On(23) Shelf<T> this, long first, @Note("second") @On(24) U @On(25) ... rest)
                    throws Error, @On(26) Exception { return null; }
            abstract void bare(int nameless);

            class Slot<V> { @On(27) Slot(double weight, @Note("label") String label) { } }
            enum Size { SMALL(1); Size(@Note("width") int width) { } }
            record Tag(@Both @Note("text") List<@On(28) String> text, int count) { }
        }"#,
    ),
];

fn show_value(cx: &Cx, value: &ElementValue) -> String {
    match value {
        ElementValue::Constant(constant) => constant.to_java(),
        ElementValue::Enum(class, name) => format!("{}.{name}", cx.show_class(*class)),
        ElementValue::Class(ty) => format!("{}.class", cx.show(*ty)),
        ElementValue::Annotation(inner) => show(cx, inner),
        _ => format!("{:?}", Vec::from_iter(value.items().iter().map(|it| show_value(cx, it))))
            .replace(['"', '\\'], ""),
    }
}

/// With the value of every element, written or not.
fn show(cx: &Cx, annotation: &AnnotationUse) -> String {
    let value = |element| cx.element_value(annotation, cx.method_name(element).as_str()).unwrap();
    let values = cx.declared_methods(annotation.class).map(|it| show_value(cx, &value(it)));
    format!("@{}({})", cx.class_name(annotation.class), Vec::from_iter(values).join(", "))
}

fn describe_class(cx: &Cx, class: Class, lines: &mut Vec<String>) {
    let fields = cx.declared_fields(class).map(|it| (Subject::Field(it), cx.field_name(it)));
    let methods = cx.declared_methods(class).map(|it| (Subject::Method(it), cx.method_name(it)));
    let own = (Subject::Class(class), Name::new("class"));

    for (subject, name) in fields.chain(methods).chain([own]) {
        let mut note = |text| lines.push(format!("{}.{name}: {text}", cx.class_name(class)));
        cx.annotations(subject.into()).iter().for_each(|it| note(show(cx, it)));
        for it in cx.type_annotations(subject) {
            note(format!("{:?} {:?} {}", it.position, it.path, show(cx, &it.annotation)));
        }

        let Subject::Method(method) = subject else { continue };
        for index in 0..cx.signature(method).parameters.len() {
            let known = cx.parameter_names(method).map_or("?", |names| names[index].as_str());
            let annotations = cx.annotations(Annotated::Parameter(method, index)).iter();
            note(format!(
                "{index} {known} {}",
                String::from_iter(annotations.map(|it| show(cx, it)))
            ));
        }
    }
    cx.declared_classes(class).for_each(|inner| describe_class(cx, inner, lines));
}

/// All that is known of the library, from the class files in a folder or else from its source.
fn describe(classes: Option<&Path>) -> Vec<String> {
    let mut class_path = Jdk::locate().unwrap().library(None).unwrap();
    classes.into_iter().for_each(|folder| class_path.add(folder).unwrap());
    let environment = Environment::new(class_path, Box::new(|_| Err("no files".to_owned())));
    let language = Language::at_level::<&str>(&ablej::COMPOSITION, &[], ablej::LEVELS, 17).unwrap();
    let mut workspace = Workspace::new(Arc::new(language), Arc::new(environment)).unwrap();
    let sources = FILES.iter().filter(|_| classes.is_none());
    for (path, text) in sources.chain(&[("Main.java", "class Main { }")]) {
        workspace.set(Source { path: path.into(), text: text.to_string() });
    }

    let lines = workspace.ask(Path::new("Main.java"), |cx| {
        let shelf = cx.class_named("shop.Shelf").unwrap();
        let around = [Annotated::Package(Name::new("shop")), Annotated::ModuleOf(shelf)];
        let annotations = around.into_iter().flat_map(|it| cx.annotations(it));
        let mut lines = annotations.map(|it| show(cx, it)).collect();
        describe_class(cx, shelf, &mut lines);
        lines
    });
    let mut lines: Vec<String> = lines.unwrap();
    lines.iter_mut().for_each(|line| line.truncate(line.trim_end().len()));
    lines.sort();
    lines
}

fn describe_compiled(flag: &str) -> Vec<String> {
    let project = Project::new(&ablej::COMPOSITION);
    let files = FILES.map(|(path, text)| project.write(path, text));
    project.javac(files.into_iter().chain([flag.into()])).succeeded();
    describe(Some(&project.path("classes")))
}

#[track_caller]
fn assert_has(lines: &[String], wanted: &[&str]) {
    let missing = Vec::from_iter(wanted.iter().filter(|line| !lines.contains(&line.to_string())));
    assert!(missing.is_empty(), "{missing:#?} in {lines:#?}");
}

#[test]
fn source_and_class_files_agree() {
    let written = describe(None);
    assert_has(
        &written,
        &[
            "@Deprecated(\"2\", false)",
            "@Note(\"package\")",
            "Shelf.class: @Notes([@Note(one), @Note(two)])",
            "Shelf.class: Bound(0, 1) [Argument(0)] @On(4)",
            "Shelf.class: Interface(1) [] @On(7)",
            "Shelf.grid: @Both()",
            "Shelf.grid: Value [] @On(11)",
            "Shelf.grid: Value [Element, Element] @On(10)",
            "Shelf.grid: Value [Element, Element, Element] @On(8)",
            "Shelf.entry: Value [Argument(0), Bound] @On(14)",
            "Shelf.slot: Value [Outer] @On(16)",
            "Shelf.slot: Value [Argument(1)] @On(19)",
            "Shelf.take: Bound(0, 0) [] @On(22)",
            "Shelf.take: Receiver [] @On(23)",
            "Shelf.take: Parameter(1) [] @On(25)",
            "Shelf.take: 1 rest @Note(\"second\")",
            "Tag.text: Value [Argument(0)] @On(28)",
        ],
    );
    for number in 1..=28 {
        assert!(written.iter().any(|line| line.ends_with(&format!("@On({number})"))), "{number}");
    }
    let defaults = "'a', false, [2.0], int[].class, Thread.State.NEW, @Note(\"inner\"))";
    assert!(written.iter().any(|line| line.ends_with(defaults)), "{written:#?}");

    let compiled = describe_compiled("-parameters");
    let only_in = |a: &[String], b: &[String]| {
        Vec::from_iter(a.iter().filter(|line| !b.contains(line)).cloned())
    };
    assert_eq!(only_in(&written, &compiled), only_in(&compiled, &written));
}

#[test]
fn parameter_names_come_from_local_variables_and_components() {
    let with_locals = ["Shelf.take: 0 first", "Slot.<init>: 1 label @Note(\"label\")"];
    let lines = describe_compiled("-g");
    assert_has(&lines, &with_locals);
    assert_has(&lines, &["Size.<init>: 0 width @Note(\"width\")", "Shelf.bare: 0 ?"]);

    assert_has(&describe_compiled("-g:none"), &["Shelf.take: 0 ?", "Tag.<init>: 1 count"]);
}
