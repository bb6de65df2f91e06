weight(leaf(W, _), W).
weight(fork(W, _, _), W).

% Sorting is written out, as it is in Curry's library.
merge_sort([], []).
merge_sort([X|Xs], Sorted) :- singletons([X|Xs], Runs), merge_all(Runs, Sorted).

singletons([], []).
singletons([X|Xs], [[X]|Runs]) :- singletons(Xs, Runs).

merge_all([Run|Runs], Sorted) :- ( Runs == [] -> Sorted = Run ; merge_pairs([Run|Runs], Fewer), merge_all(Fewer, Sorted) ).

merge_pairs([], []).
merge_pairs([A|Runs], Merged) :-
    ( Runs = [B|Later] -> Merged = [C|Rest], merge(A, B, C), merge_pairs(Later, Rest) ; Merged = [A] ).

merge([], Ys, Ys).
merge([X|Xs], Ys, Zs) :-
    (   Ys = [Y|Rest]
    ->  ( X =< Y -> Zs = [X|Ws], merge(Xs, Ys, Ws) ; Zs = [Y|Ws], merge([X|Xs], Rest, Ws) )
    ;   Zs = [X|Xs]
    ).

leaves([], X, N, [leaf(N, X)]).
leaves([Y|Ys], X, N, Leaves) :-
    ( X =:= Y -> M is N + 1, leaves(Ys, X, M, Leaves) ; Leaves = [leaf(N, X)|Rest], leaves(Ys, Y, 1, Rest) ).

insert([], T, [T]).
insert([U|Us], T, Ts) :- weight(T, V), weight(U, W), ( V =< W -> Ts = [T, U|Us] ; Ts = [U|Rest], insert(Us, T, Rest) ).

insert_all([], []).
insert_all([T|Ts], Sorted) :- insert_all(Ts, Rest), insert(Rest, T, Sorted).

combine([S|Ts], Tree) :-
    (   Ts = [T|Rest]
    ->  weight(S, V), weight(T, W), Sum is V + W, insert(Rest, fork(Sum, S, T), Fewer), combine(Fewer, Tree)
    ;   Tree = S
    ).

codes(leaf(_, X), Path, [X-Code|End], End) :- reverse(Path, Code).
codes(fork(_, L, R), Path, Table, End) :- codes(L, [false|Path], Table, Rest), codes(R, [true|Path], Rest, End).

lookup([K-V|Table], X, Code) :- ( K =:= X -> Code = V ; lookup(Table, X, Code) ).

encode([], _, []).
encode([X|Xs], Table, Bits) :- lookup(Table, X, Code), append(Code, Rest, Bits), encode(Xs, Table, Rest).

walk(leaf(_, X), Tree, Bits, [X|Xs]) :- ( Bits == [] -> Xs = [] ; walk(Tree, Tree, Bits, Xs) ).
walk(fork(_, L, R), Tree, [Bit|Bits], Xs) :- ( Bit == true -> walk(R, Tree, Bits, Xs) ; walk(L, Tree, Bits, Xs) ).

message(N, X, Text) :-
    ( N =:= 0 -> Text = [] ; Y is X mod (X mod 23 + 1), Text = [Y|Ys], Next is (X * 1103 + 12345) mod 65521, M is N - 1, message(M, Next, Ys) ).

round_trip(Seed, S0, S) :-
    message(2000, Seed, Text), merge_sort(Text, [X|Xs]), leaves(Xs, X, 1, Leaves), insert_all(Leaves, Trees), combine(Trees, Tree),
    codes(Tree, [], Table, []), encode(Text, Table, Bits), walk(Tree, Tree, Bits, Back),
    ( Back == Text -> length(Bits, N), S is S0 + N ; S = S0 ).

bench(N, R) :- numlist(1, N, Seeds), foldl(round_trip, Seeds, 0, R).
