//! The lexer and parser of classic and modern Q#.
