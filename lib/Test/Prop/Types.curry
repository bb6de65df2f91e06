-- The representation of properties, for the tools that check them.
module Test.Prop.Types (Prop (..), PropIO (..), Test (..), Result (..)) where

data Prop = Prop [Test]

data PropIO = PropIO (Bool -> String -> IO (Maybe String))

-- The outcome, the shown arguments and the tags.
data Test = Test Result [String] [String]

data Result = Undef | Ok | Falsified [String] | Ambigious [Bool] [String]
