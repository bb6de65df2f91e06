% The strategies that differ in the positions at which they may narrow a term.
%
% The goal and narrow_call/4 are those of stepwise.pl, and the first equation is
% solved first. A pending call is a position that may still be narrowed. A call is
% left before it is unified with anything, so none is ever shared.

%!  narrow_anywhere(+Equations) is nondet.
%   Simple narrowing: the calls that a substitution has brought in count too.
narrow_anywhere([]).
narrow_anywhere([Left = Right|Rest]) :-
    all_pending(Left, NewLeft),
    all_pending(Right, NewRight),
    unify_or_narrow(any_call, [NewLeft = NewRight|Rest], Next),
    narrow_anywhere(Next).

%!  narrow_basic(+Equations, +Select) is nondet.
%   Basic narrowing, at each of the pending calls that Select gives.
narrow_basic([], _).
narrow_basic([Equation|Rest], Select) :-
    unify_or_narrow(Select, [Equation|Rest], Next),
    narrow_basic(Next, Select).

%!  unify_or_narrow(+Select, +Equations, -Next) is nondet.
%   A binding that is reducible is dropped at once, and not with its answer.
unify_or_narrow(Select, [Equation|Rest], Next) :-
    (   leave_calls(Equation),
        term_variables(Equation, Variables),
        Bindings =.. [bindings|Variables],
        unify_as_written(Equation),
        is_irreducible(Bindings),
        Next = Rest
    ;   call(Select, Equation, Pending),
        narrow_at(Pending, [Equation|Rest], Next)
    ).

%!  unify_as_written(+Equation) is semidet.
unify_as_written(Left = Right) :-
    leave_calls(Left-Right),
    unify_with_occurs_check(Left, Right).

%!  narrow_at(+Pending, +Equations, -Next) is nondet.
narrow_at(Pending, Equations, Next) :-
    get_attr(Pending, call, pending(Call, _, _)),
    leave_calls(Call),
    narrow_call(Call, Pending, Equations, Next).

%!  leave_calls(?Term) is det.
%   Each pending call of Term stays as it stands.
leave_calls(Term) :-
    (   first_call(Term, Pending, Call)
    ->  replace_call(Pending, Call),
        leave_calls(Term)
    ;   true
    ).

%!  any_call(?Term, -Pending) is nondet.
%   From left to right, each call before those in its arguments.
any_call(Term, Pending) :-
    term_variables(Term, Variables),
    element_of(Outer, Variables),
    get_attr(Outer, call, pending(Call, _, _)),
    (   Pending = Outer
    ;   any_call(Call, Pending)
    ).

%!  call_from_left(?Term, -Pending) is nondet.
%   As any_call/2, and leaves the calls that are strictly left of Pending.
call_from_left(Term, Pending) :-
    call_after(Term, Pending, Before, []),
    leave_calls(Before).

%!  call_after(?Term, -Pending, -Before, ?End) is nondet.
%   Before has the subterms that are strictly left of Pending, up to End.
call_after(Term, Pending, Before, End) :-
    (   var(Term)
    ->  get_attr(Term, call, pending(Call, _, _)),
        (   Pending = Term,
            Before = End
        ;   call_after(Call, Pending, Before, End)
        )
    ;   Term =.. [_|Arguments],
        call_among(Arguments, Pending, Before, End)
    ).

%!  call_among(+Terms, -Pending, -Before, ?End) is nondet.
call_among([Term|Terms], Pending, Before, End) :-
    (   call_after(Term, Pending, Before, End)
    ;   Before = [Term|Later],
        call_among(Terms, Pending, Later, End)
    ).

%!  narrow_lse(+Equations) is nondet.
%   LSE narrowing: left-to-right basic narrowing, where every instance of a
%   derivation must rewrite leftmost innermost, by the first rule that applies.
narrow_lse(Equations) :-
    narrow_lse(Equations, []).

%!  narrow_lse(+Equations, +Tests) is nondet.
%   Tests are those of the earlier steps that a binding may still make fail. The
%   left test is on Before, the sub test on Arguments, and the epsilon test on Call.
narrow_lse([], _).
narrow_lse([Equation|Rest], Tests) :-
    (   unify_as_written(Equation),
        Equation = (Solved = _),
        Next = Rest,
        More = [normal(Solved)|Tests]
    ;   call_after(Equation, Pending, Before, Arguments),
        get_attr(Pending, call, pending(Call, _, _)),
        Call =.. [_|Arguments],
        leave_calls(Before),
        narrow_call(Call, Pending, [Equation|Rest], [Place|Next]),
        normal_tests(Before, [first_rule(Call, Place)|Tests], More)
    ),
    pass_tests(More, Open),
    narrow_lse(Next, Open).

%!  pass_tests(+Tests, -Open) is semidet.
%   Variables are constants for this. Open is what a binding may still make fail.
pass_tests(Tests, Open) :-
    (   Tests == []
    ->  Open = []
    ;   \+ (   as_constants(Tests, Fixed),
               element_of(Test, Fixed),
               fails_test(Test)
           ),
        open_tests(Tests, Repeated),
        sort(Repeated, Open)
    ).

%!  open_tests(+Tests, -Open) is det.
open_tests([], []).
open_tests([Test|Tests], Open) :-
    (   ( ground(Test) ; Test = first_rule(_, 0) )
    ->  open_tests(Tests, Open)
    ;   Test = normal(Term),
        nonvar(Term),
        \+ is_call(Term)
    ->  Term =.. [_|Parts],
        normal_tests(Parts, Tests, More),
        open_tests(More, Open)
    ;   Open = [Test|Later],
        open_tests(Tests, Later)
    ).

%!  normal_tests(+Terms, +Tests, -More) is det.
normal_tests([], Tests, Tests).
normal_tests([Term|Terms], Tests, [normal(Term)|More]) :-
    normal_tests(Terms, Tests, More).

%!  fails_test(+Test) is nondet.
%   The program gives is_earlier_redex(+Call, +Place). A rule that overlaps no other
%   has the place 0.
fails_test(normal(Term)) :-
    holds_redex(Term).
fails_test(first_rule(Call, Place)) :-
    Place > 0,
    holds_soon(is_earlier_redex(Call, Place)).

%!  narrow_outermost(+Equations) is nondet.
%   Outermost narrowing. The program gives unifies_with_rule(?Call).
narrow_outermost([]).
narrow_outermost([Left = Right|Rest]) :-
    all_pending(Left, NewLeft),
    all_pending(Right, NewRight),
    (   any_call(NewLeft-NewRight, Pending),
        get_attr(Pending, call, pending(Call, _, _)),
        \+ \+ (   leave_calls(Call),
                  unifies_with_rule(Call)
              )
    ->  narrow_at(Pending, [NewLeft = NewRight|Rest], Next)
    ;   unify_as_written(NewLeft = NewRight),
        Next = Rest
    ),
    narrow_outermost(Next).
