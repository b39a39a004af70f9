// Strings, which are unboxed arrays of characters.
implementation module StdString

import StdArray, StdBool, StdChar, StdClass, StdInt, StdReal
import qualified Prelude as H
import qualified Sapl.Clean.Array as Array

instance == String where
    (==) a b = size a == size b && 'Array'.cleanElements a 'H'.== 'Array'.cleanElements b

instance < String where
    (<) a b = 'Array'.cleanElements a 'H'.< 'Array'.cleanElements b

instance +++ String where
    (+++) a b = a +++. b

// Indices outside the string are moved to its ends.
instance % String where
    (%) text (first, last) =
        {text.[index] \\ index <- 'H'.enumFromTo (max 0 first) (min last (size text - 1))}

instance toString Int where
    toString a = fromInt a

instance toString Char where
    toString a = fromChar a

instance toString Real where
    toString a = fromReal a

instance toString Bool where
    toString a = fromBool a

instance toString String where
    toString a = a

instance fromString String where
    fromString a = a

// Concatenation.
(+++.) infixr 5 :: !String !String -> String
(+++.) a b = 'Array'.cleanString ('Array'.cleanElements a 'H'.++ 'Array'.cleanElements b)

// The string with the character at one index changed.
(:=) infixl 9 :: !String !(!Int, !Char) -> String
(:=) text (index, character) = {text & [index] = character}
