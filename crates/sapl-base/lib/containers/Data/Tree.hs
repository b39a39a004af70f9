{-# LANGUAGE DeriveTraversable #-}

-- | Trees whose nodes have any number of children.
module Data.Tree
  ( Tree (..), Forest,
    unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF,
    foldTree, flatten, levels, drawTree, drawForest,
  )
where

import Control.DeepSeq (NFData (..))
import Control.Monad (ap)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes

-- | A label and the subtrees below it.
data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Read, Show, Functor, Traversable)

-- | A list of trees.
type Forest a = [Tree a]

-- | Grows a tree from a seed, lazily.
unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (label, seeds) = grow seed in Node label (unfoldForest grow seeds)

-- | Grows a tree from each seed.
unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest grow = map (unfoldTree grow)

-- | Grows a tree with effects, depth first.
unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM grow seeds

-- | Grows a forest with effects, depth first.
unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM grow = mapM (unfoldTreeM grow)

-- | Grows a tree with effects, breadth first.
unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF grow seed = head <$> unfoldForestM_BF grow [seed]

-- | Grows a forest with effects, breadth first.
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = pure []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  adopt level <$> unfoldForestM_BF grow (concatMap snd level)
  where
    adopt [] _ = []
    adopt ((label, own) : others) trees =
      let (mine, rest) = splitAt (length own) trees in Node label mine : adopt others rest

-- | Combines each label with the results for its subtrees.
foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node label trees) = f label (map (foldTree f) trees)

-- | The labels, each before those below it.
flatten :: Tree a -> [a]
flatten = foldr (:) []

-- | The labels at each depth.
levels :: Tree a -> [[a]]
levels tree = go [tree]
  where
    go [] = []
    go trees = map rootLabel trees : go (concatMap subForest trees)

-- | A drawing in lines of text.
drawTree :: Tree String -> String
drawTree tree = unlines (picture tree)
  where
    picture (Node label trees) = lines label ++ branches trees
    branches [] = []
    branches [only] = hangFrom "`- " "   " only
    branches (first : rest) = hangFrom "+- " "|  " first ++ branches rest
    hangFrom joint bar subtree = "|" : zipWith (++) (joint : repeat bar) (picture subtree)

-- | A drawing of each tree, with an empty line after it.
drawForest :: [Tree String] -> String
drawForest = concatMap (\tree -> drawTree tree ++ "\n")

instance Foldable Tree where
  foldMap f (Node label trees) = f label <> foldMap (foldMap f) trees
  foldr f z (Node label trees) = f label (foldr (flip (foldr f)) z trees)
  null _ = False

instance Applicative Tree where
  pure x = Node x []
  (<*>) = ap

instance Monad Tree where
  Node label trees >>= f = case f label of
    Node new own -> Node new (own ++ map (>>= f) trees)

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node label trees -> Node label [mfix (\x -> subForest (f x) !! i) | (i, _) <- zip [0 ..] trees]

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one many precedence (Node label trees) =
    showParen (precedence > 10) $
      showString "Node {rootLabel = " . one 0 label . showString ", subForest = " . liftShowList one many trees . showChar '}'

instance Read1 Tree where
  liftReadsPrec one many precedence = readParen (precedence > 10) $ \text ->
    [ (Node label trees, rest)
      | afterName <- tokens ["Node", "{", "rootLabel", "="] text,
        (label, afterLabel) <- one 0 afterName,
        afterComma <- tokens [",", "subForest", "="] afterLabel,
        (trees, afterTrees) <- liftReadList one many afterComma,
        rest <- tokens ["}"] afterTrees
    ]
    where
      tokens [] text = [text]
      tokens (expected : others) text = [rest | (token, next) <- lex text, token == expected, rest <- tokens others next]

instance NFData a => NFData (Tree a) where
  rnf (Node label trees) = rnf label `seq` rnf trees
