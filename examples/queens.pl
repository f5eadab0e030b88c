% N queens on an N by N board, none attacking another.
%
%     ?- queens(6, Columns).
%     ?- queens(8, Columns), show(Columns).

% Columns has the column of the queen on each row. Choosing without replacement keeps the columns
% apart, and testing each queen as it is placed abandons a hopeless board early.
queens(N, Columns) :-
    numlist(1, N, Free),
    place(Free, [], Columns).

place([], Placed, Placed).
place(Free, Placed, Columns) :-
    select(Column, Free, Rest),
    \+ attacked(Column, Placed),
    place(Rest, [Column|Placed], Columns).

attacked(Column, Placed) :-
    nth1(Distance, Placed, Other),
    abs(Column - Other) =:= Distance.

show(Columns) :-
    length(Columns, N),
    forall(member(Queen, Columns),
           ( findall(Square, square(N, Queen, Square), Squares),
             atomic_list_concat(Squares, ' ', Row),
             writeln(Row)
           )).

square(N, Queen, Square) :-
    between(1, N, Column),
    (   Column =:= Queen
    ->  Square = 'Q'
    ;   Square = '.'
    ).
