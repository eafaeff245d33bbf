//! Decides whether statements are a parameterization, a system, or both.

use super::ambiguity::Setting;
use super::angles::AngleForm;
use super::expression::Dialect;
use super::names::Role;
use super::parsed::Text;
use super::problem::{self, Unknowns};
use super::program::{self};
use super::statement::Statement;
use super::{headers, numbering, system};
use crate::error::{Error, Result};
use crate::format::keywords::{finite_field, is_among};
use crate::format::lexer::Lexer;
use crate::format::{Format, Reading, text};
use crate::implicit::Coordinate;
use crate::input::{Input, coordinate, coordinate_names};
use crate::polynomial::Polynomial;
use crate::run::Control;

/// `whole` is the text with its title.
pub(in crate::format) fn read(lexer: Lexer, whole: &Lexer, reading: &Reading, control: &Control) -> Result<Input> {
    let lexer = headers::without_appendix(lexer)?;
    let field = headers::characteristic(&lexer).or_else(|| finite_field(&whole.until(lexer.text.len())));
    let field = field.map(|span| text::shortened(&lexer.text[span]));
    let bare = numbering::without_numbers(&lexer, control)?;
    let mut peeled = bare.as_deref().map_or(lexer, |text| Lexer::new(text, lexer.limits));
    peeled.jump(lexer.passed);
    let (parser, program) = program::parse(peeled, reading, AngleForm::HalfTangent)?;
    program.notes.iter().for_each(|note| control.note(note));
    if program.statements.is_empty() {
        return Err(Error::input("the input is empty: it has no polynomial"));
    }
    let mut text = Text {
        parser,
        program,
        start: peeled,
        format: reading.format,
        field,
        unknowns: Unknowns::default(),
        refusal: None,
        control,
    };
    text.check_declarations(reading)?;
    let outcome = text.input();
    let mut input = match (outcome, text.refusal.take()) {
        (Err(_), Some(refusal)) if text.field.is_none() => {
            return Ok(Input::Relations { problem: problem::read(&mut text, reading)?, refusal });
        }
        (outcome, _) => outcome?,
    };
    if let Input::Formulas { finite_field, problem, .. } = &mut input {
        *problem = Some(problem::read(&mut text, reading)?);
        *finite_field = text.field;
    }
    Ok(input)
}

impl Text<'_> {
    fn check_declarations(&self, reading: &Reading) -> Result<()> {
        let is_defined = |name: usize| self.program.statements.iter().any(|statement| statement.defines == Some(name));
        let names = &self.parser.names;
        let unused = names.those(|usage| usage.role == Role::Eliminated && !usage.occurs());
        let Some(&name) = unused.iter().find(|&&name| !is_defined(name)) else { return Ok(()) };
        let cause = format!("`{}` is to be eliminated, but no formula has it", text::shortened(names.spelling(name)));
        Err(if name < reading.eliminated.len() {
            Error::input(cause)
        } else {
            self.start.fault(names.usages[name].first.span(), cause, "")
        })
    }

    /// The names on the left, if the statements can be a parameterization.
    fn defined_names(&self) -> Option<Vec<usize>> {
        let defines = |statement: &Statement| statement.defines.filter(|_| !statement.is_labelled);
        let defined: Vec<usize> = self.program.statements.iter().map(defines).collect::<Option<_>>()?;
        let is_new = |(position, &name): (usize, &usize)| {
            let usage = &self.parser.names.usages[name];
            !defined[..position].contains(&name) && !usage.occurs() && usage.role != Role::Eliminated
        };
        defined.iter().enumerate().all(is_new).then_some(defined)
    }

    /// The declared ones; or the arguments on the left, unless only all names give a hypersurface; or all.
    fn parameters(&self) -> Vec<usize> {
        let (names, statements) = (&self.parser.names, &self.program.statements);
        let (all, declared) =
            (names.those(|usage| usage.occurs()), names.those(|usage| usage.role == Role::Eliminated));
        let is_argument =
            |&name: &usize| statements.iter().any(|own| own.arguments.iter().any(|own| own == names.spelling(name)));
        let arguments = Vec::from_iter(all.iter().copied().filter(is_argument));
        let variables = names.those(|usage| usage.role == Role::Variable && usage.occurs());
        let arguments = if all.len() + 1 == statements.len() { Vec::new() } else { arguments };
        [declared, arguments, variables].into_iter().find(|list| !list.is_empty()).unwrap_or(all)
    }

    fn input(&mut self) -> Result<Input> {
        let may_be_map = matches!(self.format, None | Some(Format::Parameterization));
        let (count, parameters) = (self.program.statements.len(), self.parameters());
        let are_polynomials = self.parser.angles.by_name.is_empty()
            && self.parser.conditions.roots.is_empty()
            && self.program.inequality.is_none()
            && self.program.statements.iter().all(|own| own.value.is_polynomial());
        if let Some(defined) = self.defined_names().filter(|_| may_be_map) {
            let map = self.parameterization(&defined, &parameters)?;
            let are_polynomials = are_polynomials && self.parser.conditions.inequation.is_none();
            let (first, has_roots) = (
                self.parser.names.spelling(defined[0]),
                self.program.statements.iter().all(|own| !own.value.is_number()),
            );
            if self.format.is_none() && parameters.len() == count && are_polynomials && has_roots {
                self.control.note(format!("`{first} =` is read as a label, as by --from polynomials; --from parameterization makes it a coordinate"));
                self.program.statements.iter_mut().for_each(|statement| statement.is_labelled = true);
                return Ok(system::read(self)?.with_map_of(map));
            } else if self.format.is_none() && are_polynomials && looks_like_a_label(first) {
                self.control.note(format!("`{first}` is read as a coordinate, as by --from parameterization; --from polynomials makes it a label"));
            }
            return Ok(map);
        }
        let has_sign = |own: &Statement| own.defines.is_some() || self.start.text[own.span.clone()].contains('=');
        let is_vector = may_be_map
            && self.program.is_list
            && !self.program.statements.iter().any(has_sign)
            && self.parser.dialect == Dialect::Plain;
        if is_vector && (parameters.len() < count || !are_polynomials || self.format.is_some()) {
            // A bare list of n+1 polynomials in n names has a resultant, and an image too.
            let is_system = are_polynomials
                && self.format.is_none()
                && self.program.statements.iter().all(|own| !own.value.numerator.is_zero());
            let system = is_system.then(|| system::read(self)).transpose()?;
            let has_constants = self.parser.names.those(|usage| usage.occurs()).len() > parameters.len();
            if let Some(system) = system.clone().filter(|_| has_constants) {
                return Ok(system);
            }
            let mut defined = Vec::new();
            for name in coordinate_names(count, &self.parser.names.spellings()) {
                defined.push(self.parser.names.enter_as(name, &self.start, self.start.token)?.0);
            }
            return match (system, self.parameterization(&defined, &parameters)) {
                (Some(system), Ok(map)) => Ok(system.with_map_of(map)),
                (system, map) => system.map_or(map, Ok),
            };
        } else if self.format == Some(Format::Parameterization) {
            return Err(Error::input("this is no parameterization: each line must be `name = formula`"));
        }
        system::read(self)
    }

    fn parameterization(&mut self, defined: &[usize], parameters: &[usize]) -> Result<Input> {
        let (lexer, names) = (self.start, &self.parser.names);
        for (name, angle) in &self.parser.angles.by_name {
            let (index, function) = (names.usages.get_index_of(name).unwrap_or_default(), lexer.name(angle.function));
            let why = match names.usages[index].uses {
                1.. => "also stands outside such functions, as in a cycloid or a spiral",
                0 if !parameters.contains(&index) => "is no parameter",
                0 => continue,
            };
            return Err(lexer.fault(
                angle.function.span(),
                format!("`{function}` is not algebraic here: `{name}` {why}"),
                "",
            ));
        }
        names.check(
            &lexer,
            &Setting {
                variables: parameters,
                is_map: true,
                is_plausible: parameters.len() + 1 == defined.len(),
                may_be_gfan: false,
            },
            self.control,
        )?;
        if let Some(span) = self.program.inequality.clone() {
            self.control.note(format!(
                "skipped `{}`: an equation holds for all values of the parameters",
                text::shortened(&lexer.text[span])
            ));
        }
        let names = &self.parser.names;
        let has_auxiliaries = !self.parser.conditions.roots.is_empty() || !self.parser.angles.by_name.is_empty();
        let is_declared = !names.those(|usage| usage.role == Role::Eliminated).is_empty();
        // Without them all, the roots and the angles alone may still leave a condition.
        let do_all_go = is_declared || parameters.len() < defined.len() || !has_auxiliaries;
        self.unknowns = Unknowns {
            left_sides: defined.iter().copied().map(Some).collect(),
            eliminated: if do_all_go { parameters.to_vec() } else { Vec::new() },
        };
        let restricts_image = defined.iter().any(|&name| names.usages[name].is_in_condition);
        if let Some(refusal) = self.root_refusal().or_else(|| self.inequation_refusal().filter(|_| restricts_image)) {
            return Err(self.defer(refusal));
        }
        let (spellings, place) = self.compacted(defined);
        let mut coordinates = Vec::new();
        for Statement { value, span, .. } in &self.program.statements {
            let own =
                coordinate(value, &mut self.parser.arithmetic).map_err(|error| lexer.locate(error, span.clone()))?;
            let renamed = |polynomial: &Polynomial| polynomial.renamed(|name| place[name]);
            coordinates.push(Coordinate {
                numerator: renamed(&own.numerator),
                denominator: renamed(&own.denominator),
                ..own
            });
        }
        let terms = coordinates.iter().map(|own| own.numerator.terms().len() + own.denominator.terms().len()).sum();
        self.check_size(if parameters.is_empty() { defined.len() } else { parameters.len() }, terms)?;
        let [defined, parameters] =
            [defined, parameters].map(|list| Vec::from_iter(list.iter().map(|&name| place[name])));
        let constants =
            Vec::from_iter((0..spellings.len()).filter(|name| !defined.contains(name) && !parameters.contains(name)));
        Ok(Input::map(&spellings, &defined, &constants, &coordinates))
    }
}

fn looks_like_a_label(name: &str) -> bool {
    is_among(&name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_lowercase(), "f g h p q eq eqn poly")
}
