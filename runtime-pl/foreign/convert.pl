% Between the terms of a host program and the values of a library, by type.
%
% A type is as for constructor/4, and may hold variables, which the terms
% determine. Two types are added:
%
%   - any: every term, with its symbols tagged as those of a rule file are
%   - char: a Char that was inferred from an atom. A list of these stays a list,
%     where one of 'Prelude.Char' goes out as a string.

%!  incoming_all(+Typed, +Fault, -Values, -Occurrences) is nondet.
%   Converts each Term-Type. Occurrences has Variable-(Value-Type) for each
%   occurrence of a variable. A term that does not fit is noted in Fault.
incoming_all(Typed, Fault, Values, Occurrences) :-
    map_each(Typed, typed_task, Tasks),
    map_each(Tasks, task_value, Values),
    incoming(Tasks, Fault, Occurrences).

%!  typed_task(+Typed, -Task) is det.
typed_task(Term-Type, Term-(_-Type)).

%!  task_value(+Task, -Value) is det.
task_value(_-(Value-_), Value).

%!  incoming(+Tasks, +Fault, -Occurrences) is nondet.
incoming([], _, []).
incoming([Task|Tasks], Fault, Occurrences) :-
    Task = Term-(Value-Type),
    (   var(Term)
    ->  Occurrences = [Task|Later],
        incoming(Tasks, Fault, Later)
    ;   incoming_root(Term, Type, Value, Tasks, Next)
    *-> incoming(Next, Fault, Occurrences)
    ;   expected_name(Type, Name),
        note_fault(Fault, type_error(Name, Term), _)
    ).

%!  incoming_root(+Term, ?Type, -Value, +Tasks, -Next) is nondet.
%   Next has the parts of Term in front of Tasks.
incoming_root(Term, Type, Value, Tasks, Next) :-
    (   Type == any
    ->  incoming_symbol(Term, Value, Tasks, Next)
    ;   Term = [First|Rest]
    ->  Type = of(list, Element),
        Value = [Head|Tail],
        Next = [First-(Head-Element), Rest-(Tail-Type)|Tasks]
    ;   string(Term)
    ->  Type = of(list, Element),
        once(( Element = 'Prelude.Char' ; Element = char ; Element = any )),
        string_chars(Term, Chars),
        Next = [Chars-(Value-Type)|Tasks]
    ;   nonvar(Type),
        plain_type(Term, Type)
    ->  Value = Term,
        Next = Tasks
    ;   incoming_constructor(Term, Type, Value, Tasks, Next)
    ;   var(Type),
        plain_type(Term, Type),
        Value = Term,
        Next = Tasks
    ).

%!  plain_type(+Term, ?Type) is semidet.
plain_type(Term, Type) :-
    (   integer(Term)
    ->  Type = 'Prelude.Int'
    ;   float(Term)
    ->  Type = 'Prelude.Float'
    ;   Term == []
    ->  Type = of(list, _)
    ;   is_char(Term),
        (   Type == 'Prelude.Char'
        ->  true
        ;   Type = char
        )
    ).

%!  incoming_constructor(+Term, ?Type, -Value, +Tasks, -Next) is nondet.
incoming_constructor(Term, Type, Value, Tasks, Next) :-
    root_and_parts(Term, Functor, Parts),
    (   Functor == tuple,
        Parts = [_|Others],
        Others \== []
    ->  length(Others, Commas),
        format(atom(Name), '(~*c)', [Commas, 44])
    ;   lower_constructor(Curry, Functor)
    ->  Name = Curry
    ;   \+ lower_constructor(Functor, _),
        Name = Functor
    ),
    constructor(Value, Type, Name, Fields),
    field_tasks(Parts, Fields, Tasks, Next).

%!  lower_constructor(?Name, ?Functor) is nondet.
lower_constructor('True', true).
lower_constructor('False', false).
lower_constructor('()', unit).

%!  root_and_parts(+Term, -Root, -Parts) is semidet.
%   Fails for a dict, and for a compound term without arguments.
root_and_parts(Term, Root, Parts) :-
    (   compound(Term)
    ->  \+ is_dict(Term),
        compound_name_arguments(Term, Root, Parts),
        Parts \== []
    ;   Root = Term,
        Parts = []
    ).

%!  field_tasks(+Parts, +Fields, +Tasks, -Next) is semidet.
field_tasks([], [], Tasks, Tasks).
field_tasks([Part|Parts], [Field|Fields], Tasks, [Part-Field|Next]) :-
    field_tasks(Parts, Fields, Tasks, Next).

%!  incoming_symbol(+Term, -Value, +Tasks, -Next) is semidet.
%   The compiler gives defined_symbol(Name, Arity) for the functions of a rule
%   file, which are no data.
incoming_symbol(Term, Value, Tasks, Next) :-
    root_and_parts(Term, Root, Parts),
    length(Parts, Arity),
    \+ defined_symbol(Root, Arity),
    tagged_spelling(Root, Tagged),
    map_each(Parts, untyped_field, Fields),
    field_tasks(Parts, Fields, Tasks, Next),
    map_each(Fields, typed_term, Values),
    Value =.. [Tagged|Values].

%!  untyped_field(?Part, -Field) is det.
untyped_field(_, _-any).

%!  tagged_spelling(+Name, -Tagged) is det.
%   The inverse of own_spelling/2. The compiler gives float_symbol(Float, Tagged)
%   for the floats that a rule file spells.
tagged_spelling(Name, Tagged) :-
    (   float(Name)
    ->  (   float_symbol(Name, Known)
        ->  Tagged = Known
        ;   format(atom(Tagged), '@float ~q', [Name])
        )
    ;   string(Name)
    ->  atom_concat('@string ', Name, Tagged)
    ;   atom(Name),
        (   sub_atom(Name, 0, 1, _, @)
        ;   reserved_functor(Name)
        )
    ->  atom_concat('@atom ', Name, Tagged)
    ;   Tagged = Name
    ).

%!  expected_name(?Type, -Name) is det.
%   What a type error calls Type.
expected_name(Type, Name) :-
    (   var(Type)
    ->  Name = curry_value
    ;   Type = of(Head, _)
    ->  expected_name(Head, Name)
    ;   prolog_type_name(Type, Known)
    ->  Name = Known
    ;   Name = Type
    ).

%!  prolog_type_name(+Type, -Name) is semidet.
prolog_type_name('Prelude.Int', integer).
prolog_type_name('Prelude.Float', float).
prolog_type_name('Prelude.Char', character).
prolog_type_name('Prelude.Bool', boolean).
prolog_type_name(char, character).
prolog_type_name(any, constructor_term).

%!  declared_type(+Inferred, -Type) is det.
declared_type(Inferred, Type) :-
    (   Inferred == char
    ->  Type = 'Prelude.Char'
    ;   map_arguments(Inferred, declared_type, Type)
    ).

%!  outgoing_each(+Values, +Types, -Terms) is det.
outgoing_each([], [], []).
outgoing_each([Value|Values], [Type|Types], [Term|Terms]) :-
    outgoing(Value-Type, Term),
    outgoing_each(Values, Types, Terms).

%!  outgoing(+Typed, -Term) is det.
%   Typed is Value-Type, for a Value in normal form. No string can hold the
%   stand-in of a surrogate.
outgoing(Value-Type, Term) :-
    (   (   var(Value)
        ;   var(Type)
        )
    ->  Term = Value
    ;   Type == any
    ->  untagged(Value, Term)
    ;   Type = of(list, Element)
    ->  (   Element == 'Prelude.Char',
            ground(Value),
            catch(string_chars(String, Value), error(type_error(_, _), _), fail)
        ->  Term = String
        ;   outgoing_list(Value, Element, Term)
        )
    ;   constructor(Value, Type, Name, Fields)
    ->  map_each(Fields, outgoing, Parts),
        outgoing_functor(Name, Functor),
        Term =.. [Functor|Parts]
    ;   Term = Value
    ).

%!  outgoing_list(?Values, ?Element, -Terms) is det.
outgoing_list(Values, Element, Terms) :-
    (   nonvar(Values),
        Values = [Value|Rest]
    ->  Terms = [Term|Later],
        outgoing(Value-Element, Term),
        outgoing_list(Rest, Element, Later)
    ;   Terms = Values
    ).

%!  outgoing_functor(+Name, -Functor) is det.
outgoing_functor(Name, Functor) :-
    (   lower_constructor(Name, Lower)
    ->  Functor = Lower
    ;   sub_atom(Name, 0, 2, _, '(,')
    ->  Functor = tuple
    ;   Functor = Name
    ).
