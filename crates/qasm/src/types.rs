//! The types of OpenQASM, and the types of Q# that hold their values.

use std::fmt;
use std::rc::Rc;

use obelus_hir::Ty;

/// A length is `None` where only the running program knows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Bool,
    Bit,
    /// Bit 0 comes first.
    Bits(Option<usize>),
    /// Its sign is extended to 64 bits.
    Int(u32),
    Uint(u32),
    /// An integer literal of more than 64 bits.
    Huge,
    Float(u32),
    /// A number of steps, of which a turn has 2 to the power of its width.
    Angle(u32),
    Complex(u32),
    /// A simulator has no clock, so a duration or a stretch has no value.
    Duration,
    Array(Rc<Type>, Option<usize>),
    Qubit,
    Qubits(Option<usize>),
    Void,
}

impl Type {
    pub const INT: Type = Type::Int(64);
    /// With one bit less it is promoted to `int`, so that `-n * pi` is negative.
    pub const UINT: Type = Type::Uint(63);
    pub const FLOAT: Type = Type::Float(64);
    /// As many bits as a `float` has.
    pub const ANGLE: Type = Type::Angle(53);
    pub const COMPLEX: Type = Type::Complex(64);

    pub fn held_as(&self) -> Ty {
        match self {
            Self::Bool => Ty::Bool,
            Self::Bit => Ty::Result,
            Self::Bits(_) => Ty::array(Ty::Result),
            Self::Int(_) | Self::Uint(_) | Self::Angle(_) => Ty::Int,
            Self::Huge => Ty::BigInt,
            Self::Float(_) => Ty::Double,
            Self::Complex(_) => Ty::Tuple([Ty::Double, Ty::Double].into()),
            Self::Array(item, _) => Ty::array(item.held_as()),
            Self::Qubit => Ty::Qubit,
            Self::Qubits(_) => Ty::array(Ty::Qubit),
            Self::Duration | Self::Void => Ty::unit(),
        }
    }

    /// What Q# gives or gets for it, where an angle is in radians.
    pub fn passed_as(&self) -> Ty {
        match self {
            Self::Angle(_) => Ty::Double,
            Self::Array(item, _) => Ty::array(item.passed_as()),
            _ => self.held_as(),
        }
    }

    /// For a register or an array: the type of an item, and how many there are.
    pub fn items(&self) -> Option<(Type, Option<usize>)> {
        match self {
            &Self::Bits(length) => Some((Self::Bit, length)),
            &Self::Qubits(length) => Some((Self::Qubit, length)),
            Self::Array(item, length) => Some(((**item).clone(), *length)),
            _ => None,
        }
    }

    /// The register or the array of such items.
    pub fn repeated(self, length: Option<usize>) -> Type {
        match self {
            Self::Bit => Self::Bits(length),
            Self::Qubit => Self::Qubits(length),
            _ => Self::Array(self.into(), length),
        }
    }

    /// Itself, or what an array has below all its dimensions.
    pub fn scalar(&self) -> &Type {
        if let Self::Array(item, _) = self { item.scalar() } else { self }
    }

    /// Of a number whose bits can be named.
    pub fn width(&self) -> Option<u32> {
        match *self {
            Self::Int(width) | Self::Uint(width) | Self::Angle(width) => Some(width),
            _ => None,
        }
    }

    pub fn is_quantum(&self) -> bool {
        matches!(self, Self::Qubit | Self::Qubits(_))
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Uint(_))
    }

    pub fn is_truth(&self) -> bool {
        matches!(self, Self::Bool | Self::Bit)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = |length: &Option<usize>| length.map_or("_".into(), |it| it.to_string());
        match self {
            Self::Bool => f.write_str("bool"),
            Self::Bit => f.write_str("bit"),
            Self::Bits(length) => write!(f, "bit[{}]", size(length)),
            _ if *self == Self::INT => f.write_str("int"),
            _ if *self == Self::UINT => f.write_str("uint"),
            _ if *self == Self::FLOAT => f.write_str("float"),
            _ if *self == Self::ANGLE => f.write_str("angle"),
            _ if *self == Self::COMPLEX => f.write_str("complex"),
            Self::Int(width) => write!(f, "int[{width}]"),
            Self::Uint(width) => write!(f, "uint[{width}]"),
            Self::Huge => f.write_str("integer of more than 64 bits"),
            Self::Float(width) => write!(f, "float[{width}]"),
            Self::Angle(width) => write!(f, "angle[{width}]"),
            Self::Complex(width) => write!(f, "complex[float[{width}]]"),
            Self::Duration => f.write_str("duration"),
            Self::Array(..) => {
                write!(f, "array[{}", self.scalar())?;
                let mut rest = self;
                while let Self::Array(item, length) = rest {
                    write!(f, ", {}", size(length))?;
                    rest = item;
                }
                f.write_str("]")
            }
            Self::Qubit => f.write_str("qubit"),
            Self::Qubits(length) => write!(f, "qubit[{}]", size(length)),
            Self::Void => f.write_str("void"),
        }
    }
}
