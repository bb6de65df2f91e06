among(X, [X|_]).
among(X, [_|Ys]) :- among(X, Ys).

left_of(X, Y, [X, Y|_]).
left_of(X, Y, [_|Rest]) :- left_of(X, Y, Rest).

next_to(X, Y, Street) :- left_of(X, Y, Street) ; left_of(Y, X, Street).

clues(Street) :-
    Street = [house(_, norwegian, _, _, _), _, house(_, _, _, milk, _), _, _],
    among(house(red, english, _, _, _), Street),
    among(house(_, spanish, dog, _, _), Street),
    among(house(green, _, _, coffee, _), Street),
    among(house(_, ukrainian, _, tea, _), Street),
    left_of(house(ivory, _, _, _, _), house(green, _, _, _, _), Street),
    among(house(_, _, snails, _, chess), Street),
    among(house(yellow, _, _, _, golf), Street),
    next_to(house(_, _, _, _, rugby), house(_, _, fox, _, _), Street),
    next_to(house(_, _, _, _, golf), house(_, _, horse, _, _), Street),
    among(house(_, _, _, juice, tennis), Street),
    among(house(_, japanese, _, _, judo), Street),
    next_to(house(_, norwegian, _, _, _), house(blue, _, _, _, _), Street).

home(Pet, Number) :-
    clues(Street), among(house(_, _, zebra, _, _), Street), nth1(Number, Street, house(_, _, Pet, _, _)).

visit(Visitor, Sum0, Sum) :-
    I is Visitor mod 5, nth0(I, [dog, snails, fox, horse, zebra], Pet),
    home(Pet, Number), Sum is Sum0 + Visitor * Number.

bench(N, R) :- numlist(1, N, Visitors), foldl(visit, Visitors, 0, R).
