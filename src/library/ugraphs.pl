% Graphs: directed graphs as ordered lists of Vertex-Successors, with Successors an ordered set.

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph)
%  Graph has Vertices, the From-To terms of Edges, and their end points.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    maplist(isolated, All, Edgeless),
    group_pairs_by_key(Sorted, Adjacent),
    ugraph_union(Edgeless, Adjacent, Graph).

isolated(Vertex, Vertex-[]).

%! vertices(+Graph, -Vertices)
%  Vertices are the vertices of Graph.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges)
%  Edges has a From-To for each edge of Graph.
edges(Graph, Edges) :-
    foldl(edges_from, Graph, Edges, []).

edges_from(From-Successors, Edges, Tail) :-
    foldl(edge(From), Successors, Edges, Tail).

edge(From, To, [From-To|Edges], Edges).

%! neighbours(+Vertex, +Graph, -Successors)
%! neighbors(+Vertex, +Graph, -Successors)
%  Graph has an edge from Vertex to each of Successors.
neighbours(Vertex, [Here-Found|Graph], Successors) :-
    (   Here == Vertex
    ->  Successors = Found
    ;   neighbours(Vertex, Graph, Successors)
    ).

neighbors(Vertex, Graph, Successors) :-
    neighbours(Vertex, Graph, Successors).

%! ugraph_union(+Graph1, +Graph2, -Union)
%  Union has the vertices and edges of both graphs.
ugraph_union(Graph1, Graph2, Union) :-
    append(Graph1, Graph2, Rows),
    keysort(Rows, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(united, Groups, Union).

united(Vertex-Sets, Vertex-Successors) :-
    ord_union(Sets, Successors).

%! add_vertices(+Graph, +Vertices, -Larger)
%  Larger is Graph with Vertices.
add_vertices(Graph, Vertices, Larger) :-
    maplist(isolated, Vertices, Added),
    ugraph_union(Graph, Added, Larger).

%! add_edges(+Graph, +Edges, -Larger)
%  Larger is Graph with Edges and their end points.
add_edges(Graph, Edges, Larger) :-
    vertices_edges_to_ugraph([], Edges, Added),
    ugraph_union(Graph, Added, Larger).

%! del_vertices(+Graph, +Vertices, -Smaller)
%  Smaller is Graph without Vertices and the edges that touch them.
del_vertices(Graph, Vertices, Smaller) :-
    sort(Vertices, Unwanted),
    convlist(row_without(Unwanted), Graph, Smaller).

row_without(Unwanted, Vertex-Successors, Vertex-Rest) :-
    \+ ord_memberchk(Vertex, Unwanted),
    ord_subtract(Successors, Unwanted, Rest).

%! del_edges(+Graph, +Edges, -Smaller)
%  Smaller is Graph without Edges; the vertices stay.
del_edges(Graph, Edges, Smaller) :-
    edges(Graph, All),
    sort(Edges, Unwanted),
    ord_subtract(All, Unwanted, Rest),
    with_edges(Graph, Rest, Smaller).

with_edges(Graph, Edges, Changed) :-
    vertices(Graph, Vertices),
    vertices_edges_to_ugraph(Vertices, Edges, Changed).

%! transpose_ugraph(+Graph, -Transposed)
%  Transposed is Graph with every edge reversed.
transpose_ugraph(Graph, Transposed) :-
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    with_edges(Graph, Reversed, Transposed).

%! complement(+Graph, -Complement)
%  Complement has the edges between different vertices that Graph lacks.
complement(Graph, Complement) :-
    vertices(Graph, Vertices),
    maplist(missing(Vertices), Graph, Complement).

missing(Vertices, Vertex-Successors, Vertex-Others) :-
    ord_add_element(Successors, Vertex, Present),
    ord_subtract(Vertices, Present, Others).

%! compose(+First, +Second, -Composition)
%  Composition has an edge for each edge of First followed by an edge of Second.
compose(First, Second, Composition) :-
    list_to_assoc(Second, Index),
    maplist(one_step_further(Index), First, Rows),
    vertices(Second, Vertices),
    add_vertices(Rows, Vertices, Composition).

one_step_further(Index, Vertex-Successors, Vertex-Further) :-
    convlist(successors(Index), Successors, Sets),
    ord_union(Sets, Further).

successors(Index, Vertex, Successors) :-
    get_assoc(Vertex, Index, Successors).

%! reachable(+Vertex, +Graph, -Vertices)
%  Vertices are those that paths from Vertex reach, Vertex included.
reachable(Vertex, Graph, Vertices) :-
    list_to_assoc(Graph, Index),
    reach(Index, [Vertex], Vertices).

%! transitive_closure(+Graph, -Closure)
%  Closure has an edge for each path of one or more edges in Graph.
transitive_closure(Graph, Closure) :-
    list_to_assoc(Graph, Index),
    pairs_keys_values(Graph, Vertices, Successors),
    maplist(reach(Index), Successors, Reached),
    pairs_keys_values(Closure, Vertices, Reached).

reach(Index, Starts, Vertices) :-
    empty_assoc(None),
    foldl(visit(Index), Starts, None, Seen),
    assoc_to_keys(Seen, Vertices).

visit(Index, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Vertex, Seen0, seen, Seen1),
        successors(Index, Vertex, Successors),
        foldl(visit(Index), Successors, Seen1, Seen)
    ).

%! top_sort(+Graph, -Sorted)
%! top_sort(+Graph, -Sorted, ?Tail)
%  Sorted lists each vertex before its successors; fails if Graph has a cycle.
top_sort(Graph, Sorted) :-
    transpose_ugraph(Graph, Transposed),
    maplist(in_degree, Transposed, Degrees),
    convlist(source, Degrees, Ready),
    list_to_assoc(Degrees, Waiting),
    list_to_assoc(Graph, Index),
    emit(Ready, Index, Waiting, Order),
    same_length(Graph, Order),
    Sorted = Order.

top_sort(Graph, Sorted, Tail) :-
    top_sort(Graph, Order),
    append(Order, Tail, Sorted).

in_degree(Vertex-Predecessors, Vertex-Degree) :-
    length(Predecessors, Degree).

source(Vertex-0, Vertex).

% Kahn's algorithm. Waiting maps each vertex to the number of its predecessors not yet emitted.
emit([], _, _, []).
emit([Vertex|Ready0], Index, Waiting0, [Vertex|Order]) :-
    successors(Index, Vertex, Successors),
    foldl(release, Successors, Ready0-Waiting0, Ready-Waiting),
    emit(Ready, Index, Waiting, Order).

release(Vertex, Ready0-Waiting0, Ready-Waiting) :-
    get_assoc(Vertex, Waiting0, Count0, Waiting, Count),
    Count is Count0 - 1,
    (   Count =:= 0
    ->  Ready = [Vertex|Ready0]
    ;   Ready = Ready0
    ).

%! connect_ugraph(+Graph, -Start, -Connected)
%  Connected is Graph with a new least vertex, Start, that has an edge to every other.
connect_ugraph([], 0, []).
connect_ugraph([Row|Rows], Start, [Start-Vertices, Row|Rows]) :-
    vertices([Row|Rows], Vertices),
    Vertices = [Least|_],
    (   number(Least)
    ->  Start is Least - 1
    ;   Start = 0
    ).
