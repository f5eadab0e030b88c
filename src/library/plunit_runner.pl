% Running unit tests: the verdict on each test, and the report.
%
% A verdict is passed, blocked, fixme or failed(Reason).

%! '$run_test_units'(+Units)
%  Runs each unit(Name, Module, Options, Place, Tests), and succeeds if no test fails.
'$run_test_units'(Units) :-
    findall(Verdict, ( member(Unit, Units), unit_verdict(Unit, Verdict) ), Verdicts),
    summarise(Verdicts),
    \+ memberchk(failed(_), Verdicts).

unit_verdict(unit(Name, Module, Options, Place, Tests), Verdict) :-
    (   memberchk(blocked(Why), Options)
    ->  inform("unit ~q is blocked: ~w", [Name, Why]),
        member(_, Tests),
        Verdict = blocked
    ;   Run = findall(Each, ( member(Test, Tests), test_verdict(Name, Module, Test, Each) ), Verdicts),
        in_fixture(Module, Options, Run, Trouble),
        (   Trouble == none
        ->  member(Verdict, Verdicts)
        ;   Verdict = failed(Trouble),
            report(Verdict, Place, "unit ~q"-[Name])
        )
    ).

% Calls Goal between the setup and the cleanup. Fails if the condition does.
in_fixture(Module, Options, Goal, Trouble) :-
    option(condition(Condition), Options, true),
    option(setup(Setup), Options, true),
    option(cleanup(Cleanup), Options, true),
    guarded(Module:Condition, Allowed),
    (   Allowed = raised(_)
    ->  Trouble = in(condition, Allowed)
    ;   Allowed = succeeded(_),
        guarded(Module:Setup, Prepared),
        (   Prepared = succeeded(_)
        ->  call_cleanup(with_occurs_check(Options, Goal), ignore(Module:Cleanup)),
            Trouble = none
        ;   Trouble = in(setup, Prepared)
        )
    ).

with_occurs_check(Options, Goal) :-
    current_prolog_flag(occurs_check, Before),
    (   memberchk(occurs_check(Mode), Options)
    ->  setup_call_cleanup(set_prolog_flag(occurs_check, Mode),
                           once(Goal),
                           set_prolog_flag(occurs_check, Before))
    ;   once(Goal)
    ).

% The first solution of Goal gives succeeded(det) or succeeded(nondet); else failed or raised(Ball).
guarded(Goal, Outcome) :-
    catch(first_outcome(Goal, Outcome), Ball, Outcome = raised(Ball)).

first_outcome(Goal, Outcome) :-
    (   call_cleanup(Goal, Ended = true),
        (   Ended == true
        ->  Outcome = succeeded(det)
        ;   Outcome = succeeded(nondet)
        )
    ->  true
    ;   Outcome = failed
    ).

% One verdict for each solution of the test's forall option.
test_verdict(Unit, Module, test(Name, Options, Place, Body), Verdict) :-
    (   memberchk(blocked(Why), Options)
    ->  inform("~w: test ~q is blocked: ~w", [Place, Unit:Name, Why]),
        Verdict = blocked
    ;   option(forall(Generator), Options, true),
        catch(Module:Generator, Ball, true),
        (   nonvar(Ball)
        ->  Verdict = failed(in(forall, raised(Ball)))
        ;   instance_verdict(Module, Options, Body, Place, Name, Verdict)
        ),
        (   Generator == true
        ->  report(Verdict, Place, "test ~q"-[Unit:Name])
        ;   report(Verdict, Place, "test ~q, for ~q"-[Unit:Name, Generator])
        )
    ).

instance_verdict(Module, Options, Body, Place, Name, Verdict) :-
    in_fixture(Module, Options, judge(Module, Options, Body, Judgement), Trouble),
    (   memberchk(fixme(_), Options)
    ->  Verdict = fixme
    ;   Trouble \== none
    ->  Verdict = failed(Trouble)
    ;   Judgement == left_choice
    ->  format(user_error, "~NWarning: ~w: test ~q succeeded with a choice point~n", [Place, Name]),
        Verdict = passed
    ;   Verdict = Judgement
    ).

judge(Module, Options, Body, Judgement) :-
    expectation(Options, Module:Body, Goal, Expected),
    (   memberchk(timeout(Seconds), Options)
    ->  guarded(call_with_time_limit(Seconds, Goal), Outcome)
    ;   guarded(Goal, Outcome)
    ),
    (   disappoints(Outcome, Expected, Module, Reason)
    ->  Judgement = failed(Reason)
    ;   Outcome == succeeded(nondet),
        \+ memberchk(nondet, Options)
    ->  Judgement = left_choice
    ;   Judgement = passed
    ).

% Goal is what to run for Body, and Expected is how that should end.
expectation(Options, Body, Goal, Expected) :-
    (   memberchk(fail, Options)
    ->  Goal = Body,
        Expected = failure
    ;   memberchk(throws(Ball), Options)
    ->  Goal = Body,
        Expected = ball(Ball)
    ;   member(Option, Options),
        collects(Option, Comparison, Arrange)
    ->  Comparison =.. [Relation, Template, Wanted],
        Goal = ( findall(Template, Body, All), maplist(Arrange, [All, Wanted], [Found, Arranged]) ),
        Expected = answers(Relation, Found, Arranged)
    ;   convlist(check, Options, Checks),
        Goal = Body,
        Expected = checks(Checks)
    ).

collects(all(Comparison), Comparison, =).
collects(set(Comparison), Comparison, sort).

check(true(Check), Check).

disappoints(failed, Expected, _, failed) :-
    Expected \== failure.
disappoints(raised(Ball), Expected, _, Reason) :-
    (   Expected = ball(Wanted)
    ->  \+ subsumes_term(Wanted, Ball),
        Reason = wrong("error", Wanted, Ball)
    ;   Reason = raised(Ball)
    ).
disappoints(succeeded(_), failure, _, succeeded).
disappoints(succeeded(_), ball(Wanted), _, no_error(Wanted)).
disappoints(succeeded(_), answers(Relation, Found, Wanted), Module, wrong("answers", Wanted, Found)) :-
    \+ guarded(maplist(Module:Relation, Found, Wanted), succeeded(_)).
disappoints(succeeded(_), checks(Checks), Module, Reason) :-
    member(Check, Checks),
    guarded(Module:Check, Outcome),
    (   Outcome = raised(_)
    ->  Reason = in(comparison, Outcome)
    ;   Outcome == failed,
        (   Check =.. [Relation, Found, Wanted],
            memberchk(Relation, [=, ==, =:=, =@=])
        ->  format(string(What), "answer (compared using ~w)", [Relation]),
            Reason = wrong(What, Wanted, Found)
        ;   Reason = untrue(Check)
        )
    ).

report(Verdict, Place, Subject) :-
    (   Verdict = failed(_)
    ->  copy_term_nat(Subject-Verdict, (Format-Arguments)-failed(Reason)),
        numbervars(Arguments-Reason, 0, _, [singletons(true)]),
        flush_output,
        format(user_error, "~NERROR: ~w: ~@: ~@~n", [Place, format(Format, Arguments), explain(Reason)])
    ;   true
    ).

explain(failed) :-
    write(failed).
explain(succeeded) :-
    write('succeeded, but must fail').
explain(raised(Ball)) :-
    (   Ball = error(assertion_error(fail, _:Goal), _)
    ->  format("assertion failed: ~p", [Goal])
    ;   Ball = error(Formal, _)
    ->  format("raised the error ~p", [Formal])
    ;   format("raised ~p", [Ball])
    ).
explain(no_error(Wanted)) :-
    format("succeeded, but must raise ~p", [Wanted]).
explain(untrue(Check)) :-
    format("wrong answer: ~p is false", [Check]).
explain(wrong(What, Wanted, Found)) :-
    format("wrong ~w~n    Expected: ~p~n    Got:      ~p", [What, Wanted, Found]).
explain(in(Part, Outcome)) :-
    format("its ~w ", [Part]),
    explain(Outcome).

summarise(Verdicts) :-
    maplist(count_of(Verdicts), [passed, failed(_), blocked, fixme], [Passed, Failed, Blocked, Fixme]),
    mention(Blocked, blocked),
    mention(Fixme, 'marked fixme'),
    (   Failed > 0
    ->  tests(Failed, Tests),
        format(user_error, "% ~w failed, ~D passed~n", [Tests, Passed])
    ;   Passed > 1
    ->  inform("All ~D tests passed", [Passed])
    ;   Passed =:= 1
    ->  inform("1 test passed", [])
    ;   inform("No tests to run", [])
    ).

count_of(Verdicts, Verdict, Count) :-
    aggregate_all(count, member(Verdict, Verdicts), Count).

mention(0, _) :- !.
mention(Count, State) :-
    tests(Count, Tests),
    inform("~w ~w", [Tests, State]).

tests(1, "1 test") :- !.
tests(Count, Text) :-
    format(string(Text), "~D tests", [Count]).

inform(Format, Arguments) :-
    print_message(informational, format(Format, Arguments)).
