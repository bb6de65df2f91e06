% Loads the runtime and its tests: swipl -g run_tests -t halt all.pl

:- ensure_loaded('../runtime').
:- ensure_loaded(support).
:- use_module(library(plunit)).
:- initialization(start_runtime, now).

:- prolog_load_context(directory, Folder),
   directory_file_path(Folder, '*.plt', Pattern),
   expand_file_name(Pattern, Files),
   load_files(Files, []).
