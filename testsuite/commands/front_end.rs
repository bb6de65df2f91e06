//! Forms of Curry that libraries use and small programs seldom do.

use crate::support::Project;

#[test]
fn a_type_may_have_anonymous_parameters() {
    let text = "newtype K a _ = K a\ndata P _ _ = P\ntype N _ = Int\nexternal data H _\n\
                instance Functor (K a) where fmap _ (K x) = K x\nn :: N Bool\nn = 1\n";
    Project::with_main(text).eval("(fmap not (K n), P :: P Int Bool)", &[]).gives("(K 1,P)\n");
}

#[test]
fn a_function_may_have_the_name_of_an_imported_constructor() {
    Project::with_main("Just x = x + 1\n").eval("(Just 1, Prelude.Just 1)", &[]).gives("(2,Just 1)\n");
    Project::with_main("data T = C Int\nC x = 1\n").korma(&["check", "Main.curry"]).ends(
        1,
        "",
        "Main.curry:2:1",
    );
}

#[test]
fn a_derived_instance_serves_a_written_superclass_instance() {
    let text =
        "data T a = T a deriving Ord\ninstance Show a => Eq (T a) where T a == T b = show a == show b\n";
    Project::with_main(text).eval("(T 1 < T 2, T 1 == T 1)", &[]).gives("(True,True)\n");
}

#[test]
fn a_default_type_must_be_numeric() {
    Project::with_main("default (Bool)\n").korma(&["check", "Main.curry"]).ends(
        1,
        "",
        "no instance `Num Bool`",
    );
}

#[test]
fn where_may_be_aligned_with_its_rule() {
    Project::with_main("f = g\n  where\n  g = h\n  where h = 1\n").eval("f", &[]).gives("1\n");
}

#[test]
fn literate_code_may_stand_in_latex_blocks() {
    let text = "Prose.\n\\begin{code}\nf = 2\n  > 1\n\\end{code}\nMore prose.\n\\begin{code}\nmain = f\n\\end{code}\n";
    Project::new(&[("Paper.lcurry", text)]).korma(&["run", "Paper.lcurry"]).gives("True\n");
}

#[test]
fn a_class_with_a_dependency_reaches_through_transformers() {
    let text = "{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts #-}
import Data.Functor.Identity
newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
type State s = StateT s Identity
instance Monad m => Functor (StateT s m) where fmap f m = m >>= return . f
instance Monad m => Applicative (StateT s m) where { pure a = StateT $ \\s -> return (a, s); (<*>) = ap }
instance Monad m => Monad (StateT s m) where
  m >>= k = StateT $ \\s -> runStateT m s >>= \\ ~(a, t) -> runStateT (k a) t
class Monad m => MonadState s m | m -> s where
  state :: (s -> (a, s)) -> m a
instance Monad m => MonadState s (StateT s m) where state f = StateT (return . f)
modify f = state (\\s -> ((), f s))
tick :: MonadState Int m => m Int
tick = state (\\n -> (n, n + 1))
count :: State Int Int
count = tick >> modify (* 10) >> tick
";
    Project::with_main(text).eval("runIdentity (runStateT count 1)", &[]).gives("(20,21)\n");
}
