//! Keeps the mixed rows and those that they reach (Canny and Pedersen; Checa and Emiris).
//!
//! The other rows form a diagonal block that the matrix and its minor share, so the quotient stays.

use super::{Contents, Family, columns};

pub(super) fn reduce(family: &Family, contents: &Contents) -> Contents {
    let mut is_kept: Vec<bool> = contents.values().map(|content| content.is_mixed).collect();
    let mut pending: Vec<usize> = (0..contents.len()).filter(|&row| is_kept[row]).collect();
    while let Some((point, &content)) = pending.pop().and_then(|row| contents.get_index(row)) {
        for column in columns(family, contents, point, content) {
            if !is_kept[column] {
                is_kept[column] = true;
                pending.push(column);
            }
        }
    }
    contents
        .iter()
        .zip(is_kept)
        .filter(|&(_, is_kept)| is_kept)
        .map(|((point, &content), _)| (point.clone(), content))
        .collect()
}
