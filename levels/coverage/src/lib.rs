//! Whether some patterns match every value, and if not, a value that they miss (after Maranget, "Warnings for pattern
//! matching"). Java's patterns and those of extensions differ only in their [`Domain`].

/// How a set of values is made up.
pub enum Division<Space> {
    /// Only a pattern that covers the whole of it helps.
    Whole,
    /// Each value is in one of these.
    Cases(Vec<Space>),
    /// Each value is in all of these, so it is enough to cover one.
    Views(Vec<Space>),
    /// Each value has one component from each of these.
    Components(Vec<Space>),
}

/// What the checker must know of a kind of pattern.
pub trait Domain {
    /// A set of values, such as those of a type.
    type Space: Clone;
    /// A pattern.
    type Pattern: Copy;

    /// Whether the pattern matches every value of the space.
    fn covers(&self, pattern: Self::Pattern, space: &Self::Space) -> bool;
    /// Whether it may match some value of the space. A wrong yes only costs time.
    fn touches(&self, pattern: Self::Pattern, space: &Self::Space) -> bool;
    /// How the space is made up.
    fn divide(&self, space: &Self::Space) -> Division<Self::Space>;
    /// The pattern's own components, if it takes apart the values of a space that has some.
    fn components(&self, pattern: Self::Pattern, space: &Self::Space) -> Option<Vec<Self::Pattern>>;
    /// A pattern for the space as a user would write it, given those for its components if they matter.
    fn show(&self, space: &Self::Space, components: Option<&[String]>) -> String;
}

/// The patterns that are left of one case, the next one last. `None` matches everything.
type Row<Pattern> = Vec<Option<Pattern>>;

/// A pattern for values of `space` that none of `patterns` matches.
pub fn missed<D: Domain>(domain: &D, patterns: &[D::Pattern], space: D::Space) -> Option<String> {
    let rows: Vec<Row<D::Pattern>> = patterns.iter().map(|&pattern| vec![Some(pattern)]).collect();
    search(domain, &rows, &[space], true)?.pop()
}

/// One pattern for each of `spaces`, which are in the order of a row. `is_named` asks to name even a case of the next
/// space that no pattern touches.
fn search<D: Domain>(domain: &D, rows: &[Row<D::Pattern>], spaces: &[D::Space], is_named: bool) -> Option<Vec<String>> {
    let Some((space, rest)) = spaces.split_last() else { return rows.is_empty().then(Vec::new) };
    let head = |row: &Row<D::Pattern>| row[rest.len()].filter(|&pattern| !domain.covers(pattern, space));
    let touching: Vec<Row<D::Pattern>> =
        rows.iter().filter(|row| head(row).is_none_or(|pattern| domain.touches(pattern, space))).cloned().collect();
    let covering: Vec<Row<D::Pattern>> =
        touching.iter().filter(|row| head(row).is_none()).map(|row| row[..rest.len()].to_vec()).collect();
    let mut whole = search(domain, &covering, rest, false)?;
    let is_touched = touching.len() > covering.len();
    match domain.divide(space) {
        Division::Cases(cases) if is_touched || (is_named && !cases.is_empty()) => {
            cases.into_iter().find_map(|case| search(domain, &touching, &[rest, &[case]].concat(), true))
        }
        Division::Views(views) if is_touched => {
            let missed: Option<Vec<_>> =
                views.into_iter().map(|view| search(domain, &touching, &[rest, &[view]].concat(), is_named)).collect();
            missed?.pop()
        }
        Division::Components(parts) if is_touched => {
            let opened = |row: &Row<D::Pattern>| {
                let inner = match head(row) {
                    Some(pattern) => domain
                        .components(pattern, space)
                        .filter(|inner| inner.len() == parts.len())?
                        .into_iter()
                        .map(Some)
                        .collect(),
                    None => vec![None; parts.len()],
                };
                Some(row[..rest.len()].iter().copied().chain(inner.into_iter().rev()).collect())
            };
            let spaces: Vec<D::Space> = rest.iter().chain(parts.iter().rev()).cloned().collect();
            let mut missed = search(domain, &touching.iter().filter_map(opened).collect::<Vec<_>>(), &spaces, false)?;
            let inner: Vec<String> = missed.drain(rest.len()..).rev().collect();
            missed.push(domain.show(space, Some(&inner)));
            Some(missed)
        }
        _ => {
            whole.push(if is_named { domain.show(space, None) } else { "_".to_owned() });
            Some(whole)
        }
    }
}
