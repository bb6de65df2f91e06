:- set_module(base(system)).

% This defines it, for list_undefined/0, in a program that has no function values.
:- discontiguous enter/3.

:- multifile prolog:error_message//1.

prolog:error_message(curry_error(_, Text)) -->
    ['~w'-[Text]].

% Global variables are shared by all modules, so the runtime's get this one's name.
goal_expansion(Goal, Private) :-
    compound(Goal),
    compound_name_arguments(Goal, Access, [Key, Value]),
    (   Access == b_getval
    ;   Access == b_setval
    ;   Access == nb_getval
    ;   Access == nb_setval
    ),
    atom(Key),
    prolog_load_context(module, Module),
    \+ sub_atom(Key, 0, _, _, Module),
    atomic_list_concat([Module, Key], ' ', Own),
    compound_name_arguments(Private, Access, [Own, Value]).
