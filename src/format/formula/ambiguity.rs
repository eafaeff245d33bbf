//! The ways in which a name can be something else: a product, a power, a function or a word.

use super::names::{Names, Role, Usage};
use super::trigonometry::PI;
use crate::error::Result;
use crate::format::dialect::Words;
use crate::format::keywords::{is_among, is_word};
use crate::format::lexer::Lexer;
use crate::format::text;
use crate::format::token::Kind;

const FUNCTIONS: &str = "asin acos atan arcsin arccos arctan asinh acosh atanh log ln sqrt cbrt abs pow surd cuberoot \
                         sin cos tan cot sec csc sinh cosh tanh exp";

/// A longer name is no slip for a product, and the search for its factors is quadratic.
const LONGEST_PRODUCT: usize = 24;

/// What the names are checked against.
pub(super) struct Setting<'a> {
    pub variables: &'a [usize],
    /// The names on the left sides of a system.
    pub left_sides: &'a [usize],
    pub is_map: bool,
    /// Whether the text makes sense with each name as it stands.
    pub is_plausible: bool,
    /// Whether it is one list in braces, as Gfan has it.
    pub may_be_gfan: bool,
}

const AMBIGUOUS: &str = "is ambiguous beside the other names";

enum Verdict {
    /// The cause and the remedy.
    Refusal(&'static str, String),
    /// What follows "is read as one name" in a note.
    Doubt(String),
}

impl Names {
    /// The name as a product of several others, of which one may be a new letter if another `is_variable`.
    fn factors<'a>(
        &self,
        name: &'a str,
        is_variable: &dyn Fn(&str) -> bool,
        with_left_sides: bool,
    ) -> Option<Vec<&'a str>> {
        let is_letter = |piece: &str| {
            let index = piece.strip_prefix(char::is_alphabetic);
            index.is_some_and(|index| {
                index != "_" && index.strip_prefix('_').unwrap_or(index).chars().all(|c| c.is_ascii_digit())
            })
        };
        let is_known = |piece: &str| {
            self.usages
                .get(piece)
                .is_some_and(|usage| usage.occurs() || usage.role != Role::Undeclared || with_left_sides)
        };
        let cuts: Vec<usize> = name.char_indices().map(|(at, _)| at).chain([name.len()]).collect();
        // For each cut, the pieces before it with the fewest new letters.
        let mut best: Vec<Option<(usize, Vec<&str>)>> = vec![Some((0, Vec::new()))];
        for (count, &end) in cuts.iter().enumerate().skip(1) {
            let extend = |start: usize| {
                let ((new, pieces), piece) = (best[start].as_ref()?, &name[cuts[start]..end]);
                let fits = piece.len() < name.len() && (is_known(piece) || is_letter(piece));
                fits.then(|| (new + usize::from(!is_known(piece)), [pieces.as_slice(), &[piece]].concat()))
            };
            best.push((0..count).filter_map(extend).min());
        }
        let (new, pieces) = best.pop()??;
        (new == 0 || new == 1 && pieces.iter().any(|piece| is_variable(piece))).then_some(pieces)
    }

    /// For a name that ends in digits after a variable: the product and the power that it may have been.
    fn lost_power(&self, name: &str, is_variable: &dyn Fn(&str) -> bool, is_map: bool) -> Option<String> {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = Some(&name[stem.len()..]).filter(|digits| !digits.is_empty())?;
        let is_indexed = ["0", "1"].iter().any(|low| self.usages.contains_key(&format!("{stem}{low}")));
        if is_variable(stem) {
            return (is_map || !is_indexed)
                .then(|| format!("{stem}^{digits} for a power, or {stem}_{digits} for a name"));
        }
        let pieces = self
            .factors(stem, is_variable, false)
            .filter(|pieces| !is_indexed && is_variable(pieces[pieces.len() - 1]))?;
        Some(format!("{}^{digits} for a product, or {stem}_{digits} for a name", pieces.join("*")))
    }

    /// Refuses a name that is more likely something else. Returns the first doubt that is not worth a refusal.
    pub fn check(&self, lexer: &Lexer, setting: &Setting) -> Result<Option<String>> {
        let is_e = |token| ["e", "E"].iter().any(|e| lexer.spelling(token).contains(e) && self.occurs(e));
        if let Some(token) = self.scientific.filter(|&token| is_e(token) && !lexer.dialect.is_program()) {
            let remedy = "write *e for the name, or *10^ for a power of ten";
            return Err(lexer.fault(token.span(), "this is ambiguous, because e is also a name", remedy));
        }
        let has_powers = lexer.tokens().any(|token| token.is('^') || token.kind == Kind::Superscript);
        let mut first_doubt = None;
        for (name, (spelling, usage)) in
            self.usages.iter().enumerate().filter(|(_, (_, usage))| usage.role == Role::Undeclared)
        {
            let verdict = if usage.occurs() {
                no_name(spelling, usage, lexer).or_else(|| self.ambiguity(spelling, lexer, setting, has_powers))
            } else if setting.left_sides.contains(&name) {
                let is_sound =
                    self.has_role(Role::Eliminated) || setting.is_plausible && setting.variables.contains(&name);
                self.product_on_the_left(spelling, lexer, is_sound)
            } else {
                None
            };
            let shown = text::shortened(spelling);
            match verdict {
                Some(Verdict::Refusal(cause, remedy)) => {
                    return Err(lexer.fault(usage.first.span(), format!("`{shown}` {cause}"), &remedy));
                }
                Some(Verdict::Doubt(remark)) if first_doubt.is_none() => {
                    first_doubt = Some(format!("`{shown}` is read as one name{remark}"));
                }
                _ => {}
            }
        }
        let are_guessed = lexer.dialect.words != Words::Whole;
        Ok(first_doubt.or_else(|| self.high_index(setting).filter(|_| are_guessed && !has_powers)))
    }

    /// `xy = 2` is no label where x and y are names. `is_sound` says that the system makes sense with the name in it.
    fn product_on_the_left(&self, name: &str, lexer: &Lexer, is_sound: bool) -> Option<Verdict> {
        let is_guessed = lexer.dialect.words == Words::Guessed && !lexer.dialect.is_program();
        if !is_guessed || name.len() > LONGEST_PRODUCT {
            return None;
        }
        let remedy = match self.factors(name, &|_| false, false) {
            Some(pieces) => product_or_name(&pieces),
            None => format!("write {}", self.lost_power(name, &|stem| self.occurs(stem), false)?),
        };
        Some(if is_sound { Verdict::Doubt(format!("; {remedy}")) } else { Verdict::Refusal(AMBIGUOUS, remedy) })
    }

    fn ambiguity(&self, name: &str, lexer: &Lexer, setting: &Setting, has_powers: bool) -> Option<Verdict> {
        if name.len() > LONGEST_PRODUCT {
            return None;
        } else if lexer.dialect.words == Words::Whole {
            let pieces = self.factors(name, &|_| false, false).filter(|_| lexer.dialect.is_program())?;
            return Some(Verdict::Doubt(format!("; write {} for a product", pieces.join("*"))));
        }
        let is_variable = |name: &str| {
            self.usages.get_full(name).is_some_and(|(own, _, usage)| usage.occurs() && setting.variables.contains(&own))
        };
        let or_gfan = if setting.may_be_gfan { "; with --from gfan each letter is a variable" } else { "" };
        if let Some(pieces) = self.factors(name, &is_variable, setting.is_map).filter(|_| !lexer.dialect.is_typeset()) {
            return Some(Verdict::Refusal(AMBIGUOUS, product_or_name(&pieces) + or_gfan));
        } else if let Some(readings) = self.lost_power(name, &is_variable, setting.is_map) {
            let is_of_parameter = setting.is_map && is_variable(name.trim_end_matches(char::is_numeric));
            return Some(if is_of_parameter || !has_powers && !setting.is_plausible {
                Verdict::Refusal(AMBIGUOUS, format!("write {readings}{or_gfan}"))
            } else {
                Verdict::Doubt(format!("; write {readings}{or_gfan}"))
            });
        }
        let may_be_letters =
            setting.may_be_gfan && name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_lowercase());
        (may_be_letters && !setting.is_plausible).then(|| Verdict::Doubt(format!(", as by --from system{or_gfan}")))
    }

    /// Indices start at 0 or 1, so `x2` without such a name may be a lost power.
    fn high_index(&self, setting: &Setting) -> Option<String> {
        if self.usages.keys().any(|name| name.ends_with(['0', '1'])) {
            return None;
        }
        let is_high = |name: &str| matches!(name.as_bytes(), [letter, b'2'..=b'9'] if letter.is_ascii());
        let mut variables = setting.variables.iter().filter_map(|&name| self.usages.get_index(name));
        let (name, _) = variables.find(|(name, usage)| is_high(name) && usage.role == Role::Undeclared)?;
        Some(format!("`{name}` is read as one name; write {}^{} for a power", &name[..1], &name[1..]))
    }
}

fn product_or_name(pieces: &[&str]) -> String {
    format!("write {} for a product, or {} for a name", pieces.join("*"), pieces.join("_"))
}

/// The refusal of a function, a constant or a word.
fn no_name(name: &str, usage: &Usage, lexer: &Lexer) -> Option<Verdict> {
    let is_command =
        lexer.spelling(usage.first).starts_with('\\') && is_word(name.split('_').next().unwrap_or_default());
    let is_typeset_factor = lexer.dialect.is_typeset() && name.len() == 1 && !is_among(name, "f g h");
    let (cause, remedy) = if is_among(&name.split('[').next().unwrap_or_default().to_lowercase(), FUNCTIONS) {
        let remedy = "only + - * / and integer powers are exact, and in a parameterization sin and cos";
        ("is not a rational function", remedy.to_owned())
    } else if is_among(name, PI) {
        ("is not a rational number", "write a fraction, or choose another name".to_owned())
    } else if is_command && !name.starts_with("var") && name != "ell" {
        ("is a command of LaTeX that is not read", String::new())
    } else if usage.calls == usage.uses && !is_typeset_factor {
        ("looks like a function", format!("write {}*( for a product", text::shortened(name)))
    } else if usage.neighbours == usage.uses && is_word(name) && !is_command {
        ("looks like a word of a sentence", "start a comment with #, or write * for a product".to_owned())
    } else {
        return None;
    };
    Some(Verdict::Refusal(cause, remedy))
}
