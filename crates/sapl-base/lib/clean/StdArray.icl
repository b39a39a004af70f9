// Arrays of all three kinds.
implementation module StdArray

import qualified Sapl.Clean.Array as Array

// The number of elements.
size :: !(a e) -> Int | Array a e
size array :== 'Array'.cleanSize array

// The number of elements, and the array again.
usize :: !(a e) -> (!Int, !a e) | Array a e
usize array :== (size array, array)

// The element at an index, counted from zero.
select :: !(a e) !Int -> e | Array a e
select array index :== array.[index]

// The element at an index, and the array again.
uselect :: !(a e) !Int -> (e, !a e) | Array a e
uselect array index :== array![index]

// The array with one element changed.
update :: !(a e) !Int e -> a e | Array a e
update array index element :== {array & [index] = element}

// The element at an index, and the array with another in its place.
replace :: !(a e) !Int e -> (e, !a e) | Array a e
replace array index element = (array.[index], {array & [index] = element})

// An array of this many copies of a value.
createArray :: !Int e -> a e | Array a e
createArray count element :== 'Array'.cleanCreateArray count element
