:- begin_tests(streams).

%   Path names a new file that holds Content. It is deleted when Prolog halts.
file_with(Content, Path) :-
    tmp_file_stream(utf8, Name, Stream),
    write(Stream, Content),
    close(Stream),
    atom_chars(Name, Path).

reader_of(Content, Handle) :-
    file_with(Content, Path),
    prim_open_file(Path, 0, Handle).

file_content(Path, Content) :-
    prim_read_file(Path, Text),
    forced_atom(Text, Content).

forced_atom(Text, Atom) :-
    forced_chars(Text, Chars),
    atom_chars(Atom, Chars).

forced_chars(Text, Chars) :-
    hnf(Text, Cell),
    (   Cell = [Char|Rest]
    ->  Chars = [Char|More],
        forced_chars(Rest, More)
    ;   Chars = []
    ).

lazily(Head, thunk(call(=(Head)), _)).

%   Too long to be read at once, with characters of more than one byte.
long_content(Content) :-
    numlist(1, 20000, Numbers),
    atomic_list_concat(Numbers, '\x3BB\', Content).

%   Goal raises an error whose text ends in Ending.
raises(Goal, Ending) :-
    catch(Goal, Ball, true),
    nonvar(Ball),
    sub_term(Text, Ball),
    atom(Text),
    atom_concat(_, Ending, Text),
    !.

test(lazy_text_is_written, Content == abc) :-
    lazily(b, B),
    lazily([], End),
    lazily([B, c|End], Rest),
    file_with(old, Path),
    prim_open_file(Path, 1, Handle),
    prim_write_str(site, Handle, [a|Rest], unit),
    prim_close(Handle, unit),
    file_content(Path, Content).

test(text_before_a_failure_is_written, Content == 'old, a') :-
    file_with('old, ', Path),
    prim_open_file(Path, 2, Handle),
    \+ prim_write_str(site, Handle, [a|thunk(call(==(never)), _)], _),
    prim_close(Handle, unit),
    file_content(Path, Content).

test(nothing_is_translated, [setup(reset_globals), Content == Original]) :-
    Original = 'a\xFEFF\\r\n\x0\\xE9\\x1F600\',
    atom_chars(Original, Chars),
    file_with('', Path),
    prim_open_file(Path, 1, Handle),
    prim_write_str(site, Handle, Chars, unit),
    prim_close(Handle, unit),
    file_content(Path, Content).

test(a_surrogate_is_written_as_three_bytes,
     [setup(reset_globals), Bytes == [0xED, 0xB0, 0x81, 0xC3, 0xA9]]) :-
    prim_chr(0xDC01, Char),
    file_with('', Path),
    prim_open_file(Path, 1, Handle),
    prim_write_str(site, Handle, [Char, '\xE9\'], unit),
    prim_close(Handle, unit),
    atom_chars(Name, Path),
    read_file_to_codes(Name, Bytes, [type(binary)]).

test(empty_file, Text == []) :-
    file_with('', Path),
    prim_read_file(Path, Text).

test(lazy_file_is_remembered_on_backtracking, Content == Original) :-
    long_content(Original),
    file_with(Original, Path),
    prim_read_file(Path, Text),
    \+ \+ forced_atom(Text, _),
    atom_chars(Name, Path),
    assertion(\+ stream_property(_, file_name(Name))),
    delete_file(Name),
    forced_atom(Text, Content).

test(copy_of_a_lazy_file_has_the_same_text, First-Second == Original-Original) :-
    long_content(Original),
    file_with(Original, Path),
    prim_read_file(Path, Text),
    duplicate_term(Text, Copy),
    forced_atom(Copy, First),
    forced_atom(Text, Second).

test(lines, Lines == [[a, '\x0\', '\r'], [], [b]]) :-
    reader_of('a\x0\\r\n\nb', Handle),
    length(Lines, 3),
    maplist(prim_read_line(Handle), Lines),
    prim_is_eof(Handle, true),
    raises(prim_read_line(Handle, _), 'end of input'),
    raises(prim_read_char(Handle, _), 'end of input'),
    prim_close(Handle, unit).

test(contents_close_the_handle,
     [forall(( Rest = bc ; long_content(Rest) )), true(Content == Rest)]) :-
    atom_concat(a, Rest, Whole),
    reader_of(Whole, Handle),
    prim_read_char(Handle, a),
    prim_read_contents(Handle, Text),
    raises(prim_read_char(Handle, _), 'the handle is closed'),
    prim_close(Handle, unit),
    forced_atom(Text, Content).

test(contents_and_their_copy_outlast_the_file, First-Second == Original-Original) :-
    long_content(Original),
    file_with(Original, Path),
    prim_open_file(Path, 0, Reader),
    prim_read_contents(Reader, Text),
    duplicate_term(Text, Copy),
    hnf(Text, _),
    Reader = handle(Stream, _, _),
    assertion(is_stream(Stream)),
    prim_open_file(Path, 1, Writer),
    prim_close(Writer, unit),
    forced_atom(Text, First),
    forced_atom(Copy, Second).

test(seek, Chars == ['3', '6', '9', '0']) :-
    reader_of('0123456789', Handle),
    findall(Char,
            ( member(Origin-Offset, [0-3, 1-2, 2-(-1), 0-0]),
              prim_seek(Handle, Origin, Offset, unit),
              prim_read_char(Handle, Char),
              prim_is_eof(Handle, _)
            ),
            Chars),
    raises(prim_seek(Handle, 0, -5, _), 'there is no such position'),
    prim_close(Handle, unit).

test(wrong_direction) :-
    prim_standard_handle(0, Input),
    prim_standard_handle(1, Output),
    prim_is_readable(Input, true),
    prim_is_readable(Output, false),
    raises(prim_write_str(site, Input, [], _), 'the handle is open for reading'),
    raises(prim_read_char(Output, _), 'the handle is open for writing').

test(missing_file) :-
    atom_chars('absent/file.txt', Path),
    raises(prim_read_file(Path, _),
           'cannot open absent/file.txt: No such file or directory').

test(directory) :-
    raises(prim_read_file(['.'], _), 'cannot open .: Is a directory').

test(handles_are_equal_to_themselves_only, Same-Other == true-false) :-
    file_with('', Path),
    prim_open_file(Path, 0, First),
    prim_close(First, unit),
    prim_open_file(Path, 0, Second),
    prim_close(Second, unit),
    prim_same_handle(First, First, Same),
    prim_same_handle(First, Second, Other).

test(waiting, Ready-Late == 0-(-1)) :-
    reader_of(a, Handle),
    prim_is_terminal(Handle, false),
    prim_wait_for_inputs([Handle], -1, Ready),
    prim_wait_for_inputs([], 1, Late),
    prim_close(Handle, unit).

:- end_tests(streams).
