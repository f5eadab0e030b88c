//! Substitutions and the classical unification algorithms, step by step.
