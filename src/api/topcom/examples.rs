//! The programs that print a configuration. Macaulay2 runs both to see whether a folder has TOPCOM.

use super::notation::bracketed;
use crate::error::Error;
use crate::run::{Control, Limit};

/// Its vertices, and generators of its symmetries: a reflection, a swap of two axes and a cycle of all.
pub(super) fn cube(dimension: Option<usize>, control: &Control) -> Result<String, Error> {
    let dimension = dimension
        .filter(|&dimension| dimension > 0)
        .ok_or_else(|| Error::input("`cube` needs its dimension, such as 3"))?;
    let count = 1usize << dimension.min(30);
    control.limits.check(Limit::Points, count, "the number of points")?;
    let vertices = (0..count).map(|vertex| (0..dimension).map(|axis| vertex >> axis & 1).chain([1]).collect());
    let images = |vertex: usize| {
        [
            vertex ^ 1,
            vertex & !3 | (vertex & 1) << 1 | vertex >> 1 & 1,
            (vertex << 1 | vertex >> (dimension - 1)) % count,
        ]
    };
    let generators = (0..dimension.min(3)).map(|which| (0..count).map(|vertex| images(vertex)[which]).collect());
    Ok(bracketed(vertices) + &bracketed(generators))
}

/// The even permutations of so many letters, in lexicographic order.
fn even_permutations(letters: usize) -> Vec<Vec<usize>> {
    let mut beginnings = vec![Vec::new()];
    for _ in 0..letters {
        let continued = |start: &Vec<usize>| -> Vec<Vec<usize>> {
            (0..letters).filter(|next| !start.contains(next)).map(|next| [&start[..], &[next]].concat()).collect()
        };
        beginnings = beginnings.iter().flat_map(continued).collect();
    }
    let inversions =
        |images: &[usize]| (0..letters).map(|i| (0..i).filter(|&j| images[j] > images[i]).count()).sum::<usize>();
    beginnings.retain(|images| inversions(images) % 2 == 0);
    beginnings
}

/// The matrices of the even permutations, which are the vertices of the alternating group's Birkhoff polytope, and
/// generators of that group, which acts on them from the left.
///
/// The last row and column of a matrix follow from the others. They are left out, and a 1 is appended.
pub(super) fn birkhoff(letters: Option<usize>, control: &Control) -> Result<String, Error> {
    let letters = letters
        .filter(|&letters| letters >= 3)
        .ok_or_else(|| Error::input("`B_A` needs its number of letters, which is at least 3"))?;
    let count = (3..=letters).try_fold(1usize, usize::checked_mul).unwrap_or(usize::MAX);
    control.limits.check(Limit::Points, count, "the number of points")?;
    let group = even_permutations(letters);
    // The three turns of three letters span only a plane, in which the first row of a matrix tells them apart.
    let rows = if letters == 3 { 1 } else { letters - 1 };
    let vertex = |images: &Vec<usize>| {
        let entries = images[..rows].iter().flat_map(|&image| (0..letters - 1).map(move |k| usize::from(k == image)));
        entries.chain([1]).collect()
    };
    // The cycles (0 1 k) generate the group.
    let generator = |third: usize| {
        let mut cycle = Vec::from_iter(0..letters);
        (cycle[0], cycle[1], cycle[third]) = (1, third, 0);
        let place = |product: Vec<usize>| group.partition_point(|other| *other < product);
        group.iter().map(|images| place(images.iter().map(|&image| cycle[image]).collect())).collect()
    };
    Ok(bracketed(group.iter().map(vertex)) + &bracketed((2..letters).map(generator)))
}
