//! The embedding API: a machine that takes and gives owned terms, and fails with typed errors.

mod answers;
mod builder;
mod error;

pub use answers::{Answer, Answers};
pub use builder::{Builder, Capture};
pub use error::Error;

use crate::builtins::foreign::Rows;
use crate::builtins::messages::Message;
use crate::engine::{Machine, Outcome};
use crate::syntax::decode;
use crate::term::tree::{Term, ToHeap};
use crate::term::{Cell, Functor};
use crate::toplevel::{Budget, Question};
use std::fmt;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A Prolog machine: a program, its flags and its streams.
///
/// Machines share nothing, and one can be moved to another thread. It stays usable after any error.
pub struct Prolog {
    m: Box<Machine>,
    budget: Budget,
}

impl Prolog {
    /// A machine with Prolog's defaults, on the process's standard streams.
    pub fn new() -> Prolog {
        Prolog::builder().build()
    }

    /// Starts a machine with other settings.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Loads a program's text and runs its directives, in place of any text loaded under this
    /// `name`. Messages call it by that name. Gives the warnings.
    ///
    /// # Errors
    ///
    /// [`Error::Load`] if some clause or directive was in error; the others have been loaded.
    pub fn consult_text(&mut self, name: &str, text: &str) -> Result<Vec<Message>, Error> {
        // The mark keeps an `encoding` directive from decoding the text a second time.
        let marked = format!("\u{feff}{}", text.trim_start_matches('\u{feff}'));
        let text = decode(marked.as_bytes(), None).text;
        self.load(|m| m.consult_text(name, text))
    }

    /// Loads a file as `consult/1` does, even if the program's own file access is off. Gives the
    /// warnings.
    ///
    /// # Errors
    ///
    /// [`Error::Exception`] if the file cannot be read, and otherwise as [`Prolog::consult_text`].
    pub fn consult_file(&mut self, path: impl AsRef<Path>) -> Result<Vec<Message>, Error> {
        self.load(|m| m.consult_file(&path.as_ref().to_string_lossy()))
    }

    fn load(
        &mut self,
        work: impl FnOnce(&mut Machine) -> Outcome<()>,
    ) -> Result<Vec<Message>, Error> {
        self.m.messages().collected = Some(Vec::new());
        let loaded = self.attempt(work);
        let messages = self.m.messages().collected.take().unwrap_or_default();
        loaded?;
        if messages.iter().any(Message::is_error) {
            Err(Error::Load(messages))
        } else {
            Ok(messages)
        }
    }

    /// Does `work` within the limits, and leaves nothing on the heap.
    fn attempt(&mut self, work: impl FnOnce(&mut Machine) -> Outcome<()>) -> Result<(), Error> {
        self.forget_interrupt();
        let scope = self.m.begin_scope();
        let done = self
            .budget
            .spend(&mut self.m, work)
            .and_then(|()| self.m.flush_output());
        let done = done.map_err(|exception| Error::raised(&mut self.m, exception, None));
        self.m.end_scope(scope);
        done
    }

    /// The answers of a query, found one at a time. Its final full stop is optional.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`] if the text is not one term.
    pub fn query(&mut self, text: &str) -> Result<Answers<'_>, Error> {
        self.query_with(text, [])
    }

    /// As [`Prolog::query`], with some of the query's variables given values first. A value is
    /// never read as text, so it needs no quoting and cannot change what the query means. A
    /// variable in a value is the query's variable of that name.
    ///
    /// ```
    /// use herbrand::{Prolog, Term};
    ///
    /// let mut prolog = Prolog::new();
    /// let name = Term::atom("O'Brien), halt, (x");
    /// let answer = prolog.query_with("atom_length(Name, N)", [("Name", name)])?.next().unwrap()?;
    /// assert_eq!(answer.value::<u32>("N")?, 18);
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchVariable`] if a name is not in the query, or is given twice.
    pub fn query_with<'n>(
        &mut self,
        text: &str,
        values: impl IntoIterator<Item = (&'n str, Term)>,
    ) -> Result<Answers<'_>, Error> {
        Answers::start(self, |m| {
            let question = m.read_question(text).map_err(Error::Syntax)?;
            let (mut import, mut goal) = (ToHeap::default(), question.goal);
            let mut unset = question.variables.clone();
            import
                .variables
                .extend(unset.iter().map(|(name, cell)| (Term::var(name), *cell)));
            for (name, value) in values {
                let found = unset.iter().position(|variable| variable.0 == name);
                let (_, variable) =
                    unset.swap_remove(found.ok_or_else(|| Error::NoSuchVariable(name.to_owned()))?);
                let value = import.copy(&mut m.heap, &value);
                let binding = m.heap.build(Functor::EQUALS, &[variable, value]);
                goal = m.heap.build(Functor::AND, &[binding, goal]);
            }
            Ok(Question {
                goal,
                variables: named_variables(import),
            })
        })
    }

    /// The answers of a goal that is a term.
    ///
    /// # Errors
    ///
    /// [`Error::Exception`] if the program's `goal_expansion/2` raises one.
    pub fn solve(&mut self, goal: &Term) -> Result<Answers<'_>, Error> {
        Answers::start(self, |m| {
            let mut import = ToHeap::default();
            let goal = import.copy(&mut m.heap, goal);
            Ok(Question {
                goal,
                variables: named_variables(import),
            })
        })
    }

    /// Defines a predicate in Rust, in place of any of this name and arity.
    ///
    /// The function is given a call's arguments, and gives a row of as many terms for each solution:
    /// the arguments are unified with it. So `None` fails, `Some(row)` succeeds once, and an
    /// iterator, which may be endless, is advanced on backtracking. `Err(ball)` throws the ball,
    /// and `?` turns a [`ConversionError`](crate::ConversionError) into a type error.
    ///
    /// ```
    /// use herbrand::{Prolog, Term};
    ///
    /// let mut prolog = Prolog::new();
    /// prolog.register("divisor", 2, |args| {
    ///     let n = u64::try_from(&args[0])?;
    ///     Ok((1..=n).filter(move |d| n % d == 0).map(move |d| vec![n.into(), d.into()]))
    /// })?;
    /// assert_eq!(prolog.query("divisor(12, D), D > 3")?.count(), 3);
    /// # Ok::<(), herbrand::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Exception`] if the standard reserves the name.
    pub fn register<F, R>(&mut self, name: &str, arity: usize, mut function: F) -> Result<(), Error>
    where
        F: FnMut(&[Term]) -> Result<R, Term> + Send + 'static,
        R: IntoIterator<Item = Vec<Term>, IntoIter: Send + 'static>,
    {
        let boxed =
            move |args: &[Term]| function(args).map(|rows| Box::new(rows.into_iter()) as Rows);
        self.attempt(|m| m.define_foreign(name, arity, Box::new(boxed)))
    }

    /// A handle with which another thread can stop this machine's query.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(Arc::clone(&self.m.limits.interrupt))
    }

    /// An interrupt that came while nothing ran was not meant for what runs next.
    fn forget_interrupt(&self) {
        self.m.limits.interrupt.store(false, Ordering::Relaxed);
    }
}

fn named_variables(import: ToHeap) -> Vec<(String, Cell)> {
    let named = |(variable, cell): (Term, _)| Some((variable.as_var()?.to_owned(), cell));
    import.variables.into_iter().filter_map(named).collect()
}

impl Default for Prolog {
    fn default() -> Prolog {
        Prolog::new()
    }
}

impl fmt::Debug for Prolog {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Prolog").finish_non_exhaustive()
    }
}

/// Stops a machine's query from another thread. See [`Prolog::interrupter`].
#[derive(Clone, Debug)]
pub struct Interrupter(Arc<AtomicBool>);

impl Interrupter {
    /// Has the query or load in progress end with [`Error::Interrupted`]. `catch/3` cannot prevent
    /// that. If there is none, this does nothing.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
