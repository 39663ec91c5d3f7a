//! The regular expressions of XSD 1.1, appendix G. Their syntax is not Perl's: they have no
//! anchors and no lazy or special groups, but have XML's name characters and class subtraction.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::PatternFault;

/// Keeps the recursion, here and in the compiler, far from the end of the stack.
const MAX_DEPTH: usize = 100;

const CATEGORIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po \
    Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

/// `NameStartChar` of XML, and what `NameChar` adds to it.
const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\U00010000-\U000EFFFF";
const NAME_REST: &str = r"\-.0-9\xB7\u0300-\u036F\u203F\u2040";

pub enum Expression {
    /// One character of the class with this index.
    Class(usize),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Box<Expression>, u32, Option<u32>),
}

type Parsed<T> = Result<T, PatternFault>;

/// The expression, and the distinct classes in it.
pub fn parse(pattern: &str) -> Parsed<(Expression, Vec<ClassUnicode>)> {
    let mut parser = Parser {
        rest: pattern,
        classes: Vec::new(),
    };
    let expression = parser.choice(0)?;
    if !parser.rest.is_empty() {
        return Err(PatternFault::Syntax("a `)` closes no group"));
    }
    Ok((expression, parser.classes))
}

enum Item {
    Character(char),
    Class(ClassUnicode),
}

impl Item {
    fn into_class(self) -> ClassUnicode {
        match self {
            Self::Character(c) => range(c, c),
            Self::Class(class) => class,
        }
    }
}

struct Parser<'a> {
    rest: &'a str,
    classes: Vec<ClassUnicode>,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn character(&mut self) -> Parsed<char> {
        let mut chars = self.rest.chars();
        let c = chars
            .next()
            .ok_or(PatternFault::Syntax("it ends too early"))?;
        self.rest = chars.as_str();
        Ok(c)
    }

    fn until_brace(&mut self) -> Parsed<&'a str> {
        let (inside, rest) = self
            .rest
            .split_once('}')
            .ok_or(PatternFault::Syntax("a `{` is not closed"))?;
        self.rest = rest;
        Ok(inside)
    }

    fn choice(&mut self, depth: usize) -> Parsed<Expression> {
        if depth > MAX_DEPTH {
            return Err(PatternFault::TooLarge);
        }
        let mut branches = Vec::new();
        loop {
            let mut pieces = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                let atom = self.atom(depth)?;
                pieces.push(match self.quantifier()? {
                    Some((least, most)) => Expression::Repeat(Box::new(atom), least, most),
                    None => atom,
                });
            }
            branches.push(Expression::Sequence(pieces));
            if !self.eat("|") {
                return Ok(Expression::Choice(branches));
            }
        }
    }

    fn quantifier(&mut self) -> Parsed<Option<(u32, Option<u32>)>> {
        for (sign, least, most) in [("?", 0, Some(1)), ("*", 0, None), ("+", 1, None)] {
            if self.eat(sign) {
                return Ok(Some((least, most)));
            }
        }
        if !self.eat("{") {
            return Ok(None);
        }
        let number = |text: &str| match crate::datatypes::number::is_digits(text) {
            true => text.parse::<u32>().map_err(|_| PatternFault::TooLarge),
            false => Err(PatternFault::Syntax("a repetition needs a number")),
        };
        let inside = self.until_brace()?;
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        let least = number(least)?;
        let most = (!most.is_empty()).then(|| number(most)).transpose()?;
        if most.is_some_and(|most| most < least) {
            return Err(PatternFault::Syntax("a repetition runs backwards"));
        }
        Ok(Some((least, most)))
    }

    fn atom(&mut self, depth: usize) -> Parsed<Expression> {
        let class = match self.character()? {
            '(' => {
                let group = self.choice(depth + 1)?;
                return self
                    .eat(")")
                    .then_some(group)
                    .ok_or(PatternFault::Syntax("a `(` is not closed"));
            }
            '[' => self.bracket(depth + 1)?,
            '.' => named(r"^\n\r")?,
            '\\' => self.escape()?.into_class(),
            '?' | '*' | '+' | '{' => {
                return Err(PatternFault::Syntax("a quantifier has nothing to repeat"));
            }
            ']' | '}' => return Err(PatternFault::Syntax("a closing bracket needs a backslash")),
            c => range(c, c),
        };
        let index = self.classes.iter().position(|known| *known == class);
        Ok(Expression::Class(index.unwrap_or_else(|| {
            self.classes.push(class);
            self.classes.len() - 1
        })))
    }

    /// What follows a `[`, up to and with its `]`.
    fn bracket(&mut self, depth: usize) -> Parsed<ClassUnicode> {
        if depth > MAX_DEPTH {
            return Err(PatternFault::TooLarge);
        }
        let negated = self.eat("^");
        let mut class = self.part()?;
        while !self.rest.starts_with(']') && !self.rest.starts_with("-[") {
            class.union(&self.part()?);
        }
        if negated {
            class.negate();
        }
        if self.eat("-[") {
            class.difference(&self.bracket(depth + 1)?);
        }
        self.eat("]")
            .then_some(class)
            .ok_or(PatternFault::Syntax("a subtraction must end its class"))
    }

    fn part(&mut self) -> Parsed<ClassUnicode> {
        let item = self.item()?;
        let ends_here = ["-]", "-[", "--["]
            .iter()
            .any(|end| self.rest.starts_with(end));
        match item {
            Item::Character(first) if !ends_here && self.eat("-") => match self.item()? {
                Item::Character(last) if first <= last => Ok(range(first, last)),
                _ => Err(PatternFault::Syntax(
                    "a range needs two characters in order",
                )),
            },
            item => Ok(item.into_class()),
        }
    }

    fn item(&mut self) -> Parsed<Item> {
        match self.character()? {
            '\\' => self.escape(),
            '[' | ']' => Err(PatternFault::Syntax(
                "a bracket in a class needs a backslash",
            )),
            c => Ok(Item::Character(c)),
        }
    }

    fn escape(&mut self) -> Parsed<Item> {
        let letter = self.character()?;
        let mut class = match letter {
            'n' => return Ok(Item::Character('\n')),
            'r' => return Ok(Item::Character('\r')),
            't' => return Ok(Item::Character('\t')),
            // XSD lists fewer, but `\/` and `\$` are common and can mean only one thing.
            c if c.is_ascii_punctuation() => return Ok(Item::Character(c)),
            's' | 'S' => named(r" \t\n\r")?,
            'i' | 'I' => named(NAME_START)?,
            'c' | 'C' => named(&format!("{NAME_REST}{NAME_START}"))?,
            'd' | 'D' => named(r"\p{Nd}")?,
            'w' | 'W' => named(r"^\p{P}\p{Z}\p{C}")?,
            'p' | 'P' if self.eat("{") => property(self.until_brace()?)?,
            _ => {
                return Err(PatternFault::Syntax(
                    "it has an escape that XSD does not define",
                ));
            }
        };
        if letter.is_ascii_uppercase() {
            class.negate();
        }
        Ok(Item::Class(class))
    }
}

fn range(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

const UNKNOWN_PROPERTY: PatternFault =
    PatternFault::Syntax("it names an unknown category or block");

/// A class in the syntax of `regex-syntax`, which has the Unicode tables.
fn named(members: &str) -> Parsed<ClassUnicode> {
    // NUL is no character of XML, and keeps a class of one member from becoming a literal.
    let parsed = regex_syntax::parse(&format!(r"[[{members}]\x00]"));
    match parsed.map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => Ok(class),
        _ => Err(UNKNOWN_PROPERTY),
    }
}

fn property(name: &str) -> Parsed<ClassUnicode> {
    if CATEGORIES.split(' ').any(|category| category == name) {
        return named(&format!(r"\p{{gc={name}}}"));
    }
    // XSD 1.0 has three names that Unicode has since changed.
    let name = match name.strip_prefix("Is").ok_or(UNKNOWN_PROPERTY)? {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        "PrivateUse" => return named(r"\p{Co}"),
        name => name,
    };
    let mut next = Some('\0');
    while let Some(first) = next {
        let block = unicode_blocks::find_unicode_block(first);
        // Blocks start at multiples of 16.
        let end = block.map_or(u32::from(first) + 15, |block| block.end());
        if let Some((block, last)) = block.zip(char::from_u32(end))
            && block.name().replace(' ', "") == name
        {
            return Ok(range(first, last));
        }
        next = (end + 1..=char::MAX.into()).find_map(char::from_u32);
    }
    Err(UNKNOWN_PROPERTY)
}
