//! Class files, and the containers that they are found in. A damaged one may give an error, and
//! nothing worse.

use crate::sources::{environment, language, library};
use ablej_classfile::{ClassFile, ClassPath, Jdk};
use ablej_host::{Annotated, Class, Cx, Source, Subject, Workspace};
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tempfile::TempDir;

thread_local!(static FOLDER: TempDir = tempfile::tempdir().expect("a temporary folder"));

pub(crate) fn write(name: &str, content: &[u8]) -> PathBuf {
    let path = FOLDER.with(|folder| folder.path().join(name));
    path.parent().map(std::fs::create_dir_all);
    std::fs::write(&path, content).expect("a writable folder");
    path
}

/// A class of the unnamed package. A source extends it, and every signature in it is read.
pub fn class_file(input: &[u8]) {
    use_class(input, read_everything);
}

/// The same, but every annotation in it is read.
pub fn annotations(input: &[u8]) {
    use_class(input, read_annotations);
}

fn use_class(input: &[u8], read: fn(&Cx, Class)) {
    thread_local!(static USER: RefCell<Workspace> = {
        let mut class_path = library();
        FOLDER.with(|folder| class_path.add(folder.path())).expect("a readable folder");
        Workspace::new(language(25, true), Arc::new(environment(class_path, Arc::default()))).expect("a thread").into()
    });

    let name = ClassFile::parse(input.to_vec())
        .and_then(|file| Some(file.class_name(file.this_class)?.into_owned()));
    let is_plain = |name: &String| {
        name.len() < 100 && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '$')
    };
    let Some(name) = name.filter(is_plain) else { return };

    let file = write(&format!("{name}.class"), input);
    USER.with_borrow_mut(|user| {
        let text =
            format!("class A extends {name} {{ Object f({name} x) {{ return (Runnable) x; }} }}");
        user.set(Source {
            path: "A.java".into(),
            text: text + &format!("class B implements {name} {{ {name} x = () -> 1; }}"),
        });
        user.forget();
        user.analyse();
        user.ask(Path::new("A.java"), |cx| cx.class_named(&name).map(|class| read(cx, class)));
    });

    std::fs::remove_file(file).expect("a writable folder");
}

fn read_annotations(cx: &Cx, class: Class) {
    let mut subjects = vec![Subject::Class(class)];
    subjects.extend(cx.declared_fields(class).map(Subject::Field));
    subjects.extend(cx.declared_methods(class).map(Subject::Method));

    let mut annotated: Vec<Annotated> = subjects.iter().map(|&subject| subject.into()).collect();
    for method in cx.declared_methods(class) {
        let indexes = 0..cx.signature(method).parameters.len();
        annotated.extend(indexes.map(|index| Annotated::Parameter(method, index)));
        cx.parameter_names(method);
    }

    subjects.into_iter().for_each(|subject| _ = cx.type_annotations(subject));
    for annotation in annotated.into_iter().flat_map(|one| cx.annotations(one)) {
        for element in cx.declared_methods(annotation.class) {
            cx.element_value(annotation, cx.method_name(element).as_str());
        }
    }
}

fn read_everything(cx: &Cx, class: Class) {
    let types = cx.types();
    let mut mentioned = cx.direct_supertypes(class).to_vec();
    mentioned.extend(cx.type_parameters(class));
    for field in cx.declared_fields(class) {
        cx.field_constant(field);
        mentioned.push(cx.field_type(field));
    }

    for method in cx.declared_methods(class) {
        let member = cx.member(types.this_type(class), method);
        let signature = cx.signature(method);
        mentioned.extend(
            signature.parameters.iter().chain(&signature.throws).chain([&signature.result]),
        );
        mentioned.extend(cx.member_bounds(member, &[]));
        cx.methods_named(class, cx.method_name(method));
    }

    for (&ty, &other) in mentioned.iter().zip(mentioned.iter().rev()) {
        cx.show(types.upward(types.capture(ty)));
        cx.show(types.erasure(ty));
        cx.is_castable(ty, other);
    }
    cx.class_annotations(class);
    cx.permitted_subclasses(class);
}

/// A jar, on the class path and on the module path.
pub fn jar(input: &[u8]) {
    let path = write("jars/input.jar", input);
    let mut class_path = ClassPath::new(25);
    if class_path.add(&path).and_then(|()| class_path.add_modules(&path)).is_ok() {
        find_everything(&class_path);
    }
}

/// A JDK's `lib/modules`.
pub fn module_image(input: &[u8]) {
    let path = write("jdk/lib/modules", input);
    let jdk = path.ancestors().nth(2).and_then(Jdk::at).expect("a folder with an image is a JDK");
    if let Ok(class_path) = jdk.library(None) {
        find_everything(&class_path);
    }
}

fn find_everything(class_path: &ClassPath) {
    class_path.exported_by(crate::seeds::MODULE);
    for package in class_path.packages() {
        class_path.hides(&package);
        class_path.has_package(&package);
        for name in class_path.classes(&package) {
            let name = if package.is_empty() { name } else { format!("{package}/{name}") };
            class_path.modified(&name);
            let _ = class_path.find(&name);
        }
    }
}
