{-# LANGUAGE DeriveTraversable #-}

-- | Directed graphs as arrays of adjacency lists, and the algorithms that King and Launchbury
-- derived from depth-first search. All take linear time.
module Data.Graph
  ( Graph, Bounds, Edge, Vertex, Table,
    graphFromEdges, graphFromEdges', buildG, vertices, edges, outdegree, indegree, transposeG,
    dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path,
    SCC (..), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs,
    Tree (Node), Forest,
  )
where

import Control.DeepSeq (NFData (..))
import Control.Monad.ST (ST, runST)
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.Functor.Classes
import Data.List (sortBy)
import Data.Tree

-- | A vertex is a number.
type Vertex = Int

-- | A value for each vertex.
type Table a = Array Vertex a

-- | The successors of each vertex.
type Graph = Array Vertex [Vertex]

-- | A source and a target.
type Edge = (Vertex, Vertex)

-- | The least and the greatest vertex.
type Bounds = (Vertex, Vertex)

-- | A strongly connected component: one vertex on no cycle, or vertices that all reach each other.
data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

-- | The vertices in ascending order.
vertices :: Graph -> [Vertex]
vertices = indices

-- | The edges, ordered by their sources.
edges :: Graph -> [Edge]
edges graph = [(source, target) | (source, targets) <- assocs graph, target <- targets]

-- | The graph with the given edges. A vertex's successors come in the opposite order.
buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

reversedEdges :: Graph -> [Edge]
reversedEdges graph = [(target, source) | (source, target) <- edges graph]

-- | The graph with every edge turned round.
transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (reversedEdges graph)

-- | The number of edges from, and to, each vertex.
outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree graph = accumArray (+) 0 (bounds graph) [(target, 1) | targets <- elems graph, target <- targets]

-- | A graph of keyed nodes, numbered in the order of their keys, with the node of a vertex and the
-- vertex of a key. Edges to unknown keys are left out.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap successors table, (table !), search 0 (count - 1))
  where
    count = length nodes
    keyOf (_, key, _) = key
    table = listArray (0, count - 1) (sortBy (\a b -> compare (keyOf a) (keyOf b)) nodes)
    successors (_, _, targets) = [vertex | Just vertex <- map (search 0 (count - 1)) targets]
    search low high key
      | low > high = Nothing
      | otherwise = case compare key (keyOf (table ! middle)) of
          LT -> search low (middle - 1) key
          GT -> search (middle + 1) high key
          EQ -> Just middle
      where
        middle = (low + high) `quot` 2

-- | As 'graphFromEdges', without the vertex of a key.
graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeOf, _) = graphFromEdges nodes in (graph, nodeOf)

-- | The forest of a depth-first search from the given vertices in turn.
dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> explore graph seen [] roots)

explore :: Graph -> STUArray s Vertex Bool -> Forest Vertex -> [Vertex] -> ST s (Forest Vertex)
explore _ _ found [] = pure $! reverse found
explore graph seen found (vertex : others) = do
  visited <- readArray seen vertex
  if visited
    then explore graph seen found others
    else do
      writeArray seen vertex True
      below <- explore graph seen [] (graph ! vertex)
      explore graph seen (Node vertex below : found) others

-- | The forest of a depth-first search from every vertex in turn.
dff :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)

-- | The vertices, each before those that it reaches unless they also reach it.
topSort :: Graph -> [Vertex]
topSort graph = foldl finished [] (dff graph)
  where
    finished earlier (Node vertex below) = vertex : foldl finished earlier below

-- | The reverse of 'topSort'.
reverseTopSort :: Graph -> [Vertex]
reverseTopSort = reverse . topSort

-- | The parts that are connected when the edges' directions are ignored.
components :: Graph -> Forest Vertex
components graph = dff (buildG (bounds graph) (edges graph ++ reversedEdges graph))

-- | The strongly connected components, each after those that it reaches.
scc :: Graph -> Forest Vertex
scc graph = dfs graph (topSort (transposeG graph))

-- | The vertices that a vertex reaches, itself first.
reachable :: Graph -> Vertex -> [Vertex]
reachable graph vertex = concatMap flatten (dfs graph [vertex])

-- | Whether the first vertex reaches the second.
path :: Graph -> Vertex -> Vertex -> Bool
path graph source target = target `elem` reachable graph source

-- | The biconnected components of a graph that has every edge in both directions.
bcc :: Graph -> Forest [Vertex]
bcc graph = [Node (root : members) nested | Node root below <- forest, (_, members, nested) <- map block below]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    -- The earliest vertex that a subtree has an edge to, the subtree's vertices that share a
    -- component with its parent, and the components that hang from those.
    block (Node vertex below) = (earliest, vertex : concat [members | (_, members, _) <- joined], hanging)
      where
        blocks = map block below
        earliest = minimum (map (order !) (vertex : graph ! vertex) ++ [low | (low, _, _) <- blocks])
        joined = [b | b@(low, _, _) <- blocks, low < order ! vertex]
        hanging =
          concat [if low < order ! vertex then nested else [Node (vertex : members) nested] | (low, members, nested) <- blocks]

-- | The strongly connected components of keyed nodes, each after those that it reaches.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

-- | As 'stronglyConnComp', keeping the keys and the edges.
stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map classify (scc graph)
  where
    (graph, nodeOf, _) = graphFromEdges nodes
    classify (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC (nodeOf vertex)
    classify tree = CyclicSCC (map nodeOf (flatten tree))

-- | The vertices of a component.
flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC vertex) = [vertex]
flattenSCC (CyclicSCC members) = members

-- | The vertices of all the components.
flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC

instance Eq1 SCC where
  liftEq same (AcyclicSCC x) (AcyclicSCC y) = same x y
  liftEq same (CyclicSCC xs) (CyclicSCC ys) = liftEq same xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ precedence (AcyclicSCC x) = showsUnaryWith one "AcyclicSCC" precedence x
  liftShowsPrec _ many precedence (CyclicSCC xs) = showsUnaryWith (const many) "CyclicSCC" precedence xs

instance Read1 SCC where
  liftReadsPrec one many =
    readsData (readsUnaryWith one "AcyclicSCC" AcyclicSCC <> readsUnaryWith (const many) "CyclicSCC" CyclicSCC)

instance NFData a => NFData (SCC a) where
  rnf = rnf . flattenSCC
