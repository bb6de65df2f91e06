written(Value, Type, Text) :-
    with_output_to(atom(Text), write_value(Value, Type, argument)).

:- begin_tests(answers).

test(a_string, Text == '"a\\"\\n\\233\\&1"') :-
    written([a, '"', '\n', '\xe9\', '1'], of(list, 'Prelude.Char'), Text).

test(negative_numbers, Text == '[1,(-2)]') :-
    written([1, -2], of(list, 'Prelude.Int'), Text).

test(an_open_list, Text == '(1:xs)') :-
    written([1|'@variable'(xs)], of(list, 'Prelude.Int'), Text).

test(variables_beyond_the_alphabet, Last == '@variable'('_a1')) :-
    length(Variables, 27),
    name_variables(Variables, 0),
    last(Variables, Last).

test(values_against_their_types, all(Value == [[], [1]])) :-
    member(Value, [[], [1], [1.0], "1", [1|a]]),
    has_type(Value, of(list, 'Prelude.Int')).

:- end_tests(answers).
