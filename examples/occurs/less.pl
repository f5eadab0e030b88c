% A number whose successor is less than itself.
%
%     herbrand occurs examples/occurs/less.pl -e 'less(s(X), X)'
%
% The one fact is true of the natural numbers 0, s(0), s(s(0)), ... The query is false of them, yet
% it succeeds without the occurs check: N = s(X) and X = s(N) make X the infinite term s(s(...)).

less(N, s(N)).
