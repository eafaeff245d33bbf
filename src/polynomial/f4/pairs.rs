//! The critical pairs that are still to be reduced, thinned out by the criteria of Gebauer and Möller.

use super::monomials::{MonomialId, Monomials};
use super::trace::PolynomialId;

/// A monic polynomial that has entered the basis.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub polynomial: PolynomialId,
    pub lead: MonomialId,
    /// By how much its sugar, the degree that it would have in a homogeneous computation, exceeds that of `lead`.
    pub excess: u32,
}

pub(super) struct Pair {
    pub members: [Member; 2],
    pub lcm: MonomialId,
    /// That of the S-polynomial, or its sugar. Pairs of the least degree come first.
    pub degree: u32,
}

#[derive(Default)]
pub(super) struct Pairs {
    /// The members whose leading monomials no later one divides.
    pub minimal: Vec<Member>,
    pending: Vec<Pair>,
}

impl Pairs {
    pub fn least_degree(&self) -> Option<u32> {
        self.pending.iter().map(|pair| pair.degree).min()
    }

    pub fn take(&mut self, degree: u32) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.degree == degree).collect()
    }

    pub fn clear(&mut self) {
        self.pending.clear();
    }

    /// No leading monomial so far may divide that of `new`.
    pub fn insert(&mut self, new: Member, monomials: &mut Monomials) {
        self.pending.retain(|pair| {
            !monomials.divides(new.lead, pair.lcm)
                || pair.members.iter().any(|member| monomials.lcm(member.lead, new.lead) == pair.lcm)
        });

        let mut candidates = Vec::new();
        for &old in &self.minimal {
            let lcm = monomials.lcm(old.lead, new.lead);
            let degree = monomials.degree(lcm);
            let is_coprime = degree == monomials.degree(old.lead) + monomials.degree(new.lead);
            let pair = Pair { members: [old, new], lcm, degree: degree + old.excess.max(new.excess) };
            candidates.push((degree, is_coprime, pair));
        }
        // A coprime pair reduces to zero, and stands for all pairs with its least common multiple.
        candidates.sort_by_key(|&(degree, is_coprime, _)| (degree, !is_coprime));
        let mut divisors = Vec::new();
        for (_, is_coprime, pair) in candidates {
            if divisors.iter().any(|&divisor| monomials.divides(divisor, pair.lcm)) {
                continue;
            }
            divisors.push(pair.lcm);
            if !is_coprime {
                self.pending.push(pair);
            }
        }

        self.minimal.retain(|old| !monomials.divides(new.lead, old.lead));
        self.minimal.push(new);
    }
}
