% Calling a goal within a limit of time, inferences or depth.

%! call_with_time_limit(+Seconds, :Goal)
%  Calls Goal once, and throws time_limit_exceeded if it runs for longer.
call_with_time_limit(Seconds, Goal) :-
    (   Seconds > 0
    ->  setup_call_cleanup('$alarm_after_seconds'(Seconds, time_limit_exceeded, Alarm),
                           once(Goal),
                           '$clear_alarm'(Alarm))
    ;   throw(time_limit_exceeded)
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result)
%  Allows each solution Limit calls. Result is !, true if choices are left, or inference_limit_exceeded.
call_with_inference_limit(Goal, Limit, Result) :-
    statistics(inferences, Start),
    Ball = inference_limit_exceeded(Start),
    catch(metered(Goal, meter(Limit, Ball, none), Outcome), Ball, Outcome = inference_limit_exceeded),
    Result = Outcome.

% The alarm is set only while the goal itself is running.
metered(Goal, Meter, Outcome) :-
    call_cleanup(( start(Meter), Goal ), ( Finished = true, stop(Meter) )),
    stop(Meter),
    (   Finished == true
    ->  Outcome = !
    ;   Outcome = true
    ;   start(Meter),
        fail
    ).

start(Meter) :-
    Meter = meter(Limit, Ball, _),
    must_be(nonneg, Limit),
    Allowed is Limit + 4,               % the calls that stop the meter
    '$alarm_after_inferences'(Allowed, Ball, Alarm),
    nb_setarg(3, Meter, Alarm).

stop(meter(_, _, Alarm)) :-
    (   Alarm == none
    ->  true
    ;   '$clear_alarm'(Alarm)
    ).

%! call_with_depth_limit(:Goal, +Limit, -Result)
%  Fails the calls that are deeper than Limit. Result is the depth reached, or depth_limit_exceeded.
call_with_depth_limit(Goal, Limit, Result) :-
    must_be(integer, Limit),
    Gauge = gauge(Limit, 1),
    (   call_cleanup(opaque(Goal, user, 1, Gauge), IsLast = true),
        arg(2, Gauge, Result),
        (   IsLast == true
        ->  !
        ;   true
        ;   nb_setarg(2, Gauge, 1),
            fail
        )
    ;   arg(2, Gauge, Deepest),
        Deepest > Limit,
        Result = depth_limit_exceeded
    ).

opaque(Goal, Module, Depth, Gauge) :-
    prolog_current_choice(Cut),
    solve(Goal, Module, Cut, Depth, Gauge).

solve(Goal, _, _, _, _) :-
    var(Goal),
    !,
    instantiation_error(Goal).
solve(true, _, _, _, _) :-
    !.
solve(!, _, Cut, _, _) :-
    !,
    prolog_cut_to(Cut).
solve(Module:Goal, _, Cut, Depth, Gauge) :-
    !,
    solve(Goal, Module, Cut, Depth, Gauge).
solve((First, Second), Module, Cut, Depth, Gauge) :-
    !,
    solve(First, Module, Cut, Depth, Gauge),
    solve(Second, Module, Cut, Depth, Gauge).
solve((Either ; Or), Module, Cut, Depth, Gauge) :-
    !,
    (   subsumes_term((_ -> _), Either)
    ->  Either = (Condition -> Then),
        (   opaque(Condition, Module, Depth, Gauge)
        ->  solve(Then, Module, Cut, Depth, Gauge)
        ;   solve(Or, Module, Cut, Depth, Gauge)
        )
    ;   subsumes_term((_ *-> _), Either)
    ->  Either = (Condition *-> Then),
        (   opaque(Condition, Module, Depth, Gauge)
        *-> solve(Then, Module, Cut, Depth, Gauge)
        ;   solve(Or, Module, Cut, Depth, Gauge)
        )
    ;   solve(Either, Module, Cut, Depth, Gauge)
    ;   solve(Or, Module, Cut, Depth, Gauge)
    ).
solve((Condition -> Then), Module, Cut, Depth, Gauge) :-
    !,
    solve((Condition -> Then ; fail), Module, Cut, Depth, Gauge).
solve(\+ Goal, Module, _, Depth, Gauge) :-
    !,
    \+ opaque(Goal, Module, Depth, Gauge).
solve(Goal, Module, _, Depth, Gauge) :-
    Gauge = gauge(Limit, Deepest),
    (   Depth > Deepest
    ->  nb_setarg(2, Gauge, Depth)
    ;   true
    ),
    Depth =< Limit,
    Deeper is Depth + 1,
    step(Goal, Module, Deeper, Gauge).

step(Goal, Module, Depth, Gauge) :-
    (   Goal =.. [call, Closure|Extra]
    ->  strip_module(Module:Closure, Home, Plain),
        must_be(callable, Plain),
        Plain =.. Parts,
        append(Parts, Extra, All),
        Called =.. All,
        opaque(Called, Home, Depth, Gauge)
    ;   has_plain_clauses(Module:Goal)
    ->  prolog_current_choice(Cut),
        clause(Module:Goal, Body),
        solve(Body, Module, Cut, Depth, Gauge)
    ;   call(Module:Goal)
    ).

has_plain_clauses(Head) :-
    predicate_property(Head, number_of_clauses(_)),
    \+ predicate_property(Head, built_in),
    \+ predicate_property(Head, tabled),
    \+ predicate_property(Head, meta_predicate(_)).
