//! Real algebraic numbers, as a certificate spells them. `docs/format.md` has the grammar.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer as _;
use serde::{Deserialize, Serialize};

use super::limits::{
    COEFFICIENT_DIGITS, EXPONENT, EXPRESSION_LENGTH, NESTING, ROOT_DEGREE, ROOT_DEGREES,
};
use super::{Integer, Rational, quoted};

/// A real algebraic number, such as `0.25`, `(sqrt(5)-1)/2` or `root(x^3-x-1,1.32,1.33)^-2`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(
    test,
    derive(schemars::JsonSchema),
    schemars(extend("pattern" = r"^([-+*/^(),.0-9ex]|sqrt|cbrt|root)+$"))
)]
#[serde(try_from = "String", into = "String")]
pub struct Expression {
    text: String,
    term: Term,
}

/// What an expression says. Whether that is a real number is for the checker to decide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    Decimal(Rational),
    Negative(Box<Term>),
    Sum(Box<Term>, Box<Term>),
    Product(Box<Term>, Box<Term>),
    Reciprocal(Box<Term>),
    Power(Box<Term>, u32),
    /// The nonnegative root of this degree, which is at least 2.
    Radical(Box<Term>, u32),
    Root(Root),
}

/// The only root of a polynomial between two decimals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    /// From the highest power down. There are at least two, and the first is not 0.
    pub coefficients: Vec<BigInt>,
    pub from: Rational,
    pub to: Rational,
}

impl Expression {
    pub fn term(&self) -> &Term {
        &self.term
    }
}

impl TryFrom<String> for Expression {
    type Error = Unparsed;

    fn try_from(text: String) -> Read<Self> {
        let within =
            |own: Unparsed| Unparsed { cause: format!("in {}, {own}", quoted(&text)), ..own };
        let term = Reader::whole(&text).map_err(within)?;
        Ok(Self { text, term })
    }
}

impl From<Expression> for String {
    fn from(expression: Expression) -> Self {
        expression.text
    }
}

impl fmt::Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

/// Why a text is no expression.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
pub struct Unparsed {
    cause: String,
    /// It lacks a part that the grammar calls for.
    pub is_incomplete: bool,
}

impl From<String> for Unparsed {
    fn from(cause: String) -> Self {
        Self { cause, is_incomplete: false }
    }
}

type Read<T> = Result<T, Unparsed>;

/// Each method reads one rule of the grammar from the start of `rest`.
struct Reader<'a> {
    rest: &'a str,
    open_brackets: usize,
    /// The sum of the degrees of the roots so far, which bounds the work of evaluation.
    degrees: u32,
}

impl<'a> Reader<'a> {
    fn whole(text: &'a str) -> Read<Term> {
        if text.len() > EXPRESSION_LENGTH {
            return Err(
                format!("the length is past the limit of {EXPRESSION_LENGTH} characters").into()
            );
        }
        let mut reader = Self { rest: text, open_brackets: 0, degrees: 0 };
        let term = reader.sum()?;
        if reader.rest.is_empty() { Ok(term) } else { reader.expected("+, -, * or /") }
    }

    fn sum(&mut self) -> Read<Term> {
        let mut sum = self.product()?;
        // A minus sign is left for `signed`, so a difference is a sum.
        while self.rest.starts_with('-') || self.skip("+") {
            sum = Term::Sum(sum.into(), self.product()?.into());
        }
        Ok(sum)
    }

    fn product(&mut self) -> Read<Term> {
        let mut product = self.signed()?;
        loop {
            let factor = if self.skip("*") {
                self.signed()?
            } else if self.skip("/") {
                Term::Reciprocal(self.signed()?.into())
            } else {
                return Ok(product);
            };
            product = Term::Product(product.into(), factor.into());
        }
    }

    fn signed(&mut self) -> Read<Term> {
        if self.skip("-") { Ok(Term::Negative(self.power()?.into())) } else { self.power() }
    }

    /// x^(−a/b) is the reciprocal of the a-th power of the b-th root of x.
    fn power(&mut self) -> Read<Term> {
        let mut term = self.atom()?;
        if !self.skip("^") {
            return Ok(term);
        }
        let is_bracketed = self.skip("(");
        let is_negative = self.skip("-");
        let (above, below) = self.exponent(is_bracketed)?;
        if below > 1 {
            term = self.radical(term, below)?;
        }
        term = Term::Power(term.into(), above);
        Ok(if is_negative { Term::Reciprocal(term.into()) } else { term })
    }

    /// The size of an exponent, in lowest terms. Only brackets make a quotient part of it.
    fn exponent(&mut self, is_bracketed: bool) -> Read<(u32, u32)> {
        let (above, mut below) = self.decimal()?.fraction();
        if is_bracketed {
            if self.skip("/") {
                below *= self.positive_integer()?;
            }
            self.require(")")?;
        }
        let common = above.gcd(&below);
        let above = at_most(&(above / &common), EXPONENT, "the numerator of an exponent")?;
        let below = at_most(&(below / &common), ROOT_DEGREE, "the denominator of an exponent")?;
        Ok((above, below))
    }

    fn atom(&mut self) -> Read<Term> {
        if self.skip("(") {
            self.inside_brackets()
        } else if self.skip("sqrt(") {
            let radicand = self.inside_brackets()?;
            self.radical(radicand, 2)
        } else if self.skip("cbrt(") {
            let radicand = self.inside_brackets()?;
            self.radical(radicand, 3)
        } else if self.skip("root(") {
            self.root().map(Term::Root)
        } else {
            self.decimal().map(Term::Decimal)
        }
    }

    fn inside_brackets(&mut self) -> Read<Term> {
        self.open_brackets += 1;
        if self.open_brackets > NESTING {
            return Err(format!("brackets are nested past the limit of {NESTING}").into());
        }
        let term = self.sum()?;
        if !self.skip(")") {
            return self.expected("+, -, *, / or )");
        }
        self.open_brackets -= 1;
        Ok(term)
    }

    fn radical(&mut self, radicand: Term, degree: u32) -> Read<Term> {
        self.count_degree(degree)?;
        Ok(Term::Radical(radicand.into(), degree))
    }

    fn root(&mut self) -> Read<Root> {
        let coefficients = self.polynomial()?;
        self.require(",")?;
        let from = self.signed_decimal()?;
        self.require(",")?;
        let to = self.signed_decimal()?;
        self.require(")")?;
        Ok(Root { coefficients, from, to })
    }

    fn polynomial(&mut self) -> Read<Vec<BigInt>> {
        let (leading, degree) = self.monomial()?;
        if degree == 0 {
            return Err("a polynomial must start with its highest power of x".to_owned().into());
        }
        self.count_degree(degree)?;
        let mut coefficients = vec![BigInt::ZERO; degree as usize + 1];
        coefficients[0] = leading;
        let mut previous = degree;
        while self.rest.starts_with('-') || self.skip("+") {
            let (coefficient, power) = self.monomial()?;
            if power >= previous {
                return Err("the powers of x must descend".to_owned().into());
            }
            coefficients[(degree - power) as usize] = coefficient;
            previous = power;
        }
        Ok(coefficients)
    }

    /// The coefficient, which is not 0, and the power of `-2*x^3`, `x` or `5`.
    fn monomial(&mut self) -> Read<(BigInt, u32)> {
        let mut coefficient = BigInt::from(if self.skip("-") { -1 } else { 1 });
        if !self.rest.starts_with('x') {
            coefficient *= self.positive_integer()?;
            if !self.skip("*") {
                return Ok((coefficient, 0));
            }
        }
        self.require("x")?;
        if !self.skip("^") {
            return Ok((coefficient, 1));
        }
        Ok((coefficient, at_most(&self.positive_integer()?, ROOT_DEGREE, "a degree")?))
    }

    fn positive_integer(&mut self) -> Read<BigInt> {
        if !self.rest.starts_with(|digit| matches!(digit, '1'..='9')) {
            return self.expected("a positive integer");
        }
        let digits = self.take_while(|digit| digit.is_ascii_digit());
        if digits.len() > COEFFICIENT_DIGITS {
            return Err(
                format!("an integer is past the limit of {COEFFICIENT_DIGITS} digits").into()
            );
        }
        Ok(Integer::try_from(digits.to_owned())?.value())
    }

    fn signed_decimal(&mut self) -> Read<Rational> {
        let sign = if self.skip("-") { "-" } else { "" };
        Ok(Rational::try_from(format!("{sign}{}", self.decimal()?))?)
    }

    fn decimal(&mut self) -> Read<Rational> {
        let mut text = self.take_while(|digit| digit.is_ascii_digit() || digit == '.').to_owned();
        if text.is_empty() {
            return self.expected("a number");
        }
        if self.skip("e") {
            text += if self.skip("-") { "e-" } else { "e" };
            text += self.take_while(|digit| digit.is_ascii_digit());
        }
        Ok(Rational::try_from(text)?)
    }

    fn count_degree(&mut self, degree: u32) -> Read<()> {
        self.degrees += degree;
        if self.degrees > ROOT_DEGREES {
            return Err(format!(
                "the degrees of the roots add up past the limit of {ROOT_DEGREES}"
            )
            .into());
        }
        Ok(())
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let length = self.rest.find(|next| !belongs(next)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Passes over `word` if it comes next, and says whether it did.
    fn skip(&mut self, word: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(word) else { return false };
        self.rest = rest;
        true
    }

    fn require(&mut self, word: &str) -> Read<()> {
        if self.skip(word) { Ok(()) } else { self.expected(word) }
    }

    fn expected<T>(&self, what: &str) -> Read<T> {
        let cause = match self.rest {
            "" => format!("{what} is missing at the end"),
            rest => format!("{what} is missing before {}", quoted(rest)),
        };
        Err(Unparsed { cause, is_incomplete: true })
    }
}

fn at_most(value: &BigInt, most: u32, what: &str) -> Read<u32> {
    let within = u32::try_from(value).ok().filter(|&value| value <= most);
    within.ok_or_else(|| format!("{what} is past the limit of {most}").into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn term(text: &str) -> Read<Term> {
        Expression::try_from(text.to_owned()).map(|expression| expression.term)
    }

    #[test]
    fn operators_bind_as_in_algebra() {
        for (text, bracketed) in [
            ("1+2*3", "1+(2*3)"),
            ("1-2-3", "(1+(-2))+(-3)"),
            ("1/2/3", "(1/2)/3"),
            ("1/2*3", "(1/2)*3"),
            ("-2^2", "-(2^2)"),
            ("2^1/3", "(2^1)/3"),
            ("2^-1*3", "(2^(-1))*3"),
            ("2^0.5", "sqrt(2)^1"),
            ("2^(4/6)", "cbrt(2)^2"),
            ("1e-3-1", "(1e-3)-1"),
        ] {
            assert_eq!(term(text).unwrap(), term(bracketed).unwrap(), "{text}");
        }
    }

    #[test]
    fn a_polynomial_gives_all_its_coefficients() {
        let Ok(Term::Root(root)) = term("root(-2*x^4+x^2-x+7,-1.5,2)") else { panic!("a root") };
        assert_eq!(root.coefficients, [-2, 0, 1, -1, 7].map(BigInt::from));
        assert_eq!([root.from.as_str(), root.to.as_str()], ["-1.5", "2"]);
    }

    #[test]
    fn other_texts_are_refused_with_their_cause() {
        let deep = format!("{}1{}", "(".repeat(NESTING + 1), ")".repeat(NESTING + 1));
        let long = "1+".repeat(EXPRESSION_LENGTH / 2) + "1";
        for (text, cause) in [
            ("", "a number is missing at the end"),
            ("1 + 2", "+, -, * or / is missing before \" + 2\""),
            ("2sqrt(2)", "+, -, * or / is missing"),
            ("2^3^2", "+, -, * or / is missing"),
            ("1--2", "a number is missing"),
            ("sqrt(2", "or ) is missing at the end"),
            ("01", "is not a decimal"),
            ("2^(1/0)", "a positive integer is missing"),
            ("2^(1/258)", "denominator of an exponent is past the limit"),
            ("2^1001", "numerator of an exponent is past the limit"),
            ("2^(1/257)+3^(1/257)+5^(1/257)", "add up past the limit"),
            ("root(x^2-2)", ", is missing"),
            ("root(x+x^2,0,1)", "must descend"),
            ("root(x^2+x^2,0,1)", "must descend"),
            ("root(0*x^2+x,0,1)", "a positive integer is missing"),
            ("root(2,0,1)", "highest power"),
            (&deep, "nested past the limit"),
            (&long, "length is past the limit"),
        ] {
            let message = term(text).unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
