% Evaluation: from a term to its head normal form, its normal form or its unifier
% with another. It knows nothing of types, streams or the order of the search.

:- include(evaluate).
:- include(normalise).
:- include(continue).
:- include(unify).
:- include(gates).
:- include(checks).
:- include(concurrency).
