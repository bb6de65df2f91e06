% Runs built programs one after another for `korma verify`, each in a module of
% its own and within a bound on inferences. No program holds any of this file.
%
% A request on standard input is job(Inferences, Forbidden, Length), followed by
% that many characters of a program. The reply is one line on standard output:
% the inferences that it has taken, the name of the ending, the kind of an error,
% its text, and all that the program has written. The two texts are lists of
% character codes.

:- module(harness, [serve/0, run_job/5]).

:- dynamic forbidden/1, loading/0.
:- multifile user:term_expansion/2, user:goal_expansion/2.

%!  serve is det.
serve :-
    set_prolog_gc_thread(false),
    set_prolog_flag(argv, []),
    prompt(_, ''),
    stream_property(Requests, alias(user_input)),
    stream_property(Replies, alias(user_output)),
    set_stream(Requests, encoding(utf8)),
    set_stream(Requests, newline(posix)),
    open_string("", Nothing),
    set_stream(Nothing, alias(user_input)),
    repeat,
    read_term(Requests, Request, []),
    (   Request = job(Inferences, Forbidden, Length)
    ->  read_string(Requests, Length, Text),
        run_job(Text, Inferences, Forbidden, Ending, Output),
        reply(Replies, Ending, Output),
        fail
    ;   !
    ).

%!  reply(+Stream, +Ending, +Output) is det.
reply(Stream, ending(Name, Kind, Text), Output) :-
    atom_codes(Text, TextCodes),
    string_codes(Output, OutputCodes),
    get_flag(inferences_taken, Taken),
    format(Stream, '~w ~w ~w ~w ~w~n', [Taken, Name, Kind, TextCodes, OutputCodes]),
    flush_output(Stream).

%!  run_job(+Text, +Inferences, +Forbidden, -Ending, -Output) is det.
%   Ending is ending(Name, Kind, Text). Output holds standard output and
%   standard error, and so whatever Prolog has said as it loaded the program.
run_job(Text, Inferences, Forbidden, Ending, Output) :-
    set_flag(job_inferences, Inferences),
    stream_property(Out, alias(user_output)),
    stream_property(Error, alias(user_error)),
    with_output_to(string(Output),
                   setup_call_cleanup(
                       ( current_output(Capture), redirect(Capture, Capture) ),
                       in_temporary_module(Module,
                                           harness:load_program(Module, Text, Forbidden),
                                           harness:bounded(Module, Inferences, Ending)),
                       redirect(Out, Error))).

%!  redirect(+Output, +Error) is det.
redirect(Output, Error) :-
    set_stream(Output, alias(user_output)),
    set_stream(Error, alias(user_error)).

%!  load_program(+Module, +Text, +Forbidden) is det.
load_program(Module, Text, Forbidden) :-
    forall(member(Name, Forbidden), assertz(forbidden(Name))),
    setup_call_cleanup(( open_string(Text, Stream), assertz(loading) ),
                       load_files(Module:Module, [stream(Stream), silent(true)]),
                       ( close(Stream), retractall(loading), retractall(forbidden(_)) )).

%!  confined(+Term, -Clauses) is semidet.
%   The program does not start by itself, and a forbidden predicate only stops it.
confined((:- initialization(_, main)), []).
confined((:- encoding(_)), []).
confined(Clause, (Stub :- throw(needs(Name)))) :-
    (   Clause = (Head :- _)
    ->  true
    ;   Head = Clause
    ),
    functor(Head, Name, Arity),
    forbidden(Name),
    functor(Stub, Name, Arity).

%!  bounded(+Module, +Inferences, -Ending) is det.
bounded(Module, Inferences, Ending) :-
    statistics(inferences, Before),
    catch(call_with_inference_limit(harness:search(Module, Name), Inferences, Result),
          Exception, true),
    !,
    statistics(inferences, After),
    Taken is After - Before,
    set_flag(inferences_taken, Taken),
    (   nonvar(Exception)
    ->  exception_ending(Exception, Module, Ending)
    ;   Result == inference_limit_exceeded
    ->  Ending = ending(out_of_steps, 0, '')
    ;   Ending = ending(Name, 0, '')
    ).

%!  bounded_engine(?Template, :Goal, -Engine) is det.
%   An engine counts its own inferences, so each gets the job's bound.
bounded_engine(Template, Goal, Engine) :-
    get_flag(job_inferences, Inferences),
    engine_create(Template,
                  (   call_with_inference_limit(Goal, Inferences, Result),
                      (   Result == inference_limit_exceeded
                      ->  throw(error(resource_error(inferences), _))
                      ;   true
                      )
                  ),
                  Engine).

%!  search(+Module, -Name) is det.
%   Does what the program's run_program/2 would, but for the process's part.
search(Module, Name) :-
    clause(Module:korma_main, run_program(_, Goal)),
    Goal = print_answers(_, _, _, Max),
    Module:start_runtime,
    (   Module:Goal
    ->  (   nb_getval(answer_count, Max)
        ->  Name = enough_answers
        ;   Name = finished
        )
    ;   nb_getval(suspended_at, none)
    ->  Name = no_value
    ;   Name = suspended
    ).

%!  exception_ending(+Exception, +Module, -Ending) is det.
exception_ending(Exception, Module, Ending) :-
    (   Exception = needs(Name)
    ->  Ending = ending(needs, 0, Name)
    ;   Exception = error(resource_error(_), _)
    ->  Ending = ending(out_of_steps, 0, '')
    ;   catch(Module:exception_error(Exception, Kind, Text), _, fail),
        nth0(Number, [io, user, fail, nondet, error], Kind)
    ->  Ending = ending(error, Number, Text)
    ;   format(atom(Text), '~W', [Exception, [quoted(true), max_depth(10)]]),
        Ending = ending(error, 5, Text)
    ).

user:term_expansion(Term, Clauses) :-
    loading,
    confined(Term, Clauses).

user:goal_expansion(engine_create(Template, Goal, Engine),
                    harness:bounded_engine(Template, Module:Goal, Engine)) :-
    loading,
    prolog_load_context(module, Module).
