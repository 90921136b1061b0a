{
  fits =
    if a then 1
    else if b then 2
    else 3,
  one_case_is_too_long =
    if a then 1
    else if b then a_rather_long_name_of_it
    else 3,
  branch_is_too_long =
    if a
    then some_function with_an_argument 1
    else 2,
  condition_is_too_long =
    if first_condition && second_condition
    then 1
    else 2,
}
