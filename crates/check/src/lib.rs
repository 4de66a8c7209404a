//! Name resolution and type checking for Q#.
