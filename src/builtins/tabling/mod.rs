//! Tabling: SLG resolution (Chen and Warren 1996) with delimited continuations (Desouter, van
//! Dooren and Schrijvers 2015). The control is in `library/tabling.pl`, and here are its tables.
//!
//! An *answer* is a compound whose arguments are the variables of the call, and a table holds only
//! their values. With answer modes, the list of the moded arguments comes before them.

mod answers;
mod space;
mod variants;

use crate::engine::{
    Attempt, Exception, Indicator, Machine, Outcome, Solved, Topic, builtin, control,
};
use crate::term::{Addr, Attributes, Cell};
use answers::Answers;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use space::{CallId, ConsumerId, Depth, Evaluation, Space, Table};
use std::sync::Arc;

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Tables",
    builtins: &[
        builtin!(abolish_all_tables, "abolish_all_tables", "Forgets the answers of every tabled predicate."),
        builtin!(declare, "'$table_declare'(+Head, +IsIncremental)", "Makes a predicate tabled."),
        control!(clauses, "'$table_clauses'(+Goal)", "Solves Goal by its clauses, past its table."),
        control!(call, "'$table_call'(+Call, ?Values, -Answer, -Task)", "Gives each task that fills the table of Call, and then each answer with the task []."),
        control!(wait, "'$table_wait'(+Goal, +Ball)", "Shifts, to wait for the answers of Goal."),
        builtin!(suspend, "'$table_suspend'(+Table, +Suspension)", "Adds a consumer to an open table."),
        control!(resume, "'$table_resume'(+Consumer, ?Answer, +Frames)", "Runs a continuation for each answer that its consumer has not seen."),
        builtin!(add, "'$table_add'(+Table, +Answer)", "Adds an answer to an open table, unless it is there."),
        builtin!(best, "'$table_best'(+Table, +Answer, -Values)", "The moded arguments that an open table has for the other arguments of Answer."),
        builtin!(supersede, "'$table_supersede'(+Table, +Answer, +Values)", "Replaces the moded arguments that '$table_best'/3 gives."),
    ],
};

/// What a machine keeps for tabling.
#[derive(Default)]
pub struct Tables {
    space: Space,
    /// The predicates whose tables are good only until a clause is added or erased.
    incremental: FxHashSet<Indicator>,
    /// What was last unfolded.
    block: Vec<Cell>,
}

type Cells = SmallVec<[Cell; 8]>;

impl Machine {
    /// Forgets the answers of every tabled predicate.
    pub fn abolish_all_tables(&mut self) {
        space(self).clear();
    }

    /// Goes on with empty tables, and gives the state to put back later.
    pub fn set_tables_aside(&mut self) -> Tables {
        let aside = std::mem::take(self.states.get::<Tables>());
        self.states
            .get::<Tables>()
            .incremental
            .clone_from(&aside.incremental);
        aside
    }
}

fn space(m: &mut Machine) -> &mut Space {
    &mut m.states.get::<Tables>().space
}

fn abolish_all_tables(m: &mut Machine, []: [Cell; 0]) -> Solved {
    m.abolish_all_tables();
    Ok(true)
}

fn declare(m: &mut Machine, [head, is_incremental]: [Cell; 2]) -> Solved {
    let (indicator, _) = m.head_parts(m.context(), head)?;
    let is_incremental = m.expect_bool(is_incremental)?;
    let id = m.declare(indicator)?;
    m.set_tabled(id);
    m.abolish_all_tables();
    let incremental = &mut m.states.get::<Tables>().incremental;
    if is_incremental {
        incremental.insert(indicator);
    } else {
        incremental.remove(&indicator);
    }
    Ok(true)
}

fn clauses(m: &mut Machine, [goal]: [Cell; 1]) -> Solved {
    m.then_resolve(goal)
}

/// What a call is doing.
enum Stage {
    LookUp,
    /// The clauses have been run, and the consumers are next.
    Consumers(Evaluation),
    /// From this position on.
    Answers(Arc<Answers>, usize),
}

fn call(m: &mut Machine, [goal, values, answer, task]: [Cell; 4]) -> Solved {
    let (indicator, head) = m.head_parts(m.context(), goal)?;
    let now = m.program.generation();
    let (tables, variables) = unfold(m, &[indicator.module.0.into(), head])?;
    let call = tables.space.call(&tables.block);
    if tables.incremental.contains(&indicator) {
        tables.space.forget_if_older(call, now);
    }
    let values = Some(values).filter(|&values| values != Cell::NIL);
    let args: Cells = values.into_iter().chain(variables).collect();
    let template = m.heap.new_term("answer", &args);
    if !m.unify(answer, template)? {
        return Ok(false);
    }
    let mut stage = Some(Stage::LookUp);
    m.attempts([answer, task], move |m, terms| {
        let succeeded = advance(m, call, &mut stage, terms)?;
        let has_more = stage.is_some();
        Ok(Attempt {
            succeeded,
            has_more,
        })
    })
}

/// Gives a call's next task or answer. There is no stage after the last.
fn advance(
    m: &mut Machine,
    call: CallId,
    stage: &mut Option<Stage>,
    [answer, task]: [Cell; 2],
) -> Solved {
    match stage.take() {
        None => Ok(false),
        Some(Stage::LookUp) => match space(m).table(call) {
            Table::Missing => {
                let evaluation = space(m).open(call);
                let depth = evaluation.depth;
                *stage = Some(Stage::Consumers(evaluation));
                assign(m, task, "clauses", depth)
            }
            Table::Open(depth) => assign(m, task, "wait", depth),
            Table::Complete(answers, _) => {
                *stage = Some(Stage::Answers(answers, 0));
                advance(m, call, stage, [answer, task])
            }
        },
        Some(Stage::Consumers(mut evaluation)) => {
            let space = &mut m.states.get::<Tables>().space;
            if let Some((consumer, suspension)) = space.next_consumer(&mut evaluation) {
                *stage = Some(Stage::Consumers(evaluation));
                let args = [Cell::count(consumer.0), m.heap.restore(suspension)];
                let resume = m.heap.new_term("resume", &args);
                return m.unify(task, resume);
            }
            space.finish(evaluation, m.program.generation());
            *stage = Some(Stage::LookUp);
            advance(m, call, stage, [answer, task])
        }
        Some(Stage::Answers(answers, from)) => {
            let Some(position) = answers.next_from(from) else {
                return Ok(false);
            };
            let start = m.heap.restore_block(answers.get(position).iter().copied());
            let next = answers.next_from(position + 1);
            *stage = next.map(|next| Stage::Answers(answers, next));
            Ok(unify_roots(m, &arguments(m, answer), start)? && m.unify(task, Cell::NIL)?)
        }
    }
}

fn assign(m: &mut Machine, task: Cell, name: &str, table: Depth) -> Solved {
    let term = m.heap.new_term(name, &[Cell::count(table.0)]);
    m.unify(task, term)
}

/// A shift fails to find its `reset/3` where a clause wants all of a goal's answers at once.
fn wait(m: &mut Machine, [goal, ball]: [Cell; 2]) -> Solved {
    m.shift(ball).map_err(|_| {
        let error = m.permission_error("collect", "incomplete_table", goal);
        m.without_context(error)
    })
}

fn suspend(m: &mut Machine, [table, suspension]: [Cell; 2]) -> Solved {
    let suspension = m.heap.store(suspension, Attributes::Keep);
    m.charge(suspension.cells().len() / 16);
    space(m).suspend(Depth(table.as_count()), suspension);
    match space(m).bytes() > m.limits.stack_bytes {
        true => Err(unfit(m, &[])),
        false => Ok(true),
    }
}

/// The frames are built once, below the choice of an answer. A cut in them removes that choice, and
/// then the consumer is simply resumed again.
fn resume(m: &mut Machine, [consumer, answer, frames]: [Cell; 3]) -> Solved {
    let consumer = ConsumerId(consumer.as_count());
    let frames = m.expect_list(frames)?;
    m.then_continue(&frames)?;
    m.attempts([answer], move |m, [answer]| {
        let block = m.states.get::<Tables>().space.next_answer(consumer);
        let start = block.map(|block| m.heap.restore_block(block.iter().copied()));
        let unify = |start| unify_roots(m, &arguments(m, answer), start);
        Ok(Attempt {
            succeeded: start.map_or(Ok(false), unify)?,
            has_more: start.is_some(),
        })
    })
}

fn add(m: &mut Machine, [table, answer]: [Cell; 2]) -> Solved {
    let (Tables { space, block, .. }, _) = unfold(m, &arguments(m, answer))?;
    let added = space.update(Depth(table.as_count()), |answers| answers.add(block));
    Ok(added.is_some())
}

fn best(m: &mut Machine, [table, answer, values]: [Cell; 3]) -> Solved {
    let (key, whole) = with_values(m, answer, values);
    unfold(m, &key)?;
    let Tables { space, block, .. } = m.states.get();
    let restore = |found: &[Cell]| m.heap.restore_block(found.iter().copied());
    let start = space.update(Depth(table.as_count()), |it| {
        it.best_for(block).map(restore)
    });
    start
        .flatten()
        .map_or(Ok(false), |start| unify_roots(m, &whole, start))
}

fn supersede(m: &mut Machine, [table, answer, values]: [Cell; 3]) -> Solved {
    let (key, whole) = with_values(m, answer, values);
    let key = Cells::from_slice(&unfold(m, &key)?.0.block);
    let (Tables { space, block, .. }, _) = unfold(m, &whole)?;
    let replaced = space.update(Depth(table.as_count()), |it| it.supersede(&key, block));
    Ok(replaced.is_some())
}

fn arguments(m: &Machine, answer: Cell) -> Cells {
    Cells::from_slice(m.heap.args(answer))
}

/// The arguments of a moded answer without its values, and with others.
fn with_values(m: &Machine, answer: Cell, values: Cell) -> (Cells, Cells) {
    let key = m.heap.args(answer).iter().skip(1).copied();
    (
        key.clone().collect(),
        [values].into_iter().chain(key).collect(),
    )
}

/// Unfolds terms into [`Tables::block`], and gives their variables in order. The tables have an
/// allowance of their own, as large as the stack limit.
fn unfold<'m>(m: &'m mut Machine, roots: &[Cell]) -> Outcome<(&'m mut Tables, Vec<Cell>)> {
    let tables = m.states.get::<Tables>();
    let room = m.limits.stack_bytes.saturating_sub(tables.space.bytes()) / size_of::<Cell>();
    let variables = m.heap.unfold(roots, room, &mut tables.block);
    let size = tables.block.len();
    match variables {
        Some(variables) if !variables.iter().any(|var| var.is_attributed()) => {
            m.charge(size / 16);
            Ok((m.states.get(), variables))
        }
        _ => Err(unfit(m, roots)),
    }
}

/// Why some terms could not go into a table.
#[cold]
fn unfit(m: &mut Machine, roots: &[Cell]) -> Exception {
    m.states.get::<Tables>().block = Vec::new();
    let has_attributes = |root: &&Cell| m.heap.subterms(**root).any(Cell::is_attributed);
    let error = if let Some(&root) = roots.iter().find(|&&root| !m.heap.is_acyclic(root)) {
        m.type_error("acyclic_term", root)
    } else if let Some(&root) = roots.iter().find(has_attributes) {
        m.type_error("free_of_attvar", root)
    } else {
        m.resource_error("table_space")
    };
    m.without_context(error)
}

/// Unifies terms with the roots of the block that has just been restored at `start`.
fn unify_roots(m: &mut Machine, terms: &[Cell], start: Addr) -> Solved {
    for (index, &term) in terms.iter().enumerate() {
        match m.heap.cells().get(start.plus(index).index()).copied() {
            Some(root) if m.unify(term, root)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}
