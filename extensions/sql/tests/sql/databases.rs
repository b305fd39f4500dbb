//! Empty databases of the five kinds, and a way to run programs on them.

use ablej_testing::{Project, jar, run};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    PostgreSql,
    MariaDb,
    H2,
    Derby,
    Sqlite,
}

pub const KINDS: [Kind; 5] = [Kind::PostgreSql, Kind::MariaDb, Kind::H2, Kind::Derby, Kind::Sqlite];

struct Servers {
    ports: [String; 2],
    /// It stops the servers when its input closes, which is when this process ends, however it
    /// does.
    _keeper: Option<Child>,
}

/// Those that `tests/run` started, or else new ones.
static SERVERS: LazyLock<Servers> = LazyLock::new(|| {
    if let [Ok(postgresql), Ok(mariadb)] =
        ["ABLEJ_POSTGRESQL_PORT", "ABLEJ_MARIADB_PORT"].map(std::env::var)
    {
        return Servers { ports: [postgresql, mariadb], _keeper: None };
    }
    let mut keeper = Command::new("tests/with-servers");
    keeper.args(["sh", "-c", "echo $ABLEJ_POSTGRESQL_PORT; echo $ABLEJ_MARIADB_PORT; cat"]);
    let mut keeper =
        keeper.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("a script to run");
    let mut lines = BufReader::new(keeper.stdout.take().expect("a pipe")).lines();
    Servers {
        ports: [(); 2].map(|()| lines.next().and_then(Result::ok).expect("running servers")),
        _keeper: Some(keeper),
    }
});

pub struct Database {
    pub kind: Kind,
    pub name: String,
}

impl Database {
    pub fn new(kind: Kind) -> Database {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("test_{}_{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let database = Database { kind, name };
        let create = format!("CREATE DATABASE {}", database.name);
        match kind {
            Kind::PostgreSql => {
                _ = run(database.tool("psql").args(["-X", "-c", &create])).succeeded()
            }
            Kind::MariaDb => _ = run(database.tool("mariadb").args(["-e", &create])).succeeded(),
            _ => {}
        }

        database
    }

    /// One of a server's client programs, told where the server is.
    pub fn tool(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        match self.kind {
            Kind::PostgreSql => {
                command.args(["-h", "127.0.0.1", "-p", &SERVERS.ports[0], "-U", "postgres"])
            }
            _ => command.args([
                "--no-defaults",
                "-h",
                "127.0.0.1",
                "-P",
                &SERVERS.ports[1],
                "-u",
                "root",
            ]),
        };

        command
    }

    /// SQLite's file is in the program's working folder.
    pub fn url(&self) -> String {
        let name = &self.name;
        match self.kind {
            Kind::PostgreSql => {
                format!("jdbc:postgresql://127.0.0.1:{}/{name}?user=postgres", SERVERS.ports[0])
            }
            Kind::MariaDb => {
                format!("jdbc:mariadb://127.0.0.1:{}/{name}?user=root", SERVERS.ports[1])
            }
            Kind::H2 => format!("jdbc:h2:mem:{name}"),
            Kind::Derby => format!("jdbc:derby:memory:{name};create=true"),
            Kind::Sqlite => format!("jdbc:sqlite:{name}.db?synchronous=off"),
        }
    }
}

pub fn program(class: &str) -> PathBuf {
    format!("tests/programs/{class}.java").into()
}

pub fn project() -> Project {
    let mut project = Project::new(&ablej::COMPOSITION);
    project.class_path =
        ["postgresql", "mariadb-java-client", "h2", "derby", "sqlite-jdbc"].map(jar).into();
    project
}

/// Translates and compiles these sources, with what all the programs use.
pub fn compile(project: &Project, mut sources: Vec<PathBuf>) {
    sources.extend(["Launcher", "Tables"].map(program));
    project
        .javac(project.translate(&["--features", "sql"], &sources).succeeded().lines())
        .succeeded();
}

/// What each class prints on its database. They run in one JVM, in a time zone that changes its
/// clocks.
pub fn launch(project: &Project, flags: &[&str], runs: &[(&str, Database)]) -> Vec<String> {
    let class_path =
        std::env::join_paths([&project.path("classes")].into_iter().chain(&project.class_path))
            .expect("plain paths");
    let mut java = Command::new("java");
    java.current_dir(project.path("")).env("TZ", "America/New_York");
    java.args([
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Dfile.encoding=UTF-8",
        "-Dstdout.encoding=UTF-8",
    ]);

    java.args(flags).arg("-cp").arg(class_path).arg("Launcher");
    let printed =
        run(java
            .args(runs.iter().flat_map(|(class, database)| [(*class).to_owned(), database.url()])))
        .succeeded();
    let outputs: Vec<String> = printed.split_terminator('\x0c').map(str::to_owned).collect();
    assert_eq!(outputs.len(), runs.len(), "{printed}");
    outputs
}

/// Runs compiled programs, each of which must print the `//=` comments of its source.
pub fn check_printed(project: &Project, flags: &[&str], runs: &[(&str, Kind)]) {
    let databases: Vec<_> =
        runs.iter().map(|&(class, kind)| (class, Database::new(kind))).collect();
    let mut failures = Vec::new();
    for ((class, kind), printed) in runs.iter().zip(launch(project, flags, &databases)) {
        let source = std::fs::read_to_string(program(class)).expect("a readable program");
        let wanted: Vec<&str> =
            source.lines().filter_map(|line| Some(line.split_once("//= ")?.1)).collect();
        let printed: Vec<&str> = printed.lines().collect();
        for index in (0..wanted.len().max(printed.len()))
            .filter(|&index| wanted.get(index) != printed.get(index))
            .take(8)
        {
            failures.push(format!(
                "{class} on {kind:?}: wanted {:?}, printed {:?}",
                wanted.get(index),
                printed.get(index)
            ));
        }
    }

    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
