% Functions that users define in Prolog.
%
% The file beside a module is loaded into a Prolog module of that name, which sees
% none of the program's own predicates. The compiler gives its lines as
% external_file(Module, Name, Lines), and for each function that is used
% external_function(Module:Name/Arity, Place, ResultType).

%!  load_externals is det.
load_externals :-
    forall(external_file(Module, File, Lines), load_external_file(Module, File, Lines)),
    forall(external_function(Module:Name/Arity, Place, _),
           (   functor(Head, Name, Arity),
               predicate_property(Module:Head, defined)
           ->  true
           ;   external_file(Module, File, _),
               refuse('~w: ~w does not define the predicate ~q', [Place, File, Name/Arity])
           )).

%!  load_external_file(+Module, +File, +Lines) is det.
load_external_file(Module, File, Lines) :-
    atomic_list_concat(Lines, '\n', Text),
    set_module(Module:base(system)),
    statistics(errors, Before),
    setup_call_cleanup(open_string(Text, Stream),
                       (   set_stream(Stream, file_name(File)),
                           load_files(Module:File, [stream(Stream)])
                       ),
                       close(Stream)),
    (   statistics(errors, Before)
    ->  true
    ;   refuse('~w could not be loaded', [File])
    ).

%!  refuse(+Format, +Arguments) is det.
refuse(Format, Arguments) :-
    format(atom(Text), Format, Arguments),
    throw(refused(Text)).

%!  call_external(+Goal, +Site, -Result) is nondet.
%   A result of the wrong type would make the program fail for no visible reason.
call_external(Module:Goal, Site, Result) :-
    catch(call(Module:Goal, Value), error(Formal, Context),
          external_error(Formal, Context, Site)),
    functor(Goal, Name, _),
    once(external_function(Module:Name/_, _, Type)),
    (   has_type(Value, Type)
    ->  Result = Value
    ;   format(atom(Text), '~w gives ~W, which does not have its type',
               [Site, Value, [quoted(true), max_depth(10)]]),
        raise(error, Text)
    ).

%!  external_error(+Formal, ?Context, +Site) is det.
external_error(Formal, Context, Site) :-
    (   exception_error(error(Formal, Context), _, Reason)
    ->  format(atom(Text), '~w: ~w', [Site, Reason]),
        raise(error, Text)
    ;   throw(error(Formal, Context))
    ).

%!  has_type(?Value, +Type) is semidet.
%   A type without constructors holds any term.
has_type(Value, Type) :-
    (   var(Value)
    ->  true
    ;   Type = of(list, Element)
    ->  (   Value = [First|Rest]
        ->  has_type(First, Element),
            has_type(Rest, Type)
        ;   Value == []
        )
    ;   Type == 'Prelude.Int'
    ->  integer(Value)
    ;   Type == 'Prelude.Float'
    ->  float(Value)
    ;   Type == 'Prelude.Char'
    ->  is_char(Value)
    ;   Type == function
    ->  Value = partial(_, _)
    ;   constructor(Value, Type, _, Fields)
    ->  have_types(Fields)
    ;   \+ constructor(_, Type, _, _)
    ).

%!  have_types(+Fields) is semidet.
have_types([]).
have_types([Value-Type|Fields]) :-
    has_type(Value, Type),
    have_types(Fields).
