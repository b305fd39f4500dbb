//! Says which parameter each argument is for. The host then chooses among the overloads.

use crate::defaults::{self, Defaults};
use crate::syntax::{NAMED, Named};
use ablej_host::{Class, Cx, Flags, Kind, Member, Misfit, Name, Node, Registry, ast, closest};

pub(crate) fn register(registry: &mut Registry) {
    registry.forward(&NAMED, |cx, node| Some(Named(cx, node).value()));
    registry.arranges(&NAMED, arrange);
}

/// The identifier before the colon, if the argument has one.
pub(crate) fn label(cx: &Cx, argument: Node) -> Option<Node> {
    cx.is(argument, &NAMED).then(|| Named(cx, argument).name())
}

/// The classes in which a call looks for its method. There are none for a constructor, a method
/// that is imported, or a call that only another extension knows.
pub(crate) fn searched_classes(cx: &Cx, call: Node) -> Vec<Class> {
    if cx.kind(call) != Kind::Call {
        return Vec::new();
    }
    match ast::Call(cx, call).target() {
        Some(target) => cx.classes_in(cx.site_of(cx.type_of(target))).to_vec(),
        None => Vec::from_iter(cx.method_level(call, cx.name(call)).map(|level| level.frame.class)),
    }
}

/// Of several overloads that do not fit, the error is about the one that came nearest.
#[derive(Clone, Copy)]
enum Nearness {
    /// Nobody wrote it.
    Added,
    /// Its names are unknown.
    Nameless,
    /// It has so many of the arguments' names.
    Shares(usize),
}

fn misfit(reason: impl Into<String>, at: Option<Node>, nearness: Nearness) -> Misfit {
    let mut misfit = Misfit::from(reason);
    misfit.at = at;
    misfit.nearness = match nearness {
        Nearness::Added => 0,
        Nearness::Nameless => 1,
        Nearness::Shares(count) => 2 + count,
    };
    misfit
}

const NAMELESS: &str =
    "its class file has no names for its parameters; compile that with javac's `-parameters`";

fn arrange(cx: &Cx, arguments: &[Node], member: Member) -> Result<Vec<usize>, Misfit> {
    let method = member.method;
    if defaults::is_added(cx, method) {
        return Err(misfit("it only fills in defaults", None, Nearness::Added));
    }

    // A class may inherit a method from one supertype, and its defaults from another.
    let find_defaults = || {
        let call = arguments.last().and_then(|&last| cx.parent(last));
        let classes = call.map(|call| searched_classes(cx, call)).unwrap_or_default();
        Defaults::of(cx, &classes, method)
    };
    let is_varargs = cx.method_flags(method).has(Flags::VARARGS);

    // An overriding method in a plain file keeps no names, and mostly has those that it inherits.
    let nameless = || misfit(NAMELESS, None, Nearness::Nameless);
    let (names, indexes) = match defaults::names(cx, method) {
        Some(names) => {
            indexes(cx, arguments, &names, is_varargs).map(|indexes| (names, indexes))?
        }
        None => {
            let names = find_defaults().ok_or_else(nameless)?.names();
            let indexes = indexes(cx, arguments, &names, is_varargs).map_err(|_| nameless())?;
            (names, indexes)
        }
    };

    let fixed = 0..names.len() - usize::from(is_varargs);
    let mut missing: Vec<usize> = fixed.filter(|index| !indexes.contains(index)).collect();
    if let Some(defaults) = (!missing.is_empty()).then(find_defaults).flatten() {
        missing.retain(|&index| !defaults.has(index));
    }

    let quoted: Vec<String> = missing.iter().map(|&index| format!("`{}`", names[index])).collect();
    let reason = match &quoted[..] {
        [] => return Ok(indexes),
        [only] => format!("{only} is missing"),
        [earlier @ .., last] => format!("{} and {last} are missing", earlier.join(", ")),
    };
    Err(misfit(reason, None, Nearness::Shares(arguments.len() + 1)))
}

/// The index among `names` of each argument.
fn indexes(
    cx: &Cx,
    arguments: &[Node],
    names: &[Name],
    is_varargs: bool,
) -> Result<Vec<usize>, Misfit> {
    let given: Vec<Name> =
        arguments.iter().filter_map(|&argument| Some(cx.name(label(cx, argument)?))).collect();
    let nearness = Nearness::Shares(given.iter().filter(|name| names.contains(name)).count());

    let mut indexes: Vec<usize> = Vec::new();
    let mut follows_name = false;
    for (position, &argument) in arguments.iter().enumerate() {
        let label = label(cx, argument);
        let refuse = |reason: String| misfit(reason, label.or(Some(argument)), nearness);
        let index = match label.map(|label| cx.name(label)) {
            None if follows_name => {
                return Err(refuse("one without a name cannot follow a named one".to_owned()));
            }
            None if position >= names.len() && !is_varargs => {
                return Err(refuse("there are too many".to_owned()));
            }
            None => position,
            Some(name) => names.iter().position(|&known| known == name).ok_or_else(|| {
                let free = names.iter().skip(arguments.len() - given.len());
                let free = free.filter(|name| !given.contains(name)).map(|name| name.as_str());
                let mut unknown = refuse(format!("it has no parameter `{name}`"));
                unknown.suggestion = closest(name.as_str(), free).map(str::to_owned);
                unknown
            })?,
        };

        if indexes.contains(&index) {
            return Err(refuse(format!("`{}` is given twice", names[index])));
        }
        follows_name |= label.is_some();
        indexes.push(index);
    }
    Ok(indexes)
}
