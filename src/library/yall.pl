% Lambdas: Parameters>>Body as a goal or a closure.
%
% A lambda is copied before each call, so its variables are local unless they are bound by then or
% listed in front, as in {X,Y}/[A,B]>>Body.

%! '>>'(?Parameters, :Body)
%! '>>'(?Parameters, :Body, ?A1)
%! '>>'(?Parameters, :Body, ?A1, ?A2)
%! '>>'(?Parameters, :Body, ?A1, ?A2, ?A3)
%! '>>'(?Parameters, :Body, ?A1, ?A2, ?A3, ?A4)
%! '>>'(?Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5)
%! '>>'(?Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6)
%! '>>'(?Parameters, :Body, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7)
%  Calls a copy of Body with the list Parameters bound to the arguments; {X}/Parameters shares X.
'>>'(Parameters, Body) :- call_lambda(Parameters, Body, []).
'>>'(Parameters, Body, A1) :- call_lambda(Parameters, Body, [A1]).
'>>'(Parameters, Body, A1, A2) :- call_lambda(Parameters, Body, [A1, A2]).
'>>'(Parameters, Body, A1, A2, A3) :- call_lambda(Parameters, Body, [A1, A2, A3]).
'>>'(Parameters, Body, A1, A2, A3, A4) :- call_lambda(Parameters, Body, [A1, A2, A3, A4]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5) :- call_lambda(Parameters, Body, [A1, A2, A3, A4, A5]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6) :- call_lambda(Parameters, Body, [A1, A2, A3, A4, A5, A6]).
'>>'(Parameters, Body, A1, A2, A3, A4, A5, A6, A7) :- call_lambda(Parameters, Body, [A1, A2, A3, A4, A5, A6, A7]).

%! '/'(?Free, :Closure)
%! '/'(?Free, :Closure, ?A1)
%! '/'(?Free, :Closure, ?A1, ?A2)
%! '/'(?Free, :Closure, ?A1, ?A2, ?A3)
%! '/'(?Free, :Closure, ?A1, ?A2, ?A3, ?A4)
%! '/'(?Free, :Closure, ?A1, ?A2, ?A3, ?A4, ?A5)
%! '/'(?Free, :Closure, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6)
%! '/'(?Free, :Closure, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7)
%  Calls a copy of Closure that shares only the variables in Free, written {X,Y}.
'/'(Free, Closure) :- call_lambda(Free/[], Closure, []).
'/'(Free, Closure, A1) :- call_lambda(Free/[], Closure, [A1]).
'/'(Free, Closure, A1, A2) :- call_lambda(Free/[], Closure, [A1, A2]).
'/'(Free, Closure, A1, A2, A3) :- call_lambda(Free/[], Closure, [A1, A2, A3]).
'/'(Free, Closure, A1, A2, A3, A4) :- call_lambda(Free/[], Closure, [A1, A2, A3, A4]).
'/'(Free, Closure, A1, A2, A3, A4, A5) :- call_lambda(Free/[], Closure, [A1, A2, A3, A4, A5]).
'/'(Free, Closure, A1, A2, A3, A4, A5, A6) :- call_lambda(Free/[], Closure, [A1, A2, A3, A4, A5, A6]).
'/'(Free, Closure, A1, A2, A3, A4, A5, A6, A7) :- call_lambda(Free/[], Closure, [A1, A2, A3, A4, A5, A6, A7]).

% Once the library is imported, the parameters of a lambda that is an argument of a goal are its
% own, whatever else in the clause has their names. `{}/` marks the lambdas that have been seen to.
goal_expansion(Goal, Expanded) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Lambda|Arguments]),
    Name \== (=),
    subsumes_term([_|_]>>_, Lambda),
    Lambda = (Parameters>>Body),
    callable(Body),
    copy_term(Parameters, Body, Fresh, Renamed),
    compound_name_arguments(Expanded, Name, [({})/Fresh>>Renamed|Arguments]).

call_lambda(Head, Body, Arguments) :-
    instance(Head, Body, Arguments, Closure, Extra),
    (   Extra == []
    ->  call(Closure)
    ;   apply(Closure, Extra)
    ).

% Closure is a copy of Body with the parameters bound; Extra holds the arguments left over.
instance(Head, Body, Arguments, Closure, Extra) :-
    (   nonvar(Head),
        Head = Free/Parameters
    ->  check_free(Free),
        copy_term_nat(Free-Parameters-Body, Free-Fresh-Closure)
    ;   copy_term_nat(Head-Body, Fresh-Closure)
    ),
    bind(Fresh, Arguments, Extra, Head, Body).

bind(Parameters, Arguments, Extra, Head, Body) :-
    (   Parameters == []
    ->  Extra = Arguments
    ;   nonvar(Parameters),
        Parameters = [Parameter|Others]
    ->  (   Arguments = [Argument|Rest]
        ->  Parameter = Argument,
            bind(Others, Rest, Extra, Head, Body)
        ;   must_be(list, Parameters),
            domain_error(lambda_parameters, Head>>Body)
        )
    ;   must_be(list, Parameters)
    ).

check_free(Free) :-
    (   is_free(Free)
    ->  true
    ;   var(Free)
    ->  instantiation_error(Free)
    ;   type_error(lambda_free, Free)
    ).

is_free(Free) :-
    nonvar(Free),
    ( Free = {_} ; Free == {} ),
    !.

%! is_lambda(@Term)
%  Term has the form of a lambda.
is_lambda(Term) :-
    nonvar(Term),
    lambda(Term, Head, _),
    (   subsumes_term(_/_, Head)
    ->  Head = Free/Parameters,
        is_free(Free),
        is_list(Parameters)
    ;   is_list(Head)
    ).

lambda(Head>>Body, Head, Body).
lambda(Free/Closure, Free/[], Closure).

%! lambda_calls(+Call, -Goal)
%  Goal is what Call, a lambda with its arguments added, would run.
lambda_calls(Call, Goal) :-
    Call =.. [Name, Left, Right|Arguments],
    Lambda =.. [Name, Left, Right],
    lambda_calls(Lambda, Arguments, Goal).

%! lambda_calls(+Lambda, +Arguments, -Goal)
%  Goal is what Lambda would run, given a list of Arguments or their number.
lambda_calls(Lambda, Given, Goal) :-
    (   integer(Given)
    ->  length(Arguments, Given)
    ;   Arguments = Given
    ),
    lambda(Lambda, Head, Body),
    instance(Head, Body, Arguments, Closure, Extra),
    Closure =.. Front,
    append(Front, Extra, Whole),
    Goal =.. Whole.
