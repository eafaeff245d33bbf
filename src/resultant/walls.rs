//! Empty. The edges of a whole resultant polytope are in `polytope/graph/cubical/`.
