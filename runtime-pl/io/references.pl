% The references of Data.IORef.
%
% A reference is ref(Identity). Identity is a variable that is never bound, and
% its attribute `contents` is the value. So no walk over a term enters the value,
% and a copy that keeps the variables keeps the references.

%!  prim_new_ref(?Value, -Ref) is det.
%   The inner term keeps an update from binding a Value that is a variable.
prim_new_ref(Value, ref(Identity)) :-
    put_attr(Identity, contents, holding(Value)).

%!  prim_read_ref(?Ref, -Value) is det.
prim_read_ref(Ref, Value) :-
    rigid(Ref, '`readIORef`', ref(Identity)),
    effect,
    get_attr(Identity, contents, holding(Value)).

%!  prim_write_ref(?Ref, ?Value, -Unit) is det.
prim_write_ref(Ref, Value, unit) :-
    rigid(Ref, '`writeIORef`', ref(Identity)),
    effect,
    put_attr(Identity, contents, holding(Value)),
    checkpoint.

%!  is_identity(?Term) is semidet.
is_identity(Term) :-
    get_attr(Term, contents, _).

%!  is_reference(+Head) is semidet.
is_reference(ref(Identity)) :-
    is_identity(Identity).

%!  reachable_identities(?Term, -Identities) is det.
%   Of the references in Term, and in their values.
reachable_identities(Term, Identities) :-
    term_attvars(Term, Attributed),
    only_identities(Attributed, Identities).

%!  only_identities(+Variables, -Identities) is det.
only_identities([], []).
only_identities([Variable|Variables], Identities) :-
    (   is_identity(Variable)
    ->  Identities = [Variable|Later]
    ;   Identities = Later
    ),
    only_identities(Variables, Later).
