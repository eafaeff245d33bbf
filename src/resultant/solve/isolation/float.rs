//! Complex numbers of any precision and size. Their sizes, and so all error bounds, are logarithms to base two.

use crate::exact::Int;
use crate::resultant::solve::extended::Extended;
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_traits::{ToPrimitive, Zero};

/// `digits · 2^exponent`. An operation to `bits` bits errs by less than 2^(3 − bits) times its largest operand or result.
#[derive(Clone, Default)]
pub(super) struct Float {
    pub digits: Complex<BigInt>,
    pub exponent: i64,
}

fn shifted(digits: &Complex<BigInt>, by: i64) -> Complex<BigInt> {
    let shift = |x: &BigInt| if by >= 0 { x << by } else { x >> -by };
    Complex::new(shift(&digits.re), shift(&digits.im))
}

impl From<&Int> for Float {
    fn from(number: &Int) -> Self {
        Self { digits: BigInt::from(number).into(), exponent: 0 }
    }
}

/// To 62 bits of the larger part. Zero if the number is not finite.
impl From<Extended> for Float {
    fn from(z: Extended) -> Self {
        const KEPT: i64 = 61;
        if !z.is_finite() || z.mantissa == Complex64::ZERO {
            return Self::default();
        }
        let digits = |x: f64| BigInt::from((x * (1u64 << KEPT) as f64) as i64);
        Self { digits: Complex::new(digits(z.mantissa.re), digits(z.mantissa.im)), exponent: z.exponent - KEPT }
    }
}

impl Float {
    fn length(&self) -> i64 {
        self.digits.re.bits().max(self.digits.im.bits()) as i64
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    pub fn rounded(mut self, bits: i64) -> Self {
        let excess = self.length() - bits;
        if excess > 0 {
            self.digits.re >>= excess;
            self.digits.im >>= excess;
            self.exponent += excess;
        }
        self
    }

    pub fn conjugate(&self) -> Self {
        Self { digits: self.digits.conj(), exponent: self.exponent }
    }

    pub fn real_part(&self) -> Self {
        Self { digits: self.digits.re.clone().into(), exponent: self.exponent }
    }

    pub fn plus(&self, other: &Self, bits: i64) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other.clone() } else { self.clone() };
        }
        let top = (self.exponent + self.length()).max(other.exponent + other.length());
        let exponent = (top - bits - 2).max(self.exponent.min(other.exponent));
        let aligned = |own: &Self| shifted(&own.digits, own.exponent - exponent);
        Self { digits: aligned(self) + aligned(other), exponent }
    }

    pub fn minus(&self, other: &Self, bits: i64) -> Self {
        self.plus(&Self { digits: -&other.digits, exponent: other.exponent }, bits)
    }

    /// With the relative error of a double, however much cancels.
    pub fn difference(&self, other: &Self) -> Extended {
        self.minus(other, self.length().max(other.length()) + 64).to_extended()
    }

    pub fn times(&self, other: &Self, bits: i64) -> Self {
        let (a, b) = (&self.digits, &other.digits);
        let digits = Complex::new(&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re);
        Self { digits, exponent: self.exponent + other.exponent }.rounded(bits)
    }

    /// Zero if the divisor is.
    pub fn over(&self, divisor: &Self, bits: i64) -> Self {
        let divisor = divisor.clone().rounded(bits + 4);
        let norm = divisor.digits.norm_sqr();
        if norm.is_zero() {
            return Self::default();
        }
        let above = self.times(&Self { digits: divisor.digits.conj(), exponent: -divisor.exponent }, bits + 4);
        let room = bits + 4 + norm.bits() as i64 - above.length();
        let digits = shifted(&above.digits, room);
        Self { digits: Complex::new(digits.re / &norm, digits.im / &norm), exponent: above.exponent - room }
    }

    pub fn to_extended(&self) -> Extended {
        let excess = (self.length() - 120).max(0);
        let digits = shifted(&self.digits, -excess);
        let part = |x: &BigInt| x.to_f64().unwrap_or_default();
        Extended::new(Complex64::new(part(&digits.re), part(&digits.im)), self.exponent + excess)
    }

    pub fn size(&self) -> f64 {
        self.to_extended().size()
    }
}
