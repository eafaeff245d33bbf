//! Measured points, whose cones of heights are thin, and the sizes that single triangulations take.

use resultope::{BigInt, ErrorKind, Options, System};

/// A grid with so many points on each axis, and each coordinate off by at most 1.
fn noisy_grid(side: i64, dimension: u32, spacing: i64) -> Vec<Vec<i64>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let point = |k: i64| (0..dimension).map(|axis| k / side.pow(axis) % side * spacing + rng.i64(-1..2)).collect();
    (0..side.pow(dimension)).map(point).collect()
}

/// With a point of each kind of cone: wide enough for floats, for pairs of floats, and for neither.
#[test]
fn the_heights_of_a_noisy_grid_induce_its_triangulation() {
    let options = Options::default().threads(1).heights(true);
    for (side, dimension, spacing) in [(4, 3, 100_000), (3, 3, 10i64.pow(11)), (5, 2, 10i64.pow(18)), (13, 2, 100_000)]
    {
        let system = System::from_points(noisy_grid(side, dimension, spacing)).unwrap();
        let induced =
            |heights: Option<Vec<BigInt>>| system.triangulate_by(heights.unwrap(), &options).unwrap().simplices;
        let delaunay = system.triangulate(&options.clone().fine(true)).unwrap();
        let other = system.sample_triangulations(1, 1, &options.clone().fine(true)).unwrap().remove(0);
        for found in [delaunay, other] {
            assert_eq!(induced(found.heights), found.simplices);
            assert_eq!(induced(system.inspect(found.simplices.clone(), &options).unwrap().heights), found.simplices);
        }
    }
}

#[test]
fn the_plain_triangulation_is_delaunays_though_points_are_nearly_on_circles() {
    let (points, options) = (noisy_grid(12, 2, 1000), Options::default().threads(1).cone(true));
    let system = System::from_points(points.clone()).unwrap();
    let simplices = system.triangulate(&options).unwrap().simplices;
    for fold in system.inspect(simplices, &options).unwrap().cone.unwrap() {
        let slope: BigInt = fold.iter().zip(&points).map(|(entry, p)| entry * (p[0] * p[0] + p[1] * p[1])).sum();
        assert!(slope >= BigInt::ZERO);
    }
}

/// Two nested polygons, joined by diagonals that all turn one way. Each inner point would have to be below the next.
#[test]
fn a_long_twisted_ring_is_not_regular() {
    let corners = 90;
    let ring = |radius: f64| {
        let angles = (0..corners).map(|k| std::f64::consts::TAU * k as f64 / corners as f64);
        angles.map(move |angle| [angle.cos(), angle.sin()].map(|x| (1e6 * x) as i64 * radius as i64))
    };
    let system = System::from_points(ring(2.0).chain(ring(1.0))).unwrap();
    let next = |k: usize| (k + 1) % corners;
    let band = (0..corners).flat_map(|k| [[k, next(k), corners + k], [next(k), corners + k, corners + next(k)]]);
    let middle = (1..corners - 1).map(|k| [corners, corners + k, corners + k + 1]);
    let found = system.inspect(band.chain(middle), &Options::default().threads(1)).unwrap();
    assert!(found.valid && !found.regular);
}

#[test]
fn the_limit_on_simplices_binds_a_walk_and_no_single_triangulation() {
    let system = System::from_points(noisy_grid(4, 2, 10)).unwrap();
    let options = Options::default().threads(1).limit("simplices", 5);
    assert_eq!(system.count_triangulations(&options).unwrap_err().kind(), ErrorKind::Limit);
    assert!(system.triangulate(&options).unwrap().simplices.len() > 5);
}
