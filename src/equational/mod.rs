//! Unification modulo equational theories.
