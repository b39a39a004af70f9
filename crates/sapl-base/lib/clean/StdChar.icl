// Characters. The tests and the cases are those of ASCII.
implementation module StdChar

import StdBool, StdClass, StdInt
import qualified Prelude as H
import qualified Sapl.Clean.Array as Array
import qualified Sapl.Clean.Basic as Basic

instance == Char where
    (==) a b = a 'H'.== b

instance < Char where
    (<) a b = a 'H'.< b

instance + Char where
    (+) a b = toChar (toInt a + toInt b)

instance - Char where
    (-) a b = toChar (toInt a - toInt b)

instance zero Char where
    zero = '\0'

instance one Char where
    one = '\1'

instance toChar Char where
    toChar a = a

instance toChar Int where
    toChar a = 'Basic'.cleanToChar a

instance fromChar Char where
    fromChar a = a

instance fromChar Int where
    fromChar a = toInt a

instance fromChar String where
    fromChar a = 'Array'.cleanString [a]

// The value of a decimal digit.
digitToInt :: !Char -> Int
digitToInt c = toInt c - toInt '0'

// The capital of a small letter; anything else as it is.
toUpper :: !Char -> Char
toUpper c = if (isLower c) (c - ' ') c

// The small letter of a capital; anything else as it is.
toLower :: !Char -> Char
toLower c = if (isUpper c) (c + ' ') c

// From A to Z.
isUpper :: !Char -> Bool
isUpper c = c >= 'A' && c <= 'Z'

// From a to z.
isLower :: !Char -> Bool
isLower c = c >= 'a' && c <= 'z'

// A letter.
isAlpha :: !Char -> Bool
isAlpha c = isUpper c || isLower c

// A letter or a digit.
isAlphanum :: !Char -> Bool
isAlphanum c = isAlpha c || isDigit c

// From 0 to 9.
isDigit :: !Char -> Bool
isDigit c = c >= '0' && c <= '9'

// From 0 to 7.
isOctDigit :: !Char -> Bool
isOctDigit c = c >= '0' && c <= '7'

// A digit, or a letter up to F in either case.
isHexDigit :: !Char -> Bool
isHexDigit c = isDigit c || toLower c >= 'a' && toLower c <= 'f'

// A space, a tab, or the end of a line or a page.
isSpace :: !Char -> Bool
isSpace c = c == ' ' || c >= '\t' && c <= '\r'

// Below the space, or the delete character.
isControl :: !Char -> Bool
isControl c = c < ' ' || c == '\x7f'

// From the space to the tilde.
isPrint :: !Char -> Bool
isPrint c = c >= ' ' && c <= '~'

// Below 128.
isAscii :: !Char -> Bool
isAscii c = c <= '\x7f'
