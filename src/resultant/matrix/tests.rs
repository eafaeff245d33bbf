use super::dandrea::Recursion;
use super::lifting::Lifting;
use super::type_function::Product;
use super::*;
use crate::configuration::Supports;
use crate::exact::field::Field;
use crate::exact::vector::{self, Vector};
use crate::exact::{Int, lu};
use crate::polynomial::modular;
use crate::run::Control;
use Construction::*;

fn supports(sets: &[&[&[i64]]]) -> Supports {
    let sets: Vec<Vec<Vector>> =
        sets.iter().map(|set| set.iter().map(|point| vector::from_machine(point)).collect()).collect();
    Supports { dimension: sets[0][0].len(), sets }
}

fn family(supports: &Supports) -> Family {
    Family::nontrivial(supports, &Control::default()).unwrap()
}

fn build(supports: &Supports, construction: Construction) -> Matrix {
    Matrix::new(family(supports), construction, &Control::default()).unwrap()
}

/// The lattice points of a product of simplices.
fn product(blocks: &[(usize, i64)]) -> Vec<Vector> {
    let mut points: Vec<Vec<i64>> = vec![Vec::new()];
    for &(size, degree) in blocks {
        let start = points[0].len();
        for _ in 0..size {
            points = points
                .iter()
                .flat_map(|p| (0..=degree - p[start..].iter().sum::<i64>()).map(move |x| [p.clone(), vec![x]].concat()))
                .collect();
        }
    }
    points.iter().map(|point| vector::from_machine(point)).collect()
}

fn random_supports(rng: &mut fastrand::Rng, dimension: usize) -> Supports {
    let side = 7 - 2 * dimension as i64 + i64::from(dimension == 3);
    let mut set = || {
        let points = (0..rng.usize(2..6)).map(|_| (0..dimension).map(|_| rng.i64(0..=side).into()).collect());
        points.collect::<indexmap::IndexSet<Vector>>().into_iter().collect()
    };
    Supports { dimension, sets: (0..=dimension).map(|_| set()).collect() }
}

/// Multiples of one polytope, each with some of its other lattice points.
fn random_unmixed(rng: &mut fastrand::Rng, dimension: usize) -> Supports {
    let base = loop {
        let supports = random_supports(rng, dimension);
        if supports.lattice([0]).rank() == dimension {
            break supports.sets[0].clone();
        }
    };
    let mut set = || {
        let sums = base.iter().flat_map(|a| base.iter().map(move |b| (a == b, vector::add(a, b))));
        if dimension < 3 && rng.bool() {
            sums.filter(|(is_vertex, _)| *is_vertex || rng.bool())
                .map(|(_, sum)| sum)
                .collect::<indexmap::IndexSet<_>>()
                .into_iter()
                .collect()
        } else {
            base.clone()
        }
    };
    Supports { dimension, sets: (0..=dimension).map(|_| set()).collect() }
}

fn field() -> Field {
    Field::narrow().next().unwrap()
}

/// det H / det E up to sign, for coefficients by the input's supports.
fn quotient(matrix: &Matrix, coefficients: &[Vec<u64>]) -> u64 {
    let determinant = |kept: Vec<usize>| {
        let rows = matrix.rows().enumerate().filter(|(row, _)| kept.contains(row)).map(|(_, (content, columns))| {
            let entries = columns.iter().zip(&coefficients[matrix.family.members[content.member]]);
            entries.filter_map(|(column, &entry)| Some((kept.binary_search(column).ok()?, entry))).collect()
        });
        lu::determinant(field(), &rows.collect::<Vec<_>>())
    };
    let minor = determinant(matrix.minor());
    assert_ne!(minor, 0);
    let quotient = field().div(determinant((0..matrix.size()).collect()), minor);
    quotient.min(field().neg(quotient))
}

fn random_coefficients(supports: &Supports, rng: &mut fastrand::Rng) -> Vec<Vec<u64>> {
    supports.sets.iter().map(|set| set.iter().map(|_| field().random(rng)).collect()).collect()
}

/// The quotient vanishes at a planted root, has the mixed volumes as degrees, and is the same for all matrices.
fn assert_resultant(supports: &Supports, matrices: &[Matrix], rng: &mut fastrand::Rng) {
    let generic = random_coefficients(supports, rng);
    let root: Vec<u64> = (0..supports.dimension).map(|_| field().random(rng)).collect();
    let mut planted = generic.clone();
    for (set, coefficients) in supports.sets.iter().zip(&mut planted) {
        let monomials: Vec<u64> = set.iter().map(|point| modular::monomial(field(), point, &root)).collect();
        coefficients[0] = field().neg(field().div(field().dot(&coefficients[1..], &monomials[1..]), monomials[0]));
    }
    for matrix in matrices {
        for (member, degree) in matrix.family.degrees.iter().enumerate() {
            assert_eq!(
                Int::from(matrix.rows().filter(|(content, _)| content.is_mixed && content.member == member).count()),
                *degree,
                "{supports:?}"
            );
        }
        assert_eq!(quotient(matrix, &planted), 0, "{supports:?}");
        assert_ne!(quotient(matrix, &generic), 0, "{supports:?}");
        assert_eq!(quotient(matrix, &generic), quotient(&matrices[0], &generic), "{supports:?}");
    }
}

#[test]
fn every_construction_gives_the_resultant_of_random_supports() {
    let (mut rng, mut tried) = (fastrand::Rng::with_seed(20), 0);
    for round in 0..150 {
        let supports = random_supports(&mut rng, 1 + round % 3);
        if Family::of(&supports, &Control::default()).unwrap().is_some() {
            tried += 1;
            assert_resultant(
                &supports,
                &[Greedy, CannyEmiris, Dandrea].map(|method| build(&supports, method)),
                &mut rng,
            );
        }
    }
    assert!(tried > 120);
}

#[test]
fn in_one_variable_the_quotient_is_sylvesters_determinant() {
    let mut rng = fastrand::Rng::with_seed(21);
    for (m, n) in [(1, 1), (2, 5), (4, 3)] {
        let supports = Supports { dimension: 1, sets: vec![product(&[(1, m as i64)]), product(&[(1, n as i64)])] };
        let coefficients = random_coefficients(&supports, &mut rng);
        let shifted = |which: usize, shift: usize| (shift..).zip(coefficients[which].iter().copied()).collect();
        let sylvester = lu::determinant(
            field(),
            &(0..n).map(|k| shifted(0, k)).chain((0..m).map(|k| shifted(1, k))).collect::<Vec<_>>(),
        );
        for method in [Greedy, CannyEmiris, Dandrea, SingleLifting] {
            assert_eq!(quotient(&build(&supports, method), &coefficients), sylvester.min(field().neg(sylvester)));
        }
    }
}

#[test]
fn the_single_lifting_gives_the_matrix_of_the_recursion() {
    let mut rng = fastrand::Rng::with_seed(22);
    let pentagon = |k: i64| {
        [[1, 0], [0, 1], [0, 2], [1, 2], [3, 0]].iter().map(|p| vector::from_machine(&p.map(|x| k * x))).collect()
    };
    let known = [
        Supports { dimension: 2, sets: vec![pentagon(1), pentagon(2), pentagon(1)] },
        Supports { dimension: 3, sets: vec![product(&[(1, 1); 3]); 4] },
    ];
    let random: Vec<Supports> = (0..24).map(|round| random_unmixed(&mut rng, 1 + round % 3)).collect();
    for supports in known.iter().chain(&random) {
        let matrices = [SingleLifting, Dandrea, Greedy].map(|method| build(supports, method));
        assert!(matrices[0].contents.iter().eq(&matrices[1].contents), "{supports:?}");
        assert_resultant(supports, &matrices, &mut rng);
    }
}

#[test]
fn the_single_lifting_refuses_a_mixed_system_and_names_another_method() {
    let mixed = Supports { dimension: 2, sets: vec![product(&[(2, 1)]), product(&[(1, 1); 2]), product(&[(2, 2)])] };
    let refusal = Matrix::new(family(&mixed), SingleLifting, &Control::default()).err().unwrap();
    assert!(refusal.to_string().contains("--method dandrea"));
}

#[test]
fn multilinear_systems_have_the_sizes_of_checa_and_emiris() {
    for (n, full, greedy) in [(2, 9, 8), (3, 64, 50), (4, 625, 432), (5, 7776, 4802)] {
        let supports = Supports { dimension: n, sets: vec![product(&vec![(1, 1); n]); n + 1] };
        assert_eq!([CannyEmiris, Greedy].map(|method| build(&supports, method).size()), [full, greedy]);
    }
}

#[test]
fn type_functions_give_the_rows_of_the_subdivision() {
    let (mut rng, control) = (fastrand::Rng::with_seed(23), Control::default());
    for sizes in [&[1, 1][..], &[2], &[2, 1], &[1, 2], &[1, 1, 1], &[3]] {
        let dimension = sizes.iter().sum();
        let sheared = |point: Vector| [vec![point.iter().sum::<Int>() - Int::from(3)], point[1..].to_vec()].concat();
        let mut set = || {
            product(&sizes.iter().map(|&size| (size, rng.i64(1..3))).collect::<Vec<_>>())
                .into_iter()
                .map(sheared)
                .collect()
        };
        let supports = Supports { dimension, sets: (0..=dimension).map(|_| set()).collect() };
        let (rebased, product) = Product::of(&family(&supports), &control).unwrap().unwrap();
        assert!(product.contents(&control).unwrap().iter().eq(&canny_emiris::contents(&rebased, &control).unwrap()));
        let matrix = build(&supports, Greedy);
        let monomials = matrix.monomials();
        for (row, (content, columns)) in matrix.rows().enumerate() {
            let set = &supports.sets[content.member];
            assert!(columns.iter().zip(set).all(|(&column, term)| vector::subtract(&monomials[column], term)
                == vector::subtract(&monomials[row], &set[content.apex])));
        }
    }
}

/// With the first vertex lifted, and a polytope `extra / denominator` as the paper's Q + δ.
fn assert_dandrea_example(supports: &Supports, extra: &[&[i64]], denominator: i64, sizes: [usize; 2]) {
    let (family, control) = (family(supports), Control::default());
    let mut lifting = Lifting::linear(&family, &control).unwrap();
    lifting.widen(extra.iter().map(|point| vector::from_machine(point)).collect(), &denominator.into());
    let contents =
        Recursion::new(&family, lifting, product(&vec![(1, 2); supports.dimension])).contents(&control).unwrap();
    let matrix = Matrix::assemble(family, Dandrea, contents);
    assert_eq!([matrix.size(), matrix.minor().len()], sizes);
    assert_resultant(supports, &[matrix, build(supports, Greedy)], &mut fastrand::Rng::with_seed(24));
}

#[test]
fn dandreas_examples_have_his_sizes() {
    let square: &[&[i64]] = &[&[0, 0], &[1, 0], &[0, 1], &[1, 1]];
    let example_2_5 = supports(&[&[&[0, 0], &[2, 2], &[1, 3]], &[&[0, 0], &[2, 0], &[1, 2]], &[&[3, 0], &[1, 1]]]);
    assert_eq!(family(&example_2_5).degrees, vector::from_machine(&[5, 7, 7]));
    // 3.3.1 has the lattice 2Z, in which Q + δ is [1/6, 17/12].
    assert_dandrea_example(&supports(&[&[&[0], &[2], &[4]], &[&[4], &[8]]]), &[&[2], &[17]], 12, [5, 1]);
    // 3.3.2, 3.3.3, 4.10, 4.11 and 4.12, with ε = 1/300.
    assert_dandrea_example(&supports(&[square; 3]), &[&[4, 3], &[10, 3], &[4, 9], &[10, 9]], 6, [16, 10]);
    assert_dandrea_example(
        &Supports { dimension: 2, sets: (1..=3).map(|degree| product(&[(2, degree)])).collect() },
        &[&[1, 1]],
        300,
        [15, 4],
    );
    assert_dandrea_example(&example_2_5, &[&[0, 1]], 3, [23, 4]);
    assert_dandrea_example(&example_2_5, &[&[1, 100], &[301, 100], &[1, 400], &[301, 400]], 300, [36, 17]);
    let example_4_12 = supports(&[square, &[&[0, 0], &[1, 1]], &[&[1, 0], &[0, 1]]]);
    assert_dandrea_example(&example_4_12, &[&[1, 100], &[301, 100], &[301, 400]], 300, [13, 7]);
}
