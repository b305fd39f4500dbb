//! The order in which Flyway runs a folder's migrations.

use std::path::{Path, PathBuf};

/// Versions come first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Turn {
    /// Each number's length and digits, with no zeros in front.
    Version(Vec<(usize, String)>),
    Repeated(String),
}

fn turn(path: &Path) -> Option<Turn> {
    let name = path.file_name()?.to_str()?;
    let stem = name.strip_suffix(".sql").or(name.strip_suffix(".SQL"))?;
    if let Some(description) = stem.strip_prefix("R__") {
        return Some(Turn::Repeated(description.replace('_', " ")));
    }

    let number = |digits: &str| {
        let significant = digits.trim_start_matches('0');
        (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| (significant.len(), significant.to_owned()))
    };

    let mut numbers: Vec<_> = stem
        .strip_prefix('V')?
        .split("__")
        .next()?
        .split(['.', '_'])
        .map(number)
        .collect::<Option<_>>()?;

    // `V1.0` is `V1`.
    while numbers.pop_if(|(length, _)| *length == 0).is_some() {}
    Some(Turn::Version(numbers))
}

/// The migrations among these files, in order; or else why they have none.
pub fn migrations(files: Vec<PathBuf>) -> Result<Vec<PathBuf>, String> {
    let mut turns: Vec<(Turn, PathBuf)> =
        files.into_iter().filter_map(|path| Some((turn(&path)?, path))).collect();
    turns.sort();
    match turns.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some([(_, first), (_, second)]) => {
            Err(format!("`{}` and `{}` have the same version", first.display(), second.display()))
        }
        _ if turns.is_empty() => {
            Err("this folder has no migration with a name such as `V1__start.sql`".to_owned())
        }
        _ => Ok(turns.into_iter().map(|(_, path)| path).collect()),
    }
}
