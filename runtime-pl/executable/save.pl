% Saves a built program as a state of SWI-Prolog, which loads at once. No built
% file holds any of this.
%
%     swipl -g save save.pl -- PROGRAM STATE
%
% The state's arguments are `plain` and the program's own, or else `bytes` and the
% numbers of their bytes, with a 0 after each argument. swipl would decode them by
% the locale, and stop at one that does not fit it.

:- module(korma_executable, [save/0]).

:- dynamic saving/0.
:- multifile system:term_expansion/2.

%!  save is det.
save :-
    current_prolog_flag(argv, Words),
    once(ends_with(Words, Program, State)),
    set_module('korma program':base(system)),
    setup_call_cleanup(assertz(saving), load_files('korma program':Program, []), retractall(saving)),
    qsave_program(State, [goal(korma_executable:start), toplevel(halt), init_file(none),
                          autoload(false), class(development)]).

%!  ends_with(+Words, -Program, -State) is nondet.
ends_with([Program, State], Program, State).
ends_with([_|Words], Program, State) :-
    ends_with(Words, Program, State).

%!  start is det.
start :-
    current_prolog_flag(argv, Words),
    once(arguments(Words, Arguments)),
    set_prolog_flag(argv, Arguments),
    'korma program':korma_main.

%!  arguments(+Words, -Arguments) is nondet.
arguments([plain|Arguments], Arguments).
arguments([bytes|Numerals], Arguments) :-
    decoded(Numerals, Bytes, Bytes, Arguments).
arguments([_|Words], Arguments) :-
    arguments(Words, Arguments).

%!  decoded(+Numerals, ?Bytes, ?End, -Arguments) is det.
%   Bytes are those of the current argument so far. If they are not UTF-8, each is
%   a character.
decoded([], _, _, []).
decoded([Numeral|Numerals], Bytes, End, Arguments) :-
    atom_number(Numeral, Byte),
    (   Byte > 0
    ->  End = [Byte|Later],
        decoded(Numerals, Bytes, Later, Arguments)
    ;   End = [],
        (   catch(( string_bytes(Text, Bytes, utf8), string_bytes(Text, Bytes, utf8) ), _, fail)
        ->  atom_string(Argument, Text)
        ;   atom_codes(Argument, Bytes)
        ),
        Arguments = [Argument|Others],
        decoded(Numerals, Next, Next, Others)
    ).

system:term_expansion((:- Directive), []) :-
    saving,
    (   Directive = initialization(korma_main, main)
    ;   Directive == claim_arguments
    ).
