//! Owned terms.
