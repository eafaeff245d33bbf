//! Calls of other systems' functions: those that build a list, solve it, or say what to eliminate from it.

use super::arguments::Others;
use super::callees::{Call, Callee, callee};
use super::names::Role;
use super::parser::{Bracket, Parser};
use super::values::{Binding, List, ListKind, Ring};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::token::Token;

const DOMAINS: &str = "Reals Complexes Integers Rationals";

impl<'a> Parser<'a> {
    /// The call that starts at a place, if one does.
    pub fn call_at(&self, lexer: &Lexer<'a>) -> Option<Call<'a>> {
        let mut ahead = *lexer;
        let mut name = Some(ahead.advance()).filter(|token| token.is_name())?;
        let mut receiver = None;
        if ahead.is_joined() && (ahead.accept('.') || ahead.accept(':') && ahead.accept('-')) {
            receiver = Some(name).filter(|&name| self.binding(lexer.spelling(name)).is_some());
            name = ahead.advance();
        }
        let word = lexer.spelling(name);
        let callee = callee(word).filter(|_| !self.names.is_declared(word))?;
        let is_open = ahead.token.closer().is_some() || callee == Callee::Ideal && ahead.token.is('<');
        let is_ring = |token: Token| self.ring(lexer.spelling(token)).is_some();
        let is_of_rings = callee != Callee::RingMap || receiver.into_iter().chain(ahead.tokens().take(2)).any(is_ring);
        (is_open && is_of_rings).then_some(Call { callee, name, receiver, arguments: ahead })
    }

    /// Adds the entries of the call that starts here, if one does.
    pub fn call(&mut self, list: &mut List) -> Result<bool> {
        let Some(call) = self.call_at(&self.lexer) else { return Ok(false) };
        let mut others = Others::default();
        if let Some(receiver) = call.receiver {
            self.receiver(receiver, list, &mut others)?;
        }
        self.lexer = call.arguments;
        let closer = self.lexer.advance().closer().unwrap_or('>');
        match call.callee {
            Callee::Tuple | Callee::Ideal => {
                self.ring_argument(&mut others);
                self.entries_until(Bracket { closer, has_rows: false }, list)?;
            }
            _ => self.arguments(&call, closer, list, &mut others)?,
        }
        let kind = match call.callee {
            Callee::Tuple => ListKind::Tuple,
            Callee::Plot | Callee::RingMap => ListKind::Map,
            _ => ListKind::System,
        };
        list.kind = list.kind.max(kind);
        self.apply(&call, list, others)?;
        self.printed_ring()?;
        Ok(true)
    }

    fn receiver(&mut self, receiver: Token, list: &mut List, others: &mut Others) -> Result<()> {
        match self.binding(self.lexer.spelling(receiver)) {
            Some(Binding::Ring(ring)) => others.rings.push(ring.clone()),
            Some(&Binding::List(position)) => self.absorb(position, list)?,
            _ => {
                let whole = self.lexer;
                self.lexer = whole.until(receiver.end);
                let item = self.statement()?;
                list.items.push(item);
                self.lexer = whole;
            }
        }
        Ok(())
    }

    /// Gives the names of a call their roles.
    fn apply(&mut self, call: &Call, list: &mut List, mut others: Others) -> Result<()> {
        let lexer = self.lexer;
        for names in &mut others.name_lists {
            names.retain(|&token| !is_among(lexer.spelling(token), DOMAINS));
        }
        others.name_lists.retain(|names| !names.is_empty());
        let names = others.name_lists.concat();
        let spelled = |names: &[Token]| Vec::from_iter(names.iter().map(|&token| lexer.name(token)));
        match call.callee {
            Callee::Tuple | Callee::Ideal => Ok(()),
            // Mathematica's has the names that stay, and then those that go.
            Callee::Basis
                if lexer.spelling(call.name) == "GroebnerBasis"
                    && call.arguments.token.is('[')
                    && others.name_lists.len() == 2 =>
            {
                self.eliminate_by(call, spelled(&others.name_lists[1]))
            }
            Callee::Basis | Callee::Solver | Callee::Plot => {
                let role = if call.callee == Callee::Plot { Role::Eliminated } else { Role::Variable };
                self.declare_occurring(&names, role);
                Ok(())
            }
            // In one variable, a resultant or a discriminant needs no name.
            Callee::Eliminator if names.is_empty() && !lexer.spelling(call.name).contains("lim") => Ok(()),
            Callee::Eliminator => self.eliminate_by(call, spelled(&names)),
            Callee::Keeper => {
                let kept = spelled(&names);
                let mut gone = match others.count {
                    Some(count) => self.names.with_role(Role::Variable).into_iter().take(count).collect(),
                    None if kept.is_empty() => Vec::new(),
                    None => self
                        .names
                        .those(|usage| (usage.occurs() || usage.is_on_the_left) && usage.role != Role::Constant),
                };
                gone.retain(|&name| !kept.iter().any(|own| own == self.names.spelling(name)));
                self.eliminate_by(call, gone.iter().map(|&name| self.names.spelling(name).to_owned()).collect())
            }
            Callee::RingMap => self.name_images(call.name, list, &others.rings),
        }
    }

    fn eliminate_by(&mut self, call: &Call, spellings: Vec<String>) -> Result<()> {
        let mut names = Vec::new();
        for spelling in spellings {
            // In Singular, `st` is the product of two variables.
            let is_glued = self.lexer.dialect.has_short_form()
                && !self.names.is_declared(&spelling)
                && self.names.are_declared_letters(&spelling);
            let parts = if is_glued { spelling.chars().map(String::from).collect() } else { vec![spelling] };
            for part in parts {
                names.push(self.names.declare(part, Role::Eliminated, &self.lexer, call.name)?);
            }
        }
        names.sort_unstable();
        let remedy = if names.is_empty() {
            "name the variables that go"
        } else if self.called_to_eliminate.as_ref().is_some_and(|earlier| *earlier != names) {
            "an earlier call eliminates other names; keep one elimination in a file"
        } else {
            self.called_to_eliminate = Some(names);
            return Ok(());
        };
        Err(self.lexer.fault(call.name.span(), "this call is not understood", remedy))
    }

    /// Names the entries of a ring map after the variables of its source, which is the ring that they do not use.
    pub fn name_images(&mut self, call: Token, list: &mut List, rings: &[Ring]) -> Result<()> {
        let is_source = |ring: &&Ring| {
            ring.variables.len() == list.items.len() && !ring.variables.iter().any(|name| self.names.occurs(name))
        };
        let Some(source) = rings.iter().find(is_source) else {
            let remedy = "give one image for each variable of a ring, in the variables of another";
            return Err(self.lexer.fault(call.span(), "this ring map is not understood", remedy));
        };
        self.make_constants(&source.variables);
        for (item, spelling) in list.items.iter_mut().zip(&source.variables) {
            let (name, usage) = self.names.enter_as(spelling.clone(), &self.lexer, call)?;
            usage.first_use = call.start;
            item.left = Some(name);
        }
        list.kind = ListKind::Map;
        Ok(())
    }
}
