% The border to Prolog: between a host's terms and Curry's values, for libraries
% and external functions. It knows nothing of the process that it runs in.

:- include(external).
:- include(library).
:- include(convert).
