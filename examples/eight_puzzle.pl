% A* search for the eight puzzle, with a heap for the frontier and a tree for the visited boards.
%
%     ?- solve([4,1,3, 7,2,6, 0,5,8], Moves).

goal([1,2,3, 4,5,6, 7,8,0]).

solve(Start, Moves) :-
    singleton_heap(Frontier, 0, Start-[]),
    empty_assoc(Visited),
    search(Frontier, Visited, Backwards),
    reverse(Backwards, Moves).

search(Frontier0, Visited0, Moves) :-
    get_from_heap(Frontier0, _, Board-Path, Frontier1),
    (   goal(Board)
    ->  Moves = Path
    ;   get_assoc(Board, Visited0, _)
    ->  search(Frontier1, Visited0, Moves)
    ;   put_assoc(Board, Visited0, true, Visited),
        findall(Next-[Move|Path], move(Board, Move, Next), Children),
        foldl(enqueue, Children, Frontier1, Frontier),
        search(Frontier, Visited, Moves)
    ).

enqueue(Board-Path, Frontier0, Frontier) :-
    length(Path, Cost),
    aggregate_all(sum(Distance), tile_distance(Board, Distance), Estimate),
    Priority is Cost + Estimate,
    add_to_heap(Frontier0, Priority, Board-Path, Frontier).

% A tile needs at least this many moves, so the estimate is never too high.
tile_distance(Board, Distance) :-
    nth0(Place, Board, Tile),
    Tile > 0,
    Home is Tile - 1,
    Distance is abs(Place // 3 - Home // 3) + abs(Place mod 3 - Home mod 3).

% A move is named for the way the gap goes.
move(Board, Move, Next) :-
    nth0(Gap, Board, 0),
    step(Move, Gap, Place),
    nth0(Place, Board, Tile),
    maplist(swapped(Tile), Board, Next).

step(left, From, To) :- From mod 3 > 0, To is From - 1.
step(right, From, To) :- From mod 3 < 2, To is From + 1.
step(up, From, To) :- From > 2, To is From - 3.
step(down, From, To) :- From < 6, To is From + 3.

swapped(Tile, 0, Tile) :- !.
swapped(Tile, Tile, 0) :- !.
swapped(_, Other, Other).
