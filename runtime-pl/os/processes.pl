% Other processes, and the end of this one.
%
% Standard output is flushed before a process is started, which may write to it too.

%!  prim_process_id(-Id) is det.
prim_process_id(Id) :-
    current_prolog_flag(pid, Id).

%!  prim_exit(+Status, -Nothing) is det.
prim_exit(Status, _) :-
    finish_output,
    Byte is Status mod 256,
    throw(exit_with(Byte)).

%!  prim_shell(+Command, -Status) is det.
prim_shell(Command, Status) :-
    chars_atom(Command, Text),
    start_shell([Text], [], Process),
    await_process(Process, Status).

%!  await_process(+Process, -Status) is det.
await_process(Process, Status) :-
    process:process_wait(Process, Ending),
    (   Ending = killed(Signal)
    ->  Status is 128 + Signal
    ;   Ending = exit(Status)
    ).

%!  prim_start_command(+Command, -Handles) is det.
prim_start_command(Command, tuple(handle(In, Name, output), handle(Out, Name, input), handle(Err, Name, input))) :-
    start_command(Command, [stdin(pipe(In)), stdout(pipe(Out)), stderr(pipe(Err))], Name),
    adopt_output(In, Name),
    adopt_input(Out),
    adopt_input(Err).

%!  prim_connect_command(+Command, -Handle) is det.
prim_connect_command(Command, Handle) :-
    start_command(Command, [stdin(pipe(In)), stdout(pipe(Out))], Name),
    connection(Out, In, Name, Handle).

%!  start_command(+Command, +Streams, -Name) is det.
%   No one waits for the process. Each start releases those that have ended.
start_command(Command, Streams, Name) :-
    chars_atom(Command, Text),
    format(atom(Name), 'the command `~w`', [Text]),
    start_shell([Text], Streams, Process),
    forall(( recorded(started_process, Earlier, Record),
             \+ catch(process:process_wait(Earlier, timeout, [timeout(0)]), error(_, _), fail)
           ), erase(Record)),
    recordz(started_process, Process).

%!  start_shell(+Arguments, +Streams, -Process) is det.
start_shell(Arguments, Streams, Process) :-
    (   element_of(Argument, Arguments),
        has_nul(Argument)
    ->  raise(io, 'a command cannot hold the character NUL')
    ;   true
    ),
    use_module(library(process), []),
    flush_output(user_output),
    file_request(process:process_create('/bin/sh', ['-c'|Arguments], [process(Process)|Streams]), start, 'a shell').

%!  prim_run_program(+Words, +Input, -Outcome) is det.
%   The words reach the program as they are. Its streams are files, since a pipe
%   would hold it up when it is full.
prim_run_program(Words, Input, tuple(Status, handle(Out, Name, input), handle(Err, Name, input))) :-
    map_each(Words, chars_atom, Atoms),
    Atoms = [Program|_],
    format(atom(Name), 'the output of `~w`', [Program]),
    scratch_file(ToIn, In),
    scratch_file(ToOut, Out),
    scratch_file(ToErr, Err),
    write_lazy_text(Input, '`evalCmd`', ToIn),
    close(ToIn),
    start_shell(['"$@"', sh|Atoms], [stdin(stream(In)), stdout(stream(ToOut)), stderr(stream(ToErr))], Process),
    forall(element_of(Stream, [In, ToOut, ToErr]), close(Stream)),
    await_process(Process, Status).

%!  scratch_file(-Output, -Input) is det.
%   Both ends of a file that has no name, and so is never left behind.
scratch_file(Output, Input) :-
    file_request(tmp_file_stream(utf8, File, Output), create, 'a temporary file'),
    open_file(File, read, Input),
    delete_file(File).
