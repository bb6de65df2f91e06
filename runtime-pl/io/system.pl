% The process and its surroundings: arguments, environment, clocks and host.
%
% The compiler supplies the fact program_name/1.

%!  claim_arguments is det.
%   A directive. swipl takes the `data.pl` of `swipl OUT.pl data.pl` for a further
%   file to load. This gives it to the program, unless there is a -g to use it.
claim_arguments :-
    (   current_prolog_flag(associated_file, File),
        prolog_load_context(source, File),
        '$cmd_option_val'(goals, []),
        current_prolog_flag(os_argv, [_|Words]),
        arguments_after(Words, File, Arguments),
        \+ current_prolog_flag(argv, Arguments)
    ->  set_prolog_flag(argv, Arguments),
        asserta((user:prolog_load_file(_:Word, _) :- memberchk(Word, Arguments)), Hook),
        initialization(erase(Hook), program)
    ;   true
    ).

%!  arguments_after(+Words, +File, -Arguments) is semidet.
arguments_after([Word|Words], File, Arguments) :-
    (   \+ same_file(Word, File)
    ->  arguments_after(Words, File, Arguments)
    ;   Words = [--|Rest]
    ->  Arguments = Rest
    ;   Arguments = Words
    ).

%!  prim_get_args(-Arguments) is det.
prim_get_args(Arguments) :-
    current_prolog_flag(argv, Atoms),
    atoms_as_char_lists(Atoms, Arguments).

%!  atoms_as_char_lists(+Atoms, -Lists) is det.
atoms_as_char_lists([], []).
atoms_as_char_lists([Atom|Atoms], [Chars|Lists]) :-
    atom_chars(Atom, Chars),
    atoms_as_char_lists(Atoms, Lists).

%!  prim_get_prog_name(-Chars) is det.
prim_get_prog_name(Chars) :-
    program_name(Name),
    atom_chars(Name, Chars).

%!  prim_get_env(+NameChars, -ValueChars) is det.
%   An unset variable has the empty value.
prim_get_env(NameChars, ValueChars) :-
    chars_atom(NameChars, Name),
    (   getenv(Name, Value)
    ->  atom_chars(Value, ValueChars)
    ;   ValueChars = []
    ).

%!  prim_set_env(+NameChars, +ValueChars, -Unit) is det.
prim_set_env(NameChars, ValueChars, unit) :-
    chars_atom(NameChars, Name),
    chars_atom(ValueChars, Value),
    system_request(setenv(Name, Value), 'set the variable', Name).

%!  prim_unset_env(+NameChars, -Unit) is det.
prim_unset_env(NameChars, unit) :-
    chars_atom(NameChars, Name),
    system_request(unsetenv(Name), 'unset the variable', Name).

%!  prim_get_hostname(-Chars) is det.
%   Linux has the name in a file. Elsewhere it takes the socket library, which
%   is slow to load and may consult a name server.
prim_get_hostname(Chars) :-
    File = '/proc/sys/kernel/hostname',
    (   access_file(File, read)
    ->  open_file(File, read, Stream),
        read_string(Stream, '\n', '', _, Host),
        close(Stream)
    ;   use_module(library(socket), []),
        socket:gethostname(Host)
    ),
    atom_chars(Host, Chars).

%!  prim_get_cpu_time(-Milliseconds) is det.
prim_get_cpu_time(Milliseconds) :-
    statistics(process_cputime, Seconds),
    Milliseconds is truncate(Seconds * 1000).

%!  prim_get_elapsed_time(-Milliseconds) is det.
prim_get_elapsed_time(Milliseconds) :-
    statistics(walltime, [Milliseconds, _]).

%!  prim_is_windows(-Bool) is det.
prim_is_windows(Bool) :-
    (   current_prolog_flag(windows, true)
    ->  Bool = true
    ;   Bool = false
    ).

%!  prim_runtime_version(-Version) is det.
%   Version is the pair of SWI-Prolog's major and minor version.
prim_runtime_version(tuple(Major, Minor)) :-
    current_prolog_flag(version_data, swi(Major, Minor, _, _)).
