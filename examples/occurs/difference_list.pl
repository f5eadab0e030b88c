% An "empty" difference list that has an element.
%
%     herbrand occurs examples/occurs/difference_list.pl -e 'looks_empty([job])'
%
% A queue Front-Back holds the elements of Front that come before its tail Back. It is empty when
% the two are the same list. But [job|Back] = Back succeeds without the occurs check, so every queue
% passes the test, and is ruined by it.

empty(Back-Back).

enqueue(Item, Front-[Item|Back], Front-Back).

dequeue([Item|Front]-Back, Item, Front-Back).

looks_empty(Items) :-
    empty(Start),
    foldl(enqueue, Items, Start, Queue),
    empty(Queue).
