% Rational trees on purpose: a finite automaton as one cyclic term.
%
%     herbrand occurs examples/occurs/automaton.pl -e 'multiple_of_three([1, 0, 0, 1])'
%
% A state is state(Verdict, OnZero, OnOne), and holds its successors themselves, so a transition is
% one step into the term. Here the cycles are the point, and the occurs check breaks the program.

% Each state is a remainder of the binary number read so far.
remainders(Zero) :-
    Zero = state(accept, Zero, One),
    One = state(reject, Two, Zero),
    Two = state(reject, One, Two).

multiple_of_three(Bits) :-
    remainders(Start),
    foldl(step, Bits, Start, state(accept, _, _)).

step(0, state(_, Next, _), Next).
step(1, state(_, _, Next), Next).
