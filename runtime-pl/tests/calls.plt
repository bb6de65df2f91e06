% What a compiled rule file would give for double(0) = 0, double(s(N)) = s(s(double(N))).

evaluate_call(double(Number), Head) :-
    force_call(Number),
    doubled(Number, Head).

rewrite_call(double(Number), value(Head)) :-
    nonvar(Number),
    doubled(Number, Head).

rewrite_conditionally(_, _, _) :-
    fail.

narrow_call(double(Number), Pending, Rest, [Number = Pattern|Rest]) :-
    doubled(Pattern, Head),
    replace_call(Pending, Head).

is_call(double(_)).

is_redex(double(0)).
is_redex(double(s(_))).

doubled(0, 0).
doubled(s(Number), s(s(Pending))) :-
    delay_call(double(Number), Pending).

:- begin_tests(calls).

test(strict_equality_narrows, all(X == [s(0)])) :-
    delay_call(double(X), Call),
    strictly_equal(Call, s(s(0))).

test(the_occurs_check_stops_at_a_call, X-Equations == c(Hole)-[Hole = Call]) :-
    delay_call(double(X), Call),
    split_equation(X, c(Call), [], Equations),
    X = c(Hole).

test(the_occurs_check, fail) :-
    split_equation(X, c(X), [], _).

test(free_variables_are_found_inside_calls, Free == [Y, X]) :-
    delay_call(double(X), Call),
    free_variables_in(c(Y, Call), Free).

test(aliased_variables_are_not_still_free, fail) :-
    X = Y,
    are_unbound([X, Y]).

test(simplification_binds_nothing, Root == double(X)) :-
    delay_call(double(s(X)), Call),
    simplify_goal([Call = _]),
    Call = s(s(Rest)),
    exposed(Rest, Root).

test(a_clash_anywhere_fails, fail) :-
    delay_call(double(s(_)), Call),
    simplify_goal([_ = 0, c(Call) = c(0)]).

test(calls_that_are_written_alike_are_identical) :-
    delay_call(double(X), Call),
    identical_terms(c(Call), c(double(X))),
    \+ identical_terms(Call, double(_)).

test(lazy_unification_narrows_or_leaves, all(X == [0])) :-
    delay_call(double(X), Call),
    unify_lazily([Call = 0]).

test(an_answer_is_rewritten_but_not_narrowed, Normal =@= answer(Y, s(s(double(Y))))) :-
    answer_in_normal_form(answer(X, double(s(X))), Normal).

test(only_matching_makes_an_answer_reducible) :-
    is_irreducible(answer(c(double(_)))),
    \+ is_irreducible(answer(c(double(s(_))))).

test(refining_watches_the_parts_of_a_binding, all(Y == [b])) :-
    refine_with([[[a, b|_]]], [X]),
    X = [a|Rest],
    Rest = [Y],
    member(Y, [a, b, c]).

test(a_call_waits_for_a_constructor, Result == 1) :-
    nothing_waiting(Waiting),
    residuate([[s(0)]-[]], [s(X)], site, Result = 1, Waiting),
    var(Result),
    X = 0,
    all_resumed(Waiting).

test(a_call_that_can_never_match_fails, fail) :-
    nothing_waiting(Waiting),
    residuate([[0, 0]-[]], [_, s(_)], site, true, Waiting).

test(tagged_symbols_are_spelt_as_the_user_did, Plain == thunk(1.5, ['@'])) :-
    untagged('@atom thunk'('@float 1.5', ['@atom @']), Plain).

test(what_a_rule_demands_stays_evaluated_for_the_next, Call = s(s(_))) :-
    delay_call(double(s(0)), Call),
    evaluate_demanded([[0], [s(0)]], force_into, [Call]),
    nonvar(Call).

test(nothing_is_evaluated_after_a_rule_fits) :-
    delay_call(double(0), Call),
    evaluate_demanded([[a, '@any'], ['@any', 0]], force_into, [a, Call]),
    attvar(Call).

test(only_the_given_operators_are_written_as_such, Text == '1- -1- +(a,b)') :-
    with_output_to(atom(Text), write_within(1 - -1 - (a + b), 699, [(-)-infix(500, 500, 499)], mark, _)).

:- end_tests(calls).
