% Solution sequences: limiting, ordering and grouping the solutions of a goal.

%! limit(+Count, :Goal)
%  The first Count solutions of Goal.
limit(Count, Goal) :-
    (   Count == infinite
    ->  call(Goal)
    ;   Count > 0,
        numbered(Goal, Nth),
        (   Nth >= Count
        ->  !
        ;   true
        )
    ).

%! offset(+Count, :Goal)
%  The solutions of Goal after the first Count.
offset(Count, Goal) :-
    (   Count < 0
    ->  domain_error(not_less_than_zero, Count)
    ;   numbered(Goal, Nth),
        Nth > Count
    ).

%! call_nth(:Goal, ?Nth)
%  The Nth solution of Goal, counting from 1.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered(Goal, Nth)
    ;   \+ integer(Nth)
    ->  type_error(integer, Nth)
    ;   Nth < 1
    ->  domain_error(not_less_than_one, Nth)
    ;   once(numbered(Goal, Nth))
    ).

numbered(Goal, Nth) :-
    Counter = count(_),
    nb_setarg(1, Counter, 0),
    call(Goal),
    arg(1, Counter, Before),
    Count is Before + 1,
    nb_setarg(1, Counter, Count),
    Nth = Count.

%! distinct(:Goal)
%! distinct(?Witness, :Goal)
%  The solutions of Goal, but none whose Witness is a variant of an earlier one's.
distinct(Goal) :-
    distinct(Goal, Goal).

distinct(Witness, Goal) :-
    term_variables(Witness, Variables),
    empty_nb_set(Seen),
    call(Goal),
    add_nb_set(Variables, Seen, true).

%! reduced(:Goal)
%! reduced(?Witness, :Goal, +Options)
%  Like distinct, but forgets the earlier solutions when there are size_limit(N) of them.
reduced(Goal) :-
    reduced(Goal, Goal, []).

reduced(Witness, Goal, Options) :-
    option(size_limit(Limit), Options, 32768),
    empty_nb_set(Empty),
    duplicate_term(seen(Empty), State),
    call(Goal),
    arg(1, State, Seen),
    add_nb_set(Witness, Seen, true),
    size_nb_set(Seen, Size),
    (   Size > Limit
    ->  nb_setarg(1, State, Empty)
    ;   true
    ).

%! order_by(+Keys, :Goal)
%  The solutions of Goal, sorted on Keys, each asc(Term) or desc(Term).
order_by(Keys, Goal) :-
    '$must_be_list'(Keys),
    (   Keys == []
    ->  domain_error(non_empty_list, Keys)
    ;   maplist(key_order, Keys, Terms, Orders)
    ),
    term_variables(Goal, Variables),
    Row =.. [row, Variables|Terms],
    findall(Row, Goal, Rows),
    sort_rows(Orders, 2, Rows, Sorted),
    member(Row, Sorted).

key_order(Key, Term, Order) :-
    (   var(Key)
    ->  instantiation_error(Key)
    ;   Key = asc(Term)
    ->  Order = (@=<)
    ;   Key = desc(Term)
    ->  Order = (@>=)
    ;   domain_error(order_specifier, Key)
    ).

% Stable sorts, from the least significant column to the most.
sort_rows([], _, Rows, Rows).
sort_rows([Order|Orders], Column, Rows, Sorted) :-
    Next is Column + 1,
    sort_rows(Orders, Next, Rows, Partly),
    sort(Column, Order, Partly, Sorted).

%! group_by(?By, ?Template, :Goal, -Bag)
%  For each binding of By, Bag holds Template for the solutions of Goal that have it.
group_by(By, Template, Goal, Bag) :-
    term_variables(By, Keys),
    term_variables(Keys-Goal, All),
    append(Keys, Others, All),
    bagof(Template, Others^Goal, Bag).

%! findnsols(+Count, ?Template, :Goal, -Chunk)
%! findnsols(+Count, ?Template, :Goal, -Chunk, ?Tail)
%  Like findall, but gives the solutions Count at a time, the next ones on backtracking.
findnsols(Count, Template, Goal, Chunk) :-
    findnsols(Count, Template, Goal, Chunk, []).

findnsols(Count, Template, Goal, Chunk, Tail) :-
    (   chunk_size(Count, 0)
    ->  Chunk = Tail
    ;   copy_term(Template-Goal, Instance-Search),
        duplicate_term(buffer(0, slots(_)), Buffer),
        fill(Buffer, Count, Instance, Search),
        arg(1, Buffer, Used),
        arg(2, Buffer, Slots),
        nb_setarg(1, Buffer, 0),
        contents(Used, Slots, Tail, Chunk)
    ).

% With count(N) the caller can change the size between chunks, by nb_setarg/3.
chunk_size(Count, Size) :-
    (   subsumes_term(count(_), Count)
    ->  Count = count(Given)
    ;   Given = Count
    ),
    (   \+ integer(Given)
    ->  must_be(integer, Given)
    ;   Given < 0
    ->  domain_error(not_less_than_zero, Given)
    ;   Size = Given
    ).

% Succeeds each time the buffer is full, and when the search has ended.
fill(Buffer, Count, Instance, Search) :-
    call_cleanup(Search, Ended = true),
    push(Buffer, Instance, Used),
    (   Ended == true
    ->  !
    ;   chunk_size(Count, Size),
        Used >= Size
    ).
fill(_, _, _, _).

push(Buffer, Item, Used) :-
    Buffer = buffer(Before, Slots),
    Used is Before + 1,
    (   functor(Slots, _, Before)
    ->  Slots =.. [_|Items],
        length(Spare, Before),
        append(Items, Spare, Doubled),
        Larger =.. [slots|Doubled],
        nb_setarg(2, Buffer, Larger)
    ;   true
    ),
    arg(2, Buffer, Roomy),
    nb_setarg(Used, Roomy, item(Item)),
    nb_setarg(1, Buffer, Used).

contents(Position, Slots, Tail, List) :-
    (   Position =:= 0
    ->  List = Tail
    ;   arg(Position, Slots, item(Item)),
        Previous is Position - 1,
        contents(Previous, Slots, [Item|Tail], List)
    ).
