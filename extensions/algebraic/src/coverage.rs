//! The values of algebraic classes, as the checker that Java's patterns use too must see them.

use crate::case::{component_type, instance_of};
use crate::pattern::{Catalogue, Constructor, Pattern};
use ablej_coverage::{Checker, Division, Domain, TooComplex};
use ablej_host::{Class, Constant, Cx, Field, Flags, Type};
use rustc_hash::FxHashSet;
use std::collections::HashMap;

/// The patterns of one switch so far.
pub(crate) struct Coverage<'a> {
    cx: &'a Cx,
    catalogue: &'a Catalogue,
    checker: Checker,
    all: Vec<&'a Pattern>,
    /// By their outermost case; `_` is under none. Only those of one case are ever compared.
    by_case: HashMap<Option<Class>, Vec<&'a Pattern>>,
}

impl<'a> Coverage<'a> {
    pub fn new(cx: &'a Cx, catalogue: &'a Catalogue) -> Self {
        Coverage {
            cx,
            catalogue,
            checker: Checker::default(),
            all: Vec::new(),
            by_case: HashMap::new(),
        }
    }

    /// Counts the pattern's values as matched from now on.
    pub fn add(&mut self, pattern: &'a Pattern) {
        self.all.push(pattern);
        self.by_case
            .entry(pattern.constructor().and_then(Constructor::case))
            .or_default()
            .push(pattern);
    }

    /// Whether `pattern` matches a value of type `ty` that no earlier one does, if only one with a
    /// null in it.
    pub fn can_match(&self, pattern: &'a Pattern, ty: Type) -> Result<bool, TooComplex> {
        let values = Values { cx: self.cx, catalogue: self.catalogue, counts_null: true };
        let Some(constructor) = pattern.constructor() else {
            return self.checker.can_match(&values, &self.all, pattern, Space::Subject(ty));
        };
        let groups = [constructor.case(), None].map(|case| self.by_case.get(&case));
        let earlier: Vec<&Pattern> = groups.into_iter().flatten().flatten().copied().collect();
        self.checker.can_match(&values, &earlier, pattern, Space::MadeBy(constructor.clone(), ty))
    }

    /// A pattern for some values of type `ty`, with no null in them, that none so far matches.
    pub fn missed(&self, ty: Type) -> Result<Option<String>, TooComplex> {
        let values = Values { cx: self.cx, catalogue: self.catalogue, counts_null: false };
        self.checker.missed(&values, &self.all, Space::Subject(ty))
    }
}

#[derive(Clone)]
enum Space {
    /// The values of a type, but for `null`.
    Subject(Type),
    Component(Type),
    MadeBy(Constructor, Type),
    /// Values that only `_` matches.
    Other,
}

struct Values<'a> {
    cx: &'a Cx,
    catalogue: &'a Catalogue,
    /// Whether `null` is a value of a component.
    counts_null: bool,
}

impl Values<'_> {
    /// Every way to make a `ty`, if they are few enough for a switch to list.
    fn all_constructors(&self, ty: Type) -> Option<Vec<Constructor>> {
        let class = self.cx.types().beyond_variables(ty).class();
        let literals: Vec<Constant> = match self.cx.erased(self.cx.unwrapped(ty)) {
            Type::BOOLEAN => [true, false].map(Constant::Boolean).into(),
            Type::BYTE => {
                (0..=u8::MAX).map(|bits| Constant::Int(bits.cast_signed().into())).collect()
            }
            _ if self.cx.class_flags(class?).has(Flags::ENUM) => {
                let constants = self.cx.declared_constants(class?);
                return Some(constants.map(Constructor::Enumerated).collect());
            }
            _ if let Some(case) = self.catalogue.case(class?) => {
                return Some(vec![Constructor::Case(case.class)]);
            }
            _ => {
                return Some(
                    self.catalogue
                        .cases(class?)?
                        .iter()
                        .map(|case| Constructor::Case(case.class))
                        .collect(),
                );
            }
        };

        Some(literals.into_iter().map(Constructor::Literal).collect())
    }

    /// What no pattern names comes first, since it is the shortest example of a missed value.
    fn cases(&self, ty: Type, has_null: bool, patterns: &[&Pattern]) -> Vec<Space> {
        let mut keys = FxHashSet::default();
        let named = patterns.iter().filter_map(|pattern| pattern.constructor());
        let named: Vec<Constructor> =
            named.filter(|constructor| keys.insert(key(constructor))).cloned().collect();
        let is_named = |constructor: &Constructor| keys.contains(&key(constructor));
        let made_by = |constructor| Space::MadeBy(constructor, ty);
        if !has_null && let Some(all) = self.all_constructors(ty) {
            let (last, first): (Vec<_>, Vec<_>) = all.into_iter().partition(is_named);
            return first.into_iter().chain(last).map(made_by).collect();
        }

        let example = named
            .first()
            .and_then(|model| examples(model).find(|example| !named.contains(example)));
        [example.map_or(Space::Other, made_by)]
            .into_iter()
            .chain(named.into_iter().map(made_by))
            .collect()
    }
}

impl<'a> Domain for Values<'a> {
    type Space = Space;
    type Pattern = &'a Pattern;
    type Key = Key;

    fn key_of_case(&self, case: &Space) -> Option<Self::Key> {
        if let Space::MadeBy(constructor, _) = case { Some(key(constructor)) } else { None }
    }

    fn key_of_pattern(&self, pattern: &Pattern, _: &Space) -> Option<Self::Key> {
        pattern.constructor().map(key)
    }

    fn covers(&self, pattern: &Pattern, space: &Space) -> bool {
        let Pattern::Built(constructor, parts) = pattern else { return true };
        matches!(space, Space::MadeBy(maker, _) if maker == constructor)
            && parts.iter().all(|part| part.constructor().is_none())
    }

    fn touches(&self, pattern: &Pattern, space: &Space) -> bool {
        match (pattern.constructor(), space) {
            (Some(constructor), Space::MadeBy(maker, _)) => maker == constructor,
            (Some(_), Space::Other) => false,
            _ => true,
        }
    }

    fn divide(&self, space: &Space, patterns: &[&'a Pattern]) -> Division<Space> {
        match *space {
            Space::Subject(ty) => Division::Cases(self.cases(ty, false, patterns)),
            Space::Component(ty) => {
                Division::Cases(self.cases(ty, self.counts_null && ty.is_reference(), patterns))
            }
            Space::MadeBy(Constructor::Case(class), ty) => {
                let case = instance_of(self.cx, class, ty);
                let fields = self.catalogue.components(&Constructor::Case(class)).iter();
                Division::Components(
                    fields
                        .map(|&field| Space::Component(component_type(self.cx, case, field)))
                        .collect(),
                )
            }
            _ => Division::Whole,
        }
    }

    fn components(&self, pattern: &'a Pattern, _: &Space) -> Option<Vec<&'a Pattern>> {
        if let Pattern::Built(_, parts) = pattern { Some(parts.iter().collect()) } else { None }
    }

    fn show(&self, space: &Space, components: Option<&[String]>) -> String {
        match space {
            Space::MadeBy(Constructor::Literal(value), _) => value.to_java(),
            Space::MadeBy(Constructor::Enumerated(constant), _) => {
                self.cx.field_name(*constant).to_string()
            }
            Space::MadeBy(constructor @ Constructor::Case(class), _) => {
                let blanks = vec!["_".to_owned(); self.catalogue.components(constructor).len()];
                match components.unwrap_or(&blanks) {
                    [] => self.cx.class_name(*class).to_string(),
                    parts => format!("{}({})", self.cx.class_name(*class), parts.join(", ")),
                }
            }
            _ => "_".to_owned(),
        }
    }
}

/// A [`Constructor`] with a hash, which a literal lacks since it may be a floating-point number.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Case(Class),
    Literal(String),
    Enumerated(Field),
}

fn key(constructor: &Constructor) -> Key {
    match constructor {
        Constructor::Case(class) => Key::Case(*class),
        Constructor::Literal(value) => Key::Literal(value.to_java()),
        Constructor::Enumerated(constant) => Key::Enumerated(*constant),
    }
}

/// Some literals of the same type as `model`, in which to look for one that a switch lacks.
fn examples(model: &Constructor) -> impl Iterator<Item = Constructor> {
    (0..26u8).map_while(move |number| {
        let Constructor::Literal(model) = model else { return None };
        Some(Constructor::Literal(match model {
            Constant::Boolean(_) => return None,
            Constant::Char(_) => Constant::Char((b'a' + number).into()),
            Constant::Int(_) => Constant::Int(number.into()),
            Constant::Long(_) => Constant::Long(number.into()),
            Constant::Float(_) => Constant::Float(number.into()),
            Constant::Double(_) => Constant::Double(number.into()),
            Constant::String(_) => Constant::from(&*"a".repeat(number.into())),
        }))
    })
}
