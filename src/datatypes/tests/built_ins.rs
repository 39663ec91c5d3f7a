//! SWRL's built-ins. A call is the name and the arguments, with `; ` between them.

use super::value;
use crate::datatypes::{BuiltIn, Value};
use crate::model::Terms;

fn call(text: &str, hidden: usize) -> (BuiltIn, Vec<Value>) {
    let mut parts = text.split("; ");
    let iri = format!("http://www.w3.org/2003/11/swrlb#{}", parts.next().unwrap());
    let arguments: Vec<_> = parts.map(short).collect();
    let built_in = BuiltIn::named(&iri, arguments.len() + hidden);
    (built_in.unwrap(), arguments)
}

/// A bare number is a decimal.
fn short(text: &str) -> Value {
    super::try_value(&format!("{text}^decimal")).unwrap_or_else(|_| value(text))
}

#[test]
fn results_are_those_of_xpath_and_have_literals() {
    for (text, expected) in [
        ("add; 0.1; 0.2; -1", "-0.7"),
        ("add; 1; 0.5^float", "1.5^float"),
        ("subtract; 1^double; 1^float", "0^double"),
        ("multiply; 9223372036854775807; 2", "18446744073709551614"),
        ("divide; 1; 80", "0.0125"),
        ("divide; 2; 3", "0.6666666666666666666666666666666667"),
        ("divide; 1/3^owl:rational; 2", "1/6^owl:rational"),
        ("divide; -1^double; 0", "-INF^double"),
        ("divide; 0^float; 0", "NaN^float"),
        ("integerDivide; -7; 2", "-3"),
        ("integerDivide; 7^double; 2", "3"),
        ("mod; -7; 2", "-1"),
        ("mod; 4.5; 1.2", "0.9"),
        ("pow; 1.5; 2", "2.25"),
        ("pow; 2; -2", "0.25"),
        ("pow; 0; 0", "1"),
        ("pow; 0; 5", "0"),
        ("pow; -1; 100000000000000000000001", "-1"),
        ("pow; 4; 0.5", "2^double"),
        ("unaryMinus; 0^double", "-0^double"),
        ("abs; -2.5", "2.5"),
        ("ceiling; -2.5", "-2"),
        ("floor; -2.5", "-3"),
        ("round; -2.5", "-2"),
        ("round; -2.5^double", "-2^double"),
        ("roundHalfToEven; 2.5", "2"),
        ("roundHalfToEven; 35612.25; -2", "35600"),
        ("booleanNot; true^boolean", "false^boolean"),
        (
            "stringConcat; a@en; 1.50; 2^double; P14M^duration",
            "a1.52P1Y2M",
        ),
        (
            "stringConcat; 2024-02-29T23:05:01.5-05:00^dateTime",
            "2024-02-29T23:05:01.5-05:00",
        ),
        ("stringLength; größe", "5"),
        ("upperCase; größe", "GRÖSSE"),
        ("normalizeSpace;  a \t b ", "a b"),
        ("substring; abcde; 1.5; 2.6", "bcd"),
        ("substring; abcde; 0; 3", "ab"),
        ("substringBefore; a-b-c; -", "a"),
        ("substringAfter; a-b-c; -", "b-c"),
        ("substringAfter; abc; x", ""),
    ] {
        let (built_in, operands) = call(text, 1);
        let result = built_in.apply(&operands).unwrap();
        assert_eq!(result, short(expected), "{text}");
        let mut terms = Terms::default();
        let literal = terms.literal(result.literal().unwrap());
        assert_eq!(Value::of(&terms, literal), Ok(result), "{text}");
    }
}

#[test]
fn no_result_is_not_an_overflow() {
    for (text, overflows) in [
        ("divide; 1; 0", false),
        ("pow; 0; -1", false),
        ("add; 1; one", false),
        ("pow; 10; 1000000000000", true),
        ("roundHalfToEven; 1; 1000000000", true),
    ] {
        let (built_in, operands) = call(text, 1);
        assert_eq!(built_in.apply(&operands), None, "{text}");
        assert_eq!(built_in.overflows(&operands), overflows, "{text}");
    }
}

#[test]
fn comparisons_go_by_value() {
    for (text, expected) in [
        ("equal; 1; 1^double", true),
        ("equal; 0.1; 0.1^float", true),
        ("equal; NaN^double; NaN^double", false),
        ("notEqual; 1; 1^string", true),
        ("lessThan; 1; 2^string", false),
        ("lessThan; -2^float; -1^double", true),
        ("lessThan; Z; a", true),
        ("greaterThanOrEqual; -0^double; 0", true),
        ("equal; 12:00:00Z^time; 13:00:00+01:00^time", true),
        ("lessThan; 2020-01-01^date; 2020-01-02Z^date", true),
        ("lessThan; 01:00:00^time; 02:00:00Z^time", false),
        ("lessThan; P27D^duration; P1M^duration", true),
        ("lessThanOrEqual; P30D^duration; P1M^duration", false),
        ("add; 3^double; 1; 2", true),
        ("containsIgnoreCase; Straße; SS", true),
        ("matches; abracadabra; bra", true),
        ("matches; abracadabra; ^bra^string", false),
        ("matches; abracadabra; ^x|^a.*?a$^string", true),
        ("matches; abracadabra; cad$|x", false),
        (r"matches; 1^string; ^\p{L}?[$]?(?:1)$^string", true),
    ] {
        let (built_in, arguments) = call(text, 0);
        assert_eq!(built_in.holds(&arguments), expected, "{text}");
    }
}
