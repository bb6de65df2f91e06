% The pending calls of rule files, and plain lazy narrowing.
%
% A call that is still to be evaluated is a variable with the attribute `call`,
% whose value is pending(Call, Progress, Pass). Evaluating it takes the attribute
% away and binds the variable, so a call is shared and leaves no trace, and
% term_variables/2 finds the outermost calls of a term. Nothing ever unifies a
% pending call with a term. Progress is for stepwise.pl, and Pass for simplify.pl.
%
% A function's symbol in a term proper is a call that was left as it stands.

%!  delay_call(+Call, -Pending) is det.
delay_call(Call, Pending) :-
    put_attr(Pending, call, pending(Call, start, none)).

%!  replace_call(+Pending, ?Term) is det.
replace_call(Pending, Term) :-
    del_attr(Pending, call),
    Pending = Term.

%!  exposed(?Term, -Root) is semidet.
%   Root is Term, or its call if it is pending. Fails for a free variable.
exposed(Term, Root) :-
    (   nonvar(Term)
    ->  Root = Term
    ;   get_attr(Term, call, pending(Root, _, _))
    ).

%!  known_root(?Term, -Key) is det.
%   Key is Term unless that is pending, so it selects the rules that may fit.
known_root(Term, Key) :-
    (   attvar(Term)
    ->  true
    ;   Key = Term
    ).

%!  may_unify(?Left, ?Right) is semidet.
%   They do not clash outside their pending calls.
may_unify(Left, Right) :-
    unifiable(Left, Right, _).

%!  sort_variables(+Variables, -Pending, -Free) is det.
sort_variables([], [], []).
sort_variables([Variable|Variables], Pending, Free) :-
    (   get_attr(Variable, call, _)
    ->  Pending = [Variable|MorePending],
        sort_variables(Variables, MorePending, Free)
    ;   Free = [Variable|MoreFree],
        sort_variables(Variables, Pending, MoreFree)
    ).

%!  free_variables_in(?Term, -Free) is det.
%   Those inside its pending calls too.
free_variables_in(Term, Free) :-
    term_attvars(Term, Pending),
    map_each(Pending, exposed, Calls),
    term_variables(Term-Calls, Variables),
    sort_variables(Variables, _, Free).

%!  split_equation(?Left, ?Right, +Rest, -Equations) is semidet.
%   Unifies the roots of two terms that are not pending. Equations has what
%   remains of that in front of Rest.
split_equation(Left, Right, Rest, Equations) :-
    (   var(Left)
    ->  bind_around_calls(Left, Right, Rest, Equations)
    ;   var(Right)
    ->  bind_around_calls(Right, Left, Rest, Equations)
    ;   compound(Left)
    ->  compound(Right),
        compound_name_arguments(Left, Name, Lefts),
        compound_name_arguments(Right, Name, Rights),
        pair_equations(Lefts, Rights, Rest, Equations)
    ;   Left == Right,
        Equations = Rest
    ).

%!  bind_around_calls(-Variable, ?Term, +Rest, -Equations) is semidet.
%   Binds Variable to Term with a new variable and an equation for each pending
%   call. So the occurs check does not look inside those.
bind_around_calls(Variable, Term, Rest, Equations) :-
    term_variables(Term, Variables),
    sort_variables(Variables, Pending, Free),
    (   Pending == []
    ->  unify_with_occurs_check(Variable, Term),
        Equations = Rest
    ;   copy_term_nat(Free-Pending-Term, Free-Holes-Skeleton),
        unify_with_occurs_check(Variable, Skeleton),
        pair_equations(Holes, Pending, Rest, Equations)
    ).

%!  pair_equations(+Lefts, +Rights, +Rest, -Equations) is semidet.
pair_equations([], [], Rest, Rest).
pair_equations([Left|Lefts], [Right|Rights], Rest, [Left = Right|Equations]) :-
    pair_equations(Lefts, Rights, Rest, Equations).

%!  force_call(?Term) is nondet.
%   Evaluates Term to head normal form, by the program's evaluate_call/2.
force_call(Term) :-
    (   get_attr(Term, call, pending(Call, _, _))
    ->  del_attr(Term, call),
        evaluate_call(Call, Term)
    ;   true
    ).

%!  force_into(?Term, -Head) is nondet.
%   Term is made to refer to Head, and not Head to Term, so that a long line of
%   rules that each give an argument builds no chain of references.
force_into(Term, Head) :-
    (   get_attr(Term, call, pending(Call, _, _))
    ->  replace_call(Term, Head),
        evaluate_call(Call, Head)
    ;   Head = Term
    ).

%!  strictly_equal(?Left, ?Right) is nondet.
strictly_equal(Left, Right) :-
    all_strictly_equal([Left = Right]).

%!  all_strictly_equal(+Equations) is nondet.
all_strictly_equal([]).
all_strictly_equal([Left = Right|Rest]) :-
    force_call(Left),
    force_call(Right),
    split_equation(Left, Right, Rest, Equations),
    all_strictly_equal(Equations).

%!  new_ticket(-Ticket) is det.
%   The copies of a branch share it, on any thread. Only one can take it, and so
%   it commits a call to one rule where the others have been set aside already.
new_ticket(Ticket) :-
    trie_new(Ticket).

%!  take_ticket(+Ticket) is semidet.
take_ticket(Ticket) :-
    trie_insert(Ticket, taken).

%!  is_untaken(+Ticket) is semidet.
is_untaken(Ticket) :-
    \+ trie_lookup(Ticket, taken, _).
