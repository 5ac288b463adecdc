//! The text of a Coq file, and the account of what it states and leaves out.

use std::fmt::Display;

use num_bigint::BigInt;

use crate::certificate::{Direction, Integer, Pair, Polynomial, Projection, Quantity, Worse};
use crate::report::fact::Fact;
use crate::report::profile::worst_of;
use crate::report::text::lines_of;

/// Lines are broken to stay within this many characters, where they have spaces.
const WIDTH: usize = 100;

const HOW_TO_CHECK: &str = "To check it, run scripts/formal.sh in a clone of meshcert, and then \
    coqc -Q formal Meshcert FILE.v. Every term of a statement is defined in formal/Definitions.v \
    or in Coq's standard library. Coq prints the axioms used, which are those of its real numbers.";

pub struct Script<'a> {
    pub facts: &'a [Fact<'a>],
    only: Option<Projection>,
    /// The significant digits of a bound.
    pub digits: u32,
    body: String,
    /// The files of the library that the proofs use.
    modules: Vec<&'static str>,
    theorems: Vec<String>,
    /// The quantities that a theorem or a line of `left_out` speaks of.
    covered: Vec<Quantity>,
    left_out: Vec<String>,
}

/// A theorem, and the theorem of the library that reduces it to a test.
pub struct Theorem<'t> {
    pub name: &'t str,
    pub meaning: &'t str,
    pub statement: String,
    pub by: String,
}

impl<'a> Script<'a> {
    pub fn new(facts: &'a [Fact<'a>], only: Option<Projection>, digits: u32) -> Self {
        Self {
            facts,
            only,
            digits,
            body: String::new(),
            modules: Vec::new(),
            theorems: Vec::new(),
            covered: Vec::new(),
            left_out: Vec::new(),
        }
    }

    /// The coordinates that the file is about.
    pub fn coordinates<T: Clone>(&self, all: &[T]) -> Vec<T> {
        match &self.only {
            Some(Projection(kept)) => {
                kept.iter().map(|coordinate| all[coordinate - 1].clone()).collect()
            }
            None => all.to_vec(),
        }
    }

    /// The numbers that the file gives to a pair of the design.
    pub fn numbered(&self, pair: Pair) -> Pair {
        if self.only.is_some() { [1, 2] } else { pair }
    }

    pub fn cover(&mut self, quantities: impl IntoIterator<Item = Quantity>) {
        self.covered.extend(quantities);
    }

    pub fn leave_out(&mut self, claim: impl Into<String>) {
        self.left_out.push(claim.into());
    }

    /// For each quantity, the decimal that bounds it for every pair, if the certificate has them all.
    pub fn bounds<const N: usize>(&mut self, quantities: [Quantity; N]) -> Option<[String; N]> {
        let bounds: Option<Vec<_>> = quantities.iter().map(|&each| self.bound(each)).collect();
        let bounds = bounds?.try_into().ok();
        self.cover(quantities);
        bounds
    }

    fn bound(&self, quantity: Quantity) -> Option<String> {
        let worst = worst_of(self.facts.iter().filter(|fact| fact.quantity == quantity))?.value;
        let decimal = match quantity.worse() {
            Worse::Larger => worst.upper(self.digits),
            Worse::Smaller => worst.lower(self.digits),
        };
        Some(format!("{decimal}%Q"))
    }

    /// The decimal places of the library's interval arithmetic. Beyond the digits of the bounds and a
    /// guard, they allow for close roots and for a κ as small as Lemma 11 permits.
    pub fn places<'p>(
        &self,
        polynomial: &Polynomial,
        parts: impl IntoIterator<Item = &'p Integer>,
    ) -> usize {
        const GUARD: usize = 8;
        let coefficient = polynomial.coefficients().iter().map(Integer::digits).max();
        let direction = parts.into_iter().map(Integer::digits).max();
        self.digits as usize + GUARD + 8 * coefficient.unwrap_or(0) + 3 * direction.unwrap_or(0)
    }

    pub fn define(&mut self, name: &str, kind: &str, value: impl Display) {
        self.body += &definition(name, kind, value);
    }

    pub fn define_list<T: Display>(
        &mut self,
        name: &str,
        kind: &str,
        items: impl IntoIterator<Item = T>,
    ) {
        let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
        self.define(name, &format!("list {kind}"), format!("[{}]%Z", items.join("; ")));
    }

    pub fn define_directions(&mut self, directions: &[Direction]) {
        let pairs = directions.iter().map(Direction::parts).map(|[a, b]| format!("({a},{b})"));
        self.define_list("directions", "(Z * Z)", pairs);
    }

    /// Adds a comment and then `code`, after an empty line.
    pub fn paragraph(&mut self, meaning: &str, code: &str) {
        let comment = wrapped(&format!("{} *)", inert(meaning)), "(* ", "   ");
        self.body += &format!("\n{comment}{code}");
    }

    /// Names the file of the library that proves the theorems from here on.
    pub fn require(&mut self, module: &'static str) {
        self.modules.push(module);
    }

    pub fn prove(&mut self, Theorem { name, meaning, statement, by }: Theorem) {
        let module = self.modules.last().expect("a file of the library is required");
        let proof = format!("Proof. apply ({module}.{by}). vm_compute. reflexivity. Qed.");
        self.paragraph(meaning, &format!("Theorem {name} :\n{statement}.\n{proof}\n"));
        self.theorems.push(name.to_owned());
    }

    /// The whole file, under a comment that starts with the lines of `head`.
    pub fn finish(mut self, head: &[String]) -> String {
        self.leave_out_the_rest();
        let mut comment = String::new();
        for line in head {
            comment += &wrapped(line, "   ", "     ");
        }
        comment += &format!("\n{}", wrapped(HOW_TO_CHECK, "   ", "   "));
        comment += "\n   Left out of the theorems, though the certificate claims it:\n";
        for claim in &self.left_out {
            comment += &wrapped(claim, "   - ", "     ");
        }
        format!(
            "(* {}\n*)\n\n\
             From Meshcert Require Import Definitions.\n\
             From Meshcert Require {}.\n\n\
             {}\n\
             {}\
             Print Assumptions theorems.\n",
            inert(comment.trim()),
            self.modules.join(" "),
            self.body,
            wrapped(&format!("Definition theorems := {}.", self.all_theorems()), "", "  ")
        )
    }

    /// A term that uses every theorem. Coq checks a tuple in quadratic time, so a long list is none.
    fn all_theorems(&self) -> String {
        const LONGEST_TUPLE: usize = 16;
        if self.theorems.len() <= LONGEST_TUPLE {
            return format!("({})", self.theorems.join(", "));
        }
        format!("let _ := {} in tt", self.theorems.join(" in let _ := "))
    }

    /// Names each quantity of the certificate that nothing has spoken of, so that none goes unlisted.
    fn leave_out_the_rest(&mut self) {
        let mut names = Vec::new();
        for fact in self.facts {
            if !self.covered.contains(&fact.quantity) && !names.contains(&fact.quantity.name()) {
                names.push(fact.quantity.name());
            }
        }
        if !names.is_empty() {
            self.left_out.insert(0, format!("the values of {}", names.join(", ")));
        }
    }

    /// What bounds for all pairs do not say.
    pub fn leave_out_constants(&mut self) {
        self.leave_out_constants_of("pair's own bounds (see --pair)");
    }

    pub fn leave_out_constants_of(&mut self, each: &str) {
        let own = if self.only.is_some() { String::new() } else { format!(", and each {each}") };
        self.leave_out(format!("the other end of each bound's enclosure{own}"));
        self.leave_out("the enclosures of the roots and the embeddings");
    }
}

pub fn definition(name: &str, kind: &str, value: impl Display) -> String {
    wrapped(&format!("Definition {name} : {kind} := {value}."), "", "  ")
}

/// A rational, in the scope of `Q`.
pub fn quotient((above, below): &(BigInt, BigInt)) -> String {
    format!("{} # {}", numeral(above), numeral(below))
}

/// The exact square of a finite radius or ratio.
pub fn square(fact: &Fact) -> String {
    let square = fact.value.square.expect("the checker demands the square");
    format!("({})%Q", quotient(&square.fraction()))
}

/// Coq reads a decimal in quadratic time, so an integer of over 150 digits is written in base 16.
pub fn numeral(number: &BigInt) -> String {
    const DECIMAL_BITS: u64 = 500;
    if number.bits() <= DECIMAL_BITS { number.to_string() } else { format!("{number:#x}") }
}

/// Text that cannot open or close a comment, nor start a string, which Coq reads in comments too.
fn inert(text: &str) -> String {
    text.replace("(*", "( *").replace("*)", "* )").replace('"', "'")
}

/// `text` broken at spaces, with `first` before its first line and `later` before the others.
fn wrapped(text: &str, first: &str, later: &str) -> String {
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    lines_of(spaced.split_inclusive(' '), [first, later], WIDTH)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_integers_are_hexadecimal() {
        assert_eq!(numeral(&BigInt::from(-255)), "-255");
        assert_eq!(numeral(&(BigInt::from(-255) << 500)), format!("-0xff{}", "0".repeat(125)));
    }

    #[test]
    fn no_text_leaves_its_comment() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let letters =
                (0..random.usize(..9)).filter_map(|_| random.choice("(*)\" \na".as_bytes()));
            let text: String = letters.map(|&letter| char::from(letter)).collect();
            let mut script = Script::new(&[], None, 1);
            script.paragraph(&text, "");
            script.leave_out(text.clone());
            let file = script.finish(std::slice::from_ref(&text));
            assert_eq!(file.matches("(*").count(), 2, "{text:?}");
            assert_eq!(file.matches("*)").count(), 2, "{text:?}");
            assert!(!file.contains('"'), "{text:?}");
        }
    }
}
