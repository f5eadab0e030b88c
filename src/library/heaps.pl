% Heaps: priority queues, least priority first.
%
% A heap is heap(Tree, Size), where Tree is a pairing heap (Fredman, Sedgewick, Sleator and Tarjan
% 1986): `nil` or t(Key, Priority, Children).

%! empty_heap(?Heap)
%  Heap has no entries.
empty_heap(heap(nil, 0)).

%! singleton_heap(?Heap, ?Priority, ?Key)
%  Heap has one entry.
singleton_heap(heap(t(Key, Priority, []), 1), Priority, Key).

%! is_heap(@Term)
%  Term is a well-formed heap.
is_heap(Term) :-
    subsumes_term(heap(_, _), Term),
    Term = heap(Tree, Size),
    (   Tree == nil
    ->  Size == 0
    ;   subsumes_term(t(_, _, _), Tree),
        arg(2, Tree, Least),
        count_entries(Least, Tree, 0, Count),
        Size == Count
    ).

count_entries(Least, Tree, Count0, Count) :-
    nonvar(Tree),
    Tree = t(_, Priority, Children),
    Least @=< Priority,
    is_list(Children),
    Count1 is Count0 + 1,
    foldl(count_entries(Priority), Children, Count1, Count).

%! heap_size(+Heap, -Size)
%  Heap has Size entries.
heap_size(heap(_, Size), Size).

%! add_to_heap(+Heap, +Priority, ?Key, -Larger)
%  Larger is Heap with one more entry.
add_to_heap(Heap, Priority, Key, Larger) :-
    singleton_heap(Entry, Priority, Key),
    merge_heaps(Heap, Entry, Larger).

%! merge_heaps(+Heap1, +Heap2, -Heap)
%  Heap has the entries of both heaps.
merge_heaps(heap(Tree1, Size1), heap(Tree2, Size2), heap(Tree, Size)) :-
    Size is Size1 + Size2,
    link(Tree1, Tree2, Tree).

link(Tree1, Tree2, Tree) :-
    (   Tree1 = t(Key1, Priority1, Children1),
        Tree2 = t(Key2, Priority2, Children2)
    ->  (   Priority1 @< Priority2
        ->  Tree = t(Key1, Priority1, [Tree2|Children1])
        ;   Tree = t(Key2, Priority2, [Tree1|Children2])
        )
    ;   Tree1 == nil
    ->  Tree = Tree2
    ;   Tree = Tree1
    ).

%! get_from_heap(+Heap, ?Priority, ?Key, -Rest)
%  Rest is Heap without its entry of least Priority.
get_from_heap(heap(t(Key, Priority, Children), Size), Priority, Key, heap(Tree, Smaller)) :-
    Smaller is Size - 1,
    link_in_pairs(Children, Tree).

link_in_pairs([], nil).
link_in_pairs([First|Trees], Tree) :-
    (   Trees = [Second|Others]
    ->  link(First, Second, Pair),
        link_in_pairs(Others, Rest),
        link(Pair, Rest, Tree)
    ;   Tree = First
    ).

%! min_of_heap(+Heap, ?Priority, ?Key)
%! min_of_heap(+Heap, ?Priority1, ?Key1, ?Priority2, ?Key2)
%  The entry of least priority in Heap, or the two least.
min_of_heap(heap(t(Key, Priority, _), _), Priority, Key).

min_of_heap(Heap, Priority1, Key1, Priority2, Key2) :-
    get_from_heap(Heap, Priority1, Key1, Rest),
    min_of_heap(Rest, Priority2, Key2).

%! delete_from_heap(+Heap, -Priority, ?Key, -Rest)
%  Rest is Heap without the first entry that unifies with Priority and Key.
delete_from_heap(Heap, Priority, Key, Rest) :-
    get_from_heap(Heap, LeastPriority, LeastKey, Others),
    (   LeastPriority-LeastKey = Priority-Key
    ->  Rest = Others
    ;   delete_from_heap(Others, Priority, Key, Remaining),
        add_to_heap(Remaining, LeastPriority, LeastKey, Rest)
    ).

%! list_to_heap(+Pairs, -Heap)
%  Heap has an entry for each Priority-Key of Pairs.
list_to_heap(Pairs, Heap) :-
    empty_heap(Empty),
    foldl(add_pair, Pairs, Empty, Heap).

add_pair(Priority-Key, Heap, Larger) :-
    add_to_heap(Heap, Priority, Key, Larger).

%! heap_to_list(+Heap, -Pairs)
%  Pairs has a Priority-Key for each entry of Heap, least priority first.
heap_to_list(Heap, Pairs) :-
    (   get_from_heap(Heap, Priority, Key, Rest)
    ->  Pairs = [Priority-Key|Others],
        heap_to_list(Rest, Others)
    ;   empty_heap(Heap),
        Pairs = []
    ).
