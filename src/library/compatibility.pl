% Older names: predicates that textbooks and older programs still call.

%! concat_atom(?Parts, ?Atom)
%! concat_atom(?Parts, +Separator, ?Atom)
%  The same as atomic_list_concat.
concat_atom(Parts, Atom) :-
    atomic_list_concat(Parts, Atom).

concat_atom(Parts, Separator, Atom) :-
    atomic_list_concat(Parts, Separator, Atom).

%! concat(?Front, ?Back, ?Atom)
%  The same as atom_concat/3.
concat(Front, Back, Atom) :-
    atom_concat(Front, Back, Atom).

%! substring(+Text, +Start, +Length, -Part)
%  Part is the string of Length characters of Text from position Start, counting from 1.
substring(Text, Start, Length, Part) :-
    Before is Start - 1,
    sub_string(Text, Before, Length, _, Part).

%! write_ln(+Term)
%  The same as writeln/1.
write_ln(Term) :-
    writeln(Term).

%! checklist(:Goal, ?List)
%  The same as maplist/2.
checklist(Goal, List) :-
    maplist(Goal, List).

%! sublist(:Test, +List, -Passed)
%  The same as include/3.
sublist(Test, List, Passed) :-
    include(Test, List, Passed).

%! proper_list(@Term)
%  The same as is_list/1.
proper_list(Term) :-
    is_list(Term).

%! merge(+Sorted1, +Sorted2, -Merged)
%  Merged holds the elements of two sorted lists in order, duplicates included.
merge(Sorted1, Sorted2, Merged) :-
    append(Sorted1, Sorted2, Both),
    msort(Both, Merged).

%! merge_set(+Set1, +Set2, -Union)
%  The same as ord_union/3.
merge_set(Set1, Set2, Union) :-
    ord_union(Set1, Set2, Union).

%! free_variables(@Term, -Variables)
%  The same as term_variables/2.
free_variables(Term, Variables) :-
    term_variables(Term, Variables).

%! 'C'(?List, ?Token, ?Rest)
%  List is Token followed by Rest: a terminal in the old translation of grammar rules.
'C'([Token|Rest], Token, Rest).

%! hash_term(@Term, -Hash)
%  The same as term_hash/2.
hash_term(Term, Hash) :-
    term_hash(Term, Hash).

%! displayq(+Term)
%  The same as display/1.
displayq(Term) :-
    display(Term).

%! convert_time(+Stamp, -Text)
%! convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Milliseconds)
%  The local date and time of Stamp.
convert_time(Stamp, Text) :-
    format_time(string(Text), '%a %b %e %T %Y', Stamp).

convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Milliseconds) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Seconds, _, _, _), local),
    Second is truncate(Seconds),
    Milliseconds is round(1000 * (Seconds - Second)).
