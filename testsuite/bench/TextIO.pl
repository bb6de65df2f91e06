:- use_module(library(readutil), [read_line_to_codes/2]).

write_entry(Out, I) :-
    M is I mod 4, nth0(M, [get, post, get, put], Method),
    ( I mod 11 =:= 0 -> Status = missing ; Status = ok ),
    Page is I * 37 mod 1009, Bytes is I * 7919 mod 50021,
    format(Out, "~a /pages/~d ~a ~d~n", [Method, Page, Status, Bytes]).

words([], []).
words([C|Cs], Words) :-
    (   C =< 32
    ->  words(Cs, Words)
    ;   Words = [[C|Word]|More], word(Cs, Word, Rest), words(Rest, More)
    ).

word([], [], []).
word([C|Cs], Word, Rest) :- ( C =< 32 -> Word = [], Rest = Cs ; Word = [C|More], word(Cs, More, Rest) ).

upper([], []).
upper([C|Cs], [U|Us]) :- ( C >= 0'a, C =< 0'z -> U is C - 32 ; U = C ), upper(Cs, Us).

digits([], N, N).
digits([C|Cs], N0, N) :- ( C >= 0'0, C =< 0'9 -> N1 is 10 * N0 + C - 0'0 ; N1 = N0 ), digits(Cs, N1, N).

cost(Line, Cost) :-
    words(Line, Words),
    (   Words = [Method, _, `ok`, Bytes], upper(Method, `GET`) -> digits(Bytes, 0, Cost)
    ;   Words = [_, Page, `missing`, _] -> digits(Page, 0, Cost)
    ;   Cost = 1
    ).

total(In, Sum0, Sum) :-
    read_line_to_codes(In, Line),
    ( Line == end_of_file -> Sum = Sum0 ; cost(Line, Cost), Sum1 is Sum0 + Cost, total(In, Sum1, Sum) ).

bench(N, R) :-
    setup_call_cleanup(open('TextIO.log', write, Out), forall(between(1, N, I), write_entry(Out, I)), close(Out)),
    setup_call_cleanup(open('TextIO.log', read, In), total(In, 0, R), close(In)).
