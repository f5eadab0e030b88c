% An expert system with its own rule language, which explains its conclusions.
%
%     ?- diagnose([bike is slow, tyre is soft, pump gives nothing]).

:- op(900, fx, if), op(890, xfx, then), op(880, xfy, or), op(870, xfy, and), op(860, fy, no).
:- op(700, xfx, [has, gives, needs]).

if tyre is soft and pump gives nothing then tube has puncture.
if tyre is soft and no tube has puncture then tyre needs air.
if tube has puncture or tube has split then tube needs patch.
if bike is slow and no tyre is soft then brake is rubbing.
if brake is rubbing or brake gives squeal then brake needs adjusting.
if bike is slow and _ needs patch then rider needs bus.

diagnose(Observed) :-
    forall(prove(_ needs _, Observed, Proof), explain(Proof, 0)).

prove(A and B, Observed, ProofA and ProofB) :-
    !,
    prove(A, Observed, ProofA),
    prove(B, Observed, ProofB).
prove(A or B, Observed, Proof) :-
    !,
    ( prove(A, Observed, Proof) ; prove(B, Observed, Proof) ).
prove(no Fact, Observed, unproved(Fact)) :-
    !,
    \+ prove(Fact, Observed, _).
prove(Fact, Observed, observed(Fact)) :-
    member(Fact, Observed).
prove(Fact, Observed, derived(Fact, Proof)) :-
    ( if Condition then Fact ),
    prove(Condition, Observed, Proof).

explain(A and B, Indent) :- explain(A, Indent), explain(B, Indent).
explain(observed(Fact), Indent) :- line(Indent, Fact, 'as you said').
explain(unproved(Fact), Indent) :- line(Indent, no Fact, 'as far as I know').
explain(derived(Fact, Proof), Indent) :-
    line(Indent, Fact, because),
    Deeper is Indent + 4,
    explain(Proof, Deeper).

line(Indent, Fact, Remark) :- tab(Indent), format("~w, ~w~n", [Fact, Remark]).
