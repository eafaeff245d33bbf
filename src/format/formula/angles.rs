//! Sines, cosines and exponentials, as rational functions.
//!
//! A parameter that stands only inside them can be changed: for the tangent of its half, or for its exponential. The
//! image stays the same, and the new parameter takes the old one's name.

use super::expression::Parser;
use crate::error::Result;
use crate::exact::Int;
use crate::format::keywords::is_among;
use crate::format::lexer::{Kind, Token};
use crate::polynomial::Fraction;
use indexmap::IndexMap;

const CIRCULAR: &str = "sin cos tan cot sec csc";
const EXPONENTIAL: &str = "exp sinh cosh tanh";

#[derive(Clone)]
pub(super) struct Angle {
    /// The first function that has it.
    pub function: Token,
    /// The name of the sine of its unit, unless it stands in exponentials.
    pub sine: Option<usize>,
    /// Whether that is an exponential, and whether π multiplies the name there.
    family: (bool, bool),
    /// It stands only in whole multiples of this fraction of it.
    unit: (Int, Int),
}

/// What the name of an angle stands for once its functions are read.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum AngleForm {
    /// The tangent of half its unit.
    #[default]
    HalfTangent,
    /// The cosine of its unit. The sine has a name of its own.
    SineAndCosine,
}

/// By the names of the parameters. A text is read again with these if `are_refined`.
#[derive(Clone, Default)]
pub(super) struct Angles {
    pub by_name: IndexMap<String, Angle>,
    pub are_refined: bool,
    pub form: AngleForm,
}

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
        if !(is_exponential || is_among(&word, CIRCULAR)) || self.names.is_known(self.lexer.spelling(token)) {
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
        self.lexer.check(
            crate::run::Limit::Nesting,
            self.depth,
            "the depth of this nested formula",
            self.lexer.token.span(),
        )?;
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
        let was_in_angle = std::mem::replace(&mut self.is_in_angle, true);
        let (argument, lexer) = (self.argument()?, self.lexer);
        self.is_in_angle = was_in_angle;
        let refusal = |why: &str| {
            let cause = format!("`{}` is not algebraic here: {why}", lexer.name(function));
            lexer.fault(function.start..lexer.passed, cause, "only sums of multiples of parameters can be angles")
        };
        let mut turns = Vec::new();
        for (monomial, count) in argument.numerator.terms() {
            let is_pi = |&(name, power): &(usize, i64)| power == 1 && is_among(self.names.spelling(name), "pi Pi PI π");
            let (pi, names): (Vec<_>, Vec<_>) = monomial.powers().partition(is_pi);
            let (&[(name, 1)], true) = (&names[..], argument.is_polynomial()) else {
                return Err(refusal("its argument has a term that is no multiple of one name"));
            };
            for (factor, _) in monomial.powers() {
                let usage = self.names.usage(factor);
                (usage.uses, usage.angles) = (usage.uses.saturating_sub(1), usage.angles + usize::from(factor == name));
            }
            let common = argument.scale.gcd(count);
            let own = (count.abs() / &common, &argument.scale / common);
            let family = (is_exponential, !pi.is_empty());
            if !self.names.usages[name].occurs() || self.conditions.roots.iter().any(|root| root.name == name) {
                return Err(refusal("its argument has a term that is no multiple of one name"));
            }
            let spelling = format!("sin({})", self.names.spelling(name));
            let sine = Some(self.names.enter_as(spelling, &lexer, function)?.0).filter(|_| !is_exponential);
            let angle = self.angles.by_name.entry(self.names.spelling(name).to_owned());
            let angle = angle.or_insert(Angle { function, sine, family, unit: own.clone() });
            if angle.family != family {
                return Err(refusal("its parameter also stands in a function of another period"));
            }
            let unit = (angle.unit.0.gcd(&own.0), angle.unit.1.lcm(&own.1));
            self.angles.are_refined |= unit != angle.unit;
            turns.push((name, count * &unit.1 / (&argument.scale * &unit.0)));
            angle.unit = unit;
            angle.sine = sine;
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
                (cosine, sine) = (self.difference(cc, ss, at)?, self.difference(cs, sc.negated(), at)?);
            }
        }
        Ok((cosine, sine))
    }
}
