% From "everyone loves someone" to "someone is loved by everyone".
%
%     herbrand occurs examples/occurs/prover.pl -e 'fallacy'
%
% To use "for all", or to prove "some", the prover leaves the individual open, as a variable. To use
% "some", or to prove "for all", it invents a name. The name is a term over the variables that are
% open at that point, to record that it was chosen after them. Binding one of those variables to
% the name would choose them in the opposite order, and the occurs check is what forbids it.

% This direction is valid, and is proved with or without the check.
valid :- follows(some(Y, all(X, loves(X, Y))), all(U, some(V, loves(U, V)))).

fallacy :- follows(all(X, some(Y, loves(X, Y))), some(V, all(U, loves(U, V)))).

follows(Premise, Conclusion) :-
    assume(Premise, [], Fact),
    refute(Conclusion, [], Wanted),
    closes(Fact, Wanted).

assume(all(X, Formula), Open, Atom) :- assume(Formula, [X|Open], Atom).
assume(some(witness(Open), Formula), Open, Atom) :- assume(Formula, Open, Atom).
assume(loves(X, Y), _, loves(X, Y)).

refute(some(X, Formula), Open, Atom) :- refute(Formula, [X|Open], Atom).
refute(all(arbitrary(Open), Formula), Open, Atom) :- refute(Formula, Open, Atom).
refute(loves(X, Y), _, loves(X, Y)).

closes(Atom, Atom).
