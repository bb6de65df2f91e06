% Assertions of the compiler's facts, for the builds of `korma verify` that have them.
%
% One that does not hold throws false_fact(Claim, Place), which no handler takes.

%!  check_term(+Claims, ?Term, +Place) is det.
check_term([], _, _).
check_term([Claim|Claims], Term, Place) :-
    (   refutes_claim(Claim, Term)
    ->  throw(false_fact(Claim, Place))
    ;   check_term(Claims, Term, Place)
    ).

%!  refutes_claim(+Claim, ?Term) is nondet.
refutes_claim(evaluated, Term) :-
    nonvar(Term),
    Term = thunk(_, _).
refutes_claim(bound, Term) :-
    var(Term).
refutes_claim(evaluated_inside, Term) :-
    visible_part(Term, 4, Depth, Part),
    Depth < 4,
    refutes_claim(evaluated, Part).
refutes_claim(ground, Term) :-
    visible_part(Term, 4, _, Part),
    var(Part).
refutes_claim(without_floats, Term) :-
    visible_part(Term, 4, _, Part),
    float(Part).

%!  visible_part(?Term, +Depth, -Left, -Part) is nondet.
%   Part is in the evaluated part of Term, Depth - Left constructors down.
visible_part(Term, Depth, Depth, Term).
visible_part(Term, Depth, Left, Part) :-
    compound(Term),
    (   Term = thunk(_, Value)
    ->  nonvar(Value),
        visible_part(Value, Depth, Left, Part)
    ;   Depth > 0,
        \+ is_reference(Term),
        Deeper is Depth - 1,
        arg(_, Term, Field),
        visible_part(Field, Deeper, Left, Part)
    ).

%!  check_call(+Excluded, +Goal, +Place) is nondet.
%   Goal does none of Excluded, as far as a call can show that.
check_call([], Goal, _) :-
    call(Goal).
check_call([Effect|Effects], Goal, Place) :-
    call_without(Effect, check_call(Effects, Goal, Place), false_fact(Effect, Place)).

%!  call_without(+Effect, +Goal, +Fault) is nondet.
call_without(Effect, Goal, Fault) :-
    (   Effect == choose
    ->  functor(Seen, seen, 1),
        call(Goal),
        (   arg(1, Seen, Mark),
            Mark == yes
        ->  throw(Fault)
        ;   nb_setarg(1, Seen, yes)
        )
    ;   Effect == fail
    ->  (   call(Goal)
        *-> true
        ;   throw(Fault)
        )
    ;   Effect == raise
    ->  catch(Goal, Exception, pass_unless_error(Exception, Fault))
    ;   Effect == wait
    ->  reset(Goal, wait(_, _), Rest),
        (   Rest == 0
        ->  true
        ;   throw(Fault)
        )
    ;   call(Goal)
    ).

%!  pass_unless_error(+Exception, +Fault) is det.
pass_unless_error(Exception, Fault) :-
    (   exception_error(Exception, _, _)
    ->  throw(Fault)
    ;   throw(Exception)
    ).

%!  through_open_gate(+Strict, +Lazy, -Head) is nondet.
%   A gate that always tries.
through_open_gate(Strict, Lazy, Head) :-
    (   attempt_within(20000, run(Strict, Value))
    ->  Head = Value
    ;   run(Lazy, Head)
    ).
