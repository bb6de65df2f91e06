% How a program is loaded, and the Prolog flags under which it is read and run,
% whatever an init.pl or a host has set. The flags of syntax belong to a module, as
% operators do, so a module of the program's own takes care of those.
%
% Flags is a list of Name-Value.

%!  macro_body(+Goal, -Body) is semidet.
%   A program adds one for each clause `macro(Goal) :- Body`. These two spare the
%   tests for a stand-in where this Prolog needs none.
macro_body(prim_ord(Char, Code), char_code(Char, Code)) :-
    has_no_stand_ins.
macro_body(is_narrow(_), true) :-
    has_no_stand_ins.

%!  has_no_stand_ins is semidet.
has_no_stand_ins :-
    surrogate_character(0xD800, Char),
    atom_length(Char, 1).

%!  expand_macros(?Goal, -Expanded) is det.
expand_macros(Goal, Expanded) :-
    (   var(Goal)
    ->  Expanded = Goal
    ;   (   Goal = (A, B), Expanded = (C, D)
        ;   Goal = (A ; B), Expanded = (C ; D)
        ;   Goal = (A -> B), Expanded = (C -> D)
        )
    ->  expand_macros(A, C),
        expand_macros(B, D)
    ;   macro_body(Goal, Body)
    ->  Expanded = Body
    ;   Expanded = Goal
    ).

%!  stored_clause(+Rule, -Clauses) is det.
%   A program's rules are stored at once. No goal expansion of another's then
%   changes them, and they load in half the time.
stored_clause((Head :- Written), Clauses) :-
    expand_macros(Written, Body),
    (   '$current_source_module'('korma program')
    ->  compile_aux_clauses([(Head :- Body)]),
        Clauses = []
    ;   Clauses = (Head :- Body)
    ).

%!  term_expansion(+Term, -Expanded) is semidet.
%   The compiler writes a clause with characters that Prolog cannot read as
%   with_surrogates([Var-Code, ...], Clause).
term_expansion((Head :- Body), Clauses) :-
    (   Head = macro(Goal)
    ->  Clauses = macro_body(Goal, Body)
    ;   stored_clause((Head :- Body), Clauses)
    ).
term_expansion(with_surrogates(Pairs, Clause), Clauses) :-
    surrogate_characters(Pairs),
    (   Clause = (_ :- _)
    ->  stored_clause(Clause, Clauses)
    ;   Clauses = Clause
    ).

%!  surrogate_characters(+Pairs) is det.
surrogate_characters([]).
surrogate_characters([Char-Code|Pairs]) :-
    surrogate_character(Code, Char),
    surrogate_characters(Pairs).

%!  standard_flags(-Flags) is det.
%   Floats are those of IEEE 754. All else is as SWI-Prolog starts.
standard_flags([float_overflow-infinity, float_zero_div-infinity, float_undefined-nan,
                float_underflow-ignore, float_rounding-to_nearest, prefer_rationals-false,
                max_integer_size-infinite, occurs_check-false, iso-false,
                char_conversion-false, fileerrors-true, file_name_variables-false]).

%!  replace_flags(+Flags, -Replaced) is det.
%   Replaced has the old value of each flag that has changed.
replace_flags([], []).
replace_flags([Name-Value|Flags], Replaced) :-
    (   current_prolog_flag(Name, Old),
        Old \== Value
    ->  set_prolog_flag(Name, Value),
        Replaced = [Name-Old|Later]
    ;   Replaced = Later
    ),
    replace_flags(Flags, Later).

%!  load_with_standard_flags is det.
%   A directive, which holds until the end of its file.
load_with_standard_flags :-
    standard_flags(Flags),
    replace_flags(Flags, Host),
    initialization(replace_flags(Host, _)).
