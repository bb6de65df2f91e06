-- Simple types by unification: a type checker whose type variables are free variables.
import Control.Search.SetFunctions

data Term = Var Int | Lam Term | App Term Term
data Type = Base | Fun Type Type

typeOf :: [Type] -> Term -> Type
typeOf env (Var i)   = env !! i
typeOf env (Lam b)   = Fun a (typeOf (a : env) b) where a free
typeOf env (App f x) | typeOf env f =:= Fun (typeOf env x) r = r where r free

-- Each term of this size with so many variables in scope.
term :: Int -> Int -> Term
term scope size
  | size == 0 = Var (anyOf [0 .. scope - 1])
  | otherwise = Lam (term (scope + 1) (size - 1)) ? application (anyOf [0 .. size - 1])
 where application k = App (term scope k) (term scope (size - 1 - k))

typable :: Int -> ()
typable size | t =:= term 0 size && typeOf [] t =:= a = () where t, a free

bench :: Int -> Int
bench n = foldValues (+) 0 (mapValues (const 1) (set1 typable n))
