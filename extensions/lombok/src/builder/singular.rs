//! `@Singular`: the collections that a builder can fill one element at a time, and the singular of
//! their names.

use crate::config;
use crate::generator::library_type;
use crate::marks::{self, Mark};
use crate::naming::capitalised;
use ablej_host::{Cx, Node, Type};

/// The types in the members that a builder has for one collection.
pub struct Collection {
    /// The parameters of the method that adds one: what follows the singular in each name, and
    /// the type.
    pub parts: Vec<(&'static str, Type)>,
    /// The parameter of the method that adds many.
    pub many: Type,
    /// The fields that hold the elements: what follows the plural in each name, and the type.
    pub fields: Vec<(&'static str, Type)>,
}

/// None unless the variable has `@Singular`, and `ty` is a collection that Lombok knows.
pub fn collection(cx: &Cx, variable: Node, ty: Type) -> Option<Collection> {
    marks::find(cx, variable, Mark::Singular)?;
    let types = cx.types();
    let qualified = cx.qualified_name(ty.class()?).as_str();
    let in_guava = qualified.strip_prefix("com.google.common.collect.Immutable");
    let in_jdk = qualified.strip_prefix("java.util.");
    let uses_guava = in_guava.is_some() || config::of(cx).is_set("lombok.singular.useGuava");
    let group = if uses_guava { "java.lang.Iterable" } else { "java.util.Collection" };

    let (roles, many): (&[&str], &str) = match (in_jdk, in_guava) {
        (Some("Collection" | "List" | "Set" | "SortedSet" | "NavigableSet"), _) => (&[""], group),
        _ if qualified == "java.lang.Iterable" => (&[""], group),
        (Some("Map" | "SortedMap" | "NavigableMap"), _)
        | (_, Some("Map" | "BiMap" | "SortedMap")) => (&["Key", "Value"], "java.util.Map"),
        (_, Some("Collection" | "List" | "Set" | "SortedSet")) => (&[""], group),
        (_, Some("Table")) => (&["Row", "Column", "Value"], "com.google.common.collect.Table"),
        _ => return None,
    };

    let element = |index: usize| match types.arguments(ty).get(index) {
        Some(&argument) if argument.is_wildcard() => types.upper_bound(argument),
        Some(&argument) => argument,
        None => types.object(),
    };
    let elements: Vec<Type> = (0..roles.len()).map(element).collect();
    let wildcards: Vec<Type> = elements.iter().map(|&element| types.extends(element)).collect();

    let list_of = |element| library_type(cx, "java.util.ArrayList", &[element]);
    let fields = match elements[..] {
        _ if uses_guava => {
            let simple = in_guava.or(in_jdk).unwrap_or("List").replace("Navigable", "Sorted");
            let simple = simple.replace("Collection", "List");
            let builder = format!("com.google.common.collect.Immutable{simple}.Builder");
            vec![("", library_type(cx, &builder, &elements))]
        }
        [key, value] => vec![("$key", list_of(key)), ("$value", list_of(value))],
        _ => vec![("", list_of(elements[0]))],
    };

    let parts = roles.iter().copied().zip(elements).collect();
    Some(Collection { parts, many: library_type(cx, many, &wildcards), fields })
}

/// The singular that the variable's annotation gives, or else that Lombok derives from `plural`.
pub fn name(cx: &Cx, variable: Node, plural: &str) -> Option<String> {
    let written = marks::find(cx, variable, Mark::Singular)?.nonempty_text("value");
    let may_derive = config::of(cx).flag("lombok.singular.auto") != Some(false);
    written.or_else(|| derived(plural).filter(|_| may_derive))
}

/// Plurals that count only as the whole of a name's last word, so that `specimen` is no `speciman`.
/// Those with no singular are refused.
const WORDS: &[(&str, Option<&str>)] = &[
    ("axes", None),
    ("crises", Some("crisis")),
    ("leaves", Some("leaf")),
    ("lice", Some("louse")),
    ("men", Some("man")),
    ("mice", Some("mouse")),
    ("news", None),
    ("testes", Some("testis")),
    ("women", Some("woman")),
];

/// Irregular plurals, which may end a longer word.
const IRREGULAR: &[(&str, Option<&str>)] = &[
    ("alias", None),
    ("aliases", Some("alias")),
    ("analyses", Some("analysis")),
    ("bases", Some("base")),
    ("buses", Some("bus")),
    ("children", Some("child")),
    ("diagnoses", Some("diagnosis")),
    ("hives", Some("hive")),
    ("indices", Some("index")),
    ("matrices", Some("matrix")),
    ("minutiae", Some("minutia")),
    ("moves", Some("move")),
    ("movies", Some("movie")),
    ("octopodes", Some("octopus")),
    ("prognoses", Some("prognosis")),
    ("quizzes", Some("quiz")),
    ("saves", Some("save")),
    ("series", None),
    ("sexes", Some("sex")),
    ("shoes", Some("shoe")),
    ("species", None),
    ("statuses", Some("status")),
    ("synopses", Some("synopsis")),
    ("theses", Some("thesis")),
    ("vertices", Some("vertex")),
    ("zombies", Some("zombie")),
];

/// Regular endings, which need something before them. The first that fits decides.
const ENDINGS: &[(&str, Option<&str>)] = &[
    ("tives", Some("tive")),
    ("axes", Some("axe")),
    ("ches", Some("ch")),
    ("lves", Some("lf")),
    ("rves", Some("rf")),
    ("shes", Some("sh")),
    ("sses", Some("ss")),
    ("ies", Some("y")),
    ("oes", Some("o")),
    ("ves", None),
    ("xes", Some("x")),
    ("is", None),
    ("ss", None),
    ("us", None),
    ("s", Some("")),
];

fn derived(plural: &str) -> Option<String> {
    let split = |ending: &str| {
        let (stem, end) = plural.split_at_checked(plural.len().checked_sub(ending.len())?)?;
        end.eq_ignore_ascii_case(ending).then_some((stem, end.starts_with(char::is_uppercase)))
    };
    let find = |rules: &[(&str, Option<&'static str>)], fits: fn(&str, bool) -> bool| {
        rules.iter().find_map(|&(ending, singular)| {
            let (stem, is_capital) =
                split(ending).filter(|&(stem, capital)| fits(stem, capital))?;
            Some((stem, is_capital, singular))
        })
    };

    let (stem, is_capital, singular) =
        find(WORDS, |stem, is_capital| stem.is_empty() || is_capital)
            .or_else(|| find(IRREGULAR, |_, _| true))
            .or_else(|| find(ENDINGS, |stem, _| !stem.is_empty()))?;
    Some(stem.to_owned() + &if is_capital { capitalised(singular?) } else { singular?.to_owned() })
}
