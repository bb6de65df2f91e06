% Text that is read on demand: that of readFile and hGetContents.
%
% The unread rest of a text is text_cell(State), which is updated in a way that
% survives backtracking. State is one of
%
%   - unread(Goal): call(Goal, Chunk) reads on
%   - chunk(String, Next): the text is String and then that of Next, which is
%     another cell or `none`
%
% An encapsulated or breadth-first search may copy a cell, and then each of the two
% asks for the same chunk. readFile opens its file again for that. A pipe or a
% handle cannot be read twice, so its chunks go through queue(Handle, Chunks).
% Chunks is a trie, which all copies share. It maps `count` to the number of chunks
% that have been read, and the numbers from 0 to those that are still wanted. The
% last chunk is empty.

%!  cell_text(+Cell, -Text) is det.
%   nb_setarg/3 stores a copy, and only the stored Next is remembered: hence
%   the second look at Cell.
cell_text(Cell, Text) :-
    (   arg(1, Cell, unread(Goal))
    ->  call(Goal, Read),
        nb_setarg(1, Cell, Read)
    ;   true
    ),
    arg(1, Cell, chunk(String, Next)),
    (   Next == none
    ->  string_chars(String, Text)
    ;   format(chars(Chars, Rest), '~w', [String]),
        Rest = thunk(call(cell_text(Next)), _),
        Text = Chars
    ).

%!  prim_read_file(+Path, -Text) is det.
%   Reads the first chunk of a file at once, so a small one does not stay open.
prim_read_file(Path, Text) :-
    chars_atom(Path, Name),
    open_file(Name, read, Stream),
    (   exists_file(Name)
    ->  system_request(read_mark(Stream, Encoding), 'read from', Name),
        cell_text(text_cell(unread(file_chunk(reader(Stream, Name, Encoding)))), Text)
    ;   open_queue(handle(Stream, Name, input), _, Cell),
        cell_text(Cell, Text)
    ).

%!  file_chunk(+Reader, -Chunk) is det.
%   Closes the stream at its end.
file_chunk(Reader, chunk(String, Next)) :-
    next_chunk(Reader, String),
    Reader = reader(Stream, _, _),
    (   at_end_of_stream(Stream)
    ->  close(Stream),
        Next = none
    ;   byte_count(Stream, Offset),
        Next = text_cell(unread(file_chunk_at(Reader, Offset)))
    ).

%!  file_chunk_at(+Reader, +Offset, -Chunk) is det.
file_chunk_at(reader(Stream, Name, Encoding), Offset, Chunk) :-
    (   is_stream(Stream),
        byte_count(Stream, Offset)
    ->  Positioned = Stream
    ;   open_file(Name, read, Positioned),
        seek_stream(Positioned, Name, bof, Offset)
    ),
    file_chunk(reader(Positioned, Name, Encoding), Chunk).

%!  prim_read_contents(+Handle, -Text) is det.
%   Text is what is left in Handle now, so no one else may read from it.
prim_read_contents(Handle, Text) :-
    handle_input(Handle, _),
    open_queue(Handle, Queue, Cell),
    (   is_read_at_once(Handle)
    ->  fill_queue(Queue)
    ;   true
    ),
    Text = thunk(call(cell_text(Cell)), _).

%!  is_read_at_once(+Handle) is semidet.
%   A file need not stay open if it is small. It must not if it is being written,
%   or if it would then be left to a host.
is_read_at_once(handle(Stream, Name, _)) :-
    Stream \== user_input,
    (   program_trait(has_host)
    ;   exists_file(Name),
        size_file(Name, Size),
        Size =< 65536
    ;   stream_property(Output, output),
        recorded(Output, writer(File, _)),
        same_file(File, Name)
    ),
    !.

%!  open_queue(+Handle, -Queue, -Cell) is det.
open_queue(Handle, Queue, text_cell(unread(queued_chunk(Queue, 0)))) :-
    trie_new(Chunks),
    trie_insert(Chunks, count, 0),
    Queue = queue(Handle, Chunks),
    Handle = handle(Stream, Name, _),
    context_module(Module),
    recordz(Stream, lazy_reader(Name, Module:fill_queue(Queue))).

%!  queued_chunk(+Queue, +Number, -Chunk) is det.
queued_chunk(Queue, Number, chunk(String, Next)) :-
    Queue = queue(_, Chunks),
    (   trie_lookup(Chunks, count, Number)
    ->  enqueue_chunk(Queue, String)
    ;   trie_lookup(Chunks, Number, String)
    ),
    (   (   program_trait(copies_terms)
        ;   program_trait(has_externals)
        )
    ->  true
    ;   trie_delete(Chunks, Number, _)
    ),
    (   string_length(String, 0)
    ->  Next = none
    ;   Later is Number + 1,
        Next = text_cell(unread(queued_chunk(Queue, Later)))
    ).

%!  fill_queue(+Queue) is det.
fill_queue(Queue) :-
    repeat,
    enqueue_chunk(Queue, String),
    string_length(String, 0),
    !.

%!  enqueue_chunk(+Queue, -String) is det.
%   Closes the handle at its end.
enqueue_chunk(queue(Handle, Chunks), String) :-
    Handle = handle(Stream, Name, _),
    (   Stream == user_input
    ->  flush_output(user_output)
    ;   true
    ),
    with_reader(Handle, Reader, next_chunk(Reader, String)),
    trie_lookup(Chunks, count, Number),
    trie_insert(Chunks, Number, String),
    Count is Number + 1,
    trie_update(Chunks, count, Count),
    (   string_length(String, 0)
    ->  close_stream(Stream, Name)
    ;   true
    ).
