% reverse.flp, written in Prolog.
:- initialization(main, main).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

nrev([], []).
nrev([X|Xs], Zs) :- nrev(Xs, Ys), app(Ys, [X], Zs).

copies(0, _, []).
copies(s(N), Xs, Zs) :- copies(N, Xs, Ys), app(Xs, Ys, Zs).

tenfold(Xs, Ys) :- copies(s(s(s(s(s(s(s(s(s(s(0)))))))))), Xs, Ys).

main :-
    tenfold([a, b, c], As), tenfold(As, Bs), tenfold(Bs, Cs),
    forall(nrev(Cs, [First|_]), format("{Value=~q}~n", [First])).
