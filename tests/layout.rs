//! The source keeps the layout of docs/architecture.md.

use std::fs;
use std::path::{Path, PathBuf};

/// From the top. A folder imports only from the rows after its own.
const ROWS: [&[&str]; 15] = [
    &["cli"],
    &["api"],
    &["format"],
    &["input"],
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
