# The table of CPU times as ratios to the hand-written program's. Fails above at_most or each_at_most.

END {
    add_column("korma", "korma / hand")
    add_column("uniform", "-O0 uniform / hand")
    add_column("simple-uniform", "-O0 simple uniform / hand")
    if ("uniform" in measured) add_column("schemes", "Simple uniform / uniform")
    add_column("pakcs", "PAKCS / hand")
    print_head("Program | Size | Hand, s | Hand, MB | korma, s | korma, MB" headings)
    print_group("tuned on")
    print_group("held out")
    fflush()
    printf "%s", complaints > "/dev/stderr"
    exit complaints != ""
}

function add_column(column, heading) {
    if (column != "schemes" && !(column in measured)) return
    columns[++column_count] = column
    headings = headings " | " heading
}

function ratio(name, column,    at) {
    if (column == "schemes") return ratio(name, "simple-uniform") / ratio(name, "uniform")
    at = size[name, column]
    return seconds[name, column, at] / seconds[name, "hand", at]
}

function geometric_mean(wanted, column,    i, count, logarithms) {
    for (i = 1; i <= name_count; i++) {
        if (group[names[i]] != wanted) continue
        logarithms += log(ratio(names[i], column))
        count++
    }
    return exp(logarithms / count)
}

function print_group(wanted,    i, count) {
    for (i = 1; i <= name_count; i++) {
        if (group[names[i]] != wanted) continue
        print_row(names[i])
        count++
    }
    if (!count) return
    printf "| **Geometric mean, %d %s** | | | | | |", count, wanted
    for (i = 1; i <= column_count; i++) printf " **%.2f** |", geometric_mean(wanted, columns[i])
    print ""
    check("the geometric mean (" wanted ")", geometric_mean(wanted, "korma"), at_most)
}

function print_row(name,    at, i) {
    at = size[name, "korma"]
    printf "| %s | %d | %.2f | %.0f | %.2f | %.0f |", title(name), at,
        seconds[name, "hand", at], megabytes[name, "hand", at], seconds[name, "korma", at], megabytes[name, "korma", at]
    for (i = 1; i <= column_count; i++) printf " %.2f |", ratio(name, columns[i])
    print ""
    check(name, ratio(name, "korma"), each_at_most)
}

function check(subject, value, bound) {
    if (bound != "" && value > bound + 0)
        complaints = complaints sprintf("error: %s is at %.2f times the hand-written time, above %s\n", subject, value, bound)
}
