// StdList, StdOrdList and StdCharList.
module library_lists

import StdEnv

Start =
    ( (hd [1, 2], tl [1, 2], last [1, 2], init [1, 2], take 5 [1, 2], drop 1 [1, 2], splitAt 1 [1, 2], span isOdd [1, 2, 3])
    , (insertAt 1 0 [1, 2], insertAt 9 0 [1], removeAt 0 [1, 2], updateAt 1 0 [1, 2], insert (<) 2 [1, 3], [0 .. 9] % (2, 4))
    , (flatten [[1], [], [2]], indexList ['ab'], repeatn 2 0, unzip (zip ([1, 2], ['abc'])), scan (+) 0 [1, 2], take 6 (diag2 [1 ..] [1 ..]))
    , (isMember 1 [1], isAnyMember [1] [2], removeMember 1 [1, 1], removeMembers [1, 2, 1] [1, 2], removeDup [2, 1, 2], removeIndex 5 [4, 5], limit [1, 2, 2])
    , (sum [1, 2], prod [2.0, 3.5], avg [1, 2, 4], foldl (-) 0 [1, 2], foldr (-) 0 [1, 2], and [], or [], all isEven [2], any isEven [1])
    , (sort [3, 1, 2], sortBy (\a b -> fst a > fst b) [(1, 'a'), (2, 'b'), (1, 'c')], merge [1, 3] [2], maxList [1, 3, 2], minList ["b", "a"], [1, 2] < [1, 3], [1] < [1])
    , map toString [cjustify 4 ['a'], ljustify 2 ['a'], rjustify 2 ['a'] : mklines (flatlines [['a'], ['b']])]
    )
