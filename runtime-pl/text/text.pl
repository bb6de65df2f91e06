% Characters, and numbers as text.
%
% A Char is an atom of one character, and a String is a list of them. The
% arguments of these primitives arrive fully evaluated.
%
% The surrogates are characters too, but later versions of SWI-Prolog allow none
% in an atom. There a surrogate has a stand-in of two characters, which sorts as
% it would: U+D7FF, and then the surrogate's code plus 0x800.

%!  prim_ord(+Char, -Code) is det.
prim_ord(Char, Code) :-
    string_code(1, Char, First),
    (   First == 0xD7FF,
        string_code(2, Char, Second)
    ->  Code is Second - 0x800
    ;   Code = First
    ).

%!  prim_chr(+Code, -Char) is det.
%   Code is clamped to the range of Unicode.
prim_chr(Code, Char) :-
    (   Code >= 0xD800,
        Code =< 0xDFFF
    ->  surrogate_character(Code, Char)
    ;   Clamped is max(0, min(Code, 0x10FFFF)),
        char_code(Char, Clamped)
    ).

%!  surrogate_character(+Code, -Char) is det.
surrogate_character(Code, Char) :-
    (   catch(atom_codes(Atom, [Code]), error(_, _), fail)
    ->  Char = Atom
    ;   Second is Code + 0x800,
        atom_codes(Char, [0xD7FF, Second])
    ).

%!  is_char(@Term) is semidet.
is_char(Term) :-
    atom(Term),
    (   atom_length(Term, 1)
    ->  true
    ;   is_stand_in(Term)
    ).

%!  is_stand_in(+Atom) is semidet.
is_stand_in(Atom) :-
    atom_codes(Atom, [0xD7FF, Second]),
    Second >= 0xE000,
    Second =< 0xE7FF.

%!  chars_atom(+Chars, -Atom) is det.
%   For a name or a message. A stand-in becomes U+FFFD.
chars_atom(Chars, Atom) :-
    without_stand_ins(Chars, Plain),
    atom_chars(Atom, Plain).

%!  without_stand_ins(+Chars, -Plain) is det.
without_stand_ins([], []).
without_stand_ins([Char|Chars], [Plain|Later]) :-
    (   atom_length(Char, 1)
    ->  Plain = Char
    ;   char_code(Plain, 0xFFFD)
    ),
    without_stand_ins(Chars, Later).

%!  prim_show_int(+Int, -Chars) is det.
prim_show_int(Int, Chars) :-
    number_chars(Int, Chars).

%!  prim_show_float(+Float, -Chars) is det.
%   The fewest digits that read back as Float, always with a point.
prim_show_float(Float, Chars) :-
    float_class(Float, Class),
    (   Class == nan
    ->  atom_chars('NaN', Chars)
    ;   Class \== infinite
    ->  float_numeral(Float, '', Numeral),
        atom_chars(Numeral, Chars)
    ;   Float > 0
    ->  atom_chars('Infinity', Chars)
    ;   atom_chars('-Infinity', Chars)
    ).

%!  float_numeral(+Float, +Plus, -Numeral) is det.
%   Float is finite, and Plus goes before a positive exponent. Only the digits
%   are Prolog's, since its versions differ in when they write an exponent.
float_numeral(Float, Plus, Numeral) :-
    atom_string(Float, Written),
    Size is abs(Float),
    (   Size >= 1.0e15,
        float_fractional_part(Size) =:= 0
    ->  scientific_numeral(Float, Written, Plus, Numeral)
    ;   Size < 0.0001,
        Size > 0
    ->  scientific_numeral(Float, Written, '', Numeral)
    ;   sub_string(Written, _, _, _, e)
    ->  format(string(Numeral), '~1f', [Float])
    ;   Numeral = Written
    ).

%!  scientific_numeral(+Float, +Written, +Plus, -Numeral) is det.
scientific_numeral(Float, Written, Plus, Numeral) :-
    split_string(Written, '.e', '-', [Whole, Fraction|Scale]),
    string_concat(Whole, Fraction, Padded),
    split_string(Padded, '', '0', [Digits]),
    once(sub_string(Padded, Zeros, _, _, Digits)),
    string_length(Whole, Places),
    (   Scale == []
    ->  Exponent is Places - Zeros - 1
    ;   once(sub_string(Written, _, _, After, e)),
        sub_string(Written, _, After, 0, Given),
        number_string(Exponent, Given)
    ),
    string_chars(Digits, [First|Others]),
    (   Others == []
    ->  Decimals = ['0']
    ;   Decimals = Others
    ),
    (   Float < 0
    ->  Sign = (-)
    ;   Sign = ''
    ),
    format(string(Numeral), '~w~w.~se~w~d', [Sign, First, Decimals, Plus, Exponent]).

%!  prim_read_float(+Chars, -Float) is det.
%   Chars are decimal digits with an optional fraction and exponent. Such a
%   text is refused by atom_number/2 only if its value is too large.
prim_read_float(Chars, Float) :-
    atom_chars(Numeral, Chars),
    (   atom_number(Numeral, Number),
        float(Number)
    ->  Float = Number
    ;   atom_concat(Numeral, e0, Scaled),
        atom_number(Scaled, Number)
    ->  Float = Number
    ;   Float is inf
    ).
