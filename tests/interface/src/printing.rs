//! Turns rustdoc's types and generics back into Rust. Each method gives `None` if the text would
//! need a type that no outside code can name.

use crate::paths::PublicPaths;
use rustdoc_types::{
    AssocItemConstraintKind, Crate, GenericArg, GenericArgs, GenericBound, GenericParamDef,
    GenericParamDefKind, Generics, Path, Term, TraitBoundModifier, Type, WherePredicate,
};

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub described: &'a Crate,
    pub paths: &'a PublicPaths<'a>,
    /// What is printed for `Self`.
    pub self_type: &'a str,
    /// What is printed for a lifetime that was left out.
    pub elided: &'a str,
}

/// Generic parameters and their bounds, gathered from an `impl` and from an item inside it.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Parameters {
    pub lifetimes: Vec<String>,
    /// Type and const parameters, as they are declared.
    pub others: Vec<String>,
    pub predicates: Vec<String>,
}

impl Parameters {
    pub fn declaration(&self) -> String {
        angled([&self.lifetimes[..], &self.others].concat())
    }

    pub fn where_clause(&self) -> String {
        match self.predicates.is_empty() {
            true => String::new(),
            false => format!(" where {}", self.predicates.join(", ")),
        }
    }
}

/// `<a, b>`, or nothing for an empty list.
pub fn angled(items: Vec<String>) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

/// The parameters that a caller may give explicitly. `impl Trait` in an argument is not among them.
pub fn explicit(generics: &Generics) -> impl Iterator<Item = &GenericParamDef> {
    generics.params.iter().filter(|parameter| {
        !matches!(parameter.kind, GenericParamDefKind::Type { is_synthetic: true, .. })
    })
}

fn for_lifetimes(parameters: &[GenericParamDef]) -> String {
    let names = angled(parameters.iter().map(|parameter| parameter.name.clone()).collect());
    if names.is_empty() { names } else { format!("for{names} ") }
}

impl Printer<'_> {
    pub fn ty(self, ty: &Type) -> Option<String> {
        Some(match ty {
            Type::ResolvedPath(path) => self.path(path)?,
            Type::Generic(name) if name == "Self" => self.self_type.to_owned(),
            Type::Primitive(name) if name == "never" => "!".to_owned(),
            Type::Generic(name) | Type::Primitive(name) => name.clone(),
            Type::Tuple(parts) if parts.len() == 1 => format!("({},)", self.types(parts)?),
            Type::Tuple(parts) => format!("({})", self.types(parts)?),
            Type::Slice(element) => format!("[{}]", self.ty(element)?),
            Type::Array { type_, len } => format!("[{}; {len}]", self.ty(type_)?),
            Type::ImplTrait(bounds) => format!("(impl {})", self.bounds(bounds)?),
            Type::BorrowedRef { lifetime, is_mutable, type_ } => {
                let lifetime = self.lifetime(lifetime.as_deref().unwrap_or("'_"));
                format!("&{lifetime} {}{}", if *is_mutable { "mut " } else { "" }, self.ty(type_)?)
            }
            Type::DynTrait(object) => {
                let mut bounds = Vec::new();
                for bound in &object.traits {
                    bounds.push(for_lifetimes(&bound.generic_params) + &self.path(&bound.trait_)?);
                }
                bounds.extend(object.lifetime.as_deref().map(|lifetime| self.lifetime(lifetime)));
                format!("(dyn {})", bounds.join(" + "))
            }
            Type::FunctionPointer(pointer) => {
                let inputs: Vec<Type> =
                    pointer.sig.inputs.iter().map(|(_, ty)| ty.clone()).collect();
                let signature = self.signature(&inputs, &pointer.sig.output)?;
                format!("{}fn{signature}", for_lifetimes(&pointer.generic_params))
            }
            Type::QualifiedPath { name, args, self_type, trait_ } => {
                let owner = self.ty(self_type)?;
                let arguments = self.arguments(args)?;
                match trait_.as_ref().filter(|path| !path.path.is_empty()) {
                    Some(path) => format!("<{owner} as {}>::{name}{arguments}", self.path(path)?),
                    None => format!("{owner}::{name}{arguments}"),
                }
            }
            Type::Infer | Type::RawPointer { .. } | Type::Pat { .. } => {
                unimplemented!("no release has had a type like {ty:?}")
            }
        })
    }

    fn types(self, types: &[Type]) -> Option<String> {
        Some(types.iter().map(|ty| self.ty(ty)).collect::<Option<Vec<_>>>()?.join(", "))
    }

    fn lifetime(self, name: &str) -> String {
        if name == "'_" { self.elided } else { name }.to_owned()
    }

    /// The part of `fn(A) -> B` or `Fn(A) -> B` after the name. It elides lifetimes for itself.
    fn signature(self, inputs: &[Type], output: &Option<Type>) -> Option<String> {
        let inner = Printer { elided: "'_", ..self };
        Some(format!("({}){}", inner.types(inputs)?, inner.output(output)?))
    }

    pub fn output(self, output: &Option<Type>) -> Option<String> {
        output.as_ref().map_or(Some(String::new()), |ty| Some(format!(" -> {}", self.ty(ty)?)))
    }

    pub fn path(self, path: &Path) -> Option<String> {
        Some(self.paths.get(self.described, path.id)? + &self.arguments(&path.args)?)
    }

    fn arguments(self, arguments: &Option<Box<GenericArgs>>) -> Option<String> {
        let (arguments, constraints) = match arguments.as_deref() {
            None | Some(GenericArgs::ReturnTypeNotation) => return Some(String::new()),
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                return self.signature(inputs, output);
            }
            Some(GenericArgs::AngleBracketed { args, constraints }) => (args, constraints),
        };

        let mut printed = Vec::new();
        for argument in arguments {
            printed.push(match argument {
                GenericArg::Lifetime(name) => self.lifetime(name),
                GenericArg::Type(ty) => self.ty(ty)?,
                GenericArg::Const(constant) => constant.expr.clone(),
                GenericArg::Infer => "_".to_owned(),
            });
        }
        for constraint in constraints {
            let name = &constraint.name;
            printed.push(match &constraint.binding {
                AssocItemConstraintKind::Equality(term) => format!("{name} = {}", self.term(term)?),
                AssocItemConstraintKind::Constraint(bounds) => {
                    format!("{name}: {}", self.bounds(bounds)?)
                }
            });
        }

        Some(angled(printed))
    }

    fn term(self, term: &Term) -> Option<String> {
        match term {
            Term::Type(ty) => self.ty(ty),
            Term::Constant(constant) => Some(constant.expr.clone()),
        }
    }

    pub fn bounds(self, bounds: &[GenericBound]) -> Option<String> {
        let mut printed = Vec::new();
        for bound in bounds {
            match bound {
                GenericBound::TraitBound { trait_, generic_params, modifier } => {
                    let maybe = if *modifier == TraitBoundModifier::Maybe { "?" } else { "" };
                    let binder = for_lifetimes(generic_params);
                    printed.push(format!("{binder}{maybe}{}", self.path(trait_)?));
                }
                GenericBound::Outlives(name) => printed.push(self.lifetime(name)),
                GenericBound::Use(captured) => {
                    use rustdoc_types::PreciseCapturingArg::{Lifetime, Param};
                    let name = |(Lifetime(name) | Param(name)): &_| self.lifetime(name);
                    let names: Vec<String> = captured.iter().map(name).collect();
                    printed.push(format!("use<{}>", names.join(", ")));
                }
            }
        }

        Some(printed.join(" + "))
    }

    /// The `outer` parameters, and those of `generics` after them.
    pub fn parameters(self, outer: &Parameters, generics: &Generics) -> Option<Parameters> {
        let mut all = outer.clone();
        for GenericParamDef { name, kind } in explicit(generics) {
            let bounds = match kind {
                GenericParamDefKind::Lifetime { outlives } => {
                    all.lifetimes.push(name.clone());
                    outlives.join(" + ")
                }
                GenericParamDefKind::Type { bounds, .. } => {
                    all.others.push(name.clone());
                    self.bounds(bounds)?
                }
                GenericParamDefKind::Const { type_, .. } => {
                    all.others.push(format!("const {name}: {}", self.ty(type_)?));
                    String::new()
                }
            };
            all.predicates.extend((!bounds.is_empty()).then(|| format!("{name}: {bounds}")));
        }

        for predicate in &generics.where_predicates {
            all.predicates.push(match predicate {
                WherePredicate::BoundPredicate { type_, bounds, generic_params } => {
                    let binder = for_lifetimes(generic_params);
                    format!("{binder}{}: {}", self.ty(type_)?, self.bounds(bounds)?)
                }
                WherePredicate::LifetimePredicate { lifetime, outlives } => {
                    format!("{lifetime}: {}", outlives.join(" + "))
                }
                WherePredicate::EqPredicate { .. } => unimplemented!("stable Rust has none"),
            });
        }

        Some(all)
    }
}
