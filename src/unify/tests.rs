//! Properties of the unifier.
