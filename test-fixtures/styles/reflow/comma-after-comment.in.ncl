{ include # names
[a # first
, ] }
