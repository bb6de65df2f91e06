% The console, files and handles.
%
% A Handle is handle(Stream, Name, Direction). Name is an atom for messages,
% and Direction is `input` or `output`. Files are UTF-8, read and written as
% they are: a byte order mark and a carriage return are ordinary characters.
%
% Standard output is flushed before standard input is read and before standard
% error is written, so that prompts and messages appear in order.
%
% The unread rest of a file that is read lazily is a cell, file_cell(State),
% which is updated in a way that survives backtracking. State is one of
%
%   - unread(Stream, Name, Offset): the text begins at the byte Offset
%   - chunk(String, Next): the text is String and then that of Next, which is
%     another cell or `none`

%!  prim_standard_handle(+Number, -Handle) is det.
prim_standard_handle(0, handle(user_input, 'standard input', input)).
prim_standard_handle(1, handle(user_output, 'standard output', output)).
prim_standard_handle(2, handle(user_error, 'standard error', output)).

%!  prim_same_handle(+Handle1, +Handle2, -Bool) is det.
prim_same_handle(Handle1, Handle2, Bool) :-
    (   Handle1 == Handle2
    ->  Bool = true
    ;   Bool = false
    ).

%!  prim_open_file(+Path, +ModeNumber, -Handle) is det.
prim_open_file(Path, ModeNumber, handle(Stream, Name, Direction)) :-
    atom_chars(Name, Path),
    numbered_file_mode(ModeNumber, Mode, Direction),
    open_text_file(Name, Mode, Stream).

%!  numbered_file_mode(+Number, -Mode, -Direction) is det.
numbered_file_mode(0, read, input).
numbered_file_mode(1, write, output).
numbered_file_mode(2, append, output).

%!  open_text_file(+Name, +Mode, -Stream) is det.
%   The system would open a directory for reading, and refuse only to read it.
open_text_file(Name, Mode, Stream) :-
    Options = [encoding(utf8), bom(false), newline(posix)],
    system_request(open(Name, Mode, Stream, Options), open, Name),
    (   exists_directory(Name)
    ->  close(Stream),
        raise_cannot(open, Name, 'Is a directory')
    ;   true
    ).

%!  system_request(+Goal, +Verb, +Name) is det.
%   Calls the built-in Goal, and words its error as "cannot Verb Name: ...".
system_request(Goal, Verb, Name) :-
    catch(Goal, error(Formal, context(_, Reason)),
          (   atom(Reason)
          ->  raise_cannot(Verb, Name, Reason)
          ;   throw(error(Formal, _))
          )).

%!  raise_cannot(+Verb, +Name, +Reason) is det.
%   Always raises an I/O error.
raise_cannot(Verb, Name, Reason) :-
    atomic_list_concat(['cannot ', Verb, ' ', Name, ': ', Reason], Text),
    raise(io, Text).

%!  prim_close(+Handle, -Unit) is det.
%   Does nothing to a closed handle, and only flushes a standard one.
prim_close(handle(Stream, _, _), unit) :-
    (   is_stream(Stream)
    ->  close(Stream)
    ;   true
    ).

%!  handle_stream(+Handle, +Verb, -Stream) is det.
%   Raises an I/O error if Handle is closed.
handle_stream(handle(Stream, Name, _), Verb, Stream) :-
    (   is_stream(Stream)
    ->  true
    ;   raise_cannot(Verb, Name, 'the handle is closed')
    ).

%!  handle_input(+Handle, -Stream) is det.
%   Stream is ready to be read.
handle_input(Handle, Stream) :-
    handle_stream(Handle, 'read from', Stream),
    (   Stream == user_input
    ->  flush_output(user_output)
    ;   Handle = handle(_, Name, output)
    ->  raise_cannot('read from', Name, 'the handle is open for writing')
    ;   true
    ).

%!  handle_output(+Handle, -Stream) is det.
%   Stream is ready to be written.
handle_output(Handle, Stream) :-
    handle_stream(Handle, 'write to', Stream),
    (   Stream == user_error
    ->  flush_output(user_output)
    ;   Handle = handle(_, Name, input)
    ->  raise_cannot('write to', Name, 'the handle is open for reading')
    ;   true
    ).

%!  prim_is_readable(+Handle, -Bool) is det.
prim_is_readable(Handle, Bool) :-
    handle_stream(Handle, inspect, _),
    (   Handle = handle(_, _, input)
    ->  Bool = true
    ;   Bool = false
    ).

%!  prim_is_terminal(+Handle, -Bool) is det.
prim_is_terminal(Handle, Bool) :-
    handle_stream(Handle, inspect, Stream),
    (   stream_property(Stream, tty(true))
    ->  Bool = true
    ;   Bool = false
    ).

%!  prim_seek(+Handle, +OriginNumber, +Offset, -Unit) is det.
%   Offset counts bytes.
prim_seek(Handle, OriginNumber, Offset, unit) :-
    handle_stream(Handle, 'seek in', Stream),
    numbered_seek_origin(OriginNumber, Origin),
    Handle = handle(_, Name, _),
    seek_stream(Stream, Name, Origin, Offset).

%!  numbered_seek_origin(+Number, -Origin) is det.
numbered_seek_origin(0, bof).
numbered_seek_origin(1, current).
numbered_seek_origin(2, eof).

%!  seek_stream(+Stream, +Name, +Origin, +Offset) is det.
seek_stream(Stream, Name, Origin, Offset) :-
    catch(seek(Stream, Offset, Origin, _), error(_, _),
          raise_cannot('seek in', Name, 'there is no such position')).

%!  prim_put_str(+Site, ?Text, -Unit) is det.
prim_put_str(Site, Text, unit) :-
    write_lazy_text(Text, Site, user_output).

%!  prim_put_line(+Site, ?Text, -Unit) is det.
prim_put_line(Site, Text, unit) :-
    write_lazy_text(Text, Site, user_output),
    nl(user_output).

%!  prim_write_str(+Site, +Handle, ?Text, -Unit) is det.
prim_write_str(Site, Handle, Text, unit) :-
    handle_output(Handle, Stream),
    write_lazy_text(Text, Site, Stream).

%!  write_lazy_text(?Text, +Site, +Stream) is det.
%   Evaluates the string Text, and writes each character as soon as it is
%   known. Evaluation may fail, wait or choose; effect/0 refuses a choice.
write_lazy_text(Text, Site, Stream) :-
    (   nonvar(Text),
        Text = [Char|Rest],
        atom(Char)
    ->  put_char(Stream, Char),
        write_lazy_text(Rest, Site, Stream)
    ;   Text == []
    ->  true
    ;   rigid(Text, Site, Cell),
        write_lazy_cell(Cell, Site, Stream)
    ).

%!  write_lazy_cell(+Cell, +Site, +Stream) is det.
write_lazy_cell([], _, _) :-
    effect.
write_lazy_cell([Element|Rest], Site, Stream) :-
    (   atom(Element)
    ->  Char = Element
    ;   rigid(Element, Site, Char)
    ),
    effect,
    put_char(Stream, Char),
    write_lazy_text(Rest, Site, Stream).

%!  prim_flush(+Handle, -Unit) is det.
prim_flush(Handle, unit) :-
    handle_output(Handle, Stream),
    flush_output(Stream).

%!  prim_trace(+Chars, ?Term, -Head) is det.
%   Writes a line to standard error and then evaluates Term. This is no action,
%   so it may happen in any branch of a search.
prim_trace(Chars, Term, Head) :-
    flush_output(user_output),
    string_chars(Line, Chars),
    format(user_error, '~w~n', [Line]),
    hnf(Term, Head).

%!  prim_is_eof(+Handle, -Bool) is det.
prim_is_eof(Handle, Bool) :-
    handle_input(Handle, Stream),
    (   at_end_of_stream(Stream)
    ->  Bool = true
    ;   Bool = false
    ).

%!  prim_read_char(+Handle, -Char) is det.
prim_read_char(Handle, Char) :-
    handle_input(Handle, Stream),
    get_char(Stream, Next),
    (   Next == end_of_file
    ->  Handle = handle(_, Name, _),
        raise_cannot('read from', Name, 'end of input')
    ;   Char = Next
    ).

%!  prim_read_line(+Handle, -Chars) is det.
%   The last line needs no newline.
prim_read_line(Handle, Chars) :-
    prim_read_char(Handle, First),
    Handle = handle(Stream, _, _),
    rest_of_line(First, Stream, Chars).

%!  rest_of_line(+Next, +Stream, -Chars) is det.
rest_of_line(Next, Stream, Chars) :-
    (   Next \== '\n',
        Next \== end_of_file
    ->  Chars = [Next|Rest],
        get_char(Stream, After),
        rest_of_line(After, Stream, Rest)
    ;   Chars = []
    ).

%!  prim_read_contents(+Handle, -Chars) is det.
%   Reads all that is left, and closes Handle.
prim_read_contents(Handle, Chars) :-
    handle_input(Handle, Stream),
    read_string(Stream, _, String),
    close(Stream),
    string_chars(String, Chars).

%!  prim_wait_for_inputs(+Handles, +Milliseconds, -Index) is det.
%   Index is that of the first handle that is ready, or -1 if time runs out.
%   A negative time never does.
prim_wait_for_inputs(Handles, Milliseconds, Index) :-
    handle_inputs(Handles, Streams),
    (   Milliseconds < 0
    ->  Timeout = infinite
    ;   Timeout is Milliseconds / 1000.0
    ),
    wait_for_input(Streams, Ready, Timeout),
    first_ready_index(Streams, Ready, 0, Index).

%!  handle_inputs(+Handles, -Streams) is det.
handle_inputs([], []).
handle_inputs([Handle|Handles], [Stream|Streams]) :-
    handle_input(Handle, Stream),
    handle_inputs(Handles, Streams).

%!  first_ready_index(+Streams, +Ready, +Position, -Index) is det.
first_ready_index([], _, _, -1).
first_ready_index([Stream|Streams], Ready, Position, Index) :-
    (   memberchk(Stream, Ready)
    ->  Index = Position
    ;   Next is Position + 1,
        first_ready_index(Streams, Ready, Next, Index)
    ).

%!  prim_read_file(+Path, -Text) is det.
%   Reads the first chunk at once, so a small file does not stay open.
prim_read_file(Path, Text) :-
    atom_chars(Name, Path),
    open_text_file(Name, read, Stream),
    read_file_chunk(Stream, Name, Chunk),
    file_chunk_text(Chunk, Text).

%!  read_file_chunk(+Stream, +Name, -Chunk) is det.
%   Closes Stream at its end.
read_file_chunk(Stream, Name, chunk(String, Next)) :-
    read_string(Stream, 4096, String),
    (   at_end_of_stream(Stream)
    ->  close(Stream),
        Next = none
    ;   byte_count(Stream, Offset),
        Next = file_cell(unread(Stream, Name, Offset))
    ).

%!  file_chunk_text(+Chunk, -Text) is det.
file_chunk_text(chunk(String, Next), Text) :-
    (   Next == none
    ->  string_chars(String, Text)
    ;   format(chars(Text, Rest), '~w', [String]),
        Rest = thunk(call(file_cell_text(Next)), _)
    ).

%!  file_cell_text(+Cell, -Text) is det.
%   nb_setarg/3 stores a copy, and only the stored Next is remembered: hence
%   the second look at Cell.
file_cell_text(Cell, Text) :-
    (   arg(1, Cell, unread(Stream, Name, Offset))
    ->  stream_at_offset(Stream, Name, Offset, Positioned),
        read_file_chunk(Positioned, Name, Read),
        nb_setarg(1, Cell, Read)
    ;   true
    ),
    arg(1, Cell, Chunk),
    file_chunk_text(Chunk, Text).

%!  stream_at_offset(+Stream, +Name, +Offset, -Positioned) is det.
%   A copy of a cell, such as an encapsulated search makes, shares its stream.
%   Whichever of the two is read second has to open the file again.
stream_at_offset(Stream, Name, Offset, Positioned) :-
    (   is_stream(Stream),
        byte_count(Stream, Offset)
    ->  Positioned = Stream
    ;   open_text_file(Name, read, Positioned),
        seek_stream(Positioned, Name, bof, Offset)
    ).
