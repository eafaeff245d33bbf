//! Runs the binary in a scratch folder, and makes inputs.

use serde_json::{Value, json};
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    /// With the input in the file `in`.
    pub fn with(input: &str) -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("in", input);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_resultope"));
        command.args(line.split_whitespace());
        command
    }

    pub fn run(&self, line: &str) -> Output {
        self.command(line).output().unwrap()
    }

    pub fn text(&self, line: &str) -> String {
        let output = self.run(line);
        assert!(output.status.success(), "{line} on {}: {}", self.read("in"), complaint(&output));
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{line} --json"))).unwrap()
    }

    /// The message of a run that must exit with 2 and print no result.
    pub fn refusal(&self, line: &str) -> String {
        let output = self.run(line);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{line}: {}", complaint(&output));
        complaint(&output)
    }
}

pub fn complaint(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

/// The JSON answer of a command, with `in` for the input.
pub fn ask(input: &str, line: &str) -> Value {
    Scratch::with(input).json(line)
}

pub fn points(points: impl IntoIterator<Item = Vec<i64>>) -> String {
    json!({"points": Vec::from_iter(points)}).to_string()
}

pub fn polygon(corners: i64) -> String {
    points((0..corners).map(|i| vec![i, i * i]))
}

pub fn simplex_product(m: i64, n: i64) -> String {
    let unit = |size: i64, at: i64| (0..size).map(move |k| i64::from(k == at));
    points((0..=m).flat_map(|i| (0..=n).map(move |j| unit(m, i).chain(unit(n, j)).collect())))
}

/// Two dense polynomials in one variable.
pub fn sylvester(m: i64, n: i64) -> String {
    json!([m, n].map(|degree| Vec::from_iter((0..=degree).map(|e| [e])))).to_string()
}

/// Small coordinates make repeated, collinear and flat supports common.
pub fn random_supports(rng: &mut fastrand::Rng, dimension: usize, most: usize) -> Vec<Vec<Vec<i64>>> {
    let mut set = |_| (0..rng.usize(2..=most)).map(|_| (0..dimension).map(|_| rng.i64(-1..2)).collect()).collect();
    (0..=dimension).map(&mut set).collect()
}

pub fn rows(value: &Value) -> Vec<Vec<i64>> {
    serde_json::from_value(value.clone()).unwrap()
}

/// The lines of a listing without their numbers, sorted.
pub fn unnumbered(listing: &str) -> Vec<String> {
    let mut lines: Vec<String> =
        listing.lines().map(|line| line.split_once(" := ").map_or(line, |(_, cells)| cells).to_owned()).collect();
    lines.sort();
    lines
}

/// A polynomial with all terms up to a degree, and small random coefficients.
pub fn dense(rng: &mut fastrand::Rng, names: &[&str], degree: u32) -> String {
    let Some((name, others)) = names.split_first() else { return rng.u32(1..100).to_string() };
    Vec::from_iter((0..=degree).map(|power| format!("{name}^{power}*({})", dense(rng, others, degree - power))))
        .join(" - ")
}
