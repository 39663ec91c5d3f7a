//! The members and sizes of datatypes and their restrictions.

use super::{ENDLESS, minus, range, try_range, value};

const CHARACTERS: u64 = 1_112_061;

#[test]
fn ranges_have_exact_sizes() {
    let cases = [
        ("boolean", 2),
        ("byte", 256),
        ("unsignedInt", 1 << 32),
        ("integer; > 0.5^decimal; <= 7/2^owl:rational", 3),
        ("integer; > -1^int; < 0^int", 0),
        ("decimal; > 0^int; < 0.001^decimal", ENDLESS),
        ("decimal; >= 1/3^owl:rational; <= 1/3^owl:rational", 0),
        ("owl:real; >= 1/3^owl:rational; <= 1/3^owl:rational", 1),
        ("float", (1 << 32) - (1 << 24) + 3),
        ("float; > 0^float; < 1.4e-45^float", 0),
        ("float; >= 0^float; <= -0^float", 2),
        ("double; > -0^double; <= 0^double", 0),
        ("double; >= 1^int; <= 2^int", (1 << 52) + 1),
        ("float; >= INF^float", 1),
        ("float; <= NaN^float", 0),
        ("string; maxLength 1^int", CHARACTERS + 1),
        ("string; pattern a(b|c)|ab", 2),
        ("string; pattern [a-z-[aeiou]]{2,3}", 21 * 21 * 22),
        ("string; pattern .{1,2000}; length 1^int", CHARACTERS - 2),
        (r"string; pattern \p{IsBasicLatin}", 127),
        ("string; pattern (aa)*; length 1000001^int", 0),
        ("string; pattern a*b*; length 1000000^int", 1_000_001),
        (
            "string; pattern a*b*; maxLength 999999^int",
            500_000_500_000,
        ),
        (
            "string; pattern (abc)*; maxLength 2147483647^int",
            715_827_883,
        ),
        ("string; length 1000000^int", ENDLESS),
        ("NCName; pattern [a:1]{2}", 2),
        ("token; pattern [ a]{3}", 2),
        ("token; pattern a{0,4000}", 4001),
        ("language; length 1^int", 52),
        ("rdf:PlainLiteral; length 0^int", ENDLESS),
        ("string; minLength 2^int; maxLength 1^int", 0),
        ("hexBinary; maxLength 2^int", 1 + 256 + 65_536),
        (
            "dateTime; >= 2000-01-01T00:00:00Z^dateTime; <= 2000-01-01T01:00:00+01:00^dateTime",
            1681,
        ),
        (
            "dateTime; >= 2000-01-01T00:00:00^dateTime; <= 2000-01-01T00:00:00^dateTime",
            1,
        ),
        ("date; >= 2000-01-01^date; <= 2000-01-02^date", 2),
        (
            "date; >= 2000-01-01+12:00^date; <= 2000-01-01+12:00^date",
            2,
        ),
        ("time; >= 00:00:00Z^time; <= 00:00:00Z^time", 841),
        ("gYear; > 1999^gYear; < 2002^gYear", 2 + 2 * 1681),
        (
            "gYearMonth; >= -0001-12^gYearMonth; <= 0000-01^gYearMonth",
            2,
        ),
        ("gMonth", 12 * 1682),
        ("gMonthDay", 366 * 1682),
        ("gDay", 31 * 1682),
        (
            "yearMonthDuration; > -P1Y^duration; <= P2000Y^duration",
            24_012,
        ),
        ("yearMonthDuration; >= P0D^duration; <= P365D^duration", 12),
        ("dayTimeDuration; >= P1D^duration; <= PT24H^duration", 1),
        ("duration; >= P1Y^duration; <= P1Y^duration", 1),
        ("duration; >= P1M^duration; <= P30D^duration", 0),
    ];
    for (text, size) in cases {
        assert_eq!(range(text).size_up_to(ENDLESS), size, "{text}");
    }
}

#[test]
fn facets_admit_and_refuse() {
    let cases = [
        ("double; >= -INF^double", "-0^double", "NaN^double"),
        ("owl:real", "1/3^owl:rational", "1^float"),
        (
            "dateTime; >= 2000-01-01T00:00:00Z^dateTime",
            "2000-01-01T14:00:00.1^dateTime",
            "2000-01-01T14:00:00^dateTime",
        ),
        (
            "dateTime; <= 2000-01-02T00:00:00^dateTime",
            "2000-01-01T09:59:59Z^dateTime",
            "2000-01-01T10:00:00Z^dateTime",
        ),
        (
            "time; < 01:00:00Z^time",
            "02:00:00+02:00^time",
            "23:30:00-01:00^time",
        ),
        (
            "duration; >= P1M^duration",
            "P32D^duration",
            "P31D^duration",
        ),
        (
            "duration; < P1Y^duration",
            "P364D^duration",
            "P365D^duration",
        ),
        (
            "duration; < -P30D^duration",
            "-P2M^duration",
            "-P1M^duration",
        ),
        ("string; length 1^int", "𝄞", "ab"),
        ("string; pattern b", "b", "abc"),
        ("string; pattern ^a$^string", "^a$^string", "a"),
        (r"string; pattern \i\c*", "é-1", "-é"),
        (r"string; pattern \p{Lu}\P{L}\d\w\s", "É!٣x ", "É!٣_ "),
        ("string; pattern [^a-c-[x]][+-]^string", "d-", "x-"),
        ("anyURI; pattern urn:.*", "urn:a^anyURI", "urn:a"),
        (
            "rdf:PlainLiteral; pattern a; maxLength 1^int",
            "a@en",
            "b@en",
        ),
        ("rdf:PlainLiteral; rdf:langRange *", "a@en", "a"),
        ("rdf:PlainLiteral; rdf:langRange EN", "a@en-gb", "a@eng"),
        (
            "rdf:langString; rdf:langRange de-*-DE",
            "a@de-latn-de-1996",
            "a@de-x-de",
        ),
    ];
    for (text, inside, outside) in cases {
        assert!(range(text).contains(&value(inside)), "{text} has {inside}");
        assert!(
            !range(text).contains(&value(outside)),
            "{text} lacks {outside}"
        );
    }
}

#[test]
fn datatypes_nest_strictly() {
    let chains = [
        "unsignedByte short int long integer decimal owl:rational owl:real rdfs:Literal",
        "language NCName Name NMTOKEN token normalizedString string rdf:PlainLiteral",
        "dateTimeStamp dateTime",
        "dayTimeDuration duration",
    ];
    for chain in chains {
        let names: Vec<&str> = chain.split(' ').collect();
        for pair in names.windows(2) {
            assert!(
                minus(&range(pair[0]), &range(pair[1])).is_empty(),
                "{pair:?}"
            );
            assert!(
                !minus(&range(pair[1]), &range(pair[0])).is_empty(),
                "{pair:?}"
            );
        }
    }
    assert!(
        range("hexBinary")
            .intersect(&range("base64Binary"))
            .is_empty()
    );
    let both = range("dayTimeDuration").intersect(&range("yearMonthDuration"));
    assert_eq!(both.as_single(), Some(value("P0D^duration")));
}

#[test]
fn a_long_single_string_is_written_out() {
    let set = range("string; pattern (ab)*; minLength 99999^int; maxLength 100001^int");
    assert_eq!(set.as_single(), Some(value(&"ab".repeat(50_000))));
}

#[test]
fn faults_name_their_cause() {
    let cases = [
        (
            "money; > 1^int",
            "xsd:money is not a known datatype, so it has no facets",
        ),
        (
            "integer; pattern 1",
            "xsd:pattern is not a facet of xsd:integer in OWL 2",
        ),
        (
            "string; > a",
            "xsd:minExclusive is not a facet of xsd:string in OWL 2",
        ),
        (
            "integer; < 1",
            "\"1\" is not a value for xsd:maxExclusive on xsd:integer",
        ),
        (
            "string; length -1^int",
            "\"-1\" is not a value for xsd:length on xsd:string",
        ),
        (
            "duration; < P9999Y^duration",
            "\"P9999Y\" is too large a value for xsd:maxExclusive",
        ),
        (
            "string; pattern (a",
            "the pattern \"(a\" is not an XSD regular expression: a `(` is not closed",
        ),
        (
            "string; pattern (){999999999}",
            "the pattern \"(){999999999}\" is too large to reason with",
        ),
        (
            "string; pattern .*a.{40}",
            "the pattern \".*a.{40}\" is too large to reason with",
        ),
    ];
    for (text, message) in cases {
        assert_eq!(try_range(text).unwrap_err().to_string(), message);
    }
    assert!(try_range(&format!("string; pattern {}", "(".repeat(50_000))).is_err());
}
