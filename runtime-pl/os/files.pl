% Files and folders as wholes, for System.Directory, and locks on files.

%!  prim_is_file(+Path, -Bool) is det.
prim_is_file(Path, Bool) :-
    chars_atom(Path, Name),
    truth_of(( \+ has_nul(Name), access_file(Name, exist), \+ exists_directory(Name) ), Bool).

%!  prim_is_folder(+Path, -Bool) is det.
prim_is_folder(Path, Bool) :-
    chars_atom(Path, Name),
    truth_of(( \+ has_nul(Name), exists_directory(Name) ), Bool).

%!  has_nul(+Text) is semidet.
%   The system would take that character for the end of Text.
has_nul(Text) :-
    sub_atom(Text, _, _, _, '\0\'),
    !.

%!  prim_file_size(+Path, -Bytes) is det.
prim_file_size(Path, Bytes) :-
    chars_atom(Path, Name),
    file_request(size_file(Name, Bytes), inspect, Name).

%!  prim_file_time(+Path, -Seconds) is det.
prim_file_time(Path, Seconds) :-
    chars_atom(Path, Name),
    file_request(time_file(Name, Time), inspect, Name),
    Seconds is floor(Time).

%!  prim_current_folder(-Path) is det.
%   Prolog ends the name with a slash.
prim_current_folder(Path) :-
    file_request(working_directory(Folder, Folder), find, 'the current folder'),
    (   atom_concat(Name, /, Folder),
        Name \== ''
    ->  atom_chars(Name, Path)
    ;   atom_chars(Folder, Path)
    ).

%!  prim_change_folder(+Path, -Unit) is det.
prim_change_folder(Path, unit) :-
    chars_atom(Path, Name),
    file_request(working_directory(_, Name), 'change to', Name).

%!  prim_folder_entries(+Path, -Entries) is det.
prim_folder_entries(Path, Entries) :-
    chars_atom(Path, Name),
    file_request(directory_files(Name, Names), list, Name),
    atoms_as_char_lists(Names, Entries).

%!  prim_make_folder(+Path, -Unit) is det.
prim_make_folder(Path, unit) :-
    chars_atom(Path, Name),
    file_request(make_directory(Name), create, Name).

%!  prim_remove_folder(+Path, -Unit) is det.
prim_remove_folder(Path, unit) :-
    chars_atom(Path, Name),
    file_request(delete_directory(Name), remove, Name).

%!  prim_remove_file(+Path, -Unit) is det.
%   Prolog would remove an empty folder too.
prim_remove_file(Path, unit) :-
    chars_atom(Path, Name),
    (   exists_directory(Name),
        \+ read_link(Name, _, _)
    ->  raise_cannot(remove, Name, 'Is a directory')
    ;   file_request(delete_file(Name), remove, Name)
    ).

%!  prim_rename(+From, +To, -Unit) is det.
prim_rename(From, To, unit) :-
    chars_atom(From, Old),
    chars_atom(To, New),
    atomic_list_concat([Old, to, New], ' ', Both),
    (   Old == New,
        access_file(Old, exist)
    ->  true
    ;   file_request(rename_file(Old, New), rename, Both)
    ).

%!  prim_copy_file(+From, +To, -Unit) is det.
%   To copy a file onto itself would empty it.
prim_copy_file(From, To, unit) :-
    chars_atom(From, Source),
    chars_atom(To, Target),
    setup_call_cleanup(open_file(Source, read, Input),
                       (   same_file(Source, Target)
                       ->  true
                       ;   open_file(Target, write, Output),
                           set_stream(Output, encoding(iso_latin_1)),
                           call_cleanup(system_request(copy_stream_data(Input, Output), 'write to', Target),
                                        close_stream(Output, Target))
                       ),
                       close(Input)).

%!  file_request(+Goal, +Verb, +Name) is det.
%   As system_request/3, for the built-ins that may not give the system's reason.
file_request(Goal, Verb, Name) :-
    catch(system_request(Goal, Verb, Name), error(Formal, _),
          (   Formal = existence_error(_, _)
          ->  raise_cannot(Verb, Name, 'No such file or directory')
          ;   prolog_error_text(Formal, _, Reason),
              raise_cannot(Verb, Name, Reason)
          )).

%!  prim_lock(+Path, -Lock) is det.
%   Whoever held the lock has removed its file, so one that has been waited for may
%   no longer be the file of that name. The action may change the current folder.
prim_lock(Path, Lock) :-
    chars_atom(Path, Name),
    file_request(open(Name, append, Stream, [lock(exclusive)]), lock, Name),
    stream_property(Stream, file_no(Number)),
    atom_concat('/dev/fd/', Number, Opened),
    (   exists_file(Opened),
        \+ same_file(Opened, Name)
    ->  close(Stream),
        prim_lock(Path, Lock)
    ;   absolute_file_name(Name, Absolute),
        Lock = lock(Stream, Absolute)
    ).

%!  prim_unlock(+Lock, -Unit) is det.
prim_unlock(lock(Stream, Name), unit) :-
    catch(delete_file(Name), error(_, _), true),
    close(Stream).
