//! Exact rational numbers, which cost no allocation while they are small integers.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

/// Reducing a fraction takes quadratic time, which this keeps to milliseconds.
const MAX_DIGITS: usize = 10_000;

/// An integer that fits is always `Small`, and a `Big` is in lowest terms.
#[derive(Clone, Debug)]
pub enum Number {
    Small(i64),
    Big(Arc<BigRational>),
}

impl Number {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    pub fn parse_integer(text: &str) -> Option<Self> {
        if let Ok(small) = text.parse() {
            return Some(Self::Small(small));
        }
        let (negative, digits) = split_sign(text);
        Some(Self::from(BigRational::from(natural(digits)?)).negated_if(negative))
    }

    pub fn parse_decimal(text: &str) -> Option<Self> {
        let Some((_, fraction)) = text.split_once('.') else {
            return Self::parse_integer(text);
        };
        let (negative, unsigned) = split_sign(text);
        if unsigned == "." {
            return None;
        }
        let whole = &unsigned[..unsigned.len() - fraction.len() - 1];
        let fraction = fraction.trim_end_matches('0');
        if fraction.len() > MAX_DIGITS {
            return None;
        }
        let numerator = natural(&format!("0{whole}{fraction}"))?;
        let denominator = BigInt::from(10).pow(fraction.len() as u32);
        Some(Self::from(BigRational::new(numerator, denominator)).negated_if(negative))
    }

    pub fn parse_fraction(text: &str) -> Option<Self> {
        let (numerator, denominator) = text.split_once('/')?;
        let numerator = Self::parse_integer(numerator.trim_end())?;
        let denominator = natural(denominator.trim_start()).filter(|d| !d.is_zero())?;
        Some((numerator.ratio() / denominator).into())
    }

    pub fn ratio(&self) -> BigRational {
        match self {
            Self::Small(small) => BigInt::from(*small).into(),
            Self::Big(big) => (**big).clone(),
        }
    }

    pub fn negated_if(self, negative: bool) -> Self {
        if negative { -&self } else { self }
    }

    pub fn is_integer(&self) -> bool {
        match self {
            Self::Small(_) => true,
            Self::Big(big) => big.is_integer(),
        }
    }

    /// Whether it can be written with finitely many digits.
    pub fn is_decimal(&self) -> bool {
        let Self::Big(big) = self else { return true };
        let odd = big.denom() >> big.denom().trailing_zeros().unwrap_or(0);
        // A power of five has at least two bits for each factor.
        odd.is_one()
            || BigInt::from(5)
                .pow((odd.bits() / 2) as u32)
                .is_multiple_of(&odd)
    }

    pub fn floor(&self) -> Self {
        match self {
            Self::Big(big) if !big.is_integer() => big.floor().into(),
            _ => self.clone(),
        }
    }

    /// The whole part, if it fits.
    pub fn to_i128(&self) -> Option<i128> {
        match self {
            Self::Small(small) => Some((*small).into()),
            Self::Big(big) => big.to_integer().to_i128(),
        }
    }
}

pub fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn natural(digits: &str) -> Option<BigInt> {
    let significant = digits.trim_start_matches('0');
    if !is_digits(digits) || significant.len() > MAX_DIGITS {
        return None;
    }
    Some(significant.parse().unwrap_or_default())
}

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Self {
        match ratio.numer().to_i64() {
            Some(small) if ratio.is_integer() => Self::Small(small),
            _ => Self::Big(Arc::new(ratio)),
        }
    }
}

impl From<i128> for Number {
    fn from(integer: i128) -> Self {
        match i64::try_from(integer) {
            Ok(small) => Self::Small(small),
            Err(_) => Self::Big(Arc::new(BigInt::from(integer).into())),
        }
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        match (self, other) {
            (Number::Small(a), Number::Small(b)) => (i128::from(*a) + i128::from(*b)).into(),
            (_, Number::Small(0)) => self.clone(),
            _ => (self.ratio() + other.ratio()).into(),
        }
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        match self {
            Number::Small(small) => (-i128::from(*small)).into(),
            Number::Big(big) => (-&**big).into(),
        }
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: Self) -> Number {
        self.add(&other.neg())
    }
}

// `BigRational` compares and hashes by recursion on the continued fraction, which long numbers
// would turn into a stack overflow.
impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Big(a), Self::Small(b)) => a.numer().cmp(&(a.denom() * b)),
            (Self::Small(_), Self::Big(_)) => other.cmp(self).reverse(),
            (Self::Big(a), Self::Big(b)) => (a.numer() * b.denom()).cmp(&(b.numer() * a.denom())),
        }
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Self::Small(small) => small.hash(state),
            Self::Big(big) => (big.numer(), big.denom()).hash(state),
        }
    }
}
