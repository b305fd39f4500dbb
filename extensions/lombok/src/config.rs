//! Reads the `lombok.config` files in and above a source's folder.

use ablej_classfile::Jar;
use ablej_host::{Attribute, Cx, Registry, sort};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

const FILE_NAME: &str = "lombok.config";

/// The settings for one folder.
#[derive(Clone, Default)]
pub struct Config {
    /// Each with its key in lower case. A later one overrides an earlier.
    statements: Vec<(String, Statement)>,
}

#[derive(Clone)]
enum Statement {
    Set(String),
    Add(String),
    Remove(String),
    Clear,
}

/// Remembers a file's settings, on its root.
static CONFIG: Attribute<Arc<Config>> =
    Attribute::synthesized("lombok.config", &[sort::ANY], Arc::default)
        .with_default()
        .by_reference();

pub fn register(registry: &mut Registry) {
    registry.attribute(&CONFIG);
}

/// The settings for the file. Without Lombok there are none, so that plain Java stays as it is.
pub fn of(cx: &Cx) -> Arc<Config> {
    cx.known(&CONFIG, cx.root()).unwrap_or_else(|| {
        let path = normalised(&std::path::absolute(cx.path()).unwrap_or_default());
        let config = path.parent().map_or_else(Arc::default, |folder| of_folder(cx, folder));
        cx.set(&CONFIG, cx.root(), config.clone());
        config
    })
}

fn of_folder(cx: &Cx, folder: &Path) -> Arc<Config> {
    cx.shared(folder, || {
        let mut own = Config::default();
        let file = folder.join(FILE_NAME);
        if file.is_file() && crate::is_available(cx) {
            own.read(cx, &file, &mut Vec::new());
        }

        let above = folder.parent().filter(|_| !own.is_set("config.stopBubbling"));
        let inherited = above.map_or(Vec::new(), |above| of_folder(cx, above).statements.clone());
        own.statements.splice(..0, inherited);
        own
    })
}

/// The path without `..`, so that its parents are the folders above it.
fn normalised(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir => _ = result.pop(),
            _ => result.push(component),
        }
    }
    result
}

/// The file that an `import` in the file `from` names. `~` is the home folder, `<NAME>` is a
/// variable of the environment, and `a.jar!b` is a file in an archive.
fn imported_path(from: &Path, written: &str) -> PathBuf {
    let mut path = written.to_owned();
    if let Some((rest, home)) = written.strip_prefix('~').zip(std::env::home_dir()) {
        path = format!("{}{rest}", home.display());
    }
    for variable in written.split('<').skip(1).filter_map(|rest| Some(rest.split_once('>')?.0)) {
        path = path.replace(&format!("<{variable}>"), &std::env::var(variable).unwrap_or_default());
    }

    // An entry is kept as `a.jar!/b`, so that an import in it is relative to its folder there.
    if path.ends_with(".jar") || path.ends_with(".zip") {
        path = format!("{path}!{FILE_NAME}");
    }
    normalised(&from.parent().unwrap_or(from).join(path.replacen('!', "!/", 1)))
}

/// Lombok passes over a file that it cannot read.
fn text_of(cx: &Cx, file: &Path) -> Option<String> {
    let name = file.to_string_lossy();
    if file.is_file() {
        // The host reads it, and so knows that the results depend on it.
        return Some(cx.read_beside(&name).ok()?.1);
    }

    let (archive, entry) = name.split_once('!')?;
    let entry = entry.replace('\\', "/");
    let entry = entry.trim_start_matches('/');
    let bytes = Jar::open(Path::new(archive), &[entry]).ok()?.read(entry)?.ok()?;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

impl Config {
    pub fn is_empty(&self) -> bool {
        self.statements.is_empty()
    }

    /// Appends what a file says, unless it is among those `seen`.
    fn read(&mut self, cx: &Cx, file: &Path, seen: &mut Vec<PathBuf>) {
        if seen.iter().any(|earlier| earlier == file) {
            return;
        }
        seen.push(file.to_owned());

        let text = text_of(cx, file).unwrap_or_default();
        let lines = text.split(['\n', '\r']).map(str::trim);
        for line in lines.filter(|line| !line.starts_with('#')) {
            match line.split_once(char::is_whitespace) {
                Some(("import", path)) => self.read(cx, &imported_path(file, path.trim()), seen),
                Some(("clear", key)) => self.push(key, Statement::Clear),
                _ => self.read_assignment(line),
            }
        }
    }

    fn read_assignment(&mut self, line: &str) {
        let Some((key, value)) = line.split_once('=') else { return };
        let value = value.trim().to_owned();
        if let Some(key) = key.strip_suffix('+') {
            self.push(key, Statement::Add(value));
        } else if let Some(key) = key.strip_suffix('-') {
            self.push(key, Statement::Remove(value));
        } else {
            self.push(key, Statement::Set(value));
        }
    }

    fn push(&mut self, key: &str, statement: Statement) {
        self.statements.push((key.trim().to_lowercase(), statement));
    }

    fn about(&self, key: &str) -> impl DoubleEndedIterator<Item = &Statement> {
        let all = self.statements.iter();
        all.filter(move |(found, _)| found.eq_ignore_ascii_case(key)).map(|(_, it)| it)
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        match self.about(key).next_back()? {
            Statement::Set(value) if !value.is_empty() => Some(value),
            _ => None,
        }
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        Some(self.text(key)?.eq_ignore_ascii_case("true"))
    }

    pub fn is_set(&self, key: &str) -> bool {
        self.flag(key) == Some(true)
    }

    pub fn list(&self, key: &str) -> Vec<String> {
        let mut items = Vec::new();
        for statement in self.about(key) {
            match statement {
                Statement::Add(item) => {
                    items.retain(|other| other != item);
                    items.push(item.clone());
                }
                Statement::Remove(item) => items.retain(|other| other != item),
                Statement::Clear => items.clear(),
                Statement::Set(_) => {}
            }
        }
        items
    }
}
