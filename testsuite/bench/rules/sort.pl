% sort.flp, written in Prolog.
:- initialization(main, main).

perm([], []).
perm([X|Xs], [Y|Ys]) :- pick(Y, [X|Xs], Rest), perm(Rest, Ys).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).

sorted([]).
sorted([_]).
sorted([X, Y|Ys]) :- le(X, Y), sorted([Y|Ys]).

le(0, _).
le(s(M), s(N)) :- le(M, N).

down(0, []).
down(s(N), [s(N)|Ns]) :- down(N, Ns).

main :-
    down(s(s(s(s(s(s(s(s(s(0))))))))), Ns),
    forall(( perm(Ns, Xs), sorted(Xs), Xs = [Least|_] ), format("{Value=~q}~n", [Least])).
