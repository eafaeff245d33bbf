//! The statements of a program that are not run. One that could change the system is refused.

use super::callees::{Callee, PRINTERS, callee};
use super::parser::Parser;
use super::statement::left_side;
use super::values::{Binding, ListKind};
use crate::error::Result;
use crate::format::keywords::{is_among, is_word};
use crate::format::lexer::Lexer;
use crate::format::token::{Kind, Token};

/// These load packages, set options or print, whatever follows them.
const CHORES: &str = "import from using needsPackage loadPackage LIB option with restart quit exit clear clc clearAll \
                      Clear ClearAll use setring init_printing";
const CHANGES: &str = "saturate saturation Saturation Saturate sat quotient ColonIdeal intersect intersection append \
                       Append AppendTo Join extend push insert pop remove homogenize homog preimage";
/// The kernel of a ring map is what `implicitize` gives.
const KERNELS: &str = "ker kernel";
const OF_FORMULAS: &str = "sqrt sin cos tan exp rational poly";
const SUBSTITUTIONS: &str = "subs subst substitute sub ReplaceAll evaluate Evaluate";

/// What the words of a statement stand for.
#[derive(Default)]
struct Mentions {
    list: bool,
    result: bool,
    /// A formula, a ring or a list of names.
    other: bool,
}

impl<'a> Parser<'a> {
    /// Passes a statement that only prepares a session or prints, if one starts here.
    pub fn chore(&mut self) -> bool {
        let [word, next] = self.lexer.next_words();
        let stands_alone = self.lexer.line().nth(1).is_none();
        let has_argument = next.starts_with(char::is_alphabetic) || next.starts_with(['"', '(', '[', ';', ':']);
        let is_chore = (is_among(word, CHORES) || is_among(word, PRINTERS)) && (has_argument || stands_alone);
        // Macaulay2 prints the type of each result, and Singular has the setting `short`.
        let is_type = next == ":" && word.strip_prefix('o').is_some_and(|number| number.parse::<u32>().is_ok());
        let is_setting = word == "short" && next == "=";
        let is_program = self.lexer.dialect.is_program();
        if self.names.is_declared(word) || !(is_chore || is_program && (is_type || is_setting)) {
            return false;
        }
        let words = self.lexer.statement().take_while(|token| token.is_name()).count();
        let statement = self.skip_statement();
        // A sentence may start with the same word.
        if !is_program || words > 2 && !statement.contains("import") && !word.starts_with("clear") {
            self.commands.push(statement);
        }
        true
    }

    /// The call that a statement only prints or takes the kernel of, if it is one that is read.
    pub fn wrapped_call(&self) -> Option<Lexer<'a>> {
        let mut ahead = left_side(&self.lexer).map_or(self.lexer, |left| left.after);
        let word = ahead.spelling(ahead.token);
        if !is_among(word, PRINTERS) && !is_among(word, KERNELS) {
            return None;
        }
        ahead.advance();
        if ahead.token.closer().is_some() {
            ahead.advance();
        }
        self.call_at(&ahead).filter(|call| !matches!(call.callee, Callee::Tuple | Callee::Ideal)).map(|_| ahead)
    }

    fn mentions(&self, tokens: &[Token]) -> Mentions {
        let mut mentions = Mentions::default();
        for &token in tokens.iter().filter(|token| token.is_name()) {
            let word = self.lexer.spelling(token);
            // Macaulay2 writes `I_0` for an entry.
            let of_stem = || {
                self.bindings
                    .get(word.split_once('_')?.0)
                    .filter(|own| matches!(own, Binding::List(_) | Binding::Result))
            };
            match self.binding(word).or_else(of_stem) {
                _ if self.names.is_declared(word) => {}
                Some(Binding::List(_)) => mentions.list = true,
                Some(Binding::Result) => mentions.result = true,
                Some(_) => mentions.other = true,
                None => {}
            }
        }
        mentions
    }

    /// Whether the right side of a statement is a list that can be read.
    fn is_list(&self, tokens: &[Token], right: &Lexer) -> bool {
        let has_method = tokens.windows(2).any(|pair| pair[0].nesting() < 0 && pair[1].is('.'));
        let is_computed = has_method || tokens.iter().any(|&token| self.lexer.spelling(token) == "for");
        match self.call_at(right) {
            Some(call) => call.callee != Callee::Tuple || !is_computed,
            None if right.token.closer().is_some() => !is_computed,
            None => {
                let is_named = matches!(self.bindings.get(right.spelling(right.token)), Some(Binding::List(_)));
                is_named && tokens.get(1).is_none_or(|next| next.is_any("+,"))
            }
        }
    }

    /// Whether the right side of a program's statement, which mentions no list, has no bearing on the system.
    fn is_aside(&self, tokens: &[Token], mentions: &Mentions, is_assigned: bool) -> bool {
        let word = |token: &Token| self.lexer.spelling(*token);
        let is_unknown = |token: &Token| {
            token.is_name() && self.binding(word(token)).is_none() && !self.names.usages.contains_key(word(token))
        };
        let is_function = |token: &Token| {
            is_unknown(token) && is_word(word(token)) && !is_among(&word(token).to_lowercase(), OF_FORMULAS)
        };
        let is_applied = match tokens {
            [text] if text.kind == Kind::Quoted => return true,
            [_] => !is_assigned,
            [first, next, ..] => next.is('.') || is_function(first) && (next.is_name() || next.closer().is_some()),
            [] => false,
        };
        let is_equation = tokens.iter().any(|token| token.is_any("=≠") || is_among(word(token), "Eq Ne"));
        // Once the system is complete, what has none of its names is about the results.
        let is_foreign = !self.lists.is_empty()
            && tokens.iter().any(is_unknown)
            && tokens.iter().all(|token| !token.is_name() || is_unknown(token));
        is_applied && !is_equation && (mentions.other && !is_assigned || is_foreign)
    }

    /// Passes a statement that computes with what is already read, if one starts here. `is_typed` is Singular's `ideal J =`.
    pub fn command(&mut self, is_typed: bool) -> Result<bool> {
        let is_program = self.lexer.dialect.is_program();
        if self.bindings.is_empty() && !is_program {
            return Ok(false);
        }
        let left = left_side(&self.lexer).filter(|left| left.assigns());
        let right = left.as_ref().map_or(self.lexer, |left| left.after);
        let targets = left.map(|left| left.names).unwrap_or_default();
        let mut depth = 0;
        let is_inside = |token: &Token| {
            depth += token.nesting();
            depth > 0 || is_typed || !token.is(',')
        };
        let tokens = Vec::from_iter(right.statement().take_while(is_inside));
        let mentions = self.mentions(&tokens);
        let assigned_list = targets.first().copied().filter(|_| self.mentions(&targets).list);
        let is_command = if mentions.result || assigned_list.is_some_and(|list| self.lexer.spelling(list).contains('['))
        {
            true
        } else if mentions.list {
            !self.is_list(&tokens, &right)
        } else {
            is_program
                && !is_typed
                && self.call_at(&right).is_none()
                && self.is_aside(&tokens, &mentions, !targets.is_empty())
        };
        if !is_command {
            return Ok(false);
        } else if let Some(token) = self.change(&tokens, &mentions).or(assigned_list) {
            let cause = format!("`{}` could change the system, and commands are not run", self.lexer.spelling(token));
            let remedy = "give the resulting polynomials; `nonzero` takes the place of a saturation";
            return Err(self.lexer.fault(token.span(), cause, remedy));
        }
        for word in targets.iter().map(|&target| right.spelling(target)).filter(|word| !self.names.occurs(word)) {
            self.bindings.insert(word.to_owned(), Binding::Result);
        }
        let is_kernel = tokens.iter().any(|&token| is_among(self.lexer.spelling(token), KERNELS));
        let start = self.lexer.token.start;
        let end = tokens.last().map_or(right.passed, |last| last.end);
        self.lexer.jump(end);
        if !is_kernel {
            self.commands.push(&right.text[start..end]);
        }
        Ok(true)
    }

    /// The token by which a command would make another system of a list.
    fn change(&self, tokens: &[Token], mentions: &Mentions) -> Option<Token> {
        let is_list = |token: &Token| matches!(self.bindings.get(self.lexer.spelling(*token)), Some(Binding::List(_)));
        let changes = |token: &&Token| {
            let word = self.lexer.spelling(**token);
            let eliminates = matches!(callee(word), Some(Callee::Eliminator | Callee::Keeper));
            let is_of_map = word == "preimage" && self.lists.iter().any(|list| list.kind == ListKind::Map);
            let builds = is_among(word, SUBSTITUTIONS) || callee(word) == Some(Callee::Ideal);
            eliminates || mentions.list && !is_of_map && (is_among(word, CHANGES) || builds && !mentions.result)
        };
        let is_operation = |pair: &&[Token]| {
            is_list(&pair[0]) && pair[1].is_any("+-*/^:") || pair[0].is_any("+*/") && is_list(&pair[1])
        };
        let operator = tokens.windows(2).find(is_operation).map(|pair| pair[usize::from(pair[0].is_name())]);
        tokens.iter().find(changes).copied().or(operator.filter(|_| !mentions.result))
    }
}
