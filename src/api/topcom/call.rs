//! A call of one program.

use super::flags::Flags;
use super::programs::{PROGRAMS, Program};
use super::{chirotopes, examples, singles};
use crate::api::{Format, Options, Output, System};
use crate::error::Error;
use crate::format::topcom_stream::{self, Parts};
use std::io::Read;
use std::path::Path;

/// One of TOPCOM's programs with its flags. It answers as TOPCOM does, but for the order and the choice of heights.
#[derive(Clone, Debug)]
pub struct TopcomCall {
    program: Program,
    flags: Flags,
}

impl TopcomCall {
    /// The names of the programs.
    ///
    /// ```
    /// # use resultope::*;
    /// assert!(TopcomCall::programs().any(|name| name == "points2triangs"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn programs() -> impl Iterator<Item = &'static str> {
        PROGRAMS.into_iter().map(|(name, _)| name)
    }

    /// A flag that only tunes TOPCOM is accepted. One that would change the output and is lacking is refused.
    ///
    /// ```
    /// # use resultope::*;
    /// assert!(TopcomCall::new("points2triangs", &["--memopt".into()]).is_ok());
    /// assert!(TopcomCall::new("points2triangs", &["--keepcard".into()]).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(program: &str, flags: &[String]) -> Result<Self, Error> {
        let known = || Vec::from_iter(Self::programs()).join(", ");
        let found = PROGRAMS.into_iter().find(|&(name, _)| name == program);
        let (_, program) =
            found.ok_or_else(|| Error::input(format!("resultope lacks TOPCOM's `{program}`; it has {}", known())))?;
        Ok(Self { program, flags: Flags::read(flags, matches!(program, Program::Cube | Program::Birkhoff))? })
    }

    /// The file that `-i` names.
    ///
    /// ```
    /// # use resultope::*;
    /// assert_eq!(TopcomCall::new("points2triangs", &[])?.input_file(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn input_file(&self) -> Option<&Path> {
        self.flags.input.as_deref()
    }

    /// Reads no further than the input goes, and answers. Returns false if a given triangulation is none.
    ///
    /// The lines that TOPCOM writes to standard error are notes.
    ///
    /// ```
    /// # use resultope::*;
    /// let (square, mut text) = (b"[[0,0,1],[1,0,1],[0,1,1],[1,1,1]]", Vec::new());
    /// TopcomCall::new("points2ntriangs", &[])?.run(&square[..], Output::stream(&mut text), &Options::default())?;
    /// assert_eq!(text, b"2\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(&self, mut input: impl Read, output: Output, options: &Options) -> Result<bool, Error> {
        self.answer(&mut input, output, options)
    }

    fn answer(&self, input: &mut dyn Read, output: Output, options: &Options) -> Result<bool, Error> {
        let (Self { program, flags }, loud) = (self, options.control()?);
        match program {
            Program::Cube => return output.write_text(&examples::cube(flags.number, &loud)?).map(|()| true),
            Program::Birkhoff => return output.write_text(&examples::birkhoff(flags.number, &loud)?).map(|()| true),
            _ => {}
        }
        // Sage waits for these two lines, and takes every later one for a triangulation.
        loud.note("Evaluating Commandline Options ...\n... done.");
        let options =
            options.clone().format(Format::Topcom).threads(flags.threads.unwrap_or(usize::from(!flags.is_parallel)));
        let options = &if flags.is_verbose { options } else { options.on_note(|_| ()) };
        if let Program::Circuits | Program::Cocircuits = program {
            let text = topcom_stream::whole(input, &loud.limits)?;
            let text = options.run(|control| chirotopes::circuits(&text, *program, flags, control))?;
            return output.write_text(&text).map(|()| true);
        }
        let lists = if *program == Program::CheckRegularity { usize::MAX } else { 3 };
        let Parts { configuration, has_generators, triangulations } = topcom_stream::parts(input, lists, &loud.limits)?;
        let system = System::from_bytes(&configuration, options)?;
        system.run(options, |control| {
            let points = system.input.vectors(control)?;
            if let Some(complaint) = singles::first_invalid(&points, &triangulations) {
                loud.note(complaint);
                return Ok(false);
            }
            match program {
                Program::Enumerate(which) => {
                    which.run(&system.input, points, triangulations.first(), flags, output, control)?
                }
                Program::CheckRegularity => {
                    singles::check_regularity(&points, &triangulations, flags, output, &loud, control)?
                }
                Program::Chirotope => {
                    output.write_text(&chirotopes::chirotope(&system.input, has_generators, control)?)?
                }
                _ => output.write_text(&singles::of_one(*program, &points, triangulations.first(), control)?)?,
            }
            Ok(true)
        })
    }
}
