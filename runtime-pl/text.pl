% Characters, and numbers as text.
%
% A Char is an atom of one character, and a String is a list of them. The
% arguments of these primitives arrive fully evaluated.

%!  prim_ord(+Char, -Code) is det.
prim_ord(Char, Code) :-
    char_code(Char, Code).

%!  prim_chr(+Code, -Char) is det.
%   Code is clamped to the range of Unicode. Surrogates are characters like
%   any other, which char_code/2 refuses to make and atom_codes/2 does not.
prim_chr(Code, Char) :-
    Clamped is max(0, min(Code, 0x10FFFF)),
    atom_codes(Char, [Clamped]).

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
    ->  number_chars(Float, Written),
        without_plus_sign(Written, Chars)
    ;   Float > 0
    ->  atom_chars('Infinity', Chars)
    ;   atom_chars('-Infinity', Chars)
    ).

%!  without_plus_sign(+Written, -Chars) is det.
%   Turns the exponent of 1.0e+22 into that of 1.0e22.
without_plus_sign([], []).
without_plus_sign([Char|Written], Chars) :-
    (   Char == '+'
    ->  Chars = Written
    ;   Chars = [Char|Rest],
        without_plus_sign(Written, Rest)
    ).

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

%!  term_expansion(+Wrapped, -Clause) is semidet.
%   Puts into a clause the characters that Prolog's reader refuses. The compiler
%   writes with_surrogates([Var-Code, ...], Clause).
term_expansion(with_surrogates(Pairs, Clause), Clause) :-
    surrogate_characters(Pairs).

%!  surrogate_characters(+Pairs) is det.
surrogate_characters([]).
surrogate_characters([Char-Code|Pairs]) :-
    atom_codes(Char, [Code]),
    surrogate_characters(Pairs).
