differ(red, green).    differ(red, blue).     differ(red, yellow).
differ(green, red).    differ(green, blue).   differ(green, yellow).
differ(blue, red).     differ(blue, green).   differ(blue, yellow).
differ(yellow, red).   differ(yellow, green). differ(yellow, blue).

borders(N, Borders) :-
    Last is N - 1,
    findall(J-I, (between(1, Last, I), Before is I - 1, between(0, Before, J), once((J =:= Before ; J =:= I div 2))), Borders).

proper([], _).
proper([I-J|Borders], Colours) :- nth0(I, Colours, A), nth0(J, Colours, B), differ(A, B), proper(Borders, Colours).

reds([], N, N).
reds([C|Cs], N0, N) :- ( C == red -> N1 is N0 + 1 ; N1 = N0 ), reds(Cs, N1, N).

bench(N, R) :- length(Colours, N), borders(N, Borders), findall(Colours, proper(Borders, Colours), All), foldl(reds, All, 0, R).
