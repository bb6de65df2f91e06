% The external functions of SendMore.curry: one predicate each, with the result last.

:- use_module(library(clpfd)).

within(Low, High, Variables, true) :-
    Variables ins Low..High.

allDifferent(Variables, true) :-
    all_different(Variables).

equal(Left, Right, true) :-
    expression(Left, A),
    expression(Right, B),
    A #= B.

labelled(Variables, Variables) :-
    label(Variables).

expression('Number'(N), N).
expression('Plus'(X, Y), A + B) :-
    expression(X, A),
    expression(Y, B).
expression('Times'(X, Y), A * B) :-
    expression(X, A),
    expression(Y, B).
