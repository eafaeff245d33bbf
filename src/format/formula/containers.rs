//! Lists of formulas: in brackets, by a name that a list was given, or as the sum of ideals.

use super::parser::{Bracket, Parser};
use super::values::{Binding, List, ListKind, Statement};
use crate::error::Result;
use crate::exact::Int;
use crate::format::dialect::LineEnd;
use crate::format::lexer::Lexer;
use crate::format::token::{Kind, Token};
use crate::polynomial::Fraction;

/// Lists are nested no deeper. It bounds how often the same brackets are searched for a separator.
const DEEPEST: usize = 6;

impl<'a> Parser<'a> {
    /// The list that opens here, if one does: it has a separator or holds just a list, and no operator follows it.
    fn list_bracket(&self) -> Option<Bracket> {
        let lexer = &self.lexer;
        if lexer.token.is('<') {
            return Some(Bracket { closer: '>', has_rows: false });
        }
        let closer = lexer.token.closer()?;
        let leading = lexer.tokens().take_while(|token| token.closer() == Some(closer)).take(DEEPEST).count() as isize;
        let may_have_rows = closer == ']' && lexer.dialect.line_end == LineEnd::NextRow;
        let (mut ahead, mut depth) = (*lexer, 0);
        let (mut has_commas, mut has_lines) = (false, false);
        // No program groups a formula in square brackets.
        let mut has_separators = closer == ']' && lexer.dialect.is_program();
        loop {
            let token = ahead.advance();
            depth += token.nesting();
            if token.kind == Kind::End {
                return None;
            } else if depth == 0 {
                break;
            } else if depth <= leading {
                let is_row_end = token.is(';') && (closer == ']' || lexer.spelling(token).starts_with('\\'));
                has_commas |= token.is(',') && depth == 1;
                has_separators |= token.is_any(",=≠") || is_row_end;
                has_lines |=
                    depth == 1 && ahead.token.starts_line() && ahead.token.nesting() >= 0 && token.nesting() <= 0;
            }
        }
        let has_rows = may_have_rows && has_lines && !has_commas;
        let next = ahead.token;
        let is_whole = next.starts_line()
            || next.is_any(";:.,)]}>")
            || next.is('+') && self.is_list_at(next.end)
            || lexer.spelling(next) == "'"
            || self.is_times_ring(&ahead);
        ((has_separators || has_rows) && is_whole).then_some(Bracket { closer, has_rows })
    }

    /// Sage makes an ideal by `(f, g)*R`.
    fn is_times_ring(&self, lexer: &Lexer) -> bool {
        matches!(lexer.next_words(), ["*", name] if self.ring(name).is_some())
    }

    /// Whether a list in square brackets, or the name of one, starts at a position.
    fn is_list_at(&self, position: usize) -> bool {
        let ahead = self.lexer.from(position);
        let is_named = matches!(self.bindings.get(ahead.spelling(ahead.token)), Some(Binding::List(_)));
        self.lexer.dialect.is_program() && (is_named || ahead.token.is('['))
    }

    /// Adds the entries of the list that starts here, if one does.
    pub fn container(&mut self, list: &mut List) -> Result<bool> {
        if self.brackets.len() > DEEPEST || !self.single_container(list)? {
            return Ok(false);
        }
        // Python joins lists by a plus, and the sum of ideals has the generators of both.
        while self.lexer.token.is('+') && self.is_same_line() {
            let is_joined = self.lexer.dialect.line_end != LineEnd::NextRow && self.is_list_at(self.lexer.token.end);
            if list.kind != ListKind::System && !is_joined {
                break;
            }
            self.lexer.advance();
            self.entry(list)?;
        }
        Ok(true)
    }

    fn single_container(&mut self, list: &mut List) -> Result<bool> {
        if self.call(list)? {
            return Ok(true);
        } else if let Some(&Binding::List(position)) = self.bindings.get(self.lexer.spelling(self.lexer.token)) {
            self.lexer.advance();
            return self.absorb(position, list).map(|()| true);
        }
        let Some(bracket) = self.list_bracket() else { return Ok(false) };
        self.lexer.advance();
        self.entries_until(bracket, list)?;
        if self.is_times_ring(&self.lexer) {
            self.lexer.advance();
            self.lexer.advance();
            list.kind = list.kind.max(ListKind::System);
        }
        Ok(true)
    }

    /// Copies the entries of an earlier list.
    pub fn absorb(&mut self, position: usize, list: &mut List) -> Result<()> {
        self.check_count(list.items.len() + self.lists[position].items.len().saturating_sub(1))?;
        self.lists[position].is_absorbed = true;
        list.kind = list.kind.max(self.lists[position].kind);
        for item in &self.lists[position].items {
            // The product with 1 is a copy that counts against the limits.
            let value = self.arithmetic.multiply(Fraction::number(Int::ONE, Int::ONE), &item.value)?;
            list.items.push(Statement { value, ..item.clone() });
        }
        Ok(())
    }

    /// Reads one entry: a formula, an inequation or a list.
    pub fn entry(&mut self, list: &mut List) -> Result<()> {
        if !self.container(list)? && !self.inequation()? {
            self.check_count(list.items.len())?;
            self.skip_label();
            let item = self.statement()?;
            list.items.push(item);
        }
        Ok(())
    }

    /// Reads entries up to the closer, and past it. Singular's lists close with a semicolon, or with the text.
    pub fn entries_until(&mut self, bracket: Bracket, list: &mut List) -> Result<()> {
        let is_end = |token: Token| token.is(bracket.closer) || bracket.closer == ';' && token.kind == Kind::End;
        self.brackets.push(bracket);
        while !is_end(self.lexer.token) {
            self.entry(list)?;
            let token = self.lexer.token;
            if is_end(token) {
                break;
            } else if token.is_any(",;") || self.lexer.spelling(token) == "and" {
                self.lexer.advance();
            } else if !(bracket.has_rows && token.starts_line()) || token.kind == Kind::End {
                return Err(self.lexer.unexpected(&format!("an operator, a comma or `{}`", bracket.closer)));
            }
        }
        self.brackets.pop();
        if bracket.closer != ';' {
            self.lexer.advance();
        }
        Ok(())
    }
}
