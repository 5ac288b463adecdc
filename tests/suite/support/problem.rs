//! The command that states the `problem` of a certificate.

use serde_json::Value;

use super::items;

/// The arguments of `certify`, or of `search` if the problem has an objective and no directions.
///
/// A search's problem that is given `directions` becomes that of measuring them by its objective.
pub fn arguments(problem: &Value) -> String {
    let is_search = !problem["objective"].is_null() && problem["directions"].is_null();
    let verb = if is_search { "search" } else { "certify" };
    let field = field(problem);
    let mut words = vec![verb.to_owned(), design(problem).to_owned()];
    words.extend(entries(field).map(|(key, value)| flag(key, value)));
    for (key, value) in entries(problem) {
        match key.as_str() {
            "field" => {}
            "dimension" | "height" if !is_search => {}
            "objective" => {
                if is_search {
                    words.push(format!("--objective={}", objective_name(value)));
                } else if value == "supremum" {
                    words.push("--supremum".to_owned());
                }
                let parameters = entries(value).filter(|(key, _)| problem[key].is_null());
                words.extend(parameters.map(|(key, value)| flag(key, value)));
            }
            _ => words.push(flag(key, value)),
        }
    }
    words.join(" ")
}

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

/// A search wraps its field in the name of its degree. A lattice or a vector α has none, and gives null.
fn field(problem: &Value) -> &Value {
    let field = &problem["field"];
    field.get("quadratic").or(field.get("cubic")).unwrap_or(field)
}

fn design(problem: &Value) -> &'static str {
    if !problem["vector"].is_null() {
        "lattice"
    } else if field(problem)["prime"].is_null() {
        "kronecker"
    } else {
        "nested"
    }
}

/// An objective is its name, or an object with that one key.
fn objective_name(objective: &Value) -> String {
    entries(objective).next().map_or_else(|| spelt(objective), |(name, _)| name.clone())
}

fn flag(key: &str, value: &Value) -> String {
    match key {
        "polynomial" => format!("--poly={}", polynomial(items(value))),
        "supremum" if value.is_object() => {
            format!("--supremum --tolerance={}", spelt(&value["tolerance"]))
        }
        _ if *value == true => format!("--{key}"),
        _ => format!("--{}={}", key.replace('_', "-"), spelt(value)),
    }
}

/// The coefficients run from the highest power down.
fn polynomial(coefficients: &[Value]) -> String {
    let terms = coefficients.iter().rev().enumerate();
    let terms: Vec<_> =
        terms.map(|(power, factor)| format!("{}x^{power}", spelt(factor))).collect();
    terms.join("+").replace("+-", "-")
}

fn spelt(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(list) => list.iter().map(spelt).collect::<Vec<_>>().join(","),
        Value::Object(screen) => format!("{},{}", screen["Q"], screen["H"]),
        number => number.to_string(),
    }
}
