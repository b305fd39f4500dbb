//! What a build leaves behind for `ablej check` and the editor: its level and its paths.
//!
//! Each source set has one JSON file, in one of the [`FOLDERS`] of its module.

use crate::cli::Options;
use crate::output;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use walkdir::{DirEntry, WalkDir};

const VERSION: u32 = 1;

/// The folder of records for a module that builds into neither `build` nor `target`.
const HIDDEN_FOLDER: &str = ".ablej";
const FOLDERS: [&str; 3] = ["build/ablej", "target/ablej", HIDDEN_FOLDER];

/// The files that mark the top of a build, or one of its modules.
const BUILD_FILES: [&str; 5] =
    ["pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];
/// Folders that may be large, and hold no module.
const WITHOUT_MODULES: [&str; 4] = ["src", "build", "target", "node_modules"];
/// How far below the top of a build an editor looks for modules.
const DEEPEST_MODULE: usize = 5;

/// Every path is absolute. So a record that was copied with its project describes none of the
/// copy's sources, and is not used.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub struct Record {
    version: u32,
    /// The `ablej` that the build ran, for an editor to start.
    executable: PathBuf,
    jdk: PathBuf,
    source: u32,
    release: Option<u32>,
    encoding: Option<String>,
    /// The roots of the sources that the record is for.
    sources: Vec<PathBuf>,
    sourcepath: Vec<PathBuf>,
    classpath: Vec<PathBuf>,
    module_path: Vec<PathBuf>,
    processor_path: Vec<PathBuf>,
    /// As [`Options::joined_module`].
    joined_module: Option<String>,
}

impl Record {
    /// The record of a build with these options. Processors write their sources to `generated`.
    pub fn new(
        options: &Options,
        executable: &Path,
        jdk: &Path,
        roots: &[PathBuf],
        generated: Option<&Path>,
    ) -> Record {
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or(path.to_owned());
        let entries = |path: &Option<OsString>| -> Vec<PathBuf> {
            let entries = path.as_deref().map(crate::search::entries).unwrap_or_default();
            entries.iter().map(|entry| absolute(entry)).collect()
        };
        let sources: Vec<PathBuf> = roots.iter().map(|root| absolute(root)).collect();

        Record {
            version: VERSION,
            executable: absolute(executable),
            jdk: absolute(jdk),
            source: options.source.unwrap_or(ablej_host::OLDEST_LEVEL),
            release: options.release,
            encoding: options.encoding.clone(),
            sourcepath: sources.iter().cloned().chain(generated.map(absolute)).collect(),
            sources,
            classpath: entries(&options.classpath),
            module_path: entries(&options.module_path),
            processor_path: entries(&options.processor_path),
            joined_module: options.joined_module.clone(),
        }
    }

    /// Writes the record for the source set `name`, and returns its path. It goes into the module's
    /// build folder, which is the one that holds `output`, if readers look there.
    pub fn write(&self, module: &Path, output: &Path, name: &str) -> Result<PathBuf, String> {
        let mut candidates = FOLDERS.iter().map(|folder| module.join(folder));
        let is_in_build_folder = |folder: &PathBuf| {
            folder.parent().is_some_and(|it| it != module && output.starts_with(it))
        };
        let folder = candidates.find(is_in_build_folder).unwrap_or(module.join(HIDDEN_FOLDER));

        let content = serde_json::to_vec_pretty(self).map_err(|cause| cause.to_string())?;
        let file_name = PathBuf::from(format!("{name}.json"));
        let mut files = vec![(file_name.clone(), content.into(), None)];
        if folder.ends_with(HIDDEN_FOLDER) {
            files.push((".gitignore".into(), b"*\n".into(), None));
        }

        output::write_tree(&folder, &files)?;
        Ok(folder.join(file_name))
    }

    /// A record that is damaged or of another version gives `None`. The next build writes it anew.
    fn read(file: &Path) -> Option<Record> {
        let record: Record = serde_json::from_slice(&std::fs::read(file).ok()?).ok()?;
        (record.version == VERSION).then_some(record)
    }

    /// The release of the class library that the build compiles against.
    fn library_release(&self) -> Option<u32> {
        self.release.or_else(|| ablej_classfile::Jdk::at(&self.jdk).map(|jdk| jdk.release()))
    }

    fn real_roots(&self) -> impl Iterator<Item = PathBuf> {
        self.sources.iter().filter_map(|root| crate::platform::canonical(root).ok())
    }
}

/// The files of records in a module, in the order of their names.
fn files_of(module: &Path) -> Vec<PathBuf> {
    let entries = FOLDERS.iter().flat_map(|folder| module.join(folder).read_dir()).flatten();
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|suffix| suffix == "json"));
    files.sort();
    files
}

/// The records of the source sets that hold any of these sources, whose paths are canonical.
pub fn of_sources(sources: &[Option<PathBuf>]) -> Vec<Record> {
    let mut seen = FxHashSet::default();
    let mut records = Vec::new();
    for source in sources.iter().flatten() {
        let unseen = source.ancestors().skip(1).take_while(|above| seen.insert(above.as_os_str()));
        records.extend(unseen.flat_map(files_of).filter_map(|file| Record::read(&file)));
    }

    let holds_source = |root: PathBuf| sources.iter().flatten().any(|it| it.starts_with(&root));
    records.retain(|record| record.real_roots().any(holds_source));
    records
}

/// The records of the source sets in or around an editor's folder, and the files and folders whose
/// change would give other records.
pub fn of_folder(folder: &Path) -> (Vec<Record>, Vec<PathBuf>) {
    let has_build_file = |folder: &Path| BUILD_FILES.iter().any(|it| folder.join(it).is_file());
    let may_hold_module = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_apart = name.starts_with('.') || WITHOUT_MODULES.contains(&&*name);
        entry.depth() == 0 || (entry.file_type().is_dir() && !is_apart)
    };

    // A folder that is no project's may be as large as the user's home.
    let is_project = folder.ancestors().any(has_build_file) || folder.join("ablej.toml").is_file();
    let depth = if is_project { DEEPEST_MODULE } else { 1 };
    let walk = WalkDir::new(folder).max_depth(depth).sort_by_file_name().into_iter();
    let below = walk.filter_entry(may_hold_module).flatten().map(DirEntry::into_path);
    let modules = below.chain(folder.ancestors().skip(1).map(Path::to_owned));

    let mut records = Vec::new();
    let mut watched = Vec::new();
    for module in modules {
        let files = files_of(&module);
        records.extend(files.iter().filter_map(|file| Record::read(file)));
        watched.extend(files);
        // A module of Gradle's needs no build file of its own.
        if has_build_file(&module) || module.join("src").is_dir() {
            watched.extend(FOLDERS.map(|records| module.join(records)));
        }
    }

    let real = crate::platform::canonical(folder).unwrap_or(folder.to_owned());
    let overlaps = |root: PathBuf| root.starts_with(&real) || real.starts_with(&root);
    records.retain(|record| record.real_roots().any(overlaps));
    (records, watched)
}

/// Fills in what the command line and `ablej.toml` have left out. The paths of several records add
/// up, and the one with the highest level, and then the newest class library, gives the rest.
pub fn apply(options: &mut Options, records: &[Record]) {
    // A class library's release is read from its JDK, so only a tie asks for it.
    let novelty = |one: &&Record, other: &&Record| {
        let by_level = one.source.cmp(&other.source);
        by_level.then_with(|| one.library_release().cmp(&other.library_release()))
    };
    let Some(newest) = records.iter().rev().max_by(novelty) else { return };

    options.source = options.source.or(Some(newest.source));
    options.encoding = options.encoding.take().or(newest.encoding.clone());
    if records.iter().all(|record| record.joined_module == newest.joined_module) {
        options.joined_module = newest.joined_module.clone();
    }

    if options.release.is_none() && options.bootclasspath.is_none() && options.system.is_none() {
        // javac reads no level above its release, and the user may have asked for a higher one.
        options.release = newest.release.filter(|&release| options.source <= Some(release));
        options.system = Some(newest.jdk.clone()).filter(|jdk| is_another_jdk(jdk));
    }

    let fill = |path: &mut Option<OsString>, entries_of: fn(&Record) -> &Vec<PathBuf>| {
        let mut seen = FxHashSet::default();
        let entries = records.iter().flat_map(entries_of).filter(|entry| seen.insert(*entry));
        let joined = std::env::join_paths(entries).ok().filter(|joined| !joined.is_empty());
        *path = path.take().or(joined);
    };
    fill(&mut options.classpath, |record| &record.classpath);
    fill(&mut options.sourcepath, |record| &record.sourcepath);
    fill(&mut options.module_path, |record| &record.module_path);
    fill(&mut options.processor_path, |record| &record.processor_path);
}

/// Whether `home` still holds a JDK, and not the one that ablej would use anyway.
fn is_another_jdk(home: &Path) -> bool {
    use ablej_classfile::Jdk;
    let real_javac = |jdk: Jdk| jdk.tool("javac").canonicalize().ok();
    Jdk::at(home).is_some_and(|jdk| real_javac(jdk) != Jdk::locate().ok().and_then(real_javac))
}
