//! Values as the machine holds them. They carry no tags, since the IR knows every type.

use std::rc::Rc;

use num_bigint::BigInt;
use smallvec::SmallVec;

pub(crate) type Words = SmallVec<[u64; 4]>;
pub(crate) type Cells = SmallVec<[Cell; 2]>;

/// The word of the `Result` that a lost qubit gives.
pub(crate) const LOSS: u64 = 2;

/// A scalar is a word, and anything larger is an object. A callable is a [`Callee`] in the word,
/// with its captures as the object. Writing a scalar thus never has anything to free.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cell {
    pub word: u64,
    pub object: Option<Rc<Object>>,
}

/// Copied when it is changed while shared.
#[derive(Clone, Debug)]
pub(crate) enum Object {
    /// An array of scalars.
    Words(Words),
    /// A tuple, a range, or any other array.
    Cells(Cells),
    Captures(Captures),
    Text(String),
    Big(BigInt),
}

#[derive(Clone, Debug)]
pub(crate) struct Captures(pub Cells);

/// Closures alone can nest deeper than their types, so freeing them may need more stack.
impl Drop for Captures {
    fn drop(&mut self) {
        if self.0.iter().any(|cell| cell.object.is_some()) {
            obelus_ir::descend(|| self.0.clear());
        }
    }
}

#[cold]
pub(crate) fn mistyped() -> ! {
    unreachable!("the IR gives every value its type")
}

macro_rules! accessors {
    ($($read:ident, $write:ident: $variant:ident($ty:ty);)*) => {$(
        #[inline(always)]
        pub fn $read(&self) -> &$ty {
            match self.object.as_deref() {
                Some(Object::$variant(inner)) => inner,
                _ => mistyped(),
            }
        }

        /// Spends `fuel` if it must make a copy.
        #[inline(always)]
        pub fn $write(&mut self, fuel: &mut i64) -> &mut $ty {
            match self.unshared(fuel) {
                Object::$variant(inner) => inner,
                _ => mistyped(),
            }
        }
    )*};
}

impl Cell {
    accessors! {
        words, words_mut: Words(Words);
        cells, cells_mut: Cells(Cells);
        text, text_mut: Text(String);
        big, big_mut: Big(BigInt);
    }

    #[inline(always)]
    fn unshared(&mut self, fuel: &mut i64) -> &mut Object {
        let Some(object) = &mut self.object else { mistyped() };
        if Rc::strong_count(object) > 1 {
            *fuel -= object.size() as i64;
        }
        Rc::make_mut(object)
    }

    #[inline(always)]
    pub fn int(&self) -> i64 {
        self.word as i64
    }

    #[inline(always)]
    pub fn double(&self) -> f64 {
        f64::from_bits(self.word)
    }

    #[inline(always)]
    pub fn take(&mut self) -> Self {
        Self { word: self.word, object: self.object.take() }
    }

    pub fn holds_words(&self) -> bool {
        matches!(self.object.as_deref(), Some(Object::Words(_)))
    }

    /// The number of items in an array.
    #[inline(always)]
    pub fn len(&self) -> usize {
        match self.object.as_deref() {
            Some(Object::Words(words)) => words.len(),
            _ => self.cells().len(),
        }
    }

    /// An item of an array or a tuple.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Self> {
        match self.object.as_deref() {
            Some(Object::Words(words)) => words.get(index).map(|&word| word.into()),
            _ => self.cells().get(index).cloned(),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = Self> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    pub fn captures(&self) -> &[Self] {
        match self.object.as_deref() {
            Some(Object::Captures(captures)) => &captures.0,
            _ => &[],
        }
    }

    pub fn array(items: impl Iterator<Item = Self>, of_words: bool) -> Self {
        match of_words {
            true => Object::Words(items.map(|item| item.word).collect()).into(),
            false => Object::Cells(items.collect()).into(),
        }
    }

    /// Roughly the words that it takes to copy this, without what it shares.
    pub fn size(&self) -> usize {
        self.object.as_deref().map_or(0, Object::size)
    }
}

impl Object {
    fn size(&self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Cells(cells) | Self::Captures(Captures(cells)) => 2 * cells.len(),
            Self::Text(text) => text.len() / 8,
            Self::Big(number) => number.iter_u64_digits().len(),
        }
    }
}

macro_rules! conversions {
    ($($value:ident: $ty:ty => $word:expr, $object:expr;)*) => {$(
        impl From<$ty> for Cell {
            #[inline(always)]
            fn from($value: $ty) -> Self {
                Self { word: $word, object: $object }
            }
        }
    )*};
}

conversions! {
    word: u64 => word, None;
    number: i64 => number as u64, None;
    number: f64 => number.to_bits(), None;
    truth: bool => truth.into(), None;
    object: Object => 0, Some(Rc::new(object));
    text: String => 0, Some(Rc::new(Object::Text(text)));
    number: BigInt => 0, Some(Rc::new(Object::Big(number)));
}

/// A callable with the functors applied to it.
#[derive(Clone, Copy)]
pub(crate) struct Callee {
    pub callable: obelus_ir::CallableId,
    pub adjoint: bool,
    /// How often `Controlled` was applied.
    pub layers: u32,
}

impl Callee {
    pub const ADJOINT: u64 = 1 << 32;
    pub const LAYER: u64 = 1 << 33;

    pub fn word(callable: obelus_ir::CallableId) -> u64 {
        u64::from(callable.0) + 1
    }

    /// `None` for the placeholder that fills a new array of callables.
    #[inline(always)]
    pub fn of(word: u64) -> Option<Self> {
        Some(Self {
            callable: obelus_ir::CallableId((word as u32).checked_sub(1)?),
            adjoint: word & Self::ADJOINT != 0,
            layers: (word / Self::LAYER) as u32,
        })
    }
}
