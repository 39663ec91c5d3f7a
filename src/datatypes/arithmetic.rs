//! Arithmetic on data values. It is exact unless an operand is a float or a double, to which the
//! others are then promoted.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, Signed, ToPrimitive, Zero};

use super::line::{Line, Point, Precision};
use super::value::{Datum, Value};

/// The most bits in the numerator or the denominator of a result: about 2,400 digits.
const MAX_BITS: u64 = 8000;

/// A quotient of decimals that has no end is rounded, and keeps at least so many digits.
const QUOTIENT_DIGITS: u64 = 34;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    IntegerDivide,
    Mod,
    Pow,
    Negate,
    Abs,
    Ceiling,
    Floor,
    Round,
    RoundHalfToEven,
}

/// Why an operation gives no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// There is none: an operand is no number, or a divisor is zero.
    Operands,
    TooLarge,
}

type Computed = Result<Numeric, Undefined>;

pub enum Numeric {
    Exact(BigRational),
    Float(Precision, f64),
}

impl Numeric {
    pub fn of(value: &Value) -> Option<Self> {
        let Datum::Point(point) = &value.0 else {
            return None;
        };
        let precision = match point.line {
            Line::Integer | Line::Decimal | Line::Fraction => {
                return Some(Self::Exact(point.position.ratio()));
            }
            Line::Float(precision) => precision,
            _ => return None,
        };
        let rank = point.position.to_i128()?;
        let (sign, bits) = if rank < 0 {
            (-1.0, -1 - rank)
        } else {
            (1.0, rank)
        };
        let magnitude = match precision {
            Precision::Single => f32::from_bits(bits as u32).into(),
            Precision::Double => f64::from_bits(bits as u64),
        };
        Some(Self::Float(precision, sign * magnitude))
    }

    fn value(self) -> Value {
        Value(Datum::Point(match self {
            Self::Exact(ratio) => Point::rational(ratio.into()),
            Self::Float(precision, float) => {
                let bits: i128 = match precision {
                    Precision::Single => (float.abs() as f32).to_bits().into(),
                    Precision::Double => float.abs().to_bits().into(),
                };
                let rank = match float.is_sign_negative() {
                    _ if float.is_nan() => precision.infinity() + 1,
                    true => -1 - bits,
                    false => bits,
                };
                Point::new(Line::Float(precision), rank.into())
            }
        }))
    }

    pub fn double(&self) -> f64 {
        match self {
            Self::Exact(ratio) => ratio.to_f64().unwrap_or(f64::NAN),
            Self::Float(_, float) => *float,
        }
    }

    fn precision(&self) -> Option<Precision> {
        match self {
            Self::Exact(_) => None,
            Self::Float(precision, _) => Some(*precision),
        }
    }

    /// Both as floats of the wider precision among them.
    fn promoted(&self, other: &Self) -> (Precision, f64, f64) {
        let (a, b) = (self.double(), other.double());
        match self.precision().max(other.precision()) {
            Some(Precision::Single) => (Precision::Single, (a as f32).into(), (b as f32).into()),
            _ => (Precision::Double, a, b),
        }
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        if let (Self::Exact(a), Self::Exact(b)) = (self, other) {
            return Some((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())));
        }
        let (_, a, b) = self.promoted(other);
        a.partial_cmp(&b)
    }
}

impl Operation {
    pub fn apply(self, operands: &[Value]) -> Result<Value, Undefined> {
        let numbers: Option<Vec<_>> = operands.iter().map(Numeric::of).collect();
        let mut numbers = numbers.unwrap_or_default().into_iter();
        let first = numbers.next().ok_or(Undefined::Operands)?;
        let result = match numbers.len() {
            0 => self.unary(first),
            _ => numbers.try_fold(first, |a, b| self.binary(&a, &b))?,
        };
        Ok(result.value())
    }

    fn unary(self, operand: Numeric) -> Numeric {
        match operand {
            Numeric::Exact(a) => Numeric::Exact(match self {
                Self::Negate => -a,
                Self::Abs => a.abs(),
                Self::Ceiling => a.ceil(),
                Self::Floor => a.floor(),
                Self::Round => (a + BigRational::new(1.into(), 2.into())).floor(),
                Self::RoundHalfToEven => half_to_even(&a, 0),
                _ => a,
            }),
            Numeric::Float(precision, a) => Numeric::Float(
                precision,
                match self {
                    Self::Negate => -a,
                    Self::Abs => a.abs(),
                    Self::Ceiling => a.ceil(),
                    Self::Floor => a.floor(),
                    Self::Round if a.fract() == -0.5 => a.ceil(),
                    Self::Round => a.round(),
                    Self::RoundHalfToEven => a.round_ties_even(),
                    _ => a,
                },
            ),
        }
    }

    fn binary(self, a: &Numeric, b: &Numeric) -> Computed {
        match (a, b) {
            _ if self == Self::RoundHalfToEven => round_to_places(a, b),
            (Numeric::Exact(a), Numeric::Exact(b)) if self != Self::Pow || b.is_integer() => {
                let result = self.exact(a, b)?;
                (bits(&result) <= MAX_BITS)
                    .then_some(Numeric::Exact(result))
                    .ok_or(Undefined::TooLarge)
            }
            _ => self.inexact(a.promoted(b)),
        }
    }

    fn exact(self, a: &BigRational, b: &BigRational) -> Result<BigRational, Undefined> {
        Ok(match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Pow => power(a, b.numer())?,
            _ if b.is_zero() => return Err(Undefined::Operands),
            Self::Divide => quotient(a, b),
            Self::IntegerDivide => (a / b).trunc(),
            Self::Mod => a - (a / b).trunc() * b,
            _ => return Err(Undefined::Operands),
        })
    }

    fn inexact(self, (precision, a, b): (Precision, f64, f64)) -> Computed {
        let narrowed = |float: f64| match precision {
            Precision::Single => f64::from(float as f32),
            Precision::Double => float,
        };
        let result = match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Mod => a % b,
            Self::Pow => a.powf(b),
            Self::IntegerDivide => {
                let whole = BigRational::from_float(narrowed(a / b).trunc());
                return whole.map(Numeric::Exact).ok_or(Undefined::Operands);
            }
            _ => return Err(Undefined::Operands),
        };
        Ok(Numeric::Float(precision, narrowed(result)))
    }
}

fn bits(ratio: &BigRational) -> u64 {
    ratio.numer().bits().max(ratio.denom().bits())
}

fn quotient(a: &BigRational, b: &BigRational) -> BigRational {
    let is_decimal = |ratio: &BigRational| super::number::Number::from(ratio.clone()).is_decimal();
    let exact = a / b;
    if is_decimal(&exact) || !is_decimal(a) || !is_decimal(b) {
        return exact;
    }
    let zeros = exact.denom().bits().saturating_sub(exact.numer().bits()) / 3;
    half_to_even(&exact, (QUOTIENT_DIGITS + zeros) as i32)
}

fn power(base: &BigRational, exponent: &BigInt) -> Result<BigRational, Undefined> {
    let times = match bits(base) {
        // The powers of 0, 1 and -1 repeat.
        1 if !exponent.is_zero() => 2 - u64::from(exponent.is_odd()),
        size => (exponent.magnitude().to_u64())
            .filter(|&times| times.saturating_mul(size - 1) <= MAX_BITS)
            .ok_or(Undefined::TooLarge)?,
    };
    let raised = Pow::pow(base, times);
    match exponent.is_negative() {
        true => Operation::Divide.exact(&BigInt::from(1).into(), &raised),
        false => Ok(raised),
    }
}

fn half_to_even(number: &BigRational, places: i32) -> BigRational {
    let scale = BigRational::from(BigInt::from(10)).pow(places);
    let raised = number * &scale + BigRational::new(1.into(), 2.into());
    let mut whole = raised.floor().to_integer();
    if raised.is_integer() && whole.is_odd() {
        whole -= 1;
    }
    BigRational::from(whole) / scale
}

fn round_to_places(number: &Numeric, places: &Numeric) -> Computed {
    let places = match places {
        Numeric::Exact(places) if places.is_integer() => (places.to_i32())
            .filter(|places| u64::from(places.unsigned_abs()) <= MAX_BITS)
            .ok_or(Undefined::TooLarge)?,
        _ => return Err(Undefined::Operands),
    };
    Ok(match *number {
        Numeric::Exact(ref ratio) => Numeric::Exact(half_to_even(ratio, places)),
        Numeric::Float(precision, float) => {
            let rounded = BigRational::from_float(float)
                .and_then(|ratio| half_to_even(&ratio, places).to_f64());
            Numeric::Float(precision, rounded.unwrap_or(float).copysign(float))
        }
    })
}
