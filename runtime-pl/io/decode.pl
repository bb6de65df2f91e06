% From the bytes of a stream to characters.
%
% A reader is reader(Stream, Name, Encoding), where Stream gives each byte as a
% character. Encoding is `utf8`, utf16(Order) or utf32(Order), with the byte order
% `big` or `little`. It is `decoded` for a stream that gives characters already.
%
% What the encoding does not allow is read as U+FFFD. Prolog's own decoders would
% warn each time, and its versions differ in what they allow.
%
% Bytes0 are bytes that have been taken from the stream already. They are read
% first, and Bytes are those left of them.

%!  read_mark(+Stream, -Encoding) is det.
%   Takes the byte order mark, if there is one.
read_mark(Stream, Encoding) :-
    (   byte_order_mark(Mark, Marked),
        comes_next(Mark, 1, Stream)
    ->  Encoding = Marked,
        length(Mark, Length),
        read_string(Stream, Length, _)
    ;   Encoding = utf8
    ).

%!  byte_order_mark(?Bytes, ?Encoding) is nondet.
byte_order_mark([0xEF, 0xBB, 0xBF], utf8).
byte_order_mark([0xFF, 0xFE, 0, 0], utf32(little)).
byte_order_mark([0, 0, 0xFE, 0xFF], utf32(big)).
byte_order_mark([0xFF, 0xFE], utf16(little)).
byte_order_mark([0xFE, 0xFF], utf16(big)).

%!  comes_next(+Bytes, +Position, +Stream) is semidet.
%   Looks ahead one byte at a time, so as to wait for no more than it must.
comes_next([], _, _).
comes_next([Byte|Bytes], Position, Stream) :-
    peek_string(Stream, Position, Ahead),
    string_code(Position, Ahead, Byte),
    Next is Position + 1,
    comes_next(Bytes, Next, Stream).

%!  code_from(+Reader, +Byte, -Code) is det.
%   Code is that of the character that begins with Byte. Both are -1 at the end.
code_from(Reader, Byte, Code) :-
    (   (   Byte < 0
        ;   Byte < 0x80,
            Reader = reader(_, _, utf8)
        )
    ->  Code = Byte
    ;   decode_code(Reader, Byte, [], _, Code)
    ).

%!  next_chunk(+Reader, -String) is det.
%   Waits for input, and takes as much as has come. String is empty at the end.
%   ASCII, which alone is its own UTF-8, needs no decoding.
next_chunk(Reader, String) :-
    Reader = reader(Stream, Name, Encoding),
    system_request(pending_bytes(Stream, Bytes), 'read from', Name),
    string_codes(Raw, Bytes),
    (   Encoding == utf8,
        string_bytes(Raw, Bytes, utf8)
    ->  String = Raw
    ;   decode_codes(Bytes, Encoding, Reader, Codes),
        string_codes(String, Codes)
    ).

%!  pending_bytes(+Stream, -Bytes) is det.
pending_bytes(Stream, Bytes) :-
    (   at_end_of_stream(Stream)
    ->  Bytes = []
    ;   read_pending_codes(Stream, Bytes, [])
    ).

%!  decode_codes(+Bytes, +Encoding, +Reader, -Codes) is det.
%   The stream completes the last character. The common forms are spelt out.
decode_codes([], _, _, []).
decode_codes([Byte|Bytes0], Encoding, Reader, [Code|Codes]) :-
    (   Encoding == utf8,
        Byte < 0x80
    ->  Code = Byte,
        decode_codes(Bytes0, Encoding, Reader, Codes)
    ;   Encoding == utf8,
        Byte >= 0xC2,
        Byte < 0xE0,
        Bytes0 = [Second|Bytes],
        Second >> 6 =:= 2
    ->  Code is (Byte - 0xC0) * 64 + Second - 0x80,
        decode_codes(Bytes, Encoding, Reader, Codes)
    ;   Encoding == utf8,
        Byte > 0xE0,
        Byte < 0xED,
        Bytes0 = [Second, Third|Bytes],
        Second >> 6 =:= 2,
        Third >> 6 =:= 2
    ->  Code is (Byte - 0xE0) * 4096 + (Second - 0x80) * 64 + Third - 0x80,
        decode_codes(Bytes, Encoding, Reader, Codes)
    ;   decode_code(Reader, Byte, Bytes0, Bytes, Code),
        decode_codes(Bytes, Encoding, Reader, Codes)
    ).

%!  decode_code(+Reader, +Byte, +Bytes0, -Bytes, -Code) is det.
%   As code_from/3, for a Byte that does not stand for itself.
decode_code(reader(Stream, Name, Encoding), Byte, Bytes0, Bytes, Code) :-
    encoded_code(Encoding, Byte, Stream, Bytes0, Bytes, Found),
    (   Found >= 0,
        Found =< 0x10FFFF,
        Found >> 11 =\= 0xD800 >> 11
    ->  Code = Found
    ;   warn_of_encoding(Name, Encoding),
        Code = 0xFFFD
    ).

%!  encoded_code(+Encoding, +Byte, +Stream, +Bytes0, -Bytes, -Code) is det.
%   Code is negative for a sequence that is malformed or cut short.
encoded_code(decoded, Code, _, Bytes, Bytes, Code).
encoded_code(utf8, Byte, Stream, Bytes0, Bytes, Code) :-
    (   utf8_start(Byte, Count, Bits, Least)
    ->  utf8_rest(Count, Bits, Stream, Bytes0, Bytes, Found),
        (   Found >= Least
        ->  Code = Found
        ;   Code = -1
        )
    ;   Bytes = Bytes0,
        Code = -1
    ).
encoded_code(utf16(Order), Byte, Stream, Bytes0, Bytes, Code) :-
    code_unit(2, Order, Stream, [Byte|Bytes0], Bytes1, Unit),
    (   Unit >> 10 =:= 0xD800 >> 10
    ->  code_unit(2, Order, Stream, Bytes1, Bytes, Low),
        (   Low >> 10 =:= 0xDC00 >> 10
        ->  Code is 0x10000 + (Unit - 0xD800) * 0x400 + (Low - 0xDC00)
        ;   Code = -1
        )
    ;   Bytes = Bytes1,
        Code = Unit
    ).
encoded_code(utf32(Order), Byte, Stream, Bytes0, Bytes, Code) :-
    code_unit(4, Order, Stream, [Byte|Bytes0], Bytes, Code).

%!  utf8_start(+Byte, -Count, -Bits, -Least) is semidet.
%   Count bytes follow Byte, and a code below Least would need fewer.
utf8_start(Byte, Count, Bits, Least) :-
    (   Byte < 0xE0
    ->  Byte >= 0xC0, Count = 1, Least = 0x80
    ;   Byte < 0xF0
    ->  Count = 2, Least = 0x800
    ;   Byte < 0xF8, Count = 3, Least = 0x10000
    ),
    Bits is Byte /\ (0x3F >> Count).

%!  utf8_rest(+Count, +Bits, +Stream, +Bytes0, -Bytes, -Code) is det.
%   A byte that does not continue the character is left for the next.
utf8_rest(Count, Bits, Stream, Bytes0, Bytes, Code) :-
    (   Count == 0
    ->  Bytes = Bytes0,
        Code = Bits
    ;   (   Bytes0 = [Byte|Bytes1]
        ->  Byte >> 6 =:= 2
        ;   peek_code(Stream, Byte),
            Byte >> 6 =:= 2,
            get_code(Stream, _),
            Bytes1 = []
        )
    ->  Fewer is Count - 1,
        More is Bits * 64 + Byte - 0x80,
        utf8_rest(Fewer, More, Stream, Bytes1, Bytes, Code)
    ;   Bytes = Bytes0,
        Code = -1
    ).

%!  code_unit(+Size, +Order, +Stream, +Bytes0, -Bytes, -Unit) is det.
%   Unit is the number that the next Size bytes hold, or -1.
code_unit(Size, Order, Stream, Bytes0, Bytes, Unit) :-
    (   Bytes0 = [Byte|Bytes1]
    ->  true
    ;   peek_code(Stream, -1)
    ->  Byte = -1,
        Bytes1 = []
    ;   get_code(Stream, Byte),
        Bytes1 = []
    ),
    (   (   Size == 1
        ;   Byte < 0
        )
    ->  Bytes = Bytes1,
        Unit = Byte
    ;   Fewer is Size - 1,
        code_unit(Fewer, Order, Stream, Bytes1, Bytes, Rest),
        (   Rest < 0
        ->  Unit = -1
        ;   Order == little
        ->  Unit is Byte + 256 * Rest
        ;   Unit is Byte << (8 * Fewer) + Rest
        )
    ).

%!  warn_of_encoding(+Name, +Encoding) is det.
%   Once for each name.
warn_of_encoding(Name, Encoding) :-
    atom_concat('korma has warned of ', Name, Key),
    (   get_flag(Key, 0)
    ->  set_flag(Key, 1),
        (   Encoding = utf16(_)
        ->  Bits = 16
        ;   Encoding = utf32(_)
        ->  Bits = 32
        ;   Bits = 8
        ),
        report('warning: ~w has bytes that are not UTF-~d; they are read as U+FFFD',
               [Name, Bits])
    ;   true
    ).
