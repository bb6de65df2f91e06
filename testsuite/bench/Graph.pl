meld(empty, H, H).
meld(heap(P, X, L, R), K, H) :- meld(K, P, X, L, R, H).

meld(empty, P, X, L, R, heap(P, X, L, R)).
meld(heap(Q, Y, S, T), P, X, L, R, H) :-
    (   P =< Q
    ->  H = heap(P, X, M, L), meld(R, heap(Q, Y, S, T), M)
    ;   H = heap(Q, Y, M, S), meld(T, heap(P, X, L, R), M)
    ).

has(bin(J, _, L, R), K) :- ( K < J -> has(L, K) ; K > J -> has(R, K) ; true ).

insert(tip, K, V, bin(K, V, tip, tip)).
insert(bin(J, W, L, R), K, V, Map) :-
    (   K < J -> Map = bin(J, W, L1, R), insert(L, K, V, L1)
    ;   K > J -> Map = bin(J, W, L, R1), insert(R, K, V, R1)
    ;   Map = bin(K, V, L, R)
    ).

total(tip, Sum, Sum).
total(bin(_, V, L, R), Sum0, Sum) :- total(L, Sum0, Sum1), Sum2 is Sum1 + V, total(R, Sum2, Sum).

edges([], _, _, []).
edges([A-B|Steps], N, V, [W-Cost|Edges]) :-
    W is (V * A + B) mod N, Cost is 1 + (V + B) mod 9, edges(Steps, N, V, Edges).

relax([], _, Heap, Heap).
relax([W-Cost|Edges], D, Heap0, Heap) :-
    relax(Edges, D, Heap0, Heap1), P is D + Cost, meld(Heap1, P, W, empty, empty, Heap).

distances(empty, _, Settled, Settled).
distances(heap(D, V, L, R), N, Settled0, Settled) :-
    meld(L, R, Rest),
    (   has(Settled0, V)
    ->  distances(Rest, N, Settled0, Settled)
    ;   edges([1-7919, 31-5, 577-12], N, V, Edges), relax(Edges, D, Rest, Heap),
        insert(Settled0, V, D, Settled1), distances(Heap, N, Settled1, Settled)
    ).

bench(N, R) :- distances(heap(0, 0, empty, empty), N, tip, Settled), total(Settled, 0, R).
