//! Which statements of a text are its equations: the one list, or else those that no other has used.

use super::labels;
use super::names::Role;
use super::parser::Parser;
use super::values::{Form, List, ListKind, Statement};
use crate::error::{Error, Result};
use std::ops::Range;

#[derive(Default)]
pub(super) struct Selection {
    pub statements: Vec<Statement>,
    /// Whether they are the entries of a list, and of which kind.
    pub list: Option<ListKind>,
    /// The names whose values were put in, and that are no equations themselves.
    pub substituted: Vec<usize>,
    /// The statements that nothing uses, ascending. They have left their names behind.
    pub unused: Vec<Range<usize>>,
}

pub(super) fn select(parser: &mut Parser) -> Result<Selection> {
    let statements = std::mem::take(&mut parser.statements);
    let selection = match the_list(parser)? {
        Some((list, unused)) => beside_list(parser, statements, list, unused)?,
        None => without_list(parser, statements),
    };
    parser.check_count(selection.statements.len().saturating_sub(1))?;
    Ok(selection)
}

/// Also the places of the lists of mere names or zeros, such as a session prints after a declaration.
fn the_list(parser: &mut Parser) -> Result<Option<(List, Vec<Range<usize>>)>> {
    let mut lists = std::mem::take(&mut parser.lists);
    lists.retain(|list| !list.is_absorbed);
    let is_idle =
        |item: &Statement| item.value.numerator.is_zero() || parser.names.occurs(&parser.lexer.text[item.span.clone()]);
    let (of_names, mut lists): (Vec<List>, Vec<List>) = match lists.len() {
        1 => (Vec::new(), lists),
        _ => lists.into_iter().partition(|list| list.items.iter().all(is_idle)),
    };
    let Some(last) = lists.pop() else { return Ok(None) };
    let origins = |list: &List| {
        let of_item = |item: &Statement| parser.lexer.text[item.span.clone()].to_owned();
        Vec::from_iter(list.items.iter().map(of_item))
    };
    if let Some(other) = lists.iter().find(|other| origins(other) != origins(&last)) {
        return Err(outside(parser, other.span.clone()));
    }
    Ok(Some((last, of_names.into_iter().map(|list| list.span).collect())))
}

fn outside(parser: &Parser, span: Range<usize>) -> Error {
    parser.lexer.fault(span, "this stands outside the last list of formulas", "keep one system in a file")
}

fn beside_list(
    parser: &Parser,
    statements: Vec<Statement>,
    list: List,
    mut unused: Vec<Range<usize>>,
) -> Result<Selection> {
    let mut is_used = vec![false; statements.len()];
    for &position in list.items.iter().flat_map(|item| &item.definitions).chain(&parser.conditions.definitions) {
        is_used[position] = true;
    }
    for (position, statement) in statements.iter().enumerate().rev() {
        let is_definition = statement.form == Form::Labelled
            || statement.form == Form::Naming && statement.left.is_some_and(|name| !parser.names.usages[name].occurs());
        if is_used[position] {
            for &earlier in &statement.definitions {
                is_used[earlier] = true;
            }
        } else if is_definition {
            unused.push(statement.span.clone());
        } else {
            return Err(outside(parser, statement.span.clone()));
        }
    }
    unused.sort_unstable_by_key(|span| span.start);
    Ok(Selection { statements: list.items, list: Some(list.kind), substituted: Vec::new(), unused })
}

fn without_list(parser: &Parser, statements: Vec<Statement>) -> Selection {
    let mut is_used = vec![false; statements.len()];
    for &position in statements.iter().flat_map(|own| &own.definitions).chain(&parser.conditions.definitions) {
        is_used[position] = true;
    }
    let stays =
        if is_used.contains(&true) { staying(parser, &statements, &is_used) } else { vec![true; statements.len()] };
    let mut selection = Selection::default();
    for (statement, stays) in statements.into_iter().zip(stays) {
        if stays {
            selection.statements.push(statement);
        } else {
            selection.substituted.extend(statement.left);
        }
    }
    selection
}

/// A definition that is used below is an abbreviation, unless it is a coordinate or an equation too.
fn staying(parser: &Parser, statements: &[Statement], is_used: &[bool]) -> Vec<bool> {
    let names = &parser.names;
    let spelling = |position: usize| statements[position].left.map_or("", |name| names.spelling(name));
    let last = Vec::from_iter((0..statements.len()).filter(|&position| !is_used[position]));
    let is_redefined =
        |position: usize| statements[position + 1..].iter().any(|own| own.left == statements[position].left);
    let is_coordinate = |position: usize| {
        last.iter().any(|&other| {
            !labels::is_label(spelling(other)) && labels::are_siblings(spelling(position), spelling(other))
        })
    };
    let mut stays =
        Vec::from_iter((0..statements.len()).map(|own| !is_used[own] || is_coordinate(own) && !is_redefined(own)));
    // Where too few are left, the others are meant too.
    let eliminated = names.with_role(Role::Eliminated).len();
    let variables = names.those(|usage| usage.occurs() && usage.role != Role::Constant).len();
    let are_labels = last.iter().all(|&own| labels::is_label(spelling(own)) || statements[own].form != Form::Naming);
    let count = stays.iter().filter(|&&stays| stays).count();
    let is_short = match eliminated {
        0 if are_labels => count < variables,
        0 => count == 1,
        _ => count <= eliminated,
    };
    if is_short && last.iter().all(|&own| statements[own].left.is_some()) {
        for (position, statement) in statements.iter().enumerate() {
            let is_of_a_kind = !are_labels || labels::may_be_label(spelling(position));
            stays[position] |= is_of_a_kind && !statement.value.is_number() && !is_redefined(position);
        }
    }
    stays
}
