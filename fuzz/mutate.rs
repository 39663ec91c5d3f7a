//! Small random changes to a text.

/// What parsers treat specially, and numbers at the edges of their types.
const FRAGMENTS: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "\"",
    "'",
    "\\",
    ",",
    ":",
    ";",
    ".",
    "#",
    "@",
    "^^",
    "&",
    "!",
    "=",
    "?",
    "*",
    "|",
    "-",
    "_:",
    "/",
    "%",
    " ",
    "\n",
    "\r",
    "\0",
    "é",
    "∃",
    "⁻",
    "\u{2003}",
    "\u{10ffff}",
    "0",
    "-1",
    "4294967296",
    "1e999",
    "&#x0;",
    "<!--",
    "]]>",
];

/// SplitMix64, so that a seed gives the same inputs everywhere.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<'a>(&mut self, texts: &[&'a str]) -> &'a str {
        texts[self.below(texts.len())]
    }
}

/// Changes characters, words or lines. Whole words and lines tend to leave the syntax intact, and
/// so reach the code behind the lexer.
pub fn mutate(seed: &str, random: &mut Random) -> String {
    let mut text = seed.to_owned();
    for _ in 0..=random.below(3) {
        let mut pieces: Vec<&str> = match random.below(4) {
            0 => text.split_inclusive(|_| true).collect(),
            1 => text
                .split_inclusive(|c: char| !c.is_alphanumeric())
                .collect(),
            2 => text.split_inclusive(' ').collect(),
            _ => text.split_inclusive('\n').collect(),
        };
        if pieces.is_empty() {
            break;
        }
        let (here, there) = (random.below(pieces.len()), random.below(pieces.len()));
        match random.below(16) {
            0 => pieces.truncate(here),
            1..4 => drop(pieces.remove(here)),
            4..6 => pieces.swap(here, there),
            6..8 => pieces.insert(here, pieces[there]),
            8..11 => pieces.insert(here, random.pick(FRAGMENTS)),
            11 => pieces[here] = random.pick(FRAGMENTS),
            _ => pieces[here] = pieces[there],
        }
        text = pieces.concat();
    }
    text
}
