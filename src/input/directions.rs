//! Lists of directions, typed or pasted from LaTeX.

use num_bigint::BigInt;

use super::numbers::{parse_integer, plain};
use super::rewrite::Stated;
use super::wording::refuse;
use crate::certificate::{limits, quoted};
use crate::error::{Error, Result};

const FORM: &str = "write pairs of integers such as 1:0,0:1,3:-2 or (1,0),(0,1)";

/// LaTeX commands that only space or size what follows.
const LAYOUT: [&str; 14] = [
    "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad", "lbrace",
    "rbrace", "nonumber", "notag",
];

enum Token {
    Number(BigInt),
    Colon,
    Comma,
    Open,
    Close,
}

/// The directions of two parts that `text` lists.
pub fn parse_directions(text: &str) -> Result<Vec<Stated>> {
    let mut directions = Vec::new();
    for vector in parse_vectors(text)? {
        let [a, b] = &vector[..] else {
            refuse!(
                "direction {} has {} parts, not 2; more parts need a --poly of higher degree",
                directions.len() + 1,
                vector.len()
            );
        };
        let Some(stated) = Stated::new(a, b) else {
            refuse!("0:0 is not a direction; a and b cannot both be zero");
        };
        directions.push(stated);
    }
    let canonical: Vec<_> = directions.iter().map(|stated| stated.direction.clone()).collect();
    limits::directions(&canonical).map_err(|past| Error::input(past.to_string()))?;
    Ok(directions)
}

/// The vectors of two or more integers that `text` lists.
pub fn parse_vectors(text: &str) -> Result<Vec<Vec<BigInt>>> {
    use Token::{Close, Comma, Open};

    let text = plain(text).replace("\\coloneqq", "=").replace("\\colon", ":");
    let list = match text.split('=').collect::<Vec<_>>()[..] {
        [list] => list,
        [name, list] if !name.trim_end_matches(':').contains(':') => list,
        _ => refuse!("the text holds more than one list; give one configuration"),
    };
    let tokens = tokens(list)?;
    let mut rest = &tokens[..];
    let mut directions = Vec::new();
    let mut depth = 0;
    loop {
        if let Some((vector, after)) = with_colons(rest).or_else(|| in_brackets(rest)) {
            directions.push(vector);
            rest = after;
            continue;
        }
        rest = match rest {
            [Open, rest @ ..] => {
                depth += 1;
                rest
            }
            [Close, rest @ ..] if depth > 0 => {
                depth -= 1;
                rest
            }
            [Comma, rest @ ..] => rest,
            [] if depth == 0 => break,
            [] | [Close, ..] => refuse!("the brackets do not match; {FORM}"),
            _ => refuse!("cannot read direction {}; {FORM}", directions.len() + 1),
        };
    }
    Ok(directions)
}

/// The vector `a:b:…` that `tokens` start with, and the tokens after it.
fn with_colons(tokens: &[Token]) -> Option<(Vec<BigInt>, &[Token])> {
    let [Token::Number(first), rest @ ..] = tokens else { return None };
    let (mut vector, mut rest) = (vec![first.clone()], rest);
    while let [Token::Colon, Token::Number(part), after @ ..] = rest {
        vector.push(part.clone());
        rest = after;
    }
    (vector.len() > 1).then_some((vector, rest))
}

/// The same for `(a, b, …)`, where the commas may be left out.
fn in_brackets(tokens: &[Token]) -> Option<(Vec<BigInt>, &[Token])> {
    let [Token::Open, Token::Number(first), rest @ ..] = tokens else { return None };
    let (mut vector, mut rest) = (vec![first.clone()], rest);
    while let [Token::Comma, Token::Number(part), after @ ..] | [Token::Number(part), after @ ..] =
        rest
    {
        vector.push(part.clone());
        rest = after;
    }
    let [Token::Close, rest @ ..] = rest else { return None };
    (vector.len() > 1).then_some((vector, rest))
}

fn is_in_number(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_.^*/%+-".contains(character)
}

fn tokens(text: &str) -> Result<Vec<Token>> {
    let after = |text, belongs: fn(char) -> bool| str::trim_start_matches(text, belongs);
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let tail = &rest[first.len_utf8()..];
        let unreadable = || Error::input(format!("cannot read {}; {FORM}", quoted(rest)));
        let (token, next) = match first {
            ':' => (Some(Token::Colon), tail),
            ',' | ';' => (Some(Token::Comma), tail),
            '(' | '[' => (Some(Token::Open), tail),
            ')' | ']' => (Some(Token::Close), tail),
            '+' | '-' | '0'..='9' => {
                let digits = if first.is_ascii_digit() { tail } else { tail.trim_start() };
                let mut next = after(digits, is_in_number);
                if rest[..rest.len() - next.len()].ends_with('^') {
                    let (_, beyond) = next.split_once(['}', ')']).ok_or_else(unreadable)?;
                    next = after(beyond, is_in_number);
                }
                let number = parse_integer(&rest[..rest.len() - next.len()])?;
                (Some(Token::Number(number)), next)
            }
            '\\' => {
                let next = after(tail, |c| c.is_ascii_alphabetic());
                match &tail[..tail.len() - next.len()] {
                    "" => (
                        None,
                        tail.strip_prefix([',', ';', ':', '!', '\\', '(', ')', '[', ']'])
                            .unwrap_or(tail),
                    ),
                    "begin" | "end" => (None, next.split_once('}').ok_or_else(unreadable)?.1),
                    command if LAYOUT.contains(&command) => (None, next),
                    _ => return Err(unreadable()),
                }
            }
            // A full stop may end the sentence that the list came from.
            '.' if !tail.starts_with('.') && !tail.contains(|c: char| c.is_ascii_digit()) => {
                (None, tail)
            }
            '{' | '}' | '&' | '$' | '~' | '"' | '\'' => (None, tail),
            _ if first.is_whitespace() => (None, tail),
            _ => return Err(unreadable()),
        };
        tokens.extend(token);
        rest = next;
    }
    Ok(tokens)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<(String, Vec<String>)> {
        let rewrites = crate::input::Rewrites::of_sequence(parse_directions(text)?);
        let directions: Vec<_> = rewrites.directions().into_iter().map(String::from).collect();
        Ok((directions.join(","), rewrites.notices(false)))
    }

    #[test]
    fn every_spelling_gives_the_same_list() {
        for text in [
            "1:0,0:1,3:-2",
            "-1:0 0:-1 -3:2",
            "[1:0], [0:1], [3:−2]",
            "(1,0),(0,1),(3, -2)",
            "[[1,0],[0,1],[3,-2]]",
            "[\"1:0\", \"0:1\", \"3:-2\"]",
            "+1 : 0; 0 : 1; 3 : - 2;",
            "V_{L,8}^{\\rm opt}\n &=\\{[1:0],[0:1],\n      [3:-2]\\},\\\\",
            "\\begin{align*} V &=\\{[1:0],\\\\ &\\quad[0:1],\\,[3:-2]\\}.\n\\end{align*}",
            "V_4^{\\rm cross} \\coloneqq \\left([1:0],[0:1],[3\\colon -2]\\right).",
            "V := {[1:0], [0:1], [3:-2]}",
        ] {
            assert_eq!(read(text).unwrap(), ("1:0,0:1,3:-2".to_owned(), vec![]), "{text}");
        }
    }

    #[test]
    fn a_direction_that_is_not_primitive_is_reduced_with_a_notice() {
        let (list, notices) = read("1:0,-6:4").unwrap();
        assert_eq!(list, "1:0,3:-2");
        assert_eq!(notices, ["-6:4 is not primitive, and was reduced to 3:-2"]);
    }

    #[test]
    fn nothing_is_guessed() {
        for text in [
            "",
            "1:0",
            "1,0,0,1",
            "1:0,0:0",
            "1:0,0:1:2",
            "1:0,1.5:2",
            "1:0,1:2.5",
            "1:0-1:2",
            "1:0,0:1,3",
            "1:0,0:1,3:",
            "[1:0],[0:1",
            "(1,0,2),(0,1)",
            "1:0,1/2:1",
            "1:0,0:1,…",
            "[1:0],\\ldots,[1:7]",
            "A=1:0,0:1 B=1:1,1:2",
            "1:0,0:1=1:1,1:2",
        ] {
            assert!(read(text).is_err(), "{text}");
        }
    }
}
