:- begin_tests(properties).

test(a_search_narrows_its_own_copy_of_a_variable, Values-Free =@= [false, true]-_) :-
    lazily(negation(Free), Negation),
    prim_own_values(Negation, Lazy),
    prim_normal_form(Lazy, Values).

test(values_come_as_they_are_demanded, First == 1) :-
    lazily(between(1, inf), Endless),
    prim_own_values(Endless, [First|_]).

test(a_suspended_branch_leaves_the_list_unknown, Ending == waits(successor)) :-
    lazily(successor(_), Waiting),
    ending(prim_own_values(Waiting, _), Ending).

:- end_tests(properties).
