//! Sessions that were copied from a terminal: prompts, what was typed after them, and what was printed.

use super::text;
use crate::run::Control;
use std::ops::Range;

/// Of Python, Sage, Julia, MATLAB, and of Singular, Magma and Maple. `N` is a number.
const PROMPTS: [&str; 8] = [">>> ", "sage: ", "julia> ", ">> ", "> ", "In [N]: ", "In[N]:= ", "iN : "];
const CONTINUATIONS: [&str; 4] = ["....: ", "...: ", "... ", ". "];
const RESULTS: [&str; 2] = ["Out[N]: ", "Out[N]= "];
/// Fewer numbers than this in a command are its options.
const NUMBERS_OF_DATA: usize = 3;

struct Line {
    span: Range<usize>,
    /// Where it starts without its prompt.
    start: usize,
    is_typed: bool,
}

/// The length of one of these prompts at the start of a line, with the blanks before it.
fn prompt_length(line: &str, prompts: &[&str]) -> Option<usize> {
    let bare = line.trim_start();
    let after = |prompt: &&str| {
        let (head, tail) = prompt.split_once('N').unwrap_or((prompt, ""));
        let mut rest = bare;
        if !tail.is_empty() {
            rest = rest.strip_prefix(head)?.strip_prefix(|c: char| c.is_ascii_digit())?;
            rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        let last = if tail.is_empty() { head } else { tail };
        rest.strip_prefix(last).or_else(|| (rest == last.trim_end()).then_some(""))
    };
    prompts.iter().find_map(after).map(|rest| line.len() - rest.len())
}

/// The lines from the first prompt on.
fn lines(text: &str) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    let (mut open_brackets, mut goes_on) = (0isize, false);
    for (span, line) in text::lines(text) {
        let prompt = prompt_length(line, &PROMPTS);
        if prompt.is_none() && lines.is_empty() {
            continue;
        }
        let follows_typed = lines.last().is_some_and(|last| last.is_typed);
        let prompt = prompt.or_else(|| prompt_length(line, &CONTINUATIONS).filter(|_| follows_typed));
        let is_typed = prompt.is_some() || follows_typed && goes_on;
        let length = prompt.or_else(|| prompt_length(line, &RESULTS)).unwrap_or(0);
        if is_typed {
            let typed = line[length..].split('#').next().unwrap_or_default().trim_end();
            open_brackets += typed.matches(['(', '[', '{']).count() as isize;
            open_brackets -= typed.matches([')', ']', '}']).count() as isize;
            goes_on =
                open_brackets > 0 || typed.ends_with([',', '+', '-', '*', '=', '\\']) && !typed.contains("import");
        }
        lines.push(Line { start: span.start + length, span, is_typed });
    }
    lines
}

fn holds_data(typed: &str) -> bool {
    let numbers = typed.split(|c: char| !c.is_alphanumeric()).filter(|word| word.parse::<u64>().is_ok()).count();
    typed.replace("import *", "").contains(['^', '*', '+']) || numbers >= NUMBERS_OF_DATA
}

/// The text with blanks in place of the prompts and of what is not the input, if it is a session.
///
/// The input is what was typed. Where that has no data, it is what was printed last.
pub(super) fn input_of(text: &str, control: &Control) -> Option<String> {
    let lines = lines(text);
    let last_typed = lines.iter().rposition(|line| line.is_typed)?;
    let content = |line: &Line| text[line.start..line.span.end].trim();
    let typed = Vec::from_iter(lines.iter().filter(|line| line.is_typed).map(content)).join("\n");
    let has_result = lines[last_typed + 1..].iter().any(|line| !content(line).is_empty());
    let is_typed_data = holds_data(&typed) || !has_result;
    // One prompt before several lines of data was only copied along.
    let is_stray = is_typed_data && lines.iter().filter(|line| line.start > line.span.start).count() == 1;
    let (mut blanks, mut skipped) = (Vec::new(), Vec::new());
    for (position, line) in lines.iter().enumerate() {
        let is_input = if is_typed_data { line.is_typed || is_stray } else { position > last_typed };
        blanks.push(line.span.start..if is_input { line.start } else { line.span.end });
        skipped.extend(Some(content(line)).filter(|content| !is_input && !content.is_empty()));
    }
    let what = if is_typed_data { "what the session printed," } else { "the session before its last result," };
    text::note_skipped(what, &skipped, control);
    Some(text::blanked(text, blanks))
}
