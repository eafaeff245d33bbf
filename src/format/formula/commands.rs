//! The statements of a program that are not run. One that could change the system is refused.

use super::calls::{Callee, PRINTERS, callee};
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
const SUBSTITUTIONS: &str = "subs subst substitute sub ReplaceAll evaluate Evaluate";

/// What the words of a statement stand for.
#[derive(Default)]
struct Mentions {
    list: bool,
    result: bool,
    /// A formula, a ring or a list of names.
    other: bool,
}

impl Parser<'_> {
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
        let start = self.lexer;
        // Maple's statements also end with a colon.
        let colon = start.statement().find(|token| token.is(':')).filter(|_| is_among(word, "with restart"));
        let words = start.statement().take_while(|token| token.is_name()).count();
        let statement = self.skip_statement();
        if let Some(colon) = colon {
            self.lexer.jump(colon.end);
        }
        if !is_program || words > 2 && !statement.contains("import") && !word.starts_with("clear") {
            self.commands.push(statement);
        }
        true
    }

    /// Whether a call that is read is all that a statement prints.
    pub fn prints_a_call(&self) -> bool {
        let mut ahead = self.lexer;
        let is_printer = is_among(ahead.spelling(ahead.token), PRINTERS);
        ahead.advance();
        is_printer
            && ahead.advance().closer().is_some()
            && self.call_at(&ahead).is_some_and(|call| !matches!(call.callee, Callee::Tuple | Callee::Ideal))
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

    /// Passes a statement that computes with what is already read, if one starts here. `is_typed` is Singular's `ideal J =`.
    pub fn command(&mut self, is_typed: bool) -> Result<bool> {
        if self.bindings.is_empty() && !self.lexer.dialect.is_program() {
            return Ok(false);
        }
        let all = Vec::from_iter(self.lexer.statement());
        let left = left_side(&self.lexer).filter(|left| left.assigns());
        let right = left.as_ref().map_or(self.lexer, |left| left.after);
        let (targets, tokens) = all.split_at(all.partition_point(|token| token.start < right.token.start));
        let mentions = self.mentions(tokens);
        let is_entry_assigned = targets.first().is_some_and(|&target| {
            let word = self.lexer.spelling(target);
            word.contains('[') && matches!(self.binding(word), Some(Binding::List(_)))
        });
        let is_unknown_word = |token: &Token| {
            let word = self.lexer.spelling(*token);
            token.is_name() && is_word(word) && self.binding(word).is_none() && !self.names.usages.contains_key(word)
        };
        let is_command = if is_entry_assigned || mentions.result {
            true
        } else if mentions.list {
            !self.is_list(tokens, &right)
        } else if self.lexer.dialect.is_program() && !is_typed {
            let is_text = matches!(tokens, [text] if text.kind == Kind::Quoted);
            let shows_value = left.is_none() && tokens.len() == 1 && mentions.other;
            let has_method = tokens.get(1).is_some_and(|dot| dot.is('.'));
            let is_applied = tokens.first().is_some_and(is_unknown_word) || has_method;
            let is_equation = tokens.iter().any(|token| token.is_any("=≠")) || self.lexer.spelling(right.token) == "Eq";
            let examines =
                left.is_none() && mentions.other && is_applied && !is_equation && self.call_at(&right).is_none();
            is_text || shows_value || examines && !self.is_formula_function(right.token)
        } else {
            false
        };
        if !is_command {
            return Ok(false);
        }
        let assigns_list = is_entry_assigned || self.mentions(targets).list;
        if let Some(token) = self.change(tokens, &mentions).or(targets.first().copied().filter(|_| assigns_list)) {
            let cause = format!("`{}` could change the system, and commands are not run", self.lexer.spelling(token));
            let remedy = "give the resulting polynomials; `nonzero` takes the place of a saturation";
            return Err(self.lexer.fault(token.span(), cause, remedy));
        }
        for &target in targets.iter().filter(|token| token.is_name()) {
            if !self.names.occurs(self.lexer.spelling(target)) {
                self.bindings.insert(self.lexer.spelling(target).to_owned(), Binding::Result);
            }
        }
        let is_kernel = tokens.first().is_some_and(|&first| is_among(self.lexer.spelling(first), "ker kernel"));
        let statement = self.skip_statement();
        if !is_kernel {
            self.commands.push(statement);
        }
        Ok(true)
    }

    fn is_formula_function(&self, token: Token) -> bool {
        is_among(&self.lexer.spelling(token).to_lowercase(), "sqrt sin cos tan exp rational poly")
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
