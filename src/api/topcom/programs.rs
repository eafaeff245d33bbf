//! The names of the programs, and what each does.

use super::enumeration::Enumeration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Program {
    Enumerate(Enumeration),
    Flips,
    CountFlips,
    Placing,
    Fine,
    CheckRegularity,
    Chirotope,
    Circuits,
    Cocircuits,
    Cube,
    Birkhoff,
}

const fn enumerate(counts: bool, is_all: bool, is_fine: bool) -> Program {
    Program::Enumerate(Enumeration { counts, is_all, is_fine })
}

pub(super) const PROGRAMS: [(&str, Program); 18] = [
    ("points2triangs", enumerate(false, false, false)),
    ("points2finetriangs", enumerate(false, false, true)),
    ("points2alltriangs", enumerate(false, true, false)),
    ("points2allfinetriangs", enumerate(false, true, true)),
    ("points2ntriangs", enumerate(true, false, false)),
    ("points2nfinetriangs", enumerate(true, false, true)),
    ("points2nalltriangs", enumerate(true, true, false)),
    ("points2nallfinetriangs", enumerate(true, true, true)),
    ("points2flips", Program::Flips),
    ("points2nflips", Program::CountFlips),
    ("points2placingtriang", Program::Placing),
    ("points2finetriang", Program::Fine),
    ("checkregularity", Program::CheckRegularity),
    ("points2chiro", Program::Chirotope),
    ("chiro2circuits", Program::Circuits),
    ("chiro2cocircuits", Program::Cocircuits),
    ("cube", Program::Cube),
    ("B_A", Program::Birkhoff),
];
