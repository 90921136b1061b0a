# Click on a space in the output to change it.
let service=fun name spec=>spec&{id=name} in
{
web=service "storefront" {
image="shop/web:2.4",
    tier='Frontend,
 replicas=3,
health={path="/ready",seconds=10,failures=3,tls=true}
},
timeout:Number=2 * 60+30,
jobs=["mail","billing"]|>std.array.map(fun name=>{
command="run %{name}"})}
