//! For each kind of item, code that compiles only while outsiders can use the item as before.

use crate::paths::{PublicPaths, exports};
use crate::printing::{Parameters, Printer, angled, explicit};
use rustdoc_types::{
    Attribute, Crate, Enum, Function, GenericParamDefKind, Generics, Id, Impl, Item, ItemEnum,
    StructKind, Trait, Type, VariantKind,
};
use std::collections::{BTreeMap, BTreeSet};

/// The compiler implements these traits, and stable Rust cannot name them.
const UNSTABLE_TRAITS: [&str; 3] = ["Freeze", "StructuralPartialEq", "UnsafeUnpin"];

/// The lines for one crate. An item that mentions a type which outsiders cannot name gets a
/// comment.
pub fn of_crate(described: &Crate, paths: &PublicPaths) -> Vec<String> {
    let printer = Printer { described, paths, self_type: "Self", elided: "'_" };
    let mut uses = Uses { printer, lines: Vec::new(), traits: BTreeMap::new() };
    for (path, id) in exports(described) {
        match id.and_then(|id| described.index.get(&id)) {
            Some(item) => uses.add_item(&path, item),
            None => uses.add_import(&path),
        }
    }

    for ((self_type, parameters), traits) in std::mem::take(&mut uses.traits) {
        let bounds = Vec::from_iter(traits).join(" + ");
        let signature = format!("(it: *mut {self_type}) -> *mut (impl {bounds} + ?Sized)");
        uses.add(&self_type, Some(function(&parameters, &signature, "it")));
    }
    uses.lines
}

struct Uses<'a> {
    printer: Printer<'a>,
    lines: Vec<String>,
    /// The traits that each type implements, by the generics under which it does.
    traits: BTreeMap<(String, Parameters), BTreeSet<String>>,
}

/// The fields of a struct or a variant, and whether outsiders can list them all.
struct Fields<'a> {
    visible: Vec<&'a Item>,
    is_tuple: bool,
    is_exhaustive: bool,
}

/// A function with these generics. `signature` is its parameters and its result.
fn function(parameters: &Parameters, signature: &str, body: &str) -> String {
    format!("fn f{}{signature}{} {{ {body} }}", parameters.declaration(), parameters.where_clause())
}

/// A type applied to its own parameters, as in `Attribute<V>`.
fn applied(path: &str, generics: &Generics) -> String {
    path.to_owned() + &angled(explicit(generics).map(|parameter| parameter.name.clone()).collect())
}

/// Gives each `'_` in the type of an `impl` a name, which is added to the parameters.
fn with_named_lifetimes(mut ty: String, parameters: &mut Parameters) -> String {
    while ty.contains("'_") {
        let name = format!("'elided{}", parameters.lifetimes.len());
        ty = ty.replacen("'_", &name, 1);
        parameters.lifetimes.push(name);
    }
    ty
}

impl<'a> Uses<'a> {
    fn items(&self, ids: impl IntoIterator<Item = Id>) -> Vec<&'a Item> {
        ids.into_iter().filter_map(|id| self.printer.described.index.get(&id)).collect()
    }

    fn add(&mut self, subject: &str, code: Option<String>) {
        self.lines.push(match code {
            Some(code) => format!("const _: () = {{ {code} }};"),
            None => format!("// Not checked in full: {subject}"),
        });
    }

    fn add_import(&mut self, path: &str) {
        self.add(path, Some(format!("use {path};")));
    }

    fn add_item(&mut self, path: &str, item: &'a Item) {
        let printer = self.printer;
        let none = Parameters::default();
        let mut impls: &[Id] = &[];
        let code = match &item.inner {
            ItemEnum::Function(declared) => call(printer, &none, path, declared),
            ItemEnum::Constant { type_, .. } => constant(printer, &none, path, type_),
            ItemEnum::Static(declared) => {
                let ty = printer.ty(&declared.type_);
                ty.map(|ty| format!("static USED: &{ty} = &{path};"))
            }
            ItemEnum::TypeAlias(alias) => {
                let name = applied(path, &alias.generics);
                let parts =
                    printer.parameters(&none, &alias.generics).zip(printer.ty(&alias.type_));
                parts.map(|(parameters, ty)| {
                    function(&parameters, &format!("(it: *mut {name}) -> *mut {ty}"), "it")
                })
            }
            ItemEnum::Struct(declared) => {
                impls = &declared.impls;
                let fields = match &declared.kind {
                    StructKind::Unit => self.named_fields(item, &[], false),
                    StructKind::Tuple(fields) => self.tuple_fields(item, fields),
                    StructKind::Plain { fields, has_stripped_fields } => {
                        self.named_fields(item, fields, *has_stripped_fields)
                    }
                };
                let arm = self.arm(&applied(path, &declared.generics), path, &fields);
                self.matching(path, &declared.generics, &arm)
            }
            ItemEnum::Enum(declared) => {
                impls = &declared.impls;
                self.matching(path, &declared.generics, &self.arms(path, item, declared))
            }
            ItemEnum::Trait(declared) => {
                impls = &declared.implementations;
                self.add_trait(path, declared)
            }
            _ => return self.add_import(path),
        };

        self.add(path, code);
        for item in self.items(impls.iter().copied()) {
            if let ItemEnum::Impl(block) = &item.inner
                && block.blanket_impl.is_none()
                && !block.is_negative
                && self.add_impl(block).is_none()
            {
                self.add(&format!("an impl for {path}"), None);
            }
        }
    }

    fn named_fields(&self, owner: &Item, fields: &[Id], has_private: bool) -> Fields<'a> {
        let is_exhaustive = !has_private && !owner.attrs.contains(&Attribute::NonExhaustive);
        Fields { visible: self.items(fields.iter().copied()), is_tuple: false, is_exhaustive }
    }

    fn tuple_fields(&self, owner: &Item, fields: &[Option<Id>]) -> Fields<'a> {
        let visible: Vec<Id> = fields.iter().flatten().copied().collect();
        Fields { is_tuple: true, ..self.named_fields(owner, &visible, fields.contains(&None)) }
    }

    /// An arm of a `match` that binds each field at its type. Unless it has `..`, a new field
    /// breaks it, as it would an outsider's literal.
    fn arm(&self, self_type: &str, path: &str, fields: &Fields) -> String {
        let printer = Printer { self_type, ..self.printer };
        let is_positional = fields.is_tuple && fields.is_exhaustive;
        let mut patterns = Vec::new();
        let mut statements = String::new();
        for field in &fields.visible {
            let name = field.name.as_deref().unwrap_or_default();
            let label = if is_positional { String::new() } else { format!("{name}: ") };
            patterns.push(format!("{label}_{name}"));
            if let ItemEnum::StructField(ty) = &field.inner
                && let Some(ty) = printer.ty(ty)
            {
                statements += &format!("let _: *mut {ty} = _{name}; ");
            }
        }

        patterns.extend((!fields.is_exhaustive).then(|| "..".to_owned()));
        match is_positional {
            true => format!("{path}({}) => {{ {statements}}} ", patterns.join(", ")),
            false => format!("{path} {{ {} }} => {{ {statements}}} ", patterns.join(", ")),
        }
    }

    /// An arm for each variant. Unless there is a last one for the rest, a new variant breaks them.
    fn arms(&self, path: &str, item: &Item, declared: &Enum) -> String {
        let self_type = applied(path, &declared.generics);
        let mut arms = String::new();
        for variant in self.items(declared.variants.iter().copied()) {
            let ItemEnum::Variant(shape) = &variant.inner else { continue };
            let name = format!("{path}::{}", variant.name.as_deref().unwrap_or_default());
            arms += &match &shape.kind {
                VariantKind::Plain => format!("{name} => {{}} "),
                VariantKind::Tuple(fields) => {
                    self.arm(&self_type, &name, &self.tuple_fields(variant, fields))
                }
                VariantKind::Struct { fields, has_stripped_fields } => {
                    let fields = self.named_fields(variant, fields, *has_stripped_fields);
                    self.arm(&self_type, &name, &fields)
                }
            };
        }

        let is_open =
            declared.has_stripped_variants || item.attrs.contains(&Attribute::NonExhaustive);
        arms + if is_open { "_ => {} " } else { "" }
    }

    fn matching(&self, path: &str, generics: &Generics, arms: &str) -> Option<String> {
        let parameters = self.printer.parameters(&Parameters::default(), generics)?;
        let signature = format!("(it: &mut {})", applied(path, generics));
        Some(function(&parameters, &signature, &format!("match it {{ {arms}}}")))
    }

    fn add_impl(&mut self, block: &Impl) -> Option<()> {
        let mut parameters = Parameters::default();
        let self_type = with_named_lifetimes(self.printer.ty(&block.for_)?, &mut parameters);
        let printer = Printer { self_type: &self_type, ..self.printer };
        let mut parameters = printer.parameters(&parameters, &block.generics)?;
        let members = self.items(block.items.iter().copied());

        let Some(implemented) = &block.trait_ else {
            for member in members {
                let path = format!("<{self_type}>::{}", member.name.as_deref()?);
                self.add_member(printer, &parameters, &path, member);
            }
            return Some(());
        };
        if UNSTABLE_TRAITS.iter().any(|name| implemented.path.ends_with(name)) {
            return Some(());
        }

        let name = with_named_lifetimes(printer.path(implemented)?, &mut parameters);
        for member in members {
            if let ItemEnum::AssocType { type_: Some(ty), .. } = &member.inner {
                let associated = format!("<{self_type} as {name}>::{}", member.name.as_deref()?);
                let signature = format!("(it: *mut {associated}) -> *mut {}", printer.ty(ty)?);
                self.add(&associated, Some(function(&parameters, &signature, "it")));
            }
        }

        self.traits.entry((self_type, parameters)).or_default().insert(name);
        Some(())
    }

    fn add_member(&mut self, printer: Printer, parameters: &Parameters, path: &str, member: &Item) {
        let code = match &member.inner {
            ItemEnum::Function(declared) => call(printer, parameters, path, declared),
            ItemEnum::AssocConst { type_, .. } => constant(printer, parameters, path, type_),
            _ => return,
        };
        self.add(path, code);
    }

    /// Adds a use of each member, and returns an outsider's implementation, which has only the
    /// members that were required. It borrows its associated types from another implementor, `It`.
    fn add_trait(&mut self, path: &str, declared: &Trait) -> Option<String> {
        let name = applied(path, &declared.generics);
        let printer = Printer { self_type: "It", ..self.printer };
        let mut parameters = printer.parameters(&Parameters::default(), &declared.generics)?;
        let members = self.items(declared.items.iter().copied());
        let has_types = members.iter().any(|item| matches!(item.inner, ItemEnum::AssocType { .. }));
        if declared.is_dyn_compatible && parameters.others.is_empty() && !has_types {
            self.add(path, Some(function(&parameters, &format!("(it: &dyn {name})"), "")));
        }
        parameters.others.push("It".to_owned());
        parameters.predicates.push(format!("It: {name}"));

        // A trait whose members are all hidden is not for outsiders to implement.
        if members.is_empty() {
            return Some(format!("use {path};"));
        }

        let mut required = String::new();
        for member in members {
            let member_name = member.name.as_deref()?;
            let of_other = format!("<It as {name}>::{member_name}");
            self.add_member(printer, &parameters, &of_other, member);
            required += &match &member.inner {
                ItemEnum::Function(method) if !method.has_body => {
                    self.stub(member_name, &of_other, method)?
                }
                ItemEnum::AssocType { .. } => format!("type {member_name} = {of_other}; "),
                ItemEnum::AssocConst { type_, value: None } => {
                    format!("const {member_name}: {} = {of_other}; ", printer.ty(type_)?)
                }
                _ => String::new(),
            };
        }

        if !declared.bounds.is_empty() {
            parameters.predicates.push(format!("Self: {}", self.printer.bounds(&declared.bounds)?));
        }
        let generics = parameters.declaration();
        let clause = parameters.where_clause();
        Some(format!(
            "struct Mine<It>(It); impl{generics} {name} for Mine<It>{clause} {{ \
            {required}}}"
        ))
    }

    /// A method that only has to compile. `of_other` is the path of another implementor's.
    fn stub(&self, name: &str, of_other: &str, method: &Function) -> Option<String> {
        let parameters = self.printer.parameters(&Parameters::default(), &method.generics)?;
        let mut inputs = Vec::new();
        for (input, ty) in &method.sig.inputs {
            let pattern = if input == "self" { "self" } else { "_" };
            inputs.push(format!("{pattern}: {}", self.printer.ty(ty)?));
        }

        let signature =
            format!("({}){}", inputs.join(", "), self.printer.output(&method.sig.output)?);
        let body = match method.sig.output {
            Some(Type::ImplTrait(_)) => format!("{of_other}({})", "loop {}, ".repeat(inputs.len())),
            _ => "loop {}".to_owned(),
        };
        let code = function(&parameters, &signature, &body);
        Some(code.replacen("fn f", &format!("fn {name}"), 1) + " ")
    }
}

fn constant(printer: Printer, outer: &Parameters, path: &str, ty: &Type) -> Option<String> {
    let ty = Printer { elided: "'static", ..printer }.ty(ty)?;
    Some(format!("const {}", function(outer, &format!("() -> {ty}"), path)))
}

/// A function with the released signature, which hands its arguments to the one at `path`.
fn call(printer: Printer, outer: &Parameters, path: &str, declared: &Function) -> Option<String> {
    let mut parameters = printer.parameters(outer, &declared.generics)?;
    let mut of_output = printer;
    let mut inputs = Vec::new();
    let mut arguments = Vec::new();
    for (index, (name, ty)) in declared.sig.inputs.iter().enumerate() {
        // A result borrows from `&self`, which a free function must say in full.
        let is_borrowed_self =
            name == "self" && matches!(ty, Type::BorrowedRef { lifetime: None, .. });
        if is_borrowed_self {
            parameters.lifetimes.push("'this".to_owned());
            of_output.elided = "'this";
        }
        let printer = if is_borrowed_self { of_output } else { printer };
        inputs.push(format!("a{index}: {}", printer.ty(ty)?));
        arguments.push(format!("a{index}"));
    }

    let given = explicit(&declared.generics)
        .filter(|parameter| !matches!(parameter.kind, GenericParamDefKind::Lifetime { .. }));
    let given = angled(given.map(|parameter| parameter.name.clone()).collect());
    let turbofish = if given.is_empty() { given } else { format!("::{given}") };

    let signature = format!("({}){}", inputs.join(", "), of_output.output(&declared.sig.output)?);
    let body = format!("{path}{turbofish}({})", arguments.join(", "));
    let qualifier = if declared.header.is_const { "const " } else { "" };
    Some(format!("{qualifier}{}", function(&parameters, &signature, &body)))
}
