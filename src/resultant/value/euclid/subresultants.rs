//! The resultant over the integers by Collins's subresultant sequence, for low degrees.

use crate::error::Result;
use crate::exact::Int;
use crate::run::Control;

/// The remainder of `a` times the leading coefficient of `b` to the length of the quotient, without its last zeros.
fn pseudo_remainder(mut a: Vec<Int>, b: &[Int]) -> Vec<Int> {
    let degree = b.len() - 1;
    // An entry gets the powers of the leading coefficient that it has missed when the division reaches it.
    let mut missed = Int::ONE;
    for shift in (0..a.len() - degree).rev() {
        let top = a.pop().unwrap_or_default();
        missed = &missed * &b[degree];
        for (power, coefficient) in b[..degree].iter().enumerate() {
            let factor = if power == 0 { &missed } else { &b[degree] };
            a[shift + power] = &a[shift + power] * factor - &top * coefficient;
        }
    }
    while a.last().is_some_and(Int::is_zero) {
        a.pop();
    }
    a
}

/// For leading coefficients that are not zero, and `a` at least as long as `b`.
pub(super) fn resultant(mut a: Vec<Int>, mut b: Vec<Int>, control: &Control) -> Result<Int> {
    // The last leading coefficient, and that of the last subresultant.
    let (mut lead, mut principal, mut is_negated) = (Int::ONE, Int::ONE, false);
    let next_principal = |lead: &Int, principal: &Int, gap: usize| match gap as u32 {
        0 => principal.clone(),
        gap => lead.pow(gap) / principal.pow(gap - 1),
    };
    while b.len() > 1 {
        control.proceed()?;
        let gap = a.len() - b.len();
        is_negated ^= a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
        let divisor = lead * principal.pow(gap as u32);
        let next = pseudo_remainder(a, &b).into_iter().map(|coefficient| coefficient / &divisor).collect();
        lead = b[b.len() - 1].clone();
        a = std::mem::replace(&mut b, next);
        // It would serve only as a divisor to the power 0.
        if b.len() > 1 || a.len() > 2 {
            principal = next_principal(&lead, &principal, gap);
        }
    }
    let Some(constant) = b.first() else { return Ok(Int::ZERO) };
    let value = next_principal(constant, &principal, a.len() - 1);
    Ok(if is_negated { -value } else { value })
}
