//! The statements that declare names: `eliminate x, y`, symbols, and the rings of other systems.

use super::names::{Role, stem};
use super::parser::Parser;
use super::values::{Binding, Ring};
use crate::error::Result;
use crate::format::keywords::is_among;
use crate::format::token::{Kind, Token, split_at_commas};

const FIELDS: &str = "QQ ZZ RR CC QQbar AA";
/// Common names of a field that the text leaves undefined.
const UNDEFINED_FIELDS: &str = "kk k K KK F";
const CONSTRUCTORS: &str = "PolynomialRing polynomial_ring LaurentPolynomialRing laurent_polynomial_ring GF FiniteField \
                            Rationals RationalField Integers IntegerRing RealField ComplexField";
/// The names of these rings belong to the coefficients.
const FUNCTION_FIELDS: &str = "frac Frac FractionField fraction_field FieldOfFractions FunctionField \
                               RationalFunctionField rational_function_field";
const EXTENSIONS: &str = "qring minpoly NumberField QuadraticField CyclotomicField number_field quadratic_field \
                          cyclotomic_field toField QuotientRing quo quotient_ring";
const SYMBOLS: &str = "symbols Symbol var polygen polygens gens gen";
const MACROS: &str = "var polyvar variables syms vars unique_var";
const ASSUMPTIONS: &str = "real complex integer positive";
/// A ring's constructor stands within this many tokens, enough for a list of all names on the left.
const LONGEST_HEAD: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Declaration {
    Symbols,
    Ring,
    /// `ring r = 0, (x, y), dp`
    SingularRing,
}

/// One entry of a list of names.
enum Entry {
    Name(String),
    /// All names that have these letters before their index.
    Family(String),
}

fn is_name(word: &str) -> bool {
    word.starts_with(char::is_alphabetic)
}

/// What stands in each pair of square brackets, if anything does.
fn square_lists(tokens: &[Token]) -> Vec<&[Token]> {
    let (mut lists, mut start, mut depth) = (Vec::new(), 0, 0);
    for (position, token) in tokens.iter().enumerate() {
        if token.is('[') {
            start = if depth == 0 { position + 1 } else { start };
            depth += 1;
        } else if token.is(']') && depth > 0 {
            depth -= 1;
            if depth == 0 && start < position {
                lists.push(&tokens[start..position]);
            }
        }
    }
    lists
}

fn without_brackets(tokens: &[Token]) -> &[Token] {
    match tokens {
        [first, inside @ .., last] if first.nesting() > 0 && last.nesting() < 0 => inside,
        _ => tokens,
    }
}

/// `x_1..x_5`, `x(1..5)` and `x[1:5]` are a family, and `a..d` is one for each letter.
fn range(word: &str) -> Vec<Entry> {
    match word.as_bytes() {
        &[first, b'.', b'.', last] | &[first, b':', last] if last.is_ascii_alphabetic() => {
            (first..=last).map(|letter| Entry::Family(char::from(letter).to_string())).collect()
        }
        _ => vec![Entry::Family(stem(word).to_owned())],
    }
}

impl Parser<'_> {
    /// Reads a declaration, if one starts here.
    pub fn declaration(&mut self) -> Result<bool> {
        if self.starts_list_to_eliminate() {
            self.lexer.advance();
            self.lexer.accept(':');
            self.declare_list(Role::Eliminated)?;
            return Ok(true);
        }
        let Some(declaration) = self.declaration_here()? else { return Ok(false) };
        let tokens = Vec::from_iter(self.lexer.statement());
        if let Some(pair) = tokens.windows(2).find(|pair| pair[0].is(']') && pair[1].is('/')) {
            let remedy = "add its polynomials to the system";
            return Err(self.lexer.fault(pair[1].span(), "a quotient ring is not read", remedy));
        }
        let sign = tokens.iter().position(|token| token.is('=') || self.lexer.spelling(*token) == ">=");
        let is_option = |sign: &usize| tokens[..*sign].iter().map(|token| token.nesting()).sum::<isize>() > 0;
        let (left, right) = match sign.filter(|sign| !is_option(sign)) {
            Some(sign) => (&tokens[..sign], &tokens[sign + 1..]),
            None => (&tokens[..0], &tokens[..]),
        };
        let has_keyword = left.len() > 1 && is_among(self.lexer.spelling(left[0]), "ring const let");
        let left = &left[usize::from(has_keyword)..];
        if let Some(pair) = left.windows(2).find(|pair| pair[0].is_name() && pair[1].is_name()) {
            return Err(self.lexer.fault(
                pair[0].span(),
                "this word cannot stand in a declaration",
                "start a comment with #",
            ));
        }
        match declaration {
            Declaration::Symbols => self.declare_symbols(left, right)?,
            Declaration::Ring => self.declare_ring(left, right)?,
            Declaration::SingularRing => self.declare_singular_ring(tokens[1], right)?,
        }
        self.skip_statement();
        Ok(true)
    }

    /// Whether `eliminate` has only names after it, and so is no call of another system.
    fn starts_list_to_eliminate(&self) -> bool {
        if !self.lexer.spelling(self.lexer.token).eq_ignore_ascii_case("eliminate") {
            return false;
        }
        let mut rest = self.lexer.statement().skip(1);
        let is_plain = |token: Token| {
            let is_free = token.is_name() && self.binding(self.lexer.spelling(token)).is_none();
            is_free || token.is_any(",)]}:")
        };
        rest.next().is_none_or(|first| first.closer().is_none()) || rest.all(is_plain)
    }

    /// Reads `s, t` to the end of the line, or `[s, t]`.
    pub fn declare_list(&mut self, role: Role) -> Result<()> {
        let closer = self.lexer.token.closer();
        if closer.is_some() {
            self.lexer.advance();
        }
        loop {
            if !self.lexer.token.is_name() {
                return Err(self.lexer.unexpected("the name of a variable"));
            }
            let token = self.lexer.advance();
            self.names.declare(self.lexer.name(token), role, &self.lexer, token)?;
            self.lexer.accept(',');
            match closer {
                Some(closer) if self.lexer.accept(closer) => return Ok(()),
                None if self.lexer.token.starts_line() || self.lexer.token.is_any(";:") => return Ok(()),
                _ => {}
            }
        }
    }

    fn ring_named(&self, word: &str) -> Option<&Ring> {
        match self.binding(word) {
            Some(Binding::Ring(ring)) => Some(ring),
            _ => None,
        }
    }

    fn declaration_here(&self) -> Result<Option<Declaration>> {
        match self.lexer.next_words() {
            ["@", name] if is_among(name, MACROS) => return Ok(Some(Declaration::Symbols)),
            ["syms", name] if is_name(name) => return Ok(Some(Declaration::Symbols)),
            ["ring", name] if is_name(name) => return Ok(Some(Declaration::SingularRing)),
            _ => {}
        }
        let is_in_head = |token: &Token| token.is_name() || token.is_any("@,.<>=()[]");
        let tokens = Vec::from_iter(self.lexer.statement().take(LONGEST_HEAD));
        let word_at = |position: usize| tokens.get(position).map_or("", |&token| self.lexer.spelling(token));
        let has_ring = tokens.iter().any(|&token| self.ring_named(self.lexer.spelling(token)).is_some());
        for (position, token) in tokens.iter().enumerate().take_while(|(_, token)| is_in_head(token)) {
            let (word, next) = (word_at(position), word_at(position + 1));
            let is_last = next.is_empty() && position > 0;
            if self.names.is_declared(word) {
                continue;
            } else if is_among(word, EXTENSIONS) && (next == "(" || position == 0 && next != "*" && word != "quo") {
                let cause = format!("`{word}` changes the arithmetic, which is not read");
                return Err(self.lexer.fault(token.span(), cause, "add its polynomials to the system"));
            } else if is_among(word, "gens gen") {
                if has_ring && position > 0 {
                    return Ok(Some(Declaration::Symbols));
                }
            } else if next == "("
                && (is_among(word, SYMBOLS) || word == "sym" && word_at(position + 2).starts_with(['\'', '"']))
            {
                return Ok(Some(Declaration::Symbols));
            } else if is_among(word, FIELDS) && (next == "[" || is_last || word == "ZZ" && next == "/")
                || is_among(word, CONSTRUCTORS) && (next == "(" || word == "GF")
                || is_among(word, FUNCTION_FIELDS) && (next == "(" || has_ring)
                || word.starts_with("RR_")
                || word.starts_with("CC_")
                || position > 0 && next == "[" && self.ring_named(word).is_some()
                || position > 0
                    && tokens[position - 1].is('=')
                    && is_among(word, UNDEFINED_FIELDS)
                    && self.binding(word).is_none()
                    && next == "["
                    && is_name(word_at(position + 2))
                    && is_among(word_at(position + 3), ", . ]")
            {
                return Ok(Some(Declaration::Ring));
            }
        }
        Ok(None)
    }

    /// The names of a list whose entries may be quoted, may be Julia's symbols, and may be ranges.
    fn entries(&self, list: &[Token]) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for tokens in split_at_commas(list) {
            let Some(&first) = tokens.first() else { continue };
            let has_sign = tokens.iter().any(|token| token.is('='));
            let spelled: String = tokens.iter().map(|&token| self.lexer.spelling(token)).collect();
            if has_sign && first.is_name() {
                // An option, such as `MonomialOrder => Lex`.
                continue;
            }
            let is_range = has_sign || spelled.contains("..") || spelled.contains(':');
            let is_one_name = first.is_name() && tokens.get(1).is_none_or(|next| next.closer().is_some());
            if !is_range && !is_one_name && tokens.iter().any(|token| token.is_name()) {
                let span = first.start..tokens[tokens.len() - 1].end;
                return Err(self.lexer.fault(span, "this is no name of a variable", "separate the names by commas"));
            }
            let separators: &[char] = if first.kind == Kind::Quoted { &['"', '\'', ',', ' '] } else { &[] };
            for word in spelled.trim_start_matches(':').split(separators).filter(|word| is_name(word)) {
                if has_sign || word.contains("..") || word.contains(':') {
                    entries.extend(range(word));
                } else if tokens.len() == 1 && first.is_name() {
                    entries.push(Entry::Name(self.lexer.name(first)));
                } else {
                    entries.push(Entry::Name(word.to_owned()));
                }
            }
        }
        Ok(entries)
    }

    /// Returns the names that are spelled out. Beside a range, all are entered only once they occur.
    fn declare_entries(&mut self, entries: Vec<Entry>, role: Role) -> Result<Vec<String>> {
        let has_range = entries.iter().any(|entry| matches!(entry, Entry::Family(_)));
        let mut spelled = Vec::new();
        for entry in entries {
            match entry {
                Entry::Name(name) if is_among(&name, ASSUMPTIONS) => {}
                Entry::Name(name) if !has_range => {
                    self.names.declare(name.clone(), role, &self.lexer, self.lexer.token)?;
                    spelled.push(name);
                }
                Entry::Name(name) | Entry::Family(name) => {
                    self.names.families.insert(stem(&name).to_owned(), role);
                    spelled.push(name);
                }
            }
        }
        Ok(spelled)
    }

    /// The arguments that are quoted or are Julia's symbols, up to the first option.
    fn quoted_entries(&self, tokens: &[Token]) -> Result<Vec<Entry>> {
        let Some(opener) = tokens.iter().position(|token| token.is('(')) else { return Ok(Vec::new()) };
        let mut entries = Vec::new();
        for argument in split_at_commas(&tokens[opener + 1..]) {
            let argument = match argument {
                [key, _, value @ ..] if self.lexer.spelling(*key) == "names" => value,
                _ => argument,
            };
            let end = argument.iter().position(|token| token.is_any(");")).unwrap_or(argument.len());
            if argument.first().is_some_and(|first| first.kind == Kind::Quoted || first.is(':')) {
                entries.extend(self.entries(&argument[..end])?);
            }
        }
        Ok(entries)
    }

    fn declare_symbols(&mut self, left: &[Token], right: &[Token]) -> Result<()> {
        let keyword_length = match self.lexer.next_words() {
            ["@"] => 2,
            ["syms"] => 1,
            _ => 0,
        };
        let mut entries = Vec::new();
        if keyword_length > 0 {
            // Blanks separate these names.
            let list = right.get(keyword_length..).unwrap_or_default();
            for (position, &token) in list.iter().enumerate().filter(|(_, token)| token.is_name()) {
                let name = self.lexer.name(token);
                let is_indexed = name.contains('[') || list.get(position + 1).is_some_and(|next| next.is('['));
                entries.push(if is_indexed { Entry::Family(stem(&name).to_owned()) } else { Entry::Name(name) });
            }
        } else if let Some(operator) = right.iter().find(|token| token.is_any("+-*/^")) {
            let cause = "a name is declared inside this formula";
            return Err(self.lexer.fault(operator.span(), cause, "declare it on a line of its own"));
        } else {
            entries = self.quoted_entries(right)?;
        }
        self.declare_entries(entries, Role::Symbol)?;
        for &token in left.iter().filter(|token| token.is_name()) {
            self.names.families.entry(stem(&self.lexer.name(token)).to_owned()).or_insert(Role::Symbol);
        }
        Ok(())
    }

    fn declare_singular_ring(&mut self, name: Token, right: &[Token]) -> Result<()> {
        let mut variables = Vec::new();
        for (list, role) in split_at_commas(right).zip([Role::Constant, Role::Variable]) {
            let mut entries = self.entries(without_brackets(list))?;
            entries.retain(|entry| !matches!(entry, Entry::Name(name) if is_among(name, "QQ ZZ ring")));
            variables = self.declare_entries(entries, role)?;
        }
        self.bindings.insert(self.lexer.spelling(name).to_owned(), Binding::Ring(Ring { variables }));
        Ok(())
    }

    /// The ring's own names are its variables. Those of the rings that it is built on belong to the coefficients.
    fn declare_ring(&mut self, left: &[Token], right: &[Token]) -> Result<()> {
        for &token in right {
            let inner = self.ring_named(self.lexer.spelling(token)).cloned().unwrap_or_default();
            self.make_constants(&inner.variables);
        }
        let mut lists: Vec<Vec<Entry>> =
            square_lists(right).into_iter().map(|list| self.entries(list)).collect::<Result<_>>()?;
        lists.push(self.quoted_entries(right)?);
        lists.retain(|entries| !entries.is_empty());
        // Sage and Magma have `R.<x, y>` on the left, and OSCAR has `R, (x, y)`, or `R, x` for a whole vector.
        let after_name = left.get(1..).unwrap_or_default();
        let on_the_left =
            Vec::from_iter(after_name.iter().filter(|token| token.is_name()).map(|&token| self.lexer.name(token)));
        let is_spelled_out =
            after_name.iter().any(|token| token.is_any("<(")) && !after_name.iter().any(|token| token.is('['));
        let mut own =
            if after_name.iter().any(|token| token.is('<')) { Vec::new() } else { lists.pop().unwrap_or_default() };
        let is_count = |pair: &[Token]| {
            pair[0].is(',') && self.lexer.spelling(pair[1]).parse::<usize>().is_ok_and(|count| count > 1)
        };
        let has_range = own.iter().any(|entry| matches!(entry, Entry::Family(_)));
        if is_spelled_out {
            own = on_the_left.into_iter().map(Entry::Name).collect();
        } else if has_range || own.is_empty() || own.len() == 1 && right.windows(2).any(is_count) {
            let as_family = |(Entry::Name(name) | Entry::Family(name))| Entry::Family(name);
            own = own.into_iter().chain(on_the_left.into_iter().map(Entry::Name)).map(as_family).collect();
        } else if let [vector] = &on_the_left[..] {
            // The formulas may use the ring's names, or entries of the vector.
            if self.lexer.text.contains(&format!("{vector}[1]")) {
                own = vec![Entry::Family(vector.clone())];
            }
        }
        for entries in lists {
            self.declare_entries(entries, Role::Constant)?;
        }
        let is_field = right
            .iter()
            .find(|token| token.is_name())
            .is_some_and(|&first| is_among(self.lexer.spelling(first), FUNCTION_FIELDS))
            && !right
                .last()
                .is_some_and(|last| last.is(']') && square_lists(right).len() > 1 || self.is_over_named_ring(right));
        let variables = self.declare_entries(own, if is_field { Role::Constant } else { Role::Variable })?;
        if let Some(&name) = left.first() {
            self.bindings.insert(self.lexer.spelling(name).to_owned(), Binding::Ring(Ring { variables }));
        }
        Ok(())
    }

    /// Whether a declaration has a ring from above and names of its own, as `(frac A)[x]` does.
    fn is_over_named_ring(&self, right: &[Token]) -> bool {
        right.iter().any(|&token| self.ring_named(self.lexer.spelling(token)).is_some())
            && !square_lists(right).is_empty()
    }

    pub fn make_constants(&mut self, variables: &[String]) {
        for name in variables {
            let of_name = self.names.usages.get_mut(name).map(|usage| &mut usage.role);
            for role in of_name.into_iter().chain(self.names.families.get_mut(stem(name))) {
                if *role == Role::Variable {
                    *role = Role::Constant;
                }
            }
        }
    }

    /// Reads what Sage prints after an ideal: `of Multivariate Polynomial Ring in x, y over Rational Field`.
    pub fn printed_ring(&mut self) -> Result<()> {
        if !matches!(self.lexer.next_words(), ["of", _, "Polynomial", "Ring", "in"]) {
            return Ok(());
        }
        let line = Vec::from_iter(self.lexer.line());
        if let Some(field) =
            line.iter().find(|&&token| is_among(self.lexer.spelling(token), "Number Cyclotomic Quotient"))
        {
            let remedy = "add its polynomials to the system";
            return Err(self.lexer.fault(field.span(), "this field changes the arithmetic, which is not read", remedy));
        }
        let lexer = self.lexer;
        let mut role = Role::Variable;
        for list in line.split(|&token| lexer.spelling(token) == "in").skip(1) {
            let end = list.iter().position(|&token| lexer.spelling(token) == "over").unwrap_or(list.len());
            self.declare_entries(self.entries(&list[..end])?, role)?;
            role = Role::Constant;
        }
        // It has no name, and still rules which names are variables.
        self.bindings.insert(String::new(), Binding::Ring(Ring::default()));
        self.lexer.jump(line[line.len() - 1].end);
        Ok(())
    }
}
