//! What can be asked of any polytope, and the document that answers.

use crate::cli::Status;
use crate::cli::arguments::word;
use crate::cli::session::{Plotter, Session};
use crate::error::Result;
use crate::format::document::{Document, integers, joined, linear_form};
use crate::format::plot::Picture;
use crate::format::polyhedra::{self, Mesh};
use crate::implicit::Parameterization;
use crate::limits::Limit;
use crate::polytope::{Plane, Polytope};
use crate::search::Control;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Target {
    /// Vertices, for cdd and lrs
    Ext,
    /// Inequalities, for cdd and lrs
    Ine,
    /// A mesh, in up to three dimensions
    Off,
}

#[derive(clap::Args)]
pub(super) struct Questions {
    /// Add the facets and the equations of the affine hull
    #[arg(long)]
    facets: bool,
    /// Add the numbers of faces, from vertices to facets
    #[arg(long)]
    f_vector: bool,
    /// Add the volume, where a unimodular simplex of the affine hull has 1
    #[arg(long)]
    volume: bool,
    /// Add the list of lattice points
    #[arg(long)]
    lattice_points: bool,
    /// Write the polytope for another program
    #[arg(long, value_name = "FORMAT", conflicts_with_all = ["f_vector", "volume", "lattice_points"])]
    to: Option<Target>,
    /// Draw it, in up to three dimensions, as .svg or as .html that can be turned
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
}

/// A polytope with its coordinates' names.
pub(super) struct Shape {
    pub polytope: Polytope,
    pub coordinates: Vec<String>,
}

impl Shape {
    /// A curve is drawn beside its polygon.
    pub fn picture(&self, map: Option<&Parameterization>, control: &Control) -> Result<Picture> {
        Mesh::check(&self.polytope)?;
        let picture = Picture::of(&self.polytope.clone().with_facets(control)?, &self.coordinates)?;
        Ok(map.into_iter().fold(picture, Picture::with_curve))
    }
}

impl Questions {
    pub fn are_asked(&self) -> bool {
        self.need_facets() || self.lattice_points || self.to.is_some()
    }

    pub fn need_facets(&self) -> bool {
        self.facets || self.f_vector || self.volume || self.to.is_some_and(|target| target != Target::Ext)
    }

    /// `facts` adds what the command itself has to say.
    pub fn answer(
        &self,
        session: &Session,
        shape: Shape,
        plot: Option<(Plotter, Option<&Parameterization>)>,
        facts: impl FnOnce(&mut Document),
    ) -> Result<Status> {
        let control = &session.control.inner();
        let plot =
            plot.map(|(plotter, map)| shape.picture(map, control).map(|picture| (plotter, picture))).transpose()?;
        let Shape { mut polytope, coordinates } = shape;
        if self.to == Some(Target::Off) {
            Mesh::check(&polytope)?;
        }
        if self.need_facets() {
            polytope = polytope.with_facets(control)?;
        }
        let document = match self.to {
            Some(target @ Target::Ext) => Document::foreign(&word(target), polyhedra::ext(&polytope)),
            Some(target @ Target::Ine) => Document::foreign(&word(target), polyhedra::ine(&polytope)),
            Some(target @ Target::Off) => Document::foreign(&word(target), Mesh::of(&polytope)?.off()),
            None => {
                let mut document = Document::default();
                document
                    .fact("coordinates", coordinates.clone(), joined(&coordinates, " "))
                    .count("dimension", polytope.dimension());
                facts(&mut document);
                self.describe(&polytope, &coordinates, &mut document, control)?;
                document
            }
        };
        plot.map(|(plotter, picture)| plotter.draw(&picture)).transpose()?;
        session.control.release(polytope);
        session.finish(document)
    }

    fn describe(
        &self,
        polytope: &Polytope,
        names: &[String],
        document: &mut Document,
        control: &Control,
    ) -> Result<()> {
        if self.f_vector {
            let numbers = polytope.f_vector(control)?;
            document.set("f_vector", integers(&numbers)).say(format_args!("f-vector: {}", joined(&numbers, " ")));
        }
        if self.volume {
            document.count("volume", polytope.volume(control)?);
        }
        document.points("vertices", polytope.vertices());
        if self.facets {
            let value =
                |plane: &Plane| json!({"normal": integers(&plane.normal), "offset": Value::from(&plane.offset)});
            let facets = polytope.facets().iter().map(|facet| facet.plane.clone()).collect();
            for (key, planes, sign) in [("facets", facets, "<="), ("equations", polytope.equations(), "=")] {
                document.list(key, &planes, value, |plane| {
                    format!("{} {sign} {}", linear_form(names, &plane.normal), plane.offset)
                });
            }
        }
        if self.lattice_points {
            document.points("lattice_points", &polytope.lattice_points(Limit::LatticePoints, control)?);
        }
        Ok(())
    }
}
