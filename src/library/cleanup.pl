% Exceptions and cleanup: the less common forms.

%! catch_with_backtrace(:Goal, ?Catcher, :Recovery)
%  The same as catch/3: the place of every error is recorded.
catch_with_backtrace(Goal, Catcher, Recovery) :-
    catch(Goal, Catcher, Recovery).

%! setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup)
%  Like setup_call_cleanup/3, if Catcher unifies with how Goal ended: exit, fail, exception(Ball) or !.
setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup) :-
    Ending = ending(fail),
    setup_call_cleanup(Setup,
                       catch(noting_ending(Goal, Ending), Ball, raised(Ball, Ending)),
                       ( arg(1, Ending, Catcher) -> call(Cleanup) ; true )).

% Ending always says how Goal would have ended if the cleanup ran now.
noting_ending(Goal, Ending) :-
    call_cleanup(Goal, IsLast = true),
    (   IsLast == true
    ->  nb_setarg(1, Ending, exit)
    ;   nb_setarg(1, Ending, !)
    ;   nb_setarg(1, Ending, fail),
        fail
    ).

raised(Ball, Ending) :-
    nb_setarg(1, Ending, exception(Ball)),
    throw(Ball).

%! '$'(:Goal)
%  Calls Goal, and raises a determinism_error if it fails or leaves a choice point.
'$'(Qualified) :-
    strip_module(Qualified, _, Goal),
    (   call_cleanup(Qualified, Finished = true),
        ( Finished == true -> Outcome = det ; Outcome = nondet )
    ->  true
    ;   Outcome = fail
    ),
    (   Outcome == det
    ->  true
    ;   throw(error(determinism_error(Goal, det, Outcome, goal), _))
    ).
