% A program from start to exit: its settings, its goal, and its exit status.

%!  run_program(+Limits, +Goal) is det.
%   Calls each of Limits, then Goal, and halts. Goal fails if it has no value.
run_program(Limits, Goal) :-
    (   catch(( start_process,
                start_runtime,
                call_each(Limits),
                call(Goal),
                finish_output
              ), Exception, true)
    ->  (   var(Exception)
        ->  Status = 0
        ;   exception_status(Exception, Status)
        )
    ;   nb_getval(suspended_at, Site),
        failure_status(Site, Status)
    ),
    halt(Status).

%!  call_each(+Goals) is det.
call_each([]).
call_each([Goal|Goals]) :-
    call(Goal),
    call_each(Goals).

%!  start_process is det.
%   Text is UTF-8 whatever the locale. A thread for garbage collection could
%   hold up the exit. The flags are those that a library leaves to its host.
start_process :-
    replace_flags([gc-true, debug-false, last_call_optimisation-true, autoload-true,
                   character_escapes_unicode-true], _),
    set_prolog_gc_thread(false),
    on_signal(int, _, default),
    catch(setlocale(ctype, _, 'C.UTF-8'), _, true),
    set_stream(user_input, encoding(utf8)),
    set_stream(user_output, encoding(utf8)),
    set_stream(user_error, encoding(utf8)),
    prompt(_, ''),
    memory_limit(Bytes),
    set_prolog_flag(stack_limit, Bytes).

%!  memory_limit(-Bytes) is det.
%   KORMA_MEMORY, or else what swipl was told, or else twice its default.
memory_limit(Bytes) :-
    current_prolog_flag(stack_limit, Current),
    (   getenv('KORMA_MEMORY', Size)
    ->  (   size_bytes(Size, Bytes)
        ->  true
        ;   throw(wrong_usage('KORMA_MEMORY must be a size such as 512m or 8g'))
        )
    ;   Current =:= 1 << 30
    ->  Bytes is 2 * Current
    ;   Bytes = Current
    ).

%!  size_bytes(+Size, -Bytes) is semidet.
size_bytes(Size, Bytes) :-
    downcase_atom(Size, Lower),
    (   atom_concat(Digits, m, Lower)
    ->  Shift = 20
    ;   atom_concat(Digits, g, Lower),
        Shift = 30
    ),
    atom_number(Digits, Number),
    integer(Number),
    Number > 0,
    Bytes is min(Number << Shift, 1 << 46).

%!  start_runtime is det.
%   Sets what belongs to one thread or engine.
start_runtime :-
    standard_flags(Flags),
    replace_flags(Flags, _),
    reset_globals.

%!  reset_globals is det.
reset_globals :-
    nb_setval(world, world(0, 0)),
    nb_setval(catching, false),
    nb_setval(enclosure, none),
    nb_setval(meter, unmetered),
    nb_setval(walked, 0),
    nb_setval(is_sharing, false),
    nb_setval(normal_terms, []),
    reset_gates,
    nb_setval(suspended_at, none).

%!  limit_time(+Seconds) is det.
limit_time(Seconds) :-
    thread_self(Main),
    thread_create(watch_time(Seconds, Main), Watcher),
    at_halt(( thread_send_message(Watcher, stop),
              thread_join(Watcher)
            )).

%!  watch_time(+Seconds, +Main) is det.
%   A thread takes no signal while it runs an engine, so the engines get it too.
watch_time(Seconds, Main) :-
    thread_self(Watcher),
    (   thread_get_message(Watcher, stop, [timeout(Seconds)])
    ->  true
    ;   thread_signal(Main, time_is_up(Seconds)),
        forall(current_engine(Engine), catch(thread_signal(Engine, time_is_up(Seconds)), _, true)),
        thread_get_message(stop)
    ).

%!  time_is_up(+Seconds) is det.
%   Only the first to take the signal throws.
time_is_up(Seconds) :-
    (   flag(time_is_up, 0, 1)
    ->  throw(limit_reached(seconds(Seconds)))
    ;   true
    ).

%!  print_answers(+Search, +Goal, +Print, +Max) is semidet.
%   Prints the answers as they are found, at most Max unless that is `all`.
print_answers(Search, Goal, Print, Max) :-
    nb_setval(answer_count, 0),
    (   call(Search, Goal, Answer),
        call(Print, Answer),
        nb_getval(answer_count, Before),
        Count is Before + 1,
        nb_setval(answer_count, Count),
        Count == Max
    ->  true
    ;   \+ nb_getval(answer_count, 0)
    ).

%!  finish_action(+Print, +Answer) is det.
%   Finishing counts as an effect, so that a second way to finish is an error.
finish_action(Print, Answer) :-
    effect,
    call(Print, Answer).

%!  print_nothing(+Answer) is det.
print_nothing(_).
