//! Which patterns can match and which values they miss, by Maranget's usefulness algorithm.
//!
//! A row of patterns is useful if it matches some values that no earlier row does. A label can match if it is useful
//! after those before it, and a switch is exhaustive if `_` is not useful after all of them.

use crate::pattern::{Catalogue, Constructor, Pattern};
use ablej_host::{Class, Constant, Cx, Type};
use std::cell::Cell;
use std::collections::HashMap;

/// How many patterns one switch may have the algorithm copy. The problem is NP-complete, so a small switch can be made
/// to take years.
const MOST_WORK: usize = 50_000_000;

/// The switch needs more work than [`MOST_WORK`].
pub(crate) struct TooComplex;

/// Whether `null` counts as a value of a component.
#[derive(Clone, Copy, PartialEq)]
enum Nulls {
    Counted,
    Ignored,
}

/// The patterns that are left of a label, the next one last.
type Row<'a> = Vec<&'a Pattern>;

pub(crate) struct Coverage<'a> {
    cx: &'a Cx,
    catalogue: &'a Catalogue,
    work: Cell<usize>,
    /// The patterns so far, by their outermost case; `_` is under none. Only those of one case are ever compared.
    earlier: HashMap<Option<Class>, Vec<Row<'a>>>,
}

impl<'a> Coverage<'a> {
    pub fn new(cx: &'a Cx, catalogue: &'a Catalogue) -> Self {
        Coverage { cx, catalogue, work: Cell::new(0), earlier: HashMap::new() }
    }

    /// Counts the pattern's values as matched from now on.
    pub fn add(&mut self, pattern: &'a Pattern) {
        self.earlier.entry(next_constructor(&[pattern]).and_then(Constructor::case)).or_default().push(vec![pattern]);
    }

    /// Whether `pattern` matches a value of type `ty` that no earlier one does, if only one with a null in it.
    pub fn can_match(&self, pattern: &Pattern, ty: Type) -> Result<bool, TooComplex> {
        Ok(self.unmatched(pattern, ty, Nulls::Counted)?.is_some())
    }

    /// A pattern for some values of type `ty`, with no null in them, that none so far matches.
    pub fn missed(&self, ty: Type) -> Result<Option<String>, TooComplex> {
        Ok(self.unmatched(&Pattern::Anything, ty, Nulls::Ignored)?.map(|witness| self.show(&witness[0])))
    }

    fn unmatched(&self, pattern: &Pattern, ty: Type, nulls: Nulls) -> Result<Option<Vec<Pattern>>, TooComplex> {
        // The subject itself is never null, so there `_` is just all of its cases.
        let constructors = match pattern {
            Pattern::Built(constructor, _) => vec![constructor.clone()],
            Pattern::Anything => self.all_constructors(ty).unwrap_or_default(),
        };
        for constructor in constructors {
            let groups = [constructor.case(), None].map(|case| self.earlier.get(&case));
            let rows: Vec<Row> = groups.into_iter().flatten().flatten().cloned().collect();
            if let Some(witness) = self.through_any(vec![constructor], &rows, &[pattern], &[ty], nulls)? {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    /// A row that stands for values which `wanted` matches and none of the `rows` does. `types` are the columns'.
    fn useful(
        &self,
        rows: &[Row],
        wanted: &[&Pattern],
        types: &[Type],
        nulls: Nulls,
    ) -> Result<Option<Vec<Pattern>>, TooComplex> {
        if rows.iter().any(|row| row.iter().all(|pattern| matches!(pattern, Pattern::Anything))) {
            return Ok(None);
        }
        let (Some((next, rest)), Some((&ty, other_types))) = (wanted.split_last(), types.split_last()) else {
            return Ok(Some(Vec::new()));
        };
        if let Pattern::Built(constructor, _) = next {
            return self.through_any(vec![constructor.clone()], rows, wanted, types, nulls);
        }
        let used: Vec<&Constructor> = rows.iter().filter_map(|row| next_constructor(row)).collect();
        let unused = if used.is_empty() || (nulls == Nulls::Counted && ty.is_reference()) {
            Pattern::Anything
        } else {
            let is_unused = |own: &Constructor| !used.contains(&own);
            match self.all_constructors(ty) {
                Some(all) if !all.iter().any(is_unused) => return self.through_any(all, rows, wanted, types, nulls),
                Some(all) => self.any_made_by(all.into_iter().find(is_unused)),
                None => self.any_made_by(examples(used[0]).find(is_unused)),
            }
        };
        let open_rows = rows.iter().filter(|row| next_constructor(row).is_none());
        let open_rows: Vec<Row> = open_rows.map(|row| row[..rest.len()].to_vec()).collect();
        self.spend(rows.len() + open_rows.len() * rest.len())?;
        let mut witness = self.useful(&open_rows, rest, other_types, nulls)?;
        witness.iter_mut().zip([unused]).for_each(|(witness, unused)| witness.push(unused));
        Ok(witness)
    }

    /// Like [`Self::useful`], for values whose next column is made by one of these constructors.
    fn through_any(
        &self,
        constructors: Vec<Constructor>,
        rows: &[Row],
        wanted: &[&Pattern],
        types: &[Type],
        nulls: Nulls,
    ) -> Result<Option<Vec<Pattern>>, TooComplex> {
        for constructor in constructors {
            let components = self.catalogue.components(&constructor);
            let arity = components.len();
            let opened: Vec<Row> = rows.iter().filter_map(|row| open(row, &constructor, arity)).collect();
            let Some(wanted) = open(wanted, &constructor, arity) else { continue };
            let component_types = components.iter().rev().map(|&field| self.cx.field_type(field));
            let types: Vec<Type> = types[..types.len() - 1].iter().copied().chain(component_types).collect();
            self.spend(rows.len() + (opened.len() + 1) * types.len())?;
            if let Some(mut witness) = self.useful(&opened, &wanted, &types, nulls)? {
                let parts = witness.drain(witness.len() - arity..).rev().collect();
                witness.push(Pattern::Built(constructor, parts));
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    fn spend(&self, work: usize) -> Result<(), TooComplex> {
        self.work.update(|done| done + work);
        if self.work.get() > MOST_WORK { Err(TooComplex) } else { Ok(()) }
    }

    /// Every way to make a `ty`, if they are few enough for a switch to list.
    fn all_constructors(&self, ty: Type) -> Option<Vec<Constructor>> {
        let literals: Vec<Constant> = match self.cx.erased(self.cx.unwrapped(ty)) {
            Type::BOOLEAN => [true, false].map(Constant::Boolean).into(),
            Type::BYTE => (0..=u8::MAX).map(|bits| Constant::Int(bits.cast_signed().into())).collect(),
            _ if let Some(case) = self.catalogue.case(ty.class()?) => return Some(vec![Constructor::Case(case.class)]),
            _ => {
                let cases = self.catalogue.cases(ty.class()?)?;
                return Some(cases.iter().map(|case| Constructor::Case(case.class)).collect());
            }
        };
        Some(literals.into_iter().map(Constructor::Literal).collect())
    }

    fn any_made_by(&self, constructor: Option<Constructor>) -> Pattern {
        let Some(constructor) = constructor else { return Pattern::Anything };
        let parts = self.catalogue.components(&constructor).iter().map(|_| Pattern::Anything).collect();
        Pattern::Built(constructor, parts)
    }

    fn show(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Anything => "_".to_owned(),
            Pattern::Built(Constructor::Literal(value), _) => value.to_java(),
            Pattern::Built(Constructor::Case(case), parts) if parts.is_empty() => self.cx.class_name(*case).to_string(),
            Pattern::Built(Constructor::Case(case), parts) => {
                let parts: Vec<String> = parts.iter().map(|part| self.show(part)).collect();
                format!("{}({})", self.cx.class_name(*case), parts.join(", "))
            }
        }
    }
}

fn next_constructor<'p>(row: &[&'p Pattern]) -> Option<&'p Constructor> {
    if let Pattern::Built(constructor, _) = row.last()? { Some(constructor) } else { None }
}

/// The row with its next pattern replaced by that pattern's parts, unless it demands another constructor.
fn open<'p>(row: &[&'p Pattern], constructor: &Constructor, arity: usize) -> Option<Row<'p>> {
    let (next, rest) = row.split_last()?;
    let rest = rest.iter().copied();
    match next {
        Pattern::Anything => Some(rest.chain(std::iter::repeat_n(&Pattern::Anything, arity)).collect()),
        Pattern::Built(own, parts) => (own == constructor).then(|| rest.chain(parts.iter().rev()).collect()),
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
