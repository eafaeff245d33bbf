//! Calls of other systems' functions: those that build a list, solve it, or say what to eliminate from it.

use super::names::Role;
use super::parser::{Bracket, Parser};
use super::trigonometry::PI;
use super::values::{Binding, List, ListKind, Ring};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::token::{Kind, Token};

/// What a function makes of its formulas, and of the names among its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Callee {
    /// It has only entries.
    Tuple,
    Ideal,
    /// The names are the unknowns. It returns an ideal with the same zeros.
    Basis,
    /// The names are the unknowns.
    Solver,
    /// The names go.
    Eliminator,
    /// The names stay, or a number counts the first variables, which go.
    Keeper,
    /// Each later argument starts with a parameter.
    Plot,
    /// The entries are the images of a ring's variables.
    RingMap,
}

const CALLEES: [(Callee, &str); 8] = [
    (Callee::Tuple, "vector Vector Matrix matrix Tuple And array List Sequence"),
    (Callee::Ideal, "ideal Ideal PolynomialIdeal"),
    (Callee::Basis, "System polySystem groebner groebner_basis GroebnerBasis Basis gbasis std slimgb gb"),
    (Callee::Solver, "solve Solve NSolve Reduce nonlinsolve fsolve vpasolve solve_poly_system solveSystem"),
    (Callee::Eliminator, "eliminate Eliminate elimination_ideal elim resultant Resultant discriminant Discriminant"),
    (Callee::Keeper, "EliminationIdeal"),
    (Callee::Plot, "ParametricPlot ParametricPlot3D parametric_plot parametric_plot3d plot_parametric"),
    (Callee::RingMap, "map hom"),
];
/// Where a call is all that they print, it is read.
pub(super) const PRINTERS: &str = "print println pprint show display disp Print toString";
const DOMAINS: &str = "Reals Complexes Integers Rationals";

pub(super) fn callee(word: &str) -> Option<Callee> {
    CALLEES.iter().find(|(_, words)| is_among(word, words)).map(|&(callee, _)| callee)
}

pub(super) struct Call<'a> {
    pub callee: Callee,
    name: Token,
    /// What stands before the dot of a method.
    receiver: Option<Token>,
    /// The text from its bracket on.
    arguments: Lexer<'a>,
}

/// The arguments of a call that are no formulas.
#[derive(Default)]
struct Others {
    name_lists: Vec<Vec<Token>>,
    rings: Vec<Ring>,
    count: Option<usize>,
}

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
        let is_ring = |token: Token| matches!(self.binding(lexer.spelling(token)), Some(Binding::Ring(_)));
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

    /// Passes a ring that stands alone as an argument, with its separator.
    fn ring_argument(&mut self, others: &mut Others) -> bool {
        let [word, next] = self.lexer.next_words();
        let ring = match self.binding(word) {
            Some(Binding::Ring(ring)) => ring.clone(),
            _ if is_among(word, "QQ ZZ SR") => Ring::default(),
            // Magma's bar follows nothing else.
            _ if next == "|" => Ring::default(),
            _ => return false,
        };
        if !is_among(next, ", | )") {
            return false;
        }
        others.rings.push(ring);
        self.lexer.advance();
        if next != ")" {
            self.lexer.advance();
        }
        true
    }

    /// The tokens of the argument that starts here.
    fn argument_tokens(&self) -> Vec<Token> {
        let mut depth = 0;
        let is_inside = |token: &Token| {
            depth += token.nesting();
            depth > 0 || depth == 0 && !token.is_any(",;")
        };
        self.lexer.tokens().take_while(is_inside).collect()
    }

    /// The names of an argument that has nothing else. Singular writes them as a product.
    fn only_names(&self, tokens: &[Token]) -> Option<Vec<Token>> {
        let mut names = Vec::new();
        for &token in tokens {
            match self.binding(self.lexer.spelling(token)) {
                Some(Binding::Names(named)) => names.extend(named),
                Some(_) => return None,
                None if token.is_name() => names.push(self.name_token(token)),
                None if token.nesting() != 0 || token.is(',') => {}
                None if self.lexer.dialect.has_short_form()
                    && (token.is('*') || names.last().is_some_and(|last: &Token| token.end < last.end)) => {}
                None => return None,
            }
        }
        Some(names).filter(|names| !names.is_empty())
    }

    fn arguments(&mut self, call: &Call, closer: char, list: &mut List, others: &mut Others) -> Result<()> {
        self.open(closer);
        // After a list of formulas, no argument is a formula.
        let mut has_list = list.items.len() > 1;
        let mut is_first = call.receiver.is_none();
        while !self.lexer.accept(closer) {
            if self.ring_argument(others) {
                continue;
            }
            let tokens = self.argument_tokens();
            let Some(&first) = tokens.first() else {
                return Err(self.lexer.unexpected(&format!("an argument or `{closer}`")));
            };
            let follows_and = self.lexer.text[..self.lexer.passed].ends_with("&&");
            // Only Macaulay2's `eliminate` can have its names first.
            let may_be_names = !is_first || self.lexer.spelling(call.name) == "eliminate";
            let names = self.only_names(&tokens).filter(|_| may_be_names && call.callee != Callee::RingMap);
            let is_formula = |token: &Token| {
                let word = self.lexer.spelling(*token);
                self.names.occurs(&self.lexer.name(*token))
                    || matches!(self.binding(word), Some(Binding::Formula(_) | Binding::List(_)))
            };
            if !list.items.is_empty() && call.callee == Callee::Plot {
                others.name_lists.push(tokens.iter().copied().find(|token| token.is_name()).into_iter().collect());
            } else if !is_first && self.is_option(&tokens) {
                self.option(&tokens);
            } else if let Some(names) = names {
                others.name_lists.push(names);
            } else if list.items.is_empty() || follows_and || !has_list && tokens.iter().any(|token| token.is_name()) {
                has_list |= self.container(list)?;
                if self.lexer.token.start == first.start {
                    self.entry(list)?;
                }
                self.end_argument(closer)?;
                is_first = false;
                continue;
            } else if tokens.iter().any(is_formula)
                && !tokens.iter().any(|&token| self.lexer.spelling(token).contains('.') || token.is(':'))
            {
                let remedy = "give the formulas in one list, and then only names";
                return Err(self.lexer.fault(first.span(), "this call is not understood", remedy));
            } else if let [number] = tokens[..] {
                others.count = self.lexer.spelling(number).parse().ok().filter(|_| number.kind == Kind::Number);
            } else {
                // Maple's `{x = 0..1}` names an unknown with its range.
                others.name_lists.push(tokens.iter().copied().filter(is_formula).collect());
            }
            self.lexer.jump(tokens[tokens.len() - 1].end);
            self.end_argument(closer)?;
            is_first = false;
        }
        self.brackets.pop();
        Ok(())
    }

    fn end_argument(&mut self, closer: char) -> Result<()> {
        if self.lexer.token.is(closer) || self.lexer.accept(',') || self.lexer.accept(';') {
            Ok(())
        } else {
            Err(self.lexer.unexpected(&format!("an operator, a comma or `{closer}`")))
        }
    }

    /// Whether an argument is `key = value` or `key -> value`.
    fn is_option(&self, tokens: &[Token]) -> bool {
        let [key, sign, ..] = *tokens else { return false };
        let word = self.lexer.spelling(key);
        key.is_name()
            && sign.is('=')
            && self.lexer.spelling(sign) != "=="
            && !self.names.occurs(word)
            && !self.names.is_declared(word)
    }

    /// Only HomotopyContinuation.jl's options say something of the names.
    fn option(&mut self, tokens: &[Token]) {
        let role = match self.lexer.spelling(tokens[0]) {
            "variables" => Role::Variable,
            "parameters" => Role::Constant,
            _ => return,
        };
        let names = self.only_names(&tokens[2..]).unwrap_or_default();
        self.declare_occurring(&names, role);
    }

    /// A name of a vector stands for its entries.
    fn declare_occurring(&mut self, names: &[Token], role: Role) {
        for &token in names {
            let name = self.lexer.name(token);
            let is_meant = |spelling: &str| {
                spelling.strip_prefix(&name).is_some_and(|rest| rest.is_empty() || rest.starts_with('['))
            };
            for (spelling, usage) in &mut self.names.usages {
                if usage.occurs() && is_meant(spelling) && !is_among(spelling, PI) {
                    usage.role = usage.role.max(role);
                }
            }
        }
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
            Callee::Basis if lexer.spelling(call.name) == "GroebnerBasis" && others.name_lists.len() == 2 => {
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
                    None => self.names.those(|usage| usage.occurs() && usage.role != Role::Constant),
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
