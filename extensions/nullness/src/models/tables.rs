//! Reads the tables in the crate's folder `models`. `jdk.txt` describes their format.

use super::{Model, Outcome, Role, Variance, contracts};
use ablej_host::{Class, Cx, Method};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

const TEXTS: [&str; 2] =
    [include_str!("../../models/jdk.txt"), include_str!("../../models/libraries.txt")];

static TABLES: LazyLock<Tables> = LazyLock::new(read);

#[derive(Default)]
struct Tables {
    by_method_name: FxHashMap<&'static str, Vec<Entry>>,
    classes: FxHashMap<&'static str, (ClassName, Variance)>,
}

/// One line about a method.
struct Entry {
    class: ClassName,
    /// How many parameters it has, or `None` for every overload.
    arity: Option<usize>,
    model: Model,
}

#[derive(Clone, Copy, Default)]
struct ClassName {
    qualified: &'static str,
    simple: &'static str,
}

impl ClassName {
    fn new(qualified: &'static str) -> ClassName {
        let simple = qualified.rsplit('.').next().unwrap_or(qualified);
        ClassName { qualified, simple }
    }

    fn names(self, cx: &Cx, class: Class) -> bool {
        cx.class_name(class) == self.simple && cx.qualified_name(class) == self.qualified
    }
}

/// How a class of the JDK treats its type arguments, if not as the others do.
pub(crate) fn variance(cx: &Cx, class: Class) -> Option<Variance> {
    let &(name, variance) = TABLES.classes.get(cx.class_name(class).as_str())?;
    name.names(cx, class).then_some(variance)
}

/// The line for a method, or else for one that it overrides.
pub(super) fn find(cx: &Cx, method: Method) -> Option<&'static Model> {
    let entries = TABLES.by_method_name.get(cx.method_name(method).as_str())?;
    let arity = cx.signature(method).parameters.len();
    let in_class = |&class: &Class| {
        entries.iter().find(|entry| {
            entry.arity.is_none_or(|count| count == arity) && entry.class.names(cx, class)
        })
    };
    let overrides = |class: &&Class| {
        let mut namesakes = cx.declared_methods_named(**class, cx.method_name(method));
        namesakes.any(|other| cx.is_subsignature_in(method.class, method, other))
    };

    let inherited = || {
        let listed = cx.supertypes(method.class).iter().filter(|class| in_class(class).is_some());
        listed.filter(overrides).find_map(in_class)
    };
    in_class(&method.class).or_else(inherited).map(|entry| &entry.model)
}

fn read() -> Tables {
    let mut tables = Tables::default();
    let mut class = ClassName::default();
    let lines = TEXTS.iter().flat_map(|text| text.lines());
    for line in lines.filter(|line| !line.is_empty() && !line.trim_start().starts_with('#')) {
        if !line.starts_with(' ') {
            class = ClassName::new(line);
        } else if let Some(variance) = variance_named(line.trim()) {
            tables.classes.insert(class.simple, (class, variance));
        } else {
            let (name, entry) = entry(class, line.trim())
                .unwrap_or_else(|| panic!("the table's line `{line}` is malformed"));
            tables.by_method_name.entry(name).or_default().push(entry);
        }
    }
    tables
}

fn entry(class: ClassName, line: &'static str) -> Option<(&'static str, Entry)> {
    let (name, rest) = line.split_once('(')?;
    let (parameters, facts) = rest.split_once(')')?;
    let arity = (parameters != "...").then(|| parameters.split_terminator(',').count());

    let mut model = Model::default();
    for fact in facts.split(';').map(str::trim) {
        match fact {
            "nullable" => model.result = Some(Outcome::Null),
            "not null" => model.result = Some(Outcome::NotNull),
            _ if fact.contains("->") => model.clauses.extend(contracts::parse(fact)?),
            _ => model.role = Some(role(fact)?),
        }
    }
    Some((name, Entry { class, arity, model }))
}

fn variance_named(words: &str) -> Option<Variance> {
    Some(match words {
        "holds no null" => Variance::HoldsNoNull,
        "exact" => Variance::Exact,
        "covariant" => Variance::Covariant,
        _ => return None,
    })
}

fn role(words: &str) -> Option<Role> {
    Some(match words {
        "looks up" => Role::LooksUp,
        "removes" => Role::Removes,
        "has key" => Role::HasKey,
        "lists keys" => Role::ListsKeys,
        "puts" => Role::Puts,
        "fills" => Role::Fills,
        "peeks" => Role::Peeks,
        "is empty" => Role::IsEmpty,
        "counts" => Role::Counts,
        _ => return None,
    })
}
