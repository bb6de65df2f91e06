% A search on several threads.
%
% A job is a copy of a continuation with its answer, as in breadth_first/2. Workers
% take jobs from one queue, and send their answers to the main thread. The flag
% `open_jobs` counts the jobs that are not finished.
%
% Depth-first, a worker keeps its job to itself until an idle one asks for work. From
% then on each branch that reaches share_point/0 becomes a job and fails, so the
% worker hands out what is left at every level of its search, and takes a new job.
% Meanwhile there is a fact is_work_wanted/0, which is quicker to test than a global.
% The worker's global `is_sharing` holds that clause, or else `false`.

%!  on_threads(+Count, +Turn, +Goal, -Answer) is nondet.
%   call(Turn, Job, Next) gives the answers and further jobs that come of a job.
on_threads(Count, Turn, Goal, Answer) :-
    dynamic(is_work_wanted/0),
    first_job(Goal, Job),
    message_queue_create(Jobs),
    message_queue_create(Results, [max_size(1000)]),
    set_flag(open_jobs, 1),
    thread_send_message(Jobs, Job),
    forall(between(1, Count, _),
           (   start_worker(take_jobs(Turn, Jobs, Results), Results, Worker),
               recordz(korma_workers, Worker)
           )),
    repeat,
    next_result(Results, Result),
    (   Result = answer(Found)
    ->  unpacked(Found, Answer)
    ;   Result = suspended(Site)
    ->  note_suspension(Site)
    ;   !,
        fail
    ).

%!  start_worker(+Goal, +Results, -Worker) is det.
%   The worker ends with the process. What it throws goes to Results.
start_worker(Goal, Results, Worker) :-
    thread_create(work(Goal, Results), Worker),
    at_halt(stop_worker(Worker)).

%!  stop_worker(+Worker) is det.
%   Left to itself, halt/1 misses a thread that is just starting, and says so.
stop_worker(Worker) :-
    (   between(1, 2000, _),
        \+ (   thread_property(Worker, status(running)),
               catch(thread_signal(Worker, throw(worker_stops)), error(_, _), true),
               sleep(0.001)
           )
    ->  thread_join(Worker, _)
    ;   true
    ).

%!  work(+Goal, +Results) is det.
work(Goal, Results) :-
    start_runtime,
    nb_setval(shares_after, inf),
    catch(Goal, Exception, pass_on(Exception, Results)).

%!  pass_on(+Exception, +Results) is det.
%   The context of a lack of memory would be too large to copy.
pass_on(Exception, Results) :-
    (   Exception == worker_stops
    ->  true
    ;   Exception = error(resource_error(Kind), _)
    ->  thread_send_message(Results, thrown(error(resource_error(Kind), _)))
    ;   thread_send_message(Results, thrown(Exception))
    ).

%!  next_result(+Results, -Result) is det.
next_result(Results, Result) :-
    thread_get_message(Results, Message),
    (   Message = thrown(Exception)
    ->  throw(Exception)
    ;   Result = Message
    ).

%!  take_jobs(+Turn, +Jobs, +Results) is det.
take_jobs(Turn, Jobs, Results) :-
    repeat,
    (   thread_get_message(Jobs, Job, [timeout(0.002)])
    ->  forall(call(Turn, Job, Next), hand_over(Next, Jobs, Results)),
        finish_job(Results)
    ;   forall(recorded(korma_workers, Worker), catch(thread_signal(Worker, ask_for_work), error(_, _), true))
    ),
    fail.

%!  hand_over(+Next, +Jobs, +Results) is det.
hand_over(answer(Found), _, Results) :-
    thread_send_message(Results, answer(Found)).
hand_over(job(Job), Jobs, _) :-
    flag(open_jobs, Open, Open + 1),
    thread_send_message(Jobs, job(Job)).

%!  finish_job(+Results) is det.
finish_job(Results) :-
    stop_sharing,
    nb_getval(suspended_at, Site),
    (   Site == none
    ->  true
    ;   thread_send_message(Results, suspended(Site)),
        nb_setval(suspended_at, none)
    ),
    flag(open_jobs, Before, Before - 1),
    (   Before =:= 1
    ->  thread_send_message(Results, finished)
    ;   true
    ).

%!  ask_for_work is det.
%   A worker shares only once it has done far more than it takes to copy its job.
ask_for_work :-
    statistics(inferences, Done),
    (   nb_current(shares_after, Least),
        Done > Least
    ->  nb_setval(shares_after, inf),
        assertz(is_work_wanted, Clause),
        nb_setval(is_sharing, Clause)
    ;   true
    ).

%!  stop_sharing is det.
stop_sharing :-
    nb_setval(shares_after, inf),
    nb_getval(is_sharing, Clause),
    (   Clause == false
    ->  true
    ;   nb_setval(is_sharing, false),
        erase(Clause)
    ).

%!  deep_turn(+Job, -Next) is nondet.
deep_turn(job(Job), Next) :-
    statistics(inferences, Done),
    '$term_size'(Job, _, Size),
    Least is Done + 5000 + 20 * Size,
    nb_setval(shares_after, Least),
    resume_job(Job, shared, Next).

%!  fair_turn(+Job, -Next) is nondet.
fair_turn(Job, Next) :-
    take_turn(Job, 1000, Next).

%!  share_point is det.
%   The compiler puts this before each choice, and may test is_work_wanted/0 first.
share_point :-
    (   \+ nb_getval(is_sharing, false),
        b_getval(meter, shared)
    ->  shift(yield(choices))
    ;   true
    ).
