let a=1,
    bcd =  2 in
{
    id    | Number,   # the key
    title | String,   # shown
    # Optional.
    tag   | String,

    same_a  = 1,
    same_b  = 2,

    tight= 1,
    pad  = 2,

    counts = [
        [  1, 20],
        [100,  3],
    ],
    stray   =   [ 1,  2 ],
    keyboard = [
        'Q,   'W,      'E, 'R,
        'Tab, 'A,      'S, 'D,
            # thumbs
              'Z,      'X,
    ],
    level = [
    1,   2,
    100, 3,
    ],
    plain = [
        1,   2, 3,
       4, 5,
    ],
    hanging={x=1,
             y={
               z = 2,
             }},
    call = draw "one"
                "two",
    first =
        [ { a = 1
          }
        # second
        , { a =
              2
          }
        ],
    retries = 3, # at most,
                 # then fail
    last = [
        1,
# about the end
    ],
    block =
        if a then
            b
            # about b
        # about else
        else c,
}
