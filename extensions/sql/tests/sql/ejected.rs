//! What `ablej eject` makes of statements: text that reads well, and behaves as the plan does.

use crate::databases::{KINDS, check_printed, program, project};
use ablej_testing::Project;
use std::path::PathBuf;

/// Ejects these sources at level 17, and gives the files that it wrote.
fn eject(project: &Project, sources: &[PathBuf]) -> Vec<PathBuf> {
    let class_path = std::env::join_paths(&project.class_path).expect("plain paths");
    let folder = project.path("plain");
    let flags = ["--features", "sql", "--source", "17", "eject"].map(PathBuf::from);
    let paths = ["-cp".into(), class_path.into(), "-d".into(), folder.clone()];
    project.ablej(flags.iter().chain(&paths).chain(sources)).succeeded();

    let entries = walkdir::WalkDir::new(folder).into_iter().flatten();
    let files = entries.map(walkdir::DirEntry::into_path);
    files.filter(|file| file.extension().is_some_and(|suffix| suffix == "java")).collect()
}

#[test]
fn an_ejected_service_prints_the_same_on_every_database() {
    let project = project();
    let files = eject(&project, &["Service", "Launcher", "Tables"].map(program));
    project.javac(files).succeeded();
    check_printed(&project, &[], &KINDS.map(|kind| ("Service", kind)));
}

#[test]
fn a_statement_becomes_the_text_of_its_dialect() {
    let project = project();
    project.write("schema.sql", "CREATE TABLE pets (id INT, name TEXT, rank INT);");
    let source = "import tables from \"schema.sql\" dialect postgresql;
class Main {
    void drop(connection db, int[] ids, String name) throws Exception {
        using db update { DELETE FROM pets WHERE id IN (:ids) };
        using db update { UPDATE pets SET rank = 1 WHERE name = :name };
    }
}";

    let files = eject(&project, &[project.write("Main.java", source)]);
    let main = files.iter().find(|file| file.ends_with("Main.java")).expect("a translation");
    let text = std::fs::read_to_string(main).expect("a readable translation");
    assert!(text.contains("\"DELETE FROM pets WHERE id IN (?)\""), "{text}");
    assert!(text.contains("\"UPDATE pets SET `rank` = 1 WHERE name = ?\""), "{text}");
}
