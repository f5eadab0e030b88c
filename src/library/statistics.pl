% Timing goals.

%! time(:Goal)
%  Calls Goal, and reports the inferences and the time that each answer or the failure took.
time(Goal) :-
    reading(Start),
    Watch = since(Start),
    (   catch(call_cleanup(Goal, Finished = true), Ball, ( report(Watch), throw(Ball) )),
        report(Watch),
        (   Finished == true
        ->  !
        ;   true
        ;   reading(Restart),
            nb_setarg(1, Watch, Restart),
            fail
        )
    ;   report(Watch),
        fail
    ).

reading(reading(Wall, Processor, Inferences)) :-
    get_time(Wall),
    statistics(cputime, Processor),
    statistics(inferences, Inferences).

report(since(reading(Wall0, Processor0, Inferences0))) :-
    reading(reading(Wall1, Processor1, Inferences1)),
    Inferences is Inferences1 - Inferences0,
    Processor is max(Processor1 - Processor0, 1.0e-6),
    Wall is max(Wall1 - Wall0, Processor),
    Share is round(100 * Processor / Wall),
    Rate is round(Inferences / Processor),
    format(user_error, "~N% ~D inferences, ~3f CPU in ~3f seconds (~d% CPU, ~d Lips)~n",
           [Inferences, Processor, Wall, Share, Rate]).

%! statistics
%  Reports the time, the inferences and the memory used so far.
statistics :-
    maplist(statistics,
            [cputime, inferences, atoms, predicates, stack, stack_limit, collections],
            Figures),
    format(user_error,
           "~N% ~3f seconds of processor time for ~D inferences~n\c
            % ~D atoms, ~D predicates~n\c
            % ~D bytes of stacks in use, of at most ~D; ~D garbage collections~n",
           Figures).
