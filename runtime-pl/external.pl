% Functions that users define in Prolog.
