% Joins over tables of facts, looked up by their first, second and third arguments.

:- dynamic employee/4, department/3, assignment/2.

bench :-
    fill,
    forall(between(1, 18, _),
           ( count(better_paid_colleague(_, _), 49000),
             count(works_in(_, 3), 200),
             count(visitor(_, _), 36000)
           )).

fill :-
    forall(between(0, 39, D), ( City is D mod 10, Head is D * 50, assertz(department(D, City, Head)) )),
    forall(between(0, 1999, E),
           ( D is E mod 40, Salary is 1000 + E * 7 mod 2003, Project is E // 20,
             atom_concat(person, E, Name),
             assertz(employee(E, Name, D, Salary)),
             assertz(assignment(E, Project))
           )).

count(Goal, Count) :- findall(x, Goal, Solutions), length(Solutions, Count).

better_paid_colleague(Name, Other) :-
    employee(_, Name, D, Salary), employee(_, Other, D, Higher), Higher > Salary.

works_in(Name, City) :- department(D, City, _), employee(_, Name, D, _).

visitor(Name, City) :-
    employee(E, Name, D, _), department(D, Home, _),
    assignment(E, Project), assignment(Partner, Project),
    employee(Partner, _, Other, _), department(Other, City, _),
    City \== Home.
