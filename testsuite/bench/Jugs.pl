change(jug(X, C), jug(C, C)) :- X < C.
change(jug(X, C), jug(0, C)) :- X > 0.

pour(jug(X, C), jug(Y, D), jug(U, C), jug(V, D)) :- Amount is min(X, D - Y), Amount > 0, U is X - Amount, V is Y + Amount.

one([J|Js], [K|Js]) :- change(J, K).
one([J|Js], [J|Ks]) :- one(Js, Ks).

two([J|Js], [K|Ks]) :- other(Js, J, K, Ks).
two([J|Js], [J|Ks]) :- two(Js, Ks).

other([K|Js], J, J1, [K1|Js]) :- ( pour(J, K, J1, K1) ; pour(K, J, K1, J1) ).
other([K|Js], J, J1, [K|Ks]) :- other(Js, J, J1, Ks).

contents([], []).
contents([jug(X, _)|Js], [X|Xs]) :- contents(Js, Xs).

plan(Left, Seen, Jugs, Moves) :-
    contents(Jugs, Now),
    (   memberchk(4, Now)
    ->  length(Seen, Moves)
    ;   Left > 0, \+ memberchk(Now, Seen), Less is Left - 1,
        ( one(Jugs, Next) ; two(Jugs, Next) ),
        plan(Less, [Now|Seen], Next, Moves)
    ).

bench(N, R) :- findall(M, plan(N, [], [jug(0, 3), jug(0, 5), jug(0, 11)], M), Ms), sum_list(Ms, R).
