//! The commands in the README, in docs/ and in `--help` run, and print what is shown.

use crate::common::*;
use std::fs;
use std::path::Path;

fn with_examples() -> Scratch {
    let scratch = Scratch::with("");
    fs::create_dir(scratch.path("examples")).unwrap();
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), scratch.path("examples").join(file.file_name())).unwrap();
    }
    scratch
}

/// In a `console` block, the lines under `$ command` are its output, and `…` stands for the rest.
#[test]
fn the_manuals_commands_print_what_it_shows() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages =
        fs::read_dir(root.join("docs")).unwrap().map(|page| page.unwrap().path()).chain([root.join("README.md")]);
    let mut commands = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let (scratch, text) = (with_examples(), fs::read_to_string(&page).unwrap().replace("\r\n", "\n"));
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap()) {
            for (command, shown) in
                block.trim_end().split("\n$ ").skip(1).map(|step| step.split_once('\n').unwrap_or((step, "")))
            {
                let printed = match command.strip_prefix("cat ") {
                    Some(file) => scratch.read(file),
                    None => scratch.text(
                        command.strip_prefix("resultope ").or(command.strip_prefix("cargo run --release -- ")).unwrap(),
                    ),
                };
                let is_same =
                    shown.strip_suffix('…').map_or(printed.trim_end() == shown, |start| printed.starts_with(start));
                assert!(is_same, "{}: {command} prints\n{printed}", page.display());
                commands += 1;
            }
        }
    }
    assert!(commands > 15);
}

#[test]
fn each_commands_help_has_an_example_that_runs() {
    let scratch = with_examples();
    let help = scratch.text("--help");
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.starts_with("  help"));
    let commands: Vec<&str> =
        listed.filter(|line| !line.starts_with("   ")).map(|line| line.split_whitespace().next().unwrap()).collect();
    assert!(commands.len() >= 16);
    for command in commands {
        let help = scratch.text(&format!("{command} --help"));
        let example = help.split("Example:\n  resultope ").nth(1).unwrap();
        assert!(example.starts_with(command) && !scratch.text(example).is_empty());
        assert!(scratch.text("man").contains(&format!("RESULTOPE {}", command.to_uppercase())));
    }
}
