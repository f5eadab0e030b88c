//! A query's answers, as owned terms.

use super::{Error, Prolog};
use crate::engine::{Machine, Outcome, Scope};
use crate::term::Cell;
use crate::term::tree::{ConversionError, FromHeap, Term};
use crate::toplevel::{Question, Search};
use std::fmt;
use std::iter::FusedIterator;
use std::time::Instant;

/// The answers of a query. Each is searched for when it is asked for, and an error is the last.
/// Dropping this ends the query, as a cut would.
#[must_use = "a query runs only when its answers are asked for"]
pub struct Answers<'p> {
    m: &'p mut Machine,
    question: Question,
    /// Until the query is over.
    running: Option<(Scope, Search)>,
    /// When the host last took control.
    paused: Instant,
}

impl<'p> Answers<'p> {
    pub(super) fn start(
        prolog: &'p mut Prolog,
        ask: impl FnOnce(&mut Machine) -> Result<Question, Error>,
    ) -> Result<Answers<'p>, Error> {
        prolog.forget_interrupt();
        let m = &mut *prolog.m;
        let scope = m.begin_scope();
        let started =
            ask(m).and_then(
                |question| match Search::start(m, &question, prolog.budget) {
                    Ok(search) => Ok((question, search)),
                    Err(exception) => Err(Error::raised(m, exception, None)),
                },
            );
        match started {
            Ok((question, search)) => Ok(Answers {
                m,
                question,
                running: Some((scope, search)),
                paused: Instant::now(),
            }),
            Err(error) => {
                m.end_scope(scope);
                Err(error)
            }
        }
    }

    fn finish(&mut self) {
        if let Some((scope, search)) = self.running.take() {
            // Nobody is left to hear of an error in a cleanup handler, or in its output.
            let _ = search.finish(self.m);
            let _ = self.m.streams().flush_all();
            self.m.end_scope(scope);
        }
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Result<Answer, Error>> {
        let (m, (_, search)) = (&mut *self.m, self.running.as_mut()?);
        search.excuse(m, self.paused.elapsed());
        let found = search.next(m).and_then(|solved| {
            m.flush_output()?;
            solved
                .then(|| m.scoped(|m| Answer::of(m, &self.question.variables)))
                .transpose()
        });
        let item = found
            .map_err(|exception| Error::raised(m, exception, Some(&self.question)))
            .transpose();
        if !matches!(item, Some(Ok(_))) {
            self.finish();
        }
        self.paused = Instant::now();
        item
    }
}

impl FusedIterator for Answers<'_> {}

impl Drop for Answers<'_> {
    fn drop(&mut self) {
        self.finish();
    }
}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Answers").finish_non_exhaustive()
    }
}

/// One answer: a value for each variable of the query. It displays as `X = 1, Y = f(Z)`, or `true`.
///
/// A variable that is still unbound has itself as its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    bindings: Vec<(String, Term)>,
    constraints: Vec<Term>,
}

impl Answer {
    fn of(m: &mut Machine, variables: &[(String, Cell)]) -> Outcome<Answer> {
        let (values, goals) =
            m.with_residual_goals(variables.iter().map(|variable| variable.1).collect())?;
        let named = || variables.iter().map(|variable| &variable.0).zip(&values);
        let mut export = FromHeap::default();
        named()
            .rev()
            .for_each(|(name, &value)| export.name(&m.heap, value, name));
        let mut bindings: Vec<_> = named()
            .map(|(name, &value)| (name.clone(), export.copy(&m.heap, value)))
            .collect();
        let mut constraints: Vec<Term> = goals
            .iter()
            .map(|&goal| export.copy(&m.heap, goal))
            .collect();
        for (variable, value) in export.cycles {
            match bindings
                .iter_mut()
                .find(|binding| Some(&*binding.0) == variable.as_var())
            {
                Some(binding) => binding.1 = value,
                None => constraints.push(Term::compound("=", [variable, value])),
            }
        }
        Ok(Answer {
            bindings,
            constraints,
        })
    }

    /// The value of the query's variable of this name. That of a cyclic term holds the variable
    /// itself, as in `X = f(X)`.
    pub fn get(&self, name: &str) -> Option<&Term> {
        self.bindings()
            .find(|binding| binding.0 == name)
            .map(|binding| binding.1)
    }

    /// A variable's value as a Rust number, `bool`, `String`, or `Vec` of such.
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchVariable`] or [`Error::Conversion`].
    pub fn value<T: TryFrom<Term, Error: Into<ConversionError>>>(
        &self,
        name: &str,
    ) -> Result<T, Error> {
        let term = self
            .get(name)
            .ok_or_else(|| Error::NoSuchVariable(name.to_owned()))?;
        T::try_from(term.clone()).map_err(|error| Error::Conversion(error.into()))
    }

    /// Each variable's name and value, in the query's order.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Term)> {
        self.bindings
            .iter()
            .map(|(name, value)| (name.as_str(), value))
    }

    /// The goals that the values must also satisfy: pending constraints such as `dif(X, a)`, and an
    /// equation for each cyclic term that no variable of the query stands for.
    pub fn constraints(&self) -> &[Term] {
        &self.constraints
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let bound = self
            .bindings()
            .filter(|(name, value)| value.as_var() != Some(name));
        let equations = bound.map(|(name, value)| {
            // Writing the whole equation puts the value in parentheses where it needs them.
            let equation = Term::compound("=", [Term::var("_"), value.clone()]).to_string();
            format!(
                "{name} = {}",
                equation.split_once('=').unwrap_or_default().1.trim_start()
            )
        });
        let parts: Vec<String> = equations
            .chain(self.constraints.iter().map(Term::to_string))
            .collect();
        f.write_str(&if parts.is_empty() {
            "true".to_owned()
        } else {
            parts.join(", ")
        })
    }
}
