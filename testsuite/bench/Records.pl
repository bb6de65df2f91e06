move(ball(vector(X0, Y0), V, Mass, Bounces), ball(vector(X, Y), V, Mass, Bounces)) :-
    V = vector(DX, DY), X is X0 + DX, Y is Y0 + DY.

outside(Place, Speed, Limit) :- ( Place < 0 -> Speed < 0 ; Place > Limit, Speed > 0 ).

bounce(Ball0, Width, Height, Ball) :-
    Ball0 = ball(P, vector(DX, DY), Mass, Bounces0), P = vector(X, Y),
    (   outside(X, DX, Width)
    ->  Back is -DX, Bounces is Bounces0 + 1, Ball = ball(P, vector(Back, DY), Mass, Bounces)
    ;   outside(Y, DY, Height)
    ->  Back is -DY, Bounces is Bounces0 + 1, Ball = ball(P, vector(DX, Back), Mass, Bounces)
    ;   Ball = Ball0
    ).

advance([], _, _, []).
advance([Ball0|Balls0], Width, Height, [Ball|Balls]) :-
    move(Ball0, Ball1), bounce(Ball1, Width, Height, Ball), advance(Balls0, Width, Height, Balls).

low_mass([], Sum, Sum).
low_mass([ball(vector(_, Y), _, Mass, _)|Balls], Sum0, Sum) :-
    ( Y < 0 -> Sum1 is Sum0 + Mass ; Sum1 = Sum0 ), low_mass(Balls, Sum1, Sum).

step(world(Width, Height, Balls0, Clock0, Impulse0), world(Width, Height, Balls, Clock, Impulse)) :-
    advance(Balls0, Width, Height, Balls), Clock is Clock0 + 1, low_mass(Balls, Impulse0, Impulse).

run(N, World0, World) :-
    ( World0 = world(_, _, _, N, _) -> World = World0 ; step(World0, World1), run(N, World1, World) ).

new_ball(I, ball(vector(X, Y), vector(DX, DY), I, 0)) :-
    X is 13 * I, Y is 7 * I, DX is I mod 7 + 1, DY is I mod 5 - 6.

score(ball(vector(X, _), _, _, Bounces), Sum0, Sum) :- Sum is Sum0 + Bounces + X.

bench(N, R) :-
    numlist(1, 40, Is), maplist(new_ball, Is, Balls0),
    run(N, world(640, 480, Balls0, 0, 0), world(_, _, Balls, _, Impulse)),
    foldl(score, Balls, Impulse, R).
