// Records: selection, update, patterns, nesting and shared field names.
module records

import StdEnv

:: Point = {x :: Int, y :: Int}
:: Place = {name :: String, at :: Point, marks :: {Int}}
:: Person = {name :: String, age :: !Int}
:: Tagged a = {tag :: a}

// A function may have the name of a field.
x = 100

norm :: Point -> Int
norm {x, y = down} = x * x + down * down

older :: Person -> Person
older person=:{age} = {person & age = age + 1}

home = {name = "home", at = {x = 1, y = 2}, marks = {0, 0}}

moved :: Place -> Place
moved place
    # place & at.x = x
    = {place & marks.[1] = 7, at.y = place.at.y + 1}

Start = (norm home.at, older {name = "Ada", age = 36}, moved home, home.Place.name, {Place | home & name = "away"}.Place.name, {{tag = 1} & tag = 'c'}, down)
where
    {y = down} = home.at
