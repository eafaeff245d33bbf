//! The source keeps the layout of docs/architecture.md.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// From the top. A folder imports only from the rows after its own.
const ROWS: [&[&str]; 16] = [
    &["cli"],
    &["api"],
    &["format"],
    &["input"],
    &["discriminant"],
    &["implicit"],
    &["resultant", "secondary"],
    &["elimination"],
    &["interpolation"],
    &["triangulation", "mixed"],
    &["polytope", "polynomial"],
    &["configuration"],
    &["search"],
    &["run"],
    &["exact"],
    &["error"],
];

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = entries.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// Each file's path within `src/`, and its text without its tests.
fn sources() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let source = |path: PathBuf| {
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        (name, fs::read_to_string(&path).unwrap().split("#[cfg(test)]").next().unwrap().to_owned())
    };
    let is_source = |name: &str| !name.ends_with("tests.rs") && !["lib.rs", "main.rs"].contains(&name);
    files(&root).into_iter().map(source).filter(|(name, _)| is_source(name)).collect()
}

/// The folders that a file names, by `crate::` or by enough `super::` to reach the root.
fn imports(path: &str, text: &str) -> Vec<String> {
    let depth = path.split('/').count() - usize::from(path.ends_with("mod.rs"));
    let code = Vec::from_iter(text.lines().map(|line| line.split("//").next().unwrap())).concat();
    let code = code.replace(&"super::".repeat(depth), "crate::");
    let first_name =
        |path: &str| path.trim().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap().to_owned();
    let names = |rest: &str| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').map(first_name).collect(),
        None => vec![first_name(rest)],
    };
    code.split("crate::").skip(1).flat_map(names).collect()
}

fn faults(path: &str, text: &str) -> Vec<String> {
    let row = |folder: &str| ROWS.iter().position(|row| row.contains(&folder));
    let own = path.split(['/', '.']).next().unwrap();
    let own_row = row(own).unwrap_or_else(|| panic!("{own} has no row"));
    let is_allowed =
        |other: &String| other == own || if own == "cli" { other == "api" } else { row(other) > Some(own_row) };
    imports(path, text).into_iter().filter(|other| !is_allowed(other)).collect()
}

#[test]
fn a_folder_imports_only_from_lower_rows_and_the_command_line_only_from_the_library() {
    assert_eq!(faults("search/a.rs", "use crate::{run, polytope::Hull}; super::super::api::f();"), ["polytope", "api"]);
    assert_eq!(faults("cli/a.rs", "use crate::api::System; use crate::exact::Int;"), ["exact"]);
    assert!(sources().len() > 100);
    for (path, text) in sources() {
        assert_eq!(faults(&path, &text), [""; 0], "{path}");
    }
}

/// Then no child can import from it what it builds on that child.
#[test]
fn a_mod_file_defines_nothing() {
    for (path, text) in sources().into_iter().filter(|(path, _)| path.ends_with("mod.rs")) {
        let code = text.lines().filter(|line| !line.starts_with("//"));
        let items = ["fn", "struct", "enum", "trait", "type", "const", "static", "impl"];
        assert!(!code.flat_map(str::split_whitespace).any(|word| items.contains(&word)), "{path}");
    }
}

#[test]
fn only_the_command_line_prints_exits_or_catches_signals() {
    for (path, text) in sources().into_iter().filter(|(path, _)| !path.starts_with("cli/")) {
        let code = Vec::from_iter(text.lines().filter(|line| !line.trim_start().starts_with("//"))).concat();
        for word in
            ["print!", "println!", "dbg!", "stdout()", "stderr()", "process::", "signal_hook", "clap", "indicatif"]
        {
            assert!(!code.contains(word), "{path} has {word}");
        }
    }
}

#[test]
fn each_public_method_has_an_example() {
    let mut methods = 0;
    for (path, text) in sources().into_iter().filter(|(path, _)| path.starts_with("api/") || path == "error.rs") {
        let (mut is_public, mut before) = (false, "");
        for line in text.lines() {
            if let Some(rest) = line.strip_prefix("impl") {
                let name = rest.split_whitespace().rev().nth(1).unwrap_or_default().split('<').next().unwrap();
                is_public = !text.contains(&format!("pub(super) struct {name} "));
            } else if is_public && line.starts_with("    pub fn ") {
                assert_eq!(before.trim(), "/// ```", "{path}: {line}");
                methods += 1;
            }
            before = line;
        }
    }
    assert!(methods > 80, "{methods}");
}

/// The words and signs of a file's code, without comments and strings.
fn tokens(text: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    for line in text.lines().map(|line| line.split("//").next().unwrap()) {
        let code = Vec::from_iter(line.split('"').step_by(2)).join(" ");
        let spaced = code.replace(|c: char| !c.is_alphanumeric() && !"_:{},;".contains(c), " ").replace("::", " @ ");
        let spaced =
            ['{', '}', ',', ';', ':'].iter().fold(spaced, |text, sign| text.replace(*sign, &format!(" {sign} ")));
        tokens.extend(spaced.split_whitespace().map(str::to_owned));
    }
    tokens
}

/// Reads `a::b` or `a::{b, c::d}` from the start of the tokens, in which `@` stands for `::`. Returns the rest.
fn read_paths<'a>(mut tokens: &'a [String], mut path: Vec<String>, paths: &mut Vec<Vec<String>>) -> &'a [String] {
    while let [name, rest @ ..] = tokens {
        if name == "{" {
            while tokens[0] != "}" && tokens[1] != "}" {
                tokens = read_paths(&tokens[1..], path.clone(), paths);
                tokens = &tokens[tokens.iter().position(|token| token == "," || token == "}").unwrap()..];
            }
            return &tokens[if tokens[0] == "}" { 1 } else { 2 }..];
        }
        path.push(name.clone());
        tokens = rest;
        match tokens {
            [sign, rest @ ..] if sign == "@" => tokens = rest,
            _ => break,
        }
    }
    paths.push(path);
    tokens
}

fn module_of(file: &str) -> Vec<String> {
    file.trim_end_matches(".rs").split('/').filter(|&name| name != "mod").map(str::to_owned).collect()
}

/// Each path that a file names from `crate` or `super`, or that a `mod.rs` passes on, spelled from the root.
fn named_paths(file: &str, text: &str) -> Vec<Vec<String>> {
    let (tokens, mut paths) = (tokens(text), Vec::new());
    let mut rest = &tokens[..];
    while let [first, second, ..] = rest {
        rest = if ["crate", "super"].contains(&first.as_str()) && second == "@" {
            read_paths(rest, Vec::new(), &mut paths)
        } else if first == "use" && file.ends_with("mod.rs") {
            read_paths(&rest[1..], Vec::new(), &mut paths)
        } else {
            &rest[1..]
        };
    }
    let from_root = |path: Vec<String>| {
        let mut whole = module_of(file);
        for name in path {
            match name.as_str() {
                "crate" => whole.clear(),
                "super" => _ = whole.pop(),
                "self" => {}
                _ => whole.push(name),
            }
        }
        whole
    };
    paths.into_iter().map(from_root).collect()
}

/// For each file but the `mod.rs`, the others that define what it names.
fn import_graph(sources: &[(String, String)]) -> BTreeMap<String, BTreeSet<String>> {
    let modules =
        BTreeMap::from_iter(sources.iter().map(|(file, text)| (module_of(file), (file, named_paths(file, text)))));
    let defining_file = |mut path: Vec<String>| loop {
        let length = (1..=path.len()).rfind(|&length| modules.contains_key(&path[..length]))?;
        let (file, passed_on) = &modules[&path[..length]];
        if !file.ends_with("mod.rs") {
            return Some(file.to_string());
        }
        let name = path.get(length)?;
        path = [&passed_on.iter().find(|other| other.last() == Some(name))?[..], &path[length + 1..]].concat();
    };
    let imports = |(file, paths): &(&String, Vec<Vec<String>>)| {
        let others = paths.iter().cloned().filter_map(defining_file).filter(|other| other != *file);
        (file.to_string(), others.collect())
    };
    modules.values().filter(|(file, _)| !file.ends_with("mod.rs")).map(imports).collect()
}

/// The groups of files in which each reaches each other one.
fn circles(sources: &[(String, String)]) -> BTreeSet<Vec<String>> {
    let graph = import_graph(sources);
    let reached_from = |start: &String| {
        let (mut reached, mut waiting) = (BTreeSet::new(), Vec::from_iter(&graph[start]));
        while let Some(file) = waiting.pop() {
            if reached.insert(file) {
                waiting.extend(&graph[file]);
            }
        }
        reached
    };
    let reach = BTreeMap::from_iter(graph.keys().map(|file| (file, reached_from(file))));
    let circle = |file: &String| {
        Vec::from_iter(reach[file].iter().filter(|&other| reach[other].contains(file)).map(|other| other.to_string()))
    };
    graph.keys().map(circle).filter(|files| !files.is_empty()).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let tangle = [
        ("a/mod.rs", "mod b; mod c; pub use b::{B, D}; pub use c::C;"),
        ("a/b.rs", "use super::{C, e::{self, E}};"),
        ("a/c.rs", "fn f() { crate::a::D::new() } // super::e"),
        ("a/e.rs", ""),
    ];
    let tangle = tangle.map(|(file, text)| (file.to_owned(), text.to_owned()));
    assert_eq!(Vec::from_iter(circles(&tangle)), [["a/b.rs", "a/c.rs"]]);
    assert_eq!(circles(&sources()), BTreeSet::new());
}
