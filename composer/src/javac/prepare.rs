//! `ablej prepare`: the step that a build tool's plugin runs before the build's own javac.
//!
//! It reads javac's command line as `ablejc` does, but runs no compiler. It leaves the translations
//! in a folder, with a plan that tells the plugin which sources they replace.

use super::analysing::Build;
use super::layout::Layout;
use super::line::Line;
use super::staging::{Role, Substitute};
use super::{resources, settings};
use crate::build_record::Record;
use crate::cli::{MessageFormat, Options, Preparation};
use crate::console::{Console, Stop, cannot};
use crate::modules::{self, Runtime};
use crate::output::{self, OutputFile};
use crate::platform::normalised;
use crate::rule_files::Places;
use crate::{arguments, compose, config, inputs};
use ablej_classfile::Jdk;
use ablej_host::Composition;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

const PLAN: &str = "plan.txt";
const PLAN_HEADING: &str = "ablej-plan 1\n";

pub fn prepare(
    composition: &Composition,
    mut asked: Preparation,
    console: &mut Console,
) -> Result<(), Stop> {
    for path in [&mut asked.folder, &mut asked.module].into_iter().chain(&mut asked.roots) {
        *path = normalised(path);
    }

    let jdk = Jdk::locate()?;
    let mut line =
        Line::parse(arguments::expand_files(std::mem::take(&mut asked.javac_arguments))?);
    let generated = line.value("-s").map(PathBuf::from);
    let (options, config_files) = options_in_module(&line, &jdk, &asked.module)?;

    // The record comes before all that the sources can make fail, since the editor needs it most
    // when there are errors.
    let own_path = std::env::current_exe().map_err(|cause| cause.to_string())?;
    let mut watched: BTreeSet<PathBuf> = config_files;
    if let Some(name) = &asked.record {
        let executable = asked.executable.as_deref().unwrap_or(&own_path);
        let record =
            Record::new(&options, executable, jdk.home(), &asked.roots, generated.as_deref());
        watched.insert(record.write(&asked.module, &asked.folder, name)?);
    }

    line.remove_duplicate_sources();
    let layout = Layout::of(&line);
    let build = Build::new(composition, jdk, line, layout, options.clone())?;
    let substitutes = match build.needed_substitutes(composition, console) {
        // javac may not need what ablej could not read, or may be able to read it.
        Err(Stop::Usage(failure)) if !build.has_files_that_javac_cannot_read() => {
            console.report(format!("warning: ablej translated nothing: {failure}\n").as_bytes());
            Vec::new()
        }
        outcome => outcome?,
    };

    // A new `ablej.toml` nearer to the module would count too.
    watched.extend(asked.module.ancestors().map(|above| above.join("ablej.toml")));
    watched.extend(compose::OWN_KEY.get().map(|_| own_path));
    watched.extend(options.extensions.iter().cloned());
    for file in Places::new(composition, &options)?.load()?.files() {
        // A rule file in a jar is watched through the jar. One that is built in has no folder.
        let path = &file.source().path;
        let stored =
            path.ancestors().find(|it| it.is_file()).filter(|_| path.parent() != Some("".as_ref()));
        watched.extend(stored.map(Path::to_owned));
    }
    watched.extend(resources_with_folders(&substitutes, &asked));

    write_folder(&asked, &substitutes, &watched)
}

/// The options for a build tool's `line`, and the `ablej.toml` files that give their features.
/// The tool's javac never sees those files, so the level and the paths are the line's alone.
fn options_in_module(
    line: &Line,
    jdk: &Jdk,
    module: &Path,
) -> Result<(Options, BTreeSet<PathBuf>), Stop> {
    let mut options = settings::options(line, &Line::default());
    options.message_format = MessageFormat::Javac;
    options.source = Some(settings::level(line, jdk));
    options.joined_module = joined_module(&options, module);

    // The module's own folder is searched too, as if a source lay there.
    let sources = line.sources.iter().map(|file| normalised(file));
    let files = config::nearest(sources.chain([module.join("ablej.toml")]).map(Some).collect());
    config::apply_features_of_files(&mut options, files.iter().cloned())?;
    compose::require(&options.crates)?;
    Ok((options, files))
}

/// The Java module whose classes were compiled in this folder, if it has its own runtime classes.
fn joined_module(options: &Options, folder: &Path) -> Option<String> {
    let paths = [&options.classpath, &options.module_path].into_iter().flatten();
    let mut own = paths.flat_map(std::env::split_paths).filter(|entry| entry.starts_with(folder));
    let module = own.find_map(|classes| modules::read(&classes.join("module-info.class")))?;
    (Runtime::of(&module) != Runtime::Provided).then_some(module.name)
}

/// The files that the translations depend on, such as schemas, with the folders in which a new file
/// could count too, such as another migration.
fn resources_with_folders(substitutes: &[Substitute], asked: &Preparation) -> BTreeSet<PathBuf> {
    let files = substitutes.iter().flat_map(|substitute| substitute.resources.iter());
    let is_of_resources = |folder: &&Path| {
        let mut others = asked.roots.iter().chain([&asked.folder, &asked.module]);
        !others.any(|other| other.starts_with(folder))
    };

    let mut watched = BTreeSet::new();
    for file in files.collect::<BTreeSet<_>>() {
        watched.insert(file.clone());
        watched.extend(file.ancestors().skip(1).take_while(is_of_resources).map(Path::to_owned));
    }
    watched
}

/// Makes the folder hold the translations and the plan, and nothing else.
fn write_folder(
    asked: &Preparation,
    substitutes: &[Substitute],
    watched: &BTreeSet<PathBuf>,
) -> Result<(), Stop> {
    let folder = &asked.folder;
    let mark = folder.join(inputs::OUTPUT_MARK);
    if !mark.exists() {
        if folder.read_dir().is_ok_and(|mut entries| entries.next().is_some()) {
            return Err(format!("{} holds other files; name a new folder", folder.display()).into());
        }
        output::write_file(&mark, b"")?;
    }

    let mut plan = PLAN_HEADING.to_owned();
    let mut files: Vec<OutputFile> = vec![(inputs::OUTPUT_MARK.into(), b"".into(), None)];
    let mut copies = BTreeMap::new();
    for substitute in substitutes {
        let place = asked.tree.join(&substitute.place);
        let translation = folder.join(&place).components().collect::<PathBuf>();
        let original = Some(&*substitute.original).filter(|_| substitute.role != Role::Runtime);
        plan += &match original {
            Some(original) => plan_line("replace", &[original, &translation])?,
            None => plan_line("add", &[&translation])?,
        };

        if original.is_some() {
            copies.extend(settings_for_processors(substitute, &place, folder));
        }
        files.push((place, (&substitute.content).into(), original));
    }

    for (place, file) in copies {
        let content = fs::read(file).map_err(|cause| cannot("read", file, &cause))?;
        files.push((place, content.into(), None));
    }
    for path in watched {
        plan += &plan_line("watch", &[path])?;
    }
    files.push((PLAN.into(), plan.into_bytes().into(), None));

    // Old files go first, since one may differ from a new one only in the case of its name.
    let paths = output::destinations(folder, &files)?;
    remove_all_but(folder, &paths)?;
    Ok(output::write_to(&paths, &files)?)
}

fn plan_line(verb: &str, paths: &[&Path]) -> Result<String, String> {
    let mut line = verb.to_owned();
    for path in paths {
        let text = path.to_str().filter(|text| !text.contains(['\t', '\n', '\r']));
        line += "\t";
        line += text.ok_or_else(|| format!("a build cannot use the path {path:?}"))?;
    }
    Ok(line + "\n")
}

/// The files to copy so that a processor finds the same settings from a translation as from its
/// source: each place in `folder`, and the file. Those above `folder` are found without a copy.
fn settings_for_processors<'a>(
    substitute: &'a Substitute,
    place: &Path,
    folder: &Path,
) -> Vec<(PathBuf, &'a Path)> {
    if !resources::has_settings(substitute) {
        return Vec::new();
    }

    let source = normalised(&substitute.original);
    let copy = |file: &'a PathBuf| {
        let mut levels = source.ancestors().zip(place.ancestors()).skip(1);
        let target = levels.find_map(|(from, to)| Some(to.join(file.strip_prefix(from).ok()?)))?;
        (!folder.starts_with(file.parent()?)).then_some((target, &**file))
    };
    substitute.resources.iter().filter_map(copy).collect()
}

fn remove_all_but(folder: &Path, kept: &[PathBuf]) -> Result<(), String> {
    let kept: BTreeSet<&Path> = kept.iter().map(PathBuf::as_path).collect();
    for entry in WalkDir::new(folder).min_depth(1).contents_first(true).into_iter().flatten() {
        let path = entry.path();
        if entry.file_type().is_dir() {
            // This fails for a folder that still has files, as it should.
            let _ = fs::remove_dir(path);
        } else if !kept.contains(path) {
            fs::remove_file(path).map_err(|cause| cannot("remove", path, &cause))?;
        }
    }
    Ok(())
}
