# Reads the lines that scripts/bench measures, for the table that another file prints at the end.
#   NAME HELD_OUT CONTENDER SIZE WALL CPU MEGABYTES
#   NAME HELD_OUT work SIZE AMOUNT

!($1 in group) {
    names[++name_count] = $1
    group[$1] = $2 == "yes" ? "held out" : "tuned on"
}

$3 == "work" { work[$1, $4] = $5 }

$3 != "work" {
    measured[$3] = 1
    size[$1, $3] = $4
    seconds[$1, $3, $4] = $6
    megabytes[$1, $3, $4] = $7
}

function title(name) {
    return group[name] == "held out" ? name " (held out)" : name
}

# Prints the head of a Markdown table, from headings between bars. All columns but the first hold numbers.
function print_head(headings,    columns, parts) {
    printf "| %s |\n| --- |", headings
    for (columns = split(headings, parts, "|"); columns > 1; columns--) printf " ---: |"
    print ""
}
