-- | Version numbers such as @1.2.3@.
module Data.Version (Version (..), showVersion, parseVersion, makeVersion) where

import Data.Char
import Data.List
import Text.ParserCombinators.ReadP

-- | The numbers of a version, and its tags. The order of tags does not count, and 'Ord' ignores them.
data Version = Version {versionBranch :: [Int], versionTags :: [String]}
  deriving (Read, Show)

instance Eq Version where
  Version numbers tags == Version numbers' tags' = numbers == numbers' && sort tags == sort tags'

instance Ord Version where
  compare left right = compare (versionBranch left) (versionBranch right)

-- | The numbers with dots between them, and each tag after a dash.
showVersion :: Version -> String
showVersion (Version numbers tags) = intercalate "-" (intercalate "." (map show numbers) : tags)

-- | Reads what 'showVersion' writes.
parseVersion :: ReadP Version
parseVersion = Version <$> (read <$> munch1 isDigit) `sepBy1` char '.' <*> many (char '-' *> munch1 isAlphaNum)

-- | A version without tags.
makeVersion :: [Int] -> Version
makeVersion numbers = Version numbers []
