edit_distance(Xs, Ys, D) :- length(Ys, N), numlist(0, N, Row0), rows(Xs, Ys, Row0, Row), last(Row, D).

rows([], _, Row, Row).
rows([X|Xs], Ys, [First|Above], Row) :-
    Left is First + 1, cells(Ys, Above, X, First, Left, Cells), rows(Xs, Ys, [Left|Cells], Row).

cells([], _, _, _, _, []).
cells([Y|Ys], [Up|Above], X, Diagonal, Left, [Cell|Cells]) :-
    ( X == Y -> Cell = Diagonal ; Cell is 1 + min(Diagonal, min(Up, Left)) ),
    cells(Ys, Above, X, Up, Cell, Cells).

ways([], Length, [1|Zeros]) :- N is Length - 1, length(Zeros, N), maplist(=(0), Zeros).
ways([Coin|Coins], Length, Table) :-
    ways(Coins, Length, Without), copy(Coin, Without, Large, Table, Tail), add(Large, Table, Tail).

copy(0, Rest, Rest, Tail, Tail) :- !.
copy(N, [X|Xs], Rest, [X|Ys], Tail) :- N1 is N - 1, copy(N1, Xs, Rest, Ys, Tail).

add([], _, []).
add([A|As], [B|Bs], [C|Cs]) :- C is (A + B) mod 1000003, add(As, Bs, Cs).

genome(_, 0, []) :- !.
genome(X, N, [Base|Bases]) :-
    I is X mod 4, nth0(I, `ACGT`, Base),
    X1 is (X * 1103 + 12345) mod 65521, N1 is N - 1, genome(X1, N1, Bases).

bench(N, R) :-
    genome(1, N, Xs), genome(2, N, Ys), edit_distance(Xs, Ys, D),
    Largest is N // 20, findall(Coin, between(1, Largest, Coin), Coins),
    Length is 10 * N, ways(Coins, Length, Table), sum_list(Table, Sum),
    R is D + Sum.
