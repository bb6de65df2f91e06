% The predicates of a module that `build --library` has written.
%
% An entry is a function without arguments. It gives a term that holds an
% unevaluated call, and then a free variable for each of its dictionaries and
% arguments. So the compiled code assumes no more about a caller in Prolog than
% about any context that binds those variables.
%
% The host's own variables never enter the program. They are bound when an answer
% is complete, so their constraints see no thunk and run under the host's flags.

%!  call_function(+Name, +Kind, +Entry, +Context, +Typed) is nondet.
%   Typed is Term-Type for the result and then for each argument. Context lists
%   the constraints on the types as Class-Types. Kind is `value` or `action`.
call_function(Name, Kind, Entry, Context, Typed) :-
    admitted(Name, Context, Typed, [Expected|Arguments], Unknowns),
    unknown_parts(Unknowns, Variables, Types, Open),
    catch(with_own_flags(settled(Kind, Entry, Arguments, Expected, Open, Values)),
          Exception, host_exception(Exception, Name)),
    outgoing_each(Values, Types, Terms),
    Variables = Terms.

%!  admitted(+Name, +Context, +Typed, -Values, -Unknowns) is det.
%   Values are the result, the dictionaries and the arguments, or else it throws.
admitted(Name, Context, Typed, [Expected|Values], Unknowns) :-
    duplicate_term(fault(none), Fault),
    (   \+ acyclic_term(Typed)
    ->  throw(error(type_error(acyclic_term, Typed), context(Name, _)))
    ;   incoming_all(Typed, Fault, [Expected|Arguments], Occurrences),
        keysort(Occurrences, Sorted),
        shared_unknowns(Sorted, Unknowns),
        dictionaries(Context, Typed, Fault, Dictionaries)
    ->  joined(Dictionaries, Arguments, Values)
    ;   Fault = fault(Formal-Detail),
        throw(error(Formal, context(Name, Detail)))
    ).

%!  note_fault(+Fault, +Formal, ?Detail) is failure.
%   Keeps the first reason why the arguments are refused.
note_fault(Fault, Formal, Detail) :-
    arg(1, Fault, none),
    nb_setarg(1, Fault, Formal-Detail),
    fail.

%!  shared_unknowns(+Occurrences, -Unknowns) is det.
%   A variable has one value for all its occurrences at one type.
shared_unknowns([], []).
shared_unknowns([Variable-Meaning|Occurrences], Unknowns) :-
    (   Occurrences = [Next-NextMeaning|_],
        Next == Variable,
        unify_with_occurs_check(Meaning, NextMeaning)
    ->  Unknowns = Later
    ;   Unknowns = [Variable-Meaning|Later]
    ),
    shared_unknowns(Occurrences, Later).

%!  unknown_parts(+Unknowns, -Variables, -Types, -Values) is det.
unknown_parts([], [], [], []).
unknown_parts([Variable-(Value-Type)|Unknowns], [Variable|Variables], [Type|Types],
              [Value|Values]) :-
    unknown_parts(Unknowns, Variables, Types, Values).

%!  dictionaries(+Context, +Typed, +Fault, -Dictionaries) is nondet.
%   A type that no argument determines is Int, or else Float.
dictionaries(Context, Typed, Fault, Dictionaries) :-
    term_variables(Context, Undetermined),
    (   map_each(Undetermined, default_type, Undetermined),
        map_each(Context, dictionary, Dictionaries)
    ;   Undetermined \== [],
        note_fault(Fault, instantiation_error, 'the arguments determine no instance')
    ;   unmet_class(Context, Class),
        map_each(Typed, typed_term, [_|Arguments]),
        note_fault(Fault, type_error(Class, Arguments), 'the class has no instance for these')
    ).

%!  unmet_class(+Context, -Class) is semidet.
unmet_class([Constraint|Context], Class) :-
    (   ground(Constraint),
        dictionary(Constraint, _)
    ->  unmet_class(Context, Class)
    ;   Constraint = Class-_
    ).

%!  typed_term(+Typed, -Term) is det.
typed_term(Term-_, Term).

%!  default_type(?Variable, -Type) is multi.
default_type(_, 'Prelude.Int').
default_type(_, 'Prelude.Float').

%!  dictionary(+Constraint, -Dictionary) is semidet.
%   The compiler gives class_instance(Class, Types, Entry, Context).
dictionary(Class-Inferred, Dictionary) :-
    map_each(Inferred, declared_type, Types),
    once(class_instance(Class, Types, Entry, Context)),
    ground(Context),
    map_each(Context, dictionary, Dictionaries),
    open_entry(Entry, Dictionaries, Value),
    hnf(Value, Dictionary).

%!  open_entry(+Entry, +Arguments, -Value) is det.
open_entry(Entry, Arguments, Value) :-
    call(Entry, Opened),
    Opened =.. [_, Value|Arguments].

%!  settled(+Kind, +Entry, +Arguments, ?Expected, ?Open, -Values) is nondet.
%   Values are those of the variables Open in an answer. To drop a branch that
%   waits would make an unknown answer look like none, so that is an error.
settled(Kind, Entry, Arguments, Expected, Open, Values) :-
    run_until(entry_answer(Kind, Entry, Arguments, Expected, Open, Values),
              wait(_, Where), Left),
    (   Left \== []
    ->  waiting_site(Where, Site),
        throw(suspended(Site))
    ;   Kind == action
    ->  !
    ;   true
    ).

%!  entry_answer(+Kind, +Entry, +Arguments, ?Expected, ?Open, -Values) is nondet.
%   What is known of the result guides the evaluation.
entry_answer(Kind, Entry, Arguments, Expected, Open, Values) :-
    (   var(Expected),
        term_variables(Arguments, Variables),
        term_variables(Variables-Expected, More),
        More \== Variables
    ->  Meet = (=)
    ;   Meet = strict_unify
    ),
    open_entry(Entry, Arguments, Call),
    (   Kind == action
    ->  perform_action(Call, Result)
    ;   Result = Call
    ),
    call(Meet, Result, Expected),
    prim_normal_form([Expected|Open], [_|Values]).

%!  host_exception(+Exception, +Name) is det.
host_exception(Exception, Name) :-
    (   Exception = curry_error(_, _)
    ->  throw(error(Exception, context(Name, _)))
    ;   Exception == suspended(itself)
    ->  host_exception(curry_error(error, 'a value is needed for its own evaluation'), Name)
    ;   Exception = suspended(Site)
    ->  format(atom(Text), '~w waits for a free variable', [Site]),
        throw(error(instantiation_error, context(Name, Text)))
    ;   throw(Exception)
    ).

%!  with_own_flags(+Goal) is nondet.
%   The host has its flags back whenever control leaves Goal.
with_own_flags(Goal) :-
    standard_flags(Own),
    replace_flags(Own, Host),
    Saved = saved(Host),
    (   catch(( reset_globals,
                call_cleanup(Goal, Finished = true)
              ), Exception, true),
        restore_flags(Saved),
        (   nonvar(Exception)
        ->  throw(Exception)
        ;   Finished == true
        ->  !
        ;   (   true
            ;   replace_flags(Own, Now),
                nb_setarg(1, Saved, Now),
                fail
            )
        )
    ;   restore_flags(Saved),
        fail
    ).

%!  restore_flags(+Saved) is det.
restore_flags(saved(Flags)) :-
    replace_flags(Flags, _).

%!  load_library_externals is det.
load_library_externals :-
    catch(with_own_flags(load_externals), refused(Text),
          throw(error(curry_error(error, Text), _))).
