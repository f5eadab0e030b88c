% Subterms: finding and counting the parts of a term.

%! sub_term(?Subterm, +Term)
%  Subterm unifies with Term or with a part of it; enumerates depth first.
sub_term(Term, Term).
sub_term(Subterm, Term) :-
    compound(Term),
    arg(_, Term, Argument),
    sub_term(Subterm, Argument).

%! sub_var(@Subterm, +Term)
%  Subterm is identical to Term or to a part of it; succeeds once for each occurrence.
sub_var(Subterm, Term) :-
    sub_term(Part, Term),
    Part == Subterm.

%! contains_term(?Subterm, +Term)
%  Subterm unifies with some part of Term; takes the first.
contains_term(Subterm, Term) :-
    once(sub_term(Subterm, Term)).

%! contains_var(@Subterm, +Term)
%  Subterm is identical to some part of Term.
contains_var(Subterm, Term) :-
    once(sub_var(Subterm, Term)).

%! free_of_term(@Subterm, +Term)
%  Subterm unifies with no part of Term.
free_of_term(Subterm, Term) :-
    \+ sub_term(Subterm, Term).

%! free_of_var(@Subterm, +Term)
%  Subterm is identical to no part of Term.
free_of_var(Subterm, Term) :-
    \+ sub_var(Subterm, Term).

%! occurrences_of_term(@Subterm, +Term, -Count)
%  Subterm unifies with Count parts of Term.
occurrences_of_term(Subterm, Term, Count) :-
    aggregate_all(count, sub_term(Subterm, Term), Count).

%! occurrences_of_var(@Subterm, +Term, -Count)
%  Subterm is identical to Count parts of Term.
occurrences_of_var(Subterm, Term, Count) :-
    aggregate_all(count, sub_var(Subterm, Term), Count).

%! sub_term_shared_variables(+Subterm, +Term, -Variables)
%  Variables are those of Subterm, a part of Term, that also occur outside it.
sub_term_shared_variables(Subterm, Term, Variables) :-
    term_variables(Subterm, Inside),
    include(occurs_outside(Subterm, Term), Inside, Shared),
    sort(Shared, Variables).

occurs_outside(Subterm, Term, Variable) :-
    occurrences_of_var(Variable, Subterm, Inside),
    \+ occurrences_of_var(Variable, Term, Inside).
