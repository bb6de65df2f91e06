% What a copy of a term must share with the term itself.
%
% That is outside(Variables, Identities). Variables are the free ones, and those
% that the end of a running evaluation will bind. Identities are those of the
% references. A copy is made of the term together with this, which is unified with
% the original afterwards.

%!  outside(?Term, -Outside) is det.
%   The compiler replaces this where it knows better.
outside(Term, Outside) :-
    find_outside(Term, Outside).

%!  find_outside(?Term, -Outside) is det.
find_outside(Term, outside(Variables, Identities)) :-
    outside_variables(Term, Variables),
    reachable_identities(Term, Identities).

%!  outside_variables(?Term, -Variables) is det.
%   The variables of Term, but for the values of its unevaluated thunks. Term is
%   cut into pieces first, because it may be cyclic or share much.
outside_variables(Term, Variables) :-
    term_variables(Term, All),
    (   (   All == []
        ;   is_unevaluated(Term, Value),
            All == [Value]
        )
    ->  Variables = []
    ;   findall(Marks, marked_variables(Term, Marks), [Marks]),
        unmarked(Marks, All, Variables)
    ).

%!  is_unevaluated(?Term, -Value) is semidet.
%   Term is a thunk whose evaluation has not begun.
is_unevaluated(Term, Value) :-
    nonvar(Term),
    Term = thunk(Call, Value),
    var(Value),
    \+ (   nonvar(Call),
           functor(Call, busy, _)
       ).

%!  marked_variables(?Term, -Marks) is det.
%   Marks are the variables of Term, with those of unevaluated thunks bound.
marked_variables(Term, Marks) :-
    copy_term_nat(Term, Copy),
    term_variables(Copy, Marks),
    '$factorize_term'(Copy, Skeleton, Pieces),
    mark_thunks(Skeleton-Pieces).

%!  mark_thunks(?Term) is det.
mark_thunks(Term) :-
    (   \+ compound(Term)
    ->  true
    ;   Term = [First|Rest]
    ->  mark_thunks(First),
        mark_thunks(Rest)
    ;   (   is_unevaluated(Term, Value)
        ->  Value = thunk,
            mark_fields(Term)
        ;   mark_lasting_variable(Term)
        ),
        Term =.. [_|Fields],
        mark_thunks(Fields)
    ).

%!  mark_fields(+Thunk) is det.
%   The fields that a thunk is yet to unpack are no free variables either.
mark_fields(thunk(Call, _)) :-
    (   nonvar(Call),
        Call = unpack(_, Pattern)
    ->  numbervars(Pattern, 0, _)
    ;   true
    ).

%!  mark_lasting_variable(+Term) is det.
%   Nor is the variable that keeps an evaluated thunk from being ground.
mark_lasting_variable(Term) :-
    (   Term = thunk(Busy, Value),
        compound(Busy),
        (   Busy = busy(_, Mark)
        ;   nonvar(Value),
            Busy = busy(Mark)
        )
    ->  ignore(Mark = thunk)
    ;   true
    ).

%!  unmarked(+Marks, +Variables, -Unmarked) is det.
unmarked([], [], []).
unmarked([Mark|Marks], [Variable|Variables], Unmarked) :-
    (   var(Mark),
        \+ is_identity(Variable)
    ->  Unmarked = [Variable|Later]
    ;   Unmarked = Later
    ),
    unmarked(Marks, Variables, Later).

%!  are_unbound(+Variables) is semidet.
%   None has been bound, not even to another of them.
are_unbound(Variables) :-
    term_variables(Variables, Unbound),
    Unbound == Variables.

%!  drop_attributes(+Variables) is det.
%   Keeps the conjuncts that wait, and the values of references, out of a copy.
drop_attributes([]).
drop_attributes([Variable|Variables]) :-
    del_attrs(Variable),
    drop_attributes(Variables).
