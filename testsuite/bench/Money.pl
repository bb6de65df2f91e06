column(Base, Carry, A, B, Total, Out) :- Sum is Carry + A + B, Sum mod Base =:= Total, Out is Sum div Base.

money(Base, Value) :-
    Last is Base - 1, numlist(0, Last, R0),
    select(D, R0, R1), select(E, R1, R2), select(Y, R2, R3), column(Base, 0, D, E, Y, C1),
    select(N, R3, R4), select(R, R4, R5), column(Base, C1, N, R, E, C2),
    select(O, R5, R6), column(Base, C2, E, O, N, C3),
    select(S, R6, R7), select(M, R7, _), M > 0, S > 0, column(Base, C3, S, M, O, M),
    Value is (((M * Base + O) * Base + N) * Base + E) * Base + Y.

bench(N, R) :- aggregate_all(sum(V), (between(10, N, Base), money(Base, V)), R).
