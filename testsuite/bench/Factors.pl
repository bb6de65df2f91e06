add(z, N, N).
add(s(M), N, s(R)) :- add(M, N, R).

mul(z, _, z).
mul(s(M), N, R) :- add(N, Rest, R), mul(M, N, Rest).

at_most(z, _).
at_most(s(M), s(N)) :- at_most(M, N).

factor(N, s(X)) :- at_most(X, N), mul(_, s(X), N).

to_nat(K, N) :- ( K =:= 0 -> N = z ; J is K - 1, N = s(M), to_nat(J, M) ).

from_nat(z, 0).
from_nat(s(N), K) :- from_nat(N, J), K is J + 1.

bench(N, R) :- aggregate_all(sum(V), (between(1, N, K), to_nat(K, Nat), factor(Nat, F), from_nat(F, V)), R).
