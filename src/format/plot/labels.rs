//! Places labels beside their dots, clear of each other and of all dots, and where possible of their own lines.

use super::svg::{self, LETTER, MARGIN, SIZE, Spot};

/// Whether the line from a spot towards another runs through a box, which is its centre and half its size.
fn crosses(from: Spot, towards: Spot, centre: Spot, half: Spot) -> bool {
    let [along, offset] = [towards, centre].map(|spot| [spot[0] - from[0], spot[1] - from[1]]);
    let is_ahead = along[0] * offset[0] + along[1] * offset[1] > 0.0;
    is_ahead
        && (along[0] * offset[1] - along[1] * offset[0]).abs() < along[0].abs() * half[1] + along[1].abs() * half[0]
}

/// Each polygon is a cycle of spots. A label that finds no room is left out. Its dot still shows it to a pointer.
pub(super) fn beside(spots: &[Spot], polygons: &[Vec<usize>], labels: impl Iterator<Item = String>) -> String {
    let middle = [0, 1].map(|axis| spots.iter().map(|spot| spot[axis]).sum::<f64>() / spots.len() as f64);
    // Each box is its centre and half its size.
    let mut taken = Vec::from_iter(spots.iter().map(|&spot| (spot, [5.0; 2])));
    let mut drawing = String::new();
    let mut neighbours = vec![Vec::new(); spots.len()];
    for (&a, &b) in polygons.iter().flat_map(|cycle| cycle.iter().zip(cycle.iter().cycle().skip(1))) {
        neighbours[a].push(spots[b]);
        neighbours[b].push(spots[a]);
    }
    for ((spot, neighbours), label) in spots.iter().zip(neighbours).zip(labels) {
        let half = [svg::width_of(&label) / 2.0, LETTER[1] / 2.0];
        let mut sides =
            [[1.0, -1.0], [0.0, -1.0], [-1.0, -1.0], [1.0, 0.0], [-1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [-1.0, 1.0]];
        let outwards = |side: &Spot| (0..2).map(|axis| side[axis] * (spot[axis] - middle[axis])).sum::<f64>();
        sides.sort_by(|a, b| outwards(b).total_cmp(&outwards(a)));
        let is_free = |centre: &Spot| {
            let is_inside = centre[0] - half[0] > MARGIN - 14.0
                && centre[0] + half[0] < SIZE
                && centre[1] + half[1] < SIZE - MARGIN + 14.0;
            is_inside
                && taken.iter().all(|(other, size)| {
                    (0..2).any(|axis| (centre[axis] - other[axis]).abs() > half[axis] + size[axis])
                })
        };
        let centres = sides.iter().map(|side| [0, 1].map(|axis| spot[axis] + side[axis] * (half[axis] + 5.5)));
        let is_crossed = |centre: &Spot| neighbours.iter().any(|&other| crosses(*spot, other, *centre, half));
        if let Some(centre) = centres.filter(is_free).min_by_key(is_crossed) {
            drawing += &svg::text([centre[0], centre[1] + 4.5], &label);
            taken.push((centre, half));
        }
    }
    drawing
}
