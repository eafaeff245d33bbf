//! Sines, cosines and exponentials, as rational functions.
//!
//! A parameter that stands only inside them can be changed: for the tangent of its half, or for its exponential. The
//! image stays the same, and the new parameter takes the old one's name.

use super::angles::{Angle, AngleForm, Period};
use super::parser::Parser;
use crate::error::Result;
use crate::exact::Int;
use crate::format::keywords::is_among;
use crate::format::token::{Kind, Token};
use crate::polynomial::Fraction;
use crate::run::Limit;

const CIRCULAR: &str = "sin cos tan cot sec csc";
pub(super) const PI: &str = "pi Pi PI π";
const EXPONENTIAL: &str = "exp sinh cosh tanh";

/// A name, and how many of its units.
type Turn = (usize, Int);

fn number(value: i64) -> Fraction {
    Fraction::number(value.into(), Int::ONE)
}

impl Parser<'_> {
    /// The value of the function that starts here, if one does.
    pub fn function(&mut self) -> Result<Option<Fraction>> {
        let token = self.lexer.token;
        if token.span().len() < 3 {
            return Ok(None);
        }
        let word = self.lexer.name(token).to_lowercase();
        let is_exponential = is_among(&word, EXPONENTIAL);
        if !(is_exponential || is_among(&word, CIRCULAR)) || self.names.is_declared(self.lexer.spelling(token)) {
            return Ok(None);
        }
        self.lexer.advance();
        let exponent = self.exponent()?.unwrap_or(Int::ONE);
        if exponent.is_negative() {
            let cause = "it is ambiguous whether this is the inverse function, which is not rational";
            return Err(self.lexer.fault(token.start..self.lexer.passed, cause, "write 1/ for a reciprocal"));
        }
        let turns = self.turns(token, is_exponential)?;
        let locate = self.since(token.start);
        let value = self.value_of(&word, is_exponential, &turns);
        value.and_then(|value| self.arithmetic.power(&value, &exponent)).map(Some).map_err(locate)
    }

    /// In brackets, or a number and a name.
    fn argument(&mut self) -> Result<Fraction> {
        if let Some(closer) = self.lexer.token.closer() {
            return self.bracketed(self.lexer.token, closer);
        }
        self.lexer.check(Limit::Nesting, self.depth, "the depth of this nested formula", self.lexer.token.span())?;
        self.depth += 1;
        let factor = if self.lexer.token.kind == Kind::Number { self.atom(false)? } else { number(1) };
        let name = self.atom(false)?;
        self.depth -= 1;
        let next = self.lexer.token;
        if next.is_any("^/") || next.kind == Kind::Superscript {
            return Err(self.lexer.fault(
                next.span(),
                "it is ambiguous whether this belongs to the angle",
                "add brackets",
            ));
        }
        self.arithmetic.multiply(factor, &name)
    }

    fn turns(&mut self, function: Token, is_exponential: bool) -> Result<Vec<Turn>> {
        let is_nested = std::mem::replace(&mut self.is_in_angle, true);
        let outside = std::mem::take(&mut self.uses.bare_names);
        let argument = self.argument()?;
        let inside = std::mem::replace(&mut self.uses.bare_names, outside);
        self.is_in_angle = is_nested;
        let lexer = self.lexer;
        let refusal = |why: &str| {
            let cause = format!("`{}` is not algebraic here: {why}", lexer.name(function));
            lexer.fault(function.start..lexer.passed, cause, "only sums of multiples of parameters can be angles")
        };
        if is_nested {
            return Err(refusal("it stands in another such function"));
        }
        let mut turns = Vec::new();
        for (monomial, count) in argument.numerator.terms() {
            let is_pi = |&(name, power): &(usize, i64)| power == 1 && is_among(self.names.spelling(name), PI);
            let (pi, names): (Vec<_>, Vec<_>) = monomial.powers().partition(is_pi);
            let name = match names[..] {
                [(name, 1)] if argument.is_polynomial() && inside.contains(&name) => name,
                _ => return Err(refusal("its argument has a term that is no multiple of one name")),
            };
            let spelling = self.names.spelling(name).to_owned();
            let (sine, _) = self.names.enter_as(format!("sin({spelling})"), &lexer, function)?;
            let common = argument.scale.gcd(count);
            let multiple = (count.abs() / &common, &argument.scale / common);
            let period = Period { is_exponential, has_pi: !pi.is_empty() };
            let fresh = Angle { function, period, unit: multiple.clone(), sine: None };
            let angle = self.angles.by_name.entry(spelling).or_insert(fresh);
            if angle.period != period {
                return Err(refusal("its parameter also stands in a function of another period"));
            }
            let unit = (angle.unit.0.gcd(&multiple.0), angle.unit.1.lcm(&multiple.1));
            self.angles.are_refined |= unit != angle.unit;
            turns.push((name, count * &unit.1 / (&argument.scale * &unit.0)));
            angle.unit = unit;
            angle.sine = Some(sine).filter(|_| !is_exponential);
        }
        Ok(turns)
    }

    fn value_of(&mut self, function: &str, is_exponential: bool, turns: &[Turn]) -> Result<Fraction> {
        let (even, odd) = if is_exponential { self.hyperbolic(turns)? } else { self.circular(turns)? };
        let (above, below) = match function {
            "sin" | "sinh" => return Ok(odd),
            "cos" | "cosh" => return Ok(even),
            "exp" => return self.difference(even, odd.negated(), self.lexer.passed),
            "tan" | "tanh" => (odd, even),
            "cot" => (even, odd),
            "sec" => (number(1), even),
            _ => (number(1), odd),
        };
        let inverse = self.whole_reciprocal(&below)?;
        self.arithmetic.multiply(above, &inverse)
    }

    fn hyperbolic(&mut self, turns: &[Turn]) -> Result<(Fraction, Fraction)> {
        let half = Fraction::number(Int::ONE, Int::from(2));
        let (mut up, mut down, at) = (half.clone(), half, self.lexer.passed);
        for (name, count) in turns {
            for (own, count) in [(&mut up, count.clone()), (&mut down, -count)] {
                let power = self.arithmetic.power(&Fraction::name(*name), &count)?;
                *own = self.arithmetic.multiply(power, own)?;
            }
        }
        Ok((self.difference(up.clone(), down.clone().negated(), at)?, self.difference(up, down, at)?))
    }

    /// The cosine and the sine of an angle's unit.
    fn unit_rotation(&mut self, name: usize) -> Result<(Fraction, Fraction)> {
        let sine = self.angles.by_name[self.names.spelling(name)].sine;
        if let (AngleForm::SineAndCosine, Some(sine)) = (self.angles.form, sine) {
            return Ok((Fraction::name(name), Fraction::name(sine)));
        }
        let at = self.lexer.passed;
        let square = self.arithmetic.power(&Fraction::name(name), &Int::from(2))?;
        let less = self.difference(number(1), square.clone(), at)?;
        let more = self.difference(number(1), square.negated(), at)?;
        let share = self.arithmetic.inverse(&more)?;
        let twice = self.arithmetic.multiply(number(2), &Fraction::name(name))?;
        Ok((self.arithmetic.multiply(less, &share)?, self.arithmetic.multiply(twice, &share)?))
    }

    /// The cosine and the sine, by one rotation for each unit.
    fn circular(&mut self, turns: &[Turn]) -> Result<(Fraction, Fraction)> {
        let (mut cosine, mut sine, at) = (number(1), number(0), self.lexer.passed);
        for (name, count) in turns {
            let (c, s) = self.unit_rotation(*name)?;
            let s = if count.is_negative() { s.negated() } else { s };
            for _ in 0..count.abs().saturating_usize() {
                let mut times = |a: &Fraction, b: &Fraction| self.arithmetic.multiply(a.clone(), b);
                let [cc, ss, cs, sc] = [times(&cosine, &c)?, times(&sine, &s)?, times(&cosine, &s)?, times(&sine, &c)?];
                cosine = self.difference(cc, ss, at)?;
                sine = self.difference(cs, sc.negated(), at)?;
            }
        }
        Ok((cosine, sine))
    }
}
