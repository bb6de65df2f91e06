% The strategies that simplify a whole goal between steps, and outer narrowing.
%
% A goal is a list of equations over the pending calls of calls.pl. The program
% gives narrow_call(+Call, +Pending, +Equations, -Next): each way to replace
% Pending by a right side, with what must hold for that in front of Equations.

%!  narrow_lazily(+Equations) is nondet.
%   Lazy narrowing with simplification, under strict equality.
narrow_lazily([]).
narrow_lazily([Left = Right|Rest]) :-
    (   pending_side(Left, Right, Pending)
    ->  Equations = [Left = Right|Rest],
        simplify_goal(Equations),
        (   attvar(Pending)
        ->  demanded_step(Pending, Equations, Next)
        ;   Next = Equations
        )
    ;   split_equation(Left, Right, Rest, Next)
    ),
    narrow_lazily(Next).

%!  pending_side(?Left, ?Right, -Pending) is semidet.
pending_side(Left, Right, Pending) :-
    (   attvar(Left)
    ->  Pending = Left
    ;   attvar(Right),
        Pending = Right
    ).

%!  demanded_step(+Pending, +Equations, -Next) is nondet.
%   Goes on with a call where await_call/5 has left it.
demanded_step(Pending, Equations, Next) :-
    get_attr(Pending, call, pending(Call, Progress, _)),
    (   Progress = awaits(Argument, Resume)
    ->  (   attvar(Argument)
        ->  demanded_step(Argument, Equations, Next)
        ;   call(Resume, Pending, Equations, Next)
        )
    ;   narrow_call(Call, Pending, Equations, Next)
    ).

%!  await_call(+Argument, +Resume, +Pending, +Equations, -Next) is det.
%   The rules that Resume stands for need the head normal form of Argument. That
%   is narrowed only after the next simplification, which may make it needless.
await_call(Argument, Resume, Pending, Equations, Equations) :-
    get_attr(Pending, call, pending(Call, _, _)),
    put_attr(Pending, call, pending(Call, awaits(Argument, Resume), none)).

%!  narrow_outer(+Equations) is nondet.
%   Outer narrowing. An argument is narrowed only where the chosen rule does not
%   unify with it yet, so no later step above it could have come first.
narrow_outer(Equations) :-
    narrow_outer(Equations, []).

%!  narrow_outer(+Equations, +Normal) is nondet.
%   Normal has the calls that variables stand for, which must stay irreducible.
narrow_outer([], _).
narrow_outer([Left = Right|Rest], Normal) :-
    (   pending_side(Left, Right, Pending)
    ->  get_attr(Pending, call, pending(Call, Progress, _)),
        (   demanded_step(Pending, [Left = Right|Rest], Next),
            Tests = Normal
        ;   Progress == start,
            replace_call(Pending, Call),
            (   ( is_free(Left) ; is_free(Right) )
            ->  split_equation(Left, Right, Rest, Next),
                Tests = [normal(Left)|Normal]
            ;   Next = [Left = Right|Rest],
                Tests = Normal
            )
        )
    ;   split_equation(Left, Right, Rest, Next),
        Tests = Normal
    ),
    pass_tests(Tests, Open),
    narrow_outer(Next, Open).

%!  is_free(?Term) is semidet.
is_free(Term) :-
    var(Term),
    \+ attvar(Term).

%!  narrow_innermost(+Equations, +Step) is nondet.
%   Normalizing innermost narrowing. It is basic if Step may leave a call.
narrow_innermost([], _).
narrow_innermost([Left = Right|Rest], Step) :-
    (   first_call(Left-Right, _, _)
    ->  Equations = [Left = Right|Rest],
        simplify_goal(Equations),
        (   innermost_call(Left-Right, Pending)
        ->  call(Step, Pending, Equations, Next)
        ;   Next = Equations
        )
    ;   unify_with_occurs_check(Left, Right),
        Next = Rest
    ),
    narrow_innermost(Next, Step).

%!  first_call(?Term, -Pending, -Call) is semidet.
first_call(Term, Pending, Call) :-
    term_variables(Term, Variables),
    first_pending(Variables, Pending, Call).

%!  first_pending(+Variables, -Pending, -Call) is semidet.
first_pending([Variable|Variables], Pending, Call) :-
    (   get_attr(Variable, call, pending(Call, _, _))
    ->  Pending = Variable
    ;   first_pending(Variables, Pending, Call)
    ).

%!  innermost_call(?Term, -Pending) is semidet.
innermost_call(Term, Pending) :-
    first_call(Term, Outer, Call),
    (   innermost_call(Call, Inner)
    ->  Pending = Inner
    ;   Pending = Outer
    ).

%!  narrow_pending(+Pending, +Equations, -Next) is nondet.
narrow_pending(Pending, Equations, Next) :-
    get_attr(Pending, call, pending(Call, _, _)),
    narrow_call(Call, Pending, Equations, Next).

%!  narrow_or_leave(+Pending, +Equations, -Next) is multi.
narrow_or_leave(Pending, Equations, Next) :-
    get_attr(Pending, call, pending(Call, _, _)),
    (   narrow_call(Call, Pending, Equations, Next)
    ;   replace_call(Pending, Call),
        Next = Equations
    ).

%!  unify_lazily(+Equations) is nondet.
%   Lazy unification. To leave a call is to decompose it or to imitate its root.
unify_lazily(Equations) :-
    split_all(Equations, Open),
    simplify_term(Open, pass(_), Changed),
    (   Open == []
    ->  true
    ;   nonvar(Changed)
    ->  unify_lazily(Open)
    ;   (   call_against_term(Open, Pending)
        ->  narrow_or_leave(Pending, Open, Next)
        ;   variable_against_call(Open, Next)
        ),
        unify_lazily(Next)
    ).

%!  split_all(+Equations, -Open) is semidet.
%   Solves all that can be solved without a rule. Each of Open has a pending side.
split_all([], []).
split_all([Left = Right|Rest], Open) :-
    (   Left == Right
    ->  split_all(Rest, Open)
    ;   pending_side(Left, Right, _)
    ->  Open = [Left = Right|More],
        split_all(Rest, More)
    ;   split_equation(Left, Right, Rest, Equations),
        split_all(Equations, Open)
    ).

%!  call_against_term(+Equations, -Pending) is semidet.
%   The call of the first equation that has no free variable for a side.
call_against_term([Left = Right|Rest], Pending) :-
    (   exposed(Left, _),
        exposed(Right, _)
    ->  pending_side(Left, Right, Pending)
    ;   call_against_term(Rest, Pending)
    ).

%!  variable_against_call(+Equations, -Next) is nondet.
%   The variable of the first equation stands for the call, unless it is in it.
variable_against_call([Left = Right|Rest], Next) :-
    (   attvar(Left)
    ->  Pending-Variable = Left-Right
    ;   Pending-Variable = Right-Left
    ),
    free_variables_in(Pending, Inside),
    (   are_unbound([Variable|Inside])
    ->  Variable = Pending,
        Next = Rest
    ;   narrow_or_leave(Pending, [Left = Right|Rest], Next)
    ).

%!  answer_in_normal_form(?Answer, -Normal) is det.
%   Rewrites an answer of lazy unification with all rules. For that time its
%   variables are constants. The program gives is_call(+Term).
answer_in_normal_form(Answer, Normal) :-
    free_variables_in(Answer, Variables),
    numbervars(Variables, 0, Count, [functor_name('@constant')]),
    all_pending(Answer, Delayed),
    unmetered(rewrite_fully([Delayed])),
    functor(Fresh, variables, Count),
    with_variables(Fresh, Delayed, Normal).

%!  all_pending(?Term, -Delayed) is det.
%   A copy in which the calls that were left are pending again.
all_pending(Term, Delayed) :-
    (   exposed(Term, Root)
    ->  map_arguments(Root, all_pending, Copy),
        (   is_call(Copy)
        ->  delay_call(Copy, Delayed)
        ;   Delayed = Copy
        )
    ;   Delayed = Term
    ).

%!  rewrite_fully(+Terms) is det.
%   Outermost first. What no rule rewrites is left as it stands.
rewrite_fully([]).
rewrite_fully([Term|Terms]) :-
    (   get_attr(Term, call, pending(Call, _, _))
    ->  (   narrow_call(Call, Term, [], Equations),
            unify_lazily(Equations)
        ->  true
        ;   replace_call(Term, Call)
        ),
        rewrite_fully([Term|Terms])
    ;   var(Term)
    ->  rewrite_fully(Terms)
    ;   term_variables(Term, Inner, Terms),
        rewrite_fully(Inner)
    ).

%!  with_variables(+Fresh, ?Term, -Open) is det.
with_variables(Fresh, Term, Open) :-
    (   nonvar(Term),
        Term = '@constant'(Number)
    ->  Position is Number + 1,
        arg(Position, Fresh, Open)
    ;   map_arguments(Term, with_variables(Fresh), Open)
    ).
