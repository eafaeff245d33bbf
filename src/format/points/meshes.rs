//! The vertices of a mesh, in the formats OBJ and OFF.

use super::cells::{self, Line};
use super::records::filled_lines;
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::lexer::Lexer;
use crate::format::rows::{Meaning, Rows};
use crate::run::Limit;

/// The statements of OBJ that have no vertex.
const OTHER_STATEMENTS: &str = "vt vn vp f l p o g s mg usemtl mtllib";
/// The variants of OFF with colours, normals or textures after three coordinates.
const WITH_ATTRIBUTES: &str = "COFF NOFF CNOFF STOFF STCOFF STNOFF STCNOFF";

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

/// None if the text is no mesh.
pub(super) fn vertices(lexer: &Lexer) -> Result<Option<Rows>> {
    let lines = || filled_lines(lexer.text);
    let starts_with_number = |line: &str| line.trim_start().starts_with(|c: char| c.is_ascii_digit());
    let is_off =
        |line: &str| is_among(first_word(line), "OFF nOFF 4OFF") || is_among(first_word(line), WITH_ATTRIBUTES);
    let keyword = lexer.text.contains("OFF").then(|| {
        lines().take_while(|(_, line)| !starts_with_number(line) || is_off(line)).position(|(_, line)| is_off(line))
    });
    if let Some(position) = keyword.flatten() {
        let lines = Vec::from_iter(lines().map(Line::of_words));
        if let Some(stray) = lines[..position].first() {
            return Err(lexer.fault(
                stray.span.clone(),
                "this stands before the keyword of an OFF file",
                "start a comment with #",
            ));
        }
        return off(lexer, &lines).map(Some);
    }
    let is_vertex = |line: &str| {
        let mut words = line.split_whitespace();
        words.next() == Some("v") && words.take(2).filter(|word| cells::is_number(word, lexer.limits)).count() == 2
    };
    if lines().filter(|(_, line)| is_vertex(line)).nth(1).is_none() {
        return Ok(None);
    }
    obj(lexer, &Vec::from_iter(lines().map(Line::of_words)))
}

/// None if it is a table whose labels are all `v`.
fn obj(lexer: &Lexer, lines: &[Line]) -> Result<Option<Rows>> {
    let is_marked = lines.iter().any(|line| is_among(line.cell(0), OTHER_STATEMENTS));
    let has_colours = lines.iter().all(|line| line.cells.len() == 7);
    if !is_marked && !has_colours {
        return Ok(None);
    }
    let mut rows = Vec::new();
    for line in lines.iter().filter(|line| !is_among(line.cell(0), OTHER_STATEMENTS)) {
        if line.cell(0) != "v" {
            return Err(lexer.fault(
                line.span.clone(),
                "this is no statement of OBJ that is read",
                "start a comment with #",
            ));
        }
        cells::row(lexer, &line.span, line.filled().skip(1))?;
        // A weight for splines, or a colour, may follow the coordinates.
        if !matches!(line.cells.len() - 1, 2 | 3 | 4 | 6 | 7) {
            return Err(lexer.fault(line.span.clone(), "this is no vertex of OBJ", "give it three coordinates"));
        }
        lexer.limits.check(Limit::Points, rows.len() + 1, "the number of vertices, at least,")?;
        rows.push(cells::row(lexer, &line.span, line.filled().skip(1).take(3))?);
    }
    Ok(Some(Rows::new(rows, Meaning::Points)))
}

/// The keyword, the numbers of vertices, faces and edges, the vertices, and the faces.
fn off(lexer: &Lexer, lines: &[Line]) -> Result<Rows> {
    let keyword = lines[0].cell(0);
    let refusal = |line: &Line, cause: String| lexer.fault(line.span.clone(), cause, "");
    if keyword == "4OFF" {
        return Err(refusal(&lines[0], "OFF in homogeneous coordinates is not read".to_owned()));
    }
    // nOFF has its dimension first. The sizes may share a line with the keyword.
    let first_size = usize::from(keyword == "nOFF");
    let mut sizes = Vec::new();
    let mut rest = lines;
    while sizes.len() < first_size + 2 {
        let Some((line, after)) = rest.split_first() else {
            return Err(refusal(&lines[0], "the sizes are missing".to_owned()));
        };
        for word in line.filled().skip(usize::from(rest.len() == lines.len())) {
            sizes.push(word.parse::<usize>().map_err(|_| refusal(line, format!("`{word}` is no size of a mesh")))?);
        }
        rest = after;
    }
    let dimension = if keyword == "nOFF" { sizes[0] } else { 3 };
    let (vertex_count, face_count) = (sizes[first_size], sizes[first_size + 1]);
    let (vertices, faces) = rest.split_at(vertex_count.min(rest.len()));
    cells::rows(lexer, vertices)?;
    let is_face = |line: &Line| {
        let numbers = line.sizes();
        let corners = numbers.first().filter(|&&count| count > 0).and_then(|&count| numbers[1..].get(..count));
        corners.is_some_and(|corners| corners.iter().all(|&corner| corner < vertex_count))
    };
    let has_attributes = is_among(keyword, WITH_ATTRIBUTES);
    let is_vertex = |line: &Line| line.cells.len() == dimension || has_attributes && line.cells.len() > dimension;
    if let Some(line) = vertices.iter().find(|line| !is_vertex(line)) {
        return Err(refusal(
            line,
            format!("this is none of the {vertex_count} vertices, which have {dimension} coordinates"),
        ));
    } else if let Some(line) = faces.iter().find(|line| !is_face(line)) {
        return Err(refusal(line, format!("this is no face, and it is past the {vertex_count} vertices")));
    } else if vertex_count == 0 || vertices.len() < vertex_count || faces.len() != face_count {
        let cause = format!(
            "the sizes promise {vertex_count} vertices and {face_count} faces, and {} lines follow",
            rest.len()
        );
        return Err(refusal(&lines[lines.len() - rest.len() - 1], cause));
    }
    let rows = vertices.iter().map(|line| cells::row(lexer, &line.span, line.filled().take(dimension)));
    Ok(Rows::new(rows.collect::<Result<_>>()?, Meaning::Points))
}
