converted(Term, Type, Value) :-
    once(incoming_all([Term-Type], fault(none), [Value], _)).

reserved_functor(thunk).

:- begin_tests(convert).

test(a_string_is_its_characters, Value-Type == [a, b]-of(list, 'Prelude.Char')) :-
    string_chars(String, [a, b]),
    converted(String, Type, Value).

test(inferred_characters_stay_a_list, Term == [a, b]) :-
    converted([a, b], Type, Value),
    outgoing(Value-Type, Term).

test(a_list_has_one_type, fail) :-
    converted([1, 2.0], _, _).

test(a_term_is_never_a_thunk, Term == thunk(1.5, '@')) :-
    converted(thunk(1.5, '@'), any, Value),
    Value \= thunk(_, _),
    outgoing(Value-any, Term).

test(a_variable_has_one_value_at_one_type, Length == 2) :-
    shared_unknowns([X-(_-any), X-(_-any), X-(_-'Prelude.Int')], Unknowns),
    length(Unknowns, Length).

test(flags_are_restored_between_answers, Seen == [infinity-error, infinity-error]) :-
    setup_call_cleanup(
        set_prolog_flag(float_overflow, error),
        findall(Inside-Outside,
                (   with_own_flags((coin(_), current_prolog_flag(float_overflow, Inside))),
                    current_prolog_flag(float_overflow, Outside)
                ),
                Seen),
        start_runtime).

:- end_tests(convert).
