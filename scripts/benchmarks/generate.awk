# Writes a Curry program for scripts/bench-compile. Its input is the template of one section, in which
# @ stands for the section's number and % for that of an earlier one.
#   kind=realistic  sections up to about `count` lines, all of which main runs
#   kind=chain      `count` small functions, each of which mentions the one before twice
#   kind=nested     `count` functions that call themselves at ever larger types

{ template = template $0 "\n" }

END {
    if (kind == "realistic") realistic(int(count / (NR + 1) + 0.5))
    if (kind == "chain") chain()
    if (kind == "nested") nested()
}

function realistic(sections,    i, section) {
    for (i = 1; i <= sections; i++) {
        section = template
        gsub(/@/, i, section)
        gsub(/%/, int((i + 1) / 2), section)
        printf "%s", section
    }
    print "main :: IO ()\nmain = do\n  let carried0 = 1"
    for (i = 1; i <= sections; i++) printf "  carried%d <- report%d carried%d\n", i, i, i - 1
    printf "  print carried%d\n", sections
}

# Inlining without a budget would double the code at every link.
function chain(    i) {
    print "link0 :: Int -> Int\nlink0 x = x"
    for (i = 1; i <= count; i++)
        printf "link%d :: Int -> Int\nlink%d x = if even x then link%d (x + %d) else link%d (x - 1)\n", i, i, i - 1, i, i - 1
    printf "main :: IO ()\nmain = mapM_ (print . link%d) [1 .. 3]\n", count
}

# Specialising on dictionaries without a budget would never end.
function nested(    i) {
    print "nest0 :: Show a => Int -> a -> Int\nnest0 _ x = length (show x)"
    for (i = 1; i <= count; i++) {
        printf "nest%d :: Show a => Int -> a -> Int\n", i
        printf "nest%d n x | n == 0 = nest%d 0 x\n", i, i - 1
        printf "  | even n = nest%d (n - 1) (x, x)\n  | otherwise = nest%d (n - 1) [x]\n", i, i
    }
    printf "main :: IO ()\nmain = mapM_ (\\n -> print (nest%d n True)) [0 .. 8]\n", count
}
