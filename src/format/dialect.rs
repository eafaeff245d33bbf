//! The languages in which formulas and lists are written. A file is in one, and its row here says how to read it.

/// What a run of letters and digits is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Words {
    /// One name, unless the other names make it look like a product. Then it is refused.
    Guessed,
    /// One name.
    Whole,
    /// A name for each letter, as in typeset formulas.
    Letters,
    /// Declared names with their exponents: `x2y` is x²y.
    Glued,
    /// The same if the word is no name itself. `x(1)` is a name too.
    WholeOrGlued,
}

/// What a line end does to a formula inside brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LineEnd {
    /// It is a blank, even between two factors.
    Blank,
    /// It is a blank beside an operator. Between two factors, a separator is more likely missing.
    BesideOperators,
    /// The same, but in square brackets without commas it starts the next entry.
    NextRow,
}

#[derive(Debug)]
pub(super) struct Dialect {
    /// Any one of these shows the language. `?` is a name, and `^` the start of a statement.
    pub marks: &'static [&'static str],
    /// Each starts a comment anywhere. Every language also has those of `comments.rs`.
    pub line_comments: &'static [&'static str],
    pub block_comment: Option<(&'static str, &'static str)>,
    /// It joins the next line to its own.
    pub continuation: Option<&'static str>,
    /// The sign that gives a name a value, if this is a programming language.
    pub assignment: Option<&'static str>,
    pub words: Words,
    pub line_end: LineEnd,
    /// Whether only a separator ends a polynomial, and no line end.
    pub needs_separators: bool,
    /// Whether `//` is a fraction bar wherever it stands.
    pub divides_by_two_slashes: bool,
    /// The names that are never variables, but √−1.
    pub imaginary_units: &'static str,
}

impl Dialect {
    pub fn is_program(&self) -> bool {
        self.assignment.is_some()
    }

    pub fn is_typeset(&self) -> bool {
        self.words == Words::Letters
    }

    /// Whether digits after a name may be its exponent.
    pub fn has_short_form(&self) -> bool {
        matches!(self.words, Words::Glued | Words::WholeOrGlued)
    }
}

/// Formulas as people type them, and every format of numbers.
pub(super) const PLAIN: Dialect = Dialect {
    marks: &[],
    line_comments: &["#"],
    block_comment: None,
    continuation: None,
    assignment: None,
    words: Words::Guessed,
    line_end: LineEnd::BesideOperators,
    needs_separators: false,
    divides_by_two_slashes: false,
    imaginary_units: "",
};

const PROGRAM: Dialect = Dialect { assignment: Some("="), ..PLAIN };

pub(super) const LATEX: Dialect =
    Dialect { line_comments: &["%", "#"], words: Words::Letters, line_end: LineEnd::Blank, ..PLAIN };

pub(super) const GFAN: Dialect = Dialect { words: Words::Glued, line_end: LineEnd::Blank, ..PLAIN };

pub(super) const MSOLVE: Dialect = Dialect { needs_separators: true, ..PLAIN };

pub(super) const PHCPACK: Dialect =
    Dialect { words: Words::Whole, needs_separators: true, imaginary_units: "i I", ..PLAIN };

const SINGULAR: Dialect = Dialect {
    marks: &[
        "^ ring ? =",
        "^ ring ? ;",
        "^ qring",
        "^ LIB \"",
        "^ poly ? =",
        "^ ideal ? =",
        "^ _[1]=",
        "^ I[1]=",
        "^ J[1]=",
        "^ G[1]=",
        "^ i[1]=",
        "^ j[1]=",
    ],
    line_comments: &["//"],
    words: Words::WholeOrGlued,
    ..PROGRAM
};

const MAGMA: Dialect = Dialect {
    marks: &["> := ?", "ideal <", ":= PolynomialRing (", ":= Rationals (", ":= RationalField ("],
    line_comments: &["//"],
    assignment: Some(":="),
    ..PLAIN
};

const JULIA: Dialect = Dialect {
    marks: &["@ var", "@ polyvar", "@ variables", "@ syms", "^ using ?", "polynomial_ring (", ") = QQ [", "QQ [ :"],
    block_comment: Some(("#=", "=#")),
    line_end: LineEnd::NextRow,
    divides_by_two_slashes: true,
    ..PROGRAM
};

/// With Sage and SymPy.
const PYTHON: Dialect = Dialect {
    marks: &[
        "^ from ? import",
        "^ import ?",
        "symbols (",
        "Symbol (",
        "var (",
        ". < ?",
        "PolynomialRing (",
        "QQ [ \"",
        "QQ [ '",
        "Poly (",
        "Eq (",
        "Matrix ( [",
        "Rational (",
        "Polynomial Ring in",
        ". ideal (",
    ],
    block_comment: Some(("\"\"\"", "\"\"\"")),
    ..PROGRAM
};

const MACAULAY2: Dialect = Dialect {
    marks: &[
        "QQ [",
        "ZZ [",
        "ZZ /",
        "RR [",
        "CC [",
        "= QQ",
        "kk [",
        "matrix {",
        "^ needsPackage",
        "^ loadPackage",
        "ideal (",
        "ideal {",
    ],
    line_comments: &["--"],
    block_comment: Some(("-*", "*-")),
    ..PROGRAM
};

const MATLAB: Dialect = Dialect {
    marks: &["^ syms ?", "sym (", "vpasolve (", "= @ ("],
    line_comments: &["%"],
    block_comment: Some(("%{", "%}")),
    continuation: Some("..."),
    line_end: LineEnd::NextRow,
    ..PROGRAM
};

const MATHEMATICA: Dialect = Dialect {
    marks: &[
        "Solve[",
        "NSolve[",
        "Reduce[",
        "Eliminate[",
        "GroebnerBasis[",
        "Resultant[",
        "Discriminant[",
        "ParametricPlot[",
        "ParametricPlot3D[",
    ],
    line_comments: &[],
    words: Words::Whole,
    line_end: LineEnd::Blank,
    ..PROGRAM
};

const MAPLE: Dialect = Dialect {
    marks: &["^ with (", "^ restart", "eliminate ( {", "solve ( {", "fsolve (", "EliminationIdeal ("],
    assignment: Some(":="),
    words: Words::Whole,
    ..PLAIN
};

/// The languages that show by a mark. Where several share one, the first that has a mark of its own wins.
pub(super) const MARKED: [&Dialect; 8] =
    [&SINGULAR, &MAGMA, &JULIA, &PYTHON, &MACAULAY2, &MATLAB, &MATHEMATICA, &MAPLE];
