//! Finds the annotated programs in a folder, and reads their headers.

use ablej_host::Composition;
use std::fs;
use std::path::{Path, PathBuf};

pub(crate) struct Case {
    /// The file, or the folder with a `Main.java`.
    pub path: PathBuf,
    pub main: PathBuf,
    pub text: String,
    pub sources: Vec<PathBuf>,
}

pub(crate) fn read(path: impl AsRef<Path>) -> String {
    String::from_utf8_lossy(&fs::read(path).expect("a readable file")).into_owned()
}

/// The text of the variable `CASE`, which the path of a selected case contains.
pub(crate) fn filter() -> String {
    std::env::var("CASE").unwrap_or_default()
}

/// The cases in and below the folders that the filter selects.
pub(crate) fn select(folders: &[PathBuf], filter: &str) -> Vec<Case> {
    let mut paths = Vec::new();
    for folder in folders {
        let found = find(folder);
        assert!(!found.is_empty(), "there is no case in {}", folder.display());
        paths.extend(found.into_iter().filter(|path| path.to_string_lossy().contains(filter)));
    }
    assert!(!paths.is_empty(), "CASE={filter} matches no case in {folders:?}");
    paths.into_iter().map(Case::read).collect()
}

pub(crate) fn files(folder: &Path, suffix: &str) -> Vec<PathBuf> {
    let entries = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter();
    let paths = entries.map(|entry| entry.expect("a readable folder").into_path());
    paths.filter(|path| path.extension().is_some_and(|found| found == suffix)).collect()
}

fn find(folder: &Path) -> Vec<PathBuf> {
    let case_of = |file: PathBuf| {
        file.ancestors()
            .take_while(|above| above.starts_with(folder))
            .find(|above| above.join("Main.java").is_file())
            .map_or(file.clone(), Path::to_owned)
    };

    // A project of several modules is no case: only its build tool can build it.
    let is_in_build = |file: &PathBuf| {
        let mut inside = file.ancestors().take_while(|above| above.starts_with(folder));
        inside.any(|above| above.join("settings.gradle.kts").is_file())
    };

    let sources = files(folder, "java").into_iter().filter(|file| !is_in_build(file));
    let mut cases: Vec<PathBuf> = sources.map(case_of).collect();
    cases.dedup();
    cases
}

impl Case {
    fn read(path: PathBuf) -> Case {
        let main = if path.is_dir() { path.join("Main.java") } else { path.clone() };
        Case { text: read(&main), sources: files(&path, "java"), main, path }
    }

    /// A case that is in no file.
    pub fn of_text(text: &str) -> Case {
        Case {
            text: text.lines().map(|line| format!("{}\n", line.trim())).collect(),
            sources: Vec::new(),
            main: PathBuf::new(),
            path: PathBuf::new(),
        }
    }

    /// The rest of the line that starts with `// NAME:`.
    pub fn header_line(&self, name: &str) -> Option<&str> {
        self.text
            .lines()
            .find_map(|line| line.strip_prefix("// ")?.strip_prefix(name)?.strip_prefix(':'))
    }

    pub fn header(&self, name: &str) -> Vec<&str> {
        self.header_line(name)
            .unwrap_or_default()
            .split([' ', ','])
            .filter(|word| !word.is_empty())
            .collect()
    }

    pub fn features(&self, composition: &Composition) -> Vec<&str> {
        match self.header("features") {
            named if named == ["all"] => {
                composition.extensions.iter().map(|extension| extension.name).collect()
            }
            named => named,
        }
    }

    /// The language level; 4 is Java 1.4.
    pub fn level(&self) -> u32 {
        let Some(level) = self.header_line("source").map(str::trim) else { return 4 };
        let number = level.strip_prefix("1.").unwrap_or(level).parse();
        number.unwrap_or_else(|_| panic!("{}: `{level}` is no language level", self.main.display()))
    }

    /// The JDK that the case needs, unless the usual one will do.
    pub fn jdk(&self) -> Option<PathBuf> {
        (self.level() > 17).then(crate::jdk25)
    }

    /// What ablej is given besides the paths.
    pub fn flags(&self, features: &[&str]) -> Vec<String> {
        let features = (!features.is_empty()).then(|| format!("--features={}", features.join(",")));
        let source = self.header_line("source").map(|level| format!("--source={}", level.trim()));
        let system = self.jdk().map(|home| format!("--system={}", home.display()));
        let more = self.header("flags").into_iter().map(str::to_owned);
        [features, source, system].into_iter().flatten().chain(more).collect()
    }

    pub fn is_unchanged(&self) -> bool {
        self.text.lines().any(|line| line == "// unchanged")
    }
}
