//! Names for callables, types and variables that do not depend on the order of checking.

/// A declaration in a namespace, an entry expression, or one input of a session.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub u32);

impl ItemId {
    const LIBRARY: u32 = 1 << 31;

    /// An item of the library has the same id in every program.
    pub fn of_library(index: usize) -> ItemId {
        ItemId(Self::LIBRARY | index as u32)
    }

    /// For the gates and subroutines of a file of OpenQASM.
    pub fn of_openqasm(file: obelus_diagnostics::FileId) -> ItemId {
        ItemId(Self::LIBRARY >> 1 | file.0)
    }

    pub fn is_of_openqasm(self) -> bool {
        self.0 >> 30 == 1
    }

    pub fn library_index(self) -> Option<usize> {
        (self.0 & Self::LIBRARY != 0).then_some((self.0 & !Self::LIBRARY) as usize)
    }

    pub fn itself(self) -> MemberId {
        MemberId { item: self, index: 0 }
    }
}

/// An item itself, or a declaration or a closure inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MemberId {
    pub item: ItemId,
    pub index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CallableId(pub MemberId);

/// A type has the member of its constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UdtId(pub MemberId);

/// Names a variable within a callable. Generated code may bind one id in several sibling blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LocalId(pub u32);
