//! Control. The engine takes the constructs apart itself; their rows serve `call/N` and `help/1`.

use crate::engine::{Attempt, Exception, Machine, Solved, Stop, Topic, builtin, control};
use crate::term::{Cell, Functor, Number};

#[rustfmt::skip]
pub const TOPIC: Topic = Topic {
    title: "Control",
    builtins: &[
        builtin!(|_, []| Ok(true), "true", "Succeeds."),
        builtin!(|_, []| Ok(true), "otherwise", "Succeeds."),
        builtin!(|_, []| Ok(false), "fail", "Fails."),
        builtin!(|_, []| Ok(false), "false", "Fails."),
        builtin!(|_, []| Ok(true), "!", "Commits to this clause and to the choices made in it so far."),
        control!(|m, goals| construct(m, Functor::AND, goals), "','(:First, :Second)", "Calls First, then Second."),
        control!(|m, goals| construct(m, Functor::OR, goals), "';'(:Either, :Or)", "Calls Either, and Or on backtracking."),
        control!(|m, goals| construct(m, Functor::OR, goals), "'|'(:Either, :Or)", "The same as the semicolon."),
        control!(|m, goals| construct(m, Functor::IF, goals), "'->'(:Condition, :Then)", "Calls Then after the first solution of Condition. An else branch follows a semicolon."),
        control!(|m, goals| construct(m, Functor::SOFT_IF, goals), "'*->'(:Condition, :Then)", "Calls Then after each solution of Condition. An else branch follows a semicolon."),
        control!(|m, goals| construct(m, Functor::COLON, goals), "':'(+Module, +Goal)", "Calls Goal in Module."),
        control!(negate, "'\\+'(:Goal)", "Goal has no solution."),
        control!(negate, "not(:Goal)", "Goal has no solution."),
        control!(call, "call(:Goal)", "Calls Goal. A cut in it is local."),
        control!(call, "call(:Closure, ?A)", "Calls Closure with one more argument."),
        control!(call, "call(:Closure, ?A, ?B)", "Calls Closure with two more arguments."),
        control!(call, "call(:Closure, ?A, ?B, ?C)", "Calls Closure with three more arguments."),
        control!(call, "call(:Closure, ?A, ?B, ?C, ?D)", "Calls Closure with four more arguments."),
        control!(call, "call(:Closure, ?A, ?B, ?C, ?D, ?E)", "Calls Closure with five more arguments."),
        control!(call, "call(:Closure, ?A, ?B, ?C, ?D, ?E, ?F)", "Calls Closure with six more arguments."),
        control!(call, "call(:Closure, ?A, ?B, ?C, ?D, ?E, ?F, ?G)", "Calls Closure with seven more arguments."),
        control!(apply, "apply(:Closure, +Arguments)", "Calls Closure with a list of more arguments."),
        control!(|m, [goal]| m.then_once(m.context(), goal, false), "once(:Goal)", "The first solution of Goal."),
        control!(|m, [goal]| m.then_once(m.context(), goal, true), "ignore(:Goal)", "Calls Goal once, and succeeds either way."),
        control!(forall, "forall(:Condition, :Action)", "Action succeeds for each solution of Condition. Binds nothing."),
        control!(repeat, "repeat", "Succeeds again on each backtrack."),
        control!(between, "between(+Low, +High, ?Integer)", "Integer is from Low to High, which may be inf."),
        control!(findall, "findall(+Template, :Goal, -List)", "List has a copy of Template for each solution of Goal."),
        control!(|m, args| m.then_find_all(m.context(), args), "findall(+Template, :Goal, -List, ?Tail)", "As findall/3, with the list ending in Tail."),
        control!(|m, args| m.then_catch(m.context(), args), "catch(:Goal, ?Catcher, :Recovery)", "Calls Goal, and Recovery if it throws a ball that unifies with Catcher."),
        builtin!(|m, [ball]| Err(Exception::Ball(m.expect_bound(ball)?)), "throw(+Ball)", "Goes back to the nearest catch/3 that takes a copy of Ball."),
        control!(call_cleanup, "call_cleanup(:Goal, :Cleanup)", "Calls Cleanup once Goal has finished, in whatever way."),
        control!(setup_call_cleanup, "setup_call_cleanup(:Setup, :Goal, :Cleanup)", "Calls Setup once, then Goal, and Cleanup once Goal has finished, in whatever way."),
        control!(|m, args| m.then_reset(m.context(), args), "reset(:Goal, ?Ball, -Continuation)", "Calls Goal. Continuation is what remains of it after shift(Ball), or 0."),
        control!(|m, [ball]| m.shift(ball), "shift(+Ball)", "Suspends the goal of the nearest reset/3 that takes Ball."),
        control!(call_continuation, "call_continuation(+Frames)", "Resumes what shift/1 suspended."),
        control!(|m, [choice]| m.unify(choice, Cell::count(m.choice_height())), "prolog_current_choice(-Choice)", "Choice stands for the newest choice point."),
        control!(cut_to, "prolog_cut_to(+Choice)", "Removes the choice points newer than Choice."),
        builtin!(|_, []| Err(Exception::Stop(Stop::Abort)), "abort", "Abandons the query."),
        builtin!(|_, []| Err(Exception::Stop(Stop::Halt(0))), "halt", "Ends the program."),
        builtin!(halt, "halt(+Status)", "Ends the program with an exit status."),
    ],
};

fn construct(m: &mut Machine, functor: Functor, parts: [Cell; 2]) -> Solved {
    let goal = m.heap.build(functor, &parts);
    m.then_call(m.context(), goal)
}

fn negate(m: &mut Machine, [goal]: [Cell; 1]) -> Solved {
    m.then_negate(m.context(), goal)
}

fn call<const N: usize>(m: &mut Machine, args: [Cell; N]) -> Solved {
    m.then_apply(m.context(), args[0], &args[1..])
}

fn apply(m: &mut Machine, [closure, args]: [Cell; 2]) -> Solved {
    let args = m.expect_list(args)?;
    m.then_apply(m.context(), closure, &args)
}

fn forall(m: &mut Machine, [condition, action]: [Cell; 2]) -> Solved {
    let fails = m.heap.build(Functor::NOT, &[action]);
    let counterexample = m.heap.build(Functor::AND, &[condition, fails]);
    negate(m, [counterexample])
}

fn repeat(m: &mut Machine, []: [Cell; 0]) -> Solved {
    m.attempts([], |_, []| {
        Ok(Attempt {
            succeeded: true,
            has_more: true,
        })
    })
}

fn between(m: &mut Machine, [low, high, value]: [Cell; 3]) -> Solved {
    if low.both_small(high).is_some() && value.is_ref() {
        return m.count_up(value, low, high);
    }
    let mut next = m.expect_integer(low)?;
    let is_infinite = high
        .as_atom()
        .is_some_and(|name| matches!(m.heap.name(name), "inf" | "infinite"));
    let high = if is_infinite {
        Number::Float(f64::INFINITY)
    } else {
        m.expect_integer(high)?
    };
    let at_most = |a: &Number, b: &Number| a.compare(b).is_some_and(|order| order.is_le());
    if !value.is_ref() {
        let value = m.expect_integer(value)?;
        return Ok(at_most(&next, &value) && at_most(&value, &high));
    }
    let successor = |number: &Number| match number {
        Number::Int(value) if *value < i64::MAX => Number::Int(value + 1),
        Number::Int(value) => Number::from(dashu_int::IBig::from(*value) + 1),
        Number::Big(value) => Number::from(value + 1),
        Number::Float(_) => number.clone(),
    };
    let values = std::iter::from_fn(move || {
        let following = at_most(&next, &high).then(|| successor(&next))?;
        Some(std::mem::replace(&mut next, following))
    });
    m.solutions([value], values, |m, [value], number| {
        let number = m.heap.new_number(&number);
        m.unify(value, number)
    })
}

fn findall(m: &mut Machine, [template, goal, list]: [Cell; 3]) -> Solved {
    if m.flags.iso {
        m.expect_partial_list(list)?;
    }
    m.then_find_all(m.context(), [template, goal, list, Cell::NIL])
}

fn call_cleanup(m: &mut Machine, [goal, cleanup]: [Cell; 2]) -> Solved {
    m.head_parts(m.context(), cleanup)?;
    m.then_clean_up(m.context(), goal, cleanup)
}

/// Setup is a query of its own, so nothing can come between its success and the handler's being set.
fn setup_call_cleanup(m: &mut Machine, [setup, goal, cleanup]: [Cell; 3]) -> Solved {
    let module = m.context();
    Ok(m.once(module, setup)? && call_cleanup(m, [goal, cleanup])?)
}

fn call_continuation(m: &mut Machine, [frames]: [Cell; 1]) -> Solved {
    let frames = m.expect_list(frames)?;
    m.then_continue(&frames)
}

fn cut_to(m: &mut Machine, [choice]: [Cell; 1]) -> Solved {
    let height = m.expect_count(choice)?;
    m.cut_within_query(height).map(|()| true)
}

fn halt(m: &mut Machine, [status]: [Cell; 1]) -> Solved {
    let status = i32::try_from(m.expect_int(status)?).map_err(|_| m.representation_error("int"))?;
    Err(Exception::Stop(Stop::Halt(status)))
}
