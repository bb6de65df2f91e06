:- begin_tests(system).

test(arguments,
     [setup(current_prolog_flag(argv, Old)),
      cleanup(set_prolog_flag(argv, Old)),
      true(Arguments == [[a, ' ', b], [], ['3']])]) :-
    set_prolog_flag(argv, ['a b', '', '3']),
    prim_get_args(Arguments).

test(environment, Set-Unset == ['1', =, '2']-[]) :-
    atom_chars('KORMA_TEST_VARIABLE', Name),
    prim_set_env(Name, ['1', =, '2'], unit),
    prim_get_env(Name, Set),
    prim_unset_env(Name, unit),
    prim_get_env(Name, Unset).

test(malformed_variable_name, throws(_)) :-
    prim_set_env([a, =, b], [], _).

test(hostname) :-
    prim_get_hostname(Chars),
    Chars = [_|_],
    \+ memberchk('\n', Chars).

test(clock_never_goes_back,
     forall(member(Clock, [prim_get_cpu_time, prim_get_elapsed_time]))) :-
    call(Clock, Earlier),
    call(Clock, Later),
    integer(Earlier),
    between(0, Later, Earlier).

test(runtime_version) :-
    prim_runtime_version(tuple(Major, Minor)),
    Major >= 9,
    integer(Minor).

:- end_tests(system).
