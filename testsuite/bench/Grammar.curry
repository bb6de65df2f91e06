-- An ambiguous grammar as a relation between token lists, with free variables for what is left.
import Control.Search.SetFunctions

data Token = Noun Int | Verb | The | With | And
data Tree  = Word Int | Phrase Tree Tree

type Parser = Tree -> [Token] -> [Token]

noun :: Parser
noun t (The : Noun k : rest) | t =:= Word k = rest

nounPhrase :: Parser
nounPhrase t ts | noun n ts =:= rest = extended n t rest where n, rest free

-- What follows a phrase may attach to it.
extended :: Tree -> Parser
extended before t ts | t =:= before = ts
extended before t (link : ts)
  | (link =:= With ? link =:= And) && nounPhrase after ts =:= rest = extended (Phrase before after) t rest
 where after, rest free

sentence :: [Token] -> Tree
sentence ts | nounPhrase subject ts =:= Verb : rest && nounPhrase object rest =:= [] = Phrase subject object
 where subject, object, rest free

depth :: Tree -> Int
depth (Word k)     = k `mod` 2
depth (Phrase l r) = 1 + max (depth l) (depth r)

nouns :: Int -> [Token]
nouns k = [The, Noun 0] ++ concat [[if even i then With else And, The, Noun i] | i <- [1 .. k]]

bench :: Int -> Int
bench n = foldValues (+) 0 (mapValues depth (set1 sentence (nouns 3 ++ Verb : nouns n)))
