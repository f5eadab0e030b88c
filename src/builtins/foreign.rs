//! Predicates that the host has written in Rust. Each is a clause that calls `'$foreign'/2`.

use crate::engine::{Exception, Indicator, Machine, Module, Outcome, Solved, Topic, control};
use crate::term::Cell;
use crate::term::tree::{FromHeap, Term, ToHeap};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "The host's predicates",
    builtins: &[
        control!(foreign, "'$foreign'(+Number, ?Arguments)", "Calls the host's function of this number."),
    ],
};

/// For each solution, what to unify the arguments with.
pub type Rows = Box<dyn Iterator<Item = Vec<Term>> + Send>;

/// From the arguments to the solutions, or to a ball.
pub type Function = Box<dyn FnMut(&[Term]) -> Result<Rows, Term> + Send>;

#[derive(Default)]
struct Functions(Vec<Function>);

impl Machine {
    /// Defines a predicate of `user`, in place of any of that name and arity.
    pub fn define_foreign(&mut self, name: &str, arity: usize, function: Function) -> Outcome<()> {
        let indicator = Indicator::new(Module::USER, self.heap.intern(name), arity);
        let id = self.define(indicator)?;
        self.erase_if(id, |_| true);
        let functions = &mut self.states.get::<Functions>().0;
        let number = Cell::count(functions.len());
        functions.push(function);
        let head = self.general_head(indicator);
        let arguments = self.heap.args(head).to_vec();
        let arguments = self.heap.new_list(&arguments);
        let body = self.heap.new_term("$foreign", &[number, arguments]);
        self.add_rule(id, head, body, None)
    }
}

fn foreign(m: &mut Machine, [number, arguments]: [Cell; 2]) -> Solved {
    let (index, cells, mut export) = (
        m.expect_count(number)?,
        m.expect_list(arguments)?,
        FromHeap::default(),
    );
    let terms: Vec<Term> = cells
        .into_iter()
        .map(|cell| export.copy(&m.heap, cell))
        .collect();
    if !export.cycles.is_empty() {
        let error = m.type_error("acyclic_term", arguments);
        return Err(m.without_context(error));
    }
    let Some(function) = m.states.get::<Functions>().0.get_mut(index) else {
        return Err(m.existence_error("foreign_function", number));
    };
    let rows = function(&terms)
        .map_err(|ball| Exception::Ball(ToHeap::default().copy(&mut m.heap, &ball)))?;
    // The collector may move the variables between solutions, so they travel in a list.
    let (names, variables): (Vec<Term>, Vec<Cell>) = export.variables().unzip();
    let variables = m.heap.new_list(&variables);
    m.solutions(
        [arguments, variables],
        rows,
        move |m, [arguments, variables], row| {
            m.poll()?;
            let mut import = ToHeap::default();
            import
                .variables
                .extend(names.iter().cloned().zip(m.heap.list_items(variables).0));
            let is_whole = row.len() == terms.len();
            let row = import.copy(&mut m.heap, &Term::list(row));
            if !is_whole {
                let error = m.domain_error("one_term_for_each_argument", row);
                return Err(m.without_context(error));
            }
            m.unify(arguments, row)
        },
    )
}
