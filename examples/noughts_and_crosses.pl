% Game search: the best move by negamax, with a table of the positions already valued.
%
%     ?- advise(x, [x,o,-, -,x,-, -,-,o]).

line([P,P,P, _,_,_, _,_,_], P).
line([_,_,_, P,P,P, _,_,_], P).
line([_,_,_, _,_,_, P,P,P], P).
line([P,_,_, P,_,_, P,_,_], P).
line([_,P,_, _,P,_, _,P,_], P).
line([_,_,P, _,_,P, _,_,P], P).
line([P,_,_, _,P,_, _,_,P], P).
line([_,_,P, _,P,_, P,_,_], P).

opponent(x, o).
opponent(o, x).

% What Board is worth to the Player who is to move: 1 a win, 0 a draw, -1 a loss.
:- table value/3.
value(Player, Board, Value) :-
    (   opponent(Player, Other),
        line(Board, Other)
    ->  Value = -1
    ;   best_move(Player, Board, _, Best)
    ->  Value = Best
    ;   Value = 0
    ).

best_move(Player, Board, Best, Value) :-
    aggregate_all(max(Worth, Next), move(Player, Board, Next, Worth), max(Value, Best)).

move(Player, Board, Next, Worth) :-
    select(-, Board, Player, Next),
    opponent(Player, Other),
    value(Other, Next, Reply),
    Worth is -Reply.

advise(Player, Board) :-
    best_move(Player, Board, Next, Value),
    format("~w ~w ~w~n~w ~w ~w~n~w ~w ~w~n", Next),
    memberchk(Value-Outcome, [1-wins, 0-draws, -1-loses]),
    format("~w ~w~n", [Player, Outcome]).
