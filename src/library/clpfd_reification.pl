% The truth values of library(clpfd): a formula becomes a variable that is 1 when it holds, and
% 0 when it does not.

:- op(760, yfx, #<==>).
:- op(750, xfy, #==>).
:- op(750, yfx, #<==).
:- op(740, yfx, #\/).
:- op(730, yfx, #\).
:- op(720, yfx, #/\).
:- op(710, fy, #\).
:- op(700, xfx, #>).
:- op(700, xfx, #<).
:- op(700, xfx, #>=).
:- op(700, xfx, #=<).
:- op(700, xfx, #=).
:- op(700, xfx, #\=).
:- op(700, xfx, in).
:- op(700, xfx, in_set).
:- op(450, xfx, ..).

impose(Formula) :-
    (   Formula = (P #<==> Q)
    ->  reify(P, B),
        reify(Q, B)
    ;   Formula = (P #==> Q)
    ->  reify(P, A),
        reify(Q, B),
        post(implies(A, B))
    ;   reify(Formula, 1)
    ).

reify(Formula, B) :-
    B in 0..1,
    (   ( var(Formula) ; Formula == 0 ; Formula == 1 )
    ->  B = Formula
    ;   Formula = (_ #\/ _),
        membership(Formula, X, Domain)
    ->  reify(X in Domain, B)
    ;   synonym(Formula, Plain)
    ->  reify(Plain, B)
    ;   connective(Formula, P, Q, A1, A2, B, Constraint)
    ->  reify(P, A1),
        reify(Q, A2),
        post(Constraint)
    ;   comparison(Formula, Left, Right, X, Y, Holds, Constraint)
    ->  '$fd_variable'(Left, X, Conditions1),
        '$fd_variable'(Right, Y, Conditions2),
        append(Conditions1, Conditions2, Conditions),
        conjoin(Conditions, Holds, B),
        post(Constraint)
    ;   Formula = (#\ P)
    ->  reify(P, A),
        post(not(A, B))
    ;   Formula = (X in Domain)
    ->  X in inf..sup,
        '$fd_post'(is_in(X, Domain, B), X-B)
    ;   domain_error(clpfd_reifiable_expression, Formula)
    ).

post(Constraint) :-
    '$fd_post'(Constraint, Constraint).

% A disjunction that only lists values of one variable gives it a domain, as labeling needs.
membership(Formula, X, Domain) :-
    nonvar(Formula),
    (   Formula = (P #\/ Q)
    ->  membership(Q, X, Second),
        membership(P, Same, First),
        Same == X,
        Domain = First \/ Second
    ;   Formula = (X in Domain)
    ->  var(X)
    ;   ( Formula = (X #= Domain) ; Formula = (Domain #= X) ),
        var(X),
        integer(Domain)
    ->  true
    ).

synonym(?(B), B) :- B in 0..1.
synonym(#(B), B) :- B in 0..1.
synonym(P #<== Q, Q #==> P).
synonym(P #==> Q, #\ P #\/ Q).
synonym(X in_set Set, X in Set).
synonym(tuples_in(Tuples, Rows), Formula) :-
    must_be(list(list), Tuples),
    must_be(list(list(integer)), Rows),
    foldl(and_in_rows(Rows), Tuples, 1, Formula).

and_in_rows(Rows, Tuple, Formula, Formula #/\ InRows) :-
    include(same_length(Tuple), Rows, Candidates),
    foldl(or_is_row(Tuple), Candidates, 0, InRows).

or_is_row(Tuple, Row, Formula, Formula #\/ IsRow) :-
    foldl(and_equal, Tuple, Row, 1, IsRow).

and_equal(X, Value, Formula, Formula #/\ #(X) #= Value).

connective(P #/\ Q, P, Q, A1, A2, B, and(A1, A2, B)).
connective(P #\/ Q, P, Q, A1, A2, B, or(A1, A2, B)).
connective(P #\ Q, P, Q, A1, A2, B, is_different(A1, A2, B)).
connective(P #<==> Q, P, Q, A1, A2, B, is_equal(A1, A2, B)).

comparison(L #= R, L, R, X, Y, B, is_equal(X, Y, B)).
comparison(L #\= R, L, R, X, Y, B, is_different(X, Y, B)).
comparison(L #=< R, L, R, X, Y, B, is_at_most(X, Y, 0, B)).
comparison(L #< R, L, R, X, Y, B, is_at_most(X, Y, -1, B)).
comparison(L #>= R, L, R, X, Y, B, is_at_most(Y, X, 0, B)).
comparison(L #> R, L, R, X, Y, B, is_at_most(Y, X, -1, B)).

% A comparison is false where one of its operations has no value, as in a division by zero.
conjoin([], B, B).
conjoin([Condition|Conditions], Holds, B) :-
    Rest in 0..1,
    post(and(Condition, Rest, B)),
    conjoin(Conditions, Holds, Rest).
