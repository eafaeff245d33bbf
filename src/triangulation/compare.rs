//! Compares another program's triangulations, or its count of them, with the regular ones.

use super::canonical_form::CanonicalForms;
use super::flipper::Flipper;
use super::mask::{self, Mask};
use super::simplex_table::SimplexTable;
use super::{Cells, Filter, Found, Reach, Simplex, Walk, heights, start, validity};
use crate::configuration::Group;
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::isa::Isa;
use crate::run::{Control, Progress, lock};
use crate::search::{self, Discard, NodeBytes, Tally};
use hashbrown::HashSet;
use indexmap::{IndexMap, IndexSet};
use std::sync::Mutex;

/// A line of the other program's output that says something.
pub(crate) enum Entry {
    Triangulation { line: usize, cells: Cells },
    Count(Int),
}

/// How many triangulations are at fault in one way, and one of them.
#[derive(Default)]
pub(crate) struct Faults {
    pub count: Int,
    pub line: Option<usize>,
    pub cells: Cells,
    pub reason: Option<String>,
}

impl Faults {
    fn add(&mut self, line: usize, cells: &[Vec<usize>], reason: Option<String>) {
        if self.count.is_zero() {
            (self.line, self.cells, self.reason) = (Some(line), cells.to_vec(), reason);
        }
        self.count += Int::ONE;
    }
}

#[derive(Default)]
pub(crate) struct Comparison {
    pub agree: bool,
    /// Whether `ours`, `theirs` and `missing` count orbits.
    pub by_orbits: bool,
    pub ours: Int,
    pub theirs: Int,
    pub nonregular: Faults,
    pub invalid: Faults,
    pub missing: Faults,
    pub repeated: Faults,
    /// Regular, but outside the filter.
    pub unexpected: Faults,
    pub causes: Vec<String>,
}

#[derive(Default)]
struct Orbit {
    /// Their valid lines that pass the filter, and the regular ones among those.
    lines: usize,
    regular: usize,
    ours: Int,
    examples: Vec<Vec<Simplex>>,
}

struct Comparer<'a> {
    walk: &'a Walk<'a>,
    /// The symmetries that the other program may have used, affine or not.
    group: &'a Group,
    control: &'a Control,
    orbits: IndexMap<NodeBytes, Orbit>,
    listed: HashSet<NodeBytes>,
    /// The filters that all their regular triangulations pass.
    passed: Vec<(Filter, &'static str)>,
    result: Comparison,
}

const FILTERS: [(Filter, &str); 2] = [(Filter::Fine, "fine"), (Filter::Unimodular, "unimodular")];

pub(crate) fn compare(
    walk: &Walk,
    group: &Group,
    entries: &mut dyn Iterator<Item = Result<Entry>>,
    control: &Control,
) -> Result<Comparison> {
    let (orbits, listed, result) = Default::default();
    let mut comparer = Comparer { walk, group, control, orbits, listed, passed: FILTERS.to_vec(), result };
    match comparer.read(entries)? {
        _ if !comparer.result.theirs.is_zero() => comparer.judge_listing()?,
        Some(count) => comparer.judge_count(count)?,
        None => return Err(Error::input("the listing is empty: it has neither a triangulation nor a count")),
    }
    Ok(comparer.result)
}

impl Comparer<'_> {
    /// Sorts their triangulations into orbits, and returns their last bare count.
    fn read(&mut self, entries: &mut dyn Iterator<Item = Result<Entry>>) -> Result<Option<Int>> {
        let points = self.walk.points.count();
        let mut flipper = Flipper::<Simplex>::new(SimplexTable::new(self.walk, None), Isa::widest());
        let first = start::placing(&mut flipper.table, self.control)?;
        let volume: Int = flipper.node(&first).tags.iter().map(|&tag| flipper.table.volume(tag)).sum();
        let (mut forms, mut count) = (CanonicalForms::new(Some(self.group), points), None);
        let is_affine = self.group.order() == self.walk.group_order();
        for entry in entries {
            self.control.proceed()?;
            let (line, cells) = match entry? {
                Entry::Triangulation { line, cells } => (line, cells),
                Entry::Count(number) => {
                    count = Some(number);
                    continue;
                }
            };
            self.result.theirs += Int::ONE;
            self.control.report(Progress::Steps { what: "lines read", done: line });
            if flipper.table.is_bloated() {
                flipper = Flipper::new(SimplexTable::new(self.walk, None), Isa::widest());
            }
            match validity::check(&mut flipper.table, &cells, &volume) {
                Err(reason) => self.result.invalid.add(line, &cells, Some(reason)),
                Ok(simplices) if !self.listed.insert(mask::encode(&simplices, points)) => {
                    self.result.repeated.add(line, &cells, None)
                }
                Ok(simplices) => {
                    let node = flipper.node(&simplices);
                    let orbit = self.orbits.entry(forms.representative(&simplices).0).or_default();
                    let is_wanted = node.passes(self.walk.filter, points);
                    orbit.lines += usize::from(is_wanted);
                    if !((is_affine && orbit.regular > 0) || heights::is_regular(&flipper.table, &node)) {
                        self.result.nonregular.add(line, &cells, None);
                    } else if is_wanted {
                        orbit.regular += 1;
                        self.passed.retain(|&(filter, _)| node.passes(filter, points));
                    } else {
                        self.result.unexpected.add(line, &cells, None);
                    }
                }
            }
        }
        Ok(count)
    }

    /// Runs a walk, and adds what it finds to the orbits.
    fn walk_into_orbits(&mut self, walk: Walk) -> Result<()> {
        let shared = Mutex::new((CanonicalForms::new(Some(self.group), walk.points.count()), &mut self.orbits));
        let listener = |found: &Found, _: &mut Vec<u8>| {
            let (forms, orbits) = &mut *lock(&shared);
            let orbit = orbits.entry(forms.representative(found.cells).0).or_default();
            orbit.ours += found.orbit;
            if orbit.ours > orbit.regular.into() || self.group.order() != walk.group_order() {
                orbit.examples.push(found.cells.to_vec());
            }
        };
        search::run(&*Walk { listener: Some(&listener), ..walk.clone() }.tree(), self.control, &mut Discard).map(drop)
    }

    fn judge_listing(&mut self) -> Result<()> {
        let (lines, hit) =
            self.orbits.values().fold((0, 0), |(lines, hit), o| (lines + o.lines, hit + usize::from(o.lines > 0)));
        // A listing of orbits may repeat a few by mistake; a full one repeats most.
        let by_orbits = !self.group.order().is_one() && hit > 0 && 10 * (lines - hit) <= hit;
        self.walk_into_orbits(self.walk.clone())?;
        let mut example = None;
        for (name, orbit) in &self.orbits {
            let ours = if by_orbits { orbit.ours.clone().min(Int::ONE) } else { orbit.ours.clone() };
            let lacking = (&ours - Int::from(if by_orbits { orbit.lines } else { orbit.regular })).max(Int::ZERO);
            if !lacking.is_zero() && example.is_none_or(|(least, _)| name < least) {
                example = Some((name, orbit));
            }
            self.result.ours += ours;
            self.result.missing.count += lacking;
        }
        let example = example.and_then(|(_, orbit)| orbit.examples.iter().find_map(|cells| self.unlisted_image(cells)));
        let result = &mut self.result;
        result.missing.cells = example.iter().flatten().map(|cell| cell.points().collect()).collect();
        result.missing.cells.sort();
        result.by_orbits = by_orbits;
        if by_orbits {
            result.repeated.count += Int::from(lines - hit);
            result
                .causes
                .push(format!("their listing has one of each orbit under a group of order {}", self.group.order()));
        }
        result.agree =
            [&result.missing, &result.invalid, &result.repeated, &result.unexpected].iter().all(|f| f.count.is_zero());
        if !result.nonregular.count.is_zero() {
            result.causes.push("their listing has nonregular triangulations, as TOPCOM's has without --regular".into());
        }
        if let Some((_, name)) =
            self.passed.last().filter(|_| !result.missing.count.is_zero() && self.walk.filter == Filter::All)
        {
            result
                .causes
                .push(format!("their listing has {name} triangulations only; if that is meant, compare with --{name}"));
        }
        Ok(())
    }

    /// A member of an affine orbit that they do not list.
    fn unlisted_image(&self, cells: &[Simplex]) -> Option<Vec<Simplex>> {
        let points = self.walk.points.count();
        let mut orbit = IndexSet::from([mask::encode(cells, points)]);
        (0..)
            .map_while(|next| {
                let member = orbit.get_index(next)?.clone();
                let cells: Vec<Simplex> = mask::decode(&member, points).ok()?;
                for generator in self.walk.group.iter().flat_map(Group::generators) {
                    orbit.insert(mask::encode(
                        &cells.iter().map(|cell| cell.permuted(generator)).collect::<Vec<_>>(),
                        points,
                    ));
                }
                Some((member, cells))
            })
            .find_map(|(member, cells)| (!self.listed.contains(&member)).then_some(cells))
    }

    /// The number in all, and of orbits under the file's whole group.
    fn count(&mut self, walk: Walk) -> Result<(Int, Int)> {
        if self.group.order() == walk.group_order() {
            let Tally { total, found, .. } = search::run(&*walk.tree(), self.control, &mut Discard)?;
            return Ok((total, found.into()));
        }
        self.orbits.clear();
        self.walk_into_orbits(walk)?;
        Ok((self.orbits.values().map(|orbit| &orbit.ours).sum(), self.orbits.len().into()))
    }

    fn judge_count(&mut self, theirs: Int) -> Result<()> {
        let (total, orbits) = self.count(self.walk.clone())?;
        (self.result.theirs, self.result.ours) = (theirs.clone(), total.clone());
        let others =
            FILTERS.iter().filter(|_| self.walk.filter == Filter::All).map(|&(filter, name)| (filter, Some(name)));
        let readings: Vec<_> = std::iter::once((self.walk.filter, None)).chain(others).collect();
        for includes_nonregular in [false, true] {
            for &(filter, name) in &readings {
                let counts = match (includes_nonregular, name) {
                    (false, None) => (total.clone(), orbits.clone()),
                    (false, _) => self.count(self.walk.with_filter(filter))?,
                    (true, _) => self.count(Walk { reach: Reach::Flips, ..self.walk.with_filter(filter) })?,
                };
                if theirs != counts.0 && theirs != counts.1 {
                    continue;
                }
                let result = &mut self.result;
                (result.agree, result.by_orbits) = (name.is_none(), theirs != counts.0);
                if result.by_orbits {
                    result.ours = orbits;
                    result
                        .causes
                        .push(format!("their count is of orbits under a group of order {}", self.group.order()));
                }
                if includes_nonregular {
                    result.nonregular.count = if result.agree { &theirs - &result.ours } else { Int::ZERO };
                    result.causes.push(
                        "their count includes nonregular triangulations, as TOPCOM's does without --regular".into(),
                    );
                }
                result.causes.extend(name.map(|name| {
                    format!("their count is of {name} triangulations only; if that is meant, compare with --{name}")
                }));
                return Ok(());
            }
        }
        self.result.causes.push(format!(
            "there are {total} regular triangulations in {orbits} orbits; nonregular, fine or unimodular ones do not \
             explain their count"
        ));
        Ok(())
    }
}
