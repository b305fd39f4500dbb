//! Cases as the rest of a program sees them, from source and from class files alike.

use ablej_host::{Attribute, Class, Constant, Cx, Field, Flags, Kind, Name, Registry, Type, sort};
use std::collections::HashMap;
use std::rc::Rc;

/// The constant that makes a class a case. Class files keep it, so its name and text are a stored
/// format.
pub(crate) const DESCRIPTOR: &str = "ablej$case";

const FORMAT_VERSION: &str = "1";

/// One alternative of an algebraic class.
pub(crate) struct Case {
    pub class: Class,
    pub name: Name,
    pub components: Vec<Field>,
}

/// The cases of an algebraic class, in the order of their declarations.
pub(crate) struct Family {
    pub all: Vec<Case>,
    positions: HashMap<Class, usize>,
}

/// On a file's root, so that each class is read once however many switches it has.
static CASES: Attribute<Option<Rc<Family>>, Class> =
    Attribute::synthesized("cases", &[sort::ANY], || None).with_default().by_reference();

pub(crate) fn register(registry: &mut Registry) {
    registry.define_with(&CASES, Kind::Unit.production(), |cx, _, &algebraic| {
        let all = read_cases(cx, algebraic)?;
        let positions =
            all.iter().enumerate().map(|(position, case)| (case.class, position)).collect();
        Some(Rc::new(Family { all, positions }))
    });
}

impl Family {
    /// None if class files are missing or are in another format.
    pub fn of(cx: &Cx, algebraic: Class) -> Option<Rc<Family>> {
        cx.get_with(&CASES, cx.root(), &algebraic)
    }

    pub fn get(&self, class: Class) -> Option<&Case> {
        self.positions.get(&class).map(|&position| &self.all[position])
    }
}

impl Case {
    /// Such as `Cons(int, List)`.
    pub fn spelling(&self, cx: &Cx) -> String {
        let types: Vec<String> =
            self.components.iter().map(|&field| cx.show(cx.field_type(field))).collect();
        if types.is_empty() {
            self.name.to_string()
        } else {
            format!("{}({})", self.name, types.join(", "))
        }
    }
}

/// The text of [`DESCRIPTOR`] for the case at `position` among `count`.
pub(crate) fn descriptor(position: usize, count: usize, fields: &[Name]) -> String {
    fields.iter().fold(format!("{FORMAT_VERSION} {position} {count}"), |text, field| {
        format!("{text} {field}")
    })
}

fn descriptor_field(cx: &Cx, class: Class) -> Option<Field> {
    // Every case is final, so the members of other classes need not be read.
    let fields = cx.class_flags(class).has(Flags::FINAL).then(|| cx.declared_fields(class))?;
    fields.into_iter().find(|&field| cx.field_name(field) == DESCRIPTOR)
}

pub(crate) fn is_case(cx: &Cx, class: Class) -> bool {
    descriptor_field(cx, class).is_some()
}

pub(crate) fn is_algebraic(cx: &Cx, class: Class) -> bool {
    !cx.package_of(class).as_str().starts_with("java.")
        && cx.declared_classes(class).any(|member| is_case(cx, member))
}

/// The algebraic class that `ty` is, or is a case of.
pub(crate) fn algebraic_class(cx: &Cx, ty: Type) -> Option<Class> {
    let class = cx.types().beyond_variables(ty).class()?;
    if is_case(cx, class) {
        cx.outer_class(class)
    } else {
        is_algebraic(cx, class).then_some(class)
    }
}

/// An algebraic class or one of its cases, with the type arguments that it has if it is a `ty`.
pub(crate) fn instance_of(cx: &Cx, class: Class, ty: Type) -> Type {
    let types = cx.types();
    let count = cx.type_parameters(class).len();
    if count == 0 {
        return class.into();
    }

    let known = algebraic_class(cx, class.into())
        .and_then(|algebraic| types.as_super(types.beyond_variables(ty), algebraic));
    match known.map(|known| types.arguments(known)).filter(|arguments| arguments.len() == count) {
        Some(arguments) => types.upward(types.parameterized(class, arguments)),
        None => types.parameterized(class, &vec![Type::WILDCARD; count]),
    }
}

/// The type of a component in a value of the type `case`.
pub(crate) fn component_type(cx: &Cx, case: Type, component: Field) -> Type {
    match case.is_parameterized() {
        true => cx.types().upward(cx.field_type_in(cx.types().capture(case), component)),
        false => cx.field_type(component),
    }
}

/// The case of this name that `class` declares.
pub(crate) fn case_named(cx: &Cx, class: Class, name: Name) -> Option<Class> {
    cx.member_class(class, name).filter(|&member| is_case(cx, member))
}

fn read_cases(cx: &Cx, algebraic: Class) -> Option<Vec<Case>> {
    let members = cx.declared_classes(algebraic).filter(|&member| is_case(cx, member));
    let mut cases: Vec<_> = members.map(|member| read_case(cx, member)).collect::<Option<_>>()?;
    cases.sort_by_key(|(place, _)| *place);

    let count = cases.len();
    let is_whole =
        cases.iter().enumerate().all(|(position, (place, _))| *place == (position, count));

    // A case that is declared twice has its error there, and no switch can name the second.
    let mut names = std::collections::HashSet::new();
    is_whole.then(|| {
        cases.into_iter().map(|(_, case)| case).filter(|case| names.insert(case.name)).collect()
    })
}

/// The case, after its position and the count of its kind.
fn read_case(cx: &Cx, class: Class) -> Option<((usize, usize), Case)> {
    let Constant::String(units) = cx.field_constant(descriptor_field(cx, class)?)? else {
        return None;
    };

    let text = String::from_utf16(&units).ok()?;
    let mut words = text.split(' ');
    words.next().filter(|&version| version == FORMAT_VERSION)?;

    let place = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
    let components =
        words.map(|field| cx.field_named(class, Name::new(field))).collect::<Option<_>>()?;
    Some((place, Case { class, name: cx.class_name(class), components }))
}
