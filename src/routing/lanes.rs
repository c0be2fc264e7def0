//! One number for each of several sources, held in vector registers.

use std::array::from_fn;
use std::fmt::Debug;
use std::ops::{Add, AddAssign, BitAnd, BitXor, Mul};

use wide::{CmpEq, CmpLt, f32x4, f64x2};

/// `f32` to search with, as it is twice as quick, and `f64` for every figure that is reported.
pub trait Real: Copy + Debug + Default + PartialOrd + Add<Output = Self> + AddAssign + Send + Sync + 'static {
    type Vector: Vector<Self>;
    const ZERO: Self;
    const INFINITY: Self;

    fn from_f64(value: f64) -> Self;
    fn to_f64(self) -> f64;
    /// Without a branch.
    fn infinite_if(self, condition: bool) -> Self;
}

/// 128 bits of numbers. A comparison sets all the bits of each lane in which it holds.
pub trait Vector<R>:
    Copy
    + Debug
    + Add<Output = Self>
    + Mul<Output = Self>
    + BitAnd<Output = Self>
    + BitXor<Output = Self>
    + CmpEq<Output = Self>
    + CmpLt<Output = Self>
    + Send
    + Sync
{
    const WIDTH: usize;

    fn filled(value: R) -> Self;
    fn of(lane: impl FnMut(usize) -> R) -> Self;
    fn lanes(&self) -> &[R];
    fn lesser(self, other: Self) -> Self;
    fn holds_anywhere(self) -> bool;
}

macro_rules! real {
    ($real:ty, $bits:ty, $vector:ty, $width:literal) => {
        #[allow(clippy::cast_lossless, reason = "one text serves both types")]
        impl Real for $real {
            type Vector = $vector;
            const ZERO: Self = 0.0;
            const INFINITY: Self = <$real>::INFINITY;

            #[inline]
            fn from_f64(value: f64) -> Self {
                value as Self
            }

            #[inline]
            fn to_f64(self) -> f64 {
                self as f64
            }

            #[inline]
            fn infinite_if(self, condition: bool) -> Self {
                let (bits, infinite) = (self.to_bits(), Self::INFINITY.to_bits());
                Self::from_bits(bits ^ ((bits ^ infinite) & <$bits>::from(condition).wrapping_neg()))
            }
        }

        impl Vector<$real> for $vector {
            const WIDTH: usize = $width;

            #[inline]
            fn filled(value: $real) -> Self {
                Self::splat(value)
            }

            #[inline]
            fn of(lane: impl FnMut(usize) -> $real) -> Self {
                Self::new(from_fn(lane))
            }

            #[inline]
            fn lanes(&self) -> &[$real] {
                self.as_array_ref()
            }

            #[inline]
            fn lesser(self, other: Self) -> Self {
                self.fast_min(other)
            }

            #[inline]
            fn holds_anywhere(self) -> bool {
                self.move_mask() != 0
            }
        }
    };
}

real!(f32, u32, f32x4, 4);
real!(f64, u64, f64x2, 2);

/// As many as fill a cache line.
const VECTORS: usize = 4;

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub struct Lanes<R: Real>([R::Vector; VECTORS]);

impl<R: Real> Lanes<R> {
    pub const COUNT: usize = VECTORS * R::Vector::WIDTH;

    #[inline]
    pub fn filled(value: R) -> Self {
        Self([R::Vector::filled(value); VECTORS])
    }

    pub fn of(lane: impl Fn(usize) -> R) -> Self {
        Self(from_fn(|vector| R::Vector::of(|within| lane(vector * R::Vector::WIDTH + within))))
    }

    pub fn get(&self, lane: usize) -> R {
        self.0[lane / R::Vector::WIDTH].lanes()[lane % R::Vector::WIDTH]
    }

    #[inline]
    fn zip(self, other: Self, combine: impl Fn(R::Vector, R::Vector) -> R::Vector) -> Self {
        let (Self(a), Self(b)) = (self, other);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }

    #[inline]
    fn total(self) -> R::Vector {
        let Self([a, b, c, d]) = self;
        (a + b) + (c + d)
    }

    #[inline]
    pub fn lesser(self, other: Self) -> Self {
        self.zip(other, Vector::lesser)
    }

    /// Zero in the lanes where `a` and `b` differ.
    #[inline]
    pub fn where_equal(self, a: Self, b: Self) -> Self {
        self.zip(a.zip(b, CmpEq::cmp_eq), BitAnd::bitand)
    }

    /// Zero in the lanes where `other` is infinite.
    #[inline]
    pub fn where_finite(self, other: Self) -> Self {
        self.zip(other.zip(Self::filled(R::INFINITY), CmpLt::cmp_lt), BitAnd::bitand)
    }

    /// Zero in the lanes that `part` has of it.
    #[inline]
    pub fn without(self, part: Self) -> Self {
        self.zip(part, BitXor::bitxor)
    }

    /// For lanes that are not negative.
    #[inline]
    pub fn is_zero(self) -> bool {
        !R::Vector::filled(R::ZERO).cmp_lt(self.total()).holds_anywhere()
    }

    /// In a fixed order, so that every machine rounds it alike.
    #[inline]
    pub fn sum(self) -> R {
        self.total().lanes().iter().fold(R::ZERO, |sum, &lane| sum + lane)
    }
}

impl<R: Real> Add for Lanes<R> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip(other, Add::add)
    }
}

impl<R: Real> Mul for Lanes<R> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.zip(other, Mul::mul)
    }
}
