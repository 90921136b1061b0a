fun{a,b?1,..rest}[c,..]whole@{}('Some d)=>match{
'A or
'B=>1,('C or
'D)=>2,

'E e if e&&
f=>3,{g
|Number?4=h}=>
5,[
i,-1,null]=>{
j=6},[]=>7,x@'F(null or true)=>8,('G or)=>9,_=>0}
