:- use_module('../verify/harness', [run_job/5]).

:- begin_tests(harness).

% Runs a program whose search is Body.
job(Body, Forbidden, Ending, Output) :-
    format(string(Text),
           ':- initialization(halt(9), main).
            korma_main :- run_program([], print_answers(a, b, c, 2)).
            start_runtime :- nb_setval(answer_count, 0), nb_setval(suspended_at, none).
            exception_error(mine(Text), user, Text).
            outside(1).
            print_answers(_, _, _, _) :- ~w.', [Body]),
    run_job(Text, 10000, Forbidden, Ending, Output).

test(both_streams_are_captured, Ending-Output == ending(finished, 0, '')-"ab") :-
    job('write(user_output, a), write(user_error, b)', [], Ending, Output).

test(endings, [forall(member(Body-Wanted,
                             [ fail-ending(no_value, 0, ''),
                               'nb_setval(suspended_at, here), fail'-ending(suspended, 0, ''),
                               'nb_setval(answer_count, 2)'-ending(enough_answers, 0, ''),
                               'repeat, fail'-ending(out_of_steps, 0, ''),
                               'throw(mine(text))'-ending(error, 1, text),
                               'throw(other)'-ending(error, 5, other)
                             ])),
               Ending == Wanted]) :-
    job(Body, [], Ending, _).

test(a_forbidden_predicate_stops_only_its_own_job,
     First-Second == ending(needs, 0, outside)-ending(finished, 0, '')) :-
    job('outside(_)', [outside], First, _),
    job('outside(_)', [], Second, _).

:- end_tests(harness).
