//! Finds which values some patterns miss, and whether a pattern can still match after others. The
//! method is Maranget's, from "Warnings for pattern matching".
//!
//! Java's patterns and those of extensions differ only in their [`Domain`]. A *space* is a set of
//! values, which the domain divides into cases or components as far as the patterns need.

#[cfg(test)]
mod tests;

use std::cell::Cell;
use std::collections::HashMap;
use std::hash::Hash;

/// How a set of values is made up.
pub enum Division<Space> {
    /// It cannot be divided, so only a pattern that covers all of it helps.
    Whole,
    /// Each value is in one of these, as for a sealed class and its subclasses.
    Cases(Vec<Space>),
    /// Each value is in all of these, as for an intersection type, so it is enough to cover one.
    Views(Vec<Space>),
    /// Each value has one component from each of these, as for a record.
    Components(Vec<Space>),
}

/// What the checker must know of a kind of pattern.
pub trait Domain {
    /// A set of values, such as those of a type.
    type Space: Clone;
    /// A pattern.
    type Pattern: Copy;
    /// A cheap way to tell cases apart, so that a thousand cases need not each be compared with a
    /// thousand patterns.
    type Key: Eq + Hash;

    /// The key of a space, if it has one.
    fn key_of_case(&self, case: &Self::Space) -> Option<Self::Key>;
    /// The pattern's key among the cases of `divided`, if it has one. The pattern matches nothing
    /// in a case with a different key.
    fn key_of_pattern(&self, pattern: Self::Pattern, divided: &Self::Space) -> Option<Self::Key>;

    /// Whether the pattern matches every value of the space.
    fn covers(&self, pattern: Self::Pattern, space: &Self::Space) -> bool;
    /// Whether the pattern may match some value of the space. A wrong yes only costs time.
    fn touches(&self, pattern: Self::Pattern, space: &Self::Space) -> bool;
    /// How the space is made up. Values that none of the `patterns` tells apart may share a case.
    fn divide(&self, space: &Self::Space, patterns: &[Self::Pattern]) -> Division<Self::Space>;
    /// The pattern's own components, if it takes apart the values of a space that has some.
    fn components(&self, pattern: Self::Pattern, space: &Self::Space)
    -> Option<Vec<Self::Pattern>>;
    /// A pattern for the space as a user would write it, given those for its components if they
    /// matter.
    fn show(&self, space: &Self::Space, components: Option<&[String]>) -> String;
}

/// What remains to be matched of one pattern: a stack of its parts, with the next one last. `None`
/// matches everything.
type Row<Pattern> = Vec<Option<Pattern>>;

/// How many patterns one checker may copy. The problem is NP-complete, so a small `switch` can be
/// made to take years.
const MOST_WORK: usize = 20_000_000;

/// The patterns need more work than a checker may do.
#[derive(Debug)]
pub struct TooComplex;

/// Answers the questions about one `switch`, within one limit on work.
#[derive(Default)]
pub struct Checker {
    work: Cell<usize>,
}

impl Checker {
    /// A pattern for some values of `space` that none of `patterns` matches, or `None` if they
    /// cover it.
    pub fn missed<D: Domain>(
        &self,
        domain: &D,
        patterns: &[D::Pattern],
        space: D::Space,
    ) -> Result<Option<String>, TooComplex> {
        let missed = self.search(domain, &rows_of(patterns), &[None], &[space], true)?;
        Ok(missed.and_then(|mut missed| missed.pop()))
    }

    /// Whether `pattern` matches some value of `space` that none of the `earlier` patterns does.
    pub fn can_match<D: Domain>(
        &self,
        domain: &D,
        earlier: &[D::Pattern],
        pattern: D::Pattern,
        space: D::Space,
    ) -> Result<bool, TooComplex> {
        Ok(self.search(domain, &rows_of(earlier), &[Some(pattern)], &[space], false)?.is_some())
    }

    /// Looks for values that `wanted` matches and none of the `rows` does. It gives one pattern for
    /// each of `spaces`, which is a stack as the rows are.
    ///
    /// With `is_named`, a missed value of the next space is shown by its case, and not as `_`, even
    /// if no pattern touches that space.
    fn search<D: Domain>(
        &self,
        domain: &D,
        rows: &[Row<D::Pattern>],
        wanted: &[Option<D::Pattern>],
        spaces: &[D::Space],
        is_named: bool,
    ) -> Result<Option<Vec<String>>, TooComplex> {
        let Some((space, rest)) = spaces.split_last() else {
            return Ok(rows.is_empty().then(Vec::new));
        };

        // A row's next pattern, or `None` if it matches the whole space.
        let head = |row: &[Option<D::Pattern>]| {
            row[rest.len()].filter(|&pattern| !domain.covers(pattern, space))
        };
        let touches = |row: &[Option<D::Pattern>]| {
            head(row).is_none_or(|pattern| domain.touches(pattern, space))
        };
        if !touches(wanted) {
            return Ok(None);
        }

        let touching: Vec<Row<D::Pattern>> =
            rows.iter().filter(|row| touches(row)).cloned().collect();
        self.work.update(|done| done + rows.len() + (touching.len() + 1) * spaces.len());
        if self.work.get() > MOST_WORK {
            return Err(TooComplex);
        }

        // If the rows that cover this whole space already miss nothing in the others, there is no
        // need to divide it.
        let covering: Vec<Row<D::Pattern>> = touching
            .iter()
            .filter(|row| head(row).is_none())
            .map(|row| row[..rest.len()].to_vec())
            .collect();
        let Some(mut missed_in_rest) =
            self.search(domain, &covering, &wanted[..rest.len()], rest, false)?
        else {
            return Ok(None);
        };

        let mut heads: Vec<D::Pattern> = touching.iter().filter_map(|row| head(row)).collect();
        let is_touched = !heads.is_empty();
        heads.extend(head(wanted));

        let within = |part, is_named| {
            self.search(domain, &touching, wanted, &[rest, &[part]].concat(), is_named)
        };
        let division =
            if is_touched || is_named { domain.divide(space, &heads) } else { Division::Whole };
        match division {
            // Something is missed if it is missed in any one case.
            Division::Cases(cases) if is_touched || !cases.is_empty() => {
                let mut by_key = HashMap::<_, Vec<_>>::new();
                for row in &touching {
                    let key = head(row).and_then(|pattern| domain.key_of_pattern(pattern, space));
                    by_key.entry(key).or_default().push(row.clone());
                }

                let in_case = |case: D::Space| match domain.key_of_case(&case) {
                    None => within(case, true),
                    key => {
                        let rows: Vec<_> = [key, None]
                            .iter()
                            .filter_map(|key| by_key.get(key))
                            .flatten()
                            .cloned()
                            .collect();
                        self.search(domain, &rows, wanted, &[rest, &[case]].concat(), true)
                    }
                };
                cases.into_iter().find_map(|case| in_case(case).transpose()).transpose()
            }
            // Something is missed only if it is missed in every view.
            Division::Views(views) if is_touched => {
                let missed: Result<Option<Vec<_>>, _> =
                    views.into_iter().map(|view| within(view, is_named)).collect();
                Ok(missed?.and_then(|mut missed| missed.pop()))
            }
            // Replace the space by its components, and each row's next pattern by its own.
            Division::Components(parts) if is_touched => {
                let opened = |row: &[Option<D::Pattern>]| -> Option<Row<D::Pattern>> {
                    let inner = match head(row) {
                        Some(pattern) => {
                            let inner = domain
                                .components(pattern, space)
                                .filter(|inner| inner.len() == parts.len())?;
                            inner.into_iter().map(Some).collect()
                        }
                        None => vec![None; parts.len()],
                    };
                    Some(row[..rest.len()].iter().copied().chain(inner.into_iter().rev()).collect())
                };

                let Some(wanted) = opened(wanted) else { return Ok(None) };
                let rows: Vec<Row<D::Pattern>> =
                    touching.iter().filter_map(|row| opened(row)).collect();
                let spaces: Vec<D::Space> =
                    rest.iter().chain(parts.iter().rev()).cloned().collect();
                Ok(self.search(domain, &rows, &wanted, &spaces, false)?.map(|mut missed| {
                    let inner: Vec<String> = missed.drain(rest.len()..).rev().collect();
                    missed.push(domain.show(space, Some(&inner)));
                    missed
                }))
            }
            _ => {
                missed_in_rest.push(if is_named {
                    domain.show(space, None)
                } else {
                    "_".to_owned()
                });
                Ok(Some(missed_in_rest))
            }
        }
    }
}

fn rows_of<Pattern: Copy>(patterns: &[Pattern]) -> Vec<Row<Pattern>> {
    patterns.iter().map(|&pattern| vec![Some(pattern)]).collect()
}
