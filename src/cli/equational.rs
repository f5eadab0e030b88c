//! `herbrand unify` with `--axioms` or `--rewrite`.
