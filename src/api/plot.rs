//! Pictures of results.

use super::{Matrix, Options, Polynomial, Polytope, System};
use crate::error::Error;
use crate::format::plot::{Medium, Picture, Sites};
use crate::triangulation::single;

/// A picture, to be written as an image or as a page.
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot(Picture);

impl Polytope {
    /// Draws a polytope of up to three dimensions.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// # let options = Options::default();
    /// assert!(quadratics.resultant_polytope(&options)?.plot(&options)?.svg("").contains("<polygon"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn plot(&self, options: &Options) -> Result<Plot, Error> {
        options.run(|control| {
            Picture::of_polytope(&self.drawable(control)?, self.coordinates(), self.axes_meaning).map(Plot)
        })
    }
}

impl System {
    /// Draws a triangulation of points on a line, in the plane or in space. Each simplex is the numbers of its points.
    ///
    /// ```
    /// # use resultope::*;
    /// let square = System::from_points([[0, 0], [2, 0], [0, 2], [2, 2], [1, 1]])?;
    /// # let options = Options::default();
    /// let simplices = square.triangulate(&options)?.simplices;
    /// assert_eq!(square.plot_triangulation(&simplices, &options)?.svg("").matches("<polygon").count(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn plot_triangulation(&self, simplices: &[Vec<usize>], options: &Options) -> Result<Plot, Error> {
        self.run(options, |control| {
            let points = self.input.vectors(&control.inner())?;
            if points.is_vector_configuration() {
                return Err(Error::input("only points can be drawn, and these are vectors"));
            }
            single::check(&points, simplices)
                .map_err(|reason| Error::input(format!("this is no triangulation, so it is not drawn: {reason}")))?;
            Picture::of_triangulation(&Sites::of(&self.input, &points), simplices).map(Plot)
        })
    }
}

impl Matrix {
    /// Draws the mixed subdivision of a system in two variables, with the rows as its lattice points.
    ///
    /// ```
    /// # use resultope::*;
    /// # let options = Options::default();
    /// let system = System::from_file("examples/bilinear.txt", &options)?;
    /// assert!(system.matrix(&options)?.plot(&options)?.svg("").contains("in the minor"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn plot(&self, options: &Options) -> Result<Plot, Error> {
        let source = &self.source;
        options.run(|control| Picture::of_subdivision(&source.matrix, &source.equations.variables, control).map(Plot))
    }
}

impl Plot {
    /// Puts the real points of `system` beside the picture, if it is a plane curve.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// let plot = curve.implicit_polytope(&options)?.plot(&options)?;
    /// assert!(plot.with_curve(&curve).svg("").contains("panel1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_curve(self, system: &System) -> Self {
        Self(system.input.parameterization().into_iter().fold(self.0, Picture::with_curve))
    }

    /// Puts the real points of `system` beside the picture, if it is a surface in space.
    ///
    /// A Bézier patch or a polynomial map has its parameters from 0 to 1, and any other over all real numbers.
    ///
    /// ```
    /// # use resultope::*;
    /// let saddle: System = "x = s \n y = t \n z = s*t".parse()?;
    /// # let options = Options::default();
    /// let plot = saddle.implicit_polytope(&options)?.plot(&options)?;
    /// assert!(plot.with_surface(&saddle).svg("").contains("The surface"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_surface(self, system: &System) -> Self {
        Self(system.input.parameterization().into_iter().fold(self.0, Picture::with_surface))
    }

    /// Puts the real zeros of `polynomial` beside the picture, if it has two variables and a degree of at most 120.
    ///
    /// They are found where its sign changes on a grid, so an isolated zero or a very small oval is not shown.
    ///
    /// ```
    /// # use resultope::*;
    /// let circle = Polynomial::from_terms(["x", "y"], [([2, 0], 1), ([0, 2], 1), ([0, 0], -1)])?;
    /// # let options = Options::default();
    /// let plot = circle.newton_polytope(&options)?.plot(&options)?;
    /// assert!(plot.with_zeros(&circle).svg("").contains("The real curve"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_zeros(self, polynomial: &Polynomial) -> Self {
        Self(self.0.with_zeros(&polynomial.0))
    }

    /// Whether to leave out the title and the captions, as for a paper.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// assert!(!curve.implicit_polytope(&options)?.plot(&options)?.bare(true).svg("").contains("The axes are"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn bare(self, is_bare: bool) -> Self {
        Self(self.0.bare(is_bare))
    }

    /// An SVG image.
    ///
    /// ```
    /// # use resultope::*;
    /// let curve: System = "x = t^2 \n y = t^3".parse()?;
    /// # let options = Options::default();
    /// assert!(curve.implicit_polytope(&options)?.plot(&options)?.svg("x < y").contains("<title>x &lt; y</title>"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn svg(&self, title: &str) -> String {
        self.0.render(title, Medium::Svg)
    }

    /// One HTML page that needs no network. A solid on it turns by dragging.
    ///
    /// ```
    /// # use resultope::*;
    /// let quadratics = System::from_supports([[[0], [1], [2]]; 2])?;
    /// # let options = Options::default();
    /// assert!(quadratics.resultant_polytope(&options)?.plot(&options)?.html("Quadratics").contains("<script"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn html(&self, title: &str) -> String {
        self.0.render(title, Medium::Html)
    }
}
