//! The names and the defaults that a method has, alike from source and from class files.
//!
//! They are a *fact* about the method, or for a canonical constructor about its record. The first
//! line of its text is the format's version and the method's rank. Each further line is a
//! parameter's name, and after `=` the start of any default as it is written, which only editors
//! show.

use crate::FEATURE;
use crate::declaration::{Declaration, canonical_constructor, erase_alike};
use crate::syntax::DefaultValue;
use ablej_host::{Attribute, Class, Cx, Flags, Kind, Method, Name, Node, Registry, Subject, sort};
use std::fmt::Write;

const VERSION: &str = "1";
/// The most characters of a default's text that are kept.
const LONGEST_TEXT: usize = 60;

/// Set on the root of a file that uses the feature, once it is ready to be printed.
pub(crate) static KEEPS_NAMES: Attribute<bool> =
    Attribute::synthesized("keeps names", &[sort::ANY], || false).with_default().by_reference();

pub(crate) fn register(registry: &mut Registry) {
    registry.attribute(&KEEPS_NAMES);
    registry.stores(state);
}

/// What is known of one method's parameters.
pub(crate) struct Defaults {
    /// The method that states them.
    pub method: Method,
    /// How many methods of its name have defaults before it, in its class or a supertype.
    rank: usize,
    /// Each name, with the text of any default.
    pub parameters: Vec<(Name, Option<String>)>,
}

impl Defaults {
    /// What is stated about the method itself, which may be only its names.
    fn stated(cx: &Cx, method: Method) -> Option<Defaults> {
        let of_record = || {
            let is_canonical = canonical_constructor(cx, method.class) == Some(method);
            is_canonical.then(|| cx.fact(FEATURE, Subject::Class(method.class)))?
        };
        let text = of_record().or_else(|| cx.fact(FEATURE, Subject::Method(method)))?;

        let mut lines = text.lines();
        let (_, rank) = lines.next()?.split_once(' ').filter(|&(version, _)| version == VERSION)?;
        let parameter = |line: &str| match line.split_once('=') {
            Some((name, default)) => (Name::new(name), Some(default.to_owned())),
            None => (Name::new(line), None),
        };
        let parameters: Vec<_> = lines.map(parameter).collect();
        let is_whole = parameters.len() == cx.signature(method).parameters.len();
        is_whole.then_some(Defaults { method, rank: rank.parse().ok()?, parameters })
    }

    /// The defaults that the method itself declares.
    pub fn declared(cx: &Cx, method: Method) -> Option<Defaults> {
        let has_any = |it: &Defaults| it.parameters.iter().any(|(_, default)| default.is_some());
        Defaults::stated(cx, method).filter(has_any)
    }

    /// The defaults of a method that `method` overrides or implements in `class`.
    pub fn inherited(cx: &Cx, class: Class, method: Method) -> Option<Defaults> {
        let name = cx.method_name(method);
        if name == Name::CONSTRUCTOR || !is_virtual(cx, method) {
            return None;
        }

        let parents = cx.supertypes(class).iter();
        let namesakes = parents.flat_map(|&parent| cx.declared_methods_named(parent, name));
        let mut overridden = namesakes.filter(|&other| overrides(cx, class, method, other));
        overridden.find_map(|other| Defaults::declared(cx, other))
    }

    /// The defaults that the method has as a member of one of `classes`.
    pub fn of(cx: &Cx, classes: &[Class], method: Method) -> Option<Defaults> {
        let mut sites = classes.iter().chain([&method.class]);
        Defaults::declared(cx, method)
            .or_else(|| sites.find_map(|&class| Defaults::inherited(cx, class, method)))
    }

    pub fn has(&self, index: usize) -> bool {
        self.parameters.get(index).is_some_and(|(_, default)| default.is_some())
    }

    /// How many parameters the method has, apart from variable arguments.
    pub fn fixed_parameters(&self, cx: &Cx) -> usize {
        let is_varargs = cx.method_flags(self.method).has(Flags::VARARGS);
        self.parameters.len() - usize::from(is_varargs)
    }

    pub fn names(&self) -> Vec<Name> {
        self.parameters.iter().map(|&(name, _)| name).collect()
    }

    /// The name of the method that gives one default.
    pub fn getter_name(&self, cx: &Cx, index: usize) -> Name {
        getter_name(cx.method_name(self.method), self.rank, self.parameters[index].0)
    }
}

/// The rank keeps two overloads from sharing a getter, and one from overriding another's. It
/// does not come last, where the name would look like a fresh one.
pub(crate) fn getter_name(method: Name, rank: usize, parameter: Name) -> Name {
    match rank {
        0 => Name::new(&format!("{method}${parameter}")),
        _ => Name::new(&format!("{method}${}${parameter}", rank + 1)),
    }
}

/// The name of the method that fills the gaps in a call's arguments.
pub(crate) fn filler_name(method: Name) -> Name {
    Name::new(&format!("{method}$default"))
}

fn is_virtual(cx: &Cx, method: Method) -> bool {
    !cx.method_flags(method).has(Flags::STATIC | Flags::PRIVATE)
}

/// Whether `method` takes the place of `other` in `class`.
pub(crate) fn overrides(cx: &Cx, class: Class, method: Method, other: Method) -> bool {
    other != method
        && is_virtual(cx, other)
        && cx.may_inherit(class, other)
        && cx.is_subsignature_in(class, method, other)
}

/// Whether a subclass could override the method, and so need its defaults apart from its body.
pub(crate) fn is_overridable(cx: &Cx, method: Method) -> bool {
    let flags = cx.method_flags(method) | (cx.class_flags(method.class) & Flags::FINAL);
    !flags.has(Flags::STATIC | Flags::PRIVATE | Flags::FINAL)
}

/// The names of the method's parameters, if its source, its class file or its fact has them.
pub(crate) fn names(cx: &Cx, method: Method) -> Option<Vec<Name>> {
    cx.parameter_names(method).or_else(|| Some(Defaults::stated(cx, method)?.names()))
}

/// The defaults that `overload` leaves out, if it is one of the methods that are added for them.
pub(crate) fn left_out_by(cx: &Cx, overload: Method) -> Option<Defaults> {
    let given = &cx.signature(overload).parameters;
    let is_longer = |&method: &Method| {
        let all = &cx.signature(method).parameters;
        all.len() > given.len() && erase_alike(cx, given, &all[..given.len()])
    };
    let has_the_rest = |defaults: &Defaults| {
        let rest = given.len()..defaults.fixed_parameters(cx);
        !rest.is_empty() && rest.into_iter().all(|index| defaults.has(index))
    };

    let namesakes = cx.declared_methods_named(overload.class, cx.method_name(overload));
    let longer = namesakes.filter(is_longer);
    longer.filter_map(|method| Defaults::declared(cx, method)).find(has_the_rest)
}

/// Whether the method is an overload or a constructor that only fills in defaults.
pub(crate) fn is_added(cx: &Cx, method: Method) -> bool {
    let is_tag = |ty: ablej_host::Type| {
        ty.innermost().class().is_some_and(|class| cx.qualified_name(class) == "java.lang.Void")
    };
    let is_filler = cx.method_name(method) == Name::CONSTRUCTOR
        && matches!(cx.signature(method).parameters[..], [tag, mask, _, ..]
            if is_tag(tag) && mask.is_integral());
    is_filler || left_out_by(cx, method).is_some()
}

/// How many methods of the same name have defaults before this one.
pub(crate) fn rank(declaration: &Declaration) -> usize {
    let cx = declaration.cx;
    let name = declaration.name();
    let Some(class) = declaration.class().filter(|_| !declaration.is_constructor()) else {
        return 0;
    };

    let own = cx.declared_methods_named(class, name).filter_map(|it| cx.method_declaration(it));
    let earlier = own.take_while(|&node| node != declaration.node);
    let parents = cx.supertypes(class).iter().filter(|&&parent| !cx.is_subclass(parent, class));
    let inherited = parents.flat_map(|&parent| cx.declared_methods_named(parent, name));
    earlier.filter(|&node| Declaration::of(cx, node).is_some()).count()
        + inherited.filter(|&method| Defaults::declared(cx, method).is_some()).count()
}

/// The fact about a declaration. A method that inherits defaults has only its names to keep.
fn state(cx: &Cx, node: Node) -> Option<String> {
    let Some(declaration) = Declaration::of(cx, node) else {
        let is_wanted = cx.kind(node) == Kind::Method && cx.known(&KEEPS_NAMES, cx.root())?;
        let method = is_wanted.then(|| cx.declared_method(node))??;
        Defaults::inherited(cx, method.class, method)?;
        let lines: String =
            cx.parameter_names(method)?.iter().map(|it| format!("\n{it}")).collect();
        return Some(format!("{VERSION} 0{lines}"));
    };

    let mut text = format!("{VERSION} {}", rank(&declaration));
    for (index, &parameter) in declaration.parameters.iter().enumerate() {
        let _ = write!(text, "\n{}", cx.name(parameter));
        if let Some(default) = declaration.default(index) {
            let written = cx.text(cx.span(DefaultValue(cx, default).value()));
            let _ = write!(text, "={}", shortened(written));
        }
    }
    Some(text)
}

/// The text on one line, and cut short if it is long.
fn shortened(text: &str) -> String {
    let line = text.lines().map(str::trim).collect::<Vec<_>>().join(" ").replace('\r', " ");
    match line.char_indices().nth(LONGEST_TEXT) {
        Some((end, _)) => format!("{}...", &line[..end]),
        None => line,
    }
}
