% An action that writes to a reference and then calls a goal, and a handler whose
% result is the number of the error's kind.
write_then(Ref, Goal, unit, Done) :-
    prim_write_ref(Ref, new, _),
    call(Goal),
    Done = 'Done'(none).

kind_handler(Number, _, unit, 'Done'(Number)).

caught(Goal, Kind-Value) :-
    prim_new_ref(old, Ref),
    prim_catch(partial(1, write_then(Ref, Goal)), partial(3, kind_handler), Kind),
    prim_read_ref(Ref, Value).

% Effects are counted across tests, so each starts the runtime anew.
:- begin_tests(actions, [cleanup(start_runtime)]).

test(no_error, [setup(start_runtime), true(Caught == none-new)]) :-
    caught(true, Caught).

test(a_write_outlasts_an_error, [setup(start_runtime), true(Caught == 1-new)]) :-
    caught(raise(user, text), Caught).

test(a_write_outlasts_a_failure, [setup(start_runtime), true(Caught == 2-new)]) :-
    caught(fail, Caught).

test(a_limit_is_not_caught, [setup(start_runtime), throws(limit_reached(_))]) :-
    caught(throw(limit_reached(steps(1))), _).

test(a_reference_does_not_bind_the_variable_that_it_held, [setup(start_runtime), true(var(X))]) :-
    prim_new_ref(X, Ref),
    prim_write_ref(Ref, 1, _).

test(an_effect_in_a_second_branch, [setup(start_runtime), throws(curry_error(nondet, _))]) :-
    coin(_),
    effect,
    fail.

:- end_tests(actions).
