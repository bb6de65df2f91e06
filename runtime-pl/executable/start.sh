#!/bin/sh
# A program that korma has compiled. After these lines comes a saved state of SWI-Prolog.
swipl=${KORMA_SWIPL:-swipl}
built_with=@SWIPL@
abi=@ABI@
if [ -z "${KORMA_SWIPL:-}" ] && [ -x "$built_with" ]; then
    swipl=$built_with
fi
if ! found=$("$swipl" --abi-version 2>/dev/null); then
    printf 'error: %s needs SWI-Prolog; put swipl on PATH, or name it with KORMA_SWIPL\n' "$0" >&2
    exit 2
fi
if [ "$found" != "$abi" ]; then
    printf 'error: %s is for another version of SWI-Prolog; build it again with korma\n' "$0" >&2
    exit 2
fi
# Bytes beyond ASCII must not count as printable, whatever the locale.
if (LC_ALL=C; case "$*" in *[![:print:]]*) ;; *) false ;; esac); then
    # shellcheck disable=SC2046
    set -- bytes $(printf '%s\0' "$@" | od -An -v -tu1)
else
    set -- plain "$@"
fi
exec "$swipl" -x /dev/fd/9 -- "$@" 9<"$0"
