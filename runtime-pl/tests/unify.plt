:- begin_tests(unify).

test(variables_are_bound_on_both_sides, X-Y == 1-2) :-
    strict_unify('P'(X, 2), 'P'(1, Y)).

test(a_variable_gets_a_normal_form, all(X == [[0], [1]])) :-
    lazily(coin, Coin),
    strict_unify(X, [Coin]).

test(the_occurs_check, fail) :-
    strict_unify(X, 'S'([X])).

test(the_occurs_check_through_a_call, fail) :-
    lazily(=(X), Same),
    strict_unify(X, 'S'(Same)).

test(a_clash_ends_an_endless_side, fail) :-
    lazily(endless_ones, Ones),
    strict_unify(Ones, [1, 1, 2]).

test(zeroes_are_equal) :-
    strict_unify(0.0, -0.0).

test(a_pattern_variable_evaluates_nothing, Head == 2) :-
    lazily(no_value, Nothing),
    match_pattern([_, X], [Nothing, 2]),
    hnf(X, Head).

test(a_repeated_pattern_variable_is_strict, fail) :-
    lazily(no_value, Nothing),
    match_pattern(tuple(X, X), tuple(_, [Nothing])).

test(a_pattern_binds_a_free_argument, Argument = ['A'|_]) :-
    match_pattern(['A'|_], Argument),
    nonvar(Argument).

:- end_tests(unify).
