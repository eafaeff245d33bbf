//! A partial triangulation, as the choices that led to it.
//!
//! Each choice closes the open wall that the fewest simplices can still close. So a triangulation has just one path, and
//! an orbit is counted at the member whose path comes first. An image of the present triangulation that has followed its
//! path so far must not take an earlier turn, which rules simplices out long before either is whole.

use super::catalogue::{Catalogue, Id, Side};
use super::symmetry::Cosets;
use crate::triangulation::Simplex;
use crate::triangulation::mask::Mask;

const UNKNOWN: Id = Id::MAX;

/// A symmetry that takes the first `step` choices to chosen simplices. Its inverse gives an image that starts alike.
#[derive(Clone, Copy)]
struct Image {
    /// Where it takes the first simplex, and its place in the stabiliser.
    target: Id,
    fixing: u32,
    step: u32,
    /// Where it takes the next choice.
    awaited: Id,
}

/// The state before a choice.
#[derive(Clone, Default)]
struct Frame {
    /// A bit for each simplex that is chosen or may be.
    allowed: Vec<u64>,
    /// The open walls, with ranges of `closers`.
    open: Vec<Side>,
    closers: Vec<Id>,
    /// The wall to close.
    next: Side,
    images: Vec<Image>,
}

impl Frame {
    #[inline]
    fn choices(&self) -> &[Id] {
        &self.closers[self.next.start as usize..self.next.end as usize]
    }

    #[inline]
    fn allows(&self, id: Id) -> bool {
        self.allowed[id as usize / 64] >> (id % 64) & 1 == 1
    }

    /// Adds a wall with those of its closers that are allowed. False if there is none.
    #[inline(always)]
    fn open(&mut self, wall: Simplex, closers: &[Id], end: &mut usize) -> bool {
        let start = *end;
        if self.closers.len() < start + closers.len() {
            self.closers.resize(2 * (start + closers.len()), 0);
        }
        for &id in closers {
            self.closers[*end] = id;
            *end += usize::from(self.allows(id));
        }
        let side = Side { wall, start: start as u32, end: *end as u32 };
        if self.open.is_empty() || side.end - side.start < self.next.end - self.next.start {
            self.next = side;
        }
        self.open.push(side);
        *end > start
    }
}

pub(super) struct Path<'a> {
    catalogue: &'a Catalogue,
    cosets: Option<&'a Cosets>,
    pub chosen: Vec<Id>,
    /// Where each simplex was last chosen.
    places: Vec<u32>,
    frames: Vec<Frame>,
    spare: Box<[u64]>,
}

impl<'a> Path<'a> {
    pub fn new(catalogue: &'a Catalogue, cosets: Option<&'a Cosets>) -> Self {
        let firsts = cosets.map_or(&catalogue.firsts, |cosets| &cosets.firsts);
        let next = Side { end: firsts.len() as u32, ..Side::default() };
        let root =
            Frame { allowed: vec![u64::MAX; catalogue.words()], closers: firsts.clone(), next, ..Frame::default() };
        Self {
            catalogue,
            cosets,
            chosen: Vec::new(),
            places: vec![0; catalogue.simplices.len()],
            frames: vec![root],
            spare: Box::default(),
        }
    }

    /// Those at this depth of the present path. There are none once it is a triangulation.
    #[inline]
    pub fn choices(&self, depth: usize) -> &[Id] {
        self.frames[depth].choices()
    }

    /// The order of a whole triangulation's stabiliser.
    pub fn stabiliser(&self) -> usize {
        1 + self.frames[self.chosen.len()]
            .images
            .iter()
            .filter(|image| image.step as usize == self.chosen.len())
            .count()
    }

    /// Goes back to `depth`, and makes a choice there. False if that leads to no triangulation that is counted.
    #[inline(always)]
    pub fn choose(&mut self, depth: usize, id: Id) -> bool {
        self.chosen.truncate(depth);
        self.chosen.push(id);
        self.places[id as usize] = depth as u32;
        if self.frames.len() == depth + 1 {
            self.frames.push(Frame { allowed: vec![0; self.catalogue.words()], ..Frame::default() });
        }
        let (earlier, later) = self.frames.split_at_mut(depth + 1);
        let (old, new, catalogue) = (&earlier[depth], &mut later[0], self.catalogue);
        for ((word, old), compatible) in
            new.allowed.iter_mut().zip(&old.allowed).zip(catalogue.compatible(id, &mut self.spare))
        {
            *word = old & compatible;
        }
        if let Some(cosets) = self.cosets
            && !(ImageComparison { catalogue, cosets, chosen: &self.chosen, places: &self.places, frames: earlier })
                .run(new)
        {
            return false;
        }
        let (simplex, mut closed, mut end) = (catalogue.simplices[id as usize], 0, 0);
        new.open.clear();
        new.next = Side::default();
        for side in &old.open {
            if simplex.covers(side.wall) {
                closed |= simplex ^ side.wall;
            } else if !new.open(side.wall, &old.closers[side.start as usize..side.end as usize], &mut end) {
                return false;
            }
        }
        for side in catalogue.sides(id) {
            if side.wall.covers(closed)
                && !new.open(side.wall, &catalogue.across[side.start as usize..side.end as usize], &mut end)
            {
                return false;
            }
        }
        true
    }
}

/// The present path against those of its images.
struct ImageComparison<'a> {
    catalogue: &'a Catalogue,
    cosets: &'a Cosets,
    chosen: &'a [Id],
    places: &'a [u32],
    frames: &'a [Frame],
}

impl ImageComparison<'_> {
    /// Takes the last choice into account. False if an image comes first.
    #[inline(always)]
    fn run(&self, new: &mut Frame) -> bool {
        let (depth, orbits) = (self.chosen.len() - 1, &self.cosets.orbits);
        let (last, orbit) = (self.chosen[depth], orbits[self.chosen[0] as usize]);
        if depth == 0 {
            (0..orbits.len()).filter(|&id| orbits[id] < orbit).for_each(|id| new.allowed[id / 64] &= !(1 << (id % 64)));
        }
        new.images.clear();
        for &image in &self.frames[depth].images {
            if image.awaited == UNKNOWN || image.awaited == last {
                if !self.follow(image, new) {
                    return false;
                }
            } else if new.allows(image.awaited) {
                new.images.push(image);
            }
        }
        let mut fixings = u32::from(depth == 0)..self.cosets.stabilisers[orbit as usize].len() as u32;
        orbits[last as usize] != orbit
            || fixings.all(|fixing| self.follow(Image { target: last, fixing, step: 1, awaited: UNKNOWN }, new))
    }

    /// Follows a image as far as the choices so far tell, and keeps it unless it has fallen behind.
    #[inline(never)]
    fn follow(&self, mut image: Image, new: &mut Frame) -> bool {
        let fixing =
            &self.cosets.stabilisers[self.cosets.orbits[self.chosen[0] as usize] as usize][image.fixing as usize];
        let is_chosen = |id: Id| self.chosen.get(self.places[id as usize] as usize) == Some(&id);
        while let Some(&own) = self.chosen.get(image.step as usize) {
            if image.awaited == UNKNOWN {
                for &choice in self.frames[image.step as usize].choices() {
                    image.awaited = self.cosets.image(self.catalogue, image.target, fixing, choice);
                    if choice == own {
                        break;
                    } else if is_chosen(image.awaited) {
                        return false;
                    }
                    new.allowed[image.awaited as usize / 64] &= !(1 << (image.awaited % 64));
                }
            }
            if !is_chosen(image.awaited) {
                new.images.extend(new.allows(image.awaited).then_some(image));
                return true;
            }
            (image.step, image.awaited) = (image.step + 1, UNKNOWN);
        }
        new.images.push(image);
        true
    }
}
