//! Offers the import that would make a call such as `list.max()` right.

use crate::imports;
use ablej_host::overloads::{Argument, Invocation};
use ablej_host::{Class, Cx, Node, Report, ast};

/// The JDK's classes of static methods that read well after a dot, the likeliest first.
const UTILITIES: [&str; 12] = [
    "java.util.Collections",
    "java.util.Arrays",
    "java.util.Objects",
    "java.nio.file.Files",
    "java.lang.Math",
    "java.lang.Character",
    "java.lang.Integer",
    "java.lang.Long",
    "java.lang.Double",
    "java.lang.Boolean",
    "java.lang.String",
    "java.util.stream.StreamSupport",
];

/// The most fixes that one error gets.
const MOST_FIXES: usize = 3;

/// Adds a fix for each class that has a static method which the call would fit.
pub(crate) fn offer_imports(cx: &Cx, call: Node, mut report: Report) {
    let name = cx.name(call);
    let mut classes = Vec::new();
    for class in searched_classes(cx) {
        if classes.len() < MOST_FIXES && !classes.contains(&class) && would_fit(cx, call, class) {
            classes.push(class);
        }
    }

    for (index, class) in classes.into_iter().enumerate() {
        let method = format!("{}.{name}", cx.qualified_name(class));
        if index == 0 {
            report = report.help(format!("add `import extension {method};`"));
        }
        let edit = imports::addition(cx, class, name);
        report = report.fix(format!("Import the extension method `{method}`"), [edit]);
    }
}

/// The classes that the file imports in any way, then the program's own, and then the JDK's.
fn searched_classes(cx: &Cx) -> impl Iterator<Item = Class> {
    let extended = imports::all(cx).map(|import| import.class);
    let written = cx.nearby_classes().into_iter();
    let utilities = UTILITIES.iter().filter_map(|name| cx.class_named(name));
    extended.chain(written).chain(utilities)
}

fn would_fit(cx: &Cx, call: Node, class: Class) -> bool {
    let members = imports::static_methods(cx, class, cx.name(call));
    if members.is_empty() || !cx.may_use(class, cx.root()) {
        return false;
    }

    let values = ast::Call(cx, call).target().into_iter().chain(cx.arguments(call));
    let arguments: Vec<Argument> = values.map(Argument::Written).collect();
    let invocation =
        Invocation { node: call, arguments: &arguments, type_arguments: &[], is_plain: false };
    let is_accessible = |method: ablej_host::Method| {
        cx.may_access(call, method.class, cx.method_flags(method), None)
    };
    cx.attempt(|| cx.choose_overload(&invocation, &members, &is_accessible).is_ok())
}
