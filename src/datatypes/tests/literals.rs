//! Which literals are well formed, and which of them are the same value.

use super::{LiteralFault, try_value, value};

#[test]
fn literals_are_the_same_value_just_within_a_group() {
    let groups: &[&[&str]] = &[
        &[
            "1^int",
            " +01\n^byte",
            "1.0^decimal",
            "1.^decimal",
            "2/2^owl:rational",
        ],
        &["0^integer", "-0^integer", "-.0^decimal", "0/7^owl:rational"],
        &["-0.5^decimal", "-1/2^owl:rational"],
        &["1/3^owl:rational"],
        &["0.3333333333333333^decimal"],
        &[
            "18446744073709551615^unsignedLong",
            "18446744073709551615.00^decimal",
        ],
        &["1^float", "1.00000001^float", "10E-1^float"],
        &["1^double"],
        &["0^float", "1e-99999999999999999999^float"],
        &["-0^float"],
        &["NaN^float"],
        &["NaN^double"],
        &["INF^double", "+INF^double", "1e99999999999999999999^double"],
        &["-INF^double"],
        &["true^boolean", "1^boolean"],
        &[
            "a b",
            " a \n b^token",
            "a\tb^normalizedString",
            "a b@^rdf:PlainLiteral",
        ],
        &["a b@en", "a b@EN^rdf:PlainLiteral"],
        &["a b^anyURI"],
        &["6f776c^hexBinary", "6F776C^hexBinary"],
        &["b3ds^base64Binary", "b3 ds^base64Binary"],
        &[
            "2000-03-01T00:00:00Z^dateTime",
            "2000-02-29T24:00:00.0-00:00^dateTimeStamp",
        ],
        &["2000-03-01T01:00:00+01:00^dateTime"],
        &["2000-03-01T00:00:00^dateTime"],
        &["2000-03-01^date"],
        &["-0004-02-29-14:00^date"],
        &["00:00:00^time", "24:00:00^time"],
        &["--02-29^gMonthDay"],
        &["P1Y^duration", "P12M^yearMonthDuration"],
        &["P365D^duration", "PT8760H^dayTimeDuration"],
        &["P0M^yearMonthDuration", "-PT0.0S^dayTimeDuration"],
        &[
            "<a y='&#49;' x=\"2\"/>&lt;^rdf:XMLLiteral",
            "<a xmlns:u='urn:u' x='2'\n y='1'></a ><![CDATA[<]]>^rdf:XMLLiteral",
        ],
        &["<a xmlns='urn:u' x='2' y='1'/>&lt;^rdf:XMLLiteral"],
        &[" <a x='2' y='1'/>&lt;^rdf:XMLLiteral"],
    ];
    let all = || {
        groups
            .iter()
            .enumerate()
            .flat_map(|(i, group)| group.iter().map(move |text| (i, text)))
    };
    for (i, a) in all() {
        for (j, b) in all() {
            assert_eq!(value(a) == value(b), i == j, "{a} and {b}");
        }
    }
}

#[test]
fn ill_formed_literals_have_no_value() {
    let texts = "^integer 1.0^integer 1_0^integer +-1^integer 128^byte -1^unsignedInt \
        0^positiveInteger .^decimal 1e3^decimal 1.2.3^decimal 1/0^owl:rational 1/-2^owl:rational \
        1^owl:real inf^float -NaN^float --1^double True^boolean 1a^Name a:b^NCName ^NMTOKEN \
        abcdefghi^language x@en+US \0^string abc^hexBinary éa^hexBinary QR==^base64Binary \
        1900-02-29^date 2000-13-01^date 02000^gYear 999^gYear 2000-01-01+14:01^date \
        2000-01-01T00:00:00^dateTimeStamp 2000-01-01^dateTime 24:00:01^time 12:00:60^time \
        12:00:00.^time --02-30^gMonthDay ---32^gDay P^duration P1YT^duration P1.5Y^duration \
        P1M1Y^duration P1D^yearMonthDuration P1M^dayTimeDuration <a>^rdf:XMLLiteral \
        <a></b>^rdf:XMLLiteral </a>^rdf:XMLLiteral &x;^rdf:XMLLiteral";
    for text in texts.split(' ') {
        assert_eq!(try_value(text), Err(LiteralFault::IllFormed), "{text}");
    }
    assert_eq!(try_value("1^datetime"), Err(LiteralFault::UnknownDatatype));
}

#[test]
fn long_numbers_are_exact_up_to_the_limit() {
    let zeros = "0".repeat(100_000);
    assert_eq!(value(&format!("{zeros}1.{zeros}^decimal")), value("1^int"));
    assert_eq!(
        try_value(&format!("1{zeros}^integer")),
        Err(LiteralFault::IllFormed)
    );
    let zeros = &zeros[..2000];
    assert_eq!(
        value(&format!("0.{zeros}1^decimal")),
        value(&format!("1/10{zeros}^owl:rational"))
    );
}

#[test]
fn damaged_literals_and_patterns_never_panic() {
    let samples = [
        ("-2000-02-29T23:59:59.5+01:00", "dateTime"),
        ("--02-29Z", "gMonthDay"),
        ("-P1Y2M3DT4H5M6.7S", "duration"),
        ("-10/4", "owl:rational"),
        ("-1.50", "decimal"),
        (
            "<u:a xmlns:u='u' b='&amp;'><!--c--><?d e?></u:a>",
            "rdf:XMLLiteral",
        ),
        (r"([^a-c-[b]]|\p{Zl}){1,2}\.", "string"),
    ];
    for (text, datatype) in samples {
        let mut refused = 0;
        for at in 0..text.len() {
            for patch in ["", "é", "-", "9", "["] {
                let damaged = format!("{}{patch}{}^{datatype}", &text[..at], &text[at + 1..]);
                refused += usize::from(match datatype {
                    "string" => super::try_range(&format!("string; pattern {damaged}")).is_err(),
                    _ => try_value(&damaged).is_err(),
                });
            }
        }
        assert!(refused >= text.len(), "{text}");
    }
}
