% Constraints and the searches that copy terms. What the searches call here does
% nothing. In a program with a solver, the compiler has each NAME call solver_NAME.
%
% A solver's attributes cannot just be copied: clpr relies on the order of
% variables, and clpb on numbers from a counter that backtracking resets. So a copy
% takes the constraints along as goals, which are stated again.

%!  packed(?Term, -Packed) is det.
packed(Term, Term).

%!  solver_packed(?Term, -Packed) is det.
solver_packed(Term, Copy-Goals) :-
    copy_term(Term, Copy, Goals).

%!  unpacked(+Packed, ?Term) is nondet.
unpacked(Term, Term).

%!  solver_unpacked(+Packed, ?Term) is nondet.
solver_unpacked(Term-Goals, Term) :-
    restate(Goals).

%!  restate(+Goals) is nondet.
%   clpr does not name its module.
restate([]).
restate([Goal|Goals]) :-
    (   Goal = {_}
    ->  solve_goal(Goal, clpr)
    ;   call(Goal)
    ),
    restate(Goals).

%!  hide_constraints(+Variables) is det.
%   On the variables from outside a search, so that it can tell whether it adds any.
hide_constraints(_).

%!  solver_hide_constraints(+Variables) is det.
solver_hide_constraints(Variables) :-
    b_setval(hidden_variables, Variables),
    drop_attributes(Variables).

%!  is_hidden(?Variable) is semidet.
is_hidden(Variable) :-
    nb_current(hidden_variables, Variables),
    element_of(Hidden, Variables),
    Hidden == Variable,
    !.

%!  are_unconstrained(+Variables) is semidet.
are_unconstrained(_).

%!  solver_are_unconstrained(+Variables) is semidet.
solver_are_unconstrained(Variables) :-
    \+ (   element_of(Variable, Variables),
           element_of(Attribute, [clpfd, clpqr_itf, itf, clpqr_geler, geler, clpb]),
           get_attr(Variable, Attribute, _)
       ).
