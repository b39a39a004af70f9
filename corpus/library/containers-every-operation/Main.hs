-- Tries every operation of the containers on seeded inputs, and prints checksums of the results.
import qualified IntSets
import qualified LazyIntMap
import qualified LazyMap
import qualified Others
import qualified Sets
import qualified StrictIntMap
import qualified StrictMap

main :: IO ()
main =
  mapM_
    (\(name, run) -> putStrLn ("-- " ++ name) >> run)
    [ ("Data.Map.Lazy", LazyMap.run),
      ("Data.Map.Strict", StrictMap.run),
      ("Data.IntMap.Lazy", LazyIntMap.run),
      ("Data.IntMap.Strict", StrictIntMap.run),
      ("Data.Set", Sets.run),
      ("Data.IntSet", IntSets.run),
      ("others", Others.run)
    ]
