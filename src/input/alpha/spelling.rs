//! Lists of real algebraic numbers, from how people type them to how a certificate spells them.

use num_rational::BigRational;

use crate::algebra::{Located, Polynomial, RealRoot};
use crate::certificate::limits::{DIMENSION, EXPRESSION_LENGTH, ROOT_DEGREE, ROOT_DEGREES};
use crate::certificate::{Expression, quoted};
use crate::error::{Error, Result};
use crate::input::numbers::{Numeral, Typed, parse_number, plain, without_gaps};
use crate::input::polynomial::parse_any;
use crate::input::wording::{listed, refuse};

const FORMS: &str = "write numbers such as 0.25, 1/3, sqrt(2), 2^(1/3), (sqrt(5)-1)/2 or \
                     root(x^3-x-1), with commas between them";

/// The numbers of a list. A root that is named in another way than it was typed gets a notice.
pub fn parse_alpha(typed: &str, notices: &mut Vec<String>) -> Result<Vec<Expression>> {
    let text = plain(typed).to_lowercase().replace(['[', '{'], "(").replace([']', '}'], ")");
    let text = text.replace('$', " ");
    let mut list = text.trim();
    if let Some((inside, "")) = bracketed(list) {
        list = inside.trim();
    }
    if list.contains(';') && split(list, ',').len() > 1 {
        refuse!("both commas and semicolons stand between numbers; write decimals with a point");
    }
    let items =
        split(list.trim_end_matches([',', ';']), if list.contains(';') { ';' } else { ',' });
    if items.len() > DIMENSION {
        refuse!("there are {} numbers, past the limit of {DIMENSION}", items.len());
    }
    let numbered = items.into_iter().zip(1..);
    numbered
        .map(|(item, k)| {
            expression(item, notices).map_err(|error| error.about(format!("number {k}")))
        })
        .collect()
}

/// The parts of `text` between the `separator`s that no brackets enclose.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let is_cut = |character: char| {
        depth += i64::from(character == '(') - i64::from(character == ')');
        depth == 0 && character == separator
    };
    text.split(is_cut).map(str::trim).collect()
}

/// What is inside the brackets that `text` starts with, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('(')?;
    let mut depth = 1;
    inside.split_once(|character: char| {
        depth += i64::from(character == '(') - i64::from(character == ')');
        depth == 0
    })
}

fn expression(typed: &str, notices: &mut Vec<String>) -> Result<Expression> {
    if typed.len() > EXPRESSION_LENGTH {
        refuse!("it is past the limit of {EXPRESSION_LENGTH} characters");
    }
    let mut text = String::new();
    let mut degrees = 0;
    let mut rest = typed;
    while let Some(first) = rest.chars().next() {
        let (token, after) = match first {
            '0'..='9' | '.' => decimal(rest)?,
            '√' => radical("sqrt", &rest[first.len_utf8()..])?,
            '∛' => radical("cbrt", &rest[first.len_utf8()..])?,
            '+' if text.is_empty() || text.ends_with('(') => (String::new(), &rest[1..]),
            '+' | '-' | '*' | '/' | '^' | '(' | ')' => (first.to_string(), &rest[1..]),
            _ => function(rest, &mut degrees, notices)?,
        };
        // Without the space between them, two numbers would read as one.
        if text.ends_with(char::is_alphanumeric) && token.starts_with(char::is_alphanumeric) {
            refuse!("{} lacks a comma or a * before {}", quoted(typed), quoted(rest));
        }
        text += &token;
        rest = after.trim_start();
    }
    Expression::try_from(text).map_err(|cause| match cause.is_incomplete {
        true => Error::input(format!("{cause}; {FORMS}")),
        false => Error::input(cause.to_string()),
    })
}

/// The start of `text` as a certificate spells a decimal, and the rest: `.5e+01` is `0.5e1`.
fn decimal(text: &str) -> Result<(String, &str)> {
    let is_digit = |digit: char| digit.is_ascii_digit() || digit == '_';
    let mut rest = text.trim_start_matches(|it| is_digit(it) || it == '.');
    let exponent =
        rest.strip_prefix(['e', 'd']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it));
    if let Some(digits) = exponent.filter(|it| it.starts_with(is_digit)) {
        rest = digits.trim_start_matches(is_digit);
    }
    let typed = &text[..text.len() - rest.len()];
    let bare = without_gaps(typed).unwrap_or_default();
    let Some(Numeral::Decimal(decimal)) = Numeral::parse(&bare) else {
        refuse!("{} is not a decimal such as 0.25", quoted(typed));
    };
    let (rest, shift) = rest.trim_start().strip_prefix('%').map_or((rest, 0), |rest| (rest, -2));
    let point = if decimal.places.is_empty() { "" } else { "." };
    let mantissa =
        format!("{:0>1}{point}{}", decimal.units.trim_start_matches('0'), decimal.places);
    Ok(match decimal.exponent.unwrap_or(0).saturating_add(shift) {
        0 => (mantissa, rest),
        exponent => (format!("{mantissa}e{exponent}"), rest),
    })
}

fn span(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|next| !belongs(next)).unwrap_or(text.len()))
}

/// A root sign covers the brackets or the one number that follow it.
fn radical<'a>(name: &str, text: &'a str) -> Result<(String, &'a str)> {
    let text = text.trim_start();
    if text.starts_with('(') {
        return Ok((name.to_owned(), text));
    }
    if !text.starts_with(|digit: char| digit.is_ascii_digit()) {
        refuse!("a root sign needs a number or brackets after it");
    }
    let (radicand, rest) = decimal(text)?;
    Ok((format!("{name}({radicand})"), rest))
}

/// The name that starts `text`, or the whole of a `root(…)`, whose degree is added to `degrees`.
fn function<'a>(
    text: &'a str,
    degrees: &mut usize,
    notices: &mut Vec<String>,
) -> Result<(String, &'a str)> {
    let unprefixed = ["\\", "np.", "numpy.", "math."].iter().find_map(|p| text.strip_prefix(p));
    let (name, rest) = span(unprefixed.unwrap_or(text), char::is_alphabetic);
    match (name, bracketed(rest.trim_start())) {
        ("sqrt" | "cbrt", Some(_)) => Ok((name.to_owned(), rest)),
        ("root", Some((arguments, rest))) => {
            let spelt = root(arguments, degrees)
                .map_err(|error| error.about(quoted(&format!("root({arguments})"))))?;
            let typed = format!("root({})", arguments.split_whitespace().collect::<String>());
            let notice = format!("{typed} is written as {spelt}");
            if typed != spelt && !notices.contains(&notice) {
                notices.push(notice);
            }
            Ok((spelt, rest))
        }
        ("sqrt" | "cbrt" | "root", None) => refuse!("{name} needs a pair of brackets: {name}(…)"),
        ("pi" | "π" | "e" | "exp" | "log" | "ln" | "sin" | "cos" | "tan", _) => refuse!(
            "{name} has no place in an algebraic number; give a decimal, which is taken exactly, \
             or a root of a polynomial"
        ),
        ("phi" | "φ" | "ϕ", _) => refuse!("{name} has several meanings; write (1+sqrt(5))/2"),
        _ => refuse!("cannot read {}; {FORMS}", quoted(text)),
    }
}

/// `f`, `f, k` or `f, from, to`: the only real root, the k-th upward, or the only one in a range.
fn root(arguments: &str, degrees: &mut usize) -> Result<String> {
    let arguments = split(arguments, ',');
    let remedy = format!("the limit is {ROOT_DEGREE}");
    let polynomial = parse_any(arguments[0], ROOT_DEGREE as usize, &remedy)?;
    if polynomial.degree() == 0 {
        refuse!("it takes a polynomial, as in root(x^3-x-1); write a cube root as 2^(1/3)");
    }
    *degrees += polynomial.degree();
    if *degrees > ROOT_DEGREES as usize {
        refuse!("the degrees of the roots add up past the limit of {ROOT_DEGREES}");
    }
    let roots = polynomial.real_roots()?;
    let count = roots.len();
    let chosen = match arguments[1..] {
        _ if count == 0 => refuse!("it has no real root"),
        [] if count == 1 => &roots[0],
        [] => refuse!(
            "it has {count} real roots; choose one, counting upward, as in root({}, {count})",
            polynomial.text()
        ),
        [rank] => match parse_number::<usize>(rank)? {
            rank if (1..=count).contains(&rank) => &roots[rank - 1],
            rank => refuse!("it has no real root {rank}; they run from 1 to {count}"),
        },
        [from, to] => only_root_between(&roots, from, to)?,
        _ => refuse!("write {}", listed(["root(f)", "root(f, k)", "root(f, from, to)"], "or")),
    };
    spelt_root(&polynomial, chosen)
}

pub fn spelt_root(polynomial: &Polynomial, root: &RealRoot) -> Result<String> {
    Ok(match root.located()? {
        Located::Exactly(decimal) => format!("({decimal})"),
        Located::Between(from, to) => format!("root({},{from},{to})", polynomial.text()),
    })
}

fn only_root_between<'a>(roots: &'a [RealRoot], from: &str, to: &str) -> Result<&'a RealRoot<'a>> {
    let least = end(from)?;
    let greatest = end(to)?;
    let is_inside =
        |root: &&RealRoot| root.compare(&least).is_ge() && root.compare(&greatest).is_le();
    match roots.iter().filter(is_inside).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        ref all => refuse!("it has {} real roots from {from} to {to}, not one", all.len()),
    }
}

/// An end of a range that holds a root. A longer one would only slow the comparisons.
fn end(text: &str) -> Result<BigRational> {
    const MOST_BITS: u64 = 512;
    match Typed::read(text).map(|number| number.value()) {
        Ok(value) if value.numer().bits().max(value.denom().bits()) <= MOST_BITS => Ok(value),
        _ => refuse!("{} is not a decimal of at most 150 digits", quoted(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(typed: &str) -> Result<String> {
        let alpha = parse_alpha(typed, &mut Vec::new())?;
        Ok(alpha.iter().map(Expression::to_string).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn every_spelling_gives_the_same_numbers() {
        for (typed, expected) in [
            ("sqrt(2), sqrt( 3 )", "sqrt(2) sqrt(3)"),
            ("(√2, √(3))", "sqrt(2) sqrt(3)"),
            ("[np.sqrt(2), math.sqrt(3),]", "sqrt(2) sqrt(3)"),
            ("{Sqrt[2]; Sqrt[3]}", "sqrt(2) sqrt(3)"),
            ("$\\sqrt{2}$, $\\sqrt{3}$", "sqrt(2) sqrt(3)"),
            ("(√5 − 1)/2, (1)/(3)", "(sqrt(5)-1)/2 (1)/(3)"),
            ("2**(1/3), ∛2², 2·√2", "2^(1/3) cbrt(2)^2 2*sqrt(2)"),
            (".5, +5., 7.50E-01, 007e+00", "0.5 5 7.50e-1 7"),
            ("root(x^3 = x + 1), 1/root(t³-t-1, 1, 2)", &"P 1/P".replace('P', PLASTIC)),
            (PLASTIC, PLASTIC),
            ("root(2 - x^2, 1), root(2x^2-2, 1)^2", "root(-x^2+2,-1.5,-1.4) (-1)^2"),
        ] {
            assert_eq!(spelt(typed).unwrap(), expected, "{typed}");
        }
    }

    const PLASTIC: &str = "root(x^3-x-1,1.3,1.4)";

    #[test]
    fn nothing_is_guessed() {
        for (typed, cause) in [
            ("0.1 0.2", "lacks a comma or a *"),
            ("1/2sqrt(2)", "lacks a comma or a *"),
            ("(1)(2), 3", "+, -, * or / is missing"),
            ("\\sqrt[3]{2}, 3", "+, -, * or / is missing"),
            ("0,75; 0,56", "write decimals with a point"),
            ("1,,2", "number 2: in \"\", a number is missing"),
            ("1.2.3", "is not a decimal"),
            (".", "is not a decimal"),
            ("2e", "e has no place"),
            ("pi, 1", "pi has no place"),
            ("sqrt 2", "needs a pair of brackets"),
            ("√-2", "a root sign needs"),
            ("0.333…", "is not a decimal"),
            ("root(x^2-2)", "it has 2 real roots; choose one"),
            ("root(x^2-2, 0)", "no real root 0"),
            ("root(x^2+2)", "no real root"),
            ("root(x^2-2, -2, 2)", "2 real roots from -2 to 2"),
            ("root(x^2-2, , 2)", "is not a decimal"),
            ("root(2, 3)", "write a cube root as"),
            ("root(x^258-2, 1)", "the limit is 257"),
            ("root(x^4-4x^2+4, 1)", "if one is repeated"),
        ] {
            let message = spelt(typed).unwrap_err().to_string();
            assert!(message.contains(cause), "{typed}: {message}");
        }
    }
}
