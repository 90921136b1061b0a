{
empty=[{
},[
],match{
}],
  padded=[[null,a],[-1],[a,b,],[Number]],


  rows=[1,

  2],types=[[|'A,'B Number;r|],{_:String},{_|
  Number},{a:Number;Dyn}],
  enum=[|'Up,
  'Down|],
  parens=[( a ),(
  b),({
  c=1}),(fun x=>
  x),( + ),(
  *)],
  include   region, include[zone,
  rack], include [],
  a . b  .c=x . "y" . z,
  ..
}
