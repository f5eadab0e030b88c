% Tabling: recursion that would loop, or repeat its work, under Prolog's own search.
%
%     herbrand examples/tabling.pl -e 'reachable(home, Place)'

road(home, mill, 7).
road(home, ford, 2).
road(ford, mill, 3).
road(mill, home, 4).

% Left recursive, over roads that go round in a circle.
:- table reachable/2.

reachable(From, To) :- reachable(From, Via), road(Via, To, _).
reachable(From, To) :- road(From, To, _).

% For each From and To, only the least Length is kept.
:- table distance(_, _, min).

distance(From, To, Length) :- road(From, To, Length).
distance(From, To, Length) :-
    distance(From, Via, First),
    road(Via, To, Last),
    Length is First + Last.

% Of two routes, shorter/3 chooses the one to keep.
:- table route(_, _, lattice(shorter/3)).

route(From, To, [From, To]) :- road(From, To, _).
route(From, To, [From|Rest]) :- road(From, Via, _), route(Via, To, Rest).

shorter(Old, New, Best) :-
    length(Old, OldLength),
    length(New, NewLength),
    (   NewLength < OldLength
    ->  Best = New
    ;   Best = Old
    ).

% Each number is computed once.
:- table fib/2.

fib(0, 0).
fib(1, 1).
fib(N, Value) :-
    N > 1,
    N1 is N - 1, fib(N1, Value1),
    N2 is N - 2, fib(N2, Value2),
    Value is Value1 + Value2.

% Subtraction groups to the left, and so does its rule.
:- table difference//1.

difference(Left - Right) --> difference(Left), [-], [Right].
difference(Number) --> [Number].
