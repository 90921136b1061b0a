{
  include # names
  [a # first
  ,]
}
