//! The options that say what a call is to find.

use super::{Construction, Format, Lattice, Method, Options, Subject, Symmetry};

/// # Reading
impl Options {
    /// Overrules the detection of the input's format, as `--from` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let system = System::from_bytes(b"x = 2", &Options::default().format(Format::System))?;
    /// assert!(system.implicit_equation(&Options::default()).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn format(mut self, format: Format) -> Self {
        self.reading.format = Some(format);
        self
    }

    /// Reads the columns of a file as its points, as `--columns` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let options = Options::default().columns(true);
    /// let square = System::from_bytes(b"0,1,0,1\n0,0,1,1", &options)?;
    /// assert_eq!(square.count_triangulations(&options)?, 2.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn columns(mut self, by_columns: bool) -> Self {
        self.reading.by_columns = by_columns;
        self
    }

    /// Names the variables of a system or the parameters of a parameterization that is read, as `--eliminate` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let options = Options::default().eliminate(["t"]);
    /// let line = System::from_bytes(b"x = t \n y = a*t", &options)?;
    /// assert_eq!(line.implicit_equation(&options)?.to_string(), "x*a - y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eliminate(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.reading.eliminated = names.into_iter().map(|name| name.as_ref().trim().to_owned()).collect();
        self
    }

    /// Chooses a patch of a `.bpt` file, from 0, as `--patch` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let options = Options::default().patch(0);
    /// let saddle = System::from_bytes(b"1\n1 1\n0 0 0\n0 1 0\n1 0 0\n1 1 1", &options)?;
    /// assert_eq!(saddle.implicit_equation(&options)?.to_string(), "x*y - z");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn patch(mut self, patch: usize) -> Self {
        self.reading.patch = Some(patch);
        self
    }
}

/// # Polytopes, resultants and matrices
impl Options {
    /// Which polytope [`System::polytope`](crate::System::polytope) gives.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// assert_eq!(cube.polytope(&Options::default().of(Subject::Secondary))?.vertices().len(), 74);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    /// How a polytope is computed.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// let by = |method| quadratics.resultant_polytope(&Options::default().method(method));
    /// assert_eq!(by(Method::Enumerate)?, by(Method::Oracle)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The lattice in which a resultant is taken.
    ///
    /// ```
    /// # use resultope::*;
    /// let squares: System = "eliminate t \n t^2 - a \n t^2 - b".parse()?;
    /// let options = Options::default().lattice(Lattice::Ambient);
    /// assert_eq!(squares.resultant(&options)?.to_string(), "a^2 - 2*a*b + b^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lattice(self, lattice: Lattice) -> Self {
        Self { lattice, ..self }
    }

    /// The coordinates that a polytope keeps, by name or by index from 0.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// assert_eq!(quadratics.resultant_polytope(&Options::default().project([0, 3]))?.coordinates(), ["c0_0", "c1_0"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn project<T: ToString>(self, coordinates: impl IntoIterator<Item = T>) -> Self {
        Self { projection: Some(coordinates.into_iter().map(|coordinate| coordinate.to_string()).collect()), ..self }
    }

    /// Gives a polytope its facets and the equations of its affine hull, and a count of vertices the number of facets.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// assert_eq!(quadratics.resultant_polytope(&Options::default().facets(true))?.facets().unwrap().len(), 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn facets(self, wants_facets: bool) -> Self {
        Self { wants_facets, ..self }
    }

    /// Gives a polytope its numbers of faces.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// assert_eq!(cube.secondary_polytope(&Options::default().f_vector(true))?.f_vector().unwrap()[1], 152.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn f_vector(self, wants_f_vector: bool) -> Self {
        Self { wants_f_vector, ..self }
    }

    /// Gives a polytope its volume.
    ///
    /// ```
    /// # use resultope::*;
    /// let lines: System = "eliminate t \n a*t + b \n c*t + d".parse()?;
    /// assert_eq!(lines.resultant_polytope(&Options::default().volume(true))?.volume(), Some(&1.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn volume(self, wants_volume: bool) -> Self {
        Self { wants_volume, ..self }
    }

    /// Gives a polytope the list of its lattice points.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// let polytope = quadratics.resultant_polytope(&Options::default().lattice_points(true))?;
    /// assert_eq!(polytope.lattice_points().unwrap().len(), 7);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn lattice_points(self, wants_lattice_points: bool) -> Self {
        Self { wants_lattice_points, ..self }
    }

    /// How a resultant matrix is built, as `matrix --method` says.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// assert_eq!(quadratics.matrix(&Options::default().construction(Construction::Dandrea))?.size, 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn construction(self, construction: Construction) -> Self {
        Self { construction, ..self }
    }
}

/// # Triangulations
impl Options {
    /// Visits one member of each orbit under this group.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// assert_eq!(cube.count_orbits(&Options::default().symmetry(Symmetry::Auto))?.orbits, 6);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry: Some(symmetry), ..self }
    }

    /// Keeps to the triangulations that use every point.
    ///
    /// ```
    /// # use resultope::*;
    /// let segment = System::from_points([[0], [1], [2], [3]])?;
    /// assert_eq!(segment.count_triangulations(&Options::default().fine(true))?, 1.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fine(self, is_fine: bool) -> Self {
        Self { is_fine, ..self }
    }

    /// Keeps to the triangulations whose simplices all have volume 1.
    ///
    /// ```
    /// # use resultope::*;
    /// let cube = System::from_points((0..8).map(|n| [n & 1, n >> 1 & 1, n >> 2]))?;
    /// assert_eq!(cube.count_triangulations(&Options::default().unimodular(true))?, 72.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn unimodular(self, is_unimodular: bool) -> Self {
        Self { is_unimodular, ..self }
    }

    /// Gives each listed triangulation integer heights that induce it.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [1, 0], [0, 1], [1, 1]])?;
    /// let first = square.triangulations(&Options::default().heights(true)).next().unwrap()?;
    /// assert_eq!(first.heights().unwrap().len(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn heights(self, wants_heights: bool) -> Self {
        Self { wants_heights, ..self }
    }

    /// Takes all that flips connect to the regular triangulations. Memory grows with their number.
    ///
    /// ```
    /// # use resultope::*;
    /// let nested = System::from_points([[0, 0], [4, 0], [0, 4], [1, 1], [2, 1], [1, 2]])?;
    /// assert_eq!(nested.count_triangulations(&Options::default().include_nonregular(true))?, 18.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn include_nonregular(self, includes_nonregular: bool) -> Self {
        Self { includes_nonregular, ..self }
    }

    /// Every triangulation, whether it is regular and whether flips reach it or not, as with `--all`.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// assert_eq!(square.count_triangulations(&options.all(true))?, 3.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn all(self, wants_all: bool) -> Self {
        Self { wants_all, ..self }
    }

    /// Only triangulations in which every simplex has this point, counted from 0, as with `--star`.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// assert_eq!(square.count_triangulations(&options.star(4))?, 1.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn star(self, centre: usize) -> Self {
        Self { star: Some(centre), ..self }
    }

    /// Gives an [`Inspection`](crate::Inspection) the inequalities of its secondary cone, as `--cone` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// assert_eq!(square.inspect([[0, 1, 2], [1, 2, 3]], &options.cone(true))?.cone.unwrap().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cone(self, wants_cone: bool) -> Self {
        Self { wants_cone, ..self }
    }
}

/// # Resultants
impl Options {
    /// Takes Sylvester's or Macaulay's resultant for the total degrees, with its sign, as `--classical` does.
    ///
    /// ```
    /// # use resultope::*;
    /// let even: System = "x^2 - 1 \n x^2 - 5".parse()?;
    /// assert_eq!(even.resultant(&Options::default())?.to_string(), "4");
    /// assert_eq!(even.resultant(&Options::default().classical(true))?.to_string(), "16");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn classical(self, is_classical: bool) -> Self {
        Self { is_classical, ..self }
    }
}
