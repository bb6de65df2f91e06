-- One functor inside another.
module Data.Functor.Compose (Compose (..)) where

newtype Compose f g a = Compose { getCompose :: f (g a) }

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f m = Compose (fmap (fmap f) (getCompose m))

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure x  = Compose (pure (pure x))
  m <*> n = Compose (liftA2 (<*>) (getCompose m) (getCompose n))
