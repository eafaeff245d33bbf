//! A polytope to compute, and the choice of a method for it.

use super::graph::{Graph, Tuning};
use super::hulling::MANY_VERTICES;
use super::{FoundVertex, Hulling, Polytope, Source, Visitor, extreme_points};
use crate::configuration::{Canonizer, Symmetries};
use crate::error::{Error, Result};
use crate::exact::Int;
use crate::exact::vector::{self, Vector};
use crate::run::{Control, free_later, wire};
use crate::search::{self, Discard, Sink, Tally, Tree};

/// How a polytope is computed. All methods give the same one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The one that is expected to be fastest.
    #[default]
    Auto,
    /// An exhaustive walk, for at most 128 points.
    Enumerate,
    /// Gift wrapping, for at most three coordinates.
    Silhouette,
    /// A hull that grows until a vertex oracle confirms each facet.
    Oracle,
    /// A walk along the polytope's own edges, in bounded memory.
    Graph,
}

pub(crate) struct Plan {
    /// None for the origin.
    pub source: Option<Box<dyn Source>>,
    /// The number of coordinates.
    pub width: usize,
    pub multiplicity: Int,
}

/// A tree whose nodes are the vertices, or their orbits.
pub(crate) struct VertexWalk<'a> {
    pub tree: Box<dyn Tree + 'a>,
    dimension: usize,
}

/// `found` counts the orbits, and `total` the vertices.
pub(crate) struct VertexTally {
    pub tally: Tally,
    pub dimension: usize,
    /// If the visitor counts them.
    pub facets: Option<usize>,
}

/// What a job wants of a polytope.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    /// To meet each vertex, in bounded memory.
    Tour,
    Vertices,
    Facets,
}

/// From so many dimensions on, the graph beats a growing hull: where edges repeat, and where they do not.
const WHOLE_GRAPH: usize = 6;
const PROJECTED_GRAPH: usize = 7;

impl Plan {
    /// What `Auto` stands for.
    pub fn resolve(&self, method: Method, need: Need) -> Method {
        match (method, self.source.as_ref().map(|source| source.traits())) {
            (Method::Auto, Some(traits)) if traits.walks_vertices && need != Need::Facets => Method::Enumerate,
            (Method::Auto, Some(traits)) if traits.favours_walk && need == Need::Vertices => Method::Enumerate,
            (Method::Auto, Some(traits)) if need == Need::Tour && traits.dimension > 3 => Method::Graph,
            (Method::Auto, Some(traits))
                if traits.dimension >= if traits.is_whole { WHOLE_GRAPH } else { PROJECTED_GRAPH } =>
            {
                Method::Graph
            }
            (Method::Auto, _) => Method::Oracle,
            (chosen, _) => chosen,
        }
    }

    pub fn compute(&self, method: Method, needs_facets: bool, control: &Control) -> Result<Polytope> {
        let width = self.width;
        if method == Method::Silhouette && width > 3 {
            return Err(Error::input(format!(
                "a silhouette has at most 3 coordinates, and this projection has {width}; use --project or --method oracle"
            )));
        }
        let Some(source) = self.source.as_deref() else {
            return Ok(Polytope::from_vertices(vec![vector::zeros(width)]));
        };
        match method {
            Method::Enumerate => self.enumerate(source, control),
            Method::Silhouette => hull(source, Hulling::Silhouette, control),
            Method::Auto | Method::Oracle => hull(source, Hulling::BeneathBeyond, control),
            Method::Graph => {
                let visitor = if needs_facets { Visitor::KeepWithFacets } else { Visitor::Keep };
                let graph = Graph::new(source, visitor, None, Tuning::new(control), control)?;
                graph.polytope(self.points_of(&graph, control)?)
            }
        }
    }

    fn points_of(&self, tree: &dyn Tree, control: &Control) -> Result<Tally> {
        let tally = search::run(tree, control, &mut Discard)?;
        if tally.points.len() > 0 && tally.points.rows().width() == self.width {
            Ok(tally)
        } else {
            Err(wire::damaged())
        }
    }

    fn enumerate(&self, source: &dyn Source, control: &Control) -> Result<Polytope> {
        let points = self.points_of(&*source.walk(Visitor::Keep, None)?, control)?.points.into_rows();
        if source.traits().is_whole {
            return Ok(Polytope::from_rows(points));
        }
        let points: Vec<Vector> = points.iter().collect();
        if source.traits().dimension <= 6 {
            Polytope::hull_of(&points, control)
        } else {
            Ok(Polytope::from_rows(extreme_points(&points, control)?.into_iter().map(|i| &points[i]).collect()))
        }
    }

    /// None if the method finds the vertices only by keeping them.
    pub fn vertex_walk<'a>(
        &'a self,
        method: Method,
        visitor: Visitor<'a>,
        symmetries: Option<&'a Symmetries>,
        control: &Control,
    ) -> Result<Option<VertexWalk<'a>>> {
        Ok(match (method, self.source.as_deref()) {
            (Method::Graph, Some(source)) => {
                let group = symmetries.map(|own| &own.on_coordinates);
                let graph = Graph::new(source, visitor, group, Tuning::new(control), control)?;
                Some(VertexWalk { dimension: graph.dimension(), tree: Box::new(graph) })
            }
            (Method::Enumerate, Some(source)) if source.traits().walks_vertices => {
                let tree = source.walk(visitor, symmetries.map(|own| &own.on_points))?;
                Some(VertexWalk { tree, dimension: source.traits().dimension })
            }
            _ => None,
        })
    }

    /// Calls a visitor at each vertex, or at one of each orbit.
    pub fn tour(
        &self,
        method: Method,
        visitor: Visitor,
        symmetries: Option<&Symmetries>,
        control: &Control,
        sink: &mut dyn Sink,
    ) -> Result<VertexTally> {
        let counts_facets = visitor.counts_facets();
        if let (Method::Graph, Some(source)) = (method, self.source.as_deref()) {
            let group = symmetries.map(|own| &own.on_coordinates);
            let graph = Graph::new(source, visitor, group, Tuning::new(control), control)?;
            let tally = search::run(&graph, control, sink)?;
            let facets = counts_facets.then(|| graph.facet_count(&tally)).transpose()?;
            return Ok(VertexTally { tally, dimension: graph.dimension(), facets });
        }
        if !counts_facets && let Some(walk) = self.vertex_walk(method, visitor, symmetries, control)? {
            let tally = search::run(&*walk.tree, control, sink)?;
            return Ok(VertexTally { tally, dimension: walk.dimension, facets: None });
        }
        let (polytope, mut tally) = (self.compute(method, false, control)?, Tally::default());
        let mut group = symmetries.map(|own| (Canonizer::new(&own.on_coordinates), own.on_coordinates.order()));
        sink.open(None, false)?;
        for vertex in polytope.rows().iter() {
            let orbit = group.as_mut().map_or(Some(Int::ONE), |(canonizer, order)| {
                let (turn, stabiliser) = canonizer.largest_of(&vertex);
                turn.iter().map(|&axis| &vertex[usize::from(axis)]).eq(&vertex).then(|| &*order / stabiliser)
            });
            if let Some(orbit) = &orbit {
                (tally.found, tally.total) = (tally.found + 1, &tally.total + orbit);
                visitor.deliver(&FoundVertex { vertex: &vertex, orbit }, &mut tally);
            }
        }
        if !tally.lines.is_empty() {
            sink.write(&tally.lines)?;
        }
        let dimension = polytope.dimension();
        let facets = counts_facets.then(|| polytope.with_facets(&control.inner())).transpose()?;
        Ok(VertexTally { tally, dimension, facets: facets.map(|polytope| polytope.facets().len()) })
    }
}

fn hull(source: &dyn Source, hulling: Hulling, control: &Control) -> Result<Polytope> {
    let oracle = source.oracle(control)?;
    let polytope = Polytope::from_oracle(&*oracle, hulling, control)?;
    if polytope.rows().len() > MANY_VERTICES {
        free_later(oracle);
    }
    Ok(polytope)
}
