//! Whether a set of simplices is a triangulation.
//!
//! It is if each inner wall has one simplex on each side, and the volumes sum to that of the hull (De Loera, Rambau
//! and Santos, *Triangulations*, section 4.5).

use super::Simplex;
use super::mask::Mask;
use super::simplex_table::SimplexTable;
use super::single::Complex;
use crate::exact::Int;
use hashbrown::HashMap;

fn shown(simplex: Simplex) -> String {
    format!("{{{}}}", simplex.points().map(|point| point.to_string()).collect::<Vec<_>>().join(","))
}

/// The cells as sets, or what is wrong with them.
pub(super) fn check(
    table: &mut SimplexTable<Simplex>,
    cells: &[Vec<usize>],
    volume: &Int,
) -> Result<Vec<Simplex>, String> {
    let count = table.walk.points.count();
    let (mut simplices, mut covered) = (Vec::new(), Int::ZERO);
    let mut sides: HashMap<Simplex, smallvec::SmallVec<[Simplex; 2]>> = HashMap::new();
    for cell in cells {
        if let Some(point) = cell.iter().find(|&&point| point >= count) {
            return Err(format!("there is no point {point}"));
        }
        let simplex = cell.iter().fold(0, |simplex, &point| simplex | Simplex::bit(point));
        let tag = table.checked_tag(simplex).filter(|_| cell.len() == table.walk.points.rank());
        covered += table.volume(tag.ok_or_else(|| format!("{} is no simplex of full dimension", shown(simplex)))?);
        simplex.points().for_each(|point| sides.entry(simplex ^ Simplex::bit(point)).or_default().push(simplex));
        simplices.push(simplex);
    }
    if table.walk.points.is_cyclic() {
        // Their triangulations differ in volume.
        return Complex::of(table.walk.points.vectors(), cells).map(|_| simplices);
    } else if covered != *volume {
        return Err(format!("its simplices have volume {covered}, and the hull has {volume}"));
    }
    for &simplex in &simplices {
        let tag = table.tag(simplex);
        for point in simplex.points() {
            let facing = table.circuits(tag).iter().filter(|circuit| circuit.positive.has(point));
            let beyond = facing.fold(0, |beyond, circuit| beyond | circuit.positive & !simplex);
            let wall = simplex ^ Simplex::bit(point);
            match sides[&wall][..] {
                [_] if beyond == 0 => {}
                [a, b] if (a | b) & beyond != 0 => {}
                _ => return Err(format!("the wall {} does not have one simplex on each side", shown(wall))),
            }
        }
    }
    Ok(simplices)
}
